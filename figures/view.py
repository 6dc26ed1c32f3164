"""From a structure's coordinates to the page, at one scale in every direction."""

import math
from collections.abc import Callable
from itertools import pairwise, product

import numpy as np

from ..solver.geometry import Vector
from ..solver.model import Member, PointLoad, SpreadLoad, Structure
from .boxes import box_of
from .canvas import LOST, Canvas
from .plane import RIGHT, distance_to_segment, heading, reverse
from .scene import XY, Box
from .spatial import BoxIndex

# Drawings are tried at these sizes in turn, until every label has room.
_ZOOMS = (1.0, 1.2, 1.5, 2.0)
# A structure with more segments than the first of these may be too large for those sizes, and with more than the
# second it is not worth trying them. In pixels: the shortest segments that they suit, and what a large one's are given.
_SEVERAL, _MANY = 12, 60
_TIGHT, _HOPELESS, _SPACIOUS = 40.0, 16.0, 120.0
# In a frame, the loads on one floor must also fit under the next.
_STOREY = 170.0
_CURVE_SHARES = np.linspace(0, 1, 25)


def _room(structure: Structure, is_level: bool) -> tuple[float, float]:
    """The width and height for the members alone: as little as reads well, since a phone shrinks anything wider."""
    count = len(structure.members)
    if is_level:
        return min(310.0 + 20 * count, 400.0), 1.0
    if any(member.is_curved for member in structure.members.values()):
        return 310.0, 200.0
    return min(220.0 + 8 * count, 350.0), min(180.0 + 5 * count, 300.0)


def _project(axes: list[XY], vector: Vector) -> XY:
    return (
        sum(axis[0] * part for axis, part in zip(axes, vector, strict=False)),
        sum(axis[1] * part for axis, part in zip(axes, vector, strict=False)),
    )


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
        gaps = (distance_to_segment(places[n], places[a], places[b]) for n, (a, b) in pairs if n not in (a, b))
        return min(gaps, default=0.0)

    return max(views, key=openness)


def _axes_of(structure: Structure) -> list[XY]:
    """Where a unit step along each axis goes on the page."""
    return _axonometric(structure) if structure.in_space else [(1.0, 0.0), (0.0, -1.0)]


class View:
    """`depth` is that of curved members, in the structure's units. A part is given the `axes` of its whole."""

    def __init__(self, structure: Structure, depth: float = 0.0, axes: list[XY] | None = None) -> None:
        self.structure, self.depth, self.in_space = structure, depth, structure.in_space
        self.axes = axes or _axes_of(structure)
        self.scale = 1.0
        self._paths = {name: self._path(member, 0.0, None) for name, member in structure.members.items()}
        left, top, right, bottom = box_of(self._paths.values())
        self.is_level = bottom - top < 1e-9 * structure.size
        width, height = _room(structure, self.is_level)
        # The scale at which the structure fills the room for it.
        self.fit = self.scale = 1 / max((right - left) / width, (bottom - top) / height, 1e-100)
        self._middle = (left + right) / 2, (top + bottom) / 2
        self._leaving: dict[str, list[XY]] = {}
        self._members: dict[float, BoxIndex[tuple[Member, list[XY]]]] = {}

    @property
    def middle(self) -> XY:
        return self.scale * self._middle[0], self.scale * self._middle[1]

    def at_scale(self, scale: float) -> "View":
        if scale == self.scale:
            return self
        view = object.__new__(View)
        vars(view).update(vars(self), scale=scale)
        return view

    def point(self, place: Vector) -> XY:
        if len(place) == 2:
            return place[0] * self.scale, -place[1] * self.scale
        x, y = _project(self.axes, place)
        return x * self.scale, y * self.scale

    def direction(self, vector: Vector) -> XY:
        x, y = _project(self.axes, vector) if self.in_space else (vector[0], -vector[1])
        length = math.hypot(x, y)
        return (x / length, y / length) if length > 1e-12 else RIGHT

    def axis_ways(self) -> list[XY]:
        return [heading((0.0, 0.0), axis) for axis in self.axes]

    def node(self, name: str) -> XY:
        return self.point(self.structure.nodes.get(name) or self.structure.place(name))

    def path(self, member: Member, start: float = 0.0, end: float | None = None) -> list[XY]:
        if start or (end is not None and end != member.axis.reach):
            return self._path(member, start, end)
        scale = self.scale
        return [(x * scale, y * scale) for x, y in self._paths[member.name]]

    def _path(self, member: Member, start: float, end: float | None) -> list[XY]:
        axis = member.axis
        if self.in_space or not (start or end is not None or member.is_curved):
            return [self.point(axis.start), self.point(axis.end)]
        low, high = axis.parameter(start), axis.parameter(axis.reach if end is None else end)
        if not member.is_curved:
            return [self.point(axis.point(low)), self.point(axis.point(high))]
        xs, ys, _, _ = axis.trace(low + (high - low) * _CURVE_SHARES)
        return list(zip((xs * self.scale).tolist(), (ys * -self.scale).tolist(), strict=True))

    def members_near(self, box: Box) -> list[tuple[Member, list[XY]]]:
        """Those that may touch a box on the page, each with its path."""
        if self.scale not in self._members:
            paths = [(member, self.path(member)) for member in self.structure.members.values()]
            self._members[self.scale] = BoxIndex([(*box_of([path], 1.0), (member, path)) for member, path in paths])
        return self._members[self.scale].items_near(box)

    def leaving(self, member: Member, node: str) -> XY:
        """The direction in which a member leaves one of its ends."""
        first = member.ends[0] == node
        if member.is_curved:
            forward = self.direction(member.axis.tangent(0.0 if first else member.axis.reach))
        else:
            forward = heading(*self._paths[member.name])
        return forward if first else reverse(forward)

    def members_leaving(self, node: str) -> list[XY]:
        if not self._leaving:
            self._leaving |= {name: [] for name in self.structure.nodes}
            for member in self.structure.members.values():
                for end in member.ends:
                    self._leaving[end].append(self.leaving(member, end))
        return self._leaving[node].copy()


