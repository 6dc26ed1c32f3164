"""Forms, workbooks and zips as real systems lay them out."""

import shutil
import zipfile

import pytest
from term import impatient  # noqa: F401
from workbooks import workbook

import kingpost
from helpers import EVERY_KIND, HEADINGS, scores, write

OF_ONE = "student,question,part,answer\ns1,Q1,n,{}\n"


@pytest.fixture(autouse=True)
def release(impatient):  # noqa: F811
    roster = write("class.csv", "id,name,email\ns1,Student One,one@example.edu\ns2,Student Two,two@example.edu\n")
    write("t.yaml", EVERY_KIND)
    kingpost.build(write("hw.yaml", "questions: [t.yaml]"), roster=roster, out="out")


def graded(source):
    return kingpost.grade("out", write("in.csv", source) if isinstance(source, str) else source)


def test_answers_on_every_visible_sheet_are_marked():
    sheets = {"Old": [HEADINGS, ["s1", "Q1", "n", 4]], "A": [HEADINGS, ["s1", "Q1", "n", 3]]}
    result = graded(workbook(sheets | {"B": [["id", "Q1 n", "Q1 R"], ["s2", 3, -12.5]]}, {"Old": "hidden"}))
    assert (scores(result), result["problems"]) == ({"s1": 2, "s2": 4}, [])
    assert all(name in " ".join(result["notes"]) for name in ("sheet 'A'", "sheet 'B'", "'Old' (hidden)"))


def test_sheets_that_answer_one_part_differently_are_both_named():
    with pytest.raises(kingpost.KingpostError, match="'Draft' and 'Final'"):
        graded(workbook({"Draft": [HEADINGS, ["s1", "Q1", "n", 4]], "Final": [HEADINGS, ["S1", "1", "n", 3]]}))


@pytest.mark.parametrize(
    "text",
    [
        "Timestamp,Username,Total score,Q1 R,Q1 R [Score],Q1 R [Feedback]\n"
        "9:30,one@example.edu,0.00 / 1,-12.5,0.00 / 1,No\n",
        "Tidsstämpel,email,Q1 R,Q1 R [Poäng],Q1 R [Återkoppling]\n,one@example.edu,-12.5,-- / 0,Nej\n",
        "email,Q1 R (kN),Q1 R (kN) [Score],Q1 R (kN) [Feedback]\none@example.edu,-12.5,1,\n",
        "ID,Start time,Completion time,Email,Name,Total points,Quiz feedback,Q1 R,Points - Q1 R,Feedback - Q1 R\n"
        "2,9:00,9:30,one@example.edu,Student One,0,,-12.5,0,No\n",
        "ID,Startzeit,Fertigstellungszeit,E-Mail,Q1 R,Punkte – Q1 R,Feedback – Q1 R\n2,9,9,one@example.edu,-12.5,0,\n",
        "id,Q1 R (points),Q1 R,Q1 R - comment\ns1,0,-12.5,Check\n",
        "id,Q1 R (2 points),Q1 R\ns1,-12.5,\nAverage,-12.5,\n",
        "Matrikelnummer,Question,Part,Answer\ns1,Q1,R,-12.5\nTotal: 1 student,,,\n",
    ],
)
def test_scores_feedback_and_totals_are_not_answers(text):
    result = graded(text)
    assert (scores(result), result["problems"]) == ({"s1": 2, "s2": 0}, [])
    assert result["notes"][0].startswith("Read 1 row of in.csv")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("id,Q1 n,Q1 n (again)\ns1,3,4\n", r"'Q1 n'.*'Q1 n \(again\)'"),
        ("student,question,part,answer,response\ns1,Q1,n,3,4\n", "'answer'.*'response'"),
    ],
)
def test_two_columns_that_could_hold_the_answer_are_both_named(text, words):
    with pytest.raises(kingpost.KingpostError, match=words):
        graded(text)


def test_plain_file_needs_no_note_but_its_reading_is_returned():
    result = graded(OF_ONE.format(3))
    roles = [column["role"] for column in result["tables"][0]["columns"]]
    assert (result["notes"], roles) == ([], ["id", "question", "part", "answer"])


def test_amend_says_how_the_late_list_was_read():
    result = kingpost.amend("out", add=write("late.csv", "ID-Nummer,Name\ns3,Student Three\nAnzahl: 1\n"))
    assert [row["line"] for row in result["tables"][0]["skipped_rows"]] == [3]
    assert "ids under 'ID-Nummer'" in result["notes"][0]


