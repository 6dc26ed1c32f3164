"""The worst place for each kind of load on one influence line.

As a load rolls, its effect is a polynomial until an axle or an end of it meets a break in the line. So the worst place
is at such a meeting, or where that polynomial turns. A `sense` of 1 seeks the greatest value, and -1 the least.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

import numpy as np

from .piecewise import NOISE, InfluenceLine, Stretch, distinct
from .traffic import Placing, Traffic


def _best(placings: Iterable[Placing], sense: int) -> list[Placing]:
    """All that tie. A load that could only help is kept off the deck."""
    harmful = [placing for placing in placings if sense * placing.value > 0]
    peak = max((sense * placing.value for placing in harmful), default=0.0)
    return [placing for placing in harmful if sense * placing.value >= peak * (1 - 10 * NOISE)] or [Placing()]


def meetings(line: InfluenceLine, offsets: Sequence[float]) -> list[float]:
    """The places of a group of loads at which one of them, at its offset, is on a break."""
    return distinct((x - offset for x in line.breaks for offset in offsets), line.margin)


def _rolled(
    line: InfluenceLine, weights: Sequence[float], offsets: Sequence[float], places: Sequence[float]
) -> np.ndarray:
    """The sum of weight × ordinate: a row for each power, and a column for each length between the places."""
    ends, starts = np.add.outer(places, offsets), np.array([line.start, *line.breaks])
    under = starts[1:].searchsorted((ends[:-1] + ends[1:]) / 2)
    terms, shift = line.table[:, under], ends[:-1] - starts[under]
    for i in range(len(terms) - 1):
        for j in range(len(terms) - 2, i - 1, -1):
            terms[j] += shift * terms[j + 1]
    return terms.dot(weights)


def rolling(
    line: InfluenceLine,
    weights: Sequence[float],
    offsets: Sequence[float],
    within: tuple[float, float] = (-math.inf, math.inf),
) -> Iterator[Stretch]:
    """The sum of weight × ordinate, as the group's place varies. Any bounds `within` must be among its meetings."""
    places = [x for x in meetings(line, offsets) if within[0] - line.margin <= x <= within[1] + line.margin]
    for (low, high), own in zip(pairwise(places), _rolled(line, weights, offsets, places).T.tolist(), strict=True):
        yield Stretch(low, high, tuple(own))


def _promising(line: InfluenceLine, weights: Sequence[float], offsets: Sequence[float], sense: int) -> list[Stretch]:
    """Those of the `rolling` stretches that could hold the worst value."""
    places = meetings(line, offsets)
    terms = _rolled(line, weights, offsets, places)
    scaled = sense * terms * np.diff(places) ** np.arange(len(terms))[:, None]
    at_ends = np.maximum(scaled[0], scaled.sum(axis=0))
    # No polynomial strays from its chord by more than the sizes of its terms past the linear one.
    bounds, least = at_ends + abs(scaled[2:]).sum(axis=0), max(at_ends.max() * (1 - 100 * NOISE), 0.0)
    return [
        Stretch(places[i], places[i + 1], tuple(terms[:, i].tolist())) for i in np.flatnonzero(bounds > least).tolist()
    ]


def _train(line: InfluenceLine, traffic: Traffic, sense: int) -> Iterator[Placing]:
    noise = NOISE * line.largest() * sum(traffic.axles)
    edges = [x for x in (line.start, line.end) if sense * line.at(x)[0] > 0]
    for facing in traffic.facings:
        offsets = traffic.train_at(0.0, facing)
        effects = _promising(line, traffic.axles, offsets, sense)
        marks = [(x, own.value(x)) for own in effects for x in (own.start, *own.turning_points(), own.end)]
        # An axle on the very end of the deck counts, whichever side of a jump another is on.
        for first in (x - offset for x in edges for offset in offsets):
            standing = [line.at(first + offset) for offset in offsets]
            marks += [
                (first, sum(w * own[side] for w, own in zip(traffic.axles, standing, strict=True))) for side in (0, 1)
            ]
        least = max(noise, max((sense * value for _, value in marks), default=0.0) * (1 - 100 * NOISE))
        for first, value in sorted(mark for mark in marks if sense * mark[1] > least):
            yield Placing(value, axles=traffic.train_at(first, facing))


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
        found.append(_train(line, traffic, sense))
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
