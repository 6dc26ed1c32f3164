"""A structure and its loads. Every number is in the structure's own units."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from ..notation.caching import cached_property
from ..notation.units import Units
from .geometry import Line, Vector, extent


@dataclass(frozen=True)
class Member:
    """Carries N, V and M, or N alone if it is a bar. With no EA it is axially rigid."""

    name: str
    ends: tuple[str, str]
    axis: Line
    EI: float = 1.0
    EA: float | None = None
    released: tuple[str, ...] = ()
    is_bar: bool = False
    # Whether the model gives EI: not at all, as a multiple of another member's, or as a real value.
    EI_given: Literal["no", "ratio", "value"] = field(default="no", compare=False)

    @cached_property
    def is_curved(self) -> bool:
        return self.axis.is_curved


def direction_of(degrees: float) -> tuple[float, float]:
    """A unit vector that is exact at right angles."""
    c, s = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    return (c, s) if degrees % 90 else (float(round(c)), float(round(s)))


@dataclass(frozen=True)
class Restraint:
    """One reaction component. Its direction is over (x, y, rotation), or (x, y, z) in space."""

    direction: Vector
    flexibility: float = 0.0


AXES = ((1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0))
_HELD = tuple(Restraint(axis) for axis in AXES)


@dataclass(frozen=True)
class Support:
    """`angle` is the direction of a roller's or a guide's reaction. `holds` names the axes held, in space."""

    node: str
    type: str
    angle: float = 90.0
    holds: str = ""
    kx: float = 0.0
    ky: float = 0.0
    kz: float = 0.0
    kr: float = 0.0

    def restraints(self, in_space: bool) -> list[Restraint]:
        if self.holds:
            rigid = [_HELD["xyz".index(axis)] for axis in self.holds]
        elif self.type in ("pin", "fixed"):
            rigid = list(_HELD if in_space or self.type == "fixed" else _HELD[:2])
        elif self.type == "spring":
            rigid = []
        else:
            normal = _HELD[1] if self.angle == 90 else Restraint((*direction_of(self.angle), 0.0))
            rigid = [normal, _HELD[2]] if self.type == "guide" else [normal]
        if not (self.kx or self.ky or self.kz or self.kr):
            return rigid
        stiffnesses = (self.kx, self.ky, self.kz if in_space else self.kr)
        return rigid + [Restraint(axis, 1 / k) for axis, k in zip(AXES, stiffnesses, strict=True) if k]


@dataclass(frozen=True)
class NodeLoad:
    """An `inclined` force was given by size and angle, and is shown that way."""

    node: str
    fx: float = 0.0
    fy: float = 0.0
    fz: float = 0.0
    m: float = 0.0
    inclined: bool = False


@dataclass(frozen=True)
class PointLoad:
    member: str
    at: float
    fx: float = 0.0
    fy: float = 0.0
    m: float = 0.0
    inclined: bool = False


@dataclass(frozen=True)
class SpreadLoad:
    """Varies linearly with position. If `projected`, wy is per horizontal length and wx per vertical length."""

    member: str
    start: float
    end: float
    wx: tuple[float, float] = (0.0, 0.0)
    wy: tuple[float, float] = (0.0, 0.0)
    projected: bool = False


@dataclass(frozen=True)
class Heat:
    member: str
    dT: float
    alpha: float


@dataclass(frozen=True)
class Misfit:
    """The member was made too long by `excess`."""

    member: str
    excess: float


@dataclass(frozen=True)
class Settlement:
    node: str
    ux: float = 0.0
    uy: float = 0.0
    uz: float = 0.0
    rz: float = 0.0


MemberLoad = PointLoad | SpreadLoad | Heat | Misfit
Load = NodeLoad | Settlement | MemberLoad


def free_strain(loads: Sequence[MemberLoad], chord: float) -> float:
    """The strain from heat and lack of fit."""
    strain = 0.0
    for load in loads:
        if isinstance(load, Heat):
            strain += load.alpha * load.dT
        elif isinstance(load, Misfit):
            strain += load.excess / chord
    return strain


@dataclass(frozen=True)
class Point:
    """A lettered place on a member."""

    member: str
    at: float


@dataclass(frozen=True)
class Structure:
    nodes: Mapping[str, Vector]
    members: Mapping[str, Member]
    supports: Mapping[str, Support]
    loads: tuple[Load, ...] = ()
    hinges: tuple[str, ...] = ()
    points: Mapping[str, Point] = field(default_factory=dict)
    units: Units = field(default_factory=Units)

    def under(self, loads: Iterable[Load]) -> "Structure":
        """With these loads in place of its own."""
        other = object.__new__(Structure)
        # The cached properties come along, so none of them may depend on the loads.
        other.__dict__.update(self.__dict__, loads=tuple(loads))
        return other

    @cached_property
    def in_space(self) -> bool:
        return len(next(iter(self.nodes.values()))) == 3

    @cached_property
    def size(self) -> float:
        """The largest extent along an axis."""
        return extent(self.nodes.values())

    @cached_property
    def _meeting(self) -> dict[str, list[Member]]:
        meeting: dict[str, list[Member]] = {}
        for member in self.members.values():
            for node in member.ends:
                meeting.setdefault(node, []).append(member)
        return meeting

    def members_at(self, node: str) -> list[Member]:
        return list(self._meeting.get(node, ()))

    @cached_property
    def _sides(self) -> dict[tuple[str, int], tuple[set[str], set[str]] | None]:
        return {}

    def side_of(self, member: Member, way: int) -> tuple[set[str], set[str]] | None:
        """The nodes and the other beams behind a cut (`way` 1) or beyond it (-1); None if the cut parts nothing."""
        if (member.name, way) not in self._sides:
            reached, beams = [member.ends[way < 0]], set[str]()
            for node in reached:
                for other in self._meeting[node]:
                    if not (other.is_bar or other.name == member.name or other.name in beams):
                        beams.add(other.name)
                        reached.append(other.ends[other.ends[0] == node])
            self._sides[member.name, way] = None if member.ends[way > 0] in reached else (set(reached), beams)
        return self._sides[member.name, way]

    def is_pinned(self, member: Member, node: str) -> bool:
        """Whether this end of the member passes no moment to its node."""
        return member.is_bar or node in self.hinges or node in member.released

    def place(self, name: str) -> Vector:
        """The coordinates of a node or a lettered point."""
        if name in self.nodes:
            return self.nodes[name]
        point = self.points[name]
        return self.members[point.member].axis.point(point.at)

    def place_of(self, load: NodeLoad | PointLoad) -> Vector:
        return self.nodes[load.node] if isinstance(load, NodeLoad) else self.members[load.member].axis.point(load.at)
