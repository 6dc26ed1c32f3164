"""Keys derived in symbols, against the closed forms of the tables; pages in symbols; and answers in units of 1/EI."""

import subprocess
import sys

import pytest

import kingpost
from helpers import marked, shown_parts, write
from kingpost import KingpostError

PARAMETERS = "parameters: {P: 10 kN, w: 3 kN/m, a: 2 m, h: 3 m, L: 7 m, E: 200 GPa, I: 2e8 mm^4, A: 900 mm^2}\n"
SPAN = "nodes: {A: [0, 0], B: [L, 0]}, members: [AB], EI: E*I"
POINT, EVEN = "loads: [{member: AB, at: a, fy: -P}]", "loads: [{member: AB, wy: -w}]"
SIMPLE = f"{SPAN}, supports: {{A: pin, B: roller}}"
PORTAL = "nodes: {A: [0, 0], B: [0, h], C: [L, h], D: [L, 0]}, members: [AB, BC, CD], EI: E*I"
TRUSS = "nodes: {A: [0, 0], B: [2*a, 0], C: [a, h]}, bars: [AB, AC, BC], EA: E*A, supports: {A: pin, B: roller}"


def template(structure, formula, symbols, extra="", top=""):
    part = f"{{ask: Find it., formula: '{formula}', symbols: [{symbols}]{extra}}}"
    return f"{PARAMETERS}structure: {{{structure}}}\nparts: {{k: {part}}}\n{top}"


@pytest.mark.parametrize(
    ("structure", "formula", "symbols", "closed"),
    [
        (f"{SPAN}, supports: {{A: fixed}}, {POINT}", "uy(B)", "P, a, L, E, I", "-Pa^2(3L-a)/6EI"),
        (f"{SIMPLE}, {POINT}", "rz(B)", "P, a, L, E, I", "Pa(L^2-a^2)/6LEI"),
        (f"{SIMPLE}, {EVEN}", "EIuy(AB, L/2)", "w, L", "-5wL^4/384"),
        (f"{SIMPLE}, loads: [{{member: AB, wy: [0, -w]}}]", "rz(A)", "w, L, E, I", "-7wL^3/360EI"),
        (f"{SPAN}, supports: {{A: fixed, B: roller}}, {EVEN}", "Ry(B)", "w, L", "3wL/8"),
        (f"{SPAN}, supports: {{A: fixed, B: fixed}}, {POINT}", "M(A)", "P, a, L", "-Pa(L-a)^2/L^2"),
        (f"{SIMPLE}, {POINT}", "Ry(A) - Ry(B)", "P, a, L", "P(L-2a)/L"),
        (
            f"{PORTAL}, supports: {{A: pin, D: roller}}, loads: [{{node: D, fx: P}}]",
            "ux(D)",
            "P, h, L, E, I",
            "Ph^2(2h+3L)/3EI",
        ),
        (f"{TRUSS}, loads: [{{node: C, fy: -P}}]", "N(AC)", "P, a, h", "-P sqrt(a^2+h^2)/2h"),
        (f"{TRUSS}, loads: [{{node: C, fy: -P}}]", "ux(B)", "P, a, h, E, A", "Pa^2/hEA"),
    ],
)
def test_the_key_is_the_closed_form(structure, formula, symbols, closed):
    text = template(structure, formula, symbols)
    assert marked(text, "k", closed)["status"] == "correct"
    assert marked(text, "k", f"1.02*({closed})")["status"] == "wrong"


@pytest.mark.parametrize("top", ["", "figure: {symbols: [w, L]}\nmethod: double-integration"])
def test_a_position_may_be_one_of_the_symbols(top):
    text = template(f"{SIMPLE}, {EVEN}", "uy(AB, x)", "w, L, E, I, x", top=top)
    assert marked(text, "k", "-wx(L^3-2Lx^2+x^3)/24EI")["status"] == "correct"


