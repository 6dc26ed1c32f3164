"""The gaps and flexibility coefficients of a released structure, by virtual work, with the tables that give them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from numpy.polynomial import polynomial as polynomials

from ....notation.printing import name_to_latex
from ....notation.units import ANGLE, FORCE, LENGTH, MOMENT, NUMBER, RIGIDITY, Dimension
from ...elastic.cases import least_EI
from ...elements import free_strain
from ...indeterminate.releases import Release, releases_at
from ...model import Heat, Member, Misfit
from ..cuts import Section
from ..deflection.writing import cell, column, polynomial, small_unit
from ..profiles import Stretch
from ..terms import ZERO, Term, constant, given, signed, total
from ..working import Working
from . import slips
from .linear import unshown
from .primary import LoadCase, Primary

# The number of a redundant, and that of another or None for the loads.
Pair = tuple[int, int | None]


@dataclass(frozen=True)
class _Sum:
    """What one kind of strain adds to a pair's movement. `equation` is LaTeX."""

    equation: str
    term: Term


def _coefficients(case: LoadCase, stretch: Stretch, action: str) -> list[float]:
    """Of a polynomial in the distance past the start of a stretch."""
    section = Section(stretch.member, stretch.start, True)
    own, first = case.stretch_at(section), case.action(section, action)
    return (
        [first, case.action(section, "V"), own.q / 2, own.slope / 6]
        if action == "M"
        else [first, -own.p, -own.p_slope / 2]
    )


def _integral(first: Sequence[float], second: Sequence[float], length: float) -> float:
    return float(polynomials.polyval(length, polynomials.polyint(polynomials.polymul(first, second))))


