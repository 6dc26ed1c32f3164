"""The conjugate beam: loaded with M/EI, its shear is the real beam's slope, and its moment the deflection."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from ....notation.printing import to_latex
from ....notation.units import NUMBER, RIGIDITY
from ...elastic.cases import BENT, conjugate_of, holds
from ...model import Structure, Support
from ..calculation import Unsuited, Wanted
from ..forces import Equation
from ..terms import ONE, ZERO, Slip, Term, given, signed, total
from ..working import Working
from .beam import Beam, shapes_of
from .bending import Bending
from .drawings import ConjugateBeam, DeflectedShape
from .movements import VERTICAL, Movements, Target, usual_movements
from .shapes import Shape

_KEPT = Slip(
    "wrong-conjugate-support",
    "It looks as if you gave the conjugate beam the real beam's supports. Its shear must be zero where the real slope "
    "is, and its moment where the real deflection is: a fixed end and a free end change places, as do an inner "
    "support and a hinge.",
)
_NAMES = {"free": "a free end", "fixed": "a fixed end", "guide": "a guided end", "hinge": "a hinge"}
_REASONS = {
    "free": "no slope, no deflection",
    "fixed": "a slope and a deflection",
    "guide": "a deflection, but no slope",
    "hinge": "a smooth slope, but no deflection",
    "simple": "a slope, but no deflection",
    "inner": "a deflection, and a jump in slope",
}


@dataclass(frozen=True)
class _Unknown:
    """A force on a piece, upward if `sign` is 1; or a moment, which is then one that sags the beam to its right."""

    symbol: str
    node: str
    x: float
    sign: int
    is_moment: bool = False


def _real_kind(structure: Structure, node: str) -> str:
    """What stands at a joint of the real beam, in the words for the conjugate's."""
    members, (is_held, is_clamped) = structure.members_at(node), holds(structure, node)
    if is_held or is_clamped:
        return "simple" if not is_clamped else "fixed" if is_held else "guide"
    return "free" if len(members) == 1 else "hinge" if conjugate_of(structure, node) == "simple" else "nothing"


