"""A scene being drawn: it knows where the ink is, and finds labels a clear place."""

import math
from collections.abc import Iterable, Iterator, Sequence

from .collisions import bounds, clip, grown, inside, overlap, segments, touches
from .plane import along, angle_of, arc, at_angle, heading
from .scene import BOLD, FONT_SIZE, HAIR, SOLID, XY, Box, Disc, Label, Lines, Pen, Scene, text_width

_GAP = 1.5


def beside(point: XY, direction: XY, gap: float, text: str, size: float = FONT_SIZE) -> XY:
    """The centre of a label whose box starts `gap` from the point, in that direction."""
    halves = text_width(text, size) / 2, 0.58 * size
    reach = min(half / abs(part) for half, part in zip(halves, direction, strict=True) if abs(part) > 1e-9)
    return along(point, direction, gap + reach)


def around(point: XY, toward: XY, gaps: Iterable[float], text: str, size: float = FONT_SIZE) -> Iterator[XY]:
    """Places in rings round a point, each ring starting from the direction preferred."""
    first = angle_of(toward)
    for gap in gaps:
        for turn in (0, 45, -45, 22, -22, 90, -90, 68, -68, 135, -135, 112, -112, 180, 158, -158):
            yield beside(point, at_angle(first + turn), gap, text, size)


class Canvas:
    def __init__(self) -> None:
        self._ink: list[tuple[Box, Lines | Disc]] = []
        self._labels: list[tuple[Box, Label]] = []
        self._reserved: list[tuple[XY, ...]] = []
        # Set when a label had no clear place near what it names, so that a larger drawing is worth trying.
        self.crowded = False

    def lines(self, pen: Pen, *paths: Sequence[XY]) -> None:
        if paths:
            shape = Lines(tuple([tuple([(round(x, 1), round(y, 1)) for x, y in path]) for path in paths]), pen)
            self._ink.append((bounds(shape), shape))

    def disc(self, pen: Pen, centre: XY, radius: float) -> None:
        shape = Disc((round(centre[0], 1), round(centre[1], 1)), radius, pen)
        self._ink.append((bounds(shape), shape))

    def arrows(self, pen: Pen, *paths: Sequence[XY], head: float = 7.0) -> None:
        """Each path gets an arrowhead at its last point."""
        shafts, heads = [], []
        for *tail, tip in paths:
            while len(tail) > 1 and math.dist(tail[-1], tip) < 0.8 * head:
                tail.pop()
            back = heading(tip, tail[-1])
            shafts.append([*tail, along(tip, back, min(0.8 * head, math.dist(tail[-1], tip)))])
            heads.append([tip, along(tip, back, head, 0.33 * head), along(tip, back, head, -0.33 * head)])
        self.lines(pen, *shafts)
        self.lines(SOLID, *heads)

    def turning_arrow(self, centre: XY, radius: float, middle: float, sweep: float, pen: Pen = BOLD) -> None:
        """An arc about the angle `middle`; a positive sweep is anticlockwise."""
        self.arrows(pen, arc(centre, radius, middle - sweep / 2, middle + sweep / 2), head=4 + 2.5 * pen.width)

    def reserve(self, polygon: Sequence[XY]) -> None:
        """Keep labels out of an area that is mostly blank, such as a spread load."""
        self._reserved.append(tuple(polygon))

    def is_reserved(self, point: XY) -> bool:
        return any(inside(point, polygon) for polygon in self._reserved)

    def is_clear(self, box: Box) -> bool:
        left, top, right, bottom = box = grown(box, _GAP)
        if any(overlap(grown(box, 1), other) for other, _ in self._labels):
            return False
        for (x0, y0, x1, y1), shape in self._ink:
            if left < x1 and x0 < right and top < y1 and y0 < bottom and touches(box, shape):
                return False
        return not self.is_reserved(((left + right) / 2, (top + bottom) / 2))

    def free_run(self, start: XY, end: XY, margin: float = 3.0, labels_only: bool = False) -> float:
        """The share of an upright or level line that can be drawn from `start` before it comes near anything."""
        strip = grown((*map(min, start, end), *map(max, start, end)), margin)  # pyright: ignore[reportArgumentType]
        near = [box for box, _ in self._labels if overlap(box, strip)]
        for extent, shape in () if labels_only else self._ink:
            if not overlap(extent, strip):
                continue
            if isinstance(shape, Disc):
                near.append(extent)
                continue
            for a, b in segments(shape):
                if shares := clip(a, b, grown(strip, shape.pen.width / 2)):
                    xs, ys = zip(*(along(a, (b[0] - a[0], b[1] - a[1]), share) for share in shares), strict=True)
                    near.append(grown((min(xs), min(ys), max(xs), max(ys)), shape.pen.width / 2))
        return min((hit[0] for box in near if (hit := clip(start, end, grown(box, margin)))), default=1.0)

    def put(self, label: Label) -> None:
        label = Label(label.text, (round(label.centre[0], 1), round(label.centre[1], 1)), label.size, label.italic)
        self._labels.append((label.box, label))

    def try_label(self, text: str, places: Iterable[XY], size: float = FONT_SIZE, italic: bool = False) -> bool:
        half_width, half_height = text_width(text, size) / 2, 0.58 * size
        for x, y in places:
            if self.is_clear((x - half_width, y - half_height, x + half_width, y + half_height)):
                self.put(Label(text, (x, y), size, italic))
                return True
        return False

    def label(self, text: str, places: Iterable[XY], target: XY, size: float = FONT_SIZE, italic: bool = False) -> None:
        """The first clear place; failing that, one farther off with a leader line to the target."""
        if self.try_label(text, places, size, italic):
            return
        self.crowded = True
        for centre in around(target, at_angle(68), (18, 30, 45, 65, 90), text, size):
            shares = clip(target, centre, grown(Label(text, centre, size).box, 2.5))
            end = along(target, (centre[0] - target[0], centre[1] - target[1]), shares[0] if shares else 1)
            if self.free_run(target, end, 1.5, labels_only=True) == 1 and self.try_label(text, [centre], size, italic):
                self.lines(HAIR, [target, end])
                return
        self.put(Label(text, target, size, italic))

    @property
    def extent(self) -> Box:
        left, top, right, bottom = zip(*(box for box, _ in (*self._ink, *self._labels)), strict=True)
        return min(left), min(top), max(right), max(bottom)

    def scene(self, title: str, description: str) -> Scene:
        left, top, right, bottom = grown(self.extent, 6)
        frame = (math.floor(left), math.floor(top), math.ceil(right), math.ceil(bottom))
        shapes, labels = tuple(shape for _, shape in self._ink), tuple(label for _, label in self._labels)
        return Scene(title, description, frame, shapes, labels)
