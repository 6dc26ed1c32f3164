"""The forces in every bar of a determinate truss under one load case, in a table, and the bars' changes of length."""

from collections.abc import Iterator, Mapping

from ....notation.numbers import listed
from ....notation.printing import name_to_latex
from ....notation.units import FORCE, LENGTH, NUMBER, Dimension
from ...geometry import Vector
from ...model import Heat, Member, Misfit, NodeLoad, PointLoad, Structure
from ..kinds import is_truss
from ..planning import Sum
from ..reactions import Statics
from ..terms import ZERO, Slip, Term, given, signed, total
from ..truss_sums import joint_sums, require_determinate, require_truss
from ..working import Working
from ..writing import cell, column, latex_of, small_unit, summed, times, with_sizes_added
from .drawings import CaseDiagram
from .joint_equations import JointEquations
from .movements import Movements

PANEL_LENGTH = Slip(
    "projection-for-bar-length",
    "It looks as if you gave a sloping bar the length of its panel. Use its true length, by Pythagoras.",
)
NO_LENGTH = Slip(
    "strain-taken-as-extension",
    "It looks as if you took αΔT as a change of length. That is a strain: multiply it by the member's length.",
)
SIZES = Slip(
    "products-taken-as-positive",
    "It looks as if you took every term of the sum as positive. Keep the signs: a term is negative where the unit "
    "load pulls on a bar that shortens, or pushes on one that lengthens.",
)
_WAYS: dict[Vector, str] = {(1.0, 0.0): "x", (0.0, 1.0): "y"}


def _way_of(own: Sum) -> str:
    return f"along {_WAYS[own.direction]}" if own.direction in _WAYS else f"square to {own.name}"


def length_of(bar: Member) -> Term:
    length, run = given("L", bar.axis.reach), abs(bar.axis.end[0] - bar.axis.start[0])
    return length.slipping(PANEL_LENGTH, run) if 1e-9 < run / bar.axis.reach < 1 - 1e-9 else length


def free_extension(structure: Structure, member: Member) -> Term:
    """From heat and lack of fit."""
    terms = []
    for load in structure.loads:
        if isinstance(load, Heat) and load.member == member.name:
            strain = given("alpha", load.alpha) * given("Delta T", load.dT)
            terms.append((strain * length_of(member)).slipping(NO_LENGTH, strain))
        elif isinstance(load, Misfit) and load.member == member.name:
            terms.append(signed("e_0", load.excess))
    return total(terms)


def sum_of_products(products: list[Term]) -> Term:
    return with_sizes_added(SIZES, products)


def is_elastic_only(structure: Structure) -> bool:
    return not any(isinstance(load, Heat | Misfit) for load in structure.loads)


