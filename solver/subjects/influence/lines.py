"""Influence lines from a unit load moved through the kernel.

Between the joints and the section, a line is straight for a force in a determinate structure, and otherwise a cubic, so
two or four solutions fix each piece exactly. Only on a curved member is it no polynomial; there it is held to 1e-9.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import pairwise

from ....notation.caching import cached_property
from ...model import Member
from ...solution import Solution
from .deck import Deck, Effect
from .piecewise import NOISE, InfluenceLine, Stretch, combined, distinct, fitting_places, through

REACTIONS, ACTIONS, MOVEMENTS = ("Rx", "Ry", "Rm"), ("N", "V", "M"), ("ux", "uy", "rz")
_CURVED_DEGREE, _MOST_HALVINGS = 9, 14


def value_of(effect: Effect, solution: Solution) -> float:
    name, position = effect.subject, effect.position
    if effect.function in REACTIONS:
        return solution.reaction(name)[REACTIONS.index(effect.function)]
    if effect.function in ACTIONS:
        return solution.diagram(name, effect.function).at(position or 0.0)["after" in effect.arguments[2:]]
    if position is None and effect.function == "rz":
        return solution.rotation(name)
    moves = solution.displacement(name) if position is None else solution.deflection(name, position)
    return moves[MOVEMENTS.index(effect.function)]


def _curved(respond: Callable[[float], float], low: float, high: float, size: float, depth: int) -> Iterator[Stretch]:
    piece = through(low, high, [respond(x) for x in fitting_places(low, high, _CURVED_DEGREE)])
    misses = (abs(piece.value(x) - respond(x)) for x in (low + share * (high - low) for share in (0.02, 0.5, 0.98)))
    if not depth or max(misses) <= NOISE * size:
        yield piece
    else:
        for start, end in pairwise((low, (low + high) / 2, high)):
            yield from _curved(respond, start, end, size, depth - 1)


def _tidied(pieces: list[Stretch]) -> InfluenceLine:
    """Without terms that are only noise, or breaks at which nothing changes."""
    noise, kept = 0.01 * NOISE * InfluenceLine(tuple(pieces)).largest(), list[Stretch]()
    for piece in pieces:
        if kept and all(
            abs(kept[-1].value(x) - piece.value(x)) <= 10 * noise for x in fitting_places(piece.start, piece.end, 3)
        ):
            kept.append(replace(kept.pop(), end=piece.end))
        else:
            kept.append(piece.without(noise))
    return InfluenceLine(tuple(kept))


class Lines:
    """The influence lines of one deck. They share their solutions."""

    def __init__(self, deck: Deck) -> None:
        self.deck, self.structure = deck, deck.structure
        self._solutions: dict[str | float, Solution] = {}
        self._lines: dict[Effect, InfluenceLine] = {}

    @cached_property
    def _unloaded(self) -> Solution:
        return Solution(self.structure.under(()))

    def under_unit_load(self, place: str | float) -> Solution:
        if place not in self._solutions:
            self._solutions[place] = self._unloaded.under([self.deck.unit_load(place)])
        return self._solutions[place]

    def samples(self) -> list[Solution]:
        """Those that have been needed so far, on which a query can be tried for its faults."""
        return list(self._solutions.values())

    def of(self, effect: Effect) -> InfluenceLine:
        if effect not in self._lines:
            self._lines[effect] = _tidied(list(self._panels(effect) if self.deck.floor else self._direct(effect)))
        return self._lines[effect]

    def _panels(self, effect: Effect) -> Iterator[Stretch]:
        marks = [(self.deck.x(name), value_of(effect, self.under_unit_load(name))) for name in self.deck.floor]
        return (Stretch(a, b, (first, (second - first) / (b - a))) for (a, first), (b, second) in pairwise(marks))

    def _direct(self, effect: Effect) -> Iterator[Stretch]:
        deck, position = self.deck, effect.position
        breaks = [deck.x(name) for name in deck.places]
        if position is not None and (member := self.structure.members[effect.subject]) in deck.members:
            breaks.append(member.axis.point(position)[0])

        def respond(x: float) -> float:
            return value_of(effect, self.under_unit_load(x))

        is_straight = not self._unloaded.analysis.redundancy and effect.function not in MOVEMENTS
        for low, high in pairwise(distinct(breaks, 100 * deck.margin)):
            values = [respond(x) for x in fitting_places(low, high, 1 if is_straight else 3)]
            if is_straight or not deck.member_at((low + high) / 2).is_curved:
                yield through(low, high, values)
            else:
                yield from _curved(respond, low, high, max(map(abs, values)), _MOST_HALVINGS)

    def at_start(self, member: Member, action: str) -> InfluenceLine:
        return self.of(Effect(action, (member.name, 0.0)))

    def at_section(self, member: Member, action: str, position: float, side: str = "before") -> InfluenceLine:
        """The same as `of`, by statics from the member's first end, so that an envelope needs no more solutions."""
        if member not in self.deck.members:
            return self.of(Effect(action, (member.name, position, side)))
        axis = member.axis
        (x, y), (tx, ty), (ux, uy) = axis.point(position), axis.tangent(position), axis.tangent(0.0)
        # What a unit force along x, and one along y, on the first end add to the action.
        px, py = {"N": (-tx, -ty), "V": (-ty, tx), "M": (axis.start[1] - y, x - axis.start[0])}[action]
        shares = {"M": float(action == "M"), "V": py * ux - px * uy, "N": -px * ux - py * uy}
        parts = [(share, self.at_start(member, own)) for own, share in shares.items() if share]
        low, high = sorted((axis.start[0], x))
        if high - low > self.deck.margin:
            own = (low - x, 1.0) if action == "M" else (-py,)
            parts.append((1.0, InfluenceLine((Stretch(low, high, own),))))
        return combined(parts)
