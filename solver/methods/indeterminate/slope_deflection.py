"""Slope-deflection: each end moment in terms of the joints' movements, which equilibrium then fixes."""

from collections.abc import Iterator, Mapping

from ....notation.numbers import listed
from ....notation.printing import to_latex
from ....notation.units import ANGLE, LENGTH, MOMENT, RIGIDITY
from ...indeterminate.spans import End, Span
from ..terms import ZERO, Term, constant, given, signed, total, variable
from ..working import Working, maths
from . import slips
from .actions import usual
from .frame_loads import factor, turn_of
from .linear import Equations, Linear, added
from .locked import Locked, moment_of
from .swaying import (
    balance_words,
    check_joint,
    check_sway,
    conclude,
    draw_sway,
    joint_balance,
    say_pinned_ends,
    way_of,
)

__all__ = ["solve", "usual"]

_SWAY = RIGIDITY.times(LENGTH)
_GENERAL = r"M_{AB} = \mathit{FEM}_{AB} + \frac{2EI}{L}\left(2\theta_A + \theta_B - 3\psi\right)"
_PINNED = (
    r"M_{AB} = \mathit{FEM}_{AB} + \frac{M_{BA} - \mathit{FEM}_{BA}}{2} + \frac{3EI}{L}\left(\theta_A - \psi\right)"
)


