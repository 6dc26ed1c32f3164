import math
from contextlib import suppress

import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

from helpers import CASES
from kingpost.notation.errors import Unreadable
from kingpost.notation.evaluate import number_of
from kingpost.notation.formulas import parse
from kingpost.notation.printing import to_latex, to_text
from kingpost.notation.prose import mathml
from kingpost.notation.typed import read_formula, read_number
from kingpost.notation.units import parse_unit

ANSWERS = yaml.safe_load((CASES / "answers.yaml").read_text(encoding="utf-8"))
VALUES = {"P": 1.3, "L": 2.9, "E": 1.7, "I": 0.6, "w": 2.3, "x": 0.8, "a": 0.45, "theta": 0.35, "M0": 3.1, "w_1": 1.9}
SYMBOLS = tuple(VALUES)


def status(case, text):
    try:
        if "formula" in case:
            key = number_of(parse(case["formula"]), VALUES)
            found = [number_of(tree, VALUES) for tree in read_formula(text, tuple(case["symbols"]))]
        else:
            asked, key = parse_unit(case["unit"]), number_of(parse(case["key"]), {})
            readings = [(reading.value, reading.unit or asked) for reading in read_number(text)]
            found = [value * unit.size for value, unit in readings if unit.dimension == asked.dimension]
    except Unreadable:
        return "unreadable"
    tolerance = 0.005 if "formula" in case else 0.01
    return "correct" if any(abs(value - key) <= tolerance * abs(key) for value in found) else "wrong"


@pytest.mark.parametrize(
    ("case", "text", "expected"),
    [
        pytest.param(case, text, kind, id=f"{kind}: {text}")
        for case in ANSWERS
        for kind in ("correct", "wrong", "unreadable")
        for text in case.get(kind, ())
    ],
)
def test_listed_answer_has_its_listed_reading(case, text, expected):
    assert status(case, text) == expected


NUMBERS = [
    (
        12.5,
        "",
        ["12.5.", "12,5", "(25/2)", "'12.5", '"12.5"', "$12.5$", "１２．５", "12·5", "12 1/2", "12½", "1.25 E+01"],
    ),
    (12.5, "", ["R_{A} = 12.5", "≈12.5", "=25/2", "R = 25/2 = 12.5", "25 sin 30", "50sin^2(30)", "25 x cos(60°)"]),
    (-12.5, "kN", ["(-12.5 kN)", "-12.5 [kN]", r"-12.5\,\text{kN}", "'-12.5 kN", "-12 1/2 kN", "-12.5\xa0kN;"]),
    (0.00125, "m", ["1.25x10-3 m", "1.25 X 10^-3 m", "1.25×10⁻³m", "1.25(10^-3) m", r"1.25\times10^{-3} m"]),
    (0.000444, "", ["0.000 444", "4,44e-4", "4.44 10^-4"]),
    (1250.5, "", ["1,250.5", "1.250,5", "1 250,5", "1'250.5", "1’250.5", "1\u202f250.5"]),
    (5.5, "ft", ["5' 6\"", "5′-6″", "5 ft 6 in", "5.5'", "5½ ft"]),
    (0.5, "in", ['0.5"', '1/2"', "½ in"]),
    (12.5, "kip", ["12.5 k", "12.5K", "12.5 KIPS"]),
    (45, "deg", ["45°", "45 degrees", "atan(1) deg", "tan^-1(1)°", "tan⁻¹(1) deg"]),
    (math.pi / 4, "rad", ["arctan(1)", "π/4 rad"]),
    (17, "", ["2*10-3", "2 x 10 - 3"]),
    (0, "", ["0", "-0.0", "zero"]),
]


@pytest.mark.parametrize(("text", "value", "unit"), [(t, v, u) for v, u, texts in NUMBERS for t in texts])
def test_likeliest_reading_of_a_number_is_the_one_meant(text, value, unit):
    first = read_number(text)[0]
    assert (first.value, first.unit.text if first.unit else "") == (pytest.approx(value), unit)


def test_decimal_mark_settles_only_the_comma_before_three_digits():
    assert [read_number("1,250", mark)[0].value for mark in ".,"] == [1250, 1.25]
    assert [read_number("0,125", mark)[0].value for mark in ".,"] == [0.125, 0.125]
    assert [read_number("1,250,000", mark)[0].value for mark in ".,"] == [1.25e6, 1.25e6]


def test_small_bare_angle_is_read_in_both_units():
    assert [r.value for r in read_number("sin(5)")] == pytest.approx([math.sin(5), math.sin(math.radians(5))])


