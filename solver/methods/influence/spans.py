"""A determinate beam as pieces between its hinges, and what a unit load on one of them does."""

from dataclasses import dataclass
from itertools import pairwise

from ...subjects.influence.deck import Deck, Effect
from ..calculation import Unsuited
from ..kinds import is_level
from ..terms import ONE, ZERO, Term, given
from .hand_line import section_of
from .slips import OTHER_REACTION, QUARTER_SPAN, UNIT_LOAD_LEFT_OUT


@dataclass(frozen=True)
class Bearing:
    """A support, or a hinge at which a piece rests on its neighbour."""

    name: str
    x: float
    is_hinge: bool = False


@dataclass(frozen=True)
class Span:
    """A rigid piece on two bearings, from left to right, or held by one wall."""

    start: float
    end: float
    bearings: tuple[Bearing, ...]

    def holds(self, x: float) -> bool:
        margin = 1e-9 * (self.end - self.start)
        return self.start - margin <= x <= self.end + margin

    def shares(self, x: float) -> tuple[Term, ...]:
        """The upward force from each bearing."""
        if len(self.bearings) == 1:
            return (ONE,)
        first, second = (bearing.x for bearing in self.bearings)
        span, place = given("L", second - first), given("x", x - first)
        return (span - place) / span, place / span


def require_beam(deck: Deck) -> None:
    structure = deck.structure
    members = sorted(structure.members.values(), key=lambda member: member.axis.start)
    runs_on = all(first.ends[1] == second.ends[0] for first, second in pairwise(members))
    if not (is_level(structure) and runs_on) or any(
        m.is_bar or m.is_curved or m.axis.end < m.axis.start for m in members
    ):
        raise Unsuited(
            "This method is for one level beam, whose members run from left to right.",
            "Use method: truss-lines or arch-lines, if one of those suits.",
        )
    for support in structure.supports.values():
        if support.type not in ("pin", "roller", "fixed") or support.angle != 90 or support.ky or support.kr:
            raise Unsuited(f"The support at {support.node} is not a pin, a level roller or fixed.", "Use one of those.")


def hinges_of(deck: Deck) -> list[str]:
    structure = deck.structure
    inner = (node for node in structure.nodes if len(structure.members_at(node)) == 2)
    return sorted((n for n in inner if any(structure.is_pinned(m, n) for m in structure.members_at(n))), key=deck.x)


def spans_of(deck: Deck, without: str = "") -> list[Span] | None:
    """Each comes after those that it rests on. None if the beam, `without` that support, is indeterminate."""
    structure, hinges = deck.structure, hinges_of(deck)
    nodes = sorted(structure.nodes, key=deck.x)
    waiting, found = list(pairwise([nodes[0], *hinges, nodes[-1]])), list[Span]()
    while waiting:
        for ends in waiting:
            piece = Span(deck.x(ends[0]), deck.x(ends[1]), ())
            own = [node for node in structure.supports if node != without and piece.holds(deck.x(node))]
            rests = [end for end in ends if end not in own and any(span.holds(deck.x(end)) for span in found)]
            walls = [n for n in own if structure.supports[n].type == "fixed" and n not in structure.hinges]
            if (held := len(own) + len(rests) + len(walls)) > 2:
                return None
            if held == 2:
                bearings = (Bearing(name, deck.x(name), name in rests) for name in sorted(own + rests, key=deck.x))
                found.append(Span(piece.start, piece.end, tuple(bearings)))
                waiting.remove(ends)
                break
        else:
            return None
    return found


class OwnPiece:
    """A reaction, V or M while the unit load is on the piece that has it. In the solver's signs."""

    def __init__(self, deck: Deck, spans: list[Span], effect: Effect) -> None:
        self.effect, self.function, self.margin = effect, effect.function, 100 * deck.margin
        self.is_reaction = self.function in ("Ry", "Rm")
        self.x, self.way = (deck.x(effect.subject), 0) if self.is_reaction else section_of(deck, effect)
        inside = self.x + self.way * 1e4 * deck.margin
        self.spans = [span for span in spans if span.holds(inside)]
        # How many of the piece's bearings are left of the section.
        self.behind = sum(bearing.x < inside for bearing in self.spans[0].bearings)

    @property
    def is_between(self) -> bool:
        return not self.is_reaction and 0 < self.behind < len(self.spans[0].bearings)

    def is_left(self, x: float, side: int | None) -> bool:
        """Whether the load is left of the section. With no side, it is exactly at x."""
        if abs(x - self.x) > self.margin:
            return x < self.x
        return self.way > 0 if side is None else not side

    def span_with(self, x: float) -> Span | None:
        return next((span for span in self.spans if span.holds(x)), None)

    def term(self, span: Span, x: float, is_left: bool) -> Term:
        shares, first = span.shares(x), span.bearings[0]
        if self.function == "Rm":
            return given("x", x - first.x) if len(shares) == 1 else ZERO
        if self.is_reaction:
            index = [bearing.name for bearing in span.bearings].index(self.effect.subject)
            return shares[index].slipping(OTHER_REACTION, shares[1 - index]) if shares[1:] else ONE
        if not self.is_between:
            if is_left == bool(self.behind):
                return ZERO
            return -given("d", abs(x - self.x)) if self.function == "M" else -ONE if is_left else ONE
        if self.function == "V":
            sides = shares[0], -shares[1]
        else:
            sides = shares[0] * given("a", self.x - first.x), shares[1] * given("b", span.bearings[1].x - self.x)
        term = sides[is_left].slipping(UNIT_LOAD_LEFT_OUT, sides[not is_left])
        if self.function == "M" and abs(x - self.x) <= self.margin:
            return term.slipping(QUARTER_SPAN, given("L", span.bearings[1].x - first.x) / 4)
        return term
