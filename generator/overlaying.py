"""The figures of a diagram part: the structure that stands over its axis, and an answer laid over its key."""

from contextlib import suppress
from dataclasses import replace

from ..figures.compared import Comparison, draw_bare, draw_compared
from ..figures.givens import Options
from ..figures.scene import XY, Scene
from ..notation import prose
from ..notation.documents import entry_of
from ..notation.errors import Unreadable
from ..notation.numbers import pretty
from ..solver.diagram import Piece
from ..solver.reading import MODEL_KEYS, read_structure
from .parts.base import Axis
from .parts.diagram_features import Truth, through
from .parts.diagram_key import DiagramKey
from .parts.diagram_lines import moved
from .parts.drawing import CURVED_DOWN, CURVED_UP, Stretch
from .variant import Variant

_STEPS = 20


def structure_over(variant: Variant, axis: Axis) -> tuple[Scene, float]:
    """It shows no more than the question's own figure does. With it comes its scale."""
    structure = read_structure(entry_of({k: v for k, v in (variant.model or {}).items() if k in MODEL_KEYS}))
    options = Options(decimal_mark=variant.decimal_mark, hidden=("dimensions",))
    return draw_bare(structure if axis.shows_loads else replace(structure, loads=()), options)


def _as_piece(truth: Truth, stretch: Stretch, left: float, right: float) -> Piece:
    """A student says only which way a curve bends. One that bends the right way is given the true curvature."""
    start, end, bulge = stretch.start, stretch.end, 0.0
    if stretch.shape in (CURVED_UP, CURVED_DOWN):
        own = next((p for p in truth.pieces if p.start - truth.margin <= start and end <= p.end + truth.margin), None)
        if own and stretch.shape in truth.shapes(own, start, end):
            return through(moved(own, start, end, start), left, right)
        way = 1 if (stretch.shape == CURVED_UP) != truth.axis.positive_is_down else -1
        bulge = way * max(abs(right - left) / 5, 0.08 * truth.largest)
    return through(Piece(start, end, (0.0, 0.0, -4 * bulge / (end - start) ** 2)), left, right)


def overlay(variant: Variant, part: str, typed: str) -> Scene | None:
    """None unless the part is a diagram. It shows the key, so it is for when the solution may be seen."""
    key = next(own.key for own in variant.parts if own.id == part)
    if not isinstance(key, DiagramKey):
        return None
    truth, axis, mark = key.truth, key.truth.axis, variant.decimal_mark

    def point(x: float, value: float) -> XY:
        return axis.origin[0] + x, -value if axis.positive_is_down else value

    def traced(piece: Piece) -> list[XY]:
        steps = _STEPS if any(piece.coefficients[2:]) else 1
        places = (piece.start + (piece.end - piece.start) * step / steps for step in range(steps + 1))
        return [point(x, piece.value(x)) for x in places]

    paths: list[list[XY]] = []
    description = f"The right diagram: {prose.to_plain(key.shown(mark))}."
    with suppress(Unreadable):
        reading, reached = key.read(typed, mark), None
        for stretch in reading.values[0].stretches:
            if stretch.left is not None and stretch.right is not None:
                joins = reached is not None and abs(stretch.start - reached) <= truth.margin
                paths.append(
                    (paths.pop() if joins else []) + traced(_as_piece(truth, stretch, stretch.left, stretch.right))
                )
                reached = stretch.end
        description += f" Yours: {prose.to_plain(reading.shown)}."
    values: dict[XY, str] = {}
    stretches = key.drawing.stretches
    # One label serves for a level stretch, and for whatever runs on from it.
    level = {(x, pretty(s.left or 0)) for s in stretches if s.left == s.right for x in (s.start, s.end)}
    for stretch in stretches:
        ends = [(stretch.start, stretch.left), (stretch.end, stretch.right)]
        for x, value in [((stretch.start + stretch.end) / 2, stretch.left)] if stretch.left == stretch.right else ends:
            values |= (
                {point(x, float(f"{value:.6g}")): pretty(value, 4, mark)}
                if value and (x, pretty(value)) not in level
                else {}
            )
    caption = [
        f"The right diagram is shaded{f', in {axis.unit}' if axis.unit else ''}.",
        *["Yours is dashed."] * bool(paths),
    ]
    breaks = [axis.origin[0] + piece.start for piece in truth.pieces[1:]]
    right = [place for piece in truth.pieces for place in traced(piece)]
    return draw_compared(
        *structure_over(variant, axis), Comparison(right, list(values.items()), breaks, paths, caption, description)
    )
