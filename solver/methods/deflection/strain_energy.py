"""Strain energy, and the movement of a lone load by real work."""

import math
from collections.abc import Sequence

from ....notation.tree import Expression
from ....notation.units import ANGLE, LENGTH
from ...elastic.cases import lone_load, sizes_of, spot_under
from ...model import Structure
from ..calculation import Unsuited, Wanted
from ..kinds import is_truss
from ..terms import Slip, Term, given, total
from ..working import Working
from .energies import Energies
from .movements import MOVEMENTS, Movements

_FULL_WORK = Slip(
    "work-not-halved",
    "It looks as if you took the load's work as the force times the movement. The load grows from nothing as it "
    "moves, so its work is half of that.",
)
# Bending often stores over 99% of the energy, so this slip rejects no draw.
_BENDING_ONLY = Slip(
    "energy-left-out",
    "It looks as if you used only the energy of bending. The load's work is stored in every way that the structure "
    "strains.",
    route=1,
)
_QUERIES = ("energy_M", "energy_N", "energy_V", "u_load", "lateral_energy_M", "lateral_energy_T", "lateral_u")


class RealWork:
    def __init__(self, work: Working) -> None:
        self.work, self.movements, self.energies = work, work.shared(Movements), work.shared(Energies)
        self._found: dict[Expression, Term] = {}

    def _movement(self, energies: Sequence[Term], load: float, is_couple: bool = False) -> Term:
        """The way of the load. The first of the energies is that of bending."""
        work, stored = self.work, total(term for term in energies if term.value)
        if stored.worked not in self._found:
            letter, symbol, dimension = ("M", "phi", ANGLE) if is_couple else ("P", "delta", LENGTH)
            size, also = given(letter, load), "mrad" if is_couple else self.movements.also()
            term = (2 * stored / size).slipping(_FULL_WORK, stored / size)
            purpose = (
                rf"The load grows from nothing, so it does the work $\frac{{1}}{{2}}{letter}\{symbol}$ in moving its "
                "own way. All of that is stored."
            )
            work.heading("Real work")
            term = term.slipping(_BENDING_ONLY, 2 * energies[0] / size)
            self._found[stored.worked] = work.step(work.unique(symbol), dimension, purpose, term, also=also)
        return self._found[stored.worked]

    def _under_load(self, shear: float = 0.0) -> Term:
        load, energies = lone_load(self.work.structure), self.energies
        assert load
        stored = [energies.in_plane(action, shear * (action == "V")) for action in ("MNV" if shear else "MN")]
        return self._movement([*stored, *energies.in_springs()], math.hypot(*sizes_of(load)), bool(load.m))

    def at_load(self, wanted: Wanted) -> None:
        load, target = lone_load(self.work.structure), self.movements.target(wanted)
        axes = [axis for axis, size in enumerate(sizes_of(load)) if size] if load else []
        if not load or axes != [target.axis] or self.movements.at(spot_under(load), target.axis) != target:
            raise Unsuited(
                f"Real work gives only the movement of a lone load along its own line, and not {target.what}.",
                "Use method: castigliano.",
            )
        self.movements.answer_actual(wanted, self._under_load() * math.copysign(1, sizes_of(load)[target.axis]), target)

    def find(self, wanted: Wanted) -> Term:
        numbers = [argument for argument in wanted.arguments if isinstance(argument, float | int)]
        name = next((argument for argument in wanted.arguments if isinstance(argument, str)), "")
        if wanted.function == "u_load":
            return self._under_load(*numbers)
        if wanted.function == "lateral_u":
            bending, torsion = self.energies.lateral(name, numbers[0]), self.energies.lateral(name, *numbers)
            return self._movement([bending, torsion], numbers[0])
        if wanted.function.startswith("lateral"):
            return self.energies.lateral(name, *numbers)
        return self.energies.in_plane(wanted.function[-1], numbers[0] if numbers else 0.0, name)


def usual(structure: Structure) -> list[str]:
    members, load = structure.members.values(), lone_load(structure)
    queries = ["energy_M()"] * (not is_truss(structure)) + ["energy_N()"] * any(member.EA for member in members)
    return queries + ["u_load()"] * bool(load and not load.m)


def solve(work: Working) -> None:
    work.hint(r"The energy of bending is $\int M^2/2EI\,dx$. Axial force, shear and torsion each add a like term.")
    work.hint("A load that grows from nothing does work of half its size times its movement, and all that is stored.")
    method = RealWork(work)
    for wanted in work.open(*_QUERIES):
        work.answer(wanted, method.find(wanted))
    for wanted in method.movements.open(*MOVEMENTS):
        method.at_load(wanted)
