"""Authors' expressions: read, computed and printed."""

import math
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kingpost.notation.errors import KingpostError
from kingpost.notation.evaluate import Quantity, Scope, number_of
from kingpost.notation.formulas import parse
from kingpost.notation.numbers import plain, pretty
from kingpost.notation.printing import to_latex, to_text
from kingpost.notation.prose import mathml
from kingpost.notation.tree import Call, Name, Number, apply
from kingpost.notation.typed import read_formula
from kingpost.notation.units import LENGTH, parse_unit

VALUES = {"a": 1.3, "L": 2.9, "EI": 0.7, "w_1": 2.1, "theta": 0.4}
SCOPE = Scope({"L": Quantity(6, LENGTH), "n": Quantity(3, bare=True), "m": Quantity(2, bare=True)})
SEEDED = settings(max_examples=200, deadline=None, derandomize=True, database=None)

TREES = st.recursive(
    st.sampled_from([*map(Name, VALUES), *map(Number, (2, 0.5, -3, 1250, 2e7, 1.5e-6))]),
    lambda inner: (
        st.builds(apply, st.sampled_from("+-*/^"), inner, inner)
        | st.builds(apply, st.just("neg"), inner)
        | st.builds(Call, st.sampled_from(["sqrt", "abs", "atan"]), st.tuples(inner))
    ),
    max_leaves=8,
)


@pytest.mark.slow
@SEEDED
@given(TREES)
def test_printed_text_reads_back_the_same_in_both_grammars(tree):
    text, expected = to_text(tree), pytest.approx(number_of(tree, VALUES), nan_ok=True)
    assert number_of(parse(text), VALUES) == expected
    assert number_of(read_formula(text, tuple(VALUES))[0], VALUES) == expected
    assert mathml(to_latex(tree)).startswith("<math")


@pytest.mark.parametrize(
    "text",
    ["(L < 1) == (L < 2)", "1 < L <= 7", "1 if not L > 2 else 3", "(2 kN)*(m)", "(2 m)^2", "L*1e-5/degC", '"it\'s"'],
)
def test_printed_conditions_and_units_read_back_the_same(text):
    assert parse(to_text(parse(text))) == parse(text)


@SEEDED
@given(
    st.lists(st.sampled_from([*"019+-*/^(),<' .Lm", "sin", "max", "kN", "e999", " if ", " else ", "pi"]), max_size=9)
)
def test_any_expression_has_a_value_or_a_clear_error(pieces):
    with suppress(KingpostError):
        SCOPE.evaluate(parse("".join(pieces)))


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        ("L + 500 mm", "m", 6.5),
        ("L + 1", "mm", 7000),
        ("200 GPa * 500 mm^2", "kN", 1e5),
        ("2 m * n", "m", 6),
        ("-2^2", "", -4),
        ("2^3^2", "", 512),
        ("10*sin(30 deg)", "kN", 5),
        ("n*pi", "m", 3 * math.pi),
        ("hypot(L, 8 m)", "m", 10),
        ("atan2(L, 6)", "deg", 45),
        ("1 if 0.1 + 0.2 == 0.3 else 2", "", 1),
    ],
)
def test_expression_is_measured_in_the_unit_asked_for(text, unit, value):
    assert SCOPE.measure(parse(text), parse_unit(unit)) == pytest.approx(value)


@pytest.mark.parametrize(
    ("text", "words"),
    [("2L", r"with \*"), ("L = 2", "=="), ("(L", "brackets"), ("cos(60)", "unit deg"), ("sqrt(-1)", "finite")],
)
def test_bad_expression_says_how_to_mend_it(text, words):
    with pytest.raises(KingpostError, match=words):
        SCOPE.evaluate(parse(text))


@pytest.mark.parametrize(
    ("text", "latex"),
    [
        ("w_1*L^2/8", r"\frac{w_{1}\,{L}^{2}}{8}"),
        ("a - (L - a)", r"a - \left(L - a\right)"),
        ("a*2", r"a\times 2"),
        ("2e7^2", r"{\left(2\times 10^{7}\right)}^{2}"),
        ("3 kN*m^2", r"3\,\text{kN·m²}"),
    ],
)
def test_latex_keeps_the_meaning(text, latex):
    assert to_latex(parse(text)) == latex


def test_numbers_print_to_four_figures():
    assert [plain(value) for value in (-0.0, 1234.56, 1e6, 9999999, 1.5e-5)] == [
        "0",
        "1235",
        "1000000",
        "1e7",
        "1.5e-5",
    ]
    assert pretty(-1.25e-7, decimal_mark=",") == "−1,25 × 10⁻⁷"
