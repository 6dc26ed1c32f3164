"""A movement as the work of a unit load's forces on the real strains. The unit-load method and Castigliano's share it.

They differ in how the unit load's forces are come by, and so in their words and tables: see `probes.Telling`.
"""

from dataclasses import replace

from ...elastic.cases import WAYS, load_at
from ..calculation import Wanted
from ..kinds import is_truss
from ..terms import ZERO, Slip, Term, given, total, unspelt
from ..working import Working
from .bar_tables import extensions, real_forces, sum_of_products
from .drawings import DeflectedShape
from .integrals import runs_of
from .joint_equations import JointEquations
from .movements import MOVEMENTS, Movements, Target
from .probes import Probe, Telling
from .shares import share_frame, share_truss, supports_shares, unit_moment

_SHARES, _ACTIONS = ("ux_from", "uy_from", "rz_from"), ("N_unit", "M_unit")


def _left_out(member: str) -> Slip:
    """One member's share may be too small to be told, and that rejects no draw."""
    feedback = f"It looks as if you left {member} out of the sum. Every member that bends in both cases adds to it."
    return Slip("member-left-out", feedback, member, route=1)


class VirtualWork:
    """The real forces are found at once, and each unit load's when it is first needed."""

    def __init__(self, work: Working, telling: Telling) -> None:
        self.work, self.telling, self.movements = work, telling, work.shared(Movements)
        self.is_truss = is_truss(work.structure)
        work.shared(real_forces if self.is_truss else runs_of)
        self._probes: dict[Target, Probe] = {}
        # A part that asks about a unit load fixes which way it points.
        self._ways = dict(map(self._unit_load, reversed(work.open(*_ACTIONS))))

    def _unit_load(self, wanted: Wanted) -> tuple[Target, int]:
        axis, sign = WAYS[str(wanted.arguments[-1])]
        return self.movements.at(str(wanted.arguments[-2]), axis), sign

    def probe(self, target: Target, sign: int = 0) -> Probe:
        if target not in self._probes:
            work, sign = self.work, self._ways.get(target) or sign or self.telling.sign_for(self.work, target)
            structure = work.structure.under([load_at(work.structure, target.spot, target.axis, sign)])
            is_reversed = sign != self.movements.sign(target)
            self._probes[target] = probe = Probe(target, sign, structure, JointEquations(structure), is_reversed)
            self.telling.introduce(work, probe)
            (share_truss if self.is_truss else share_frame)(work, self.telling, probe, len(self._probes) == 1)
            self._add_up(probe)
        return self._probes[target]

    def _add_up(self, probe: Probe) -> None:
        work, target, EI = self.work, probe.target, self.movements.EI
        bent = total(term for terms in probe.bent.values() for term in terms)
        others = [term for terms in probe.strained.values() for term in terms]
        if self.is_truss:
            others = [work.step("Sigma n e", target.dimension, None, sum_of_products(others)) if others else ZERO]
        others += supports_shares(work, probe)
        purpose = f"Add up, for {target.what}. A positive result is {probe.way}."
        if others:
            term = total([bent / given("EI", EI), *others] if probe.bent else others)
            term = self.telling.slipping(work, probe, term, probe.flexibility)
            is_tabulated = self.is_truss and len(others) == 1
            probe.result = probe.movement(
                work, probe.symbol, purpose, unspelt(term, probe.symbol) if is_tabulated else term
            )
            return
        for name, terms in probe.bent.items() if len(probe.bent) > 1 else ():
            bent = bent.slipping(_left_out(name), bent - total(terms))
        bent = self.telling.slipping(work, probe, bent, probe.flexibility * EI)
        probe.result, probe.is_scaled = work.step(work.unique(f"EI {probe.symbol}"), target.scaled, purpose, bent), True

    def _movement(self, wanted: Wanted) -> None:
        probe = self.probe(self.movements.target(wanted))
        answer = self.movements.answer if probe.is_scaled else self.movements.answer_actual
        answer(wanted, probe.result * probe.sign, probe.target)

    def _share(self, wanted: Wanted) -> None:
        probe, name = self.probe(self.movements.target(wanted)), str(wanted.arguments[1])
        target, bent, strained = probe.target, total(probe.bent.get(name, ())), total(probe.strained.get(name, ()))
        own, symbol = replace(target, where=f"{target.where} that comes from {name}"), f"{target.symbol},{name}"
        if bent.value and not strained.value:
            self.movements.answer(wanted, bent * probe.sign, own, symbol)
        else:
            term = strained + bent / given("EI", self.movements.EI) if bent.value else strained
            self.movements.answer_actual(wanted, term * probe.sign, own, symbol)

    def unit_tension(self, probe: Probe, name: str, at: float = 0.0, after: bool = True) -> Term:
        """In the solver's sign."""
        if probe.tensions:
            return probe.tensions[name] * self.work.conventions.sign("axial")
        return given("n", probe.forces.tension(self.work.structure.members[name], at, after))

    def _action(self, wanted: Wanted) -> None:
        work, (target, sign), (name, *place, _, _) = self.work, self._unit_load(wanted), wanted.arguments
        probe, member = self.probe(target), work.structure.members[str(name)]
        at = float(str(place[0])) if place else member.axis.reach / 2
        after = at < member.axis.reach * (1 - 1e-9)
        if wanted.function == "M_unit":
            term = unit_moment(work, probe, member, at, after) * work.conventions.sign("moment")
        else:
            term = self.unit_tension(probe, member.name, at, after)
        work.answer(wanted, term * (sign * probe.sign))

    def answer_all(self) -> None:
        ways = dict.fromkeys(MOVEMENTS, self._movement) | dict.fromkeys(_SHARES, self._share)
        ways |= dict.fromkeys(_ACTIONS, self._action)
        for wanted in self.movements.open(*ways):
            ways[wanted.function](wanted)
        if self.is_truss and self.work.open("stretch"):
            self.work.shared(extensions)

    def draw_shape(self) -> None:
        self.work.draw(DeflectedShape(self.work.structure))
