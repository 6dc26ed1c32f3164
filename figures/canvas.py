"""A scene being drawn: it knows where the ink is, and finds labels a clear place."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise

from .boxes import box_of, clip, grown
from .ink import Ink
from .lettering import split_symbol
from .plane import along, angle_of, arc, at_angle, between
from .scene import BOLD, FONT_SIZE, HAIR, HALF_HEIGHT, SOLID, XY, Box, Label, Pen, Scene, text_width
from .spatial import BoxIndex, Region

# A label's box has slack above and under its letters but none at its ends, so it needs more room there.
_SIDE_GAP, _LINE_GAP = 3.0, 1.2

# What a label adds to the crowding when not even a leader line can reach it.
LOST = 100
# Farther than any stack of distributed loads is deep.
_RAY = 600.0

# Labels wait until all the ink is down.
Later = Callable[[], None]
# The first and the last point of part of a line.
Run = tuple[XY, XY]


def beside(point: XY, direction: XY, gap: float, text: str, size: float = FONT_SIZE) -> XY:
    """The centre of a label whose box starts `gap` from the point, in that direction."""
    x, y = direction
    across, up = 2.0 * abs(x) / text_width(text, size), abs(y) / (HALF_HEIGHT * size)
    reach = gap + 1.0 / (across if across > up else up)
    return point[0] + x * reach, point[1] + y * reach


def off_line(point: XY, normal: XY, gap: float, text: str, size: float = FONT_SIZE) -> XY:
    """The centre of a label whose nearest corner is `gap` from the line through the point with that normal."""
    return along(point, normal, gap + abs(normal[0]) * text_width(text, size) / 2 + abs(normal[1]) * HALF_HEIGHT * size)


def around(point: XY, toward: XY, gaps: Iterable[float], text: str, size: float = FONT_SIZE) -> Iterator[XY]:
    """Places in rings round a point, each ring starting from the direction preferred."""
    x, y = point
    ways = _ring(toward, text_width(text, size), size)
    for gap in gaps:
        for u, v, to_edge in ways:
            yield x + u * (gap + to_edge), y + v * (gap + to_edge)


@lru_cache(maxsize=1024)
def _ring(toward: XY, width: float, size: float) -> list[tuple[float, float, float]]:
    """Directions, each with the distance from the centre of a label to its edge."""
    first, ways = angle_of(toward), []
    for turn in (0, 45, -45, 22, -22, 90, -90, 68, -68, 135, -135, 112, -112, 180, 158, -158):
        x, y = at_angle(first + turn)
        across, up = 2.0 * abs(x) / width, abs(y) / (HALF_HEIGHT * size)
        ways.append((x, y, 1.0 / (across if across > up else up)))
    return ways


@lru_cache(maxsize=4096)
def _lettered(text: str, size: float) -> tuple[str, str, float, float]:
    """A label's plain text, its symbol, and half its width and height."""
    symbol, rest = split_symbol(text)
    return symbol + rest, symbol, text_width(text, size) / 2, HALF_HEIGHT * size


def label_box(text: str, centre: XY, size: float = FONT_SIZE) -> Box:
    (x, y), (_, _, half_width, half_height) = centre, _lettered(text, size)
    return x - half_width, y - half_height, x + half_width, y + half_height


