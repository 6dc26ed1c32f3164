"""Small vector arithmetic on the page."""

import math
from collections.abc import Iterable

from .scene import XY

UP, DOWN, LEFT, RIGHT = (0.0, -1.0), (0.0, 1.0), (-1.0, 0.0), (1.0, 0.0)


def along(point: XY, direction: XY, distance: float, aside: float = 0.0) -> XY:
    """Go `distance` in a direction, and `aside` to the left of it."""
    return (
        point[0] + direction[0] * distance + direction[1] * aside,
        point[1] + direction[1] * distance - direction[0] * aside,
    )


def between(a: XY, b: XY, share: float = 0.5) -> XY:
    return a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share


def heading(a: XY, b: XY) -> XY:
    length = math.dist(a, b)
    return ((b[0] - a[0]) / length, (b[1] - a[1]) / length) if length > 1e-12 else RIGHT


def reverse(direction: XY) -> XY:
    return -direction[0], -direction[1]


def left_of(direction: XY) -> XY:
    return direction[1], -direction[0]


def dot(a: XY, b: XY) -> float:
    return a[0] * b[0] + a[1] * b[1]


def at_angle(degrees: float) -> XY:
    """Anticlockwise from the right, as the reader sees it."""
    return math.cos(math.radians(degrees)), -math.sin(math.radians(degrees))


def angle_of(direction: XY) -> float:
    return math.degrees(math.atan2(-direction[1], direction[0]))


def clearance(direction: XY, taken: Iterable[XY]) -> float:
    """The angle, in degrees, to the nearest of the directions taken."""
    return math.degrees(math.acos(max(-1.0, min(1.0, max((dot(direction, other) for other in taken), default=-1.0)))))


def arc(centre: XY, radius: float, start: float, end: float) -> list[XY]:
    steps = max(4, round(abs(end - start) / 12))
    return [along(centre, at_angle(start + (end - start) * i / steps), radius) for i in range(steps + 1)]
