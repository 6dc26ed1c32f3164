"""The ground, pins, arrows and letters that the figures of statics share."""

import math
from functools import partial
from itertools import chain

from ..canvas import Canvas, Later, around, beside
from ..plane import along, heading, left_of, reverse
from ..point_loads import draw_angle
from ..scene import BOLD, GREY, HATCH, MEDIUM, WHITE, XY

ARROW = 46.0


def ground(canvas: Canvas, start: XY, end: XY, toward: XY) -> None:
    """A fixed surface, hatched on the side `toward`."""
    way, count = heading(start, end), int(math.dist(start, end) // 6)
    canvas.lines(MEDIUM, [start, end])
    feet = [along(start, way, 6 * index + 5) for index in range(count)]
    canvas.lines(HATCH, *([foot, along(along(foot, toward, 6), way, -5)] for foot in feet))


def surface(canvas: Canvas, middle: XY, toward: XY, half: float) -> None:
    ground(canvas, along(middle, left_of(toward), half), along(middle, left_of(toward), -half), toward)


def pedestal(canvas: Canvas, point: XY, toward: XY) -> None:
    canvas.lines(GREY, [point, along(point, toward, 22, 10), along(point, toward, 22, -10)])
    surface(canvas, along(point, toward, 22), toward, 16)


def pin(canvas: Canvas, point: XY) -> None:
    canvas.disc(WHITE, point, 3.8)


def force(
    canvas: Canvas, point: XY, way: XY, text: str, pulls: bool = False, mark: str = "", gap: float = 4
) -> list[Later]:
    """An arrow that ends at the point or, if it `pulls`, starts there. With a decimal `mark`, its slope is shown."""
    side = way if pulls else reverse(way)
    near, far = along(point, side, gap), along(point, side, gap + ARROW + 10 * bool(mark))
    canvas.arrows(BOLD, [near, far] if pulls else [far, near], head=10)
    places = chain((beside(far, side, room, text) for room in (4, 8)), around(far, side, (5, 10, 16), text))
    later: list[Later] = [partial(canvas.label, text, places, far)]
    if mark:
        later.insert(0, draw_angle(canvas, along(near, way, 8) if pulls else far, way, mark, False, radius=27))
    return later


def letter(canvas: Canvas, name: str, point: XY, toward: XY) -> None:
    canvas.label(name, around(point, toward, (7, 11, 16, 22), name), point, italic=True)
