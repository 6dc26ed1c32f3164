"""Reading the numbers and names in a model's fields."""

import math
from collections.abc import Collection
from dataclasses import dataclass

from ..notation.documents import Entry
from ..notation.errors import KingpostError, suggest
from ..notation.evaluate import Scope
from ..notation.numbers import plain, rounded
from ..notation.tree import Call, Expression, Number, walk
from ..notation.units import ANGLE, FORCE, LENGTH, NUMBER, TEMPERATURE, Dimension, Units, parse_unit
from .model import Member

# Far beyond any structure in any units, and near enough to one that w·L⁴/EI cannot overflow.
LARGEST, SMALLEST = 1e30, 1e-30
_DEFAULT_UNITS = Units()


def read_units(entry: Entry | None) -> Units:
    if entry is None:
        return _DEFAULT_UNITS
    fields = entry.mapping(("force", "length", "temperature"))
    names = {}
    for key, dimension in (("force", FORCE), ("length", LENGTH), ("temperature", TEMPERATURE)):
        if key in fields:
            with fields[key] as field:
                unit = parse_unit(field.text())
            if unit.dimension != dimension or len(unit.factors) != 1:
                raise field.error(
                    f"'{field.text()}' is not a unit of {key}.", "Use one such as kN, kip, m, ft or degC."
                )
            names[key] = unit.text
    if names.get("length") in ("ft", "in"):
        names.setdefault("temperature", "degF")
    return Units(**names)


def known(word: str, names: Collection[str], what: str) -> str:
    if word not in names:
        mend = f"Did you mean '{word[::-1]}'?" if word[::-1] in names else suggest(word, names, what + "s")
        raise KingpostError(f"There is no {what} '{word}'.", mend)
    return word


def on_member(position: float, member: Member, units: Units) -> float:
    """The position, if it is on the member. A sloping length typed to five figures still counts as its end."""
    reach = member.axis.reach
    if not -1e-9 * reach <= position <= reach * (1 + 1e-4):
        raise KingpostError(
            f"The position {plain(position, 6)} {units.length} is off member {member.name}.",
            f"Give one from 0 to {plain(reach, 6)} {units.length}, measured from {member.ends[0]}"
            f"{', horizontally' if member.is_curved else ''}.",
        )
    return reach if position > reach * (1 - 1e-9) else max(position, 0.0)


def measured(tree: Expression, scope: Scope, units: Units, dimension: Dimension) -> float:
    """In `units`, and free of the noise that converting to them leaves."""
    if isinstance(tree, Number) and not tree.unit and units is scope.units and abs(tree.value) < LARGEST:
        return rounded(tree.value, 14)
    return rounded(scope.measure(tree, units.of(dimension)), 14)


@dataclass(slots=True)
class Reader:
    """Bare numbers are in the scope's units, and every result is in `units`."""

    scope: Scope
    units: Units

    def number(self, entry: Entry, dimension: Dimension) -> float:
        value = entry.value
        if not (isinstance(value, (float, int)) and self.units is self.scope.units):
            with entry:
                value = measured(entry.expression(), self.scope, self.units, dimension)
        if SMALLEST < abs(value) < LARGEST or not value:
            return float(value)
        if not abs(value) <= SMALLEST:
            raise entry.error(f"{entry.label} is too large.", f"Give a number under {LARGEST:g} in size.")
        # What a function leaves in place of zero, as cos(90 deg)^2 does.
        if any(isinstance(node, Call) for node in walk(entry.expression())):
            return 0.0
        raise entry.error(f"{entry.label} is too small.", f"Give zero, or a number over {SMALLEST:g} in size.")

    def positive(self, entry: Entry, dimension: Dimension) -> float:
        value = self.number(entry, dimension)
        if value <= 0:
            raise entry.error(f"{entry.label} must be more than zero.", "Give a positive value, or leave it out.")
        return value

    def degrees(self, entry: Entry) -> float:
        with entry:
            tree = entry.expression()
            return rounded(math.degrees(self.scope.measure(tree, self.units.of(ANGLE), parse_unit("deg"))))

    def word(self, entry: Entry) -> str:
        """The text, or the word held by the parameter that it names."""
        text = entry.text()
        value = self.scope.values.get(text)
        return value if isinstance(value, str) else text

    def one_of(self, entry: Entry, words: Collection[str]) -> str:
        return entry.holding(self.word(entry)).word(words)

    def whole(self, entry: Entry, least: int, most: int) -> int:
        return entry.holding(self.number(entry, NUMBER)).whole(least, most)

    def name(self, entry: Entry, names: Collection[str], what: str) -> str:
        if isinstance(entry.value, str) and entry.value in names:
            return entry.value
        with entry:
            return known(self.word(entry), names, what)

    def position(self, entry: Entry, member: Member) -> float:
        with entry:
            return on_member(self.number(entry, LENGTH), member, self.units)