class Flexibilities:
    """A redundant moment is in the course's sense of rotation, which is `senses` times the solver's.

    Unless some strain `is_real`, in that it does not go as 1/EI, every movement is EI times its value.
    """

    def __init__(self, work: Working, primary: Primary, is_energy: bool) -> None:
        self.work, self.primary, self.structure, self._is_energy = work, primary, work.structure, is_energy
        self.redundants, count = primary.redundants, len(primary.redundants)
        self.senses = [work.conventions.sign("rotation") if release.turns else 1 for release in self.redundants]
        self.pairs: list[Pair] = [(i, j) for j in (None, *range(count)) for i in range(count if j is None else j + 1)]
        self.EI = least_EI(self.structure)
        self.bar_forces: dict[tuple[str, int | None], Term] = {}
        self._bending = self._bend()
        self._others = [*self._stretch(), *self._give()]
        self.is_real = bool(self._others) or any(own.settlement(self.structure) for own in self.redundants)
        self.found: dict[Pair, Term] = {}
        self.scaled: dict[Pair, Term] = {}

    def case(self, number: int | None) -> LoadCase:
        return self.primary.loaded if number is None else self.primary.units[number]

    def sense(self, *numbers: int | None) -> int:
        return -1 if sum(self.senses[n] < 0 for n in numbers if n is not None) % 2 else 1

    def mark(self, number: int | None) -> str:
        """The subscript of a load case."""
        return "_0" if number is None else f"_{number + 1}" * (len(self.redundants) > 1)

    def _letters(self, pair: Pair, small: str) -> str:
        first, second = ((small.upper() if n is None else small) + self.mark(n) for n in pair)
        return f"{first}^2" if first == second else f"{first} {second}"

    def symbol(self, pair: Pair) -> str:
        i, j = pair
        return ("Delta" if j is None else "f") + (f"_{i + 1}{'' if j is None else j + 1}" * (len(self.redundants) > 1))

    def dimension(self, pair: Pair, is_scaled: bool) -> Dimension:
        i, j = pair
        own = (NUMBER if is_scaled else ANGLE) if self.redundants[i].turns else LENGTH
        own = own if j is None else own.times(MOMENT if self.redundants[j].turns else FORCE, -1)
        return own.times(RIGIDITY) if is_scaled else own

    def _stretch_name(self, stretch: Stretch) -> str:
        member, words = self.structure.members[stretch.member], self.work.words
        letters = [words.letter(member.axis.point(at)) for at in (stretch.start, stretch.end)]
        return (
            "".join(map(str, letters))
            if all(letters)
            else f"{member.name}, from {words.place(member.name, stretch.start).removesuffix(f' from {member.ends[0]}')}"
        )

    def _bend(self) -> dict[Pair, _Sum]:
        work, members, sign = self.work, self.structure.members, self.work.conventions.sign("moment")
        numbers, rows, parts = (None, *range(len(self.redundants))), [], list[list[float]]()
        for stretch in (
            s for name, own in self.primary.loaded.stretches.items() if not members[name].is_bar for s in own
        ):
            own = {n: [c * self.sense(n) for c in _coefficients(self.case(n), stretch, "M")] for n in numbers}
            if not any(any(own[n]) for n in numbers[1:]):
                continue
            ratio = members[stretch.member].EI / self.EI
            parts.append([_integral(own[i], own[j], stretch.length) / ratio for i, j in self.pairs])
            formulas = (f"${polynomial(work, [c * sign for c in own[n]], MOMENT)}$" for n in numbers)
            rows.append(
                (self._stretch_name(stretch), cell(work, stretch.length, LENGTH), *formulas, cell(work, ratio, NUMBER))
            )
        if not rows:
            return {}
        is_stepped = any(row[-1] != "1" for row in rows)
        over = "/k" * is_stepped
        work.say(
            "Write each moment along each stretch, with $x$ measured from the start of that stretch."
            + " Its flexural rigidity is $k$ times the least, $EI$." * is_stepped
            + " A stretch that no redundant bends adds nothing."
            * (
                len(rows)
                < sum(len(own) for name, own in self.primary.loaded.stretches.items() if not members[name].is_bar)
            )
        )
        headings = (
            "Stretch",
            column(work, "Length", LENGTH),
            "$M_0$",
            *(f"$m{self.mark(n)}$" for n in numbers[1:]),
            "$k$",
        )
        work.table(headings[: None if is_stepped else -1], (row[: None if is_stepped else -1] for row in rows))
        return {
            pair: _Sum(
                rf"\Sigma\int ({self._letters(pair, 'm')}{over})\,dx"
                if over
                else rf"\Sigma\int {self._letters(pair, 'm')}\,dx",
                sum((constant(row[index]) for row in parts if row[index]), ZERO),
            )
            for index, pair in enumerate(self.pairs)
        }

    def bar_force(self, member: Member, number: int | None) -> Term:
        """The mean tension along a member in one case."""
        if (member.name, number) not in self.bar_forces:
            own = self.primary.loaded.stretches[member.name]
            mean = (
                sum(_integral(_coefficients(self.case(number), s, "N"), [1.0], s.length) for s in own)
                / member.axis.reach
            )
            force = given("N", mean * self.sense(number))
            self.bar_forces[member.name, number] = self.work.step("N", NUMBER, None, force) if mean else ZERO
        return self.bar_forces[member.name, number]

    def _axial_work(self, member: Member, pair: Pair) -> Term:
        first, second = (self.bar_force(member, number) for number in pair)
        if first is ZERO or second is ZERO or not member.EA:
            return ZERO
        term = first * second * given("L", member.axis.reach) / given("EA", member.EA)
        return term.slipping(slips.CUT_BAR, 0) if Release(member.name) in self.redundants else term

    def _stretch(self) -> Iterator[dict[Pair, _Sum]]:
        work, structure, sign = self.work, self.structure, self.work.conventions.sign("axial")
        numbers = (None, *range(len(self.redundants)))
        members = [
            m for m in structure.members.values() if m.EA and any(self.bar_force(m, n).value for n in numbers[1:])
        ]
        if members:
            small, length = small_unit(work), work.units.of(LENGTH)
            works = {member.name: [self._axial_work(member, pair) for pair in self.pairs] for member in members}
            sums = [total(own[index] for own in works.values()) for index in range(len(self.pairs))]

            def in_small(terms: Sequence[Term]) -> list[str]:
                return [cell(work, term.value * length.size / small.size, NUMBER) for term in terms]

            rows = [
                (
                    m.name,
                    cell(work, m.axis.reach, LENGTH),
                    cell(work, m.EA or 0.0, FORCE),
                    *(cell(work, self.bar_force(m, n).value * sign, NUMBER) for n in numbers),
                    *in_small(works[m.name]),
                )
                for m in members
            ]
            idle = len(members) < sum(bool(member.EA) for member in structure.members.values())
            work.say(
                f"List the axial forces, with {work.conventions.axial} positive, and their products. Those with $N_0$ are "
                f"in {small.symbol}, and the others in {small.symbol} for each unit of a redundant."
                + " A member that no redundant loads adds nothing, and is left out."
                * idle
            )
            headings = [column(work, "$L$", LENGTH), column(work, "$EA$", FORCE), column(work, "$N_0$", FORCE)]
            headings += [f"$n{self.mark(n)}$" for n in numbers[1:]] + [
                rf"$\frac{{{self._letters(pair, 'n')} L}}{{EA}}$" for pair in self.pairs
            ]
            work.table(
                ("", *headings),
                [*rows, ("**Sum**", *[""] * (2 + len(numbers)), *(f"**{text}**" for text in in_small(sums)))],
            )
            yield {
                pair: _Sum(rf"\Sigma\frac{{{self._letters(pair, 'n')} L}}{{EA}}", work.step("s", NUMBER, None, whole))
                for pair, whole in zip(self.pairs, sums, strict=True)
            }
        excesses: dict[str, Term] = {}
        for name, member in structure.members.items():
            strains = [load for load in structure.loads if isinstance(load, Heat | Misfit) and load.member == name]
            if free_strain(strains, member.axis.reach):
                L = given("L", member.axis.reach)
                changes = (
                    given("alpha", x.alpha) * signed("Delta T", x.dT) * L
                    if isinstance(x, Heat)
                    else signed("e", x.excess)
                    for x in strains
                )
                purpose = f"With no force in it, {name} would be too long by $e$."
                excesses[name] = work.step(f"e_{name}", LENGTH, purpose, total(changes), also="mm")
        if excesses:
            found = {}
            for i in range(len(self.redundants)):
                terms = (self.bar_force(structure.members[name], i) * excess for name, excess in excesses.items())
                found[i, None] = _Sum(rf"\Sigma n{self.mark(i)} e", total(term for term in terms if term.value))
            yield found

    def _give(self) -> Iterator[dict[Pair, _Sum]]:
        """What springs and the movement of the supports that are left add."""
        structure = self.structure
        holds = [release for support in structure.supports.values() for release in releases_at(support)]

        def reaction(hold: Release, number: int | None) -> Term:
            return signed("r", self.case(number).reaction(hold) * self.sense(number))

        if springs := [hold for hold in holds if hold.flexibility]:
            self.work.say(
                "A spring of stiffness $k_s$ gives way under its reaction: $R_0$ from the loads, and $r$ from a unit redundant."
            )
            works = {
                (i, j): [reaction(s, i) * reaction(s, j) / given("k", 1 / s.flexibility) for s in springs]
                for i, j in self.pairs
            }
            yield {
                pair: _Sum(rf"\Sigma\frac{{{self._letters(pair, 'r')}}}{{k_s}}", total(t for t in own if t.value))
                for pair, own in works.items()
            }
        if moved := [hold for hold in holds if hold not in self.redundants and hold.settlement(structure)]:
            self.work.say(
                "A support that is left in place moves the released structure as a rigid body. That adds $-rs$, where $s$ "
                "is its movement, and $r$ is its reaction that way under a unit redundant."
            )
            found = {}
            for i in range(len(self.redundants)):
                ways = (self.work.conventions.sign("rotation") if hold.turns else 1 for hold in moved)
                terms = (
                    -constant(reaction(hold, i).value * way) * constant(hold.settlement(structure) * way)
                    for hold, way in zip(moved, ways, strict=True)
                )
                found[i, None] = _Sum(rf"\Sigma(-r{self.mark(i)} s)", total(term for term in terms if term.value))
            yield found

    def _purpose(self, pair: Pair) -> str:
        i, j = pair
        if self._is_energy:
            return "" if pair != self.pairs[0] else "Work out those sums."
        own, other = (f"$X{self.mark(n)}$" for n in pair)
        return (
            f"Find how far the loads move the released structure along {own}."
            if j is None
            else f"Find how far a unit of {other} moves it along {own if i != j else 'the same line'}."
        )

    def add_up(self) -> None:
        work = self.work
        for pair in self.pairs:
            symbol, purpose = self.symbol(pair), self._purpose(pair)
            parts = [own[pair] for own in self._others if pair in own]
            if bending := self._bending.get(pair):
                own = f"EI {symbol.replace('_', '′_') if '_' in symbol else symbol + '′'}" if parts else f"EI {symbol}"
                equation = f"{name_to_latex(own)} = {bending.equation}"
                scaled = work.step(own, self.dimension(pair, True), purpose, bending.term, equation)
                self.scaled |= {} if parts else {pair: scaled}
                if not self.is_real:
                    self.found[pair] = scaled
                    continue
                parts.insert(0, _Sum(rf"\frac{{{name_to_latex(own)}}}{{EI}}", scaled / given("EI", self.EI)))
                purpose = ""
            equation = f"{name_to_latex(symbol)} = {' + '.join(part.equation for part in parts) or 0}"
            term = sum((part.term for part in parts if part.term.value), ZERO)
            self.found[pair] = work.step(
                symbol, self.dimension(pair, False), purpose, unshown(term, symbol), equation, also=self.small(pair)
            )

    def small(self, pair: Pair) -> str:
        i, j = pair
        own = "mrad" if self.redundants[i].turns else "mm"
        return own if j is None else f"{own}/({'kN*m' if self.redundants[j].turns else 'kN'})"
