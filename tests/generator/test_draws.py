from collections import Counter
from pathlib import Path

import pytest

import kingpost
from helpers import LEVER, OVERHANG, read_rows, release_of, tree, write

FEW = LEVER.replace("to: 999", "to: 22").replace("to: 99", "to: 2")  # Twelve variants.


def ids(count):
    return [f"s{number}" for number in range(1, count + 1)]


def keys(out):
    return {row["student"]: row["answer"] for row in read_rows(f"{out}/instructor/key.csv")}


def test_same_secret_gives_the_same_bytes_in_any_folder_and_roster_order(monkeypatch):
    release_of(OVERHANG, ids(6), to="html,moodle")
    first = tree("out")
    Path("elsewhere").mkdir()
    monkeypatch.chdir("elsewhere")
    release_of(OVERHANG, ids(6)[::-1], "other", to="html,moodle")
    assert tree("other") == first


def test_release_is_the_same_for_any_number_of_jobs():
    # Enough students for the work to be shared, and few enough variants for some to collide.
    template = LEVER.replace("to: 99,", "to: 2,")
    release_of(template, ids(130), "one", jobs=1)
    release_of(template, ids(130), "two", jobs=2)
    assert tree("one") == tree("two")


def test_another_secret_gives_other_variants(monkeypatch):
    release_of(LEVER, ids(5), "first")
    monkeypatch.setenv("KINGPOST_SECRET", "another")
    release_of(LEVER, ids(5), "second")
    assert not keys("first").items() & keys("second").items()


def test_course_secret_is_used_unless_the_variable_overrides_it(monkeypatch):
    release_of(LEVER, out="variable")
    kingpost.init(".")
    release_of(LEVER, out="overridden")
    monkeypatch.delenv("KINGPOST_SECRET")
    release_of(LEVER, out="own")
    release_of(LEVER, out="own-again")
    assert keys("variable") == keys("overridden") != keys("own") == keys("own-again")


def test_course_that_has_lost_its_secret_is_not_redrawn(monkeypatch):
    monkeypatch.delenv("KINGPOST_SECRET")
    write("kingpost.yaml", "")
    with pytest.raises(kingpost.KingpostError, match="secret"):
        release_of(LEVER)


def test_build_with_no_secret_at_all_cannot_be_guessed_and_says_so(monkeypatch):
    monkeypatch.delenv("KINGPOST_SECRET")
    assert "secret" in release_of(LEVER, out="first")["warnings"][0]
    release_of(LEVER, out="second")
    assert keys("first") != keys("second")


def test_adding_a_student_moves_nobody_else():
    release_of(LEVER, ids(20), "before")
    release_of(LEVER, ["late", *ids(20)], "after")
    assert keys("before").items() < keys("after").items()


def test_late_students_displace_nobody_from_an_issued_release_even_when_they_collide():
    release_of(FEW, ids(6))
    for count in range(7, 13):
        before = keys("out")
        assert release_of(FEW, ids(count), force=True)["warnings"] == []
        assert before.items() < keys("out").items()
    assert len(set(keys("out").values())) == 12


def test_rebuild_names_the_students_whose_work_has_changed_or_gone():
    release_of(FEW, ids(8))
    changed, gone = release_of(LEVER, ids(7), force=True)["warnings"]
    assert "7 students (s1, " in changed
    assert "1 student (s8)" in gone
    release_of(LEVER, ids(7), "fresh")
    assert tree("out") == tree("fresh")


def test_no_two_students_share_a_variant_while_any_is_left():
    assert release_of(FEW, ids(12))["warnings"] == []
    assert sorted(map(float, keys("out").values())) == [2 * force for force in range(11, 23)]


def test_too_few_variants_are_shared_with_a_warning():
    (warning,) = release_of(FEW, ids(15))["warnings"]
    assert "too few variants: 3 students" in warning
    assert len(set(keys("out").values())) == 12


def test_each_student_gets_different_picks_from_a_pool():
    for name in "abc":
        write(f"{name}.yaml", LEVER.replace("  M:", f"  {name}:"))
    write("hw.yaml", "questions: [{pick: 2, from: [a.yaml, b.yaml, c.yaml], points: 4}]")
    assert kingpost.build("hw.yaml", variants=20, out="out")["questions"] == ["Q1", "Q2"]
    picks = [row["part"] for row in read_rows("out/instructor/key.csv")]
    assert set(Counter(map("".join, zip(picks[::2], picks[1::2], strict=True)))) == {"ab", "ac", "bc"}
    students = kingpost.grade("out", "out/instructor/key.csv")["students"]
    assert [(own["score"], own["max"]) for own in students.values()] == [(8, 8)] * 20


@pytest.mark.parametrize("option", [{}, {"variants": 0}, {"variants": 2, "roster": "class.csv"}])
def test_build_needs_either_a_class_list_or_some_variants(option):
    with pytest.raises(kingpost.KingpostError, match="variants"):
        kingpost.build(write("hw.yaml", "questions: [beams/reactions]"), out="out", **option)
