import pytest
from openpyxl import Workbook

import kingpost
from helpers import CASES, HEADINGS, LEVER, read_rows, scores, write, write_rows

NUMBERS = ["00417", "00418", "12003"]


def build(roster):
    write("t.yaml", LEVER)
    return kingpost.build(write("hw.yaml", "questions: [t.yaml]"), roster=roster, out="out")


def class_of(roster):
    build(roster)
    result = kingpost.grade("out", "out/instructor/key.csv")
    return {row["student"]: row["name"] for row in read_rows(result["gradebook"])}


@pytest.mark.parametrize(
    ("file", "ids"),
    [
        *((file, NUMBERS) for file in ("blackboard.xls", "brightspace.csv", "canvas.csv", "spreadsheet.csv")),
        ("moodle.csv", [f"s{number}@example.edu" for number in NUMBERS]),
    ],
)
def test_class_list_is_read_as_each_system_saves_it(file, ids):
    students = class_of(CASES / "rosters" / file)
    assert list(students) == ids
    names = [set(name.replace(",", "").split()) for name in students.values()]
    assert names == [{"Öne", "Exämple"}, {"Two", "O'Sample"}, {"Three", "Placeholder-Ñ"}]


@pytest.mark.parametrize(
    "text",
    [
        "007\n008\n",
        'id\n="007"\n\'008\n',
        "sep=;\nName;Student No.\nOne;007\n\nTwo;008\n",
        "id,name\n---,---\n\u202a007\u202c,One\n008,Two, Jr\n",
    ],
)
def test_ids_stay_text_however_they_are_written(text):
    assert list(class_of(write("class.csv", text))) == ["007", "008"]


def test_workbook_ids_keep_the_zeros_that_are_shown():
    book = Workbook()
    for row in (["id"], [7], ["e\u0301"]):
        book.active.append(row)
    book.active["A2"].number_format = "000"
    book.save("class.xlsx")
    assert list(class_of("class.xlsx")) == ["007", "é"]


def test_student_whom_the_system_gave_no_number_goes_by_their_login():
    roster = write("class.csv", "Student,ID,SIS User ID,SIS Login ID\nOne,900,007,one\nTwo,901,,visitor\n")
    assert list(class_of(roster)) == ["007", "visitor"]


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        ("id\ns1\ns2\nS1\n", 4, "twice"),
        ("id,name\ns1,One\n,Two\n", 3, "no id"),
        ("id\n1.23457E+11\n", 2, "rounded"),
        ("id\n1E+11\n", 2, "rounded"),
        ("name,id\nExample, One,007\n", 2, "more cells"),
        ('id,name\ns1,"One\ns2,Two\n', 2, "never closed"),
        ("id,name\n", 1, "no students"),
        ("colour,size\nred,big\n", 1, "headings"),
    ],
)
def test_doubtful_class_list_is_refused_at_its_line(text, line, words):
    with pytest.raises(kingpost.KingpostError, match=words) as refusal:
        build(write("class.csv", text))
    assert (refusal.value.file, refusal.value.line) == ("class.csv", line)
    assert refusal.value.mend


@pytest.mark.parametrize(("file", "doubts"), [("spreadsheet.csv", 1), ("blackboard.xls", 0), ("canvas.csv", 0)])
def test_guessed_code_page_is_shown_to_the_instructor(file, doubts):
    assert sum("Exämple" in warning for warning in build(CASES / "rosters" / file)["warnings"]) == doubts


@pytest.mark.parametrize("name", ["417", "417.0", "S00417", " 00417 "])
def test_submission_may_name_a_student_by_login_or_as_a_spreadsheet_left_the_id(name):
    build(CASES / "rosters" / "canvas.csv")
    answer = read_rows("out/instructor/key.csv")[0]["answer"]
    result = kingpost.grade("out", write_rows("in.csv", [HEADINGS, [name, "Q1", "M", answer]]))
    assert scores(result) == {"00417": 10, "00418": 0, "12003": 0}


@pytest.mark.parametrize(
    "heading", ["Vorname,Nachname,E-Mail-Adresse,Gruppen", "Prénom,Nom,Adresse de courriel,Groupes", "名,姓,メール,組"]
)
def test_moodle_list_is_read_in_any_language(heading):
    students = class_of(write("class.csv", f"Kurs\n{heading}\nOne,Example,a@example.edu,\nTwo,Sample,b@example.edu,\n"))
    assert list(students) == ["a@example.edu", "b@example.edu"]


def test_row_with_only_a_note_is_no_student():
    assert class_of(write("class.csv", "id,name,note\n007,One,\n,,Checked on Monday\n")) == {"007": "One"}


def test_canvas_list_without_student_numbers_goes_by_login_and_leaves_out_the_test_student():
    text = "LastName,FirstName,ID,SIS Login ID\n,,,\nExample,One,900,one\nStudent,Test,999,3f9a\n"
    assert class_of(write("class.csv", text)) == {"one": "One Example"}
