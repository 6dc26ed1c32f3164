"""One way in which an unstable structure can move, over a ghost of the structure at rest."""

import math
from collections.abc import Mapping
from functools import partial

from ..notation.numbers import listed
from ..solver.geometry import Vector
from ..solver.kernel import Analysis
from ..solver.methods.sketches import Mechanism
from ..solver.model import Member, Structure
from .canvas import Canvas
from .givens import Options
from .letters import directions_taken, draw_letters
from .named_arrows import way_in_words
from .plane import heading
from .scene import SOLID, WHITE, XY, Pen, Scene
from .supports import draw_support
from .view import View, roomy

_AT_REST, _MOVED = Pen(1.3, dash=(5, 3)), Pen(2.8)
# A small movement is exaggerated along tangents, so a member that turns by this many radians grows by 2%.
_GREATEST_TURN = 0.2
_GREATEST_MOVE = 30.0


def _gain(view: View, movement: Mapping[str, Vector]) -> float:
    members = view.structure.members.values()
    turn = max(math.dist(*(movement[end] for end in m.ends)) / math.dist(m.axis.start, m.axis.end) for m in members)
    return 1 / max(view.scale / _GREATEST_MOVE, turn / _GREATEST_TURN)


def _carried(view: View, member: Member, joints: Mapping[str, XY]) -> list[XY]:
    """The member's own shape, turned and shifted to lie between its moved ends."""
    if not member.is_curved:
        return [joints[end] for end in member.ends]
    path = [complex(*point) for point in view.path(member)]
    start, end = (complex(*joints[node]) for node in member.ends)
    moved = (start + (point - path[0]) * (end - start) / (path[-1] - path[0]) for point in path)
    return [(point.real, point.imag) for point in moved]


def draw_moved(movement: Mapping[str, Vector], view: View) -> Canvas:
    structure, canvas, taken = view.structure, Canvas(), directions_taken(view)
    canvas.lines(_AT_REST, *(view.path(member) for member in structure.members.values()))
    canvas.fade()
    gain = _gain(view, movement)
    joints = {
        node: view.point(tuple(p + gain * u for p, u in zip(place, movement[node], strict=True)))
        for node, place in structure.nodes.items()
    }
    for support in structure.supports.values():
        # A support travels with its joint, which would otherwise seem to have come off it.
        taken[support.node] += draw_support(canvas, view, support, joints[support.node]).values()
    canvas.lines(_MOVED, *(_carried(view, member, joints) for member in structure.members.values()))
    for node, point in joints.items():
        if any(structure.is_pinned(member, node) for member in structure.members_at(node)):
            canvas.disc(WHITE, point, 3.6)
        else:
            canvas.disc(SOLID, point, 2.6 if view.is_level else 1.4)
        if any(movement[node]):
            taken[node].append(heading(point, view.node(node)))
    draw_letters(canvas, view, taken, moved=joints, unlettered=structure.points)
    return canvas


def describe_movement(movement: Mapping[str, Vector], decimal_mark: str) -> str:
    moving = [f"{node} moves {way_in_words(move, decimal_mark)}." for node, move in movement.items() if any(move)]
    still = [node for node, move in movement.items() if not any(move)]
    opening = "The structure is dashed where it starts, and solid after a small movement that strains no member."
    return " ".join(
        [opening, *moving, *([f"{listed(still)} {'stay' if still[1:] else 'stays'} in place."] * bool(still))]
    )


def _movement(structure: Structure) -> dict[str, Vector]:
    """A stable structure is drawn where it stands."""
    return Analysis(structure).movement() or {node: (0.0,) * len(place) for node, place in structure.nodes.items()}


def draw_mechanism(sketch: Mechanism, options: Options) -> Scene:
    movement = _movement(sketch.structure)
    canvas = roomy(sketch.structure, partial(draw_moved, movement))
    return canvas.scene(sketch.caption, describe_movement(movement, options.decimal_mark))
