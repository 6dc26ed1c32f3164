"""The force method: release the redundants, find what closes the gaps that this opens, and superpose."""

import math
from collections.abc import Callable

from ....notation.conventions import ACTION_KINDS
from ....notation.numbers import counted, listed
from ....notation.printing import name_to_latex, to_latex
from ....notation.units import FORCE, MOMENT, Dimension
from ...indeterminate.releases import Release, release_named, releases_at
from ...indeterminate.skeleton import Skeleton
from ...model import Member, Structure
from ..calculation import Unsuited, Wanted
from ..cuts import ACTION_WORDS, Section, section_at
from ..deflection.drawings import CaseDiagram
from ..peaks import PEAKS, Peaks
from ..profiles import Stretch, marched
from ..sketches import ActionDiagram, Overlay
from ..terms import ZERO, Term, constant, given, signed, sqrt, total, variable
from ..working import Working
from . import slips
from .actions import PLACES
from .flexibilities import Flexibilities, Pair
from .frame_loads import FrameLoads, factor
from .linear import Equations, Linear, unshown
from .primary import LoadCase, Primary, is_pushed, is_truss

_MOST_DRAWN = 3


def usual(structure: Structure) -> list[str]:
    holds = (release for support in structure.supports.values() for release in releases_at(support))
    reactions = [
        f"R{axis}({own.name})" for own in holds for axis, part in zip("xym", own.direction, strict=True) if part
    ]
    is_beam = len({y for _, y in structure.nodes.values()}) == 1
    reactions = [query for query in dict.fromkeys(reactions) if not (is_beam and query.startswith("Rx"))]
    return reactions + [f"N({name})" for name, member in structure.members.items() if member.is_bar]


def _words(release: Release) -> str:
    if not release.direction:
        return f"the force in {release.name}"
    kinds = {"x": "horizontal reaction", "y": "vertical reaction", "r": "reaction moment"}
    return f"the {kinds[release.word[-1]] if release.word != release.name else 'reaction'} at {release.name}"


