"""Dimensions, the table of units, and the reading of a unit as engineers write it."""

import math
import re
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

from .errors import KingpostError
from .numbers import SUPERSCRIPTS, given_figures, pretty


class Dimension(NamedTuple):
    """Powers of the base quantities. Angle is tracked, to tell degrees from bare numbers, but never has to agree."""

    force: float = 0
    length: float = 0
    temperature: float = 0
    angle: float = 0

    def times(self, other: "Dimension", power: float = 1) -> "Dimension":
        return _times(self, other, power)

    def agrees(self, other: "Dimension") -> bool:
        return self is other or self[:3] == other[:3]

    @property
    def name(self) -> str:
        powers = " × ".join(f"{base}^{power:g}" for base, power in zip(self._fields, self, strict=True) if power)
        return _NAMES.get(self) or _NAMES.get(self._replace(angle=0)) or f"a quantity of {powers}"


@lru_cache(maxsize=1024)
def _times(first: Dimension, second: Dimension, power: float) -> Dimension:
    return Dimension(*(round(mine + power * theirs, 9) for mine, theirs in zip(first, second, strict=True)))


NUMBER = Dimension()
FORCE = Dimension(force=1)
LENGTH = Dimension(length=1)
MOMENT = Dimension(1, 1)
INTENSITY = Dimension(1, -1)
STRESS = Dimension(1, -2)
RIGIDITY = Dimension(1, 2)
TEMPERATURE = Dimension(temperature=1)
EXPANSION = Dimension(temperature=-1)
ANGLE = Dimension(angle=1)

_NAMES = {
    NUMBER: "a pure number",
    FORCE: "a force",
    LENGTH: "a length",
    MOMENT: "a moment",
    INTENSITY: "a force per length",
    STRESS: "a stress",
    RIGIDITY: "a flexural rigidity",
    TEMPERATURE: "a temperature change",
    EXPANSION: "an expansion coefficient",
    ANGLE: "an angle",
    Dimension(length=2): "an area",
    Dimension(length=4): "a second moment of area",
}

_POUND, _INCH, _FOOT = 4.4482216152605, 0.0254, 0.3048

# Sizes are in newtons, metres, kelvins and radians.
ATOMS: dict[str, tuple[float, Dimension]] = {
    "N": (1, FORCE),
    "kN": (1e3, FORCE),
    "MN": (1e6, FORCE),
    "lb": (_POUND, FORCE),
    "kip": (1e3 * _POUND, FORCE),
    "mm": (1e-3, LENGTH),
    "cm": (1e-2, LENGTH),
    "m": (1, LENGTH),
    "km": (1e3, LENGTH),
    "in": (_INCH, LENGTH),
    "ft": (_FOOT, LENGTH),
    "Pa": (1, STRESS),
    "kPa": (1e3, STRESS),
    "MPa": (1e6, STRESS),
    "GPa": (1e9, STRESS),
    "psi": (_POUND / _INCH**2, STRESS),
    "ksi": (1e3 * _POUND / _INCH**2, STRESS),
    "psf": (_POUND / _FOOT**2, STRESS),
    "ksf": (1e3 * _POUND / _FOOT**2, STRESS),
    "plf": (_POUND / _FOOT, INTENSITY),
    "klf": (1e3 * _POUND / _FOOT, INTENSITY),
    "J": (1, MOMENT),
    "kJ": (1e3, MOMENT),
    "degC": (1, TEMPERATURE),
    "degF": (5 / 9, TEMPERATURE),
    "K": (1, TEMPERATURE),
    "rad": (1, ANGLE),
    "mrad": (1e-3, ANGLE),
    "deg": (math.pi / 180, ANGLE),
    "microstrain": (1e-6, NUMBER),
}
_SPELLINGS = {
    "N": "newton newtons",
    "kN": "kilonewton kilonewtons",
    "MN": "meganewton meganewtons",
    "J": "joule joules",
    "MPa": "megapascal megapascals",
    "cm": "centimetre centimetres centimeter centimeters",
    "lb": "lbs lbf pound pounds",
    "kip": "kips k",
    "mm": "millimetre millimetres millimeter millimeters",
    "m": "metre metres meter meters",
    "in": "inch inches",
    "ft": "foot feet",
    "degC": "°C",
    "degF": "°F",
    "rad": "radian radians rads",
    "deg": "° degree degrees",
    "microstrain": "microstrains µε με",
}
ALIASES = {atom: atom for atom in ATOMS} | {word: atom for atom, words in _SPELLINGS.items() for word in words.split()}
_ANY_CASE = {word.lower(): atom for word, atom in ALIASES.items() if word not in ("K", "MN")}
_SYMBOLS = {"degC": "°C", "degF": "°F", "deg": "°", "microstrain": "µε"}
FROM_SUPERSCRIPTS = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
_FACTOR = re.compile(r"([A-Za-z°µμε]+)(?:\^\(?(-?\d{1,2})\)?|(-?\d))?|([/()])|[\s*.·⋅•×-]+")


