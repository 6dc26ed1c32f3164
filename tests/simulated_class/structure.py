"""A plane structure as a student reads it off the page, and the free bodies that can be cut from it."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

# How far inside a member, or to one side of a load, a cut is made.
HAIR = 1e-8


class Unfamiliar(Exception):
    """The question needs more than these students' statics."""


@dataclass(frozen=True)
class Force:
    x: float
    y: float
    fx: float = 0.0
    fy: float = 0.0
    m: float = 0.0

    def about(self, centre):
        return (self.x - centre[0]) * self.fy - (self.y - centre[1]) * self.fx + self.m


@dataclass(frozen=True)
class Member:
    """A position runs along a straight member, and horizontally on a parabola, which passes `through` a point."""

    first: str
    second: str
    start: tuple[float, float]
    end: tuple[float, float]
    through: tuple[float, float] | None = None

    @cached_property
    def length(self):
        return abs(self.end[0] - self.start[0]) if self.through else math.dist(self.start, self.end)

    def _bow(self, x):
        """The parabola's height above its chord, and the slope of that."""
        if not self.through:
            return 0.0, 0.0
        (x0, y0), (x1, y1), (xt, yt) = self.start, self.end, self.through
        k = (yt - y0 - (y1 - y0) * (xt - x0) / (x1 - x0)) / ((xt - x0) * (xt - x1))
        return k * (x - x0) * (x - x1), k * (2 * x - x0 - x1)

    def point(self, s):
        x, y = (a + (b - a) * s / self.length for a, b in zip(self.start, self.end, strict=True))
        return x, y + self._bow(x)[0]

    def tangent(self, s=0.0):
        dx, dy = self.end[0] - self.start[0], self.end[1] - self.start[1]
        dy += dx * self._bow(self.point(s)[0])[1]
        return dx / math.hypot(dx, dy), dy / math.hypot(dx, dy)


@dataclass(frozen=True)
class PointLoad:
    """On a `node`, or else `at` a position on a `member`."""

    force: Force
    node: str = ""
    member: str = ""
    at: float = 0.0


@dataclass(frozen=True)
class Strip:
    member: str
    low: float
    high: float
    w_low: float
    w_high: float

    def within(self, low, high):
        low, high = max(low, self.low), min(high, self.high)
        if high - low < 1e3 * HAIR:
            return None
        rate = (self.w_high - self.w_low) / (self.high - self.low)
        return Strip(self.member, low, high, *(self.w_low + rate * (s - self.low) for s in (low, high)))


@dataclass(frozen=True)
class SpreadLoad:
    """One load as it is drawn: an even load that runs on over several members has a strip on each."""

    strips: tuple[Strip, ...]
    upright: bool
    projected: bool

    @property
    def is_even(self):
        return all(strip.w_low == strip.w_high for strip in self.strips)


@dataclass(frozen=True)
class Body:
    """Whole `nodes`, and the stretch of each member that belongs to it."""

    nodes: frozenset[str]
    spans: dict[str, tuple[float, float]]

    def holds(self, load):
        low, high = self.spans.get(load.member, (1, 0))
        return load.node in self.nodes or low <= load.at <= high


@dataclass(frozen=True)
class Reaction:
    """One unknown of a support, and what a unit of it applies."""

    name: str
    node: str
    unit: Force


