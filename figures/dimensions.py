"""Chains of dimension lines, under the structure and beside it, and the arrows of position symbols."""

import math
from collections.abc import Collection, Iterator, Sequence
from itertools import groupby, pairwise, product
from operator import itemgetter
from typing import NamedTuple

from ..notation.units import LENGTH
from ..solver.geometry import Curve
from .canvas import Canvas, Run, around, beside, off_line
from .givens import Givens
from .members import PIN_RADIUS
from .plane import DOWN, LEFT, RIGHT, UP, along, between, dot, heading, left_of, reverse
from .scene import HAIR, SOLID, THIN, XY, text_width
from .view import View

_SIZE = 14.0


class _Span(NamedTuple):
    text: str
    length: float
    start: XY
    end: XY


def _gathered(givens: Givens, spans: list[_Span]) -> list[_Span]:
    """A run of equal panels, each too narrow for its value, gets one dimension: 12 × 0.75 m = 9 m."""
    if len(spans) < 4:
        return spans
    gathered = []
    for text, group in groupby(spans, key=lambda span: span.text):
        run = list(group)
        if len(run) >= 4 and text_width(text, _SIZE) + 4 > math.dist(run[0].start, run[0].end):
            total = sum(span.length for span in run)
            run = [_Span(f"{len(run)} × {text} = {givens.amount(total, LENGTH)}", total, run[0].start, run[-1].end)]
        gathered += run
    return gathered


def draw_spans(canvas: Canvas, spans: list[Run]) -> None:
    """A span too short for two arrowheads ends in dots."""
    halves, short = [], []
    for a, b in spans:
        if math.dist(a, b) > 17.0:
            middle = between(a, b)
            halves += (middle, a), (middle, b)
        else:
            short.append((a, b))
    canvas.arrows(HAIR, *halves, head=6.0)
    for span in short:
        canvas.lines(HAIR, span)
        for end in span:
            canvas.disc(SOLID, end, 1.2)


def _by_span(text: str, a: XY, b: XY, outward: XY, ends: Collection[XY]) -> Iterator[XY]:
    middle = between(a, b)
    if outward == DOWN:
        for side, gap in ((UP, 3.6), (DOWN, 3.6), (DOWN, 6.0)):
            yield beside(middle, side, gap, text, _SIZE)
        yield from (beside(end, heading(middle, end), 5, text, _SIZE) for end in (a, b) if end in ends)
    else:
        for shift, gap in product((0, -5, 5, -10, 10), (5, 8)):
            yield along(beside(middle, outward, gap, text, _SIZE), DOWN, shift)


def label_span(canvas: Canvas, text: str, a: XY, b: XY, outward: XY, ends: Collection[XY] = ()) -> None:
    """A value too wide for its span may go just beyond one of the chain's `ends`."""
    if canvas.try_label(text, _by_span(text, a, b, outward, ends), _SIZE, side_gap=1.2):
        return
    middle = between(a, b)
    # A second row, tied to its span by a short line.
    foot = along(middle, DOWN, 23.5)
    lower = [beside(foot, DOWN, 2, text, _SIZE)] if outward == DOWN and canvas.misses_labels(middle, foot) else []
    if canvas.try_label(text, lower, _SIZE):
        canvas.lines(HAIR, [middle, foot])
    else:
        canvas.label(text, (), middle, _SIZE)


def _extension(canvas: Canvas, start: XY, target: XY, outward: XY) -> list[Run]:
    """It reaches the place that it measures, broken wherever it would cross something."""
    past = along(start, outward, 4.0)
    runs = canvas.clear_runs(past, target, 3.5) or [(past, start)]
    if len(runs) > 1:
        runs[1:] = [run for run in runs[1:] if math.dist(*run) > 14 and not canvas.is_reserved(between(*run))]
    return runs


