"""What every model with moving loads has, whatever carries them."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import ClassVar

from ....notation.caching import cached_property
from ....notation.evaluate import Scope
from ....notation.tree import Call
from ....notation.units import FORCE, INTENSITY, Dimension
from ...asking import Result
from ...describing import Amounts
from ...model import Member
from ...solution import Solution
from ..subject import Changed, Subject
from .deck import Deck, Effect
from .envelope import Envelope, Peak
from .lines import Lines
from .piecewise import InfluenceLine
from .traffic import Traffic


@dataclass(frozen=True)
class Traced:
    """A query's influence line, and its result under the structure's own loads."""

    line: InfluenceLine
    fixed: Result

    @property
    def effect(self) -> Effect:
        return Effect(self.fixed.function, self.fixed.arguments)

    @property
    def dimension(self) -> Dimension:
        """Of an ordinate."""
        return self.fixed.dimension.times(FORCE, -1)


@dataclass(frozen=True)
class Rolling(Subject):
    """`lines` and `fixed` are the kernel's, and no hand method reads them."""

    deck: Deck
    traffic: Traffic
    lines: Lines
    fixed: Solution

    # The actions that have envelopes.
    enveloped: ClassVar[str] = "NVM"

    def trace(self, call: Call, scope: Scope) -> Traced:
        """The influence line of a query such as M(S), in the solver's signs."""
        raise NotImplementedError

    def has_envelope(self, action: str) -> bool:
        """Whether one can be drawn along the deck: all that bends is under it, and runs from left to right."""
        deck, members = self.deck, self.deck.structure.members.values()
        runs = sorted((member.axis.start[0], member.axis.end[0]) for member in members if not member.is_bar)
        is_chain = all(a < b for a, b in runs) and all(first[1] == second[0] for first, second in pairwise(runs))
        return (
            action in self.enveloped and bool(runs) and is_chain and (runs[0][0], runs[-1][1]) == (deck.start, deck.end)
        )

    def envelope(self, action: str, sense: int) -> Envelope:
        return Envelope(self.lines, self.fixed, self.traffic, action, sense)

    @cached_property
    def _peaks(self) -> dict[tuple[str, int, tuple[Member, ...]], list[Peak]]:
        return {}

    def peaks(self, action: str, sense: int, members: tuple[Member, ...]) -> list[Peak]:
        if (action, sense, members) not in self._peaks:
            self._peaks[action, sense, members] = self.envelope(action, sense).peaks(members)
        return self._peaks[action, sense, members]

    def changes(self, amounts: Amounts) -> Iterator[Changed]:
        own = self.traffic

        def changed(name: str, feedback: str, traffic: Traffic, about: str = "") -> Changed:
            return Changed(name, f"It looks as if {feedback}", replace(self, traffic=traffic), about)

        spread = f"the {amounts.amount(own.uniform, INTENSITY)} load"
        if own.dead and own.live_loads:
            yield changed("dead-load-left-out", "you left out the dead load, which always acts.", replace(own, dead=0))
        if own.live_loads + bool(own.dead) > 1:
            for what, traffic in (
                (f"the {amounts.amount(own.point, FORCE)} load", replace(own, point=0)),
                (spread, replace(own, uniform=0, length=0)),
                ("the axles", replace(own, axles=(), spacing=())),
            ):
                if traffic != own:
                    yield changed("live-load-left-out", f"you left out {what}. The live loads add.", traffic, what)
        if own.uniform and not 0 < own.length < self.deck.end - self.deck.start:
            yield changed(
                "live-load-everywhere",
                f"you put {spread} on the whole length. Keep it off the parts where it would relieve the effect.",
                replace(own, dead=own.dead + own.uniform, uniform=0, length=0),
            )
        if own.dead and own.uniform and not own.length:
            yield changed(
                "dead-load-moved",
                "you put the dead load only where it does harm. It cannot be moved, and covers the whole length.",
                replace(own, dead=0, uniform=own.dead + own.uniform),
            )
        if len(own.facings) > 1:
            feedback = "you tried the axles facing one way only. Turn them round, and try again."
            yield changed("train-not-turned", feedback, replace(own, turns=False))
