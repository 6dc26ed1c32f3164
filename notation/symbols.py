"""Units made of a question's own symbols, in which a length is L/2 and a moment is wL²/8."""

import math
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, lru_cache

from .numbers import SUPERSCRIPTS, pretty, rounded
from .tree import Expression, Name, Number, apply
from .units import Dimension, Unit, Units

Powers = tuple[tuple[str, int], ...]


def fraction_of(value: float) -> Fraction | None:
    """The simple fraction that the value is, or that it was before it was rounded to four figures."""
    exact, near = Fraction(value).limit_denominator(200_000), Fraction(value).limit_denominator(48)
    if rounded(value, 4) == value and rounded(float(near), 4) == value:
        return near
    return (
        exact
        if math.isclose(exact, value, rel_tol=1e-10) and (exact.denominator < 20_000 or abs(exact) < 0.1)
        else None
    )


def _product(number: float, powers: Powers) -> Expression:
    factors: list[Expression] = [Number(number)] if number != 1 or not powers else []
    factors += [Name(name) if power == 1 else apply("^", Name(name), Number(power)) for name, power in powers]
    tree = factors[0]
    for factor in factors[1:]:
        tree = apply("*", tree, factor)
    return tree


def _parts(number: float, powers: Powers) -> tuple[tuple[float, Powers], tuple[float, Powers]]:
    """The size's number and symbols above the line, and those under it."""
    fraction = fraction_of(abs(number))
    above, below = (fraction.numerator, fraction.denominator) if fraction else (rounded(abs(number), 4), 1)
    return (above, tuple(p for p in powers if p[1] > 0)), (below, tuple((n, -p) for n, p in powers if p < 0))


def monomial(number: float, powers: Powers) -> Expression:
    """The number times those powers, as one fraction."""
    if not number:
        return Number(0)
    above, below = _parts(number, powers)
    tree = _product(*above) if below == (1, ()) else apply("/", _product(*above), _product(*below))
    return apply("neg", tree) if number < 0 else tree


@dataclass(frozen=True)
class SymbolUnit(Unit):
    powers: Powers = ()

    @cached_property
    def symbol(self) -> str:
        return self.show(1)

    def show(self, number: float, decimal_mark: str = ".", figures: int | None = None) -> str:
        def written(size: float, powers: Powers) -> str:
            symbols = "".join(name + str(power).translate(SUPERSCRIPTS) * (power != 1) for name, power in powers)
            return ("" if size == 1 and symbols else pretty(size, 7, decimal_mark)) + symbols

        if not number:
            return "0"
        above, below = (written(*part) for part in _parts(number, self.powers))
        return "−" * (number < 0) + above + ("" if below == "1" else f"/{below}")


@dataclass(frozen=True)
class SymbolUnits(Units):
    """The unit of length is the `span`, and that of the load's own kind is the `load`. Each is a name and an SI size.

    `load_length` is the power of length in the load's dimension: 0 for a force, -1 for a spread load, 1 for a couple.
    """

    span: tuple[str, float] = ("L", 1.0)
    load: tuple[str, float] = ("P", 1.0)
    load_length: int = 0

    @property
    def plain(self) -> Units:
        return Units(self.force, self.length, self.temperature)

    def of(self, dimension: Dimension) -> Unit:
        return _unit_of(self, dimension)


@lru_cache(maxsize=1024)
def _unit_of(units: SymbolUnits, dimension: Dimension) -> Unit:
    plain = units.plain.of(dimension)
    if (
        dimension.temperature
        or not (dimension.force or dimension.length)
        or dimension.force % 1
        or dimension.length % 1
    ):
        return plain
    loads, spans = int(dimension.force), int(dimension.length - dimension.force * units.load_length)
    powers = tuple(pair for pair in ((units.load[0], loads), (units.span[0], spans)) if pair[1])
    return SymbolUnit(plain.factors, units.load[1] ** loads * units.span[1] ** spans, plain.dimension, powers)
