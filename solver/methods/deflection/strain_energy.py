"""Strain energy from bending, axial force, shear and torsion, and the movement of a lone load by real work."""

import math
from collections.abc import Iterator, Sequence
from functools import partial

from ....notation.numbers import listed
from ....notation.printing import name_to_latex
from ....notation.units import ANGLE, FORCE, LENGTH, MOMENT, RIGIDITY
from ...elastic.cases import lone_load, path_to_wall
from ...model import Member, NodeLoad, Point, Structure
from ..calculation import Unsuited, Wanted
from ..reactions import Statics
from ..sketches import ActionDiagram
from ..terms import ONE, ZERO, Slip, Term, given, signed, total
from ..working import Working
from .bar_tables import is_truss, length_of, real_forces
from .integrals import Polynomial, Run, bar_tension, integral, runs_of, shear_of, tension_of, value_at, values_of
from .movements import MOVEMENTS, Movements
from .writing import DIFFERENCE, cell, column, latex_of, polynomial, small_unit

_NO_HALF = Slip(
    "half-left-out",
    "It looks as if you left the half out of the strain energy. The forces grow from nothing, so it is M²/2EI, and "
    "likewise for the others.",
)
_FULL_WORK = Slip(
    "work-not-halved",
    "It looks as if you took the load's work as the force times the movement. The load grows from nothing as it "
    "moves, so its work is half of that.",
)
_PEAK = Slip(
    "action-taken-as-constant",
    "It looks as if you used the largest moment along the whole member. It varies, so its square must be integrated.",
)
_BENDING_ONLY = Slip(
    "energy-left-out",
    "It looks as if you used only the energy of bending. The load's work is stored in every way that the structure "
    "strains.",
    route=1,
)
_KINDS = {"M": ("bending", "EI", MOMENT, RIGIDITY), "N": ("axial force", "EA", FORCE, FORCE)}
_KINDS |= {"V": ("shear", "GA_s", FORCE, FORCE), "T": ("torsion", "GJ", MOMENT, RIGIDITY)}

# A part's name, its member, the action along it, its length and its stiffness.
Piece = tuple[str, Member, Polynomial, float, float]


