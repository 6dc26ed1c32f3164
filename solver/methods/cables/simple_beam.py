"""The simple beam with a cable's span and loads, whose moment gives the cable's shape."""

from collections.abc import Sequence

from ....notation.units import FORCE, MOMENT
from ...subjects.cables.reading import Hung
from ..terms import ZERO, Term, given, total
from ..working import Working, maths
from .slips import LOAD_NOT_PASSED, SPREAD_AS_POINT


class SimpleBeam:
    """Its moments are sagging, and its shears are up on the left, whatever the course's signs."""

    def __init__(self, work: Working, span: float, loads: Sequence[Hung]) -> None:
        self.work, self.span, self.loads = work, given("L", span), sorted(loads, key=lambda load: load.start)
        self._moments: dict[float, Term] = {}
        work.heading("The simple beam")
        work.say(
            "Take a simple beam from A to B, with the same span $L$ and the same loads, numbered from the left. Each "
            "$e$ is a lever arm: $e_{1B}$ is that of load 1 about B."
            + " Each $c$ is a loaded length, or the part of one that is on the side taken."
            * any(load.start < load.end for load in loads)
        )
        parts = self._between(0.0, span)
        moment = total(force * given(f"e_{n}B", span - x) for n, force, x in parts)
        first = work.step("R_A", FORCE, "Take moments about B, to find its reaction at A.", moment / self.span)
        whole = total(force for _, force, _ in parts)
        second = work.step("R_B", FORCE, "Add up the vertical forces, to find its reaction at B.", whole - first)
        work.route(second, total(force * x for _, force, x in parts) / self.span)
        self.reactions = first, second

    def _between(self, low: float, high: float, cut: str = "") -> list[tuple[int, Term, float]]:
        """The number, the force and the x of each load, or part of one, that is strictly inside. `cut` tags a part."""
        parts = []
        for number, load in enumerate(self.loads, 1):
            start, end = max(load.start, low), min(load.end, high)
            if load.start == load.end and low < load.start < high:
                parts.append((number, given(f"P_{number}", load.size), load.start))
            elif start < end:
                intensity = given("w" if number == len(self.loads) == 1 else f"w_{number}", load.size)
                length = given(f"c_{number}{cut * ((start, end) != (load.start, load.end))}", end - start)
                force = (intensity * length).slipping(SPREAD_AS_POINT, intensity)
                parts.append((number, force, (start + end) / 2))
        return parts

    def moment_from(self, x: float, end: int, name: str = "", reaction: Term | None = None) -> Term:
        """At the place `name`, from the part that has A, if `end` is 0, or B. `reaction` stands in for the beam's."""
        parts = self._between(x, self.span.value, name) if end else self._between(0.0, x, name)
        relief = total(force * given(f"e_{n}{name}", abs(x - place)) for n, force, place in parts)
        place = given(f"x_{name}", x) if x else ZERO
        return (reaction or self.reactions[end]) * (self.span - place if end else place) - (
            relief.slipping(LOAD_NOT_PASSED, 0) if parts else ZERO
        )

    def easier_end(self, x: float) -> int:
        return int(len(self._between(x, self.span.value)) < len(self._between(0.0, x)))

    def moment(self, x: float, name: str) -> Term:
        if x not in self._moments:
            work, end = self.work, self.easier_end(x)
            purpose = f"Find the beam's sagging moment at {name}, which is {maths(f'x_{name}')} from A."
            purpose += f" Take the part that has {'AB'[end]}."
            self._moments[x] = work.step(work.unique(f"mu_{name}"), MOMENT, purpose, self.moment_from(x, end, name))
            work.route(self._moments[x], self.moment_from(x, 1 - end))
        return self._moments[x]

    def load_before(self, x: float, side: str, name: str) -> Term:
        margin = 1e-9 * self.span.value * (1 if side == "after" else -1)
        is_passed = any(load.start == load.end and abs(load.start - x) <= abs(margin) for load in self.loads)
        return total(force for _, force, _ in self._between(0.0, x + margin * is_passed, name))
