"""How a determinate plane structure can move once one bar or one restraint is taken away. Geometry only."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...geometry import Vector
from ...model import Restraint, Structure
from ..calculation import Unsuited

# A bar, or one restraint of a support.
Release = str | tuple[str, Restraint]


@dataclass(frozen=True)
class Part:
    """Members that move as one. It turns anticlockwise by `turn` about `centre` or, with no centre, only slides."""

    members: tuple[str, ...]
    joints: tuple[str, ...]
    turn: float
    centre: Vector | None

    @property
    def name(self) -> str:
        return "".join(self.joints)


@dataclass(frozen=True)
class Motion:
    """For a unit of lengthening of the bar that is released, or of movement along the restraint."""

    joints: dict[str, Vector]
    turns: dict[str, float]
    parts: tuple[Part, ...]


def _solve(structure: Structure, released: Release) -> dict[tuple[str, object], float]:
    """Each member keeps its length and turns, and each rigid joint turns with its members."""
    rows: list[tuple[dict[Any, Any], float]] = []
    for name, member in structure.members.items():
        (first, second), (c, s), length = member.ends, member.axis.tangent(0.0), member.axis.reach
        for axis, (along, across) in enumerate(((c, -s), (s, c))):
            rows.append(
                ({(second, axis): 1, (first, axis): -1, (name, "turn"): -length * across}, along * (name == released))
            )
        rows += [
            ({(name, "turn"): 1, (end, 2): -1}, 0.0) for end in member.ends if not structure.is_pinned(member, end)
        ]
    for node, support in structure.supports.items():
        for restraint in support.restraints(False):
            shares = {(node, axis): part for axis, part in enumerate(restraint.direction) if part}
            rows.append((shares, float((node, restraint) == released)))
    unknowns = list(dict.fromkeys(key for shares, _ in rows for key in shares))
    if len(unknowns) != len(rows):
        raise Unsuited("One release does not leave one mechanism here.", "Use a statically determinate structure.")
    matrix = [[shares.get(key, 0.0) for key in unknowns] for shares, _ in rows]
    values = np.linalg.solve(matrix, [size for _, size in rows]).tolist()
    noise = 1e-10 * max(map(abs, values))
    return {key: value if abs(value) > noise else 0.0 for key, value in zip(unknowns, values, strict=True)}


def motion_of(structure: Structure, released: Release) -> Motion:
    values = _solve(structure, released)
    joints: dict[str, Vector] = {node: (values[node, 0], values[node, 1]) for node in structure.nodes}
    groups: list[list[str]] = []
    for name, member in ((name, member) for name, member in structure.members.items() if name != released):
        touching = [
            group
            for group in groups
            if math.isclose(values[group[0], "turn"], values[name, "turn"], rel_tol=1e-7)
            and any(set(member.ends) & set(structure.members[other].ends) for other in group)
        ]
        groups = [*(g for g in groups if g not in touching), [*(other for g in touching for other in g), name]]
    parts = []
    for group in groups:
        own = tuple(node for node in structure.nodes if any(node in structure.members[name].ends for name in group))
        (x, y), (u, v), turn = structure.nodes[own[0]], joints[own[0]], values[group[0], "turn"]
        parts.append(Part(tuple(group), own, turn, (x - v / turn, y + u / turn) if turn else None))
    turns = {node: values.get((node, 2), 0.0) for node in structure.nodes}
    return Motion(joints, turns, tuple(sorted(parts, key=lambda part: list(structure.nodes).index(part.joints[0]))))