class Energy:
    """Each kind of energy is worked once for each set of `numbers` that a query gives it, such as GA."""

    def __init__(self, work: Working) -> None:
        self.work, self.movements = work, work.shared(Movements)
        self._found: dict[tuple[object, ...], dict[str, list[Term]]] = {}
        self._sums: dict[tuple[object, ...], Term] = {}
        self._also = "J" if self.movements.is_real else ""
        work.hint(r"The energy of bending is $\int M^2/2EI\,dx$. Axial force, shear and torsion each add a like term.")
        work.hint(
            "A load that grows from nothing does work of half its size times its movement, and all of that is stored."
        )

    def _stored(self, action: str, piece: Piece) -> Term:
        work, (name, _, formula, length, stiffness) = self.work, piece
        _, rigidity, dimension, _ = _KINDS[action]
        symbol, squared = work.unique(f"U_{action},{name}"), integral(work, formula, formula, length)
        if action == "M" and any(values_of(formula[1:])):
            squared = squared.slipping(_PEAK, max(value_at(formula, x) ** 2 for x in (0, length)) * length)
        term = (ONE / (2 * given(rigidity, stiffness)) * squared).slipping(_NO_HALF, squared / stiffness)
        inside = polynomial(work, values_of(formula), dimension)
        equation = (
            rf"{name_to_latex(symbol)} = "
            rf"\frac{{1}}{{2{name_to_latex(rigidity)}}}\int_0^{{{latex_of(work, length, LENGTH)}}} "
            rf"\left({inside}\right)^2 dx"
        )
        return work.step(symbol, MOMENT, "", term, equation, also=self._also)

    def _kind(self, key: tuple[object, ...], action: str, pieces: Sequence[Piece]) -> dict[str, list[Term]]:
        work, (what, rigidity, _, dimension) = self.work, _KINDS[action]
        pieces = [piece for piece in pieces if any(values_of(piece[2]))]
        stiffnesses: dict[float, list[str]] = {}
        for name, _, _, _, stiffness in pieces:
            stiffnesses.setdefault(stiffness, []).append(name)
        values = [
            work.amount(k, dimension, 5) + f" in {listed(names)}" * (len(stiffnesses) > 1)
            for k, names in stiffnesses.items()
        ]
        work.heading(f"The energy of {what}")
        rule = (
            rf"Each part stores $\int {action}^2/2{name_to_latex(rigidity)}\,dx$, with ${name_to_latex(rigidity)}$ = "
            rf"{listed(values)}."
        )
        work.say(rule if pieces else f"No member is strained by {what}.")
        found: dict[str, list[Term]] = {}
        for piece in pieces:
            found.setdefault(piece[1].name, []).append(step := self._stored(action, piece))
            if not self._found and len(found) == 1 and len(found[piece[1].name]) == 1:
                work.at_end(partial(self._check, action, piece, step))
        self._found[key] = found
        return found

    def _check(self, action: str, piece: Piece, step: Term) -> None:
        """Simpson's rule is exact for the square of a straight line, and the five-point rule for that of a parabola."""
        name, _, formula, length, stiffness = piece
        if any(values_of(formula[3:])):
            return
        weights, rule = ((7, 32, 12, 32, 7), "Boole") if any(values_of(formula[2:])) else ((1, 4, 1), "Simpson")
        values = (
            given(f"{action}_{i}", abs(value_at(formula, length * i / (len(weights) - 1)))) for i in range(len(weights))
        )
        squares = total(weight * value**2 for weight, value in zip(weights, values, strict=True) if value.value)
        term = given("l", length) * squares / (2 * sum(weights) * given(_KINDS[action][1], stiffness))
        self.work.check(
            f"{rule}'s rule must give the same energy for {name}, from the values at equal steps along it.",
            DIFFERENCE,
            term - step,
        )

    def _in_bars(self) -> dict[str, list[Term]]:
        work, table, found, rows = self.work, self.work.shared(real_forces), dict[str, list[Term]](), list[list[str]]()
        unit = small_unit(work, "J") if self._also else None
        for name, bar in ((name, bar) for name, bar in work.structure.members.items() if bar.EA):
            whole = table.forces[name] ** 2 * length_of(bar) / given("EA", bar.EA or 1.0)
            found[name] = [work.step(f"U_{name}", MOMENT, None, (whole / 2).slipping(_NO_HALF, whole))]
            rows.append([name, cell(work, table.forces[name].value, FORCE), cell(work, bar.axis.reach, LENGTH)])
            rows[-1] += [cell(work, bar.EA or 1.0, FORCE), cell(work, found[name][0].value, MOMENT, unit)]
        work.heading("The energy of axial force")
        headings = (("$N$", FORCE, None), ("$L$", LENGTH, None), ("$EA$", FORCE, None), ("$N^2L/2EA$", MOMENT, unit))
        work.table(("Bar", *(column(work, *heading) for heading in headings)), rows)
        work.at_end(table.check)
        self._found["N",] = found
        return found

    def _pieces(self, action: str, shear: float) -> Iterator[Piece]:
        work = self.work
        for run in work.shared(_shown_runs):
            member, length = run.stretch.member, run.stretch.length
            if action != "N":
                yield run.name, member, run.moment if action == "M" else shear_of(run), length, shear or member.EI
            elif member.EA:
                yield run.name, member, tension_of(work, run), length, member.EA
        for bar in work.structure.members.values() if action == "N" else ():
            if bar.is_bar and bar.EA:
                yield bar.name, bar, [bar_tension(work, bar)], bar.axis.reach, bar.EA

    def _sum(self, key: tuple[object, ...], found: dict[str, list[Term]], member: str | None = None) -> Term:
        terms = found.get(member, []) if member else [term for own in found.values() for term in own]
        if len(terms) > 1 and (*key, member) not in self._sums:
            symbol = self.work.unique(f"U_{key[0]}{f',{member}' if member else ''}")
            purpose = f"Add up the energy of {_KINDS[str(key[0])][0]}{f' in {member}' if member else ''}."
            self._sums[*key, member] = self.work.step(symbol, MOMENT, purpose, total(terms), also=self._also)
        return self._sums.get((*key, member)) or total(terms)

    def in_plane(self, action: str, shear: float = 0.0, member: str | None = None) -> Term:
        key, structure = (action, shear) if shear else (action,), self.work.structure
        if is_truss(structure):
            return self._sum(key, self._found.get(key) or self._in_bars(), member) if action == "N" else ZERO
        if action == "N" and not any(own.EA for own in structure.members.values()):
            return ZERO
        found = self._found[key] if key in self._found else self._kind(key, action, list(self._pieces(action, shear)))
        return self._sum(key, found, member)

    def lateral(self, node: str, load: float, twist: float = 0.0) -> Term:
        """The energy of torsion, given GJ, or else of bending, under a load square to the plane."""
        work, action, pieces = self.work, "T" if twist else "M", list[Piece]()
        if (key := (action, node, load, twist)) in self._found:
            return self._sum(key, self._found[key])
        rows, force = [], given("P", load)
        for member, near in path_to_wall(work.structure, node):
            tip, start, end = (
                complex(*work.structure.nodes[n]) for n in (node, near, member.ends[member.ends[0] == near])
            )
            arm = (start - tip) / ((end - start) / abs(end - start))
            along, across = (
                part if abs(part) > 1e-9 * member.axis.reach else 0.0 for part in (arm.real, abs(arm.imag))
            )
            moment, torque = (force * signed("a", along), force), (force * given("e", across),)
            pieces.append((member.name, member, torque if twist else moment, member.axis.reach, twist or member.EI))
            rows.append(
                (
                    member.name,
                    f"from {near}, 0 to {cell(work, member.axis.reach, LENGTH)}",
                    *(f"${polynomial(work, values_of(own), MOMENT)}$" for own in (moment, torque)),
                )
            )
        if not any(other[1:3] == (node, load) for other in self._found):
            work.heading("Moments and torques")
            work.say(
                f"Work from {node} toward the support. The load's lever arm along a member bends it, and its lever arm "
                "square to the member twists it."
            )
            work.table(
                ("Part", column(work, "$x$", LENGTH), column(work, "$M$", MOMENT), column(work, "$T$", MOMENT)), rows
            )
        return self._sum(key, self._kind(key, action, pieces))

    def springs(self) -> list[Term]:
        work, found = self.work, list[Term]()
        for node, support in work.structure.supports.items():
            for restraint in (own for own in support.restraints(work.structure.in_space) if own.flexibility):
                axis = restraint.direction.index(1.0)
                force = (
                    work.shared(real_forces).reaction(node, axis)
                    if is_truss(work.structure)
                    else work.shared(Statics).component(node, axis if axis < 2 else None)
                )
                term = force**2 / (2 * given("k", 1 / restraint.flexibility))
                found.append(
                    work.step(
                        work.unique(f"U_{node}"),
                        MOMENT,
                        f"The spring at {node} stores energy too.",
                        term,
                        also=self._also,
                    )
                )
        return found

    def movement(self, energies: Sequence[Term], load: float, is_couple: bool = False) -> Term:
        """The way of the load. The first of the energies is that of bending."""
        work, stored = self.work, total(term for term in energies if term.value)
        if (key := ("movement", stored.worked)) not in self._sums:
            work.heading("Real work")
            size, symbol = given("M" if is_couple else "P", load), "phi" if is_couple else "delta"
            term = (
                (2 * stored / size).slipping(_FULL_WORK, stored / size).slipping(_BENDING_ONLY, 2 * energies[0] / size)
            )
            purpose = (
                "The load grows from nothing, so it does the work "
                f"$\\frac{{1}}{{2}}{'M' if is_couple else 'P'}\\{symbol}$ in moving its own way. All of that is "
                "stored."
            )
            also = "mrad" if is_couple else self.movements.also()
            self._sums[key] = work.step(work.unique(symbol), ANGLE if is_couple else LENGTH, purpose, term, also=also)
        return self._sums[key]

    def under_load(self, shear: float = 0.0) -> Term:
        load = lone_load(self.work.structure)
        assert load
        energies = [
            self.in_plane("M"),
            self.in_plane("N"),
            *([self.in_plane("V", shear)] if shear else []),
            *self.springs(),
        ]
        return self.movement(
            energies, abs(load.m) or math.hypot(load.fx, load.fy, getattr(load, "fz", 0.0)), bool(load.m)
        )

    def at_load(self, wanted: Wanted) -> None:
        load, target = lone_load(self.work.structure), self.movements.target(wanted)
        parts = (load.fx, load.fy, load.m + getattr(load, "fz", 0.0)) if load else ()
        spot = load and (load.node if isinstance(load, NodeLoad) else Point(load.member, load.at))
        if (
            not spot
            or [axis for axis, part in enumerate(parts) if part] != [target.axis]
            or self.movements.at(spot, target.axis) != target
        ):
            raise Unsuited(
                f"Real work gives only the movement of a lone load along its own line, and not {target.what}.",
                "Use method: castigliano.",
            )
        self.movements.answer_actual(wanted, self.under_load() * math.copysign(1, parts[target.axis]), target)


