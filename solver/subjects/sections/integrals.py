"""Integrals over a profile, by Gauss's rule on level strips. No table of shapes and no parallel axes are used."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from numpy.polynomial.legendre import leggauss

from .shapes import Profile, Shape

# Two points are exact between straight edges. Sixteen are exact to rounding in the angle round an arc.
_STRAIGHT, _CURVED = (list(zip(*(column.tolist() for column in leggauss(count)), strict=True)) for count in (2, 16))


@dataclass(frozen=True)
class Integrals:
    """The integrals of 1, x, y, x², y² and xy over an area, from the profile's left edge and foot."""

    area: float
    x: float
    y: float
    xx: float
    yy: float
    xy: float

    @property
    def centroid(self) -> tuple[float, float]:
        return self.x / self.area, self.y / self.area

    def first(self, level: float) -> float:
        """The first moment about a level line."""
        return self.y - level * self.area

    def second(self, level: float) -> float:
        return self.yy - 2 * level * self.y + level**2 * self.area

    @property
    def Ix(self) -> float:
        return self.yy - self.y**2 / self.area

    @property
    def Iy(self) -> float:
        return self.xx - self.x**2 / self.area

    @property
    def is_principal(self) -> bool:
        """Whether the product of area is zero about the level and upright axes through the centroid."""
        return abs(self.xy - self.x * self.y / self.area) < 1e-7 * math.sqrt(self.Ix * self.Iy)


def _strips(shape: Shape, low: float, high: float) -> Iterator[tuple[float, float]]:
    """The level and the thickness of each strip."""
    if shape.form != "round":
        yield from (((low + high + (high - low) * at) / 2, (high - low) * weight / 2) for at, weight in _STRAIGHT)
        return
    first, last = (math.asin(max(-1.0, min(1.0, (level - shape.y) / shape.radius))) for level in (low, high))
    for at, weight in _CURVED:
        angle = (first + last + (last - first) * at) / 2
        yield shape.y + shape.radius * math.sin(angle), shape.radius * math.cos(angle) * (last - first) * weight / 2


def integrate(
    profile: Profile, ratios: Mapping[str, float], low: float = -math.inf, high: float = math.inf
) -> Integrals:
    """Over what lies between two levels, with each material's area multiplied by its ratio."""
    sums = [0.0] * 6
    for shape in profile.shapes:
        foot, top = max(low, shape.upward[0]), min(high, shape.upward[1])
        for y, thickness in _strips(shape, foot, top) if top > foot else ():
            (left, right), weight = shape.span(y), thickness * shape.sign * ratios.get(shape.material, 1.0)
            width, moment, second = right - left, (right**2 - left**2) / 2, (right**3 - left**3) / 3
            for index, value in enumerate((width, moment, width * y, second, width * y * y, moment * y)):
                sums[index] += weight * value
    return Integrals(*sums)
