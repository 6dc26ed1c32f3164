"""An M/EI diagram cut into shapes with their centroids, and the conjugate beam that carries it as a load."""

from collections.abc import Callable
from functools import partial
from itertools import pairwise

from ...notation.numbers import listed, pretty, rounded
from ...notation.symbols import SymbolUnit
from ...notation.units import LENGTH, MOMENT
from ...solver.methods.deflection.drawings import ConjugateBeam, Path, ShapesDiagram
from ...solver.model import Structure
from ..canvas import Canvas, around, beside
from ..description import describe
from ..dimensions import draw_dimensions
from ..givens import Givens, Options
from ..legend import draw_notes
from ..lettering import as_symbol
from ..letters import directions_taken, draw_letters
from ..members import HALF_DEPTH, draw_members, draw_pins
from ..plane import DOWN, LEFT, RIGHT, UP, along
from ..scene import BOLD, MEDIUM, SOLID, THIN, TINT, WHITE, XY, Pen, Scene
from ..supports import draw_support
from ..view import View, least_crowded

_CUT = Pen(0.9, "#333", dash=(4, 2.5))
_SIZE = 14.0


def _ordinate(structure: Structure, options: Options, value: float) -> str:
    unit = structure.units.of(MOMENT)
    return unit.show(value) if isinstance(unit, SymbolUnit) else pretty(rounded(value, 10), 4, options.decimal_mark)


def _unit(structure: Structure) -> str:
    unit = structure.units.of(MOMENT)
    return "units of 1" if isinstance(unit, SymbolUnit) else unit.symbol


def _label_marks(canvas: Canvas, marks: list[tuple[str, XY, XY]]) -> None:
    """Each is a text, the tip of its ordinate, and the way outward."""
    for text, tip, outward in dict.fromkeys(marks):
        over = beside(tip, outward, 3, text, _SIZE)
        places = [over, along(over, RIGHT, 18), along(over, LEFT, 18), *around(tip, outward, (5, 10, 16), text, _SIZE)]
        canvas.label(text, places, tip, _SIZE)


def _in_words(structure: Structure, options: Options, marks: Path) -> str:
    length, sign = structure.units.of(LENGTH), options.conventions.sign("moment")
    values = (
        f"{_ordinate(structure, options, sign * v)} at x = {length.show(x, options.decimal_mark, 4)}" for x, v in marks
    )
    return f"In {_unit(structure)}/EI, the ordinates are {listed(dict.fromkeys(values)) or 'zero at each letter'}."


def _widened(structure: Structure, draw: Callable[[View], Canvas]) -> Canvas:
    view = View(structure)
    return least_crowded(lambda zoom: draw(view.at_scale(1.2 * zoom * view.fit)), 640)


def _draw_shapes(sketch: ShapesDiagram, options: Options, view: View) -> Canvas:
    structure, canvas, side = sketch.structure, Canvas(), options.conventions.sign("moment_side")
    heights = [0.0, *(v for _, v in sketch.edge), *(v for patch in sketch.patches for _, v in patch.outline)]
    gain, (_, level) = (
        120 * view.scale / (1.2 * view.fit) / (max(heights) - min(heights) or 1),
        view.node(next(iter(structure.nodes))),
    )

    def point(place: tuple[float, ...]) -> XY:
        return place[0] * view.scale, level + side * gain * place[1]

    outline = [point((sketch.edge[0][0], 0)), *map(point, sketch.edge), point((sketch.edge[-1][0], 0))]
    canvas.lines(TINT, outline)
    canvas.lines(_CUT, *([*map(point, patch.outline), point(patch.outline[0])] for patch in sketch.patches))
    canvas.lines(MEDIUM, outline)
    canvas.lines(BOLD, [outline[0], outline[-1]])
    for name in (*structure.nodes, *structure.points):
        canvas.disc(SOLID, view.node(name), 2.2)
    for patch in sketch.patches:
        canvas.disc(WHITE, point(patch.centroid), 3.2)
        canvas.disc(SOLID, point(patch.centroid), 0.9)
    sign = options.conventions.sign("moment")
    _label_marks(
        canvas,
        [
            (_ordinate(structure, options, sign * v), point((x, v)), DOWN if side * v > 0 else UP)
            for x, v in sketch.marks
        ],
    )
    draw_letters(canvas, view, directions_taken(view), on_tint=True)
    for patch in sketch.patches:
        text, centre = as_symbol(f"A_{patch.number}"), point(patch.centroid)
        canvas.label(text, around(centre, RIGHT, (6, 9), text, 13), centre, 13)
    draw_dimensions(canvas, view, Givens(structure, Options(decimal_mark=options.decimal_mark)))
    conventions = options.conventions
    notes = f"Ordinates in {_unit(structure)}/EI, on the {conventions.moment_side} side; {conventions.moment} positive."
    draw_notes(canvas, [f"{notes} Each ring is a centroid."])
    return canvas


