"""End moments, and the steps of slope-deflection, moment distribution and Kani's method, from the kernel.

Each step is found by solving the model that it stands for: a span with clamped ends, a joint under a couple, or the
frame with props.
"""

from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache

from ...notation.caching import cached_property
from ...notation.errors import KingpostError, suggest
from ...notation.numbers import listed
from ...notation.units import FORCE, LENGTH, MOMENT, NUMBER, RIGIDITY
from ..asking import Answer, Asking, Query, Result, Undefined, rows
from ..fields import known
from ..geometry import Line
from ..model import Load, Member, NodeLoad, PointLoad, Settlement, SpreadLoad, Structure, Support
from ..solution import Solution
from .skeleton import Skeleton, Sway
from .spans import End, Span

# No joint or member of a model can have a name with a space.
_GROUND = "prop at "


def end_moment(solution: Solution, member: Member, node: str) -> float:
    """Anticlockwise on the member."""
    side = member.ends.index(node)
    return solution.diagram(member.name, "M").at(member.axis.reach * side)[0] * (2 * side - 1)


@lru_cache(maxsize=128)
def _unloaded(members: tuple[Member, ...], held: tuple[str, str]) -> Solution:
    """One span on its own supports. It may stretch, which does not change its moments."""
    nodes = {node: place for m in members for node, place in zip(m.ends, (m.axis.start, m.axis.end), strict=True)}
    own = {m.name: replace(m, released=(), EA=m.EI / m.axis.reach**2) for m in members}
    ends = (members[0].ends[0], members[-1].ends[1])
    return Solution(Structure(nodes, own, {n: Support(n, kind) for n, kind in zip(ends, held, strict=True)}))


@lru_cache(maxsize=512)
def _alone(
    members: tuple[Member, ...], loads: tuple[Load, ...], held: tuple[str, str] = ("fixed", "fixed")
) -> Solution:
    return _unloaded(members, held).under(loads)


def propped(structure: Structure, sways: Iterable[Sway]) -> Structure:
    """With a rigid link to the ground against each sway."""
    nodes, members, supports = dict(structure.nodes), dict(structure.members), dict(structure.supports)
    for sway in sways:
        name, start = f"{_GROUND}{sway.node} {sway.axis}", nodes[sway.node]
        nodes[name] = tuple(part + structure.size / 7 * (axis == sway.axis) for axis, part in enumerate(start))
        members[name] = Member(name, (sway.node, name), Line(start, nodes[name]), is_bar=True)
        supports[name] = Support(name, "pin")
    return replace(structure, nodes=nodes, members=members, supports=supports)


class _Frame(Skeleton):
    @cached_property
    def held(self) -> Solution:
        return Solution(propped(self.structure, self.sways))

    @cached_property
    def held_unloaded(self) -> Solution:
        """Under settlement, heat and lack of fit alone."""
        loads = (load for load in self.structure.loads if not isinstance(load, NodeLoad | PointLoad | SpreadLoad))
        return self.held.under(loads)

    def under(self, end: End, *loads: Load) -> float:
        """The moment at an end of a span that is alone, and is clamped wherever the frame resists its turning."""
        first, second = ("pin" if self.is_simple(own) else "fixed" for own in end.span.ends)
        return end_moment(_alone(end.span.members, loads, (first, second)), end.member, end.near)

    def under_drift(self, end: End, turn: float) -> float:
        x, y = (part * turn * end.span.length for part in end.span.normal)
        return 0.0 if self.is_simple(end) else self.under(end, Settlement(end.span.nodes[1], x, y))


def _frame(asking: Asking) -> _Frame:
    def make() -> _Frame:
        asking.in_plane()
        if any(member.is_curved for member in asking.structure.members.values()):
            raise KingpostError(f"{asking.function} is for straight members only.", "Ask for M or for a reaction.")
        return _Frame(asking.structure)

    return asking.solution.remembered("frame", make)


