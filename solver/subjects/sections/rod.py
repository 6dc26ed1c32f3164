"""A stepped bar, fixed at its left end, under axial loads and changes of temperature."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import accumulate
from string import ascii_uppercase
from typing import Any, Self

from ....notation.caching import cached_property
from ....notation.documents import Entry
from ....notation.errors import KingpostError
from ....notation.units import EXPANSION, FORCE, LENGTH, NUMBER, STRESS, TEMPERATURE, Dimension
from ...asking import Answer, Query, rows
from ...describing import Amounts
from ...fields import Reader, known
from ...geometry import Line
from ...model import Heat, Load, Member, NodeLoad, Settlement, Structure, Support
from ...solution import Solution
from ..subject import Changed, Probe, Source, Subject
from .quantities import AREA, handy

_SHARED = ("area", "diameter", "bore", "E", "alpha", "dT")
_MOST_SEGMENTS = 8
_GREATEST_STRAIN = 0.0025


@dataclass(frozen=True)
class Segment:
    """It is named for its two joints. With no `given_area` it is round, and a tube if it has a `bore`."""

    name: str
    length: float
    E: float
    given_area: float = 0.0
    diameter: float = 0.0
    bore: float = 0.0
    alpha: float = 0.0
    dT: float = 0.0

    @property
    def area(self) -> float:
        return self.given_area or math.pi * (self.diameter**2 - self.bore**2) / 4


@dataclass(frozen=True)
class Rod(Subject):
    """Joints are lettered from A. `loads` are positive to the right. The far end is `fixed`, or `gap` from a wall."""

    segments: tuple[Segment, ...]
    loads: Mapping[str, float]
    is_fixed: bool = False
    gap: float | None = None

    drawer = "sections.rod.draw_rod"

    @classmethod
    def read(cls, entry: Entry, source: Source) -> Self:
        fields = entry.mapping(("segments", "loads", "end", "gap", *_SHARED), ("segments",))
        reader, items = source.reader(small=True), fields["segments"].items()
        if not 0 < len(items) <= _MOST_SEGMENTS:
            raise fields["segments"].error(
                f"A rod has from 1 to {_MOST_SEGMENTS} segments.", "List them from the left."
            )
        segments = tuple(_segment(ascii_uppercase[i : i + 2], item, fields, reader) for i, item in enumerate(items))
        if "end" in fields and "gap" in fields:
            raise fields["gap"].error("The far end is described in two ways.", "Keep either end or gap.")
        is_fixed = "end" in fields and reader.one_of(fields["end"], ("free", "fixed")) != "free"
        joints, loads = list(ascii_uppercase[1 : len(items) + 1 - is_fixed]), dict[str, float]()
        for name, item in fields.get("loads", Entry(None)).mapping().items():
            if name not in joints:
                mend = f"Load {' or '.join(joints)}." if joints else "Divide the rod into two segments."
                raise item.error(f"'{name}' is not a joint that can move.", mend)
            loads |= {name: load} if (load := reader.number(item, FORCE)) else {}
        gap = reader.positive(fields["gap"], LENGTH) if "gap" in fields else None
        return cls(segments, dict(sorted(loads.items())), is_fixed, gap, units=reader.units)

    @classmethod
    def queries(cls) -> Mapping[str, Query[Any]]:
        return _QUERIES

    def usual_queries(self) -> list[str]:
        each = [f"{name}({segment.name})" for name in ("N", "stress", "extension") for segment in self.segments]
        return [*each, "extension()"]

    @property
    def joints(self) -> str:
        return ascii_uppercase[: len(self.segments) + 1]

    def _solved(self, is_held: bool) -> Solution:
        stations = accumulate((segment.length for segment in self.segments), initial=0.0)
        nodes, last = {joint: (x, 0.0) for joint, x in zip(self.joints, stations, strict=True)}, self.joints[-1]
        members = {
            s.name: Member(s.name, (s.name[0], s.name[1]), Line(nodes[s.name[0]], nodes[s.name[1]]), EA=s.E * s.area)
            for s in self.segments
        }
        supports = {"A": Support("A", "fixed")} | ({last: Support(last, "roller", 0.0)} if is_held else {})
        loads: list[Load] = [NodeLoad(joint, load) for joint, load in self.loads.items()]
        loads += [Heat(segment.name, segment.dT, segment.alpha) for segment in self.segments if segment.dT]
        loads += [Settlement(last, self.gap)] if is_held and self.gap else []
        return Solution(Structure(nodes, members, supports, tuple(loads), units=self.units))

    @cached_property
    def released(self) -> Solution:
        """As it would be with nothing at its far end."""
        return self._solved(False)

    @cached_property
    def solution(self) -> Solution:
        is_held = self.is_fixed or (self.gap is not None and self.released.displacement(self.joints[-1])[0] > self.gap)
        return self._solved(True) if is_held else self.released

    def force(self, segment: Segment) -> float:
        return self.solution.diagram(segment.name, "N").at(0.0)[0]

    def changes(self, amounts: Amounts) -> Iterator[Changed]:
        def altered(**scales: float) -> Rod:
            changed = (replace(s, **{key: getattr(s, key) * by for key, by in scales.items()}) for s in self.segments)
            return replace(self, segments=tuple(changed))

        for joint, load in self.loads.items():
            feedback = (
                f"It looks as if you left out the {handy(amounts, abs(load), FORCE)} load at {joint}. Cut the bar, and "
                "add up every force on one side of the cut."
            )
            others = {name: other for name, other in self.loads.items() if name != joint}
            yield Changed("load-left-out", feedback, replace(self, loads=others), joint)
        if any(segment.dT for segment in self.segments):
            feedback = r"It looks as if you left out the change of temperature. It adds a strain $\alpha\,\Delta T$."
            yield Changed("temperature-left-out", feedback, altered(dT=0.0))
            feedback = "It looks as if the thermal strain has the wrong sign. Heating lengthens, and cooling shortens."
            yield Changed("temperature-reversed", feedback, altered(dT=-1.0))
        if any(segment.diameter for segment in self.segments):
            feedback = r"It looks as if you took a diameter as a radius. A circle's area is $\pi d^2/4$."
            yield Changed("diameter-as-radius", feedback, altered(diameter=2.0, bore=2.0))
        if any(segment.bore for segment in self.segments):
            feedback = "It looks as if you took the tube as solid. Take away the area of its bore."
            yield Changed("hole-ignored", feedback, altered(bore=0.0))
        if self.gap is not None:
            feedback = (
                "It looks as if you left out the gap. The wall stops only the movement that is left once it closes."
            )
            yield Changed("gap-ignored", feedback, replace(self, is_fixed=True, gap=None))
        if self.is_fixed or self.gap is not None:
            feedback = "It looks as if you left out the force from the wall on the right. Find it by compatibility."
            yield Changed("wall-ignored", feedback, replace(self, is_fixed=False, gap=None))

    def largest(self, dimension: Dimension) -> float:
        if dimension == LENGTH:
            return max(abs(self.solution.displacement(joint)[0]) for joint in self.joints)
        sizes = {FORCE: [1.0] * len(self.segments), STRESS: [segment.area for segment in self.segments]}
        sizes[NUMBER] = [segment.area * segment.E for segment in self.segments]
        pairs = zip(self.segments, sizes.get(dimension, ()), strict=False)
        return max((abs(self.force(segment)) / size for segment, size in pairs), default=0.0)

    def flaws(self) -> Iterable[str]:
        return ["the rod is strained by over 0.25%, and would yield"] * (self.largest(NUMBER) > _GREATEST_STRAIN)


def _segment(name: str, entry: Entry, rod: Mapping[str, Entry], reader: Reader) -> Segment:
    own = entry.mapping(("length", *_SHARED), ("length",))
    inherited = _SHARED[3:] if "area" in own or "diameter" in own else _SHARED
    fields = {key: rod[key] for key in inherited if key in rod} | own
    if ("area" in fields) == ("diameter" in fields) or ("area" in fields and "bore" in fields):
        raise entry.error(f"The cross-section of {name} is not given once.", "Give its area, or its diameter and bore.")
    for key in ("E", *(("alpha",) if "dT" in fields else ())):
        if key not in fields:
            raise entry.error(f"{name} lacks '{key}'.", "Give it for this segment, or once for the whole rod.")

    def positive(key: str, dimension: Dimension) -> float:
        return reader.positive(fields[key], dimension) if key in fields else 0.0

    sizes = positive("area", AREA), positive("diameter", LENGTH), positive("bore", LENGTH)
    if sizes[2] and sizes[2] >= sizes[1]:
        raise fields["bore"].error(f"The bore of {name} is no smaller than its diameter.", "Make it smaller.")
    heat = (positive("alpha", EXPANSION), reader.number(fields["dT"], TEMPERATURE)) if "dT" in fields else (0.0, 0.0)
    return Segment(name, positive("length", LENGTH), positive("E", STRESS), *sizes, *heat)


def _of_segment(probe: Probe[Rod]) -> Answer:
    rod = probe.subject
    if probe.function == "extension" and not probe.waiting:
        return (), rod.solution.displacement(rod.joints[-1])[0]
    segments = {segment.name: segment for segment in rod.segments}
    segment = segments[known(probe.name(), segments, "segment")]
    start, end = (rod.solution.displacement(joint)[0] for joint in segment.name)
    values = {"N": rod.force(segment), "extension": end - start}
    values |= {"stress": values["N"] / segment.area, "strain": values["extension"] / segment.length}
    return (segment.name,), values[probe.function]


def _of_joint(probe: Probe[Rod]) -> Answer:
    rod, joint = probe.subject, known(probe.name(), list(probe.subject.joints), "joint")
    if probe.function == "movement":
        return (joint,), rod.solution.displacement(joint)[0]
    if joint != "A" and not (joint == rod.joints[-1] and (rod.is_fixed or rod.gap)):
        raise KingpostError(f"There is no wall at {joint}.", "Ask for the reaction at an end that is held.")
    return (joint,), rod.solution.reaction(joint)[0]


def _free_extension(probe: Probe[Rod]) -> Answer:
    return (), probe.subject.released.displacement(probe.subject.joints[-1])[0]


_LONGER = "Lengthening is positive."
_QUERIES: dict[str, Query[Probe[Rod]]] = (
    rows("N", Query(_of_segment, FORCE, "@(AB)", sign="axial"))
    | rows("stress", Query(_of_segment, STRESS, "@(AB)", sign="stress", unit="MPa"))
    | rows("strain", Query(_of_segment, NUMBER, "@(AB)", unit="microstrain", note=_LONGER))
    | rows("extension", Query(_of_segment, LENGTH, "@() or @(AB)", unit="mm", note=_LONGER))
    | rows("free_extension", Query(_free_extension, LENGTH, "@()", unit="mm", note=_LONGER))
    | rows("movement", Query(_of_joint, LENGTH, "@(B)", sign="horizontal", unit="mm"))
    | rows("Rx", Query(_of_joint, FORCE, "@(A)", sign="horizontal"))
)
