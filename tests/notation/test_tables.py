import csv
import io

import pytest
from openpyxl import Workbook

from helpers import CASES
from kingpost.notation.errors import KingpostError
from kingpost.notation.tables import TableFile, csv_text

FORMULAS = ["=1+1", "+A1", "-w*a^2/2", "@SUM(A1)", " =1+1", "\t=1+1", "\r=1+1", "a\r=1+1", "a;=1+1", "a\t@b", "＝1"]


def table_of(path, content=None):
    if content is not None:
        path.write_bytes(content.encode() if isinstance(content, str) else content)
    known = {"student", "lastname", "surname"}
    source = TableFile(path.read_bytes(), str(path))
    if table := source.find(lambda own: bool(known & set(own.headings))):
        return table
    raise source.no_table("Add a student column.")


def cells(table):
    return [row.cells for row in table.rows]


@pytest.mark.parametrize("path", sorted((CASES / "rosters").iterdir()), ids=lambda path: path.name)
def test_each_roster_export_keeps_its_accents_and_leading_zeros(path):
    rows = [" ".join(row) for row in cells(table_of(path))]
    assert any("Exämple" in row and "00417" in row for row in rows)
    assert any("O'Sample" in row for row in rows)


@pytest.mark.parametrize("separator", ",;\t|")
def test_separator_and_heading_row_are_found(tmp_path, separator):
    table = table_of(tmp_path / "t.csv", 'Marks\n\nStudent,Given Answer\n\n007,"1.5"\n'.replace(",", separator))
    assert (table.column("givenanswer"), cells(table), table.rows[0].line) == (1, [("007", "1.5")], 5)


def test_marks_of_text_are_removed_but_a_name_keeps_its_apostrophe(tmp_path):
    table = table_of(tmp_path / "t.csv", "student,b,c\n'007,=\"008\",'t Hooft\n")
    assert cells(table) == [("007", "008", "'t Hooft")]


def test_cell_of_several_lines_and_an_inch_mark_are_not_an_open_quote(tmp_path):
    table = table_of(tmp_path / "t.csv", 'student,answer\na,"1,2\n3,4"\nb,6"\n')
    assert cells(table) == [("a", "1,2\n3,4"), ("b", '6"')]


@pytest.mark.parametrize(
    ("content", "words", "line"),
    [
        ("", "empty", 1),
        ("a,b\n1,2\n", "headings", 1),
        ('student,answer\na,"1\nb,2\n', "never closed", 2),
        ('student,answer\na,"1\nb,"2\nc,3\n', "never closed", 2),
        (b"PK\x03\x04 cut short", "not a workbook", None),
        (b"\xd0\xcf\x11\xe0", "old Excel", None),
    ],
)
def test_bad_table_is_refused(tmp_path, content, words, line):
    with pytest.raises(KingpostError, match=words) as caught:
        table_of(tmp_path / "t.csv", content)
    assert caught.value.line == line and caught.value.mend


def test_workbook_gives_what_was_typed(tmp_path):
    book = Workbook()
    book.active.append(["Notes"])
    sheet = book.create_sheet()
    for row in (["Student", "Answer"], [417, -12.5], [], ["b", "=-wL/2"]):
        sheet.append(row)
    sheet["A2"].number_format = sheet["C90000"].number_format = "00000"
    book.save(tmp_path / "t.xlsx")
    rows = table_of(tmp_path / "t.xlsx").rows
    assert [(row.line, row.cells) for row in rows] == [(2, ("00417", "-12.5")), (4, ("b", "=-wL/2"))]


@pytest.mark.parametrize("separator", ",;\t")
@pytest.mark.parametrize("text", FORMULAS)
def test_no_cell_starts_a_formula_whatever_the_list_separator(text, separator):
    for row in csv.reader(io.StringIO(csv_text([["a", text]]), newline=""), delimiter=separator):
        assert not any(cell.startswith(tuple("=+-@＝")) for cell in row)


def test_numbers_are_written_as_numbers():
    assert csv_text([[-12.5, "-1e-05", None, "+3"]]) == "-12.5,-1e-05,,+3\n"


@pytest.mark.parametrize("text", [*FORMULAS, "-12.5 kN", "1;-2", 'say "a, b"', "-5' 6\""])
def test_written_cell_reads_back_the_same(tmp_path, text):
    table = table_of(tmp_path / "t.csv", csv_text([["student", "answer"], ["a", text]]))
    assert cells(table) == [("a", text.strip().replace("\r", "\n"))]
