"""A moment diagram over EI, cut into the shapes whose areas and centroids are known by heart."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from ....notation.units import LENGTH, MOMENT, RIGIDITY
from ...model import Structure
from ..terms import ZERO, Slip, Term, constant, given
from ..working import Working
from ..writing import cell, column
from .drawings import Patch, Path, ShapesDiagram

WRONG_THIRD = Slip(
    "centroid-at-wrong-third",
    "It looks as if you put a triangle's centroid a third of the way from its point. It is a third of the way from "
    "its tall side.",
)
AT_MIDDLE = Slip(
    "centroid-at-middle",
    "It looks as if you put each shape's centroid at the middle of its length. That is so only for a rectangle or a "
    "whole parabola.",
)
CURVE_AS_LINE = Slip(
    "curve-taken-as-straight",
    "It looks as if you drew the moment diagram straight under a spread load. It is curved there, which changes its "
    "area and its centroid.",
)

_STEPS = 12


@dataclass(frozen=True)
class Kind:
    """Its area is `share` of base times height. Its centroid is `arm` of the base from the tall end."""

    name: str
    share: tuple[int, int]
    arm: tuple[int, int]
    # Its ordinate over its height, at a share of the base from the tall end.
    form: Callable[[float], float]


_RECTANGLE = Kind("rectangle", (1, 1), (1, 2), lambda u: 1.0)
_TRIANGLE = Kind("triangle", (1, 2), (1, 3), lambda u: 1 - u)
_PARABOLA = Kind("parabola", (2, 3), (1, 2), lambda u: 4 * u * (1 - u))
_SPANDREL = Kind("parabolic spandrel", (1, 3), (1, 4), lambda u: (1 - u) ** 2)
_CUBIC_SPANDREL = Kind("cubic spandrel", (1, 4), (1, 5), lambda u: (1 - u) ** 3)
# What a triangular load adds to a span. Its height is taken at the middle, and its tall end is under the load's peak.
_CUBIC = Kind("cubic", (2, 3), (7, 15), lambda u: 8 * u * (1 - u) * (2 - u) / 3)


@dataclass(frozen=True)
class Shape:
    """`area` is EI times that under M/EI, and `centroid` an x coordinate. `start` and `end` are its stretch's."""

    number: int
    kind: Kind
    start: float
    end: float
    base: float
    height: float
    area: Term
    centroid: Term
    patch: Patch


@dataclass(frozen=True)
class Span:
    """From x = `start` to `end`: M at both ends, the load there, positive where it adds to M, and EI over the least."""

    start: float
    end: float
    moments: tuple[Term, Term]
    loads: tuple[Term, Term] = (ZERO, ZERO)
    ratio: float = 1.0

    def ordinate(self, x: float) -> float:
        (first, last), (near, far), length = self.moments, self.loads, self.end - self.start
        u = (x - self.start) / length
        bulge = length**2 * u * (1 - u) * (near.value * (2 - u) + far.value * (1 + u)) / 6
        return (first.value * (1 - u) + last.value * u + bulge) / self.ratio


@dataclass(frozen=True)
class _Cut:
    """A shape whose tall end is at `tall`, and which runs from there in the direction `way`, standing on `floor`."""

    kind: Kind
    tall: float
    way: int
    base: Term
    height: Term
    floor: Callable[[float], float] = lambda x: 0.0


def _spandrel(span: Span) -> _Cut | None:
    """The whole stretch is one, if M and V are zero at an end, and the load is even or starts from nothing there."""
    length = given("b", span.end - span.start)
    for free in (0, 1):
        near, far, moment = span.loads[free].value, span.loads[1 - free].value, span.moments[1 - free]
        is_flat = abs(moment.value + length.value**2 * (2 * near + far) / 6) <= 1e-9 * abs(moment.value)
        if far and near in (0, far) and is_flat and not span.moments[free].value:
            kind = _SPANDREL if near else _CUBIC_SPANDREL
            return _Cut(kind, (span.end, span.start)[free], 1 if free else -1, length, moment)
    return None


def _under_chord(span: Span) -> Iterator[_Cut]:
    length, (first, last) = given("b", span.end - span.start), span.moments
    if first.value * last.value < 0:
        yield _Cut(_TRIANGLE, span.start, 1, length * first / (first - last), first)
        yield _Cut(_TRIANGLE, span.end, -1, length * last / (last - first), last)
        return
    low, high, tall, way = (
        (first, last, span.end, -1) if abs(first.value) < abs(last.value) else (last, first, span.start, 1)
    )
    if low.value:
        yield _Cut(_RECTANGLE, span.start, 1, length, low)
    if (rise := high - low if low.value else high).value:
        yield _Cut(_TRIANGLE, tall, way, length, rise, lambda x: low.value / span.ratio)


def _cuts(span: Span) -> Iterator[_Cut]:
    if whole := _spandrel(span):
        yield whole
        return
    yield from _under_chord(span)
    length, (first, last) = given("b", span.end - span.start), span.loads
    low, high, tall, way = (
        (first, last, span.end, -1) if abs(first.value) < abs(last.value) else (last, first, span.start, 1)
    )
    if low.value:
        yield _Cut(
            _PARABOLA,
            span.start,
            1,
            length,
            low * length**2 / 8,
            Span(span.start, span.end, span.moments, ratio=span.ratio).ordinate,
        )
    if (rise := high - low).value:
        yield _Cut(
            _CUBIC,
            tall,
            way,
            length,
            rise * length**2 / 16,
            Span(span.start, span.end, span.moments, (low, low), span.ratio).ordinate,
        )


