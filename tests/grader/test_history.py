import shutil
from pathlib import Path

import pytest
from term import impatient  # noqa: F401

import kingpost
from helpers import EVERY_KIND, HEADINGS, read_rows, scores, tree, write, write_rows


@pytest.fixture(autouse=True)
def release(impatient):  # noqa: F811
    write("t.yaml", EVERY_KIND)
    kingpost.build(write("hw.yaml", "questions: [t.yaml, t.yaml]"), roster=write("class.csv", "s1\ns2\n"), out="out")


def graded(*rows, **options):
    result = kingpost.grade("out", write_rows("in.csv", [HEADINGS, *rows]), **options)
    Path("in.csv").unlink()
    return result


def test_late_work_is_added_to_what_was_marked_before():
    graded(["s1", "Q1", "n", 3])
    result = graded(["s2", "Q1", "n", 3], add=True)
    assert scores(result) == scores(kingpost.grade("out")) == {"s1": 2, "s2": 2}
    assert result["changes"] == [{"student": "s2", "question": None, "part": None, "before": None, "after": 2}]


def test_later_work_replaces_only_the_questions_that_it_answers():
    graded(["s1", "Q1", "n", 3], ["s1", "Q2", "n", 3], ["s1", "Q2", "c", "stable"])
    result = graded(["s1", "Q1", "n", ""], ["s1", "Q2", "R", -12.5], add=True)
    right = [(row["question"], row["part"]) for row in read_rows("out/instructor/marks/answers.csv") if row["typed"]]
    assert (right, result["problems"]) == ([("Q1", "n"), ("Q2", "R")], [])


def test_a_run_alone_counts_nothing_earlier_and_loses_none_of_it():
    graded(["s1", "Q1", "n", 3])
    kept = tree("out/instructor/submissions")
    assert "leave out earlier runs' work by 1 student" in graded(["s2", "Q1", "n", 3])["notes"][0]
    assert scores(kingpost.grade("out")) == {"s1": 0, "s2": 2}
    assert kept.items() < tree("out/instructor/submissions").items()
    assert scores(graded(["s2", "Q1", "n", 3], add=True)) == {"s1": 2, "s2": 2}


@pytest.mark.parametrize("name", ["out/instructor/key.csv", "copy.csv"])
def test_trying_the_key_gives_nobody_a_lasting_mark(name):
    shutil.copy("out/instructor/key.csv", "copy.csv")
    assert scores(kingpost.grade("out", name)) == scores(kingpost.grade("out")) == {"s1": 20, "s2": 20}
    assert scores(graded(["s1", "Q1", "n", 3])) == {"s1": 2, "s2": 0}
    marks = tree("out/instructor/marks")
    assert scores(kingpost.grade("out", name)) == {"s1": 20, "s2": 20}
    assert (tree("out/instructor/marks"), scores(kingpost.grade("out"))) == (marks, {"s1": 2, "s2": 0})


def test_interrupted_run_keeps_the_earlier_marks_and_the_new_work(monkeypatch):
    def failing(*_):
        raise KeyboardInterrupt

    graded(["s1", "Q1", "n", 3])
    marks = tree("out/instructor/marks")
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr("kingpost.grader.gradebook.row", failing)
        graded(["s2", "Q1", "n", 3], add=True)
    assert tree("out/instructor/marks") == marks
    assert scores(kingpost.grade("out")) == {"s1": 2, "s2": 2}


def test_regrading_needs_some_work():
    with pytest.raises(kingpost.KingpostError, match="No submissions"):
        kingpost.grade("out")


def test_both_tables_of_answers_give_the_variant():
    graded(["s1", "Q1", "n", 3])
    form, marked = read_rows("out/students/s1/answers.csv"), read_rows("out/instructor/marks/answers.csv")
    assert [row["variant"] for row in form] == [row["variant"] for row in marked]
    assert f"variant {form[0]['variant']}" in Path("out/students/s1/sheet.html").read_text(encoding="utf-8")
