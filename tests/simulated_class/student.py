"""A student who works through a paper in order, each answer from their own earlier numbers."""

import math
from dataclasses import dataclass, replace
from itertools import pairwise

from .equations import Equation, easiest, efforts_of, unknowns_on
from .papers import PEAKS, PLACES, REACTIONS
from .resultants import resultants
from .slips import OF_LOADS, swapped, turned
from .structure import HAIR, Body, Unfamiliar

# Two-point Gauss quadrature is exact for the area under a quadratic shear diagram.
_GAUSS = (0.5 - 0.5 / math.sqrt(3), 0.5 + 0.5 / math.sqrt(3))


class Stuck(Exception):
    """The student's own diagram has no such point, so the part is left blank."""


@dataclass(frozen=True)
class Habits:
    """An answer is typed to `figures`. It is carried to the four that the page asks for or, if `keeps_digits`, to all.

    One who `walks` takes each ordinate of a beam's diagrams from the one before, and others cut a fresh free body.
    """

    figures: int
    keeps_digits: bool
    walks: bool


def _differ(a, b):
    return abs(a - b) > 1e-5 * max(1.0, abs(a), abs(b))


def _crossing(function, low, high):
    rising = function(low) < function(high)
    for _ in range(32):
        middle = (low + high) / 2
        low, high = (middle, high) if (function(middle) < 0) == rising else (low, middle)
    return low


