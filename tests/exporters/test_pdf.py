import json
import re
import tomllib
from functools import cache
from pathlib import Path

import pytest
from pypdf import PdfReader

import kingpost
from helpers import EVERY_KIND, LEVER, OVERHANG, ROOT, read_rows, release_of, write, write_rows
from kingpost import KingpostError
from kingpost.exporters import pdf, pdf_typesetting
from kingpost.generator.release import open_release

PAPER = "out/students/s1/paper.pdf"


def pages(path):
    return [" ".join(page.extract_text().split()) for page in PdfReader(path).pages]


def build_statement(statement):
    template = f"statement: {json.dumps(statement)}\nparts: {{a: {{ask: Find it., answer: 5 kN}}}}"
    return release_of(template, ["s1"], to="pdf")["changes"]


def pixels(statement):
    """The first page, in shades of grey."""
    from matplotlib.image import imread

    from kingpost.exporters.typst_text import Setter

    opening = '#import "/paper.typ": *\n#show: document-of.with("", "", "a4")\n'
    made = pdf_typesetting._compiler().compile((opening + Setter().blocks(statement)).encode(), format="png", ppi=50.8)
    Path("page.png").write_bytes(made if isinstance(made, bytes) else made[0])
    return imread("page.png")[:, :, 0]


def test_paper_has_its_students_name_and_code_and_no_key():
    write("t.yaml", OVERHANG.replace("Ry(B), unit: kN", "Ry(B), unit: N"))
    roster = write_rows("class.csv", [["id", "name"], ["s1", "Éxample One"], ["s2", "Example Two"]])
    kingpost.build(write("hw.yaml", "questions: [t.yaml]"), roster=roster, to="pdf", out="out")
    (text,), first = pages(PAPER), open_release(Path("out")).manifest.papers[0]
    key = read_rows("out/instructor/key.csv")[0]["answer"]
    assert all(words in text for words in ("Éxample One", first.codes[0], "Find the reaction at B.", "kN/m"))
    assert key not in text
    assert "Two" not in text
    assert all(key in " ".join(pages(f"out/instructor/{name}.pdf")) for name in ("keys", "solutions/s1"))
    assert [path.name for path in Path("out/students/s1").iterdir()] == ["paper.pdf"]


def test_figure_is_drawn_and_not_a_picture():
    release_of(OVERHANG, ["s1"], to="pdf")
    assert b"/Image" not in re.sub(rb"/ImageB|/ImageC", b"", Path(PAPER).read_bytes())
    assert re.search(r"\d kN/m.*\d kN/m", pages(PAPER)[0]), "The load is in the statement and in the figure."


def test_no_two_papers_share_a_sheet_of_the_merged_file():
    release_of(LEVER, ["s1", "s2", "s3"], to="pdf")
    owners = [re.findall(r"\bs\d\b", text)[:1] for text in pages("out/instructor/papers.pdf")]
    assert owners == [["s1"], [], ["s2"], [], ["s3"], []]


def test_the_merged_file_is_sound_and_has_each_student_s_own_pages_and_a_bookmark():
    write("t.yaml", OVERHANG)
    roster = write_rows("class.csv", [["id", "name"], ["s1", "Éxample (One)"], ["s2", ""]])
    kingpost.build(write("hw.yaml", "questions: [t.yaml, t.yaml]"), roster=roster, to="pdf", out="out")
    merged = PdfReader("out/instructor/papers.pdf", strict=True)
    marks = [(own.title, merged.get_destination_page_number(own)) for own in merged.outline]
    assert marks == [("s1 Éxample (One)", 0), ("s2", 2)]
    own = [page for name in ("s1", "s2") for page in PdfReader(f"out/students/{name}/paper.pdf").pages]
    for one, other in zip(merged.pages, own, strict=True):
        assert one.get_contents().get_data() == other.get_contents().get_data()
        assert (one.extract_text(), one.mediabox) == (other.extract_text(), other.mediabox)
    data = Path("out/instructor/papers.pdf").read_bytes()
    assert all(data.startswith(b"%d 0 obj" % number, offset) for number, offset in merged.xref[0].items())


def test_every_kind_of_part_has_its_place_to_answer_and_its_key():
    release_of(EVERY_KIND + "  t: {ask: A table., table: {left: [71 kN], right: [72 kN]}}", ["s1"], to="pdf")
    assert all(words in pages(PAPER)[0] for words in ('(b) unstable, "loose"', "DE None of these", "left kN right kN"))
    (key,) = pages("out/instructor/keys.pdf")
    assert all(words in key for words in ("−12.5 kN", "−12.625 to −12.375", "AB, CD", "right 72 kN"))


def test_us_units_are_printed_on_letter():
    release_of(OVERHANG, ["s1"], to="pdf", units="US")
    assert tuple(PdfReader(PAPER).pages[0].mediabox)[2:] == (8.5 * 72, 11 * 72)


