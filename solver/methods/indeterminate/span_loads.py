"""The loads on a span as the standard cases of a textbook's table, and what each gives at the span's ends."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from ...indeterminate.spans import Span
from ...model import NodeLoad, PointLoad, SpreadLoad, Structure
from ..loading import per_length
from ..terms import Term, given, signed
from . import slips


@dataclass(frozen=True)
class Piece:
    """A couple is anticlockwise. A triangle's `size` is its peak, which is at its `end` if it is `rising`.

    `number` tells it from the span's other loads.
    """

    kind: Literal["point", "couple", "uniform", "triangle"]
    size: float
    start: float
    end: float
    span_length: float
    rising: bool = False
    number: str = ""

    def _given(self, letter: str, value: float) -> Term:
        return given(letter + self.number, value)

    @property
    def is_spread(self) -> bool:
        return self.kind in ("uniform", "triangle")

    @property
    def is_whole(self) -> bool:
        return math.isclose(self.end - self.start, self.span_length)

    @property
    def L(self) -> Term:
        return given("L", self.span_length)

    @property
    def c(self) -> Term:
        return self.L if self.is_whole else self._given("c", self.end - self.start)

    @property
    def load(self) -> Term:
        return signed({"point": "P", "couple": "C"}.get(self.kind, "w") + self.number, self.size)

    @property
    def resultant(self) -> Term:
        if not self.is_spread:
            return self.load
        return self.load * self.c if self.kind == "uniform" else self.load * self.c / 2

    @property
    def centroid(self) -> float:
        share = 0.5 if self.kind != "triangle" else 2 / 3 if self.rising else 1 / 3
        return self.start + share * (self.end - self.start)

    def arm(self, side: int) -> Term:
        """From an end of the span to the centroid: a from the first, and b from the second."""
        return self._given("ab"[side], self.span_length - self.centroid if side else self.centroid)

    def peaks_toward(self, side: int) -> bool:
        return self.rising == bool(side)

    @property
    def variance(self) -> Term:
        """The mean square distance of a spread load from its centroid."""
        return self.c**2 / (12 if self.kind == "uniform" else 18)

    def skew(self, side: int) -> Term | float:
        """The mean cube of that distance, measured away from an end."""
        return self.c**3 / 135 * (1 if self.peaks_toward(side) else -1) if self.kind == "triangle" else 0.0

    def share(self, side: int) -> Term:
        """What one end of a simple span takes, against the direction of the loads."""
        if self.kind == "couple":
            return self.load / self.L * (1 - 2 * side)
        if self.is_whole:
            parts = 2 if self.kind == "uniform" else 3 if self.peaks_toward(side) else 6
            return self.load * self.L / parts
        if math.isclose(2 * self.centroid, self.span_length):
            return self.resultant / 2
        return self.resultant * self.arm(1 - side) / self.L

    def fixed_end_moment(self, side: int) -> Term:
        """Anticlockwise on the end of a span that is clamped at both."""
        L, load, near, far, way = self.L, self.load, self.arm(side), self.arm(1 - side), 1 - 2 * side
        if self.kind == "couple":
            return (load * far * (2 * near - far) / L**2).slipping(slips.A_AND_B, load * near * (2 * far - near) / L**2)
        if self.kind == "uniform" and self.is_whole:
            return (load * L**2 / 12).slipping(slips.SIMPLE_SPAN, load * L**2 / 8) * way
        if self.is_whole:
            own, other = (20, 30) if self.peaks_toward(side) else (30, 20)
            return (load * L**2 / own).slipping(slips.TRIANGLE_ENDS, load * L**2 / other) * way
        if self.is_spread:
            right, wrong = (
                self.resultant * (a * b**2 + (a - 2 * b) * self.variance + self.skew(end)) / L**2
                for a, b, end in ((near, far, side), (far, near, 1 - side))
            )
            return right.slipping(slips.A_AND_B, wrong) * way
        if math.isclose(near.value, far.value):
            return (load * L / 8).slipping(slips.SIMPLE_SPAN, load * L / 4) * way
        a, b = self.arm(0), self.arm(1)
        moments = (load * a * b**2 / L**2, load * a**2 * b / L**2)
        moment = moments[side].slipping(slips.A_AND_B, moments[1 - side])
        return moment.slipping(slips.SIMPLE_SPAN, load * a * b / L) * way

    def load_term(self, side: int) -> Term:
        """6Ax/L of its sagging diagram on a simple span, with x from the other end: 6EI times the slope at this one."""
        L, load, outer = self.L, self.load, self.arm(1 - side)
        if self.kind == "couple":
            return load * (L**2 - 3 * outer**2) / L * (1 - 2 * side)
        if self.is_whole:
            return (
                load * L**3 / 4 if self.kind == "uniform" else (8 if self.peaks_toward(side) else 7) * load * L**3 / 60
            )
        if self.is_spread:
            return self.resultant * (outer * (L**2 - outer**2 - 3 * self.variance) - self.skew(1 - side)) / L
        if math.isclose(2 * outer.value, L.value):
            return 3 * load * L**2 / 8
        return load * outer * (L**2 - outer**2) / L

    def before(self, at: float, closed: bool) -> "Iterator[Piece]":
        """What lies between the span's first end and a section. A load at the section is in if it is `closed`."""
        margin = 1e-9 * self.span_length
        if self.end < at + (margin if closed or self.is_spread else -margin):
            yield self
        elif self.is_spread and self.start < at - margin:
            share, part = (at - self.start) / (self.end - self.start), replace(self, end=at)
            if self.kind == "triangle" and not self.rising:
                yield replace(part, kind="uniform", size=self.size * (1 - share))
            yield replace(part, size=self.size * share) if self.kind == "triangle" else part


