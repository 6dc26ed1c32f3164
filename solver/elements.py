"""What the kernel needs from a member, and the straight member.

A member has three basic forces: the tension along its chord, and the bending moments at its two ends. Its own loads
are first carried as on a simple span, pinned at the second end; the basic forces add the rest.
"""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from typing import Protocol

from .diagram import Piece
from .model import Member, MemberLoad, PointLoad, SpreadLoad, free_strain

Triple = tuple[float, float, float]


class Element(Protocol):
    member: Member
    loads: Sequence[MemberLoad]
    # The forces (x, y) that the member's own loads put on its first and its second node.
    end_loads: tuple[tuple[float, float], tuple[float, float]]

    def flexibility(self) -> Iterable[tuple[int, int, float]]:
        """The deformations from unit basic forces, as (row, column, value). Zeros may be left out."""
        ...

    def initial(self) -> Sequence[float]:
        """The deformations from the member's own loads."""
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


def point_loads_by_place(places: Sequence[float], loads: Sequence[MemberLoad]) -> dict[float, list[PointLoad]]:
    """Each goes to the nearest of the breaks, so that one within rounding error of two is still counted once."""
    found: dict[float, list[PointLoad]] = {}
    for load in loads:
        if isinstance(load, PointLoad):
            index = bisect_left(places, load.at, 1, len(places) - 1)
            before, after = places[index - 1], places[index]
            found.setdefault(before if load.at - before < after - load.at else after, []).append(load)
    return found


class StraightElement:
    def __init__(self, member: Member, loads: Sequence[MemberLoad]) -> None:
        self.member, self.loads = member, loads
        self.length = length = member.axis.reach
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
        places = breaks(length, loads)
        points = point_loads_by_place(places, loads)
        for index, start in enumerate(places, 1):
            for load in points.get(start, ()):
                n, v, m = n - load.fx * c - load.fy * s, v - load.fx * s + load.fy * c, m - load.m
            if index == len(places):
                break
            end = places[index]
            # The load along x and along y at the start of the stretch, and their rates of change.
            x0 = x1 = y0 = y1 = 0.0
            for load in loads:
                if isinstance(load, SpreadLoad) and load.start < (start + end) / 2 < load.end:
                    (xa, xb), (ya, yb), past, run = load.wx, load.wy, start - load.start, load.end - load.start
                    if load.projected:
                        xa, xb, ya, yb = xa * abs(s), xb * abs(s), ya * abs(c), yb * abs(c)
                    dx, dy = (xb - xa) / run, (yb - ya) / run
                    x0, x1, y0, y1 = x0 + xa + dx * past, x1 + dx, y0 + ya + dy * past, y1 + dy
            p0, p1, q0, q1 = x0 * c + y0 * s, x1 * c + y1 * s, y0 * c - x0 * s, y1 * c - x1 * s
            self.stretches.append((start, end, (n, -p0, -p1 / 2), (m, v, q0 / 2, q1 / 6)))
            h = end - start
            n, v, m = n - (p0 + p1 * h / 2) * h, v + (q0 + q1 * h / 2) * h, m + (v + (q0 / 2 + q1 * h / 6) * h) * h
        self.shear = shear = -m / length
        self.end_loads = ((shear * s, -shear * c), (-n * c - (v + shear) * s, -n * s + (v + shear) * c))

    def axial_integral(self) -> float:
        """∫N ds of the member's own loads."""
        return sum([(n[0] + (n[1] / 2 + n[2] / 3 * (b - a)) * (b - a)) * (b - a) for a, b, n, _ in self.stretches])

    def flexibility(self) -> Iterable[tuple[int, int, float]]:
        member = self.member
        axial = (0, 0, self.length / member.EA if member.EA else 0.0)
        if member.is_bar:
            return (axial,)
        bending = self.length / (6 * member.EI)
        return axial, (1, 1, 2 * bending), (1, 2, bending), (2, 1, bending), (2, 2, 2 * bending)

    def initial(self) -> Sequence[float]:
        length, EI, EA = self.length, self.member.EI, self.member.EA
        area, first_moment = self.shear * length**2 / 2, self.shear * length**3 / 3
        for start, end, _, (m0, m1, m2, m3) in self.stretches:
            h = end - start
            part = (m0 + (m1 / 2 + (m2 / 3 + m3 / 4 * h) * h) * h) * h
            area += part
            first_moment += start * part + (m0 / 2 + (m1 / 3 + (m2 / 4 + m3 / 5 * h) * h) * h) * h * h
        stretch = free_strain(self.loads, length) * length + (self.axial_integral() / EA if EA else 0.0)
        return stretch, (area - first_moment / length) / EI, first_moment / length / EI

    def pieces(self, action: str, basic: Triple) -> tuple[Piece, ...]:
        tension, first, second = basic
        if action == "N":
            return tuple([Piece(a, b, (n[0] + tension, n[1], n[2])) for a, b, n, _ in self.stretches])
        shear, stretches = self.shear + (second - first) / self.length, self.stretches
        if action == "V":
            return tuple([Piece(a, b, (m[1] + shear, 2 * m[2], 3 * m[3])) for a, b, _, m in stretches])
        return tuple([Piece(a, b, (m[0] + first + shear * a, m[1] + shear, m[2], m[3])) for a, b, _, m in stretches])
