"""Loads replaced by their resultants, as in a first course: a rectangle and a triangle for each spread load."""

import math
from dataclasses import dataclass

from .structure import HAIR, Force, PointLoad


@dataclass(frozen=True)
class Shape:
    """A rectangle, or a triangle whose tall end is `head`. `run` is the projection of its `length` across the load."""

    height: float
    length: float
    run: float
    projected: bool
    upright: bool
    foot: tuple[float, float]
    head: tuple[float, float]
    is_triangle: bool

    @property
    def size(self):
        return self.height * (self.run if self.projected else self.length) / (2 if self.is_triangle else 1)

    def resultant(self, size=None, share=None):
        """`share` is how far from the foot to the head it acts."""
        size = self.size if size is None else size
        share = (2 / 3 if self.is_triangle else 1 / 2) if share is None else share
        x, y = (a + share * (b - a) for a, b in zip(self.foot, self.head, strict=True))
        return Force(x, y, 0.0, size) if self.upright else Force(x, y, size, 0.0)


def shapes(structure, load, body):
    """The part of a spread load that is on the body."""
    found = []
    for whole in load.strips:
        if not (strip := whole.member in body.spans and whole.within(*body.spans[whole.member])):
            continue
        member = structure.members[strip.member]
        ends = [(strip.w_low, member.point(strip.low)), (strip.w_high, member.point(strip.high))]
        (low, foot), (high, head) = sorted(ends, key=lambda end: abs(end[0]))
        run = abs(head[0] - foot[0]) if load.upright else abs(head[1] - foot[1])
        for height, is_triangle in ((low, False), (high - low, True)):
            if abs(height) > 1e3 * HAIR:
                length = math.dist(foot, head)
                found.append(Shape(height, length, run, load.projected, load.upright, foot, head, is_triangle))
    return found


def resultants(structure, load, body):
    if isinstance(load, PointLoad):
        return [load.force] if body.holds(load) else []
    return [shape.resultant() for shape in shapes(structure, load, body)]
