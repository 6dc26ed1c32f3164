"""What was earned in time is kept, and every try reaches the report."""

import pytest

import kingpost
from helpers import read_rows, scores, write

# R_B = 20 × 2/10 = 4 and R_A = 16. Each part is worth 5 points, and R_A follows through from R_B.
BEAM = """structure:
  nodes: {A: [0, 0], C: [2, 0], B: [10, 0]}
  members: [AC, CB]
  supports: {A: pin, B: roller}
  loads: [{node: C, fy: -20}]
method: equilibrium
statement: A beam.
parts:
  RB: {ask: Find the reaction at B., answer: Ry(B), unit: kN}
  RA: {ask: Find the reaction at A., answer: Ry(A), unit: kN}
"""
# Two of its three members earn two thirds of the 10 points.
SET = "statement: A set.\nparts:\n  s: {ask: Which?, select: [AB, BC, CD], among: [AB, BC, CD, DE, EF, FG]}\n"


def assign(course, template, students=1, **terms):
    write("q.yaml", template)
    roster = write("few.csv", "id\n" + "".join(f"s{n}\n" for n in range(1, students + 1)))
    kingpost.build(write("two.yaml", "questions: [q.yaml]"), roster=roster, out="two")
    course.set("two", **terms)
    return course.student(assignment="two").open()


def totals(course, student, folder="two"):
    """On the student's page, in the site's gradebook, and from the command line."""
    rows = course.teacher.rows(course.teacher.get(f"/instructor/assignments/{folder}/gradebook.csv"))
    found = student.open().state["total"], rows[0]["score"], scores(kingpost.grade(folder))["s1"]
    return [round(float(total), 2) for total in found]


@pytest.mark.parametrize(
    ("penalty", "late", "total"), [(50, "AB, BC, CD", 6.67), (20, "AB, BC, CD", 8), (0, "DE", 6.67)]
)
def test_the_better_of_the_mark_in_time_and_the_late_one_counts(course, later, penalty, late, total):
    student = assign(course, SET, due=1, closes=9, penalty=penalty)
    assert student.check(s="AB, BC")["total"] == "6.67"
    later(2)
    student.check(s=late)
    assert totals(course, student) == [total] * 3


def test_a_part_that_followed_through_in_time_is_kept_when_its_source_is_put_right_late(course, later):
    student = assign(course, BEAM, due=1, closes=9, penalty=20)
    assert student.check(RB=7, RA=13)["total"] == "5"
    later(2)
    student.check(RB=4)
    assert totals(course, student) == [5 + 0.8 * 5] * 3
    assert [row["status"] for row in read_rows("two/instructor/marks/answers.csv")] == ["correct", "follow-through"]
    course.teacher.submit("/assignments/two/extension", student="s1", due=course.at(8))
    assert totals(course, student) == [10] * 3


def test_in_time_the_last_try_counts(course):
    student = assign(course, SET, due=1, closes=9, penalty=20)
    student.check(s="AB, BC")
    student.check(s="DE")
    assert totals(course, student) == [0] * 3


def test_the_second_late_day_does_not_lower_the_first(course, later):
    student = assign(course, SET, due=-23, closes=9, penalty=10)
    student.check(s="AB, BC")
    later(2)
    student.check(s="DE")
    assert totals(course, student) == [0.9 * 10 * 2 / 3] * 3


def test_late_work_on_a_new_variant_does_not_lower_the_mark_for_the_withdrawn_one(course, later):
    course.set(due=1, closes=9, penalty=20)
    student = course.student().open()
    student.check(M=student.moment)
    kingpost.amend("out", "Q1", redraw=True, student="s1")
    later(2)
    student.open().check(M=student.moment)
    assert totals(course, student, "out") == [5] * 3
    student.check(R=student.twice)
    assert totals(course, student, "out") == [8] * 3


def test_the_report_counts_a_mistake_that_was_put_right_at_the_next_try(course):
    assign(course, BEAM, students=4)
    for name, tries in {"s1": [-4, 4], "s2": [-4, 4], "s3": [-4], "s4": [4]}.items():
        student = course.student(name, "two").open()
        for answer in tries:
            student.check(RB=answer)
    first = kingpost.report("two")["mistakes"][0]
    assert (first["mistake"], first["students"], first["parts"]) == ("sign", 3, ["Q1 RB"])
    assert "3 (75%)" in course.teacher.see("/instructor/assignments/two/report.html")
