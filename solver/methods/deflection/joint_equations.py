"""The forces of a determinate structure of straight members, from the equilibrium of all its joints at once."""

import math
from collections.abc import Iterator

import numpy as np

from ...geometry import Vector
from ...model import Member, NodeLoad, PointLoad, Restraint, SpreadLoad, Structure
from ..calculation import Unsuited
from ..loading import per_length


def direction_of(member: Member) -> Vector:
    return tuple((b - a) / member.axis.reach for a, b in zip(member.axis.start, member.axis.end, strict=True))


def point_loads(structure: Structure) -> Iterator[PointLoad]:
    """Those on members, with each spread load as two that have the same resultant and the same moment."""
    for load in structure.loads:
        if isinstance(load, PointLoad):
            yield load
        elif isinstance(load, SpreadLoad):
            member, half = structure.members[load.member], (load.end - load.start) / 2
            for at in (load.start + half * (1 + side / math.sqrt(3)) for side in (-1, 1)):
                fx, fy = (half * size for size in per_length(load, member, at))
                yield PointLoad(load.member, at, fx, fy)


class JointEquations:
    """The unknowns are each member's tension, its moment at each rigid end, and the reactions, in the solver's signs.

    Inside a member that has a spread load, `moment` and `tension` are not exact.
    """

    def __init__(self, structure: Structure) -> None:
        self.structure, self._loads = structure, list(point_loads(structure))
        axes = 3 if structure.in_space else 2
        self._columns: dict[tuple[str, object], dict[tuple[str, int], float]] = {}
        for member in structure.members.values():
            self._add(member)
        for node, support in structure.supports.items():
            for restraint in support.restraints(structure.in_space):
                self._columns[node, restraint] = {(node, i): part for i, part in enumerate(restraint.direction) if part}
        used = [row for column in self._columns.values() for row in column]
        rows = {
            row: i
            for i, row in enumerate(dict.fromkeys([*((n, a) for n in structure.nodes for a in range(axes)), *used]))
        }
        if len(rows) != len(self._columns):
            raise Unsuited(
                f"Equilibrium gives {len(rows)} equations here, for {len(self._columns)} unknowns.",
                "Use a statically determinate structure, or another method.",
            )
        matrix, applied = np.zeros((len(rows), len(rows))), np.zeros(len(rows))
        for index, column in enumerate(self._columns.values()):
            for row, share in column.items():
                matrix[rows[row], index] = share
        for row, force in self._applied():
            if force:
                applied[rows[row]] -= force
        try:
            values = np.linalg.solve(matrix, applied).tolist()
        except np.linalg.LinAlgError:
            raise Unsuited("The structure is unstable.", "Add a support or a member.") from None
        self._noise = 1e-11 * max(map(abs, [*values, *applied.tolist()]))
        self._values = {key: self._clean(value) for key, value in zip(self._columns, values, strict=True)}

    def _clean(self, value: float) -> float:
        return value if abs(value) > self._noise else 0.0

    def _add(self, member: Member) -> None:
        (first, second), along = member.ends, direction_of(member)
        self._columns[member.name, "N"] = {
            (node, axis): sign * part for node, sign in ((first, 1), (second, -1)) for axis, part in enumerate(along)
        }
        for node, sign in ((first, 1), (second, -1)):
            if not self.structure.is_pinned(member, node):
                x, y = -sign * along[1] / member.axis.reach, sign * along[0] / member.axis.reach
                shears = {(first, 0): x, (first, 1): y, (second, 0): -x, (second, 1): -y}
                self._columns[member.name, sign] = shears | {(node, 2): sign}

    def _resolved(self, load: PointLoad) -> tuple[float, float, float]:
        """Along its member, across it to the left, and the first end's reaction to it on a simple span."""
        member = self.structure.members[load.member]
        (c, s), length = member.axis.tangent(0.0), member.axis.reach
        across = load.fy * c - load.fx * s
        return load.fx * c + load.fy * s, across, (load.m - across * (length - load.at)) / length

    def _applied(self) -> Iterator[tuple[tuple[str, int], float]]:
        for load in self.structure.loads:
            if isinstance(load, NodeLoad):
                yield from (((load.node, axis), size) for axis, size in enumerate((load.fx, load.fy, load.fz + load.m)))
        for load in self._loads:
            member, held = self.structure.members[load.member], self._resolved(load)[2]
            (first, second), (c, s) = member.ends, member.axis.tangent(0.0)
            yield from (((first, 0), held * s), ((first, 1), -held * c))
            yield from (((second, 0), load.fx - held * s), ((second, 1), load.fy + held * c))

    def _behind(self, member: Member, at: float, after: bool) -> list[PointLoad]:
        reach = at + (1e-9 if after else -1e-9) * member.axis.reach
        return [load for load in self._loads if load.member == member.name and load.at < reach]

    def tension(self, member: Member, at: float = 0.0, after: bool = True) -> float:
        behind = self._behind(member, at, after)
        return self._clean(self._values[member.name, "N"] - sum(self._resolved(load)[0] for load in behind))

    def moment(self, member: Member, at: float, after: bool) -> float:
        share = at / member.axis.reach
        value = self._values.get((member.name, 1), 0.0) * (1 - share) + self._values.get((member.name, -1), 0.0) * share
        value += sum(self._resolved(load)[2] * at for load in self._loads if load.member == member.name)
        value += sum(self._resolved(load)[1] * (at - load.at) - load.m for load in self._behind(member, at, after))
        return self._clean(value)

    @property
    def reactions(self) -> list[tuple[str, Restraint, float]]:
        return [(node, own, value) for (node, own), value in self._values.items() if isinstance(own, Restraint)]

    def reaction(self, node: str, axis: int) -> float:
        """Along an axis or, in a plane if `axis` is 2, the moment."""
        return sum(value * restraint.direction[axis] for own, restraint, value in self.reactions if own == node)
