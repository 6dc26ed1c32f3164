"""Where every displacement method starts: the end moments with all the joints clamped and the sways propped."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ....notation.numbers import listed
from ....notation.printing import name_to_latex
from ....notation.units import LENGTH, MOMENT
from ...elastic.cases import least_EI
from ...indeterminate.skeleton import Movement, Skeleton
from ...indeterminate.spans import End, Span
from ..calculation import Wanted
from ..terms import ONE, ZERO, Term, constant, given, signed, total
from ..working import Working
from . import slips
from .frame_loads import FrameLoads, factor, inextensible


def ends_asked(work: Working, frame: Skeleton, *functions: str) -> list[tuple[Wanted, End]]:
    found = ((wanted, frame.end(*map(str, wanted.arguments))) for wanted in work.open(*functions))
    return [(wanted, end) for wanted, end in found if end]


def moment_of(end: End) -> str:
    return name_to_latex(f"M_{end.label}")


def explain_distances(work: Working, loads: FrameLoads, spans: list[Span]) -> None:
    """The letters in the standard formulas, as far as these spans use them."""
    pieces = [piece for span in spans for piece in loads.across[span]]
    placed = [piece for piece in pieces if not piece.is_whole]
    parts = ["$L$ is a span's length"]
    if any(piece.is_spread or abs(piece.centroid / piece.span_length - 0.5) > 1e-9 for piece in placed):
        parts.append("$a$ and $b$ are the distances to a load from the first and the second letter of its span")
    if any(piece.is_spread for piece in placed):
        parts.append("a load on part of a span covers a length $c$, and is placed by its centroid")
    parts += ["$C$ is a couple"] if any(piece.kind == "couple" for piece in pieces) else []
    slopes = any(all(span.tangent) for span in spans if loads.across[span])
    work.say(f"Here {'; '.join(parts)}.{' On a slope, only the part of a load across the member counts.' * slopes}")


@dataclass(frozen=True)
class Exact:
    """What an iteration tends to. `turns` are EI times the joints' rotations, and `chords` the same for the spans'."""

    moments: Mapping[End, float]
    turns: Mapping[str, float]
    chords: Mapping[Span, float]


class Locked:
    """Every moment and rotation is in the course's sense for end moments, which is `sense` times anticlockwise."""

    def __init__(self, work: Working, frame: Skeleton | None = None) -> None:
        self.work, self.frame = work, frame or inextensible(work.structure)
        self.loads, self.EI = FrameLoads(self.frame), least_EI(work.structure)
        self.sense = work.conventions.sign("end_moment")
        self.way = "anticlockwise" if self.sense > 0 else "clockwise"
        self.from_loads: dict[End, Term] = {}
        self.from_movement: dict[End, Term] = {}
        work.heading("Fixed-end moments")
        work.say(
            f"$M_{{AB}}$ stands for the moment on the end A of a span AB, and is positive {self.way}. "
            "Start with every joint clamped."
        )
        self._find_from_loads()
        self._find_from_movement()
        for function, found in (("FEM", self.from_loads), ("FEM_settlement", self.from_movement)):
            for wanted, end in ends_asked(work, self.frame, function):
                work.answer(wanted, found.get(end, ZERO) * self.sense)

    def _find_from_loads(self) -> None:
        work, frame = self.work, self.frame
        if loaded := [span for span in frame.spans if self.loads.across[span]]:
            explain_distances(work, self.loads, loaded)
        for span in loaded:
            for end in span.ends:
                term = total(piece.fixed_end_moment(end.side) * self.sense for piece in self.loads.across[span])
                purpose = "" if end.side else f"Take the standard cases for the loads on {span.name}."
                self.from_loads[end] = work.step(f"FEM_{end.label}", MOMENT, purpose, term)
        if bare := [span.name for span in frame.spans if span not in loaded and not span.is_bar]:
            work.say(f"No load acts across {listed(bare, 'or')}, so the loads give no fixed-end moment there.")
        for span, root in frame.overhangs.items():
            purpose = f"{span.name} overhangs, so statics gives its moment. Each $d$ is a lever arm about {root.near}."
            term = self.loads.overhang_moment(root) * self.sense
            self.from_loads[root] = work.step(f"M_{root.label}", MOMENT, purpose, term)
            if (tip := self.loads.overhang_moment(root.other)).value:
                self.from_loads[root.other] = work.step(f"M_{root.other.label}", MOMENT, None, tip * self.sense)

    def _find_from_movement(self) -> None:
        work, frame = self.work, self.frame
        for span in (span for span in frame.spans if not span.is_bar):
            turn, EI, L = frame.imposed.turn(span), given("EI", span.EI), given("L", span.length)
            turns = [frame.support_turn(node) for node in span.nodes]
            if not turn and not any(turns):
                continue
            causes = [f"the support at {node} turns" for node, own in zip(span.nodes, turns, strict=True) if own]
            if turn:
                shift = work.amount(abs(turn) * span.length, LENGTH, 4)
                way = "anticlockwise" if turn > 0 else "clockwise"
                causes.insert(
                    0, f"one end moves across it by $\\Delta$ = {shift} more than the other, turning it {way}"
                )
            for end in span.ends:
                Delta = signed("Delta", turn * span.length * self.sense)
                terms = [(-6 * EI * Delta / L**2).slipping(slips.CHORD, -3 * EI * Delta / L**2)] if turn else []
                for own, share in ((end, 4), (end.other, 2)):
                    theta = signed(f"theta_{own.near}", turns[own.side] * self.sense)
                    terms += [share * EI * theta / L] if theta.value else []
                purpose = "" if end.side else f"{span.name} bends even with its joints clamped: {listed(causes)}."
                self.from_movement[end] = work.step(f"FEM′_{end.label}", MOMENT, purpose, total(terms))

    def fixed(self, end: End) -> Term:
        parts = [found[end] for found in (self.from_loads, self.from_movement) if end in found]
        return sum(parts[1:], parts[0]) if parts else ZERO

    def applied(self, node: str) -> Term:
        """What the moments of the spans at a joint must add up to, with its overhangs' taken off."""
        hanging = (self.from_loads[root].slipping(slips.OVERHANG, 0) for root in self.loads.hanging_from(node))
        return total([self.loads.couple(node) * self.sense, *(-moment for moment in hanging)])

    def known(self, end: End) -> Term:
        """The final moment of an end that turns freely, or of an overhang's."""
        if end.span in self.frame.overhangs:
            return self.fixed(end)
        return self.loads.end_couple(end) * self.sense if self.frame.is_released(end) else self.applied(end.near)

    def is_known(self, end: End) -> bool:
        return end.span in self.frame.overhangs or self.frame.is_simple(end)

    def released(self, end: End) -> Term:
        """The fixed-end moment once the ends that turn freely have been let go."""
        if self.is_known(end):
            return self.known(end)
        if not self.frame.is_simple(end.other):
            return self.fixed(end)
        change = [term for term in (self.known(end.other), -self.fixed(end.other)) if term.value]
        return sum(((term / 2).slipping(slips.RELEASE, 0) for term in change), self.fixed(end))

    def ratio(self, span: Span) -> Term:
        """Its flexural rigidity as a multiple of the least."""
        return ONE if span.EI == self.EI else given("r", span.EI / self.EI)

    def about_ratios(self) -> str:
        if all(span.is_bar or span.EI == self.EI for span in self.frame.spans):
            return ""
        return " $EI$ is the least flexural rigidity, and a stiffer span has $r$ times as much."

    def stiffness(self, end: End) -> Term:
        """The moment that turns this end by 1/EI."""
        ratio, L = self.ratio(end.span), given("L", end.span.length)
        number = constant(3).slipping(slips.PINNED_END, 4) if self.frame.is_simple(end.other) else constant(4)
        return number * ratio / L

    def chord_stiffness(self, end: End) -> Term:
        """The moment against a rotation of the chord by 1/EI."""
        return (3 if self.frame.is_simple(end.other) else 6) * self.ratio(end.span) / given("L", end.span.length)

    def pushes(self, movement: Movement, moments: Mapping[End, Term]) -> list[Term]:
        """The work of each span's end moments in a unit sway. For upright columns, their shears on the floor."""
        found = []
        for span in self.frame.spans:
            own = [moments[end] for end in span.ends if moments.get(end, ZERO) is not ZERO]
            if own and (turn := movement.turn(span) * self.sense):
                length = given(f"{'h' if self.is_upright else 'L'}_{span.name}", span.length)
                found.append(total(own) * factor(turn * span.length) / length)
        return found

    @property
    def is_upright(self) -> bool:
        """Whether each sway only slides a level floor over upright columns."""
        moves = (move for sway in self.frame.sways for move in sway.moves.values())
        return all(not y and round(x, 9) in (0, 1) for x, y in moves) and not any(
            span.tangent[0] and sway.turn(span) for sway in self.frame.sways for span in self.frame.spans
        )

    def exact(self, propped: bool = False) -> Exact:
        """The slope-deflection equations, solved in plain numbers."""
        frame = self.frame
        sways, count = [] if propped else frame.sways, len(frame.joints)
        ends = [end for span in frame.all_spans for end in span.ends]
        start = np.array([self.released(end).value for end in ends])
        # Each row is the rotation of an end against its chord, for one unit of each unknown.
        bends = np.array(
            [
                [float(end in frame.rigid_ends(joint)) for joint in frame.joints]
                + [-sway.turn(end.span) * self.sense for sway in sways]
                for end in ends
            ]
        ).reshape(len(ends), count + len(sways))
        stiffness = np.zeros((len(ends), len(ends)))
        for index, end in ((index, end) for index, end in enumerate(ends) if not self.is_known(end)):
            stiffness[index, index] = self.stiffness(end).value
            stiffness[index, index ^ 1] = 0.0 if frame.is_simple(end.other) else stiffness[index, index] / 2
        applied = [self.applied(joint).value for joint in frame.joints]
        applied += [total(self.loads.work(sway)).value for sway in sways]
        found = np.linalg.solve(bends.T @ stiffness @ bends, np.array(applied) - bends.T @ start)
        chords = (-bends[::2, count:] @ found[count:]).tolist()
        return Exact(
            dict(zip(ends, (start + stiffness @ bends @ found).tolist(), strict=True)),
            dict(zip(frame.joints, found[:count].tolist(), strict=True)),
            dict(zip(frame.all_spans, chords, strict=True)),
        )
