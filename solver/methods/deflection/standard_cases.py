"""The table of standard cases: EI times the slope and the deflection of a cantilever and of a simple span.

Loads and deflections are downward, and a slope is that of the deflection along x. On a cantilever, x and a run from
the wall, and a couple bends it down. On a span they run from one support, b is L − a, and a couple sags the part
before it.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from operator import add, mul, sub, truediv

from ....notation.formulas import parse
from ....notation.tree import Expression, Name, Number, Operation
from ..terms import Term, constant

_OPERATIONS = {"+": add, "-": sub, "*": mul, "/": truediv}


@dataclass(frozen=True)
class Row:
    """Formulas that hold `where` says, as in 'x=0 a=L/2'. Either may be left to a later, more general row."""

    where: str
    slope: str = ""
    deflection: str = ""


# The spread loads lie between the wall and a. The triangle's peak is at the wall.
CANTILEVER = {
    "point": (
        Row("x=a", "P*a^2/2", "P*a^3/3"),
        Row("x<a", "P*x*(2*a - x)/2", "P*x^2*(3*a - x)/6"),
        Row("x>a", "P*a^2/2", "P*a^2*(3*x - a)/6"),
    ),
    "couple": (Row("x=a", "M*a", "M*a^2/2"), Row("x<a", "M*x", "M*x^2/2"), Row("x>a", "M*a", "M*a*(2*x - a)/2")),
    "uniform": (
        Row("x=a", "w*a^3/6", "w*a^4/8"),
        Row("x<a", "w*x*(3*a^2 - 3*a*x + x^2)/6", "w*x^2*(6*a^2 - 4*a*x + x^2)/24"),
        Row("x>a", "w*a^3/6", "w*a^3*(4*x - a)/24"),
    ),
    "triangular": (
        Row("x=a", "w*a^3/24", "w*a^4/30"),
        Row("x<a", "w*x*(4*a^3 - 6*a^2*x + 4*a*x^2 - x^3)/(24*a)", "w*x^2*(10*a^3 - 10*a^2*x + 5*a*x^2 - x^3)/(120*a)"),
        Row("x>a", "w*a^3/24", "w*a^3*(5*x - a)/120"),
    ),
}
# The spread loads lie between a and L. The triangle's peak is at L. Past a point load or a couple, turn the span round.
SPAN = {
    "point": (
        Row("a=L/2 x=0", "P*L^2/16"),
        Row("a=L/2 x=a", "0", "P*L^3/48"),
        Row("x=0", "P*a*b*(L + b)/(6*L)"),
        Row("x=a", "P*a*b*(b - a)/(3*L)", "P*a^2*b^2/(3*L)"),
        Row("x=L/2", "", "P*b*(3*L^2 - 4*b^2)/48"),
        Row("", "P*b*(L^2 - b^2 - 3*x^2)/(6*L)", "P*b*x*(L^2 - b^2 - x^2)/(6*L)"),
    ),
    "couple": (
        Row("a=L x=0", "M*L/6"),
        Row("a=L x=L", "-M*L/3"),
        Row("a=L x=L/2", "M*L/24", "M*L^2/16"),
        Row("a=L", "M*(L^2 - 3*x^2)/(6*L)", "M*x*(L^2 - x^2)/(6*L)"),
        Row("x=0", "M*(L^2 - 3*b^2)/(6*L)"),
        Row("", "M*(L^2 - 3*b^2 - 3*x^2)/(6*L)", "M*x*(L^2 - 3*b^2 - x^2)/(6*L)"),
    ),
    "uniform": (
        Row("a=0 x=0", "w*L^3/24"),
        Row("a=0 x=L", "-w*L^3/24"),
        Row("a=0 x=L/2", "0", "5*w*L^4/384"),
        Row("a=0", "w*(L^3 - 6*L*x^2 + 4*x^3)/24", "w*x*(L^3 - 2*L*x^2 + x^3)/24"),
        Row("x=0", "w*b^2*(2*L^2 - b^2)/(24*L)"),
        Row("x=L", "-w*b^2*(2*L - b)^2/(24*L)"),
        Row(
            "x>a",
            "w*b^2*(2*L^2 - b^2 - 6*x^2)/(24*L) + w*(x - a)^3/6",
            "w*b^2*x*(2*L^2 - b^2 - 2*x^2)/(24*L) + w*(x - a)^4/24",
        ),
        Row("", "w*b^2*(2*L^2 - b^2 - 6*x^2)/(24*L)", "w*b^2*x*(2*L^2 - b^2 - 2*x^2)/(24*L)"),
    ),
    "triangular": (
        Row("a=0 x=0", "7*w*L^3/360"),
        Row("a=0 x=L", "-w*L^3/45"),
        Row("a=0 x=L/2", "", "5*w*L^4/768"),
        Row("a=0", "w*(7*L^4 - 30*L^2*x^2 + 15*x^4)/(360*L)", "w*x*(7*L^4 - 10*L^2*x^2 + 3*x^4)/(360*L)"),
        Row(
            "x>a",
            "w*b^2*(10*L^2 - 3*b^2 - 30*x^2)/(360*L) + w*(x - a)^4/(24*b)",
            "w*b^2*x*(10*L^2 - 3*b^2 - 10*x^2)/(360*L) + w*(x - a)^5/(120*b)",
        ),
        Row("", "w*b^2*(10*L^2 - 3*b^2 - 30*x^2)/(360*L)", "w*b^2*x*(10*L^2 - 3*b^2 - 10*x^2)/(360*L)"),
    ),
}


def worked_out(formula: Expression, symbols: Mapping[str, Term]) -> Term:
    match formula:
        case Name(name):
            return symbols[name]
        case Operation("neg", (operand,)):
            return -worked_out(operand, symbols)
        case Operation("^", (base, Number(power))):
            return worked_out(base, symbols) ** int(power)
        case Operation(operator, (left, right)):
            return _OPERATIONS[operator](worked_out(left, symbols), worked_out(right, symbols))
    assert isinstance(formula, Number)
    return constant(formula.value)


def _holds(where: str, lengths: Mapping[str, float]) -> bool:
    sizes = {**lengths, "0": 0.0, "L/2": lengths["L"] / 2}
    for condition in where.split():
        left, right = sizes[condition[0]], sizes[condition[2:]]
        is_equal = math.isclose(left, right, abs_tol=1e-8 * sizes["L"])
        if condition[1] != ("=" if is_equal else "<" if left < right else ">"):
            return False
    return True


def formula_for(rows: Sequence[Row], is_slope: bool, lengths: Mapping[str, float]) -> Expression:
    """The first that holds with these values of L, a, b and x."""
    formulas = (row.slope if is_slope else row.deflection for row in rows if _holds(row.where, lengths))
    return parse(next(formula for formula in formulas if formula))
