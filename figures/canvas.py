"""A scene being drawn: it knows where the ink is, and finds labels a clear place."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from .collisions import clip, grown, inside
from .ink import Ink
from .lettering import split_symbol
from .plane import along, angle_of, arc, at_angle, between, heading
from .scene import BOLD, FONT_SIZE, HAIR, HALF_HEIGHT, SOLID, XY, Box, Disc, Label, Lines, Pen, Scene, text_width

# A label's box has slack above and under its letters but none at its ends, so it needs more room there.
_SIDE_GAP, _LINE_GAP = 3.0, 1.2

# What a label adds to the crowding when not even a leader line can reach it.
LOST = 100

# The first and the last point of part of a line.
Run = tuple[XY, XY]


def beside(point: XY, direction: XY, gap: float, text: str, size: float = FONT_SIZE) -> XY:
    """The centre of a label whose box starts `gap` from the point, in that direction."""
    x, y = direction
    reach = gap + 1 / max(2 * abs(x) / text_width(text, size), abs(y) / (HALF_HEIGHT * size))
    return point[0] + x * reach, point[1] + y * reach


def off_line(point: XY, normal: XY, gap: float, text: str, size: float = FONT_SIZE) -> XY:
    """The centre of a label whose nearest corner is `gap` from the line through the point with that normal."""
    return along(point, normal, gap + abs(normal[0]) * text_width(text, size) / 2 + abs(normal[1]) * HALF_HEIGHT * size)


def around(point: XY, toward: XY, gaps: Iterable[float], text: str, size: float = FONT_SIZE) -> Iterator[XY]:
    """Places in rings round a point, each ring starting from the direction preferred."""
    first = angle_of(toward)
    for gap in gaps:
        for turn in (0, 45, -45, 22, -22, 90, -90, 68, -68, 135, -135, 112, -112, 180, 158, -158):
            yield beside(point, at_angle(first + turn), gap, text, size)


def _box_of(points: Sequence[XY], margin: float) -> Box:
    # For the few points of a shape, a plain loop is twice as fast as min() and max().
    left, top = right, bottom = points[0]
    for x, y in points:
        if x < left:
            left = x
        elif x > right:
            right = x
        if y < top:
            top = y
        elif y > bottom:
            bottom = y
    return left - margin, top - margin, right + margin, bottom + margin


class Canvas:
    def __init__(self) -> None:
        self._ink = Ink()
        self._extents: list[Box] = []
        self._labels: list[Label] = []
        self._label_boxes: list[Box] = []
        self._reserved: list[tuple[Box, tuple[XY, ...]]] = []
        # How many labels had no clear place near what they name, so that a larger drawing is worth trying.
        self.crowded = 0

    def _add(self, shape: Lines | Disc, extent: Box) -> None:
        self._ink.add(shape, extent)
        self._extents.append(extent)

    def lines(self, pen: Pen, *paths: Sequence[XY]) -> None:
        if paths:
            # Tenths of a pixel. This is several times as fast as round().
            tidy = [tuple([((x * 10 + 0.5) // 1 / 10, (y * 10 + 0.5) // 1 / 10) for x, y in path]) for path in paths]
            points = tidy[0] if len(tidy) == 1 else sum(tidy, ())
            self._add(Lines(tuple(tidy), pen), _box_of(points, pen.width / 2))

    def disc(self, pen: Pen, centre: XY, radius: float) -> None:
        x, y = round(centre[0], 1) + 0.0, round(centre[1], 1) + 0.0
        self._add(Disc((x, y), radius, pen), grown((x, y, x, y), radius + pen.width / 2))

    def arrows(self, pen: Pen, *paths: Sequence[XY], head: float = 7.0) -> None:
        """Each path gets an arrowhead at its last point. A very short arrow is all head."""
        shafts, heads = [], []
        for *tail, tip in paths:
            while len(tail) > 1 and math.dist(tail[-1], tip) < 0.8 * head:
                tail.pop()
            (x, y), (u, v) = tip, heading(tip, tail[-1])
            length = head if len(tail) > 1 else min(head, math.dist(tail[0], tip))
            u, v = u * length, v * length
            shafts.append([*tail, (x + 0.8 * u, y + 0.8 * v)])
            heads.append([tip, (x + u + v / 3, y + v - u / 3), (x + u - v / 3, y + v + u / 3)])
        self.lines(pen, *shafts)
        self.lines(SOLID, *heads)

    def turning_arrow(self, centre: XY, radius: float, middle: float, sweep: float, pen: Pen = BOLD) -> None:
        """An arc about the angle `middle`; a positive sweep is anticlockwise."""
        self.arrows(pen, arc(centre, radius, middle - sweep / 2, middle + sweep / 2), head=4 + 2.8 * pen.width)

    def fade(self) -> None:
        """Turn all that has been drawn so far grey."""
        self._ink.shapes[:] = [replace(shape, pen=replace(shape.pen, stroke="#999")) for shape in self._ink.shapes]

    def reserve(self, polygon: Sequence[XY]) -> None:
        """Keep labels out of an area that is mostly blank, such as a spread load."""
        self._reserved.append((_box_of(polygon, 0), tuple(polygon)))

    def is_reserved(self, point: XY) -> bool:
        x, y = point
        for (left, top, right, bottom), polygon in self._reserved:
            if left <= x <= right and top <= y <= bottom and inside(point, polygon):
                return True
        return False

    def reserved_runs(self, start: XY, way: XY) -> Iterator[tuple[float, float]]:
        """For each reserved area ahead, the distances at which a ray first enters it and last leaves it."""
        (x, y), (u, v) = start, way
        for _, polygon in self._reserved:
            corners = [((a - x) * u + (b - y) * v, (a - x) * v - (b - y) * u) for a, b in (*polygon, polygon[0])]
            hits = [s + (t - s) * p / (p - q) for (s, p), (t, q) in pairwise(corners) if (p > 0) != (q > 0)]
            if hits and max(hits) > 3:
                yield min(hits), max(hits)

    def is_clear(self, box: Box, side_gap: float = _SIDE_GAP) -> bool:
        left, top, right, bottom = box[0], box[1] - _LINE_GAP, box[2], box[3] + _LINE_GAP
        # Two labels need more room than a label and a line, or they read as one.
        apart = 2 * side_gap + 3
        for x0, y0, x1, y1 in self._label_boxes:
            if left - apart < x1 and x0 < right + apart and top < y1 and y0 < bottom:
                return False
        return not self._ink.enters((left - side_gap, top, right + side_gap, bottom))

    def clear_runs(self, start: XY, end: XY, margin: float = 3.0, over_ink: bool = False) -> list[Run]:
        """The parts of an upright or level line that come near nothing, or near no label, in order from `start`."""
        strip, axis = _box_of((start, end), margin), int(abs(end[1] - start[1]) > abs(end[0] - start[0]))
        length = end[axis] - start[axis]
        if not length:
            return []
        blocked = []
        left, top, right, bottom = strip
        labels = [b for b in self._label_boxes if left < b[2] and b[0] < right and top < b[3] and b[1] < bottom]
        for box in labels if over_ink else (*self._ink.within(strip), *labels):
            low, high = (box[axis] - margin - start[axis]) / length, (box[axis + 2] + margin - start[axis]) / length
            blocked.append((low, high) if low < high else (high, low))
        runs, reached = [], 0.0
        for low, high in (*sorted(blocked), (1.0, 1.0)):
            if reached < min(low, 1.0):
                runs.append((between(start, end, reached), between(start, end, min(low, 1.0))))
            reached = max(reached, high)
        return runs

    def misses_labels(self, start: XY, end: XY) -> bool:
        return not any(clip(start, end, grown(box, 1.5)) for box in self._label_boxes)

    def put(self, label: Label) -> None:
        centre = (label.centre[0] * 10 + 0.5) // 1 / 10, (label.centre[1] * 10 + 0.5) // 1 / 10
        symbol, rest = split_symbol(label.text)
        label = Label(symbol + rest, centre, label.size, label.italic, label.flush_left, symbol)
        self._labels.append(label)
        self._label_boxes.append(label.box)
        self._extents.append(self._label_boxes[-1])

    def try_label(
        self,
        text: str,
        places: Iterable[XY],
        size: float = FONT_SIZE,
        italic: bool = False,
        side_gap: float = _SIDE_GAP,
        on_reserved: bool = False,
    ) -> bool:
        half_width, half_height = text_width(text, size) / 2, HALF_HEIGHT * size
        for x, y in places:
            box = (x - half_width, y - half_height, x + half_width, y + half_height)
            if self.is_clear(box, side_gap) and (on_reserved or not self.is_reserved((x, y))):
                self.put(Label(text, (x, y), size, italic))
                return True
        return False

    def label(self, text: str, places: Iterable[XY], target: XY, size: float = FONT_SIZE, italic: bool = False) -> None:
        """The first clear place; failing that, one farther off with a leader line to the target."""
        if self.try_label(text, places, size, italic):
            return
        self.crowded += 1
        for centre in around(target, at_angle(68), (18, 30, 45, 65, 90, 130), text, size):
            shares = clip(target, centre, grown(Label(text, centre, size).box, 2.5))
            end = between(target, centre, shares[0] if shares else 1)
            if self.misses_labels(target, end) and self.try_label(text, [centre], size, italic):
                self.lines(HAIR, [target, end])
                return
        self.crowded += LOST
        if not self.try_label(text, around(target, at_angle(68), (12, 20, 30, 45), text, size), size, italic):
            self.put(Label(text, target, size, italic))

    @property
    def extent(self) -> Box:
        left, top, right, bottom = zip(*self._extents, strict=True)
        self._extents = [(min(left), min(top), max(right), max(bottom))]
        return self._extents[0]

    def scene(self, title: str, description: str) -> Scene:
        left, top, right, bottom = grown(self.extent, 6)
        frame = (math.floor(left), math.floor(top), math.ceil(right), math.ceil(bottom))
        return Scene(title, description, frame, tuple(self._ink.shapes), tuple(self._labels))