class Canvas:
    def __init__(self) -> None:
        self._ink = Ink()
        self._extents: list[Box] = []
        self._labels: list[Label] = []
        self._label_boxes: BoxIndex[None] = BoxIndex()
        self._reserved: BoxIndex[Region] = BoxIndex()
        # How many labels had no clear place near what they name, so that a larger drawing is worth trying.
        self.crowded = 0

    def lines(self, pen: Pen, *paths: Sequence[XY]) -> None:
        if paths:
            self._extents.append(self._ink.add_lines(pen, paths))

    def retrace(self, pen: Pen, *paths: Sequence[XY]) -> None:
        """The last lines again, or these parts of them, with a narrower pen. No label need look out for it."""
        if paths:
            self._ink.add_lines(pen, paths, is_searched=False)
        else:
            self._ink.repeat(pen)

    def disc(self, pen: Pen, centre: XY, radius: float) -> None:
        self._extents.append(self._ink.add_disc(pen, centre, radius))

    def arrows(self, pen: Pen, *paths: Sequence[XY], head: float = 7.0) -> None:
        """Each path gets an arrowhead at its last point. A very short arrow is all head."""
        shafts, heads = [], []
        for *shaft, tip in paths:
            length = math.dist(shaft[-1], tip)
            while length < 0.8 * head and len(shaft) > 1:
                shaft.pop()
                length = math.dist(shaft[-1], tip)
            (x, y), (u, v), size = tip, shaft[-1], head if head < length or len(shaft) > 1 else length
            u, v = ((u - x) / length * size, (v - y) / length * size) if length else (0.0, 0.0)
            shaft.append((x + 0.8 * u, y + 0.8 * v))
            shafts.append(shaft)
            heads.append((tip, (x + u + v / 3.0, y + v - u / 3.0), (x + u - v / 3.0, y + v + u / 3.0)))
        if paths:
            self._extents += self._ink.add_lines(pen, shafts), self._ink.add_lines(SOLID, heads)

    def turning_arrow(self, centre: XY, radius: float, middle: float, sweep: float, pen: Pen = BOLD) -> None:
        """An arc about the angle `middle`; a positive sweep is anticlockwise."""
        self.arrows(pen, arc(centre, radius, middle - sweep / 2, middle + sweep / 2), head=4 + 2.8 * pen.width)

    def fade(self) -> None:
        """Turn all that has been drawn so far grey."""
        self._ink.shapes[:] = [replace(shape, pen=replace(shape.pen, stroke="#999")) for shape in self._ink.shapes]

    def reserve(self, polygon: Sequence[XY]) -> None:
        """Keep labels out of an area that is mostly blank, such as a spread load."""
        region = Region(polygon)
        self._reserved.append((*region.box, region))

    def is_reserved(self, point: XY) -> bool:
        x, y = point
        for left, top, right, bottom, region in self._reserved.near(x, y, x, y):
            if left <= x <= right and top <= y <= bottom and region.contains(point):
                return True
        return False

    def reserved_runs(self, start: XY, way: XY) -> Iterator[tuple[float, float]]:
        """For each reserved area not far ahead, the distances at which a ray first enters it and last leaves it."""
        (x, y), (u, v) = start, way
        if not self._reserved:
            return
        for region in self._reserved.items_near(box_of([(start, along(start, way, _RAY))])):
            polygon = region.corners
            corners = [((a - x) * u + (b - y) * v, (a - x) * v - (b - y) * u) for a, b in (*polygon, polygon[0])]
            hits = [s + (t - s) * p / (p - q) for (s, p), (t, q) in pairwise(corners) if (p > 0) != (q > 0)]
            if hits and max(hits) > 3:
                yield min(hits), max(hits)

    def is_clear(self, box: Box, side_gap: float = _SIDE_GAP) -> bool:
        left, top, right, bottom = box
        top, bottom = top - _LINE_GAP, bottom + _LINE_GAP
        # Two labels need more room than a label and a line, or they read as one.
        apart = 2.0 * side_gap + 3.0
        before, after = left - apart, right + apart
        for x0, y0, x1, y1, _ in self._label_boxes.near(before, top, after, bottom):
            if before < x1 and x0 < after and top < y1 and y0 < bottom:
                return False
        return not self._ink.within((left - side_gap, top, right + side_gap, bottom), True)

    def clear_runs(self, start: XY, end: XY, margin: float = 3.0, over_ink: bool = False) -> list[Run]:
        """The parts of an upright or level line that come near nothing, or near no label, in order from `start`."""
        axis = int(abs(end[1] - start[1]) > abs(end[0] - start[0]))
        origin, length = start[axis], end[axis] - start[axis]
        if not length:
            return []
        left, top, right, bottom = strip = box_of([(start, end)], margin)
        boxes, blocked = [] if over_ink else self._ink.within(strip), []
        for x0, y0, x1, y1, _ in self._label_boxes.near(left, top, right, bottom):
            if left < x1 and x0 < right and top < y1 and y0 < bottom:
                boxes.append((x0, y0, x1, y1))
        for box in boxes:
            low, high = (box[axis] - margin - origin) / length, (box[axis + 2] + margin - origin) / length
            blocked.append((low, high) if low < high else (high, low))
        blocked.sort()
        runs, reached = [], 0.0
        for low, high in (*blocked, (1.0, 1.0)):
            if reached < low and reached < 1.0:
                runs.append((between(start, end, reached), between(start, end, low if low < 1.0 else 1.0)))
            if high > reached:
                reached = high
        return runs

    def misses_labels(self, start: XY, end: XY) -> bool:
        left, top, right, bottom = box_of([(start, end)], 2.0)
        for x0, y0, x1, y1, _ in self._label_boxes.near(left, top, right, bottom):
            if left < x1 and x0 < right and top < y1 and y0 < bottom and clip(start, end, grown((x0, y0, x1, y1), 1.5)):
                return False
        return True

    def write(
        self, text: str, centre: XY, size: float = FONT_SIZE, italic: bool = False, flush_left: bool = False
    ) -> None:
        """A label at a place that is known to be clear."""
        plain, symbol, half_width, half_height = _lettered(text, size)
        x, y = math.floor(centre[0] * 10.0 + 0.5) / 10, math.floor(centre[1] * 10.0 + 0.5) / 10
        box = (x - half_width, y - half_height, x + half_width, y + half_height)
        self._labels.append(Label(plain, (x, y), size, italic, flush_left, symbol))
        self._label_boxes.append((*box, None))
        self._extents.append(box)

    def try_label(
        self,
        text: str,
        places: Iterable[XY],
        size: float = FONT_SIZE,
        italic: bool = False,
        side_gap: float = _SIDE_GAP,
        on_reserved: bool = False,
    ) -> bool:
        _, _, half_width, half_height = _lettered(text, size)
        on_reserved = on_reserved or not self._reserved
        for place in places:
            x, y = place
            box = (x - half_width, y - half_height, x + half_width, y + half_height)
            if self.is_clear(box, side_gap) and (on_reserved or not self.is_reserved(place)):
                self.write(text, place, size, italic)
                return True
        return False

    def try_leader(self, text: str, places: Iterable[XY], target: XY, size: float, italic: bool = False) -> bool:
        """A label with a line to its target, at the first place where both are clear."""
        for centre in places:
            shares = clip(target, centre, grown(label_box(text, centre, size), 2.5))
            end = between(target, centre, shares[0] if shares else 1)
            if self.misses_labels(target, end) and self.try_label(text, [centre], size, italic):
                self.lines(HAIR, [target, end])
                return True
        return False

    def label(self, text: str, places: Iterable[XY], target: XY, size: float = FONT_SIZE, italic: bool = False) -> None:
        """The first clear place; failing that, one farther off with a leader line to the target."""
        if self.try_label(text, places, size, italic):
            return
        self.crowded += 1
        farther = around(target, at_angle(68), (18, 30, 45, 65, 90, 130), text, size)
        if self.try_leader(text, farther, target, size, italic):
            return
        self.crowded += LOST
        if not self.try_label(text, around(target, at_angle(68), (12, 20, 30, 45), text, size), size, italic):
            self.write(text, target, size, italic)

    @property
    def extent(self) -> Box:
        left, top, right, bottom = self._extents[0]
        for x0, y0, x1, y1 in self._extents:
            if x0 < left:
                left = x0
            if y0 < top:
                top = y0
            if x1 > right:
                right = x1
            if y1 > bottom:
                bottom = y1
        self._extents = [(left, top, right, bottom)]
        return self._extents[0]

    def scene(self, title: str, description: str) -> Scene:
        left, top, right, bottom = grown(self.extent, 6)
        frame = (math.floor(left), math.floor(top), math.ceil(right), math.ceil(bottom))
        # Spaces that do not break are for the notes in the drawing.
        return Scene(title, description.replace("\xa0", " "), frame, tuple(self._ink.shapes), tuple(self._labels))