def _targets(view: View, givens: Givens, axis: int, outward: XY) -> list[XY]:
    """At each station, the place that is nearest to the dimension line."""
    nearest = max if outward in (RIGHT, UP) else min
    return [view.point(nearest(places, key=itemgetter(1 - axis))) for _, places in givens.stations(axis)]


def _crown(view: View, givens: Givens) -> XY | None:
    """The highest place that is measured, if it is the top of a rib that falls away on both sides."""
    if not any(member.is_curved for member in view.structure.members.values()):
        return None
    across = givens.stations(0)
    places = [place for place in givens.stations(1)[-1][1] if across[0][0] < place[0] < across[-1][0]]
    for axis in (member.axis for member in view.structure.members.values()):
        if isinstance(axis, Curve) and -1e-3 < axis.apex / axis.reach < 1 + 1e-3:
            apex = view.point(axis.point(max(0.0, min(axis.reach, axis.apex))))
            if any(math.dist(apex, view.point(place)) < 1 for place in places):
                return apex
    return None


def _chain(canvas: Canvas, view: View, givens: Givens, axis: int, outward: XY, level: float) -> None:
    """`level` is the line's distance from the origin in the direction `outward`."""

    def on_line(coordinate: float, level: float) -> XY:
        point = view.point((coordinate, coordinate))
        return along(point, outward, level - dot(point, outward))

    stations = [coordinate for coordinate, _ in givens.stations(axis)]
    ends = [on_line(coordinate, level) for coordinate in stations]
    pairs = zip(ends, _targets(view, givens, axis, outward), strict=True)
    extensions = [_extension(canvas, end, target, outward) for end, target in pairs]
    if axis == 1 and (crown := _crown(view, givens)):
        # The rib falls away from its crown so slowly that a line which kept clear of it would stop far short.
        start = along(ends[-1], outward, 4)
        extensions[-1] = canvas.clear_runs(start, along(crown, outward, PIN_RADIUS + 1), 3.5, over_ink=True)
    canvas.lines(HAIR, *(run for runs in extensions for run in runs))
    named = [length for length in givens.options.lengths if length.axis == axis]
    spans = []
    for (low, high), (a, b) in zip(pairwise(stations), pairwise(ends), strict=True):
        own = next((n for n in named if givens.same_place((n.low, n.high), (low, high))), None) if named else None
        if own:
            named.remove(own)
        spans.append(_Span(givens.length_label(high - low, own.name if own else ""), high - low, a, b))
    spans = _gathered(givens, spans) if outward == DOWN else spans
    draw_spans(canvas, [(span.start, span.end) for span in spans])
    for span in spans:
        # The first span has the first choice of the row under the line, so only the last needs more.
        label_span(canvas, span.text, span.start, span.end, outward, ends[-1:])
    for length in sorted(named, key=lambda length: length.high - length.low):
        tier = edge_of(canvas, outward) + (22 if outward == DOWN else 12)
        a, b = on_line(length.low, tier), on_line(length.high, tier)
        for end in (a, b):
            canvas.lines(HAIR, *_extension(canvas, end, along(end, outward, level - tier), outward))
        draw_spans(canvas, [(a, b)])
        label_span(canvas, givens.length_label(length.high - length.low, length.name), a, b, outward)


def edge_of(canvas: Canvas, outward: XY) -> float:
    """How far the ink reaches in a direction."""
    left, top, right, bottom = canvas.extent
    return bottom if outward == DOWN else right if outward == RIGHT else -top if outward == UP else -left


def draw_dimensions(canvas: Canvas, view: View, givens: Givens) -> None:
    """Heights go on the side from which their extension lines are shorter; on the right, if that is nearly as good."""

    def reach(side: XY) -> float:
        edge = edge_of(canvas, side) + 8 * (side == LEFT)
        return sum(edge - dot(target, side) for target in _targets(view, givens, 1, side))

    bottom = edge_of(canvas, DOWN)
    if len(givens.stations(1)) > 1:
        side = min((RIGHT, LEFT), key=reach)
        _chain(canvas, view, givens, 1, side, edge_of(canvas, side) + 18)
    if len(givens.stations(0)) > 1:
        _chain(canvas, view, givens, 0, DOWN, bottom + 25)


