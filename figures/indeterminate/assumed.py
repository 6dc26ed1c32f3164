"""What an approximate method assumes about a frame, and the moments that follow."""

from dataclasses import replace
from functools import partial

from ...solver.diagram import Diagram, Piece
from ...solver.methods.indeterminate.drawings import AssumedMoments, Inflections
from ...solver.solution import Solution
from ..canvas import Canvas
from ..description import describe
from ..diagrams import draw_diagram
from ..givens import Givens, Options
from ..legend import draw_notes
from ..scene import WHITE, Scene
from ..structure import draw_givens
from ..view import View, roomy

_NOTE = "Each circle is a point of inflection."


def _with_hinges(sketch: Inflections, givens: Givens, view: View) -> Canvas:
    canvas = draw_givens(givens, view)
    for place in sketch.places:
        canvas.disc(WHITE, view.point(place), 5.5)
    draw_notes(canvas, [_NOTE])
    return canvas


def draw_inflections(sketch: Inflections, options: Options) -> Scene:
    givens = Givens(sketch.structure, options)
    canvas = roomy(sketch.structure, partial(_with_hinges, sketch, givens))
    return canvas.scene("The assumed points of inflection", f"{_NOTE} {describe(givens)}")


class _Assumed(Solution):
    def __init__(self, sketch: AssumedMoments) -> None:
        super().__init__(sketch.structure)
        self._ends = sketch.ends

    def diagram(self, member: str, action: str) -> Diagram:
        axis, (first, second) = self.structure.members[member].axis, self._ends[member]
        piece = Piece(0.0, axis.reach, (first, (second - first) / axis.reach))
        return Diagram(axis, (piece,), 1e-9 * (abs(first) + abs(second)))


def draw_moments(sketch: AssumedMoments, options: Options) -> Scene:
    return replace(draw_diagram(_Assumed(sketch), "M", options), title=sketch.caption)
