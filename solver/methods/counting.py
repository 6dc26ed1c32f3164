"""Static determinacy: count the unknowns and the equations, then inspect, since a count cannot prove stability."""

from ...notation.numbers import counted
from ...notation.units import NUMBER
from ..model import Structure
from .stability import Stability
from .tallies import Tally, number, slipping
from .terms import Slip, Term, size_of
from .working import Working

_TALLIES = ("reactions", "releases", "rings", "unknowns", "equations", "excess")
_BY_INSPECTION = ("mechanisms", "redundancy")

_TRUSTED = Slip(
    "count-trusted",
    "It looks as if you went by the count alone. A count shows whether there are enough restraints, not whether they "
    "are well placed: work outward from the supports, and see whether each part is held.",
)


def usual(_structure: Structure) -> list[str]:
    return ["unknowns()", "equations()", "mechanisms()", "redundancy()"]


def _hints(work: Working, tally: Tally) -> None:
    if not tally.beams:
        work.hint(f"Each bar and each reaction component is one unknown, and each joint gives {tally.axes} equations.")
    elif tally.bars:
        work.hint("Cut every bar, take the pieces apart at the hinges, and draw each free body with its forces.")
    elif tally.is_beam:
        work.hint("Draw every reaction component. Statics gives three equations, and each hinge one more.")
    else:
        work.hint("Each closed ring adds three unknowns, and a hinge that joins $k$ members gives $k - 1$ equations.")
    if work.structure.in_space:
        work.hint("Start at the supports. Is each joint held by three bars or reactions that are not in one plane?")
    else:
        work.hint(
            "Find the parts that are rigid in themselves, and ask what holds each. Look for reactions that are "
            "parallel or meet at a point, three pins in line, and a panel that can shear."
        )


def _verdict(excess: int, mechanisms: int) -> str:
    if mechanisms:
        verdict = f"The structure is **unstable**, with {counted(mechanisms, 'independent mechanism')}."
        if spare := excess + mechanisms:
            verdict += (
                f" It also has {counted(spare, 'redundant force')}. The count gives only the difference, redundants "
                f"less mechanisms: $n = {spare} - {mechanisms} = {excess}$."
            )
        return verdict
    if not excess:
        return "Nothing can move, and $n = 0$: the structure is stable and statically **determinate**."
    return f"Nothing can move, so the structure is stable, and statically **indeterminate** to degree $n = {excess}$."


def _inspect(work: Working, excess: Term, is_count_asked: bool) -> dict[str, Term]:
    count, stability = round(excess.value), Stability(work)
    work.heading("Inspect")
    if count < 0:
        work.say("There are fewer unknowns than equations, so some loads cannot be carried. Find the movement.")
    else:
        work.say("There are enough unknowns, but the structure is stable only if they are well arranged.")
    stability.tell(count < 0)
    work.say(_verdict(count, stability.mechanisms))
    # Where the count is a part of its own, a slip in it is named there. Blaming a wrong verdict on it too would
    # mislead the student who counted rightly.
    taken = number(count) if is_count_asked else excess
    hidden = stability.mechanisms - max(-count, 0)
    found = (size_of(taken) - taken) / 2 + slipping(number(hidden), {_TRUSTED: -hidden})
    mechanisms = work.step("k", NUMBER, None, found)
    redundancy = work.step("s", NUMBER, None, taken + mechanisms)
    work.route(redundancy, excess + mechanisms)
    return {"mechanisms": mechanisms, "redundancy": redundancy}


def solve(work: Working) -> None:
    if not work.open(*_TALLIES, *_BY_INSPECTION):
        return
    tally, is_count_asked = Tally(work), bool(work.open("excess"))
    _hints(work, tally)
    work.heading("Count")
    for wanted in work.open(*_TALLIES):
        work.answer(wanted, getattr(tally, wanted.function))
    excess = tally.excess
    if asked := work.open(*_BY_INSPECTION):
        found = _inspect(work, excess, is_count_asked)
        for wanted in asked:
            work.answer(wanted, found[wanted.function])
    work.at_end(tally.check)
