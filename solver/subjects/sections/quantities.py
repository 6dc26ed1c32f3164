"""The dimensions of this topic's quantities, and the units in which its givens are printed."""

from ....notation.numbers import rounded
from ....notation.systems import system_of
from ....notation.units import FORCE, LENGTH, MOMENT, STRESS, Dimension, parse_unit
from ...describing import Amounts

AREA, FIRST_MOMENT, SECOND_MOMENT, CURVATURE = (Dimension(length=power) for power in (2, 3, 4, -1))

_HANDY = {
    FORCE: ("kN N", "kip lb"),
    LENGTH: ("m mm", "ft in"),
    MOMENT: ("kN*m N*m", "kip*ft kip*in lb*ft"),
    STRESS: ("MPa kPa", "ksi psi"),
}


def is_customary(amounts: Amounts) -> bool:
    return system_of(amounts.units.of(FORCE)) == "US"


def handy(amounts: Amounts, value: float, dimension: Dimension, choices: tuple[str, str] | None = None) -> str:
    """A given in the first of the usual SI or US units in which it is a short number, and not a small one."""
    size = value * amounts.units.of(dimension).size
    units = [parse_unit(text) for text in (choices or _HANDY[dimension])[is_customary(amounts)].split()]
    numbers = [(unit, rounded(size / unit.size, 10)) for unit in units]
    unit, number = next(((u, n) for u, n in numbers if abs(n) >= 1 and rounded(n, 5) == n), numbers[0])
    return unit.show(number, amounts.decimal_mark)


def modulus(amounts: Amounts, value: float) -> str:
    return handy(amounts, value, STRESS, ("GPa MPa", "ksi psi"))
