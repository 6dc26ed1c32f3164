"""Williot's displacement diagram, with Mohr's figure of the truss turned through a right angle."""

import math
from collections.abc import Iterator
from functools import partial
from itertools import product

from ...notation.numbers import listed, nice, pretty
from ...solver.geometry import Vector
from ...solver.methods.deflection.drawings import Williot
from ..canvas import Canvas, around, beside, off_line
from ..givens import Options
from ..legend import draw_notes
from ..lettering import as_symbol
from ..plane import RIGHT, between, distance_to_segment, heading, left_of, reverse
from ..scene import BOLD, DOTTED, MEDIUM, SOLID, THIN, WHITE, XY, Pen, Scene
from ..view import least_crowded

_TURNED = Pen(1.1, "#888")
_WIDTH, _HEIGHT, _SIZE = 300.0, 300.0, 13.0


def _beside(text: str, a: XY, b: XY, others: list[tuple[XY, XY]]) -> Iterator[XY]:
    """Places along a line that are plainly nearer to it than to any other."""
    normal = left_of(heading(a, b))
    for share, way in product((0.5, 0.35, 0.65, 0.2, 0.8), (normal, reverse(normal))):
        place = off_line(between(a, b, share), way, 4.5, text, _SIZE)
        reach = distance_to_segment(place, a, b)
        if all(reach < 0.8 * distance_to_segment(place, c, d) for c, d in others):
            yield place


def _label_lines(canvas: Canvas, lines: list[tuple[str, XY, XY]]) -> None:
    """A line that is too short to see has no name. The shortest have least choice, so they go first."""
    seen = sorted((line for line in lines if math.dist(*line[1:]) > 5), key=lambda line: math.dist(*line[1:]))
    for text, a, b in seen:
        others = [(c, d) for other, c, d in seen if other != text]
        if not canvas.try_label(text, _beside(text, a, b, others), _SIZE, side_gap=1.5):
            # The leader goes to a part of the line that no other lies on.
            spots = (between(a, b, share) for share in (0.5, 0.3, 0.7, 0.15, 0.85))
            spot = max(spots, key=lambda at: min([6.0, *(distance_to_segment(at, c, d) for c, d in others)]))
            canvas.label(text, (), spot, _SIZE)


def _draw(sketch: Williot, options: Options, zoom: float) -> Canvas:
    places = [*sketch.points.values(), *sketch.turned.values(), *(place for leg in sketch.legs for place in leg)]
    (left, right), (low, high) = ((min(values), max(values)) for values in zip(*places, strict=True))
    scale, canvas = zoom / (max((right - left) / _WIDTH, (high - low) / _HEIGHT) or 1), Canvas()

    def point(place: Vector) -> XY:
        return scale * place[0], -scale * place[1]

    canvas.lines(_TURNED, *([point(sketch.turned[end]) for end in bar] for bar in sketch.bars if sketch.turned))
    canvas.lines(DOTTED, *([point(corner), point(end)] for _, corner, end in sketch.legs))
    canvas.lines(BOLD, *([point(start), point(corner)] for start, corner, _ in sketch.legs))
    for node in sketch.asked:
        tail, tip = point(sketch.turned.get(node, (0.0, 0.0))), point(sketch.points[node])
        if math.dist(tail, tip) > 3:
            canvas.arrows(THIN, [tail, tip], head=9)
    names: dict[XY, list[str]] = {}
    for own, mark, pen in ((sketch.turned, "′′", WHITE), (sketch.points, "′", SOLID)):
        for node, place in own.items():
            canvas.disc(pen, point(place), 2.6)
            near = next((other for other in names if math.dist(other, point(place)) < 1.5), point(place))
            names.setdefault(near, []).insert(0, node + mark)
    middle = point(((left + right) / 2, (low + high) / 2))
    for place, own in names.items():
        text = ", ".join(own)
        canvas.label(text, around(place, heading(middle, place), (5, 9), text), place, italic=True)
    legs = [(name, *map(point, leg)) for name, leg in zip(sketch.names, sketch.legs, strict=True)]
    lines = [(as_symbol(f"e_{name}"), start, corner) for name, start, corner, _ in legs]
    _label_lines(canvas, lines + [(f"⊥{name}", corner, end) for name, _, corner, end in legs])
    length, (x, _, _, y) = nice(70 / scale), canvas.extent
    start, end = (x, y + 18), (x + scale * length, y + 18)
    canvas.lines(MEDIUM, [start, end], *([(at[0], at[1] - 4), (at[0], at[1] + 4)] for at in (start, end)))
    text = f"{pretty(length, 3, options.decimal_mark)} {sketch.unit}"
    canvas.write(text, beside(end, RIGHT, 7, text, 14), 14)
    notes = "Each thick line is a bar's change of length, e. The dotted line from its end is square (⊥) to that bar."
    mohr = " The grey truss is Mohr's figure. A joint's true movement runs from its ′′ point to its ′ point."
    draw_notes(canvas, [notes + mohr * bool(sketch.turned)])
    return canvas


def draw_williot(sketch: Williot, options: Options) -> Scene:
    mark, words = options.decimal_mark, f"With x to the right and y up, the points are, in {sketch.unit}:"
    places = (
        f"{node}{primes} ({pretty(x, 4, mark)}; {pretty(y, 4, mark)})"
        for own, primes in ((sketch.points, "′"), (sketch.turned, "′′"))
        for node, (x, y) in own.items()
    )
    title = "The Williot-Mohr diagram" if sketch.turned else "The Williot diagram"
    return least_crowded(partial(_draw, sketch, options), 620).scene(title, f"{words} {listed(places)}.")
