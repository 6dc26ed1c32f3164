"""N, V and M diagrams and the deflected shape, drawn on the structure's outline."""

import math
from functools import partial
from itertools import groupby

import numpy as np

from ..notation.conventions import ACTION_KINDS
from ..notation.numbers import listed, pretty
from ..notation.units import FORCE, LENGTH, MOMENT
from ..solver.model import Member
from ..solver.solution import Solution
from .canvas import Canvas, around, beside
from .givens import Options
from .legend import draw_notes
from .plane import along, between, heading, left_of, reverse
from .scene import BOLD, MEDIUM, WHITE, XY, Pen, Scene
from .structure import draw_letters, roomy
from .supports import draw_support
from .view import View

_TITLES = {"N": "Axial force", "V": "Shear force", "M": "Bending moment"}
_TINT = Pen(0, "none", "#e2e2e2")
_GHOST = Pen(1.2, "#777", dash=(5, 4))


def _taken(view: View) -> dict[str, list[XY]]:
    return {node: view.members_leaving(node) for node in view.structure.nodes}


def _outline(canvas: Canvas, view: View, pen: Pen) -> None:
    canvas.lines(pen, *(view.path(member) for member in view.structure.members.values()))


def _landmarks(solution: Solution, member: Member, action: str) -> list[tuple[float, float]]:
    """The values worth printing: at the ends, at loads and at peaks. A level stretch gets one, at its middle."""
    diagram = solution.diagram(member.name, action)
    marks = diagram.landmarks()
    if member.is_curved:
        # The pieces of a curve also meet where nothing happens.
        kept = [
            m
            for a, m, b in zip(marks, marks[1:], marks[2:], strict=False)
            if a[0] == m[0] != b[0] and diagram.differ(a[1], m[1])
        ]
        values = [mark for _, group in groupby(marks, key=lambda m: pretty(m[1], 7)) for mark in list(group)[:1]]
        kept += [
            m for a, m, b in zip(values, values[1:], values[2:], strict=False) if (m[1] - a[1]) * (m[1] - b[1]) > 0
        ]
        marks = sorted({marks[0], *kept, marks[-1]})
    runs = (list(group) for _, group in groupby(marks, key=lambda mark: pretty(mark[1], 7)))
    return [((run[0][0] + run[-1][0]) / 2, run[0][1]) for run in runs if run[0][1]]


def _ordinate(view: View, member: Member, position: float, height: float) -> XY:
    """A positive height is on the left of someone walking along the member."""
    return along(view.point(member.axis.point(position)), view.direction(member.axis.tangent(position)), 0, height)


def _draw_diagram(solution: Solution, action: str, options: Options, view: View) -> Canvas:
    structure, canvas, conventions = solution.structure, Canvas(), options.conventions
    sign = conventions.sign(ACTION_KINDS[action])
    side = -conventions.sign("moment_side") if action == "M" else sign
    scale = side * (62 if view.is_level else 40) / (solution.largest(action) or 1)
    beams = [member for member in structure.members.values() if not member.is_bar]
    edges = []
    for member in beams:
        diagram = solution.diagram(member.name, action)
        edge = [
            _ordinate(view, member, member.axis.position(t), scale * diagram.value(piece, t))
            for piece in diagram.pieces
            for t in np.linspace(piece.start, piece.end, 17 if any(piece.coefficients[2:]) else 2).tolist()
        ]
        path = view.path(member)
        canvas.lines(_TINT, [*edge, *reversed(path)])
        canvas.reserve([*edge, *reversed(path)])
        edges.append([path[0], *edge, path[-1]])
    canvas.lines(MEDIUM, *edges)
    _outline(canvas, view, BOLD)
    printed: list[tuple[XY, str]] = []
    marks = [(member, *mark) for member in beams for mark in _landmarks(solution, member, action)]
    for member, position, value in sorted(marks, key=lambda mark: -abs(mark[2])):
        text, tip = pretty(sign * value, 4, options.decimal_mark), _ordinate(view, member, position, scale * value)
        if not any(text == other and math.dist(tip, point) < 2 for point, other in printed):
            printed.append((tip, text))
            outward = heading(
                _ordinate(view, member, position, 0), _ordinate(view, member, position, math.copysign(1, scale * value))
            )
            canvas.label(text, around(tip, outward, (4, 9), text, 14), tip, 14)
    for bar in (member for member in structure.members.values() if member.is_bar and action == "N"):
        text = pretty(
            sign * solution.diagram(bar.name, "N").pieces[0].value(0)
            if any(v for _, v in solution.diagram(bar.name, "N").landmarks())
            else 0,
            4,
            options.decimal_mark,
        )
        a, b = view.path(bar)
        normal = left_of(heading(a, b))
        sides = sorted((normal, reverse(normal)), key=lambda way: -math.dist(along(between(a, b), way, 1), view.middle))
        places = (
            beside(between(a, b, share), way, gap, text, 14)
            for gap in (3, 7, 11)
            for share in (0.5, 0.4, 0.6, 0.3, 0.7)
            for way in sides
        )
        canvas.label(text, places, between(a, b), 14)
    draw_letters(canvas, view, _taken(view))
    draw_notes(canvas, [_caption(solution, action, options, view.is_level)])
    return canvas


