"""The worst place for each kind of load on one influence line.

As a load rolls, its effect is a polynomial until an axle or an end of it meets a break in the line. So the worst place
is at such a meeting, or where that polynomial turns. A `sense` of 1 seeks the greatest value, and -1 the least.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

from .piecewise import NOISE, InfluenceLine, Stretch, distinct, total
from .traffic import Placing, Traffic


def _best(placings: Iterable[Placing], sense: int) -> list[Placing]:
    """All that tie. A load that could only help is kept off the deck."""
    harmful = [placing for placing in placings if sense * placing.value > 0]
    peak = max((sense * placing.value for placing in harmful), default=0.0)
    return [placing for placing in harmful if sense * placing.value >= peak * (1 - 10 * NOISE)] or [Placing()]


def meetings(line: InfluenceLine, offsets: Sequence[float]) -> list[float]:
    """The places of a group of loads at which one of them, at its offset, is on a break."""
    return distinct((x - offset for x in line.breaks for offset in offsets), line.margin)


def rolling(line: InfluenceLine, weights: Sequence[float], offsets: Sequence[float]) -> Iterator[Stretch]:
    """The sum of weight × ordinate, as the group's place varies."""
    for low, high in pairwise(meetings(line, offsets)):
        under = [line.piece_at((low + high) / 2 + offset) for offset in offsets]
        own = zip(weights, offsets, under, strict=True)
        yield total(low, high, ((weight, piece.about(low + offset)) for weight, offset, piece in own if piece))


def _train(line: InfluenceLine, traffic: Traffic) -> Iterator[Placing]:
    noise = NOISE * line.largest() * sum(traffic.axles)
    for facing in traffic.facings:
        for effect in rolling(line, traffic.axles, traffic.train_at(0.0, facing)):
            for first in (effect.start, *effect.turning_points(), effect.end):
                places = traffic.train_at(first, facing)
                # An axle on the very end of the deck counts, whichever side of a jump another is on.
                standing = [line.at(x) for x in places]
                sums = (sum(w * own[side] for w, own in zip(traffic.axles, standing, strict=True)) for side in (0, 1))
                yield from (
                    Placing(value, axles=places) for value in (effect.value(first), *sums) if abs(value) > noise
                )


def _piece_of_load(line: InfluenceLine, traffic: Traffic) -> Iterator[Placing]:
    """The area under it grows at the ordinate of its right end less that of its left."""
    length = traffic.length
    for growth in rolling(line, (-1.0, 1.0), (0.0, length)):
        for left in (growth.start, *growth.zeros(), growth.end):
            area = line.area(left, left + length)
            if abs(area) > line.margin * line.largest():
                yield Placing(traffic.uniform * area, covered=((left, left + length),))


def worst_of_each(line: InfluenceLine, traffic: Traffic, sense: int) -> list[list[Placing]]:
    """For each live load, the placings that tie for the worst."""
    found: list[Iterable[Placing]] = []
    if traffic.point:
        found.append(Placing(traffic.point * ordinate, point=x) for x, ordinate in line.landmarks())
    if traffic.axles:
        found.append(_train(line, traffic))
    if traffic.length:
        found.append(_piece_of_load(line, traffic))
    elif traffic.uniform:
        lengths = tuple(line.lengths(sense))
        found.append([Placing(traffic.uniform * sum(line.area(*own) for own in lengths), covered=lengths)])
    return [_best(placings, sense) for placings in found]


def worst(line: InfluenceLine, traffic: Traffic, sense: int) -> Placing:
    """The dead load, and each live load placed without regard to the others."""
    dead = Placing(traffic.dead * line.area(line.start, line.end))
    return sum((ties[0] for ties in worst_of_each(line, traffic, sense)), dead)
