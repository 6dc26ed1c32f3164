"""The equilibrium matrix: a row for each way that a node can move, a column for each unknown force.

Moments are divided by the structure's size, so that the rank does not depend on the unit of length.
"""

import math
from dataclasses import dataclass

import numpy as np

from .curved import CurvedElement
from .elements import Element, StraightElement
from .model import MemberLoad, NodeLoad, Restraint, Structure


@dataclass(frozen=True)
class Equilibrium:
    """matrix @ forces = loads. A row or a column of -1 is one that does not exist."""

    structure: Structure
    elements: dict[str, Element]
    rows: dict[str, tuple[int, int, int]]
    columns: dict[str, tuple[int, int, int]]
    reactions: list[tuple[str, Restraint, int]]
    matrix: np.ndarray
    loads: np.ndarray


def _elements(structure: Structure) -> dict[str, Element]:
    carried: dict[str, list[MemberLoad]] = {name: [] for name in structure.members}
    for load in structure.loads:
        if isinstance(load, MemberLoad):
            carried[load.member].append(load)
    return {
        name: (CurvedElement if member.is_curved else StraightElement)(member, carried[name])
        for name, member in structure.members.items()
    }


def assemble(structure: Structure) -> Equilibrium:
    in_space, size = structure.in_space, structure.size
    columns: dict[str, tuple[int, int, int]] = {}
    turning: set[str] = set()
    count = 0
    for name, member in structure.members.items():
        own = [count, -1, -1]
        count += 1
        for end, node in enumerate(member.ends, 1):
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

    # The spare last row takes the zeros that belong to rows that do not exist.
    matrix, loads = np.zeros((height + 1, count)), [0.0] * (height + 1)
    elements = _elements(structure)
    for name, member in structure.members.items():
        first, second = rows[member.ends[0]], rows[member.ends[1]]
        start, end = member.axis.start, member.axis.end
        chord = math.dist(start, end)
        along = [(b - a) / chord for a, b in zip(start, end, strict=True)]
        tension, *moments = columns[name]
        for axis, cosine in enumerate(along):
            matrix[first[axis], tension], matrix[second[axis], tension] = -cosine, cosine
        if member.is_bar:
            continue
        for column, sign, turn in zip(moments, (-1, 1), (first[2], second[2]), strict=True):
            if column >= 0:
                x, y = -sign * along[1] * size / chord, sign * along[0] * size / chord
                matrix[first[0], column], matrix[first[1], column] = x, y
                matrix[second[0], column], matrix[second[1], column] = -x, -y
                matrix[turn, column] = sign
        for row, (x, y) in zip((first, second), elements[name].end_loads, strict=True):
            loads[row[0]] += x
            loads[row[1]] += y
    for node, restraint, column in reactions:
        for row, cosine in zip(rows[node], restraint.direction, strict=True):
            if cosine:
                matrix[row, column] = -cosine
    for load in structure.loads:
        if isinstance(load, NodeLoad):
            for row, value in zip(rows[load.node], (load.fx, load.fy, load.fz + load.m / size), strict=True):
                loads[row] += value
    return Equilibrium(structure, elements, rows, columns, reactions, matrix[:-1], np.array(loads[:-1]))
