"""Warnings for results that depend on an EI or an EA that the model does not give.

A member with no EI has EI = 1, and one with no EA does not stretch. Either is harmless until it meets a real value, so
the structure is solved again with a likely value in place of each, to see which results change.
"""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

from ..notation.errors import KingpostError
from ..notation.numbers import some_of
from ..notation.units import FORCE, RIGIDITY
from .model import Heat, Member, Misfit, Settlement, Structure
from .solution import Solution

# Of a usual steel beam and a usual steel bar, in N·m² and N.
_LIKELY_EI, _LIKELY_EA = 2e7, 2e8
# The share by which a result must change to count. Axial strain changes every result of a frame a little.
_ANY_CHANGE, _LARGE_CHANGE = 1e-6, 1e-2
_MOST_NAMED = 8

# Given another solution and a share, the names of the results that differ in it by more than that share.
Comparison = Callable[[Solution, float], list[str]]


def _solved_with(solution: Solution, members: Iterable[Member]) -> Solution:
    structure = solution.structure
    return Solution(replace(structure, members={**structure.members, **{m.name: m for m in members}}), solution)


def _has_real_values(structure: Structure) -> bool:
    """Whether anything in it sets a scale for the stiffnesses."""
    return (
        any(member.EA or member.EI_given == "value" for member in structure.members.values())
        or any(support.kx or support.ky or support.kz or support.kr for support in structure.supports.values())
        or any(isinstance(load, Heat | Misfit | Settlement) for load in structure.loads)
    )


def _that_matter(members: list[Member], changes: Callable[[list[Member]], list[str]]) -> list[str]:
    """The names of those that change a result on their own, if they are few enough to be tried in turn."""
    alone = [member for member in members if changes([member])] if 1 < len(members) <= _MOST_NAMED else []
    return [member.name for member in alone or members]


def _missing_EI(solution: Solution, compare: Comparison) -> Iterator[str]:
    structure = solution.structure
    beams = [member for member in structure.members.values() if not member.is_bar]
    missing = [member for member in beams if member.EI_given == "no"]
    if not missing:
        return
    factor = _LIKELY_EI / structure.units.of(RIGIDITY).size
    factor = 100.0 if 0.1 < factor < 10 else factor

    def changes(members: list[Member]) -> list[str]:
        return compare(_solved_with(solution, (replace(m, EI=m.EI * factor) for m in members)), _ANY_CHANGE)

    # Ratios are multiples of the EI that is left out, so they change with it.
    ratios = [member for member in beams if member.EI_given == "ratio"]
    results = changes(missing + ratios)
    if results and ratios:
        results = [name for name in changes(missing) if name in results]
    if results:
        unit = structure.units.of(RIGIDITY).symbol
        yield (
            f"No EI is given for {some_of(_that_matter(missing, changes))}, so EI = 1 {unit} was used, and that "
            f"affects {some_of(results)}. Give each member its EI, or give one EI for the whole model."
        )


def _missing_EA(solution: Solution, compare: Comparison) -> Iterator[str]:
    structure = solution.structure
    bars = [member for member in structure.members.values() if member.is_bar]
    beams = [member for member in structure.members.values() if not member.is_bar]
    given = [member.EA for member in structure.members.values() if member.EA]
    EA = min(given, default=_LIKELY_EA / structure.units.of(FORCE).size)
    # Hand methods take members as inextensible, and links too where EI is only a ratio.
    groups = [(bars, _ANY_CHANGE)] if given or not beams or any(m.EI_given == "value" for m in beams) else []
    groups += [(beams, _LARGE_CHANGE)] if any(member.EA for member in beams) else []
    for group, share in groups:

        def changes(members: list[Member], share: float = share) -> list[str]:
            return compare(_solved_with(solution, (replace(member, EA=EA) for member in members)), share)

        missing = [member for member in group if not member.EA]
        if missing and (results := changes(missing)):
            yield (
                f"No EA is given for {some_of(_that_matter(missing, changes))}, so no axial strain was allowed there, "
                f"and that affects {some_of(results)}. Give EA there, or a very large EA for what is meant to be rigid."
            )


def stiffness_warnings(solution: Solution, compare: Comparison, asks_movement: bool) -> list[str]:
    """`asks_movement` is whether any result is a displacement, a rotation or an energy."""
    if solution.analysis.mechanisms or not (asks_movement or _has_real_values(solution.structure)):
        return []

    def compared(other: Solution, share: float) -> list[str]:
        # A value that is only tried must never stop a model that is sound as it is written.
        try:
            return compare(other, share)
        except KingpostError:
            return []

    return [*_missing_EI(solution, compared), *_missing_EA(solution, compared)]
