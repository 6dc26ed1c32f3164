"""An influence line with its ordinates, and the loads above it where they govern."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import pairwise

from ...notation.numbers import listed, pretty, rounded
from ...notation.units import FORCE, INTENSITY, LENGTH
from ...solver.describing import Amounts
from ...solver.methods.influence.sketches import LineSketch, Mark
from ...solver.methods.influence.spans import hinges_of
from ...solver.subjects.influence.deck import Deck
from ..canvas import Canvas, around, beside
from ..givens import Options
from ..legend import draw_notes
from ..plane import DOWN, UP, along
from ..scene import BOLD, DOTTED, GREY, HAIR, MEDIUM, SOLID, THIN, WHITE, XY, Pen, Scene
from ..view import least_crowded
from .loads import draw_band

_SIZE, _WIDTH, _HEIGHT = 14.0, 370.0, 62.0
_TINT, _LOADED = Pen(0, "none", "#ececec"), Pen(0, "none", "#c4c4c4")


def _label_tip(canvas: Canvas, text: str, tip: XY, tips: Sequence[XY]) -> None:
    """Beyond the tip of an ordinate, and nearer to it than to any other. Failing that, it has a leader line."""
    outward = UP if tip[1] < 0 else DOWN

    def beyond(*gaps: float) -> Iterator[XY]:
        return (place for place in around(tip, outward, gaps, text, _SIZE) if (place[1] - tip[1]) * outward[1] > -1)

    def is_own(place: XY) -> bool:
        return all(math.dist(place, tip) < 0.7 * math.dist(place, other) for other in tips if math.dist(other, tip) > 1)

    if canvas.try_label(text, filter(is_own, beyond(4, 8, 13)), _SIZE):
        return
    if canvas.try_leader(text, beyond(16, 26, 38), tip, _SIZE):
        canvas.crowded += 1
    else:
        canvas.label(text, (), tip, _SIZE)


@dataclass(frozen=True)
class Plot:
    """Values along a deck, on the page. Positive ones are drawn upward if `rise` is positive."""

    deck: Deck
    run: float
    rise: float
    decimal_mark: str

    def point(self, x: float, value: float = 0.0) -> XY:
        return (x - self.deck.start) * self.run, -value * self.rise

    def text(self, value: float) -> str:
        return pretty(rounded(value, 10), 4, self.decimal_mark)

    def shade(self, canvas: Canvas, pen: Pen, outline: Sequence[Mark]) -> None:
        edge = [self.point(*mark) for mark in outline]
        canvas.lines(pen, [self.point(outline[0][0]), *edge, self.point(outline[-1][0])])

    def draw_axis(self, canvas: Canvas) -> None:
        deck = self.deck
        canvas.lines(THIN, [self.point(deck.start), self.point(deck.end)])
        for name in deck.places:
            x, y = self.point(deck.x(name))
            support = deck.structure.supports.get(name)
            if support and support.type == "fixed":
                canvas.lines(BOLD, [(x, y - 8), (x, y + 8)])
            elif support:
                canvas.lines(GREY, [(x, y), (x + 4.5, y + 8), (x - 4.5, y + 8)])
            else:
                canvas.disc(SOLID, (x, y), 1.8)

    def label(self, canvas: Canvas, marks: Sequence[Mark]) -> None:
        """The largest choose their places first."""
        for mark in marks:
            canvas.disc(SOLID, self.point(*mark), 1.8)
        tips = [self.point(*mark) for mark in marks]
        for x, value in sorted(marks, key=lambda mark: -abs(rounded(mark[1], 9))):
            _label_tip(canvas, self.text(value), self.point(x, value), tips)

    def letter(self, canvas: Canvas, names: Sequence[str]) -> None:
        """In a row under everything, each tied to its place on the axis."""
        row = canvas.extent[3] + 6
        for name in sorted(names, key=lambda name: name not in self.deck.structure.supports):
            x = self.point(self.deck.x(name))[0]
            runs = canvas.clear_runs((x, row - 2), (x, 10), 2.5)
            places = [
                along(beside((x, row), DOWN, gap, name), (1.0, 0.0), aside) for gap in (1, 18) for aside in (0, -4, 4)
            ]
            if canvas.try_label(name, places, italic=True, side_gap=0):
                canvas.lines(DOTTED, *(run for run in runs if run[0][1] - run[1][1] > 5))


def _cut(outline: Sequence[Mark], low: float, high: float) -> list[Mark]:
    marks = []
    for (a, first), (b, second) in pairwise(outline):
        if a < b and max(a, low) < min(b, high):
            marks += [(x, first + (second - first) * (x - a) / (b - a)) for x in (max(a, low), min(b, high))]
    return marks


def _forces(sketch: LineSketch) -> list[tuple[float, float]]:
    """The x and the size of each point load that is on the deck."""
    deck, traffic, placing = sketch.deck, sketch.traffic, sketch.placing
    forces = list(zip(placing.axles, traffic.axles, strict=False))
    forces += [] if placing.point is None else [(placing.point, traffic.point)]
    return sorted((x, size) for x, size in forces if deck.start - deck.margin <= x <= deck.end + deck.margin)


def _covered(sketch: LineSketch) -> list[tuple[float, float]]:
    return [(max(low, sketch.deck.start), min(high, sketch.deck.end)) for low, high in sketch.placing.covered]


def _draw_loads(canvas: Canvas, plot: Plot, sketch: LineSketch, amounts: Amounts) -> None:
    forces, covered, deck = _forces(sketch), _covered(sketch), sketch.deck
    foot = min(canvas.extent[1], -10) - 10
    for x in [*(x for x, _ in forces), *(x for pair in covered for x in pair)]:
        runs = canvas.clear_runs((plot.point(x)[0], foot + 1), plot.point(x), 2.5)
        canvas.lines(DOTTED, *(run for run in runs[:1] if run[1][1] - run[0][1] > 5))
    canvas.lines(MEDIUM, [(0.0, foot), (plot.point(deck.end)[0], foot)])
    for low, high in covered:
        draw_band(canvas, plot.point(low)[0], plot.point(high)[0], foot - 1)
    tip = foot - 1 - 17 * bool(covered)
    for x, _ in forces:
        canvas.arrows(BOLD, [(plot.point(x)[0], tip - 26), (plot.point(x)[0], tip)], head=9)
    for x, size in forces:
        tail, text = (plot.point(x)[0], tip - 26), amounts.amount(size, FORCE) if len(forces) < 2 else plot.text(size)
        canvas.label(text, (beside(tail, UP, gap, text, _SIZE) for gap in (3, 21, 39)), tail, _SIZE)
    for low, high in sorted(covered, key=lambda pair: pair[0] - pair[1])[:1]:
        text = amounts.amount(sketch.traffic.uniform, INTENSITY)
        tops = [
            (plot.point(low + share * (high - low))[0], foot - 17) for share in (0.5, 0.75, 0.25, 0.95, 0.05, 1.4, -0.4)
        ]
        canvas.label(text, (beside(top, UP, 3, text, _SIZE) for top in tops), tops[0], _SIZE)


def _caption(sketch: LineSketch, amounts: Amounts) -> str:
    axles = f" Loads are in {amounts.units.of(FORCE).symbol}." * (len(_forces(sketch)) > 1)
    return (f"Ordinates are in {sketch.unit}." * bool(sketch.unit) + axles).strip()


def _draw(sketch: LineSketch, amounts: Amounts, zoom: float) -> Canvas:
    deck, outline, canvas = sketch.deck, sketch.outline, Canvas()
    values = [0.0, *(value for _, value in outline)]
    rise = zoom * min(_HEIGHT / (max(map(abs, values)) or 1), 1.5 * _HEIGHT / (max(values) - min(values) or 1))
    plot = Plot(deck, zoom * _WIDTH / (deck.end - deck.start), rise, amounts.decimal_mark)
    plot.shade(canvas, _TINT, outline)
    for low, high in _covered(sketch):
        plot.shade(canvas, _LOADED, _cut(outline, low, high))
    canvas.lines(HAIR, *([plot.point(mark[0]), plot.point(*mark)] for mark in sketch.marks))
    plot.draw_axis(canvas)
    canvas.lines(BOLD if sketch.is_shape else MEDIUM, [plot.point(*mark) for mark in outline])
    plot.label(canvas, sketch.marks)
    for x in map(deck.x, hinges_of(deck) if sketch.is_shape and not deck.floor else ()):
        canvas.disc(WHITE, plot.point(*min(outline, key=lambda mark: abs(mark[0] - x))), 2.4)
    sections = [name for name in deck.structure.points if name not in deck.places]
    plot.letter(canvas, [*deck.places, *(name for name in sections if deck.start <= deck.x(name) <= deck.end)])
    if sketch.placing.value:
        _draw_loads(canvas, plot, sketch, amounts)
    if caption := _caption(sketch, amounts):
        draw_notes(canvas, [caption])
    return canvas


def draw_line(sketch: LineSketch, options: Options) -> Scene:
    deck = sketch.deck
    amounts = Amounts(deck.structure.units, options.decimal_mark)

    def place(x: float) -> str:
        return deck.letter(x) or f"{amounts.amount(x - deck.start, LENGTH, 4)} from {deck.places[0]}"

    ordinates = (f"{pretty(y, 4, options.decimal_mark)} at {place(x)}" for x, y in sorted(sketch.marks))
    sentences = [f"The line's ordinates are {listed(ordinates) or 'all zero'}.", _caption(sketch, amounts)]
    sentences += [f"A load of {amounts.amount(size, FORCE)} stands at {place(x)}." for x, size in _forces(sketch)]
    sentences += [f"The spread load runs from {place(low)} to {place(high)}." for low, high in _covered(sketch)]
    canvas = least_crowded(partial(_draw, sketch, amounts), 480)
    title = f"{'The worst placing, on the line' if sketch.placing.value else 'Influence line'} for {sketch.words}"
    return canvas.scene(title, " ".join(filter(None, sentences)))
