"""Lines that are a simple beam's less a multiple of the horizontal force's: a three-hinged arch's, or girder's."""

from collections.abc import Callable
from dataclasses import dataclass

from ....notation.printing import to_latex
from ....notation.units import LENGTH, MOMENT, NUMBER
from ...subjects.influence.deck import Deck, Effect
from ...subjects.influence.rolling import Rolling
from ..calculation import Unsuited
from ..terms import ZERO, Term, constant, given, sqrt
from ..working import Working
from ..writing import DIFFERENCE
from .hand_line import HandLine, section_of
from .sketches import EnvelopeSketch
from .slips import SPAN_FOR_HALF, THRUST_LEFT_OUT, UNIT_LOAD_LEFT_OUT
from .spans import Bearing, Span


class Thrust:
    """The horizontal force per unit load, from the hinge, which is `rise` from the level chord."""

    def __init__(self, work: Working, deck: Deck, hinge: str, rise: Term, words: str) -> None:
        self.work, self.deck, self.hinge, self.rise, self.words = work, deck, hinge, rise, words
        self.ends, self.x = (deck.places[0], deck.places[-1]), deck.x(hinge)
        self.span = Span(deck.start, deck.end, tuple(Bearing(name, deck.x(name)) for name in self.ends))
        self._found: dict[float, Term] = {}
        self._is_told = False

    def introduce(self) -> None:
        if not self._is_told:
            first, last = self.ends
            self.work.say(
                f"With a unit load at $x$ from {first}, on the span $L$, the vertical reactions are those of a simple "
                f"beam: $(L - x)/L$ at {first} and $x/L$ at {last}. The moment at the hinge {self.hinge} is zero, so "
                f"{self.words} is the beam's moment there divided by ${to_latex(self.rise.shown)}$. "
                f"The hinge is $l_1$ from {first} and $l_2$ from {last}."
            )
        self._is_told = True

    def _from(self, x: float, is_left: bool) -> Term:
        """From the part on that side of the hinge, with the load if it stands there."""
        arm = given("l_1", self.x - self.deck.start) if is_left else given("l_2", self.deck.end - self.x)
        lever = arm.slipping(SPAN_FOR_HALF, self.deck.end - self.deck.start) / self.rise
        is_loaded = x != self.x and (x < self.x) == is_left
        return self.span.shares(x)[not is_left] * lever - (
            given("e", abs(x - self.x)) / self.rise if is_loaded else ZERO
        )

    def value(self, x: float) -> float:
        return self._from(x, x >= self.x).value

    def at(self, x: float) -> Term:
        if abs(self.value(x)) < 1e-10:
            return ZERO
        if x not in self._found:
            work, letter = self.work, self.deck.letter(x)
            where = f"at {letter}" if letter else f"{work.amount(x - self.deck.start, LENGTH, 4)} from {self.ends[0]}"
            purpose = f"Find {self.words} with the load {where}."
            step = work.step(
                work.unique(f"t_{letter or len(self._found) + 1}"), NUMBER, purpose, self._from(x, x >= self.x)
            )
            for other in self._found.values():
                work.route(step, other * (step.value / other.value))
            self._found[x] = step
        return self._found[x]

    def check(self) -> tuple[str, str, Term]:
        x = min(self._found or [self.x])
        purpose = f"The part on the other side of the hinge must give the same value for {self.words}."
        purpose += "" if x == self.x else " The load is $e$ from the hinge."
        return purpose, DIFFERENCE, self._from(x, x < self.x) - self.at(x)


class ThrustLine(HandLine):
    """The horizontal force's own line, or that of something which is a fixed multiple of it."""

    def __init__(self, thrust: Thrust, effect: Effect, factor: Term, why: str = "") -> None:
        super().__init__(thrust.work, thrust.deck, effect)
        self.thrust, self.factor, self.why = thrust, factor, why
        self.set_corners([thrust.x])

    def introduce(self) -> None:
        self.thrust.introduce()
        if self.why:
            self.work.say(self.why)

    def corner(self, x: float, side: int) -> Term:
        own = self.thrust.at(x)
        if not self.why:
            return own * self.factor
        return self.record(x, side, f"Put the load {self.where(x, side)}.", self.factor * own)

    def check(self) -> tuple[str, str, Term]:
        return self.thrust.check()


@dataclass(frozen=True)
class Blend:
    """An action is `beam` times the simple beam's M or V, plus `thrust` times the horizontal force."""

    beam: Term
    thrust: Term


