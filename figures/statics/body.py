"""A rigid body with its supports and dimensions, and the same as a free body."""

from collections.abc import Sequence
from functools import partial
from itertools import pairwise

from ...notation.units import FORCE, LENGTH, MOMENT
from ...solver.describing import Amounts
from ...solver.geometry import Vector
from ...solver.methods.sketches import Arrow
from ...solver.methods.statics.sketches import BodySketch
from ...solver.subjects.statics.body import Body
from ...solver.subjects.statics.rigid import TIES, Force, Hold
from ..boxes import inside
from ..canvas import Canvas, Later, around
from ..dimensions import draw_chain
from ..givens import Options
from ..legend import draw_axes, draw_notes
from ..lettering import as_symbol
from ..named_arrows import arrow_in_words, arrow_label
from ..plane import (
    DOWN,
    LEFT,
    RIGHT,
    UP,
    along,
    angle_of,
    at_angle,
    clearance,
    distance_to_segment,
    dot,
    heading,
    left_of,
    reverse,
)
from ..point_loads import draw_angle
from ..scene import DOTTED, GREY, MEDIUM, SOLID, WHITE, XY, Pen, Scene
from ..view import least_crowded
from . import marks
from .body_words import describe, friction_notes

_COMPASS = [at_angle(45 * turn) for turn in (2, 3, 1, 4, 0, 5, 7, 6)]
_WAYS = [at_angle(angle) for angle in range(0, 360, 5)]


