"""A frame's loads, sorted into those on its spans and those on its joints, and the statics of its overhangs."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from ....notation.numbers import listed
from ...geometry import Vector
from ...indeterminate.skeleton import Movement, Skeleton
from ...indeterminate.spans import End, Span
from ...model import NodeLoad, PointLoad, Structure
from ..calculation import Unsuited
from ..kinds import require_straight
from ..terms import ZERO, Term, constant, given, signed, total
from . import slips
from .span_loads import Piece, pieces_on


@dataclass(frozen=True)
class Acting:
    """A force along `direction`, or an anticlockwise couple if it has none."""

    size: Term
    direction: Vector
    place: Vector

    def along(self, direction: Vector) -> Term:
        share = sum(a * b for a, b in zip(self.direction, direction, strict=False))
        return factor(share) * self.size if abs(share) > 1e-10 else ZERO

    def about(self, pivot: Vector) -> Term:
        if not self.direction:
            return self.size
        x, y = self.place[0] - pivot[0], self.place[1] - pivot[1]
        arm = x * self.direction[1] - y * self.direction[0]
        return self.size * signed("d", arm) if abs(arm) > 1e-9 * math.hypot(x, y) else ZERO


def factor(value: float) -> Term:
    """A pure number. One that is 1 or -1 but for rounding leaves only its sign."""
    return constant(round(value) if math.isclose(abs(value), 1) else value)


def require_straight_plane(structure: Structure) -> None:
    if structure.in_space:
        raise Unsuited("This method is for plane structures.", "Use a plane model.")
    require_straight(structure)


def inextensible(structure: Structure) -> Skeleton:
    """The skeleton of a frame that only bends, on rigid supports."""
    require_straight_plane(structure)
    mend = "Use method: stiffness."
    if stretching := [name for name, member in structure.members.items() if member.EA]:
        raise Unsuited(f"This method ignores axial strain, but EA is given for {listed(stretching[:4])}.", mend)
    if springs := [node for node, s in structure.supports.items() if s.kx or s.ky or s.kr]:
        raise Unsuited(f"This method needs rigid supports, but there is a spring at {springs[0]}.", mend)
    frame = Skeleton(structure)
    if all(span.is_bar for span in frame.spans):
        raise Unsuited("No member here bends between two joints that are held.", "Use method: equilibrium, or joints.")
    return frame


class FrameLoads:
    """Moments are anticlockwise."""

    def __init__(self, frame: Skeleton) -> None:
        self.frame, structure = frame, frame.structure
        self.across: dict[Span, list[Piece]] = {}
        self.along: dict[Span, list[Piece]] = {}
        for span in frame.all_spans:
            self.across[span], self.along[span] = pieces_on(structure, span)
        self._on_joints = {node: [0.0, 0.0, 0.0] for node in frame.ends_at}
        self._on_ends: dict[End, float] = {}
        for load in (load for load in structure.loads if isinstance(load, NodeLoad | PointLoad)):
            end = self._end_under(load) if isinstance(load, PointLoad) else None
            node = load.node if isinstance(load, NodeLoad) else end.near if end else ""
            # A couple beside a hinge stays on its member.
            stays = end is not None and frame.is_released(end)
            if end is not None and stays:
                self._on_ends[end] = self._on_ends.get(end, 0.0) + load.m
            if node in self._on_joints:
                parts = zip(self._on_joints[node], (load.fx, load.fy, 0.0 if stays else load.m), strict=True)
                self._on_joints[node] = [a + b for a, b in parts]

    def _end_under(self, load: PointLoad) -> End | None:
        span = self.frame.span_of(load.member)
        share = (span.offset(self.frame.structure.members[load.member]) + load.at) / span.length
        return None if 1e-9 < share < 1 - 1e-9 else span.ends[round(share)]

    def couple(self, node: str) -> Term:
        size = self._on_joints[node][2]
        return signed(f"C_{node}", size) if size else ZERO

    def end_couple(self, end: End) -> Term:
        return signed(f"C_{end.near}", self._on_ends[end]) if self._on_ends.get(end) else ZERO

    def on_joint(self, node: str) -> list[Acting]:
        place, (x, y, _) = self.frame.structure.nodes[node], self._on_joints[node]
        forces = ((f"H_{node}", x, (1.0, 0.0)), (f"P_{node}", y, (0.0, 1.0)))
        return [Acting(signed(symbol, size), axis, place) for symbol, size, axis in forces if size]

    def on_span(self, span: Span) -> Iterator[Acting]:
        down = (span.tangent[1], 0.0 - span.tangent[0])
        for pieces, direction in ((self.across[span], down), (self.along[span], span.tangent)):
            for piece in pieces:
                yield Acting(
                    piece.resultant, () if piece.kind == "couple" else direction, span.axis.point(piece.centroid)
                )

    def hanging_from(self, node: str) -> list[End]:
        return [root for root in self.frame.overhangs.values() if root.near == node]

    def beyond(self, end: End) -> Iterator[Acting]:
        """All that lies outboard of a cut at one end of an overhang."""
        root = self.frame.overhangs[end.span]
        yield from self.on_span(end.span) if end is root else ()
        yield from self.on_joint(root.far)
        for couple in (self.couple(root.far), self.end_couple(root.other)):
            yield from [Acting(couple, (), ())] if couple.value else ()
        for further in self.hanging_from(root.far):
            yield from self.beyond(further)

    def overhang_moment(self, end: End) -> Term:
        place = self.frame.structure.nodes[end.near]
        way = -1 if self.frame.overhangs[end.span] is end else 1
        return total(load.about(place) * way for load in self.beyond(end))

    def _span_work(self, span: Span, movement: Movement) -> Iterator[Term]:
        (first, second), turn = (movement.moves[node] for node in span.nodes), movement.turn(span)
        for load in self.on_span(span):
            if not load.direction:
                yield load.size * turn_of(span, turn, "h") if turn else ZERO
                continue
            ends = [move[0] * load.direction[0] + move[1] * load.direction[1] for move in (first, second)]
            if math.isclose(*ends, abs_tol=1e-10):
                yield load.size * factor(ends[0]) if abs(ends[0]) > 1e-10 else ZERO
                continue
            # By the lever rule, each end takes a share.
            arms = [
                given(name, math.dist(load.place, end))
                for name, end in zip("ba", (span.axis.end, span.axis.start), strict=True)
            ]
            for move, arm in zip(ends, arms, strict=True):
                if abs(move) > 1e-10:
                    is_central = math.isclose(2 * arm.value, span.length)
                    share = load.size / 2 if is_central else load.size * arm / given("L", span.length)
                    yield (share * factor(move)).slipping(slips.COLUMN_LOAD, 0)

    def work(self, movement: Movement) -> list[Term]:
        """What each load does in a unit sway. With upright columns, that is its share of the push on the floor."""
        terms = [load.along(movement.moves[node]) for node in self._on_joints for load in self.on_joint(node)]
        terms += [term for span in self.frame.all_spans for term in self._span_work(span, movement)]
        return [term for term in terms if term.value]


def turn_of(span: Span, turn: float, letter: str = "L") -> Term:
    """A chord's rotation in a unit sway, written as the relative movement of its ends over its length."""
    return factor(turn * span.length) / given(letter, span.length)
