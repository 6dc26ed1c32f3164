"""Where to draw a section, so that it crosses the bars that are cut and no others."""

import math
from collections.abc import Iterator
from itertools import pairwise, permutations

from ..geometry import Vector
from ..model import Structure
from .plane import cross
from .truss_sums import Body, cut_bars

Path = tuple[Vector, ...]


def _from(a: Vector, b: Vector) -> Vector:
    return b[0] - a[0], b[1] - a[1]


def _touches(a: Vector, b: Vector, c: Vector, d: Vector) -> bool:
    """Whether two segments meet. Parallel ones do not: a leg along a bar is stopped by the bars at its ends."""
    u, v, gap = _from(a, b), _from(c, d), _from(a, c)
    turn = cross(u, v)
    if abs(turn) < 1e-9 * math.hypot(*u) * math.hypot(*v):
        return False
    return 1e-6 < cross(gap, v) / turn < 1 - 1e-6 and -0.05 < cross(gap, u) / turn < 1.05


def _is_clear(structure: Structure, path: Path) -> bool:
    axes = [bar.axis for bar in structure.members.values()]
    return not any(_touches(a, b, axis.start, axis.end) for a, b in pairwise(path) for axis in axes)


def _straight(structure: Structure, body: Body, beyond: float) -> Iterator[Path]:
    """An upright or level line, if one parts the body from the rest."""
    for axis in (0, 1):
        inside, outside = (
            [p[axis] for n, p in structure.nodes.items() if (n in body) == kept] for kept in (True, False)
        )
        low, high = (max(inside), min(outside)) if max(inside) < min(outside) else (max(outside), min(inside))
        if high - low > 1e-6 * structure.size:
            reach = [end[1 - axis] for bar, _ in cut_bars(structure, body) for end in (bar.axis.start, bar.axis.end)]
            ends = (min(reach) - beyond, max(reach) + beyond)
            yield tuple(((low + high) / 2, end)[:: -1 if axis else 1] for end in ends)


def _leg(structure: Structure, a: Vector, b: Vector) -> Path | None:
    """From a to b, leaving a out, with a bend to one side if a joint is in the way."""
    (x, y), (dx, dy) = ((a[0] + b[0]) / 2, (a[1] + b[1]) / 2), _from(a, b)
    legs = [(b,), *(((x - side * dy, y + side * dx), b) for side in (0.4, -0.4))]
    return next((leg for leg in legs if _is_clear(structure, (a, *leg))), None)


def _tail(structure: Structure, before: Vector, end: Vector, beyond: float) -> Vector:
    share = beyond / math.dist(before, end)
    tip = tuple(b + (b - a) * share for a, b in zip(before, end, strict=True))
    return tip if _is_clear(structure, (end, tip)) else end


def _bent(structure: Structure, body: Body, beyond: float) -> Iterator[Path]:
    """Through the middle of each bar, by the shortest ways first. It closes if it runs round an inner part."""
    axes = [bar.axis for bar, _ in cut_bars(structure, body)]
    middles = [tuple((a + b) / 2 for a, b in zip(axis.start, axis.end, strict=True)) for axis in axes]
    if len(middles) < 2 or len(set(middles)) < len(middles):
        return
    for order in sorted(permutations(middles), key=lambda order: sum(math.dist(*pair) for pair in pairwise(order))):
        legs = [_leg(structure, a, b) for a, b in pairwise(order)]
        if all(legs):
            path = (order[0], *(place for leg in legs for place in leg or ()))
            if len(order) > 2 and (closing := _leg(structure, path[-1], path[0])):
                yield (*path, *closing)
            yield (_tail(structure, path[1], path[0], beyond), *path, _tail(structure, path[-2], path[-1], beyond))


def cut_line(structure: Structure, body: Body) -> tuple[Path, ...]:
    """One line, or none if no simple one will do."""
    beyond = 0.2 * min(bar.axis.reach for bar, _ in cut_bars(structure, body))
    path = next(_straight(structure, body, beyond), None) or next(_bent(structure, body, beyond), None)
    return (tuple(dict.fromkeys(path[:-1])) + path[-1:],) if path else ()