def _shown_runs(work: Working) -> list[Run]:
    runs = work.shared(runs_of)
    work.draw(ActionDiagram("M"))
    work.table(
        ("Part", column(work, "$x$", LENGTH), column(work, "$M$", MOMENT)),
        ([*run.cells(work), f"${polynomial(work, values_of(run.moment), MOMENT)}$"] for run in runs),
    )
    return runs


def usual(structure: Structure) -> list[str]:
    members, load = structure.members.values(), lone_load(structure)
    queries = ["energy_M()"] * (not is_truss(structure)) + ["energy_N()"] * any(member.EA for member in members)
    return queries + ["u_load()"] * bool(load and not load.m)


def solve(work: Working) -> None:
    method = Energy(work)
    for wanted in work.open(
        "energy_M", "energy_N", "energy_V", "u_load", "lateral_energy_M", "lateral_energy_T", "lateral_u"
    ):
        numbers = [argument for argument in wanted.arguments if isinstance(argument, float | int)]
        name = next((argument for argument in wanted.arguments if isinstance(argument, str)), None)
        if wanted.function == "u_load":
            work.answer(wanted, method.under_load(*numbers))
        elif wanted.function == "lateral_u":
            energies = [method.lateral(str(name), numbers[0]), method.lateral(str(name), *numbers)]
            work.answer(wanted, method.movement(energies, numbers[0]))
        elif wanted.function.startswith("lateral"):
            work.answer(wanted, method.lateral(str(name), *numbers))
        else:
            work.answer(wanted, method.in_plane(wanted.function[-1], numbers[0] if numbers else 0.0, name))
    for wanted in method.movements.open(*MOVEMENTS):
        method.at_load(wanted)
