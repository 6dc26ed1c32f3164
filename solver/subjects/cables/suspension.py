"""`suspension:`, a parabolic cable with a three-hinged stiffening girder, under fixed or moving loads.

The hangers load the cable evenly, so the girder's moment is a simple beam's less H times the cable's depth. That is the
moment in a three-hinged arch of the cable's shape, and the kernel solves that arch.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, ClassVar, Self

from ....notation.documents import Entry
from ....notation.errors import KingpostError
from ....notation.evaluate import Scope
from ....notation.printing import to_text
from ....notation.tree import Call
from ....notation.units import FORCE, INTENSITY, LENGTH, MOMENT, Dimension, Units
from ...asking import Query, Result
from ...describing import Amounts
from ...geometry import Line, curve_through
from ...model import Load, Member, NodeLoad, Point, PointLoad, SpreadLoad, Structure, Support
from ...queries import QUERIES as OF_FRAMES
from ...queries import ask
from ...solution import Solution
from ..influence import queries as of_lines
from ..influence import traffic
from ..influence.deck import Deck, Effect
from ..influence.lines import Lines, value_of
from ..influence.piecewise import combined
from ..influence.rolling import Rolling, Traced
from ..subject import Changed, Probe, Source
from .reading import Hung, read_loads, read_points

_THRUST = Effect("Rx", ("A",))
_OF_CABLE = {"H": FORCE, "Tmax": FORCE, "hanger": INTENSITY}
_OF_GIRDER = ("Ry", "V", "M", "Mmax", "Mmin", "Mmax_at", "Mmin_at")


def _girder(span: float, points: Mapping[str, float], loads: Sequence[Hung], units: Units) -> Structure:
    half, own = span / 2, list[Load]()
    nodes = {"A": (0.0, 0.0), "C": (half, 0.0), "B": (span, 0.0)}
    members = {a + b: Member(a + b, (a, b), Line(nodes[a], nodes[b])) for a, b in ("AC", "CB")}

    def point(x: float) -> Point:
        return Point("AC", x) if x < half else Point("CB", x - half)

    for load in loads:
        if load.start == load.end:
            at = point(load.start)
            is_central = math.isclose(load.start, half)
            own.append(NodeLoad("C", fy=-load.size) if is_central else PointLoad(at.member, at.at, fy=-load.size))
        for name, origin in (("AC", 0.0), ("CB", half)):
            low, high = max(load.start - origin, 0.0), min(load.end - origin, half)
            if high - low > 1e-9 * span:
                own.append(SpreadLoad(name, low, high, wy=(-load.size, -load.size), projected=True))
    supports = {"A": Support("A", "pin"), "B": Support("B", "roller")}
    return Structure(nodes, members, supports, tuple(own), ("C",), {n: point(x) for n, x in points.items()}, units)


def _arch(girder: Structure, dip: float) -> Structure:
    span = girder.nodes["B"][0]
    nodes, members = {**girder.nodes, "C": (span / 2, dip)}, dict[str, Member]()
    for (name, member), x in zip(girder.members.items(), (span / 4, 3 * span / 4), strict=True):
        first, second = (nodes[end] for end in member.ends)
        members[name] = replace(member, axis=curve_through("parabola", first, second, (x, 0.75 * dip)))
    return replace(girder, nodes=nodes, members=members, supports={name: Support(name, "pin") for name in "AB"})


@dataclass(frozen=True)
class Suspension(Rolling):
    """`deck` is the girder ACB, with its hinge at C. `lines` and `fixed` are those of the arch."""

    span: float
    dip: float
    loads: tuple[Hung, ...]
    has_traffic: bool

    drawer = "cables.suspension.draw_suspension"
    enveloped: ClassVar[str] = "M"

    @classmethod
    def read(cls, entry: Entry, source: Source) -> Self:
        if source.solution is not None:
            raise entry.error("A suspension bridge is a model by itself.", "Remove the structure.")
        fields, reader = entry.mapping(("span", "dip", "points", "loads", "moving"), ("span", "dip")), source.reader()
        span, dip = (reader.positive(fields[key], LENGTH) for key in ("span", "dip"))
        if not span / 100 <= dip <= span / 2:
            raise fields["dip"].error("The dip is out of proportion.", "Give from 1/100 to 1/2 of the span.")
        points = read_points(fields.get("points"), reader, span, "ACB")
        if central := next((name for name, x in points.items() if abs(x - span / 2) < 1e-6 * span), None):
            raise fields["points"].error(f"{central} is at the hinge.", "Remove it, and ask about C.")
        loads = tuple(load for _, load in read_loads(fields.get("loads"), reader, span, {**points, "C": span / 2}))
        moving = fields.get("moving", entry.holding(None))
        moving.mapping(traffic.KEYS)
        girder = _girder(span, points, loads, reader.units)
        arch = _arch(girder, dip)
        deck, lines = Deck(girder, tuple(girder.members.values())), Lines(Deck(arch, tuple(arch.members.values())))
        own = traffic.read_traffic(moving, reader)
        return cls(deck, own, lines, Solution(arch), span, dip, loads, "moving" in fields, units=reader.units)

    @classmethod
    def queries(cls) -> Mapping[str, Query[Any]]:
        return QUERIES

    def usual_queries(self) -> list[str]:
        if self.traffic.live_loads:
            return [*(f"greatest({name}())" for name in (*_OF_CABLE, "Mmax")), "least(Mmin())"]
        return [*(f"{name}()" for name in (*_OF_CABLE, "Mmax", "Mmin")), "Ry(A)", "Ry(B)"]

    def largest(self, dimension: Dimension) -> float:
        sizes = {FORCE: self.fixed.largest("V"), MOMENT: self.fixed.largest("M"), LENGTH: self.span}
        return sizes.get(dimension, 0.0)

    def _parts(self, call: Call, scope: Scope) -> tuple[Result, list[tuple[float, Effect]]]:
        """The query as it is understood, and the effects in the arch that add up to it."""
        function, slope = call.function, 4 * self.dip / self.span
        if function in _OF_CABLE and not call.operands:
            factor = {"H": 1.0, "Tmax": math.hypot(1, slope), "hanger": 2 * slope / self.span}[function]
            return Result(function, (), 0.0, _OF_CABLE[function], sign="size"), [(factor, _THRUST)]
        if function not in ("Ry", "V", "M"):
            raise KingpostError(
                f"'{to_text(call)}' cannot be asked here.", "Use H(), Tmax(), hanger(), Ry(A), V(S) or M(S)."
            )
        result = ask(call, scope, self.fixed)
        effect = Effect(function, result.arguments)
        if function == "Ry":
            if effect.subject == "C":
                raise KingpostError("There is no support at C.", "Ask at A or B.")
            return result, [(1.0, effect), (-slope, _THRUST)]
        if effect.position is None:
            raise KingpostError(f"{function} varies along {effect.subject}.", "Name a point.")
        cosine = self.fixed.structure.members[effect.subject].axis.tangent(effect.position)[0]
        return result, [(1.0 if function == "M" else 1 / cosine, effect)]

    def result(self, call: Call, scope: Scope) -> Result:
        result, parts = self._parts(call, scope)
        values = [factor * value_of(effect, self.fixed) for factor, effect in parts]
        return replace(result, value=sum(values) if abs(sum(values)) > 1e-10 * abs(values[0]) else 0.0)

    def trace(self, call: Call, scope: Scope) -> Traced:
        lines = [(factor, self.lines.of(effect)) for factor, effect in self._parts(call, scope)[1]]
        return Traced(combined(lines), self.result(call, scope))

    def changes(self, amounts: Amounts) -> Iterator[Changed]:
        yield from super().changes(amounts)
        for load in self.loads if 1 < len(self.loads) <= 4 else ():
            girder = _girder(self.span, {}, [other for other in self.loads if other is not load], self.units)
            fixed = self.fixed.under(girder.loads)
            size = amounts.amount(load.size, FORCE if load.start == load.end else INTENSITY)
            feedback = f"It looks as if you left out the {size} load."
            yield Changed("load-left-out", feedback, replace(self, fixed=fixed), f"{size} at {load.start}")


def _fixed(asking: Probe[Suspension]) -> Result:
    asking.waiting.clear()
    if asking.function.startswith(("Mmax", "Mmin")):
        return ask(asking.call, asking.scope, asking.subject.fixed)
    return asking.subject.result(asking.call, asking.scope)


QUERIES: dict[str, Query[Any]] = (
    {name: Query(_fixed, dimension, "@()") for name, dimension in _OF_CABLE.items()}
    | {name: replace(OF_FRAMES[name], answer=_fixed) for name in _OF_GIRDER}
    | of_lines.QUERIES
)
