"""Müller-Breslau's principle: an influence line is the shape of the beam when that one restraint is moved by 1."""

from ...subjects.influence.moving import Moving
from ..working import Working
from .answering import answer_lines
from .beam_line import EFFECTS, BeamLine, explain_suspended
from .curved_line import CurvedLine, PropLine
from .spans import require_beam, spans_of


def solve(work: Working) -> None:
    moving = work.subject(Moving, "moving loads")
    deck = moving.deck
    require_beam(deck)
    if spans := spans_of(deck):
        explain_suspended(work, deck, spans)
        answer_lines(work, moving, EFFECTS, lambda effect: BeamLine(work, deck, effect, spans, is_shape=True))
    else:
        prop = PropLine(work, deck)
        answer_lines(work, moving, EFFECTS, lambda effect: CurvedLine(work, deck, effect, prop))
