"""The horizontal reactions left out of an arch's bending moment, on either side of the cut."""

from collections.abc import Iterator
from functools import partial

from ..asking import Result
from ..solution import Solution
from .change import Change
from .one_equation import cut_for, effect

_FEEDBACK = (
    "It looks as if you left the thrust out of the moment. "
    "The horizontal reaction has a lever arm too: the height of the section above its support."
)


def _without_thrust(true: Solution, way: int, result: Result) -> float:
    structure = true.structure
    if result.function != "M" or not (cut := cut_for(structure, result, way)):
        return result.value
    member, at, nodes, _ = cut
    thrusts = ((structure.nodes[n], (true.reaction(n)[0], 0.0, 0.0)) for n in structure.supports if n in nodes)
    return result.value - sum(effect("M", member, at, way, *thrust) for thrust in thrusts)


def thrust_left_out(true: Solution) -> Iterator[Change]:
    if any(member.is_curved for member in true.structure.members.values()):
        for way in (1, -1):
            yield Change(
                "thrust-left-out", _FEEDBACK, true.structure, only="cuts", adjust=partial(_without_thrust, true, way)
            )
