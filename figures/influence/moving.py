"""The figure of a question with moving loads: the structure, its deck, and the loads above it."""

from itertools import pairwise

from ...notation.numbers import listed
from ...solver.describing import Amounts
from ...solver.subjects.influence.deck import Deck
from ...solver.subjects.influence.moving import Moving
from ..canvas import Canvas
from ..description import describe
from ..givens import Givens, Options
from ..legend import draw_legend, draw_notes
from ..members import HALF_DEPTH
from ..notes import notes_of
from ..scene import GREY, Pen, Scene
from ..structure import draw_givens
from ..view import View, roomy
from .loads import describe_traffic, draw_traffic, traffic_notes

_FLOOR_BEAM = Pen(1.8)


def _draw_stringers(canvas: Canvas, view: View, deck: Deck) -> None:
    """Each is a separate simple span, on the floor beams, which are seen end on as I-sections."""
    places = [view.node(name) for name in deck.floor]
    top = places[0][1] - HALF_DEPTH - 13
    for x, y in places:
        levels = top + 1.3, y - HALF_DEPTH - 1.3
        canvas.lines(_FLOOR_BEAM, [(x, own) for own in levels], *([(x - 5, own), (x + 5, own)] for own in levels))
    for (left, _), (right, _) in pairwise(places):
        canvas.lines(GREY, [(left + 1.5, top), (right - 1.5, top), (right - 1.5, top - 5), (left + 1.5, top - 5)])


def _deck_notes(deck: Deck) -> list[str]:
    if deck.floor:
        return [f"Simple stringers pass the loads to {listed(deck.floor)}."]
    notes = []
    if len(deck.members) < len(deck.structure.members):
        notes.append(f"The loads move along {listed(member.name for member in deck.members)}.")
    return notes


def draw_moving(moving: Moving, options: Options) -> Scene:
    deck, traffic, structure = moving.deck, moving.traffic, moving.deck.structure
    givens, amounts = Givens(structure, options), Amounts(moving.units, options.decimal_mark)
    slopes = len({deck.structure.place(name)[1] for name in deck.places}) > 1
    notes = _deck_notes(deck) + ["Spread loads are per horizontal length."] * bool(
        slopes and traffic.dead + traffic.uniform
    )

    def draw(view: View) -> Canvas:
        canvas, rigid = Canvas(), list[str]()
        if deck.floor and view.is_level:
            _draw_stringers(canvas, view, deck)
            joints = (name for name in deck.floor if name in structure.nodes)
            rigid = [n for n in joints if not any(structure.is_pinned(member, n) for member in structure.members_at(n))]
        draw_givens(givens, view, under=canvas, undotted=rigid)
        draw_traffic(canvas, traffic, amounts, view.scale * (deck.start + deck.end) / 2)
        draw_legend(canvas, view, options)
        draw_notes(canvas, [*notes_of(givens), *notes, *traffic_notes(traffic, amounts)])
        return canvas

    description = " ".join([describe(givens), *notes, describe_traffic(traffic, amounts)])
    return roomy(structure, draw).scene("The structure and its moving loads", description)
