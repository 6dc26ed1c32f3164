"""Choosing the equations that find a truss's wanted forces with the least work, one unknown at a time."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass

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


def _cost(plan: Plan, visited: Collection[frozenset[str]]) -> float:
    bodies = {own.body for own in plan.values() if own.body not in visited}
    return sum(1 + own.effort for own in plan.values()) + _NEW_BODY * len(bodies)


def _cheapest(sums: Sequence[Sum], known: Collection[str], visited: Collection[frozenset[str]]) -> dict[str, Plan]:
    """A plan for each unknown that can be reached."""
    plans: dict[str, Plan] = {}
    costs: dict[str, float] = {}
    unknowns = [(own, [name for name in own.shares if name not in known]) for own in sums]
    improved = True
    while improved:
        improved = False
        for own, names in unknowns:
            unplanned = [name for name in names if name not in plans]
            for name in (unplanned or names) if len(unplanned) < 2 else ():
                plan: Plan = {}
                for needed in (plans[other] for other in names if other != name):
                    plan |= {key: value for key, value in needed.items() if key not in plan}
                if name in plan:
                    continue
                plan[name] = own
                if (cost := _cost(plan, visited)) < costs.get(name, float("inf")) - 1e-9:
                    plans[name], costs[name], improved = plan, cost, True
    return plans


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
            plan |= _cheapest(sums, {*known, *plan}, bodies).get(target, {})
    return _grouped(plan, known)
