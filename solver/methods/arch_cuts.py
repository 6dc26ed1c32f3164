"""M, N and V in a three-hinged rib, from the part between a cut and the springing on its side of the hinge."""

import math
from dataclasses import dataclass, replace
from functools import partial

from ...notation.caching import cached_property
from ...notation.conventions import ACTION_KINDS
from ...notation.units import FORCE, MOMENT
from ..geometry import Vector
from ..model import PointLoad, SpreadLoad
from .calculation import Unsuited
from .cuts import Cuts, Section, Side
from .forces import SINE_FOR_COSINE, Balance, Force, equation_of
from .ribs import Rib, Spot, Springing, axis_of
from .sketches import FreeBody
from .terms import ZERO, Slip, Term, cos, given, signed, sin, total
from .working import Working, maths


@dataclass(frozen=True)
class Running:
    """An even load that runs on through the cut: `upward` per unit of span, from `start` in from the springing."""

    upward: Term
    start: Term | None

    def covered(self, x: Term) -> Term:
        return x - self.start if self.start else x


@dataclass(frozen=True)
class Haunch:
    """The part that is kept. Its `forces` leave out the `running` loads, whose resultants depend on the cut's place."""

    springing: Springing
    side: Side
    forces: tuple[Force, ...]
    running: tuple[Running, ...]


def hinge_of(rib: Rib) -> str:
    structure = rib.work.structure
    pinned = [
        node for node in rib.nodes[1:-1] if any(structure.is_pinned(m, node) for m in rib.members if node in m.ends)
    ]
    if len(pinned) != 1 or any(support.type not in ("pin", "roller") for support in structure.supports.values()):
        raise Unsuited("This method is for an arch with three hinges.", "Pin both springings, and hinge the rib once.")
    if any(isinstance(load, SpreadLoad) and (any(load.wx) or not load.projected) for load in structure.loads):
        raise Unsuited("On a curve, only a vertical load by projection is worked by hand.", "Add per: projection.")
    return pinned[0]