class Conjugate:
    """V′ is positive clockwise and M′ sagging, which makes them the solver's slope and deflection, times EI."""

    def __init__(self, work: Working) -> None:
        self.work, self.beam, self.movements = work, work.shared(Beam), work.shared(Movements)
        self.beam.require_firm()
        structure, inner = work.structure, self.beam.nodes[1:-1]
        if odd := [h.node for h in self.beam.holds if h.node in inner and (h.axis == 2 or h.node in self.beam.hinges)]:
            raise Unsuited(f"The inner support at {odd[0]} has no usual conjugate.", "Use method: moment-area.")
        work.hint(
            "Give the conjugate beam a shear wherever the real one has a slope, and a moment wherever it deflects."
        )
        work.hint("Load it with the M/EI diagram, upward where the real beam sags. Then use equilibrium alone.")
        self.shapes = work.shared(shapes_of)
        self.kinds = {node: conjugate_of(structure, node) for node in self.beam.nodes}
        self.known: dict[str, Term] = {}
        self._found: dict[tuple[float, int, bool], Term] = {}
        self._describe()
        joints = [self.beam.nodes[0], *(node for node in inner if self.kinds[node] == "hinge"), self.beam.nodes[-1]]
        self.pieces = {ends: self._unknowns(*ends) for ends in pairwise(joints)}
        self._solved: list[tuple[str, str]] = []

    def _describe(self) -> None:
        work, structure, kinds = self.work, self.work.structure, self.kinds
        work.heading("The conjugate beam")

        def named(kind: str) -> str:
            return _NAMES.get(kind, "a simple support")

        rows = [
            (
                node,
                named(_real_kind(structure, node)),
                _REASONS["inner" if node in self.beam.hinges else kind],
                named(kind),
            )
            for node, kind in kinds.items()
            if kind != "nothing"
        ]
        work.table(("At", "The real beam has", "So it has", "The conjugate needs"), rows)
        work.say(
            "Load the conjugate beam with the M/EI diagram, upward where the real beam sags, and keep the factor $EI$ "
            "in every area. Its shear $V'$, positive "
            "when it turns a short piece clockwise, is then $EI$ times the anticlockwise slope. Its sagging moment "
            "$M'$ is $EI$ times the upward deflection. Each $d$ is a lever arm."
        )
        types = {"simple": ("roller", 90), "fixed": ("fixed", 90), "guide": ("guide", 0)}
        supports = {node: Support(node, *types[kind]) for node, kind in kinds.items() if kind in types}
        if "fixed" not in kinds.values() and (first := next((n for n in supports if kinds[n] == "simple"), None)):
            supports[first] = Support(first, "pin")
        conjugate = replace(
            work.shared(Bending).lettered,
            members={name: replace(member, released=()) for name, member in structure.members.items()},
            supports=supports,
            hinges=tuple(node for node, kind in kinds.items() if kind == "hinge"),
            loads=(),
        )
        work.draw(ConjugateBeam(conjugate, self.shapes.edge, self.shapes.marks))

    def _unknowns(self, left: str, right: str) -> list[_Unknown]:
        nodes, found = self.beam.nodes, list[_Unknown]()
        for node in nodes[nodes.index(left) : nodes.index(right) + 1]:
            kind, x, sign = self.kinds[node], self.beam.x(node), -1 if node == right else 1
            if kind in ("simple", "fixed", "hinge"):
                found.append(_Unknown(f"{'V' if node in (left, right) else 'R'}′_{node}", node, x, sign))
            if kind in ("fixed", "guide"):
                found.append(_Unknown(f"M′_{node}", node, x, sign, is_moment=True))
        return found

    def _load(self, shape: Shape, pivot: float | None) -> Term:
        """What a shape adds to the upward forces, or to the clockwise moments about a place."""
        force = shape.area * self.shapes.sign
        if pivot is None:
            return force
        return force * self.shapes.arm(shape, pivot) * (1 if pivot > (shape.start + shape.end) / 2 else -1)

    def _share(self, unknown: _Unknown, pivot: float | None) -> Term | None:
        if unknown.is_moment or pivot is None:
            return ONE * unknown.sign if unknown.is_moment == (pivot is not None) else None
        arm = pivot - unknown.x
        return signed(f"d_{unknown.node}", arm) * unknown.sign if abs(arm) > self.beam.noise else None

    def _equation(self, ends: tuple[str, str], about: str | None) -> Equation:
        pivot = self.beam.x(about) if about else None
        known = [self._load(shape, pivot) for shape in self.shapes.between(*map(self.beam.x, ends))]
        shares = {u.symbol: share for u in self.pieces[ends] if (share := self._share(u, pivot))}
        known += [self.known[symbol] * share for symbol, share in shares.items() if symbol in self.known]
        label = rf"\Sigma M_{{{about}}}" if about else r"\Sigma F_y"
        return Equation(label, tuple(known), {s: share for s, share in shares.items() if s not in self.known})

    def _find(self, ends: tuple[str, str], unknown: _Unknown, about: str | None) -> None:
        equation, part = self._equation(ends, about), f" for the part {''.join(ends)}" * (len(self.pieces) > 1)
        how = f"Take clockwise moments about {about}" if about else "Add up the upward forces"
        what = "moment" if unknown.is_moment else "shear" if unknown.node in ends else "upward reaction"
        term = equation.solved(unknown.symbol)
        if unknown.node in ends:
            term = self._slipping(term, unknown.x, unknown.sign, unknown.is_moment)
        purpose, dimension = (
            f"{how}{part}, to find the {what} at {unknown.node}.",
            BENT if unknown.is_moment else RIGIDITY,
        )
        self.known[unknown.symbol] = self.work.step(unknown.symbol, dimension, purpose, term, equation.latex)

    def solve(self, x: float) -> tuple[str, str]:
        """Take pieces in turn, as far as one that holds the place, and return that."""
        while not (done := [ends for ends in self._solved if self._holds(ends, x)]):
            left = {e: [u for u in own if u.symbol not in self.known] for e, own in self.pieces.items()}
            ready = [ends for ends, own in left.items() if len(own) == 2]
            if not ready:
                raise Unsuited("No part of the conjugate beam can be solved first.", "Use method: moment-area.")
            ends = next((ends for ends in ready if self._holds(ends, x)), ready[0])
            first, second = sorted(left[ends], key=lambda unknown: unknown.is_moment)
            self._find(ends, first, None if second.is_moment else second.node)
            self._find(ends, second, first.node if second.is_moment else None)
            self._solved.append(ends)
        return done[0]

    def _holds(self, ends: tuple[str, str], x: float) -> bool:
        return self.beam.x(ends[0]) - self.beam.noise <= x <= self.beam.x(ends[1]) + self.beam.noise

    def _slipping(self, term: Term, x: float, side: int, is_moment: bool) -> Term:
        """With the value on a conjugate beam that has the real one's supports."""
        real = {node: _real_kind(self.work.structure, node) for node in self.beam.nodes}
        return (
            term
            if real == self.kinds
            else term.slipping(_KEPT, self._mistaken(real, x + 3 * side * self.beam.noise, is_moment))
        )

    def _mistaken(self, kinds: Mapping[str, str], x: float, is_moment: bool) -> float:
        beam = self.beam
        loads = [(shape.centroid.value, shape.area.value * self.shapes.sign) for shape in self.shapes.all]
        held = [
            (beam.x(n), power)
            for n, kind in kinds.items()
            for power in {"simple": (1,), "fixed": (1, 0), "guide": (0,)}.get(kind, ())
        ]

        def row(at: float, moment: bool) -> list[float]:
            """What each reaction gives to V or M there, and then what the loads give."""
            own = [((at - a) ** power if moment else power) * (a < at) for a, power in held]
            return [*own, sum(force * ((at - a) if moment else 1) for a, force in loads if a < at)]

        beyond = beam.right + (beam.right - beam.left)
        rows = np.array([row(beyond, False), row(beyond, True), *(row(beam.x(n), True) for n in beam.hinges)])
        value = float(np.dot(row(x, is_moment), [*np.linalg.solve(rows[:, :-1], -rows[:, -1]), 1.0]))
        return (
            value
            if abs(value)
            > 1e-5 * max(abs(force) for _, force in [*loads, (0, 0)]) * (beam.right - beam.left) ** is_moment
            else 0.0
        )

    def _section(self, target: Target) -> Term:
        """V′ or M′, from the side of the cut that has fewer shapes on it."""
        x, side, is_moment = target.place[0], self.beam.side(target), not target.turns
        ends = self.solve(x)
        edges = [self.beam.x(end) for end in ends]
        for node, edge in zip(ends, edges, strict=True):
            if abs(edge - x) <= self.beam.noise:
                return self.known.get(f"{'M' if is_moment else 'V'}′_{node}", ZERO)
        way = min((1, -1), key=lambda way: len(self.shapes.between(edges[way < 0], x)))
        pivot, cut = x if is_moment else None, x + 3 * side * self.beam.noise
        kept = ((u, self._share(u, pivot)) for u in self.pieces[ends] if (cut - u.x) * way > 0)
        terms = [self.known[unknown.symbol] * share for unknown, share in kept if share]
        terms += [self._load(shape, pivot) for shape in self.shapes.between(edges[way < 0], x)]
        what, symbol = ("moment", "M") if is_moment else ("shear", "V")
        purpose = f"Find the conjugate {what} {target.where}, from the part to its {'left' if way > 0 else 'right'}."
        term = self._slipping(total(term * way for term in terms), x, side, is_moment)
        step = self.work.step(self.work.unique(f"{symbol}′_{target.tag}"), target.scaled, purpose, term)
        others = ((u, self._share(u, pivot)) for u in self.pieces[ends] if (cut - u.x) * way < 0)
        self.work.relate([(step, 1.0), *((self.known[u.symbol], share.value * way) for u, share in others if share)])
        return step

    def answer(self, wanted: Wanted) -> None:
        if wanted.function == "conjugate":
            node, kind = map(str, wanted.arguments)
            fact = given("k", float(self.kinds[node] == kind))
            fact = fact.slipping(_KEPT, float(_real_kind(self.work.structure, node) == kind))
            return self.work.answer(wanted, self.work.step("k", NUMBER, None, fact))
        target = self.movements.target(wanted)
        if (key := (target.place[0], self.beam.side(target) * target.turns, target.turns)) not in self._found:
            self._found[key] = found = self._section(target)
            if found is not ZERO:
                sense = "anticlockwise" if target.turns else "upward"
                self.work.say(f"So ${to_latex(found.shown)}/EI$ is {target.what}, with {sense} positive.")
        return self.movements.answer(wanted, self._found[key], target)

    def check(self) -> None:
        for ends in self._solved[-1:]:
            first = next(unknown for unknown in self.pieces[ends] if not unknown.is_moment)
            about = first.node if not any(u.is_moment for u in self.pieces[ends]) else ends[first.node == ends[0]]
            equation = self._equation(ends, about)
            purpose = f"Moments about {about} on the part {''.join(ends)} of the conjugate beam must balance too."
            self.work.check(purpose, equation.label, total(equation.known))


def usual(structure: Structure) -> list[str]:
    return usual_movements(structure, ("rz", "uy"))


def solve(work: Working) -> None:
    method = Conjugate(work)
    for wanted in method.movements.open(*VERTICAL, "conjugate"):
        method.answer(wanted)
    work.draw(DeflectedShape(work.structure))
    work.at_end(method.check)
