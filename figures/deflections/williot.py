"""Williot's displacement diagram, with Mohr's figure of the truss turned through a right angle."""

import math
from functools import partial

from ...notation.numbers import listed, nice, pretty
from ...solver.geometry import Vector
from ...solver.methods.deflection.drawings import Williot
from ..canvas import Canvas, around, beside
from ..givens import Options
from ..legend import draw_notes
from ..plane import RIGHT, heading
from ..scene import BOLD, DOTTED, MEDIUM, SOLID, THIN, WHITE, XY, Pen, Scene
from ..view import least_crowded

_TURNED = Pen(1.1, "#888")
_WIDTH, _HEIGHT = 300.0, 300.0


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
    length, (x, _, _, y) = nice(70 / scale), canvas.extent
    start, end = (x, y + 18), (x + scale * length, y + 18)
    canvas.lines(MEDIUM, [start, end], *([(at[0], at[1] - 4), (at[0], at[1] + 4)] for at in (start, end)))
    text = f"{pretty(length, 3, options.decimal_mark)} {sketch.unit}"
    canvas.write(text, beside(end, RIGHT, 7, text, 14), 14)
    notes = "Thick lines are changes of length, and dotted lines are square to the bars."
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
