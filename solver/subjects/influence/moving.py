"""`moving:`, the loads that move over a structure."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any, Self

from ....notation.documents import Entry
from ....notation.errors import KingpostError
from ....notation.evaluate import Scope
from ....notation.numbers import listed
from ....notation.printing import to_text
from ....notation.tree import Call
from ...asking import Query
from ...describing import Amounts
from ...limits import MOST_DECK_PLACES, MOST_UNDER_TRAFFIC, require_few
from ...queries import ask
from ..subject import Changed, Source
from . import deck, traffic
from .deck import Deck, Effect, reach_of
from .lines import ACTIONS, MOVEMENTS, REACTIONS, Lines
from .queries import QUERIES
from .rolling import Rolling, Traced

_LINEAR = (*REACTIONS, *ACTIONS, *MOVEMENTS)


@dataclass(frozen=True)
class Moving(Rolling):
    drawer = "influence.moving.draw_moving"
    draws_structure = True

    @classmethod
    def read(cls, entry: Entry, source: Source) -> Self:
        entry.mapping((*deck.KEYS, *traffic.KEYS))
        structure, reader = source.structure(entry), source.reader()
        assert source.solution is not None
        own = deck.read_deck(entry, reader, structure)
        require_few(entry, structure.members, MOST_UNDER_TRAFFIC, "members and bars under moving loads")
        require_few(entry, own.places, MOST_DECK_PLACES, "nodes and points along the deck")
        return cls(own, traffic.read_traffic(entry, reader), Lines(own), source.solution, units=reader.units)

    @classmethod
    def queries(cls) -> Mapping[str, Query[Any]]:
        return QUERIES

    def usual_queries(self) -> list[str]:
        structure = self.deck.structure
        if self.traffic == traffic.Traffic():
            return [f"ordinate(Ry({node}), {place})" for node in structure.supports for place in self.deck.places]
        effects = [f"Ry({node})" for node in structure.supports]
        effects += [f"N({name})" for name, member in structure.members.items() if member.is_bar]
        queries = [f"{word}({effect})" for effect in effects for word in ("greatest", "least")]
        bends = any(not member.is_bar for member in structure.members.values())
        return queries + (["greatest(Mmax())", "least(Mmin())"] if bends else [])

    def trace(self, call: Call, scope: Scope) -> Traced:
        if call.function not in _LINEAR:
            raise KingpostError(f"'{to_text(call)}' has no influence line.", f"Use {listed(_LINEAR, 'or')}.")
        fixed = ask(call, scope, self.fixed)
        if call.function in REACTIONS and fixed.arguments[0] not in self.deck.structure.supports:
            raise KingpostError(f"There is no support at {fixed.arguments[0]}.", "Name one that has a support.")
        line = self.lines.of(Effect(fixed.function, fixed.arguments))
        # A jump at the section, which needs `before` or `after`, may show only once there is a load.
        for solution in self.lines.samples() if call.function in ACTIONS else ():
            ask(call, scope, solution)
        return Traced(line, fixed)

    def changes(self, amounts: Amounts) -> Iterator[Changed]:
        yield from super().changes(amounts)
        structure = self.deck.structure
        members = tuple(sorted(structure.members.values(), key=reach_of))
        is_girder = len({y for _, y in structure.nodes.values()}) == 1 and not any(m.is_bar for m in members)
        if self.deck.floor and is_girder:
            direct = Deck(structure, members)
            yield Changed(
                "floor-beams-ignored",
                "It looks as if you let the load stand on the girder itself. It reaches the girder only at the floor "
                "beams, so the line is straight from each to the next.",
                replace(self, deck=direct, lines=Lines(direct)),
            )