class Shapes:
    """The shapes of some stretches of a level beam, numbered from the left. Ordinates are in the course's sign."""

    def __init__(self, work: Working, spans: Sequence[Span]) -> None:
        self.work, self.spans, self.sign = work, spans, work.conventions.sign("moment")
        self.all: list[Shape] = []
        for span in spans:
            for cut in _cuts(span):
                self.all.append(self._shape(len(self.all) + 1, span, cut))

    def _shape(self, number: int, span: Span, cut: _Cut) -> Shape:
        work, kind, height = self.work, cut.kind, cut.height / span.ratio
        area = cut.base * height * kind.share[0] / kind.share[1]
        arm = cut.base * kind.arm[0] / kind.arm[1]
        if kind is _TRIANGLE:
            arm = arm.slipping(WRONG_THIRD, cut.base * 2 / 3)
        if kind in (_SPANDREL, _CUBIC_SPANDREL):
            area, arm = area.slipping(CURVE_AS_LINE, cut.base * height / 2), arm.slipping(CURVE_AS_LINE, cut.base / 3)
        if kind in (_PARABOLA, _CUBIC):
            area = area.slipping(CURVE_AS_LINE, 0)
        elif kind is not _RECTANGLE:
            arm = arm.slipping(AT_MIDDLE, cut.base / 2)
        centroid = work.step(f"x_{number}", LENGTH, None, constant(cut.tall) + arm * cut.way)
        area = work.step(work.unique(f"A_{number}"), RIGIDITY, None, area)
        patch = self._patch(number, cut, height.value, centroid.value)
        return Shape(number, kind, span.start, span.end, cut.base.value, height.value, area, centroid, patch)

    def _patch(self, number: int, cut: _Cut, height: float, middle: float) -> Patch:
        steps = 1 if cut.kind in (_RECTANGLE, _TRIANGLE) else _STEPS
        places = [(cut.tall + cut.way * cut.base.value * i / steps, i / steps) for i in range(steps + 1)]
        top = [(x, self.sign * (cut.floor(x) + height * cut.kind.form(u))) for x, u in places]
        floor = [(x, self.sign * cut.floor(x)) for x, _ in reversed(places)]
        rise = height * cut.kind.form(abs(middle - cut.tall) / cut.base.value) / 2
        return Patch(number, (*top, *floor), (middle, self.sign * (cut.floor(middle) + rise)))

    def between(self, one: float, other: float) -> list[Shape]:
        """Both places are ends of stretches."""
        return [shape for shape in self.all if min(one, other) < (shape.start + shape.end) / 2 < max(one, other)]

    def arm(self, shape: Shape, x: float) -> Term:
        """The distance of its centroid from a place outside its stretch."""
        way = 1 if x > (shape.start + shape.end) / 2 else -1
        return self.work.step(f"d_{shape.number}", LENGTH, None, (constant(x) - shape.centroid) * way)

    @property
    def edge(self) -> Path:
        """The diagram's outline, with sagging positive."""
        edge = []
        for span in self.spans:
            steps = _STEPS if any(load.value for load in span.loads) else 1
            places = (span.start + (span.end - span.start) * i / steps for i in range(steps + 1))
            edge += [(x, self.sign * span.ordinate(x)) for x in places]
        return tuple(edge)

    @property
    def marks(self) -> Path:
        ends = [
            (x, m.value / span.ratio)
            for span in self.spans
            for x, m in zip((span.start, span.end), span.moments, strict=True)
        ]
        return tuple((x, self.sign * value) for x, value in ends if value)

    def show(self, structure: Structure, origin: str) -> None:
        """The diagram and the table. Centroids are given from the letter `origin`."""
        work, left = self.work, structure.place(origin)[0]
        work.draw(ShapesDiagram(structure, self.edge, self.marks, tuple(shape.patch for shape in self.all)))
        curved = {shape.kind for shape in self.all}
        rules = [
            f"{kind.name} {_fraction(kind.share)}bh$, at {_fraction(kind.arm)}b$" for kind in curved - {_RECTANGLE}
        ]
        heights = " The height of a parabola on its chord is $wb^2/8$." * (_PARABOLA in curved)
        heights += " That of a cubic at its middle is $wb^2/16$, where $w$ is the rise in the load." * (
            _CUBIC in curved
        )
        if rules:
            work.say(f"Areas, with centroids from the tall end: {'; '.join(sorted(rules))}.{heights}")
        work.table(
            (
                "Shape",
                column(work, "$b$", LENGTH),
                column(work, "$h \\times EI$", MOMENT),
                column(work, "Area $\\times EI$", RIGIDITY),
                column(work, f"Centroid from {origin}", LENGTH),
            ),
            (
                (
                    f"$A_{{{shape.number}}}$, {shape.kind.name}",
                    cell(work, shape.base, LENGTH),
                    cell(work, shape.height, MOMENT),
                    cell(work, shape.area.value, RIGIDITY),
                    cell(work, shape.centroid.value - left, LENGTH),
                )
                for shape in self.all
            ),
        )


def _fraction(parts: tuple[int, int]) -> str:
    return rf"$\frac{{{parts[0]}}}{{{parts[1]}}}"
