import pytest
from openpyxl import Workbook
from term import impatient  # noqa: F401

import kingpost
from helpers import EVERY_KIND, LEVER, read_rows, scores, write


@pytest.fixture(autouse=True)
def release(impatient):  # noqa: F811
    roster = write("class.csv", "id,name,email\n1,Student One,one@example.edu\n2,Student Two,two@example.edu\n")
    write("kinds.yaml", EVERY_KIND)
    write("lever.yaml", LEVER)
    kingpost.build(write("hw.yaml", "questions: [kinds.yaml, lever.yaml]"), roster=roster, out="out")


def graded(text):
    return kingpost.grade("out", write("in.csv", text))


@pytest.mark.parametrize(
    "text",
    [
        "student,Q1 R,Q1 n\n1,-12.5,3\n2,,\n",
        "Student ID;q1.r;Q1_N\r\n1;-12,5;3\r\n",
        "Homework\n\nname\tQuestion 1, part R\t1(n)\nOne Student\t-12.5\t3\n",
        "id,Q1R,Q1/n\n1,-12.5,3\n",
        "id,R,n\n1,-12.5,3\n",
        "id,Q1 R (N),Q1 n: How many?\n1,-12500,3\n",
        "Timestamp,Email Address,Q1 R [kN],Q1 n\n2026/10/05 9:30,ONE@example.edu,-12.5,3\n",
        "ID,Start time,Email,Q1 R,Q1 n\n2,9:30,one@example.edu,-12.5,3\n",
        ",Q1,,Q2\nstudent,R,n,M\n1,-12.5,3,\n",
        "student,Q1,,Q2\n,R,n,M\n1,-12.5,3,\n",
        "student,question,R,n\n1,Q1,-12.5,3\n",
        "Name,Question,Part,Answer\nStudent One,1,R,-12.5\nStudent One,1,n,3\n",
    ],
)
def test_table_is_read_however_its_columns_are_headed(text):
    result = graded(text)
    assert (scores(result), result["problems"]) == ({"1": 4, "2": 0}, [])
    assert not result["students"]["2"]["submitted"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_wide_table_is_read_in_any_usual_encoding(encoding):
    write("in.csv", "").write_bytes("student,Q1 F\r\n1,-w·L²/8\r\n".encode(encoding))
    assert scores(kingpost.grade("out", "in.csv"))["1"] == 2


def test_wide_workbook_with_merged_headings_is_read():
    book = Workbook()
    for row in ([None, "Q1"], ["Student", "R", "n"], [1, -12.5, 3]):
        book.active.append(row)
    book.active.merge_cells("B1:C1")
    book.save("in.xlsx")
    assert scores(kingpost.grade("out", "in.xlsx"))["1"] == 4


def test_column_that_is_no_part_is_reported():
    result = graded("id,Q1 n,Q1 RR\n1,3,-12.5\n")
    assert (scores(result)["1"], "'Q1 RR'" in result["problems"][0]) == (2, True)


def test_row_shifted_by_a_bare_comma_is_not_marked():
    result = graded("id,Q1 R,Q1 n\n1,-12,5,3\n2,-12.5,3\n")
    assert (result["students"]["1"]["submitted"], scores(result)["2"]) == (False, 4)
    assert result["problems"][0].startswith("in.csv, line 2:")


def test_answer_typed_in_the_column_for_the_variant_is_reported():
    assert "'-12.5'" in graded("student,question,part,answer,variant\n1,Q1,R,,-12.5\n")["problems"][0]


def test_gradebook_is_not_taken_for_answers():
    with pytest.raises(kingpost.KingpostError, match="headings"):
        kingpost.grade("out", graded("id,Q1 n\n1,3\n")["gradebook"])


@pytest.mark.parametrize(
    ("text", "read_as"),
    [
        ("id;Q1 R\n1;2,607 kN\n", "2.607 kN"),
        ('id,Q1 R\n1,"2,607"\n2,"-12,5"\n', "2.607 kN"),
        ('id,Q1 R\n1,"2,607"\n2,-12.5\n', "2607 kN"),
        ("id;Q1 R\n1;2,607\n2;-12.5\n", "2607 kN"),
    ],
)
def test_comma_before_three_figures_is_read_as_the_rest_of_the_file_uses_it(text, read_as):
    graded(text)
    assert read_rows("out/instructor/marks/answers.csv")[0]["read as"].split() == read_as.split()
