"""Plane geometry in plain numbers."""

from collections.abc import Callable

from ..geometry import Vector

# A point on it, and its direction as a unit vector.
Ray = tuple[Vector, Vector]


def cross(a: Vector, b: Vector) -> float:
    return a[0] * b[1] - a[1] * b[0]


def meeting(first: Ray, second: Ray, least_sine: float = 1e-6) -> Vector | None:
    """Where two lines cross, unless they are all but parallel."""
    (p, u), (q, v) = first, second
    if abs(sine := cross(u, v)) < least_sine:
        return None
    run = cross((q[0] - p[0], q[1] - p[1]), v) / sine
    return p[0] + run * u[0], p[1] + run * u[1]


def zero_between(curve: Callable[[float], float], low: float, high: float, noise: float) -> float | None:
    """Where the curve crosses the axis, if its two ends are clearly on opposite sides."""
    first, last = curve(low), curve(high)
    if first * last >= 0 or min(abs(first), abs(last)) <= noise:
        return None
    for _ in range(55):
        middle = (low + high) / 2
        low, high = (middle, high) if curve(middle) * first > 0 else (low, middle)
    return low
