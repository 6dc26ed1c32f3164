"""A straight column by its effective length: Euler's load about each axis, and yield against buckling."""

import math
from functools import cache, cached_property

from ....notation.tree import Call
from ....notation.units import FORCE, LENGTH, NUMBER, STRESS
from ...subjects.sections.column import Axis, Column
from ...subjects.sections.quantities import CURVATURE
from ...subjects.sections.section import Section
from ..calculation import Unsuited, Wanted
from ..terms import PI, Slip, Term, constant, given, sqrt
from ..working import Working
from .properties import Properties
from .sketches import Buckled, StrengthCurve
from .slips import ROOT_LEFT_OUT, slight

_OF_FAILURE = ("failure_load", "changeover_slenderness", "changeover_length")
_OF_YIELD = ("squash_load", *_OF_FAILURE)
QUERIES = ("area", "Ix", "Iy", "rx", "ry", "gyration_radius", "effective_length", "slenderness", "critical_load")
QUERIES += ("critical_stress", *_OF_YIELD)

# The first root of tan(u) = u, which a column with one end fixed and the other pinned satisfies with u = π/K.
_PROPPED = math.pi / 4.493409457909064
_FACTORS = {
    "pinned-pinned": (1.0, "Both ends are pinned, so it buckles in one half wave."),
    "fixed-fixed": (0.5, "Both ends are fixed, so it has points of contraflexure at its quarter points."),
    "fixed-pinned": (
        _PROPPED,
        r"One end is fixed and the other pinned, so $K = \pi/u$, where $u$ is the first root of $\tan u = u$. The "
        "usual rounded value, 0.7, is close enough.",
    ),
    "fixed-free": (2.0, "The foot is fixed and the top is free, so it buckles in a quarter wave."),
    "fixed-guided": (1.0, "Neither end turns but the top sways, so it buckles in two quarter waves."),
    "pinned-guided": (2.0, "The foot is pinned and the top sways without turning, so it buckles in a quarter wave."),
}
_FACTORS["pinned-fixed"] = _FACTORS["fixed-pinned"]

_NOT_SQUARED = slight(
    "length-factor-not-squared",
    "It looks as if you did not square the effective length factor. The whole effective length is squared.",
)
_PI_NOT_SQUARED = Slip("pi-not-squared", r"It looks as if you used $\pi$ for $\pi^2$ in Euler's formula.")
_YIELD_IGNORED = Slip(
    "yield-ignored", "It looks as if you gave Euler's load. This column is stocky, and yields before it can buckle."
)
_BUCKLING_IGNORED = Slip(
    "buckling-ignored", "It looks as if you gave the squash load. This column is slender, and buckles before it yields."
)
_EFFECTIVE_FOR_ACTUAL = Slip(
    "effective-length-for-length",
    "It looks as if you gave the effective length. Divide it by the factor for these ends to get the real length.",
)


def _least(*terms: Term) -> Term:
    """A route for a student whose own earlier answers make the other one govern."""
    tree = Call("min", tuple(term.worked for term in terms))
    return Term(min(term.value for term in terms), tree, tree)


