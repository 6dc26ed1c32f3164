"""What is written beside a hand method's arrow, and how it is put in words."""

import math

from ..notation.numbers import listed, pretty, rounded
from ..notation.units import FORCE, MOMENT, Units
from ..solver.geometry import Vector
from ..solver.methods.sketches import Arrow
from .lettering import as_symbol, spelled
from .notes import WAYS


def _value(arrow: Arrow, units: Units, decimal_mark: str) -> str:
    if arrow.value is None:
        return ""
    # Without its noise, a value that ends in a half rounds the same way everywhere.
    text = units.of(FORCE if arrow.direction else MOMENT).show(rounded(arrow.value, 10), decimal_mark, 4)
    return f" = {text}" if arrow.symbol else text


def arrow_label(arrow: Arrow, units: Units, decimal_mark: str) -> str:
    return (as_symbol(arrow.symbol) if arrow.symbol else "") + _value(arrow, units, decimal_mark)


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
