"""The influence lines of a beam with one redundant support, from its deflected shape with that support taken away."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise

from ....notation.units import NUMBER, Dimension
from ...subjects.influence.deck import Deck, Effect
from ...subjects.influence.traffic import Placing, Traffic
from ..calculation import Unsuited
from ..terms import ONE, ZERO, Term, given
from ..working import Working
from .beam_line import legend_of, release_of
from .hand_line import HandLine, place_of
from .sketches import Mark, ReleaseSketch
from .slips import REDUNDANT_LEFT_OUT, TAKEN_AS_STRAIGHT
from .spans import OwnPiece, Span, hinges_of, spans_of

_VOLUME = Dimension(length=3)


@dataclass(frozen=True)
class Released:
    """The beam without its redundant support `prop`, which is at `x`: a simple beam, or a cantilever."""

    prop: str
    x: float
    span: Span

    def deflection(self, x: float) -> tuple[Term, str]:
        """EI times the deflection at x under a unit force at the prop, and what its symbols mean."""
        first, last = self.span.bearings[0], self.span.bearings[-1]
        if first is last:
            arm, place = given("c", abs(self.x - first.x)), given("s", (x - first.x) * (1 if self.x > first.x else -1))
            near, far = (place, arm) if place.value <= arm.value else (arm, place)
            return near**2 * (3 * far - near) / 6 if place.value > 0 else ZERO, f"$s$ is its distance from {first.name}"
        near, far = (first, last) if x <= self.x else (last, first)
        span, rest = given("L", last.x - first.x), given("c", abs(far.x - self.x))
        place = given("s", (x - near.x) * (1 if near is first else -1))
        words = f"$s$ is its distance from {near.name}, and $c$ is that of {self.prop} from {far.name}"
        if place.value < 0:
            return rest * place * (span**2 - rest**2) / (6 * span), f"the overhang stays straight, {words}"
        return rest * place * (span**2 - rest**2 - place**2) / (6 * span), words

    def at_prop(self) -> Term:
        first, last = self.span.bearings[0], self.span.bearings[-1]
        if first is last:
            return given("c", abs(self.x - first.x)) ** 3 / 3
        return (
            given("l_1", self.x - first.x) ** 2
            * given("l_2", last.x - self.x) ** 2
            / (3 * given("L", last.x - first.x))
        )

    def as_straight(self, x: float) -> float:
        """The ordinate of a line that runs straight from 1 at the prop to 0 at the next support."""
        other = self.span.bearings[0 if x <= self.x else -1]
        return (x - other.x) / (self.x - other.x)


def released(deck: Deck) -> Released:
    structure = deck.structure
    supports = sorted(structure.supports, key=deck.x)
    props = supports[1:2] if len(supports) == 3 else [n for n in supports if structure.supports[n].type != "fixed"]
    spans = spans_of(deck, props[0]) if len(props) == 1 and structure.supports[props[0]].type != "fixed" else None
    if spans is None or hinges_of(deck) or len({member.EI for member in structure.members.values()}) > 1:
        raise Unsuited(
            "An indeterminate beam must be a propped cantilever or have two spans, with one EI and no hinge.",
            "Use such a beam, or remove method: to have the keys with no worked solution.",
        )
    return Released(props[0], deck.x(props[0]), spans[0])


class PropLine:
    """The line of the redundant reaction, which every other line is built from."""

    def __init__(self, work: Working, deck: Deck) -> None:
        self.work, self.deck, self.beam = work, deck, released(deck)
        self._found: dict[float, Term] = {}
        prop, bearings = self.beam.prop, self.beam.span.bearings
        work.heading("The released beam")
        ends = f"{bearings[0].name} and {bearings[-1].name}"
        left = f"a simple beam of span $L$ on {ends}, with {prop} at $l_1$ and $l_2$ from them"
        left = left if bearings[1:] else f"a cantilever, with {prop} at $c$ from the wall"
        work.say(
            f"{release_of(Effect('Ry', (prop,)), prop)} The beam must bend, and its shape is the line for that "
            f"reaction. What is left is {left}. Push it up with a unit force at {prop}, and divide each deflection by "
            f"the one at {prop}. $EI$ cancels, so take it as 1. The formulas for the deflections are standard results, "
            f"from a table for a point load on a {'simple beam' if bearings[1:] else 'cantilever'}."
        )
        work.draw(ReleaseSketch(f"the vertical reaction at {prop}", deck, Effect("Ry", (prop,)), self.beam.x))
        work.hint(f"Take away the support at {prop}, and find the beam's deflected shape under a unit force there.")
        work.hint(f"Scale that shape to 1 at {prop}. Every other line then follows by statics.")
        self.scale = work.step(f"delta_{prop}", _VOLUME, f"Find the deflection at {prop}.", self.beam.at_prop())

    def value(self, x: float) -> float:
        return self.beam.deflection(x)[0].value / self.scale.value

    def at(self, x: float) -> Term:
        work, (deflection, words) = self.work, self.beam.deflection(x)
        if abs(x - self.beam.x) <= 100 * self.deck.margin or abs(self.value(x)) < 1e-10:
            return ONE if abs(self.value(x)) > 0.5 else ZERO
        if x not in self._found:
            place, tag = place_of(work, self.deck, x), self.deck.letter(x) or str(len(self._found) + 1)
            own = work.step(
                work.unique(f"delta_{tag}"), _VOLUME, f"Find the deflection at {place}: {words}.", deflection
            )
            term = (own / self.scale).slipping(TAKEN_AS_STRAIGHT, self.beam.as_straight(x))
            purpose = f"Scale it, to find the reaction at {self.beam.prop} with the load there."
            self._found[x] = work.step(work.unique(f"r_{tag}"), NUMBER, purpose, term)
        return self._found[x]


class CurvedLine(HandLine):
    is_shape = True

    def __init__(self, work: Working, deck: Deck, effect: Effect, prop: PropLine) -> None:
        super().__init__(work, deck, effect)
        self.prop, self.beam, self.is_straight = prop, prop.beam, bool(deck.floor)
        self.is_prop = effect.function == "Ry" and effect.subject == self.beam.prop
        self.own = own = OwnPiece(deck, [self.beam.span], effect)
        kinks = map(deck.x, deck.floor) if deck.floor else [own.x, *map(deck.x, deck.structure.supports)]
        self.set_corners(kinks, own.x if effect.function == "V" and not deck.floor else None)
        self._under_prop = ZERO

    def _released(self, x: float, side: int | None) -> Term:
        """The ordinate of the beam with no prop."""
        return self.own.term(self.beam.span, x, self.own.is_left(x, None if self.deck.floor else side))

    def introduce(self) -> None:
        work, prop = self.work, self.beam.prop
        if self.is_prop:
            self.at(self.beam.x)
            return
        work.say(
            f"{release_of(self.effect, self.name.place)} The shape gives the line's form. For its ordinates, take the "
            f"beam with no support at {prop}, under the unit load down and the reaction $r$ up at {prop}. "
            f"{legend_of(work, self.own, self.name.place)}".strip()
        )
        self.draw_release(self.own.x)
        purpose = f"Find the ordinate for a load at {prop}, on the beam with no support there."
        term = self._released(self.beam.x, None) * self.name.sign
        self._under_prop = work.step(work.unique(f"{self.name.letter}_0{prop}"), self.dimension, purpose, term)
        if not self.is_straight and self._under_prop.value:
            work.say(self._curvature())

    def _curvature(self) -> str:
        """Which way the line bends, and why."""
        first, last, factor = self.beam.span.bearings[0], self.beam.span.bearings[-1], self._under_prop.value
        ends = sorted({first.name, last.name, *[self.beam.prop] * (first is last)}, key=self.deck.x)
        is_arched, shapes = first is not last, ("down, like a cable", "up, like an arch")
        overhangs = self.deck.x(ends[0]) > self.deck.start or self.deck.x(ends[1]) < self.deck.end
        stretch = f"from {ends[0]} to {ends[1]}"
        return (
            "The load's own part of each ordinate is made of straight lines, so all the curve comes from $r$. With no "
            f"support at {self.beam.prop}, and pushed up there, the beam {'hogs' if is_arched else 'sags'} {stretch}. "
            f"So the line for $r$ is curved {shapes[is_arched]}. A {'positive' if factor > 0 else 'negative'} multiple "
            f"of it is taken away, so each part of this line {stretch} is curved {shapes[is_arched == (factor < 0)]}."
            + " An overhang has no moment, and stays straight."
            * overhangs
        )

    def draw(self, traffic: Traffic, placing: Placing, marks: Iterable[Mark] = ()) -> None:
        """A span that starts and ends at zero needs an ordinate inside it, to show its side and its size."""
        for low, high in () if self.is_straight or placing.value else pairwise(self.corners):
            inside = [x for x in map(self.deck.x, self.deck.places) if low < x < high]
            if not (self.value(low, 1) or self.value(high, 0) or any(low < x < high for x, _ in self._found)):
                self.at(inside[0] if inside else (low + high) / 2)
        super().draw(traffic, placing, marks)

    def corner(self, x: float, side: int) -> Term:
        reaction = self.prop.at(x)
        if self.is_prop:
            return reaction
        relief = (reaction * self._under_prop * self.name.sign).slipping(REDUNDANT_LEFT_OUT, 0)
        own = self._released(x, side)
        term = (own if own.value else ZERO) - (relief if reaction.value else ZERO)
        purpose = f"Find the ordinate {self.where(x, side)}: that of the load, less that of the reaction."
        return self.record(x, side, purpose, term)

    def value(self, x: float, side: int = 0) -> float:
        if self.is_straight:
            return super().value(x, side)
        if self.is_prop:
            return self.prop.value(x)
        value = self._released(x, side).value * self.name.sign - self.prop.value(x) * self._under_prop.value
        return value if abs(value) > 1e-10 * (self.deck.end - self.deck.start) ** self.dimension.length else 0.0

    def check(self) -> tuple[str, str, Term]:
        deflection, words = self.beam.deflection(self.beam.x)
        purpose = f"The formula for the shape must give an ordinate of 1 at {self.beam.prop} itself: {words}."
        return purpose, f"r_{{{self.beam.prop}}} - 1", deflection / self.prop.scale - 1
