"""An influence line as polynomial pieces in x, whose peaks, zeros and areas are found and not sampled."""

import math
from bisect import bisect_left
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import pairwise, zip_longest

import numpy as np

from ....notation.caching import cached_property
from ...diagram import Piece, pieces_beside, root_between

# The share of a line's size, or of its length, under which a difference is rounding noise.
NOISE = 1e-9


def distinct(places: Iterable[float], margin: float) -> list[float]:
    """In order, with those that are within the margin of the one before left out."""
    kept: list[float] = []
    for place in sorted(places):
        if not kept or place - kept[-1] > margin:
            kept.append(place)
    return kept


@dataclass(frozen=True)
class Stretch(Piece):
    """A piece of any degree."""

    def slope(self) -> "Stretch":
        return Stretch(self.start, self.end, tuple(n * c for n, c in enumerate(self.coefficients))[1:])

    def integral(self, low: float, high: float) -> float:
        a, b = low - self.start, high - self.start
        return sum(c * (b**n - a**n) / n for n, c in enumerate(self.coefficients, 1))

    def about(self, x: float) -> list[float]:
        """The coefficients of the same polynomial in the distance past x."""
        own, shift = list(self.coefficients), x - self.start
        for i in range(len(own) - 1):
            for j in range(len(own) - 2, i - 1, -1):
                own[j] += shift * own[j + 1]
        return own

    def without(self, noise: float) -> "Stretch":
        """With no term that stays under this size."""
        length = self.end - self.start
        kept = (c if abs(c) * length**n > noise else 0.0 for n, c in enumerate(self.coefficients))
        return Stretch(self.start, self.end, tuple(kept))

    def zeros(self) -> list[float]:
        """Those strictly inside."""
        length = self.end - self.start
        scaled = [c * length**n for n, c in enumerate(self.coefficients)]
        noise = 1e-11 * max(map(abs, scaled), default=0.0)
        while scaled and abs(scaled[-1]) <= noise:
            scaled.pop()
        if len(scaled) < 2 or abs(scaled[0]) > sum(map(abs, scaled[1:])):
            return []
        # A double root at an end, as at a fixed support, is found only to the square root of the rounding error.
        margin = NOISE if len(scaled) == 2 else 1e-6
        if len(scaled) == 2:
            roots = [-scaled[0] / scaled[1]]
        elif len(scaled) <= 4:
            own = Piece(0.0, 1.0, tuple(scaled))
            marks = [(t, own.value(t) > 0) for t in (margin, *own.turning_points(), 1 - margin)]
            roots = [root_between(own, a, b) for (a, first), (b, second) in pairwise(marks) if first != second]
        else:
            roots = np.roots(scaled[::-1]).tolist()
        return sorted(self.start + length * r.real for r in roots if not r.imag and margin < r.real < 1 - margin)

    def turning_points(self) -> list[float]:
        return self.slope().zeros() if any(self.coefficients[2:]) else []


@cache
def _fitting(degree: int) -> tuple[list[float], np.ndarray]:
    shares = [(1 - math.cos((i + 0.5) * math.pi / (degree + 1))) / 2 for i in range(degree + 1)]
    return shares, np.vander(shares, increasing=True)


def fitting_places(start: float, end: float, degree: int) -> list[float]:
    """Chebyshev's points. None is at an end, where the value may jump."""
    return [start + share * (end - start) for share in _fitting(degree)[0]]


def through(start: float, end: float, values: Sequence[float]) -> Stretch:
    """The polynomial that has these values at the `fitting_places`."""
    scaled = np.linalg.solve(_fitting(len(values) - 1)[1], values).tolist()
    return Stretch(start, end, tuple(c / (end - start) ** n for n, c in enumerate(scaled)))


def total(start: float, end: float, parts: Iterable[tuple[float, Sequence[float]]]) -> Stretch:
    """The sum of some polynomials, each as a factor and its coefficients."""
    rows = ([factor * c for c in coefficients] for factor, coefficients in parts)
    return Stretch(start, end, tuple(map(sum, zip_longest(*rows, fillvalue=0.0))) or (0.0,))


