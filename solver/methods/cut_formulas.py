"""N, V and M as formulas in a distance, from a cut that may lie anywhere in one stretch."""

import math
from dataclasses import replace
from functools import partial

from ...notation.conventions import ACTION_KINDS
from ...notation.units import FORCE, MOMENT
from ..model import SpreadLoad
from .calculation import Along, Unsuited, Wanted
from .cuts import ACTION_WORDS, Cuts, Section, Side
from .forces import Balance, Force, equation_of
from .loading import along as along_axis
from .loading import intensity
from .sketches import FreeBody
from .terms import Slip, Term, given, signed, total, variable
from .working import Working, maths


class CutFormulas:
    """The part kept is the one that the distance is measured through."""

    def __init__(self, work: Working) -> None:
        self.work, self.cuts = work, work.shared(Cuts)
        self._opened: dict[tuple[str, Along], tuple[Section, Side, list[Force], dict[str, Term]]] = {}

    def _reach(self, along: Along, at: float, tag: str) -> Term:
        """The distance to the cut from a position behind it, which is at `a` on the symbol's own scale."""
        start = (at - along.offset) / along.direction
        symbol = variable(along.symbol, along.value_at(0.5))
        return symbol if abs(start) < 1e-9 * along.high else symbol - signed(f"a_{tag}", start)

    def _cut_loads(self, member: str, along: Along, at: float) -> tuple[list[SpreadLoad], list[Force], dict[str, Term]]:
        """The spread loads that the cut passes through, their resultants, and how far behind the cut each acts."""
        axis = self.work.structure.members[member].axis
        loads, forces, arms = list[SpreadLoad](), list[Force](), dict[str, Term]()
        for symbol, group in self.cuts.statics.loading.spreads:
            for load in (load for load in group if load.member == member and load.start < at < load.end):
                loads.append(load)
                near, far = (load.start, load.end) if along.direction > 0 else (load.end, load.start)
                length, words = self._reach(along, near, symbol.replace("_", "")), self.work.words.spread(load)
                slip = Slip(
                    "resultant-at-far-end",
                    f"It looks as if you put the resultant of {words} at the far end of the length that is kept. "
                    "An even load's acts halfway along it.",
                )
                for way in (way for way in (0, 1) if any(load.wy if way else load.wx)):
                    first, last = intensity(load, way, near), intensity(load, way, far)
                    even = given(symbol if abs(first) >= abs(last) else "w_min", abs(first))
                    rise = given(symbol, abs(last)) if not first else given("Delta w", abs(last - first))
                    shapes = [(first, even * length, (length / 2).slipping(slip, length))]
                    shapes += [(last - first, rise * length**2 / (2 * given("l", load.end - load.start)), length / 3)]
                    for size, resultant, arm in (shape for shape in shapes if shape[0]):
                        name = f"{symbol}/{len(forces)}"
                        forces.append(
                            Force(name, name, axis.point(near), along_axis(way, size), "resultant", words, resultant)
                        )
                        arms[name] = arm
        return loads, forces, arms

    def _open(self, member: str, along: Along) -> tuple[Section, Side, list[Force], dict[str, Term]]:
        work, cuts, own = self.work, self.cuts, self.work.structure.members[member]
        if (member, along) in self._opened:
            return self._opened[member, along]
        if own.is_curved or all(abs(part) > 1e-9 for part in own.axis.tangent(0.0)):
            raise Unsuited(
                f"Formulas are worked for level and upright members, which {member} is not.", "Ask for values."
            )
        if not self._opened:
            work.heading("Equations")
        section = cuts.section(member, along.position(along.value_at(0.6)))
        side = min((side for side in cuts.sides(section) if side.way == along.direction), key=cuts.effort)
        ends = [
            work.words.place(member, min(max(along.position(end), 0.0), own.axis.reach))
            for end in (along.low, along.high)
        ]
        work.say(
            f"Cut at {maths(along.symbol)}, between {ends[0]} and {ends[1]}, and keep the part "
            f"{cuts.beside(own, side.way < 0)} the cut."
        )
        through, resultants, arms = self._cut_loads(member, along, section.at)
        forces = cuts.forces_on(side, through)
        faces = [
            cuts.face(section, side, action, action) for action in cuts.shown_actions(section, forces + resultants)
        ]
        arrows = cuts.arrows([*forces, *faces])
        distance = (along.symbol, own.axis.point(along.offset), own.axis.point(section.at))
        loads = cuts.statics.loading.as_drawn(side.extent)
        work.draw(
            FreeBody(f"Free body, cut at {along.symbol}", work.structure, side.extent.kept, loads, arrows, distance)
        )
        self._opened[member, along] = section, side, forces + resultants, arms
        return self._opened[member, along]

    def _arm(self, section: Section, along: Along, arms: dict[str, Term], force: Force, axis: int) -> Term | None:
        own = self.work.structure.members[section.member].axis
        forward, offset = own.tangent(0.0)[axis], force.place[axis] - own.start[axis]
        if abs(forward) < 1e-9:
            return signed(f"{'dh'[axis]}_{force.tag}", offset) if abs(offset) > 1e-9 * own.reach else None
        if force.role == "cut" and not force.tag:
            return None
        behind = arms.get(force.symbol) or self._reach(along, offset / forward, force.tag)
        if force.role == "load" and force.direction and behind.shown != variable(along.symbol, 0).shown:
            feedback = (
                f"It looks as if you gave {force.words} a lever arm of {maths(along.symbol)}. "
                f"Its arm is its distance from the cut: {maths(along.symbol)} less its own distance from the origin."
            )
            behind = behind.slipping(Slip("arm-from-origin", feedback), variable(along.symbol, 0))
        return behind * -math.copysign(1, forward * along.direction)

    def answer(self, wanted: Wanted, member: str, along: Along) -> None:
        work, cuts, action = self.work, self.cuts, wanted.function
        section, side, forces, arms = self._open(member, along)
        face = cuts.face(section, side, action, f"{action}({along.symbol})")
        balance = Balance(None, face.place, "cut") if action == "M" else Balance(int(not face.direction[0]))
        left_out = partial(cuts.left_out, f"at {maths(along.symbol)}")
        arm = partial(self._arm, section, along, arms)
        equation = equation_of(balance, [face, *forces], cuts.statics.known, cuts.statics.sense, arm, left_out)
        how = (
            "Take moments about the cut"
            if action == "M"
            else f"Add up the {('horizontal', 'vertical')[balance.axis or 0]} forces"
        )
        places = (
            f" Each $a$ is the value of {maths(along.symbol)} where that force acts or starts."
            if "a_" in equation.latex
            else ""
        )
        purpose = f"{how}, to find the {ACTION_WORDS[action]}.{places}"
        term = work.step(
            face.symbol,
            MOMENT if action == "M" else FORCE,
            purpose,
            equation.solved(face.symbol),
            equation.latex,
            along,
        )
        self._other_side(section, along, action, equation.solved(face.symbol), term, side)
        work.answer(wanted, term * work.conventions.sign(ACTION_KINDS[action]))

    def _other_side(self, section: Section, along: Along, action: str, formula: Term, step: Term, used: Side) -> None:
        """The route by the other side: the true formula, changed by whatever that side's reactions are out by."""
        cuts, known = self.cuts, self.cuts.statics.known

        def effect(side: Side, sizes: dict[str, Term]) -> Term:
            face, arm = cuts.face(section, side, action, "?"), partial(self._arm, section, along, {})
            balance = Balance(None, face.place) if action == "M" else Balance(int(not face.direction[0]))
            held = [cuts.statics.bodies.with_angle(force) for force in side.held if known[force.symbol].value]
            return equation_of(balance, [face, *held], sizes, arm=arm).solved("?")

        true = {symbol: given(symbol, term.value) for symbol, term in known.items()}
        for side in (side for side in cuts.sides(section) if side.way != used.way):
            if not any(force.direction and all(force.direction) and force.angle is None for force in side.held):
                parts = [formula, -effect(used, known), effect(used, true), effect(side, known), -effect(side, true)]
                self.work.route(step, replace(total(parts), slips={}))
