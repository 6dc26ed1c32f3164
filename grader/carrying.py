"""Follow-through: the calculation replayed with a student's own earlier answers, by every ordinary route."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice, product

from ..generator.parts import Link
from ..generator.variant import FrozenStep
from ..notation.evaluate import number_of
from ..notation.formulas import parse
from ..notation.numbers import rounded
from ..notation.tree import Expression, names

# An answer beyond these shares of the largest like quantity makes what follows trivial, and is not carried.
_LEAST, _MOST = 0.002, 30.0
_MOST_WAYS = 12
# Stands among the parts of a way that rests on such an answer.
_TRIVIAL = ""


@dataclass(frozen=True)
class Way:
    """A value that a step may have, the wrong answers that it comes from, and how far their rounding may move it."""

    value: float
    parts: frozenset[str] = frozenset()
    slack: float = 0.0


def _rounding(typed: float) -> float:
    """Half a unit of the last figure of a number that may have been rounded to three figures or four."""
    figures = 3 if rounded(typed, 3) == typed else 4
    return 0.5 * 10.0 ** (math.floor(math.log10(abs(typed))) + 1 - figures)


def _ways(tree: Expression, known: Mapping[str, list[Way]], symbols: Mapping[str, float]) -> Iterator[Way]:
    used = sorted(names(tree) - symbols.keys() - {"pi"})
    if not all(name in known for name in used):
        return
    for chosen in islice(product(*(known[name] for name in used)), 4 * _MOST_WAYS):
        values = {**symbols, **{name: way.value for name, way in zip(used, chosen, strict=True)}}
        value = number_of(tree, values)
        moves = (
            abs(number_of(tree, values | {n: w.value + w.slack}) - value)
            for n, w in zip(used, chosen, strict=True)
            if w.slack
        )
        if math.isfinite(value):
            yield Way(
                value, frozenset().union(*(way.parts for way in chosen)), sum(move for move in moves if move == move)
            )


class Carrier:
    """Told each answer in turn, it says what the next may be.

    A number that only repeats an earlier one, or a count made from earlier counts, uses nothing of this student's
    structure, and follows just as well in a neighbour's key. It is accepted only if the carrier is `trusting`.
    """

    def __init__(self, steps: Sequence[FrozenStep], trusting: bool) -> None:
        self._steps, self._trusting = steps, trusting
        self.has_trusted = self.has_own_work = False
        self._sizes: list[float] = []
        self._given: dict[str, Way] = {}
        self._zeros: set[str] = set()
        self._known: dict[str, list[Way]] | None = None

    @property
    def carries(self) -> bool:
        return any(way.parts for way in self._given.values())

    def take(self, part: str, link: Link, typed: float, is_right: bool) -> frozenset[str]:
        """Note one number of an answer. Returns the earlier parts that it follows from; none if it does not follow."""
        fitting = [] if is_right else self._fitting(link, typed)
        sources = min((parts for parts in fitting if _TRIVIAL not in parts), key=len, default=frozenset[str]())
        # Zero is an ordinary answer to a count, unless it comes from other zeros.
        is_small = abs(typed) <= _LEAST * link.scale if link.tolerance else not typed and bool(sources & self._zeros)
        self._zeros |= set() if typed else {part}
        if link.step is not None and link.factor:
            # What follows from a trivial answer is as trivial, and must not earn marks for the parts after it.
            is_trivial = is_small or abs(typed) > _MOST * link.scale or (fitting and not sources)
            slack = _rounding(typed) / abs(link.factor) if link.tolerance and typed else 0.0
            own = Way(typed / link.factor, frozenset([_TRIVIAL if is_trivial else part]), slack)
            self._given[link.step], self._known = Way(link.value / link.factor) if is_right else own, None
        is_repeated = not link.tolerance or any(math.isclose(abs(typed), size, rel_tol=0.006) for size in self._sizes)
        self._sizes.append(abs(typed))
        sources = frozenset[str]() if is_small or (is_repeated and not self._trusting) else sources
        self.has_trusted |= bool(sources) and is_repeated
        self.has_own_work |= bool(link.tolerance) and (
            (is_right and not is_small) or (bool(sources) and not is_repeated)
        )
        return sources

    def _replayed(self) -> dict[str, list[Way]]:
        """A route may use a later step only if the student has given it."""
        if self._known is None:
            self._known = known = {name: [way] for name, way in self._given.items()}
            for step in self._steps:
                if step.name not in known and not step.symbol:
                    ways = (way for route in step.routes for way in _ways(parse(route), known, {}))
                    distinct: dict[float, Way] = {}
                    for way in ways:
                        is_true = math.isclose(way.value, step.value, rel_tol=1e-7, abs_tol=1e-9)
                        distinct.setdefault(rounded(way.value, 7), Way(step.value) if is_true else way)
                    known[step.name] = list(distinct.values())[:_MOST_WAYS] or [Way(step.value)]
        return self._known

    def _fitting(self, link: Link, typed: float) -> list[frozenset[str]]:
        """The wrong answers behind each way that gives this number."""
        share = link.tolerance / abs(link.value) if link.value else 0.01 * bool(link.tolerance)
        ways = _ways(parse(link.expression), self._replayed(), {}) if self.carries else ()
        return [
            w.parts
            for w in ways
            if w.parts and abs(typed - w.value) <= share * abs(w.value) + w.slack + 1e-9 * link.scale
        ]

    def formulas(self, link: Link, symbol: str, places: Sequence[float]) -> Iterator[list[Way]]:
        """For each way to a formula, its values at the places."""
        known, tree = self._replayed(), parse(link.expression)
        moving = [step for step in self._steps if step.symbol and step.name in names(tree)]
        for routes in islice(product(*(step.routes for step in moving)), _MOST_WAYS):
            lanes = []
            for place in places:
                own = dict(known)
                for step in (step for step in self._steps if step.symbol == symbol):
                    route = routes[moving.index(step)] if step in moving else step.routes[0]
                    own[step.name] = list(_ways(parse(route), own, {symbol: place}))
                lanes.append(list(_ways(tree, own, {symbol: place})))
            yield from (
                list(ways) for ways in zip(*lanes, strict=False) if ways[0].parts and _TRIVIAL not in ways[0].parts
            )