@pytest.mark.parametrize(
    "path",
    [
        "Homework 1/Two, Student(s2)/Submission attachment(s)/a.csv",
        "Homework 1/Two, Student(unknown)/Adjuntos del envío/a.csv",
        "Two, Student(s2)_Submission attachment(s)_a.csv",
        "Structures, spring(2026)/Renamed, Since(s2)/Submission attachment(s)/a.csv",
        "Abgaben/Two_Student_s2_4002/a.csv",
        "Abgaben/Team 7/van_Two_Student_s2_4002/a.csv",
        "Submissions/Two_Student_other_login_4002/a.csv",
        "Two_Student_s2/a.csv",
        "Student Two/Homework 1/Version 1/a.csv",
        "submitted/s2/hw/a.csv",
    ],
)
def test_another_students_file_is_marked_as_the_uploaders_and_reported(path):
    write(f"in/{path}", OF_ONE.format(3))
    result = kingpost.grade("out", "in")
    assert scores(result) == {"s1": 0, "s2": 2}
    assert "s2 handed this in, but it names s1" in result["problems"][0]


@pytest.mark.parametrize("zipped", [False, True])
def test_what_sakai_and_macos_add_is_passed_over(zipped):
    folder = "in/Homework 1/One, Student(s1)"
    write(f"{folder}/Submission attachment(s)/a.csv", OF_ONE.format(4))
    write(f"{folder}/Feedback Attachment(s)/corrected.csv", OF_ONE.format(3))
    write(f"{folder}/One, Student(s1)_submissionText.html", "")
    for name in ("comments.txt", "timestamp.txt", "feedbackText.html", "._a.csv", ".DS_Store", "../grades.csv"):
        write(f"{folder}/{name}", "x")
    write("in/__MACOSX/Homework 1/a.csv", "x")
    result = kingpost.grade("out", shutil.make_archive("all", "zip", "in") if zipped else "in")
    assert (scores(result), result["unreadable"], result["problems"]) == ({"s1": 0, "s2": 0}, [], [])
    assert result["students"]["s1"]["submitted"]


def test_folder_with_a_number_in_its_name_is_not_that_students():
    kingpost.build("hw.yaml", roster=write("class.csv", "id,name\n1,A\n2,B\n"), out="out", force=True)
    write("in/Homework, copy(1)/home_work_1_2026/1/a.csv", "student,question,part,answer\n2,Q1,n,3\n")
    result = kingpost.grade("out", "in")
    assert (scores(result), result["problems"]) == ({"1": 0, "2": 2}, [])


@pytest.mark.parametrize("headings", ["id,Q1 R,Q1 n\n,N,", "id,Q1 R,Q1 n\n,[N],", "id,Q1,\n,R,n\n,(N),"])
def test_row_of_units_holds_for_its_columns(headings):
    result = graded(f"{headings}\ns1,-12500,3\n")
    assert (scores(result)["s1"], result["problems"]) == (4, [])


def test_row_with_two_students_ids_is_reported():
    result = graded("Email,Student number,Q1 n\none@example.edu,s2,3\n")
    assert (scores(result), "both s2 and s1" in result["problems"][0]) == ({"s1": 2, "s2": 0}, True)
    with pytest.raises(kingpost.KingpostError, match="both s2 and s1"):
        kingpost.gradebook("out", write("grades.csv", "Email,Student number,Mark\none@example.edu,s2,\n"))


def test_sheet_of_answers_without_headings_is_reported():
    result = graded(workbook({"A": [HEADINGS, ["s1", "Q1", "n", 3]], "B": [["s2", "Q1", "n", 3]]}))
    assert "Sheet 'B'" in result["problems"][0]


def zipped(name, text, *receipts):
    with zipfile.ZipFile("in.zip", "w") as archive:
        archive.writestr(name, text)
        for receipt in receipts:
            archive.writestr(receipt, "Received")
    return kingpost.grade("out", "in.zip")


@pytest.mark.parametrize(
    "name",
    [
        "Tarea 1_s2_intento_2026-10-05-09-30-00_answers.csv",
        "310-77 - s2 Student Two - Oct 5, 2026 930 AM/answers.csv",
    ],
)
def test_translated_or_lengthened_name_still_says_who_uploaded(name):
    result = zipped(name, OF_ONE.format(3))
    assert [student for student, mark in result["students"].items() if mark["submitted"]] == ["s2"]
    assert "s2 handed this in, but it names s1" in result["problems"][0]


def test_translated_receipt_is_passed_over_but_a_dated_text_file_is_read():
    attempt = "Tarea 1_s1_intento_2026-10-05-09-30-00"
    assert zipped(f"{attempt}_answers.csv", OF_ONE.format(3), f"{attempt}.txt")["unreadable"] == []
    assert scores(zipped("my_answers_2026-10-05-09-30-00.txt", OF_ONE.format(3)))["s1"] == 2


@pytest.mark.parametrize("name", ["answers - Student Two.csv", "s2.csv", "homework-1-s2/a.csv", "Two_Student_a.csv"])
def test_file_that_is_named_for_another_student_is_reported(name):
    result = zipped(name, OF_ONE.format(3))
    assert scores(result)["s1"] == 2
    assert "It is named for s2, but its answers say that they are s1's" in result["problems"][0]


@pytest.mark.parametrize("name", ["answers - Student One.csv", "s1 with s2.csv", "week 2/answers 2.csv"])
def test_file_that_is_named_for_its_own_student_or_nobody_is_not_reported(name):
    assert zipped(name, OF_ONE.format(3))["problems"] == []
