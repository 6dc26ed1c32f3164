"""The dimensions of a profile. They are bare numbers, and a note under the figure gives their unit."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

from ...notation.numbers import given_figures, pretty, rounded
from ...solver.subjects.sections.shapes import Shape
from ..canvas import Canvas, around, beside
from ..dimensions import draw_chain, draw_spans, edge_of, label_span
from ..plane import DOWN, LEFT, RIGHT, UP, along, at_angle, dot, reverse
from ..scene import HAIR, SOLID, XY
from .sheet import SIZE, Sheet, corners_of, snapped, sweep_of


class Measurer:
    def __init__(self, canvas: Canvas, sheet: Sheet, decimal_mark: str) -> None:
        self.canvas, self.sheet, self.profile, self.mark = canvas, sheet, sheet.profile, decimal_mark
        shapes, turns = self.profile.shapes, sheet.turns()
        corners = [corner for shape in shapes if shape.form != "round" for corner in corners_of(shape)]
        rounds = [shape for shape in shapes if shape.form == "round"]
        # A corner that an arc rounds off or cuts away still gives a size. One that is only on a seam does not.
        ends = [end for shape in rounds for end in corners_of(shape)]
        self.places = [corner for corner in corners if snapped(sheet.point(*corner)) in turns or corner in ends]
        for shape in rounds:
            is_placed = shape.kind == "semicircle" and all(end in corners for end in corners_of(shape)[::2])
            self.places += [] if is_placed else [(shape.x, shape.y)]

    def text(self, length: float) -> str:
        return pretty(rounded(length, 10), given_figures(rounded(length, 10)), self.mark)

    def _stations(self, places: Iterable[XY], outward: XY) -> list[XY]:
        """One place for each coordinate: the one nearest the dimension line."""
        axis, nearest = int(outward in (LEFT, RIGHT)), dict[int, XY]()
        for place in sorted(places, key=lambda place: dot(self.sheet.point(*place), outward)):
            nearest[round(place[axis] / self.profile.slack / 100)] = place
        return [nearest[key] for key in sorted(nearest)]

    def chain(self, places: Iterable[XY], outward: XY, gap: float = 0.0) -> int:
        """Returns the number of dimensions in it."""
        stations, axis = self._stations(places, outward), int(outward in (LEFT, RIGHT))
        if len(stations) > 1:
            texts = [self.text(b[axis] - a[axis]) for a, b in pairwise(stations)]
            level = edge_of(self.canvas, outward) + (gap or (25 if outward == DOWN else 14))
            draw_chain(self.canvas, [self.sheet.point(*place) for place in stations], texts, outward, level)
        return len(stations) - 1

    def _thickness(self, left: float, right: float, level: float) -> None:
        """Across a wall, where it stands: arrows outside it if it is thin."""
        canvas, text = self.canvas, self.text(right - left)
        a, b = self.sheet.point(left, level), self.sheet.point(right, level)
        if b[0] - a[0] > 44:
            draw_spans(canvas, [(a, b)])
            label_span(canvas, text, a, b, UP)
            return
        canvas.arrows(HAIR, [along(a, LEFT, 13), a], [along(b, RIGHT, 13), b], head=6)
        places = [beside(b, RIGHT, 17, text, SIZE), beside(a, LEFT, 17, text, SIZE)]
        canvas.label(text, [*places, *around(b, at_angle(40), (6, 10), text, SIZE)], b, SIZE)

    def _edges(self, band: tuple[float, float]) -> list[tuple[float, float]]:
        """The spans of each material in a band, from left to right."""
        materials = {shape.material for shape in self.profile.shapes}
        return sorted(span for name in materials for span in self.profile.spans(sum(band) / 2, 1, name))

    def _by_bands(self, extra: Sequence[XY], avoid: Sequence[float]) -> None:
        """A symmetrical section: the widths of its top and its foot, and the thickness of each wall between."""
        profile, bands = self.profile, self.profile.bands
        top = [(x, profile.depth) for span in self._edges(bands[-1]) for x in span]
        foot = [(x, 0.0) for span in self._edges(bands[0]) for x in span]
        known = {round(x / profile.slack / 100) for x, _ in top + foot}
        for band in bands[1:-1]:
            spans = self._edges(band)
            for left, right in spans[: (len(spans) + 1) // 2]:
                own = {
                    round(x / profile.slack / 100) for x in (left, right, profile.width - left, profile.width - right)
                }
                if len(own) == 4 and not own & known:
                    foot += [(x, band[0]) for x in (left, right, profile.width - left, profile.width - right)]
                elif not own <= known:
                    levels = [band[0] + share * (band[1] - band[0]) for share in (0.33, 0.5, 0.67)]
                    near = 18 / self.sheet.scale
                    self._thickness(
                        left, right, next((y for y in levels if all(abs(y - a) > near for a in avoid)), levels[0])
                    )
                known |= own
        above, below = (
            [place for place in extra if (place[1] > profile.depth / 2) == is_top] for is_top in (True, False)
        )
        if {x for x, _ in foot + below} != {x for x, _ in top}:
            self.chain(foot + below, DOWN)
        if self.chain(top + above, UP) > 1 and above:
            level, (left, right) = edge_of(self.canvas, UP), (min(top)[0], max(top)[0])
            ends = [(self.sheet.point(x, 0)[0], 4 - level) for x in (left, right)]
            draw_chain(self.canvas, ends, [self.text(right - left)], UP, level + 8)

    def _round(self, shape: Shape, turn: int) -> None:
        canvas, centre, radius = self.canvas, self.sheet.point(shape.x, shape.y), shape.radius * self.sheet.scale
        is_whole = shape.kind == "circle"
        way = at_angle(45 + 90 * turn if is_whole else sum(sweep_of(shape)) / 2 + 35 * (shape.kind == "semicircle"))
        text, tip = (
            f"Ø{self.text(2 * shape.radius)}" if is_whole else f"R{self.text(shape.radius)}",
            along(centre, way, radius),
        )
        canvas.arrows(HAIR, [centre, tip], *([[centre, along(centre, reverse(way), radius)]] * is_whole), head=6)
        canvas.disc(SOLID, centre, 1.3)
        outside = around(tip, way, (4, 8, 14), text, SIZE)
        inside = [
            beside(along(centre, way, share * radius), (side * way[1], -side * way[0]), 5, text, SIZE)
            for share in (0.45, 0.6)
            for side in (1, -1)
        ]
        is_roomy = radius > 48 and (shape.is_hole or not is_whole or len(self.profile.shapes) == 1)
        canvas.label(text, [*inside, *outside] if is_roomy else outside, tip, SIZE)

    def draw(self, levels: Sequence[XY] = (), across: Sequence[XY] = (), avoid: Sequence[float] = ()) -> None:
        """`levels` and `across` are more places to measure to, up and across. No wall is measured near `avoid`."""
        profile = self.profile
        rounds = [shape for shape in profile.shapes if shape.form == "round"]
        is_banded = profile.is_rectangular and profile.is_mirrored
        right = edge_of(self.canvas, RIGHT)
        if is_banded:
            self._by_bands(across, avoid)
        else:
            if self.chain([*self.places, *across], DOWN) > 1 and profile.is_rectangular:
                self.chain([min(self.places, key=lambda p: (p[0], -p[1])), max(self.places)], UP)
        heights = [
            *self.places,
            *levels,
            *([(profile.width / 2, 0.0)] if levels and len(rounds) == len(profile.shapes) else []),
        ]
        count = self.chain(heights, RIGHT, max(right + 14 - edge_of(self.canvas, RIGHT), 6))
        if count > 1 and profile.is_rectangular:
            ends = self._stations(self.places, RIGHT)
            self.chain([ends[0], ends[-1]], RIGHT, 8)
        for shape in rounds:
            self._round(shape, sum((other.x, other.y) == (shape.x, shape.y) for other in rounds[: rounds.index(shape)]))
