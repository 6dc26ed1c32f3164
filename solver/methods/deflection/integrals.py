"""N, V and M along a stretch as polynomials in x, and the integrals of their products."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from ....notation.units import FORCE, LENGTH
from ...model import Member
from ..cuts import Cuts
from ..reactions import Statics
from ..terms import ZERO, Slip, Term, given, signed, total
from ..working import Working
from ..writing import cell
from .bending import Bending, Stretch, spread_on

# Lowest power first.
Polynomial = Sequence[Term]

NOT_DIVIDED = Slip(
    "power-not-divided", "It looks as if you raised the powers when you integrated, but did not divide by them."
)
_FAR_END = Slip(
    "spread-moment-not-halved",
    "It looks as if you gave a spread load the moment wx². Its resultant wx acts halfway back, so it is wx²/2.",
)


@dataclass(frozen=True, eq=False)
class Run:
    """A stretch with x measured from its end number `near`, and M along it in the course's sign."""

    stretch: Stretch
    near: int
    moment: Polynomial

    @property
    def name(self) -> str:
        return self.stretch.name

    def line(self, ends: Sequence[Term]) -> Polynomial:
        """The straight line with these values at the stretch's first and second ends."""
        return ends[self.near], (ends[1 - self.near] - ends[self.near]) / self.stretch.length

    def cells(self, work: Working) -> list[str]:
        return [self.name, f"from {self.stretch.letters[self.near]}, 0 to {cell(work, self.stretch.length, LENGTH)}"]


def _run(work: Working, stretch: Stretch) -> Run:
    near = int(bool(stretch.moments[0].value) and not stretch.moments[1].value)
    (first, last), (load, far) = (pair[:: -1 if near else 1] for pair in (stretch.moments, stretch.loads))
    length = given("l", stretch.length)
    slope = total([(last - first) / length, *([length * (2 * load + far) / 6] if load.value or far.value else [])])
    slope = work.step("V", FORCE, None, slope) if slope.worked != ZERO.worked else ZERO
    curve = [(-load / 2).slipping(_FAR_END, -load) if load.value else ZERO, (load - far) / (6 * length)]
    return Run(stretch, near, (first, slope, *(term if term.value else ZERO for term in curve)))


def runs_of(work: Working) -> list[Run]:
    """x starts where M is zero, if it is so at just one end."""
    return [_run(work, stretch) for stretch in work.shared(Bending).stretches]


def values_of(polynomial: Polynomial) -> list[float]:
    return [term.value for term in polynomial]


def integral(work: Working, first: Polynomial, second: Polynomial, length: float) -> Term:
    """Of their product, from 0 to the length, a power at a time."""
    terms = []
    for power in range(len(first) + len(second) - 1):
        pairs = [(a, second[power - i]) for i, a in enumerate(first) if 0 <= power - i < len(second)]
        if products := [a * b for a, b in pairs if a.value and b.value]:
            term = work.noted(total(products))
            term *= given("l", length) ** (power + 1) if power else given("l", length)
            terms.append((term / (power + 1)).slipping(NOT_DIVIDED, term) if power else term)
    return total(terms)


def value_at(polynomial: Polynomial, x: float) -> float:
    return sum(term.value * x**power for power, term in enumerate(polynomial))


def by_rule(value: Callable[[int, float], Term], length: float, is_cubic: bool) -> tuple[str, Term]:
    """A rule's name, and its integral of the numbered values. Simpson's is exact to a cubic, Boole's to a quintic."""
    name, weights = ("Simpson's rule", (1, 4, 1)) if is_cubic else ("Boole's rule", (7, 32, 12, 32, 7))
    values = (weight * value(i, length * i / (len(weights) - 1)) for i, weight in enumerate(weights))
    return name, given("l", length) / sum(weights) * total(term for term in values if term.value)


def shear_of(run: Run) -> Polynomial:
    """Its sign is that of dM/dx, which makes no difference to its square."""
    return [term * power for power, term in enumerate(run.moment) if power]


def bar_tension(work: Working, bar: Member) -> Term:
    """In the solver's sign."""
    statics = work.shared(Statics)
    tie = next(tie for tie in statics.bodies.ties if tie.bar == bar.name)
    return statics.known[tie.force.symbol] * work.conventions.sign("axial")


def tension_of(work: Working, run: Run) -> Polynomial:
    """In the solver's sign, with x from the stretch's first end. It is found at a cut, on the page."""
    stretch, cuts, member = run.stretch, work.shared(Cuts), run.stretch.member
    first, last = spread_on(work.structure, member, stretch.start, stretch.end, member.axis.tangent(0.0))
    start = cuts.action(cuts.section(member.name, stretch.start, "after"), "N") * work.conventions.sign("axial")
    return start, signed("p", -first), signed("p", (first - last) / (2 * stretch.length))
