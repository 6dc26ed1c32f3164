"""N, V and M diagrams, drawn on the structure's outline."""

import math
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import chain, groupby

from ..notation.conventions import ACTION_KINDS
from ..notation.numbers import listed, pretty, rounded
from ..notation.units import FORCE, LENGTH, MOMENT
from ..solver.diagram import Diagram
from ..solver.model import Member, PointLoad
from ..solver.solution import Solution
from .bar_forces import draw_bar_forces
from .canvas import Canvas, around, off_line
from .deflection import draw_deflection
from .givens import Options
from .legend import draw_notes
from .letters import directions_taken, draw_letters
from .plane import along, between, heading, left_of, reverse
from .scene import BOLD, MEDIUM, SOLID, TINT, WHITE, XY, Scene
from .spatial import BoxIndex, is_written
from .view import View, roomy

_TITLES = {"N": "Axial force", "V": "Shear force", "M": "Bending moment"}
_SIZE = 14.0

# A position along a member, and the solver's value there.
Mark = tuple[float, float]


@dataclass(frozen=True)
class _Plot:
    """One of N, V and M, as a course shows it."""

    solution: Solution
    action: str
    options: Options
    # Whether a legend under the diagram draws the positive direction.
    has_legend: bool = False

    @cached_property
    def landmarks(self) -> dict[str, list[Mark]]:
        return {member.name: _landmarks(self, member) for member in self.members(bars=False)}

    @property
    def sign(self) -> int:
        return self.options.conventions.sign(ACTION_KINDS[self.action])

    def members(self, bars: bool) -> list[Member]:
        return [member for member in self.solution.structure.members.values() if member.is_bar == bars]

    def diagram(self, member: Member) -> Diagram:
        return self.solution.diagram(member.name, self.action)

    def text(self, value: float) -> str:
        # Without its noise, a value that ends in a half rounds the same way everywhere.
        return pretty(self.sign * rounded(value, 10), 4, self.options.decimal_mark)

    def in_bar(self, bar: Member) -> str:
        return self.text(self.diagram(bar).at(0)[1])

    def side(self, member: Member) -> int:
        """1 if the solver's positive values go on the left of someone walking along the member, and -1 if not."""
        if self.action == "M":
            return -self.options.conventions.sign("moment_side")
        # N and V do not depend on the way a member runs, so what is shown as positive is always on top.
        return -self.sign if member.axis.end[0] < member.axis.start[0] else self.sign


def _runs(marks: list[Mark]) -> list[list[Mark]]:
    """Neighbours with the same value, together."""
    return [list(run) for _, run in groupby(marks, key=lambda mark: pretty(mark[1], 7))]


def _landmarks(plot: _Plot, member: Member) -> list[Mark]:
    """The values at the ends, at loads and at peaks."""
    marks = list(dict.fromkeys(plot.diagram(member).landmarks()))
    # A slight peak beside a hinge would be read as a moment at the hinge.
    least, ends = 0.02 * plot.solution.largest(plot.action), (marks[0][0], marks[-1][0])
    marks = [mark for mark in marks if mark[0] in ends or not 0 < abs(mark[1]) < least or plot.action != "M"]
    if not member.is_curved:
        return marks
    # The pieces of a curve also meet where nothing happens.
    loads = plot.solution.structure.loads
    places = [load.at for load in loads if isinstance(load, PointLoad) and load.member == member.name]
    marks = [run[0] for run in _runs(marks)]
    slight = 0.005 * max(abs(value) for _, value in marks)
    inner = []
    for before, mark, after in zip(marks, marks[1:], marks[2:], strict=False):
        is_peak = (mark[1] - before[1]) * (mark[1] - after[1]) > 0
        # A ripple next to an end would only repeat the value there.
        ripple = any(end in (before, after) and abs(end[1] - mark[1]) < slight for end in (marks[0], marks[-1]))
        if (is_peak and not ripple) or any(math.isclose(mark[0], at) for at in places):
            inner.append(mark)
    return [marks[0], *inner, (member.axis.reach, marks[-1][1])]