class _Page:
    def __init__(self, body: Body, options: Options, zoom: float, is_free: bool) -> None:
        self.rigid, self.options, self.canvas = body.rigid, options, Canvas()
        self.amounts, self.later = Amounts(body.units, options.decimal_mark), list[Later]()
        anchors = {hold.to for hold in self.rigid.holds if hold.type in TIES and is_free}
        self.names = [name for name in self.rigid.points if name not in anchors]
        xs, ys = zip(*map(self.rigid.place, self.names), strict=True)
        is_block = any(hold.type == "base" for hold in self.rigid.holds)
        self.scale = zoom / max(
            (max(xs) - min(xs)) / (150 if is_block else 230), (max(ys) - min(ys)) / (160 if is_block else 190)
        )
        self.at = {name: self.point(self.rigid.place(name)) for name in self.rigid.points}
        self.path = tuple(self.at[name] for name in self.rigid.outline)
        # The directions round each point that hold ink.
        self.taken = {name: self._into_body(point) for name, point in self.at.items()}

    def point(self, place: Vector) -> XY:
        return place[0] * self.scale, -place[1] * self.scale

    def _into_body(self, point: XY) -> list[XY]:
        edges = pairwise([*self.path, self.path[0]] if self.rigid.is_plate else self.path)
        near = [edge for edge in edges if distance_to_segment(point, *edge) < 16]

        def is_body(probe: XY) -> bool:
            is_within = self.rigid.is_plate and inside(probe, self.path)
            return is_within or any(distance_to_segment(probe, *edge) < 1.5 for edge in near)

        return [way for way in _WAYS if is_body(along(point, way, 14))]

    def roomiest(self, name: str, choices: Sequence[XY], enough: float = 180) -> XY:
        return max(choices, key=lambda way: min(enough, round(clearance(way, self.taken[name]))))

    def shape(self) -> None:
        if self.rigid.is_plate:
            self.canvas.lines(Pen(0, fill="#ececec"), self.path)
            self.canvas.lines(MEDIUM, [*self.path, self.path[0]])
        else:
            self.canvas.lines(Pen(8.0), self.path)
            self.canvas.lines(Pen(5.6, "#e4e4e4"), self.path)
        for name in self.names:
            self.canvas.disc(SOLID, self.at[name], 1.8)

    def _slope(self, end: XY, way: XY) -> None:
        """The angle of a surface, past its lower end, towards which `way` points."""
        if min(map(abs, way)) > 1e-6:
            self.canvas.lines(DOTTED, [end, along(end, way, 36)])
            self.later.append(draw_angle(self.canvas, end, way, self.options.decimal_mark, False, radius=28))

    def hold(self, hold: Hold) -> None:
        canvas, point, toward = self.canvas, self.at[hold.at], at_angle(hold.angle + 180)
        downhill = max(left_of(toward), reverse(left_of(toward)), key=lambda way: way[1])
        gap = 0 if self.rigid.is_plate else 4.5
        if hold.type == "pin":
            toward = self.roomiest(hold.at, (DOWN, LEFT, RIGHT, UP), 70)
            marks.pedestal(canvas, point, toward)
            marks.pin(canvas, point)
        elif hold.type in TIES:
            end, toward = self.at[hold.to], reverse(toward)
            canvas.lines(Pen(1.3) if hold.type == "cable" else Pen(3.4), [point, end])
            wall = max((DOWN, UP, LEFT, RIGHT), key=lambda way: round(dot(way, toward), 6))
            marks.pedestal(canvas, end, wall)
            self.taken[hold.to] += [reverse(toward), *(at_angle(angle_of(wall) + turn) for turn in (-30, 0, 30))]
            marks.pin(canvas, point)
            marks.pin(canvas, end)
        elif hold.type == "base":
            way = heading(point, self.at[hold.to])
            ends = along(point, way, -46), along(self.at[hold.to], way, 46)
            marks.ground(canvas, *ends, toward)
            self._slope(max(ends, key=lambda end: end[1]), downhill)
            for name in (hold.at, hold.to):
                self.taken[name] += [way, reverse(way), toward]
        elif hold.type == "peg":
            canvas.disc(GREY, along(point, toward, gap + 5.5), 5)
            marks.surface(canvas, along(point, toward, gap + 11), toward, 10)
        elif hold.type in ("collar", "guide"):
            self._rail(hold, downhill)
        else:
            marks.surface(canvas, along(point, toward, gap), toward, 34)
            self._slope(along(along(point, toward, gap), downhill, 34), downhill)
            self.taken[hold.at] += [downhill, reverse(downhill)]
        if hold.type not in ("collar", "guide"):
            self.taken[hold.at] += [at_angle(angle_of(toward) + turn) for turn in ((0,) if hold.to else (-30, 0, 30))]

    def _rail(self, hold: Hold, way: XY) -> None:
        canvas, point = self.canvas, self.at[hold.at]
        canvas.lines(Pen(2.6), [along(point, way, -44), along(point, way, 44)])
        for side in (way, reverse(way)):
            marks.surface(canvas, along(point, side, 44), side, 9)
            self.taken[hold.at].append(side)
        half = 11 if hold.type == "collar" else 19
        canvas.lines(GREY, [along(point, way, u, v) for u, v in ((-half, 7), (half, 7), (half, -7), (-half, -7))])
        if hold.type == "collar":
            marks.pin(canvas, point)
        self._slope(along(point, way, 52), way)

    def force(self, name: str, way: XY, text: str, is_measured: bool, is_weight: bool = False) -> None:
        """It pushes, unless there is more room for it to pull."""
        side = way if is_weight else self.roomiest(name, (reverse(way), way), 35)
        is_plain = min(map(abs, way)) < 1e-6 or abs(dot(way, at_angle(self.rigid.tilt))) > 1 - 1e-9
        mark = self.options.decimal_mark if is_measured and not is_plain else ""
        self.later += marks.force(self.canvas, self.at[name], way, text, side == way, mark, 0 if is_weight else 4)
        self.taken[name].append(side)

    def couple(self, name: str, sense: int, text: str) -> None:
        side = self.roomiest(name, _COMPASS)
        self.canvas.turning_arrow(self.at[name], 19, angle_of(side), 200 * sense)
        rim = along(self.at[name], side, 21)
        self.later.append(partial(self.canvas.label, text, around(rim, side, (4, 9, 16), text), rim))
        self.taken[name] += [at_angle(angle_of(side) + turn) for turn in (-80, -40, 0, 40, 80)]

    def load(self, force: Force, text: str) -> None:
        self.force(force.at, at_angle(force.angle), text, True, force.is_weight)

    def loads(self) -> None:
        for force in self.rigid.forces:
            self.load(force, self.amounts.amount(force.size, FORCE))
        for couple in self.rigid.couples:
            self.couple(couple.at, 1 if couple.moment > 0 else -1, self.amounts.amount(abs(couple.moment), MOMENT))

    def labels(self) -> None:
        for name in self.names:
            marks.letter(self.canvas, name, self.at[name], self.roomiest(name, _COMPASS))
        for place_label in self.later:
            place_label()

    def dimensions(self) -> None:
        rigid, push = self.rigid, self.rigid.push
        is_right = push is None or rigid.points[push.at][0] < max(x for x, _ in rigid.points.values())
        if rigid.tilt:
            sides = [(0, at_angle(rigid.tilt + 90)), (1, at_angle(rigid.tilt + (0 if is_right else 180)))]
        else:
            sides = [(1, RIGHT if is_right else LEFT), (0, DOWN)]
        for axis, outward in sides:
            stations = sorted({round(place[axis], 9) for place in rigid.points.values()})
            rows = ([self.at[n] for n, p in rigid.points.items() if round(p[axis], 9) == s] for s in stations)
            targets = [max(row, key=lambda point: dot(point, outward)) for row in rows]
            texts = [self.amounts.amount(high - low, LENGTH) for low, high in pairwise(stations)]
            level = max(dot(point, outward) for point in self.at.values()) + 40 if rigid.tilt else None
            if texts:
                draw_chain(self.canvas, targets, texts, outward, level)

    def arrow(self, arrow: Arrow) -> None:
        text, point = arrow_label(arrow, self.amounts.units, self.options.decimal_mark), self.point(arrow.place)
        name = next((name for name, own in self.at.items() if own == point), "")
        if not name:
            way = heading((0, 0), self.point(arrow.direction))
            self.later += marks.force(self.canvas, point, way, text, arrow.role == "resultant", gap=0)
        elif arrow.direction:
            self.force(name, heading((0, 0), self.point(arrow.direction)), text, False)
        else:
            self.couple(name, arrow.turn, text)


