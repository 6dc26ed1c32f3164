"""A mistake made in one equation only, by a student whose other numbers are right."""

import math
from collections.abc import Callable, Iterator
from functools import partial
from itertools import permutations

from ..asking import Result
from ..geometry import Vector
from ..model import Member, Structure
from ..solution import Solution

# Takes a query's result under the changed model, and gives the student's value.
Adjust = Callable[[Result], float]

ACTIONS = ("N", "V", "M")


def side_of(structure: Structure, member: Member, way: int) -> tuple[set[str], set[str]] | None:
    """The nodes and the other beams behind a cut (`way` 1) or beyond it (-1); None if the cut parts nothing."""
    nodes, beams = {member.ends[way < 0]}, set[str]()
    others = [other for other in structure.members.values() if other is not member and not other.is_bar]
    while reached := [other for other in others if other.name not in beams and nodes & set(other.ends)]:
        beams |= {other.name for other in reached}
        nodes |= {node for other in reached for node in other.ends}
    return None if member.ends[way > 0] in nodes else (nodes, beams)


def section_of(structure: Structure, result: Result) -> tuple[Member, float] | None:
    if result.function not in ACTIONS or (member := structure.members[str(result.arguments[0])]).is_bar:
        return None
    return member, float(result.arguments[1]) if result.arguments[1:] else 0.0


def effect(action: str, member: Member, at: float, way: int, place: Vector, force: tuple[float, float, float]) -> float:
    """What a force and a couple on one side of a cut add to the action there."""
    (x, y), (tx, ty), (fx, fy, couple) = member.axis.point(at), member.axis.tangent(at), force
    if action == "M":
        return -way * (couple + (place[0] - x) * fy - (place[1] - y) * fx)
    return way * (fy * tx - fx * ty if action == "V" else -fx * tx - fy * ty)


def _errors(true: Solution, changed: Solution) -> list[tuple[str, tuple[float, float, float]]]:
    """How far the changed model's reactions and tie forces are out, as forces on their nodes."""
    structure, found = true.structure, []
    for node in structure.supports:
        x, y, couple = (new - old for new, old in zip(changed.reaction(node), true.reaction(node), strict=True))
        found.append((node, (x, y, couple)))
    for bar in (member for member in structure.members.values() if member.is_bar):
        pull = changed.diagram(bar.name, "N").at(0)[0] - true.diagram(bar.name, "N").at(0)[0]
        tx, ty = bar.axis.tangent(0.0)
        found += [
            (node, (sign * pull * tx, sign * pull * ty, 0.0)) for node, sign in zip(bar.ends, (1, -1), strict=True)
        ]
    return found


def at_a_cut(true: Solution, changed: Solution) -> Iterator[Adjust]:
    """The changed loads on one side of a cut, with the right reactions; once for each side."""
    structure, errors = true.structure, _errors(true, changed)

    def on_side(way: int) -> Adjust:
        def adjust(result: Result) -> float:
            section = section_of(structure, result)
            side = section and side_of(structure, section[0], way)
            if not section or not side:
                return result.value
            held = ((structure.nodes[node], force) for node, force in errors if node in side[0])
            return result.value - sum(effect(result.function, *section, way, *pair) for pair in held)

        return adjust

    yield from map(on_side, (1, -1))


def in_one_of_two_sums(true: Solution, changed: Solution) -> Iterator[Adjust]:
    """The other of two reactions found by moments, and this one by a sum of forces, with the mistake in just one."""
    supports = list(true.structure.supports)

    def adjust(in_moments: bool, result: Result) -> float:
        node = str(result.arguments[0])
        other, upward = supports[supports[0] == node], true.reaction(node)[1]
        error = changed.reaction(other)[1] - true.reaction(other)[1]
        found = upward - error if in_moments else changed.reaction(node)[1] + error
        if result.function == "Ry":
            return found
        is_roller = true.structure.supports[node].type == "roller"
        return abs(found / upward) * math.hypot(*true.reaction(node)) if is_roller and upward else result.value

    if len(supports) == 2:
        yield from (partial(adjust, in_moments) for in_moments in (True, False))


def in_one_of_a_pair(true: Solution, changed: Solution) -> Iterator[Adjust]:
    """On two pins with a hinge between, the mistake in the moments about one pin, and not in those about the hinge."""
    structure = true.structure
    if len(structure.hinges) != 1 or [support.type for support in structure.supports.values()] != ["pin", "pin"]:
        return
    hinge = structure.nodes[structure.hinges[0]]

    def adjust(found: str, errors: tuple[float, float], result: Result) -> float:
        node, axis = str(result.arguments[0]), result.function == "Ry"
        return true.reaction(node)[axis] + (errors[axis] if node == found else -errors[axis])

    for pivot, node in permutations(structure.supports):
        place = structure.nodes[node]
        (ax, ay), (cx, cy) = ((place[0] - x, place[1] - y) for x, y in (structure.nodes[pivot], hinge))
        dx, dy = (changed.reaction(node)[axis] - true.reaction(node)[axis] for axis in (0, 1))
        # The error lies along the line to the hinge, and has the changed model's moment about the pivot.
        size = (ax * dy - ay * dx) / (ax * cy - ay * cx)
        yield partial(adjust, node, (size * cx, size * cy))
