"""The plan of a floor, and the same with a tributary area shaded."""

from functools import partial

from ...notation.numbers import listed
from ...notation.units import LENGTH
from ...solver.describing import Amounts
from ...solver.geometry import Vector
from ...solver.methods.statics.sketches import Tributary
from ...solver.subjects.statics.floor import Floor
from ..canvas import Canvas
from ..dimensions import draw_chain
from ..givens import Options
from ..legend import draw_notes
from ..plane import DOWN, RIGHT
from ..scene import DOTTED, MEDIUM, SOLID, THIN, Pen, Scene
from ..view import least_crowded

_KEY = (
    "Squares are columns, thick lines are girders, and thin lines are beams, equally spaced in each bay. The arrow "
    "shows how the slab spans."
)


def _plan(floor: Floor, amounts: Amounts, shaded: tuple[Vector, Vector] | None, zoom: float) -> Canvas:
    """Line 1 is at the top."""
    canvas, scale = Canvas(), zoom / max(sum(floor.x) / 280, sum(floor.y) / 230)
    xs, ys = ([place * scale for place in lines.values()] for lines in (floor.letters, floor.numbers))
    if shaded:
        (left, top), (right, bottom) = ((x * scale, y * scale) for x, y in shaded)
        corners = [(left, top), (right, top), (right, bottom), (left, bottom)]
        canvas.lines(Pen(0, fill="#d4d4d4"), corners)
        canvas.lines(DOTTED, [*corners, corners[0]])
    canvas.lines(THIN, *([(x * scale, 0), (x * scale, ys[-1])] for x in floor.beams))
    canvas.lines(Pen(3.0), *([(0, y), (xs[-1], y)] for y in ys))
    canvas.lines(SOLID, *([(x - 5, y - 5), (x + 5, y - 5), (x + 5, y + 5), (x - 5, y + 5)] for x in xs for y in ys))
    middle, level = floor.beams[1] * scale / 2, (ys[-1] + ys[-2]) / 2
    canvas.lines(MEDIUM, [(11, level - 5), (3, level), (2 * middle - 3, level), (2 * middle - 11, level + 5)])
    for name, x in zip(floor.letters, xs, strict=True):
        canvas.write(name, (x, -20))
    for name, y in zip(floor.numbers, ys, strict=True):
        canvas.write(name, (-19, y))
    draw_chain(canvas, [(xs[-1], y) for y in ys], [amounts.amount(bay, LENGTH) for bay in floor.y], RIGHT)
    draw_chain(canvas, [(x, ys[-1]) for x in xs], [amounts.amount(bay, LENGTH) for bay in floor.x], DOWN)
    draw_notes(canvas, [] if shaded else [_KEY])
    return canvas


def draw(floor: Floor, options: Options) -> Scene:
    amounts = Amounts(floor.units, options.decimal_mark)
    across, down = (listed(amounts.amount(bay, LENGTH) for bay in bays) for bays in (floor.x, floor.y))
    description = (
        f"A floor in plan, with a column wherever its grid lines cross. Lines {listed(floor.letters)} are {across} "
        f"apart, and lines {listed(floor.numbers)} are {down} apart. Girders run along the numbered lines. Beams run "
        f"along the lettered lines and between them, cutting those bays in turn into {listed(map(str, floor.panels))} "
        "equal panels. The slab spans from beam to beam, and ends at the outer grid lines."
    )
    return least_crowded(partial(_plan, floor, amounts, None)).scene("The floor in plan", description)


def draw_tributary(sketch: Tributary, options: Options) -> Scene:
    amounts, ((left, top), (right, bottom)) = Amounts(sketch.floor.units, options.decimal_mark), sketch.corners
    size = f"{amounts.amount(right - left, LENGTH, 4)} by {amounts.amount(bottom - top, LENGTH, 4)}"
    canvas = least_crowded(partial(_plan, sketch.floor, amounts, sketch.corners))
    return canvas.scene(sketch.caption, f"{sketch.caption} is shaded on the plan. It is {size}.")
