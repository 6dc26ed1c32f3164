import codecs
from pathlib import Path

import pytest
from openpyxl import Workbook, load_workbook
from term import impatient  # noqa: F401

import kingpost
from helpers import CASES, EVERY_KIND, HEADINGS, write, write_rows

ROSTERS = CASES / "rosters"


def marked(roster="canvas.csv"):
    """Out of 25, the first student has 10 and the second none. The third handed nothing in."""
    write("t.yaml", EVERY_KIND)
    assignment = write("hw.yaml", "title: Homework 1\nquestions: [{template: t.yaml, points: 25}]")
    kingpost.build(assignment, roster=ROSTERS / roster, out="out")
    rows = [["s00417", "Q1", "n", 3], ["s00417", "Q1", "R", -12.5], ["s00418", "Q1", "n", 4]]
    kingpost.grade("out", write_rows("in.csv", [HEADINGS, *rows]))


def filled(data, **options):
    Path("grades.csv").write_bytes(data := data.encode() if isinstance(data, str) else data)
    result = kingpost.gradebook("out", "grades.csv", **options)
    assert Path("grades.csv").read_bytes() == data
    return Path(result["out"]).read_bytes(), result


@pytest.mark.parametrize("roster", ["canvas.csv", "moodle.csv"])
@pytest.mark.parametrize(
    ("file", "encoding", "blank", "full"),
    [
        ("canvas.csv", "utf-8", "s0041{},Structures A,,", "s0041{},Structures A,{},"),
        ("brightspace.csv", "utf-8", "{2},,#", "{2},{1},#"),
        ("blackboard.xls", "utf-16-le", '0041{}"\t""\t"Yes"\t""', '0041{}"\t""\t"Yes"\t"{}"'),
    ],
)
def test_only_the_marks_change_and_they_are_scaled_to_the_column(roster, file, encoding, blank, full):
    marked(roster)
    expected = data = (ROSTERS / file).read_bytes()
    for values in ((7, 4, "Öne"), (8, 0, "Two")):
        expected = expected.replace(*(form.format(*values).encode(encoding) for form in (blank, full)))
    written, result = filled(data)
    assert written == expected != data
    assert (len(result["filled"]), len(result["left"]), result["unmatched"], result["missing"]) == (2, 1, [], [])


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("mark", "encoding"), [(b"", "cp1252"), (codecs.BOM_UTF8, "utf-8"), (codecs.BOM_UTF16_BE, "utf-16-be")]
)
def test_encoding_line_ends_quotes_and_other_cells_come_back_as_they_were(mark, encoding, newline):
    marked()
    text = '"Marks; été"\n\nid; Note ;Homework 1;Next\n00418;"two\n""lines""";{};=A1\n\n417;x;{}'.replace("\n", newline)
    written, _ = filled(mark + text.format("", "1,5").encode(encoding), out_of=3)
    assert written == mark + text.format("0", "1,2").encode(encoding)


def test_who_did_not_match_is_listed_and_no_other_mark_is_lost_unsaid():
    marked()
    written, result = filled("id,name,Homework 1\n00417,A,3\n12003,B,7\n99999,Two O'Sample,8\n")
    assert written.decode() == "id,name,Homework 1\n00417,A,10\n12003,B,7\n99999,Two O'Sample,8\n"
    assert (result["unmatched"], result["missing"]) == (["line 4: 99999 Two O'Sample"], ["00418"])
    assert (result["left"], result["replaced"]) == (["12003"], [{"student": "00417", "before": "3", "after": "10"}])


def test_excused_student_stays_excused():
    marked()
    data = (ROSTERS / "canvas.csv").read_bytes().replace(b"s00417,Structures A,", b"s00417,Structures A,EX")
    assert b"s00417,Structures A,EX," in filled(data)[0]


@pytest.mark.parametrize(
    ("text", "mark"),
    [
        ("Email address,Assignment: Homework 1 (Real),Course total (Real)\ns00417@example.edu,{},-\n", 10),
        ("E-Mail-Adresse,Aufgabe: Homework 1 (Punkte),Test: Zwei (Punkte)\ns00417@example.edu,{},-\n", 10),
        ("Identifier,Email address,Grade,Maximum grade\nParticipant 4,s00417@example.edu,{},100.00\n", 40),
        ("USERNAME,HW POINTS GRADE <NUMERIC MAXPOINTS:5 WEIGHT:10>,END-OF-LINE INDICATOR\n#s00417,{},#\n", 2),
        ("Username,Total [Total Pts: up to 90 Score] |1,Homework 1 [Total Pts: 50] |2\ns00417,3,{}\n", 20),
    ],
)
def test_column_is_found_under_each_systems_heading(text, mark):
    marked()
    assert filled(text.format(""))[0].decode() == text.format(mark)


def test_list_with_no_column_for_marks_gets_one():
    marked("moodle.csv")
    lines = filled((ROSTERS / "moodle.csv").read_bytes())[0].decode().splitlines()
    assert [line.split(",")[4:] for line in lines] == [["Homework 1"], ["10"], ["0"], [""]]


def test_another_assignments_column_is_filled_only_if_it_is_named():
    marked()
    text = "Student,ID,SIS Login ID,Quiz (7)\n  Points Possible,,,50\nOne,900,s00417,{}\n"
    with pytest.raises(kingpost.KingpostError, match=r"--column.*Quiz"):
        filled(text.format(9))
    assert filled(text.format(9), column="quiz")[0].decode() == text.format(20)


@pytest.mark.parametrize("most", ["50.00", "5.0E+01", "５０"])
def test_points_possible_are_read_however_a_spreadsheet_writes_them(most):
    marked()
    text = f"Student,ID,SIS Login ID,Homework 1 (7)\n  Points Possible,,,{most}\nOne,900,s00417,"
    assert filled(f"{text}\n")[0].decode() == f"{text}20\n"


def test_workbook_keeps_its_other_sheets_and_formulas():
    marked()
    book = Workbook()
    book.active["A1"] = "Notes"
    sheet = book.create_sheet()
    for row in (["Student number", "Homework 1", "Sum"], ["00417", None, "=B2*2"]):
        sheet.append(row)
    book.save("grades.xlsx")
    after = load_workbook(kingpost.gradebook("out", "grades.xlsx")["out"])
    assert [list(own.values)[-1] for own in after] == [("Notes",), ("00417", 10, "=B2*2")]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("id,Homework 1\n5,\n", "None of its students"),
        ("id,Homework 1 (1),Homework 1 (2)\n00417,,\n", "2 columns"),
        ("name,id,Homework 1\nExample, One,00417,3\n", "more cells"),
        ("Student,ID,SIS Login ID\nOne,900,s00417\n", "no column for marks"),
        ("a,b\n1,2\n", "headings"),
    ],
)
def test_doubtful_gradebook_is_refused(text, words):
    marked()
    with pytest.raises(kingpost.KingpostError, match=words):
        filled(text)


def test_file_in_the_way_is_kept():
    marked()
    write("grades-filled.csv", "last week's")
    filled("id,mark\n00417,\n")
    assert Path("grades-filled-earlier-1.csv").read_text() == "last week's"
