"""Sketches of the kinds that hand methods ask for, built from geometry alone. Their values are arbitrary."""

import math
from dataclasses import replace

from kingpost.solver.methods.sketches import Arrow, FreeBody, Joint, Kept
from kingpost.solver.model import NodeLoad, PointLoad, SpreadLoad


def reactions(structure, nodes, value=None):
    arrows = []
    for node in (node for node in nodes if node in structure.supports):
        place = structure.nodes[node]
        for restraint in structure.supports[node].restraints(structure.in_space):
            direction = restraint.direction[: len(place)]
            symbol = f"{node}_{'xyz'[direction.index(max(direction))]}" if any(direction) else f"M_{node}"
            arrows.append(Arrow(symbol, place, direction if any(direction) else (), value=value))
    return arrows


def _loads(structure, nodes, ends):
    """`ends` says how far along each member is kept."""
    for load in structure.loads:
        on_node = isinstance(load, NodeLoad) and load.node in nodes
        if on_node or (isinstance(load, PointLoad) and load.at <= ends.get(load.member, -1)):
            yield load
        elif isinstance(load, SpreadLoad) and load.start < ends.get(load.member, -1):
            end = min(load.end, ends[load.member])
            share = (end - load.start) / (load.end - load.start)
            wx, wy = ((a, a + (b - a) * share) for a, b in (load.wx, load.wy))
            yield replace(load, end=end, wx=wx, wy=wy)


def _resultants(structure, loads, known):
    spread = [load for load in loads if isinstance(load, SpreadLoad)]
    for i, load in enumerate(spread, 1):
        a, b = load.wy if any(load.wy) else load.wx
        at = load.start + (load.end - load.start) * (a + 2 * b) / (3 * (a + b))
        direction = (0, math.copysign(1, a + b)) if any(load.wy) else (math.copysign(1, a + b), 0)
        value = abs(a + b) / 2 * (load.end - load.start) if known else None
        yield Arrow(f"W_{i}", structure.members[load.member].axis.point(at), direction, value=value, role="resultant")


def whole_body(structure):
    kept = tuple(Kept(name, 0, member.axis.reach) for name, member in structure.members.items())
    arrows = (*reactions(structure, structure.nodes), *_resultants(structure, structure.loads, True))
    return FreeBody("The whole structure", structure, kept, structure.loads, arrows)


def section(structure, name, at, sign=1, variable=False):
    """All that comes before a position, in a structure whose members follow one another."""
    names = list(structure.members)
    ends = {other: structure.members[other].axis.reach for other in names[: names.index(name)]} | {name: at}
    nodes = [structure.members[other].ends[0] for other in ends]
    axis = structure.members[name].axis
    place, (x, y) = axis.point(at), axis.tangent(at)
    loads = tuple(_loads(structure, nodes, ends))
    arrows = (
        *reactions(structure, nodes, -12.3456),
        *_resultants(structure, loads, not variable),
        Arrow("N_S", place, (sign * x, sign * y), role="cut"),
        Arrow("V_S", place, (sign * y, -sign * x), role="cut"),
        Arrow("M_S", place, turn=sign, role="cut"),
    )
    kept = tuple(Kept(other, 0, end) for other, end in ends.items())
    distance = ("x", structure.nodes[nodes[0]], place) if variable else None
    return FreeBody("Up to the cut", structure, kept, loads, arrows, distance)


def _pull(structure, bar, node):
    far = structure.nodes[bar.ends[bar.ends[0] == node]]
    return tuple((b - a) / bar.axis.reach for a, b in zip(structure.nodes[node], far, strict=True))


def truss_section(structure, x):
    """All that is left of x, with the bars that cross it cut at their middles."""
    nodes = [node for node, place in structure.nodes.items() if place[0] < x]
    kept, arrows = [], reactions(structure, nodes, 37.5)
    for name, bar in structure.members.items():
        first, last = (end in nodes for end in bar.ends)
        reach = bar.axis.reach
        if first or last:
            kept.append(Kept(name, 0 if first else reach / 2, reach if last else reach / 2))
        if first != last:
            middle = tuple((a + b) / 2 for a, b in zip(bar.axis.start, bar.axis.end, strict=True))
            arrows.append(Arrow(f"N_{name}", middle, _pull(structure, bar, bar.ends[last]), role="cut"))
    return FreeBody("Left of the section", structure, tuple(kept), tuple(_loads(structure, nodes, {})), tuple(arrows))


def joint(structure, node):
    """All but two of its bars' forces are known."""
    place = structure.nodes[node]
    arrows = [
        Arrow(f"N_{bar.name}", place, _pull(structure, bar, node), value=None if i < 2 else -23.456, role="cut")
        for i, bar in enumerate(structure.members_at(node))
    ]
    for load in _loads(structure, [node], {}):
        force = (load.fx, load.fy, load.fz)[: len(place)]
        size = math.hypot(*force)
        arrows.append(Arrow("P", place, tuple(part / size for part in force), value=size))
    return Joint(f"Joint {node}", structure, node, (*arrows, *reactions(structure, [node], 37.5)))
