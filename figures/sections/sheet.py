"""A profile drawn to scale: each material tinted, inside one outline."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from ...solver.subjects.sections.section import Section
from ...solver.subjects.sections.shapes import Profile, Shape
from ..canvas import Canvas
from ..plane import along, angle_of, at_angle, heading
from ..scene import MEDIUM, SOLID, XY, Pen

TINTS = ("#e4e4e4", "#8f8f8f", "#bdbdbd", "#f4f4f4")
PICKED = Pen(0, fill="#777")
CENTRE_LINE = Pen(0.8, "#444", dash=(9, 3, 2, 3))
SIZE = 14.0


def sweep_of(shape: Shape) -> tuple[float, float]:
    """The angles, in degrees, between which a round shape's arc runs."""
    middle = math.degrees(math.atan2(shape.h, shape.b))
    half = {"circle": 180, "semicircle": 90, "quadrant": 45}[shape.kind]
    return middle - half, middle + half


def corners_of(shape: Shape) -> list[XY]:
    """In order round it. A round shape has only those of its flat sides, with its centre between them."""
    x, y, b, h = shape.x, shape.y, shape.b, shape.h
    if shape.form == "rectangle":
        return [(x, y), (x + b, y), (x + b, y + h), (x, y + h)]
    if shape.kind == "semicircle":
        return [(x - h, y - b), (x, y), (x + h, y + b)]
    return [] if shape.kind == "circle" else [(x + b, y), (x, y), (x, y + h)]


def snapped(point: XY) -> XY:
    return round(point[0] + 1e-5, 2), round(point[1] + 1e-5, 2)


def _lies_in(shape: Shape, hole: Shape) -> bool:
    reaches = (shape.across, hole.across), (shape.upward, hole.upward)
    is_same_box = all(own == other for own, other in reaches)
    is_inside = all(other[0] <= own[0] and own[1] <= other[1] for own, other in reaches)
    return is_inside and (shape.material != hole.material or not is_same_box)


@dataclass(frozen=True)
class Sheet:
    """`origin` is where the profile's lower left corner goes on the page."""

    profile: Profile
    scale: float
    origin: XY = (0.0, 0.0)

    @classmethod
    def fitted(cls, profile: Profile, width: float, height: float, origin: XY = (0.0, 0.0)) -> "Sheet":
        return cls(profile, min(width / profile.width, height / profile.depth), origin)

    def point(self, x: float, y: float) -> XY:
        return self.origin[0] + x * self.scale, self.origin[1] - y * self.scale

    def box(self, left: float, foot: float, right: float, top: float) -> list[XY]:
        return [self.point(*corner) for corner in ((left, foot), (right, foot), (right, top), (left, top))]

    def _arc(self, shape: Shape) -> list[XY]:
        (start, end), centre = sweep_of(shape), self.point(shape.x, shape.y)
        angles = (start + 5 * step for step in range(round((end - start) / 5) + 1))
        return [along(centre, at_angle(angle), shape.radius * self.scale) for angle in angles]

    def polygon(self, shape: Shape) -> list[XY]:
        if shape.form != "round":
            return [self.point(*corner) for corner in corners_of(shape)]
        return self._arc(shape) + [self.point(shape.x, shape.y)] * (shape.kind == "quadrant")

    def _material(self, x: float, y: float) -> str | None:
        counts: dict[str, int] = {}
        for shape in self.profile.shapes:
            if shape.upward[0] < y < shape.upward[1] and shape.span(y)[0] < x < shape.span(y)[1]:
                counts[shape.material] = counts.get(shape.material, 0) + shape.sign
        return next((name for name, count in counts.items() if count > 0), None)

    @cached_property
    def _edges(self) -> list[tuple[XY, XY, bool]]:
        return list(self._stretches())

    def _stretches(self) -> Iterator[tuple[XY, XY, bool]]:
        """Each straight stretch of a shape's edge that borders material, and whether it is only a seam."""
        shapes, step = self.profile.shapes, 1e3 * self.profile.slack
        corners = [corner for shape in shapes for corner in corners_of(shape)]
        for shape in shapes:
            own = corners_of(shape)
            for (x, y), end in pairwise(own + own[:1] * (shape.form != "round")):
                length = math.dist((x, y), end)
                u, v = (end[0] - x) / length, (end[1] - y) / length
                on = ((a - x) * u + (b - y) * v for a, b in corners if abs((a - x) * v - (b - y) * u) < step)
                stops = sorted({0.0, length, *(at for at in on if step < at < length - step)})
                for first, last in pairwise(stops):
                    a, b = x + u * (first + last) / 2, y + v * (first + last) / 2
                    sides = {self._material(a + way * step * v, b - way * step * u) for way in (1, -1)}
                    if sides != {None}:
                        yield (
                            self.point(x + u * first, y + v * first),
                            self.point(x + u * last, y + v * last),
                            len(sides) == 1,
                        )

    def turns(self) -> set[XY]:
        """The places on the page where two straight edges of the outline meet at an angle."""
        slopes: dict[XY, set[int]] = {}
        for a, b, is_seam in self._edges:
            for end in () if is_seam else (a, b):
                slopes.setdefault(snapped(end), set()).add(round(angle_of(heading(a, b))) % 180)
        return {end for end, own in slopes.items() if len(own) > 1}

    def fill(self, canvas: Canvas, materials: Sequence[str] = ("",)) -> None:
        """Each hole is cut from its own material, and a shape that lies inside a hole is laid after it."""
        tints = {name: Pen(0, fill=TINTS[index % len(TINTS)]) for index, name in enumerate(materials)}
        holes = [shape for shape in self.profile.shapes if shape.is_hole]
        solids = [shape for shape in self.profile.shapes if not shape.is_hole]
        for name, tint in tints.items():
            canvas.lines(tint, *(self.polygon(shape) for shape in solids if shape.material == name))
        canvas.lines(Pen(0, fill="#fff"), *map(self.polygon, holes))
        for shape in (shape for shape in solids if any(_lies_in(shape, hole) for hole in holes)):
            canvas.lines(tints[shape.material], self.polygon(shape))

    def outline(self, canvas: Canvas, seams: Pen | None = None, pen: Pen = MEDIUM) -> None:
        edges = {(*sorted((a, b)), is_seam) for a, b, is_seam in self._edges}
        canvas.lines(pen, *(self._arc(shape) for shape in self.profile.shapes if shape.form == "round"))
        canvas.lines(pen, *sorted([a, b] for a, b, is_seam in edges if not is_seam))
        if seams:
            canvas.lines(seams, *sorted([a, b] for a, b, is_seam in edges if is_seam))


def draw_steel(canvas: Canvas, sheet: Sheet, section: Section) -> None:
    """Bars are spread across the concrete. An area with no count is drawn as three."""
    if steel := section.steel:
        spans = section.profile.spans(steel.level)
        count = steel.bars or 3 * len(spans)
        diameter = steel.diameter or math.sqrt(4 * steel.area / (math.pi * count))
        for index in range(count):
            (left, right), share = spans[index % len(spans)], len(range(index % len(spans), count, len(spans)))
            x = left + (right - left) * (index // len(spans) + 0.7) / (share + 0.4)
            canvas.disc(SOLID, sheet.point(x, steel.level), round(max(diameter * sheet.scale / 2, 2.0), 1))
