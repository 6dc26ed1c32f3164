"""Clapeyron's equation of three moments: at each support of a continuous beam, the two spans have one slope."""

from ....notation.numbers import listed
from ....notation.printing import to_latex
from ....notation.units import LENGTH, MOMENT, RIGIDITY
from ...elastic.cases import least_EI
from ...indeterminate.spans import End
from ..calculation import Unsuited
from ..terms import ONE, ZERO, Term, constant, given, signed, total, variable
from ..working import Working, maths
from ..writing import DIFFERENCE
from . import slips
from .actions import Actions, Known, draw_results, usual
from .frame_loads import FrameLoads, inextensible
from .linear import Equations, Linear, added
from .locked import ends_asked, explain_distances

__all__ = ["solve", "usual"]

_SPAN = r"\frac{L_%s}{k_%s}"


class _Beam:
    """Moments are bending moments, in the course's sign."""

    def __init__(self, work: Working) -> None:
        self.work, self.frame = work, inextensible(work.structure)
        if any(span.tangent != (1.0, 0.0) or span.is_bar for span in self.frame.all_spans):
            raise Unsuited(
                "The three-moment equation is for a level beam whose members run from left to right.",
                "Use method: slope-deflection.",
            )
        if self.frame.sways:
            raise Unsuited(
                f"This method needs uniform spans between supports, but {self.frame.sways[0].node} can move.",
                "Use method: slope-deflection, or consistent-deformation.",
            )
        self.loads, self.EI, self.sign = (
            FrameLoads(self.frame),
            least_EI(work.structure),
            work.conventions.sign("moment"),
        )
        self.spans = sorted(self.frame.spans, key=lambda span: span.axis.start)
        self.moments: dict[End, Linear] = {}
        # The ends that meet in each unknown's equation.
        self.unknowns: dict[str, list[End]] = {}
        self.terms: dict[End, Term] = {}
        self.is_uniform = all(span.EI == self.EI for span in self.spans)

    def _turning(self, end: End) -> int:
        """A bending moment at an end is this many times the anticlockwise moment on it."""
        return (2 * end.side - 1) * self.sign

    def _known(self, end: End) -> Term:
        if self.frame.is_released(end):
            return self.loads.end_couple(end) * self._turning(end)
        hanging = [self.loads.overhang_moment(root) for root in self.loads.hanging_from(end.near)]
        term = total([self.loads.couple(end.near), *(-moment for moment in hanging)]) * self._turning(end)
        if not term.value:
            return ZERO
        purpose = f"Statics gives the moment at {end.near}{' from the overhang, with lever arms $d$' * bool(hanging)}."
        return self.work.step(f"M_{end.near}", MOMENT, purpose, term)

    def name_moments(self) -> None:
        work, frame = self.work, self.frame
        work.heading("Support moments")
        for end in (end for span in self.spans for end in span.ends):
            if frame.is_simple(end):
                known = self._known(end)
                self.moments[end] = Linear(
                    known.slipping(slips.OVERHANG, 0) if self.loads.hanging_from(end.near) else known
                )
            elif end.near in frame.joints and not end.side:
                # An anticlockwise couple makes the sagging moment drop.
                self.moments[end] = Linear(-self.loads.couple(end.near) * self.sign, {f"M_{end.near}": ONE})
                self.unknowns[f"M_{end.near}"].append(end)
            else:
                is_shared = end.near in frame.clamped and len(frame.ends_at[end.near]) > 1
                symbol = f"M_{end.label if is_shared else end.near}"
                self.moments[end], self.unknowns[symbol] = Linear(ZERO, {symbol: ONE}), [end]
        if not self.unknowns:
            raise Unsuited("Statics gives every support moment of this beam.", "Use method: equilibrium.")
        free = [end.near for end, own in self.moments.items() if not own.shares and not own.rest.value]
        couples = [joint for joint in frame.joints if self.loads.couple(joint).value]
        notes = [f"With {work.conventions.moment} positive, the unknown bending moment"]
        notes[0] += f"{'s are' if len(self.unknowns) > 1 else ' is'} {listed(map(maths, self.unknowns))}."
        notes += [f"The moment is zero at {listed(dict.fromkeys(free))}."] if free else []
        notes += [f"The moment jumps by the couple at {joint}; its symbol is for the left side." for joint in couples]
        work.say(" ".join(notes))

    def find_load_terms(self) -> None:
        work, asked = self.work, ends_asked(self.work, self.frame, "load_term")
        ends = [end for ends in self.unknowns.values() for end in ends] + [end for _, end in asked]
        ends = [end for end in dict.fromkeys(ends) if self.loads.across[end.span] and end.span in self.spans]
        if ends:
            work.heading("Load terms")
            work.say(
                "Take each span as simply supported. Its sagging moment diagram has an area $A$, with its centroid "
                "$\\bar{x}$ from the end away from the support in question. Write $T = 6A\\bar{x}/L$."
            )
            explain_distances(work, self.loads, [end.span for end in ends])
        for end in ends:
            right, wrong = (
                total(p.load_term(side) for p in self.loads.across[end.span]) for side in (end.side, 1 - end.side)
            )
            purpose = f"Take the standard cases for {end.span.name}, with $\\bar{{x}}$ measured from {end.far}."
            self.terms[end] = work.step(f"T_{end.label}", RIGIDITY, purpose, right.slipping(slips.NEAR_SUPPORT, wrong))
        for wanted, end in asked:
            work.answer(wanted, self.terms.get(end, ZERO))

    def _side(self, end: End) -> tuple[Linear, Term]:
        """What one span puts on the left of a support's equation, and on its right."""
        span, ratio = end.span, ONE if end.span.EI == self.EI else given(f"k_{end.span.name}", end.span.EI / self.EI)
        length = given(f"L_{span.name}", span.length)
        twice = constant(2).slipping(slips.NOT_TWICE, 1)
        left = added([self.moments[end].times(twice * length / ratio), self.moments[end.other].times(length / ratio)])
        right, way = [-self.terms[end] / ratio] if end in self.terms else [], 1 - 2 * end.side
        if rise := self.frame.imposed.turn(span) * span.length * way:
            right.append(6 * given("EI", self.EI) * signed(f"h_{end.far}", rise) / length)
        if turn := self.frame.support_turn(end.near) * way:
            right.append(-6 * given("EI", self.EI) * signed(f"theta_{end.near}", turn))
        return left, total(term * self.sign for term in right)

    def _introduce(self) -> None:
        work, moved = self.work, any(self.frame.imposed.turn(span) for span in self.spans)
        one, two = ("L_1", "L_2") if self.is_uniform else (_SPAN % (1, 1), _SPAN % (2, 2))
        loads = "T_1 + T_2" if self.is_uniform else r"\frac{T_1}{k_1} + \frac{T_2}{k_2}"
        settled = rf" {'+' if self.sign > 0 else '-'} 6EI\left(\frac{{h_1}}{{L_1}} + \frac{{h_2}}{{L_2}}\right)" * moved
        right = rf"-\left({loads}\right)" if self.sign > 0 else loads
        general = rf"M_1 {one} + 2M\left({one} + {two}\right) + M_2 {two} = {right}{settled}"
        work.heading("Three-moment equations")
        work.relation(
            "The spans 1 and 2 on either side of a support must have the same slope there. That ties its moment $M$ "
            "to those at their outer ends."
            + " A span's flexural rigidity is $k$ times the least, $EI$." * (not self.is_uniform)
            + " Each $h$ is how far the outer support ends up above the middle one." * moved,
            general,
        )
        places = listed(dict.fromkeys(ends[0].near for ends in self.unknowns.values()))
        work.hint(f"Write the three-moment equation at {places}. Beyond a fixed end, take a span of no length.")
        work.hint(f"With $T = 6A\\bar{{x}}/L$ for each span, measured from its outer end: ${general}$.")

    def solve(self) -> dict[End, Term]:
        """The anticlockwise end moments."""
        work, equations = self.work, Equations(self.work, list(self.unknowns))
        self._introduce()
        symbols, sides = {symbol: variable(symbol, 1.0) for symbol in self.unknowns}, []
        for ends in self.unknowns.values():
            lefts, rights = zip(*map(self._side, ends), strict=True)
            sides.append((left := added(lefts), right := total(rights)))
            purpose = f"Write it for the support {ends[0].near}."
            if not ends[1:]:
                purpose = f"The fixed end {ends[0].near} acts as if it had a span of no length beyond it."
            for end in ends:
                if turn := self.frame.imposed.turn(end.span) * (1 - 2 * end.side):
                    gap = work.amount(abs(turn) * end.span.length, LENGTH, 4)
                    purpose += f" {end.far} ends up {gap} {'above' if turn > 0 else 'below'} {end.near}."
            ordered = Linear(ZERO, {symbol: left.shares[symbol] for symbol in symbols if symbol in left.shares})
            shown = (to_latex(term.shown) for term in (ordered.at(symbols) + left.rest, right))
            work.relation(purpose, " = ".join(shown), ordered.at(symbols) + left.rest - right)
            equations.add(added([left, Linear(-right)]))
        work.say("Gather the terms.")
        equations.show()
        found = equations.solve([MOMENT] * len(symbols))
        left, right = sides[0]
        purpose = "Put the moments back into the first equation: its two sides must agree."
        work.at_end(lambda: work.check(purpose, DIFFERENCE, left.at(found) - right))
        return {end: moment.at(found) * self._turning(end) for end, moment in self.moments.items()}


def solve(work: Working) -> None:
    beam = _Beam(work)
    beam.name_moments()
    beam.find_load_terms()
    moments = beam.solve()
    for root in beam.frame.overhangs.values():
        ends = beam.frame.rigid_ends(root.near)
        if len(ends) == 1 and beam.frame.is_simple(ends[0]) and not beam.loads.couple(root.near).value:
            moments[root] = -moments[ends[0]]
    actions = Actions(work, beam.loads, Known(moments))
    actions.answer()
    draw_results(work)
