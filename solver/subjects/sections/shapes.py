"""The simple shapes that a section is built from, and the profile that they make together."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Literal

from ....notation.caching import cached_property
from ....notation.numbers import rounded

Span = tuple[float, float]


@dataclass(frozen=True)
class Shape:
    """`b` and `h` are the signed reaches from the point (x, y), across and up.

    A rectangle reaches from its lower left corner, and a right triangle from its right angle. A round shape reaches
    from its centre, and a reach of zero there means both ways: so it is a circle, a semicircle or a quadrant.
    """

    name: str
    form: Literal["rectangle", "triangle", "round"]
    x: float
    y: float
    b: float
    h: float
    radius: float = 0.0
    is_hole: bool = False
    material: str = ""

    @property
    def sign(self) -> int:
        return -1 if self.is_hole else 1

    @property
    def kind(self) -> str:
        return self.form if self.form != "round" else ("circle", "semicircle", "quadrant")[bool(self.b) + bool(self.h)]

    def _reach(self, start: float, reach: float) -> Span:
        low, high = sorted((start, start + reach)) if reach else (start - self.radius, start + self.radius)
        return round(rounded(low, 11), 11), round(rounded(high, 11), 11)

    @cached_property
    def across(self) -> Span:
        return self._reach(self.x, self.b)

    @cached_property
    def upward(self) -> Span:
        return self._reach(self.y, self.h)

    def span(self, level: float) -> Span:
        """Its left and right edges at a level within its height."""
        if self.form == "rectangle":
            return self.across
        if self.form == "triangle":
            edge = self.x + self.b * (1 - (level - self.y) / self.h)
            return min(self.x, edge), max(self.x, edge)
        half = math.sqrt(max(self.radius**2 - (level - self.y) ** 2, 0.0))
        return self.x - half * (self.b <= 0), self.x + half * (self.b >= 0)

    def moved(self, across: float, up: float) -> "Shape":
        return replace(self, x=round(rounded(self.x + across), 11), y=round(rounded(self.y + up), 11))


@dataclass(frozen=True)
class Profile:
    """Shapes that do not overlap, less holes that lie within them. The left edge is at x = 0, and the foot at y = 0."""

    shapes: tuple[Shape, ...]

    @cached_property
    def width(self) -> float:
        return max(shape.across[1] for shape in self.shapes)

    @cached_property
    def depth(self) -> float:
        return max(shape.upward[1] for shape in self.shapes)

    @property
    def slack(self) -> float:
        """Lengths that differ by less than this are the same."""
        return 1e-8 * max(self.width, self.depth)

    @cached_property
    def bands(self) -> list[Span]:
        """From the foot up, the stretches of height in which no shape starts, stops or is at its widest."""
        levels = sorted({level for shape in self.shapes for level in (*shape.upward, shape.y)})
        return [(low, high) for low, high in pairwise(levels) if high - low > self.slack]

    @property
    def is_rectangular(self) -> bool:
        """Whether it is made of rectangles alone."""
        return all(shape.form == "rectangle" for shape in self.shapes)

    def crossing(self, level: float, side: int = 1) -> list[Shape]:
        """The shapes that lie just above the level, or just below it if `side` is -1."""
        return [shape for shape in self.shapes if shape.upward[0] < level + side * self.slack < shape.upward[1]]

    def layers(self, level: float, side: int = 1, material: str | None = None) -> Iterator[tuple[Span, int]]:
        """From left to right, each stretch of a level line, and how many thicknesses of material lie there."""
        shapes = [shape for shape in self.crossing(level, side) if material in (None, shape.material)]
        edges = sorted(
            (edge, way * shape.sign) for shape in shapes for edge, way in zip(shape.span(level), (1, -1), strict=True)
        )
        count = 0
        for (left, change), (right, _) in pairwise(edges):
            count += change
            if right - left > self.slack:
                yield (left, right), count

    def spans(self, level: float, side: int = 1, material: str | None = None) -> list[Span]:
        """The separate stretches of material on a level line."""
        spans: list[Span] = []
        for (left, right), count in self.layers(level, side, material):
            if count > 0:
                spans.append((spans.pop()[0] if spans and left - spans[-1][1] <= self.slack else left, right))
        return spans

    def breadth(self, level: float, side: int = 1) -> float:
        return sum(right - left for left, right in self.spans(level, side))

    @cached_property
    def samples(self) -> list[float]:
        """Levels enough to tell how the shapes lie: straight edges can only stray at a band's ends."""
        shares = (0.5,) if self.is_rectangular else (1e-5, *(i / 12 for i in range(1, 12)), 1 - 1e-5)
        return [low + share * (high - low) for low, high in self.bands for share in shares]

    @cached_property
    def is_mirrored(self) -> bool:
        """Whether each material is symmetrical about the upright line through the middle."""
        for material in {shape.material for shape in self.shapes}:
            for level in self.samples:
                edges = [edge for span in self.spans(level, 1, material) for edge in span]
                if any(abs(a + b - self.width) > 1e3 * self.slack for a, b in zip(edges, edges[::-1], strict=True)):
                    return False
        return True

    def reach_of(self, material: str | None) -> Span:
        """The lowest and the highest level of one material, or of all."""
        own = [(low, high) for low, high in self.bands if self.spans((low + high) / 2, 1, material)]
        return own[0][0], own[-1][1]
