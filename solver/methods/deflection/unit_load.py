"""The unit-load method, for determinate frames, beams and trusses, with heat, lack of fit and moving supports."""

from ....notation.units import LENGTH
from ...model import PointLoad, Structure
from ..calculation import Wanted
from ..kinds import is_level, is_truss
from ..sketches import ActionDiagram, Arrow, FreeBody, Kept
from ..terms import Slip, Term, given, signed
from ..working import Working
from .drawings import CaseDiagram
from .movements import usual_movements
from .probes import Probe, Telling
from .virtual_work import VirtualWork

_HALVED = Slip(
    "work-halved",
    "It looks as if you put a half in the sum. That belongs to strain energy: a virtual force is at its full size "
    "throughout the movement.",
)
_NOT_CANCELLED = Slip(
    "sag-not-made-good",
    "It looks as if you allowed only for the camber. The lack of fit must also take back the movement that the joint "
    "already has.",
)


def draw_unit_case(work: Working, probe: Probe, caption: str) -> None:
    """The structure under the unit load, with its reactions."""
    structure, sense, arrows = probe.structure, work.conventions.sign("rotation"), list[Arrow]()
    for node, restraint, value in (own for own in probe.forces.reactions if own[2]):
        x, y, turns = restraint.direction
        place, sign = structure.nodes[node], 1 if value > 0 else -1
        arrows.append(
            Arrow("", place, () if turns else (sign * x + 0.0, sign * y + 0.0), sign if turns else sense, abs(value))
        )
    kept = tuple(Kept(name, 0.0, member.axis.reach) for name, member in structure.members.items())
    if not any(structure.members[load.member].is_bar for load in structure.loads if isinstance(load, PointLoad)):
        work.draw(FreeBody(caption, structure, kept, structure.loads, tuple(arrows)))


class UnitLoad(Telling):
    def introduce(self, work: Working, probe: Probe) -> None:
        target, kind = probe.target, probe.kind
        work.heading(f"A unit {kind} {target.where}")
        forces = (
            "bar forces $n$"
            if is_truss(work.structure)
            else "reactions and its moments $m$, with the same signs as $M$"
        )
        work.say(
            f"To find {target.what}, take the real loads off and put a unit {kind} there, {probe.way}. Find its "
            f"{forces}."
        )
        if not is_truss(work.structure):
            draw_unit_case(work, probe, f"The unit {kind} and its reactions")
            if isinstance(target.spot, str) or not work.structure.members[target.spot.member].is_bar:
                work.draw(CaseDiagram("The moments m", probe.structure, "M"))

    def before_sum(self, work: Working, probe: Probe) -> None:
        if is_truss(work.structure):
            work.say("The unit load's work on the movement equals that of its forces on the real extensions.")
        else:
            work.say(
                r"The unit load's work on the movement equals $\int M m/EI\,dx$ over the whole structure. Write $S$ "
                r"for "
                "$EI$ times each part's share."
            )

    def slipping(self, work: Working, probe: Probe, term: Term, own: float) -> Term:
        return term.slipping(_HALVED, term / 2)


def unit_load(work: Working) -> VirtualWork:
    """The real forces are found on the page, ready for any unit load."""
    work.hint("Put a unit load where the movement is wanted, in its direction. For a rotation, use a unit couple.")
    work.hint(
        "Tabulate each bar's force $n$ from the unit load and its real change of length. The movement is the sum of "
        "their products."
        if is_truss(work.structure)
        else (
            r"Write the real moment $M$ and the unit load's moment $m$ along each member, and add up $\int M "
            r"m/EI\,dx$."
        )
    )
    method = VirtualWork(work, UnitLoad())
    if not method.is_truss:
        work.draw(ActionDiagram("M"))
    return method


def _camber(method: VirtualWork, wanted: Wanted) -> None:
    work, (joint, bar, rise) = method.work, wanted.arguments
    probe = method.probe(method.movements.at(str(joint), 1))
    pull = method.unit_tension(probe, str(bar))
    moved = probe.result / given("EI", method.movements.EI) if probe.is_scaled else probe.result
    term = (signed("c", float(str(rise))) * probe.sign - moved.slipping(_NOT_CANCELLED, 0)) / pull
    purpose = (
        f"An extra length $e$ in {bar} moves {joint} {probe.way} by $e$ times the unit load's tension in it. That must "
        f"undo the movement so far, and leave {joint} higher by the camber $c$."
    )
    work.answer(wanted, work.step(work.unique(f"e′_{bar}"), LENGTH, purpose, term, also=method.movements.also()))


def usual(structure: Structure) -> list[str]:
    second = "rz" if is_level(structure) else "ux"
    return usual_movements(structure, ("uy",))[:1] + usual_movements(structure, (second,))[:1]


def solve(work: Working) -> None:
    method = work.shared(unit_load)
    method.answer_all()
    for wanted in work.open("camber"):
        _camber(method, wanted)
    method.draw_shape()
