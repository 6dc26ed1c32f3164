"""Mistakes about stiffness, and about heat and lack of fit."""

from collections.abc import Iterator
from dataclasses import replace

from ...notation.symbols import SymbolUnits
from ...notation.systems import system_of
from ...notation.units import FORCE
from ..describing import Describer
from ..elastic.cases import least_EA, least_EI
from ..model import Heat, Misfit, Structure
from .change import Change, reloaded

# What EI is multiplied by when I is left in its own unit, and what to do instead.
_UNCONVERTED = {
    "SI": (
        (1e6, 1e12),
        "It looks as if you left I in mm⁴ while your lengths were in metres. 1 mm⁴ is 10⁻¹² m⁴, and 1 GPa is 10⁶ "
        "kN/m².",
    ),
    "US": (
        (144, 1728),
        "It looks as if you left EI in kip·in² while your lengths were in feet. Divide it by 144 to get kip·ft², and "
        "turn the deflection from feet into inches at the end.",
    ),
}


def _equal(structure: Structure) -> Iterator[Change]:
    members, EI, EA = structure.members, least_EI(structure), least_EA(structure)
    if any(member.EI != EI for member in members.values() if not member.is_bar):
        feedback = "It looks as if you took EI to be the same throughout. Divide by each member's own EI."
        alike = {name: member if member.is_bar else replace(member, EI=EI) for name, member in members.items()}
        yield Change("equal-EI-assumed", feedback, replace(structure, members=alike))
    if all(member.is_bar for member in members.values()) and any(m.EA not in (EA, None) for m in members.values()):
        feedback = "It looks as if you took EA to be the same in every bar. Divide by each bar's own EA."
        alike = {name: replace(member, EA=member.EA and EA) for name, member in members.items()}
        yield Change("equal-EA-assumed", feedback, replace(structure, members=alike))


def _unconverted(structure: Structure) -> Iterator[Change]:
    # An EI of 1 stands for the symbol, and has no unit to convert.
    if least_EI(structure) == 1 or isinstance(structure.units, SymbolUnits):
        return
    factors, feedback = _UNCONVERTED[system_of(structure.units.of(FORCE)) or "SI"]
    for factor in factors:
        stiffer = {name: m if m.is_bar else replace(m, EI=m.EI * factor) for name, m in structure.members.items()}
        yield Change("inertia-unconverted", feedback, replace(structure, members=stiffer))


def _strains(structure: Structure) -> Iterator[Change]:
    heats = [load for load in structure.loads if isinstance(load, Heat)]
    misfits = [load for load in structure.loads if isinstance(load, Misfit)]
    if cooled := [load for load in heats if load.dT < 0]:
        feedback = "It looks as if you took a cooled member to lengthen. A fall in temperature is a negative change."
        yield Change(
            "cooling-as-heating", feedback, reloaded(structure, cooled, (replace(x, dT=-x.dT) for x in cooled))
        )
    for load in misfits:
        yield Change(
            "misfit-reversed",
            f"It looks as if you gave the lack of fit of {load.member} the wrong sign. Too long counts as a "
            "lengthening, and too short as a shortening.",
            reloaded(structure, [load], [replace(load, excess=-load.excess)]),
            load.member,
        )
    for loads, what in ((heats, "the change of temperature"), (misfits, "the lack of fit")):
        if 0 < len(loads) < len(structure.loads):
            feedback = f"It looks as if you left out {what}. It changes lengths just as a force does."
            yield Change("strain-left-out", feedback, reloaded(structure, loads), what)


def changes(words: Describer) -> Iterator[Change]:
    for kind in (_equal, _unconverted, _strains):
        yield from kind(words.structure)
