"""N, V or M along a member, as polynomial pieces whose extremes and zeros are found, not sampled."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.polynomial import chebyshev

from .geometry import Line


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
        _, c, b, a = (*self.coefficients, 0.0, 0.0, 0.0)[:4]
        a, b = 3 * a, 2 * b
        discriminant = b * b - 4 * a * c
        if discriminant <= 0:
            return []
        # This form of the roots stays accurate as a tends to zero.
        q = -(b + math.copysign(math.sqrt(discriminant), b)) / 2
        return self._inside([self.start + c / q, *([self.start + q / a] if a else [])])

    def _inside(self, parameters: list[float]) -> list[float]:
        margin = 1e-9 * (self.end - self.start)
        return sorted([t for t in parameters if self.start + margin < t < self.end - margin])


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


@dataclass(frozen=True)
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
        before = next((piece for piece in self.pieces if t <= piece.end + margin), self.pieces[-1])
        after = next((piece for piece in self.pieces if t < piece.end - margin), self.pieces[-1])
        return self.value(before, t), self.value(after, t)

    def differ(self, first: float, second: float) -> bool:
        return abs(first - second) > 100 * self.noise

    def landmarks(self) -> list[tuple[float, float]]:
        """(position, value) at both ends of each piece and at its turning points. Every extreme is among them."""
        return [
            (self.axis.position(t), self.value(piece, t))
            for piece in self.pieces
            for t in (piece.start, *piece.turning_points(), piece.end)
        ]

    def largest(self) -> float:
        """The greatest size, which needs no positions."""
        return self._largest

    @cached_property
    def _largest(self) -> float:
        peak = 0.0
        for piece in self.pieces:
            for t in (piece.start, piece.end, *piece.turning_points()):
                peak = max(peak, abs(piece.value(t)))
        return float(peak) if peak > self.noise else 0.0

    def crossings(self) -> list[float]:
        """The positions inside the member where the value passes through zero, jumps aside."""
        marks = [
            (piece, t, self.value(piece, t))
            for piece in self.pieces
            for t in (piece.start, *piece.turning_points(), piece.end)
        ]
        signed = [index for index, mark in enumerate(marks) if mark[2]]
        found = []
        for i, j in pairwise(signed):
            (piece, low, first), (other, high, second) = marks[i], marks[j]
            if first * second > 0:
                continue
            if j > i + 1 and marks[i + 1][1] == marks[j - 1][1]:
                found.append(marks[i + 1][1])
            elif j == i + 1 and piece is other:
                for _ in range(60):
                    middle = (low + high) / 2
                    low, high = (middle, high) if piece.value(middle) * first > 0 else (low, middle)
                found.append(low)
        return [self.axis.position(t) for t in found]
