"""Reactions, diagrams and displacements of an analysed structure, by name."""

import math
from functools import cached_property

import numpy as np
from numpy.polynomial.legendre import leggauss

from ..notation.errors import KingpostError
from .diagram import Diagram
from .elements import Triple
from .kernel import Analysis
from .model import Load, MemberLoad, NodeLoad, PointLoad, SpreadLoad, Structure, free_strain

_NOISE = 1e-11
_GAUSS_POINTS, _GAUSS_WEIGHTS = leggauss(16)


def _clean(values: list[float], noises: Triple) -> Triple:
    x, y, z = (float(value) if abs(value) > noise else 0.0 for value, noise in zip(values, noises, strict=True))
    return x, y, z


def _force_size(load: Load, lever: float) -> float:
    if isinstance(load, SpreadLoad):
        return max(map(abs, load.wx + load.wy)) * (load.end - load.start)
    if isinstance(load, (NodeLoad, PointLoad)):
        return math.hypot(load.fx, load.fy, getattr(load, "fz", 0.0), load.m / lever)
    return 0.0


class Solution:
    """Triples are over (x, y, rotation), or (x, y, z) in space. An unstable structure raises `Unstable`."""

    def __init__(self, structure: Structure) -> None:
        self.structure = structure
        self.analysis = Analysis(structure)
        self._lever = 1.0 if structure.in_space else structure.size
        self._diagrams: dict[tuple[str, str], Diagram] = {}

    @cached_property
    def _forces(self) -> list[float]:
        """With a zero at the end, for the columns that do not exist."""
        return [*self.analysis.forces.tolist(), 0.0]

    @cached_property
    def _noise(self) -> float:
        """The loads count as well as the forces, because loads that balance each other leave no forces."""
        sizes = [_force_size(load, self.structure.size) for load in self.structure.loads]
        return _NOISE * max(map(abs, self._forces + sizes))

    def reaction(self, node: str) -> Triple:
        total, forces = [0.0, 0.0, 0.0], self._forces
        for held, restraint, column in self.analysis.equilibrium.reactions:
            if held == node:
                total = [t + forces[column] * d for t, d in zip(total, restraint.direction, strict=True)]
        x, y, third = _clean(total, (self._noise, self._noise, self._noise))
        return x, y, third * self._lever

    def diagram(self, member: str, action: str) -> Diagram:
        """`action` is N, V or M."""
        if (member, action) not in self._diagrams:
            system, size, forces = self.analysis.equilibrium, self.structure.size, self._forces
            tension, first, second = system.columns[member]
            basic = (forces[tension], forces[first] * size, forces[second] * size)
            pieces = system.elements[member].pieces(action, basic)
            noise = self._noise * (size if action == "M" else 1)
            self._diagrams[member, action] = Diagram(self.structure.members[member].axis, pieces, noise)
        return self._diagrams[member, action]

    def largest(self, action: str) -> float:
        """The greatest size of N, V or M anywhere."""
        return max([self.diagram(name, action).largest() for name in self.structure.members])

    def _movement(self, values: list[float], own_scale: float = 0.0) -> Triple:
        noise = _NOISE * max(self.analysis.deformation_scale, own_scale)
        return _clean(values, (noise, noise, noise / self._lever))

    def displacement(self, node: str) -> Triple:
        """The rotation is zero at a node that has none of its own; `rotation` tells the cases apart."""
        vector = self.analysis.displacements
        x, y, third = (vector[row] if row >= 0 else 0.0 for row in self.analysis.equilibrium.rows[node])
        return self._movement([x, y, third / self._lever])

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
        axis = member.axis
        first, second = (np.array(self.displacement(node)) for node in member.ends)
        if self.structure.in_space:
            return self._movement((first + (second - first) * position / axis.reach).tolist())
        cx, cy = np.subtract(axis.end, axis.start)
        whole, part = self._strained(name, axis.reach), self._strained(name, position)
        gap = second - first - whole
        turn = (cx * gap[1] - cy * gap[0]) / (cx * cx + cy * cy)
        x, y = np.subtract(axis.point(position), axis.start)
        rigid = np.array([first[0] - turn * y, first[1] + turn * x, turn])
        # A member pinned at both ends bends without any deformation that the kernel sees.
        own_scale = float(np.abs(np.array([whole, part]) * (1, 1, axis.reach)).max())
        return self._movement((rigid + part).tolist(), own_scale)

    def _strained(self, name: str, position: float) -> np.ndarray:
        """The movement at a position if the first end were clamped."""
        member = self.structure.members[name]
        axis = member.axis
        loads = [load for load in self.structure.loads if isinstance(load, MemberLoad) and load.member == name]
        free = free_strain(loads, math.dist(axis.start, axis.end))
        (px, py), last, total = axis.point(position), axis.parameter(position), np.zeros(3)
        for moment, tension in zip(self.diagram(name, "M").pieces, self.diagram(name, "N").pieces, strict=True):
            half = (min(moment.end, last) - moment.start) / 2
            if half <= 0:
                break
            t = moment.start + half * (_GAUSS_POINTS + 1)
            x, y, dx, dy = axis.trace(t)
            turn = moment.value(t) / member.EI * np.hypot(dx, dy)
            strain = free + (tension.value(t) / member.EA if member.EA else 0.0)
            total += (
                np.array([strain * dx - turn * (py - y), strain * dy + turn * (px - x), turn]) @ _GAUSS_WEIGHTS * half
            )
        return total
