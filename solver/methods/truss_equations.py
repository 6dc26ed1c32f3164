"""One equation of a plane truss's free body, in symbols and numbers, with the slips that it invites."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from ...notation.numbers import listed
from ...notation.printing import name_to_latex
from ...notation.units import ANGLE, LENGTH
from ..model import Member
from . import truss_slips as slips
from .forces import Equation, Force
from .planning import Sum
from .terms import ONE, Term, atan, cos, given, given_angle, signed, sin, total
from .truss_sums import cut_bars, share_of, span_from
from .working import Working


class Slopes:
    """The angle of each sloping bar, worked out when it is first needed. Bars that are as steep share one."""

    def __init__(self, work: Working) -> None:
        self.work = work
        self._angles: dict[float, Term] = {}

    @staticmethod
    def _steepness(bar: Member) -> float:
        run, rise = span_from(bar, bar.ends[0])
        return round(abs(rise / run), 8) if run else 0.0

    def of(self, bar: Member) -> Term | None:
        steepness = self._steepness(bar)
        if steepness and steepness not in self._angles:
            run, rise = map(abs, span_from(bar, bar.ends[0]))
            members = self.work.structure.members.values()
            alike = [other.name for other in members if other is not bar and self._steepness(other) == steepness]
            purpose = f"Find the angle of {bar.name} to the horizontal, from its rise $h$ and its run $d$."
            if alike:
                purpose += f" It is the same for {listed(alike)}."
            symbol = self.work.unique(f"theta_{len(self._angles) + 1}")
            angle = self.work.step(symbol, ANGLE, purpose, atan(given("h", rise) / given("d", run)))
            self._angles[steepness] = angle.slipping(slips.SINE_FOR_COSINE, given_angle("", 90) - angle)
        return self._angles.get(steepness)


@dataclass(frozen=True)
class Acting:
    """A force on a free body. One in a `bar` has a size once it is known; a load or a reaction always has."""

    force: Force
    bar: Member | None = None
    is_compression: bool = False


def label_of(own: Sum) -> str:
    if own.pivot is not None:
        return rf"\Sigma {name_to_latex('M_' + own.name)}"
    return r"\Sigma F_{\perp}" if own.name else rf"\Sigma F_{'y' if own.direction[1] else 'x'}"


class Equations:
    def __init__(self, work: Working) -> None:
        self.work, self.structure, self.slopes = work, work.structure, work.shared(Slopes)

    def is_at_joint(self, own: Sum) -> bool:
        return self.structure.nodes.get(own.name) == own.pivot

    def action(self, own: Sum) -> str:
        """What to do, with its last sentence left open. A pivot that is not a joint is first located."""
        if own.pivot is None:
            upright = "vertical" if own.direction[1] else "horizontal"
            return f"Add up the forces at right angles to {own.name}" if own.name else f"Add up the {upright} forces"
        if self.is_at_joint(own):
            return f"Take moments about {own.name}"
        pivot, nodes = own.pivot, self.structure.nodes
        near = min(sorted(own.body), key=lambda node: math.dist(nodes[node], pivot))
        ways = (("to the left of", "to the right of"), ("below", "above"))
        offsets = [
            f"{self.work.words.amount(abs(gap), LENGTH, 4)} {words[gap > 0]}"
            for a, b, words in zip(nodes[near], pivot, ways, strict=True)
            if abs(gap := b - a) > 1e-9 * self.structure.size
        ]
        meeting = listed(bar.name for bar, _ in cut_bars(self.structure, own.body) if bar.name not in own.shares)
        return (
            f"The lines of the cut bars {meeting} meet at a point {own.name}, {listed(offsets)} {near}. "
            f"Take moments about {own.name}"
        )

    def placed(self, own: Sum, acting: Acting) -> Force:
        """For moments, a bar's force is resolved at the end where fewer of its components have any."""
        force, bar, pivot = acting.force, acting.bar, own.pivot
        if bar is None or pivot is None or not all(force.direction):
            return force

        def arms(node: str) -> tuple[int, bool]:
            gaps = (abs(a - b) for a, b in zip(self.structure.nodes[node], pivot, strict=True))
            return sum(gap > 1e-9 * self.structure.size for gap in gaps), node != force.tag

        node = min(bar.ends, key=arms)
        return replace(force, tag=node, place=self.structure.nodes[node])

    def sliding(self, own: Sum, acting: Acting) -> str:
        """How the moment of a sloping bar's force is taken, in words."""
        assert own.pivot is not None
        force = self.placed(own, acting)
        text = f"Slide {force.words} along its line to {force.tag}, and split it into components."
        for axis, (idle, turning) in enumerate((("vertical", "horizontal"), ("horizontal", "vertical"))):
            if abs(force.place[axis] - own.pivot[axis]) <= 1e-9 * self.structure.size:
                return f"{text} The {idle} one passes through {own.name}, so only the {turning} one has a moment."
        return f"{text} Both have a moment about {own.name}."

    def _resolved(self, own: Sum, force: Force) -> Term:
        """The share of a unit of the force that lies along the sum's direction."""
        slope = self.slopes.of(self.structure.members[own.name]) if own.name else None
        if slope is None:
            return force.share(1 if own.direction[1] else 0)
        (x, y), angle = force.direction, force.angle
        if angle is None:
            size = cos(slope) if y else sin(slope)
        elif x * y * own.direction[0] < 0:
            size = sin(angle - slope if angle.value > slope.value else slope - angle)
        else:
            size = sin(2 * slope if angle is slope else angle + slope)
        return size * math.copysign(1, share_of(own, force.place, force.direction, 1.0))

    def _moments(self, own: Sum, force: Force, support: str | None) -> list[Term]:
        """The moment of each component of a unit of the force. A load's arm may be measured from `support` in error."""
        assert own.pivot is not None
        moments, noise = [], 1e-9 * self.structure.size
        for axis, turn in ((1, 1), (0, -1)):
            gap = force.place[1 - axis] - own.pivot[1 - axis]
            if force.direction[axis] and abs(gap) > noise:
                arm = signed(f"{'hd'[axis]}_{force.tag}", gap)
                if support and axis and force.role == "load":
                    wrong = math.copysign(force.place[0] - self.structure.nodes[support][0], gap)
                    arm = arm.slipping(slips.arm_from_support(support, own.name), wrong)
                moments.append(force.share(axis) * arm * turn * self.work.conventions.sign("rotation"))
        return moments

    def _unknown(self, own: Sum, force: Force, bar: Member, shares: list[Term]) -> Term:
        """A sloping bar's coefficient, which a student may leave unresolved."""
        term = total(shares)
        if force.angle is None or len(shares) > 1 or (own.pivot is None and own.name):
            return term
        if own.pivot is None:
            return term.slipping(slips.not_resolved(bar.name), ONE * math.copysign(1, term.value))
        arm = math.copysign(math.dist(force.place, own.pivot), term.value)
        return term.slipping(slips.arm_not_square(bar.name, own.name), arm)

    def write(self, own: Sum, forces: Sequence[Acting], body: str = "") -> Equation:
        """`body` names the free body. Without it the equation has no slips of its own."""
        supports = [node for node in self.structure.supports if node in own.body]
        support = supports[0] if body and len(supports) == 1 and supports[0] != own.name else None
        known: list[tuple[Acting, list[Term]]] = []
        unknown: Mapping[str, Term] = {}
        for acting in forces:
            force, size = self.placed(own, acting), acting.force.size
            if (size and not size.value) or not share_of(own, force.place, force.direction, self.structure.size):
                continue
            if acting.bar:
                force = replace(force, angle=self.slopes.of(acting.bar))
            shares = [self._resolved(own, force)] if own.pivot is None else self._moments(own, force, support)
            if size is None:
                assert acting.bar is not None
                is_cut = bool(body) and len(own.body) > 1
                unknown = {force.symbol: self._unknown(own, force, acting.bar, shares) if is_cut else total(shares)}
                continue
            if body and acting.bar and acting.is_compression:
                size = size.slipping(slips.compression_as_tension(acting.bar.name), -size)
            if body and force.role == "load" and force.direction[0] and len(own.body) == 1:
                size = size.slipping(slips.side_load_reversed(force.words, force.direction[0] > 0), -size)
            known.append((acting, [size * share for share in shares]))
        terms = []
        for acting, parts in known:
            slip = slips.force_left_out(acting.force.words, body)
            # On a larger body, a load that is forgotten is diagnosed only if there are few to forget.
            is_likely = len(own.body) == 1 or acting.bar or (acting.force.role == "load" and len(known) < 4)
            terms += [part.slipping(slip, 0) if body and len(known) > 1 and is_likely else part for part in parts]
        return Equation(label_of(own), tuple(terms), unknown)
