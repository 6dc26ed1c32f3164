"""A bowed column: the bow amplified by the load, the greatest stress, and first yield by Perry's formula."""

from functools import cached_property

from ....notation.units import FORCE, LENGTH, NUMBER, STRESS
from ...subjects.sections.column import Column
from ..calculation import Wanted
from ..terms import Slip, Term, given, sqrt
from ..working import Working
from .columns import Buckling
from .slips import slight

_OF_YIELD = ("perry_stress", "perry_load")
QUERIES = ("amplification", "loaded_bow", "peak_stress", "perry_factor", *_OF_YIELD)

_NOT_AMPLIFIED = Slip(
    "bow-not-amplified",
    r"It looks as if you used the bow of the unloaded column. The load multiplies it by $1/(1 - P/P_{cr})$.",
)
_GROWTH_ONLY = slight(
    "added-bow-only", "It looks as if you took only what the load adds to the bow. The initial bow is there too."
)
_MULTIPLIED = slight(
    "amplification-upside-down", r"It looks as if you multiplied by $1 - P/P_{cr}$. Divide by it: the bow grows."
)
_BENDING_ONLY = Slip(
    "direct-stress-left-out", "It looks as if you gave the bending stress alone. The load adds $P/A$ everywhere."
)
_WHOLE_DEPTH = Slip(
    "depth-as-fibre-distance",
    "It looks as if you used the whole depth for $c$. It is the distance from the centroid to the farthest fibre.",
)
_LARGER_ROOT = Slip(
    "larger-root",
    "It looks as if you took the larger root of the quadratic. The column fails below both the yield stress and "
    "Euler's, so take the smaller.",
)
_NOT_SQUARED = slight(
    "radius-not-squared", r"It looks as if you divided by $r$. In $\eta = a\,c/r^2$ the radius of gyration is squared."
)


class _Perry:
    def __init__(self, work: Working, buckling: Buckling) -> None:
        self.work, self.buckling, self.column, self.area = work, buckling, buckling.column, buckling.area
        self.axis, self.load = buckling.weakest, given("P", buckling.column.load)
        self.critical, self.first = buckling.load(self.axis), given("a", self.column.bow)
        self._headings: set[str] = set()

    def _under(self, heading: str) -> None:
        if heading not in self._headings:
            self._headings.add(heading)
            self.work.heading(heading)

    @cached_property
    def fibre(self) -> Term:
        fibre, profile = given("c", self.axis.fibre), self.column.profile
        if profile is None:
            return fibre
        amount = self.work.amount(fibre.value, LENGTH, 4)
        self.work.say(f"The farthest fibre is $c$ = {amount} from the axis of bending.")
        return fibre.slipping(_WHOLE_DEPTH, profile.width if self.axis.name == "y" else profile.depth)

    @cached_property
    def growth(self) -> Term:
        self._under("Under the load")
        share = self.load / self.critical
        term = (1 / (1 - share)).slipping(_NOT_AMPLIFIED, 1).slipping(_GROWTH_ONLY, share / (1 - share))
        purpose = "The bow has the shape of the buckle, so the load multiplies it by a factor."
        return self.work.step("alpha", NUMBER, purpose, term.slipping(_MULTIPLIED, 1 - share))

    @cached_property
    def bow(self) -> Term:
        term = self.growth * self.first
        return self.work.step("delta", LENGTH, "Find the whole offset at mid-height, from the initial bow $a$.", term)

    @cached_property
    def peak(self) -> Term:
        direct = self.load / self.area
        if self.column.eta:
            bending = direct * self.eta * self.growth
        else:
            bending = self.load * self.bow * self.fibre / self.buckling.inertia(self.axis)
        purpose = "On the inside of the bow at mid-height, the moment of the load adds to the direct compression."
        return self.work.step("sigma_max", STRESS, purpose, (direct + bending).slipping(_BENDING_ONLY, bending))

    @cached_property
    def eta(self) -> Term:
        if self.column.eta:
            return given("η", self.column.eta)
        self._under("First yield")
        product, inertia = self.first * self.fibre, self.buckling.inertia(self.axis)
        term = (product * self.area / inertia).slipping(_NOT_SQUARED, product / sqrt(inertia / self.area))
        purpose = r"Find the imperfection factor $a\,c/r^2$, where $r^2 = I/A$."
        return self.work.step("η", NUMBER, purpose, term)

    @cached_property
    def stress(self) -> Term:
        work, strength, eta = self.work, self.buckling.strength, self.eta
        self._under("First yield")
        euler = self.buckling.stress(self.axis)
        work.say(
            r"At a mean stress $\sigma$, the bow adds a bending stress $\eta\,\sigma/(1 - \sigma/\sigma_{cr})$. So the "
            r"farthest fibre yields when $\sigma\,[1 + \eta/(1 - \sigma/\sigma_{cr})] = \sigma_y$. Multiplied by "
            r"$\sigma_{cr} - \sigma$, that is the quadratic "
            r"$\sigma^2 - [\sigma_y + (1 + \eta)\,\sigma_{cr}]\,\sigma + \sigma_y\,\sigma_{cr} = 0$."
        )
        mean = work.step("phi", STRESS, "Find half the sum of its roots.", (strength + (1 + eta) * euler) / 2)
        root = sqrt(mean**2 - strength * euler)
        found = work.step(
            "sigma_p", STRESS, "Perry's formula is the smaller root.", (mean - root).slipping(_LARGER_ROOT, mean + root)
        )
        term = found * (1 + eta / (1 - found / euler)) - strength
        purpose = "At that mean stress, the direct and the amplified bending stress must add up to the yield stress."
        work.at_end(lambda: work.check(purpose, r"\Delta\sigma", term))
        return found

    def answer(self, wanted: Wanted) -> Term:
        match wanted.function:
            case "amplification":
                return self.growth
            case "loaded_bow":
                return self.bow
            case "peak_stress":
                return self.peak
            case "perry_factor":
                return self.eta
            case "perry_stress":
                return self.stress
        return self.work.step("P_p", FORCE, "Find the load at first yield.", self.stress * self.area, also="kN")


def solve(work: Working) -> None:
    work.subject(Column, "a column")
    work.hint(r"Find Euler's load first. A load $P$ multiplies a bow of the buckle's shape by $1/(1 - P/P_{cr})$.")
    work.hint(
        r"The greatest stress is $P/A$ and the bending stress from $P$ times the whole bow. Setting that to $\sigma_y$ "
        r"gives Perry's quadratic, with $\eta = a\,c/r^2$."
    )
    buckling = work.shared(Buckling)
    buckling.answer_all()
    perry, yields = _Perry(work, buckling), work.open(*_OF_YIELD)
    for wanted in work.open(*QUERIES):
        work.answer(wanted, perry.answer(wanted))
    if yields:
        work.draw(buckling.curve(perry.eta.value))
    else:
        work.at_end(buckling.check)