def _question(body: Body, options: Options, zoom: float) -> Canvas:
    page = _Page(body, options, zoom, is_free=False)
    page.shape()
    for hold in sorted(page.rigid.holds, key=lambda hold: hold.type == "pin"):
        page.hold(hold)
    page.loads()
    if page.rigid.push:
        page.load(page.rigid.push, as_symbol("P"))
    if page.rigid.tilt:
        page.dimensions()
    page.labels()
    if not page.rigid.tilt:
        page.dimensions()
    if not page.rigid.push:
        left, _, _, bottom = page.canvas.extent
        draw_axes(page.canvas, (left + 16, bottom + 44), turn=options.conventions.sign("rotation"))
    draw_notes(page.canvas, friction_notes(page.rigid, page.amounts))
    return page.canvas


def draw(body: Body, options: Options) -> Scene:
    description = describe(body.rigid, Amounts(body.units, options.decimal_mark))
    return least_crowded(partial(_question, body, options)).scene("The body and its loads", description)


def _free(sketch: BodySketch, options: Options, zoom: float) -> Canvas:
    page = _Page(sketch.body, options, zoom, is_free=True)
    page.shape()
    page.canvas.lines(DOTTED, *([page.point(a), page.point(b)] for a, b in sketch.lines))
    if sketch.is_loaded:
        page.loads()
    for arrow in sketch.arrows:
        page.arrow(arrow)
    if sketch.meeting:
        page.canvas.disc(WHITE, page.point(sketch.meeting), 2.5)
        page.later.append(partial(marks.letter, page.canvas, "K", page.point(sketch.meeting), UP))
    page.labels()
    return page.canvas


def draw_free(sketch: BodySketch, options: Options) -> Scene:
    arrows = "; ".join(arrow_in_words(arrow, sketch.body.units, options.decimal_mark) for arrow in sketch.arrows)
    description = f"{sketch.caption}. The body is drawn with no supports, under {arrows}."
    return least_crowded(partial(_free, sketch, options)).scene(sketch.caption, description)
