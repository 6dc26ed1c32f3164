"""A free-body diagram: part of a structure, with arrows in place of its supports and of what was cut away."""

from dataclasses import replace
from itertools import pairwise

from ..solver.methods.sketches import Arrow, FreeBody, Joint
from .canvas import Canvas, Later
from .cut_faces import draw_face, letter_face
from .cutting import cut_out
from .dimensions import draw_dimensions, draw_distance
from .free_body_givens import FreeBodyGivens, nearest_node
from .givens import Givens, Options
from .joint import draw_joint
from .lettering import as_symbol
from .letters import directions_taken, draw_letters
from .members import draw_members, draw_pins
from .plane import left_of, reverse
from .point_loads import draw_actions
from .scene import Pen, Scene
from .spread_loads import draw_bands, label_bands
from .view import View, least_crowded

# In pixels: a stub, the smallest body, and the narrowest dimension that is worth enlarging a body for.
_STUB, _SHORTEST, _NARROWEST = 22.0, 96.0, 52.0
_WIDEST = 530.0
_FAR_JOINT = Pen(0.9, "#444", "#fff")


def _scale(givens: FreeBodyGivens, view: View, whole: View) -> float:
    """The whole structure's, less room for the arrows at the ends. A piece grows only until its values have room."""
    body = givens.body
    if all(name in body.unlettered for name in body.structure.members):
        return whole.scale
    size = body.structure.size
    if bars := [face.member.axis.reach for face in body.faces if face.is_inside_bar]:
        return min(max(whole.scale, 120 / min(bars)), 300 / (size + max(bars) / 2))
    gaps = [high - low for (low, _), (high, _) in pairwise(givens.stations(0))]
    wanted = max(whole.scale, _SHORTEST / size, min(_NARROWEST / min(gaps, default=size), 220 / size))
    sideways = [arrow for arrow in givens.sketch.arrows if arrow.direction and abs(arrow.direction[0]) > 0.5]
    ends = len({arrow.place for arrow in sideways} | {face.place for face in body.faces})
    return min(view.fit * (1.0, 0.88, 0.78)[min(ends, 2)], wanted)


def _draw(givens: FreeBodyGivens, view: View) -> Canvas:
    body, canvas, taken = givens.body, Canvas(), directions_taken(view)
    draw_members(canvas, view)
    draw_pins(canvas, view, givens.on_faces)
    # The arrows on a sloping face reach above the member.
    is_tilted = any(all(face.outward) and not face.member.is_bar for face in body.faces)
    bands = draw_bands(canvas, view, givens, {}, 30.0 if is_tilted else 8.0)
    on_faces: list[Later] = []
    for face in body.faces:
        on_faces += draw_face(canvas, view, face, givens.on_faces[face.node], givens.options.decimal_mark)
        outward = view.direction(face.outward)
        taken[face.node] += [outward, left_of(outward), reverse(left_of(outward))]
    far = {name: view.point(place) for name, place in givens.far_joints().items()}
    for name, point in far.items():
        canvas.disc(_FAR_JOINT, point, 2.8)
        taken[name] = [reverse(view.direction(face.outward)) for face in body.faces if face.beyond == name]
    later = draw_actions(canvas, view, givens, taken, {})
    marks = [view.point(places[0]) for _, places in givens.stations(0)] if view.is_level else []
    lettered = {f.node for f in body.faces if f.node not in body.unlettered and letter_face(canvas, view, f)}
    draw_letters(canvas, view, taken, marks, far, unlettered=body.unlettered | lettered)
    for place_label in later:
        place_label()
    label_bands(canvas, givens, bands)
    for place_label in on_faces:
        place_label()
    if not view.in_space:
        draw_dimensions(canvas, view, givens)
    if givens.sketch.variable:
        symbol, origin, cut = givens.sketch.variable
        draw_distance(canvas, view, as_symbol(symbol), view.point(origin), view.point(cut))
    return canvas


def _lone_pin(sketch: FreeBody) -> Joint:
    structure = sketch.structure
    node = nearest_node(structure, sketch.arrows[0].place)
    loads = [
        Arrow("", action.place, action.direction, value=action.size)
        for action in Givens(replace(structure, loads=sketch.loads), Options()).actions
    ]
    return Joint(sketch.caption, structure, node, (*sketch.arrows, *loads))


def draw_free_body(sketch: FreeBody, options: Options) -> Scene:
    if not sketch.kept:
        return draw_joint(_lone_pin(sketch), options)
    whole = View(sketch.structure)

    def with_stubs_for(scale: float) -> tuple[FreeBodyGivens, View]:
        givens = FreeBodyGivens(sketch, cut_out(sketch, _STUB / scale), options)
        return givens, View(givens.structure, depth=options.depth, axes=whole.axes)

    givens, view = with_stubs_for(whole.scale)
    scale = _scale(givens, view, whole)
    if scale != whole.scale and any(givens.structure.nodes[face.node] != face.place for face in givens.body.faces):
        givens, view = with_stubs_for(scale)
    canvas = least_crowded(lambda zoom: _draw(givens, view.at_scale(zoom * scale)), _WIDEST)
    return canvas.scene(sketch.caption, givens.describe())
