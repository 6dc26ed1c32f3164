"""The direct stiffness method for plane beams, frames and trusses: assemble, solve, and go back to the members."""

from collections.abc import Iterable, Sequence

from ....notation.numbers import listed
from ....notation.units import ANGLE, FORCE, LENGTH, MOMENT, NUMBER
from ...indeterminate.skeleton import Skeleton
from ...indeterminate.spans import End, Span
from ...model import Heat, Misfit, Settlement, Structure
from ..calculation import Unsuited
from ..terms import ZERO, Term, given, signed, total, unspelt
from ..working import Working, maths
from . import slips
from .actions import Actions, Known, draw_results, say_bending_signs
from .actions import usual as usual_forces
from .elements import Element, Freedom, symbol_of
from .frame_loads import FrameLoads, require_straight_plane
from .linear import Equations, Linear
from .locked import explain_distances

_MOST_PRINTED = 12
_TURNED = r"k_{uu} = \frac{EA}{L}c^2%s,\quad k_{uv} = %s cs,\quad k_{vv} = \frac{EA}{L}s^2%s"
_BAR = _TURNED % ("", r"\frac{EA}{L}", "")
_BEAM = _TURNED % (
    r" + \frac{12EI}{L^3}s^2",
    r"\left(\frac{EA}{L} - \frac{12EI}{L^3}\right)",
    r" + \frac{12EI}{L^3}c^2",
)


def usual(structure: Structure) -> list[str]:
    return usual_forces(structure) + [f"N({name})" for name, member in structure.members.items() if member.is_bar]


def _require_suited(structure: Structure) -> None:
    require_straight_plane(structure)
    strained = {load.member for load in structure.loads if isinstance(load, Heat | Misfit)}
    for name, member in structure.members.items():
        if not member.EA and (name in strained or all(Span((member,)).tangent)):
            why = "is heated or does not fit" if name in strained else "slopes"
            raise Unsuited(f"{name} {why}, so the stiffness method needs its EA.", "Give EA, or use slope-deflection.")
    if sloping := [node for node, support in structure.supports.items() if support.angle % 90]:
        raise Unsuited(f"The support at {sloping[0]} does not act along an axis.", "Replace it by a stiff bar.")


