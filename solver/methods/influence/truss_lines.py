"""The influence lines of a simply supported truss, each from one equation of one section."""

import math
from itertools import pairwise

from ....notation.numbers import listed
from ....notation.units import LENGTH
from ...subjects.influence.deck import Deck, Effect
from ...subjects.influence.moving import Moving
from ..calculation import Unsuited
from ..cut_line import cut_line
from ..planning import Sum
from ..sections import cuts_through, sides_of
from ..sketches import Overlay
from ..terms import ONE, Term, given, sqrt, total
from ..truss_slips import arm_not_square, not_resolved
from ..truss_sums import OFF_TRUSS, cut_bars, require_determinate, require_plane_truss, share_of, span_from, sums_of
from ..working import Working
from ..writing import DIFFERENCE
from .answering import answer_lines
from .hand_line import HandLine
from .reaction_line import ReactionLine
from .slips import UNIT_LOAD_LEFT_OUT
from .spans import Bearing, Span

_UP = (0.0, 1.0)


def _span_of(deck: Deck) -> Span:
    structure = deck.structure
    require_plane_truss(structure)
    require_determinate(structure)
    supports = sorted(structure.supports.values(), key=lambda support: deck.x(support.node))
    if sorted(s.type for s in supports) != ["pin", "roller"] or any(s.angle != 90 for s in supports):
        raise Unsuited("This method is for a truss on a pin and a level roller.", "Use those supports.")
    return Span(deck.start, deck.end, tuple(Bearing(support.node, deck.x(support.node)) for support in supports))


def _legend(work: Working, span: Span) -> str:
    first, last = span.bearings
    return (
        f"With a unit load at $x$ from {first.name}, on the span $L$ = {work.amount(last.x - first.x, LENGTH)}, the "
        f"reactions are $(L - x)/L$ at {first.name} and $x/L$ at {last.name}."
    )


def _equation(deck: Deck, bar: str) -> Sum:
    """The plainest that holds no other bar."""
    structure = deck.structure
    bodies = (body for cut in cuts_through(structure, [bar]) for body in sides_of(structure, cut)[:1])
    sums = [own for body in bodies for own in sums_of(structure, body) if set(own.shares) == {bar}]
    if not sums:
        raise Unsuited(f"No one section gives the force in {bar} by itself.", "Ask for another bar.")
    return min(sums, key=lambda own: (len(cut_bars(structure, own.body)) > 3, own.effort))


def _cuts_drawn(work: Working) -> set[tuple[str, ...]]:
    return set()


