"""A stepped bar by Hooke's law: the force in each segment, its strain, and compatibility where a wall holds the end."""

from functools import cache

from ....notation.units import FORCE, LENGTH, NUMBER, Dimension
from ...subjects.sections.quantities import AREA
from ...subjects.sections.rod import Rod, Segment
from ..calculation import Wanted
from ..terms import PI, ZERO, Term, given, signed, total
from ..working import Working
from .bending import stress_step
from .sketches import RodForces
from .slips import slight

QUERIES = ("N", "stress", "strain", "extension", "free_extension", "movement", "Rx")

_FLEXIBILITY = Dimension(-1, 1)
_OWN_LOAD = slight(
    "nearest-load-only",
    "It looks as if you gave a segment only the load at its own end. It carries every force on one side of a cut.",
)
_HEAT_AS_STRESS = slight(
    "stress-from-total-strain",
    "It looks as if you counted the thermal strain in the stress. Only the force makes stress: it is $N/A$.",
)
_SIZES_ADDED = slight(
    "changes-added-as-sizes",
    "It looks as if you added the sizes of the changes in length. One that shortens takes away from the others.",
)


class _Rod:
    """Forces and stresses are printed in the course's sign. Changes of length are positive for longer."""

    def __init__(self, work: Working, rod: Rod) -> None:
        self.work, self.rod, self.sign, self.last = work, rod, work.conventions.sign("axial"), rod.joints[-1]
        self.stress, self.strain, self.extension = cache(self._stress), cache(self._strain), cache(self._extension)
        self.segments = {segment.name: segment for segment in rod.segments}
        if any(segment.diameter for segment in rod.segments):
            work.heading("Areas")
        self.areas = {segment.name: self._area(segment) for segment in rod.segments}
        self.free = self.wall = ZERO
        if any(segment.dT < 0 for segment in rod.segments):
            work.say(r"Cooling makes $\Delta T$ negative.")
        if rod.is_fixed or rod.gap:
            self._compatibility()
        work.heading("Axial forces")
        if rod.loads or self.wall is not ZERO:
            work.say(
                "Cut each segment, and keep the part to the right. A force on it to the right is a tension at the cut."
            )
        self.forces = {segment.name: self._force(segment) for segment in rod.segments}
        if any(force.value for force in self.forces.values()):
            work.draw(RodForces(rod, tuple(force.value for force in self.forces.values())))
        work.heading("Stresses and changes of length")

    def _area(self, segment: Segment) -> Term:
        if not segment.diameter:
            return given(f"A_{segment.name}", segment.area)
        square = given("d", segment.diameter) ** 2
        square = square - given("d_i", segment.bore) ** 2 if segment.bore else square
        return self.work.step(f"A_{segment.name}", AREA, f"Find the area of {segment.name}.", PI * square / 4)

    def _applied(self, segment: Segment) -> Term:
        """The loads to the right of a segment."""
        beyond = {
            joint: signed(f"P_{joint}", load) for joint, load in self.rod.loads.items() if joint > segment.name[0]
        }
        term = sum(beyond.values(), ZERO)
        return term.slipping(_OWN_LOAD, beyond.get(segment.name[1], ZERO)) if beyond else term

    @staticmethod
    def _thermal(segment: Segment) -> Term:
        return given("alpha", segment.alpha) * given("Delta T", segment.dT) if segment.dT else ZERO

    def _stiffness(self, segment: Segment) -> Term:
        return given("E", segment.E) * self.areas[segment.name]

    def _free_extension(self) -> Term:
        terms = []
        for segment in self.rod.segments:
            length, applied = given("L", segment.length), self._applied(segment)
            terms += [applied * length / self._stiffness(segment)] if applied.value else []
            terms += [self._thermal(segment) * length] if segment.dT else []
        purpose = f"If free, {self.last} would move by the sum of the changes in length, positive to the right."
        equation = r"\delta_0 = \sum \frac{N_0\,L}{EA} + \sum \alpha\,\Delta T\,L"
        return self.work.step("delta_0", LENGTH, purpose, sum(terms, ZERO), equation)

    def _compatibility(self) -> None:
        work, gap = self.work, self.rod.gap
        work.heading(f"The wall at {self.last}")
        work.say(
            "Statics alone cannot find the wall's force. Take the wall away, and call the force in each segment $N_0$."
        )
        self.free = self._free_extension()
        if gap and self.free.value <= gap:
            work.say(f"That does not close the gap of {work.amount(gap, LENGTH)}, so the wall exerts no force.")
            return
        shares = total(given("L", segment.length) / self._stiffness(segment) for segment in self.rod.segments)
        purpose = f"Find how far a unit force moves {self.last}."
        flexibility = work.step("f", _FLEXIBILITY, purpose, shares, r"f = \sum \frac{L}{EA}")
        goal = "to the end of the gap $g$" if gap else "where it was"
        purpose = f"The wall's force, positive to the right, must bring {self.last} back {goal}."
        term = ((given("g", gap) if gap else ZERO) - self.free) / flexibility
        self.wall = work.step(f"R_{self.last}", FORCE, purpose, term, also="kN")

    def _force(self, segment: Segment) -> Term:
        term = (self._applied(segment) + self.wall) * self.sign
        kind = "tension" if term.value * self.sign > 0 else "compression"
        purpose = f"{segment.name} is in {kind}." if term.value else f"{segment.name} carries no force."
        return self.work.step(f"N_{segment.name}", FORCE, purpose, term, also="kN")

    def _stress(self, name: str) -> Term:
        segment, term = self.segments[name], self.forces[name] / self.areas[name]
        if segment.dT:
            term = term.slipping(_HEAT_AS_STRESS, term + given("E", segment.E) * self._thermal(segment) * self.sign)
        return stress_step(self.work, f"sigma_{name}", f"Find the stress in {name}.", term)

    def _strain(self, name: str) -> Term:
        segment = self.segments[name]
        term = self.stress(name) / given("E", segment.E) * self.sign + self._thermal(segment)
        purpose = "Its strain is that from Hooke's law" + (", and the thermal strain." if segment.dT else ".")
        return self.work.step(f"epsilon_{name}", NUMBER, purpose, term, also="microstrain")

    def _extension(self, name: str) -> Term:
        segment, length = self.segments[name], given("L", self.segments[name].length)
        elastic = self.forces[name] * length / self._stiffness(segment) * self.sign if self.forces[name].value else ZERO
        direct, purpose = (
            elastic + (self._thermal(segment) * length if segment.dT else ZERO),
            f"Find the change in length of {name}.",
        )
        if Wanted("strain", (name,)) in self.work.answers:
            step = self.work.step(f"delta_{name}", LENGTH, purpose, self.strain(name) * length)
            self.work.route(step, direct)
            return step
        step = self.work.step(f"delta_{name}", LENGTH, purpose, direct)
        if Wanted("stress", (name,)) in self.work.answers:
            self.work.route(
                step, (self.stress(name) / given("E", segment.E) * self.sign + self._thermal(segment)) * length
            )
        return step

    def movement(self, joint: str) -> Term:
        changes = [self.extension(name) for name in self.segments if name[1] <= joint]
        if len(changes) < 2:
            return changes[0] if changes else ZERO
        term = sum(changes, ZERO).slipping(_SIZES_ADDED, total(own if own.value > 0 else -own for own in changes))
        purpose = (
            f"A is fixed, so {joint} moves by the sum of the changes in length between them, positive to the right."
        )
        return self.work.step(self.work.unique(f"u_{joint}"), LENGTH, purpose, term)

    def answer(self, wanted: Wanted) -> Term:
        name = str(wanted.arguments[0]) if wanted.arguments else self.last
        match wanted.function:
            case "N":
                return self.forces[name] * self.sign
            case "stress":
                return self.stress(name) * self.sign
            case "strain":
                return self.strain(name)
            case "free_extension" if self.free is not ZERO:
                return self.free
            case "Rx" if name == "A":
                term = -self.forces["AB"] * self.sign
                return self.work.step("R_A", FORCE, "The wall at A balances the force in AB.", term, also="kN")
            case "Rx":
                return self.wall
        return self.extension(name) if name in self.segments else self.movement(name)

    def check(self) -> None:
        work, rod = self.work, self.rod
        changes = [self.extension(name) for name in self.segments]
        if self.wall is not ZERO:
            purpose = f"The changes in length must add up to {'the gap' if rod.gap else 'zero, between two walls'}."
            work.check(purpose, r"\Delta", sum(changes, ZERO) - (given("g", rod.gap) if rod.gap else ZERO))
            return
        terms = []
        for joint, load in rod.loads.items():
            shares = total(given("L", s.length) / self._stiffness(s) for s in rod.segments if s.name[1] <= joint)
            terms.append(signed("P", load) * shares)
        terms += [self._thermal(segment) * given("L", segment.length) for segment in rod.segments if segment.dT]
        purpose = "Find the whole change in length again, one load at a time. Each stretches only the bar to its left."
        equation = r"\delta = \sum P \sum \frac{L}{EA} + \sum \alpha\,\Delta T\,L"
        again = work.step("delta", LENGTH, purpose, sum(terms, ZERO), equation)
        work.check("It must agree with the sum for the segments.", r"\Delta", sum(changes, ZERO) - again)


def solve(work: Working) -> None:
    rod = work.subject(Rod, "a rod")
    if rod.is_fixed or rod.gap:
        work.hint("Take away the wall on the right, and find how far that end would move. The wall pushes it back.")
    else:
        work.hint("Cut each segment in turn. Its force balances all the loads between the cut and the free end.")
    work.hint(
        r"The stress is $N/A$. Each segment changes in length by $NL/EA + \alpha\,\Delta T\,L$, with its own signs."
    )
    own = _Rod(work, rod)
    for wanted in work.open(*QUERIES):
        work.answer(wanted, own.answer(wanted))
    work.at_end(own.check)
