"""The curved member. Between loads its forces are analytic, so Chebyshev series hold them to rounding error."""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise

import numpy as np
from numpy.polynomial import chebyshev

from ..notation.caching import cached_property
from .diagram import Piece, SeriesPiece
from .elements import Triple, breaks, point_loads_by_place
from .geometry import Curve
from .model import Member, MemberLoad, SpreadLoad, free_strain

_TERMS = 25
_NODES = -np.cos(np.pi * np.arange(_TERMS) / (_TERMS - 1))
_TO_SERIES = np.linalg.inv(chebyshev.chebvander(_NODES, _TERMS - 1))
# Takes values at the nodes to their running integral over [-1, 1].
_INTEGRATE = chebyshev.chebvander(_NODES, _TERMS) @ chebyshev.chebint(_TO_SERIES, lbnd=-1)


class CurvedElement:
    """Arrays have one row for each stretch and one column for each Chebyshev node."""

    def __init__(self, member: Member, loads: Sequence[MemberLoad]) -> None:
        axis = member.axis
        assert isinstance(axis, Curve)
        self.member, self.loads, self.chord = member, loads, math.dist(axis.start, axis.end)
        self.stretches: list[tuple[float, float]] = []
        starts: list[float | None] = []
        places = breaks(axis.reach, loads, [axis.apex])
        for start, end in pairwise(places):
            low, high = axis.parameter(start), axis.parameter(end)
            count = max(1, math.ceil((high - low) / axis.smooth_stretch - 1e-9))
            self.stretches += pairwise([*(low + i * ((high - low) / count) for i in range(count)), high])
            starts += [start] + [None] * (count - 1)
        low, high = np.array(self.stretches).T[:, :, None]
        half = (high - low) / 2
        x, y, dx, dy = axis.trace(low + half * (_NODES + 1))
        self.x, self.y, speed = x - axis.start[0], y - axis.start[1], np.hypot(dx, dy)
        self.tangent = dx / speed, dy / speed
        self.weights = _INTEGRATE[-1] * speed * half

        qx, qy, position = np.zeros_like(x), np.zeros_like(x), np.abs(self.x)
        for load in loads:
            if isinstance(load, SpreadLoad):
                middle = position[:, _TERMS // 2, None]
                covered = (load.start < middle) & (middle < load.end)
                share = (position - load.start) / (load.end - load.start)
                for q, (first, last), projection in ((qx, load.wx, dy), (qy, load.wy, dx)):
                    q += covered * (first + (last - first) * share) * (np.abs(projection) if load.projected else speed)

        # The running force (x, y) of the loads, and their moment about the first end.
        running = np.array([qx, qy, self.x * qy - self.y * qx]) @ _INTEGRATE.T * half
        total, points = np.zeros(3), point_loads_by_place(places, loads)
        for index, start in enumerate([*starts, axis.reach]):
            for load in points.get(start, ()) if start is not None else ():
                px, py = np.subtract(axis.point(load.at), axis.start)
                total = total + np.array([load.fx, load.fy, load.m + px * load.fy - py * load.fx])
            if index < len(starts):
                running[:, index] += total[:, None]
                total = running[:, index, -1]

        cx, cy = self.along = np.subtract(axis.end, axis.start) / self.chord
        shear = float(total[2] / self.chord - (cx * total[1] - cy * total[0]))
        self.running = running + np.array([-shear * cy, shear * cx, 0.0])[:, None, None]
        self.end_loads = ((shear * cy, -shear * cx), (float(total[0] - shear * cy), float(total[1] + shear * cx)))

    def _values(self, action: str, basic: Triple, loaded: float = 1.0) -> np.ndarray:
        (tension, first, second), (cx, cy), (tx, ty) = basic, self.along, self.tangent
        shear = (second - first) / self.chord
        fx = loaded * self.running[0] - tension * cx - shear * cy
        fy = loaded * self.running[1] - tension * cy + shear * cx
        if action == "M":
            return first - loaded * self.running[2] + self.x * fy - self.y * fx
        return -fx * tx - fy * ty if action == "N" else fy * tx - fx * ty

    @cached_property
    def _work(self) -> list[list[float]]:
        """Of each basic force, and last of the member's own loads, on the deformations from each of them."""
        cases: list[Triple] = [(1, 0, 0), (0, 1, 0), (0, 0, 1), (0, 0, 0)]
        work = np.zeros((4, 4))
        for action, stiffness in (("M", self.member.EI), ("N", self.member.EA)):
            if stiffness:
                values = np.array([self._values(action, case, float(not any(case))).ravel() for case in cases])
                work += (values * self.weights.ravel()) @ values.T / stiffness
        return work.tolist()

    def flexibility(self) -> Iterable[tuple[int, int, float]]:
        return [(i, j, self._work[i][j]) for i in range(3) for j in range(3)]

    def initial(self) -> Sequence[float]:
        stretch, first, second, _ = self._work[3]
        return stretch + free_strain(self.loads, self.chord) * self.chord, first, second

    def pieces(self, action: str, basic: Triple) -> tuple[Piece, ...]:
        series = (self._values(action, basic) @ _TO_SERIES.T).tolist()
        return tuple(SeriesPiece(*stretch, tuple(row)) for stretch, row in zip(self.stretches, series, strict=True))
