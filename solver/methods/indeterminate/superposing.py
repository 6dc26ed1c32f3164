"""The last stage of the force method: each force is the released structure's, and what the redundants add."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace

from ....notation.conventions import ACTION_KINDS
from ....notation.units import FORCE, MOMENT, Dimension
from ...indeterminate.releases import Release, releases_at
from ...indeterminate.skeleton import Skeleton
from ...model import Member
from ..calculation import Wanted
from ..cuts import ACTION_WORDS, Cuts, Section, section_at
from ..kinds import is_pushed, is_truss
from ..peaks import PEAKS, Peaks
from ..profiles import Stretch, marched
from ..terms import ZERO, Term, constant, given, sqrt, total, unspelt
from ..writing import the_point
from . import slips
from .actions import PLACES
from .frame_loads import FrameLoads, factor
from .primary import LoadCase, words_for
from .virtual_sums import VirtualSums

_UP = (0.0, 1.0)


class Superposing:
    """`values` are the redundants."""

    def __init__(self, sums: VirtualSums, values: Sequence[Term]) -> None:
        self.sums, self.values, self.work, self.structure = sums, values, sums.work, sums.structure
        self._found: dict[object, Term] = {}
        self._has_begun = False

    def _added(self, symbol: str, dimension: Dimension, what: str, parts: Sequence[Term]) -> Term:
        """`parts` are its values under the loads, and under a unit of each redundant."""
        first, *units = parts
        pairs = [(unit, value) for unit, value in zip(units, self.values, strict=True) if unit.value]
        if not first.value and len(pairs) <= 1 and all(math.isclose(abs(unit.value), 1) for unit, _ in pairs):
            return total(value * round(unit.value) for unit, value in pairs)
        if not self._has_begun:
            self._has_begun = True
            self.work.heading("Superposition")
            self.work.say(
                "To a value under the loads, add that under a unit of each redundant times the redundant. "
                "The first is $M_0$, $V_0$, $N_0$ or, for a reaction, $R_0$. The second has the small letter."
            )
        terms = ((unit * value).slipping(slips.NOT_SUPERPOSED, 0) for unit, value in pairs)
        return self.work.step(
            self.work.unique(symbol), dimension, f"Find {what}.", sum(terms, first if first.value else ZERO)
        )

    def _symbol(self, letter: str, number: int | None) -> str:
        return (letter if number is None else letter.lower()) + self.sums.mark(number)

    def _parts(self, letter: str, sign: int, value: Callable[[LoadCase], float]) -> list[Term]:
        sizes = {number: value(self.sums.case(number)) * self.sums.sense(number) * sign for number in self.sums.cases}
        return [given(self._symbol(letter, number), size) if size else ZERO for number, size in sizes.items()]

    def reaction(self, hold: Release) -> Term:
        """In the solver's signs."""
        sign = self.work.conventions.sign("rotation") if hold.turns else 1
        if hold not in self._found:
            symbol = f"M_R{hold.name}" if hold.turns else hold.word if hold.word != hold.name else f"R_{hold.name}"
            parts = self._parts("R", sign, lambda case: case.reaction(hold))
            self._found[hold] = self._added(symbol, MOMENT if hold.turns else FORCE, words_for(hold), parts)
        return self._found[hold] * sign

    def _bar_force(self, bar: Member) -> Term:
        if bar.name not in self._found:
            sign = self.work.conventions.sign("axial")
            parts = [unspelt(self.sums.bar_force(bar, n) * sign, self._symbol("N", n)) for n in self.sums.cases]
            self._found[bar.name] = self._added(f"N_{bar.name}", FORCE, f"the force in {bar.name}", parts)
        return self._found[bar.name]

    def action(self, section: Section, action: str) -> Term:
        """In the course's signs."""
        member, sign = self.structure.members[section.member], self.work.conventions.sign(ACTION_KINDS[action])
        if member.is_bar:
            return self._bar_force(member) if action == "N" else ZERO
        parts = self._parts(action, sign, lambda case: case.action(section, action))
        # Where nothing jumps, the two sides of a place are one step.
        key = (action, member.axis.point(section.at), *(round(part.value, 9) for part in parts))
        if key not in self._found:
            place, dimension = self.work.words.place(member.name, section.at), MOMENT if action == "M" else FORCE
            sides = [
                [case.action(replace(section, after=after), action) for case in map(self.sums.case, self.sums.cases)]
                for after in (False, True)
            ]
            jumps = not all(math.isclose(a, b, abs_tol=1e-9) for a, b in zip(*sides, strict=True))
            where = f"just {Cuts.beside(member, section.after)}" if jumps else "at"
            what = f"the {ACTION_WORDS[action]} in {member.name}, {where} {the_point(place)}"
            self._found[key] = self._added(action + f"_{place}" * (" " not in place), dimension, what, parts)
        return self._found[key]

    def _march(self, member: Member) -> list[Stretch]:
        sums, section = self.sums, Section(member.name, 0.0, True)
        shares = {None: 1.0} | {number: self.values[number].value * sums.sense(number) for number in sums.units}
        parts = ([sums.case(n).action(section, action) * share for n, share in shares.items()] for action in "NVM")
        return marched(self.structure, member, [total(map(constant, own)).value for own in parts])

    def _support(self, function: str, node: str) -> Term:
        support = self.structure.supports.get(node)
        holds = [hold for hold in (releases_at(support) if support else ()) if hold.turns == (function == "Rm")]
        if function == "R":
            term, purpose = (
                sqrt(total(self.reaction(hold) ** 2 for hold in holds)),
                f"Find the size of the reaction at {node}.",
            )
            return self.work.step(self.work.unique(f"R_{node}"), FORCE, purpose, term)
        shares = ((hold, hold.direction["xym".index(function[1])]) for hold in holds)
        return total(factor(share) * self.reaction(hold) for hold, share in shares if share)

    def answer(self) -> None:
        work, structure = self.work, self.structure
        # Where several supports share a push along a beam that cannot stretch, bending does not say how.
        unknown = ("Rx", "R", "N") if self.sums.primary.slack and is_pushed(structure) else ()
        peaks = Peaks(work, self.action, self._march)
        for wanted in work.open("Rx", "Ry", "Rm", "R", "N", "V", "M", "Mend", *PEAKS, *PLACES):
            function, (name, at, *_) = wanted.function, (*wanted.arguments, 0.0, 0.0)
            if function in (*unknown, "Nmax", "Nmin"):
                continue
            if function in (*PEAKS, *PLACES):
                peaks.answer(wanted)
            elif function[0] == "R":
                work.answer(wanted, self._support(function, str(name)))
            elif function == "Mend":
                member = structure.members[str(name)]
                side = member.ends.index(str(at))
                moment = self.action(section_at(structure, member.name, member.axis.reach * side), "M")
                work.answer(wanted, moment * (work.conventions.sign("moment") * (2 * side - 1)))
            elif isinstance(at, float | int):
                section = section_at(structure, str(name), at, wanted.arguments[-1])
                work.answer(wanted, self.action(section, function) * work.conventions.sign(ACTION_KINDS[function]))
        asked = [wanted.function for wanted in work.wanted]
        if "V" in asked and "M" in asked and "Mmax" not in asked:
            self._find_peaks(peaks)

    def _find_peaks(self, peaks: Peaks) -> None:
        """A diagram needs its turning points as well as its ends."""
        for name in (name for name, member in self.structure.members.items() if not member.is_bar):
            wanted = Wanted("Mmax", (name,))
            stretches = peaks.stretches(wanted)
            inner = [s.value("M", u) for s in stretches for u in s.turning_points("M")]
            ends = [s.value("M", u) for s in stretches for u in (0.0, s.length)]
            if inner and max(inner) > max(ends):
                peaks.answer(wanted)
                del self.work.answers[wanted]

    def _on_a_joint(self, loads: FrameLoads) -> tuple[str, list[Term]]:
        """One that the first redundant reaches, with as few bars as may be."""
        structure, sign = self.structure, self.work.conventions.sign("axial")
        reached = (load.node for load in self.sums.redundants[0].unit_loads(structure))
        node = min(reached, key=lambda node: (node in structure.supports, len(structure.members_at(node))))
        terms = [*(load.along(_UP) for load in loads.on_joint(node)), self._support("Ry", node)]
        for bar in structure.members_at(node):
            if rise := bar.axis.tangent(0.0)[1] * (1 - 2 * bar.ends.index(node)):
                terms.append(factor(rise * sign) * self._bar_force(bar))
        return f"the joint {node}", terms

    def check(self) -> None:
        frame = Skeleton(self.structure)
        loads = FrameLoads(frame)
        if is_truss(self.structure):
            body, terms = self._on_a_joint(loads)
        else:
            acting = [load for node in frame.ends_at for load in loads.on_joint(node)]
            acting += [load for span in frame.all_spans for load in loads.on_span(span)]
            body, terms = "the whole structure", [self._support("Ry", node) for node in self.structure.supports]
            terms += [load.along(_UP) for load in acting]
        purpose, term = f"The vertical forces on {body} must balance.", total(term for term in terms if term.value)
        self.work.at_end(lambda: self.work.check(purpose, r"\Sigma F_y", term))
