"""The axis of a member: a line, a parabola or a circular arc.

A *position* runs from the first end, along a line and horizontally on a curve. Each axis also has a *parameter* in
which it is smooth: the position itself, except on a circle, where it is the angle turned.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, ClassVar

import numpy as np

from ..notation.caching import cached_property
from ..notation.errors import KingpostError

Vector = tuple[float, ...]


def extent(places: Iterable[Vector]) -> float:
    """The largest spread along an axis."""
    return max([max(values) - min(values) for values in zip(*places, strict=True)], default=0.0)


@dataclass(frozen=True)
class Line:
    start: Vector
    end: Vector

    is_curved: ClassVar[bool] = False

    @cached_property
    def reach(self) -> float:
        """The position of the second end."""
        return math.dist(self.start, self.end)

    def parameter(self, position: float) -> float:
        return position

    def position(self, parameter: float) -> float:
        return parameter

    def trace(self, t: Any) -> tuple[Any, Any, Any, Any]:
        """x, y, dx/dt and dy/dt, at one parameter or an array of them."""
        reach = self.reach
        c, s = (self.end[0] - self.start[0]) / reach, (self.end[1] - self.start[1]) / reach
        return self.start[0] + c * t, self.start[1] + s * t, c + 0 * t, s + 0 * t

    def point(self, position: float) -> tuple[float, float]:
        start, end, reach = self.start, self.end, self.reach
        return start[0] + (end[0] - start[0]) / reach * position, start[1] + (end[1] - start[1]) / reach * position

    def tangent(self, position: float) -> tuple[float, float]:
        dx, dy = self.end[0] - self.start[0], self.end[1] - self.start[1]
        speed = math.hypot(dx, dy)
        return dx / speed, dy / speed


@dataclass(frozen=True)
class Curve(Line):
    is_curved = True

    @cached_property
    def reach(self) -> float:
        return abs(self.end[0] - self.start[0])

    def point(self, position: float) -> tuple[float, float]:
        x, y, _, _ = self.trace(self.parameter(position))
        return float(x), float(y)

    def tangent(self, position: float) -> tuple[float, float]:
        _, _, dx, dy = self.trace(self.parameter(position))
        speed = math.hypot(dx, dy)
        return float(dx / speed), float(dy / speed)

    @cached_property
    def heading(self) -> float:
        return math.copysign(1, self.end[0] - self.start[0])

    @property
    def apex(self) -> float:
        """The position of the level tangent, which may lie beyond the ends."""
        raise NotImplementedError

    def passes_through(self, point: Vector) -> bool:
        """Whether the whole parabola or circle does, beyond the ends too."""
        raise NotImplementedError

    @property
    def smooth_stretch(self) -> float:
        """A length of parameter over which 25 Chebyshev terms reach rounding error."""
        raise NotImplementedError


@dataclass(frozen=True)
class Parabola(Curve):
    """y = y0 + slope·t + bend·t², with t the position."""

    slope: float
    bend: float

    def trace(self, t: Any) -> tuple[Any, Any, Any, Any]:
        y = self.start[1] + (self.slope + self.bend * t) * t
        return self.start[0] + self.heading * t, y, self.heading + 0 * t, self.slope + 2 * self.bend * t

    @property
    def apex(self) -> float:
        return -self.slope / (2 * self.bend)

    def passes_through(self, point: Vector) -> bool:
        return math.dist(self.point(self.heading * (point[0] - self.start[0])), point) < 1e-5 * self.reach

    @property
    def smooth_stretch(self) -> float:
        return max(0.5 / abs(self.bend), self.reach / 200)


@dataclass(frozen=True)
class Arc(Curve):
    """`side` is 1 for the upper half of the circle and -1 for the lower."""

    centre: Vector
    radius: float
    side: float

    def _angle(self, position: float) -> float:
        """From the end of the level diameter that lies behind the first end."""
        offset = self.heading * (self.start[0] - self.centre[0]) + position
        for end, place in ((self.start, 0.0), (self.end, self.reach)):
            if position == place:  # acos loses half its digits where the arc is vertical.
                return math.atan2(abs(end[1] - self.centre[1]), -offset)
        return math.acos(max(-1.0, min(1.0, -offset / self.radius)))

    @cached_property
    def _first_angle(self) -> float:
        return self._angle(0.0)

    def parameter(self, position: float) -> float:
        return self._angle(position) - self._first_angle

    def position(self, parameter: float) -> float:
        return abs(float(self.trace(parameter)[0]) - self.start[0])

    def trace(self, t: Any) -> tuple[Any, Any, Any, Any]:
        angle = self._first_angle + t
        library = math if isinstance(angle, float) else np
        c, s = self.radius * library.cos(angle), self.radius * library.sin(angle)
        return self.centre[0] - self.heading * c, self.centre[1] + self.side * s, self.heading * s, self.side * c

    @property
    def apex(self) -> float:
        return self.heading * (self.centre[0] - self.start[0])

    def passes_through(self, point: Vector) -> bool:
        return abs(math.dist(point, self.centre) - self.radius) < 1e-5 * self.reach

    @property
    def smooth_stretch(self) -> float:
        return math.pi / 2


def curve_through(shape: str, start: Vector, end: Vector, through: Vector) -> Curve:
    (ax, ay), (bx, by) = (end[0] - start[0], end[1] - start[1]), (through[0] - start[0], through[1] - start[1])
    cross, chord = ax * by - ay * bx, ax * ax + ay * ay
    if abs(cross) <= 1e-9 * chord:
        raise KingpostError("The 'through' point is in line with the ends.", "Move it, or drop the curve.")
    if abs(ax) <= 1e-9 * math.sqrt(chord) or not 0 < bx / ax < 1:
        raise KingpostError(
            "The 'through' point is not between the ends, horizontally.",
            "Choose a point between them; split a member that doubles back at its vertical tangent.",
        )
    if shape == "parabola":
        reach, t = abs(ax), abs(bx)
        bend = (ay / reach - by / t) / (reach - t)
        return Parabola(start, end, ay / reach - bend * reach, bend)
    other = bx * bx + by * by
    cx, cy = (by * chord - ay * other) / (2 * cross), (ax * other - bx * chord) / (2 * cross)
    radius, side = math.hypot(cx, cy), math.copysign(1, cross * ax)
    # A through point typed to four figures may tip a quarter circle just past the vertical: make it exact again.
    low_x, low_y = min(((0.0, 0.0), (ax, ay)), key=lambda point: side * point[1])
    overshoot = side * (cy - low_y)
    if overshoot > 2e-3 * radius:
        raise KingpostError("The circular member doubles back horizontally.", "Split it at its vertical tangent.")
    if overshoot > 0:
        far_x, far_y = ax - 2 * low_x, ay - 2 * low_y
        offset = (far_x**2 + far_y**2) / (2 * far_x)
        cx, cy, radius = low_x + offset, low_y, abs(offset)
    return Arc(start, end, (start[0] + cx, start[1] + cy), radius, side)
