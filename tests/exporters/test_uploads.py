from pathlib import Path

import pytest
from quizzes import canvas_quiz, moodle_quiz, qti_engine

from helpers import EVERY_KIND, LEVER, release_of
from kingpost import KingpostError
from kingpost.exporters import moodle
from kingpost.generator.release import open_release
from kingpost.generator.work import Work

FOLDER = Path("out/instructor")
CLASS = [f"s{number}" for number in range(24)]


def files(pattern):
    found = sorted(FOLDER.glob(pattern))
    assert len(found) > 1
    assert max(path.stat().st_size for path in found) <= 12_000
    return found


def test_split_files_stay_under_the_limit_and_lose_no_variant(monkeypatch):
    monkeypatch.setenv("KINGPOST_UPLOAD_MB", "0.012")
    changes = release_of(LEVER, CLASS, to="moodle,canvas,qti")["changes"]
    codes = sorted(paper.codes[0] for paper in open_release(Path("out")).manifest.papers)
    each = [moodle_quiz.questions(path=path) for path in files("moodle-*.xml")]
    assert {own[0].get("type") for own in each} == {"category"}
    assert sorted(question.findtext("idnumber") for own in each for question in own[1:]) == codes
    assert sorted(code for path in files("qti-*.zip") for code in qti_engine.items(path)) == codes
    for pattern in ("canvas-[0-9]*.zip", "canvas-by-variant-*.zip"):
        items = [item for path in files(pattern) for quiz in canvas_quiz.quizzes(path) for item in quiz.iter("item")]
        assert sorted(item.get("title").split()[-1] for item in items) == codes
    assert sum("To stay under 0.012 MB" in change for change in changes) == 4


def test_export_written_again_leaves_no_old_file(monkeypatch):
    monkeypatch.setenv("KINGPOST_UPLOAD_MB", "0.012")
    release_of(LEVER, CLASS, to="moodle")
    monkeypatch.delenv("KINGPOST_UPLOAD_MB")
    moodle.export(open_release(Path("out")), Work())
    assert [path.name for path in FOLDER.glob("moodle*.xml")] == ["moodle.xml"]


@pytest.mark.parametrize("limit", ["lots", "0", "-1", "nan"])
def test_limit_that_is_no_size_is_refused(monkeypatch, limit):
    monkeypatch.setenv("KINGPOST_UPLOAD_MB", limit)
    with pytest.raises(KingpostError, match="number of megabytes"):
        release_of(LEVER, to="qti")


@pytest.mark.parametrize(("target", "file"), [("moodle", "moodle.xml"), ("canvas", "canvas.zip"), ("qti", "qti.zip")])
def test_page_gives_the_files_the_steps_the_changes_and_a_preview(target, file):
    changes = release_of(EVERY_KIND.replace("One of each.", "<script> One."), ["s1"], to=target)["changes"]
    page = (FOLDER / f"{target}.html").read_text(encoding="utf-8")
    assert any(change.startswith("Q1: ") and "formula" in change for change in changes)
    for words in (f'href="{file}"', "To import", "cannot mark a formula", "&lt;script&gt; One.", "−12.625 to −12.375"):
        assert words in page
