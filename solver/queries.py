"""Queries such as Ry(A) and M(AB, 2, before), answered from a solution."""

import math
from itertools import combinations

from ..notation.errors import KingpostError, suggest
from ..notation.evaluate import Scope
from ..notation.numbers import listed, plain, rounded
from ..notation.printing import to_text
from ..notation.tree import Call
from ..notation.units import ANGLE, FORCE, LENGTH, MOMENT
from . import counts, deflection_queries, indeterminate_queries, load_queries, symmetry, thrust_line, zero_force
from .asking import Answer, Asking, Query, Result, Undefined, rows
from .diagram import Diagram
from .elastic.reading import movement
from .fields import known
from .model import Member
from .solution import Solution


def _reaction(asking: Asking) -> Answer:
    structure, function = asking.structure, asking.function
    node = known(asking.name(), structure.nodes, "node")
    x, y, third = asking.solution.reaction(node)
    z, m = (third, 0.0) if structure.in_space else (0.0, third)
    return (node,), math.hypot(x, y, z) if function == "R" else (x, y, z, m)["xyzm".index(function[1])]


def _jump(asking: Asking, example: str) -> KingpostError:
    return KingpostError(
        f"'{to_text(asking.call)}' is at a jump, where {asking.function} has two values.",
        f"Add before or after, as in {asking.function}({example}, before).",
    )


def _at_node(asking: Asking, node: str) -> Answer:
    """At a node where one member ends, or where one runs on into another."""
    members = [member for member in asking.structure.members_at(node) if not member.is_bar]
    if members and members[0].ends[0] == node:
        members.reverse()
    if not (len(members) == 1 or (len(members) == 2 and members[0].ends[1] == members[1].ends[0])):
        raise KingpostError(f"It is not clear which member at {node} is meant.", "Name the member and a position.")
    side = asking.side()
    member = members[-(side == "after")]
    position, diagram = (
        member.axis.reach * member.ends.index(node),
        asking.solution.diagram(member.name, asking.function),
    )
    value = diagram.at(position)[0]
    for onward in members[1:] if side is None else ():
        if diagram.differ(value, asking.solution.diagram(onward.name, asking.function).at(0.0)[0]):
            raise _jump(asking, node)
    return (member.name, position), value


def _action(asking: Asking) -> Answer:
    structure, name = asking.structure, asking.name()
    if name in structure.points:
        member, position = structure.members[structure.points[name].member], structure.points[name].at
    elif name in structure.nodes and name not in structure.members:
        return _at_node(asking, name)
    else:
        member = asking.member(name)
        position = asking.position(member) if asking.waiting else None
        if position is None and member.is_bar and asking.function == "N":
            return (name,), asking.solution.bar_force(name)
    diagram = asking.solution.diagram(member.name, asking.function)
    if position is None:
        if diagram.differ(*diagram.extremes()):
            raise KingpostError(
                f"{asking.function} varies along {name}.", f"Give a position, as in {asking.function}({name}, 0)."
            )
        return (name,), diagram.at(0.0)[0]
    values, side = diagram.at(position), asking.side()
    if side is None and diagram.differ(*values):
        raise _jump(asking, name if name in structure.points else f"{name}, {plain(position, 6)}")
    return (member.name, position, *([side] if side else [])), values[side == "after"]


def _searched(asking: Asking) -> tuple[tuple[str, ...], list[Member]]:
    """The member named, or else all of them; bars count only for N."""
    if asking.waiting:
        member = asking.member()
        return (member.name,), [member]
    members = list(asking.structure.members.values())
    return (), [member for member in members if asking.function[0] == "N" or not member.is_bar] or members


def _one_place(asking: Asking, named: tuple[str, ...], places: list[tuple[Member, float]], what: str) -> float:
    """A position on the member named, or else an x coordinate. An answer in two places would be ambiguous."""
    asking.in_plane()
    found = [position if named else member.axis.point(position)[0] for member, position in places]
    if not found:
        raise Undefined(f"There is no {what}.", "Change the loads, or ask for something else.")
    if max(found) - min(found) > 1e-6 * asking.structure.size:
        shown = listed(sorted({plain(value) for value in found}, key=float))
        raise Undefined(f"The {what} is at more than one place: {shown}.", "Name a member, or change the loads.")
    return rounded(found[0])