@dataclass(frozen=True)
class InfluenceLine:
    """What a unit downward load at x does. The pieces run from left to right, and beyond them it does nothing."""

    pieces: tuple[Stretch, ...]

    @property
    def start(self) -> float:
        return self.pieces[0].start

    @property
    def end(self) -> float:
        return self.pieces[-1].end

    @cached_property
    def margin(self) -> float:
        return NOISE * (self.end - self.start)

    @cached_property
    def breaks(self) -> list[float]:
        return [self.start, *(piece.end for piece in self.pieces)]

    @cached_property
    def _marks(self) -> list[tuple[float, float]]:
        return [(x, p.value(x)) for p in self.pieces for x in (p.start, *p.turning_points(), p.end)]

    @cached_property
    def _largest(self) -> float:
        return max([abs(value) for _, value in self._marks])

    def largest(self) -> float:
        return self._largest

    def value(self, piece: Stretch, x: float) -> float:
        value = float(piece.value(x))
        return value if abs(value) > NOISE * self._largest else 0.0

    def piece_at(self, x: float) -> Stretch | None:
        breaks = self.breaks
        return self.pieces[bisect_left(breaks, x, 1) - 1] if breaks[0] <= x <= breaks[-1] else None

    @cached_property
    def table(self) -> np.ndarray:
        """A row for each power and a column for each piece, with one of zeros for each side beyond the deck."""
        return np.array(list(zip_longest((), *(piece.coefficients for piece in self.pieces), (), fillvalue=0.0)))

    def at(self, x: float) -> tuple[float, float]:
        """With the load just before x, and just after it. At an end, both are the value just inside."""
        if not self.start - self.margin <= x <= self.end + self.margin:
            return 0.0, 0.0
        before, after = pieces_beside(self.pieces, x, self.margin)
        return self.value(before, x), self.value(after, x)

    def differ(self, first: float, second: float) -> bool:
        return abs(first - second) > 100 * NOISE * self._largest

    def landmarks(self) -> list[tuple[float, float]]:
        """(x, ordinate) at both ends of each piece and at its turning points. Every extreme is among them."""
        noise = NOISE * self._largest
        return [(x, float(value) if abs(value) > noise else 0.0) for x, value in self._marks]

    def area(self, low: float, high: float) -> float:
        reached = self.pieces[max(bisect_left(self.breaks, low) - 1, 0) : bisect_left(self.breaks, high)]
        cut = ((piece, max(low, piece.start), min(high, piece.end)) for piece in reached)
        return sum(piece.integral(a, b) for piece, a, b in cut if a < b)

    def lengths(self, sense: int) -> list[tuple[float, float]]:
        """Those over which the ordinates have this sign."""
        found: list[tuple[float, float]] = []
        for piece in self.pieces:
            for low, high in pairwise((piece.start, *piece.zeros(), piece.end)):
                if sense * self.value(piece, (low + high) / 2) > 0:
                    joins = found and low - found[-1][1] <= self.margin
                    found.append((found.pop()[0] if joins else low, high))
        return found

    def crossings(self) -> list[float]:
        """Where the line passes through zero, jumps aside."""
        above, below = ([x for pair in self.lengths(sense) for x in pair] for sense in (1, -1))
        shared = [x for x in above if any(abs(x - other) <= self.margin for other in below)]
        return sorted(x for x in shared if not self.differ(*self.at(x)))


def combined(parts: Sequence[tuple[float, InfluenceLine]]) -> InfluenceLine:
    """The sum of some lines, each with a factor. What is left where they cancel is rounding noise."""
    pieces, noise = [], 0.01 * NOISE * max(abs(factor) * line.largest() for factor, line in parts)
    for low, high in pairwise(distinct((x for _, line in parts for x in line.breaks), parts[0][1].margin)):
        own = ((factor, line.piece_at((low + high) / 2)) for factor, line in parts)
        pieces.append(total(low, high, ((factor, piece.about(low)) for factor, piece in own if piece)).without(noise))
    return InfluenceLine(tuple(pieces))
