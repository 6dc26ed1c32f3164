"""Williot's displacement diagram with Mohr's correction, for a simple plane truss. It is also worked exactly."""

from functools import partial

from ....notation.numbers import listed
from ....notation.units import ANGLE, LENGTH, NUMBER
from ...elastic.cases import load_at
from ...geometry import Vector
from ...model import Member, Point, Settlement, Structure
from ..calculation import Unsuited, Wanted
from ..plane import cross
from ..terms import ZERO, Slip, Term, given, signed, total
from ..truss_sums import pull, require_determinate, require_plane_truss
from ..working import Working
from ..writing import DIFFERENCE, cell, column, small_unit, summed, times
from .bar_tables import extension_columns, extensions, real_forces
from .drawings import DeflectedShape, Williot
from .joint_equations import JointEquations
from .movements import Movements, Target, usual_movements

_NO_CORRECTION = Slip(
    "rotation-not-corrected",
    "It looks as if you read the movement straight from Williot's diagram. The bar that you held really turns: add "
    "the rotation that brings the roller back onto its track.",
)
_REVERSED = Slip(
    "correction-reversed",
    "It looks as if you turned the truss the wrong way. The correction must undo the roller's movement off its track.",
)
_ALL_LONGER = Slip(
    "shortening-drawn-as-lengthening",
    "It looks as if you drew every bar as lengthening. A bar in compression moves the new joint toward the old one.",
)

# The joints in the order in which they are found, each with the two bars that hold it.
Order = list[tuple[str, Member, Member]]
Move = tuple[Term, Term]


def _other(bar: Member, node: str) -> str:
    return bar.ends[bar.ends[0] == node]


def _order(structure: Structure, start: list[str]) -> Order | None:
    found, order = list(start), Order()
    while len(found) < len(structure.nodes):
        for node in (node for node in structure.nodes if node not in found):
            bars = [bar for bar in structure.members_at(node) if _other(bar, node) in found]
            if len(bars) == 2 and abs(cross(pull(bars[0], node), pull(bars[1], node))) > 1e-6:
                found.append(node)
                order.append((node, bars[0], bars[1]))
                break
        else:
            return None
    return order


