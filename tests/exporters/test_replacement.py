"""An amended export says how to replace the earlier one, and shows which questions are the new ones."""

import html
import re
import shutil
import zipfile
from pathlib import Path
from xml.etree import ElementTree

import pytest
from quizzes import canvas_quiz, moodle_quiz

import kingpost
from helpers import LEVER, ROOT, read_rows, release_of, write, write_rows
from kingpost.app.building import export
from kingpost.exporters.replacement import replacement_notices
from kingpost.generator.release import open_release
from kingpost.generator.work import Work

SYSTEMS = ("moodle", "canvas", "qti")


def notices(*targets):
    return replacement_notices(open_release(Path("out")), targets)


def page(system):
    markup = Path(f"out/instructor/{system}.html").read_text(encoding="utf-8")
    return " ".join(html.unescape(re.sub("<[^>]*>", "", markup)).split())


def titles():
    """Every title by which an instructor tells the new questions from the old."""
    found = [question.findtext("name/text") for question in moodle_quiz.questions("cloze")]
    for package in ("canvas.zip", "canvas-by-variant.zip"):
        found += [quiz.get("title") for quiz in canvas_quiz.quizzes(f"out/instructor/{package}")]
    with zipfile.ZipFile("out/instructor/qti.zip") as package:
        names = [name for name in package.namelist() if name.startswith(("item-", "test"))]
        return found + [ElementTree.fromstring(package.read(name)).get("title") for name in names]


def revisions():
    return {"".join(re.findall(r"\(revision (\d+)\)", title)) for title in titles()}


def categories(path="out/instructor/moodle.xml"):
    return [question.findtext("category/text") for question in moodle_quiz.questions("category", path)]


def canvas_identifiers():
    packages = ("out/instructor/canvas.zip", "out/instructor/canvas-by-variant.zip")
    quizzes = [quiz for package in packages for quiz in canvas_quiz.quizzes(package)]
    return [
        node.get("ident") for quiz in quizzes for tag in ("assessment", "section", "item") for node in quiz.iter(tag)
    ]


def add_late_student():
    kingpost.amend("out", add=write_rows("late.csv", [["id"], ["s0"]]))


def test_every_change_of_key_gives_every_title_a_new_revision_and_an_undo_does_too():
    release_of(LEVER, to=SYSTEMS)
    assert revisions() == {""}
    kingpost.amend("out", tolerance="2%")
    assert revisions() == {"1"}
    kingpost.amend("out", key=write("question.yaml", LEVER.replace("P*L", "2*P*L")))
    assert revisions() == {"2"}
    kingpost.amend("out", undo=2)
    assert revisions() == {"3"}
    assert ["(revision 3)" in notice for notice in notices(*SYSTEMS)] == [True] * 3
    assert ["(revision 3)" in page(system) for system in SYSTEMS] == [True] * 3


def test_late_student_redraw_and_override_keep_the_revision():
    release_of(LEVER, to=SYSTEMS)
    kingpost.amend("out", tolerance="2%")
    kingpost.amend("out", "Q1", student="s1", mark=3, reason="Late")
    kingpost.amend("out", undo=2)
    kingpost.amend("out", "Q1", student="s1", redraw=True)
    add_late_student()
    assert revisions() == {"1"}
    assert all("no key changed" in notice and "copies" in notice for notice in notices(*SYSTEMS))
    assert "lists 3 questions, each with (revision 1)" in page("moodle")


@pytest.mark.parametrize(
    ("system", "steps"),
    [
        ("moodle", ["category Homework", "delete them", "Import the new", "lists 2 questions", "keep the old key"]),
        ("canvas", ["Overwrite assessment content with matching IDs", "(revision 1)", "Delete it", "keep the old key"]),
        ("qti", ["Delete the old test", "Import the new", "(revision 1)", "keep the old key"]),
        ("gradescope", ["upload the new gradescope.zip", "Regrade All Submissions"]),
    ],
)
def test_output_and_page_give_the_steps_in_order(system, steps):
    release_of(LEVER, to=system)
    assert page(system).index("To import for the first time") < page(system).index("To replace")
    (notice,) = kingpost.amend("out", tolerance="2%")["warnings"]
    in_order = ".*".join(map(re.escape, steps))
    assert re.search(in_order, notice)
    assert re.search(f"{in_order}.*To import for the first time", page(system))


def test_build_in_place_of_an_export_points_to_the_steps():
    assert release_of(LEVER, to="moodle")["warnings"] == []
    (warning,) = release_of(LEVER, to="moodle,qti", force=True)["warnings"]
    assert "replace it as moodle.html describes" in warning
    assert "To replace it after an amendment or a new build" in page("moodle")


def test_system_whose_file_was_not_rewritten_is_not_mentioned():
    release_of(LEVER, to="moodle")
    assert kingpost.amend("out", "Q1", student="s1", mark=3, reason="Late")["warnings"] == []


def test_dropped_question_and_its_undo_give_the_marks_to_set_in_moodle():
    write("t.yaml", LEVER)
    homework = write("hw.yaml", "questions: [{template: t.yaml, points: 4}, {template: t.yaml, points: 2.5}]")
    kingpost.build(homework, variants=1, to="moodle", out="out")
    kingpost.amend("out", "Q2", drop=True)
    assert "Q1 to 4 and Q2 to 0. Set Maximum grade to 4." in notices("moodle")[0]
    kingpost.amend("out", undo=1)
    assert "Q1 to 4 and Q2 to 2.5. Set Maximum grade to 6.5." in notices("moodle")[0]


def test_title_of_the_assignment_stays_text_in_the_steps():
    write("t.yaml", LEVER)
    homework = write("hw.yaml", "title: '<b>Week *1* for $5 or $6'\nquestions: [t.yaml]")
    kingpost.build(homework, variants=1, to="moodle", out="out")
    kingpost.amend("out", tolerance="2%")
    assert "category <b>Week *1* for $5 or $6 with" in notices("moodle")[0]
    assert "category <b>Week *1* for $5 or $6 with" in page("moodle")


def test_corrected_export_has_the_categories_and_identifiers_of_the_one_that_it_replaces():
    release_of(LEVER, to=SYSTEMS)
    before = categories(), canvas_identifiers()
    kingpost.amend("out", key=write("question.yaml", "title: Renamed\n" + LEVER.replace("P*L", "2*P*L")))
    assert (categories(), canvas_identifiers()) == before


def test_redraw_changes_the_title_of_that_students_canvas_quiz_and_a_late_student_changes_none():
    def listed():
        return {row["student"]: row["quiz"] for row in read_rows("out/instructor/canvas-by-variant.csv")}

    release_of(LEVER, to="canvas")
    before = listed()
    add_late_student()
    kingpost.amend("out", "Q1", student="s2", redraw=True)
    after = listed()
    assert after["s1"] == before["s1"]
    assert len({before["s2"], *after.values()}) == 4


def test_release_of_format_1_keeps_the_categories_that_its_quiz_draws_from():
    shutil.copytree(ROOT / "tests/fixtures/format-1/release", "out")
    release = open_release(Path("out"))
    with Work(1) as work:
        export(release, SYSTEMS, work)
    title, questions = release.manifest.title, release.manifest.questions
    assert categories() == [f"$course$/top/{title}/{question.id}" for question in questions]