def read_end(asking: Asking) -> tuple[End, tuple[str, str]]:
    """From BA, or from AB and B. The arguments that it comes to are the second form."""
    name, ends = asking.name(), [end for ends in _frame(asking).ends_at.values() for end in ends]
    if asking.waiting:
        member, node = asking.member(name), asking.name()
        end, name = _frame(asking).end(member.name, node), f"{name}, {node}"
    else:
        end = next((end for end in ends if end.near + end.far == name), None)
    if end is None or end.span.is_bar:
        names = [end.near + end.far for end in ends if not end.span.is_bar]
        raise KingpostError(f"'{name}' is not the end of a span that bends.", suggest(name, names, "ends"))
    return end, (end.member.name, end.near)


def _final(asking: Asking) -> Answer:
    (end, arguments), function = read_end(asking), asking.function
    whole = 0.0 if function == "Mheld" else end_moment(asking.solution, end.member, end.near)
    if function == "Mend":
        return arguments, whole
    held = end_moment(_frame(asking).held, end.member, end.near)
    return arguments, held if function == "Mheld" else whole - held if abs(whole - held) > 1e-9 * abs(whole) else 0.0


def _loads_on(structure: Structure, span: Span) -> Iterable[Load]:
    """Without those at its very ends, which are the joints'."""
    members, inner = {m.name: m for m in span.members}, {member.ends[0] for member in span.members[1:]}
    for load in structure.loads:
        if isinstance(load, PointLoad) and load.member in members:
            if 1e-9 < (span.offset(members[load.member]) + load.at) / span.length < 1 - 1e-9:
                yield load
        elif (isinstance(load, SpreadLoad) and load.member in members) or (
            isinstance(load, NodeLoad) and load.node in inner
        ):
            yield load


def _fixed_end(asking: Asking) -> Answer:
    (end, arguments), frame = read_end(asking), _frame(asking)
    if end.span in frame.overhangs:
        return arguments, end_moment(asking.solution, end.member, end.near) if asking.function == "FEM" else 0.0
    if asking.function == "FEM":
        loads = tuple(_loads_on(asking.structure, end.span))
    else:
        moves = ((node, frame.held_unloaded.displacement(node)) for node in end.span.nodes)
        loads = tuple(Settlement(node, x, y, rz=frame.support_turn(node)) for node, (x, y, _) in moves)
    return arguments, end_moment(_alone(end.span.members, loads), end.member, end.near)


def _simple_slopes(asking: Asking, span: Span) -> list[float]:
    """EI times those at the ends of the span, if it were simply supported."""
    simple = _alone(span.members, tuple(_loads_on(asking.structure, span)), ("pin", "pin"))
    return [span.EI * simple.rotation(node) for node in span.nodes]


def _free_diagram(asking: Asking) -> Answer:
    """Its area is the change of slope along a simple span, and the ends' slopes place its centroid."""
    end, arguments = read_end(asking)
    first, second = slopes = _simple_slopes(asking, end.span)
    if asking.function == "free_area":
        return arguments, second - first
    if abs(second - first) <= 1e-9 * abs(first):
        raise Undefined(f"The free moment diagram of {end.span.name} has no area.", "Change the loads.")
    return arguments, end.span.length * slopes[1 - end.side] / (slopes[1 - end.side] - slopes[end.side])


def _load_term(asking: Asking) -> Result:
    """6Ax/L is 6EI times the slope at the end of a simple span."""
    (end, arguments), frame = read_end(asking), _frame(asking)
    slopes = [0.0, 0.0] if end.span in frame.overhangs else _simple_slopes(asking, end.span)
    value, note = 6 * slopes[end.side] * (2 * end.side - 1), "It is positive under downward loads."
    return Result(asking.function, arguments, value, RIGIDITY, note=note, scale=6 * max(map(abs, slopes)))


def _contraflexure(asking: Asking) -> Answer:
    asking.in_plane()
    member = asking.member()
    if not (places := asking.solution.diagram(member.name, "M").crossings()):
        raise Undefined(f"{member.name} has no point of contraflexure.", "Change the loads, or ask for something else.")
    return (member.name,), places[-asking.function.endswith("last")]


def _at_joint(asking: Asking) -> tuple[End, tuple[str, str]]:
    (end, arguments), frame = read_end(asking), _frame(asking)
    if end.near not in frame.joints:
        raise Undefined(
            f"No moment is shared out at {end.near}.", "Ask at a joint that turns, where two spans or more meet."
        )
    return end, arguments


