"""Where the ink of a drawing lies, kept so that the many questions of a layout are answered quickly."""

from collections.abc import Iterator

from .collisions import bounds, clip, grown, segments
from .scene import XY, Box, Disc, Lines

# A stroke's box, and its ends if it slopes. A level or upright stroke fills its box.
_Stroke = tuple[float, float, float, float, tuple[XY, XY] | None]


def _strokes(shape: Lines | Disc) -> list[_Stroke]:
    if isinstance(shape, Disc):
        return [(*bounds(shape), None)]
    half, strokes = shape.pen.width / 2, list[_Stroke]()
    for ends in segments(shape):
        (x0, y0), (x1, y1) = ends
        if x1 < x0:
            x0, x1 = x1, x0
        if y1 < y0:
            y0, y1 = y1, y0
        strokes.append((x0 - half, y0 - half, x1 + half, y1 + half, ends if x0 != x1 and y0 != y1 else None))
    return strokes


class Ink:
    """A shape is cut into strokes only when something first comes near it; most never are."""

    def __init__(self) -> None:
        self.shapes: list[Lines | Disc] = []
        self._extents: list[tuple[float, float, float, float, int]] = []
        self._cut: dict[int, list[_Stroke]] = {}
        self._last_met: Box = (0.0, 0.0, 0.0, 0.0)

    def add(self, shape: Lines | Disc, extent: Box) -> None:
        if shape.pen.width:
            self._extents.append((*extent, len(self.shapes)))
        self.shapes.append(shape)

    def enters(self, box: Box) -> bool:
        """Places tried in turn are close together, so the upright or level stroke that spoilt one is tried first."""
        left, top, right, bottom = box
        x0, y0, x1, y1 = self._last_met
        if x0 < x1 and left < x1 and x0 < right and top < y1 and y0 < bottom:
            return True
        for shape_left, shape_top, shape_right, shape_bottom, i in self._extents:
            if left < shape_right and shape_left < right and top < shape_bottom and shape_top < bottom:
                for x0, y0, x1, y1, ends in self._strokes_of(i):
                    if left < x1 and x0 < right and top < y1 and y0 < bottom:
                        if ends is None:
                            self._last_met = x0, y0, x1, y1
                            return True
                        if clip(*ends, grown(box, self.shapes[i].pen.width / 2)):
                            return True
        return False

    def _strokes_of(self, index: int) -> list[_Stroke]:
        if index not in self._cut:
            self._cut[index] = _strokes(self.shapes[index])
        return self._cut[index]

    def within(self, box: Box) -> Iterator[Box]:
        """A box round the part of each stroke that enters this one."""
        left, top, right, bottom = box
        for i in [i for x0, y0, x1, y1, i in self._extents if left < x1 and x0 < right and top < y1 and y0 < bottom]:
            for x0, y0, x1, y1, ends in self._strokes_of(i):
                if not (left < x1 and x0 < right and top < y1 and y0 < bottom):
                    continue
                if ends is None:
                    yield x0, y0, x1, y1
                    continue
                half = self.shapes[i].pen.width / 2
                if shares := clip(*ends, (left - half, top - half, right + half, bottom + half)):
                    (ax, ay), (bx, by) = ends
                    x0, x1 = ax + (bx - ax) * shares[0], ax + (bx - ax) * shares[1]
                    y0, y1 = ay + (by - ay) * shares[0], ay + (by - ay) * shares[1]
                    yield min(x0, x1) - half, min(y0, y1) - half, max(x0, x1) + half, max(y0, y1) + half
