"""A frame seen from above, with a load that acts square to the page."""

from dataclasses import replace
from functools import partial

from ...notation.units import FORCE
from ...solver.model import Structure
from ..canvas import Canvas, around
from ..description import describe
from ..givens import Givens, Options
from ..legend import draw_notes
from ..notes import notes_of
from ..plane import LEFT, along, at_angle
from ..scene import MEDIUM, WHITE, Scene
from ..structure import draw_givens
from ..view import View, roomy

_RADIUS = 6.5


def _draw(givens: Givens, node: str, load: str, view: View) -> Canvas:
    canvas, centre = draw_givens(givens, view), view.node(node)
    canvas.disc(WHITE, centre, _RADIUS)
    canvas.lines(MEDIUM, *([along(centre, at_angle(angle), way * _RADIUS) for way in (-1, 1)] for angle in (45, 135)))
    canvas.label(load, around(centre, LEFT, (12, 18), load), centre)
    draw_notes(canvas, ["Plan. The crossed circle is a load into the page.", *notes_of(givens)])
    return canvas


def draw_plan(structure: Structure, options: Options, node: str, size: float) -> Scene:
    givens = Givens(replace(structure, loads=()), options)
    load = givens.amount(size, FORCE)
    words = f"This is a plan. {describe(givens)} A force of {load} acts into the page at {node}."
    return roomy(structure, partial(_draw, givens, node, load)).scene("The structure in plan, and its load", words)
