"""Chains of dimension lines, under the structure and beside it."""

import math
from itertools import pairwise

from ..notation.units import LENGTH
from .canvas import Canvas, beside
from .givens import Givens
from .plane import DOWN, LEFT, RIGHT, UP, along, between, dot, heading, reverse
from .scene import HAIR, SOLID, THIN, XY, Label, text_width
from .view import View

_SIZE = 14.0


def _measure(canvas: Canvas, a: XY, b: XY) -> None:
    if math.dist(a, b) > 20:
        canvas.arrows(HAIR, [between(a, b), a], [between(a, b), b], head=6.5)
    else:
        canvas.lines(HAIR, [a, b])
        canvas.disc(SOLID, a, 1.2)
        canvas.disc(SOLID, b, 1.2)


def _label(canvas: Canvas, text: str, a: XY, b: XY, outward: XY) -> None:
    middle = between(a, b)
    places = [
        beside(middle, side, 2.5 if outward == DOWN else 5, text, _SIZE) for side in (UP, DOWN) if outward == DOWN
    ]
    places += [beside(middle, outward, gap, text, _SIZE) for gap in (6.5, 8)]
    if not canvas.try_label(text, places, _SIZE):
        lower = beside(middle, outward, 26, text, _SIZE)
        if (
            outward == DOWN
            and canvas.free_run(middle, along(middle, DOWN, 24), 1, True) == 1
            and canvas.try_label(text, [lower], _SIZE)
        ):
            canvas.lines(HAIR, [middle, along(middle, DOWN, 23.5)])
        else:
            canvas.label(text, (), middle, _SIZE)


def _chain(canvas: Canvas, view: View, givens: Givens, axis: int, outward: XY, level: float) -> None:
    """`level` is the line's distance from the origin in the direction `outward`."""

    def on_line(coordinate: float, level: float) -> XY:
        point = view.point((coordinate, coordinate))
        return along(point, outward, level - dot(point, outward))

    stations = givens.stations(axis)
    witnesses = []
    for coordinate, places in stations:
        start, target = on_line(coordinate, level), max(map(view.point, places), key=lambda p: dot(p, outward))
        end = between(start, target, canvas.free_run(start, target))
        witnesses.append([along(start, outward, 4), end])
    canvas.lines(HAIR, *witnesses)
    named = [length for length in givens.options.lengths if length.axis == axis]
    measures = []
    for (low, _), (high, _) in pairwise(stations):
        own = next((n for n in named if givens.same_place((n.low, n.high), (low, high))), None)
        named = [length for length in named if length is not own]
        measures.append(
            (givens.amount(high - low, LENGTH, own.name if own else ""), on_line(low, level), on_line(high, level))
        )
        _measure(canvas, *measures[-1][1:])
    for text, a, b in measures:
        _label(canvas, text, a, b, outward)
    for length in named:
        level = _edge(canvas, outward) + (24 if outward == DOWN else 12)
        a, b = on_line(length.low, level), on_line(length.high, level)
        for end in (a, b):
            inner = along(end, outward, -60)
            canvas.lines(HAIR, [along(end, outward, 4), between(end, inner, canvas.free_run(end, inner, 2))])
        _measure(canvas, a, b)
        _label(canvas, givens.amount(length.high - length.low, LENGTH, length.name), a, b, outward)


def _edge(canvas: Canvas, outward: XY) -> float:
    left, _, right, bottom = canvas.extent
    return bottom if outward == DOWN else right if outward == RIGHT else -left


def draw_dimensions(canvas: Canvas, view: View, givens: Givens) -> None:
    across, upright = (len(givens.stations(axis)) > 1 for axis in (0, 1))
    bottom, middle = _edge(canvas, DOWN), view.middle[0]
    side = LEFT if _edge(canvas, LEFT) + middle < _edge(canvas, RIGHT) - middle - 8 else RIGHT
    level = _edge(canvas, side)
    if upright:
        _chain(canvas, view, givens, 1, side, level + 14)
    if across:
        _chain(canvas, view, givens, 0, DOWN, bottom + 25)


def draw_variables(canvas: Canvas, view: View, givens: Givens) -> None:
    """An arrow from the origin of each position symbol that is measured horizontally."""
    level = _edge(canvas, DOWN) + 14
    for symbol, name in givens.options.variables:
        member = view.structure.members[name]
        first, last = view.point(member.axis.start), view.point(member.axis.end)
        if member.is_curved or abs(first[1] - last[1]) < 1e-6:
            origin, forward = (first[0], level), heading((first[0], 0), (last[0], 0))
            canvas.lines(HAIR, [along(origin, reverse(DOWN), 8), along(origin, DOWN, 5)])
            canvas.arrows(THIN, [origin, along(origin, forward, 36)])
            canvas.put(Label(symbol, along(origin, forward, 41 + text_width(symbol, 15) / 2), italic=True))
