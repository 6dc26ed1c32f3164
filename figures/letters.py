"""The letters of joints and sections, each nearer to its own place than to any other."""

import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from functools import lru_cache, partial
from itertools import chain

from .canvas import Canvas, around, beside
from .plane import DOWN, LEFT, RIGHT, UP, along, at_angle, dot, heading
from .scene import XY
from .spatial import index_points
from .view import View

_SIZE = 16.0
# A letter is never taken for that of a place farther off than this.
_NEIGHBOURHOOD = 90.0
_COMPASS = [at_angle(angle) for angle in range(0, 360, 45)]

# For each lettered place, the directions in which members, supports and arrows leave it.
Taken = dict[str, list[XY]]


def directions_taken(view: View) -> Taken:
    structure = view.structure
    taken = {node: view.members_leaving(node) for node in structure.nodes}
    for name, point in structure.points.items():
        x, y = view.direction(structure.members[point.member].axis.tangent(point.at))
        taken[name] = [(x, y), (-x, -y)]
    return taken


def _on_beam(view: View, name: str, point: XY, taken: list[XY], marks: Sequence[XY]) -> Iterator[XY]:
    """A level beam's letters keep out of the way of its loads: past its ends, or under it."""
    inward = RIGHT if point[0] < view.middle[0] else LEFT
    outward = (-inward[0], 0.0)
    if all(dot(outward, other) < 0.7 for other in taken) and name in view.structure.supports:
        yield from (beside(point, outward, gap, name, _SIZE) for gap in (9, 13))
    yield from (beside(point, DOWN, gap, name, _SIZE) for gap in (6.5, 10))
    support = view.structure.supports.get(name)
    if support and support.type in ("fixed", "guide"):
        yield beside(along(point, DOWN, 16), inward, 6, name, _SIZE)
        yield beside(point, outward, 12, name, _SIZE)
    elif support:
        for side in (LEFT, RIGHT):
            # With a load or a joint close on that side, the letter could be taken for its name.
            if not any(1 < (mark[0] - point[0]) * side[0] < 56 for mark in marks):
                yield beside(along(point, DOWN, 16), side, 19, name, _SIZE)
    yield beside(point, UP, 6.5, name, _SIZE)
    yield from (beside(point, DOWN, gap, name, _SIZE) for gap in (21, 25, 32, 42))


@lru_cache(maxsize=1024)
def _widest_gap(outward: XY, taken: tuple[XY, ...]) -> XY:
    """On the outside of the structure, when gaps are equal."""
    (x, y), costs = outward, []
    for across, down in _COMPASS:
        nearest = 0.0
        for u, v in taken:
            if (cosine := across * u + down * v) > nearest:
                nearest = cosine
        costs.append(nearest - 0.13 * (across * x + down * y))
    return _COMPASS[costs.index(min(costs))]


def _round_joint(
    view: View, name: str, point: XY, taken: list[XY], others: Sequence[XY], within: float = math.inf
) -> Iterator[XY]:
    near = [other for other in others if 0.0 < math.dist(point, other) < _NEIGHBOURHOOD]
    toward = _widest_gap(DOWN if view.is_level else heading(view.middle, point), tuple(taken))
    ring = max(view.depth * view.scale / 2 - 4, 0) if view.depth else 0.0
    first = (beside(point, toward, ring + gap, name, _SIZE) for gap in (8, 11))
    gaps = (ring + gap for gap in (8, 12, 16, 22, 27) if ring + gap < within)
    for centre in chain(first, around(point, toward, gaps, name, _SIZE)):
        reach = math.dist(centre, point)
        if reach < within and not (near and any(math.dist(centre, other) < reach / 0.8 for other in near)):
            yield centre


def draw_letters(
    canvas: Canvas,
    view: View,
    taken: Taken,
    marks: Sequence[XY] = (),
    moved: Mapping[str, XY] | None = None,
    on_tint: bool = False,
    unlettered: Collection[str] = (),
) -> None:
    """`marks` are unlettered places that matter, such as those of loads. `moved` says where joints have gone.

    With `on_tint`, a letter that has no other place may lie on a reserved area.
    """
    places = {name: view.node(name) for name in (*view.structure.nodes, *view.structure.points)} | dict(moved or {})
    places = {name: point for name, point in places.items() if name not in unlettered}
    all_joints, all_marks = index_points(places.values()), index_points(marks)
    for name, point in places.items():
        joints = all_joints.items_near(point + point, _NEIGHBOURHOOD)
        nearby = partial(_round_joint, view, name, point, taken[name], joints)
        if view.is_level and not on_tint:
            on_beam = _on_beam(view, name, point, taken[name], joints + all_marks.items_near(point + point, 56))
            if canvas.try_label(name, on_beam, _SIZE, italic=True):
                continue
        if on_tint and any(canvas.try_label(name, nearby(25.0), _SIZE, True, on_reserved=on) for on in (False, True)):
            continue
        canvas.label(name, nearby(), point, _SIZE, italic=True)
