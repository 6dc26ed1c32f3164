"""A beam with one restraint released, and the way that it is moved there, for Müller-Breslau's principle."""

from dataclasses import replace
from functools import partial

from ...solver.methods.influence.sketches import ReleaseSketch
from ..canvas import Canvas
from ..givens import Options
from ..letters import directions_taken, draw_letters
from ..members import HALF_DEPTH, PIN_RADIUS, draw_members, draw_pins
from ..plane import UP, along
from ..scene import BOLD, MEDIUM, WHITE, XY, Pen, Scene
from ..supports import draw_support
from ..view import View, least_crowded

_WIDTH = 370.0
_GAP = Pen(0, "none", "#fff")


def _draw_slide(canvas: Canvas, point: XY, sign: int) -> None:
    """Two faces that stay parallel, each with an arrow above it."""
    x, y = point
    canvas.lines(_GAP, [(x - 3, y - 6), (x + 3, y - 6), (x + 3, y + 6), (x - 3, y + 6)])
    canvas.lines(BOLD, *([(x + side, y - 9), (x + side, y + 9)] for side in (-3, 3)))
    for side in (-1, 1):
        canvas.arrows(MEDIUM, [(x + 9 * side, y - 10), (x + 9 * side, y - 36)][:: side * sign], head=8)


def _draw_movement(canvas: Canvas, point: XY, function: str, sign: int) -> None:
    if function == "Ry":
        canvas.arrows(BOLD, [along(point, UP, HALF_DEPTH), along(point, UP, 38)], head=9)
    elif function == "Rm":
        canvas.turning_arrow(point, 22, 90, 110 * sign, MEDIUM)
    elif function == "V":
        _draw_slide(canvas, point, sign)
    else:
        canvas.disc(WHITE, point, PIN_RADIUS)
        for side in (-1, 1):
            canvas.turning_arrow(along(point, (side, 0.0), 4), 18, 90 - 90 * side, -110 * side * sign, MEDIUM)


def _draw(sketch: ReleaseSketch, zoom: float) -> Canvas:
    deck, effect, canvas = sketch.deck, sketch.effect, Canvas()
    supports = dict(deck.structure.supports)
    if effect.function in ("Ry", "Rm"):
        support = supports.pop(effect.subject)
        if support.type == "fixed":
            kept = (
                replace(support, type="pin") if effect.function == "Rm" else replace(support, type="guide", angle=0.0)
            )
            supports[effect.subject] = kept
    structure = replace(deck.structure, supports=supports, loads=())
    xs, ys = zip(*structure.nodes.values(), strict=True)
    view = View(structure).at_scale(zoom * _WIDTH / (max(xs) - min(xs)))
    taken = directions_taken(view)
    draw_members(canvas, view, ())
    for support in supports.values():
        taken[support.node] += draw_support(canvas, view, support).values()
    draw_pins(canvas, view)
    _draw_movement(canvas, view.point((sketch.x, ys[0])), effect.function, sketch.sign)
    draw_letters(canvas, view, taken, [view.node(name) for name in taken])
    return canvas


def draw_release(sketch: ReleaseSketch, options: Options) -> Scene:
    effect, is_usual = sketch.effect, sketch.sign > 0
    turns = ("clockwise", "anticlockwise")
    description = {
        "Ry": f"Nothing holds the beam up at {effect.subject}, and it is pushed up there.",
        "Rm": f"The beam has a pin at {effect.subject}, and is turned {turns[is_usual]} there.",
        "V": f"The beam is cut at the section. The {'right' if is_usual else 'left'} face rises and the other falls.",
        "M": f"The beam has a hinge at the section. The part on its left is turned {turns[is_usual]}, and the other "
        f"{turns[not is_usual]}.",
    }[effect.function]
    return least_crowded(partial(_draw, sketch), 480).scene(f"The released beam, for {sketch.words}", description)
