"""Spread loads: rows of arrows under a line whose height follows the intensity."""

import math
from bisect import bisect_left
from collections.abc import Iterator, Mapping
from itertools import accumulate, pairwise
from typing import NamedTuple

from .boxes import box_of
from .canvas import Canvas, around, beside, off_line
from .givens import Action, Band, Givens
from .members import half_depth_of, is_ring
from .plane import LEFT, RIGHT, UP, along, between, distance_to_segment, dot, heading, left_of, reverse
from .scene import DOTTED, THIN, XY, Box, text_width
from .spatial import BoxIndex, is_written
from .view import View

_TALLEST, _SPACING, _LABEL_ROOM = 32.0, 17.0, 24.0


class DrawnBand(NamedTuple):
    """`outline` holds the tails of the arrows, and `outward` points from their heads to their tails."""

    band: Band
    outline: list[XY]
    outward: XY
    # The range that it covers across the arrows, and along `outward`.
    across: tuple[float, float]
    levels: tuple[float, float]
    # The indices in `outline` at which a point load passes through.
    pierced: tuple[int, ...] = ()


def _evenly(path: list[XY]) -> list[XY]:
    lengths = [0.0, *accumulate(math.dist(a, b) for a, b in pairwise(path))]
    count, points, i, last = max(2, round(lengths[-1] / _SPACING)), [], 0, len(path) - 2
    for step in range(count + 1):
        distance = lengths[-1] * step / count
        while i < last and lengths[i + 1] < distance:
            i += 1
        points.append(between(path[i], path[i + 1], (distance - lengths[i]) / (lengths[i + 1] - lengths[i] or 1)))
    return points


def _lengthwise(canvas: Canvas, band: Band, path: list[XY], push: XY) -> DrawnBand:
    """A load along its member is a file of short arrows beside it."""
    outward = UP if band.axis == 0 else LEFT
    points = [along(point, outward, 11) for point in _evenly(path)]
    arrows = []
    for i, (a, b) in enumerate(pairwise(points)):
        size = band.sizes[0] + (band.sizes[1] - band.sizes[0]) * (i + 0.5) / (len(points) - 1)
        sense = math.copysign(6.5, size)
        arrows.append([along(between(a, b), push, -sense), along(between(a, b), push, sense)])
    canvas.arrows(THIN, *arrows)
    across = sorted(dot(point, left_of(outward)) for point in (points[0], points[-1]))
    level = dot(points[0], outward)
    return DrawnBand(
        band, [along(p, outward, 2) for p in points], outward, (across[0], across[1]), (level - 3, level + 3)
    )


def _face_of_ring(path: list[XY], outward: XY, offset: float) -> list[XY]:
    """The intrados or the extrados, whichever is on that side of the axis."""
    aside = math.copysign(offset, dot(left_of(heading(path[0], path[-1])), outward))
    chords = zip([path[0], *path[:-1]], [*path[1:], path[-1]], strict=True)
    return [along(point, heading(a, b), 0, aside) for point, (a, b) in zip(path, chords, strict=True)]


def _meets_support(path: list[XY], side: XY, supports: BoxIndex[tuple[XY, XY]]) -> bool:
    """Whether a support's symbol stands on that side of a loaded stretch. Each has its node and its direction."""
    if len(path) > 32:
        return any(_meets_support(path[i : i + 9], side, supports) for i in range(0, len(path) - 1, 8))
    feet = [foot for foot, ground in supports.items_near(box_of([path]), 16) if dot(ground, side) > 0.7]
    return any(distance_to_segment(foot, a, b) < 16 for foot in feet for a, b in pairwise(path))


def _strip(axis: int, points: list[XY]) -> Box:
    """What the points cover across the arrows of a load along this axis, as a box in that axis's row of an index."""
    box = box_of([points])
    return box[1 - axis], 1000.0 * axis, box[3 - axis], 1000.0 * axis


def _is_struck(arrow: float, lines: list[float]) -> bool:
    """Whether a point load is too near an arrow. Both are measured across the arrows, and `lines` are in order."""
    after = bisect_left(lines, arrow)
    return any(abs(arrow - line) < _SPACING / 2 + 0.3 for line in lines[max(after - 1, 0) : after + 1])


