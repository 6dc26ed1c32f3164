"""The row under a figure: the axes, the positive directions, and notes."""

import math
from collections.abc import Sequence

from ..notation.conventions import ACTION_KINDS
from .canvas import Canvas, beside
from .givens import Options
from .plane import DOWN, LEFT, RIGHT, UP, along
from .scene import GREY, THIN, XY, text_width
from .view import View

_SIZE = 14.0


def draw_axes(canvas: Canvas, origin: XY, ways: Sequence[XY] = (RIGHT, UP), turn: int = 0) -> None:
    """`ways` are those of x, y and perhaps z. `turn` is the sense of a positive rotation, if that is to be shown."""
    for name, way in zip("xyz", ways, strict=False):
        tip = along(origin, way, 30)
        canvas.arrows(THIN, [origin, tip], head=6.5)
        place = beside(along(tip, DOWN, 3), LEFT, 5, name, _SIZE) if way == UP else beside(tip, way, 4, name, _SIZE)
        canvas.write(name, place, _SIZE, italic=True)
    if turn:
        centre = (origin[0] + 21, origin[1] - 20)
        canvas.turning_arrow(centre, 12, 45, 210 * turn, THIN)
        canvas.write("+", centre, 11)


def _element(canvas: Canvas, action: str, sign: int, centre: XY) -> None:
    """A short length of member, with the positive action on both its faces."""
    canvas.lines(GREY, [along(centre, RIGHT, u, v) for u, v in ((-10, 6), (10, 6), (10, -6), (-10, -6))])
    for side, turn in ((LEFT, -1), (RIGHT, 1)):
        if action == "N":
            canvas.arrows(THIN, [along(centre, side, 12), along(centre, side, 28)][::sign], head=6.5)
        elif action == "V":
            face = along(centre, side, 16)
            canvas.arrows(THIN, [along(face, UP, 11), along(face, DOWN, 11)][:: sign * turn], head=6.5)
        else:
            canvas.turning_arrow(along(centre, side, 8), 13, 90 - 90 * turn, 130 * sign * turn, THIN)
    canvas.write("+" + action, along(centre, UP, 22), _SIZE, italic=True)


def draw_legend(canvas: Canvas, view: View, options: Options) -> None:
    left, _, right, bottom = canvas.extent
    origin = (left + (44 if view.in_space else 16), bottom + 44)
    bends = any(not member.is_bar for member in view.structure.members.values())
    draw_axes(canvas, origin, view.axis_ways(), options.conventions.sign("rotation") * bends)
    x = max(right - 74 * len(options.signs) + 44, origin[0] + 90)
    for i, action in enumerate(options.signs):
        _element(canvas, action, options.conventions.sign(ACTION_KINDS[action]), (x + 74 * i, origin[1] - 8))


def draw_notes(canvas: Canvas, notes: list[str]) -> None:
    left, _, right, y = canvas.extent
    y, room, space = y + 4, min(max(right - left, 300), 1000), text_width(" ", _SIZE)
    for note in notes:
        lines, used = list[str](), math.inf
        for word in filter(None, note.split(" ")):
            used += space + (width := text_width(word, _SIZE))
            if used > room:
                lines.append(word)
                used = width
            else:
                lines[-1] += f" {word}"
        for line in lines:
            y += 19
            canvas.write(line, (left + text_width(line, _SIZE) / 2, y - 2), _SIZE, flush_left=True)
