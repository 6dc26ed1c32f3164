"""The other ordinary routes to an extreme, whichever method found it."""

from dataclasses import replace

from ...notation.tree import Call
from ...notation.units import FORCE, MOMENT
from .calculation import Along
from .reactions import Statics
from .working import Working

_EXTREMES = [action + end for action in "NVM" for end in ("max", "min")]


def add_routes(work: Working) -> None:
    """A student picks it from their own values along the structure, or works a beam's moment from the other end."""
    for wanted, found in list(work.answers.items()):
        if wanted.function not in _EXTREMES:
            continue
        action, pick = wanted.function[0], wanted.function[1:]
        own = [
            term.worked
            for other, term in work.answers.items()
            if other.function == action
            and other.arguments[: len(wanted.arguments)] == wanted.arguments
            and not any(isinstance(argument, Along) for argument in other.arguments)
            and (wanted.arguments or action == "N" or not work.structure.members[str(other.arguments[0])].is_bar)
        ]
        step = work.step(wanted.function, MOMENT if action == "M" else FORCE, None, found)
        if own:
            work.route(step, replace(found, worked=Call(pick, (found.worked, *own))))
        if action == "M" and (statics := work.made(Statics)) and statics.is_beam:
            work.route(step, found + statics.imbalance())
        work.answer(wanted, step)
