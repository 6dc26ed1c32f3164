"""Other load cases of a structure, and the few rules that queries and hand methods must both follow."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...notation.errors import KingpostError
from ...notation.units import Dimension
from ..model import Load, Member, NodeLoad, Point, PointLoad, SpreadLoad, Structure

# EI times a deflection, and EA times one.
BENT = Dimension(1, 3)
STRETCHED = Dimension(1, 1)
VOLUME = Dimension(length=3)
# A deflection for each unit of volume.
PER_VOLUME = Dimension(length=-2)

# The axis of each way, 2 being rotation, and its sign.
WAYS = {
    "right": (0, 1),
    "left": (0, -1),
    "up": (1, 1),
    "down": (1, -1),
    "anticlockwise": (2, 1),
    "clockwise": (2, -1),
}
CONJUGATES = ("free", "simple", "fixed", "guide", "hinge", "nothing")


def least_EI(structure: Structure) -> float:
    """The EI in whose terms the figure gives the others."""
    return min((member.EI for member in structure.members.values() if not member.is_bar), default=1.0)


def least_EA(structure: Structure) -> float:
    return min((member.EA for member in structure.members.values() if member.EA), default=1.0)


def real_roots(coefficients: Sequence[float]) -> list[float]:
    """Of a polynomial, lowest power first, whose variable is of the order of 1."""
    own, noise = list(coefficients), 1e-11 * max(map(abs, coefficients))
    while own and abs(own[-1]) <= noise:
        own.pop()
    if len(own) < 2:
        return []
    companion = np.eye(len(own) - 1, k=-1)
    companion[:, -1] = [-value / own[-1] for value in own[:-1]]
    return [root.real for root in np.linalg.eigvals(companion).tolist() if abs(root.imag) < 1e-9]


def with_bars_bent(structure: Structure) -> Structure:
    """A bar takes no load between its ends, so one that has a unit load there becomes a member pinned at both."""
    loaded = {load.member for load in structure.loads if isinstance(load, PointLoad)}
    bars = (bar for name, bar in structure.members.items() if bar.is_bar and name in loaded)
    bent = {bar.name: replace(bar, is_bar=False, released=bar.ends) for bar in bars}
    return replace(structure, members={**structure.members, **bent}) if bent else structure


def spot_of(structure: Structure, name: str, axis: int = 0) -> str | Point:
    """Where a force, or a couple if `axis` is 2, stands at a letter. At a pin, a couple is on the one member's end."""
    if name in structure.points:
        return structure.points[name]
    members = structure.members_at(name)
    if axis < 2 or structure.in_space or not all(structure.is_pinned(member, name) for member in members):
        return name
    support = structure.supports.get(name)
    if support and any(restraint.direction[2] for restraint in support.restraints(False)):
        return name
    members = [member for member in members if not member.is_bar] or members
    if len(members) > 1:
        raise KingpostError(
            f"The members that are pinned together at {name} each turn by their own angle.",
            "Letter the end of one of them under points, and name that.",
        )
    return Point(members[0].name, members[0].axis.reach * members[0].ends.index(name))


def load_at(structure: Structure, spot: str | Point, axis: int, size: float) -> NodeLoad | PointLoad:
    sizes: list[float] = [size if axis == other else 0.0 for other in range(3)]
    if isinstance(spot, Point):
        return PointLoad(spot.member, spot.at, sizes[0], sizes[1], sizes[2])
    return NodeLoad(spot, sizes[0], sizes[1], *((sizes[2], 0.0) if structure.in_space else (0.0, sizes[2])))


def sizes_of(load: NodeLoad | PointLoad) -> tuple[float, float, float]:
    """Along x and y, and its couple or, in space, its force along z."""
    return load.fx, load.fy, load.m + (load.fz if isinstance(load, NodeLoad) else 0.0)


def spot_under(load: NodeLoad | PointLoad) -> str | Point:
    return load.node if isinstance(load, NodeLoad) else Point(load.member, load.at)


def loads_of(structure: Structure, name: str) -> list[Load]:
    """The forces and couples at a letter, or the spread loads on a member."""
    if name in structure.nodes or name in structure.points:
        place, points = structure.place(name), (x for x in structure.loads if isinstance(x, NodeLoad | PointLoad))
        return [load for load in points if math.dist(structure.place_of(load), place) < 1e-8 * structure.size]
    return [load for load in structure.loads if isinstance(load, SpreadLoad) and load.member == name]


def lone_load(structure: Structure) -> NodeLoad | PointLoad | None:
    """The one force, or the one couple, if nothing else acts."""
    load = structure.loads[0] if len(structure.loads) == 1 else None
    if not isinstance(load, NodeLoad | PointLoad):
        return None
    return load if any(sizes_of(load)) and not (load.m and (load.fx or load.fy)) else None


def holds(structure: Structure, node: str) -> tuple[bool, bool]:
    """Whether the support of a level beam resists deflection there, and rotation."""
    support = structure.supports.get(node)
    directions = [restraint.direction for restraint in support.restraints(False)] if support else []
    is_joined = not all(structure.is_pinned(member, node) for member in structure.members_at(node))
    return any(direction[1] for direction in directions), is_joined and any(direction[2] for direction in directions)


def conjugate_of(structure: Structure, node: str) -> str:
    """What stands at that place in the conjugate of a level beam: a word of `CONJUGATES`."""
    members, (is_held, is_clamped) = structure.members_at(node), holds(structure, node)
    if len(members) == 1:
        return ("free" if is_clamped else "simple") if is_held else "guide" if is_clamped else "fixed"
    if any(structure.is_pinned(member, node) for member in members):
        return "simple"
    return "hinge" if is_held else "nothing"


def path_to_wall(structure: Structure, node: str) -> list[tuple[Member, str]]:
    """The members of a cantilevered frame from a joint to its support, each with its end nearer to the joint."""
    members, walls = structure.members.values(), list(structure.supports.values())
    is_tree = len(members) == len(structure.nodes) - 1 and not structure.in_space
    is_rigid = not any(m.is_curved or structure.is_pinned(m, end) for m in members for end in m.ends)
    if not (is_tree and is_rigid and [wall.type for wall in walls] == ["fixed"]):
        raise KingpostError(
            "A load square to the plane is worked only for a cantilevered frame.",
            "Use straight, rigidly joined members with no closed ring, on one fixed support.",
        )
    paths: dict[str, list[tuple[Member, str]]] = {walls[0].node: []}
    waiting = [walls[0].node]
    while waiting:
        near = waiting.pop()
        for member in structure.members_at(near):
            if (far := member.ends[member.ends[0] == near]) not in paths:
                paths[far] = [(member, far), *paths[near]]
                waiting.append(far)
    return paths[node]