class BarTable:
    """`forces` has a step for each bar, in the course's sign. `structure` is any load case of a determinate truss.

    The page's own case has its reactions worked on the page. `dimension` is NUMBER for a unit load.
    """

    def __init__(self, work: Working, structure: Structure, letter: str = "N", dimension: Dimension = FORCE) -> None:
        require_truss(structure)
        require_determinate(structure)
        self.work, self.structure, self.letter, self.dimension = work, structure, letter, dimension
        self.sign, self.exact = work.conventions.sign("axial"), JointEquations(structure)
        self.forces: dict[str, Term] = {}
        self.is_loaded = any(isinstance(load, NodeLoad | PointLoad) for load in structure.loads)
        by_joints = not structure.in_space and not any(isinstance(load, PointLoad) for load in structure.loads)
        self._sums = sorted(joint_sums(structure), key=lambda own: own.effort) if by_joints else []
        self._used: list[Sum] = []
        self._reactions: dict[tuple[str, int], Term] = {}
        is_own = structure is work.structure and by_joints and self.is_loaded and len(self.exact.reactions) == 3
        self._statics = work.shared(Statics) if is_own else None

    def reaction(self, node: str, axis: int) -> Term:
        """In the solver's signs."""
        if self._statics and (node, axis) not in self._reactions:
            self._reactions[node, axis] = self._statics.component(node, axis)
        value = self.exact.reaction(node, axis)
        return self._reactions.get((node, axis)) or (signed("R", value) if value else ZERO)

    def _outside(self, own: Sum) -> list[Term]:
        node, terms = min(own.body), list[Term]()
        for axis, share in enumerate(own.direction):
            loads = (load for load in self.structure.loads if isinstance(load, NodeLoad) and load.node == node)
            sizes = [signed("P", size) for load in loads if (size := (load.fx, load.fy)[axis])]
            sizes += [self.reaction(node, axis)] if node in self.structure.supports else []
            terms += [size * share for size in sizes if share and size.value]
        return terms

    def _known(self, own: Sum) -> list[Term]:
        bars = (self.forces[bar] * (share * self.sign) for bar, share in own.shares.items() if bar in self.forces)
        return [*self._outside(own), *bars]

    def _symbol(self, bar: str) -> str:
        return f"{self.letter}_{bar}"

    def _row(self, bar: str, own: Sum) -> tuple[str, ...]:
        work, share, known = self.work, own.shares[bar] * self.sign, self._known(own)
        symbol = name_to_latex(self._symbol(bar))
        terms = [(share, times(work, abs(share), NUMBER, symbol))]
        terms += [(term.value, latex_of(work, abs(term.value), self.dimension)) for term in self._outside(own)]
        for other, part in ((b, s * self.sign) for b, s in own.shares.items() if b in self.forces):
            size = times(work, abs(part), NUMBER, name_to_latex(self._symbol(other)))
            terms.append((part * bool(self.forces[other].value), size))
        self.forces[bar] = work.step(self._symbol(bar), self.dimension, None, -total(known) / share)
        self._used.append(own)
        return (
            f"{min(own.body)}, {_way_of(own)}",
            f"${summed(terms)} = 0$",
            f"${symbol}$ = {cell(work, self.forces[bar].value, self.dimension)}",
        )

    def _rows(self) -> Iterator[tuple[str, ...]]:
        while True:
            ready = [
                (own, left[0])
                for own in self._sums
                if len(left := [b for b in own.shares if b not in self.forces]) == 1
            ]
            if not ready:
                return
            last = self._used[-1].body if self._used else None
            own, bar = min(ready, key=lambda pair: (pair[0].direction not in _WAYS, pair[0].body != last))
            yield self._row(bar, own)

    def _state_reactions(self) -> None:
        work, axes = self.work, "xyz" if self.structure.in_space else "xy"
        found = [
            f"${name_to_latex(f'{node}_{name}')}$ = {work.amount(value, self.dimension, 4)}"
            for node in self.structure.supports
            for axis, name in enumerate(axes)
            if (value := self.exact.reaction(node, axis))
        ]
        if found:
            work.say(f"Equilibrium gives the reactions, positive along the axes: {listed(found)}.")

    def find(self, caption: str) -> Mapping[str, Term]:
        work, bars = self.work, self.structure.members
        if not self.is_loaded:
            work.say("No force acts, and the truss is determinate, so no bar carries any force.")
            self.forces = dict.fromkeys(bars, ZERO)
            return self.forces
        if not self._statics:
            self._state_reactions()
        if rows := list(self._rows()):
            work.say(
                f"Take the joints in turn, with {work.conventions.axial} positive. The factors are the bars' cosines."
            )
            work.table(("Joint", "Equilibrium", column(work, "Force", self.dimension)), rows)
        if left := [name for name in bars if name not in self.forces]:
            work.say(f"Solve the equations of the joints together for {listed(left) if rows else 'the bar forces'}.")
        for name in left:
            value = given(self.letter, self.sign * self.exact.tension(bars[name], bars[name].axis.reach / 2))
            self.forces[name] = work.step(self._symbol(name), self.dimension, None, value)
        work.draw(CaseDiagram(caption, self.structure, "N"))
        for own in (own for own in self._sums if own.direction in _WAYS and own not in self._used):
            work.relate((self.forces[bar], share) for bar, share in own.shares.items())
        return self.forces

    def check(self) -> None:
        """An equation that was not used, and that holds the latest force that it can."""
        order = list(self.forces)
        spare = [s for s in self._sums if s not in self._used and any(self.forces[bar].value for bar in s.shares)]
        if own := max(spare, key=lambda s: (s.direction in _WAYS, max(map(order.index, s.shares))), default=None):
            way = _way_of(own)
            purpose = (
                f"The forces ${self.letter}$ at joint {min(own.body)} must balance {way}, an equation not yet used."
            )
            self.work.check(purpose, r"\Sigma F", total(term for term in self._known(own) if term.value))


