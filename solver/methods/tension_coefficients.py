"""Bar forces and reactions of a determinate space truss, by tension coefficients: force divided by length."""

from collections.abc import Sequence

from ...notation.numbers import listed, pretty, rounded
from ...notation.printing import to_latex
from ...notation.units import FORCE, INTENSITY, LENGTH
from ..geometry import Vector
from ..model import AXES, NodeLoad
from . import truss_slips as slips
from .calculation import Unsuited, Wanted
from .forces import Equation
from .planning import Plan, Sum, plan_for
from .sketches import Arrow, Joint
from .space_sums import Unknown, share_in, space_sums, unknowns_of
from .terms import Term, constant, given, sqrt, total
from .truss_sums import Body, require_determinate, require_truss, span_from
from .working import Working, maths

_COMPONENTS = {"Rx": (0,), "Ry": (1,), "Rz": (2,), "R": (0, 1, 2)}


class SpaceTruss:
    """`known` holds coefficients, in the course's sign, and reactions, by their symbols."""

    def __init__(self, work: Working) -> None:
        structure = work.structure
        require_truss(structure)
        if not structure.in_space:
            raise Unsuited("This method is for space trusses.", "Use method: joints.")
        require_determinate(structure)
        self.work, self.structure, self.sign = work, structure, work.conventions.sign("axial")
        self.unknowns = unknowns_of(structure, self.sign)
        self.sums = space_sums(structure, self.unknowns)
        self.known: dict[str, Term] = {}
        self.plan: Plan = {}
        # Each arrow of the figure: one component of a load.
        self.loads = [
            (load, tuple(size * part for part in axis))
            for load in structure.loads
            if isinstance(load, NodeLoad)
            for size, axis in zip((load.fx, load.fy, load.fz), AXES, strict=True)
            if size
        ]

    def needed_for(self, wanted: Wanted) -> list[Unknown]:
        subject = wanted.arguments[0]
        if wanted.function == "N":
            return [unknown for unknown in self.unknowns if unknown.bar == subject][:1]
        reactions = (unknown for unknown in self.unknowns if unknown.bar is None and unknown.node == subject)
        return [unknown for unknown in reactions if any(unknown.vector[i] for i in _COMPONENTS[wanted.function])]

    def _number(self, value: float) -> str:
        return pretty(rounded(value, 10), 5, self.work.words.decimal_mark)

    def _on(self, body: Body) -> list[Unknown]:
        return [unknown for unknown in self.unknowns if unknown.node in body and (len(body) == 1 or not unknown.bar)]

    def _load_terms(self, own: Sum) -> list[Term]:
        loads = ((load, vector) for load, vector in self.loads if load.node in own.body)
        shares = ((share_in(own, self.structure.nodes[load.node], v), abs(sum(v))) for load, v in loads)
        return [constant(rounded(share / size)) * constant(size) for share, size in shares if share]

    def _latex(self, own: Sum) -> str:
        terms = [constant(rounded(share)) * given(symbol, 0.0) for symbol, share in own.shares.items()]
        return f"{to_latex(total(terms + self._load_terms(own)).shown, 5, self.work.words.decimal_mark)} = 0"

    def _known_terms(self, own: Sum, has_slips: bool) -> list[Term]:
        terms = []
        for unknown in self._on(own.body):
            if unknown.symbol not in own.shares or not (size := self.known.get(unknown.symbol)) or not size.value:
                continue
            found = size
            if has_slips and unknown.bar and self.plan[unknown.symbol].body != own.body:
                size = size.slipping(slips.projections_not_reversed(unknown.bar, unknown.node), -found)
            if has_slips and unknown.bar and size.value * self.sign < 0:
                size = size.slipping(slips.compression_as_tension(unknown.bar), -found)
            terms.append(constant(rounded(own.shares[unknown.symbol])) * size)
        return terms + self._load_terms(own)

    def _action(self, own: Sum) -> str:
        used = [(f"${letter}$", factor) for letter, factor in zip("xyz", own.direction, strict=True) if factor]
        if own.pivot is not None:
            return f"Take moments about {own.name} for the whole truss, by the right-hand rule"
        if len(own.body) > 1:
            return f"Add up the forces along {used[0][0]} for the whole truss"
        if len(used) == 1:
            return f"Use the {used[0][0]} equation of joint {min(own.body)}"
        multiples = listed(f"{self._number(factor)} times the {letter} equation" for letter, factor in used)
        return f"Add {multiples} of joint {min(own.body)}"

    def _eliminated(self, own: Sum) -> list[str]:
        """The unknowns that are in the equations added, and not in their sum."""
        mixed = (u for u in self._on(own.body) if any(a and b for a, b in zip(u.vector, own.direction, strict=True)))
        return [u.symbol for u in mixed if u.symbol not in own.shares and u.symbol not in self.known]

    def _turn_to(self, node: str) -> None:
        work, body, place = self.work, frozenset([node]), self.structure.nodes[node]
        arrows = [Arrow("", place, vector, value=abs(sum(vector))) for load, vector in self.loads if load.node == node]
        rows = []
        for unknown in self._on(body):
            symbol = f"N_{unknown.bar}" if unknown.bar else unknown.symbol
            arrows.append(Arrow(symbol, place, unknown.vector, role="cut" if unknown.bar else "support"))
            if unknown.bar:
                rows.append((unknown.bar, *map(self._number, unknown.vector)))
        way = f"from {node} to its far end" if self.sign > 0 else f"from its far end to {node}"
        work.say(
            f"Take joint {node} as a free body. Measure each bar's projections {way}, in {self.structure.units.length}."
        )
        work.draw(Joint(f"Joint {node}", self.structure, node, tuple(arrows)))
        work.table(("Bar", r"$\Delta x$", r"$\Delta y$", r"$\Delta z$"), rows)
        plain = (own for own in self.sums if own.body == body and own.direction in AXES)
        work.table(
            ("Along", f"Forces on {node}"),
            ((f"${'xyz'[AXES.index(own.direction)]}$", f"${self._latex(own)}$") for own in plain),
        )

    def _introduce(self) -> None:
        work, sense = self.work, "tension" if self.sign > 0 else "compression"
        if joints := list(dict.fromkeys(min(own.body) for own in self.plan.values() if len(own.body) == 1)):
            work.hint(f"Start at joint {joints[0]}. List the projections of each of its bars on the three axes.")
        work.hint(
            r"With $t = N/L$ for each bar, a joint gives $\Sigma\, t\,\Delta x + P_x = 0$, and so for $y$ and $z$. "
            "Solve for each $t$, and then multiply by the bar's length."
        )
        work.heading("Tension coefficients")
        work.say(
            "The tension coefficient $t$ is a bar's force $N$ divided by its length $L$. "
            f"{sense.capitalize()} is positive. The bar's force on a joint then has the components "
            r"$t\,\Delta x$, $t\,\Delta y$ and $t\,\Delta z$. Each reaction is positive along its axis."
        )

    def _find(self, symbol: str, own: Sum, has_slips: bool) -> None:
        purpose = f"{self._action(own)}, to find {maths(symbol)}."
        if own.pivot is not None:
            purpose += " Each force is multiplied by its lever arm about that line."
        elif own.direction not in AXES:
            purpose += f" That gets rid of {listed(map(maths, gone))}." if (gone := self._eliminated(own)) else ""
        known = tuple(self._known_terms(own, has_slips))
        term = Equation("", known, {symbol: constant(rounded(own.shares[symbol]))}).solved(symbol)
        is_bar = any(unknown.bar for unknown in self.unknowns if unknown.symbol == symbol)
        self.known[symbol] = self.work.step(symbol, INTENSITY if is_bar else FORCE, purpose, term, self._latex(own))

    def solve(self, targets: Sequence[str]) -> None:
        self.plan = plan_for(targets, self.sums, ())
        if left := [symbol for symbol in targets if symbol not in self.plan]:
            raise Unsuited(f"No order of the joints leads to {left[0]}.", "Use a truss that is built joint by joint.")
        self._introduce()
        visited = set[Body]()
        for symbol, own in self.plan.items():
            if len(own.body) == 1 and own.body not in visited:
                self._turn_to(min(own.body))
            visited.add(own.body)
            self._find(symbol, own, symbol in targets)
        for own in self._complete():
            self.work.relate((self.known[symbol], share) for symbol, share in own.shares.items())
        self.work.at_end(self._check)

    def _complete(self) -> list[Sum]:
        return [own for own in self.sums if own.shares.keys() <= self.known.keys()]

    def force_in(self, bar: str) -> Term:
        work, member, coefficient = self.work, self.structure.members[bar], self.known[f"t_{bar}"]
        span: Vector = span_from(member, member.ends[0])
        squares = [given(f"Delta {letter}", abs(part)) ** 2 for letter, part in zip("xyz", span, strict=True) if part]
        term = sqrt(total(squares))
        if len(squares) == 3:
            term = term.slipping(slips.LENGTH_IN_A_PLANE, sqrt(total(squares[:2])))
        length = work.step(f"L_{bar}", LENGTH, f"Find the length of {bar}.", term)
        sense = (
            "tension" if coefficient.value * self.sign > 0 else "compression" if coefficient.value else "neither sense"
        )
        product = (coefficient * length).slipping(slips.COEFFICIENT_FOR_FORCE, coefficient)
        purpose = f"Multiply {maths(f't_{bar}')} by this length, to find the force in {bar}, which is in {sense}."
        force = work.step(f"N_{bar}", FORCE, purpose, product)
        work.route(coefficient, force / length.value)
        return force * self.sign

    def reaction(self, wanted: Wanted) -> Term:
        unknowns, node = self.needed_for(wanted), wanted.arguments[0]
        if wanted.function == "R":
            term = sqrt(total(self.known[unknown.symbol] ** 2 for unknown in unknowns))
            return self.work.step(
                self.work.unique(f"F_{node}"), FORCE, f"Find the size of the reaction at {node}.", term
            )
        (axis,) = _COMPONENTS[wanted.function]
        return total(self.known[unknown.symbol] * unknown.vector[axis] for unknown in unknowns)

    def _check_of_whole(self) -> Sum | None:
        """The vertical forces on the whole truss, once the joints have given every reaction that they hold."""
        whole = (own for own in self.sums if len(own.body) > 1 and own.pivot is None)
        own = next((own for own in whole if own.direction == AXES[1]), None)
        if own is None or own in self.plan.values():
            return None
        visited = {used.body for used in self.plan.values()}
        plan = plan_for(own.shares, [joint for joint in self.sums if len(joint.body) == 1], self.known, visited)
        if not own.shares.keys() <= {*self.known, *plan}:
            return None
        if plan:
            way = "from the joint to the bar's far end" if self.sign > 0 else "from the bar's far end to the joint"
            self.work.say(
                "Find the remaining reactions along $y$ from the bars. "
                f"Each $t$ is multiplied by its bar's projection, measured {way}."
            )
        for symbol, step in plan.items():
            self._find(symbol, step, False)
        return own

    def _unused(self) -> Sum | None:
        """Forces come before moments, whose lever arms in space are hard to see."""
        used, order = list(self.plan.values()), list(self.known)
        options = [own for own in self._complete() if own not in used and len(self._known_terms(own, False)) > 1]

        def worth(own: Sum) -> tuple[float, ...]:
            is_new = all(other.body != own.body for other in used)
            return own.pivot is None, max(map(order.index, own.shares)), is_new, -own.effort

        return max(options, key=worth, default=None)

    def _check(self) -> None:
        if own := self._check_of_whole() or self._unused():
            purpose = f"{self._action(own)}. This has not been used, and must come to zero."
            label = r"\Sigma F" if own.pivot is None else r"\Sigma M"
            self.work.check(purpose, label + "_y" * (own.direction == AXES[1]), total(self._known_terms(own, False)))


def solve(work: Working) -> None:
    truss, asked = SpaceTruss(work), work.open("N", *_COMPONENTS)
    truss.solve([unknown.symbol for wanted in asked for unknown in truss.needed_for(wanted)])
    if work.open("N"):
        work.heading("Bar forces")
    for wanted in asked:
        work.answer(
            wanted, truss.force_in(str(wanted.arguments[0])) if wanted.function == "N" else truss.reaction(wanted)
        )