@pytest.mark.parametrize(
    "text",
    ["", "kN", "±12", "+-12", "12 5", "12, 5", "1.2.3", "1e400", "sqrt(-1)", "A = 1, B = 2", "x = 1 or x = 2", "1 = 2"],
)
def test_number_with_no_one_meaning_is_unreadable(text):
    with pytest.raises(Unreadable):
        read_number(text)


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        ("10%", "no % sign: 10 if a percentage is asked for, and otherwise 0.1"),
        ("-2,5 per cent", "no % sign"),
        ("(46)", "Type 46 or -46."),
        ("(1,234.50)", "Type 1,234.50 or -1,234.50."),
        ("46-", "Type -46 if"),
        ("46.5− kN", "Type -46.5 kN if"),
        ("46 kN-", "Type -46 kN if"),
        *((text, "apostrophe in front") for text in ("#NAME?", "#DIV/0!", "Err:501", "###")),
        *((text, "It is a date") for text in ("3/4/2026", "04.03.2026", "2026-03-04", "2026-03-04 00:00:00", "3-Apr")),
    ],
)
def test_what_a_spreadsheet_makes_of_a_number_is_answered_with_what_to_type(text, advice):
    with pytest.raises(Unreadable) as why:
        read_number(text)
    assert advice in str(why.value)


def values_read(text, symbols=SYMBOLS):
    return [number_of(tree, VALUES | {"EA": 4.1}) for tree in read_formula(text, symbols)]


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("-½wL²", "-w*L^2/2"),
        ("Pacosθ", "P*a*cos(theta)"),
        ("atan(a/L)", "atan(a/L)"),
        ("P sin 2θ", "P*sin(2*theta)"),
        ("P sin²θ", "P*sin(theta)^2"),
        ("√3P/2", "sqrt(3)*P/2"),
        ("M₀/L + M_0/L", "2*M0/L"),
        ("w1L + w_{1}L", "2*w_1*L"),
        ("P.L/4.", "P*L/4"),
        (r"$\delta = \frac{PL^{3}}{3EI}$", "P*L^3/(3*E*I)"),
        (r"P\cdot\left(L-x\right)\sin\theta", "P*(L - x)*sin(theta)"),
        ("M(x) = wx[L − x]/2", "w*x*(L - x)/2"),
        ("1,5P", "1.5*P"),
    ],
)
def test_likeliest_reading_of_a_formula_is_the_one_meant(text, meant):
    assert values_read(text)[0] == pytest.approx(number_of(parse(meant), VALUES))


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("1/2wL^2", "w*L^2/2"),
        ("wL/2 x - w/2 x^2", "w*x*(L - x)/2"),
        ("Px^2/6EI(3L-x)", "P*x^2*(3*L - x)/(6*E*I)"),
        ("P x^2 / 6 E I (3L - x)", "P*x^2*(3*L - x)/(6*E*I)"),
        ("1/(3EI)PL^3", "P*L^3/(3*E*I)"),
        ("1/3EI PL^3", "P*L^3/(3*E*I)"),
        ("M0/L x", "M0*x/L"),
        ("asin(θ)", "a*sin(theta)"),
    ],
)
def test_ambiguous_formula_has_the_reading_meant_among_its_readings(text, meant):
    assert pytest.approx(number_of(parse(meant), VALUES)) in values_read(text)


@pytest.mark.parametrize("text", ["PL^3/3EI", "PL^3/(3EI)", "PL^3/3*EI", "wx(L-x)/2", "P/2L"])
def test_clear_formula_has_one_reading(text):
    assert len(read_formula(text, SYMBOLS)) == 1


@pytest.mark.parametrize("text", ["PL/EA", "PL/AE", "P*L/(E*A)", "P L/(A E)", "PL/E/A"])
def test_two_letter_symbol_may_be_written_as_a_product(text):
    assert values_read(text, ("P", "L", "EA"))[0] == pytest.approx(1.3 * 2.9 / 4.1)


def test_letters_of_neighbouring_symbols_are_not_joined():
    (tree,) = read_formula("EI*EA + EA EA", ("EI", "EA"))
    assert number_of(tree, {"EI": 2, "EA": 3}) == 15


PIECES = [*"0123456789+-*/^()., ='\"$\\{}_", *SYMBOLS, *"½²⁻√π°·×θ", "sin", "atan", "sqrt", "kN", "e", "999", r"\frac"]
LONG = ["(" * 149 + "1" + ")" * 149, "-" * 299 + "1", "9^" * 149 + "9", "√" * 299 + "2", "1 " * 150, "a=" * 150]
LONG += ["sin 45e8 " * 9]
LONG += ["P" * 300, r"\frac{" * 50, "½" * 300, "1" * 300, "1" + " 000" * 70, "9" * 10**6, "a=" + "1 =" * 90 + ", "]


def read_both_ways(text):
    with suppress(Unreadable):
        assert all(math.isfinite(reading.value) for reading in read_number(text))
    with suppress(Unreadable):
        for tree in read_formula(text, SYMBOLS):
            number_of(tree, VALUES)
            assert to_text(tree) and mathml(to_latex(tree))


@pytest.mark.slow
@settings(max_examples=600, deadline=2000, derandomize=True, database=None)
@given(st.text(max_size=30) | st.lists(st.sampled_from(PIECES), max_size=12).map("".join))
def test_any_text_is_read_or_unreadable(text):
    read_both_ways(text)


@pytest.mark.parametrize("text", LONG, ids=lambda text: text[:8])
def test_long_repetitive_text_is_read_or_unreadable(text):
    read_both_ways(text)
