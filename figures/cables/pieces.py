"""What the figures of cables share: towers, and the dimension of a sag."""

import math
from functools import partial

from ...solver.subjects.cables.model import Tower
from ..canvas import Canvas, Later, beside
from ..plane import DOWN, LEFT, RIGHT, along, between, heading
from ..point_loads import draw_angle
from ..scene import GREY, HAIR, MEDIUM, WHITE, XY, Pen
from ..supports import draw_ground

CABLE = Pen(1.9)


def draw_sag(canvas: Canvas, top: XY, foot: XY, text: str) -> Later:
    """An upright dimension, whose value goes beside it or, failing that, over it."""
    middle = between(top, foot)
    canvas.arrows(HAIR, [middle, top], [middle, along(foot, DOWN, -1)], head=min(6, math.dist(top, foot) / 2.5))
    shares = (between(top, foot, share) for share in (0.5, 0.35, 0.65, 0.2))
    places = [beside(point, side, 4.5, text, 14) for point in shares for side in (RIGHT, LEFT)]
    return partial(canvas.label, text, [*places, beside(top, (0.0, -1.0), 4, text, 14)], middle, 14)


def draw_tower(canvas: Canvas, tower: Tower, top: XY, outward: XY, scale: float, decimal_mark: str) -> Later:
    """With its backstay, which is anchored level with its foot."""
    (x, y), height = top, tower.height * scale
    foot, anchor = (x, y + height), (x + outward[0] * height / math.tan(math.radians(tower.backstay)), y + height)
    head = y + (5 if tower.top == "pulley" else 10.5)
    canvas.lines(GREY, [(x - 3.5, head), (x + 3.5, head), (x + 3.5, foot[1]), (x - 3.5, foot[1])])
    if tower.top == "pulley":
        canvas.disc(WHITE, (x, head), 5)
        canvas.disc(MEDIUM, (x, head), 0.6)
    else:
        canvas.lines(GREY, [(x, y), (x + 7, y + 5), (x - 7, y + 5)])
        for offset in (-3.5, 3.5):
            canvas.disc(Pen(1.0, fill="#fff"), (x + offset, y + 7.7), 2.2)
        canvas.lines(MEDIUM, [(x - 8, head), (x + 8, head)])
    canvas.lines(CABLE, [top, anchor])
    for place in (foot, anchor):
        draw_ground(canvas, place, DOWN, 10)
    return draw_angle(canvas, top, heading(top, anchor), decimal_mark, False, radius=32)
