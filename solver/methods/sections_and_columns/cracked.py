"""A cracked concrete section by the modular ratio: the neutral axis, the second moment, and the two stresses."""

from functools import cached_property

from ....notation.units import FORCE, LENGTH, MOMENT
from ...subjects.sections.quantities import AREA, SECOND_MOMENT
from ...subjects.sections.section import Section
from ...subjects.sections.stresses import Reinforcement
from ..calculation import Unsuited, Wanted
from ..terms import PI, ZERO, Slip, Term, given, sqrt, variable
from ..working import Working
from .bending import curvature_step, loaded_section, radius_step, signs_note, size_taken, stress_step
from .sketches import Beside, Panel
from .slips import slight

QUERIES = ("neutral_axis", "Ix", "lever_arm", "stress", "curvature", "curvature_radius")

_AT_MIDDLE = slight(
    "neutral-axis-at-half-depth",
    "It looks as if you put the neutral axis at half the effective depth. Find it by balancing the first moments of "
    "the concrete above it and the transformed steel.",
)
_OWN_CENTROID = Slip(
    "compression-zone-about-own-centroid",
    "It looks as if you used $bx^3/12$ for the concrete. About the neutral axis, which is its edge, it is $bx^3/3$.",
)
_STEEL_LEFT_OUT = Slip(
    "steel-left-out", "It looks as if you left the steel out of $I$. It adds $nA_s$ times its distance squared."
)
_NOT_SCALED = Slip(
    "stress-not-transformed-back",
    "It looks as if you gave the stress in the transformed section. The steel's real stress is $n$ times that.",
)
_FROM_TOP = Slip(
    "steel-distance-from-top",
    "It looks as if you used $d$ for the steel's distance. Measure it from the neutral axis: it is $d - x$.",
)


