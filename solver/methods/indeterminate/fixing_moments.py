"""A beam with both ends fixed, by moment areas: the fixing moments cancel the slopes of the free moment diagram."""

import math
from dataclasses import replace

from ....notation.printing import name_to_latex, to_latex
from ....notation.units import LENGTH, MOMENT, RIGIDITY
from ...elastic.cases import BENT, least_EI
from ...indeterminate.spans import End
from ...model import NodeLoad, PointLoad, Settlement, Structure, Support
from ..calculation import Unsuited, Wanted
from ..deflection.beam import Beam, shapes_of
from ..deflection.bending import Bending
from ..deflection.movements import VERTICAL, Movements
from ..terms import ZERO, Term, constant, given, signed, total, variable
from ..working import Working, maths
from . import slips
from .actions import Actions, Known, draw_results, usual
from .frame_loads import FrameLoads, inextensible
from .linear import Equations, Linear
from .locked import ends_asked

__all__ = ["solve", "usual"]


def _simply_supported(work: Working, first: str, last: str) -> Structure:
    """Without what the walls take directly."""
    structure, words = work.structure, work.words
    loads = (
        load
        for load in structure.loads
        if not isinstance(load, Settlement)
        and not (isinstance(load, NodeLoad | PointLoad) and words.letter(structure.place_of(load)) in (first, last))
    )
    return replace(
        structure, supports={first: Support(first, "pin"), last: Support(last, "roller")}, loads=tuple(loads)
    )


