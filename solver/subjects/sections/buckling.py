"""A column's buckling load and shape as an eigenproblem, and the growth of a bow. No effective length is assumed."""

import math
from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.typing import NDArray

# What each kind of end holds: 0 is its sideways movement, and 1 its rotation.
ENDS = {"pinned": (0,), "fixed": (0, 1), "free": (), "guided": (1,)}
MOST_BRACES = 3

# Cubic elements, enough for seven figures in the load. Every count of bays divides them.
_ELEMENTS = 120
_BENDING = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]], float)
_GEOMETRIC = np.array([[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]]) / 30


@dataclass(frozen=True)
class Mode:
    """The critical load is `factor` × EI/L². `shape` is the movement at equal steps from the foot, at most 1."""

    factor: float
    shape: tuple[float, ...]


@cache
def first_mode(foot: str, top: str, braces: int) -> Mode:
    size = 2 * _ELEMENTS + 2
    bending, geometric = np.zeros((size, size)), np.zeros((size, size))
    for start in range(0, size - 2, 2):
        bending[start : start + 4, start : start + 4] += _BENDING
        geometric[start : start + 4, start : start + 4] += _GEOMETRIC
    held = {*ENDS[foot], *(size - 2 + freedom for freedom in ENDS[top])}
    held |= {2 * _ELEMENTS * brace // (braces + 1) for brace in range(1, braces + 1)}
    free = [freedom for freedom in range(size) if freedom not in held]
    inverse = np.linalg.inv(np.linalg.cholesky(bending[np.ix_(free, free)]))
    values, vectors = np.linalg.eigh(inverse @ geometric[np.ix_(free, free)] @ inverse.T)
    moved = np.zeros(size)
    moved[free] = inverse.T @ vectors[:, -1]
    shape = moved[::4] / np.abs(moved[::2]).max()
    way = math.copysign(1, shape[np.abs(shape) > 0.1][0])
    return Mode(_ELEMENTS**2 / float(values[-1]), tuple((way * shape).tolist()))


@cache
def _collocation() -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """The second derivative at the inner Chebyshev points of a unit length with both ends held, and a half sine."""
    points = (1 - np.cos(np.linspace(0, math.pi, 17))) / 2
    gaps = points[:, None] - points + np.eye(17)
    weights = 1 / gaps.prod(axis=1)
    slope = weights / weights[:, None] / gaps
    slope -= np.diag(slope.sum(axis=1))
    return (slope @ slope)[1:-1, 1:-1], np.sin(math.pi * points[1:-1])


def amplification(load: float) -> float:
    """The middle of a pinned strut's half-sine bow, over what it was unloaded. `load` is P·L²/EI.

    The added movement v satisfies EI·v″ + P·(v + v₀) = 0.
    """
    curvature, bow = _collocation()
    return 1 + float(np.linalg.solve(curvature + load * np.eye(len(bow)), -load * bow)[len(bow) // 2])
