"""A spatial index, so that placing one label costs the same in a large drawing as in a small one."""

import math
from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import pairwise, product
from typing import TypeVar

from .boxes import box_of, inside
from .scene import XY, Box

T = TypeVar("T")

_CELL = 96.0
# A box over more cells than this is looked at in every search.
_MOST_CELLS = 4096
# No figure that fits a page has a polygon as long as this.
_LONG = 1000.0


Filed = tuple[float, float, float, float, T]


class BoxIndex(list[Filed[T]]):
    """A list of (left, top, right, bottom, item) that is only appended to. Once long, it is searched through a grid."""

    # Up to this many boxes, looking at all of them is faster than keeping the grid.
    few = 32
    # A small drawing makes many of these, so the grid is not set up until it is needed.
    _filed = 0

    def near(self, left: float, top: float, right: float, bottom: float) -> list[Filed[T]]:
        """The entries that may touch this box, in the order added. The caller makes the exact test."""
        if (count := len(self)) <= self.few:
            return self
        if self._filed < count:
            self._file()
        first, last, upper, lower = left // _CELL, right // _CELL, top // _CELL, bottom // _CELL
        if (last - first + 1) * (lower - upper + 1) > count:
            return self
        # This is the inner loop of every large drawing, so it is written out.
        found, cells = self._everywhere.copy(), self._cells
        while first <= last:
            row = upper
            while row <= lower:
                found += cells.get((first, row), ())
                row += 1.0
            first += 1.0
        return [self[number] for number in sorted(set(found))] if found else []

    def items_near(self, box: Box, reach: float = 0.0) -> list[T]:
        """The items that may be within `reach` of the box."""
        if len(self) <= self.few:
            return [entry[4] for entry in self]
        left, top, right, bottom = box
        return [entry[4] for entry in self.near(left - reach, top - reach, right + reach, bottom + reach)]

    def _file(self) -> None:
        if not self._filed:
            self._cells: dict[tuple[float, float], list[int]] = {}
            self._everywhere: list[int] = []
        for number in range(self._filed, len(self)):
            left, top, right, bottom, _ = self[number]
            columns = range(int(left // _CELL), int(right // _CELL) + 1)
            rows = range(int(top // _CELL), int(bottom // _CELL) + 1)
            if len(columns) * len(rows) > _MOST_CELLS:
                self._everywhere.append(number)
                continue
            for cell in product(columns, rows):
                self._cells.setdefault(cell, []).append(number)
        self._filed = len(self)


class Region:
    """A polygon. A long one, such as the outline of a large diagram, finds the edges beside a point through a grid."""

    def __init__(self, corners: Sequence[XY]) -> None:
        self.corners = tuple(corners)
        self.box = left, top, right, bottom = box_of([corners])
        self._is_tall, self._is_long = bottom - top > right - left, max(right - left, bottom - top) > _LONG

    def _along(self, point: XY) -> XY:
        """The point's coordinates along the polygon's longer side, and then across it."""
        return (point[1], point[0]) if self._is_tall else point

    @cached_property
    def _edges(self) -> BoxIndex[tuple[XY, XY]]:
        edges = pairwise(map(self._along, (self.corners[-1], *self.corners)))
        return BoxIndex([(min(a[0], b[0]), 0.0, max(a[0], b[0]), 0.0, (a, b)) for a, b in edges])

    def contains(self, point: XY) -> bool:
        if not self._is_long:
            return inside(point, self.corners)
        u, v = self._along(point)
        spanning = ((a, b) for a, b in self._edges.items_near((u, 0.0, u, 0.0)) if (a[0] > u) != (b[0] > u))
        return sum(v < a[1] + (u - a[0]) * (b[1] - a[1]) / (b[0] - a[0]) for a, b in spanning) % 2 == 1


def index_points(points: Iterable[XY]) -> BoxIndex[XY]:
    return BoxIndex([(*point, *point, point) for point in points])


def is_written(texts: BoxIndex[str], text: str, point: XY, reach: float) -> bool:
    """Whether an index of texts at points has this one within `reach` of the point."""
    x, y = point
    for u, v, _, _, other in texts.near(x - reach, y - reach, x + reach, y + reach):
        if other == text and math.hypot(u - x, v - y) < reach:
            return True
    return False
