"""A hand method's arrow: the bar that it belongs to, what is written beside it, and how it is put in words."""

import math
from functools import lru_cache
from operator import mul, sub

from ..notation.numbers import listed, pretty, rounded
from ..notation.units import FORCE, MOMENT, Units
from ..solver.geometry import Vector
from ..solver.methods.sketches import Arrow
from ..solver.model import Member, Structure
from .lettering import as_symbol, spelled
from .notes import WAYS


def cosine(a: Vector, b: Vector) -> float:
    """Zero if either is a couple's, which has no direction."""
    return sum(map(mul, a, b)) / (math.hypot(*a) * math.hypot(*b) or 1)


def names(arrow: Arrow, member: Member) -> bool:
    return arrow.symbol.partition("_")[2] in (member.name, "".join(member.ends), "".join(reversed(member.ends)))


def span_from(member: Member, node: str) -> Vector:
    """From that end to the other."""
    start, end = (member.axis.start, member.axis.end)[:: 1 if member.ends[0] == node else -1]
    return tuple(map(sub, end, start))


def bar_of(structure: Structure, node: str, arrow: Arrow) -> Member | None:
    """The bar that an arrow at a joint lies along. It may point at the pin, so of two in line its symbol decides."""
    bars = [(cosine(span_from(m, node), arrow.direction), m) for m in structure.members_at(node) if m.is_bar]
    in_line = [pair for pair in bars if abs(pair[0]) > 0.9999]
    return max(in_line, key=lambda pair: (names(arrow, pair[1]), pair[0]))[1] if in_line else None


def _value(arrow: Arrow, units: Units, decimal_mark: str) -> str:
    if arrow.value is None:
        return ""
    # Without its noise, a value that ends in a half rounds the same way everywhere.
    text = units.of(FORCE if arrow.direction else MOMENT).show(rounded(arrow.value, 10), decimal_mark, 4)
    return f" = {text}" if arrow.symbol else text


def arrow_label(arrow: Arrow, units: Units, decimal_mark: str) -> str:
    return (as_symbol(arrow.symbol) if arrow.symbol else "") + _value(arrow, units, decimal_mark)


@lru_cache(maxsize=256)
def way_in_words(direction: Vector, decimal_mark: str) -> str:
    size = math.hypot(*direction)
    unit = [round(part / size, 9) for part in direction]
    if len(unit) == 3:
        return f"along ({'; '.join(pretty(round(part, 3), 3, decimal_mark) for part in unit)})"
    x, y = unit
    way = listed(WAYS[axis][part < 0] for axis, part in ((1, y), (0, x)) if part)
    slope = pretty(math.degrees(math.atan2(abs(y), abs(x))), 4, decimal_mark)
    return f"{way} at {slope}° to the horizontal" if x and y else way


def arrow_in_words(arrow: Arrow, units: Units, decimal_mark: str) -> str:
    """Such as 'A_y = 12.5 kN, drawn upward'."""
    way = way_in_words(arrow.direction, decimal_mark) if arrow.direction else f"{'anti' * (arrow.turn > 0)}clockwise"
    return f"{spelled(arrow.symbol)}{_value(arrow, units, decimal_mark)}, drawn {way}"