def _ordinate(view: View, member: Member, position: float, height: float) -> XY:
    """A positive height is on the left of someone walking along the member."""
    return along(view.point(member.axis.point(position)), view.direction(member.axis.tangent(position)), 0, height)


def _edge(view: View, member: Member, diagram: Diagram, scale: float) -> list[XY]:
    edge, axis = [], member.axis
    start, end = view.point(axis.start), view.point(axis.end)
    normal, reach = left_of(heading(start, end)), axis.reach
    for piece in diagram.pieces:
        steps = 16 if member.is_curved or any(piece.coefficients[2:]) else 1
        for t in [piece.start + (piece.end - piece.start) * i / steps for i in range(steps + 1)]:
            height = scale * diagram.value(piece, t)
            if member.is_curved:
                edge.append(_ordinate(view, member, axis.position(t), height))
            else:
                edge.append(along(between(start, end, t / reach), normal, height))
    return edge


def _label_values(canvas: Canvas, view: View, plot: _Plot, scale: float) -> None:
    """The largest values choose their places first. A level stretch gets one label, at its middle."""
    marks = []
    for member in plot.members(bars=False):
        for run in (run for run in _runs(plot.landmarks[member.name]) if run[0][1]):
            (first, value), (last, _) = run[0], run[-1]
            marks.append((member, first, last, value))
            # On a curve, only a dot shows where a value belongs.
            if first == last and 0 < first < member.axis.reach * (1 - 1e-9):
                canvas.disc(SOLID, _ordinate(view, member, first, scale * plot.side(member) * value), 1.6)
    printed: BoxIndex[str] = BoxIndex()
    for member, first, last, value in sorted(marks, key=lambda m: (-abs(rounded(m[3], 10)), m[1] == m[2])):
        height, position = scale * plot.side(member) * value, (first + last) / 2
        text, tip = plot.text(value), _ordinate(view, member, position, height)
        # Along a level beam, a stretch's label serves for whatever goes on from its ends with the same value.
        ends = [_ordinate(view, member, end, height) for end in (first, last)] if view.is_level else [tip]
        is_repeat = any(is_written(printed, text, end, 2) for end in ends)
        for end in ends:
            printed.append((*end, *end, text))
        if is_repeat:
            continue
        normal = left_of(view.direction(member.axis.tangent(position)))
        outward = normal if height > 0 else reverse(normal)
        # At a step, the value moves over to its own side.
        before, after = plot.diagram(member).at(position)
        back = position > 0 and (position >= member.axis.reach * (1 - 1e-9) or abs(before - value) < abs(after - value))
        own = left_of(normal) if back else reverse(left_of(normal))
        over = [off_line(tip, outward, gap, text, _SIZE) for gap in (2.5, 5, 9)]
        aside = [off_line(place, own, 4.5, text, _SIZE) for place in over]
        places = aside + over if 0.01 < scale * abs(after - before) < 16 else over + aside
        for on_tint in (False, True):
            farther = around(tip, outward, (5, 9), text, _SIZE)
            if canvas.try_label(text, chain(places, farther), _SIZE, on_reserved=on_tint):
                break
        else:
            canvas.label(text, around(tip, outward, (14,), text, _SIZE), tip, _SIZE)


def _draw_bars(canvas: Canvas, view: View, plot: _Plot) -> None:
    bars = plot.members(bars=True)
    if plot.action == "N":
        draw_bar_forces(canvas, [view.path(bar) for bar in bars], [plot.in_bar(bar) for bar in bars], view.middle)
    else:
        for bar in bars:
            canvas.lines(MEDIUM, view.path(bar))


