"""An influence line found by hand: its ordinates as steps, in the course's signs."""

from bisect import bisect_left
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise

from ....notation.conventions import ACTION_KINDS
from ....notation.numbers import plain
from ....notation.tree import names
from ....notation.units import FORCE, INTENSITY, LENGTH, MOMENT, Dimension
from ...subjects.influence.deck import Deck, Effect
from ...subjects.influence.piecewise import distinct
from ...subjects.influence.traffic import Placing, Traffic
from ..terms import ZERO, Term, given
from ..working import Working
from .sketches import LineSketch, Mark, ReleaseSketch
from .slips import WRONG_END

_ACTIONS = {"N": "the normal force", "V": "the shear force", "M": "the bending moment"}
_REACTIONS = {"Rx": "the horizontal reaction", "Ry": "the vertical reaction", "Rm": "the moment reaction"}
_OF_CABLE = {"H": ("H", "t", "the cable's horizontal pull"), "Tmax": ("T", "k", "the cable's greatest tension")}
_OF_CABLE |= {"hanger": ("p", "u", "the hanger load")}


@dataclass(frozen=True)
class Naming:
    """An effect's symbol, the letter of its ordinates, and its name. `sign` turns the solver's sign to the course's."""

    symbol: str
    letter: str
    words: str
    dimension: Dimension
    sign: int = 1
    # The name of its section.
    place: str = ""


def section_of(deck: Deck, effect: Effect) -> tuple[float, int]:
    """The x of an action's section, and 1 or -1 if it is just right or just left of that."""
    member, position = deck.structure.members[effect.subject], effect.position
    axis = member.axis
    position = axis.reach / 2 if position is None else position
    is_after = position < 1e-9 * axis.reach or (position < axis.reach * (1 - 1e-9) and "after" in effect.arguments)
    return axis.point(position)[0], 1 if is_after == (axis.end[0] > axis.start[0]) else -1


def place_of(work: Working, deck: Deck, x: float) -> str:
    return deck.letter(x) or f"{work.amount(x - deck.start, LENGTH, 4)} from {deck.places[0]}"


def naming_of(work: Working, deck: Deck, effect: Effect) -> Naming:
    function, name, structure = effect.function, effect.subject, deck.structure
    if function in _OF_CABLE:
        return Naming(*_OF_CABLE[function], INTENSITY if function == "hanger" else FORCE)
    if function in _REACTIONS:
        words = f"{_REACTIONS[function]} at {name}"
        if function == "Rm":
            return Naming(f"M_{name}", "m", words, MOMENT, work.conventions.sign("rotation"))
        return Naming(f"{name}_{function[1]}", "t" if function == "Rx" else "r", words, FORCE)
    dimension, sign = MOMENT if function == "M" else FORCE, work.conventions.sign(ACTION_KINDS[function])
    if effect.position is None:
        words = f"the force in {name}" if structure.members[name].is_bar else f"{_ACTIONS[function]} in {name}"
        return Naming(f"{function}_{name}", function.lower(), words, dimension, sign, f"the panel {name}")
    x, way = section_of(deck, effect)
    letter, place = deck.letter(x), place_of(work, deck, x)
    is_beside = function != "M" and letter in (*structure.supports, *deck.floor)
    where = f"just {'right' if way > 0 else 'left'} of {place}" if is_beside else f"at {place}" if letter else place
    symbol = f"{function}_{letter}" if letter else function
    return Naming(symbol, function.lower(), f"{_ACTIONS[function]} {where}", dimension, sign, letter or "the section")


