"""V and M along a straight member, marched by hand from its first end, so that a method can see where peaks lie."""

import math
from dataclasses import dataclass
from functools import partial
from itertools import pairwise

from ..geometry import Vector
from ..model import Member, NodeLoad, PointLoad, SpreadLoad, Structure
from .calculation import Unsuited
from .cuts import Cuts, Side
from .loading import intensity, per_length, trimmed
from .plane import zero_between
from .sketches import Kept


@dataclass(frozen=True)
class Stretch:
    """From one load point to the next, in the solver's signs. N, V and M are those just after `start`.

    `q` is the load across the member there, with dV/ds = q, and `slope` its rate of change; `p` and `p_slope` are
    the same along the member, with dN/ds = -p.
    """

    member: str
    start: float
    end: float
    N: float
    V: float
    M: float
    q: float
    slope: float
    p: float
    p_slope: float

    @property
    def length(self) -> float:
        return self.end - self.start

    def value(self, action: str, u: float) -> float:
        if action == "N":
            return self.N - self.p * u - self.p_slope * u**2 / 2
        if action == "V":
            return self.V + self.q * u + self.slope * u**2 / 2
        return self.M + self.V * u + self.q * u**2 / 2 + self.slope * u**3 / 6

    def turning_points(self, action: str) -> list[float]:
        """The distances past `start`, inside the stretch, at which the action's slope is zero."""
        slopes = {"M": (self.V, self.q, self.slope / 2), "V": (self.q, self.slope, 0), "N": (self.p, self.p_slope, 0)}
        c, b, a = slopes[action]
        root = b * b - 4 * a * c
        if root <= 0:
            return []
        half = -(b + math.copysign(math.sqrt(root), b)) / 2
        return sorted(
            u for u in (c / half, *([half / a] if a else [])) if 1e-7 * self.length < u < self.length * (1 - 1e-7)
        )

    def zeros_of_moment(self, noise: float) -> list[float]:
        runs = pairwise([0.0, *self.turning_points("M"), self.length])
        return [u for run in runs if (u := zero_between(partial(self.value, "M"), *run, noise)) is not None]


def stations(structure: Structure, member: Member) -> list[float]:
    """The ends of a member, and each place where a load on it stands, starts or stops."""
    places = [0.0, member.axis.reach]
    for load in structure.loads:
        if isinstance(load, PointLoad | SpreadLoad) and load.member == member.name:
            own = (load.at,) if isinstance(load, PointLoad) else (load.start, load.end)
            places += [at for at in own if all(abs(at - other) > 1e-9 * member.axis.reach for other in places)]
    return sorted(places)


def resultant_of(cuts: Cuts, side: Side, pivot: Vector) -> tuple[float, float, float]:
    """The force (x, y) of everything on one side of a cut, and its anticlockwise moment about the pivot.

    A spread load on a curve must be vertical and by projection.
    """
    known = cuts.statics.known
    acting: list[tuple[Vector, float, float, float]] = []
    for force in side.held:
        size, (dx, dy) = known[force.symbol].value, force.direction or (0.0, 0.0)
        acting.append((force.place, size * dx, size * dy, 0.0 if force.direction else size * force.turn))
    for load in cuts.statics.loading.as_drawn(side.extent):
        if isinstance(load, NodeLoad | PointLoad):
            acting.append((cuts.structure.place_of(load), load.fx, load.fy, load.m))
        elif isinstance(load, SpreadLoad):
            own = cuts.structure.members[load.member]
            # Simpson's rule is exact for a linear load's force and moment.
            for share, weight in ((0, 1 / 6), (0.5, 4 / 6), (1, 1 / 6)):
                at = load.start + share * (load.end - load.start)
                sizes = (0.0, intensity(load, 1, at)) if own.is_curved else per_length(load, own, at)
                wx, wy = (weight * (load.end - load.start) * w for w in sizes)
                acting.append((own.axis.point(at), wx, wy, 0.0))
    x, y = pivot
    moment = sum(m + (place[0] - x) * fy - (place[1] - y) * fx for place, fx, fy, m in acting)
    return sum(item[1] for item in acting), sum(item[2] for item in acting), moment


def profile(cuts: Cuts, member: Member) -> list[Stretch]:
    side = next(side for side in cuts.sides(cuts.section(member.name, 0.0)) if side.way > 0)
    spread = (load for load in cuts.statics.loading.as_drawn(side.extent) if isinstance(load, SpreadLoad))
    for own in (member, *(cuts.structure.members[load.member] for load in spread)):
        if own.is_curved:
            raise Unsuited(f"{own.name} is curved, so this method cannot place the peaks.", "Use a method for arches.")
    (tx, ty), (fx, fy, moment) = member.axis.tangent(0.0), resultant_of(cuts, side, member.axis.start)
    return marched(cuts.structure, member, [-(fx * tx + fy * ty), fy * tx - fx * ty, -moment])


def marched(structure: Structure, member: Member, values: list[float]) -> list[Stretch]:
    """From N, V and M just inside the first end of a straight member."""
    tx, ty = member.axis.tangent(0.0)
    found: list[Stretch] = []
    for start, end in pairwise(stations(structure, member)):
        across, lengthwise = [0.0, 0.0], [0.0, 0.0]
        for load in structure.loads:
            if isinstance(load, PointLoad) and load.member == member.name and start and math.isclose(load.at, start):
                jumps = (-(load.fx * tx + load.fy * ty), load.fy * tx - load.fx * ty, -load.m)
                values = [value + jump for value, jump in zip(values, jumps, strict=True)]
            for piece in trimmed(load, [Kept(member.name, start, end)]) if isinstance(load, SpreadLoad) else ():
                for index, at in enumerate((start, end)):
                    wx, wy = per_length(piece, member, at)
                    across[index] += wy * tx - wx * ty
                    lengthwise[index] += wx * tx + wy * ty
        rates = [
            (last - first) / (end - start) if not math.isclose(first, last) else 0.0
            for first, last in (across, lengthwise)
        ]
        n, v, m = values
        found.append(Stretch(member.name, start, end, n, v, m, across[0], rates[0], lengthwise[0], rates[1]))
        values = [found[-1].value(action, end - start) for action in "NVM"]
    return found
