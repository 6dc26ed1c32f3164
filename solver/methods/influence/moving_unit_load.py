"""Influence lines by statics, with a unit load moved along a determinate beam."""

from ...subjects.influence.moving import Moving
from ..calculation import Unsuited
from ..working import Working
from .answering import answer_lines
from .beam_line import EFFECTS, BeamLine, explain_suspended
from .spans import require_beam, spans_of


def solve(work: Working) -> None:
    moving = work.subject(Moving, "moving loads")
    require_beam(moving.deck)
    spans = spans_of(moving.deck)
    if spans is None:
        raise Unsuited("Statics alone cannot give the lines of an indeterminate beam.", "Use method: muller-breslau.")
    explain_suspended(work, moving.deck, spans)
    answer_lines(work, moving, EFFECTS, lambda effect: BeamLine(work, moving.deck, effect, spans, is_shape=False))
