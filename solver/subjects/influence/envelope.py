"""The worst value of N, V or M at each section, and the worst at any: the absolute maximum."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

from ....notation.numbers import rounded
from ...model import Member
from ...solution import Solution
from .deck import position_at, reach_of
from .lines import Lines
from .piecewise import InfluenceLine, Stretch, combined, distinct, total
from .traffic import Placing, Traffic
from .worst import rolling, worst

# A spread load's envelope is looked at in this many lengths of each member, to bracket its peaks.
_BRACKETS = 12

# Weights, and their offsets from a section.
Train = tuple[Sequence[float], Sequence[float]]


@dataclass(frozen=True)
class Peak:
    """A section, its influence line, and the placing that is worst for it."""

    member: Member
    position: float
    line: InfluenceLine
    placing: Placing

    @property
    def x(self) -> float:
        return self.member.axis.point(self.position)[0]


@dataclass(frozen=True)
class Envelope:
    """`fixed` is the structure under its own loads. A `sense` of 1 is the upper envelope, and -1 the lower."""

    lines: Lines
    fixed: Solution
    traffic: Traffic
    action: str
    sense: int

    def at(self, member: Member, position: float, side: str = "before") -> Peak:
        line = self.lines.at_section(member, self.action, position, side)
        placing = worst(line, self.traffic, self.sense)
        own = self.fixed.diagram(member.name, self.action).at(position)[side == "after"]
        return Peak(member, position, line, replace(placing, value=placing.value + own))

    def corners(self, member: Member) -> list[float]:
        """The member's ends, its floor beams and the places of its own loads."""
        deck, axis = self.lines.deck, member.axis
        points = (point for name, point in deck.structure.points.items() if name in deck.floor)
        own = (axis.position(piece.start) for piece in self.fixed.diagram(member.name, self.action).pieces)
        return distinct([*own, *(p.at for p in points if p.member == member.name), axis.reach], deck.margin)

    def _moments_under(self, member: Member, trains: Iterable[Train]) -> Iterator[Stretch]:
        """M at x with each train's loads at their offsets from x: M₀ + V₀·s, less the moment of those in between."""
        x0, rate, reach = member.axis.start[0], position_at(member, member.axis.start[0] + 1), reach_of(member)
        first, second = (self.lines.at_start(member, action) for action in "MV")
        ends = InfluenceLine((Stretch(*reach, (0.0,)),))
        # Lines with the same breaks give sums with the same pieces.
        pair = [combined([(a, first), (b, second), (0.0, ends)]) for a, b in ((1.0, 0.0), (0.0, 1.0))]
        for weights, offsets in trains:
            for moment, shear in zip(*(rolling(line, weights, offsets, reach) for line in pair), strict=True):
                low, middle = moment.start, (moment.start + moment.end) / 2
                between = (
                    w * d for w, d in zip(weights, offsets, strict=True) if 0 < (middle + d - x0) / (middle - x0) < 1
                )
                own = shear.coefficients
                parts = [(1.0, moment.coefficients), (rate * (low - x0), own), (rate, (0.0, *own))]
                yield total(low, moment.end, [*parts, (sum(between), (1.0,))])

    def _under_loads(self, member: Member) -> list[float]:
        """The sections at which the moment under the point load, or under any axle, is worst."""
        traffic, marks = self.traffic, list[tuple[float, float]]()
        trains: list[Train] = [((traffic.point,), (0.0,))] if traffic.point else []
        trains += [(traffic.axles, traffic.train_at(-f * own, f)) for f in traffic.facings for own in traffic.offsets]
        for piece in self._moments_under(member, trains) if trains else ():
            marks += [(x, self.sense * piece.value(x)) for x in (piece.start, *piece.turning_points(), piece.end)]
        peak = max((value for _, value in marks), default=0.0)
        found = (position_at(member, x) for x, value in marks if value >= peak - 1e-8 * abs(peak))
        return [position for position in found if 0 < position < member.axis.reach]

    def _stationary(self, member: Member, positions: list[float]) -> Iterator[float]:
        """Where the envelope, which is exact at every section, is level between these."""
        from scipy.optimize import minimize_scalar

        def relief(position: float) -> float:
            return -self.sense * self.at(member, position).placing.value

        reach = member.axis.reach
        grid = distinct([*positions, *(reach * i / _BRACKETS for i in range(_BRACKETS))], 1e-6 * reach)
        # A peak beside a corner shows only against a value from just inside it.
        grid = sorted(
            [*grid, *(a + share * (b - a) for a, b in pairwise(self.corners(member)) for share in (1e-4, 1 - 1e-4))]
        )
        values = list(map(relief, grid))
        for i in range(1, len(grid) - 1):
            if values[i] < values[i - 1] and values[i] <= values[i + 1]:
                bounds, options = (grid[i - 1], grid[i + 1]), {"xatol": 1e-9 * reach}
                found: Any = minimize_scalar(relief, bounds=bounds, method="bounded", options=options)
                # A level peak fixes its place to only half the figures of its value.
                yield rounded(float(found.x), 7)

    def _candidates(self, member: Member) -> Iterator[Peak]:
        traffic, deck, positions = self.traffic, self.lines.deck, self.corners(member)
        yield from (self.at(member, position, "after") for position in positions[1:-1])
        is_loaded = member in deck.members
        if is_loaded and self.action == "M" and not member.is_curved:
            positions += self._under_loads(member)
        is_spread = is_loaded and self.action == "M" and (traffic.dead or traffic.uniform or traffic.live_loads > 1)
        if is_spread or member.is_curved or deck.structure.loads:
            positions += list(self._stationary(member, positions))
        yield from (self.at(member, position) for position in distinct(positions, deck.margin))

    def peaks(self, members: Sequence[Member]) -> list[Peak]:
        """All that tie for the worst on these members, the very worst first."""
        found = [peak for member in members for peak in self._candidates(member)]
        found.sort(key=lambda peak: -self.sense * peak.placing.value)
        first = found[0].placing.value
        return [peak for peak in found if abs(peak.placing.value - first) <= 1e-10 * abs(first)]