def draw_distance(canvas: Canvas, view: View, text: str, start: XY, end: XY) -> None:
    """One dimension beyond all the others: a horizontal one, unless its places are one above the other."""
    outward = DOWN if abs(start[0] - end[0]) > 1e-6 or start == end else LEFT if start[0] < view.middle[0] else RIGHT
    level = edge_of(canvas, outward) + (20 if outward == DOWN else 14)
    a, b = (along(point, outward, level - dot(point, outward)) for point in (start, end))
    canvas.lines(HAIR, *_extension(canvas, a, start, outward), *_extension(canvas, b, end, outward))
    draw_spans(canvas, [(a, b)])
    label_span(canvas, text, a, b, outward)


def draw_variables(canvas: Canvas, view: View, givens: Givens) -> None:
    """An arrow from the origin of each position symbol: under the figure if it is horizontal, else by its member."""
    for symbol, name in givens.options.variables:
        member = view.structure.members[name]
        first, last = view.point(member.axis.start), view.point(member.axis.end)
        if member.is_curved or abs(first[1] - last[1]) < 1e-6:
            origin, forward = (first[0], edge_of(canvas, DOWN) + 14), heading((first[0], 0), (last[0], 0))
            canvas.lines(HAIR, *_extension(canvas, origin, along(origin, UP, 14), DOWN))
            canvas.arrows(THIN, [origin, along(origin, forward, 36)])
            canvas.write(symbol, along(origin, forward, 41 + text_width(symbol, 15) / 2), italic=True)
        else:
            _beside_member(canvas, view, symbol, first, heading(first, last))


def _beside_member(canvas: Canvas, view: View, symbol: str, start: XY, forward: XY) -> None:
    inside = DOWN if abs(forward[0]) > 0.1 else heading(start, view.middle)
    side = max(left_of(forward), reverse(left_of(forward)), key=lambda way: dot(way, inside))
    origins = [along(start, way, offset) for way in (side, reverse(side)) for offset in (24, 36, 48)]
    for origin in origins:
        tick, tip = [along(origin, side, -5), along(origin, side, 5)], along(origin, forward, 36)
        shafts = ([along(origin, forward, 0, aside), along(tip, forward, 0, aside)] for aside in (-5, 0, 5))
        if all(canvas.misses_labels(a, b) for a, b in shafts) and not canvas.is_reserved(between(origin, tip)):
            canvas.lines(HAIR, tick)
            canvas.arrows(THIN, [origin, tip])
            canvas.label(symbol, around(tip, forward, (4, 9), symbol), tip, italic=True)
            return
    canvas.crowded += 1


def draw_chain(
    canvas: Canvas, targets: Sequence[XY], texts: Sequence[str], outward: XY, level: float | None = None
) -> None:
    """Dimensions between points of the page, in their order. The line is beyond all the ink, or `level` out."""
    is_square = outward in (DOWN, LEFT, RIGHT)
    if level is None:
        level = edge_of(canvas, outward) + (25 if outward == DOWN else 18)
    ends = [along(target, outward, level - dot(target, outward)) for target in targets]
    for end, target in zip(ends, targets, strict=True):
        plain = [(along(end, outward, 4), along(target, outward, 5))]
        canvas.lines(HAIR, *(_extension(canvas, end, target, outward) if is_square else plain))
    draw_spans(canvas, list(pairwise(ends)))
    for text, (a, b) in zip(texts, pairwise(ends), strict=True):
        if is_square:
            label_span(canvas, text, a, b, outward, (ends[0], ends[-1]))
        else:
            places = (off_line(between(a, b), outward, gap, text, _SIZE) for gap in (3, 6, 10))
            canvas.label(text, places, between(a, b), _SIZE)
