"""The figure of a question: the structure to scale, with its supports, loads, letters and dimensions."""

from collections.abc import Collection, Sequence
from functools import partial

from ..notation.units import INTENSITY, MOMENT
from ..solver.model import Structure, Support
from .canvas import Canvas, Later, around
from .description import describe
from .dimensions import draw_dimensions, draw_variables
from .givens import Givens, Options
from .legend import draw_legend, draw_notes
from .letters import directions_taken, draw_letters
from .members import draw_members, draw_pins
from .notes import notes_of
from .plane import along, at_angle
from .point_loads import draw_actions, draw_angle
from .scene import DASHED, DOTTED, SOLID, XY, Scene
from .spread_loads import draw_bands, label_bands
from .supports import draw_support, surface_of
from .view import View, roomy


def _annotate_support(
    canvas: Canvas, view: View, givens: Givens, support: Support, sides: dict[str, XY]
) -> list[Later]:
    point, later = view.node(support.node), list[Later]()
    for key in (key for key in sides if key.startswith("k")):
        stiffness = getattr(support, key)
        text = (
            givens.amount(stiffness, MOMENT, "k") + "/rad" if key == "kr" else givens.amount(stiffness, INTENSITY, "k")
        )
        middle = along(point, sides[key], 22)
        later.append(partial(canvas.label, text, around(middle, sides[key], (12, 22), text, 14), middle, 14))
    if support.angle % 90 and not view.in_space:
        # The angle shown is the slope of the surface that the support rolls on.
        # It is marked past the lower end of that surface, clear of the symbol.
        downhill = max(at_angle(support.angle + 90), at_angle(support.angle - 90), key=lambda slope: slope[1])
        vertex = along(surface_of(view, support, sides["ground"]), downhill, 15 if support.type == "roller" else 20)
        canvas.lines(DOTTED, [vertex, along(vertex, downhill, 34)])
        later.append(draw_angle(canvas, vertex, downhill, givens.options.decimal_mark, False, radius=26))
    return later


def draw_givens(
    givens: Givens,
    view: View,
    marked: Collection[str] = (),
    dashed: Sequence[Sequence[XY]] = (),
    under: Canvas | None = None,
    undotted: Collection[str] = (),
) -> Canvas:
    """All but the legend and the notes. Labels keep clear of the `dashed` lines, and of what is `under` them, too.

    The `undotted` joints are rigid ones that something else already marks.
    """
    structure, canvas = view.structure, under or Canvas()
    taken, grounds = directions_taken(view), dict[str, XY]()
    draw_members(canvas, view, marked)
    later: list[Later] = []
    for support in structure.supports.values():
        sides = draw_support(canvas, view, support)
        taken[support.node] += sides.values()
        grounds[support.node] = next(iter(sides.values()))
        later += _annotate_support(canvas, view, givens, support, sides)
    draw_pins(canvas, view, undotted)
    for place in givens.curve_marks().values():
        canvas.disc(SOLID, view.point(place), 2.4)
    bands = draw_bands(canvas, view, givens, grounds)
    values = draw_actions(canvas, view, givens, taken, grounds)
    canvas.lines(DASHED, *dashed)
    marks = [view.point(places[0]) for _, places in givens.stations(0)] if view.is_level else []
    draw_letters(canvas, view, taken, marks)
    for place_label in (*values, *later):
        place_label()
    label_bands(canvas, givens, bands)
    if not structure.in_space and "dimensions" not in givens.options.hidden:
        draw_dimensions(canvas, view, givens)
    draw_variables(canvas, view, givens)
    return canvas


def _draw(givens: Givens, view: View) -> Canvas:
    canvas = draw_givens(givens, view)
    draw_legend(canvas, view, givens.options)
    draw_notes(canvas, notes_of(givens))
    return canvas


def draw_structure(structure: Structure, options: Options | None = None) -> Scene:
    givens = Givens(structure, options or Options())
    return roomy(structure, partial(_draw, givens), givens.options.depth).scene(
        "The structure and its loads", describe(givens)
    )