class Buckling:
    def __init__(self, work: Working) -> None:
        self.work, self.column = work, work.subject(Column, "a column")
        column = self.column
        self.E, self.strength = given("E", column.E), given("sigma_y", column.strength)
        section = column.profile and Section(column.profile, {"": 0.0}, units=column.units)
        self.properties = section and Properties(work, section)
        self.inertia, self.radius, self.length = cache(self._inertia), cache(self._radius), cache(self._length)
        self.load, self.slenderness, self.stress = cache(self._load), cache(self._slenderness), cache(self._stress)
        self.shares: dict[str, float] = {}
        # What has been worked out so far, by axis.
        self.loads, self.stresses, self.slendernesses = dict[str, Term](), dict[str, Term](), dict[str, Term]()
        # With no axis named, both are tried unless they are held alike, when the smaller I plainly governs.
        self.is_alike = len({(axis.ends, axis.braces) for axis in column.axes}) == 1
        self.area = self.properties.area if self.properties else given("A", column.area)
        self.governing = min(reversed(column.axes), key=self._strength_of)
        for axis in column.axes:
            self.inertia(axis)
        self._is_chosen = len(column.axes) == 1
        for wanted in work.open("rx", "ry"):
            self.radius(self.axis(wanted.function[1]))
        work.heading("Buckling")

    def axis(self, name: object) -> Axis:
        return self.column.axes[0 if name == "x" else -1]

    def _strength_of(self, axis: Axis) -> float:
        return axis.inertia / self._factor(axis) ** 2 * (1 + 1e-6 * (axis.name == "x"))

    @staticmethod
    def _factor(axis: Axis) -> float:
        if axis.braces and axis.ends != "pinned-pinned":
            raise Unsuited(
                "This method takes braces only on a column with pinned ends.", "Pin them, or remove method:."
            )
        return _FACTORS[axis.ends][0] / (axis.braces + 1)

    def _symbol(self, stem: str, axis: Axis) -> str:
        if not axis.name or (self.is_alike and axis is self.governing and stem != "I"):
            return stem
        return f"{stem},{axis.name}" if "_" in stem else f"{stem}_{axis.name}"

    def _inertia(self, axis: Axis) -> Term:
        if self.properties:
            return self.properties.inertia(int(axis.name != "y"))
        return given(self._symbol("I", axis), axis.inertia)

    def _radius(self, axis: Axis) -> Term:
        square = self.inertia(axis) / self.area
        term, symbol = sqrt(square).slipping(ROOT_LEFT_OUT, square), f"r_{axis.name}" if axis.name else "r"
        return self.work.step(symbol, LENGTH, f"Find the radius of gyration{self._about(axis)}.", term)

    @staticmethod
    def _about(axis: Axis) -> str:
        return f" about ${axis.name}$" if axis.name else ""

    def _length(self, axis: Axis) -> Term:
        length, self.shares[axis.name] = given("L", self.column.length), self._factor(axis)
        if axis.braces:
            term, words = (
                length / (axis.braces + 1),
                "It buckles in a half wave between each brace and the next support.",
            )
        else:
            term = given("K", self._factor(axis)) * length
            words = _FACTORS[axis.ends][1].replace("0.7", f"0{self.work.decimal_mark}7")
        factor = "" if axis.braces else ", which is a factor $K$ times the length"
        about = "" if self.is_alike else self._about(axis)
        return self.work.step(
            self._symbol("L_e", axis), LENGTH, f"Find the effective length{about}{factor}. {words}", term, also="m"
        )

    def _load(self, axis: Axis) -> Term:
        length, rigidity = self.length(axis), self.E * self.inertia(axis)
        square = (length**2).slipping(_NOT_SQUARED, length * self.column.length)
        term = (PI**2).slipping(_PI_NOT_SQUARED, PI) * rigidity / square
        step = self.work.step(
            self._symbol("P_cr", axis), FORCE, f"Find Euler's load{self._about(axis)}.", term, also="kN"
        )
        if stress := self.stresses.get(axis.name):
            self.work.route(step, stress * self.area)
        self.loads[axis.name] = step
        return step

    def _slenderness(self, axis: Axis) -> Term:
        term, purpose = self.length(axis) / self.radius(axis), f"Find the slenderness{self._about(axis)}."
        self.slendernesses[axis.name] = step = self.work.step(self._symbol("lambda", axis), NUMBER, purpose, term)
        return step

    def _stress(self, axis: Axis) -> Term:
        if load := self.loads.get(axis.name):
            term, purpose = load / self.area, "Divide by the area, for the critical stress."
        else:
            term = (PI**2).slipping(_PI_NOT_SQUARED, PI) * self.E / self.slenderness(axis) ** 2
            purpose = "Find the stress at which it would buckle."
        self.stresses[axis.name] = step = self.work.step(self._symbol("sigma_cr", axis), STRESS, purpose, term)
        if len(self.loads) > 1 and axis is self.governing:
            self.work.route(step, _least(*self.loads.values()) / self.area)
        if load and (slenderness := self.slendernesses.get(axis.name)):
            self.work.route(step, PI**2 * self.E / slenderness**2)
        return step

    @property
    def weakest(self) -> Axis:
        """The axis that governs, with the reason written the first time."""
        if not self._is_chosen:
            self._is_chosen, name = True, self.governing.name
            if self.is_alike:
                self.work.say(
                    f"It is held alike both ways, so it buckles about ${name}$, the axis with the smaller $I$."
                )
            else:
                for axis in self.column.axes:
                    self.load(axis)
                self.work.say(f"The lower load governs, so **it buckles about the ${name}$ axis**.")
        return self.governing

    @cached_property
    def squash(self) -> Term:
        purpose = "Find the squash load, at which the whole section yields."
        return self.work.step("P_y", FORCE, purpose, self.strength * self.area, also="kN")

    @cached_property
    def failure(self) -> Term:
        stress, buckles = self.stress(self.weakest), self.stress(self.weakest).value < self.strength.value
        self.work.heading("Yield or buckling")
        euler, squash = stress * self.area, self.strength * self.area
        term = euler.slipping(_BUCKLING_IGNORED, squash) if buckles else squash.slipping(_YIELD_IGNORED, euler)
        verdict = "below the yield stress, so **it buckles**" if buckles else "above the yield stress, so **it yields**"
        step = self.work.step("P_f", FORCE, f"The critical stress is {verdict} first. Find the load.", term, also="kN")
        self.work.route(step, _least(euler, squash))
        return step

    @cached_property
    def changeover(self) -> Term:
        square = self.E / self.strength
        purpose = "The two failures meet at the slenderness whose critical stress is the yield stress."
        return self.work.step("lambda_1", NUMBER, purpose, PI * sqrt(square).slipping(ROOT_LEFT_OUT, square))

    def _changeover_length(self) -> Term:
        effective, factor = self.changeover * self.radius(self.weakest), self._factor(self.weakest)
        term = (effective / given("K", factor)).slipping(_EFFECTIVE_FOR_ACTUAL, effective)
        step = self.work.step(
            "L_1", LENGTH, "Find the length that has this slenderness, with the same ends.", term, also="m"
        )
        if slenderness := self.slendernesses.get(self.weakest.name):
            self.work.route(step, constant(self.column.length) * self.changeover / slenderness)
        return step

    def answer(self, wanted: Wanted) -> Term:
        name = wanted.function
        if name in ("Ix", "Iy", "rx", "ry"):
            return (self.inertia if name[0] == "I" else self.radius)(self.axis(name[1]))
        by_axis = {"gyration_radius": self.radius, "effective_length": self.length, "slenderness": self.slenderness}
        by_axis |= {"critical_load": self.load, "critical_stress": self.stress}
        if name in by_axis:
            return by_axis[name](self.axis(wanted.arguments[0]) if wanted.arguments else self.weakest)
        if name.startswith("changeover"):
            return self.changeover if name.endswith("slenderness") else self._changeover_length()
        return self.area if name == "area" else self.squash if name == "squash_load" else self.failure

    def answer_all(self) -> None:
        """The buckled shape is drawn as soon as the buckling is done with."""
        asked = self.work.open(*QUERIES)
        later = [wanted for wanted in asked if wanted.function in _OF_YIELD]
        for wanted in (wanted for wanted in asked if wanted not in later):
            self.work.answer(wanted, self.answer(wanted))
        if self.shares:
            self.work.draw(Buckled(self.column, tuple(self.shares.items())))
        for wanted in later:
            self.work.answer(wanted, self.answer(wanted))

    def curve(self, eta: float = 0.0) -> StrengthCurve:
        """With `eta`, the bow is taken to grow with the length, so that it is in proportion to the slenderness."""
        column, axis = self.column, self.governing
        own = self._factor(axis) * column.length / math.sqrt(axis.inertia / column.area)
        limit = math.pi * math.sqrt(column.E / column.strength)
        reach = max(2 * limit, 1.2 * own)

        def euler(slenderness: float) -> float:
            return column.strength * (limit / slenderness) ** 2

        def failure(slenderness: float) -> tuple[float, float]:
            if not slenderness:
                return 0.0, column.strength
            mean = (column.strength + (1 + eta * slenderness / own) * euler(slenderness)) / 2
            return slenderness, mean - math.sqrt(max(mean**2 - column.strength * euler(slenderness), 0.0))

        steps = sorted({limit, *(reach * step / 60 for step in range(61))})
        start = limit / math.sqrt(1.4)
        curve = tuple((x, euler(x)) for x in (start, *(step for step in steps if step > start)))
        return StrengthCurve(column, curve, tuple(map(failure, steps)), failure(own), limit, bool(eta))

    def check(self) -> None:
        work, axis = self.work, self.governing
        if axis.name in self.stresses and axis.name not in self.loads:
            rigidity = PI**2 * self.E * self.inertia(axis) / self.length(axis) ** 2
            purpose = "Euler's load, found without the slenderness, must be the critical stress times the area."
            work.check(purpose, r"\Delta P", rigidity - self.stress(axis) * self.area)
        elif self.column.area:
            load = self.load(axis)
            term = PI**2 * self.E * self.area / self.slenderness(axis) ** 2 - load
            work.check(
                "The critical stress from the slenderness, times the area, must give the same load.", r"\Delta P", term
            )
        else:
            wave = work.step(
                "k",
                CURVATURE,
                "Find the wave number of the buckled shape.",
                sqrt(self.load(axis) / (self.E * self.inertia(axis))),
            )
            work.check("One half wave must fit the effective length.", r"\Delta", wave * self.length(axis) - PI)


def solve(work: Working) -> None:
    column = work.subject(Column, "a column")
    work.hint("Sketch the buckled shape. The effective length $L_e$ is the length of one half wave of it.")
    if work.open(*_OF_YIELD):
        work.hint(r"It buckles at a stress $\pi^2 E/\lambda^2$, with $\lambda = L_e/r$. Compare that with $\sigma_y$.")
    else:
        work.hint(r"Euler's load is $\pi^2 EI/L_e^2$. The column buckles about the axis that gives the lower load.")
    buckling = work.shared(Buckling)
    has_yield = bool(work.open(*_OF_FAILURE))
    buckling.answer_all()
    if has_yield and column.strength:
        work.draw(buckling.curve())
    work.at_end(buckling.check)
