import json
import re
from pathlib import Path

import pytest
from term import impatient  # noqa: F401

import kingpost
from helpers import EVERY_KIND, LEVER, OVERHANG, read_rows, release_of, scores, tree, write


def test_nothing_handed_out_holds_a_key_the_secret_or_another_student():
    # The factor makes keys that no coordinate of the figure is likely to equal.
    release_of(OVERHANG.replace("Ry(B), unit: kN", "Ry(B), unit: N"), ["first-id", "second-id"], to="html,moodle")
    assert sorted(path.name for path in Path("out").iterdir()) == ["instructor", "students"]
    assert not any(b"a-secret-for-tests" in content for content in tree("out").values())
    for row in read_rows("out/instructor/key.csv"):
        text = b"".join(tree(f"out/students/{row['student']}").values()).decode()
        assert row["answer"].strip("()") not in text
        assert re.findall(r"\w+-id\b", text).count(row["student"]) == len(re.findall(r"\w+-id\b", text))


def test_what_is_handed_out_is_the_same_whatever_the_key():
    release_of(EVERY_KIND, out="one")
    release_of(EVERY_KIND.replace("-12.5", "77").replace("/8", "/12").replace("[AB, CD]", "[DE]"), out="two")
    one, two = (
        re.sub(rb"\b[A-Z\d]{5}-[A-Z\d]{5}\b", b"", tree(out)["students/s1/sheet.html"]) for out in ("one", "two")
    )
    assert one == two


def test_issued_release_is_not_overwritten_unasked():
    release_of(LEVER)
    before = tree("out")
    with pytest.raises(kingpost.KingpostError, match="--force"):
        release_of(EVERY_KIND)
    assert tree("out") == before


def test_forced_build_keeps_the_old_release_and_mixes_in_none_of_it():
    release_of(LEVER)
    before = tree("out")
    assert tree(release_of(LEVER, ["s3"], force=True)["replaced"]) == before
    assert [path.name for path in Path("out/students").iterdir()] == ["s3"]


def test_force_never_replaces_a_folder_that_is_not_a_release():
    write("out/thesis.txt", "years of work")
    with pytest.raises(kingpost.KingpostError, match="not a release"):
        release_of(LEVER, force=True)
    assert tree("out") == {"thesis.txt": b"years of work"}


def test_empty_folder_may_be_built_into():
    Path("out").mkdir()
    release_of(LEVER)
    assert Path("out/students/s1/sheet.html").is_file()


@pytest.mark.parametrize("is_rebuild", [False, True])
@pytest.mark.parametrize("fault", [OSError(28, "No space left on device"), KeyboardInterrupt()])
def test_build_that_fails_half_way_leaves_things_as_they_were(monkeypatch, is_rebuild, fault):
    def failing(*_):
        raise fault

    release_of(LEVER, out="out" if is_rebuild else "other")
    before = tree("."), sorted(Path().iterdir())
    monkeypatch.setattr("kingpost.exporters.moodle.export", failing)
    with pytest.raises((kingpost.KingpostError, KeyboardInterrupt)):
        release_of(LEVER, to="html,moodle", force=True)
    assert (tree("."), sorted(Path().iterdir())) == before


@pytest.mark.parametrize("jobs", [1, 2])
def test_fault_in_a_later_question_is_reported_and_leaves_no_release(jobs):
    write("good.yaml", LEVER)
    write("bad.yaml", OVERHANG.replace("A: pin, ", ""))
    with pytest.raises(kingpost.KingpostError, match=r"bad\.yaml, line \d+: .*unstable"):
        kingpost.build(write("hw.yaml", "questions: [good.yaml, bad.yaml]"), variants=60, out="out", jobs=jobs)
    assert sorted(path.name for path in Path().iterdir()) == ["bad.yaml", "good.yaml", "hw.yaml"]


DAMAGE = {
    "cut short": lambda path: path.write_bytes(path.read_bytes()[:100]),
    "emptied": lambda path: path.write_bytes(b""),
    "zeroed": lambda path: path.write_bytes(bytes(100)),
    "other json": lambda path: path.write_text("[1]"),
    "one number changed": lambda path: path.write_bytes(
        path.read_bytes().replace(b"12.5", b"13.5").replace(b"10.0", b"1.0")
    ),
    "from a later version": lambda path: path.write_bytes(
        re.sub(rb'"format": \d+', b'"format": 999', path.read_bytes())
    ),
    "deleted": Path.unlink,
}


@pytest.mark.parametrize("pattern", ["release.json", "variants/*.json"])
@pytest.mark.parametrize("damage", DAMAGE.values(), ids=DAMAGE)
def test_damaged_release_is_named_and_gives_no_marks(pattern, damage):
    release_of(EVERY_KIND)
    path = next(Path("out/instructor").glob(pattern))
    damage(path)
    with pytest.raises(kingpost.KingpostError, match=path.name):
        kingpost.grade("out", "out/instructor/key.csv")
    assert not list(Path("out").rglob("gradebook.csv"))


def test_release_survives_new_line_ends_and_indentation():
    release_of(EVERY_KIND)
    for path in Path("out").rglob("*.json"):
        path.write_text(json.dumps(json.loads(path.read_bytes()), indent=4), encoding="utf-8-sig", newline="\r\n")
    assert scores(kingpost.grade("out", "out/instructor/key.csv")) == {"s1": 10, "s2": 10}
