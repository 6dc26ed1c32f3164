"""The kept part of a structure as a structure of its own, which the ordinary drawing code can draw."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from ..solver.geometry import Line, Parabola, Vector
from ..solver.methods.sketches import Arrow, FreeBody, Kept
from ..solver.model import Load, Member, NodeLoad, Point, PointLoad, SpreadLoad, Structure
from .named_arrows import bar_of, cosine, names


class Face(NamedTuple):
    """A cut at `place`, drawn at `node`. The `member` was cut on its way to the joint `beyond`."""

    node: str
    place: Vector
    outward: Vector
    member: Member
    beyond: str

    @property
    def is_inside_bar(self) -> bool:
        """A section through a truss, as against a tie or a strut that is taken away at its joint."""
        return self.member.is_bar and self.place not in (self.member.axis.start, self.member.axis.end)


class Body(NamedTuple):
    """`origins` has the free body's own load for each of the structure's. `unlettered` nodes are only ends of cuts."""

    structure: Structure
    faces: tuple[Face, ...]
    origins: tuple[Load, ...]
    unlettered: frozenset[str]


def place_on(member: Member, position: float) -> Vector:
    """Exact at the ends, and good in space too."""
    axis = member.axis
    if position in (0, axis.reach):
        return axis.end if position else axis.start
    if member.is_curved:
        return axis.point(position)
    return tuple(a + (b - a) * position / axis.reach for a, b in zip(axis.start, axis.end, strict=True))


def _forward(member: Member, position: float) -> Vector:
    axis = member.axis
    if member.is_curved:
        return axis.tangent(position)
    return tuple((b - a) / axis.reach for a, b in zip(axis.start, axis.end, strict=True))


def _piece(member: Member, kept: Kept, name: str, ends: tuple[str, str]) -> Member:
    if name == member.name and ends == member.ends:
        return member
    axis = replace(member.axis, start=place_on(member, kept.start), end=place_on(member, kept.end))
    if isinstance(axis, Parabola):
        axis = replace(axis, slope=axis.slope + 2 * axis.bend * kept.start)
    released = tuple(node for node in member.released if node in ends)
    return replace(member, name=name, ends=ends, axis=axis, released=released)


class _Cutter:
    def __init__(self, sketch: FreeBody) -> None:
        self.sketch, self.whole = sketch, sketch.structure
        self.near = 1e-7 * self.whole.size
        self.nodes: dict[str, Vector] = {}
        self.members: dict[str, Member] = {}
        self.stretches: dict[str, Kept] = {}
        self.faces: list[Face] = []
        self.unlettered: set[str] = set()

    def _snapped(self, kept: Kept) -> Kept:
        reach = self.whole.members[kept.member].axis.reach
        if kept.start == 0 and kept.end == reach:
            return kept
        start, end = (0.0 if s < self.near else reach if s > reach - self.near else s for s in (kept.start, kept.end))
        return Kept(kept.member, start, end if end - start > self.near else start)

    def _unlettered(self) -> str:
        name = f"cut {len(self.unlettered) + 1}"
        self.unlettered.add(name)
        return name

    def _node(self, member: Member, position: float) -> str:
        place = place_on(member, position)
        if position in (0, member.axis.reach):
            name = member.ends[bool(position)]
        else:
            # A cut at no fixed place is not the lettered point that it happens to be drawn at.
            points = {} if self.sketch.variable else self.whole.points
            here = (n for n, p in points.items() if p.member == member.name and abs(p.at - position) < self.near)
            name = next(here, None) or self._unlettered()
        self.nodes[name] = place
        return name

    def _face(self, node: str, member: Member, position: float, end: int) -> Face:
        outward = tuple(part if end else -part for part in _forward(member, position))
        return Face(node, self.nodes[node], outward, member, member.ends[end])

    def _lost_bar(self, node: str, arrow: Arrow) -> Member | None:
        """The bar whose force this is, if none of it is kept."""
        kept = {stretch.member for stretch in self.sketch.kept}
        bar = bar_of(self.whole, node, arrow) if node in self.whole.nodes else None
        if bar is None or bar.name in kept:
            return None
        in_line = [m for m in self.whole.members_at(node) if m.name in kept and not m.is_bar]
        # An axial force may happen to lie along a bar; then only the symbol tells them apart.
        is_axial = any(
            abs(cosine(_forward(m, m.axis.reach * (m.ends[1] == node)), arrow.direction)) > 0.9999 for m in in_line
        )
        return bar if names(arrow, bar) or not is_axial else None

    def keep(self) -> None:
        for kept in map(self._snapped, self.sketch.kept):
            member = self.whole.members[kept.member]
            if kept.start == kept.end:
                self.faces.append(self._face(self._node(member, kept.start), member, kept.start, int(not kept.start)))
                continue
            ends = self._node(member, kept.start), self._node(member, kept.end)
            name = kept.member if kept.member not in self.members else f"{kept.member} {len(self.members)}"
            self.members[name] = _piece(member, kept, name, ends)
            self.stretches[name] = kept
            for end, position in enumerate((kept.start, kept.end)):
                if ends[end] not in member.ends:
                    self.faces.append(self._face(ends[end], member, position, end))
        cuts = [arrow for arrow in self.sketch.arrows if arrow.role == "cut"]
        for node, place in self.nodes.items() if cuts else ():
            bars = [self._lost_bar(node, arrow) for arrow in cuts if math.dist(arrow.place, place) < self.near]
            if None in bars and not any(face.node == node for face in self.faces):
                self.faces += self._at_joint(node)
            for bar in dict.fromkeys(filter(None, bars)):
                last = bar.ends[1] == node
                self.faces.append(self._face(node, bar, bar.axis.reach * last, int(not last)))

    def _at_joint(self, node: str) -> list[Face]:
        """A cut at a joint goes through the end of the one member kept there, or else through one that is not kept."""
        kept = [self.stretches[name].member for name, member in self.members.items() if node in member.ends]
        lost = [member for member in self.whole.members_at(node) if member.name not in kept]
        inside = len(kept) == 1 or not lost
        member = self.whole.members[kept[0]] if inside else lost[0]
        last = member.ends[1] == node
        return [self._face(node, member, member.axis.reach * last, int(last == inside))]

    def _holder(self, member: str, position: float) -> tuple[str, float] | None:
        """The piece that holds a position on one of the whole structure's members, and the position on that piece."""
        for name, kept in self.stretches.items():
            if kept.member == member and kept.start - self.near <= position <= kept.end + self.near:
                reach, at = self.members[name].axis.reach, position - kept.start
                return name, 0.0 if at < self.near else reach if at > reach - self.near else at
        return None

    def loads(self) -> Iterator[tuple[Load, Load]]:
        for load in self.sketch.loads:
            if isinstance(load, NodeLoad) and load.node in self.nodes:
                yield load, load
            elif isinstance(load, PointLoad):
                if held := self._holder(load.member, load.at):
                    yield load, load if held == (load.member, load.at) else replace(load, member=held[0], at=held[1])
                    continue
                place = place_on(self.whole.members[load.member], load.at)
                for node in [node for node, at in self.nodes.items() if math.dist(at, place) < self.near][:1]:
                    yield load, NodeLoad(node, load.fx, load.fy, m=load.m, inclined=load.inclined)
            elif isinstance(load, SpreadLoad) and load.end - load.start > self.near:
                first, last = self._holder(load.member, load.start), self._holder(load.member, load.end)
                if first and last:
                    yield load, SpreadLoad(first[0], first[1], last[1], load.wx, load.wy, load.projected)

    def points(self) -> dict[str, Point]:
        held = {name: self._holder(p.member, p.at) for name, p in self.whole.points.items() if name not in self.nodes}
        inner = {name: Point(*holder) for name, holder in held.items() if holder}
        return {name: p for name, p in inner.items() if 0 < p.at < self.members[p.member].axis.reach}

    def with_stub(self, face: Face, loads: list[Load], length: float) -> Face:
        """A face moves out on a stub when something else is at its place, which shows that this is on the body."""
        attached = [member for member in self.members.values() if face.node in member.ends]
        is_own_end = (
            len(attached) == 1 and self.stretches.get(attached[0].name, Kept("", 0, 0)).member == face.member.name
        )
        places = [arrow.place for arrow in self.sketch.arrows if arrow.role == "support"]
        places += [self.nodes[load.node] for load in loads if isinstance(load, NodeLoad)]
        places += [place_on(self.members[load.member], load.at) for load in loads if isinstance(load, PointLoad)]
        if is_own_end and not any(math.dist(place, face.place) < self.near for place in places):
            return face
        node = self._unlettered()
        self.nodes[node] = tuple(p + length * u for p, u in zip(face.place, face.outward, strict=True))
        axis = Line(face.place, self.nodes[node])
        self.members[node] = Member(node, (face.node, node), axis, is_bar=face.member.is_bar)
        return face._replace(node=node)


def cut_out(sketch: FreeBody, stub: float) -> Body:
    """`stub` is the length drawn for a kept stretch that has none."""
    cutter = _Cutter(sketch)
    cutter.keep()
    pairs = list(cutter.loads())
    loads, points = [own for _, own in pairs], cutter.points()
    faces = tuple(cutter.with_stub(face, loads, stub) for face in cutter.faces)
    hinges = tuple(node for node in sketch.structure.hinges if node in cutter.nodes)
    structure = Structure(cutter.nodes, cutter.members, {}, tuple(loads), hinges, points, sketch.structure.units)
    return Body(structure, faces, tuple(given for given, _ in pairs), frozenset(cutter.unlettered))
