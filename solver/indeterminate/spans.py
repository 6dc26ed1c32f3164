"""Spans: straight runs of members from one joint to the next, and their ends."""

import math
from dataclasses import dataclass

from ...notation.caching import cached_property
from ..geometry import Line
from ..model import Member, Structure


@dataclass(frozen=True, eq=False)
class Span:
    """One member, or several of one stiffness that run on in line with nothing but loads between them."""

    members: tuple[Member, ...]

    @cached_property
    def nodes(self) -> tuple[str, str]:
        return self.members[0].ends[0], self.members[-1].ends[1]

    @cached_property
    def ends(self) -> "tuple[End, End]":
        return End(self, 0), End(self, 1)

    @cached_property
    def axis(self) -> Line:
        return Line(self.members[0].axis.start, self.members[-1].axis.end)

    @cached_property
    def length(self) -> float:
        return self.axis.reach

    @cached_property
    def tangent(self) -> tuple[float, float]:
        x, y = (part if abs(part) > 1e-12 else 0.0 for part in self.axis.tangent(0.0))
        return x, y

    @property
    def normal(self) -> tuple[float, float]:
        """To the left of someone walking along it: upward, on a beam that runs from left to right."""
        return 0.0 - self.tangent[1], self.tangent[0]

    @property
    def name(self) -> str:
        return self.ends[0].label if self.members[1:] else self.members[0].name

    @property
    def EI(self) -> float:
        return self.members[0].EI

    @property
    def is_bar(self) -> bool:
        return self.members[0].is_bar

    def offset(self, member: Member) -> float:
        return math.dist(self.axis.start, member.axis.start)


@dataclass(frozen=True, eq=False)
class End:
    """`side` is 0 for the span's first end, and 1 for its second."""

    span: Span
    side: int

    @property
    def near(self) -> str:
        return self.span.nodes[self.side]

    @property
    def far(self) -> str:
        return self.span.nodes[1 - self.side]

    @property
    def other(self) -> "End":
        return self.span.ends[1 - self.side]

    @property
    def member(self) -> Member:
        return self.span.members[-self.side]

    @property
    def label(self) -> str:
        """BA for the end of AB that is at B."""
        return ("" if len(self.near + self.far) == 2 else ",").join((self.near, self.far))


def _runs_on(structure: Structure, member: Member) -> Member | None:
    node = member.ends[1]
    meeting = structure.members_at(node)
    if len(meeting) != 2 or node in structure.supports or any(structure.is_pinned(m, node) for m in meeting):
        return None
    other = meeting[meeting[0] is member]
    in_line = other.ends[0] == node and math.dist(member.axis.tangent(0.0), other.axis.tangent(0.0)) < 1e-9
    return other if in_line and (other.EI, other.EA) == (member.EI, member.EA) else None


def spans_of(structure: Structure) -> list[Span]:
    onward = {name: _runs_on(structure, member) for name, member in structure.members.items()}
    followers, spans = {member.name for member in onward.values() if member}, []
    for name, member in structure.members.items():
        if name not in followers:
            run = [member]
            while following := onward[run[-1].name]:
                run.append(following)
            spans.append(Span(tuple(run)))
    return spans
