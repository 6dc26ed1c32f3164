"""From a structure's coordinates to the page, at one scale in every direction."""

import math
from itertools import product

from ..solver.geometry import Vector
from ..solver.model import Member, Structure
from .plane import between, dot, heading, reverse
from .scene import XY

_WIDTH, _HEIGHT = 360.0, 230.0
# Drawings are tried at these sizes in turn, until every label has room.
ZOOMS = (1.0, 1.2, 1.5, 2.0)


def _project(axes: list[XY], vector: Vector) -> XY:
    return (
        sum(axis[0] * part for axis, part in zip(axes, vector, strict=False)),
        sum(axis[1] * part for axis, part in zip(axes, vector, strict=False)),
    )


def _distance_to_segment(point: XY, a: XY, b: XY) -> float:
    run = (b[0] - a[0], b[1] - a[1])
    share = dot((point[0] - a[0], point[1] - a[1]), run) / (dot(run, run) or 1)
    return math.dist(point, between(a, b, max(0.0, min(1.0, share))))


def _axonometric(structure: Structure) -> list[XY]:
    """The view of a space truss that keeps joints farthest from other bars. z is up if it stands on a z plane."""
    feet = [structure.nodes[node] for node in structure.supports]
    z_up = len({foot[2] for foot in feet}) == 1 and len({foot[1] for foot in feet}) > 1
    views = []
    for turn, tilt in product(map(math.radians, (30, 20, 40, 55, 65)), map(math.radians, (22, 32))):
        across = (math.cos(turn), math.sin(turn) * math.sin(tilt))
        toward, up = (-math.sin(turn), math.cos(turn) * math.sin(tilt)), (0.0, -math.cos(tilt))
        views.append([across, reverse(toward), up] if z_up else [across, up, toward])

    def openness(axes: list[XY]) -> float:
        places = {name: _project(axes, place) for name, place in structure.nodes.items()}
        pairs = [(name, bar.ends) for name in list(places)[:40] for bar in structure.members.values()]
        gaps = (_distance_to_segment(places[n], places[a], places[b]) for n, (a, b) in pairs if n not in (a, b))
        return min(gaps, default=0.0)

    return max(views, key=openness)


class View:
    def __init__(self, structure: Structure, zoom: float = 1.0) -> None:
        self.structure = structure
        self.axes: list[XY] = _axonometric(structure) if structure.in_space else [(1.0, 0.0), (0.0, -1.0)]
        self.scale = 1.0
        xs, ys = zip(*(point for member in structure.members.values() for point in self.path(member)), strict=True)
        self.scale = zoom / max((max(xs) - min(xs)) / _WIDTH, (max(ys) - min(ys)) / _HEIGHT, 1e-100)
        self.middle = self.scale * (min(xs) + max(xs)) / 2, self.scale * (min(ys) + max(ys)) / 2
        self.is_level = max(ys) - min(ys) < 1e-9 * structure.size

    def point(self, place: Vector) -> XY:
        x, y = _project(self.axes, place) if len(place) == 3 else (place[0], -place[1])
        return x * self.scale, y * self.scale

    def direction(self, vector: Vector) -> XY:
        return heading((0.0, 0.0), _project(self.axes, vector))

    def node(self, name: str) -> XY:
        return self.point(self.structure.place(name))

    def path(self, member: Member, start: float = 0.0, end: float | None = None) -> list[XY]:
        axis = member.axis
        if self.structure.in_space:
            return [self.point(axis.start), self.point(axis.end)]
        low, high = axis.parameter(start), axis.parameter(axis.reach if end is None else end)
        steps = 24 if member.is_curved else 1
        return [self.point(tuple(map(float, axis.trace(low + (high - low) * i / steps)[:2]))) for i in range(steps + 1)]

    def leaving(self, member: Member, node: str) -> XY:
        """The direction in which a member leaves one of its ends."""
        first = member.ends[0] == node
        if member.is_curved:
            forward = self.direction(member.axis.tangent(0.0 if first else member.axis.reach))
        else:
            forward = heading(self.point(member.axis.start), self.point(member.axis.end))
        return forward if first else reverse(forward)

    def members_leaving(self, node: str) -> list[XY]:
        return [self.leaving(member, node) for member in self.structure.members_at(node)]
