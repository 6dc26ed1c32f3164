import os
import random
from pathlib import Path

import numpy as np
import pytest
from term import impatient  # noqa: F401

import kingpost
from helpers import EVERY_KIND, HEADINGS, read_rows, release_of, write, write_rows
from kingpost.generator.release import open_release
from kingpost.grader.answers import Answer
from kingpost.grader.grading import grade_paper
from kingpost.grader.likeness import likenesses
from kingpost.grader.results import result_of
from kingpost.grader.siblings import harder_layouts

SUMS = """parameters:
  P: {from: 11, to: 99, unit: kN}
  Q: {from: 11, to: 99, unit: kN}
  L: {from: 2, to: 9, step: 0.5, unit: m}
statement: "{{ P }}, {{ Q }} and {{ L }}."
parts:
  a: {ask: One., answer: P + Q/3}
  b: {ask: Two., answer: P*L/7, unit: kN*m}
  c: {ask: Three., answer: Q*L/9, unit: kN*m}
"""
BEAMS = """parameters: {P: {from: 11, to: 999, unit: kN}}
structure: {nodes: {A: [0, 0], B: [4, 0]}, members: [AB], loads: [{member: AB, at: 1, fy: -P}]}
one_of:
  - structure: {supports: {A: fixed}}
  - structure: {supports: {A: pin, B: roller}}
parts: {R: {ask: Find the reaction at A., answer: Ry(A)}}
"""


def reported(rows):
    kingpost.grade("out", write_rows("in.csv", [HEADINGS, *rows]))
    return kingpost.report("out")


def test_spread_difficulty_discrimination_and_mistakes_are_those_worked_by_hand():
    release_of(EVERY_KIND, "abcdefg")
    right = {"R": "-12.5", "n": "3", "s": "AB, CD"}
    credits = {"R": [1, 1, 1, 0, 0, 0], "n": [1, 1, 0, 1, 0, 0], "s": [1, 1, 1, 0, 1, 0]}
    wrong = {"R": "12.5", "n": "banana", "s": ""}
    result = reported(
        [student, "Q1", part, (right if credit else wrong)[part]]
        for part, own in credits.items()
        for student, credit in zip("abcdef", own, strict=True)
    )
    # The marks are 6, 6, 4, 2, 2 and 0.
    assert list(result["spread"].values()) == pytest.approx([6, 20 / 6, (88 / 15) ** 0.5, 0, 2, 3, 5.5, 6])
    parts = {own["part"]: own for own in result["parts"]}
    assert [parts[name]["difficulty"] for name in "RFs"] == pytest.approx([1 / 2, 0, 2 / 3])
    assert parts["R"]["discrimination"] == pytest.approx(np.corrcoef(credits["R"], [2, 2, 1, 1, 1, 0])[0, 1])
    assert (parts["F"]["discrimination"], parts["n"]["unreadable"], parts["s"]["blank"]) == (None, 3, 2)
    assert [(own["mistake"], own["students"], own["parts"]) for own in result["mistakes"]] == [("sign", 3, ["Q1 R"])]
    assert Path(result["out"]).read_text(encoding="utf-8").count('<img src="data:image/svg+xml') == 3


def test_layout_that_was_failed_is_named():
    release_of(BEAMS, [f"s{number}" for number in range(30)])
    release = open_release(Path("out"))
    variants = {paper.student.id: release.variant(paper.codes[0]) for paper in release.manifest.papers}
    fixed = [student for student, own in variants.items() if "B" not in own.model["supports"]]
    rows = (
        [student, "Q1", "R", 1 if student in fixed else own.parts[0].key.answer] for student, own in variants.items()
    )
    (layout,) = reported(rows)["layouts"]
    assert [layout[key] for key in ("layout", "students", "mean", "siblings_mean")] == ["fixed at A", len(fixed), 0, 1]


def test_answers_from_another_key_are_named_with_their_chance():
    release_of(SUMS, [f"s{number}" for number in range(20)])
    rows = [list(row.values()) for row in read_rows("out/instructor/key.csv")]
    copied = [["s3", *row[1:3], f"{float(row[3]):.3g}"] for row in rows if row[0] == "s7"]
    result = reported([row for row in rows if row[0] != "s3"] + copied)
    (match,) = result["matches"]
    assert (match["student"], match["other"], match["matches"], match["wrong"]) == ("s3", "s7", 3, 3)
    assert 0 < match["chance"] < 0.001


@pytest.mark.sweep
def test_honest_classes_are_seldom_suspected_and_equal_layouts_seldom_blamed():
    write("sums.yaml", SUMS)
    write("beams.yaml", BEAMS)
    kingpost.build(write("hw.yaml", "questions: [sums.yaml, beams.yaml]"), variants=40, out="out")
    release, classes = open_release(Path("out")), int(os.environ.get("KINGPOST_SWEEP", "5"))
    keys = {paper: release.questions_of(paper) for paper in release.manifest.papers}
    chance, suspected, blamed = random.Random(1), 0, 0

    def sat(paper):
        for question, _, variant in keys[paper]:
            for part in variant.parts:
                factor = 1 if chance.random() < 0.6 else chance.lognormvariate(0, 0.5)
                yield Answer("", question.id, part.id, f"{part.key.value * factor:.{chance.choice([3, 4])}g}")

    for _ in range(classes):
        results = [result_of(grade_paper(release, paper, list(sat(paper)))) for paper in keys]
        suspected += bool(likenesses(results))
        blamed += bool(harder_layouts(results))
    print(f"Of {classes} classes, {suspected} had a match and {blamed} a harder layout.")
    # The stated 5%, and three standard deviations.
    assert max(suspected, blamed) <= 0.05 * classes + 3 * (0.05 * 0.95 * classes) ** 0.5


def test_report_on_one_student_keeps_their_text_as_text():
    write("t.yaml", EVERY_KIND)
    kingpost.build(write("hw.yaml", "title: <b>$^$\nquestions: [t.yaml]"), variants=1, out="out")
    kingpost.amend("out", "Q1", "n", drop=True, reason="<script>")
    page = Path(reported([["V001", "Q1", "R", "<i>"]])["out"]).read_text(encoding="utf-8")
    assert "&lt;script&gt;" in page
    assert not any(text in page for text in ("<script>", "<i>", "<b>$"))


def test_report_needs_marks_and_is_never_put_among_the_students():
    release_of(EVERY_KIND)
    with pytest.raises(kingpost.KingpostError, match="No work"):
        kingpost.report("out")
    with pytest.raises(kingpost.KingpostError, match="handed out"):
        kingpost.report("out", out="out/students/report.html")
