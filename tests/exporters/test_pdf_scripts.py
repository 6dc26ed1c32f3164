"""Names in other scripts, and papers that are set a few questions at a time."""

import json
import re
from functools import cache

import pytest
from pypdf import PdfReader
from typst import Compiler

import kingpost
from helpers import LEVER, tree, write, write_rows
from kingpost.exporters import pdf_typesetting

# Each says "Student One".
ARABIC, HEBREW, DEVANAGARI, THAI = "طالب واحد", "תלמיד אחד", "छात्र एक", "นักเรียนหนึ่ง"


@pytest.fixture
def only_typsts_fonts(monkeypatch):
    compiler = Compiler(root=pdf_typesetting._PAGES, ignore_system_fonts=True)
    monkeypatch.setattr(pdf_typesetting, "_compiler", lambda: compiler)
    for name in ("_has_glyph", "_is_joined"):
        monkeypatch.setattr(pdf_typesetting, name, cache(getattr(pdf_typesetting, name).__wrapped__))


def build(name, questions=1):
    write("t.yaml", LEVER)
    homework = write("hw.yaml", json.dumps({"title": "Exam", "questions": ["t.yaml"] * questions}))
    roster = write_rows("class.csv", [["id", "name"], ["20417", name]])
    return kingpost.build(homework, roster=roster, to="pdf", out="out")["changes"]


@pytest.mark.parametrize("name", [ARABIC, HEBREW])
def test_name_from_right_to_left_keeps_its_place_in_the_byline(name, only_typsts_fonts):
    assert build(name) == []
    # pypdf reads the runs of a line in the order in which they are drawn, from the left.
    runs = []
    PdfReader("out/students/20417/paper.pdf").pages[0].extract_text(visitor_text=lambda text, *_: runs.append(text))
    shape = re.sub(r"[\u0590-\u06ff]+", "N", "".join("".join(runs).split()))
    assert shape.startswith("ExamN·20417ExamN·20417·10points")


def test_name_that_no_font_can_join_is_reported(only_typsts_fonts):
    (change,) = build(DEVANAGARI)
    assert change.startswith("No installed font can join the letters of छात्र and एक")


def test_name_that_no_font_has_is_reported_once(only_typsts_fonts):
    (change,) = build(THAI)
    assert change.startswith("No installed font has น")


def test_missing_letter_in_a_part_is_reported(only_typsts_fonts):
    write("t.yaml", LEVER.replace("Find its moment.", "Find 力."))
    (change,) = kingpost.build(write("hw.yaml", "questions: [t.yaml]"), variants=1, to="pdf", out="out")["changes"]
    assert change.startswith("No installed font has 力.")


@pytest.mark.slow
def test_long_paper_is_set_in_parts_and_reads_as_one_document(monkeypatch):
    counts, compile_ = [], pdf_typesetting._compile

    def counting(body, *arguments, **options):
        counts.append(body.count("Answers]"))
        return compile_(body, *arguments, **options)

    monkeypatch.setattr(pdf_typesetting, "_compile", counting)
    build("Student One", questions=13)
    assert max(counts) == 2
    for path in ("students/20417/paper", "instructor/solutions/20417", "instructor/papers"):
        reader = PdfReader(f"out/{path}.pdf", strict=True)
        for number, page in enumerate(reader.pages[:13], 1):
            text = " ".join(page.extract_text().split())
            assert all(words in text for words in (f"Q{number}. t", f"{number} / 13", "Student One · 20417")), path
            assert ("130 points" in text) == (number == 1)
    paper = PdfReader("out/students/20417/paper.pdf")
    assert paper.metadata.title == "Exam"
    assert paper.get_destination_page_number(paper.outline[-1]) == 12


def test_name_from_right_to_left_is_isolated_on_a_sheet_and_in_a_notebook():
    write("t.yaml", LEVER)
    roster = write_rows("class.csv", [["id", "name"], ["20417", ARABIC]])
    kingpost.build(write("hw.yaml", "questions: [t.yaml]"), roster=roster, to="html,nbgrader", out="out")
    files = tree("out/students/20417")
    assert f"<bdi>{ARABIC}</bdi> · 20417" in files["sheet.html"].decode()
    assert f"\u2068{ARABIC}\u2069 · 20417" in files["hw.ipynb"].decode()