def _share(asking: Asking, arguments: tuple[str, str], value: float) -> Result:
    """A factor is large or small beside 1."""
    return Result(asking.function, arguments, value, NUMBER, scale=1.0)


def _factor(asking: Asking) -> Result:
    (end, arguments), frame = _at_joint(asking), _frame(asking)
    stiffnesses = {own: frame.under(own, Settlement(own.near, rz=1.0)) for own in frame.rigid_ends(end.near)}
    share = stiffnesses.get(end, 0.0) / sum(stiffnesses.values())
    return _share(asking, arguments, share if asking.function == "DF" else -share / 2)


def _rotation_contribution(asking: Asking) -> Answer:
    (end, arguments), frame = _at_joint(asking), _frame(asking)
    stiffness = frame.under(end, Settlement(end.near, rz=1.0)) if end in frame.rigid_ends(end.near) else 0.0
    return arguments, stiffness * asking.solution.rotation(end.near) / 2


def _displacement_factor(asking: Asking) -> Result:
    (end, arguments), frame = read_end(asking), _frame(asking)
    drift = next((drift for drift in frame.drifts or () if drift.turn(end.span)), None)
    if drift is None or all(map(frame.is_simple, end.span.ends)):
        raise Undefined(f"{end.span.name} is not a column of one storey that sways.", "Ask about one that is.")
    turns = {span: drift.turn(span) for span in frame.spans if not all(map(frame.is_simple, span.ends))}
    tallest = min(filter(None, turns.values()), key=lambda turn: round(abs(turn), 12))
    moments = {own: frame.under_drift(own, turn) for span, turn in turns.items() if turn for own in span.ends}
    storey_moment = -sum(moment * turns[own.span] / tallest for own, moment in moments.items()) / 3
    return _share(asking, arguments, (moments[end] or moments[end.other]) / storey_moment)


def _displacement_contribution(asking: Asking) -> Answer:
    (end, arguments), frame = read_end(asking), _frame(asking)
    span, turn = end.span, 0.0
    for solution, sign in ((asking.solution, 1), (frame.held_unloaded, -1)) if span not in frame.overhangs else ():
        (x0, y0, _), (x1, y1, _) = map(solution.displacement, span.nodes)
        turn += sign * ((x1 - x0) * span.normal[0] + (y1 - y0) * span.normal[1]) / span.length
    return arguments, frame.under_drift(end, turn) if turn else 0.0


def _holding(asking: Asking) -> Answer:
    frame, node = _frame(asking), known(asking.name(), asking.structure.nodes, "node")
    places = [sway.node for sway in frame.sways if sway.axis == 0]
    if node not in places:
        mend = f"Ask at {listed(places, 'or')}." if places else "Ask for something else."
        raise Undefined(f"No horizontal prop is needed at {node} to stop the frame from swaying.", mend)
    return (node,), frame.held.reaction(f"{_GROUND}{node} 0")[0]


_USAGE = "@(BA) or @(AB, B)"
QUERIES: dict[str, Query[Asking]] = (
    rows("Mend Mheld Msway", Query(_final, MOMENT, _USAGE, sign="end_moment"))
    | rows("FEM FEM_settlement", Query(_fixed_end, MOMENT, _USAGE, sign="end_moment"))
    | rows("DF rotation_factor", Query(_factor, NUMBER, _USAGE))
    | rows("displacement_factor", Query(_displacement_factor, NUMBER, _USAGE))
    | rows("rotation_contribution", Query(_rotation_contribution, MOMENT, _USAGE, sign="end_moment"))
    | rows("displacement_contribution", Query(_displacement_contribution, MOMENT, _USAGE, sign="end_moment"))
    | rows("load_term", Query(_load_term, RIGIDITY, _USAGE))
    | rows("free_area", Query(_free_diagram, RIGIDITY, "@(AB)", sign="moment"))
    | rows("free_centroid", Query(_free_diagram, LENGTH, "@(AB)"))
    | rows("contraflexure_first contraflexure_last", Query(_contraflexure, LENGTH, "@(AB)"))
    | rows("holding_force", Query(_holding, FORCE, "@(C)", sign="horizontal"))
)
