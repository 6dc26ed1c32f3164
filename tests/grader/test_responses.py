from pathlib import Path

import pytest
from term import BEAM, SPAN, impatient  # noqa: F401

import kingpost
from helpers import EVERY_KIND, LEVER, read_rows, scores, write, write_rows
from kingpost.generator.release import open_release

ENGLISH = ["Last name", "First name", "Email address", "State", "Grade/10.00", "Question 1", "Response 1"]
GERMAN = ["Nachname", "Vorname", "E-Mail-Adresse", "Status", "Bewertung/10,00", "Frage 1", "Antwort 1"]


def pool(template, **options):
    write("t.yaml", template)
    kingpost.build(write("hw.yaml", "questions: [t.yaml]"), out="out", **options or {"variants": 2})
    release = open_release(Path("out"))
    return [(paper.codes[0], release.variant(paper.codes[0])) for paper in release.manifest.papers]


def attempt(who, code, *cells, grade="5.00", word="part"):
    response = "; ".join(f"{word} {number}: {cell}" for number, cell in enumerate(cells, 1))
    return ["Example", who, f"{who}@example.edu", "Finished", grade, f"Find it. _____ kN Variant {code}.", response]


def remarked(*rows, headings=ENGLISH, name="report.csv"):
    result = kingpost.grade("out", write_rows(name, [headings, *rows]))
    return {student.removesuffix("@example.edu"): score for student, score in scores(result).items()}, result


@pytest.mark.parametrize(("headings", "word"), [(ENGLISH, "part"), (GERMAN, "Teil")])
def test_remarking_adds_follow_through_in_any_language(headings, word):
    code = pool(SPAN)[0][0]
    rows = attempt("a", code, 23, 23 * 4 - 40, word=word), attempt("b", code, 23, 77, word=word)
    marks, result = remarked(*rows, headings=headings)
    assert (marks, result["problems"]) == ({"a": 5, "b": 0}, [])
    assert read_rows(result["gradebook"])[0]["name"] == "a Example"


def test_variant_that_moodle_drew_is_marked_and_not_the_students_own():
    (_, own), (code, other) = pool(LEVER, roster=write("class.csv", "a@example.edu\nb@example.edu\n"))
    marks, result = remarked(attempt("a", code, other.parts[0].key.value), attempt("b", code, own.parts[0].key.value))
    assert (marks, result["problems"]) == ({"a": 10, "b": 0}, [])


def test_every_kind_of_part_is_read_as_moodle_asked_it():
    code, variant = pool(EVERY_KIND)[0]
    w, length = variant.parts[1].key.probe
    right = ["-12.5 N; I think", -w * length**2 / 8 * 1.009, 3, 'unstable, "loose"', "AB; CD"]
    wrong = ["-12.7", -w * length**2 / 8 * 1.011, "", "stable", "None of these"]
    assert remarked(attempt("a", code, *right), attempt("b", code, *wrong))[0] == {"a": 10, "b": 0}


def test_table_and_formula_follow_through():
    parts = 'T: {ask: Both., table: {A: Ry(A), B: Ry(B)}}\n  F: {ask: M., formula: "M(AB, x)", symbols: [x]}'
    code, variant = pool(f"{BEAM}parts:\n  {parts}\n")[0]
    (x,) = variant.parts[1].key.probe
    assert remarked(attempt("a", code, 23, 20, f"{23 * x - 2.5 * x**2:.4g}"))[0] == {"a": 7.5}


def test_best_finished_attempt_counts():
    code = pool(SPAN)[0][0]
    absent = ["Example", "b", "b@example.edu", "-", "-", "-", "-"]
    rows = attempt("a", code, 20, 1), attempt("a", code, "", ""), attempt("a", code, 20, 40, grade="-"), absent
    marks, result = remarked(*rows)
    assert (marks, len(result["problems"])) == ({"a": 5}, 1)
    assert "not finished" in result["problems"][0]


def test_responses_are_amended_and_returned_like_any_other_work():
    code = pool(SPAN)[0][0]
    remarked(attempt("a", code, 20.5, ""), attempt("b", code, 1, ""))
    kingpost.amend("out", tolerance="3%")
    kingpost.amend("out", "Q1", "M", mark=1, student="b@example.edu", reason="Appeal")
    grades = write("grades.csv", "Email address,hw (Real)\nb@example.edu,-\na@example.edu,-\n")
    assert [row["hw (Real)"] for row in read_rows(kingpost.gradebook("out", grades)["out"])] == ["1", "5"]


def test_question_from_another_release_or_edited_since_is_reported():
    code = pool(SPAN)[0][0]
    marks, result = remarked(attempt("a", code, 20, 40), attempt("b", "BBBBB-BBBBB", 20, 40), attempt("c", code, 20))
    assert (marks, [problem.split(":")[1] for problem in result["problems"]]) == (
        {"a": 10},
        [" b@example.edu", " c@example.edu"],
    )


@pytest.mark.parametrize(
    "headings",
    [[*ENGLISH[:-1], "Right answer 1"], [*GERMAN[:-1], "Richtige Antwort 1"], [*ENGLISH[:-2], "Notes", "Response 1"]],
)
def test_report_without_the_questions_or_the_responses_is_refused(headings):
    code = pool(SPAN)[0][0]
    with pytest.raises(kingpost.KingpostError, match="ticked"):
        remarked(attempt("a", code, 20, 40), headings=headings)


def test_student_cannot_upload_a_report():
    code = pool(SPAN)[0][0]
    with pytest.raises(kingpost.KingpostError, match="headings"):
        remarked(attempt("a", code, 20, 40), name="a Example_4_assignsubmission_file_report.csv")