def draw_shapes(sketch: ShapesDiagram, options: Options) -> Scene:
    words = f"{_in_words(sketch.structure, options, sketch.marks)} It is cut into the shapes of the table."
    return _widened(sketch.structure, partial(_draw_shapes, sketch, options)).scene(sketch.caption, words)


def _through_zeros(edge: Path) -> list[tuple[float, ...]]:
    points = [edge[0]]
    for (x0, v0), (x1, v1) in pairwise(edge):
        points += [(x0 + (x1 - x0) * v0 / (v0 - v1), 0.0)] if v0 * v1 < 0 else []
        points.append((x1, v1))
    return points


def _height(edge: Path, x: float) -> float:
    shares = ((v0, v1, (x - x0) / (x1 - x0)) for (x0, v0), (x1, v1) in pairwise(edge) if x0 <= x < x1)
    return next((v0 + (v1 - v0) * share for v0, v1, share in shares), 0.0)


def _draw_conjugate(sketch: ConjugateBeam, options: Options, view: View) -> Canvas:
    structure, canvas, taken = sketch.structure, Canvas(), directions_taken(view)
    gain, base = (
        70 / (max(abs(v) for _, v in sketch.edge) or 1),
        view.node(next(iter(structure.nodes)))[1] - HALF_DEPTH - 1,
    )

    def point(x: float, v: float) -> XY:
        return x * view.scale, base - gain * abs(v)

    left, right = sketch.edge[0][0], sketch.edge[-1][0]
    outline = [point(left, 0), *(point(x, v) for x, v in _through_zeros(sketch.edge)), point(right, 0)]
    canvas.lines(TINT, outline)
    canvas.reserve(outline)
    canvas.lines(THIN, outline)
    count = round((right - left) * view.scale / 17)
    for x in (left + (right - left) * (i + 0.5) / count for i in range(count)):
        if gain * abs(v := _height(sketch.edge, x)) > 7:
            canvas.arrows(THIN, [point(x, 0), point(x, v)][:: 1 if v > 0 else -1], head=6)
    draw_members(canvas, view)
    for support in structure.supports.values():
        taken[support.node] += draw_support(canvas, view, support).values()
    draw_pins(canvas, view)
    draw_letters(canvas, view, taken)
    _label_marks(canvas, [(_ordinate(structure, options, abs(v)), point(x, v), UP) for x, v in sketch.marks])
    draw_dimensions(canvas, view, Givens(structure, Options(decimal_mark=options.decimal_mark)))
    draw_notes(canvas, [f"The load is M/EI, in {_unit(structure)}/EI."])
    return canvas


def draw_conjugate(sketch: ConjugateBeam, options: Options) -> Scene:
    structure = sketch.structure
    words = (
        f"{describe(Givens(structure, options))} It carries the M/EI diagram. "
        f"{_in_words(structure, options, sketch.marks)}"
    )
    return _widened(structure, partial(_draw_conjugate, sketch, options)).scene("The conjugate beam", words)
