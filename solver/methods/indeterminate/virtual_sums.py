"""What each kind of strain adds to the movements of a released structure, with the tables that show it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from numpy.polynomial import polynomial as polynomials

from ....notation.units import FORCE, LENGTH, MOMENT, NUMBER
from ...elastic.cases import least_EI
from ...indeterminate.releases import Release, releases_at
from ...model import Heat, Member, Misfit, free_strain
from ..cuts import Section
from ..profiles import Stretch
from ..terms import ZERO, Term, constant, given, signed, total
from ..working import Working
from ..writing import cell, column, latex_of, polynomial, small_unit
from . import slips
from .primary import LoadCase, Primary, words_for

# A load case is the number of a redundant, or None for the loads. A pair moves the first under the second.
Pair = tuple[int, int | None]


@dataclass(frozen=True)
class Sum:
    """`equation` is LaTeX."""

    equation: str
    term: Term


def _coefficients(case: LoadCase, stretch: Stretch, action: str) -> list[float]:
    """Of a polynomial in the distance past the start of a stretch."""
    section = Section(stretch.member, stretch.start, True)
    own, first = case.stretch_at(section), case.action(section, action)
    if action == "N":
        return [first, -own.p, -own.p_slope / 2]
    return [first, case.action(section, "V"), own.q / 2, own.slope / 6]


def _integral(first: Sequence[float], second: Sequence[float], length: float) -> float:
    return float(polynomials.polyval(length, polynomials.polyint(polynomials.polymul(first, second))))


def _free_change(load: Heat | Misfit, length: float) -> Term:
    if isinstance(load, Misfit):
        return signed("e", load.excess)
    return given("alpha", load.alpha) * signed("Delta T", load.dT) * given("L", length)


class VirtualSums:
    """A redundant moment is in the course's sense of rotation. A kind of strain that is absent gives nothing."""

    def __init__(self, work: Working, primary: Primary) -> None:
        self.work, self.primary, self.structure = work, primary, work.structure
        self.redundants = primary.redundants
        self.units = range(len(self.redundants))
        self.cases = (None, *self.units)
        self.pairs: list[Pair] = [(i, j) for j in self.cases for i in self.units if j is None or i <= j]
        self._holds = [hold for support in self.structure.supports.values() for hold in releases_at(support)]
        self._bar_forces: dict[tuple[str, int | None], Term] = {}
        # What each stretch or bar adds to each pair, for the check. A stretch's is EI times that.
        self.bent: list[dict[Pair, float]] = []
        self.stretched: list[dict[Pair, float]] = []
        self.integrals: dict[Pair, list[str]] = {pair: [] for pair in self.pairs}

    def case(self, number: int | None) -> LoadCase:
        return self.primary.loaded if number is None else self.primary.units[number]

    def sense(self, *numbers: int | None) -> int:
        """What turns a product of these cases from the solver's signs into the course's."""
        turning = sum(number is not None and self.redundants[number].turns for number in numbers)
        return self.work.conventions.sign("rotation") if turning % 2 else 1

    def mark(self, number: int | None) -> str:
        """The subscript of a load case."""
        return "_0" if number is None else f"_{number + 1}" * (len(self.units) > 1)

    def _product(self, pair: Pair, letter: str) -> str:
        first, second = ((letter.upper() if number is None else letter) + self.mark(number) for number in pair)
        return f"{first}^2" if first == second else f"{first} {second}"

    def _name_of(self, stretch: Stretch) -> str:
        member, words = self.structure.members[stretch.member], self.work.words
        first, second = (words.letter(member.axis.point(at)) for at in (stretch.start, stretch.end))
        return (
            first + second
            if first and second
            else f"{member.name}, from {first or words.amount(stretch.start, LENGTH, 4)}"
        )

    def bending(self) -> Mapping[Pair, Sum]:
        """EI times its part."""
        work, members, sign = self.work, self.structure.members, self.work.conventions.sign("moment")
        stretches = [s for name, own in self.primary.loaded.stretches.items() if not members[name].is_bar for s in own]
        rows, parts = [], list[list[float]]()
        for stretch in stretches:
            own = {n: [c * self.sense(n) for c in _coefficients(self.case(n), stretch, "M")] for n in self.cases}
            if any(any(own[number]) for number in self.units):
                ratio = members[stretch.member].EI / least_EI(self.structure)
                parts.append([_integral(own[i], own[j], stretch.length) / ratio for i, j in self.pairs])
                self.bent.append(dict(zip(self.pairs, parts[-1], strict=True)))
                latex = {n: polynomial(work, [c * sign for c in own[n]], MOMENT) for n in self.cases}
                for i, j in (pair for pair, value in self.bent[-1].items() if value):
                    body = rf"\left({latex[i]}\right)" + ("^2" if i == j else rf"\left({latex[j]}\right)")
                    over = rf"\frac{{1}}{{{latex_of(work, ratio, NUMBER)}}}" * (ratio != 1)
                    self.integrals[i, j].append(
                        rf"{over}\int_0^{{{latex_of(work, stretch.length, LENGTH)}}} {body}\,dx"
                    )
                formulas = (f"${formula}$" for formula in latex.values())
                length = cell(work, stretch.length, LENGTH)
                rows.append((self._name_of(stretch), length, *formulas, cell(work, ratio, NUMBER)))
        if not rows:
            return {}
        is_stepped = any(row[-1] != "1" for row in rows)
        notes = ["Write each moment along each stretch, with $x$ measured from the start of that stretch."]
        notes += ["Its flexural rigidity is $k$ times the least, $EI$."] * is_stepped
        notes += ["A stretch that no redundant bends adds nothing."] * (len(rows) < len(stretches))
        work.say(" ".join(notes))
        headings = (
            "Stretch",
            column(work, "Length", LENGTH),
            "$M_0$",
            *(f"$m{self.mark(n)}$" for n in self.units),
            "$k$",
        )
        kept = slice(None if is_stepped else -1)
        work.table(headings[kept], (row[kept] for row in rows))
        form = r"\Sigma\int\frac{%s}{k}\,dx" if is_stepped else r"\Sigma\int %s\,dx"
        return {
            pair: Sum(form % self._product(pair, "m"), sum((constant(value) for value in values if value), ZERO))
            for pair, values in zip(self.pairs, zip(*parts, strict=True), strict=True)
        }

    def bar_force(self, member: Member, number: int | None) -> Term:
        """The mean tension along a member in one case."""
        if (key := (member.name, number)) not in self._bar_forces:
            stretches = self.primary.loaded.stretches[member.name]
            area = sum(_integral(_coefficients(self.case(number), s, "N"), [1.0], s.length) for s in stretches)
            force = given("N", area / member.axis.reach * self.sense(number))
            self._bar_forces[key] = self.work.step("N", NUMBER, None, force) if area else ZERO
        return self._bar_forces[key]

    def _axial_work(self, member: Member, pair: Pair) -> Term:
        first, second = (self.bar_force(member, number) for number in pair)
        if first is ZERO or second is ZERO or not member.EA:
            return ZERO
        term = first * second * given("L", member.axis.reach) / given("EA", member.EA)
        return term.slipping(slips.CUT_BAR, 0) if Release(member.name) in self.redundants else term

    def _tabulate(self, members: Sequence[Member], works: Sequence[Sequence[Term]]) -> None:
        """`works` has a row for each member, and then one of sums. Several redundants need two tables."""
        work, sign, small = self.work, self.work.conventions.sign("axial"), small_unit(self.work)
        scale, names = work.units.of(LENGTH).size / small.size, [*(member.name for member in members), "**Sum**"]
        first = [column(work, "$L$", LENGTH), column(work, "$EA$", FORCE), column(work, "$N_0$", FORCE)]
        first += [f"$n{self.mark(number)}$" for number in self.units]
        second = [f"${self._product(pair, 'n')} L/EA$" for pair in self.pairs]
        forces = [
            (m.axis.reach, m.EA or 0.0, *(self.bar_force(m, n).value * sign for n in self.cases)) for m in members
        ]
        left = [*([cell(work, value, NUMBER) for value in row] for row in forces), [""] * len(first)]
        right = [[cell(work, term.value * scale, NUMBER) for term in row] for row in works]
        right[-1] = [f"**{text}**" for text in right[-1]]
        work.say(
            f"List the axial forces, with {work.conventions.axial} positive, and their products. A product with $N_0$ "
            f"is in {small.symbol}, and any other is in {small.symbol} for each unit of a redundant."
        )
        if len(self.units) == 1:
            work.table(("", *first, *second), ((n, *a, *b) for n, a, b in zip(names, left, right, strict=True)))
            return
        work.table(("", *first), ((name, *row) for name, row in zip(names[:-1], left, strict=False)))
        work.table(("", *second), ((name, *row) for name, row in zip(names, right, strict=True)))

    def stretching(self) -> Mapping[Pair, Sum]:
        elastic = [member for member in self.structure.members.values() if member.EA]
        members = [member for member in elastic if any(self.bar_force(member, n).value for n in self.units)]
        if not members:
            return {}
        works = [[self._axial_work(member, pair) for pair in self.pairs] for member in members]
        sums = [self.work.step("s", NUMBER, None, total(own)) for own in zip(*works, strict=True)]
        self.stretched = [{pair: term.value for pair, term in zip(self.pairs, row, strict=True)} for row in works]
        if len(members) < len(elastic):
            self.work.say("A member that no redundant loads adds nothing, and is left out.")
        self._tabulate(members, [*works, sums])
        equations = (rf"\Sigma\frac{{{self._product(pair, 'n')} L}}{{EA}}" for pair in self.pairs)
        return dict(zip(self.pairs, map(Sum, equations, sums), strict=True))

    def misfitting(self) -> Mapping[Pair, Sum]:
        """Heat and lack of fit."""
        excesses, loads = list[tuple[Member, Term]](), self.structure.loads
        for name, member in self.structure.members.items():
            strains = [load for load in loads if isinstance(load, Heat | Misfit) and load.member == name]
            if free_strain(strains, member.axis.reach):
                change = total(_free_change(load, member.axis.reach) for load in strains)
                purpose = f"With no force in it, {name} would be too long by $e$."
                excesses.append((member, self.work.step(f"e_{name}", LENGTH, purpose, change, also="mm")))
        found = {}
        for number in self.units if excesses else ():
            terms = [self.bar_force(member, number) * excess for member, excess in excesses]
            found[number, None] = Sum(rf"\Sigma n{self.mark(number)} e", total(term for term in terms if term.value))
        return found

    def _reaction(self, hold: Release, number: int | None) -> float:
        return self.case(number).reaction(hold) * self.sense(number)

    def springing(self) -> Mapping[Pair, Sum]:
        found, springs = {}, [hold for hold in self._holds if hold.flexibility]
        if springs:
            self.work.say(
                "A spring of stiffness $k_s$ gives way under its reaction, which is $R_0$ under the loads and $r$ "
                "under a unit redundant."
            )
        for i, j in self.pairs if springs else ():
            sizes = [(self._reaction(hold, i), self._reaction(hold, j), 1 / hold.flexibility) for hold in springs]
            term = total(signed("r", a) * signed("R", b) / given("k", k) for a, b, k in sizes if a and b)
            found[i, j] = Sum(rf"\Sigma\frac{{{self._product((i, j), 'r')}}}{{k_s}}", term)
        return found

    def settling(self) -> Mapping[Pair, Sum]:
        """Of the supports that are not released."""
        structure, found = self.structure, {}
        moved = [hold for hold in self._holds if hold not in self.redundants and hold.settlement(structure)]
        if moved:
            self.work.say(
                "A support that is left in place moves the released structure as a rigid body. That adds $-rs$, where "
                "$s$ is its movement, and $r$ is its reaction that way under a unit redundant."
            )
        for number in self.units if moved else ():
            terms = []
            for hold in (hold for hold in moved if self._reaction(hold, number)):
                way = self.work.conventions.sign("rotation") if hold.turns else 1
                size = self.work.amount(self._reaction(hold, number) * way, NUMBER, 4)
                self.work.say(f"Under a unit of $X{self.mark(number)}$, {words_for(hold)} is $r$ = {size}.")
                terms.append(
                    -(given("r", self._reaction(hold, number) * way) * given("s", hold.settlement(structure) * way))
                )
            found[number, None] = Sum(rf"\Sigma(-r{self.mark(number)} s)", total(terms))
        return found
