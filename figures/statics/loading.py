"""A spread load on a line, and the same cut into simple shapes."""

from collections.abc import Iterator
from functools import partial
from itertools import chain

import numpy as np

from ...notation.units import INTENSITY, LENGTH
from ...solver.describing import Amounts
from ...solver.methods.statics.sketches import LoadPieces
from ...solver.subjects.statics.loading import Loading, Stretch
from ..canvas import Canvas, around, beside
from ..dimensions import draw_chain
from ..givens import Options
from ..legend import draw_notes
from ..lettering import as_symbol
from ..plane import DOWN, UP, along
from ..scene import BOLD, DOTTED, GREY, MEDIUM, THIN, XY, Pen, Scene
from ..view import least_crowded

_POWERS = {0.5: "square root", 2: "square", 3: "cube", 4: "fourth power"}


def _curve(stretch: Stretch, amounts: Amounts) -> str:
    low, end = amounts.amount(min(stretch.w), INTENSITY), stretch.name[not stretch.rises]
    what = f"the load beyond {low}" if min(stretch.w) else "the load"
    return f"On {stretch.name}, {what} grows as the {_POWERS[stretch.power]} of the distance from {end}."


def _words(loading: Loading, amounts: Amounts) -> Iterator[str]:
    yield "A level beam carries a downward load."
    for stretch in loading.stretches:
        first, last = (amounts.amount(w, INTENSITY) for w in stretch.w)
        load = (
            f"{first} at {stretch.name[0]} and {last} at {stretch.name[1]}" if first != last else f"a uniform {first}"
        )
        yield (
            f"{stretch.name} is {amounts.amount(stretch.length, LENGTH)} long, with "
            f"{load if any(stretch.w) else 'no load'}."
        )
        if first != last:
            yield "It varies linearly." if stretch.power == 1 else _curve(stretch, amounts)


def _shapes(canvas: Canvas, loading: Loading, zoom: float, is_cut: bool) -> tuple[float, float]:
    """Returns the scales of length and of intensity."""
    across = 330 * zoom / max(loading.places.values())
    up = 80 / max(max(stretch.w) for stretch in loading.stretches)
    canvas.lines(GREY, [(0, 0), (330 * zoom, 0), (330 * zoom, 8), (0, 8)])
    for stretch in (stretch for stretch in loading.stretches if any(stretch.w)):
        places, sizes = stretch.samples(np.linspace(0, 1, 2 if stretch.power == 1 else 25) ** (1 + (stretch.power < 1)))
        top = sorted(zip((places * across).tolist(), (sizes * -up).tolist(), strict=True))
        outline = [(top[0][0], 0.0), *top, (top[-1][0], 0.0)]
        canvas.lines(Pen(0, fill="#f0f0f0"), outline)
        canvas.lines(MEDIUM, outline)
        canvas.reserve(outline)
        if is_cut and 0 < min(stretch.w) < max(stretch.w):
            canvas.lines(DOTTED, [(top[0][0], -up * min(stretch.w)), (top[-1][0], -up * min(stretch.w))])
        elif not is_cut:
            places, sizes = stretch.samples(np.linspace(0, 1, max(3, round(stretch.length * across / 20) + 1)))
            tails = zip((places * across).tolist(), (sizes * -up).tolist(), strict=True)
            canvas.arrows(THIN, *([(x, y), (x, -0.5)] for x, y in tails if y < -7))
    return across, up


def _letters(canvas: Canvas, loading: Loading, across: float) -> None:
    for name, x in loading.places.items():
        canvas.label(name, [beside((x * across, 8), DOWN, 4, name)], (x * across, 8), italic=True)


def _question(loading: Loading, amounts: Amounts, zoom: float) -> Canvas:
    canvas = Canvas()
    across, up = _shapes(canvas, loading, zoom, is_cut=False)
    _letters(canvas, loading, across)
    even = [stretch for stretch in loading.stretches if stretch.w[0] == stretch.w[1]]
    told = {(s.start + s.length * end, s.w[0]) for s in even for end in (0, 1)}
    values = [(s.start + s.length / 2, s.w[0]) for s in even]
    values += [own for s in loading.stretches for i in (0, 1) if (own := (s.start + s.length * i, s.w[i])) not in told]
    for x, w in dict.fromkeys(value for value in values if value[1]):
        text, point = amounts.amount(w, INTENSITY), (x * across, -w * up)
        canvas.label(text, chain([beside(point, UP, 4, text)], around(point, UP, (5, 9, 14), text)), point)
    texts = [amounts.amount(stretch.length, LENGTH) for stretch in loading.stretches]
    draw_chain(canvas, [(x * across, 8) for x in loading.places.values()], texts, DOWN)
    draw_notes(canvas, [_curve(stretch, amounts) for stretch in loading.stretches if stretch.power != 1])
    return canvas


def draw(loading: Loading, options: Options) -> Scene:
    amounts = Amounts(loading.units, options.decimal_mark)
    return least_crowded(partial(_question, loading, amounts)).scene("The load", " ".join(_words(loading, amounts)))


def _pieces(sketch: LoadPieces, zoom: float) -> Canvas:
    canvas = Canvas()
    across, _ = _shapes(canvas, sketch.loading, zoom, is_cut=True)
    tails: list[XY] = [(x * across, -95.0 - 24 * (index % 2)) for index, (_, x) in enumerate(sketch.arrows)]
    canvas.arrows(BOLD, *([tail, (tail[0], -1)] for tail in tails), head=10)
    _letters(canvas, sketch.loading, across)
    for (symbol, _), tail in zip(sketch.arrows, tails, strict=True):
        canvas.label(as_symbol(symbol), around(along(tail, UP, 1), UP, (3, 8), as_symbol(symbol)), tail)
    return canvas


def draw_pieces(sketch: LoadPieces, options: Options) -> Scene:
    amounts = Amounts(sketch.loading.units, options.decimal_mark)
    places = "; ".join(f"{symbol} acts {amounts.amount(x, LENGTH, 4)} from A" for symbol, x in sketch.arrows)
    return least_crowded(partial(_pieces, sketch)).scene("The pieces of the load", f"The load in pieces: {places}.")
