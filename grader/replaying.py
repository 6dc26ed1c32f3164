"""The calculation replayed with a student's own earlier answers, by every ordinary route."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import islice, product
from typing import NamedTuple

from ..generator.variant import FrozenStep
from .routes import Route

_MOST_WAYS = 12


class Way(NamedTuple):
    """A value that a step may have, the wrong answers that it comes from, and how far their rounding may move it."""

    value: float
    parts: frozenset[str] = frozenset()
    slack: float = 0.0


def _choices(route: Route, known: Mapping[str, list[Way]]) -> Iterable[tuple[Way, ...]]:
    """A way to each of the route's names. There are none if a name is not known."""
    return islice(product(*[known.get(name, ()) for name in route.names]), 4 * _MOST_WAYS)


def _way(route: Route, chosen: Sequence[Way], inputs: list[float], value: float) -> Way:
    parts: frozenset[str] = frozenset()
    slack = 0.0
    for place, way in enumerate(chosen):
        parts |= way.parts
        if way.slack:
            inputs[place] += way.slack
            move = abs(route.value(inputs) - value)
            inputs[place] = way.value
            slack += 0.0 if math.isnan(move) else move
    return Way(value, parts, slack)


def _ways(route: Route, known: Mapping[str, list[Way]]) -> Iterator[Way]:
    for chosen in _choices(route, known):
        inputs = [way.value for way in chosen]
        if not math.isnan(value := route.value(inputs)):
            yield _way(route, chosen, inputs, value)


def _distinct_ways(true: float, routes: Sequence[Route], known: Mapping[str, list[Way]]) -> list[Way]:
    """The first way to each value. One that reaches the true value owes nothing to a wrong answer."""
    distinct: dict[str, Way] = {}
    for route in routes:
        for chosen in _choices(route, known):
            inputs = [way.value for way in chosen]
            value = route.value(inputs)
            if not math.isnan(value) and (figures := f"{value + 0.0:.6e}") not in distinct:
                is_true = math.isclose(value, true, rel_tol=1e-7, abs_tol=1e-9)
                distinct[figures] = Way(true) if is_true else _way(route, chosen, inputs, value)
                if len(distinct) == _MOST_WAYS:
                    return list(distinct.values())
    return list(distinct.values()) or [Way(true)]


class Replay:
    """`given` holds the student's own value of each step that they have answered."""

    def __init__(self, steps: Sequence[FrozenStep]) -> None:
        self._steps = steps
        self._routes: dict[str, list[Route]] = {}
        self.given: dict[str, Way] = {}

    def _routes_to(self, step: FrozenStep) -> list[Route]:
        if step.name not in self._routes:
            self._routes[step.name] = list(map(Route, step.routes))
        return self._routes[step.name]

    def _known(self, wanted: Iterable[str]) -> dict[str, list[Way]]:
        """The ways to these steps, and to those that they need. A route may use a later step only if it is given."""
        known = {name: [way] for name, way in self.given.items()}
        needed, later, plan = set(wanted), set(), []
        for step in reversed(self._steps):
            if step.name not in known:
                later.add(step.name)
                if step.name in needed:
                    routes = [own for own in self._routes_to(step) if step.symbol or later.isdisjoint(own.names)]
                    needed.update(*[route.names for route in routes])
                    plan.append((step, routes))
        for step, routes in reversed(plan):
            if not step.symbol:
                known[step.name] = _distinct_ways(step.value, routes, known)
        return known

    def ways(self, expression: str) -> Iterator[Way]:
        route = Route(expression)
        return _ways(route, self._known(route.names))

    def formulas(self, expression: str, symbol: str, places: Sequence[float]) -> Iterator[tuple[Way, ...]]:
        """For each way to a formula, its values at the places."""
        whole = Route(expression)
        along = [step for step in self._steps if step.symbol == symbol]
        known = self._known([*whole.names, *(step.name for step in along)])
        moving = [step for step in self._steps if step.symbol and step.name in whole.names]
        for routes in islice(product(*map(self._routes_to, moving)), _MOST_WAYS):
            lanes = []
            for place in places:
                own = known | {symbol: [Way(place)]}
                for step in along:
                    route = routes[moving.index(step)] if step in moving else self._routes_to(step)[0]
                    own[step.name] = list(_ways(route, own))
                lanes.append(list(_ways(whole, own)))
            yield from zip(*lanes, strict=False)
