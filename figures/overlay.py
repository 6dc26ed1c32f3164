"""A structure's figure with members picked out and dashed lines over it."""

from dataclasses import replace
from itertools import pairwise

from ..notation.numbers import listed
from ..solver.methods.sketches import Overlay
from .boxes import box_of, clip
from .canvas import Canvas
from .description import describe
from .givens import Givens, Options
from .legend import draw_notes
from .notes import coordinates, notes_of
from .plane import between
from .scene import XY, Box, Scene
from .structure import draw_givens
from .view import View, least_crowded

# The structure shrinks to make room for lines that reach beyond it, but no further than this.
_LEAST_ZOOM = 0.7
_WIDTH, _HEIGHT, _REACH = 400.0, 340.0, 260.0


def _clipped(path: list[XY], box: Box) -> list[list[XY]]:
    """The parts inside the box. Each is one polyline, so that its dashes run on round the corners."""
    parts: list[list[XY]] = []
    joined = False
    for a, b in pairwise(path):
        if shares := clip(a, b, box):
            if not joined:
                parts.append([between(a, b, shares[0])])
            parts[-1].append(between(a, b, shares[1]))
        joined = shares is not None and shares[1] == 1
    return parts


def _describe(sketch: Overlay, givens: Givens) -> str:
    sentences = [f"Drawn in solid black: {listed(sketch.marked)}."] if sketch.marked else []
    for line in (line for line in sketch.lines if line):
        first, middle, last = (
            givens.letter_at(p) or coordinates(givens, p) for p in (line[0], line[len(line) // 2], line[-1])
        )
        sentences.append(f"A dashed line runs from {first} {f'through {middle} ' * (len(line) > 2)}to {last}.")
    return " ".join([*sentences, describe(givens)])


def draw_overlay(sketch: Overlay, options: Options) -> Scene:
    structure = sketch.structure
    givens = Givens(structure, replace(options, variables=(), stiffness="none"))
    plain = View(structure, depth=options.depth)
    places = (*structure.nodes.values(), *(place for line in sketch.lines for place in line))
    left, top, right, bottom = box_of([map(plain.point, places)])
    shrink = max(_LEAST_ZOOM, 1 / max(1, (right - left) / _WIDTH, (bottom - top) / _HEIGHT))

    def draw(zoom: float) -> Canvas:
        view = plain.at_scale(zoom * shrink * plain.fit)
        window = box_of([map(view.node, structure.nodes)], _REACH * zoom)
        dashed = [part for line in sketch.lines for part in _clipped([view.point(place) for place in line], window)]
        canvas = draw_givens(givens, view, sketch.marked, dashed)
        if structure.in_space:
            # With no dimensions, only the notes say where the joints are.
            draw_notes(canvas, notes_of(givens))
        return canvas

    return least_crowded(draw).scene(sketch.caption, _describe(sketch, givens))
