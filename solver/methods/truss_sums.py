"""The free bodies of a plane truss, and the equations that each offers. Geometry only."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterator
from functools import lru_cache
from itertools import combinations

from ..geometry import Vector
from ..model import Member, NodeLoad, Structure
from .calculation import Unsuited
from .kinds import is_truss
from .plane import Ray, cross, meeting
from .planning import Sum

Body = frozenset[str]
# The name of a pivot that is not a joint.
OFF_TRUSS = "O"


def require_truss(structure: Structure) -> None:
    if not is_truss(structure):
        raise Unsuited("This method is for trusses, but a member here bends.", "Use method: equilibrium.")
    if any(isinstance(load, NodeLoad) and load.m for load in structure.loads):
        raise Unsuited("The joint of a truss cannot carry a couple.", "Replace it by two forces.")


def require_plane_truss(structure: Structure) -> None:
    require_truss(structure)
    if structure.in_space:
        raise Unsuited("This method is for plane trusses.", "Use method: tension-coefficients.")


def require_determinate(structure: Structure) -> None:
    axes = 3 if structure.in_space else 2
    restraints = (r for support in structure.supports.values() for r in support.restraints(structure.in_space))
    unknowns = len(structure.members) + sum(any(restraint.direction[:axes]) for restraint in restraints)
    if unknowns != axes * len(structure.nodes):
        raise Unsuited(
            f"The joints give {axes * len(structure.nodes)} equations here, for {unknowns} unknowns.",
            "Use a statically determinate truss.",
        )


@lru_cache(maxsize=1024)
def _span(start: Vector, end: Vector) -> Vector:
    noise = 1e-10 * math.dist(start, end)
    return tuple([b - a if abs(b - a) > noise else 0.0 for a, b in zip(start, end, strict=True)])


def span_from(bar: Member, node: str) -> Vector:
    """From that end to the other, with rounding noise made zero."""
    return _span(bar.axis.start, bar.axis.end) if bar.ends[0] == node else _span(bar.axis.end, bar.axis.start)


def pull(bar: Member, node: str) -> Vector:
    """What a unit of tension does to that end."""
    length = bar.axis.reach
    return tuple([part / length for part in span_from(bar, node)])


def cut_bars(structure: Structure, body: Collection[str]) -> list[tuple[Member, str]]:
    """The bars that leave a free body, each with its end on the body."""
    bars = structure.members.values()
    return [(bar, bar.ends[bar.ends[1] in body]) for bar in bars if (bar.ends[0] in body) != (bar.ends[1] in body)]


def share_of(own: Sum, place: Vector, direction: Vector, size: float) -> float:
    """What a unit force adds to a sum, anticlockwise being positive. `size` is the structure's."""
    if own.pivot is None:
        share = direction[0] * own.direction[0] + direction[1] * own.direction[1]
        return share if abs(share) > 1e-9 else 0.0
    share = cross((place[0] - own.pivot[0], place[1] - own.pivot[1]), direction)
    return share if abs(share) > 1e-9 * size else 0.0


def _pivots(structure: Structure, lines: list[Ray], ends: list[str]) -> Iterator[tuple[Vector, str]]:
    """Where two cut bars meet, and then their ends."""
    for pair in combinations(lines, 2):
        if place := meeting(*pair, least_sine=1e-9):
            here = (node for node, at in structure.nodes.items() if math.dist(at, place) < 1e-8 * structure.size)
            node = next(here, None)
            yield (structure.nodes[node], node) if node else (place, "")
    yield from ((structure.nodes[node], node) for node in ends)


def sums_of(structure: Structure, body: Body) -> list[Sum]:
    """Forces along each axis and square to each bar that is cut, and moments unless the body is one joint."""
    cut = cut_bars(structure, body)
    lines = [(structure.nodes[node], pull(bar, node)) for bar, node in cut]
    kinds: dict[object, tuple[Vector, Vector | None, str, float]] = {
        axis: (axis, None, "", 0.0) for axis in ((0.0, 1.0), (1.0, 0.0))
    }
    for (bar, _), (_, (x, y)) in zip(cut, lines, strict=True):
        if x and y:
            normal = (-y, x) if x > 0 else (y, -x)
            kinds.setdefault(round(y / x, 8), (normal, None, bar.name, 0.3))
    if len(body) > 1:
        for place, node in _pivots(structure, lines, [end for bar, _ in cut for end in bar.ends]):
            key = ("pivot", *(round(part / structure.size, 7) for part in place))
            kinds.setdefault(key, ((), place, node or OFF_TRUSS, 0.0 if node else 0.5))
    sums = []
    for direction, pivot, name, effort in kinds.values():
        bare = Sum(body, {}, direction, pivot)
        shares = {
            bar.name: share
            for (bar, _), line in zip(cut, lines, strict=True)
            if (share := share_of(bare, *line, structure.size))
        }
        # An equation that uses no other bar passes no error on, which at a joint matters less than a plain axis.
        effort += 0.05 * (len(shares) - 1) + 0.2 * (len(body) > 1 and len(shares) > 1)
        if pivot is not None:
            effort += 0.15 * sum(all(pull(bar, node)) for bar, node in cut if bar.name in shares)
        if shares:
            sums.append(Sum(body, shares, direction, pivot, name, effort))
    return sums


def joint_sums(structure: Structure) -> list[Sum]:
    return [own for node in structure.nodes for own in sums_of(structure, frozenset([node]))]


def reached_from(structure: Structure, start: str, without: Collection[str]) -> Body:
    """The joints that bars other than these lead to."""
    neighbours = defaultdict[str, list[str]](list)
    for first, second in (bar.ends for name, bar in structure.members.items() if name not in without):
        neighbours[first].append(second)
        neighbours[second].append(first)
    found, waiting = {start}, [start]
    while waiting:
        new = [node for node in neighbours[waiting.pop()] if node not in found]
        found.update(new)
        waiting += new
    return frozenset(found)


def simple_trusses(structure: Structure) -> list[list[str]]:
    """The bars of each simple truss: a triangle, with joints added by two bars each."""
    free, parts = dict(structure.members), list[list[str]]()
    for seed in structure.members.values():
        joints, bars = set(seed.ends), [seed.name]
        while seed.name in free:
            reaching = defaultdict[str, list[Member]](list)
            for bar in (bar for bar in free.values() if len(joints.intersection(bar.ends)) == 1):
                reaching[bar.ends[bar.ends[0] in joints]].append(bar)
            held = [
                (node, pair)
                for node, pair in reaching.items()
                if len(pair) == 2 and abs(cross(pull(pair[0], node), pull(pair[1], node))) > 1e-9
            ]
            if not held:
                break
            joints.add(held[0][0])
            bars += [bar.name for bar in held[0][1]]
        if len(bars) > 1:
            parts.append(bars)
            free = {name: bar for name, bar in free.items() if name not in bars}
    return parts
