"""N, V or M along a member, as polynomial pieces whose extremes and zeros are found, not sampled."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, TypeVar

import numpy as np
from numpy.polynomial import chebyshev, legendre

from ..notation.caching import cached_property
from .geometry import Line

# Gauss's (point, weight) pairs for the product of two diagrams: on a straight member, and on a curved one.
GAUSS = [list(zip(*(part.tolist() for part in legendre.leggauss(count)), strict=True)) for count in (4, 16)]


@dataclass(frozen=True)
class Piece:
    """A polynomial of degree three at most, in the distance past `start`, lowest power first."""

    start: float
    end: float
    coefficients: tuple[float, ...]

    def value(self, t: Any) -> Any:
        u, total = t - self.start, 0.0
        for coefficient in reversed(self.coefficients):
            total = total * u + coefficient
        return total

    def turning_points(self) -> list[float]:
        _, c, b, a = self.coefficients if len(self.coefficients) == 4 else (*self.coefficients, 0.0, 0.0, 0.0)[:4]
        a, b = 3 * a, 2 * b
        discriminant = b * b - 4 * a * c
        if discriminant <= 0:
            return []
        # This form of the roots stays accurate as a tends to zero.
        q = -(b + math.copysign(math.sqrt(discriminant), b)) / 2
        return self._inside([self.start + c / q, self.start + q / a] if a else [self.start + c / q])

    def _inside(self, parameters: list[float]) -> list[float]:
        margin = 1e-9 * (self.end - self.start)
        return sorted([t for t in parameters if self.start + margin < t < self.end - margin])


P = TypeVar("P", bound=Piece)


@dataclass(frozen=True)
class SeriesPiece(Piece):
    """A Chebyshev series, which holds a curved member's diagram to rounding error."""

    def value(self, t: Any) -> Any:
        # Clenshaw's recurrence. For one number, numpy's own spends most of its time making arrays.
        u, last, before = 2 * (t - self.start) / (self.end - self.start) - 1, 0.0, 0.0
        for coefficient in self.coefficients[:0:-1]:
            last, before = coefficient + 2 * u * last - before, last
        return self.coefficients[0] + u * last - before

    def turning_points(self) -> list[float]:
        return list(self._turning_points)

    @cached_property
    def _turning_points(self) -> list[float]:
        series, noise = list(self.coefficients), 1e-13 * max(map(abs, self.coefficients))
        while series and abs(series[-1]) <= noise:
            series.pop()
        slope = _derivative(series)
        # No Chebyshev polynomial exceeds 1 in size, so a constant term that outweighs the rest leaves no root.
        if len(slope) < 2 or abs(slope[0]) > sum(map(abs, slope[1:])):
            return []
        half, roots = (self.end - self.start) / 2, chebyshev.chebroots(np.array(slope)).tolist()
        return self._inside([self.start + half * (root.real + 1) for root in roots if abs(root.imag) < 1e-7])


def _derivative(series: list[float]) -> list[float]:
    """Of a Chebyshev series, as another."""
    slope = [0.0] * (len(series) + 1)
    for degree in range(len(series) - 1, 0, -1):
        slope[degree - 1] = slope[degree + 1] + 2 * degree * series[degree]
    slope[0] /= 2
    return slope[:-2]


def pieces_beside(pieces: Sequence[P], t: float, margin: float) -> tuple[P, P]:
    """The piece just before t and the one just after it. At an end, both are the one just inside."""
    before, last = 0, len(pieces) - 1
    while before < last and t > pieces[before].end + margin:
        before += 1
    after = before
    while after < last and t >= pieces[after].end - margin:
        after += 1
    return pieces[before], pieces[after]


def root_between(piece: Piece, low: float, high: float) -> float:
    """Between places where the signs differ: false position, with the Illinois rule so that both ends close in."""
    at_low, at_high = piece.value(low), piece.value(high)
    for _ in range(100):
        t = high - at_high * (high - low) / (at_high - at_low)
        if abs(t - high) <= 2e-16 * abs(t) or not (value := piece.value(t)):
            return t
        low, at_low = (high, at_high) if (value > 0) != (at_high > 0) else (low, at_low / 2)
        high, at_high = t, value
    return high


@dataclass
class Diagram:
    """Pieces run over the axis's parameter; the methods take and give positions. Values under `noise` are zero."""

    axis: Line
    pieces: tuple[Piece, ...]
    noise: float

    def value(self, piece: Piece, t: float) -> float:
        value = float(piece.value(t))
        return value if abs(value) > self.noise else 0.0

    def at(self, position: float) -> tuple[float, float]:
        """The values just before and just after a position. At an end, both are the value just inside."""
        t, margin = self.axis.parameter(position), 1e-9 * self.pieces[-1].end
        before, after = pieces_beside(self.pieces, t, margin)
        value = self.value(before, t)
        return value, value if after is before else self.value(after, t)

    def differ(self, first: float, second: float) -> bool:
        return abs(first - second) > 100 * self.noise

    @cached_property
    def _marks(self) -> list[tuple[Piece, float, float]]:
        return [
            (piece, t, self.value(piece, t))
            for piece in self.pieces
            for t in (piece.start, *piece.turning_points(), piece.end)
        ]

    def landmarks(self) -> list[tuple[float, float]]:
        """(position, value) at both ends of each piece and at its turning points. Every extreme is among them."""
        return [(self.axis.position(t), value) for _, t, value in self._marks]

    def extremes(self) -> tuple[float, float]:
        """The least value and the greatest, which need no positions."""
        values = [value for _, _, value in self._marks]
        return min(values), max(values)

    def largest(self) -> float:
        """The greatest size."""
        return max([abs(value) for _, _, value in self._marks])

    def crossings(self) -> list[float]:
        """The positions inside the member where the value passes through zero, jumps aside."""
        marks, found = self._marks, []
        for i, j in pairwise([index for index, mark in enumerate(marks) if mark[2]]):
            (piece, low, first), (other, high, second) = marks[i], marks[j]
            if (first > 0) == (second > 0):
                continue
            if j > i + 1 and marks[i + 1][1] == marks[j - 1][1]:
                found.append(marks[i + 1][1])
            elif j == i + 1 and piece is other:
                found.append(root_between(piece, low, high))
        return [self.axis.position(t) for t in found]