def _draw_band(
    canvas: Canvas,
    view: View,
    band: Band,
    greatest: float,
    drawn: BoxIndex[DrawnBand],
    forces: BoxIndex[Action],
    supports: BoxIndex[tuple[XY, XY]],
    headroom: float,
) -> DrawnBand:
    path = [point for stretch in band.stretches for point in view.path(stretch.member, stretch.start, stretch.end)]
    push = RIGHT if band.axis == 0 else UP
    squareness = abs(dot(heading(path[0], path[-1]), left_of(push)))
    if squareness < 0.2 and not band.projected and not band.stretches[0].member.is_curved:
        return _lengthwise(canvas, band, path, push)
    main = math.copysign(1, max(band.sizes, key=abs))
    outward = reverse(push) if main > 0 else push
    # A load that would push from the side of a support's symbol pulls on the other face instead.
    pulls = _meets_support(path, outward, supports) and not _meets_support(path, reverse(outward), supports)
    outward = reverse(outward) if pulls else outward
    sideways = left_of(outward)
    # Light loads are drawn taller than their share, to be seen; the two ends of one load stay in proportion.
    peak = max(map(abs, band.sizes))
    tallest = max(14 if band.sizes[0] == band.sizes[1] else 22, _TALLEST * (peak / greatest) ** 0.7)
    heights = [tallest * w * main / peak for w in band.sizes]
    floating = band.projected and not band.is_square
    half = half_depth_of(view, band.stretches[0].member)
    if floating:
        # The line clears the whole of each member, so that it never seems to rest on one.
        top = (
            max(dot(point, outward) for stretch in band.stretches for point in view.path(stretch.member))
            + half
            + headroom
        )
        spread = sorted(path, key=lambda point: dot(point, sideways))
        ends = (
            [path[0], path[-1]]
            if band.axis == 1
            else [spread[0], spread[-1]][:: 1 if dot(path[0], sideways) < dot(path[-1], sideways) else -1]
        )
        feet = _evenly([along(end, outward, top - dot(end, outward)) for end in ends])
    elif is_ring(view, band.stretches[0].member):
        ends, feet = [], _evenly(_face_of_ring(path, outward, half + 0.5))
    else:
        ends, feet = [], [along(point, outward, (half + 0.5) / max(squareness, 0.5)) for point in _evenly(path)]
    (u, v), lift = outward, 0.0
    across, levels = [x * v - y * u for x, y in feet], [x * u + y * v for x, y in feet]
    low, high, level = min(across), max(across), min(levels)
    depth = max(levels) - level + max(heights)
    strip = _strip(band.axis, feet)
    for other in sorted(drawn.items_near(strip), key=lambda other: other.levels):
        shared = other.outward == outward and other.across[0] < high - 1 and low + 1 < other.across[1]
        if shared and level + lift < other.levels[1] + _LABEL_ROOM and other.levels[0] < level + lift + depth:
            lift = (
                max(dot(p, outward) for p in other.outline) + _LABEL_ROOM - level
                if floating or band.is_square
                else lift + _TALLEST + _LABEL_ROOM
            )
    if lift:
        feet = [along(foot, outward, lift) for foot in feet]

    outline, arrows, pierced = [], [], []
    # A force in the opposite sense comes from the other face.
    avoid = [force for force in forces.items_near(strip, _SPACING) if force.direction[band.axis] * main > 0]
    lines, last = sorted(dot(view.point(force.place), sideways) for force in avoid), len(feet) - 1
    for i, foot in enumerate(feet):
        height = heights[0] + (heights[1] - heights[0]) * i / last
        # Where the load changes sense, its arrows come from the other face.
        foot = along(foot, outward, -2 * half - 1) if height < 0 and not (floating or lift) else foot
        outline.append(along(foot, outward, height))
        if 0 < i < last and lines and _is_struck(across[i], lines):
            pierced.append(i)
        elif abs(height) >= 3:
            arrows.append([foot, outline[-1]] if pulls else [outline[-1], foot])
    canvas.arrows(THIN, *arrows, head=6.5)
    if floating or (band.is_square and min(heights) >= 0):
        canvas.reserve([feet[0], feet[-1], outline[-1], outline[0]])
    else:
        canvas.reserve([*feet, *reversed(outline)])
    canvas.lines(THIN, outline, *([[feet[0], feet[-1]]] if floating or lift else []))
    for end, foot in zip(ends, (feet[0], feet[-1]), strict=False):
        if math.dist(end, foot) > 20:
            canvas.lines(DOTTED, [foot, along(end, outward, half + 5)])
    return DrawnBand(band, outline, outward, (low, high), (level + lift, level + lift + depth), tuple(pierced))