class HandLine:
    """A subclass gives the `corners`, between which the line is straight unless it says not, and works out `corner`.

    The line jumps at `jump`, if anywhere. A `side` is 0 for the load just left of a place and 1 for just right.
    """

    is_straight = True
    is_shape = False

    def __init__(self, work: Working, deck: Deck, effect: Effect) -> None:
        self.work, self.deck, self.effect, self.name = work, deck, effect, naming_of(work, deck, effect)
        self.dimension = self.name.dimension.times(FORCE, -1)
        self.corners: list[float] = []
        self.jump: float | None = None
        self._found: dict[tuple[float, int], Term] = {}

    def set_corners(self, xs: Iterable[float], jump: float | None = None) -> None:
        deck, margin = self.deck, 100 * self.deck.margin
        inner = [x for x in xs if deck.start + margin < x < deck.end - margin]
        self.corners = distinct([deck.start, *inner, deck.end], margin)
        self.jump = next((x for x in self.corners[1:-1] if jump is not None and abs(x - jump) <= margin), None)

    def introduce(self) -> None:
        raise NotImplementedError

    def corner(self, x: float, side: int) -> Term:
        """The ordinate there, by `record`."""
        raise NotImplementedError

    def check(self) -> tuple[str, str, Term] | None:
        """Its purpose, its label, and a term that comes to zero."""
        return None

    def where(self, x: float, side: int) -> str:
        place = place_of(self.work, self.deck, x)
        if x == self.jump:
            return f"just {('left', 'right')[side]} of {place}"
        return f"at {place}" if self.deck.letter(x) else place

    def position(self, x: float) -> Term:
        """As z, since x is the unit load's distance from a support."""
        return given(f"z_{self.deck.letter(x) or plain(x)}", x) if x else ZERO

    def legend(self, term: Term) -> str:
        """What the term's positions and bases stand for, if it has any."""
        stems = {name.partition("_")[0] for name in names(term.shown) if "_" in name}
        origin = "the origin" if self.deck.start else self.deck.places[0]
        return f" Each $z$ is a distance from {origin}." * ("z" in stems) + " Each numbered $b$ is a base." * (
            "b" in stems
        )

    def draw_release(self, x: float) -> None:
        self.work.draw(ReleaseSketch(self.name.words, self.deck, self.effect, x, self.name.sign))

    def symbol(self, x: float, side: int, letter: str = "") -> str:
        tag = (self.deck.letter(x) or plain(x - self.deck.start)) + ("LR"[side] if x == self.jump else "")
        return self.work.unique(f"{letter or self.name.letter}_{tag}")

    def record(self, x: float, side: int, purpose: str, term: Term) -> Term:
        """`term` is in the solver's signs. A zero takes no step."""
        size = (self.deck.end - self.deck.start) ** self.dimension.length
        if abs(term.value) < 1e-10 * size:
            return ZERO
        return self.work.step(self.symbol(x, side), self.dimension, purpose, term * self.name.sign)

    def _key(self, x: float, side: int) -> tuple[float, int]:
        known = (*self.corners, *(own for own, _ in self._found))
        x = next((own for own in known if abs(own - x) <= 100 * self.deck.margin), x)
        return x, side if x == self.jump else int(x == self.deck.start)

    def at(self, x: float, side: int = 0) -> Term:
        """The ordinate, as a step that is written when it is first needed."""
        x, side = key = self._key(x, side)
        if key not in self._found:
            if x in self.corners or not self.is_straight:
                self._found[key] = self.corner(x, side)
            else:
                first, last = (place_of(self.work, self.deck, own) for own in self.stretch(x))
                purpose = (
                    f"Find the ordinate {self.where(x, side)} by proportion. It divides the length $q$ from {first} to "
                    f"{last} into $q_1$ and $q_2$."
                )
                self._found[key] = self.record(x, side, purpose, self.between(x) * self.name.sign)
        return self._found[key]

    def stretch(self, x: float) -> tuple[float, float]:
        """The corners on either side."""
        index = min(max(bisect_left(self.corners, x), 1), len(self.corners) - 1)
        return self.corners[index - 1], self.corners[index]

    def between(self, x: float | Term) -> Term:
        """By proportion, from the corners on either side. A place that is a term has been worked out."""
        place = x.value if isinstance(x, Term) else x
        low, high = self.stretch(place)
        first, second, length = self.at(low, 1), self.at(high, 0), given("q", high - low)
        past, short = given("q_1", place - low), given("q_2", high - place)
        if isinstance(x, Term):
            start, end = self.position(low), self.position(high)
            past, short, length = x - start, end - x, end - start
        if first.value and second.value:
            return first + (second - first) * past.slipping(WRONG_END, short) / length
        if first.value:
            return first * short.slipping(WRONG_END, past) / length
        return second * past.slipping(WRONG_END, short) / length if second.value else ZERO

    def value(self, x: float, side: int = 0) -> float:
        """The ordinate as a plain number, with no step. Off the deck it is zero."""
        x, side = self._key(x, side)
        if not self.deck.start <= x <= self.deck.end:
            return 0.0
        if x in self.corners:
            return self.at(x, side).value
        low, high = self.stretch(x)
        return (self.at(low, 1).value * (high - x) + self.at(high, 0).value * (x - low)) / (high - low)

    def ends(self) -> list[tuple[float, int]]:
        """Both sides of a jump, and every other corner."""
        return list(dict.fromkeys(self._key(x, side) for x in self.corners for side in (0, 1)))

    def write(self) -> None:
        self.work.heading(f"Influence line for {self.name.words}")
        self.introduce()
        for x, side in self.ends() if self.is_straight else ():
            self.at(x, side)

    def draw(self, traffic: Traffic, placing: Placing, marks: Iterable[Mark] = ()) -> None:
        steps = 1 if self.is_straight else 16
        outline = [
            (x, self.value(x, int(not i)))
            for low, high in pairwise(self.corners)
            for i in range(steps + 1)
            for x in [low + (high - low) * i / steps]
        ]
        found = [(x, term.value) for (x, _), term in self._found.items() if x in self.corners or not placing.value]
        unit = self.work.units.of(self.dimension).symbol
        marked = tuple(mark for mark in dict.fromkeys([*found, *marks]) if mark[1])
        self.work.draw(
            LineSketch(self.name.words, unit, self.deck, tuple(outline), marked, traffic, placing, self.is_shape)
        )
