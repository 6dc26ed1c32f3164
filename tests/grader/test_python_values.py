from decimal import Decimal
from fractions import Fraction

import numpy as np
import pint
import pytest
import sympy as sp

from helpers import EVERY_KIND, marked
from kingpost.grader.python_values import as_text

w, L = sp.symbols("w L", positive=True)
UNITS = pint.UnitRegistry()


class Awkward:
    def __str__(self):
        raise RuntimeError


@pytest.mark.parametrize(
    ("part", "value"),
    [
        *(("R", value) for value in (-12.5, np.float32(-12.5), np.array(-12.5), np.array([[-12.5]]), "-12500 N")),
        *(("R", value) for value in (Fraction(-25, 2), Decimal("-12.5"), sp.Rational(-25, 2), -12500 * UNITS.N)),
        ("R", sp.solve(2 * sp.Symbol("R") + 25)),
        ("F", -w * L**2 / 8),
        ("F", -0.125 * w * sp.Abs(L - w) ** 0 * sp.sqrt(L**4)),
        ("F", sp.Eq(sp.Symbol("M"), -1e-5 * w * (12500 * L**2))),
        ("n", np.int64(3)),
        ("s", {"CD", "AB"}),
        ("s", np.array(["AB", "CD"])),
    ],
)
def test_a_right_value_of_any_type_is_right(part, value):
    assert marked(EVERY_KIND, part, as_text(value))["status"] == "correct"


@pytest.mark.parametrize("value", [float("nan"), np.inf, True, 1j, (12, 5), print, {"R": 1}, 10**400, Awkward(), []])
def test_what_is_not_a_number_is_unreadable(value):
    assert marked(EVERY_KIND, "R", as_text(value))["status"] == "unreadable"


def test_nothing_is_blank_and_an_empty_list_is_none():
    assert [as_text(value) for value in (None, ..., [..., ...], [])] == ["", "", "", "none"]


def test_a_matrix_is_read_row_by_row():
    assert as_text(sp.Matrix([[1, 2], [3, 4]])) == as_text(np.array([[1, 2], [3, 4.0]])) == "[1 | 2 | 3 | 4]"
    assert as_text(np.array([1, 2]) * UNITS.kN * UNITS.m) == "[1 kN*m | 2 kN*m]"