class Diagram:
    """With two pins or more, `held` is None, and the diagram starts from them. Movements are in the solver's signs."""

    def __init__(self, work: Working, named: str | None) -> None:
        self.work, self.structure, self.movements = work, work.structure, work.shared(Movements)
        self.supports = {node: own.restraints(False) for node, own in self.structure.supports.items()}
        self.pins = [node for node, restraints in self.supports.items() if len(restraints) > 1]
        self.held, self.start, self.order = self._plan(named)
        self.extensions = work.shared(extensions)
        work.heading("Changes of length")
        headings, rows = extension_columns(work, list(self.structure.members))
        work.table(("Bar", *headings), ([name, *row] for name, row in rows.items()))
        self.small = small_unit(work) if self.movements.is_real else None
        self.drawn: dict[str, Move] = {}
        self.signs = 1, work.conventions.sign("deflection")
        self._construct()
        self.turn = self._correction() if self.held else ZERO
        self._found: dict[Target, Term] = {}

    def _plan(self, named: str | None) -> tuple[Member | None, list[str], Order]:
        structure, pins = self.structure, self.pins
        if len(pins) == len(self.supports) and not named and (order := _order(structure, pins)):
            return None, pins, order
        bars = sorted(
            structure.members.values(), key=lambda bar: (not set(pins) & set(bar.ends), all(pull(bar, bar.ends[0])))
        )
        for bar in ([structure.members[named]] if named else bars) if (len(pins), len(self.supports)) == (1, 2) else ():
            start = list(bar.ends[:: -1 if bar.ends[1] in pins and not named else 1])
            if (order := _order(structure, start)) is not None:
                return bar, start, order
        raise Unsuited(
            "Williot's diagram needs a truss that grows two bars at a time: from one bar, on a pin and a roller, or "
            "from pins.",
            "Use method: unit-load.",
        )

    def _extension(self, bar: Member) -> Term:
        own = self.extensions[bar.name]
        return own.slipping(_ALL_LONGER, -own) if own.value < 0 else own

    def _record(self, node: str, move: Move) -> list[str]:
        """Its steps, and so the cells that are returned, are in the course's signs."""
        steps = [
            self.work.step(f"{name}′_{node}", LENGTH, None, term * sign) if term.worked != ZERO.worked else ZERO
            for name, term, sign in zip("uv", move, self.signs, strict=True)
        ]
        self.drawn[node] = steps[0], steps[1] * self.signs[1]
        return [cell(self.work, step.value, LENGTH, self.small) for step in steps]

    def _along(self, bar: Member, node: str) -> Term:
        """How far the joint moves along the bar, away from its other end."""
        shares = zip(self.drawn[_other(bar, node)], pull(bar, _other(bar, node)), strict=True)
        return total([*(term * share for term, share in shares if share and term.value), self._extension(bar)])

    def _condition(self, bar: Member, node: str) -> str:
        work, shares = self.work, zip("uv", pull(bar, _other(bar, node)), self.signs, strict=True)
        left = summed((share * sign, times(work, abs(share), NUMBER, f"{name}'")) for name, share, sign in shares)
        own = self.extensions[bar.name].value
        parts = [part for part in (self._along(bar, node).value - own, own) if abs(part) > 1e-9 * abs(own)]
        right = " + ".join(cell(work, part, LENGTH, self.small) for part in parts).replace("+ −", "− ")
        return f"{bar.name}: ${left}$ = {right or 0}"

    def _construct(self) -> None:
        work, (first, *rest), rows = self.work, self.start, list[tuple[str, ...]]()
        self.drawn = dict.fromkeys(self.start, (ZERO, ZERO))
        if self.held:
            x, y = (self._extension(self.held) * share if share else ZERO for share in pull(self.held, first))
            rows.append((rest[0], self._condition(self.held, rest[0]), "no rotation", *self._record(rest[0], (x, y))))
        for node, one, two in self.order:
            (a, b), (c, d) = (pull(bar, _other(bar, node)) for bar in (one, two))
            p, q, determinant = self._along(one, node), self._along(two, node), a * d - b * c
            x, y = (
                total(t * (k / determinant) for t, k in pairs if k) for pairs in (((p, d), (q, -b)), ((q, a), (p, -c)))
            )
            rows.append((node, self._condition(one, node), self._condition(two, node), *self._record(node, (x, y))))
        work.heading("Williot's diagram")
        start = f"The pins {listed(self.pins)} stay at the origin."
        work.say(
            f"{f'Hold {first} still, and {self.held.name} in its direction.' if self.held else start} Take each joint "
            "that two bars tie to joints already drawn. From those two points, lay off each bar's change of length "
            "along the bar, and from its end draw a line square to it. The lines cross at the new point."
        )
        work.say(
            "In numbers, the joint's movement along each bar is that of the bar's other end, plus $e$. Here $u'$ is "
            f"positive to the right, and $v'$ {work.conventions.deflection}ward."
        )
        moves = (column(work, symbol, LENGTH, self.small) for symbol in ("$u'$", "$v'$"))
        work.table(("Joint", "First line", "Second line", *moves), rows)

    def _arms(self, node: str) -> tuple[float, float]:
        """How far the joint moves along x and y for a unit of anticlockwise rotation about the pin."""
        (x, y), (px, py) = self.structure.nodes[node], self.structure.nodes[self.pins[0]]
        return py - y, x - px

    def _from_pin(self, node: str, axis: int) -> Term:
        return self.drawn[node][axis] - self.drawn[self.pins[0]][axis]

    def _correction(self) -> Term:
        work, roller = self.work, next(node for node in self.supports if node not in self.pins)
        way, sense = self.supports[roller][0].direction[:2], self.work.conventions.sign("rotation")
        off = total(self._from_pin(roller, axis) * share for axis, share in enumerate(way) if share)
        arm = signed("l", sum(share * arm for share, arm in zip(way, self._arms(roller), strict=True)))
        work.heading("Mohr's correction")
        purpose = (
            f"As drawn, the roller {roller} has left its track. Turn the whole truss about {self.pins[0]} to bring it "
            f"back, with {work.conventions.rotation} positive. Here $l$ is the lever arm of the roller's reaction."
        )
        return work.step("omega", ANGLE, purpose, -off / arm * sense, also="mrad") * sense

    def _true(self, node: str, axis: int) -> Term:
        arm = self._arms(node)[axis]
        if not self.held or abs(arm) < 1e-9 * self.structure.size:
            return self._from_pin(node, axis)
        swing = self.turn * signed("yx"[axis], arm)
        return self._from_pin(node, axis) + swing.slipping(_NO_CORRECTION, 0).slipping(_REVERSED, -swing)

    def true(self, target: Target) -> Term:
        if target not in self._found:
            node, sign = str(target.spot), self.movements.sign(target)
            term = self._true(node, target.axis) * sign
            arm = (
                f" Here ${'yx'[target.axis]}$ is its distance {('above or below', 'across from')[target.axis]} "
                f"{self.pins[0]}."
            )
            purpose = (
                f"Add the correction, for {target.what}.{arm}" if self.held else f"Read {target.what} from the diagram."
            )
            self._found[target] = (
                self.work.step(target.symbol, LENGTH, purpose, term, also=self.movements.also()) * sign
            )
        return self._found[target]

    def answer(self, wanted: Wanted) -> None:
        work, name = self.work, str(wanted.arguments[0])
        if wanted.function.endswith("_held"):
            if self.held and wanted.arguments[1] == self.held.name:
                work.answer(wanted, self.drawn[name][wanted.function[1] == "y"])
            return
        target = self.movements.target(wanted)
        if target.turns and isinstance(target.spot, Point) and self.held and target.spot.member == self.held.name:
            self.movements.answer_actual(wanted, self.turn, target)
        elif isinstance(target.spot, str) and not target.turns:
            self.movements.answer_actual(wanted, self.true(target), target)

    def draw(self, asked: list[str]) -> None:
        unit = self.small or self.work.units.of(LENGTH)
        scale = self.work.units.of(LENGTH).size / unit.size
        points = {node: (scale * u.value, scale * v.value) for node, (u, v) in self.drawn.items()}

        def leg(bar: Member, node: str) -> tuple[Vector, Vector, Vector]:
            start, size = points[_other(bar, node)], scale * self.extensions[bar.name].value
            return (
                start,
                tuple(p + size * u for p, u in zip(start, pull(bar, _other(bar, node)), strict=True)),
                points[node],
            )

        drawn = [(self.held, self.start[1])] if self.held else []
        drawn += [(bar, node) for node, *bars in self.order for bar in bars]
        legs, names = tuple(leg(*pair) for pair in drawn), tuple(bar.name for bar, _ in drawn)
        turned = {
            node: tuple(
                p - scale * self.turn.value * arm for p, arm in zip(points[self.pins[0]], self._arms(node), strict=True)
            )
            for node in (self.structure.nodes if self.turn.value else ())
        }
        bars = tuple(bar.ends for bar in self.structure.members.values())
        if turned:
            self.work.say(
                f"Mohr's figure is the truss turned through a right angle, with its {self.pins[0]} on {self.pins[0]}′, "
                "and scaled until the roller's movement from ′′ to ′ lies along its track."
            )
        self.work.draw(Williot(points, legs, turned, bars, tuple(asked), unit.symbol, names))

    def check(self, target: Target, found: Term) -> None:
        structure, sign = self.structure, self.movements.sign(target)
        way = f"{self.work.conventions.deflection}ward" if target.axis else "rightward"
        unit = JointEquations(structure.under([load_at(structure, target.spot, target.axis, sign)]))
        pulls = {name: unit.tension(bar) for name, bar in structure.members.items()}
        terms = [
            given(f"n_{name}", n) * self.extensions[name]
            for name, n in pulls.items()
            if n and self.extensions[name].value
        ]
        purpose = (
            f"The unit-load method must give the same {target.what[4:]}, from the tensions $n$ under a unit {way} "
            "load there."
        )
        self.work.check(purpose, DIFFERENCE, total([*terms, -found * sign]))