def _spread(first: float, last: float, start: float, end: float, length: float) -> Iterator[Piece]:
    """A trapezoid is a rectangle and a triangle."""
    base = min(first, last, key=abs)
    if abs(base) > 1e-10 * abs(first - last):
        yield Piece("uniform", base, start, end, length)
    if not math.isclose(first, last):
        yield Piece("triangle", first + last - 2 * base, start, end, length, rising=base == first)


def _joined(pieces: Sequence[Piece]) -> list[Piece]:
    """An even load that runs on from one member to the next is one load."""
    found: list[Piece] = []
    for piece in sorted((piece for piece in pieces if piece.size), key=lambda piece: piece.start):
        for index, other in enumerate(found):
            if (
                other.kind == piece.kind == "uniform"
                and other.size == piece.size
                and math.isclose(other.end, piece.start)
            ):
                found[index] = replace(other, end=piece.end)
                break
        else:
            found.append(piece)
    # Loads of different kinds share no symbol unless both need distances.
    letters = Counter(piece.is_spread for piece in found)
    if max(letters.values(), default=0) > 1 or sum(not piece.is_whole for piece in found) > 1:
        return [replace(piece, number=f"_{number}") for number, piece in enumerate(found, 1)]
    return found


def pieces_on(structure: Structure, span: Span) -> tuple[list[Piece], list[Piece]]:
    """The loads across a span, positive downward on one that runs from left to right, and those along it.

    Those at its very ends are left to the joints.
    """
    (tx, ty), length, across, along = span.tangent, span.length, list[Piece](), list[Piece]()
    members, inner = {m.name: m for m in span.members}, {m.ends[0]: span.offset(m) for m in span.members[1:]}
    for load in structure.loads:
        if isinstance(load, SpreadLoad) and load.member in members:
            member = members[load.member]
            ends = [per_length(load, member, at) for at in (load.start, load.end)]
            reach = span.offset(member) + load.start, span.offset(member) + load.end
            for pieces, (x, y) in ((across, (ty, -tx)), (along, (tx, ty))):
                first, last = (wx * x + wy * y for wx, wy in ends)
                pieces += _spread(first, last, *reach, length)
            continue
        if isinstance(load, PointLoad) and load.member in members:
            at = span.offset(members[load.member]) + load.at
        elif isinstance(load, NodeLoad) and load.node in inner:
            at = inner[load.node]
        else:
            continue
        if 1e-9 < at / length < 1 - 1e-9:
            across += [
                Piece("point", load.fx * ty - load.fy * tx, at, at, length),
                Piece("couple", load.m, at, at, length),
            ]
            along.append(Piece("point", load.fx * tx + load.fy * ty, at, at, length))
    return _joined(across), _joined(along)