class SectionLine(HandLine):
    """`blend` writes the steps for the section's geometry, given its x."""

    def __init__(self, thrust: Thrust, effect: Effect, rule: str, blend: Callable[[float], Blend]) -> None:
        super().__init__(thrust.work, thrust.deck, effect)
        self.thrust, self.rule, self._make = thrust, rule, blend
        self.x, self.way = section_of(self.deck, effect)
        self.set_corners([self.x, thrust.x], None if effect.function == "M" else self.x)
        self.blend = Blend(ZERO, ZERO)

    def introduce(self) -> None:
        first, last = self.thrust.ends
        self.thrust.introduce()
        other = f" and $b$ from {last}" * (self.effect.function == "M")
        self.work.say(f"{self.rule} The section is $a$ from {first}{other}.")
        self.blend = self._make(self.x)

    def corner(self, x: float, side: int) -> Term:
        deck, (first, second) = self.deck, self.thrust.span.shares(x)
        is_left = not side if abs(x - self.x) <= 100 * deck.margin else x < self.x
        if self.effect.function == "M":
            sides = first * given("a", self.x - deck.start), second * given("b", deck.end - self.x)
        else:
            sides = first, -second
        beam, own = sides[is_left].slipping(UNIT_LOAD_LEFT_OUT, sides[not is_left]), self.thrust.at(x)
        pull = (own * self.blend.thrust).slipping(THRUST_LEFT_OUT, 0) if own.value else ZERO
        return self.record(x, side, f"Put the load {self.where(x, side)}.", beam * self.blend.beam + pull)

    def check(self) -> tuple[str, str, Term]:
        return self.thrust.check()


def anywhere(work: Working, subject: Rolling, thrust: Thrust, is_parabola: bool) -> None:
    """The absolute extremes of moment under one rolling point load, with the hinge at midspan."""
    traffic, deck, found = subject.traffic, subject.deck, dict[bool, tuple[Term, Term]]()
    for wanted in work.open("greatest", "least", "greatest_section", "least_section"):
        if (effect := Effect.of(wanted.arguments[0])).function not in ("Mmax", "Mmin"):
            continue
        is_alone = traffic.point and traffic.live_loads == 1 and not deck.structure.loads
        if not (
            is_alone and is_parabola and len(deck.members) == 2 and all(m.axis.end > m.axis.start for m in deck.members)
        ):
            raise Unsuited(
                "This method finds the largest moment anywhere only for one point load, on a parabola of two members.",
                "Ask at a section, or remove method: to have the keys with no worked solution.",
            )
        sags = effect.function == "Mmax"
        if not found:
            work.heading("The largest moment anywhere")
        if sags not in found:
            found[sags] = _extreme(work, thrust, given("P", traffic.point), sags)
        distance, moment = found[sags]
        is_right = effect.subject == deck.members[1].name
        place = (
            given("x", deck.end) - distance if is_right else distance + (constant(deck.start) if deck.start else ZERO)
        )
        work.answer(wanted, place if wanted.function.endswith("_section") else moment * work.conventions.sign("moment"))
    if found:
        work.draw(EnvelopeSketch(subject, "M"))


def _extreme(work: Working, thrust: Thrust, load: Term, sags: bool) -> tuple[Term, Term]:
    span, sign = given("L", thrust.deck.end - thrust.deck.start), work.conventions.sign("moment")
    if sags:
        purpose = (
            "A section at $z$ from the nearer end sags most with the load over it. The moment's size is then "
            "$P\\,z\\,(L - z)\\,(L - 2z)/L^2$, which is greatest where its derivative is zero."
        )
        z = work.step(work.unique("z"), LENGTH, purpose, span * (3 - sqrt(constant(3))) / 6)
        term = (load * z * (span - z) * (span - 2 * z) / span**2).slipping(THRUST_LEFT_OUT, load * span / 4)
    else:
        purpose = (
            f"A section at $z$ from the nearer end hogs most with the load at the hinge {thrust.hinge}. The moment's "
            "size is then $P\\,z\\,(L - 2z)/(2L)$, which is greatest at the quarter points."
        )
        z = work.step(work.unique("z"), LENGTH, purpose, span / 4)
        term = -load * z * (span - 2 * z) / (2 * span)
    symbol = work.unique("M_sag" if sags else "M_hog")
    return z, work.step(symbol, MOMENT, "Find the moment there.", term * sign)
