"""A thin pressure vessel, by cutting it in half and balancing the pressure against the stress in the wall."""

from functools import cached_property

from ....notation.printing import name_to_latex, to_latex
from ....notation.units import FORCE, LENGTH, NUMBER, STRESS
from ...subjects.sections.vessel import Vessel
from ..calculation import Wanted
from ..terms import PI, Slip, Term, given
from ..working import Working
from .bending import stress_step
from .sketches import HalfShell
from .slips import slight

QUERIES = ("hoop_stress", "longitudinal_stress", "cap_stress", "end_force", "hoop_strain", "diameter_change")
QUERIES += ("least_wall", "greatest_pressure")

_SWAPPED = Slip(
    "hoop-and-longitudinal-swapped",
    "It looks as if you swapped a cylinder's two stresses. The hoop stress, $pr/t$, is twice the longitudinal one.",
)
_AS_CYLINDER = Slip(
    "sphere-as-cylinder",
    "It looks as if you used a cylinder's hoop stress, $pr/t$. A sphere carries the pressure both ways, at half that.",
)
_RADIUS_GROWS = slight(
    "radius-change-for-diameter",
    "It looks as if you gave the change in the radius. The diameter grows by the hoop strain times the diameter.",
)


class _Vessel:
    def __init__(self, work: Working, vessel: Vessel) -> None:
        self.work, self.vessel = work, vessel
        self.p, self.t = given("p", vessel.pressure), given("t", vessel.wall)
        work.heading("Stresses")
        if work.units.length == "in":
            work.say(f"Work in kip and in: $p$ = {work.amount(vessel.pressure, STRESS)}.")
        self.d = given("d", vessel.diameter)
        self.r = work.step("r", LENGTH, "The wall is thin, so the inside radius serves for it too.", self.d / 2)

    def _across(self, symbol: str, wall: Term, words: str, slip: Slip) -> Term:
        purpose = f"{words} The pressure acts on a circle, and the stress on the ring of wall round it."
        term = (self.p * self.r / (2 * wall)).slipping(slip, self.p * self.r / wall)
        equation = rf"{name_to_latex(symbol)}\,(2\pi r\,{to_latex(wall.shown)}) = p\,(\pi r^2)"
        return self.work.step(symbol, STRESS, purpose, term, equation)

    @cached_property
    def hoop(self) -> Term:
        work = self.work
        if self.vessel.is_sphere:
            work.draw(HalfShell(self.vessel, False, "sigma"))
            return self._across("sigma", self.t, "Cut the sphere in half, any way.", _AS_CYLINDER)
        work.draw(HalfShell(self.vessel, True, "sigma_h"))
        purpose = (
            "Cut a length $l$ of the cylinder in half along its axis. The pressure acts on a rectangle as wide as the "
            "bore, and the hoop stress on two strips of wall."
        )
        term = (self.p * self.r / self.t).slipping(_SWAPPED, self.p * self.r / (2 * self.t))
        return work.step("sigma_h", STRESS, purpose, term, r"\sigma_h\,(2\,t\,l) = p\,(2\,r\,l)")

    @cached_property
    def along(self) -> Term:
        if self.vessel.is_sphere:
            return self.hoop
        self.work.draw(HalfShell(self.vessel, False, "sigma_l"))
        step = self._across("sigma_l", self.t, "Cut across the cylinder, and keep one end.", _SWAPPED)
        if Wanted("hoop_stress") in self.work.answers:
            self.work.route(step, self.hoop / 2)
        return step

    @cached_property
    def cap(self) -> Term:
        words = "Cut off one end, which is half a sphere of its own thickness."
        return self._across("sigma_e", given("t_e", self.vessel.caps), words, _AS_CYLINDER)

    @cached_property
    def strain(self) -> Term:
        term = (self.hoop - given("nu", self.vessel.poisson or 0.0) * self.along) / given("E", self.vessel.E)
        self.work.heading("Strain")
        purpose = "The stress at right angles to the hoop lessens its strain, by Poisson's effect."
        return self.work.step("epsilon_h", NUMBER, purpose, term, also="microstrain")

    def _limit(self, wanted: Wanted) -> Term:
        work, allowed = self.work, wanted.arguments[0]
        assert isinstance(allowed, float)
        limit, greatest = given("sigma_a", allowed), self.hoop
        if wanted.function == "greatest_pressure" and self.vessel.caps:
            greatest = max(self.hoop, self.cap, key=lambda stress: stress.value)
        work.heading("At the allowable stress")
        work.say(rf"The allowable stress is $\sigma_a$ = {work.amount(allowed, STRESS)}.")
        if wanted.function == "least_wall":
            purpose = "The hoop stress governs, and varies inversely as the thickness."
            step = work.step(work.unique("t_min"), LENGTH, purpose, self.t * greatest / limit)
            work.route(step, self.p * self.r / (limit * (1 + self.vessel.is_sphere)))
            return step
        purpose = "The greatest stress in the vessel governs, and is in proportion to the pressure."
        return stress_step(work, work.unique("p_max"), purpose, self.p * limit / greatest)

    def answer(self, wanted: Wanted) -> Term:
        match wanted.function:
            case "hoop_stress":
                return self.hoop
            case "longitudinal_stress":
                return self.along
            case "cap_stress":
                return self.cap
            case "hoop_strain":
                return self.strain
            case "end_force":
                purpose = "Find the force of the pressure on one end, which depends only on the bore's area."
                return self.work.step("F", FORCE, purpose, self.p * PI * self.r**2, also="kN")
            case "diameter_change":
                term = (self.strain * self.d).slipping(_RADIUS_GROWS, self.strain * self.r)
                return self.work.step("Delta d", LENGTH, "The diameter grows in the same ratio as the hoop.", term)
        return self._limit(wanted)

    def check(self) -> None:
        purpose = "The wall's tension per length, over its radius of curvature, must hold the pressure."
        purpose += " A sphere is curved both ways, so it counts twice." * self.vessel.is_sphere
        curved = 2 * self.hoop if self.vessel.is_sphere else self.hoop
        self.work.check(purpose, r"\Delta p", curved * self.t / self.r - self.p)


def solve(work: Working) -> None:
    vessel = work.subject(Vessel, "a vessel")
    work.hint(
        "Cut the vessel in half. The pressure on the flat area of the cut balances the stress in the wall that is cut."
    )
    work.hint(
        "A cut across a cylinder or a sphere has the pressure on a circle, and a ring of wall. A cut along a cylinder "
        "has the pressure on a rectangle, and two strips of wall."
    )
    own = _Vessel(work, vessel)
    for wanted in work.open(*QUERIES):
        work.answer(wanted, own.answer(wanted))
    work.at_end(own.check)
