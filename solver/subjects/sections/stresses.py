"""Stresses in a section whose plane sections stay plane, found from equilibrium of its strips."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace

from ....notation.caching import cached_property
from .flanges import FlangeCut
from .integrals import Integrals, integrate
from .shapes import Profile, Shape


@dataclass(frozen=True)
class Reinforcement:
    """One layer of steel, `ratio` times as stiff as the concrete, which takes no tension if it `is_cracked`."""

    level: float
    ratio: float
    bars: int = 0
    diameter: float = 0.0
    given_area: float = 0.0
    is_cracked: bool = True

    @property
    def area(self) -> float:
        return self.given_area or self.bars * math.pi * self.diameter**2 / 4


@dataclass(frozen=True)
class Stresses:
    """Everything is of the transformed section. `moment` is about its centroid."""

    profile: Profile
    ratios: Mapping[str, float]
    steel: Reinforcement | None = None
    force: float = 0.0
    moment: float = 0.0

    def _above(self, level: float) -> Integrals:
        own = integrate(self.profile, self.ratios, level)
        if self.steel is None:
            return own
        area, y = self.steel.ratio * self.steel.area, self.steel.level
        return replace(own, area=own.area + area, y=own.y + area * y, yy=own.yy + area * y * y)

    @cached_property
    def whole(self) -> Integrals:
        """All that carries stress. Taking each centroid as the next crack's tip is Newton's method."""
        whole = self._above(0.0)
        for _ in range(60 if self.steel and self.steel.is_cracked else 0):
            level, whole = whole.centroid[1], self._above(whole.centroid[1])
            if abs(whole.centroid[1] - level) < 1e-13 * self.profile.depth:
                break
        return whole

    @property
    def centroid(self) -> float:
        return self.whole.centroid[1]

    def normal(self, level: float) -> float:
        """In the first material, as if it took tension. The stress a + b·y has the right resultant and moment."""
        whole = self.whole
        about_foot = self.force * self.centroid - self.moment
        determinant = whole.area * whole.yy - whole.y**2
        a = (self.force * whole.yy - about_foot * whole.y) / determinant
        b = (about_foot * whole.area - self.force * whole.y) / determinant
        return a + b * level if abs(a + b * level) > 1e-11 * (abs(a) + abs(b * level)) else 0.0

    def first_moment(self, cut: float | FlangeCut) -> float:
        """The size of the first moment about the centroid of what the cut takes off."""
        if isinstance(cut, FlangeCut):
            material = self.profile.crossing(sum(cut.band) / 2)[0].material
            piece = Shape("", "rectangle", min(cut.x, cut.start), cut.band[0], cut.length, cut.thickness)
            own = integrate(Profile((replace(piece, material=material),)), self.ratios) if cut.length else None
        else:
            own = integrate(self.profile, self.ratios, cut) if 0 < cut < self.profile.depth else None
        return abs(own.first(self.centroid)) if own else 0.0

    def peak_shear(self) -> float:
        """The greatest Q/(I·b). It has one peak in a band, which lies at an end or the centroid if the band is even."""

        def at(level: float, side: int = 1) -> float:
            breadth = self.profile.breadth(level, side)
            return self.first_moment(level) / breadth if breadth > 1e3 * self.profile.slack else 0.0

        peaks = [at(self.centroid)]
        for low, high in self.profile.bands:
            peaks += [at(low), at(high, -1)]
            for _ in range(0 if self.profile.is_rectangular else 45):
                first, second = low + 0.4 * (high - low), high - 0.4 * (high - low)
                low, high = (first, high) if at(first) < at(second) else (low, second)
            peaks.append(at((low + high) / 2))
        return max(peaks) / self.whole.Ix