def draw_bands(
    canvas: Canvas, view: View, givens: Givens, grounds: Mapping[str, XY], headroom: float = 8.0
) -> list[DrawnBand]:
    """The longest goes nearest the member, and those that overlap it are stacked beyond.

    `headroom` is left between a sloping member and a load on its projection.
    """
    if not givens.bands:
        return []
    greatest = max(abs(size) for band in givens.bands for size in band.sizes)
    feet = [(view.node(node), ground) for node, ground in grounds.items()]
    supports = BoxIndex([(*foot, *foot, (foot, ground)) for foot, ground in feet])
    forces = BoxIndex(
        (*_strip(axis, [view.point(action.place)]), action)
        for action in givens.actions
        for axis, part in enumerate(action.direction)
        if part
    )
    drawn, index = list[DrawnBand](), BoxIndex[DrawnBand]()
    for band in sorted(givens.bands, key=lambda band: -math.dist(*band.ends)):
        drawn.append(_draw_band(canvas, view, band, greatest, index, forces, supports, headroom))
        index.append((*_strip(int(drawn[-1].outward[0] == 0), drawn[-1].outline), drawn[-1]))
    return drawn


def _over(drawn: DrawnBand, text: str) -> Iterator[XY]:
    """Places along a uniform load, from the middle of its longest stretch with no point load outward."""
    outline = drawn.outline
    low, high = max(pairwise([0, *drawn.pierced, len(outline) - 1]), key=lambda pair: pair[1] - pair[0])
    normal = left_of(heading(outline[0], outline[-1]))
    if 0.3 < abs(dot(normal, drawn.outward)) < 0.999:
        normal = max(normal, reverse(normal), key=lambda way: dot(way, drawn.outward))
        yield from (off_line(outline[(low + high) // 2], normal, gap, text) for gap in (3, 6))
    for gap in (3, 8, 14) if drawn.outward[1] else (6, 12):
        for step in sorted(range(2 * len(outline) - 1), key=lambda step: abs(step - low - high)):
            yield beside(between(outline[step // 2], outline[(step + 1) // 2]), drawn.outward, gap, text)
    ends = ((outline[0], outline[1]), (outline[-1], outline[-2]))
    for end, inner in ends if drawn.outward[1] else ():
        # A value wider than its load overhangs one end.
        yield along(beside(end, drawn.outward, 3, text), heading(inner, end), text_width(text, 15) / 2 - 20)
    for end, inner in ends:
        yield beside(along(end, drawn.outward, -8), heading(inner, end), 5, text)


def label_bands(canvas: Canvas, givens: Givens, bands: list[DrawnBand]) -> None:
    labelled: BoxIndex[str] = BoxIndex()
    for drawn in bands:
        band, outline = drawn.band, drawn.outline
        if band.sizes[0] == band.sizes[1]:
            text = givens.band_label(band, 0)
            canvas.label(text, _over(drawn, text), outline[len(outline) // 2])
            continue
        for i, (end, other) in enumerate(((outline[0], outline[-1]), (outline[-1], outline[0]))):
            size, peak, text = band.sizes[i], max(band.sizes, key=abs), givens.band_label(band, i)
            if not size or is_written(labelled, text, end, 1):
                continue
            labelled.append((*end, *end, text))
            outward = drawn.outward if size * peak > 0 else reverse(drawn.outward)
            above, slide = (
                beside(end, outward, 3 if band.axis else 6, text),
                (text_width(text, 15) / 2 if band.axis else 9) + 5,
            )
            inward = left_of(outward) if dot(heading(end, other), left_of(outward)) > 0 else reverse(left_of(outward))
            near = [
                above,
                *(along(above, inward, share * slide) for share in (0.5, 1, -0.5, -1)),
                *(along(along(above, outward, 8), inward, share * slide) for share in (0, 1, -1)),
                *around(end, outward, (4, 9), text),
            ]
            canvas.label(text, near, end)
