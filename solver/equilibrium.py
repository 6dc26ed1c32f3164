"""The equilibrium matrix: a row for each way that a node can move, a column for each unknown force.

Moments are divided by the structure's size, so that the rank does not depend on the unit of length.
"""

import math
from collections.abc import Iterable, Mapping
from typing import NamedTuple

import numpy as np

from .elements import Element
from .model import Load, NodeLoad, Restraint, Structure


class Equilibrium(NamedTuple):
    """matrix @ forces = loads, whatever the loads and the stiffnesses. A row or a column of -1 does not exist."""

    structure: Structure
    rows: dict[str, tuple[int, int, int]]
    columns: dict[str, tuple[int, int, int]]
    reactions: list[tuple[str, Restraint, int]]
    matrix: np.ndarray

    def holds_for(self, other: Structure) -> bool:
        """Whether a structure that was made from this one has the same matrix."""
        own = self.structure
        if other.nodes is not own.nodes or other.supports is not own.supports or other.hinges != own.hinges:
            return False
        return other.members is own.members or _joinings(other) == _joinings(own)

    def load_vector(self, loads: Iterable[Load], elements: Mapping[str, Element]) -> np.ndarray:
        # The spare last row takes the zeros that belong to rows that do not exist.
        rows, vector = self.rows, [0.0] * (len(self.matrix) + 1)
        for element in elements.values():
            if element.loads:
                for node, (x, y) in zip(element.member.ends, element.end_loads, strict=True):
                    vector[rows[node][0]] += x
                    vector[rows[node][1]] += y
        for load in loads:
            if isinstance(load, NodeLoad):
                across, up, third = rows[load.node]
                vector[across] += load.fx
                vector[up] += load.fy
                vector[third] += load.fz + load.m / self.structure.size
        return np.array(vector[:-1])


def _joinings(structure: Structure) -> list[tuple[object, ...]]:
    return [(name, member.ends, member.released, member.is_bar) for name, member in structure.members.items()]


def assemble(structure: Structure) -> Equilibrium:
    in_space, size = structure.in_space, structure.size
    columns: dict[str, tuple[int, int, int]] = {}
    turning: set[str] = set()
    count = 0
    for name, member in structure.members.items():
        own = [count, -1, -1]
        count += 1
        for end, node in () if member.is_bar else enumerate(member.ends, 1):
            if not structure.is_pinned(member, node):
                own[end] = count
                count += 1
                turning.add(node)
        columns[name] = (own[0], own[1], own[2])
    reactions = []
    for node, support in structure.supports.items():
        for restraint in support.restraints(in_space):
            reactions.append((node, restraint, count))
            count += 1
            if restraint.direction[2]:
                turning.add(node)

    rows, height = {}, 0
    for node in structure.nodes:
        third = in_space or node in turning
        rows[node] = (height, height + 1, height + 2 if third else -1)
        height += 2 + third

    matrix = np.zeros((height, count))
    for name, member in structure.members.items():
        (ax, ay, a_third), (bx, by, b_third) = rows[member.ends[0]], rows[member.ends[1]]
        start, end = member.axis.start, member.axis.end
        chord = math.dist(start, end)
        c, s = (end[0] - start[0]) / chord, (end[1] - start[1]) / chord
        tension, first, second = columns[name]
        matrix[ax, tension], matrix[ay, tension], matrix[bx, tension], matrix[by, tension] = -c, -s, c, s
        if in_space:
            rise = (end[2] - start[2]) / chord
            matrix[a_third, tension], matrix[b_third, tension] = -rise, rise
        for column, sign, turn in ((first, -1, a_third), (second, 1, b_third)):
            if column >= 0:
                x, y = -sign * s * size / chord, sign * c * size / chord
                matrix[ax, column], matrix[ay, column], matrix[bx, column], matrix[by, column] = x, y, -x, -y
                matrix[turn, column] = sign
    for node, restraint, column in reactions:
        for axis, cosine in enumerate(restraint.direction):
            if cosine:
                matrix[rows[node][axis], column] = -cosine
    return Equilibrium(structure, rows, columns, reactions, matrix)
