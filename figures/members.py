"""Members, bars, hinges and the marks of lettered points."""

import math
from collections.abc import Collection
from itertools import combinations

from ..solver.model import Member, NodeLoad, Structure
from .canvas import Canvas
from .plane import along, dot, heading, left_of
from .scene import MEDIUM, SOLID, WHITE, XY, Pen
from .view import View

HALF_DEPTH = 4.0
PIN_RADIUS = 4.6
_BAR_PIN_RADIUS = 2.8
_BAR_EDGE, _BAR_FACE = Pen(4.6), Pen(2.6, "#d9d9d9")
_BEAM_EDGE, _BEAM_FACE = Pen(2 * HALF_DEPTH), Pen(2 * HALF_DEPTH - 2.4, "#d9d9d9")
_CENTRE_LINE = Pen(0.6, "#777", dash=(9, 2.5, 1.5, 2.5))


def is_ring(view: View, member: Member) -> bool:
    """Whether the member is drawn with its real depth."""
    return bool(view.depth) and member.is_curved


def half_depth_of(view: View, member: Member) -> float:
    return view.depth * view.scale / 2 + 0.6 if is_ring(view, member) else HALF_DEPTH


def half_depth(view: View, node: str) -> float:
    """How far the ink reaches from a node."""
    pin = PIN_RADIUS + 0.6 if has_pin(view.structure, node) else 0.0
    if not view.depth:
        return pin or HALF_DEPTH
    return max(pin, *(half_depth_of(view, member) for member in view.structure.members_at(node)))


def has_pin(structure: Structure, node: str) -> bool:
    """Whether one pin joins everything at the node. A lone beam end among bars is as good as pinned."""
    support, members = structure.supports.get(node), structure.members_at(node)
    beams = [member for member in members if not member.is_bar]
    if not beams or (support and support.type in ("fixed", "guide") and not structure.in_space):
        return not beams
    if len(beams) > 1 or len(members) == 1 or structure.is_pinned(beams[0], node):
        return all(structure.is_pinned(beam, node) for beam in beams)
    turned = any(isinstance(load, NodeLoad) and load.node == node and load.m for load in structure.loads)
    return not turned and not (support and support.kr)


def _pin_on_face(view: View, bar: Member, node: str) -> XY | None:
    """A bar that meets a beam running on through a joint is pinned to its face, square off the joint."""
    structure = view.structure
    beams = [member for member in structure.members_at(node) if not member.is_bar]
    if len(beams) != 2 or any(structure.is_pinned(beam, node) or beam.is_curved for beam in beams):
        return None
    # Moving one end of a stub, as on a free body, would turn it visibly from its true slope.
    if math.dist(*map(view.node, bar.ends)) < 8 * (HALF_DEPTH + _BAR_PIN_RADIUS):
        return None
    one, other = (view.leaving(beam, node) for beam in beams)
    side = dot(left_of(one), view.leaving(bar, node))
    if dot(one, other) > -0.98 or abs(side) < 0.1:
        return None
    return along(view.node(node), left_of(one), math.copysign(HALF_DEPTH + _BAR_PIN_RADIUS, side))


def _drawn_path(view: View, member: Member) -> list[XY]:
    if not member.is_bar:
        return view.path(member)
    return [_pin_on_face(view, member, node) or view.node(node) for node in member.ends]


def draw_bar(canvas: Canvas, path: list[XY]) -> None:
    canvas.lines(_BAR_EDGE, path)
    canvas.retrace(_BAR_FACE)


def _draw_ring(canvas: Canvas, view: View, member: Member, is_marked: bool) -> None:
    """The intrados and the extrados lie half the depth to either side of the axis."""
    axis, half = member.axis, view.depth * view.scale / 2
    last = axis.parameter(axis.reach)
    traced = (axis.trace(last * i / 24) for i in range(25))
    sections = [(view.point((float(x), float(y))), view.direction((float(u), float(v)))) for x, y, u, v in traced]
    one, other = ([along(centre, forward, 0, aside) for centre, forward in sections] for aside in (half, -half))
    canvas.lines(Pen(1.2, fill="#999" if is_marked else "#ececec"), [*one, *reversed(other)])
    canvas.reserve([*one, *reversed(other)])
    canvas.lines(_CENTRE_LINE, [centre for centre, _ in sections])


def draw_members(canvas: Canvas, view: View, marked: Collection[str] = ()) -> None:
    """Each is a dark stroke under a narrower light one, so that rigid joints come out seamless."""
    structure = view.structure
    beams = [member for member in structure.members.values() if not (member.is_bar or is_ring(view, member))]
    for member in structure.members.values():
        if member.is_bar:
            draw_bar(canvas, _drawn_path(view, member) if beams else view.path(member))
        elif is_ring(view, member):
            _draw_ring(canvas, view, member, member.name in marked)
    paths = [view.path(member) for member in beams]
    outlines = [[along(p[0], heading(p[1], p[0]), 1.2), *p, along(p[-1], heading(p[-2], p[-1]), 1.2)] for p in paths]
    corners = []
    for node in structure.nodes if len(beams) > 1 else ():
        point = view.node(node)
        meeting = [member for member in structure.members_at(node) if not (member.is_bar or is_ring(view, member))]
        for a, b in combinations([view.leaving(member, node) for member in meeting], 2):
            if dot(a, b) < 0.75:
                corners.append([along(point, a, 6), point, along(point, b, 6)])
    if beams:
        canvas.lines(_BEAM_EDGE, *outlines, *corners)
        canvas.retrace(_BEAM_FACE, *paths, *corners)
    for member in (structure.members[name] for name in marked):
        if not is_ring(view, member):
            canvas.lines(Pen(6.0 if member.is_bar else 2 * HALF_DEPTH), _drawn_path(view, member))


def draw_pins(canvas: Canvas, view: View, cuts: Collection[str] = ()) -> None:
    """A pin that frees one member alone is drawn a little way along it; a bar's pin on a beam is a small one."""
    structure = view.structure
    for node in (node for node in structure.nodes if node not in cuts):
        point, members = view.node(node), structure.members_at(node)
        beams = [member for member in members if not member.is_bar]
        pinned = [member for member in beams if structure.is_pinned(member, node)]
        held = node in structure.supports and structure.supports[node].type in ("fixed", "guide")
        if has_pin(structure, node) or (len(beams) == 2 and pinned and not held):
            canvas.disc(WHITE, point, PIN_RADIUS if beams else 3.8)
            continue
        if len(members) == 2 and node not in structure.supports and dot(*view.members_leaving(node)) < -0.98:
            # Nothing else shows where a joint in a straight run is.
            canvas.disc(SOLID, point, 1.8)
        for member in members:
            if structure.is_pinned(member, node):
                radius = _BAR_PIN_RADIUS if member.is_bar else PIN_RADIUS
                on_member = along(point, view.leaving(member, node), HALF_DEPTH + radius + 1.5 * held)
                canvas.disc(WHITE, _pin_on_face(view, member, node) or on_member, radius)
    for name, point in structure.points.items():
        centre, forward = view.node(name), view.direction(structure.members[point.member].axis.tangent(point.at))
        reach = half_depth_of(view, structure.members[point.member]) + 3.5
        canvas.lines(MEDIUM, [along(centre, forward, 0, reach), along(centre, forward, 0, -reach)])
