"""Reactions, diagrams and displacements of an analysed structure, by name."""

import math
from collections.abc import Callable, Hashable, Iterable
from typing import Any, TypeVar

from ..notation.caching import cached_property
from ..notation.errors import KingpostError
from .diagram import GAUSS, Diagram
from .elements import Triple
from .kernel import Analysis
from .model import Load, Member, NodeLoad, PointLoad, SpreadLoad, Structure, free_strain

T = TypeVar("T")

_NOISE = 1e-11


def _clean(x: float, y: float, third: float, noise: float, third_noise: float) -> Triple:
    return x if abs(x) > noise else 0.0, y if abs(y) > noise else 0.0, third if abs(third) > third_noise else 0.0


def _force_size(load: Load, lever: float) -> float:
    if isinstance(load, SpreadLoad):
        return max(map(abs, load.wx + load.wy)) * (load.end - load.start)
    if isinstance(load, PointLoad):
        return math.hypot(load.fx, load.fy, load.m / lever)
    return math.hypot(load.fx, load.fy, load.fz, load.m / lever) if isinstance(load, NodeLoad) else 0.0


class Solution:
    """Triples are over (x, y, rotation), or (x, y, z) in space. An unstable structure raises `Unstable`.

    A structure that was made by changing another is solved sooner if that one's solution is given as `like`.
    """

    def __init__(self, structure: Structure, like: "Solution | None" = None) -> None:
        self.structure = structure
        self.analysis: Analysis = Analysis(structure, like.analysis if like else None)
        self._lever = 1.0 if structure.in_space else structure.size
        self._diagrams: dict[tuple[str, str], Diagram] = {}
        self._kept: dict[Hashable, Any] = {}

    def under(self, loads: Iterable[Load]) -> "Solution":
        """The same structure with these loads in place of its own."""
        return Solution(self.structure.under(loads), self)

    def remembered(self, key: Hashable, make: Callable[[], T]) -> T:
        """What several queries share is made once, and kept as long as the solution is."""
        if key not in self._kept:
            self._kept[key] = make()
        return self._kept[key]

    @cached_property
    def _forces(self) -> tuple[list[float], float]:
        """With a zero at the end, for the columns that do not exist, and the size under which a force is noise."""
        forces, size = [*self.analysis.forces.tolist(), 0.0], self.structure.size
        # The loads count as well as the forces, because loads that balance each other leave no forces.
        return forces, _NOISE * max(-min(forces), *forces, *[_force_size(load, size) for load in self.structure.loads])

    @cached_property
    def _reactions(self) -> dict[str, Triple]:
        (forces, noise), lever = self._forces, self._lever
        totals = dict.fromkeys(self.structure.supports, (0.0, 0.0, 0.0))
        for node, restraint, column in self.analysis.equilibrium.reactions:
            (x, y, third), (dx, dy, turn), force = totals[node], restraint.direction, forces[column]
            totals[node] = x + force * dx, y + force * dy, third + force * turn
        return {node: _clean(x, y, third * lever, noise, noise * lever) for node, (x, y, third) in totals.items()}

    def reaction(self, node: str) -> Triple:
        return self._reactions.get(node, (0.0, 0.0, 0.0))

    def bar_force(self, bar: str) -> float:
        """Its tension, with no need of a diagram."""
        forces, noise = self._forces
        tension = forces[self.analysis.equilibrium.columns[bar][0]]
        return tension if abs(tension) > noise else 0.0

    def diagram(self, member: str, action: str) -> Diagram:
        """`action` is N, V or M."""
        diagram = self._diagrams.get((member, action))
        if diagram is None:
            (forces, noise), size, element = self._forces, self.structure.size, self.analysis.elements[member]
            tension, first, second = self.analysis.equilibrium.columns[member]
            pieces = element.pieces(action, (forces[tension], forces[first] * size, forces[second] * size))
            diagram = Diagram(element.member.axis, pieces, noise * size if action == "M" else noise)
            self._diagrams[member, action] = diagram
        return diagram

    def largest(self, action: str) -> float:
        """The greatest size of N, V or M anywhere."""

        def of(member: Member) -> float:
            if member.is_bar:
                return abs(self.bar_force(member.name)) * (action == "N")
            return self.diagram(member.name, action).largest()

        return self.remembered(("largest", action), lambda: max(map(of, self.structure.members.values())))

    def _movement(self, x: float, y: float, third: float, own_scale: float = 0.0) -> Triple:
        noise = _NOISE * max(self.analysis.deformation_scale, own_scale)
        return _clean(x, y, third, noise, noise / self._lever)

    def displacement(self, node: str) -> Triple:
        """The rotation is zero at a node that has none of its own; `rotation` tells the cases apart."""
        vector, (x, y, third) = self.analysis.displacements, self.analysis.equilibrium.rows[node]
        return self._movement(vector[x], vector[y], vector[third] / self._lever)

    def rotation(self, node: str) -> float:
        if self.analysis.equilibrium.rows[node][2] >= 0:
            return self.displacement(node)[2]
        members = self.structure.members_at(node)
        members = [member for member in members if not member.is_bar] or members
        if len(members) > 1:
            raise KingpostError(
                f"The members that are pinned together at {node} each turn by their own angle.",
                f"Ask for the end of one member, as in rz({members[0].name}, 0).",
            )
        return self.deflection(members[0].name, members[0].axis.reach * members[0].ends.index(node))[2]

    def deflection(self, name: str, position: float) -> Triple:
        """The movement of a point of a member: what its strains give, plus the rigid motion that fits its ends."""
        member = self.structure.members[name]
        axis, reach = member.axis, member.axis.reach
        first, second = self.displacement(member.ends[0]), self.displacement(member.ends[1])
        if self.structure.in_space:
            return self._movement(*(a + (b - a) * position / reach for a, b in zip(first, second, strict=True)))
        cx, cy = axis.end[0] - axis.start[0], axis.end[1] - axis.start[1]
        whole = self.remembered(("strained", name), lambda: self._strained(member, reach))
        part = whole if position == reach else self._strained(member, position)
        turn = (cx * (second[1] - first[1] - whole[1]) - cy * (second[0] - first[0] - whole[0])) / (cx * cx + cy * cy)
        x, y = axis.point(position)
        x, y = x - axis.start[0], y - axis.start[1]
        # A member pinned at both ends bends without any deformation that the kernel sees.
        own_scale = max(map(abs, (*whole[:2], *part[:2], whole[2] * reach, part[2] * reach)))
        return self._movement(first[0] - turn * y + part[0], first[1] + turn * x + part[1], turn + part[2], own_scale)

    def _strained(self, member: Member, position: float) -> Triple:
        """The movement at a position if the first end were clamped."""
        axis, name = member.axis, member.name
        free = free_strain(self.analysis.elements[name].loads, math.dist(axis.start, axis.end))
        (px, py), last = axis.point(position), axis.parameter(position)
        across = up = turned = 0.0
        for index, moment in enumerate(self.diagram(name, "M").pieces):
            half = (min(moment.end, last) - moment.start) / 2
            if half <= 0:
                break
            for point, weight in GAUSS[member.is_curved]:
                t = moment.start + half * (point + 1)
                x, y, dx, dy = axis.trace(t)
                turn = moment.value(t) / member.EI * math.hypot(dx, dy) * weight * half
                strain = free + (self.diagram(name, "N").pieces[index].value(t) / member.EA if member.EA else 0.0)
                across += strain * dx * weight * half - turn * (py - y)
                up += strain * dy * weight * half + turn * (px - x)
                turned += turn
        return across, up, turned
