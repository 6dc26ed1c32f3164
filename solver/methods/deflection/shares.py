"""What each member and each support adds to a movement: a unit load's force in it, times its real deformation."""

from collections.abc import Iterator
from functools import partial

from ....notation.printing import name_to_latex
from ....notation.units import FORCE, LENGTH, MOMENT, NUMBER
from ...model import Member, Settlement
from ..terms import ONE, ZERO, Term, given, signed, total
from ..working import Working
from ..writing import DIFFERENCE, cell, column, latex_of, polynomial, small_unit, times
from .bar_tables import BarTable, extension_columns, extensions, free_extension, is_elastic_only, real_reaction
from .integrals import Polynomial, Run, bar_tension, by_rule, integral, runs_of, tension_of, value_at, values_of
from .movements import Movements
from .probes import Probe, Telling


def share_truss(work: Working, telling: Telling, probe: Probe, is_checked: bool) -> None:
    """The table of nNL/EA."""
    bars, target, per_load = work.structure.members, probe.target, FORCE.times(probe.per, -1)
    table = BarTable(work, probe.structure, "n", per_load)
    probe.tensions = pulls = table.find(f"The forces n, from a unit {probe.kind} {target.where}")
    probe.flexibility = sum(pulls[name].value ** 2 * bar.axis.reach / bar.EA for name, bar in bars.items() if bar.EA)
    if is_checked:
        work.at_end(table.check)
    found, also = work.shared(extensions), work.shared(Movements).also(target)
    headings, rows = extension_columns(work, [name for name in bars if found[name] is not ZERO])
    unit, whole = small_unit(work, also) if also else None, 0.0
    for name, row in rows.items():
        product = work.step(f"n e_{name}", target.dimension, None, pulls[name] * table.sign * found[name])
        probe.strained[name], whole = [product], whole + product.value
        row += [cell(work, pulls[name].value, per_load), cell(work, product.value, target.dimension, unit)]
    telling.before_sum(work, probe)
    last = f"${telling.n}NL/EA$" if is_elastic_only(work.structure) else f"${'-' * (table.sign < 0)}{telling.n}\\,e$"
    headings += [column(work, f"${telling.n}$", per_load), column(work, last, target.dimension, unit)]
    foot = ["Sum", *[""] * (len(headings) - 1), cell(work, whole, target.dimension, unit)]
    work.table(("Bar", *headings), [*([name, *row] for name, row in rows.items()), foot])


def unit_moment(work: Working, probe: Probe, member: Member, at: float, after: bool) -> Term:
    """In the course's sign. Where it runs on unchanged, round a corner too, it is one step."""
    key, place = (member.name, at, after), member.axis.point(at)
    value = probe.forces.moment(member, at, after) * work.conventions.sign("moment")
    for (name, other, _), term in probe.moments.items():
        is_here = work.words.same(work.structure.members[name].axis.point(other), place)
        if is_here and abs(abs(term.value) - abs(value)) < 1e-9 * abs(value):
            return probe.moments.setdefault(key, term * (1 if term.value * value > 0 else -1))
    term = work.step("m", MOMENT.times(probe.per, -1), None, given("m", value)) if value else ZERO
    return probe.moments.setdefault(key, term)


def _line(work: Working, probe: Probe, run: Run) -> Polynomial:
    member, start, end = run.stretch.member, run.stretch.start, run.stretch.end
    return run.line([unit_moment(work, probe, member, start, True), unit_moment(work, probe, member, end, False)])


def _tabulate(work: Working, telling: Telling, probe: Probe, lines: dict[Run, Polynomial]) -> None:
    per_load, rows = MOMENT.times(probe.per, -1), list[list[str]]()
    for run, line in lines.items():
        rigidity, moment = times(work, run.stretch.ratio, NUMBER, "EI"), telling.moment(work, probe, run, line)
        formulas = (rigidity, moment, polynomial(work, values_of(line), per_load))
        rows.append([*run.cells(work), *(f"${latex}$" for latex in formulas)])
    moments = column(work, "$M$", MOMENT), column(work, f"${telling.m}$", per_load)
    work.table(("Part", column(work, "$x$", LENGTH), "Rigidity", *moments), rows)


