"""One joint of a truss, with an arrow for each force on it."""

import math
from collections.abc import Iterator
from functools import lru_cache, partial
from typing import NamedTuple

from ..notation.numbers import pretty
from ..solver.geometry import Vector
from ..solver.methods.sketches import Arrow, Joint
from .canvas import Canvas, Later, around, beside
from .givens import Options
from .legend import draw_axes
from .members import draw_bar
from .named_arrows import arrow_in_words, arrow_label, bar_of, span_from
from .plane import DOWN, LEFT, RIGHT, UP, along, at_angle, between, clearance, dot, heading, left_of, reverse
from .point_loads import draw_angle
from .scene import BOLD, HAIR, WHITE, XY, Scene, text_width
from .view import View, least_crowded

_PIN: XY = (0.0, 0.0)
_WAYS = [at_angle(angle) for angle in range(0, 360, 15)]
_STUB, _BAR_REACH, _LOAD_REACH, _SLOPE_SIZE = 20.0, 62.0, 56.0, 13.0


class _Ray(NamedTuple):
    """An arrow lies `outward` from the pin, and `aside` from that line if another has it. `bar` is the bar's span."""

    arrow: Arrow
    outward: XY
    bar: Vector = ()
    aside: float = 0.0


def _rays(sketch: Joint, view: View) -> list[_Ray]:
    """Bars have no choice of side. Another force pushes on the pin, unless it has more room to pull."""
    forces = [arrow for arrow in sketch.arrows if arrow.direction]
    bars = [bar_of(sketch.structure, sketch.node, arrow) if arrow.role == "cut" else None for arrow in forces]
    spans = [(arrow, span_from(bar, sketch.node) if bar else ()) for arrow, bar in zip(forces, bars, strict=True)]
    rays = [_Ray(arrow, view.direction(span), span) for arrow, span in spans if span]
    for arrow in (arrow for arrow, span in spans if not span):
        push = view.direction(arrow.direction)
        taken = [ray.outward for ray in rays]
        outward = max((reverse(push), push), key=lambda side: min(round(clearance(side, taken)), 50))
        aside = 0.0
        if clearance(outward, taken) < 10:
            used = [ray.aside for ray in rays if dot(ray.outward, outward) > 0.98]
            others = [way for way in taken if abs(dot(way, outward)) < 0.98]
            outward, aside = max(
                ((side, shift) for side in (outward, reverse(outward)) for shift in (13.0, -13.0) if shift not in used),
                key=lambda plan: round(clearance(heading(_PIN, along(_PIN, plan[0], 30, plan[1])), others)),
                default=(outward, 13.0 * len(used)),
            )
        rays.append(_Ray(arrow, outward, aside=aside))
    return rays


def _at_end(end: XY, outward: XY, text: str) -> Iterator[XY]:
    """A long value goes over or under the end of its arrow, which keeps the figure narrow."""
    half = text_width(text, 15) / 2
    side, vertical = RIGHT if outward[0] > 0 else LEFT, DOWN if outward[1] > 0.01 else UP
    if abs(outward[1]) > 0.3:
        yield from (along(beside(end, vertical, 4, text), side, share * half) for share in (abs(outward[0]) * 0.7, 1))
    elif half > 25:
        yield from (along(beside(end, way, 6.5, text), side, half - 24) for way in (vertical, reverse(vertical)))
    yield beside(end, outward, 5, text)
    yield from around(end, outward, (5, 10), text)


def _slope(canvas: Canvas, ray: _Ray, others: list[XY], end: XY, decimal_mark: str) -> list[Later]:
    """A triangle with the bar's run and rise, on the side of the arrow that has more room."""
    outward = ray.outward
    a, b = along(end, outward, -44), along(end, outward, -16)

    def room(corner: XY) -> float:
        side = max(left_of(outward), reverse(left_of(outward)), key=lambda way: dot(way, corner))
        return round(clearance(outward, [way for way in others if dot(way, side) > 0]))

    corner = max((b[0], a[1]), (a[0], b[1]), key=room)
    canvas.lines(HAIR, [a, corner, b])
    later: list[Later] = []
    for tip, other in ((a, b), (b, a)):
        text = pretty(abs(ray.bar[tip[0] == corner[0]]), 4, decimal_mark)
        middle, away = between(tip, corner), heading(other, corner)
        later.append(partial(_write_side, canvas, text, middle, away, heading(tip, corner)))
    return later


