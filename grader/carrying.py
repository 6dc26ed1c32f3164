"""Follow-through: which of a student's wrong answers are carried, and whether a later one follows from them."""

import math
from collections.abc import Iterator, Sequence

from ..generator.parts import Link
from ..generator.variant import FrozenStep
from ..notation.numbers import rounded
from .replaying import Replay, Way

# An answer beyond these shares of the largest like quantity makes what follows trivial, and is not carried.
_LEAST, _MOST = 0.002, 30.0
# Stands among the parts of a way that rests on such an answer.
_TRIVIAL = ""
_NO_PARTS = frozenset[str]()


def _rounding(typed: float) -> float:
    """Half a unit of the last figure of a number that may have been rounded to three figures or four."""
    figures = 3 if rounded(typed, 3) == typed else 4
    return 0.5 * 10.0 ** (math.floor(math.log10(abs(typed))) + 1 - figures)


class Carrier:
    """Told each answer in turn, it says what the next may be.

    A number that only repeats an earlier one, or a count made from earlier counts, uses nothing of this student's
    structure, and follows just as well in a neighbour's key. It is accepted only if the carrier is `trusting`.
    """

    def __init__(self, steps: Sequence[FrozenStep], trusting: bool) -> None:
        self._replay, self._trusting = Replay(steps), trusting
        self.has_trusted = self.has_own_work = False
        self._sizes: list[float] = []
        self._zeros: set[str] = set()
        self._wrong_steps: set[str] = set()

    @property
    def carries(self) -> bool:
        return bool(self._wrong_steps)

    def take(self, part: str, link: Link, typed: float, is_right: bool) -> frozenset[str]:
        """Note one number of an answer. Returns the earlier parts that it follows from; none if it does not follow."""
        fitting = self._fitting(link, typed) if self._wrong_steps and not is_right else ()
        usable = [parts for parts in fitting if _TRIVIAL not in parts]
        sources, size = min(usable, key=len) if usable else _NO_PARTS, abs(typed)
        # Zero is an ordinary answer to a count, unless it comes from other zeros.
        is_small = size <= _LEAST * link.scale if link.tolerance else not typed and bool(sources & self._zeros)
        if not typed:
            self._zeros.add(part)
        if is_right:
            self._give_right(link)
        else:
            # What follows from a trivial answer is as trivial, and must not earn marks for the parts after it.
            is_trivial = is_small or size > _MOST * link.scale or (fitting and not sources)
            self._give_wrong(link, typed, _TRIVIAL if is_trivial else part)
        is_own_work = is_right and not is_small
        if sources and not is_small:
            is_repeated = not link.tolerance or any(math.isclose(size, own, rel_tol=0.006) for own in self._sizes)
            self.has_trusted |= is_repeated and self._trusting
            is_own_work = not is_repeated
            sources = sources if self._trusting or not is_repeated else _NO_PARTS
        self._sizes.append(size)
        self.has_own_work |= is_own_work and bool(link.tolerance)
        return _NO_PARTS if is_small else sources

    def _give_right(self, link: Link) -> None:
        if link.step is not None and link.factor:
            self._replay.given[link.step] = Way(link.value / link.factor)
            self._wrong_steps.discard(link.step)

    def _give_wrong(self, link: Link, typed: float, part: str) -> None:
        if link.step is not None and link.factor:
            slack = _rounding(typed) / abs(link.factor) if link.tolerance and typed else 0.0
            self._replay.given[link.step] = Way(typed / link.factor, frozenset([part]), slack)
            self._wrong_steps.add(link.step)

    def _fitting(self, link: Link, typed: float) -> list[frozenset[str]]:
        """The wrong answers behind each way that gives this number."""
        share = link.tolerance / abs(link.value) if link.value else 0.01 * bool(link.tolerance)
        return [
            way.parts
            for way in self._replay.ways(link.expression)
            if way.parts and abs(typed - way.value) <= share * abs(way.value) + way.slack + 1e-9 * link.scale
        ]

    def formulas(self, link: Link, symbol: str, places: Sequence[float]) -> Iterator[Sequence[Way]]:
        """For each way to a formula that follows from wrong answers, its values at the places."""
        found = self._replay.formulas(link.expression, symbol, places)
        return (ways for ways in found if ways[0].parts and _TRIVIAL not in ways[0].parts)
