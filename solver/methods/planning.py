"""Choosing the equations that find a truss's wanted forces with the least work, one unknown at a time."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache

from ..geometry import Vector

# Turning to a new free body counts as this many equations.
_NEW_BODY = 1.5


@dataclass(frozen=True, eq=False)
class Sum:
    """An equation of the free body that holds the joints in `body`. `shares` has each unknown's coefficient.

    With a `pivot` it adds moments, and otherwise forces along `direction`. In space, moments are about the line
    through the pivot along `direction`. `name` is that of the pivot, or of a bar that the direction is square to.
    `effort` is how much more awkward it is than the plainest kind, in equations.
    """

    body: frozenset[str]
    shares: Mapping[str, float]
    direction: Vector = ()
    pivot: Vector | None = None
    name: str = ""
    effort: float = 0.0


# The equation for each unknown. Each comes after those that it needs.
Plan = dict[str, Sum]


# All that a choice rests on, for each equation: its effort, its unknowns, and a number for its body (0 if visited).
_Shape = tuple[tuple[float, tuple[str, ...], int], ...]


@lru_cache(maxsize=2048)
def _cheapest(shape: _Shape) -> dict[str, dict[str, int]]:
    """A plan for each unknown that can be reached, in indices of equations. A class's trusses share few shapes."""
    plans: dict[str, dict[str, int]] = {}
    costs: dict[str, float] = {}
    # An equation is worth another look only once the plan for one of its unknowns has changed.
    stale = set(range(len(shape)))
    holding = defaultdict[str, list[int]](list)
    for index, (_, names, _) in enumerate(shape):
        for name in names:
            holding[name].append(index)
    while stale:
        for index in (index for index in range(len(shape)) if index in stale):
            stale.remove(index)
            names = shape[index][1]
            unplanned = [name for name in names if name not in plans]
            for name in (unplanned or names) if len(unplanned) < 2 else ():
                plan: dict[str, int] = {}
                for needed in [plans[other] for other in names if other != name]:
                    plan = {**plan, **needed, **plan}
                if name in plan:
                    continue
                plan[name] = index
                used = [shape[own] for own in plan.values()]
                cost = sum([1 + effort for effort, _, _ in used]) + _NEW_BODY * len({body for _, _, body in used} - {0})
                if cost < costs.get(name, math.inf) - 1e-9:
                    plans[name], costs[name] = plan, cost
                    stale.update(holding[name])
    return plans


def _plan_to(target: str, sums: Sequence[Sum], known: Collection[str], visited: Collection[frozenset[str]]) -> Plan:
    bodies = dict.fromkeys(visited, 0)
    shape = [
        (own.effort, tuple([name for name in own.shares if name not in known]), bodies.setdefault(own.body, index))
        for index, own in enumerate(sums, 1)
    ]
    return {name: sums[index] for name, index in _cheapest(tuple(shape)).get(target, {}).items()}


def _grouped(plan: Plan, known: Collection[str]) -> Plan:
    """The same equations, in an order that finishes with one free body before it turns to the next."""
    ordered: Plan = {}
    body = None
    while len(ordered) < len(plan):
        ready = [
            name
            for name, own in plan.items()
            if name not in ordered and all(other == name or other in known or other in ordered for other in own.shares)
        ]
        name = next((name for name in ready if plan[name].body == body), ready[0])
        ordered[name], body = plan[name], plan[name].body
    return ordered


def plan_for(
    targets: Iterable[str], sums: Sequence[Sum], known: Collection[str], visited: Collection[frozenset[str]] = ()
) -> Plan:
    """The targets are taken in turn, each building on the last. One that cannot be reached is left out."""
    plan: Plan = {}
    for target in targets:
        if target not in known and target not in plan:
            bodies = {*visited, *(own.body for own in plan.values())}
            plan |= _plan_to(target, sums, {*known, *plan}, bodies)
    return _grouped(plan, known)
