"""What the portal and cantilever methods share: the frame's record of forces, its joints, and the exact comparison."""

from collections.abc import Iterator
from dataclasses import replace

from ....notation.conventions import ACTION_KINDS
from ....notation.errors import KingpostError
from ....notation.units import FORCE, MOMENT, NUMBER
from ...indeterminate.storeys import Storey, storeys_of
from ...model import Member, NodeLoad, Structure
from ..calculation import Unsuited
from ..terms import ZERO, Term, given, signed, total
from ..working import Working
from . import slips
from .distribution import Figures
from .drawings import AssumedMoments, Inflections
from .locked import Locked


def usual_of(method: str, structure: Structure) -> list[str]:
    return [f"{method}_M({name}, {node})" for name, member in structure.members.items() for node in member.ends]


class Building:
    """`found` holds, in the solver's signs, each member's N, its V, and as M the anticlockwise moment on its ends.

    That moment is the same at both ends, but for the pinned foot of a column.
    """

    def __init__(self, work: Working, method: str, assumption: str) -> None:
        self.work, self.method, self.structure = work, method, work.structure
        try:
            self.storeys = storeys_of(work.structure)
        except KingpostError as error:
            raise Unsuited(error.cause, error.mend) from None
        self.found: dict[tuple[str, str], Term] = {}
        self._storey_shears: dict[Storey, Term] = {}
        self._said: set[str] = set()
        self._above = {
            foot: column
            for storey in self.storeys
            for column, top in zip(storey.columns, storey.tops, strict=True)
            for foot in column.ends
            if foot != top
        }
        work.heading("Assumptions")
        pinned = ", except that a column on a pin has its own at the pin" * self.storeys[-1].is_pinned
        conventions = work.conventions
        work.say(
            f"Take a point of inflection at the middle of every beam and column{pinned}. "
            "Where it is at the middle, the moments on the member's two ends are equal, and one symbol serves for "
            f"both. {assumption} End moments are "
            f"positive {conventions.end_moment or conventions.rotation}, shear forces when they turn a member "
            f"{conventions.shear}, and axial forces in {conventions.axial}."
        )
        bent = (
            member
            for storey in self.storeys
            for member in (*storey.beams, *(() if storey.is_pinned else storey.columns))
        )
        work.draw(Inflections(self.structure, tuple(member.axis.point(member.axis.reach / 2) for member in bent)))

    def heading(self, storey: Storey) -> None:
        self.work.heading(f"The storey under {''.join(storey.tops)}" if self.storeys[1:] else "The frame")
        self._said = set()

    def record(self, action: str, member: Member, purpose: str, term: Term) -> Term:
        """A purpose is printed once in each storey."""
        sign = self.work.conventions.sign("end_moment" if action == "M" else ACTION_KINDS[action])
        new, dimension = purpose not in self._said, MOMENT if action == "M" else FORCE
        self._said.add(purpose)
        ends = sorted(member.ends, key=lambda node: node in self.structure.supports)
        symbol = f"M_{''.join(ends)}" if action == "M" and self.storeys[-1].is_pinned else f"{action}_{member.name}"
        self.found[action, member.name] = self.work.step(symbol, dimension, purpose * new, term * sign) * sign
        return self.found[action, member.name]

    def load(self, node: str) -> Term:
        size = sum(load.fx for load in self.structure.loads if isinstance(load, NodeLoad) and load.node == node)
        return signed(f"P_{node}", size) if size else ZERO

    def loads_above(self, storey: Storey) -> Iterator[tuple[str, Term]]:
        for own in self.storeys[: self.storeys.index(storey) + 1]:
            for node in (node for node in own.tops if self.load(node).value):
                yield node, self.load(node) if own is storey else self.load(node).slipping(slips.OWN_FLOOR, 0)

    def storey_shear(self, storey: Storey) -> Term:
        if storey not in self._storey_shears:
            purpose, term = (
                "The storey carries every load above it.",
                total(load for _, load in self.loads_above(storey)),
            )
            self._storey_shears[storey] = self.work.step("Q", FORCE, purpose, term)
        return self._storey_shears[storey]

    def above(self, action: str, node: str) -> Term:
        """Of the column that stands on a joint."""
        column = self._above.get(node)
        return self.found[action, column.name].slipping(slips.COLUMN_ABOVE, 0) if column else ZERO

    def beside(self, action: str, storey: Storey, index: int) -> Term:
        """Of the beam in a bay, if there is one."""
        return self.found[action, storey.beams[index].name] if 0 <= index < len(storey.beams) else ZERO

    @staticmethod
    def arm(storey: Storey) -> Term:
        """From a column's point of inflection to its top."""
        h = given("h", storey.height)
        return h.slipping(slips.WRONG_HINGE, h / 2) if storey.is_pinned else (h / 2).slipping(slips.WRONG_HINGE, h)

    def _beam_tensions(self, storey: Storey) -> None:
        for index, (beam, column, top) in enumerate(zip(storey.beams, storey.columns, storey.tops, strict=False)):
            terms = [self.beside("N", storey, index - 1), self.found["V", column.name], -self.above("V", top)]
            purpose = "The horizontal forces on each joint give the axial force in the next beam."
            self.record("N", beam, purpose, total([*terms, -self.load(top)]))

    def end_moment(self, member: Member, node: str) -> Term:
        is_pin = node in self.structure.supports and self.storeys[-1].is_pinned
        return ZERO if is_pin else self.found["M", member.name]

    def finish_storey(self, storey: Storey) -> None:
        work, names = self.work, {(member.name,) for member in storey.columns}
        if any(w.arguments == (beam.name,) for w in work.open(f"{self.method}_N") for beam in storey.beams):
            self._beam_tensions(storey)
        for wanted in (wanted for wanted in work.open("storey_shear") if wanted.arguments in names):
            work.answer(wanted, self.storey_shear(storey))

    def _compare(self) -> None:
        work, members = self.work, self.structure.members
        bare = replace(self.structure, members={name: replace(member, EA=None) for name, member in members.items()})
        locked = Locked(Working(bare, (), work.conventions, work.decimal_mark))
        exact = {
            end: moment
            for end, moment in locked.exact().moments.items()
            if end.near not in self.structure.supports or not self.storeys[-1].is_pinned
        }
        figures, rows = Figures(work, exact.values()), []
        for span in locked.frame.spans:
            own = [self.end_moment(end.member, end.near).value * locked.sense for end in span.ends]
            rows.append(
                (
                    span.name,
                    *(" and ".join(map(figures, pair)) for pair in (own, [exact.get(end, 0.0) for end in span.ends])),
                )
            )
        largest = max(exact, key=lambda end: abs(exact[end]))
        error = abs(self.end_moment(largest.member, largest.near).value / (exact[largest] or 1)) - 1
        misses = {
            end: abs(self.end_moment(end.member, end.near).value * locked.sense - own) for end, own in exact.items()
        }
        alike = ", which are taken as equal" * (len({member.EI for member in members.values()}) == 1)
        worst = max(misses, key=misses.__getitem__)
        work.heading("Beside the exact moments")
        work.say(
            f"The exact end moments depend on the members' stiffnesses{alike}. These are by "
            "slope-deflection, with no axial strain. "
            f"The largest exact moment is at {largest.near} in {largest.span.name}, where the estimate is "
            f"{work.amount(round(100 * abs(error)), NUMBER)}% too {'high' if error > 0 else 'low'}. The worst estimate "
            f"is at {worst.near} in {worst.span.name}, and is out by {work.amount(misses[worst], MOMENT, 3)}."
        )
        work.table(
            (f"End moments, in {work.units.of(MOMENT).symbol}", f"{self.method.capitalize()} method", "Exact"), rows
        )

    def _check(self) -> None:
        """The overturning moment about the first foot."""
        ground, nodes = self.storeys[-1], self.structure.nodes
        feet = [
            next(node for node in column.ends if node != top)
            for column, top in zip(ground.columns, ground.tops, strict=True)
        ]
        x, y = nodes[feet[0]]
        terms = [-self.load(node) * given(f"h_{node}", nodes[node][1] - y) for node, _ in self.loads_above(ground)]
        for column, foot in zip(ground.columns, feet, strict=True):
            terms += [-self.found["N", column.name] * given(f"x_{foot}", nodes[foot][0] - x)] if foot != feet[0] else []
            terms.append(self.end_moment(column, foot))
        purpose = f"The whole frame must not overturn. Take moments about {feet[0]}, with the forces at the feet."
        self.work.check(purpose, rf"\Sigma M_{{{feet[0]}}}", total(terms))

    def finish(self) -> None:
        work, members = self.work, self.structure.members
        for wanted in work.open(*(f"{self.method}_{action}" for action in "NVM")):
            action, member = wanted.function[-1], members[str(wanted.arguments[0])]
            work.answer(
                wanted,
                self.end_moment(member, str(wanted.arguments[1])) if action == "M" else self.found[action, member.name],
            )
        ends = {
            n: (-self.end_moment(m, m.ends[0]).value, self.end_moment(m, m.ends[1]).value) for n, m in members.items()
        }
        work.heading("Diagrams")
        work.say(
            "These are bending moments, whose sign tells which face is in tension. Two equal end moments on a member "
            "bend its ends in opposite ways, so one of them appears here with the other sign."
        )
        for kind in ("columns", "beams"):
            own = {member.name for storey in self.storeys for member in getattr(storey, kind)}
            shown = {name: pair if name in own else (0.0, 0.0) for name, pair in ends.items()}
            work.draw(AssumedMoments(f"The moments in the {kind}", self.structure, shown))
        self._compare()
        work.at_end(self._check)
