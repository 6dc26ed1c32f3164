"""A movement as the work of a unit load's forces on the real strains. The unit-load method and Castigliano's share it.

They differ in how the unit load's forces are come by, and so in their words and tables: see `probes.Telling`.
"""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from ....notation.printing import name_to_latex
from ....notation.units import FORCE, LENGTH, MOMENT, NUMBER
from ...elastic.cases import WAYS, load_at, under
from ...model import Member, Settlement
from ..calculation import Wanted
from ..reactions import Statics
from ..terms import ONE, ZERO, Slip, Term, given, signed, total
from ..working import Working
from .bar_tables import BarTable, extension_columns, extensions, free_extension, is_truss, real_forces, sum_of_products
from .drawings import DeflectedShape
from .integrals import Polynomial, Run, bar_tension, integral, runs_of, tension_of, value_at, values_of
from .joint_equations import JointEquations
from .movements import MOVEMENTS, Movements, Target
from .probes import Probe, Telling
from .writing import DIFFERENCE, cell, column, latex_of, polynomial, small_unit, times, unspelt

SHARES = ("ux_from", "uy_from", "rz_from")


class VirtualWork:
    def __init__(self, work: Working, telling: Telling) -> None:
        self.work, self.telling, self.movements = work, telling, work.shared(Movements)
        self.is_truss = is_truss(work.structure)
        self.real = work.shared(real_forces) if self.is_truss else None
        self.runs = [] if self.is_truss else work.shared(runs_of)
        self.probes: dict[Target, Probe] = {}
        self._ways = {
            self._unit_target(wanted): WAYS[str(wanted.arguments[-1])][1]
            for wanted in reversed(work.open("N_unit", "M_unit"))
        }

    def _unit_target(self, wanted: Wanted) -> Target:
        return self.movements.at(str(wanted.arguments[-2]), WAYS[str(wanted.arguments[-1])][0])

    def probe(self, target: Target, sign: int = 0) -> Probe:
        if target not in self.probes:
            work, sign = self.work, self._ways.get(target) or sign or self.telling.sign_for(self.work, target)
            structure = under(work.structure, [load_at(work.structure, target.spot, target.axis, sign)])
            self.probes[target] = probe = Probe(target, sign, structure, JointEquations(structure))
            self.telling.introduce(work, probe)
            own = self._truss(probe) if self.is_truss else self._frame(probe)
            self._add_up(probe, own)
        return self.probes[target]

    def _truss(self, probe: Probe) -> float:
        work, bars, dimension = self.work, self.work.structure.members, FORCE.times(probe.per, -1)
        table = BarTable(work, probe.structure, "n", dimension)
        probe.tensions = table.find(
            f"The forces n, from a unit {'couple' if probe.target.turns else 'load'} {probe.target.where}"
        )
        if len(self.probes) == 1:
            work.at_end(table.check)
        found = work.shared(extensions)
        names = [name for name in bars if found[name] is not ZERO]
        headings, rows = extension_columns(work, names)
        unit = small_unit(work, self.movements.also(probe.target)) if self.movements.also(probe.target) else None
        for name in names:
            product = work.step(
                f"n e_{name}", probe.target.dimension, None, probe.tensions[name] * table.sign * found[name]
            )
            probe.strained[name] = [product]
            rows[name] += [
                cell(work, probe.tensions[name].value, dimension),
                cell(work, product.value, probe.target.dimension, unit),
            ]
        self.telling.before_integrals(work, probe)
        product = self.telling.product(table.sign, "$e_0$" not in "".join(headings) and "$N$" in "".join(headings))
        headings += [
            column(work, f"${self.telling.n}$", dimension),
            column(work, product, probe.target.dimension, unit),
        ]
        whole = sum(terms[0].value for terms in probe.strained.values())
        last = ["Sum", *[""] * (len(headings) - 1), cell(work, whole, probe.target.dimension, unit)]
        work.table(("Bar", *headings), [*([name, *row] for name, row in rows.items()), last])
        return sum(probe.tensions[name].value ** 2 * bar.axis.reach / bar.EA for name, bar in bars.items() if bar.EA)

    def _unit_moment(self, probe: Probe, member: Member, at: float, after: bool) -> Term:
        """In the course's sign. Where it runs on unchanged, round a corner too, it is one step."""
        work, place = self.work, member.axis.point(at)
        value = probe.forces.moment(member, at, after) * work.conventions.sign("moment")
        for (name, other, _), term in probe.moments.items():
            is_here = work.words.same(work.structure.members[name].axis.point(other), place)
            if is_here and value and abs(abs(term.value) - abs(value)) < 1e-9 * abs(value):
                return probe.moments.setdefault((member.name, at, after), term * (1 if term.value * value > 0 else -1))
        term = work.step("m", MOMENT.times(probe.per, -1), None, given("m", value)) if value else ZERO
        return probe.moments.setdefault((member.name, at, after), term)

    def _frame(self, probe: Probe) -> float:
        work, telling, dimension = self.work, self.telling, MOMENT.times(probe.per, -1)
        lines: dict[Run, Polynomial] = {}
        for run in self.runs:
            stretch = run.stretch
            lines[run] = run.line(
                [
                    self._unit_moment(probe, stretch.member, at, at == stretch.start)
                    for at in (stretch.start, stretch.end)
                ]
            )
        formulas = {run: polynomial(work, values_of(line), dimension) for run, line in lines.items()}
        work.table(
            (
                "Part",
                column(work, "$x$", LENGTH),
                "Rigidity",
                column(work, "$M$", MOMENT),
                column(work, f"${telling.m}$", dimension),
            ),
            (
                [
                    *run.cells(work),
                    f"${_rigidity(work, run)}$",
                    f"${telling.moment(work, probe, run, line)}$",
                    f"${formulas[run]}$",
                ]
                for run, line in lines.items()
            ),
        )
        telling.before_integrals(work, probe)
        for run, line in lines.items():
            if (term := integral(work, run.moment, line, run.stretch.length)).worked != ZERO.worked:
                real = polynomial(work, values_of(run.moment), MOMENT)
                symbol, ratio = work.unique(f"S_{run.name}"), run.stretch.ratio
                over = rf"\frac{{1}}{{{latex_of(work, ratio, NUMBER)}}}" * (ratio != 1)
                limit = latex_of(work, run.stretch.length, LENGTH)
                equation = (
                    rf"{name_to_latex(symbol)} = {over}\int_0^{{{limit}}} "
                    rf"\left({real}\right)\left({formulas[run]}\right) dx"
                )
                step = work.step(symbol, probe.target.scaled, "", ONE / ratio * term, equation)
                probe.bent.setdefault(run.stretch.member.name, []).append(step)
                if len(self.probes) == 1 and sum(map(len, probe.bent.values())) == 1:
                    work.at_end(partial(_check_integral, work, run, line, step, telling.m))
        for name, terms in [pair for pair in probe.bent.items() if pair[1][1:] and len(probe.bent) > 1]:
            probe.bent[name] = [
                work.step(work.unique(f"S_{name}"), probe.target.scaled, f"For all of {name}:", total(terms))
            ]
        for name, member in work.structure.members.items():
            probe.strained[name] = list(self._axial(probe, member))
        squares = (
            sum(w * value_at(line, s * run.stretch.length) ** 2 for s, w in ((0, 1), (0.5, 4), (1, 1)))
            * run.stretch.length
            / (6 * run.stretch.member.EI)
            for run, line in lines.items()
        )
        return sum(squares)

    def _axial(self, probe: Probe, member: Member) -> Iterator[Term]:
        """Its share by changing length, under force, heat and lack of fit."""
        work, reach, free = self.work, member.axis.reach, free_extension(self.work.structure, member)
        runs = [run for run in self.runs if run.stretch.member is member]
        pieces = [(run, run.stretch.start, run.stretch.length) for run in runs] or [(None, 0.0, reach)]
        for run, start, length in pieces if member.EA or free.value else ():
            if not (pull := probe.forces.tension(member, start + length / 2)):
                continue
            term = free * (length / reach) if free.value else ZERO
            if member.EA:
                tension = tension_of(work, run) if run else [bar_tension(work, member)]
                is_even = not any(values_of(tension[1:]))
                summed = (
                    tension[0] * given("L", length)
                    if is_even
                    else total(t * given("L", length) ** (i + 1) / (i + 1) for i, t in enumerate(tension) if t.value)
                )
                term += summed / given("EA", member.EA)
            name = run.name if run else member.name
            purpose = (
                f"{name} changes length. Multiply its lengthening by its tension ${self.telling.n}$ from the unit load."
            )
            yield work.step(
                work.unique(f"s_{name}"),
                probe.target.dimension,
                purpose,
                signed("n", pull) * term,
                also=self.movements.also(probe.target),
            )

    def _supports(self, probe: Probe) -> Iterator[Term]:
        """A support that moves lets the unit load's reaction do work."""
        work = self.work
        for node, restraint, held in (own for own in probe.forces.reactions if own[2]):
            moves = (
                (x.ux, x.uy, x.uz + x.rz) for x in work.structure.loads if isinstance(x, Settlement) and x.node == node
            )
            settles = sum(part * way for move in moves for part, way in zip(move, restraint.direction, strict=True))
            moved = signed("s", settles) if settles else ZERO
            if restraint.flexibility:
                axis = restraint.direction.index(1.0)
                real = (
                    self.real.reaction(node, axis)
                    if self.real
                    else work.shared(Statics).component(node, axis if axis < 2 else None)
                )
                moved -= real / given("k", 1 / restraint.flexibility)
            if moved.value:
                purpose = (
                    f"The support at {node} moves along its reaction, which is $r$ under the unit load. That work is "
                    "taken off."
                )
                yield work.step(
                    work.unique(f"s_{node}"),
                    probe.target.dimension,
                    purpose,
                    -signed("r", held) * moved,
                    also=self.movements.also(probe.target),
                )

    def _add_up(self, probe: Probe, own: float) -> None:
        work, target = self.work, probe.target
        bent, others = (
            [term for terms in shares.values() for term in terms] for shares in (probe.bent, probe.strained)
        )
        if self.is_truss:
            whole = work.step("s", target.dimension, None, sum_of_products(others))
            others = [unspelt(whole, "Sigma s") if others else ZERO]
        others += self._supports(probe)
        purpose = f"Add up, for {target.what}. A positive result is {probe.way}."
        probe.is_scaled = not others
        if probe.is_scaled:
            term = total(bent)
            for name, terms in probe.bent.items() if len(probe.bent) > 1 else ():
                term = term.slipping(_left_out(name), term - total(terms))
            term = self.telling.slipping(work, probe, term, own * self.movements.EI)
            probe.result = work.step(work.unique(f"EI {probe.symbol}"), target.scaled, purpose, term)
        else:
            term = total([*([total(bent) / given("EI", self.movements.EI)] if bent else []), *others])
            term = self.telling.slipping(work, probe, term, own)
            if self.is_truss and len(others) == 1:
                term = unspelt(term, probe.symbol)
            probe.result = work.step(
                work.unique(probe.symbol), target.dimension, purpose, term, also=self.movements.also(target)
            )

    def movement(self, wanted: Wanted) -> None:
        probe = self.probe(self.movements.target(wanted))
        answer = self.movements.answer if probe.is_scaled else self.movements.answer_actual
        answer(wanted, probe.result * probe.sign, probe.target)

    def share(self, wanted: Wanted) -> None:
        probe, name = self.probe(self.movements.target(wanted)), str(wanted.arguments[1])
        target, bent, strained = probe.target, total(probe.bent.get(name, ())), total(probe.strained.get(name, ()))
        own, symbol = replace(target, where=f"{target.where} that comes from {name}"), f"{target.symbol},{name}"
        if not strained.value and bent.value:
            return self.movements.answer(wanted, bent * probe.sign, own, symbol)
        term = strained + bent / given("EI", self.movements.EI) if bent.value else strained
        return self.movements.answer_actual(wanted, term * probe.sign, own, symbol)

    def unit_action(self, wanted: Wanted) -> None:
        work, probe = self.work, self.probe(self._unit_target(wanted))
        member, (*_, way) = work.structure.members[str(wanted.arguments[0])], wanted.arguments
        at = float(wanted.arguments[1]) if len(wanted.arguments) == 4 else member.axis.reach / 2
        sign = probe.sign * WAYS[str(way)][1]
        if wanted.function == "M_unit":
            term = self._unit_moment(probe, member, at, at < member.axis.reach * (1 - 1e-9)) * work.conventions.sign(
                "moment"
            )
        elif probe.tensions:
            term = probe.tensions[member.name] * work.conventions.sign("axial")
        else:
            term = given("n", probe.forces.tension(member, at, at < member.axis.reach * (1 - 1e-9)))
        work.answer(wanted, term * sign)

    def answer_all(self) -> None:
        for wanted in self.movements.open(*MOVEMENTS, *SHARES, "N_unit", "M_unit"):
            (
                self.share
                if wanted.function in SHARES
                else self.movement
                if wanted.function in MOVEMENTS
                else self.unit_action
            )(wanted)
        if self.is_truss and self.work.open("stretch"):
            self.work.shared(extensions)

    def draw_shape(self) -> None:
        self.work.draw(DeflectedShape(self.work.structure))


def _rigidity(work: Working, run: Run) -> str:
    return times(work, run.stretch.ratio, NUMBER, "EI")


def _left_out(member: str) -> Slip:
    feedback = f"It looks as if you left {member} out of the sum. Every member that bends in both cases adds to it."
    return Slip("member-left-out", feedback, member, route=1)


def _check_integral(work: Working, run: Run, line: Polynomial, step: Term, m: str) -> None:
    """Simpson's rule is exact up to a cubic, and Boole's up to a quintic."""
    length, weights = run.stretch.length, (7, 32, 12, 32, 7) if run.moment[3].value else (1, 4, 1)
    places = [length * index / (len(weights) - 1) for index in range(len(weights))]
    products = [given(f"p_{i}", value_at(run.moment, x) * value_at(line, x)) for i, x in enumerate(places)]
    rule = (
        given("l", length)
        / sum(weights)
        * total(weight * product for weight, product in zip(weights, products, strict=True))
    )
    name = "Boole" if len(weights) > 3 else "Simpson"
    purpose = (
        f"{name}'s rule must give the same integral for {run.name}, from the products $p$ of $M$ and ${m}$ at equal "
        "steps along it."
    )
    work.check(purpose, DIFFERENCE, ONE / run.stretch.ratio * rule - step)