@dataclass(frozen=True)
class Unit:
    """A product of powers of named units."""

    factors: tuple[tuple[str, float], ...]
    size: float
    dimension: Dimension

    @cached_property
    def text(self) -> str:
        """As it is typed: kN*m^2."""
        return self._joined("*", typed=True)

    @cached_property
    def symbol(self) -> str:
        """As it is printed: kN·m²."""
        return self._joined("·", typed=False)

    def show(self, number: float, decimal_mark: str = ".", figures: int | None = None) -> str:
        """A number that is already in this unit, printed with it."""
        text = pretty(number, figures or given_figures(number), decimal_mark)
        symbol = self.symbol.removeprefix("1")
        return f"{text}{'' if symbol in ('', '°') else ' '}{symbol}"

    def _joined(self, times: str, typed: bool) -> str:
        def factor(atom: str, power: float) -> str:
            name = atom if typed else _SYMBOLS.get(atom, atom)
            if power == 1:
                return name
            return f"{name}^{power:g}" if typed or power % 1 else name + f"{power:g}".translate(SUPERSCRIPTS)

        above = times.join(factor(atom, power) for atom, power in self.factors if power > 0)
        below = "".join("/" + factor(atom, -power) for atom, power in self.factors if power < 0)
        return (above or ("1" if below else "")) + below


@lru_cache(maxsize=1024)
def product(factors: tuple[tuple[str, float], ...]) -> Unit:
    size, dimension = 1.0, NUMBER
    for atom, power in factors:
        size *= ATOMS[atom][0] ** power
        dimension = dimension.times(ATOMS[atom][1], power)
    return Unit(tuple(factor for factor in factors if factor[1]), size, dimension)


def _atoms(word: str) -> list[str] | None:
    """One unit, or a force and a length run together, as in kNm and ftlb. The exact case is tried first."""
    for table, text in ((ALIASES, word), (_ANY_CASE, word.lower())):
        if text in table:
            return [table[text]]
        for cut in range(len(text) - 1, 0, -1):
            pair = [table.get(text[:cut], ""), table.get(text[cut:], "")]
            # mN is a millinewton to some and a metre-newton to others, so only feet and inches may lead.
            ordered = pair[::-1] if pair[0] in ("ft", "in") else pair
            if all(pair) and [ATOMS[atom][1] for atom in ordered] == [FORCE, LENGTH]:
                return pair
    return None


@lru_cache(maxsize=1024)
def parse_unit(text: str) -> Unit:
    """Read kN*m, kNm, kN-m, kN.m, N/mm2, N/mm² and the like. A slash divides by the next name or bracket."""
    unknown = KingpostError(f"'{text}' is not a known unit.", "Write units such as kN, m, kN*m, kN/m, MPa, kip or ft.")
    source = re.sub(r"^1\s*(?=/|$)", "", text.strip().translate(FROM_SUPERSCRIPTS).replace("**", "^"))
    source = re.sub(r"\bper\b", "/", source).replace(" x ", "*")
    source = re.sub(r"(?i)\b(kilo|mega|milli)[ -]", r"\1", re.sub(r"(?:deg(?:rees?)?|°) ?(?=[CF]\b)", "deg", source))
    factors: list[tuple[str, float]] = []
    position, divide, bracket = 0, False, 0
    while position < len(source):
        match = _FACTOR.match(source, position)
        if not match or len(factors) > 6:
            raise unknown
        position = match.end()
        if match[1]:
            atoms = _atoms(match[1])
            power = int(match[2] or match[3] or 1)
            if atoms is None or not 0 < abs(power) <= 6:
                raise unknown
            sign = (-1 if divide else 1) * (bracket or 1)
            factors += [(atom, sign) for atom in atoms[:-1]] + [(atoms[-1], sign * power)]
            divide = False
        elif match[4] == "/" and not divide:
            divide = True
        elif match[4] == "(" and not bracket:
            bracket, divide = -1 if divide else 1, False
        elif match[4] == ")" and bracket:
            bracket = 0
        elif match[4]:
            raise unknown
    if divide or bracket or (source and not factors):
        raise unknown
    # Kelvins and kips share a letter; only the kip is ever multiplied by a length.
    if any(atom in ("ft", "in") for atom, _ in factors):
        factors = [("kip" if atom == "K" and power > 0 else atom, power) for atom, power in factors]
    return product(tuple(factors))


@dataclass(frozen=True)
class Units:
    """The units in which bare numbers are read."""

    force: str = "kN"
    length: str = "m"
    temperature: str = "degC"

    def of(self, dimension: Dimension) -> Unit:
        return _unit_of(self.force, self.length, self.temperature, dimension)


@lru_cache(maxsize=1024)
def _unit_of(force: str, length: str, temperature: str, dimension: Dimension) -> Unit:
    if dimension == ANGLE:
        return product((("rad", 1),))
    return product(tuple(zip((force, length, temperature), dimension, strict=False)))
