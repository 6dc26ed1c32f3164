"""Deflected shapes: of a structure, of one load case, with a tangent, and of a virtual mechanism."""

from dataclasses import replace
from functools import partial

from ...notation.numbers import listed
from ...notation.symbols import SymbolUnits
from ...solver.elastic.cases import least_EI, with_bars_bent
from ...solver.methods.deflection.drawings import CaseDiagram, DeflectedShape, LoadCase, Tangent, VirtualMovement
from ...solver.model import Point
from ...solver.solution import Solution
from ..canvas import Canvas, around, beside
from ..deflection import draw_deflection
from ..description import describe
from ..diagrams import draw_diagram
from ..givens import Givens, Options
from ..lettering import as_symbol, spelled
from ..letters import directions_taken, draw_letters
from ..mechanism import describe_movement, draw_moved
from ..plane import LEFT, RIGHT, between
from ..scene import AT_REST, BOLD, HAIR, MEDIUM, SOLID, XY, Scene
from ..structure import draw_givens
from ..supports import draw_support
from ..view import View, roomy

_STEPS = 12


def draw_shape(sketch: DeflectedShape, options: Options) -> Scene:
    structure = sketch.structure
    if isinstance(structure.units, SymbolUnits):
        # With the least EI as 1, the caption gives no size.
        members = {name: replace(m, EI=m.EI / least_EI(structure)) for name, m in structure.members.items()}
        structure = replace(structure, members=members)
    return draw_deflection(Solution(structure), options)


def draw_action(sketch: CaseDiagram, options: Options) -> Scene:
    scene = draw_diagram(Solution(with_bars_bent(sketch.structure)), sketch.action, options)
    return replace(scene, title=sketch.caption)


def _curve(solution: Solution) -> list[tuple[float, float]]:
    """(x, deflection) along a level beam."""
    members = sorted(solution.structure.members.values(), key=lambda member: member.axis.start[0])
    places = ((member, member.axis.reach * i / _STEPS) for member in members for i in range(_STEPS + 1))
    return [(member.axis.start[0] + at, solution.deflection(member.name, at)[1]) for member, at in places]


def draw_case(sketch: LoadCase, options: Options) -> Scene:
    structure, curve = sketch.structure, _curve(Solution(sketch.structure))
    givens = Givens(structure, replace(options, hidden=("dimensions",), variables=(), stiffness="none"))
    level, gain = next(iter(structure.nodes.values()))[1], 22 / (max(abs(v) for _, v in curve) or 1)

    def draw(view: View) -> Canvas:
        return draw_givens(givens, view, dashed=[[view.point((x, level + gain * v / view.scale)) for x, v in curve]])

    words = describe(Givens(structure, replace(givens.options, hidden=())))
    return roomy(structure, draw).scene(sketch.caption, f"{words} A dashed line shows the deflected shape.")


def draw_tangent(sketch: Tangent, options: Options) -> Scene:
    structure, solution = sketch.structure, Solution(sketch.structure)
    curve, level = _curve(solution), next(iter(structure.nodes.values()))[1]

    def at(point: Point) -> tuple[float, float]:
        return structure.members[point.member].axis.start[0] + point.at, solution.deflection(point.member, point.at)[1]

    (origin, height), slope = at(sketch.touching), solution.deflection(sketch.touching.member, sketch.touching.at)[2]
    gaps = [(symbol, *at(point)) for symbol, point in sketch.deviations]
    ends = [(x, height + slope * (x - origin)) for x in sorted([origin, *(x for _, x, _ in gaps)])]
    heights = [0.0, *(v for _, v in (*curve, *ends))]
    gain = (95 if slope else 55) / (max(heights) - min(heights) or 1)

    def draw(view: View) -> Canvas:
        def point(x: float, v: float) -> XY:
            return view.point((x, level + gain * v / view.scale))

        canvas, taken = Canvas(), directions_taken(view)
        canvas.lines(AT_REST, *(view.path(member) for member in structure.members.values()))
        moved = {node: point(place[0], solution.displacement(node)[1]) for node, place in structure.nodes.items()}
        moved |= {name: point(*at(own)) for name, own in structure.points.items()}
        for support in structure.supports.values():
            taken[support.node] += draw_support(canvas, view, support, moved[support.node]).values()
        canvas.lines(BOLD, [point(x, v) for x, v in curve])
        canvas.lines(MEDIUM, [point(*ends[0]), point(*ends[-1])])
        for place in moved.values():
            canvas.disc(SOLID, place, 2.2)
        arrows = [(symbol, point(x, height + slope * (x - origin)), point(x, v)) for symbol, x, v in gaps]
        for _, start, tip in arrows:
            if abs(start[1] - tip[1]) > 1:
                canvas.arrows(HAIR, [start, tip], head=7)
        draw_letters(canvas, view, taken, moved=moved)
        for symbol, start, tip in arrows:
            text, middle = as_symbol(symbol), between(start, tip)
            sides = (RIGHT, LEFT) if start[0] > view.middle[0] else (LEFT, RIGHT)
            places = [beside(between(start, tip, s), side, 5, text) for s in (0.5, 0.3, 0.15) for side in sides]
            canvas.label(text, [*places, *around(middle, sides[0], (10, 18), text)], middle)
        return canvas

    sides = (
        f"{spelled(symbol)} is {'upward' if v > height + slope * (x - origin) else 'downward'}" for symbol, x, v in gaps
    )
    return roomy(structure, draw).scene(
        sketch.caption, f"{sketch.caption}. From the tangent to the curve, {listed(sides)}."
    )


def draw_movement(sketch: VirtualMovement, options: Options) -> Scene:
    most = max(abs(complex(*move)) for move in sketch.movement.values()) or 1.0
    movement = {node: tuple(part / most for part in move) for node, move in sketch.movement.items()}
    canvas = roomy(sketch.structure, partial(draw_moved, movement))
    return canvas.scene(sketch.caption, describe_movement(movement, options.decimal_mark))
