"""The strain energy of a determinate structure: of bending, axial force, shear and torsion, and in its springs."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial

from ....notation.numbers import listed
from ....notation.printing import name_to_latex
from ....notation.units import FORCE, LENGTH, MOMENT, RIGIDITY, Dimension
from ...elastic.cases import path_to_wall
from ..kinds import is_truss
from ..sketches import ActionDiagram
from ..terms import ONE, ZERO, Slip, Term, given, signed, total
from ..working import Working
from ..writing import DIFFERENCE, cell, column, latex_of, polynomial, small_unit
from .bar_tables import length_of, real_forces, real_reaction
from .integrals import (
    Polynomial,
    Run,
    bar_tension,
    by_rule,
    integral,
    runs_of,
    shear_of,
    tension_of,
    value_at,
    values_of,
)
from .movements import Movements

_NO_HALF = Slip(
    "half-left-out",
    "It looks as if you left the half out of the strain energy. The forces grow from nothing, so it is M²/2EI, and "
    "likewise for the others.",
)
_PEAK = Slip(
    "action-taken-as-constant",
    "It looks as if you used the largest moment along the whole member. It varies, so its square must be integrated.",
)


@dataclass(frozen=True)
class _Kind:
    """One way of straining: the symbols of its action and its stiffness, and the dimension of each."""

    words: str
    action: str
    stiffness: str
    dimension: Dimension
    stiffness_dimension: Dimension


_KINDS = {
    "M": _Kind("bending", "M", "EI", MOMENT, RIGIDITY),
    "N": _Kind("axial force", "N", "EA", FORCE, FORCE),
    "V": _Kind("shear", "V", "GA_s", FORCE, FORCE),
    "T": _Kind("torsion", "T", "GJ", MOMENT, RIGIDITY),
}


@dataclass(frozen=True)
class _Piece:
    """A length of a member along which the action is one polynomial."""

    name: str
    member: str
    action: Polynomial
    length: float
    stiffness: float


def _shown_runs(work: Working) -> list[Run]:
    runs = work.shared(runs_of)
    work.draw(ActionDiagram("M"))
    work.table(
        ("Part", column(work, "$x$", LENGTH), column(work, "$M$", MOMENT)),
        ([*run.cells(work), f"${polynomial(work, values_of(run.moment), MOMENT)}$"] for run in runs),
    )
    return runs


class Energies:
    """Each kind is worked once for each set of numbers that a query gives it, such as GA."""

    def __init__(self, work: Working) -> None:
        self.work, self._also = work, "J" if work.shared(Movements).is_real else ""
        self._found: dict[tuple[object, ...], dict[str, list[Term]]] = {}
        self._sums: dict[tuple[object, ...], Term] = {}

    def _step(self, symbol: str, purpose: str | None, term: Term, equation: str = "") -> Term:
        return self.work.step(symbol, MOMENT, purpose, term, equation, also=self._also)

    def _stored(self, kind: _Kind, piece: _Piece) -> Term:
        work, symbol = self.work, self.work.unique(f"U_{kind.action},{piece.name}")
        squared = integral(work, piece.action, piece.action, piece.length)
        if kind.action == "M" and any(values_of(piece.action[1:])):
            peak = max(value_at(piece.action, x) ** 2 for x in (0, piece.length))
            squared = squared.slipping(_PEAK, peak * piece.length)
        term = ONE / (2 * given(kind.stiffness, piece.stiffness)) * squared
        inside, limit = polynomial(work, values_of(piece.action), kind.dimension), latex_of(work, piece.length, LENGTH)
        spelt = rf"\frac{{1}}{{2{name_to_latex(kind.stiffness)}}}\int_0^{{{limit}}} \left({inside}\right)^2 dx"
        return self._step(symbol, "", term.slipping(_NO_HALF, 2 * term), f"{name_to_latex(symbol)} = {spelt}")

    def _introduce(self, kind: _Kind, pieces: Sequence[_Piece]) -> None:
        work, groups = self.work, dict[float, list[str]]()
        for piece in pieces:
            groups.setdefault(piece.stiffness, []).append(piece.name)
        values = listed(
            work.amount(stiffness, kind.stiffness_dimension, 5) + (f" in {listed(names)}" if len(groups) > 1 else "")
            for stiffness, names in groups.items()
        )
        work.heading(f"The energy of {kind.words}")
        symbol = name_to_latex(kind.stiffness)
        rule = rf"Each part stores $\int {kind.action}^2/2{symbol}\,dx$, with ${symbol}$ = {values}."
        work.say(rule if pieces else f"No member is strained by {kind.words}.")

    def _in_pieces(self, kind: _Kind, pieces: Sequence[_Piece]) -> dict[str, list[Term]]:
        strained, found = [piece for piece in pieces if any(values_of(piece.action))], dict[str, list[Term]]()
        self._introduce(kind, strained)
        for piece in strained:
            step = self._stored(kind, piece)
            # No short rule is exact for the square of a cubic.
            if not (self._found or found or any(values_of(piece.action[3:]))):
                self.work.at_end(partial(self._check, kind, piece, step))
            found.setdefault(piece.member, []).append(step)
        return found

    def _check(self, kind: _Kind, piece: _Piece, step: Term) -> None:
        def square(index: int, x: float) -> Term:
            return given(f"{kind.action}_{index}", abs(value_at(piece.action, x))) ** 2

        rule, term = by_rule(square, piece.length, is_cubic=not any(values_of(piece.action[2:])))
        purpose = f"{rule} must give the same energy for {piece.name}, from the values at equal steps along it."
        self.work.check(purpose, DIFFERENCE, ONE / (2 * given(kind.stiffness, piece.stiffness)) * term - step)

    def _in_bars(self) -> dict[str, list[Term]]:
        work, table, found, rows = self.work, self.work.shared(real_forces), dict[str, list[Term]](), list[list[str]]()
        unit = small_unit(work, self._also) if self._also else None
        columns = (("$N$", FORCE, None), ("$L$", LENGTH, None), ("$EA$", FORCE, None), ("$N^2L/2EA$", MOMENT, unit))
        for name, bar in work.structure.members.items():
            if bar.EA:
                term = table.forces[name] ** 2 * length_of(bar) / (2 * given("EA", bar.EA))
                found[name] = [self._step(f"U_{name}", None, term.slipping(_NO_HALF, 2 * term))]
                values = (table.forces[name].value, bar.axis.reach, bar.EA, term.value)
                rows.append([name, *(cell(work, v, *own[1:]) for v, own in zip(values, columns, strict=True))])
        work.heading("The energy of axial force")
        work.table(("Bar", *(column(work, *own) for own in columns)), rows)
        work.at_end(table.check)
        return found

    def _pieces(self, action: str, shear: float) -> Iterator[_Piece]:
        work = self.work
        for run in work.shared(_shown_runs):
            member, length = run.stretch.member, run.stretch.length
            if action != "N":
                yield _Piece(run.name, member.name, shear_of(run) if shear else run.moment, length, shear or member.EI)
            elif member.EA:
                yield _Piece(run.name, member.name, tension_of(work, run), length, member.EA)
        for name, bar in work.structure.members.items():
            if action == "N" and bar.is_bar and bar.EA:
                yield _Piece(name, name, [bar_tension(work, bar)], bar.axis.reach, bar.EA)

    def _sum(self, key: tuple[object, ...], member: str | None = None) -> Term:
        found, kind = self._found[key], _KINDS[str(key[0])]
        terms = found.get(member, []) if member else [term for own in found.values() for term in own]
        if len(terms) > 1 and (*key, member) not in self._sums:
            symbol = self.work.unique(f"U_{kind.action},{member}" if member else f"U_{kind.action}")
            purpose = f"Add up the energy of {kind.words}{f' in {member}' if member else ''}."
            self._sums[*key, member] = self._step(symbol, purpose, total(terms))
        return self._sums.get((*key, member)) or total(terms)

    def in_plane(self, action: str, shear: float = 0.0, member: str | None = None) -> Term:
        """Under the structure's own loads. For V, `shear` is GA."""
        key, structure = (action, shear), self.work.structure
        stretches = any(own.EA for own in structure.members.values())
        if not stretches if action == "N" else is_truss(structure):
            return ZERO
        if key not in self._found and is_truss(structure):
            self._found[key] = self._in_bars()
        elif key not in self._found:
            self._found[key] = self._in_pieces(_KINDS[action], list(self._pieces(action, shear)))
        return self._sum(key, member)

    def _lateral_actions(self, node: str, load: float) -> Iterator[tuple[str, str, Polynomial, Polynomial]]:
        """Each member on the way to the support, the end that x runs from, and its moment and its torque."""
        structure, force = self.work.structure, given("P", load)
        for member, near in path_to_wall(structure, node):
            far = member.ends[member.ends[0] == near]
            tip, start, end = (complex(*structure.nodes[name]) for name in (node, near, far))
            arm, noise = (start - tip) / (end - start) * member.axis.reach, 1e-9 * member.axis.reach
            along, across = (part if abs(part) > noise else 0.0 for part in (arm.real, abs(arm.imag)))
            yield member.name, near, (force * signed("a", along), force), (force * given("e", across),)

    def _tabulate_lateral(self, node: str, load: float) -> None:
        work, rows = self.work, list[list[str]]()
        for name, near, *actions in self._lateral_actions(node, load):
            limits = f"from {near}, 0 to {cell(work, work.structure.members[name].axis.reach, LENGTH)}"
            rows.append([name, limits, *(f"${polynomial(work, values_of(own), MOMENT)}$" for own in actions)])
        work.heading("Moments and torques")
        work.say(
            f"Work from {node} toward the support. The load's lever arm along a member bends it, and its lever arm "
            "square to the member twists it. Each is the load times that arm, and $M$ is positive where the load lies "
            "behind the cut. The signs make no difference to the energy."
        )
        headings = column(work, "$x$", LENGTH), column(work, "$M$", MOMENT), column(work, "$T$", MOMENT)
        work.table(("Part", *headings), rows)

    def lateral(self, node: str, load: float, twist: float = 0.0) -> Term:
        """Under a load square to the plane: of torsion if `twist` gives GJ, or else of bending."""
        key, members = ("T" if twist else "M", node, load, twist), self.work.structure.members
        if not any(other[1:3] == (node, load) for other in self._found):
            self._tabulate_lateral(node, load)
        if key not in self._found:
            pieces = [
                _Piece(name, name, torque if twist else moment, members[name].axis.reach, twist or members[name].EI)
                for name, _, moment, torque in self._lateral_actions(node, load)
            ]
            self._found[key] = self._in_pieces(_KINDS[key[0]], pieces)
        return self._sum(key)

    def in_springs(self) -> Iterator[Term]:
        work = self.work
        for node, support in work.structure.supports.items():
            for restraint in (own for own in support.restraints(work.structure.in_space) if own.flexibility):
                if (key := (node, restraint)) not in self._sums:
                    force = real_reaction(work, node, restraint.direction.index(1.0))
                    term = force**2 / (2 * given("k", 1 / restraint.flexibility))
                    self._sums[key] = self._step(work.unique(f"U_{node}"), f"The spring at {node} stores energy.", term)
                yield self._sums[key]
