"""The other ordinary routes to an extreme, whichever method found it."""

from dataclasses import replace

from ...notation.tree import Call
from ...notation.units import FORCE, MOMENT
from .calculation import Wanted
from .reactions import Statics
from .terms import Slip, Term
from .working import Working

_EXTREMES = [action + end for action in "NVM" for end in ("max", "min")]


def _with_slip(work: Working, wanted: Wanted, found: Term) -> Term:
    """Where a peak lies between the sections asked about, a student may give the nearest of those in its place."""
    sections = (term for other, term in work.answers.items() if other.function == "M" and other.arguments[1:])
    sizes = [term for term in sections if term.value * found.value > 0]
    if wanted.function[0] != "M" or not sizes or any(other.along for other in work.answers):
        return found
    feedback = (
        "It looks as if you gave the moment at a section that you had already found. "
        "The peak lies elsewhere, where the shear force is zero: find that place first."
    )
    return found.slipping(Slip("peak-at-a-known-section", feedback), max(sizes, key=lambda term: abs(term.value)))


def _routed(work: Working) -> set[Wanted]:
    return set()


def add_routes(work: Working) -> None:
    """A student picks it from their own values along the structure, or works a beam's moment from the other end."""
    for wanted, found in list(work.answers.items()):
        if wanted.function not in _EXTREMES or wanted in work.shared(_routed):
            continue
        work.shared(_routed).add(wanted)
        action, pick = wanted.function[0], wanted.function[1:]
        own = [
            term.worked
            for other, term in work.answers.items()
            if other.function == action
            and other.arguments[: len(wanted.arguments)] == wanted.arguments
            and not other.along
            and (wanted.arguments or action == "N" or not work.structure.members[str(other.arguments[0])].is_bar)
        ]
        step = work.step(wanted.function, MOMENT if action == "M" else FORCE, None, _with_slip(work, wanted, found))
        if own:
            work.route(step, replace(found, worked=Call(pick, (found.worked, *own))))
        if action == "M" and (statics := work.made(Statics)) and statics.is_beam:
            work.route(step, found + statics.imbalance())
        work.answer(wanted, step)
