"""Double integration with Macaulay brackets, for any level beam: hinged, stepped, sprung or indeterminate."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from ....notation.conventions import ACTION_KINDS
from ....notation.numbers import listed
from ....notation.printing import name_to_latex
from ....notation.symbols import SymbolUnits
from ....notation.units import FORCE, LENGTH, MOMENT, RIGIDITY
from ...elastic.cases import BENT
from ...model import Structure
from ..calculation import Along, Unsuited, Wanted
from ..loading import Loading
from ..reactions import Statics
from ..terms import ONE, ZERO, Slip, Term, constant, given, total, unspelt, variable
from ..working import Working, maths
from ..writing import DIFFERENCE, latex_of, summed
from .beam import Beam, Hold
from .conditions import Condition, Conditions
from .drawings import DeflectedShape
from .largest import PEAKS, Largest
from .macaulay import AFTER, BEFORE, NOT_DROPPED, Bracket, expression, over_ratios, sagging_moment, terms_at
from .movements import VERTICAL, Movements, Target, usual_movements

_NO_CONSTANT = Slip(
    "constant-left-out",
    "It looks as if you left out the constants of integration. Find them from the slopes and deflections that the "
    "supports fix.",
)
_NO_WALL = Slip(
    "wall-moment-left-out",
    "It looks as if you left the wall's moment out of M. It acts on the part to the left of every cut, as its force "
    "does.",
)
_NOT_INTEGRATED = Slip(
    "constant-not-integrated",
    "It looks as if you left the first constant out of the second integration. There it becomes C₁ times x.",
)
_DIMENSIONS = {1: FORCE, 0: MOMENT, -1: RIGIDITY, -2: BENT}
_LEFT_SIDES = (r"EI\,\frac{d^2v}{dx^2}", r"EI\,\frac{dv}{dx}", r"EI\,v")


def _unless_zero(term: Term) -> Term:
    """A term that is zero is not printed, though a student who keeps a bracket too long may find it otherwise."""
    return term if term.value else replace(ZERO, slips={NOT_DROPPED: term.worked, **term.slips})


class Curve:
    """The elastic curve, with v positive the course's way. Unless `by_statics`, the reactions are unknowns too."""

    def __init__(self, work: Working, by_statics: bool = True) -> None:
        self.work, self.beam, self.movements = work, work.shared(Beam), work.shared(Movements)
        self.up, self.turning = work.conventions.sign("deflection"), work.conventions.sign("rotation")
        self.length = self.beam.right - self.beam.left
        self.statics: Statics | None = None
        if by_statics and len(self.beam.holds) == len(self.beam.hinges) + 2:
            with suppress(Unsuited):
                self.statics = work.shared(Statics)
        self.reactions = {hold: self._reaction(hold) for hold in self.beam.holds}
        self.moment = self._moment()
        inside = [bracket for bracket in self.moment if bracket.start < self.length - self.beam.noise]
        self.curve = [replace(b, size=b.size * self.up) for b in over_ratios(self.beam, inside)] + self._constants()
        self.powers = {b.unknown: b.power for b in (*self.curve, *self.moment) if b.unknown}
        self._integrate(inside)
        work.heading("Conditions")
        slips = {"C_1": _NO_CONSTANT, "C_2": _NO_CONSTANT}
        dimensions = {name: _DIMENSIONS[power] for name, power in sorted(self.powers.items())}
        self.known = Conditions(work, dimensions, slips).solve(
            [*self._equilibrium(), *map(self._held, self.beam.holds)]
        )
        self.moment, self.curve = ([b.sized(self.known) for b in own] for own in (self.moment, self.curve))

    def _reaction(self, hold: Hold) -> Bracket:
        """Its term of the sagging moment: an upward force, or the opposite of an anticlockwise couple."""
        start, power, sign = hold.x - self.beam.left, 2 - hold.axis, 1 if hold.axis == 1 else -1
        if self.statics:
            size = self.statics.component(hold.node, 1 if power else None) * sign
            return Bracket(size if power else size.slipping(_NO_WALL, 0), start, power, -1)
        symbol = self.work.unique(f"{hold.node}_y" if power else f"M_R{hold.node}")
        return Bracket(ONE * (1 if power else -self.turning), start, power, -1, symbol)

    def _moment(self) -> list[Bracket]:
        work = self.work
        work.heading("The elastic curve")
        if not self.statics:
            work.shared(Loading).introduce()
            names = listed(maths(bracket.unknown) for bracket in self.reactions.values())
            work.say(
                f"Keep the reactions {names} as unknowns, with upward forces and {work.conventions.rotation} moments "
                "positive. They will be found with the constants."
            )
        return sagging_moment(self.beam, list(self.reactions.values()))

    def _constants(self) -> list[Bracket]:
        jumps = [Bracket(ONE, self.beam.x(node) - self.beam.left, -1, 0, f"J_{node}") for node in self.beam.hinges]
        # With no wall, C₁ can only be found from its term in the deflection, so nobody leaves that out.
        slip = _NOT_INTEGRATED if any(hold.axis == 2 for hold in self.beam.holds) else None
        return [*jumps, Bracket(ONE, 0.0, -1, BEFORE - 1, "C_1", slip), Bracket(ONE, 0.0, -2, BEFORE - 1, "C_2")]

    def _integrate(self, inside: list[Bracket]) -> None:
        work, beam, sign = self.work, self.beam, self.work.conventions.sign("moment")
        rule = r" A bracket $\langle x - a \rangle$ is $x - a$ where that is positive, and nothing elsewhere."
        stops = " A spread load that stops short of the end is run on, and cancelled by an opposite one."
        cancels = any(slip.id == "load-not-cancelled" for bracket in inside for slip in bracket.size.slips)
        work.relation(
            f"Measure $x$ from {beam.nodes[0]}, and write one expression for the {work.conventions.moment} moment, "
            f"from the forces to the left of a cut.{rule * any(b.start for b in self.curve)}{stops * cancels}",
            f"M = {expression(work, [replace(b, size=b.size * sign) for b in inside], 0, self.powers)}",
        )
        law = f"With $v$ positive {work.conventions.deflection}ward, $EI\\,d^2v/dx^2 = {'-' * (sign != self.up)}M$."
        if beam.steps:
            nodes = listed(after.ends[0] for _, after in beam.steps)
            work.relation(
                f"{law} The rigidity changes at {nodes}, so divide $M$ by each length's multiple of the least $EI$. "
                "A new bracket at each step makes that change.",
                f"{_LEFT_SIDES[0]} = {expression(work, self.curve, 0, self.powers)}",
            )
        jumps = " The slope may jump at a hinge, by an unknown $J/EI$." * bool(beam.hinges)
        purposes = (f"{'' if beam.steps else law} Integrate, keeping each bracket whole.{jumps}", "Integrate again.")
        for count, purpose in enumerate(purposes, 1):
            work.relation(purpose.strip(), f"{_LEFT_SIDES[count]} = {expression(work, self.curve, count, self.powers)}")

    def _terms(self, brackets: list[Bracket], count: int, x: float | Term, rank: int) -> tuple[tuple[Term, str], ...]:
        return tuple(terms_at(brackets, count, x, rank, self.beam.noise))

    def _equilibrium(self) -> Iterator[Condition]:
        if self.statics:
            return
        beyond = f"Just beyond {self.beam.nodes[-1]} there is no"
        yield Condition(f"{beyond} shear.", "V", FORCE, self._terms(self.moment, -1, self.length, AFTER))
        yield Condition(f"{beyond} moment.", "M", MOMENT, self._terms(self.moment, 0, self.length, AFTER))
        for node in self.beam.hinges:
            terms = self._terms(self.moment, 0, self.beam.x(node) - self.beam.left, 0)
            yield Condition(f"The hinge at {node} has no moment.", "M", MOMENT, terms)

    def _held(self, hold: Hold) -> Condition:
        x, count, stiffness = hold.x - self.beam.left, 3 - hold.axis, given("EI", self.movements.EI)
        terms, reaction = list(self._terms(self.curve, count, x, AFTER)), self.reactions[hold]
        what, label = "deflection" if hold.axis == 1 else "slope", _LEFT_SIDES[count]
        how = f"there is no {what}"
        if hold.settles or hold.flexibility:
            how, label = f"the {what} is that of the support", ""
            terms.append((stiffness * given("s", hold.settles) * -self.up, ""))
        if hold.flexibility:
            how += ", whose spring gives by its reaction over its stiffness"
            gives = stiffness * reaction.size / given("k", 1 / hold.flexibility)
            terms.append((gives * (self.up if hold.axis == 1 else -self.up), reaction.unknown))
        purpose = f"At {hold.node}, where $x = {latex_of(self.work, x, LENGTH)}$, {how}."
        return Condition(purpose, label, BENT if hold.axis == 1 else RIGIDITY, tuple(terms))

    def value(self, count: int, x: float | Term, rank: int = AFTER) -> Term:
        """EI dv/dx if `count` is 1, EI v if it is 2, and the integral of that if 3."""
        return total(map(_unless_zero, (term for term, _ in self._terms(self.curve, count, x, rank))))

    def scaled(self, target: Target) -> Term:
        """EI times the movement, in the solver's signs."""
        return self.value(3 - target.axis, target.place[0] - self.beam.left, 2 * self.beam.side(target)) * self.up

    def find(self, target: Target) -> Term:
        """The same as a step. At the left end, it is one of the constants."""
        x, sign = target.place[0] - self.beam.left, self.movements.sign(target)
        if x <= self.beam.noise:
            constant = "C_1" if target.turns else "C_2"
            self.work.say(f"At $x = 0$, {maths(constant)} alone is left, and gives {target.what}.")
            return self.known[constant] * self.up
        symbol, dropped = f"EI {target.symbol}", any(bracket.start > x for bracket in self.curve)
        purpose = f"Put in $x = {latex_of(self.work, x, LENGTH)}$, for {target.what}."
        purpose += " Leave out each bracket whose contents are negative." * dropped
        if target.turns and self.up != self.turning:
            purpose += f" The {self.work.conventions.rotation} rotation is $-dv/dx$."
        term = unspelt(self.scaled(target) * sign, symbol)
        return self.work.step(symbol, target.scaled, purpose, term) * sign

    def formula(self, wanted: Wanted, along: Along) -> None:
        work, turns = self.work, wanted.function.endswith("rz")
        origin = work.structure.members[str(wanted.arguments[0])].axis.start[0] - self.beam.left + along.offset
        x = variable(along.symbol, along.value_at(0.5)) * along.direction + origin
        sign, is_scaled = self.turning if turns else self.up, wanted.function.startswith("EI")
        term, symbol = (
            self.value(1 if turns else 2, x) * (self.up * sign),
            "EI " * is_scaled + ("theta" if turns else "v"),
        )
        term = unspelt(term if is_scaled else term / given("EI", self.movements.EI), symbol)
        ends = (latex_of(work, end, LENGTH) for end in (along.low, along.high))
        purpose = "For {} from ${}$ to ${}$, keep the terms that have begun, and expand them.".format(
            maths(along.symbol), *ends
        )
        work.answer(wanted, work.step(symbol, LENGTH, purpose, term, along=along) * sign)

    def force(self, wanted: Wanted) -> None:
        """A reaction that equilibrium alone could not give, or V or M at a section."""
        work, (name, *rest) = self.work, wanted.arguments
        if wanted.function in ("Ry", "Rm"):
            own = [
                b for hold, b in self.reactions.items() if hold.node == name and b.power == (wanted.function == "Ry")
            ]
            return work.answer(wanted, total(b.sized(self.known).size * (1 if b.power else -1) for b in own))
        member, action = work.structure.members[str(name)], wanted.function
        at = float(str(rest[0])) if rest else 0.0
        is_after = at < member.axis.reach - self.beam.noise and (at <= self.beam.noise or rest[-1] == "after")
        x, sign = member.axis.start[0] + at - self.beam.left, work.conventions.sign(ACTION_KINDS[action])
        terms = self._terms(self.moment, -(action == "V"), x, AFTER if is_after else BEFORE)
        symbol = work.unique(f"{action}_{work.words.letter(member.axis.point(at)) or member.name}")
        purpose = f"Put $x = {latex_of(work, x, LENGTH)}$ in $M${'' if action == 'M' else ', differentiated'}."
        term = unspelt(total(term * sign for term, _ in terms), symbol)
        return work.answer(wanted, work.step(symbol, MOMENT if action == "M" else FORCE, purpose, term) * sign)

    def check(self) -> None:
        """With the reactions among the unknowns every equation has been used, so one is tried again."""
        end, hold = self.beam.nodes[-1], self.beam.holds[-1]
        if self.statics:
            purpose, label = f"The expression for $M$ must come to zero just beyond the end {end}.", "M"
            terms, dimension = [term for term, _ in self._terms(self.moment, 0, self.length, AFTER)], MOMENT
        else:
            purpose, label = f"With the values found, the condition at {hold.node} must hold.", DIFFERENCE
            terms = [term * self.known[name] if name else term for term, name in self._held(hold).terms]
            dimension = BENT if hold.axis == 1 else RIGIDITY
        if isinstance(self.work.units, SymbolUnits):
            label += f" = {summed((t.value, latex_of(self.work, abs(t.value), dimension)) for t in terms)}"
        self.work.check(purpose, label, unspelt(total(term for term in terms if term.value), "e"))


