"""The letters of joints and sections, each nearer to its own place than to any other."""

import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from functools import partial

from .canvas import Canvas, around, beside
from .plane import DOWN, LEFT, RIGHT, UP, along, at_angle, dot, heading
from .scene import XY
from .view import View

_SIZE = 16.0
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


def _widest_gap(view: View, point: XY, taken: list[XY]) -> XY:
    """On the outside of the structure, when gaps are equal."""
    x, y = DOWN if view.is_level else heading(view.middle, point)
    return min(
        _COMPASS,
        key=lambda way: max([0.0] + [way[0] * u + way[1] * v for u, v in taken]) - 0.13 * (way[0] * x + way[1] * y),
    )


def _round_joint(view: View, name: str, point: XY, taken: list[XY], others: Sequence[XY]) -> Iterator[XY]:
    near = [other for other in others if 0 < math.dist(point, other) < 90]
    toward = _widest_gap(view, point, taken)
    ring = max(view.depth * view.scale / 2 - 4, 0)
    first = (beside(point, toward, ring + gap, name, _SIZE) for gap in (8, 11))
    for places in (first, around(point, toward, (ring + gap for gap in (8, 12, 16, 22, 27)), name, _SIZE)):
        for centre in places:
            reach = math.dist(centre, point) / 0.8
            if all(reach <= math.dist(centre, other) for other in near):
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
    joints = list(places.values())
    for name, point in places.items():
        nearby = partial(_round_joint, view, name, point, taken[name], joints)
        if view.is_level and not on_tint:
            on_beam = _on_beam(view, name, point, taken[name], [*joints, *marks])
            if canvas.try_label(name, on_beam, _SIZE, italic=True):
                continue
        if on_tint:
            close = [centre for centre in nearby() if math.dist(centre, point) < 25]
            if any(canvas.try_label(name, close, _SIZE, True, on_reserved=allowed) for allowed in (False, True)):
                continue
        canvas.label(name, nearby(), point, _SIZE, italic=True)