@pytest.mark.slow
def test_a_range_across_a_load_is_refused():
    with pytest.raises(KingpostError, match="not one formula over its range"):
        shown_parts(template(f"{SIMPLE}, {POINT}", "M(AB, x)", "P, a, L, x"))


def test_a_key_that_keeps_a_number_says_its_units():
    shown = kingpost.show(write("t.yaml", template(f"{SIMPLE}, {POINT}", "Ry(B)", "P, L")))
    assert shown["parts"][0]["answer"] == "2*P/L" and "values in kN and m" in shown["statement"]


def test_a_number_that_is_no_simple_form_of_the_symbols_is_refused():
    with pytest.raises(KingpostError, match="neither a sum nor a product"):
        shown_parts(template(f"{SIMPLE}, loads: [{{member: AB, at: sqrt(a*L), fy: -P}}]", "Ry(B)", "P, a, L"))


def test_a_page_in_symbols_shows_no_values_and_names_mistakes():
    structure = f"{SPAN}, supports: {{A: fixed}}, loads: [{{member: AB, wy: -2*w, to: L/2}}]"
    text = template(structure, "uy(B)", "w, L, E, I", top="figure: {symbols: [w, L]}\nmethod: double-integration")
    shown = kingpost.show(write("t.yaml", text))
    assert ">2w<" in shown["figure"] and ">L/2<" in shown["figure"]
    assert "kN" not in shown["figure"] + shown["solution"]
    assert marked(text, "k", "-7wL^4/192EI")["status"] == "correct"
    assert "spread-over-whole-span" in marked(text, "k", "-wL^4/4EI")["mistake"]


def test_a_page_in_symbols_has_a_formula_for_a_peak():
    text = template(f"{SIMPLE}, {EVEN}", "Mmax()", "w, L", top="figure: {symbols: [w, L]}")
    assert shown_parts(text)["k"]["answer"] == "w*L^2/8"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (template(f"{SIMPLE}, {EVEN}", "rz(A)", "w, L", top="figure: {symbols: [w, L]}"), "symbols of the stiffness"),
        (template(f"{SIMPLE}, {EVEN}", "Ry(A)", "w, L", top="figure: {symbols: [w, P]}"), "one load and one length"),
        (template(f"{SIMPLE}, {EVEN}", "Mmax()", "w, L"), "cannot be derived"),
        (
            f"{PARAMETERS}structure: {{{SIMPLE}, {EVEN}}}\nfigure: {{symbols: [w, L]}}\n"
            "parts: {k: {ask: Find it., answer: Ry(A)}}",
            "no answer can be a number",
        ),
    ],
)
def test_a_template_that_cannot_be_put_in_symbols_is_told_why(text, cause):
    with pytest.raises(KingpostError, match=cause):
        shown_parts(text)


def test_sympy_is_not_loaded_for_a_question_in_numbers():
    code = "import sys, kingpost; kingpost.show('deflection/moment-area'); print('sympy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout.strip() == "False"


STEPPED = """structure:
  nodes: {A: [0, 0], B: [4, 0], C: [8, 0]}
  members: {AB: {EI: 1}, BC: {EI: 2}}
  supports: {A: pin, C: roller}
  loads: [{node: B, fy: -60}]
parts: {v: {ask: Find the deflection at B., answer: EIuy(B)}}
"""


@pytest.mark.parametrize("typed", ["-480", "-480/EI", "-480 / (E*I)", "-480 kN m^3/EI", "480/EI down", "-960/2/EI"])
def test_an_answer_over_ei_is_read_with_or_without_it(typed):
    assert marked(STEPPED, "v", typed)["status"] == "correct"


def test_an_answer_over_ei_has_relative_stiffnesses_and_catches_equal_ones():
    shown = kingpost.show(write("t.yaml", STEPPED))
    assert "2EI in BC" in shown["figure"] and shown["parts"][0]["unit"] == "kN*m^3"
    assert marked(STEPPED, "v", str(-60 * 8**3 / 48))["mistake"] == "equal-EI-assumed"
