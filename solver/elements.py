"""What the kernel needs from a member, and the straight member.

A member has three basic forces: the tension along its chord, and the bending moments at its two ends. Its own loads
are first carried as on a simple span, pinned at the second end; the basic forces add the rest.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import Protocol

from .diagram import Piece
from .model import Member, MemberLoad, PointLoad, SpreadLoad, free_strain

Triple = tuple[float, float, float]


class Element(Protocol):
    # The forces (x, y) that the member's own loads put on its first and its second node.
    end_loads: tuple[tuple[float, float], tuple[float, float]]

    def flexibility(self) -> tuple[Sequence[Sequence[float]], Sequence[float]]:
        """The deformations from unit basic forces, and those from the member's own loads."""
        ...

    def pieces(self, action: str, basic: Triple) -> tuple[Piece, ...]:
        """The diagram of N, V or M."""
        ...


def breaks(reach: float, loads: Sequence[MemberLoad], extra: Sequence[float] = ()) -> list[float]:
    """The positions between which the loading is smooth."""
    positions = list(extra)
    for load in loads:
        if isinstance(load, PointLoad):
            positions.append(load.at)
        elif isinstance(load, SpreadLoad):
            positions += (load.start, load.end)
    kept, margin = [0.0], 1e-9 * reach
    for position in sorted(positions):
        if kept[-1] + margin < position < reach - margin:
            kept.append(position)
    return [*kept, reach]


def point_loads_at(position: float, reach: float, loads: Sequence[MemberLoad]) -> list[PointLoad]:
    return [load for load in loads if isinstance(load, PointLoad) and abs(load.at - position) <= 1e-9 * reach]


class StraightElement:
    def __init__(self, member: Member, loads: Sequence[MemberLoad]) -> None:
        self.member = member
        self.length = length = member.axis.reach
        self.strain = free_strain(loads, length)
        if member.is_bar or not loads:
            self.stretches = [(0.0, length, (0.0, 0.0, 0.0), (0.0, 0.0, 0.0, 0.0))]
            self.shear = 0.0
            self.end_loads = ((0.0, 0.0), (0.0, 0.0))
        else:
            self._carry(loads)

    def _carry(self, loads: Sequence[MemberLoad]) -> None:
        """Walk from the first end as if it were free, then add the end shear that brings M back to zero."""
        length, (c, s) = self.length, self.member.axis.tangent(0.0)
        n = v = m = 0.0
        self.stretches = []
        points = [load for load in loads if isinstance(load, PointLoad)]
        for start, end in pairwise([*breaks(length, loads), None]):
            assert start is not None
            for load in point_loads_at(start, length, points) if points else ():
                n, v, m = n - load.fx * c - load.fy * s, v - load.fx * s + load.fy * c, m - load.m
            if end is None:
                break
            p0 = p1 = q0 = q1 = 0.0
            for load in loads:
                if isinstance(load, SpreadLoad) and load.start < (start + end) / 2 < load.end:
                    for (first, last), along, across in ((load.wx, c, -s), (load.wy, s, c)):
                        if not (first or last):
                            continue
                        share = abs(across) if load.projected else 1.0
                        rate = share * (last - first) / (load.end - load.start)
                        here = share * first + rate * (start - load.start)
                        p0, p1, q0, q1 = p0 + here * along, p1 + rate * along, q0 + here * across, q1 + rate * across
            self.stretches.append((start, end, (n, -p0, -p1 / 2), (m, v, q0 / 2, q1 / 6)))
            h = end - start
            n, v, m = n - (p0 + p1 * h / 2) * h, v + (q0 + q1 * h / 2) * h, m + (v + (q0 / 2 + q1 * h / 6) * h) * h
        self.shear = shear = -m / length
        self.end_loads = ((shear * s, -shear * c), (-n * c - (v + shear) * s, -n * s + (v + shear) * c))

    def axial_integral(self) -> float:
        """∫N ds of the member's own loads."""
        return sum((n[0] + (n[1] / 2 + n[2] / 3 * (b - a)) * (b - a)) * (b - a) for a, b, n, _ in self.stretches)

    def flexibility(self) -> tuple[Sequence[Sequence[float]], Sequence[float]]:
        length, EI, EA = self.length, self.member.EI, self.member.EA
        area, first_moment = self.shear * length**2 / 2, self.shear * length**3 / 3
        for start, end, _, (m0, m1, m2, m3) in self.stretches:
            h = end - start
            part = (m0 + (m1 / 2 + (m2 / 3 + m3 / 4 * h) * h) * h) * h
            area += part
            first_moment += start * part + (m0 / 2 + (m1 / 3 + (m2 / 4 + m3 / 5 * h) * h) * h) * h * h
        axial, bending = length / EA if EA else 0.0, length / (6 * EI)
        stretch = self.strain * length + (self.axial_integral() / EA if EA else 0.0)
        matrix = ((axial, 0.0, 0.0), (0.0, 2 * bending, bending), (0.0, bending, 2 * bending))
        return matrix, (stretch, (area - first_moment / length) / EI, first_moment / length / EI)

    def pieces(self, action: str, basic: Triple) -> tuple[Piece, ...]:
        tension, first, second = basic
        shear = self.shear + (second - first) / self.length
        if action == "N":
            return tuple(Piece(a, b, (n[0] + tension, n[1], n[2])) for a, b, n, _ in self.stretches)
        if action == "V":
            return tuple(Piece(a, b, (m[1] + shear, 2 * m[2], 3 * m[3])) for a, b, _, m in self.stretches)
        return tuple(Piece(a, b, (m[0] + first + shear * a, m[1] + shear, m[2], m[3])) for a, b, _, m in self.stretches)
