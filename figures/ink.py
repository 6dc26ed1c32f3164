"""The shapes of a drawing, and where they lie. A layout spends its time here, so the loops are written out."""

from collections.abc import Iterable, Iterator
from math import floor, inf

from .boxes import box_of, clip
from .scene import XY, Box, Disc, Lines, Pen
from .spatial import BoxIndex

# A shape that is wider or taller than this is indexed a few strokes at a time.
_LONG, _STROKES = 800.0, 8
# An exercise has up to about this many shapes, and too few labels to repay filing them in a grid.
_FEW_SHAPES = 92


class Ink:
    def __init__(self) -> None:
        self.shapes: list[Lines | Disc] = []
        # Each shape's box. A tint is left out, since a label may lie on it.
        self._boxed: BoxIndex[Lines | Disc] = BoxIndex()
        self._boxed.few = _FEW_SHAPES

    def add_lines(self, pen: Pen, paths: Iterable[Iterable[XY]], is_searched: bool = True) -> Box:
        """Points are kept to a tenth of a pixel. Returns the box round them."""
        left, top, right, bottom, tidy = inf, inf, -inf, -inf, []
        for path in paths:
            points = []
            for x, y in path:
                # This is several times as fast as round().
                x, y = floor(x * 10.0 + 0.5) / 10, floor(y * 10.0 + 0.5) / 10
                points.append((x, y))
                if x < left:
                    left = x
                if x > right:
                    right = x
                if y < top:
                    top = y
                if y > bottom:
                    bottom = y
            tidy.append(tuple(points))
        shape, half = Lines(tuple(tidy), pen), pen.width / 2.0
        self.shapes.append(shape)
        left, top, right, bottom = left - half, top - half, right + half, bottom + half
        if half and is_searched:
            if right - left > _LONG or bottom - top > _LONG:
                for piece in _pieces(shape):
                    self._boxed.append((*box_of(piece.paths, half), piece))
            else:
                self._boxed.append((left, top, right, bottom, shape))
        return left, top, right, bottom

    def repeat(self, pen: Pen) -> None:
        last = self.shapes[-1]
        assert isinstance(last, Lines)
        self.shapes.append(Lines(last.paths, pen))

    def add_disc(self, pen: Pen, centre: XY, radius: float) -> Box:
        x, y, reach = round(centre[0], 1) + 0.0, round(centre[1], 1) + 0.0, radius + pen.width / 2.0
        shape, box = Disc((x, y), radius, pen), (x - reach, y - reach, x + reach, y + reach)
        self.shapes.append(shape)
        if pen.width:
            self._boxed.append((*box, shape))
        return box

    def within(self, box: Box, one_will_do: bool = False) -> list[Box]:
        """A box round the part of each stroke that enters this one."""
        (left, top, right, bottom), found = box, []
        for x0, y0, x1, y1, shape in self._boxed.near(left, top, right, bottom):
            if left < x1 and x0 < right and top < y1 and y0 < bottom:
                found += [(x0, y0, x1, y1)] if isinstance(shape, Disc) else _strokes(shape, box, one_will_do)
                if one_will_do and found:
                    break
        return found


def _pieces(shape: Lines) -> Iterator[Lines]:
    """The same strokes, as short open lines."""
    pen = Pen(shape.pen.width)
    for path in shape.paths:
        points = path if shape.pen.fill == "none" else (path[-1], *path)
        for start in range(0, len(points) - 1, _STROKES):
            yield Lines((points[start : start + _STROKES + 1],), pen)


def _strokes(shape: Lines, box: Box, one_will_do: bool) -> list[Box]:
    half, is_closed, found = shape.pen.width / 2.0, shape.pen.fill != "none", []
    left, top, right, bottom = reach = box[0] - half, box[1] - half, box[2] + half, box[3] + half
    for path in shape.paths:
        ax, ay = path[-1] if is_closed else path[0]
        for bx, by in path if is_closed else path[1:]:
            if (
                (ax > left or bx > left)
                and (ax < right or bx < right)
                and (ay > top or by > top)
                and (ay < bottom or by < bottom)
            ):
                # A level or upright stroke fills its box, and is given whole.
                if ax == bx or ay == by:
                    found.append(_round(ax, ay, bx, by, half))
                elif shares := clip((ax, ay), (bx, by), reach):
                    (low, high), u, v = shares, bx - ax, by - ay
                    found.append(_round(ax + u * low, ay + v * low, ax + u * high, ay + v * high, half))
                if one_will_do and found:
                    return found
            ax, ay = bx, by
    return found


def _round(x0: float, y0: float, x1: float, y1: float, half: float) -> Box:
    if x1 < x0:
        x0, x1 = x1, x0
    if y1 < y0:
        y0, y1 = y1, y0
    return x0 - half, y0 - half, x1 + half, y1 + half
