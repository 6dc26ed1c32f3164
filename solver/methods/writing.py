"""Words and numbers for the page: numbers to four figures or, on a page that is in symbols, as fractions of those."""

from collections.abc import Iterable, Sequence

from ...notation.numbers import pretty, rounded
from ...notation.printing import to_latex
from ...notation.symbols import SymbolUnit, monomial
from ...notation.systems import counterpart, system_of
from ...notation.tree import Number
from ...notation.units import FORCE, LENGTH, Dimension, Unit, parse_unit
from .terms import Slip, Term, size_of, total
from .working import Working

# The label of a check that compares two ways to one value.
DIFFERENCE = r"\text{difference}"


def opened(text: str) -> str:
    """As it begins a sentence. Letters further on keep their case."""
    return text[:1].upper() + text[1:]


def the_point(place: str) -> str:
    """A place as a noun: 'C', or 'the point 2 m from A'."""
    return f"the point {place}" if " " in place else place


def with_sizes_added(slip: Slip, terms: Sequence[Term]) -> Term:
    """Their sum. Where their signs differ, a student who makes the slip adds their sizes."""
    whole = total(terms)
    if len({term.value > 0 for term in terms if term.value}) < 2:
        return whole
    return whole.slipping(slip, total(map(size_of, terms)) * (1 if whole.value > 0 else -1))


def small_unit(work: Working, unit: str = "mm") -> Unit:
    return counterpart(parse_unit(unit), system_of(work.units.of(FORCE)))


def cell(work: Working, value: float, dimension: Dimension, unit: Unit | None = None) -> str:
    own = work.units.of(dimension)
    if isinstance(own, SymbolUnit):
        return own.show(value, work.decimal_mark)
    return pretty(rounded(value * own.size / (unit or own).size, 10), 4, work.decimal_mark)


def column(work: Working, text: str, dimension: Dimension, unit: Unit | None = None) -> str:
    """A heading, with the unit of the cells under it."""
    own = work.units.of(dimension)
    return text if isinstance(own, SymbolUnit) or not own.factors else f"{text} ({(unit or own).symbol})"


def latex_of(work: Working, value: float, dimension: Dimension) -> str:
    unit = work.units.of(dimension)
    tree = monomial(value, unit.powers) if isinstance(unit, SymbolUnit) else Number(rounded(value, 10))
    return to_latex(tree, 4, work.decimal_mark)


def times(work: Working, size: float, dimension: Dimension, body: str, divisor: int = 1) -> str:
    """A positive size times some LaTeX, over a whole number."""
    if isinstance(work.units.of(dimension), SymbolUnit):
        size, divisor = size / divisor, 1
    number = latex_of(work, size, dimension)
    text = body if number == "1" and body else rf"{number}\,{body}" if body else number
    return text if divisor == 1 else rf"\frac{{{text}}}{{{divisor}}}"


def summed(terms: Iterable[tuple[float, str]]) -> str:
    """Each term is a number that gives its sign, and the LaTeX of its size. One whose number is zero is left out."""
    text = "".join(f" {'+' if sign > 0 else '-'} {size}" for sign, size in terms if sign)
    return "-" + text[3:] if text.startswith(" -") else text[3:] or "0"


def polynomial(work: Working, coefficients: Sequence[float], dimension: Dimension) -> str:
    """In x, lowest power first. The whole has that dimension."""
    bodies = ("", "x", *(f"x^{power}" for power in range(2, len(coefficients))))
    return summed(
        (value, times(work, abs(value), dimension.times(LENGTH, -power), body))
        for power, (value, body) in enumerate(zip(coefficients, bodies, strict=False))
    )