class _Model:
    def __init__(self, work: Working) -> None:
        self.work, self.structure, self.sense = work, work.structure, work.conventions.sign("rotation")
        self.frame = Skeleton(self.structure, [Span((member,)) for member in self.structure.members.values()])
        self.loads = FrameLoads(self.frame)
        self.elements = [Element(work, self.loads, span) for span in self.frame.all_spans]
        # Members that keep their lengths make several freedoms one, which the first of them names.
        self.groups = self._groups()
        self.held = {
            f: self._settled(own) for group in self.groups for own in group if self._is_held(own) for f in group
        }
        self.groups = [group for group in self.groups if group[0] not in self.held]
        self._entries: dict[frozenset[Freedom], Term] = {}
        self._loads: dict[Freedom, Term] = {}
        self._fixed: list[dict[Freedom, Term]] = []

    def _groups(self) -> list[list[Freedom]]:
        turning = {end.near for element in self.elements for end in element.rigid}
        groups = [[(node, axis)] for node in self.frame.ends_at for axis in range(2 + (node in turning))]
        for span in (element.span for element in self.elements if not element.member.EA):
            axis = int(not span.tangent[0])
            first, *others = (group for group in groups if any((node, axis) in group for node in span.nodes))
            for other in others:
                first += other
                groups.remove(other)
        return groups

    def _spring(self, freedom: Freedom) -> float:
        support = self.structure.supports.get(freedom[0])
        return (support.kx, support.ky, support.kr)[freedom[1]] if support else 0.0

    def _is_held(self, freedom: Freedom) -> bool:
        support = self.structure.supports.get(freedom[0])
        return any(
            r.direction[freedom[1]] and not r.flexibility for r in (support.restraints(False) if support else ())
        )

    def _settled(self, freedom: Freedom) -> Term:
        moved = (load for load in self.structure.loads if isinstance(load, Settlement) and load.node == freedom[0])
        size = sum((load.ux, load.uy, load.rz * self.sense)[freedom[1]] for load in moved)
        return signed(symbol_of(freedom).replace("_", "′_", 1), size) if size else ZERO

    def entry(self, first: Freedom, second: Freedom) -> Term:
        if (key := frozenset((first, second))) not in self._entries:
            terms = [term for element in self.elements if (term := element.entry(first, second)) is not ZERO]
            whole = total(terms).slipping(slips.ONE_MEMBER, terms[0]) if terms[1:] else total(terms)
            whole = whole + given("k", spring) if first == second and (spring := self._spring(first)) else whole
            self._entries[key] = self.work.step("K", NUMBER, None, whole) if terms or whole.value else ZERO
        return self._entries[key]

    def _matrix(self, corner: str, names: Sequence[Freedom], rows: Iterable[Iterable[Term]]) -> None:
        headings = [maths(symbol_of(freedom)) for freedom in names]
        cells = ([self.work.amount(term.value, NUMBER, 4) for term in row] for row in rows)
        self.work.table((corner, *headings), ((name, *row) for name, row in zip(headings, cells, strict=True)))

    def introduce(self) -> None:
        work, units = self.work, self.work.units
        work.heading("Degrees of freedom")
        turns = f", and $\\theta$ turns {work.conventions.rotation}, in radians" * any(e.rigid for e in self.elements)
        free = listed(" = ".join(maths(symbol_of(freedom)) for freedom in group) for group in self.groups) or "none"
        work.say(
            f"At each joint, $u$ is the movement to the right, $v$ is that upward{turns}. "
            + "A member with no $EA$ keeps its length. " * any(not element.member.EA for element in self.elements)
            + f"Those that the supports leave free are {free}. Every entry is in {units.force} and {units.length}."
        )
        work.hint(f"The free degrees of freedom are {free}. Keep only their rows and columns of each member's matrix.")
        work.hint("Add the members' terms to make $K$. The load vector is the joint loads less the fixed-end forces.")

    def write_elements(self) -> None:
        work, elements = self.work, self.elements
        work.heading("Member matrices")
        is_level = not any(element.span.tangent[1] for element in elements)
        columns = {"$L$": [given("L", element.span.length) for element in elements]}
        columns |= {} if is_level else {f"${name}$": [e.cosines[i] for e in elements] for i, name in enumerate("cs")}
        names = ("EA/L", "12EI/L^3", "6EI/L^2", "4EI/L", "2EI/L")
        terms = zip(*((e.axial, e.lateral, e.coupling, e.near, e.far) for e in elements), strict=True)
        columns |= {f"${name}$": list(own) for name, own in zip(names, terms, strict=True) if any(t.value for t in own)}
        hinged = [element.span.name for element in elements if len(element.rigid) == 1]
        work.say(
            "Work out each member's terms."
            + " Its direction cosines $c$ and $s$ are its run and its rise over its length." * (not is_level)
            + f" With a hinge at one end, as in {listed(hinged)}, the numbers 12, 6, 4 and 2 become 3, 3, 3 and 0."
            * bool(hinged)
        )
        cells = zip(*([work.amount(term.value, NUMBER, 4) for term in own] for own in columns.values()), strict=True)
        work.table(("Member", *columns), ((e.span.name, *row) for e, row in zip(elements, cells, strict=True)))
        if not is_level:
            bends = any(element.rigid for element in elements)
            work.relation(
                "Turn each matrix into the structure's axes, as $T^T k T$, where $T$ resolves $u$ and $v$ along the "
                "member and across it. At one end that gives these terms, and "
                "between the two ends their opposites."
                + " The term $6EI/L^2$ is multiplied by $s$ for $u$, and by $c$ for $v$."
                * bends,
                _BEAM if bends else _BAR,
            )
        for element in (element for element in elements[:_MOST_PRINTED] if element.freedoms):
            freedoms = element.freedoms
            self._matrix(element.span.name, freedoms, ([element.entry(a, b) for b in freedoms] for a in freedoms))

    def load(self, freedom: Freedom, purpose: str | None = None) -> Term:
        if freedom not in self._loads:
            node, axis = freedom
            direct = [load.along((1 - axis, axis)) for load in self.loads.on_joint(node)]
            terms = [self.loads.couple(node) * self.sense] if axis == 2 else direct
            fixed = (forces[freedom] for forces in self._fixed if forces.get(freedom, ZERO).value)
            terms += [(-force).slipping(slips.NOT_REVERSED, force) for force in fixed]
            for other, move in self.held.items():
                entry = self.entry(freedom, other) if move.value else ZERO
                terms += [-entry * move] if entry.value else []
            if self._spring(freedom) and self._settled(freedom).value:
                terms.append(given("k", self._spring(freedom)) * self._settled(freedom))
            symbol = f"Q_{node}{'xyθ'[axis]}"
            self._loads[freedom] = self.work.step(symbol, MOMENT if axis == 2 else FORCE, purpose, total(terms))
        return self._loads[freedom]

    def solve(self) -> dict[Freedom, Term]:
        work, groups, names = self.work, self.groups, [group[0] for group in self.groups]
        equations = Equations(work, [symbol_of(name) for name in names])
        matrix = [[total(self.entry(a, b) for a in row for b in column) for column in groups] for row in groups]
        if groups:
            work.heading("Assembly")
            springs = " A spring adds its stiffness on the diagonal." * any(self._spring(f) for g in groups for f in g)
            work.say(f"Add up the members' terms in the rows and columns that are free.{springs}")
            self._matrix("$K$", names, matrix)
        work.heading("Load vector")
        if loaded := [span for span in self.frame.all_spans if self.loads.across[span]]:
            explain_distances(work, self.loads, loaded)
        moves = any(axis < 2 for group in groups for _, axis in group) or any(
            not str(wanted.arguments[0]).endswith("_r") for wanted in work.open("joint_load")
        )
        if loaded and moves:
            work.say("Each $F$ is the force across a clamped end, positive upward on a member that runs to the right.")
        self._fixed = [element.fixed_forces(moves) for element in self.elements]
        purpose = "Each entry is the load on the joint" + ", less the fixed-end forces" * any(
            t.value for f in self._fixed for t in f.values()
        )
        purpose += (
            ", less each stiffness $K$ times a support's movement" * any(m.value for m in self.held.values()) + "."
        )
        for group, row in zip(groups, matrix, strict=True):
            whole = total(self.load(freedom, purpose * (freedom == names[0])) for freedom in group)
            shares = {
                symbol: entry
                for symbol, entry in zip(equations.unknowns, row, strict=True)
                if entry.value or entry is row[groups.index(group)]
            }
            equations.add(Linear(-whole, shares))
        if not groups:
            return dict(self.held)
        work.heading("Displacements")
        order = (f"$d_{{{number}}}$ = {maths(symbol)}" for number, symbol in enumerate(equations.unknowns, 1))
        work.say(f"The joints balance when $Kd = Q$, with {listed(order)}, and the entries of $Q$ in the same order.")
        equations.show()
        found = equations.solve(
            [ANGLE if axis == 2 else LENGTH for _, axis in names], ["mrad" if axis == 2 else "mm" for _, axis in names]
        )
        return {freedom: found[symbol_of(group[0])] for group in groups for freedom in group} | self.held

    def member_forces(self, moves: dict[Freedom, Term]) -> Known:
        work, moments, tensions = self.work, dict[End, Term](), dict[Span, Term]()
        work.heading("Member forces")
        moves = {freedom: work.noted(move) for freedom, move in moves.items() if move.value}
        purpose = "Multiply the displacements by a member's row for $\\theta$, and add the fixed-end moment."
        for element in self.elements:
            for end in element.span.ends:
                moments[end] = element.fixed_moments[end] * self.sense
                if end in element.rigid:
                    entries = ((element.entry((end.near, 2), freedom), move) for freedom, move in moves.items())
                    term = sum((entry * move for entry, move in entries if entry.value), element.fixed_moments[end])
                    moments[end] = (
                        work.step(f"M_{end.label}", MOMENT, purpose, unspelt(term, f"M_{end.label}")) * self.sense
                    )
                    purpose = ""
        sign = work.conventions.sign("axial")
        purpose = (
            "A member's tension is $EA/L$ times its stretch, which is $c\\,\\Delta u + s\\,\\Delta v$ from end to end."
        )
        purpose += " Add any tension that it had when it was clamped." * any(
            t.value for e in self.elements for t in e.fixed_tensions.values()
        )
        purpose += " Compression is positive here, so reverse it." * (sign < 0)
        for element in (element for element in self.elements if element.member.EA):
            span, stretch = element.span, element.stretch(moves)
            term = (
                total([element.axial * stretch if stretch.value else ZERO, element.fixed_tensions[span.ends[0]]]) * sign
            )
            tensions[span] = work.step(f"N_{span.name}", FORCE, purpose, unspelt(term, f"N_{span.name}")) * sign
            purpose = ""
        return Known(moments, tensions=tensions)

    def answer(self, moves: dict[Freedom, Term]) -> None:
        work = self.work
        for wanted in work.open("stiffness", "joint_load"):
            words = [str(word).rpartition("_") for word in wanted.arguments[:2]]
            freedoms = [(node, "xyr".index(axis)) for node, _, axis in words]
            if wanted.function == "joint_load":
                term = self.load(freedoms[0])
            else:
                own = [element for element in self.elements if (element.span.name,) == wanted.arguments[2:]]
                term = (own[0] if own else self).entry(*freedoms)
            work.answer(wanted, term * self.sense ** sum(axis == 2 for _, axis in freedoms))
        for wanted in work.open("ux", "uy", "rz"):
            freedom = (str(wanted.arguments[0]), ("ux", "uy", "rz").index(wanted.function))
            if freedom in moves and not wanted.arguments[1:]:
                work.answer(wanted, moves[freedom] * (self.sense if freedom[1] == 2 else 1))

    def check(self, actions: Actions) -> None:
        """A joint must balance under the members' own forces."""
        options = [group[0] for group in self.groups if not group[1:] and not self._spring(group[0])]
        if not options:
            return actions.check_a_span()
        node, axis = max(options, key=lambda freedom: (freedom[1] == 2, len(self.frame.ends_at[freedom[0]])))
        ends, label = self.frame.ends_at[node], rf"\Sigma F_{'xyz'[axis]}"
        if axis == 2:
            terms = [actions.moment(end) for end in ends if not self.frame.is_released(end)]
            terms, label = [term * self.sense for term in (*terms, -self.loads.couple(node))], r"\Sigma M"
        else:
            terms = actions.joints.sum_at(node, (1.0 - axis, float(axis)))
        purpose = f"The {('horizontal forces', 'vertical forces', 'moments')[axis]} on the joint {node} must balance."
        self.work.at_end(lambda: self.work.check(purpose, label, total(terms)))
        return None


def solve(work: Working) -> None:
    _require_suited(work.structure)
    model = _Model(work)
    model.introduce()
    model.write_elements()
    moves = model.solve()
    model.answer(moves)
    actions = Actions(work, model.loads, model.member_forces(moves))
    if work.open("M"):
        say_bending_signs(work, model.sense)
    actions.answer()
    model.check(actions)
    draw_results(work)
