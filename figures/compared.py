"""A bare structure to draw under, and a student's diagram laid over the right one."""

from collections.abc import Sequence
from dataclasses import dataclass

from ..solver.model import Structure
from .canvas import Canvas, around
from .givens import Givens, Options
from .legend import draw_notes
from .plane import DOWN, reverse
from .scene import DOTTED, MEDIUM, SOLID, TINT, XY, Pen, Scene
from .stacking import stacked
from .structure import draw_givens
from .view import View, least_crowded

_DRAWN = Pen(2.4, "#b3401a", dash=(7, 4))
_HEIGHT, _SIZE = 70.0, 14.0


@dataclass(frozen=True)
class Comparison:
    """Points are (x, height), with x as in the structure and heights upward in any one unit."""

    right: Sequence[XY]
    values: Sequence[tuple[XY, str]]
    breaks: Sequence[float]
    drawn: Sequence[Sequence[XY]]
    caption: Sequence[str]
    description: str


def draw_bare(structure: Structure, options: Options) -> tuple[Scene, float]:
    """The structure and its loads with no dimensions, and its scale: a place is drawn at that times its x."""
    givens, view, scales = Givens(structure, options), View(structure), dict[Canvas, float]()

    def draw(zoom: float) -> Canvas:
        canvas = draw_givens(givens, view.at_scale(zoom * view.fit))
        scales[canvas] = zoom * view.fit
        return canvas

    canvas = least_crowded(draw)
    return canvas.scene("The structure", ""), scales[canvas]


def draw_compared(above: Scene, scale: float, comparison: Comparison) -> Scene:
    largest = max(abs(height) for _, height in comparison.right) or 1.0
    # A wild value is drawn at the edge, so that it does not flatten the right diagram.
    most = min(2.5 * largest, max([largest, *(abs(height) for path in comparison.drawn for _, height in path)]))

    def placed(point: XY) -> XY:
        return point[0] * scale, -_HEIGHT * (1.25 if most > 1.5 * largest else 1) * max(-1, min(1, point[1] / most))

    canvas, edge = Canvas(), [placed(point) for point in comparison.right]
    ends = [(edge[0][0], 0.0), (edge[-1][0], 0.0)]
    canvas.lines(TINT, [ends[0], *edge, ends[1]])
    canvas.lines(MEDIUM, [ends[0], *edge, ends[1]], ends)
    canvas.lines(_DRAWN, *([placed(point) for point in path] for path in comparison.drawn))
    for point, text in comparison.values:
        tip = placed(point)
        canvas.disc(SOLID, tip, 1.8)
        canvas.label(text, around(tip, DOWN if tip[1] > 0 else reverse(DOWN), (4, 9, 14), text, _SIZE), tip, _SIZE)
    top = canvas.extent[1] - 8
    for x in (place * scale for place in comparison.breaks):
        canvas.lines(DOTTED, *(run for run in canvas.clear_runs((x, top), (x, 0))[:1] if run[1][1] - run[0][1] > 8))
    draw_notes(canvas, list(comparison.caption))
    whole = stacked([above, canvas.scene("", "")], centred=False)
    return Scene("The right diagram and yours", comparison.description, whole.frame, whole.shapes, whole.labels)
