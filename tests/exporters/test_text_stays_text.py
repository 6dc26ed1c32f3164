import csv
import re
from pathlib import Path

import pytest

import kingpost
from helpers import HEADINGS, LEVER, read_rows, scores, write, write_rows

MARKUP = '"><img src=x onerror=alert(1)>'
FORMULAS = ["=1+1", "@SUM(A1)", "+cmd|x", "-2+3", "x;=1+1"]
IDS = [MARKUP, *FORMULAS, "../../up", "..", "/root", "a\\b", "a/b", "a:b", "CON", "nul.txt", "com¹", "aux .x", "dot."]
IDS += ["x" * 299, "x" * 300, "Éxample", "学生", "𝔘" * 62, "{{ 7*7 }}", "it's", "a,b"]


@pytest.fixture
def result():
    write("t.yaml", LEVER)
    write("hw.yaml", f"title: '{MARKUP}'\ninstructions: '{MARKUP}'\nquestions: [t.yaml]")
    write_rows("class.csv", [["id", "name"], *zip(IDS, IDS, strict=True)])
    kingpost.build("hw.yaml", roster="class.csv", to="html,moodle", out="deep/out")
    rows = [[student, "Q1", "M", student] for student in IDS]
    return kingpost.grade("deep/out", write_rows("in.csv", [HEADINGS, *rows]))


def test_any_id_finds_its_own_key_and_form(result):
    assert scores(kingpost.grade("deep/out", "deep/out/instructor/key.csv")) == dict.fromkeys(IDS, 10)
    forms = kingpost.grade("deep/out", "deep/out/students")
    assert all(own["submitted"] for own in forms["students"].values())
    assert forms["unreadable"] == forms["problems"] == result["problems"] == []


def test_any_id_gets_its_own_folder_with_a_name_that_windows_can_hold(result):
    names = [path.name for path in Path("deep/out/students").iterdir()]
    assert len({name.casefold() for name in names}) == len(IDS) == len(list(Path().rglob("sheet.html")))
    assert [path.name for path in Path("deep").iterdir()] == ["out"]
    forbidden = re.compile(r'[<>:"/\\|?*]|[. ]$|^\.|^(con|nul|aux|com[\d¹]) *(\.|$)', re.IGNORECASE)
    assert [name for name in names if forbidden.search(name)] == []


def test_markup_in_names_titles_and_answers_is_escaped(result):
    assert [page for page in Path("deep").rglob("*.html") if "<img" in page.read_text(encoding="utf-8")] == []


def test_no_cell_of_any_table_would_run_in_a_spreadsheet(result):
    for path in Path("deep").rglob("*.csv"):
        for separator in ",;":
            rows = csv.reader(path.read_text(encoding="utf-8-sig").splitlines(), delimiter=separator)
            assert [cell for row in rows for cell in row if cell.startswith(tuple("=+-@"))] == []
    assert "Éxample" in [row["name"] for row in read_rows(result["gradebook"])]