class _FixedBeam:
    """Moments and areas are in the course's sign for bending. Places are distances from the left end."""

    def __init__(self, work: Working) -> None:
        self.work, structure = work, work.structure
        self.frame, self.beam = inextensible(structure), Beam(work)
        self.ends = self.beam.nodes[0], self.beam.nodes[-1]
        is_hinged = any(structure.is_pinned(member, node) for member in self.beam.members for node in member.ends)
        if is_hinged or {node: support.type for node, support in structure.supports.items()} != dict.fromkeys(
            self.ends, "fixed"
        ):
            raise Unsuited(
                "This method is for a beam with two fixed ends, and no other support or hinge.",
                "Use method: slope-deflection.",
            )
        self.sign, self.EI = work.conventions.sign("moment"), least_EI(structure)
        self.L = given("L", self.beam.right - self.beam.left)
        self.symbols = [f"M_{node}" for node in self.ends]
        work.hint("Draw the simple span's moment diagram, and find its area and centroid.")
        work.hint(
            "The fixing diagram is a trapezoid. With rigid walls it has the opposite area, and the same centroid."
        )
        work.heading("The free moment diagram")
        work.say(
            "The beam's moment diagram is the sum of two. The free diagram is that of a simple span under the "
            f"loads. The fixing diagram is a straight line from {' to '.join(map(maths, self.symbols))}. "
            "Start with the simple span."
        )
        places = [Wanted("uy", wanted.arguments) for wanted in work.open(*VERTICAL)]
        self.simple = work.case(_simply_supported(work, *self.ends), places)
        work.at_end(lambda: work.say("First check the reactions of the simple span, and then the fixed beam itself."))
        self.shapes = shapes_of(self.simple)

    def _fixing(self, x: float, power: int, pivot: float) -> Linear:
        """The fixing diagram's area from the left end to x or, for a power of 1, its moment about a pivot."""
        length, shares = self.L.value, [0.0, 0.0]
        for member in self.beam.members:
            low, high = (min(end[0] - self.beam.left, x) for end in (member.axis.start, member.axis.end))
            # Simpson's rule is exact here.
            for at, weight in ((low, 1), ((low + high) / 2, 4), (high, 1)):
                part = weight * (high - low) / 6 * abs(pivot - at) ** power / self.beam.ratio(member)
                shares = [shares[0] + part * (1 - at / length), shares[1] + part * at / length]
        terms = list(map(constant, shares))
        if not self.beam.steps:
            L, X = self.L, given("x", x)
            if not pivot:
                terms = [L**2 / 6, L**2 / 3] if power else [L / 2, L / 2]
            else:
                far = X ** (2 + power) / ((6 if power else 2) * L)
                terms = [(X**2 / 2 if power else X) - far, far]
        return Linear(ZERO, dict(zip(self.symbols, terms, strict=True)))

    def _moved(self, node: str, axis: int) -> Term:
        size = next(hold.settles for hold in self.beam.holds if (hold.node, hold.axis) == (node, axis))
        kind = "rotation" if axis == 2 else "deflection"
        sign = self.work.conventions.sign(kind)
        return signed(f"{'theta' if axis == 2 else 'v'}_{node}", size * sign) * sign if size else ZERO

    def _times_EI(self, term: Term) -> Term:
        return given("EI", self.EI) * term * self.sign if term.value else ZERO

    def _free_sums(self) -> tuple[Term, Term]:
        """The free diagram's area, and its moment about the left end."""
        work, shapes, first = self.work, self.shapes, self.ends[0]
        work.heading("Fixing moments")
        area = work.step(
            "A", RIGIDITY, "Add up the areas of the free diagram.", total(shape.area for shape in shapes.all)
        )
        moment = total(shape.area * shapes.arm(shape, self.beam.left) for shape in shapes.all)
        if not area.value:
            return area, work.step("S", BENT, f"Add up their moments about {first}.", moment)
        centroid = work.step("x_c", LENGTH, f"Find their centroid, from {first}.", moment / area)
        for wanted, end in ends_asked(work, self.frame, "free_centroid") if not self.frame.spans[1:] else ():
            work.answer(
                wanted,
                work.step("b", LENGTH, "Measure it from the other end.", self.L - centroid) if end.side else centroid,
            )
        return area, area * centroid.slipping(slips.FREE_CENTROID, self.L - centroid)

    def solve(self) -> dict[str, Term]:
        work, (first, last), length = self.work, self.ends, self.L.value
        area, moment = self._free_sums()
        for wanted in work.open("free_area") if not self.frame.spans[1:] else ():
            work.answer(wanted, area * self.sign)
        turn = total([self._moved(last, 2), -self._moved(first, 2)])
        slope = self._moved(last, 2) * self.L if self._moved(last, 2).value else ZERO
        deviation = total([self._moved(first, 1), -self._moved(last, 1), slope])
        purposes = (
            "By the first theorem, both diagrams' areas add up to $EI$ times the change of slope from end to end.",
            f"By the second, their moments about {first} add up to $EI$ times its distance from the tangent at {last}.",
        )
        equations, unknowns = Equations(work, self.symbols), {symbol: variable(symbol, 1.0) for symbol in self.symbols}
        for power, (free, moved, purpose) in enumerate(zip((area, moment), (turn, deviation), purposes, strict=True)):
            row, right = Linear(free, self._fixing(length, power, 0.0).shares), self._times_EI(moved)
            equation = f"{to_latex(row.at(unknowns).shown, 4, work.decimal_mark)} = {to_latex(right.shown)}"
            equations.add(
                Linear(free - right, row.shares), purpose + " The walls hold that at zero." * (right is ZERO), equation
            )
        return equations.solve([MOMENT, MOMENT])

    def end_moments(self, found: dict[str, Term]) -> dict[End, Term]:
        """Anticlockwise, for each span of one stiffness."""
        moments = {}
        for end in (end for span in self.frame.spans for end in span.ends):
            term = found.get(f"M_{end.near}")
            if term is None:
                x = given("x", self.beam.x(end.near) - self.beam.left)
                free = self.simple.shared(Bending).moment(end.member, end.member.axis.reach * end.side, not end.side)
                first, last = found.values()
                purpose = f"Add the fixing diagram's ordinate to the free moment in {end.span.name} at {end.near}."
                term = self.work.step(f"M_{end.label}", MOMENT, purpose, free + first + (last - first) * x / self.L)
            moments[end] = term * (self.sign * (2 * end.side - 1))
        return moments

    def _from_tangent(self, found: dict[str, Term], place: float, power: int) -> list[Term]:
        """The parts of EI times the slope at a place or, for a power of 1, the deflection, in the solver's signs."""
        first, x, own = self.ends[0], place - self.beam.left, self.shapes.between(self.beam.left, place)
        terms = [shape.area * self.shapes.arm(shape, place) if power else shape.area for shape in own]
        terms += [self._fixing(x, power, x).at(found)] if not math.isclose(place, self.beam.left) else []
        rigid = [self._moved(first, 1), self._moved(first, 2) * given("x", x)] if power else [self._moved(first, 2)]
        return [term * self.sign for term in (*terms, *map(self._times_EI, rigid)) if term.value]

    def find_movements(self, found: dict[str, Term]) -> None:
        work, movements = self.work, self.work.shared(Movements)
        for number, wanted in enumerate(movements.open(*VERTICAL)):
            if not number:
                work.heading("Deflection")
                first, last = self.symbols
                work.say(
                    f"Over a length $x$, the fixing diagram is a rectangle of height {maths(first)}, with an arm "
                    f"$x/2$, and a triangle of height $({name_to_latex(last)} - {name_to_latex(first)})x/L$, with an "
                    "arm $x/3$."
                )
            target = movements.target(wanted)
            sign, power = movements.sign(target), int(not target.turns)
            purpose = f"Work from the tangent at {self.ends[0]}, over the length $x$ from there. Add up "
            purpose += "the moments of both diagrams' areas about the section." if power else "both diagrams' areas."
            term = total(term * sign for term in self._from_tangent(found, target.place[0], power))
            movements.answer(wanted, work.step(f"EI {target.symbol}", target.scaled, purpose, term) * sign, target)

    def check(self, found: dict[str, Term]) -> None:
        first, last = self.ends
        terms = [*self._from_tangent(found, self.beam.right, 1), -self._times_EI(self._moved(last, 1)) * self.sign]
        purpose = (
            f"Work from the tangent at {first} over the whole length $x$: the beam must arrive at the wall {last}."
        )
        self.work.at_end(lambda: self.work.check(purpose, r"\text{miss}", total(terms)))


def solve(work: Working) -> None:
    beam = _FixedBeam(work)
    found = beam.solve()
    actions = Actions(work, FrameLoads(beam.frame), Known(beam.end_moments(found)))
    actions.answer()
    beam.find_movements(found)
    draw_results(work)
    beam.check(found)
