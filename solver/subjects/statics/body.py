"""A rigid body as a subject: its resultant, its reactions, and the push that makes it slip or tip."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any, Self

from ....notation.caching import cached_property
from ....notation.documents import Entry
from ....notation.errors import KingpostError
from ....notation.units import ANGLE, FORCE, LENGTH, MOMENT, NUMBER, Dimension
from ...asking import Answer, Query, Undefined, rows
from ...describing import Amounts
from ...fields import known
from ...near_mechanism import body_warnings
from ..subject import Changed, Probe, Source, Subject
from .balance import State, about_to_slip, about_to_tip, along, amplification, applied, at_rest
from .body_mistakes import mistaken_bodies
from .rigid import CONTACTS, TIES, Hold, Rigid, read_rigid


@dataclass(frozen=True)
class Body(Subject):
    rigid: Rigid

    drawer = "statics.body.draw"

    @classmethod
    def read(cls, entry: Entry, source: Source) -> Self:
        rigid = read_rigid(entry, source.reader())
        reader = source.reader_for(max((force.size for force in rigid.forces), default=0.0))
        return cls(rigid if reader.units == source.page else read_rigid(entry, reader), units=reader.units)

    @classmethod
    def queries(cls) -> Mapping[str, Query[Any]]:
        return _QUERIES

    def usual_queries(self) -> list[str]:
        body = self.rigid
        if body.push:
            return ["slip_force()", *(["tip_force()"] if body.holds and body.holds[0].type == "base" else [])]
        reactions = [f"{name}({hold.at})" for hold in body.holds for name in ("Rx", "Ry")]
        return reactions or ["Fx()", "Fy()", "F()", f"moment({body.outline[0]})"]

    def changes(self, amounts: Amounts) -> Iterator[Changed]:
        for name, feedback, rigid, about in mistaken_bodies(self.rigid, amounts):
            yield Changed(name, feedback, replace(self, rigid=rigid), about)

    def warnings(self) -> list[str]:
        return body_warnings(amplification(self.rigid))

    def largest(self, dimension: Dimension) -> float:
        force = max((force.size for force in self.rigid.forces), default=0.0)
        return {FORCE: force, MOMENT: force * self.rigid.size, LENGTH: self.rigid.size}.get(dimension, 0.0)

    @cached_property
    def state(self) -> State:
        """At rest or, if there is a push, about to slip."""
        return about_to_slip(self.rigid) if self.rigid.push else at_rest(self.rigid)

    @cached_property
    def tipping(self) -> State:
        return about_to_tip(self.rigid)


def _sum(probe: Probe[Body]) -> Answer:
    x, y, _ = applied(probe.subject.rigid).tolist()
    if probe.function == "direction" and not (x or y):
        raise Undefined("The resultant is a couple, which has no direction.", "Change the loads.")
    return (), {"Fx": x, "Fy": y, "F": math.hypot(x, y), "direction": math.atan2(y, x) % math.tau}[probe.function]


def _moment(probe: Probe[Body]) -> Answer:
    body = probe.subject.rigid
    name = known(probe.name(), body.points, "point")
    (x, y), (fx, fy, m) = body.place(name), applied(body).tolist()
    moment = m * body.size - x * fy + y * fx
    if probe.function == "moment":
        return (name,), moment
    divisor = {"crossing_x": fy, "crossing_y": -fx, "offset": math.copysign(math.hypot(fx, fy), moment)}[probe.function]
    if not divisor:
        raise Undefined(f"The resultant gives no {probe.function}({name}).", "Change the loads.")
    return (name,), moment / divisor


def _support(probe: Probe[Body], *kinds: str) -> Hold:
    holds = {hold.at: hold for hold in probe.subject.rigid.holds}
    hold = holds[known(probe.name(), holds, "support")]
    if kinds and hold.type not in kinds:
        raise KingpostError(f"A {hold.type} has no {probe.function}.", f"Ask it of a {' or '.join(kinds)} support.")
    return hold


def _reaction(probe: Probe[Body]) -> Answer:
    hold = _support(probe, *(["guide"] if probe.function == "Rm" else []))
    x, y, m = probe.subject.state.reactions[hold.at]
    return (hold.at,), {"Rx": x, "Ry": y, "Rm": m, "R": math.hypot(x, y)}[probe.function]


def _along(probe: Probe[Body]) -> Answer:
    hold = _support(probe, *(TIES if probe.function == "tension" else CONTACTS))
    return (hold.at,), along(hold, probe.subject.state.reactions[hold.at])


def _friction(probe: Probe[Body]) -> Answer:
    hold = _support(probe, "rough", "base")
    if probe.function == "friction_angle":
        return (hold.at,), math.asin(hold.mu / math.hypot(1, hold.mu))
    reaction = probe.subject.state.reactions[hold.at]
    friction, normal = abs(along(hold, reaction, 90)), along(hold, reaction)
    if probe.function == "friction":
        return (hold.at,), friction
    if not normal:
        raise Undefined(f"Nothing presses on {hold.at}.", "Change the loads.")
    return (hold.at,), friction / normal if probe.function == "mu_needed" else math.atan2(friction, normal)


def _limit(probe: Probe[Body]) -> Answer:
    return (), (probe.subject.tipping if probe.function == "tip_force" else probe.subject.state).push


_FROM_X = "Measure it anticlockwise from the positive x axis, from 0° to 360°."
_QUERIES = (
    rows("Fx Fy F", Query(_sum, FORCE, "@()"), "horizontal vertical size")
    | rows("direction", Query(_sum, ANGLE, "@()", unit="deg", note=_FROM_X))
    | rows("moment", Query(_moment, MOMENT, "@(A)"), "rotation")
    | rows("crossing_x crossing_y offset", Query(_moment, LENGTH, "@(A)"), "horizontal vertical size")
    | rows("Rx Ry R", Query(_reaction, FORCE, "@(A)"), "horizontal vertical size")
    | rows("Rm", Query(_reaction, MOMENT, "@(A)"), "rotation")
    | rows("normal tension", Query(_along, FORCE, "@(A)"), "size stress")
    | rows("friction", Query(_friction, FORCE, "@(A)"), "size")
    | rows("mu_needed", Query(_friction, NUMBER, "@(A)"))
    | rows("friction_angle lean", Query(_friction, ANGLE, "@(A)", unit="deg"))
    | rows("slip_force tip_force", Query(_limit, FORCE, "@()"), "size")
)
