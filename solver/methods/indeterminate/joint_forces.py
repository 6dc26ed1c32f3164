"""Axial forces and reactions, from the balance of one joint at a time once the shears are known."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property

from ....notation.units import FORCE
from ...geometry import Vector
from ...indeterminate.spans import End, Span
from ..terms import ZERO, Term, sqrt, total
from ..working import Working
from .frame_loads import Acting, FrameLoads, factor


@dataclass(frozen=True)
class _Reaction:
    node: str
    direction: Vector


# A span stands for the tension just inside its first end.
_Unknown = Span | _Reaction


def _dot(a: Vector, b: Vector) -> float:
    share = a[0] * b[0] + a[1] * b[1]
    return share if abs(share) > 1e-9 else 0.0


class JointForces:
    """`push` gives the force across a span at an end. `begin` is called before anything is printed."""

    def __init__(
        self,
        work: Working,
        loads: FrameLoads,
        push: Callable[[End], Term],
        tensions: Mapping[Span, Term],
        begin: Callable[[], None],
    ) -> None:
        self.work, self.loads, self.frame, self._push, self._begin = work, loads, loads.frame, push, begin
        self._known: dict[_Unknown, Term] = {**tensions}
        self._reactions = {
            node: [
                _Reaction(node, (x, y) if x * y else (abs(x), abs(y)))
                for x, y, _ in (restraint.direction for restraint in support.restraints(False))
                if x or y
            ]
            for node, support in self.frame.structure.supports.items()
        }
        is_level = not any(span.tangent[1] or loads.along[span] for span in self.frame.all_spans)
        pushed = any(load.direction[0] for node in self.frame.ends_at for load in loads.on_joint(node))
        sloping = any(all(reaction.direction) for own in self._reactions.values() for reaction in own)
        if is_level and not pushed and not sloping:
            self._known = dict.fromkeys(self.frame.all_spans, ZERO) | self._known

    def _pulls(self, node: str) -> list[tuple[_Unknown, Vector]]:
        """What a unit of each unknown does to the joint."""
        ends, reactions = self.frame.ends_at[node], self._reactions.get(node, [])
        pulls = [(end.span, tuple(part * (1 - 2 * end.side) for part in end.span.tangent)) for end in ends]
        return [*pulls, *((reaction, reaction.direction) for reaction in reactions)]

    @cached_property
    def _plan(self) -> dict[_Unknown, tuple[str, Vector]]:
        """For each unknown, a joint and a direction in which it is the only one left."""
        plan: dict[_Unknown, tuple[str, Vector]] = {}
        count = -1
        while count < len(plan):
            count = len(plan)
            for node in self.frame.ends_at:
                left = [(own, way) for own, way in self._pulls(node) if own not in plan and own not in self._known]
                for axis in ((0.0, 1.0), (1.0, 0.0), *((-way[1], way[0]) for _, way in left)):
                    felt = [own for own, way in left if _dot(way, axis) and own not in plan]
                    plan |= {felt[0]: (node, axis)} if len(felt) == 1 else {}
        return plan

    def gives(self, unknown: _Unknown) -> bool:
        return unknown in self._known or unknown in self._plan

    def tension(self, end: End) -> Term:
        first = self._value(end.span)
        return total([first, *(-piece.resultant for piece in self.loads.along[end.span])]) if end.side else first

    def _value(self, unknown: _Unknown) -> Term:
        if unknown not in self._known:
            self._known[unknown] = self._solve(unknown, *self._plan[unknown])
        return self._known[unknown]

    def sum_at(self, node: str, axis: Vector, without: _Unknown | None = None) -> list[Term]:
        """The forces on a joint, along a direction."""
        terms = [load.along(axis) for load in self.loads.on_joint(node)]
        for end in self.frame.ends_at[node]:
            if _dot(end.span.normal, axis):
                terms.append(-Acting(self._push(end), end.span.normal, ()).along(axis))
            for piece in self.loads.along[end.span] if end.side else ():
                terms.append(Acting(piece.resultant, end.span.tangent, ()).along(axis))
        pulls = ((other, way) for other, way in self._pulls(node) if other != without and _dot(way, axis))
        terms += [Acting(self._value(other), way, ()).along(axis) for other, way in pulls]
        return [term for term in terms if term.value]

    def _solve(self, unknown: _Unknown, node: str, axis: Vector) -> Term:
        own = next(_dot(way, axis) for other, way in self._pulls(node) if other == unknown)
        if not (terms := self.sum_at(node, axis, unknown)):
            return ZERO
        if isinstance(unknown, Span):
            sign, symbol = self.work.conventions.sign("axial"), f"N_{unknown.name}"
            goal = f"the axial force in {unknown.name}{f' at {unknown.nodes[0]}' * bool(self.loads.along[unknown])}"
        else:
            sign, goal = 1, "the reaction"
            symbol = f"R_{node}" if all(unknown.direction) else f"{node}_{'xy'[not unknown.direction[0]]}"
        which = "forces in one direction" if all(axis) else f"{('horizontal', 'vertical')[not axis[0]]} forces"
        term = total(term * (-sign if own > 0 else sign) for term in terms) / factor(abs(own))
        self._begin()
        return self.work.step(symbol, FORCE, f"Balance the {which} on the joint {node}, to find {goal}.", term) * sign

    def reaction(self, node: str, function: str) -> Term | None:
        """Rx, Ry or R; None if statics alone does not give it."""
        axis = {"Rx": (1.0, 0.0), "Ry": (0.0, 1.0)}.get(function)
        parts = [reaction for reaction in self._reactions[node] if axis is None or _dot(reaction.direction, axis)]
        if not all(map(self.gives, parts)):
            return None
        sizes = [self._value(reaction) for reaction in parts]
        if axis is None:
            purpose = f"Find the size of the reaction at {node}."
            return self.work.step(self.work.unique(f"R_{node}"), FORCE, purpose, sqrt(total(size**2 for size in sizes)))
        term = total(Acting(size, part.direction, ()).along(axis) for size, part in zip(sizes, parts, strict=True))
        if any(all(part.direction) for part in parts):
            return self.work.step(f"{node}_{function[1]}", FORCE, "Resolve that reaction.", term)
        return term
