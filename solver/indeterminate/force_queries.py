"""The steps of the force methods, as the kernel's movements and forces in the released structure."""

from collections.abc import Sequence

from ...notation.errors import KingpostError
from ...notation.numbers import listed
from ...notation.units import ANGLE, FORCE, LENGTH, MOMENT, NUMBER, RIGIDITY
from ..asking import Asking, Query, Result, rows
from ..elastic.cases import least_EI
from ..model import Heat, Misfit, free_strain
from ..solution import Solution
from .releases import Release, release_named, released


def _releases(asking: Asking, least: int) -> list[Release]:
    asking.in_plane()
    return [release_named(asking.structure, asking.name()) for _ in range(max(least, len(asking.waiting)))]


def _case(asking: Asking, releases: Sequence[Release], unit: Release | None = None) -> Solution:
    """The released structure, under the loads or under a unit of one redundant."""

    def make() -> Solution:
        solution = Solution(released(asking.structure, releases))
        if solution.analysis.mechanisms:
            names = listed(dict.fromkeys(release.word for release in releases))
            raise KingpostError(f"Without {names}, the structure is unstable.", "Choose other redundants.")
        return solution

    loaded = asking.solution.remembered(frozenset(releases), make)
    return loaded.remembered(unit, lambda: loaded.under(unit.unit_loads(asking.structure))) if unit else loaded


def _along(asking: Asking, release: Release, case: Solution) -> float:
    """The movement that a unit of the redundant would do work on."""
    moves = ((load, case.displacement(load.node)) for load in release.unit_loads(asking.structure))
    return sum(load.fx * x + load.fy * y + load.m * turn for load, (x, y, turn) in moves)


def _result(asking: Asking, releases: Sequence[Release], count: int, value: float) -> Result:
    """A movement along the first of the releases, for the loads or, if `count` is 2, for a unit of the second."""
    is_scaled, turns = asking.function.startswith("EI"), [release.turns for release in releases[:count]]
    dimension = (NUMBER if is_scaled else ANGLE) if turns[0] else LENGTH
    dimension = dimension.times(MOMENT if turns[1] else FORCE, -1) if turns[1:] else dimension
    value, dimension = (
        (value * least_EI(asking.structure), dimension.times(RIGIDITY)) if is_scaled else (value, dimension)
    )
    unit = "" if is_scaled or any(turns[1:]) else ("mrad" if turns[0] else "mm") + "/kN" * (count - 1)
    sign, note = "rotation" if sum(turns) == 1 else "", ""
    if count == 1 and not sign:
        sign = {"x": "horizontal", "y": "vertical"}.get(releases[0].word[-1], "") if releases[0].direction else ""
        note = "" if sign else "It is positive the way that a positive redundant acts."
        note = note if releases[0].direction else "It is positive if the cut ends overlap."
    words = tuple(release.word for release in releases)
    return Result(asking.function, words, value, dimension, sign=sign, unit=unit, note=note, scale=abs(value))


def _gap(asking: Asking) -> Result:
    releases = _releases(asking, 1)
    own, structure = releases[0], asking.structure
    value = _along(asking, own, _case(asking, releases))
    if not own.direction:
        strains = [load for load in structure.loads if isinstance(load, Heat | Misfit) and load.member == own.name]
        length = structure.members[own.name].axis.reach
        value += free_strain(strains, length) * length
    return _result(asking, releases, 1, value)


def _flexibility(asking: Asking) -> Result:
    releases = _releases(asking, 2)
    own, other = releases[:2]
    value = _along(asking, own, _case(asking, releases, other))
    if own == other:
        bar = None if own.direction else asking.structure.members[own.name]
        value += bar.axis.reach / bar.EA if bar and bar.EA else own.flexibility
    return _result(asking, releases, 2, value)


def _bar_force(asking: Asking) -> Result:
    bar, releases = asking.member(), _releases(asking, 1)
    unit = releases[0] if asking.function == "N_per_redundant" else None
    if not bar.is_bar or (unit and unit.turns):
        raise KingpostError(f"{asking.function} is for a bar, and a redundant that is a force.", "Ask for N instead.")
    arguments = (bar.name, *(release.word for release in releases))
    value = float(unit == Release(bar.name))
    if Release(bar.name) not in releases:
        value = _case(asking, releases, unit).bar_force(bar.name)
    return Result(asking.function, arguments, value, NUMBER if unit else FORCE, sign="axial", scale=float(bool(unit)))


QUERIES: dict[str, Query[Asking]] = (
    rows("gap EIgap", Query(_gap, LENGTH, "@(B), or @(B, C) with C released too"))
    | rows("flexibility EIflexibility", Query(_flexibility, LENGTH.times(FORCE, -1), "@(B, B) or @(B, C)"))
    | rows("N_released N_per_redundant", Query(_bar_force, FORCE, "@(AB, CD), where CD is redundant"))
)