def _caption(solution: Solution, action: str, options: Options, is_level: bool) -> str:
    unit = solution.structure.units.of(MOMENT if action == "M" else FORCE).symbol
    conventions = options.conventions
    positive = f"{getattr(conventions, ACTION_KINDS[action])} positive"
    if action == "M":
        members = [member for member in solution.structure.members.values() if not member.is_bar]
        if not (is_level and all(member.axis.start[0] < member.axis.end[0] for member in members)):
            hand = "right" if conventions.sign("moment") > 0 else "left"
            positive = f"positive with tension on the {hand}, walking from a member's first end"
        positive = f"drawn on the {conventions.moment_side} side; {positive}"
    return f"{_TITLES[action]} in {unit}, {positive}."


def draw_diagram(solution: Solution, action: str, options: Options) -> Scene:
    canvas = roomy(solution.structure, partial(_draw_diagram, solution, action, options))
    sign, sentences = options.conventions.sign(ACTION_KINDS[action]), [_caption(solution, action, options, False)]
    for member in solution.structure.members.values():
        marks = (
            dict.fromkeys(
                f"{pretty(sign * v)} at {pretty(s)}" for s, v in solution.diagram(member.name, action).landmarks()
            )
            if not solution.structure.in_space
            else []
        )
        sentences += [f"{member.name}, by distance from {member.ends[0]}: {listed(marks)}."] if marks else []
    return canvas.scene(f"{_TITLES[action]} diagram", " ".join(sentences))


def draw_deflection(solution: Solution, options: Options) -> Scene:
    structure = solution.structure
    count = 3 if structure.in_space else 2
    tracks = []
    for member in structure.members.values():
        axis = member.axis
        if member.is_bar:
            tracks.append([(structure.nodes[node], solution.displacement(node)[:count]) for node in member.ends])
        else:
            positions = [axis.position(t) for t in np.linspace(0, axis.parameter(axis.reach), 25).tolist()]
            tracks.append([(axis.point(s), solution.deflection(member.name, s)[:2]) for s in positions])
    greatest = max(math.hypot(*move) for track in tracks for _, move in track)
    size = structure.units.of(LENGTH).show(greatest, options.decimal_mark, 2)
    caption = f"Deflected shape, not to scale. The largest movement is about {size}." if greatest else "Nothing moves."

    def draw(view: View) -> Canvas:
        canvas, gain = Canvas(), 28 / view.scale / (greatest or 1)
        _outline(canvas, view, _GHOST)
        taken = _taken(view)
        for support in structure.supports.values():
            taken[support.node] += draw_support(canvas, view, support).values()
        paths = [
            [view.point(tuple(p + gain * u for p, u in zip(*pair, strict=True))) for pair in track] for track in tracks
        ]
        canvas.lines(BOLD, *paths)
        for member, path in zip(structure.members.values(), paths, strict=True):
            for node, point in zip(member.ends, (path[0], path[-1]), strict=True):
                if structure.is_pinned(member, node):
                    canvas.disc(WHITE, point, 2.6)
        draw_letters(canvas, view, taken)
        draw_notes(canvas, [caption])
        return canvas

    return roomy(structure, draw).scene("Deflected shape", caption)


def draw_results(solution: Solution, options: Options) -> dict[str, Scene]:
    """By name: N, V and M (a truss has only N), and deflection."""
    bends = any(not member.is_bar for member in solution.structure.members.values())
    scenes = {action: draw_diagram(solution, action, options) for action in ("NVM" if bends else "N")}
    return scenes | {"deflection": draw_deflection(solution, options)}
