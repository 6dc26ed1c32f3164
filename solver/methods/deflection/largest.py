"""The largest deflection of an elastic curve in Macaulay brackets, and where it is."""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise

from ....notation.units import LENGTH, RIGIDITY
from ...elastic.cases import real_roots
from ..calculation import Wanted
from ..terms import ZERO, Slip, Term, given, total, unspelt
from ..working import Working
from ..writing import latex_of, polynomial
from .beam import Beam
from .integrals import NOT_DIVIDED
from .macaulay import NOT_DROPPED, Bracket
from .movements import Movements, Target

PEAKS = ("uy_peak", "EIuy_peak", "uy_peak_at")

# The deflection changes so little near its peak that this slip is often within the tolerance, and rejects no draw.
_AT_MIDSPAN = Slip(
    "peak-at-midspan",
    "It looks as if you took the largest deflection to be at midspan. It is where the slope is zero.",
    route=1,
)
# Enough of Newton's steps to follow a student's own constants to their own root.
_ITERATIONS = 4


class Largest:
    """`value(count, x)` is EI dv/dx or EI v, in the course's sign, with x from the left end."""

    def __init__(self, work: Working, curve: Sequence[Bracket], value: Callable[[int, float | Term], Term]) -> None:
        self.work, self.beam, self.movements = work, work.shared(Beam), work.shared(Movements)
        self.curve, self.value = curve, value
        self._places: dict[tuple[float, float], float | Term] = {}
        self._peaks: dict[tuple[float, float], Term] = {}

    def _numbers(self, count: int, inside: float) -> list[float]:
        """The polynomial in x that holds at a place."""
        coefficients = [0.0] * 6
        for bracket in (b for b in self.curve if b.start < inside and b.power + count >= 0):
            for power, share in enumerate(_expanded(bracket, count)):
                coefficients[power] += bracket.size.value * share
        return coefficients

    def _search(self, low: float, high: float) -> tuple[float, tuple[float, float] | None]:
        """The place and, if the slope is zero there, the stretch that holds it."""
        noise, found = self.beam.noise, list[tuple[float, float, tuple[float, float] | None]]()
        starts = {bracket.start for bracket in self.curve if low + noise < bracket.start < high - noise}
        for start, end in pairwise(sorted({low, high, *starts})):
            slopes, heights = (self._numbers(count, (start + end) / 2) for count in (1, 2))
            sizes = [value * end**power for power, value in enumerate(slopes)]
            level = [end * root for root in real_roots(sizes) if start - noise < end * root < end + noise]
            for x, stretch in [
                *((x, (start, end)) for x in level if low + noise < x < high - noise),
                (start, None),
                (end, None),
            ]:
                found.append((abs(sum(value * x**power for power, value in enumerate(heights))), x, stretch))
        most = max(size for size, _, _ in found)
        alike = [(x, stretch) for size, x, stretch in found if size >= most * (1 - 1e-12)]
        return next((pair for pair in alike if pair[1]), alike[0])

    def _slope_terms(self, inside: float) -> list[Term]:
        terms: list[list[Term]] = [[] for _ in range(5)]
        for bracket in (bracket for bracket in self.curve if bracket.power >= -1):
            for power, share in enumerate(_expanded(bracket, 1)):
                term = bracket.size * share
                if bracket.start > inside:
                    term = ZERO.slipping(NOT_DROPPED, term)
                elif bracket.power > 0:
                    term = term.slipping(NOT_DIVIDED, term * (bracket.power + 1))
                terms[power] += [term] if share else []
        return [self.work.step("c", RIGIDITY, None, total(own)) if own else ZERO for own in terms]

    def _root(self, x: float, stretch: tuple[float, float], middle: float) -> Term:
        work, terms, root = self.work, self._slope_terms(sum(stretch) / 2), given("x", x)
        used = [(power, term) for power, term in enumerate(terms) if term is not ZERO]
        for _ in range(_ITERATIONS):
            slope = total(term * root**power if power else term for power, term in used)
            curvature = total(term * root ** (power - 1) * power for power, term in used if power)
            root = work.step("x", LENGTH, None, root - slope / curvature) if curvature.value else root
        start, end = (latex_of(work, end, LENGTH) for end in stretch)
        purpose = (
            f"The deflection is largest where the slope is zero. The slope changes sign between $x = {start}$ and "
            f"$x = {end}$, so expand the terms that have begun there, and take the root in that range."
        )
        equation = f"{polynomial(work, [term.value for term in terms], RIGIDITY)} = 0"
        return work.step(work.unique("x_m"), LENGTH, purpose, root.slipping(_AT_MIDSPAN, middle), equation)

    def _place(self, low: float, high: float) -> float | Term:
        if (low, high) not in self._places:
            x, stretch = self._search(low, high)
            held = [hold.x - self.beam.left for hold in self.beam.holds if hold.axis == 1]
            middle = (max([low, *(h for h in held if h < x)]) + min([high, *(h for h in held if h > x)])) / 2
            self._places[low, high] = self._root(x, stretch, middle) if stretch else x
            if not stretch:
                self.work.say(
                    f"The deflection is largest at $x = {latex_of(self.work, x, LENGTH)}$: no point of zero slope "
                    "moves as far."
                )
        return self._places[low, high]

    def answer(self, wanted: Wanted) -> None:
        work, beam = self.work, self.beam
        members = [work.structure.members[str(name)] for name in wanted.arguments] or beam.members
        low, high = members[0].axis.start[0] - beam.left, members[-1].axis.end[0] - beam.left
        x = self._place(low, high)
        if wanted.function == "uy_peak_at":
            place, origin = x if isinstance(x, Term) else given("x", x), low if wanted.arguments else -beam.left
            if origin:
                purpose = f"Measure that from {members[0].ends[0] if wanted.arguments else 'the origin'}."
                place = work.step(work.unique("s_m"), LENGTH, purpose, place - given("a", origin))
            return work.answer(wanted, place)
        target = Target("", 1, (), "max", "of greatest size", False)
        if (low, high) not in self._peaks:
            term = unspelt(self.value(2, x), "EI v_max")
            self._peaks[low, high] = work.step("EI v_max", target.scaled, "Put that in the deflection.", term)
        return self.movements.answer(wanted, self._peaks[low, high] * self.movements.sign(target), target)


def _expanded(bracket: Bracket, count: int) -> list[float]:
    """The coefficients of (x − start)ⁿ/n!, lowest power first."""
    power = bracket.power + count
    return [(-bracket.start) ** (power - k) / (math.factorial(k) * math.factorial(power - k)) for k in range(power + 1)]
