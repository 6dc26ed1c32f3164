"""The figure of a question that gives a shear diagram in place of the loads: the bare beam, over its diagram."""

from dataclasses import replace
from functools import partial
from itertools import pairwise

from ..notation.numbers import rounded
from ..notation.units import FORCE, LENGTH
from ..solver.diagram import Piece
from ..solver.geometry import Vector
from ..solver.solution import Solution
from .canvas import Canvas
from .description import describe
from .diagrams import diagram_on
from .givens import Givens, Options
from .legend import draw_legend, draw_notes
from .notes import notes_of
from .plane import DOWN, along
from .scene import DOTTED, Lines, Scene
from .structure import draw_givens
from .view import View, roomy


class _BareBeam(Givens):
    """It is never given the loads, so it cannot show them. Each break in the diagram is dimensioned instead."""

    def __init__(self, solution: Solution, options: Options) -> None:
        structure = solution.structure
        super().__init__(replace(structure, loads=()), options)
        # The diagram's pieces, from left to right, with x coordinates for their ends.
        self.pieces: list[Piece] = []
        for member in sorted(structure.members.values(), key=lambda member: member.axis.start[0]):
            x = member.axis.start[0]
            pieces = solution.diagram(member.name, "V").pieces
            self.pieces += [replace(piece, start=x + piece.start, end=x + piece.end) for piece in pieces]
        self.level = next(iter(structure.nodes.values()))[1]

    def measured(self, axis: int) -> list[Vector]:
        return [*super().measured(axis), *((piece.start, self.level) for piece in self.pieces)]


def _paste(canvas: Canvas, scene: Scene, drop: float) -> None:
    for shape in scene.shapes:
        if isinstance(shape, Lines):
            canvas.lines(shape.pen, *([along(point, DOWN, drop) for point in path] for path in shape.paths))
        else:
            canvas.disc(shape.pen, along(shape.centre, DOWN, drop), shape.radius)
    for label in scene.labels:
        canvas.write(label.text, along(label.centre, DOWN, drop), label.size, label.italic, label.flush_left)


def _draw(solution: Solution, givens: _BareBeam, view: View) -> Canvas:
    canvas, diagram = draw_givens(givens, view), diagram_on(view, solution, "V", givens.options)
    top = canvas.extent[3]
    drop = top + 14 - diagram.extent[1]
    _paste(canvas, diagram.scene("", ""), drop)
    canvas.crowded += diagram.crowded
    for _, places in givens.stations(0):
        x, y = view.point(places[0])
        # A guide runs down from each dimension until it meets something.
        runs = canvas.clear_runs((x, top + 4), (x, y + drop))
        canvas.lines(DOTTED, *(run for run in runs[:1] if run[1][1] - run[0][1] > 8))
    draw_legend(canvas, view, givens.options)
    draw_notes(canvas, notes_of(givens))
    return canvas


def _describe(givens: _BareBeam) -> str:
    options, units = givens.options, givens.structure.units
    largest = max(abs(piece.value(x)) for piece in givens.pieces for x in (piece.start, piece.end))

    def value(piece: Piece, x: float) -> str:
        shear = piece.value(x) * options.conventions.sign("shear")
        return units.of(FORCE).show(rounded(shear, 10) if abs(shear) > 1e-9 * largest else 0, options.decimal_mark, 4)

    def place(x: float) -> str:
        return givens.letter_at((x, givens.level)) or f"x = {givens.amount(x, LENGTH)}"

    sentences = [f"Under the beam is its shear force diagram, with {options.conventions.shear} shear positive."]
    for start, end in pairwise(x for x, _ in givens.stations(0)):
        piece = next(piece for piece in givens.pieces if piece.start < (start + end) / 2 < piece.end)
        first, last = value(piece, start), value(piece, end)
        shape = "a curve" if any(piece.coefficients[2:]) else "a straight line"
        course = (
            f"is level at {first}" if first == last and shape != "a curve" else f"is {shape} from {first} to {last}"
        )
        sentences.append(f"From {place(start)} to {place(end)} it {course}.")
    return " ".join([describe(givens), *sentences])


def draw_given_diagram(solution: Solution, options: Options) -> Scene:
    """The structure must be a level beam whose members run from left to right."""
    signs = tuple(action for action in "NVM" if action == "V" or action in options.signs)
    givens = _BareBeam(solution, replace(options, signs=signs))
    canvas = roomy(givens.structure, partial(_draw, solution, givens))
    return canvas.scene("The beam and its shear force diagram", _describe(givens))
