"""One reaction or bar force by virtual displacements: release it, move the mechanism, and set the work to zero."""

import math
from collections.abc import Iterator, Mapping, Sequence
from functools import partial

from ....notation.units import FORCE, MOMENT
from ...elastic.cases import WAYS
from ...model import Structure
from ..bar_forces import BarForces
from ..calculation import Unsuited, Wanted
from ..forces import Force
from ..kinds import is_truss, require_straight
from ..loading import Extent, Loading
from ..planning import plan_for
from ..reactions import Statics
from ..sections import plan_sections
from ..sketches import Kept
from ..terms import ZERO, Slip, Term, given
from ..working import Working
from ..writing import DIFFERENCE, with_sizes_added
from .joint_equations import JointEquations
from .mechanism import Part, Release
from .released import Released

_SIZES = Slip(
    "work-taken-as-positive",
    "It looks as if you took every load's work as positive. A load whose point moves against it does negative work.",
)
_SIDEWAYS = Slip(
    "sideways-work-left-out",
    "It looks as if you gave a horizontal load no work. A part that turns moves its joints sideways too, by the angle "
    "times their height above its centre.",
)
_UNMOVED = Slip(
    "load-moved-with-release",
    "It looks as if you moved every load as far as the release. Each moves by its own part's angle times its own "
    "distance from that part's centre.",
)


def _loads(own: Released) -> Iterator[tuple[Force, Part | str]]:
    """Each force and couple, with the joint or else the part that it acts on."""
    members, loading = own.structure.members, own.work.shared(Loading)
    for node in own.structure.nodes:
        yield from ((force, node) for force in loading.on(Extent((), frozenset([node]))))
    for part in own.moving:
        kept = tuple(Kept(name, 0.0, members[name].axis.reach) for name in part.members)
        yield from ((force, part) for force in loading.on(Extent(kept, frozenset())))


def _work(own: Released, force: Force, on: Part | str) -> Term:
    """For a unit of the release's movement."""
    assert force.size
    if not force.direction:
        return force.size * force.turn * (own.rotation(on) if isinstance(on, str) else own.angle(on)) / own.gap
    axis = int(not force.direction[0])
    moved = own.per_unit(force.place, axis, None if isinstance(on, str) else on, force.tag)
    term = force.size * force.direction[axis] * moved.slipping(_UNMOVED, math.copysign(1, moved.value))
    return term if axis else term.slipping(_SIDEWAYS, 0)


def _force(own: Released) -> Term:
    """The bar's tension, or the reaction along its restraint."""
    work, release = own.work, own.release
    work.heading("Virtual work")
    work.shared(Loading).introduce()
    term = with_sizes_added(_SIZES, [done for force, on in _loads(own) if (done := _work(own, force, on)).value])
    if isinstance(release, str):
        sign, symbol, dimension = work.conventions.sign("axial"), f"N_{release}", FORCE
        why = r"A tension resists the opening, so it equals the loads' work for a unit of $\delta$."
        why += f" {work.conventions.axial.capitalize()} is positive."
    else:
        node, (x, y, turns) = release[0], release[1].direction
        sign, dimension, term = work.conventions.sign("rotation") if turns else 1, MOMENT if turns else FORCE, -term
        symbol = f"M_R{node}" if turns else f"R_{node}" if x and y else f"{node}_{'x' if x else 'y'}"
        why = "No other reaction does any, so this one's work makes up for that of the loads."
    step = work.step(work.unique(symbol), dimension, f"The work of all the forces is zero. {why}", term * sign)
    return step * sign


def _by_statics(work: Working, releases: Sequence[Release]) -> list[Term]:
    """Each force again, from free bodies, in the solver's signs."""
    structure, bars = work.structure, [release for release in releases if isinstance(release, str)]
    if is_truss(structure):
        truss = work.shared(BarForces)
        statics = truss.statics if len(bars) < len(releases) else None
        truss.carry_out(plan_sections(truss, bars))
        truss.carry_out(plan_for(bars, truss.joint_sums, truss.known, truss.visited))
        tensions = truss.known
    else:
        statics = work.shared(Statics)
        tensions = {tie.bar: statics.known[tie.force.symbol] for tie in statics.bodies.ties if tie.bar}
    if not tensions.keys() >= set(bars):
        raise Unsuited("No joint or section gives these forces.", "Solve the joints together.")

    def force(release: Release) -> Term:
        if isinstance(release, str):
            return tensions[release] * work.conventions.sign("axial")
        assert statics
        return statics.along(*release)

    return list(map(force, releases))


def _check(work: Working, forces: Mapping[Release, Term]) -> None:
    work.say("The equilibrium of free bodies must give the same. A prime marks what is found a second time.")
    try:
        again = work.briefly(partial(_by_statics, work, list(forces)))
    except Unsuited:
        exact = JointEquations(work.structure)
        values = {(node, restraint): value for node, restraint, value in exact.reactions}
        again = [
            given("k", exact.tension(work.structure.members[own]) if isinstance(own, str) else values[own])
            for own in forces
        ]
        work.say("No one equation gives it here, so each $k$ comes from the equations of all the joints together.")
    for found, other in zip(forces.values(), again, strict=True):
        sign = -1 if found.is_negated else 1
        work.check("The two must agree.", DIFFERENCE, found * sign - other * sign)


def _release(structure: Structure, wanted: Wanted) -> tuple[Release, float] | None:
    """What a query releases, and what a unit of that is in the query's own direction."""
    name, *way = map(str, wanted.arguments[wanted.function.endswith("_virtual") :])
    if wanted.function == "N" or (wanted.function.endswith("_virtual") and not way):
        return (name, 1.0) if structure.members[name].is_bar else None
    axis, sign = WAYS[way[0]] if way else ("xym".index(wanted.function[1]), 1)
    restraints = structure.supports[name].restraints(False) if name in structure.supports else []
    return next((((name, own), sign * own.direction[axis]) for own in restraints if own.direction[axis]), None)


def usual(structure: Structure) -> list[str]:
    bars = [f"N({name})" for name, member in structure.members.items() if member.is_bar]
    return [f"Ry({list(structure.supports)[-1]})", *bars[len(bars) // 2 :][:1]]


def solve(work: Working) -> None:
    structure, mechanisms, forces = work.structure, dict[Release, Released](), dict[Release, Term]()
    require_straight(structure)
    if structure.in_space:
        raise Unsuited("This method is for plane structures.", "Use method: tension-coefficients.")
    work.hint("Release only the force that you want, and find the point that each rigid part then turns about.")
    work.hint("Move the mechanism a little. The released force and the loads together do no work.")
    for wanted in work.open("ux_virtual", "uy_virtual", "Rx", "Ry", "Rm", "N"):
        if (found := _release(structure, wanted)) is None:
            if wanted.function != "N":
                work.answer(wanted, ZERO)
            continue
        (release, share), name = found, str(wanted.arguments[0])
        own = mechanisms[release] = mechanisms.get(release) or Released(work, release)
        if wanted.function.endswith("_virtual"):
            part = own.part_of(structure.points[name].member) if name in structure.points else None
            work.answer(wanted, own.per_unit(structure.place(name), "xy".index(wanted.function[1]), part) * share)
        else:
            forces[release] = forces.get(release) or _force(own)
            work.answer(wanted, forces[release] * share)
    if forces:
        work.at_end(partial(_check, work, forces))