class ArchCuts:
    """Each value is found once, in the course's signs."""

    def __init__(self, work: Working) -> None:
        self.work, self.rib, self.cuts = work, work.shared(Rib), work.shared(Cuts)
        self.statics, self.hinge = self.cuts.statics, hinge_of(self.rib)
        self._thrusts: dict[Springing, Term] = {}
        self._opened: dict[Section, _Cut] = {}
        self._has_check = False
        self._relate_across_hinge(self.rib.left, self.rib.right)
        self._relate_across_hinge(self.rib.right, self.rib.left)

    def _relate_across_hinge(self, near: Springing, far: Springing) -> None:
        """A student may pass the near reaction to the far springing by force sums, and take moments about the hinge."""
        hinge, shares = self.work.structure.nodes[self.hinge], list[tuple[Term, float]]()
        balance = Balance(None, hinge)
        for tie in self.statics.bodies.ties:
            known = self.statics.known[tie.force.symbol]
            if tie.bar and tie.opposite:
                ends = (end for end in (tie.force, tie.opposite) if far.inward(end.place) < far.inward(hinge))
                shares.append((known, sum(map(balance.coefficient, ends))))
            elif tie.other is None and tie.node == near.node:
                shares.append((known, -balance.coefficient(replace(tie.force, place=far.place))))
        self.work.relate(shares)

    def _running(self, springing: Springing, place: Vector) -> tuple[list[Running], list[SpreadLoad]]:
        running, loads, members = list[Running](), list[SpreadLoad](), self.work.structure.members
        noise, cut = 1e-9 * self.work.structure.size, springing.inward(place)
        for symbol, group in self.statics.loading.spreads:
            ends = [members[load.member].axis.point(at) for load in group for at in (load.start, load.end)]
            start, end = min(map(springing.inward, ends)), max(map(springing.inward, ends))
            if group[0].wy[0] == group[0].wy[1] and start + noise < cut < end + noise:
                near = given(f"x_{symbol.replace('_', '')}", start) if start > noise else None
                running.append(Running(signed(symbol, group[0].wy[0]), near))
                loads += group
        return running, loads

    def haunch(self, section: Section) -> Haunch:
        rib, member = self.rib, self.work.structure.members[section.member]
        springing = rib.left if rib.members.index(member) < rib.nodes.index(self.hinge) else rib.right
        way = springing.way * axis_of(member).heading
        side = next(side for side in self.cuts.sides(section) if side.way == way)
        running, loads = self._running(springing, member.axis.point(section.at))
        return Haunch(springing, side, tuple(self.cuts.forces_on(side, loads)), tuple(running))

    def _component(self, force: Force, axis: int) -> Term:
        return (force.size or self.statics.known[force.symbol]) * force.share(axis)

    def _pushes(self, haunch: Haunch) -> list[tuple[Term, Term | None]]:
        """Each inward force, with its height above the springing. The first is the thrust, which has none."""
        springing, noise = haunch.springing, 1e-9 * self.work.structure.size
        thrusts, others = list[Term](), list[tuple[Term, Term | None]]()
        for force in (force for force in haunch.forces if force.direction and force.direction[0]):
            push, height = self._component(force, 0) * springing.way, springing.height(force.place)
            if abs(springing.inward(force.place)) < noise:
                thrusts.append(push)
            else:
                others.append((push, signed(f"y_{force.tag}", height)))
        return [(self._thrust(springing, total(thrusts)), None), *others] if thrusts else others

    def _thrust(self, springing: Springing, term: Term) -> Term:
        if springing not in self._thrusts:
            purpose = f"The thrust is the horizontal force that pushes the rib inward at {springing.node}."
            self._thrusts[springing] = self.work.step(self.work.unique("H"), FORCE, purpose, term)
        return self._thrusts[springing]

    def inward(self, haunch: Haunch, tag: str) -> Term:
        """The whole horizontal force on the part."""
        pushes = [push for push, _ in self._pushes(haunch)]
        if len(pushes) < 2:
            return total(pushes)
        purpose = "Add up the horizontal forces on this part, with inward positive."
        return self.work.step(self.work.unique(f"H_{tag}"), FORCE, purpose, total(pushes))

    def upward(self, haunch: Haunch, x: Term | None) -> Term:
        """The whole vertical force on the part; with no `x`, the running loads are left out."""
        terms = [self._component(force, 1) for force in haunch.forces if force.direction and force.direction[1]]
        return total([*terms, *(load.upward * load.covered(x) for load in haunch.running if x)])

    def _beam_moment(self, haunch: Haunch, spot: Spot) -> Term:
        springing, x, noise = haunch.springing, spot.x, 1e-9 * self.work.structure.size

        def arm(force: Force, axis: int) -> Term | None:
            distance = springing.inward(force.place)
            if axis or abs(distance - x.value) < noise:
                return None
            return (x - given(f"x_{force.tag}", distance) if distance > noise else x) * -springing.way

        terms = equation_of(Balance(None), haunch.forces, self.statics.known, -springing.way, arm).known
        term = total([*terms, *(load.upward * load.covered(x) ** 2 / 2 for load in haunch.running)])
        is_beam = self.rib.is_level and not any(f.direction and f.direction[0] for f in self._loads)
        what = (
            "Find the beam moment: the sagging moment there in a simple beam with the same span and loads."
            if is_beam
            else "Find the sagging moment there of the vertical forces on this part, as for a beam."
        )
        is_placed = any(f.direction and springing.inward(f.place) > noise for f in haunch.forces)
        if is_placed or any(load.start for load in haunch.running):
            what += f" The cut is $x$ from {springing.node}; a load's own $x$ is where it acts or starts."
        return self.work.step(self.work.unique(f"M_0,{spot.tag}"), MOMENT, what, term)

    @cached_property
    def _loads(self) -> list[Force]:
        bodies = self.statics.bodies
        spread = [load for load in self.work.structure.loads if isinstance(load, SpreadLoad)]
        return self.statics.loading.on(bodies.extent(range(len(bodies.pieces))), spread)

    def moment(self, section: Section, haunch: Haunch, spot: Spot) -> Term:
        work, y = self.work, self.rib.height(spot)
        pushes, beam = self._pushes(haunch), self._beam_moment(haunch, spot)
        term = total([beam, *(-push * (y - height if height else y) for push, height in pushes)])
        what = "thrust" if all(height is None for _, height in pushes) else "horizontal forces"
        feedback = (
            f"It looks as if you left the {what} out of the moment, which gives the moment in a straight beam. "
            "Take away each inward force times the height of the section above it."
        )
        term = term.slipping(Slip("thrust-left-out", feedback), beam)
        sign = axis_of(work.structure.members[section.member]).heading * work.conventions.sign("moment")
        purpose = f"Take away the moment of the {what}, to find the bending moment in the rib."
        purpose += "" if sign > 0 else " Here hogging is positive, so the sign is changed."
        return work.step(work.unique(f"M_{spot.tag}"), MOMENT, purpose, term * sign)

    def _open(self, section: Section) -> "_Cut":
        if section in self._opened:
            return self._opened[section]
        work, cuts, where = self.work, self.cuts, self.cuts.where(section)
        place = work.structure.members[section.member].axis.point(section.at)
        work.heading(f"Section {where}")
        haunch = self.haunch(section)
        work.say(f"Cut the rib {where}, and keep the part from {haunch.springing.node} to the cut.")
        side = haunch.side
        if any(kept.end > kept.start for kept in side.extent.kept):
            faces = [cuts.face(section, side, action, action) for action in "NVM"]
            arrows = cuts.arrows([*haunch.forces, *faces])
            loads = self.statics.loading.as_drawn(side.extent)
            work.draw(FreeBody(f"Free body, cut {where}", work.structure, side.extent.kept, loads, arrows))
        tag = work.words.letter(place) or str(len(self._opened) + 1)
        self._opened[section] = _Cut(self, section, haunch, self.rib.spot(haunch.springing, place, tag))
        return self._opened[section]

    def action(self, section: Section, action: str) -> Term:
        if action == "M" and not self._has_couple(section):
            section = next((s for s in self._opened if (s.member, s.at) == (section.member, section.at)), section)
        cut = self._open(section)
        if action not in cut.found:
            term = self.moment(section, cut.haunch, cut.spot) if action == "M" else cut.resolved(action)
            cut.found[action] = term
            self.cuts.relate_sides(section, action, term)
            if action == "M" and term.value and not self._has_check:
                self._has_check = True
                self.work.at_end(partial(self._check, section, cut.haunch.side, term))
        return cut.found[action]

    def _has_couple(self, section: Section) -> bool:
        loads = (load for load in self.work.structure.loads if isinstance(load, PointLoad))
        return any(load.m and load.member == section.member and math.isclose(load.at, section.at) for load in loads)

    def _check(self, section: Section, used: Side, term: Term) -> None:
        cuts, work = self.cuts, self.work
        work.say(f"The part on the other side of the cut {cuts.where(section)} must balance with the same moment.")
        balance = Balance(None, work.structure.members[section.member].axis.point(section.at), "cut")
        left = cuts.other_side(section, used, "M", balance, term)
        work.check("Its moments about the cut must come to zero.", balance.label, left)