def curve_of(work: Working, structure: Structure) -> Curve:
    """That of a beam under any loads, worked on a page of its own, for its values."""
    return Curve(Working(structure, [], work.conventions, work.decimal_mark), by_statics=False)


def integrated_again(work: Working, target: Target) -> Term:
    """EI times a movement under all the loads, in the course's sign, with the main lines of the working."""
    curve, movements, count = curve_of(work, work.structure), work.shared(Movements), 3 - target.axis
    beam, conventions, sign = curve.beam, work.conventions, movements.sign(target)
    brackets = [bracket for bracket in curve.curve if bracket.size.value]
    rule = r", where $\langle x - a \rangle$ is nothing until $x$ passes $a$" * any(b.start for b in brackets)
    work.relation(
        f"Work the beam again by double integration, with all its loads at once. Measure $x$ from {beam.nodes[0]}, "
        f"with $v$ positive {conventions.deflection}ward. The loads and the reactions give the moment, and so the "
        f"curvature{rule}.",
        f"{_LEFT_SIDES[0]} = {expression(work, brackets, 0, curve.powers)}",
    )
    held = listed(dict.fromkeys(hold.node for hold in beam.holds))
    work.relation(
        f"Integrate {'once' if target.turns else 'twice'}, with the constants that hold the beam at {held}.",
        f"{_LEFT_SIDES[count]} = {expression(work, brackets, count, curve.powers)}",
    )
    x = target.place[0] - beam.left
    terms = terms_at(brackets, count, x, 2 * beam.side(target), beam.noise)
    values = [term.value * curve.up * sign for term, _ in terms if term.value]
    turned = f" The {conventions.rotation} rotation is $-dv/dx$." * (curve.up != sign)
    purpose = f"Put in $x = {latex_of(work, x, LENGTH)}$, for $EI$ times {target.what}.{turned}"
    spelt = summed((value, latex_of(work, abs(value), target.scaled)) for value in values)
    symbol = work.unique("k")
    whole = unspelt(constant(total(map(constant, values)).value), symbol)
    return work.step(symbol, target.scaled, purpose, whole, f"{name_to_latex(symbol)} = {spelt}")


def usual(structure: Structure) -> list[str]:
    return [*usual_movements(structure, ("rz", "uy")), "uy_peak_at()", "uy_peak()"]


def solve(work: Working) -> None:
    beam = work.shared(Beam)
    work.hint(f"Write $M$ for the whole beam as one expression in $x$, from {beam.nodes[0]}, and integrate it twice.")
    work.hint("Each support fixes a deflection or a slope. Those conditions give the constants of integration.")
    curve, found = work.shared(Curve), dict[Target, Term]()
    largest = Largest(curve.work, curve.curve, curve.value)
    if left := work.open(*VERTICAL, *PEAKS, "Ry", "Rm", "V", "M"):
        work.heading("Results")
    for wanted in left:
        along = wanted.along
        if wanted.function in PEAKS:
            largest.answer(wanted)
        elif wanted.function not in VERTICAL:
            if not along:
                curve.force(wanted)
        elif along:
            curve.formula(wanted, along)
        else:
            target = curve.movements.target(wanted)
            found[target] = found.get(target) or curve.find(target)
            curve.movements.answer(wanted, found[target], target)
    work.draw(DeflectedShape(work.structure))
    work.at_end(curve.check)