def _draw(plot: _Plot, view: View) -> Canvas:
    structure, canvas, beams = plot.solution.structure, Canvas(), plot.members(bars=False)
    largest = max((plot.diagram(member).largest() for member in beams), default=0)
    scale = (62 if view.is_level else 36) / (largest or 1)
    outlines = []
    for member in beams:
        edge, path = _edge(view, member, plot.diagram(member), scale * plot.side(member)), view.path(member)
        canvas.lines(TINT, [*edge, *reversed(path)])
        canvas.reserve([*edge, *reversed(path)])
        outlines.append([path[0], *edge, path[-1]])
    canvas.lines(MEDIUM, *outlines)
    canvas.lines(BOLD, *(view.path(member) for member in beams))
    _draw_bars(canvas, view, plot)
    for node in structure.nodes:
        if all(structure.is_pinned(member, node) for member in structure.members_at(node)):
            canvas.disc(WHITE, view.node(node), 2.8)
        elif view.is_level:
            canvas.disc(SOLID, view.node(node), 2.2)
    for name in structure.points:
        canvas.disc(SOLID, view.node(name), 2.2)
    _label_values(canvas, view, plot, scale)
    draw_letters(canvas, view, directions_taken(view), on_tint=True)
    draw_notes(canvas, [_caption(plot)])
    return canvas


def _caption(plot: _Plot) -> str:
    action, conventions = plot.action, plot.options.conventions
    if not plot.solution.largest(action):
        return f"{_TITLES[action]} is zero throughout."
    unit = plot.solution.structure.units.of(MOMENT if action == "M" else FORCE).symbol
    if plot.has_legend:
        return f"{_TITLES[action]} in {unit}; see +{action}."
    positive = f"{getattr(conventions, ACTION_KINDS[action])} positive"
    if action != "M":
        return f"{_TITLES[action]} in {unit}, {positive}."
    beams = plot.members(bars=False)
    if not all(member.axis.start[0] < member.axis.end[0] for member in beams):
        walks = listed(f"{member.ends[0]}\xa0to\xa0{member.ends[1]}" for member in beams)
        positive = f"positive with tension on the {'right' if plot.sign > 0 else 'left'}, going from {walks}"
    return f"{_TITLES[action]} in {unit}, drawn on the {conventions.moment_side} side; {positive}."


def _describe(plot: _Plot) -> str:
    sentences, mark = [_caption(plot)], plot.options.decimal_mark
    if not plot.solution.largest(plot.action):
        return sentences[0]
    length = plot.solution.structure.units.of(LENGTH)
    for member in plot.members(bars=False):
        marks = dict.fromkeys(f"{plot.text(v)} at {length.show(s, mark, 4)}" for s, v in plot.landmarks[member.name])
        how = "horizontal distance" if member.is_curved else "distance"
        sentences.append(f"{member.name}, by {how} from {member.ends[0]}: {'; '.join(marks)}.")
    if plot.action == "N":
        sentences += [f"{bar.name}: {plot.in_bar(bar)}." for bar in plot.members(bars=True)]
    return " ".join(sentences)


def diagram_on(view: View, solution: Solution, action: str, options: Options) -> Canvas:
    """A diagram at the scale of another drawing, whose legend follows it."""
    return _draw(_Plot(solution, action, options, action in options.signs), view)


def draw_diagram(solution: Solution, action: str, options: Options) -> Scene:
    """`action` is N, V or M."""
    plot = _Plot(solution, action, options)
    return roomy(solution.structure, partial(_draw, plot)).scene(f"{_TITLES[action]} diagram", _describe(plot))


def draw_results(solution: Solution, options: Options) -> dict[str, Scene]:
    """By name: N, V and M (a truss has only N), and deflection."""
    bends = any(not member.is_bar for member in solution.structure.members.values())
    scenes = {action: draw_diagram(solution, action, options) for action in ("NVM" if bends else "N")}
    return scenes | {"deflection": draw_deflection(solution, options)}