def _write_side(canvas: Canvas, text: str, middle: XY, away: XY, slide: XY) -> None:
    """To clear the arrow, a run may overhang the corner. A rise stands off, since there it would meet the run."""
    shifts, gaps = ((0, 4, 8, 12, 16), (2.2, 3.8, 5.5)) if away[1] else ((0, 4, 8), (2.2, 3.8, 5.5, 8, 11))
    places = (along(beside(middle, away, gap, text, _SLOPE_SIZE), slide, shift) for shift in shifts for gap in gaps)
    if not canvas.try_label(text, places, _SLOPE_SIZE, side_gap=1.5):
        canvas.label(text, (), middle, _SLOPE_SIZE)


@lru_cache(maxsize=256)
def _freest(taken: tuple[XY, ...]) -> XY:
    return max(_WAYS, key=lambda way: round(clearance(way, taken)))


def _draw(sketch: Joint, options: Options, view: View, rays: list[_Ray], zoom: float) -> Canvas:
    canvas, structure, mark = Canvas(), sketch.structure, options.decimal_mark
    slopes, values = list[Later](), list[Later]()
    for ray in rays:
        outward, push = ray.outward, view.direction(ray.arrow.direction)
        others = [other.outward for other in rays if other is not ray]
        slopes_on_page = not structure.in_space and min(map(abs, outward)) > 1e-6
        reach = zoom * ((_BAR_REACH if ray.bar else _LOAD_REACH) + 22 * slopes_on_page)
        if abs(outward[0]) < 1e-6 and not ray.aside and ray.arrow.value is not None:
            # A value over an upright arrow is wide, so it goes above the ends of sloping neighbours and their labels.
            heights = [dot(outward, way) for way in others if 0.5 < dot(outward, way) < 0.999]
            reach = max([reach, *(zoom * (_BAR_REACH + 22) * height + 24 for height in heights)])
        if ray.aside:
            reach -= 14
        elif ray.bar:
            # Arrows that are close together run on until their ends are apart.
            gap = math.radians(clearance(outward, [other.outward for other in rays if other.bar and other is not ray]))
            reach = max(reach, min(40 / max(gap, 0.01), 120))
            draw_bar(canvas, [_PIN, along(_PIN, outward, _STUB)])
        near, far = (along(_PIN, outward, r, ray.aside) for r in (_STUB + 3 if ray.bar else 7, reach))
        canvas.arrows(BOLD, [near, far] if dot(outward, push) > 0 else [far, near], head=11)
        text = arrow_label(ray.arrow, structure.units, mark)
        values.append(partial(canvas.label, text, _at_end(far, outward, text), far))
        if slopes_on_page and ray.bar:
            slopes += _slope(canvas, ray, others, far, mark)
        elif slopes_on_page:
            slopes.append(draw_angle(canvas, between(near, far, 0.45), outward, mark, False, 22, 4))
    canvas.disc(WHITE, _PIN, 4.6)
    free = _freest(tuple([ray.outward for ray in rays]))
    for place_label in slopes:
        place_label()
    canvas.label(sketch.node, around(_PIN, free, (8, 13, 19, 26), sketch.node, 16), _PIN, 16, italic=True)
    for place_label in values:
        place_label()
    if structure.in_space:
        left, _, _, bottom = canvas.extent
        draw_axes(canvas, (left + 30, bottom + 48), view.axis_ways())
    return canvas


def draw_joint(sketch: Joint, options: Options) -> Scene:
    view = View(sketch.structure)
    canvas = least_crowded(partial(_draw, sketch, options, view, _rays(sketch, view)))
    forces = "; ".join(arrow_in_words(arrow, sketch.structure.units, options.decimal_mark) for arrow in sketch.arrows)
    return canvas.scene(sketch.caption, f"The pin at {sketch.node}, under these forces: {forces}.")