class _Equations:
    def __init__(self, locked: Locked) -> None:
        self.locked, self.work, self.frame = locked, locked.work, locked.frame
        self.turns = {joint: f"EI theta_{joint}" for joint in self.frame.joints}
        many = len(self.frame.sways) > 1
        self.sways = {sway: "EI Delta" + f"_{i}" * many for i, sway in enumerate(self.frame.sways, 1)}
        self.moments = {end: self._moment(end) for end in self.frame.bending_ends}
        self.found: dict[str, Term] = {}

    def _moment(self, end: End) -> Linear:
        locked, span, shares = self.locked, end.span, dict[str, Term]()
        if locked.is_known(end):
            return Linear(locked.known(end))
        if end.near in self.turns:
            shares[self.turns[end.near]] = locked.stiffness(end)
        if end.far in self.turns and not self.frame.is_simple(end.other):
            share = 2 * locked.ratio(span) / given("L", span.length)
            shares[self.turns[end.far]] = share.slipping(slips.FAR_ROTATION, 0)
        for sway, symbol in self.sways.items():
            if turn := sway.turn(span) * locked.sense:
                number = 3 if self.frame.is_simple(end.other) else 6
                shares[symbol] = (
                    -number * locked.ratio(span) * factor(turn * span.length) / given("L", span.length) ** 2
                )
        return Linear(locked.released(end), shares)

    def _chords(self) -> Iterator[str]:
        for span in self.frame.spans:
            turns = {symbol: turn for sway, symbol in self.sways.items() if (turn := sway.turn(span))}
            if turns and not span.is_bar:
                shares = (
                    (variable(own[3:], 1.0), turn * span.length * self.locked.sense) for own, turn in turns.items()
                )
                psi = total(factor(share) * sway for sway, share in shares) / constant(span.length)
                way = f" turns {'anti' * (max(turns.values()) > 0)}clockwise, so it" * (len(turns) == 1)
                yield rf" {span.name}{way} has $\psi = {to_latex(psi.shown, 4, self.work.decimal_mark)}$."

    def introduce(self) -> None:
        work, locked = self.work, self.locked
        work.heading("Slope-deflection equations")
        unknowns = [f"the rotation{'s' * (len(self.turns) > 1)} of {listed(self.turns)}"] if self.turns else []
        unknowns += [f"the sway {maths(own[3:])} of {sway.node} {way_of(sway)}" for sway, own in self.sways.items()]
        if unknowns:
            work.say(f"The end moments depend on {listed(unknowns)}.{locked.about_ratios()}")
            work.hint(f"The end moments depend on {listed(unknowns)}. Write each as ${_GENERAL}$.")
        for sway in self.frame.sways:
            draw_sway(locked, sway)
        chord = "The rotation $\\psi$ of the chord is the sway of one end past the other, over $L$."
        if not self.sways:
            chord = "No joint sways, so the chord's rotation $\\psi$ adds nothing"
            chord += " beyond the moments $\\mathit{FEM}'$ found above." if locked.from_movement else "."
        work.relation(f"For any span AB, with rotations positive {locked.way}:", _GENERAL)
        work.say(chord + "".join(self._chords()))
        say_pinned_ends(locked, f"A span AB that is pinned at B needs no $\\theta_B$, since ${_PINNED}$.")
        mark = work.decimal_mark
        work.table(
            ("End", f"Moment, in {work.units.of(MOMENT).symbol}"),
            ((end.label, f"${moment_of(end)} = {own.latex(mark)}$") for end, own in self.moments.items()),
        )

    def solve(self) -> None:
        work, locked, frame = self.work, self.locked, self.frame
        equations = Equations(work, [*self.turns.values(), *self.sways.values()])
        if not equations.unknowns:
            return
        work.heading("Equilibrium")
        for joint in frame.joints:
            row = added([*(self.moments[end] for end in frame.rigid_ends(joint)), Linear(-locked.applied(joint))])
            equations.add(row, f"The joint {joint} must balance.", joint_balance(locked, joint))
        symbols = {
            end: ZERO if own.rest is ZERO and not own.shares else variable(f"M_{end.label}", 1.0)
            for end, own in self.moments.items()
        }
        for sway in frame.sways:
            loads = locked.loads.work(sway)
            turned = ((end, sway.turn(end.span) * locked.sense) for end in self.moments)
            row = added(
                [
                    *(self.moments[end].times(turn_of(end.span, turn)) for end, turn in turned if turn),
                    Linear(total(loads)),
                ]
            )
            equation = f"{to_latex(total([*locked.pushes(sway, symbols), *loads]).shown, 4, work.decimal_mark)} = 0"
            equations.add(row, balance_words(locked, sway), equation)
        balances = [f"${joint_balance(locked, joint)}$" for joint in frame.joints]
        balances += ["the balance of forces in the direction of each sway"] if frame.sways else []
        work.hint(f"There is one equation for each unknown: {listed(balances)}.")
        self.found = equations.solve([RIGIDITY] * len(self.turns) + [_SWAY] * len(self.sways))

    def end_moments(self) -> dict[End, Term]:
        work, moments, purpose = self.work, dict[End, Term](), "Put the unknowns back into the equations."
        work.heading("End moments")
        for end, own in self.moments.items():
            if end.span in self.frame.overhangs or (not own.shares and not own.rest.value):
                moments[end] = own.rest if end.span in self.frame.overhangs else ZERO
                continue
            moments[end] = work.step(f"M_{end.label}", MOMENT, purpose if self.found else "", own.at(self.found))
            purpose = ""
        return moments

    def _chord(self, span: Span) -> Term:
        """EI times the rotation of a chord that the sways give."""
        turns = ((sway.turn(span) * self.locked.sense, symbol) for sway, symbol in self.sways.items())
        return total(self.found[symbol] * turn_of(span, turn) for turn, symbol in turns if turn)

    def rotation(self, end: End, moments: Mapping[End, Term]) -> Term | None:
        """EI times that of an end of a span."""
        locked, span, symbol = (
            self.locked,
            end.span,
            f"EI theta_{end.label if self.frame.is_released(end) else end.near}",
        )
        if span in self.frame.overhangs or span.is_bar:
            return None
        turn = self.frame.support_turn(end.near) * locked.sense
        imposed = given("EI", locked.EI) * signed("theta", turn) if turn else ZERO
        if not self.frame.is_simple(end):
            return self.found.get(symbol, imposed)
        if symbol not in self.found:
            near, far = (total([moments[own], -locked.fixed(own)]) for own in (end, end.other))
            bend = total([2 * near if near.value else ZERO, -far])
            term = total([given("L", span.length) * bend / (6 * locked.ratio(span)), self._chord(span), imposed])
            purpose = f"Eliminate the other end's rotation between the two equations of {span.name}."
            self.found[symbol] = self.work.step(symbol, RIGIDITY, purpose, term)
        return self.found[symbol]

    def translation(self, node: str, axis: int) -> Term | None:
        """EI times that of a joint."""
        if node not in self.frame.ends_at or any(root.far == node for root in self.frame.overhangs.values()):
            return None
        moves = ((sway.moves[node][axis], symbol) for sway, symbol in self.sways.items())
        terms, imposed = (
            [self.found[symbol] * factor(move) for move, symbol in moves if move],
            self.frame.imposed.moves[node][axis],
        )
        return total(terms + ([given("EI", self.locked.EI) * signed("Delta", imposed)] if imposed else []))

    def _end_at(self, arguments: tuple[object, ...]) -> End | None:
        """The end that turns with a node, or that is at a position on a member."""
        name, frame = str(arguments[0]), self.frame
        if not arguments[1:]:
            ends = [end for end in frame.ends_at.get(name, ()) if not end.span.is_bar]
            ends = [end for end in ends if name not in frame.clamped or not frame.is_released(end)]
            return min(ends, key=lambda end: (frame.is_released(end), end.span in frame.overhangs), default=None)
        member = frame.structure.members[name]
        places = zip(member.ends, (0.0, member.axis.reach), strict=True)
        return next((frame.end(name, node) for node, at in places if at == arguments[1]), None)

    def answer(self, moments: Mapping[End, Term]) -> None:
        work, sense = self.work, self.locked.sense
        for wanted in work.open("EIrz", "EIux", "EIuy", "rz", "ux", "uy"):
            function, end = wanted.function, self._end_at(wanted.arguments)
            is_turn = function.endswith("rz")
            term = end and (self.rotation(end, moments) if is_turn else self.translation(end.near, function[-1] == "y"))
            if end is None or term is None:
                continue
            if not function.startswith("EI") and term.value:
                symbol, dimension, small = (
                    (f"theta_{end.near}", ANGLE, "mrad")
                    if is_turn
                    else (f"{function[0]}_{function[1]}{end.near}", LENGTH, "mm")
                )
                term = work.step(symbol, dimension, "Divide by $EI$.", term / given("EI", self.locked.EI), also=small)
            work.answer(wanted, term * sense if is_turn else term)


def solve(work: Working) -> None:
    locked = work.shared(Locked)
    equations = _Equations(locked)
    equations.introduce()
    equations.solve()
    moments = equations.end_moments()
    equations.answer(moments)
    conclude(locked, moments)
    for joint in locked.frame.joints[:1]:
        work.at_end(lambda joint=joint: check_joint(locked, joint, moments))
    for sway in locked.frame.sways[:1]:
        work.at_end(lambda sway=sway: check_sway(locked, sway, moments))