class _Cracked:
    """The compression zone is a rectangle `b` wide, less the two strips beside a web if it reaches below a flange."""

    def __init__(self, work: Working, section: Section, steel: Reinforcement) -> None:
        self.work, self.section, self.profile = work, section, section.profile
        self.sign, self.n = work.conventions.sign("axial"), given("n", steel.ratio)
        self.d = given("d", self.profile.depth - steel.level)
        work.heading("The neutral axis")
        self.steel = given("A_s", steel.area)
        if steel.diameter:
            term = given("m", steel.bars) * PI * given("phi", steel.diameter) ** 2 / 4
            self.steel = work.step("A_s", AREA, r"Find the area of the $m$ bars of diameter $\phi$.", term)
        purpose = "Transform the steel to concrete, with the modular ratio $n$."
        self.area = work.step("A_t", AREA, purpose, self.n * self.steel)
        self.b, self.web, self.flange = self._zone()
        self.x = self._neutral_axis()
        self.inertia = self._inertia()

    def _zone(self) -> tuple[Term, Term | None, Term]:
        profile, bands = self.profile, self.profile.bands[::-1]
        widths = [profile.breadth(sum(band) / 2) for band in bands]
        depths = [profile.depth - low for low, _ in bands]

        def excess(count: int) -> float:
            """The first moment of the top bands, less the steel's, about the foot of the last of them."""
            tops = zip(widths[:count], (0.0, *depths), depths, strict=False)
            own = sum(b * (foot - top) * (depths[count - 1] - (top + foot) / 2) for b, top, foot in tops)
            return own - self.area.value * (self.d.value - depths[count - 1])

        count = next(count for count in range(1, len(bands) + 1) if excess(count) >= 0)
        if not profile.is_rectangular or count > 2 or not all(widths[:count]):
            raise Unsuited("This method needs a compression zone that is a rectangle or a tee.", "Remove method:.")
        if len(bands) > 1:
            where = "within" if count == 1 else "below"
            self.work.say(
                f"About the underside of the flange, the flange's first moment is {('more', 'less')[count - 1]} than "
                f"the transformed steel's. So the neutral axis lies {where} the flange."
            )
        return given("b", widths[0]), given("b_w", widths[1]) if count == 2 else None, given("t", depths[0])

    def _neutral_axis(self) -> Term:
        work, area, d, x = self.work, self.area, self.d, variable("x", 1.0)
        work.say(
            "The concrete below the neutral axis has cracked, and is left out. The axis, at a depth $x$, passes "
            "through the centroid of what is left, so the first moments about it balance. The zone above it is $b$ "
            "wide, and the effective depth $d$ runs from the top to the centre of the steel."
        )
        if self.web is None:
            term = (sqrt(area**2 + 2 * self.b * area * d) - area) / self.b
            equation = r"\frac{b\,x^2}{2} = A_t\,(d - x)"
            balance = self.b * x**2 / 2 - area * (d - x)
        else:
            wings = work.step("A_f", AREA, "Find the area of flange beyond the web.", (self.b - self.web) * self.flange)
            term = (
                sqrt((area + wings) ** 2 + self.web * (2 * area * d + wings * self.flange)) - area - wings
            ) / self.web
            equation = r"\frac{b_w\,x^2}{2} + A_f\left(x - \frac{t}{2}\right) = A_t\,(d - x)"
            balance = self.web * x**2 / 2 + wings * (x - self.flange / 2) - area * (d - x)
        work.relation("Put in the numbers.", equation, balance)
        return work.step("x", LENGTH, "Take the positive root of this quadratic.", term.slipping(_AT_MIDDLE, d / 2))

    def _inertia(self) -> Term:
        self.work.heading("The cracked section")
        concrete = (self.b * self.x**3 / 3).slipping(_OWN_CENTROID, self.b * self.x**3 / 12)
        if self.web:
            concrete = self.b * self.x**3 / 3 - (self.b - self.web) * (self.x - self.flange) ** 3 / 3
        term = concrete + (self.area * (self.d - self.x) ** 2).slipping(_STEEL_LEFT_OUT, 0)
        purpose = "Find the second moment about the neutral axis. The bars' own is too small to count."
        return self.work.step("I", SECOND_MOMENT, purpose, term)

    @cached_property
    def moment(self) -> Term:
        work = self.work
        work.heading("Stresses")
        moment = size_taken(work, "M", self.section.M, "the bending moment at the section")
        if not self.section.M.result:
            work.say(f"Work in {work.units.force} and {work.units.length}: $M$ = {work.amount(moment.value, MOMENT)}.")
        return moment

    @cached_property
    def concrete(self) -> Term:
        purpose = "The concrete's greatest stress is a compression at the top."
        step = stress_step(self.work, "sigma_c", purpose, self.moment * self.x / self.inertia * -self.sign)
        if not self.web:
            self.work.route(step, 2 * self.moment / (self.b * self.x * (self.d - self.x / 3)) * -self.sign)
        return step

    @cached_property
    def tension(self) -> Term:
        plain = self.moment * (self.d - self.x).slipping(_FROM_TOP, self.d) / self.inertia * self.sign
        purpose = "The steel is in tension, at $n$ times the stress in the transformed section."
        step = stress_step(self.work, "sigma_s", purpose, (self.n * plain).slipping(_NOT_SCALED, plain))
        if not self.web:
            self.work.route(step, self.moment / (self.steel * (self.d - self.x / 3)) * self.sign)
        if Wanted("stress", ("top",)) in self.work.answers:
            self.work.route(step, -self.n * self.concrete * (self.d - self.x) / self.x)
        return step

    @cached_property
    def curvature(self) -> Term:
        return curvature_step(self.work, self.moment, self.inertia, max(self.section.moduli.values()), "concrete")

    def _stress(self, place: object) -> Term:
        if place in ("steel", "top"):
            return (self.tension if place == "steel" else self.concrete) * self.sign
        level = self.section.cuts.get(place) if isinstance(place, str) else place
        if not isinstance(level, float) or self.profile.depth - level >= self.x.value:
            self.work.say("The concrete carries no stress at or below the neutral axis.")
            return ZERO
        purpose = "The stress falls in a straight line to the neutral axis. Find it at the depth $a$."
        term = self.concrete * (self.x - given("a", self.profile.depth - level)) / self.x
        return stress_step(self.work, self.work.unique("sigma"), purpose, term) * self.sign

    def answer(self, wanted: Wanted) -> Term:
        match wanted.function:
            case "neutral_axis":
                return self.x
            case "Ix":
                return self.inertia
            case "stress":
                return self._stress(wanted.arguments[0])
            case "lever_arm":
                term = self.inertia / (self.area * (self.d - self.x)) if self.web else self.d - self.x / 3
                return self.work.step("z", LENGTH, "Find the lever arm between the compression and the tension.", term)
        return self.curvature if wanted.function == "curvature" else radius_step(self.work, self.curvature)

    def conclude(self) -> None:
        work, top, concrete, tension = self.work, self.profile.depth, self.concrete, self.tension
        axis, steel = (top - self.x.value, 0.0), (top - self.d.value, tension.value / self.n.value)
        panel = Panel(
            "Transformed stress", ((axis, (top, concrete.value)),), ((top, concrete.value), steel), (axis, steel)
        )
        note = f"{signs_note(work)} The steel's real stress is n times that drawn."
        work.draw(Beside("The cracked section and its stresses", self.section, (panel,), (axis[0], "N.A."), note))
        work.at_end(self._check)

    def _check(self) -> None:
        work, size = self.work, self.concrete * -self.sign
        thrust = size * self.b * self.x / 2
        if self.web:
            thrust -= size * (self.b - self.web) * (self.x - self.flange) ** 2 / (2 * self.x)
        compression = work.step("C", FORCE, "Find the force in the concrete, from its triangle of stress.", thrust)
        pull = work.step("T", FORCE, "Find the force in the steel.", self.tension * self.steel * self.sign)
        work.check("With no axial force, the two must be equal.", r"\sum F", pull - compression)
        if not self.web:
            purpose = "The compression acts at $x/3$ from the top, and their couple must be the moment."
            work.check(purpose, r"\Delta M", pull * (self.d - self.x / 3) - self.moment)


def solve(work: Working) -> None:
    section = loaded_section(work)
    if section.steel is None:
        raise Unsuited("This method is for reinforced concrete.", "Add reinforcement, or use method: bending-stress.")
    work.hint("Leave out the concrete below the neutral axis, and replace the steel by $n$ times its area of concrete.")
    work.hint(
        "First moments about the neutral axis balance, which gives a quadratic in its depth. Then use $My/I$ on the "
        "cracked section, times $n$ in the steel."
    )
    cracked = _Cracked(work, section, section.steel)
    for wanted in work.open(*QUERIES):
        work.answer(wanted, cracked.answer(wanted))
    if section.M.value:
        cracked.conclude()