def usual(structure: Structure) -> list[str]:
    return usual_movements(structure, ("ux", "uy"))


def solve(work: Working) -> None:
    structure = work.structure
    require_plane_truss(structure)
    require_determinate(structure)
    restraints = (restraint for support in structure.supports.values() for restraint in support.restraints(False))
    if any(isinstance(load, Settlement) for load in structure.loads) or any(own.flexibility for own in restraints):
        raise Unsuited("This method is for supports that stay in place.", "Use method: unit-load.")
    work.hint(
        "Find each bar's change of length. Hold one joint and one bar's direction, and build the diagram a joint at a "
        "time."
    )
    work.hint("The roller will seem to leave its track. Turn the whole truss about its pin until it is back.")
    work.shared(real_forces)
    diagram = Diagram(work, next((str(wanted.arguments[1]) for wanted in work.open("ux_held", "uy_held")), None))
    asked = diagram.movements.open("ux_held", "uy_held", "ux", "uy", "EAux", "EAuy", "rz")
    targets = [diagram.movements.target(wanted) for wanted in asked if not wanted.function.endswith("_held")]
    joints = [target for target in targets if isinstance(target.spot, str) and not target.turns]
    diagram.draw(list(dict.fromkeys(target.tag for target in joints)))
    for wanted in asked:
        diagram.answer(wanted)
    work.draw(DeflectedShape(structure))
    for target in joints[-1:]:
        work.at_end(partial(diagram.check, target, diagram.true(target)))