class _Cut:
    """One section, and what has been found at it."""

    def __init__(self, arch: ArchCuts, section: Section, haunch: Haunch, spot: Spot) -> None:
        self.arch, self.haunch, self.spot, self.where = arch, haunch, spot, arch.cuts.where(section)
        self.found: dict[str, Term] = {}

    @cached_property
    def _resultant(self) -> tuple[Term, Term, Term]:
        """The inward force on the part, the upward force, and the slope at the cut."""
        arch, tag = self.arch, self.spot.tag
        inward = arch.inward(self.haunch, tag)
        purpose = "Add up the vertical forces on this part, with upward positive."
        upward = arch.work.step(arch.work.unique(f"Q_{tag}"), FORCE, purpose, arch.upward(self.haunch, self.spot.x))
        return inward, upward, arch.rib.slope(self.spot)

    def resolved(self, action: str) -> Term:
        work, (inward, upward, angle) = self.arch.work, self._resultant
        swapped = Slip(
            SINE_FOR_COSINE,
            f"It looks as if you swapped sine and cosine {self.where}. With θ the tangent's angle to the horizontal, "
            "a horizontal force gives cos θ along the rib, and a vertical force gives sin θ.",
        )
        c, s = cos(angle).slipping(swapped, sin(angle)), sin(angle).slipping(swapped, cos(angle))
        if action == "N":
            across, name, plain, sign = "along", "normal force", "horizontal", -1
            parts, alone = [(inward, c), (upward, s)], inward
        else:
            across, name, plain, sign = "across", "radial shear", "vertical", self.haunch.springing.way
            parts, alone = [(upward, c), (inward, -s)], upward
        sign *= work.conventions.sign(ACTION_KINDS[action])
        unresolved = Slip(
            "slope-ignored",
            f"It looks as if you gave the {plain} force {self.where} as the {name}. The rib slopes there, so resolve "
            f"both the horizontal and the vertical force {across} it.",
        )
        term = total(force * share * sign for force, share in parts if force.shown != ZERO.shown)
        symbol = work.unique(f"{action}_{self.spot.tag}")
        purpose = f"Resolve both forces {across} the rib, to find the {name} {maths(symbol)}."
        return work.step(symbol, FORCE, purpose, term.slipping(unresolved, alone * sign))