def real_forces(work: Working) -> BarTable:
    """The page's own load case, with each bar force that is asked for answered."""
    table = BarTable(work, work.structure)
    work.heading("The real forces")
    table.find("The real forces, N")
    for wanted in work.open("N"):
        work.answer(wanted, table.forces[str(wanted.arguments[0])] * table.sign)
    return table


def real_reaction(work: Working, node: str, axis: int) -> Term:
    """Of a truss or a frame, in the solver's signs. In a plane, axis 2 is the moment."""
    if is_truss(work.structure):
        return work.shared(real_forces).reaction(node, axis)
    return work.shared(Statics).component(node, axis if axis < 2 else None)


def extensions(work: Working) -> dict[str, Term]:
    """Each bar's lengthening under the page's own loads, heat and lack of fit, as steps that are not printed."""
    table, found = work.shared(real_forces), dict[str, Term]()
    for name, bar in work.structure.members.items():
        elastic = (
            table.forces[name] * table.sign * length_of(bar) / given("EA", bar.EA)
            if bar.EA and table.is_loaded
            else ZERO
        )
        term = elastic + free_extension(work.structure, bar)
        found[name] = work.step(f"e_{name}", LENGTH, None, term) if term.worked != ZERO.worked else ZERO
    for wanted in work.open("stretch"):
        work.answer(wanted, found[str(wanted.arguments[0])])
    return found


def extension_columns(work: Working, bars: list[str]) -> tuple[list[str], dict[str, list[str]]]:
    """The headings and each bar's cells that lead to its extension: L, EA, N, heat and lack of fit, and e."""
    structure, table, found = work.structure, work.shared(real_forces), work.shared(extensions)
    small = small_unit(work) if work.shared(Movements).is_real else None
    is_elastic = table.is_loaded and any(bar.EA for bar in structure.members.values())
    is_free = not is_elastic_only(structure)
    headings = [column(work, "$L$", LENGTH)]
    headings += [column(work, "$EA$", FORCE), column(work, "$N$", FORCE)] * is_elastic
    headings += [column(work, "$e_0$", LENGTH, small)] * (is_free and is_elastic) + [column(work, "$e$", LENGTH, small)]
    rows = {}
    for name, bar in ((name, structure.members[name]) for name in bars):
        row = [cell(work, bar.axis.reach, LENGTH)]
        row += [
            cell(work, bar.EA, FORCE) if bar.EA else "rigid",
            cell(work, table.forces[name].value, FORCE),
        ] * is_elastic
        row += [cell(work, free_extension(structure, bar).value, LENGTH, small)] * (is_free and is_elastic)
        rows[name] = [*row, cell(work, found[name].value, LENGTH, small)]
    elastic = f"{'-' * (table.sign < 0)}NL/EA"
    free = r"$\alpha\,\Delta T\,L$ for a change of temperature, and the excess length for a lack of fit"
    if is_free:
        work.say(
            f"Each bar lengthens by $e = {elastic} + e_0$, where $e_0$ is {free}."
            if is_elastic
            else f"A bar's lengthening $e$ is {free}."
        )
    else:
        work.say(f"Each bar lengthens by $e = {elastic}$.")
    if small and (unit := work.units.of(LENGTH)).size != small.size:
        factor = f"{unit.size / small.size:.4g}"
        work.say(
            f"Formulas give lengths in {unit.symbol}. The tables multiply movements by {factor}, for {small.symbol}."
        )
    for name in (name for name in bars if is_free and free_extension(structure, structure.members[name]).slips):
        work.step(
            f"e_{'0,' * is_elastic}{name}",
            LENGTH,
            "",
            free_extension(structure, structure.members[name]),
            also=work.shared(Movements).also(),
        )
    return headings, rows