def _bent(work: Working, probe: Probe, run: Run, line: Polynomial) -> Term | None:
    length, ratio = run.stretch.length, run.stretch.ratio
    term = integral(work, run.moment, line, length)
    if term.worked == ZERO.worked:
        return None
    symbol = work.unique(f"S_{run.name}")
    over = rf"\frac{{1}}{{{latex_of(work, ratio, NUMBER)}}}" if ratio != 1 else ""
    real = polynomial(work, values_of(run.moment), MOMENT)
    unit = polynomial(work, values_of(line), MOMENT.times(probe.per, -1))
    spelt = rf"{over}\int_0^{{{latex_of(work, length, LENGTH)}}} \left({real}\right)\left({unit}\right) dx"
    return work.step(symbol, probe.target.scaled, "", ONE / ratio * term, f"{name_to_latex(symbol)} = {spelt}")


def _check(work: Working, telling: Telling, run: Run, line: Polynomial, step: Term) -> None:
    def product(index: int, x: float) -> Term:
        return given(f"p_{index}", value_at(run.moment, x) * value_at(line, x))

    rule, term = by_rule(product, run.stretch.length, is_cubic=not run.moment[3].value)
    purpose = (
        f"{rule} must give the same integral for {run.name}, from the products $p$ of $M$ and ${telling.m}$ at equal "
        "steps along it."
    )
    work.check(purpose, DIFFERENCE, ONE / run.stretch.ratio * term - step)


def _lengthening(work: Working, member: Member, run: Run | None) -> Term:
    """Of a run, or of a whole bar: under force, heat and lack of fit."""
    free, length = free_extension(work.structure, member), run.stretch.length if run else member.axis.reach
    term = free * (length / member.axis.reach) if free.value else ZERO
    if not member.EA:
        return term
    first, *rest = tension_of(work, run) if run else [bar_tension(work, member)]
    varying = (size * given("L", length) ** power / power for power, size in enumerate(rest, 2) if size.value)
    return term + total([first * given("L", length), *varying]) / given("EA", member.EA)


def _strained(work: Working, telling: Telling, probe: Probe, member: Member) -> Iterator[Term]:
    if not (member.EA or free_extension(work.structure, member).value):
        return
    runs = [run for run in work.shared(runs_of) if run.stretch.member is member]
    for run in runs or [None]:
        middle = (run.stretch.start + run.stretch.end if run else member.axis.reach) / 2
        if pull := probe.forces.tension(member, middle):
            name, term = run.name if run else member.name, signed("n", pull) * _lengthening(work, member, run)
            purpose = f"{name} changes length. Multiply that by its tension ${telling.n}$ from the unit {probe.kind}."
            yield probe.movement(work, f"s_{name}", purpose, term)


def share_frame(work: Working, telling: Telling, probe: Probe, is_checked: bool) -> None:
    """The integrals of Mm/EI, and then any changes of length."""
    lines = {run: _line(work, probe, run) for run in work.shared(runs_of)}
    _tabulate(work, telling, probe, lines)
    telling.before_sum(work, probe)
    for run, line in lines.items():
        length, member = run.stretch.length, run.stretch.member
        near, far = value_at(line, 0.0), value_at(line, length)
        probe.flexibility += length * (near**2 + near * far + far**2) / (3 * member.EI)
        if step := _bent(work, probe, run, line):
            if is_checked and not probe.bent:
                work.at_end(partial(_check, work, telling, run, line, step))
            probe.bent.setdefault(member.name, []).append(step)
    for name, terms in probe.bent.items():
        if len(terms) > 1 and len(probe.bent) > 1:
            terms[:] = [work.step(work.unique(f"S_{name}"), probe.target.scaled, f"For all of {name}:", total(terms))]
    for name, member in work.structure.members.items():
        probe.strained[name] = list(_strained(work, telling, probe, member))


def supports_shares(work: Working, probe: Probe) -> Iterator[Term]:
    """A support that moves lets the unit load's reaction do work."""
    settlements = [load for load in work.structure.loads if isinstance(load, Settlement)]
    for node, restraint, held in (own for own in probe.forces.reactions if own[2]):
        x, y, third = restraint.direction
        settles = sum(x * s.ux + y * s.uy + third * (s.uz + s.rz) for s in settlements if s.node == node)
        moved = signed("s", settles) if settles else ZERO
        if restraint.flexibility:
            moved -= real_reaction(work, node, restraint.direction.index(1.0)) / given("k", 1 / restraint.flexibility)
        if moved.value:
            purpose = f"The support at {node} moves. Take off the work of its reaction $r$ from the unit {probe.kind}."
            yield probe.movement(work, f"s_{node}", purpose, -signed("r", held) * moved)
