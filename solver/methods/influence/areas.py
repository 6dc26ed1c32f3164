"""The areas under an influence line, as triangles and trapezia or, under a cubic, by Simpson's rule."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from ....notation.units import LENGTH
from ...subjects.influence.piecewise import fitting_places, through
from ..calculation import Unsuited
from ..terms import ZERO, Term, given, total
from .hand_line import HandLine, place_of
from .slips import HALF_LEFT_OUT, ZERO_AT_MIDDLE


@dataclass(frozen=True)
class Edge:
    """One upright side of an area. Its `x` is a term if that had to be worked out."""

    x: float | Term
    height: Term

    @property
    def place(self) -> float:
        return self.x.value if isinstance(self.x, Term) else self.x


def _width(line: HandLine, first: Edge, second: Edge, number: int) -> Term:
    if not isinstance(first.x, Term) and not isinstance(second.x, Term):
        return given(f"b_{number}", second.x - first.x)
    low, high = (e.x if isinstance(e.x, Term) else line.position(e.x) for e in (first, second))
    return high - low


def area_between(line: HandLine, edges: list[Edge], first_number: int = 1) -> Term:
    """Under a straight line from each edge to the next. Two triangles with one apex are taken as one."""
    if len(edges) == 3 and not edges[0].height.value and not edges[2].height.value:
        double = [_width(line, edges[0], edges[2], first_number) * edges[1].height]
    else:
        double = [
            _width(line, a, b, number) * (a.height + b.height)
            for number, (a, b) in enumerate(pairwise(edges), first_number)
            if b.place > a.place and (a.height.value or b.height.value)
        ]
    return total((term / 2).slipping(HALF_LEFT_OUT, term) for term in double)


class Areas:
    """A `sense` is that of the ordinates as they are printed."""

    def __init__(self, line: HandLine) -> None:
        self.line, self.work = line, line.work
        self._crossings: dict[float, Term] = {}
        self._areas: dict[int, Term] = {}

    def crossings(self) -> list[Term]:
        """The x of each place where the line passes through zero."""
        line, found = self.line, list[Term]()
        for low, high in pairwise(line.corners) if line.is_straight else ():
            if line.value(low, 1) * line.value(high, 0) < 0:
                found.append(self._crossing(low, high))
        for before, x, after in zip(line.corners, line.corners[1:], line.corners[2:], strict=False):
            is_zero = not (line.value(x, 0) or line.value(x, 1))
            if is_zero and line.value(x - (x - before) / 99) * line.value(x + (after - x) / 99) < 0:
                found.append(given("z_0", x))
        return found

    def _crossing(self, low: float, high: float) -> Term:
        if low not in self._crossings:
            work, line = self.work, self.line
            first, second, panel = line.at(low, 1), line.at(high, 0), given("q", high - low)
            share = (panel * first / (first - second)).slipping(ZERO_AT_MIDDLE, panel / 2)
            names = [place_of(work, line.deck, x) for x in (low, high)]
            origin = "the origin" if line.deck.start else line.deck.places[0]
            purpose = (
                f"Find where the line crosses zero, as a distance $z$ from {origin}. It divides the length $q$ from "
                f"{names[0]} to {names[1]} in the ratio of the ordinates."
            )
            self._crossings[low] = work.step(work.unique("z_0"), LENGTH, purpose, line.position(low) + share)
        return self._crossings[low]

    def lobes(self, sense: int) -> Iterator[list[Edge]]:
        """Each run of a straight-sided line on this side of the axis."""
        line, edges = self.line, list[Edge]()
        for low, high in pairwise(line.corners):
            own = [Edge(low, line.at(low, 1)), Edge(high, line.at(high, 0))]
            if own[0].height.value * own[1].height.value < 0:
                own[sense * own[0].height.value > 0] = Edge(self._crossing(low, high), ZERO)
            if not any(sense * edge.height.value > 0 for edge in own):
                continue
            if edges and not (edges[-1].height is own[0].height and own[0].height.value):
                yield edges
                edges = []
            edges += own[bool(edges) :]
        if edges:
            yield edges

    def _curves(self, sense: int) -> list[tuple[float, float]]:
        found = []
        for low, high in pairwise(self.line.corners):
            values = [sense * self.line.value(x) for x in fitting_places(low, high, 3)]
            if through(low, high, values).zeros():
                raise Unsuited("The curved line crosses zero inside a span.", "Ask about another section.")
            found += [(low, high)] if max(values) > 0 else []
        return found

    def lengths(self, sense: int) -> tuple[tuple[float, float], ...]:
        if not self.line.is_straight:
            return tuple(self._curves(sense))
        return tuple((edges[0].place, edges[-1].place) for edges in self.lobes(sense))

    def over(self, low: float, high: float, number: int = 1) -> Term:
        line = self.line
        xs = [low, *(x for x in line.corners if low < x < high), high]
        if line.is_straight:
            return area_between(
                line, [Edge(x, line.at(x, i)) for pair in pairwise(xs) for x, i in zip(pair, (1, 0), strict=True)]
            )
        terms = []
        for own, (a, b) in enumerate(pairwise(xs), number):
            heights = (line.at(a, 1), 4 * line.at((a + b) / 2), line.at(b, 0))
            terms.append(given(f"b_{own}", b - a) * total(h for h in heights if h.value) / 6)
        return total(terms)

    def of(self, sense: int) -> Term:
        """All the area on this side of the axis, with its sign."""
        if sense not in self._areas:
            line, terms, number = self.line, list[Term](), 1
            for edges in self.lobes(sense) if line.is_straight else ():
                terms.append(area_between(line, edges, number))
                number += 1 if len(edges) == 3 and not edges[0].height.value + edges[2].height.value else len(edges) - 1
            if not line.is_straight:
                terms = [self.over(*own, number) for number, own in enumerate(self._curves(sense), 1)]
            how = "" if line.is_straight else ", by Simpson's rule, which is exact for a cubic"
            purpose = f"Find the {'positive' if sense > 0 else 'negative'} area under the line{how}."
            purpose += line.legend(total(terms))
            symbol, dimension = f"A_{'pos' if sense > 0 else 'neg'}", line.dimension.times(LENGTH)
            self._areas[sense] = (
                self.work.step(self.work.unique(symbol), dimension, purpose, total(terms)) if terms else ZERO
            )
        return self._areas[sense]
