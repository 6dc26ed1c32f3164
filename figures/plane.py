"""Small vector arithmetic on the page."""

import math
from collections.abc import Iterable
from functools import lru_cache

from .scene import XY

UP, DOWN, LEFT, RIGHT = (0.0, -1.0), (0.0, 1.0), (-1.0, 0.0), (1.0, 0.0)


def along(point: XY, direction: XY, distance: float, aside: float = 0.0) -> XY:
    """Go `distance` in a direction, and `aside` to the left of it."""
    (x, y), (u, v) = point, direction
    if aside:
        return x + u * distance + v * aside, y + v * distance - u * aside
    return x + u * distance, y + v * distance


def between(a: XY, b: XY, share: float = 0.5) -> XY:
    x, y = a
    return x + (b[0] - x) * share, y + (b[1] - y) * share


def heading(a: XY, b: XY) -> XY:
    length = math.dist(a, b)
    return ((b[0] - a[0]) / length, (b[1] - a[1]) / length) if length > 1e-12 else RIGHT


def reverse(direction: XY) -> XY:
    return -direction[0], -direction[1]


def left_of(direction: XY) -> XY:
    return direction[1], -direction[0]


def dot(a: XY, b: XY) -> float:
    return a[0] * b[0] + a[1] * b[1]


def distance_to_segment(point: XY, a: XY, b: XY) -> float:
    (x, y), (ax, ay) = point, a
    u, v = b[0] - ax, b[1] - ay
    share = ((x - ax) * u + (y - ay) * v) / (u * u + v * v or 1.0)
    share = 0.0 if share < 0.0 else 1.0 if share > 1.0 else share
    return math.hypot(x - (ax + u * share), y - (ay + v * share))


def crossing(a: XY, b: XY, c: XY, d: XY) -> float | None:
    """The share of the way from a to b at which the segment cd meets ab, if it does."""
    (x, y), (u, v), (p, q) = (c[0] - a[0], c[1] - a[1]), (b[0] - a[0], b[1] - a[1]), (d[0] - c[0], d[1] - c[1])
    turn = u * q - v * p
    if abs(turn) < 1e-9:
        return None
    share = (x * q - y * p) / turn
    return share if 0 <= share <= 1 and -1e-9 <= (x * v - y * u) / turn <= 1 + 1e-9 else None


def at_angle(degrees: float) -> XY:
    """Anticlockwise from the right, as the reader sees it."""
    angle = math.radians(degrees)
    return math.cos(angle), -math.sin(angle)


def angle_of(direction: XY) -> float:
    return math.degrees(math.atan2(-direction[1], direction[0]))


def clearance(direction: XY, taken: Iterable[XY]) -> float:
    """The angle, in degrees, to the nearest of the directions taken."""
    x, y = direction
    nearest = -1.0
    for u, v in taken:
        if (cosine := x * u + y * v) > nearest:
            nearest = cosine
    return math.degrees(math.acos(nearest)) if nearest < 1.0 else 0.0


@lru_cache(maxsize=256)
def _arc(radius: float, start: float, end: float) -> list[XY]:
    steps = max(4, round(abs(end - start) / 12))
    angles = [math.radians(start + (end - start) * i / steps) for i in range(steps + 1)]
    return [(radius * math.cos(angle), radius * math.sin(angle)) for angle in angles]


def arc(centre: XY, radius: float, start: float, end: float) -> list[XY]:
    x, y = centre
    return [(x + u, y - v) for u, v in _arc(radius, start, end)]
