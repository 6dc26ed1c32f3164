"""A belt that runs from its load round fixed drums, which turn it one way and then the other."""

import math
from collections.abc import Iterator
from functools import partial

from ...notation.units import FORCE, INTENSITY, LENGTH, NUMBER
from ...solver.describing import Amounts
from ...solver.subjects.statics.belt import Belt, Drum, Strip
from ..canvas import Canvas, Later, around
from ..dimensions import draw_chain
from ..givens import Options
from ..legend import draw_notes
from ..lettering import as_symbol
from ..plane import DOWN, along, arc, at_angle
from ..point_loads import draw_angle
from ..scene import DOTTED, GREY, HAIR, XY, Pen, Scene
from ..view import least_crowded
from . import marks

_RADIUS, _BELT = 30.0, Pen(2.4)


def _drum_words(drum: Drum, amounts: Amounts) -> str:
    turns, rest = divmod(drum.wrap, 360)
    wrap = amounts.degrees(math.radians(rest))
    whole = f"{turns:g} whole turn{'s' * (turns > 1)}"
    contact = wrap if not turns else f"{whole} and a further {wrap}" if rest else whole
    return f"Drum {drum.name}: contact over {contact}, with μ = {amounts.amount(drum.mu, NUMBER)}."


def _notes(belt: Belt, amounts: Amounts) -> Iterator[str]:
    if isinstance(strip := belt.load, Strip):
        yield (
            f"The strip weighs {amounts.amount(strip.weight, INTENSITY)}, with μ = {amounts.amount(strip.mu, NUMBER)}."
        )
    yield from (_drum_words(drum, amounts) for drum in belt.drums)


def _load(canvas: Canvas, belt: Belt, amounts: Amounts, zoom: float) -> tuple[float, list[Later]]:
    """It is drawn so that the belt leaves it at the origin. Returns the belt's direction."""
    strip = belt.load
    if not isinstance(strip, Strip):
        canvas.lines(GREY, [(-16, 0), (16, 0), (16, 28), (-16, 28)])
        text = amounts.amount(strip, FORCE)
        return 90.0, [partial(canvas.label, text, around((0, 28), DOWN, (5, 10), text), (0, 28))]
    way, below = at_angle(strip.slope), at_angle(strip.slope - 90)
    end = along((0, 0), way, -130 * zoom)
    canvas.lines(
        GREY, [along(point, below, depth) for point, depth in ((end, 4), (end, -4), ((0, 0), -4), ((0, 0), 4))]
    )
    foot = along(along(end, below, 4), way, -16)
    marks.ground(canvas, foot, along(along((0, 0), below, 4), way, 10), below)
    above = at_angle(strip.slope + 90)
    draw_chain(canvas, [end, (0, 0)], [amounts.amount(strip.length, LENGTH)], above, 22)
    if not strip.slope:
        return 0.0, []
    canvas.lines(DOTTED, [foot, along(foot, way, -36)])
    return strip.slope, [draw_angle(canvas, foot, at_angle(strip.slope + 180), amounts.decimal_mark, False, 28)]


def _draw(belt: Belt, amounts: Amounts, zoom: float) -> Canvas:
    canvas, point = Canvas(), (0.0, 0.0)
    course, later = _load(canvas, belt, amounts, zoom)
    for index, drum in enumerate(belt.drums):
        sense, rest = (1 if index % 2 else -1), drum.wrap % 360
        touch: XY = along(point, at_angle(course), 85 * zoom)
        centre, first = along(touch, at_angle(course + 90 * sense), _RADIUS), course - 90 * sense
        canvas.disc(GREY, centre, _RADIUS - 1.5)
        canvas.lines(_BELT, [point, touch], arc(centre, _RADIUS, first, first + sense * min(drum.wrap, 360)))
        course += sense * rest
        point = along(centre, at_angle(course - 90 * sense), _RADIUS)
        canvas.lines(HAIR, [touch, centre, point])
        outside = at_angle(first + sense * rest / 2)
        later.append(partial(marks.letter, canvas, drum.name, along(centre, outside, _RADIUS), outside))
    end = along(point, at_angle(course), 44 * zoom)
    canvas.lines(_BELT, [point, end])
    later += marks.force(canvas, end, at_angle(course), as_symbol("P"), pulls=True, gap=0)
    for place_label in later:
        place_label()
    draw_notes(canvas, list(_notes(belt, amounts)))
    return canvas


def draw(belt: Belt, options: Options) -> Scene:
    amounts, load = Amounts(belt.units, options.decimal_mark), belt.load
    if isinstance(load, Strip):
        surface = f"a slope of {amounts.degrees(math.radians(load.slope))}" if load.slope else "a level surface"
        start = (
            f"the {'upper ' * bool(load.slope)}end of a strip, {amounts.amount(load.length, LENGTH)} long, that lies "
            f"on {surface}"
        )
    else:
        start = f"a hanging weight of {amounts.amount(load, FORCE)}"
    drums = ", then ".join(drum.name for drum in belt.drums)
    words = f"A belt runs from {start}, round fixed drum {drums}, to a force P. {' '.join(_notes(belt, amounts))}"
    return least_crowded(partial(_draw, belt, amounts)).scene("The belt and its drums", words)
