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


def cut_for(structure: Structure, result: Result, way: int) -> tuple[Member, float, set[str], set[str]] | None:
    """The section that a result is for, and the nodes and other beams on one side of it. None if it has no sides."""
    if result.function not in ACTIONS or (member := structure.members[str(result.arguments[0])]).is_bar:
        return None
    side = structure.side_of(member, way)
    return side and (member, float(result.arguments[1]) if result.arguments[1:] else 0.0, *side)


def effect(action: str, member: Member, at: float, way: int, place: Vector, force: tuple[float, float, float]) -> float:
    """What a force and a couple on one side of a cut add to the action there."""
    fx, fy, couple = force
    if action == "M":
        x, y = member.axis.point(at)
        return -way * (couple + (place[0] - x) * fy - (place[1] - y) * fx)
    tx, ty = member.axis.tangent(at)
    return way * (fy * tx - fx * ty if action == "V" else -fx * tx - fy * ty)


def _errors(true: Solution, changed: Solution) -> list[tuple[str, tuple[float, float, float]]]:
    """How far the changed model's reactions and tie forces are out, as forces on their nodes."""
    structure, found = true.structure, []
    for node in structure.supports:
        new, old = changed.reaction(node), true.reaction(node)
        found.append((node, (new[0] - old[0], new[1] - old[1], new[2] - old[2])))
    for bar in [member for member in structure.members.values() if member.is_bar]:
        pull = changed.bar_force(bar.name) - true.bar_force(bar.name)
        tx, ty = bar.axis.tangent(0.0)
        found += [
            (node, (sign * pull * tx, sign * pull * ty, 0.0)) for node, sign in zip(bar.ends, (1, -1), strict=True)
        ]
    return found


def at_a_cut(true: Solution, changed: Solution) -> Iterator[Adjust]:
    """The changed loads on one side of a cut, with the right reactions; once for each side."""
    structure, errors = true.structure, _errors(true, changed)

    def adjust(way: int, result: Result) -> float:
        if not (cut := cut_for(structure, result, way)):
            return result.value
        (member, at, nodes, _), action = cut, result.function
        return result.value - sum(
            [effect(action, member, at, way, structure.nodes[n], f) for n, f in errors if n in nodes]
        )

    yield from (partial(adjust, 1), partial(adjust, -1))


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
        (x, y), (px, py), new, old = (
            structure.nodes[node],
            structure.nodes[pivot],
            changed.reaction(node),
            true.reaction(node),
        )
        ax, ay, cx, cy, dx, dy = x - px, y - py, x - hinge[0], y - hinge[1], new[0] - old[0], new[1] - old[1]
        # The error lies along the line to the hinge, and has the changed model's moment about the pivot.
        size = (ax * dy - ay * dx) / (ax * cy - ay * cx)
        yield partial(adjust, node, (size * cx, size * cy))
