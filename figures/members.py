"""Members, bars, hinges and the marks of lettered points."""

from itertools import combinations

from ..solver.model import NodeLoad, Structure
from .canvas import Canvas
from .plane import along, dot, heading
from .scene import MEDIUM, SOLID, WHITE, Pen
from .view import View

HALF_DEPTH = 4.0
PIN_RADIUS = 4.6


def half_depth(structure: Structure, node: str) -> float:
    """How far the ink reaches from a node."""
    return PIN_RADIUS + 0.6 if has_pin(structure, node) else HALF_DEPTH


def has_pin(structure: Structure, node: str) -> bool:
    """Whether one pin joins everything at the node. A lone beam end among bars is as good as pinned."""
    support = structure.supports.get(node)
    if support and support.type in ("fixed", "guide") and not structure.in_space:
        return all(member.is_bar for member in structure.members_at(node))
    members = structure.members_at(node)
    rigid = [member for member in members if not structure.is_pinned(member, node)]
    if len(rigid) != 1 or sum(not member.is_bar for member in members) > 1 or len(members) == 1:
        return not rigid
    turned = any(isinstance(load, NodeLoad) and load.node == node and load.m for load in structure.loads)
    return not turned and not (support and support.kr)


def draw_members(canvas: Canvas, view: View) -> None:
    """Each is a dark stroke under a narrower light one, so that rigid joints come out seamless."""
    structure = view.structure
    bars = [view.path(member) for member in structure.members.values() if member.is_bar]
    for path in bars:
        canvas.lines(Pen(4.6), path)
        canvas.lines(Pen(2.6, "#d9d9d9"), path)
    beams = [member for member in structure.members.values() if not member.is_bar]
    paths = [view.path(member) for member in beams]
    outlines = [[along(p[0], heading(p[1], p[0]), 1.2), *p, along(p[-1], heading(p[-2], p[-1]), 1.2)] for p in paths]
    corners = [
        [along(view.node(node), a, 6), view.node(node), along(view.node(node), b, 6)]
        for node in (structure.nodes if beams else ())
        for a, b in combinations([view.leaving(member, node) for member in beams if node in member.ends], 2)
        if dot(a, b) < 0.75
    ]
    canvas.lines(Pen(2 * HALF_DEPTH), *outlines, *corners)
    canvas.lines(Pen(2 * HALF_DEPTH - 2.4, "#d9d9d9"), *paths, *corners)


def draw_pins(canvas: Canvas, view: View) -> None:
    """A pin that frees one member alone is drawn a little way along it; a bar's pin on a beam is a small one."""
    structure = view.structure
    for node in structure.nodes:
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
                radius = 2.8 if member.is_bar else PIN_RADIUS
                canvas.disc(WHITE, along(point, view.leaving(member, node), HALF_DEPTH + radius + 1.5 * held), radius)
    for name, point in structure.points.items():
        centre, forward = view.node(name), view.direction(structure.members[point.member].axis.tangent(point.at))
        canvas.lines(MEDIUM, [along(centre, forward, 0, 7.5), along(centre, forward, 0, -7.5)])