def _extreme(asking: Asking) -> Answer:
    function = asking.function
    named, members = _searched(asking)
    diagrams = [(member, asking.solution.diagram(member.name, function[0])) for member in members]
    peak = (max if "max" in function else min)([value for _, diagram in diagrams for value in diagram.extremes()])
    if not function.endswith("_at"):
        return named, peak
    places = [
        (m, at) for m, diagram in diagrams for at, value in diagram.landmarks() if not diagram.differ(value, peak)
    ]
    return named, _one_place(asking, named, places, "peak moment")


def _sign_from_zero(diagram: Diagram, end: int) -> int:
    """The sign just inside an end at which the value is zero, or else 0."""
    at_end, inside = (value for _, value in diagram.landmarks()[:: -1 if end else 1][:2])
    return 0 if at_end else (inside > 0) - (inside < 0)


def _contraflexure(asking: Asking) -> Answer:
    named, members = _searched(asking)
    diagrams = {member.name: asking.solution.diagram(member.name, "M") for member in members}
    places = [(member, position) for member in members for position in diagrams[member.name].crossings()]
    for node in asking.structure.nodes if members[1:] else ():
        for first, second in combinations([m for m in asking.structure.members_at(node) if m.name in diagrams], 2):
            i, j = first.ends.index(node), second.ends.index(node)
            # Members that both start or both end at the node count opposite faces as positive.
            signs = _sign_from_zero(diagrams[first.name], i) * _sign_from_zero(diagrams[second.name], j)
            if signs == (1 if i == j else -1):
                places.append((second, second.axis.reach * j))
    return named, _one_place(asking, named, places, "point of contraflexure")


def _coordinate(asking: Asking) -> Answer:
    structure = asking.structure
    name = known(asking.name(), [*structure.nodes, *structure.points], "node")
    return (name,), (*structure.place(name), 0.0)["XYZ".index(asking.function)]


def _length(asking: Asking) -> Answer:
    member = asking.member()
    return (member.name,), member.axis.reach


QUERIES: dict[str, Query[Asking]] = (
    rows("Rx Ry Rz R", Query(_reaction, FORCE, "@(A)"), "horizontal vertical z size")
    | rows("Rm", Query(_reaction, MOMENT, "@(A)"), "rotation")
    | rows("N V", Query(_action, FORCE, "@(AB, 2) or @(AB, 2, before)"), "axial shear")
    | rows("M", Query(_action, MOMENT, "@(AB, 2) or @(AB, 2, before)"), "moment")
    | rows("ux uy uz", Query(movement, LENGTH, "@(B) or @(AB, 2)"), "horizontal deflection z")
    | rows("rz", Query(movement, ANGLE, "@(B) or @(AB, 2)"), "rotation")
    | rows("Mmax Mmin", Query(_extreme, MOMENT, "@() or @(AB)"), "moment")
    | rows("Vmax Vmin Nmax Nmin", Query(_extreme, FORCE, "@() or @(AB)"), "shear shear axial axial")
    | rows("Mmax_at Mmin_at", Query(_extreme, LENGTH, "@() or @(AB)"))
    | rows("contraflexure", Query(_contraflexure, LENGTH, "@() or @(AB)"))
    | rows("X Y Z", Query(_coordinate, LENGTH, "@(B)", loaded=False))
    | rows("length", Query(_length, LENGTH, "@(AB)", loaded=False))
    | counts.QUERIES
    | deflection_queries.QUERIES
    | indeterminate_queries.QUERIES
    | load_queries.QUERIES
    | symmetry.QUERIES
    | thrust_line.QUERIES
    | zero_force.QUERIES
)
COUNTS = tuple(counts.QUERIES)
GEOMETRY = ("X", "Y", "Z", "length")
MOVEMENTS = ("ux", "uy", "uz", "rz", *deflection_queries.MOVEMENTS, *indeterminate_queries.MOVEMENTS)


def ask(call: Call, scope: Scope, solution: Solution) -> Result:
    query = QUERIES.get(call.function)
    if query is None:
        raise KingpostError(f"'{call.function}' is not a query.", suggest(call.function, QUERIES, "queries"))
    if query.loaded and solution.analysis.mechanisms:
        solution.analysis.require_stable()
    return query.ask(Asking(call, scope, solution, query.usage))