def least_crowded(draw: Callable[[float], Canvas], widest: float = math.inf) -> Canvas:
    """The smallest drawing in which every label has room, or else the smallest of the least crowded.

    A leader line or two is better than growing past `widest`, where a phone would shrink all the text.
    """
    tried: list[Canvas] = []
    for zoom in _ZOOMS:
        canvas = draw(zoom)
        if any(other.crowded < LOST for other in tried) and canvas.extent[2] - canvas.extent[0] > widest:
            break
        if not canvas.crowded:
            return canvas
        tried.append(canvas)
    return min(tried, key=lambda canvas: canvas.crowded)


def _segments(structure: Structure) -> list[float]:
    """The distances along members between joints, lettered points and loads, shortest first."""
    stops = {name: {0.0, member.axis.reach} for name, member in structure.members.items()}
    for point in structure.points.values():
        stops[point.member].add(point.at)
    for load in structure.loads:
        if isinstance(load, PointLoad):
            stops[load.member].add(load.at)
        elif isinstance(load, SpreadLoad):
            stops[load.member] |= {load.start, load.end}
    lengths = (end - start for positions in stops.values() for start, end in pairwise(sorted(positions)))
    return sorted(length for length in lengths if length > 1e-9 * structure.size)


def _spacious(view: View, draw: Callable[[View], Canvas]) -> Canvas | None:
    """A structure that is too large for a page, drawn once at a scale that its segments set. None for any other."""
    structure = view.structure
    if len(structure.members) + len(structure.points) + 2 * len(structure.loads) <= _SEVERAL:
        return None
    segments = _segments(structure)
    count, usual = len(segments), segments[len(segments) // 2] * view.fit
    if count <= _SEVERAL or (usual >= _TIGHT and count <= _MANY):
        return None
    largest = _ZOOMS[-1] * view.fit
    if count <= _MANY and usual >= _HOPELESS and draw(view.at_scale(largest)).crowded <= 2:
        return None
    room = _SPACIOUS if view.is_level or all(member.is_bar for member in structure.members.values()) else _STOREY
    # A cluster of very short segments must not make the rest of the drawing endless.
    scale = min(room / segments[count // 4], 2 * room * count / structure.size)
    return draw(view.at_scale(max(scale, largest)))


def roomy(structure: Structure, draw: Callable[[View], Canvas], depth: float = 0.0) -> Canvas:
    view = View(structure, depth=depth)
    if canvas := _spacious(view, draw):
        return canvas
    return least_crowded(lambda zoom: draw(view.at_scale(zoom * view.fit)))