class _BarLine(HandLine):
    def __init__(self, work: Working, deck: Deck, effect: Effect, span: Span) -> None:
        super().__init__(work, deck, effect)
        self.span, self.bar, self.sum = span, deck.structure.members[effect.subject], _equation(deck, effect.subject)
        body, joints = self.sum.body, deck.floor
        parted = [pair for pair in pairwise(joints) if (pair[0] in body) != (pair[1] in body)]
        xs = [deck.x(name) for pair in parted for name in pair]
        # A load in line with the pivot counts the same on either part, so the line has no other corner in that panel.
        under = [x for x in xs if self.sum.pivot and len(parted) == 1 and abs(x - self.sum.pivot[0]) <= deck.margin]
        self.set_corners([*(under or xs), *(bearing.x for bearing in span.bearings)])
        # The bar's force is a moment, or a sum of forces, times the first of these and divided by the second.
        self.ratio = ONE, ONE

    def _pivot(self) -> str:
        own, first = self.sum, self.span.bearings[0]
        if own.pivot is None or own.name != OFF_TRUSS or own.name in self.deck.structure.nodes:
            return own.name
        across, up = (a - b for a, b in zip(own.pivot, self.deck.structure.nodes[first.name], strict=True))
        offsets = ((across, "right of", "left of"), (up, "above", "below"))
        told = [
            f"{self.work.amount(abs(size), LENGTH, 4)} {ahead if size > 0 else behind} {first.name}"
            for size, ahead, behind in offsets
            if abs(size) > self.deck.margin
        ]
        return f"the point O where their lines meet, which by similar triangles is {listed(told)}"

    def introduce(self) -> None:
        work, own, structure, bar = self.work, self.sum, self.deck.structure, self.bar.name
        names = tuple(cut.name for cut, _ in cut_bars(structure, own.body))
        others = listed(name for name in names if name != bar)
        if own.pivot is not None:
            how = f"To leave out {others}, take moments about {self._pivot()}. Each $d$ is a lever arm about it."
        else:
            way = "vertical forces" if own.direction == _UP else f"forces square to {others}"
            how = f"Add up the {way}, which leaves out {others}." if others else f"Add up the forces along {bar}."
        work.say(f"Cut through {listed(names)}. {how} {_legend(work, self.span)}")
        if names not in (drawn := work.shared(_cuts_drawn)):
            drawn.add(names)
            work.draw(Overlay(f"The cut through {listed(names)}", structure, names, cut_line(structure, own.body)))
        work.hint(f"Cut through {listed(names)}, and keep the part that the unit load is not on.")
        work.hint("Find the ordinates at the joints on either side of the cut. The line is straight between them.")
        self.ratio = self._ratio()

    def _ratio(self) -> tuple[Term, Term]:
        work, own, bar = self.work, self.sum, self.bar
        share, (across, up) = abs(own.shares[bar.name]), map(abs, span_from(bar, bar.ends[0]))
        if not (across and up) or own.direction not in ((), _UP):
            if own.pivot:
                work.say(f"The lever arm of {bar.name} is $h$ = {work.amount(share, LENGTH, 4)}.")
            return ONE, ONE if own.pivot is None and math.isclose(share, 1) else given("h" if own.pivot else "k", share)
        run, rise = given("b", across), given("h", up)
        purpose = f"Find the length of {bar.name}, from its run $b$ and its rise $h$."
        length = work.step(work.unique(f"l_{bar.name}"), LENGTH, purpose, sqrt(run**2 + rise**2))
        if own.pivot is None:
            return length.slipping(not_resolved(bar.name), rise), rise
        height = given("e", share * length.value / across)
        (x, y), (u, v) = bar.axis.start, bar.axis.tangent(0.0)
        side = "above" if y + (own.pivot[0] - x) * v / u > own.pivot[1] else "below"
        purpose = f"Find its lever arm. Its line passes $e$ vertically {side} {own.name}."
        arm = work.step(work.unique(f"a_{bar.name}"), LENGTH, purpose, height * run / length)
        return ONE, arm.slipping(arm_not_square(bar.name, own.name), height)

    def _from(self, is_own: bool, joint: str, counts_load: bool = True) -> Term:
        """The bar's force from the equation's own free body, or from the rest of the truss."""
        own, structure = self.sum, self.deck.structure
        forces = list(zip((b.name for b in self.span.bearings), self.span.shares(self.deck.x(joint)), strict=True))
        forces += [(joint, -ONE)] if counts_load else []
        acting = [(node, force) for node, force in forces if (node in own.body) == is_own]
        way, terms = -math.copysign(1, own.shares[self.bar.name]) * (1 if is_own else -1), list[Term]()
        for node, force in acting:
            if share := share_of(own, structure.nodes[node], _UP, structure.size):
                size = given(f"d_{node}", abs(share)) if own.pivot else ONE if share == 1 else given("c", abs(share))
                terms.append(force * (size * self.ratio[0] / self.ratio[1]) * math.copysign(1, share * way))
        return total(terms)

    def _keeps_own(self, joint: str) -> bool:
        """The part with fewer forces on it."""
        inside = sum(name in self.sum.body for name in (joint, *(bearing.name for bearing in self.span.bearings)))
        return inside <= 1

    def _part(self, is_own: bool) -> str:
        joints = [node for node in self.deck.structure.nodes if (node in self.sum.body) == is_own]
        held = [bearing.name for bearing in self.span.bearings if bearing.name in joints]
        return f"joint {joints[0]}" if len(joints) == 1 else f"the part with {listed(held or joints[:1])}"

    def corner(self, x: float, side: int) -> Term:
        joint = self.deck.letter(x)
        if joint not in self.deck.floor:
            raise Unsuited("A support is not under a joint of the deck.", "Carry the deck on the supports' chord.")
        is_own = self._keeps_own(joint)
        term = self._from(is_own, joint).slipping(UNIT_LOAD_LEFT_OUT, self._from(not is_own, joint, False))
        return self.record(x, side, f"Put the load at {joint}, and keep {self._part(is_own)}.", term)

    def check(self) -> tuple[str, str, Term] | None:
        x = max(self.corners, key=lambda x: abs(self.value(x)))
        joint = self.deck.letter(x)
        if joint is None or not self.value(x):
            return None
        is_own = not self._keeps_own(joint)
        purpose = f"With the load at {joint}, {self._part(is_own)} must give the same force in {self.bar.name}."
        return purpose, DIFFERENCE, self._from(is_own, joint) - self.at(x) * self.name.sign


def solve(work: Working) -> None:
    moving = work.subject(Moving, "moving loads")
    deck, span = moving.deck, _span_of(moving.deck)

    def line_of(effect: Effect) -> HandLine:
        if effect.function == "N":
            return _BarLine(work, deck, effect, span)
        return ReactionLine(work, deck, effect, span, lambda: work.say(_legend(work, span)))

    answer_lines(work, moving, ("N", "Ry"), line_of)
