"""A suspension bridge: the girder with its loads, and the cable, hangers and towers over it."""

from dataclasses import replace

from ...notation.units import LENGTH
from ...solver.describing import Amounts
from ...solver.subjects.cables.suspension import Suspension
from ..canvas import Canvas
from ..description import describe
from ..givens import Givens, Options
from ..influence.loads import describe_traffic, draw_traffic, traffic_notes
from ..legend import draw_legend, draw_notes
from ..members import HALF_DEPTH
from ..plane import DOWN
from ..scene import DOTTED, WHITE, XY, Pen, Scene
from ..structure import draw_givens
from ..supports import draw_ground
from ..view import View, roomy
from .pieces import CABLE, draw_sag

_HANGERS = 16
_HANGER, _TOWER = Pen(0.7, "#888"), Pen(4.0, "#888")
# How far outside the girder's bearings the towers are drawn, and how far under it their footings.
_CLEAR, _FOOT = 29.0, 24.0
_NOTE = "The cable is a parabola with the same span as the girder. The towers are drawn just clear of the bearings."


def _draw_cable(canvas: Canvas, view: View, bridge: Suspension, dip_text: str) -> None:
    """Its dip is to scale. It hangs just clear of the loads, whatever length that gives the hangers."""
    span, dip = view.scale * bridge.span, view.scale * bridge.dip
    top, left, right = min(canvas.extent[1] - 8, -26) - dip, -_CLEAR, span + _CLEAR

    def on_cable(x: float) -> XY:
        return x, top + 4 * dip * (x - left) * (right - x) / (right - left) ** 2

    for x in (span * (i + 0.5) / _HANGERS for i in range(_HANGERS)):
        runs = canvas.clear_runs(on_cable(x), (x, -HALF_DEPTH), 2.5, over_ink=True)
        # A hanger among a spread load's arrows would be taken for one of them.
        if canvas.is_reserved((x, -HALF_DEPTH - 6)):
            runs = canvas.clear_runs(on_cable(x), (x, -HALF_DEPTH), 2.5)[:1]
        canvas.lines(_HANGER, *(run for run in runs if run[1][1] - run[0][1] > 4))
    canvas.lines(_TOWER, *([(x, top), (x, _FOOT - 1)] for x in (left, right)))
    curve = (on_cable(left + (right - left) * i / 32) for i in range(33))
    canvas.lines(CABLE, [(left - 20, top + 15), *curve, (right + 20, top + 15)])
    canvas.lines(DOTTED, [(left, top), (right, top)])
    for x in (left, right):
        canvas.disc(WHITE, (x, top), 3.2)
        draw_ground(canvas, (x, _FOOT), DOWN, 10)
    draw_sag(canvas, (span / 2, top), (span / 2, top + dip), dip_text)()


def draw_suspension(bridge: Suspension, options: Options) -> Scene:
    girder, amounts = bridge.deck.structure, Amounts(bridge.units, options.decimal_mark)
    givens, dip = Givens(girder, replace(options, stiffness="none")), amounts.amount(bridge.dip, LENGTH)

    def draw(view: View) -> Canvas:
        canvas = draw_givens(givens, view)
        _draw_cable(canvas, view, bridge, dip)
        if bridge.has_traffic:
            draw_traffic(canvas, bridge.traffic, amounts, view.middle[0])
        draw_legend(canvas, view, options)
        draw_notes(canvas, [_NOTE, *traffic_notes(bridge.traffic, amounts)])
        return canvas

    sentences = [
        describe(givens),
        f"The beam is a stiffening girder, hung by closely spaced hangers from a parabolic cable of the same span. The "
        f"cable's ends are level, and it dips {dip} at midspan. The towers stand on footings of their own.",
        describe_traffic(bridge.traffic, amounts) if bridge.has_traffic else "",
    ]
    description = " ".join(sentences).strip()
    return roomy(girder, draw).scene("The suspension bridge and its loads", description)
