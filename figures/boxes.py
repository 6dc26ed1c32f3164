"""Boxes on the page, as (left, top, right, bottom), and what meets them.

These run thousands of times for a variant. On so few numbers, a comparison is several times as fast as min() or max().
"""

from collections.abc import Iterable, Sequence
from math import inf

from .scene import XY, Box


def grown(box: Box, by: float) -> Box:
    left, top, right, bottom = box
    return left - by, top - by, right + by, bottom + by


def overlap(a: Box, b: Box) -> bool:
    return a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]


def box_of(paths: Iterable[Iterable[XY]], margin: float = 0.0) -> Box:
    left, top, right, bottom = inf, inf, -inf, -inf
    for path in paths:
        for x, y in path:
            if x < left:
                left = x
            if x > right:
                right = x
            if y < top:
                top = y
            if y > bottom:
                bottom = y
    return left - margin, top - margin, right + margin, bottom + margin


def clip(a: XY, b: XY, box: Box) -> tuple[float, float] | None:
    """The shares of the way from a to b at which that segment enters and leaves the box, if it does."""
    low, high = 0.0, 1.0
    for start, end, least, most in ((a[0], b[0], box[0], box[2]), (a[1], b[1], box[1], box[3])):
        if run := end - start:
            enters, leaves = (least - start) / run, (most - start) / run
            if run < 0.0:
                enters, leaves = leaves, enters
            if enters > low:
                low = enters
            if leaves < high:
                high = leaves
            if low > high:
                return None
        elif not least < start < most:
            return None
    return low, high


def inside(point: XY, polygon: Sequence[XY]) -> bool:
    (x, y), (ax, ay), is_inside = point, polygon[-1], False
    for bx, by in polygon:
        if (ay > y) != (by > y) and x < ax + (y - ay) * (bx - ax) / (by - ay):
            is_inside = not is_inside
        ax, ay = bx, by
    return is_inside