def test_typed_text_never_runs_as_typst():
    code = '#panic("x") @a <b> // c /* d ] ) " ~ -- \\ #read("paper.typ")'
    parts = {"a": {"ask": "Find it.", "answer": 5}}
    write("t.yaml", json.dumps({"title": code, "statement": f"{code} $#panic(x) ] ; ,$", "parts": parts}))
    roster = write_rows("class.csv", [["id", "name"], ["s1", code]])
    kingpost.build(write("hw.yaml", "questions: [t.yaml]"), roster=roster, to="pdf", out="out")
    assert pages(PAPER)[0].count('#panic("x") @a <b> // c /* d ] ) "') == 4


@pytest.mark.parametrize(
    "latex",
    [
        r"\begin{aligned} a &= b \\ c + d &= e \end{aligned} \begin{gathered} a \\ b \end{gathered}",
        r"\begin{bmatrix} 12 & 6L \\ 6L & 4L^2 \end{bmatrix}",
        r"\left[\begin{array}{c|c} a & b \\ \hline c & d \end{array}\right]",
        r"\begin{cases} a & x < 0 \\ b & \text{else, 5\%} \end{cases} \binom{a}{b} \sqrt[3]{x} \boxed{x} \cancel{y}",
        r"\sum_{i=1}^n \int_0^L \bar y \overline{AB} \vec F f'' \left. x \right|_0^L \underbrace{a}_{b} \lim_{x \to 0}",
        r"45 \times 10^6\,\mathrm{mm^4} \quad 12{,}5\ \text{MPa} \mathbf{K} \big( {}^{\circ} \not= \langle x \rangle",
    ],
)
def test_usual_latex_is_set_with_none_of_it_left_as_source(latex):
    assert build_statement(f"Inline ${latex}$.\n\n$${latex}$$") == []
    assert not re.search(r"[\\&]", pages(PAPER)[0])


def test_unknown_latex_is_printed_as_typed_and_told():
    (change,) = build_statement(r"It is $\SI{3}{m}$ long, and $x^2$ wide.")
    assert change.endswith(r"\SI{3}{m}")
    assert r"\SI{3}{m}" in pages(PAPER)[0]


def test_formula_that_typst_refuses_does_not_stop_the_rest(monkeypatch):
    monkeypatch.setattr("kingpost.exporters.typst_text.to_typst", lambda latex: "nonsense(" if latex == "q_1" else "x")
    (change,) = build_statement("Both $q_1$ and $q_2$.")
    assert change.endswith("q_1")
    assert "q_2" not in pages(PAPER)[0]


SUM = " + ".join(["1234.5"] * 40)


@pytest.mark.parametrize(
    "statement",
    [
        f"$${SUM}$$",
        rf"$$2 \left({SUM}\right)$$",
        rf"$$\frac{{{SUM}}}{{2}}$$",
        rf"$$\begin{{bmatrix}} {SUM.replace('+', '&')} \end{{bmatrix}}$$",
        f"|{'Joint|' * 30}\n|{'-|' * 30}\n|{'−1234.5|' * 30}",
        f"|a|b|\n|-|-|\n|{'Many long words here. ' * 30}|${SUM}$|",
    ],
    ids=["sum", "bracket", "fraction", "matrix", "columns", "cells"],
)
def test_wide_mathematics_and_tables_keep_out_of_the_margin(statement):
    ink = pixels(statement) < 0.9
    # There are two pixels to the millimetre, and the margin is 18 mm.
    assert ink[:, 250:-36].any()
    assert not ink[:, -34:].any()


def test_letter_that_no_font_has_is_told(monkeypatch):
    from typst import Compiler

    bare = Compiler(root=pdf_typesetting._PAGES, ignore_system_fonts=True)
    monkeypatch.setattr(pdf_typesetting, "_compiler", cache(lambda: bare))
    monkeypatch.setattr(pdf_typesetting, "_has_glyph", pdf_typesetting._has_glyph.__wrapped__)
    (change,) = build_statement("Ж 学")
    assert change.startswith("No installed font has 学.")


def test_missing_typst_says_what_to_install(monkeypatch):
    monkeypatch.setattr(pdf, "find_spec", lambda _: None)
    with pytest.raises(KingpostError, match=r"kingpost\[pdf\]"):
        release_of(LEVER, to="pdf")


def test_typst_with_the_older_signature_is_neither_installed_nor_used(monkeypatch):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    assert f"typst>={'.'.join(map(str, pdf.OLDEST_TYPST))}" in project["optional-dependencies"]["pdf"]
    monkeypatch.setattr(pdf, "version", lambda _: "0.14.0")
    with pytest.raises(KingpostError, match=r"Typst 0\.14\.0 is too old"):
        release_of(LEVER, to="pdf")
