"""A truss's extensions, its Williot diagram, its camber, and where added material stiffens it most."""

import math
from dataclasses import replace

from ...notation.errors import KingpostError
from ...notation.units import LENGTH, NUMBER, STRESS
from ..asking import Answer, Asking, Query, Result, Undefined, rows
from ..fields import known
from ..model import Member, Misfit
from ..solution import Solution
from .cases import PER_VOLUME, VOLUME, WAYS
from .reading import axis_of, case_of, letter, moved, positive, unit_case, way

# The best bar must lead the next by this share, or a student's rounding could change which it is.
_LEAD = 0.05


def _stretch(asking: Asking) -> Answer:
    member = asking.member()
    first, second = (asking.solution.displacement(node) for node in member.ends)
    runs = [b - a for a, b in zip(member.axis.start, member.axis.end, strict=True)]
    terms = [sign * run * move[i] for i, run in enumerate(runs) for sign, move in ((-1, first), (1, second))]
    return (member.name,), sum(terms) / math.hypot(*runs) if abs(sum(terms)) > 1e-9 * max(map(abs, terms)) else 0.0


def _held(asking: Asking) -> Answer:
    """The true movement, less the rigid one that carries the bar's first end and turns the bar."""
    asking.in_plane()
    structure, solution, axis = asking.structure, asking.solution, axis_of(asking.function)
    node, bar = known(asking.name(), structure.nodes, "node"), asking.member()
    x, y = (p - q for p, q in zip(structure.nodes[node], bar.axis.start, strict=True))
    turn = solution.deflection(bar.name, 0.0)[2]
    terms = [moved(solution, node, axis), -moved(solution, bar.ends[0], axis), turn * (y, -x)[axis]]
    return (node, bar.name), sum(terms) if abs(sum(terms)) > 1e-9 * max(map(abs, terms)) else 0.0


def _camber(asking: Asking) -> Result:
    name, bar, rise = letter(asking), asking.member(), asking.number(LENGTH)
    lift = moved(case_of(asking.solution, Misfit(bar.name, 1.0)), name, 1)
    if abs(lift) < 1e-9:
        raise Undefined(f"The length of {bar.name} does not raise or lower {name}.", "Name another bar.")
    value = (rise - moved(asking.solution, name, 1)) / lift
    note = "Too long is positive, and too short is negative."
    return Result(asking.function, (name, bar.name, rise), value, LENGTH, unit="mm", note=note)


def _rates(asking: Asking, name: str, word: str) -> dict[str, float]:
    """For each bar, how fast the movement falls as E times its volume grows."""
    solution, members = asking.solution, asking.structure.members.values()
    if not all(member.is_bar and member.EA for member in members) or WAYS[word][0] == 2:
        raise KingpostError(
            f"{asking.function} is for the displacement of a truss whose bars all have EA.", "Give each bar its EA."
        )
    unit = unit_case(solution, name, *WAYS[word])

    def force(case: Solution, bar: Member) -> float:
        return case.bar_force(bar.name) / (bar.EA or 1.0)

    return {bar.name: force(solution, bar) * force(unit, bar) for bar in members}


def _best(rates: dict[str, float]) -> str:
    first, *others = sorted(rates, key=lambda bar: -rates[bar])
    if rates[first] <= 0 or any(rates[other] > (1 - _LEAD) * rates[first] for other in others):
        raise Undefined("No one bar is clearly the best to stiffen.", "Name a bar, or change the loads.")
    return first


def _is_best(asking: Asking) -> Answer:
    bar, name, word = asking.member(), letter(asking), way(asking)
    return (bar.name, name, word), float(_best(_rates(asking, name, word)) == bar.name)


def _stiffening(asking: Asking) -> Result:
    structure, name, word, modulus = asking.structure, letter(asking), way(asking), positive(asking, STRESS)
    volume = (positive(asking, VOLUME),) if asking.function == "stiffening" else ()
    named, rates = (asking.member().name,) if asking.waiting else (), _rates(asking, name, word)
    bar, arguments = structure.members[named[0] if named else _best(rates)], (name, word, modulus, *volume, *named)
    if not volume:
        scale = modulus * max(map(abs, rates.values()))
        return Result(asking.function, arguments, modulus * rates[bar.name], PER_VOLUME, unit="mm/m^3", scale=scale)
    stiffer = replace(bar, EA=(bar.EA or 0.0) + modulus * volume[0] / bar.axis.reach)
    after = Solution(replace(structure, members={**structure.members, bar.name: stiffer}), asking.solution)
    axis, sign = WAYS[word]
    gain = sign * (moved(asking.solution, name, axis) - moved(after, name, axis))
    return Result(asking.function, arguments, gain, LENGTH, unit="mm", scale=abs(gain))


QUERIES: dict[str, Query[Asking]] = (
    rows("stretch", Query(_stretch, LENGTH, "@(AB)", note="Lengthening is positive."))
    | rows("ux_held uy_held", Query(_held, LENGTH, "@(C, AB)"), "horizontal deflection")
    | rows("camber", Query(_camber, LENGTH, "@(C, AB, 0.02)"))
    | rows("best_bar", Query(_is_best, NUMBER, "@(AB, C, down)"))
    | rows("sensitivity", Query(_stiffening, PER_VOLUME, "@(C, down, E) or @(C, down, E, AB)"))
    | rows("stiffening", Query(_stiffening, LENGTH, "@(C, down, E, V) or @(C, down, E, V, AB)"))
)
