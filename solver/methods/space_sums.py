"""The equations that a space truss offers, at its joints and as a whole. Geometry only."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import combinations

from ..geometry import Vector
from ..model import AXES, Structure
from .planning import Sum
from .truss_sums import span_from


@dataclass(frozen=True)
class Unknown:
    """A unit of it acts on `node` as `vector`: a bar's projections, or a reaction's direction."""

    symbol: str
    node: str
    vector: Vector
    bar: str | None = None


def unknowns_of(structure: Structure, sign: int) -> list[Unknown]:
    """A bar is there once for each end. `sign` is -1 if compression is positive."""
    unknowns = [
        Unknown(f"t_{name}", node, tuple(sign * part + 0.0 for part in span_from(bar, node)), name)
        for name, bar in structure.members.items()
        for node in bar.ends
    ]
    for node, support in structure.supports.items():
        for direction in (restraint.direction for restraint in support.restraints(True)):
            symbol = f"{node}_{'xyz'[AXES.index(direction)]}" if direction in AXES else f"R_{node}"
            unknowns.append(Unknown(symbol, node, direction))
    return unknowns


def _cross(a: Vector, b: Vector) -> Vector:
    return tuple(a[i - 2] * b[i - 1] - a[i - 1] * b[i - 2] for i in range(3))


def share_in(own: Sum, place: Vector, vector: Vector) -> float:
    """What a force adds to a sum."""
    scale = math.hypot(*vector) * math.hypot(*own.direction)
    if own.pivot is not None:
        arm = tuple(a - b for a, b in zip(place, own.pivot, strict=True))
        vector, scale = _cross(arm, vector), scale * math.hypot(*arm)
    share = sum(a * b for a, b in zip(vector, own.direction, strict=True))
    return share if abs(share) > 1e-9 * scale else 0.0


def _simplest(vector: Vector) -> Vector:
    """The same direction in small whole numbers if it has any, with the first that is not zero positive."""
    largest = max(map(abs, vector))
    parts = [part / largest if abs(part) > 1e-10 * largest else 0.0 for part in vector]
    sign = math.copysign(1, next(part for part in parts if part))
    ratios = [Fraction(part).limit_denominator(400) for part in parts]
    if any(abs(ratio - part) > 1e-12 for ratio, part in zip(ratios, parts, strict=True)):
        return tuple(sign * part + 0.0 for part in parts)
    common = math.lcm(*(ratio.denominator for ratio in ratios))
    return tuple(sign * float(ratio * common) + 0.0 for ratio in ratios)


def _filled(structure: Structure, bare: Sum, unknowns: Sequence[Unknown]) -> Sum:
    shares = {u.symbol: share for u in unknowns if (share := share_in(bare, structure.nodes[u.node], u.vector))}
    return replace(bare, shares=shares)


def _at_joint(structure: Structure, node: str, unknowns: Sequence[Unknown]) -> Iterator[Sum]:
    """Its three equations, and each mixture of them that two unknowns drop out of."""
    directions: list[Vector] = list(AXES)
    for a, b in combinations([*(unknown.vector for unknown in unknowns), *AXES], 2):
        if math.hypot(*(normal := _cross(a, b))) > 1e-9 * math.hypot(*a) * math.hypot(*b):
            directions.append(normal if sum(map(bool, normal)) > 1 else AXES[0])
    for direction in dict.fromkeys(map(_simplest, dict.fromkeys(directions))):
        effort = 0.2 * (sum(map(bool, direction)) - 1)
        yield _filled(structure, Sum(frozenset([node]), {}, direction, effort=effort), unknowns)


def _of_whole(structure: Structure, reactions: Sequence[Unknown]) -> Iterator[Sum]:
    """Forces along the axes, and moments about lines through the supports. Each is named as in a sentence."""
    whole, nodes = frozenset(structure.nodes), structure.nodes
    sums = [Sum(whole, {}, axis, effort=0.3) for axis in AXES]
    for first, second in combinations(structure.supports, 2):
        if length := math.dist(nodes[first], nodes[second]):
            direction = tuple((b - a) / length for a, b in zip(nodes[first], nodes[second], strict=True))
            sums.append(Sum(whole, {}, direction, nodes[first], f"the line from {first} to {second}", 0.5))
    for node in structure.supports:
        for letter, axis in zip("xyz", AXES, strict=True):
            sums.append(Sum(whole, {}, axis, nodes[node], f"the line through {node} along ${letter}$", 0.6))
    return (_filled(structure, own, reactions) for own in sums)


def space_sums(structure: Structure, unknowns: Sequence[Unknown]) -> list[Sum]:
    sums = [
        own for node in structure.nodes for own in _at_joint(structure, node, [u for u in unknowns if u.node == node])
    ]
    sums += _of_whole(structure, [unknown for unknown in unknowns if unknown.bar is None])
    return [own for own in sums if own.shares]