class ForceMethod:
    """By least work if it `is_energy`, and otherwise by consistent deformation. The two come to the same equations."""

    def __init__(self, work: Working, is_energy: bool) -> None:
        self.work, self.structure, self.is_energy = work, work.structure, is_energy
        self.primary = Primary(work)
        self.redundants = self.primary.redundants
        self.symbols = ["X" + f"_{i + 1}" * bool(self.redundants[1:]) for i in range(len(self.redundants))]
        self._found: dict[object, Term] = {}
        self._has_begun = False
        self._introduce()
        self.sums = Flexibilities(work, self.primary, is_energy)
        self.sums.add_up()
        self.values = self._solve()

    def _way(self, release: Release) -> str:
        if not release.direction or release.word == release.name:
            return "in tension" if not release.direction else "pushing on the structure"
        return {"x": "to the right", "y": "upward", "r": self.work.conventions.rotation}[release.word[-1]]

    def _introduce(self) -> None:
        work, primary, bends = self.work, self.primary, not is_truss(self.structure)
        work.heading("The released structure")
        if primary.slack:
            work.say("The beam does not stretch, so its horizontal reactions do not bend it: one of them is enough.")
        taken = [
            f"${name_to_latex(s)}$ for {_words(own)}, positive {self._way(own)}"
            for s, own in zip(self.symbols, self.redundants, strict=True)
        ]
        work.say(
            f"There {'are' if taken[1:] else 'is'} {counted(len(taken), 'redundant')}. Write {'; and '.join(taken)}. Release {'them' if taken[1:] else 'it'}, and what is left is determinate."
        )
        work.draw(Overlay("The released structure", primary.structure))
        big, small = ("M", "m") if bends else ("N", "n")
        work.say(
            f"By statics, find ${big}_0$ under the loads, and ${small}$ under a unit of {'each' if taken[1:] else 'the'} redundant alone."
        )
        captions = ["under the loads", *(f"under a unit of {_words(own)}" for own in self.redundants)]
        for caption, case in list(zip(captions, (primary.loaded, *primary.units), strict=True))[: 1 + _MOST_DRAWN]:
            if any(s.N or s.V or s.M or s.q for own in case.stretches.values() for s in own):
                work.say(f"The released structure {caption}:")
                work.draw(CaseDiagram(f"The released structure {caption}", case.structure, "M" if bends else "N"))
        work.heading("Least work" if self.is_energy else "Movements")
        released = listed(map(_words, self.redundants))
        work.hint(f"Release {released}. Solve what is left under the loads, and again under a unit of each redundant.")
        if not self.is_energy:
            work.say("Find each movement by virtual work, with a unit of the redundant as the virtual load.")
            work.hint(
                "The redundants must close the gaps that the loads open: $\\Delta + fX$ is the support's own movement, if any."
            )
            return
        energy, over = (
            (r"\Sigma\int\frac{M^2}{2EI}\,dx", r"\Sigma\int\frac{(M_0 + mX)\,m}{EI}\,dx")
            if bends
            else (r"\Sigma\frac{N^2 L}{2EA}", r"\Sigma\frac{(N_0 + nX)\,n L}{EA}")
        )
        general = rf"U = {energy},\quad \frac{{\partial U}}{{\partial X}} = {over} = \Delta + fX"
        work.relation(
            f"In the real structure ${big} = {big}_0 + {small}X$, with a term for each redundant, so that "
            f"$\\partial {big}/\\partial X = {small}$. Differentiate the strain energy, and gather the terms.",
            general,
        )
        work.hint(f"The strain energy is least when ${over} = 0$, apart from any heat, lack of fit or settlement.")

    def _coefficient(self, i: int, j: int) -> Term:
        term = self.sums.found[min(i, j), max(i, j)]
        return term if i == j else term.slipping(slips.CROSS_TERMS, 0)

    def _solve(self) -> list[Term]:
        work, sums, equations = self.work, self.sums, Equations(self.work, self.symbols)
        work.heading("The redundants" if self.symbols[1:] else "The redundant")
        unknowns = {symbol: variable(symbol, 1.0) for symbol in self.symbols}
        for i, release in enumerate(self.redundants):
            if not sums.found[i, i].value:
                raise Unsuited(f"Nothing is strained by {_words(release)}, so no movement can fix it.", "Give EA.")
            row = Linear(
                sums.found[i, None], {symbol: self._coefficient(i, j) for j, symbol in enumerate(self.symbols)}
            )
            settled = release.settlement(self.structure) * sums.senses[i]
            move = signed("s", settled) if settled else ZERO
            place = f"{release.name} {'turn' if release.turns else 'move'}" if release.direction else ""
            purpose = (
                f"The support does not let {place} that way." if place else f"The cut in {release.name} must close."
            )
            purpose = f"The support makes {place} by $s$, and by no more." if settled else purpose
            if self.is_energy:
                slope = rf"$\partial U/\partial {name_to_latex(self.symbols[i])}$"
                purpose = (
                    f"By Castigliano's theorem, {slope} is the support's movement $s$."
                    if settled
                    else f"Set {slope} to zero."
                )
            equations.add(
                Linear(row.rest - move, row.shares),
                purpose,
                f"{to_latex(row.at(unknowns).shown)} = {to_latex(move.shown)}",
            )
        return list(equations.solve([MOMENT if release.turns else FORCE for release in self.redundants]).values())

    def _superposed(self, symbol: str, dimension: Dimension, what: str, sign: int, parts: list[Term]) -> Term:
        """`parts` are the solver's values under the loads, and under a unit of each redundant. The result is times `sign`."""
        first, *units = parts
        pairs = [(unit, value) for unit, value in zip(units, self.values, strict=True) if unit.value]
        terms = [unit * value for unit, value in pairs]
        if not first.value and len(pairs) == 1 and math.isclose(abs(pairs[0][0].value), 1):
            return pairs[0][1] * (round(pairs[0][0].value) * sign)
        if not terms and not first.value:
            return ZERO
        if not self._has_begun:
            self._has_begun = True
            self.work.heading("Superposition")
            self.work.say(
                "Each value is that in the released structure, and that for a unit of each redundant times the redundant."
            )
        whole = sum(
            (term.slipping(slips.NOT_SUPERPOSED, 0) * sign for term in terms), first * sign if first.value else ZERO
        )
        return self.work.step(self.work.unique(symbol), dimension, f"Find {what}.", whole)

    def _parts(self, letter: str, value: Callable[[LoadCase], float]) -> list[Term]:
        sums, numbers = self.sums, (None, *range(len(self.redundants)))
        sizes = {n: value(sums.case(n)) * sums.sense(n) for n in numbers}
        return [
            signed((letter if n is None else letter.lower()) + sums.mark(n), size) if size else ZERO
            for n, size in sizes.items()
        ]

    def reaction(self, hold: Release) -> Term:
        """In the solver's signs."""
        if hold not in self._found:
            sign = self.work.conventions.sign("rotation") if hold.turns else 1
            symbol = f"M_R{hold.name}" if hold.turns else hold.word if hold.word != hold.name else f"R_{hold.name}"
            parts = self._parts("R", lambda case: case.reaction(hold))
            self._found[hold] = (
                self._superposed(symbol, MOMENT if hold.turns else FORCE, _words(hold), sign, parts) * sign
            )
        return self._found[hold]

    def action(self, section: Section, action: str) -> Term:
        """In the course's signs."""
        member, sign = self.structure.members[section.member], self.work.conventions.sign(ACTION_KINDS[action])
        parts = self._parts(action, lambda case: case.action(section, action))
        key = (
            action,
            member.name if member.is_bar else member.axis.point(section.at),
            *(round(p.value, 9) for p in parts),
        )
        if key not in self._found:
            place = self.work.words.place(member.name, section.at)
            symbol, what = (
                action + f"_{place}" * (" " not in place),
                f"the {ACTION_WORDS[action]} in {member.name} at {place}",
            )
            if member.is_bar:
                numbers = (None, *range(len(self.redundants)))
                parts = [
                    unshown(self.sums.bar_force(member, n) * sign, ("N" if n is None else "n") + self.sums.mark(n))
                    * sign
                    for n in numbers
                ]
                symbol, what = f"N_{member.name}", f"the force in {member.name}"
            self._found[key] = self._superposed(symbol, MOMENT if action == "M" else FORCE, what, sign, parts)
        return self._found[key]

    def _march(self, member: Member) -> list[Stretch]:
        section, shares = (
            Section(member.name, 0.0, True),
            [1.0, *(x.value * s for x, s in zip(self.values, self.sums.senses, strict=True))],
        )
        cases = list(zip((self.primary.loaded, *self.primary.units), shares, strict=True))
        return marched(
            self.structure,
            member,
            [total(constant(case.action(section, action) * share) for case, share in cases).value for action in "NVM"],
        )

    def _support(self, function: str, node: str) -> Term:
        support = self.structure.supports.get(node)
        holds = [hold for hold in (releases_at(support) if support else ()) if hold.turns == (function == "Rm")]
        if function == "R":
            term = sqrt(total(self.reaction(hold) ** 2 for hold in holds))
            return self.work.step(
                self.work.unique(f"R_{node}"), FORCE, f"Find the size of the reaction at {node}.", term
            )
        shares = ((hold, hold.direction["xym".index(function[1])]) for hold in holds)
        return total(self.reaction(hold) * factor(share) for hold, share in shares if share)

    def _movement(self, wanted: Wanted) -> Term:
        sums, count = self.sums, 1 if wanted.function.endswith("gap") else 2
        numbers = [self.redundants.index(release_named(self.structure, str(word))) for word in wanted.arguments[:count]]
        pair: Pair = (min(numbers), max(numbers) if numbers[1:] else None)
        term, is_scaled, EI = sums.found[pair], wanted.function.startswith("EI"), given("EI", sums.EI)
        if is_scaled and sums.is_real:
            term = sums.scaled.get(pair) or self.work.step(
                f"EI {sums.symbol(pair)}", sums.dimension(pair, True), "Multiply by $EI$.", EI * term
            )
        elif not is_scaled and not sums.is_real:
            term = self.work.step(
                sums.symbol(pair), sums.dimension(pair, False), "Divide by $EI$.", term / EI, also=sums.small(pair)
            )
        return term * sums.sense(*numbers)

    def answer(self) -> None:
        work, structure = self.work, self.structure
        for wanted in work.open("gap", "EIgap", "flexibility", "EIflexibility"):
            work.answer(wanted, self._movement(wanted))
        for wanted in work.open("N_released", "N_per_redundant"):
            bar, word = map(str, wanted.arguments[:2])
            number = None if wanted.function == "N_released" else self.redundants.index(release_named(structure, word))
            work.answer(wanted, self.sums.bar_force(structure.members[bar], number))
        # Where several supports share a push along a beam that cannot stretch, bending does not say how.
        unknown = ("Rx", "R", "N") if self.primary.slack and is_pushed(structure) else ()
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
                side = (member := structure.members[str(name)]).ends.index(str(at))
                moment = self.action(section_at(structure, member.name, member.axis.reach * side), "M")
                work.answer(wanted, moment * (work.conventions.sign("moment") * (2 * side - 1)))
            elif isinstance(at, float | int):
                section = section_at(structure, str(name), at, wanted.arguments[-1])
                work.answer(wanted, self.action(section, function) * work.conventions.sign(ACTION_KINDS[function]))

    def _check(self) -> None:
        work = self.work
        if is_truss(self.structure):
            self._check_a_joint()
            return
        frame = Skeleton(self.structure)
        loads = FrameLoads(frame)
        acting = [load for node in frame.ends_at for load in loads.on_joint(node)]
        acting += [load for span in frame.all_spans for load in loads.on_span(span)]
        terms = [self._support("Ry", node) for node in self.structure.supports] + [
            load.along((0.0, 1.0)) for load in acting
        ]
        term = total(term for term in terms if term.value)
        work.at_end(lambda: work.check("The vertical forces on the whole structure must balance.", r"\Sigma F_y", term))

    def _check_a_joint(self) -> None:
        """One that the first redundant reaches, with as few bars as may be."""
        work, structure, sign = self.work, self.structure, self.work.conventions.sign("axial")
        node = min(
            (load.node for load in self.redundants[0].unit_loads(structure)),
            key=lambda n: (n in structure.supports, len(structure.members_at(n))),
        )
        terms = [load.along((0.0, 1.0)) for load in FrameLoads(Skeleton(structure)).on_joint(node)] + [
            self._support("Ry", node)
        ]
        for bar in structure.members_at(node):
            if rise := bar.axis.tangent(0.0)[1] * (1 - 2 * bar.ends.index(node)):
                terms.append(self.action(Section(bar.name, 0.0, True), "N") * factor(rise * sign))
        term = total(term for term in terms if term.value)
        work.at_end(lambda: work.check(f"The vertical forces on the joint {node} must balance.", r"\Sigma F_y", term))

    def finish(self) -> None:
        self.answer()
        self._check()
        is_beam = len({y for _, y in self.structure.nodes.values()}) == 1
        self.work.heading("Diagrams" if is_beam else "Diagram")
        for action in ("N",) if is_truss(self.structure) else ("V", "M") if is_beam else ("M",):
            self.work.draw(ActionDiagram(action))