class Student:
    def __init__(self, paper, chance, habits, slip=None):
        self.paper, self.structure, self.chance, self.habits, self.slip = paper, paper.structure, chance, habits, slip
        self.efforts = efforts_of(paper.equations, paper.variant.question.statement, chance)
        self.walks = habits.walks and self.structure.is_beam
        self.from_left = chance.random() < 0.7
        self.known = {}
        self.ordinates = {"V": {}, "M": {}}
        self.peaks = {}
        self.answers = {}
        self.pending = []
        self.notes = []
        self.part = 0
        self.slipped_in = None

    def sit(self):
        """The numbers typed in each part. Those that are left blank are missing."""
        for part, (name, boxes) in enumerate(self.paper.parts.items()):
            self.part = part
            if not self.walks and boxes[0].is_cut:
                self.from_left = self.chance.random() < 0.6
            self.notes.append(
                f"{name}:" + (" from the left" if self.from_left else " from the right") * boxes[0].is_cut
            )
            order = list(enumerate(boxes))
            if self.walks and all(box.is_cut for box in boxes):
                order.sort(key=lambda item: self._x(item[1]), reverse=not self.from_left)
            try:
                typed = {number: self._fill(box) for number, box in order}
            except Stuck:
                continue
            while self.pending:
                self._remember(*self.pending.pop())
            self.answers[name] = tuple(typed[number] for number in range(len(boxes)))
        return self.answers

    def _earlier(self):
        return list(self.paper.parts.values())[: self.part]

    def _may(self, kind):
        if not self.slip or self.slip.kind != kind or self.part < self.slip.start:
            return False
        return self.slipped_in is None or (self.slip.throughout and self.slipped_in == self.part)

    def _slipping(self, right, wrong):
        if _differ(right, wrong):
            self.slipped_in = self.part
            self.notes.append("(slips)")
        return wrong

    def _fill(self, box):
        right = value = self._value(box)
        if box.is_cut and self._may("wrong-side-of-jump") and (other := self._over_the_jump(box)):
            value = self._slipping(value, self._action(box.function, *other))
        is_axial, is_place = box.function == "N", box.function in PLACES
        is_signed = not (box.as_size or is_place or box.function in ("R", "Mbig"))
        if is_signed and self._may("tension-for-compression" if is_axial else "sign"):
            value = self._slipping(value, -value)
        if not is_place and self._may("unit-factor"):
            value = self._slipping(value, value * 1000)
        value = value if abs(value) > 1e-5 else 0.0
        typed = float(f"{value:.{self.habits.figures}g}")
        carried = value if self.habits.keeps_digits else float(f"{value:.4g}")
        if _differ(right, value) and self.slip.throughout:
            # A slip that runs through a table is made in copying it out, so it does not compound from cell to cell.
            self.pending.append((box, carried))
        else:
            self._remember(box, carried)
        return abs(typed) if box.as_size or box.function == "R" else typed

    def _reaction(self, box):
        """The unknown behind a reaction, and the share of it that is asked for."""
        for own in self.structure.reactions:
            if own.name == f"{box.function}({box.of})":
                return own.name, 1.0
            if own.name == f"R({box.of})":
                return own.name, {"Rx": own.unit.fx, "Ry": own.unit.fy, "Rm": 0.0}[box.function]
        return None, 0.0

    def _x(self, box):
        return self.structure.members[box.of].point(box.at)[0]

    def _value(self, box):
        if box.function in REACTIONS:
            name, share = self._reaction(box)
            if box.function == "R" and not name:
                return math.hypot(self._find(f"Rx({box.of})"), self._find(f"Ry({box.of})"))
            return share and share * self._find(name)
        if box.function in (*PLACES, *PEAKS):
            return self._peak(box.function)
        if not box.is_cut:
            return self._find(f"N({box.of})")
        return self._action(box.function, box.of, box.at)

    def _over_the_jump(self, box):
        member, nearest = self.structure.members[box.of], round(box.at, 6)
        if 2 * HAIR < box.at < member.length - 2 * HAIR:
            return box.of, 2 * nearest - box.at
        x = 2 * round(self._x(box), 6) - self._x(box)
        stations = self.structure.stations()
        return self.structure.place(x) if self.structure.is_beam and stations[0] < x < stations[-1] else None

    def _remember(self, box, value):
        if box.function in REACTIONS:
            name, share = self._reaction(box)
            if share:
                self.known[name] = value / share
        elif box.function in (*PLACES, *PEAKS):
            self.peaks[box.function] = value
        elif not box.is_cut:
            self.known[f"N({box.of})"] = value
        elif self.structure.is_beam and box.function in self.ordinates:
            self.ordinates[box.function][self._x(box)] = value
            member = self.structure.members[box.of]
            if box.function == "V" and member.second in self.structure.hinges and member.length - box.at < 2 * HAIR:
                self.known[f"Hy({member.second})"] = value

    # Equilibrium

    def _written(self, equation, careful=False):
        """The equation's coefficients and the sum of its loads' terms, with the slip if this is its place."""
        loads = [resultants(self.structure, load, equation.body) for load in self.structure.loads]
        terms, coefficients = [sum(map(equation.term, forces)) for forces in loads], dict(equation.coefficients)
        if careful or not self._is_the_place(equation):
            return coefficients, sum(terms)
        if (number := self.slip.load) is not None:
            forces = OF_LOADS[self.slip.kind](self.structure, self.structure.loads[number], equation)
            # Nobody finds a reaction from an equation with no load in it at all.
            is_empty = forces == [] and equation.stage == "reaction" and sum(abs(term) > 1e-6 for term in terms) < 2
            if forces is not None and not is_empty:
                terms[number] = self._slipping(terms[number], sum(map(equation.term, forces)))
        elif self.slip.kind == "sine-for-cosine":
            for name, right in coefficients.items():
                coefficients[name] = self._slipping(right, equation.term(turned(equation.unknowns[name])))
        return coefficients, sum(terms)

    def _is_the_place(self, equation):
        if not (self.slip and self.slip.kind in OF_LOADS and self._may(self.slip.kind)):
            return False
        if self.slipped_in is not None and equation.stage != "cut":
            return False
        if equation.stage != "reaction":
            return not self.slip.in_reaction
        asked = list(self.paper.parts.values())[self.part][0]
        return self.slip.in_reaction and (self.part == 0 or asked.function in REACTIONS)

    def _find(self, name, plan=None):
        if name not in self.known:
            plan = plan or easiest(self.paper.steps, self.efforts, self.known)
            if name not in plan:
                raise Unfamiliar(f"no ordinary equation gives {name}")
            for other in plan[name].needs:
                self._find(other, plan)
            self._solve(plan[name])
        return self.known[name]

    def _solve(self, step):
        rows = []
        for equation in step.equations:
            self.notes.append(self._described(equation))
            coefficients, loads = self._written(equation)
            rest = loads + sum(coefficients.get(name, 0.0) * self.known[name] for name in step.needs)
            rows.append([*(coefficients[name] for name in step.gives), -rest])
        if len(rows) == 1:
            values = [rows[0][1] / rows[0][0]]
        else:
            (a, b, e), (c, d, f) = rows
            values = [(e * d - b * f) / (a * d - b * c), (a * f - e * c) / (a * d - b * c)]
        self.known |= zip(step.gives, values, strict=True)
        self.notes.append("-> " + ", ".join(f"{name} = {self.known[name]:.4g};" for name in step.gives))

    def _described(self, equation):
        body = "all" if equation.body.nodes == self.structure.whole.nodes else "".join(sorted(equation.body.nodes))
        if equation.along:
            return f"{'Fx' if abs(equation.along[0]) > abs(equation.along[1]) else 'Fy'}[{body}]"
        at = (name for name, point in self.structure.nodes.items() if math.dist(point, equation.centre) < 1e-6)
        return f"M{next(at, '*')}[{body}]"

    def _sum(self, equation, careful=False):
        for name in equation.coefficients:
            self._find(name)
        coefficients, loads = self._written(equation, careful)
        return loads + sum(term * self.known[name] for name, term in coefficients.items())

    def _cut(self, function, name, s, careful=False):
        member, body = self.structure.members[name], self.structure.side(name, s, self.from_left)
        cut = Equation("cut", body, unknowns_on(self.structure, body), frozenset())
        sign = 1 if self.from_left else -1

        def resolved(tx, ty):
            return replace(cut, along=(-tx, -ty) if function == "N" else (-ty, tx))

        if function != "M":
            value = sign * self._sum(resolved(*member.tangent(s)), careful)
            if self._may("sine-for-cosine") and self.slip.load is None and not self.slip.in_reaction:
                return self._slipping(value, sign * self._sum(resolved(*swapped(*member.tangent(s))), careful=True))
            return value
        cut = replace(cut, centre=member.point(s))
        value = -sign * self._sum(cut, careful)
        if member.through and self._may("thrust-left-out"):
            upright = {name: replace(unit, fx=0.0) for name, unit in cut.unknowns.items()}
            return self._slipping(value, -sign * self._sum(replace(cut, unknowns=upright)))
        return value

    # A beam's diagrams

    def _action(self, function, name, s, careful=False):
        if not self.walks or function == "N":
            return self._cut(function, name, s, careful)
        x = self.structure.members[name].point(s)[0]
        start = self._last(function, x)
        if function == "V":
            if start is None:
                return self._cut("V", name, s, careful)
            return self.ordinates["V"][start] + self._between(start, x, lambda force: force.fy)
        stations = self.structure.stations()
        origin = start if start is not None else stations[0] - HAIR if self.from_left else stations[-1] + HAIR
        low, high = sorted((origin, x))
        edges = [low, *(station for station in stations if low < station < high), high]
        strips = [(a, b - a) for a, b in pairwise(edges) if b - a > 1e3 * HAIR]
        area = sum(self._at("V", a + share * width) * width / 2 for a, width in strips for share in _GAUSS)
        jumps = self._between(origin, x, lambda force: -force.m)
        return self.ordinates["M"].get(start, 0.0) + math.copysign(1, x - origin) * area + jumps

    def _last(self, function, x):
        """The place of the last ordinate that was written down on the way to x."""
        passed = [place for place in self.ordinates[function] if (place <= x if self.from_left else place >= x)]
        return min(passed, key=lambda place: abs(place - x), default=None)

    def _between(self, start, x, part):
        """The sum of one part of every force between two places, negative when walking to the left."""
        low, high = sorted((start, x))
        nodes = frozenset(node for node in self.structure.whole.nodes if low < self.structure.nodes[node][0] < high)
        body = Body(nodes, {name: (low - m.start[0], high - m.start[0]) for name, m in self.structure.members.items()})
        forces = [f for load in self.structure.loads for f in resultants(self.structure, load, body)]
        unknowns = unknowns_on(self.structure, body)
        held = sum(part(unit) * self._find(name) for name, unit in unknowns.items() if part(unit))
        return math.copysign(1, x - start) * (sum(map(part, forces)) + held)

    def _at(self, function, x):
        return self._action(function, *self.structure.place(x), careful=True)

    def _samples(self, function, also=()):
        """The diagram just inside each stretch. Its two ends are left out, as a student knows them beforehand."""
        stations = sorted({*self.structure.stations(), *also})
        return [(x, self._at(function, x)) for a, b in pairwise(stations) for x in (a + HAIR, b - HAIR)]

    def _zero_shears(self, sign):
        """Where the shear falls through zero or, with a negative sign, rises through it."""
        pairs = pairwise(self._samples("V"))
        return [_crossing(lambda x: self._at("V", x), a, b) for (a, u), (b, v) in pairs if sign * u > 0 >= sign * v]

    def _extreme(self, sign):
        """The place and the moment. Candidates are the zero shears, the stations inside the beam, and a wall."""
        samples = self._samples("M")
        walls = [own.unit.x for own in self.structure.reactions if own.unit.m]
        inner = samples[1:-1] + [(x, m) for x, m in samples if any(abs(x - wall) < 2 * HAIR for wall in walls)]
        found = inner + [(x, self._at("M", x)) for x in self._zero_shears(sign)]
        written = self.ordinates["M"]
        found = [(x, next((m for at, m in written.items() if abs(at - x) < HAIR / 2), own)) for x, own in found]
        return max(found, key=lambda item: sign * item[1], default=(0.0, 0.0))

    def _peak(self, function):
        if function == "Mbig":
            return max(abs(self._extreme(sign)[1]) for sign in (1, -1))
        if function == "contraflexure":
            samples = self._samples("M", self._zero_shears(1))[1:-1]
            spans = [(a, b) for (a, u), (b, v) in pairwise(samples) if u * v < 0 and b - a > 1e3 * HAIR]
            if len(spans) != 1:
                raise Stuck
            return _crossing(lambda x: self._at("M", x), *spans[0])
        sign, is_place = 1 if function.startswith("Mmax") else -1, function in PLACES
        if not is_place and any(boxes[0].function == f"{function}_at" for boxes in self._earlier()):
            if f"{function}_at" not in self.peaks:
                raise Stuck
            return self._at("M", self.peaks[f"{function}_at"])
        if is_place and (zeros := self._zero_shears(sign)):
            value = max(zeros, key=lambda x: sign * self._at("M", x))
        elif is_place or sign * (value := self._extreme(sign)[1]) <= 0:
            raise Stuck
        if sign > 0 and len(self.structure.supports) == 2 and self._may("peak-at-midspan"):
            middle = sum(self.structure.nodes[node][0] for node in self.structure.supports) / 2
            return self._slipping(value, middle if is_place else self._at("M", middle))
        return value