class Structure:
    def __init__(self, model):
        if not model or any(len(point) != 2 for point in model["nodes"].values()):
            raise Unfamiliar("it has no plane structure")
        self.nodes = {name: tuple(point) for name, point in model["nodes"].items()}
        self.members = {name: self._member(own) for name, own in model.get("members", {}).items()}
        self.bars = {name: self._member(own) for name, own in model.get("bars", {}).items()}
        self.hinges = list(model.get("hinges", ()))
        self.supports = list(model["supports"])
        self.reactions = [own for node, kind in model["supports"].items() for own in self._reactions(node, kind)]
        self.loads = []
        for load in model.get("loads", ()):
            self._add(load)

    def _member(self, fields):
        if fields.get("curve", "parabola") != "parabola" or fields.get("release"):
            raise Unfamiliar("it has a circular or a released member")
        first, second = fields["ends"]
        return Member(first, second, self.nodes[first], self.nodes[second], tuple(fields.get("through", ())) or None)

    def _reactions(self, node, support):
        fields = {"type": support} if isinstance(support, str) else support
        if fields["type"] not in ("pin", "fixed", "roller") or fields.keys() - {"type", "angle"}:
            raise Unfamiliar("it has a guide or a spring")
        units = {"Rx": (1, 0, 0), "Ry": (0, 1, 0)} | ({"Rm": (0, 0, 1)} if fields["type"] == "fixed" else {})
        if fields["type"] == "roller":
            angle = math.radians(fields.get("angle", 90))
            units = {"R": (round(math.cos(angle), 14), round(math.sin(angle), 14), 0)}
        return [Reaction(f"{name}({node})", node, Force(*self.nodes[node], *unit)) for name, unit in units.items()]

    def _add(self, load):
        if load.keys() - {"node", "member", "at", "fx", "fy", "m", "wx", "wy", "from", "to", "per"}:
            raise Unfamiliar("it has heat, misfit or settlement")
        parts = [load.get(key, 0.0) for key in ("fx", "fy", "m")]
        if "node" in load:
            self.loads.append(PointLoad(Force(*self.nodes[load["node"]], *parts), node=load["node"]))
        elif "at" in load:
            force = Force(*self.members[load["member"]].point(load["at"]), *parts)
            self.loads.append(PointLoad(force, member=load["member"], at=load["at"]))
        for key in (key for key in ("wx", "wy") if key in load):
            if self.members[load["member"]].through and "per" not in load:
                raise Unfamiliar("it is loaded along a curve")
            ends = load[key] if isinstance(load[key], list) else [load[key]] * 2
            strip = Strip(load["member"], load["from"], load["to"], *ends)
            spread = SpreadLoad((strip,), key == "wy", "per" in load)
            if self.loads and self._runs_on(self.loads[-1], spread):
                spread = replace(spread, strips=(*self.loads.pop().strips, strip))
            self.loads.append(spread)

    def _runs_on(self, load, more):
        if not isinstance(load, SpreadLoad) or replace(load, strips=more.strips) != more:
            return False
        last, strip = load.strips[-1], more.strips[0]
        gap = math.dist(self.members[last.member].point(last.high), self.members[strip.member].point(strip.low))
        return gap < HAIR and last.w_low == last.w_high == strip.w_low == strip.w_high

    @cached_property
    def is_beam(self):
        """Level, with its members in order from the left."""
        members = list(self.members.values())
        level = all(m.start[1] == m.end[1] and m.start[0] < m.end[0] and not m.through for m in members)
        return bool(members) and level and all(a.second == b.first for a, b in pairwise(members))

    @cached_property
    def whole(self):
        """A link that holds up a beam is outside it, and so is the link's own support."""
        ends = {node for member in self.members.values() for node in (member.first, member.second)}
        return Body(frozenset(ends or self.nodes), {name: (0.0, m.length) for name, m in self.members.items()})

    def side(self, name, s, first):
        """What lies on one side of a cut: the side of the member's first end, or of its second."""
        member = self.members[name]
        nodes, spans = {member.first if first else member.second}, {name: (0.0, s) if first else (s, member.length)}
        while more := {n: m for n, m in self.members.items() if n not in spans and nodes & {m.first, m.second}}:
            spans |= {n: (0.0, m.length) for n, m in more.items()}
            nodes |= {node for m in more.values() for node in (m.first, m.second)}
        if {member.first, member.second} <= nodes:
            raise Unfamiliar("it has a closed ring")
        return Body(frozenset(nodes), spans)

    def place(self, x):
        """The member and the position at a distance along a beam."""
        name = next((name for name, member in self.members.items() if x <= member.end[0]), list(self.members)[-1])
        return name, x - self.members[name].start[0]

    def stations(self):
        """Where a beam's diagrams change their form."""
        places = {x for member in self.members.values() for x in (member.start[0], member.end[0])}
        for load in self.loads:
            if isinstance(load, PointLoad):
                places.add(load.force.x)
            else:
                places |= {self.members[o.member].point(s)[0] for o in load.strips for s in (o.low, o.high)}
        return sorted({round(x, 10) for x in places})
