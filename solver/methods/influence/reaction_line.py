"""The influence line of a vertical reaction of anything that stands on two supports: a truss, or an arch."""

from collections.abc import Callable

from ...subjects.influence.deck import Deck, Effect
from ..terms import Term
from ..working import Working
from .hand_line import HandLine
from .slips import OTHER_REACTION
from .spans import Span


class ReactionLine(HandLine):
    """`explain` says what the symbols stand for."""

    def __init__(self, work: Working, deck: Deck, effect: Effect, span: Span, explain: Callable[[], None]) -> None:
        super().__init__(work, deck, effect)
        self.span, self.explain = span, explain
        self.index = [bearing.name for bearing in span.bearings].index(effect.subject)
        self.set_corners(bearing.x for bearing in span.bearings)

    def introduce(self) -> None:
        self.explain()

    def corner(self, x: float, side: int) -> Term:
        shares = self.span.shares(x)
        term = shares[self.index].slipping(OTHER_REACTION, shares[1 - self.index])
        return self.record(x, side, f"Put the load {self.where(x, side)}.", term)
