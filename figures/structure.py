"""The figure of a question: the structure to scale, with its supports, loads, letters and dimensions."""

import math
from collections.abc import Callable
from functools import partial

from ..notation.units import INTENSITY, MOMENT
from ..solver.model import Structure, Support
from .canvas import Canvas, around
from .description import describe
from .dimensions import draw_dimensions, draw_variables
from .givens import Givens, Options
from .legend import draw_legend, draw_notes
from .members import draw_members, draw_pins
from .notes import notes_of
from .plane import DOWN, along, at_angle, clearance, dot, heading, reverse
from .point_loads import Later, draw_actions, draw_angle
from .scene import DOTTED, SOLID, XY, Scene
from .spread_loads import draw_bands, label_bands
from .supports import draw_support
from .view import ZOOMS, View


def roomy(structure: Structure, draw: Callable[[View], Canvas]) -> Canvas:
    """The smallest drawing in which every label has room, or else the largest."""
    canvas = Canvas()
    for zoom in ZOOMS:
        canvas = draw(View(structure, zoom))
        if not canvas.crowded:
            break
    return canvas


def draw_letters(canvas: Canvas, view: View, taken: dict[str, list[XY]]) -> None:
    """Each letter goes in the widest gap at its point, on the outside of the structure when gaps are equal."""
    places = {name: view.node(name) for name in (*view.structure.nodes, *view.structure.points)}
    for name, point in places.items():
        outside = DOWN if view.is_level else heading(view.middle, point)
        directions = taken.get(name, [])
        toward = max(
            (at_angle(angle) for angle in range(0, 360, 45)),
            key=lambda direction: min(clearance(direction, directions), 90) + 8 * dot(direction, outside),
        )
        nearest = (
            centre
            for centre in around(point, toward, (7, 11, 15, 20), name, 16)
            if all(
                math.dist(centre, point) <= 0.8 * math.dist(centre, other)
                for other in places.values()
                if other != point
            )
        )
        canvas.label(name, nearest, point, 16, italic=True)


def _annotate_support(
    canvas: Canvas, view: View, givens: Givens, support: Support, sides: dict[str, XY]
) -> list[Later]:
    point, later = view.node(support.node), list[Later]()
    for key in sides.keys() - {"ground"}:
        stiffness = getattr(support, key)
        text = (
            givens.amount(stiffness, MOMENT, "k") + "/rad" if key == "kr" else givens.amount(stiffness, INTENSITY, "k")
        )
        middle = along(point, sides[key], 22)
        later.append(partial(canvas.label, text, around(middle, sides[key], (12, 22), text, 14), middle, 14))
    if support.angle % 90 and not view.structure.in_space:
        # The angle shown is the slope of the surface that the support rolls on.
        toward = sides["ground"]
        foot = along(point, toward, 24.2 if support.type == "roller" else 9.2)
        downhill = max(at_angle(support.angle + 90), at_angle(support.angle - 90), key=lambda slope: slope[1])
        vertex = along(foot, downhill, 26)
        canvas.lines(DOTTED, [foot, vertex])
        later.append(draw_angle(canvas, vertex, reverse(downhill), givens.options.decimal_mark, False, radius=48))
    return later


def _draw(givens: Givens, view: View) -> Canvas:
    structure, canvas = view.structure, Canvas()
    taken = {node: view.members_leaving(node) for node in structure.nodes}
    for name, point in structure.points.items():
        forward = view.direction(structure.members[point.member].axis.tangent(point.at))
        taken[name] = [forward, reverse(forward)]
    draw_members(canvas, view)
    later: list[Later] = []
    for support in structure.supports.values():
        sides = draw_support(canvas, view, support)
        taken[support.node] += sides.values()
        later += _annotate_support(canvas, view, givens, support, sides)
    draw_pins(canvas, view)
    for place in givens.curve_marks().values():
        canvas.disc(SOLID, view.point(place), 2.4)
    bands = draw_bands(canvas, view, givens)
    values = draw_actions(canvas, view, givens, taken)
    draw_letters(canvas, view, taken)
    for place_label in (*values, *later):
        place_label()
    label_bands(canvas, givens, bands)
    if not structure.in_space and "dimensions" not in givens.options.hidden:
        draw_dimensions(canvas, view, givens)
    draw_variables(canvas, view, givens)
    draw_legend(canvas, view, givens.options)
    draw_notes(canvas, notes_of(givens))
    return canvas


def draw_structure(structure: Structure, options: Options | None = None) -> Scene:
    givens = Givens(structure, options or Options())
    return roomy(structure, partial(_draw, givens)).scene("The structure and its loads", describe(givens))
