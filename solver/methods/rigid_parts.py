"""The parts of a structure that keep their shape, found by the rules of inspection."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from ..model import Member, Structure

TOLERANCE = 1e-8


@dataclass(frozen=True)
class Part:
    """`gripped` are the joints that turn with it, at which a support can hold it from turning."""

    joints: frozenset[str]
    members: tuple[Member, ...]
    gripped: frozenset[str] = frozenset()

    @property
    def name(self) -> str:
        if len(self.members) == 1:
            return self.members[0].name
        return spelt(sorted(self.joints))

    @property
    def is_bar(self) -> bool:
        return len(self.members) == 1 and self.members[0].is_bar


def spelt(joints: Sequence[str]) -> str:
    return ("" if all(len(joint) == 1 for joint in joints) else "–").join(joints)


def free_ways(rows: Sequence[np.ndarray] | np.ndarray, size: int) -> np.ndarray:
    """The independent movements, one a row, that all these restraints allow."""
    if not len(rows):
        return np.eye(size)
    _, singular, ways = np.linalg.svd(np.array(rows))
    return ways[int((singular > TOLERANCE).sum()) :]


def rank(rows: Sequence[np.ndarray]) -> int:
    return len(rows[0]) - len(free_ways(rows, len(rows[0]))) if rows else 0


def heading(structure: Structure, start: str, end: str) -> np.ndarray:
    """A unit vector, or zero between two joints at one place."""
    step = np.subtract(structure.nodes[end], structure.nodes[start])
    return step / (np.linalg.norm(step) or 1.0)


def in_line(structure: Structure, first: str, second: str, third: str) -> bool:
    return rank([heading(structure, first, second), heading(structure, first, third)]) < 2


def _merged(parts: list[Part], group: Iterable[Part]) -> list[Part]:
    group = list(group)
    whole = Part(
        frozenset[str]().union(*(part.joints for part in group)),
        tuple(member for part in group for member in part.members),
        frozenset[str]().union(*(part.gripped for part in group)),
    )
    return [whole, *(part for part in parts if not any(part is own for own in group))]


def pieces_of(structure: Structure) -> list[Part]:
    """Each bar alone, and each set of members that are rigidly joined."""
    parts = [
        Part(frozenset(m.ends), (m,), frozenset(end for end in m.ends if not structure.is_pinned(m, end)))
        for m in structure.members.values()
    ]
    for node in structure.nodes:
        if len(group := [part for part in parts if node in part.gripped]) > 1:
            parts = _merged(parts, group)
    return sorted(parts, key=lambda part: sorted(part.joints))


def _plane_group(structure: Structure, parts: list[Part]) -> list[Part]:
    """Two parts that share two pins, or three that are pinned into a triangle."""
    for first in parts:
        touching = [(part, part.joints & first.joints) for part in parts if part is not first]
        touching = [(part, shared) for part, shared in touching if shared]
        if twice := [part for part, shared in touching if len(shared) > 1]:
            return [first, *twice]
        for (second, (one,)), (third, (other,)) in combinations(touching, 2):
            apexes = second.joints & third.joints if one != other else ()
            if any(not in_line(structure, one, other, apex) for apex in apexes):
                return [first, second, third]
    return []


def _grown(structure: Structure, triangle: set[str]) -> set[str]:
    """In space, a joint is added by three bars that are not in one plane."""
    joints = set(triangle)
    while True:
        for node in (node for node in structure.nodes if node not in joints):
            ends = [end for bar in structure.members_at(node) for end in bar.ends if end in joints]
            if len(ends) > 2 and rank([heading(structure, node, end) for end in ends]) == 3:
                joints.add(node)
                break
        else:
            return joints


def _space_group(structure: Structure, parts: list[Part]) -> list[Part]:
    """The bars of a simple space truss, which starts from a tetrahedron."""
    bars = [part for part in parts if part.is_bar]
    pairs = {part.joints for part in bars}
    for first, second in combinations(bars, 2):
        triangle = first.joints | second.joints
        if first.joints ^ second.joints in pairs and not in_line(structure, *sorted(triangle)):
            joints = _grown(structure, set(triangle))
            if len(joints) > 3:
                return [part for part in parts if part.joints <= joints]
    return []


def merges(structure: Structure) -> Iterator[tuple[list[Part], list[Part]]]:
    """Each group that is found to move as one, and the parts that there are then, with the new one first."""
    parts, find = pieces_of(structure), _space_group if structure.in_space else _plane_group
    while group := find(structure, parts):
        parts = _merged(parts, group)
        yield group, parts


def rigid_parts(structure: Structure) -> list[Part]:
    stages = [parts for _, parts in merges(structure)]
    return sorted(stages[-1] if stages else pieces_of(structure), key=lambda part: sorted(part.joints))
