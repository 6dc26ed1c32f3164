"""A belt that runs over fixed drums, from a hanging weight or from a strip that lies on a rough surface."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from string import ascii_uppercase
from typing import Any, Self

from ....notation.documents import Entry
from ....notation.errors import KingpostError
from ....notation.units import FORCE, INTENSITY, LENGTH, NUMBER
from ...asking import Answer, Query, rows
from ...fields import Reader, known
from ...model import direction_of
from ..subject import Probe, Source, Subject
from .sums import WEIGHTS

_STEPS = 4096


@dataclass(frozen=True)
class Drum:
    """`wrap` is the angle of contact, in degrees."""

    name: str
    wrap: float
    mu: float

    def gain(self) -> float:
        """dT = μ·T·dθ, stepped round the drum by the fourth-order rule."""
        h = self.mu * math.radians(self.wrap) / _STEPS
        return (1 + h * (1 + h / 2 * (1 + h / 3 * (1 + h / 4)))) ** _STEPS


@dataclass(frozen=True)
class Strip:
    """It is dragged along its length, up a `slope` in degrees. `weight` is for a unit of its length."""

    length: float
    weight: float
    mu: float
    slope: float = 0.0

    def drag(self) -> float:
        cosine, sine = direction_of(self.slope)
        return float(sum(WEIGHTS * self.length * self.weight * (sine + self.mu * cosine)))


def _strip(entry: Entry, reader: Reader) -> Strip:
    given = entry.mapping(("length", "weight", "mu", "slope"), required=("length", "weight", "mu"))
    slope = reader.degrees(given["slope"]) if "slope" in given else 0.0
    if not 0 <= slope <= 60:
        raise given["slope"].error("The slope is out of range.", "Give one from 0 to 60 degrees.")
    length, weight = reader.positive(given["length"], LENGTH), reader.positive(given["weight"], INTENSITY)
    return Strip(length, weight, reader.positive(given["mu"], NUMBER), slope)


def _load(given: Mapping[str, Entry], reader: Reader) -> float | Strip:
    return _strip(given["strip"], reader) if "strip" in given else reader.positive(given["weight"], FORCE)


def _drum(entry: Entry, name: str, reader: Reader) -> Drum:
    given = entry.mapping(("wrap", "mu"), required=("wrap", "mu"))
    wrap, mu = reader.degrees(given["wrap"]), reader.positive(given["mu"], NUMBER)
    if not 10 <= wrap <= 3600 or mu > 2:
        raise entry.error("The drum is out of range.", "Give a wrap from 10 to 3600 degrees, and mu up to 2.")
    return Drum(name, wrap, mu)


@dataclass(frozen=True)
class Belt(Subject):
    """The drums are lettered from the load's end. Between them the belt is weightless."""

    load: float | Strip
    drums: tuple[Drum, ...]

    drawer = "statics.belt.draw"

    @classmethod
    def read(cls, entry: Entry, source: Source) -> Self:
        given, reader = entry.mapping(("weight", "strip", "drums"), required=("drums",)), source.reader()
        if ("weight" in given) == ("strip" in given) or not 1 <= len(given["drums"].items()) <= 3:
            raise entry.error("The belt needs one load and from 1 to 3 drums.", "Give it a weight or a strip.")
        load = _load(given, reader)
        reader = source.reader_for(load.weight * load.length if isinstance(load, Strip) else load)
        drums = (_drum(item, name, reader) for name, item in zip(ascii_uppercase, given["drums"].items(), strict=False))
        return cls(_load(given, reader), tuple(drums), units=reader.units)

    @classmethod
    def queries(cls) -> Mapping[str, Query[Any]]:
        return _QUERIES

    def usual_queries(self) -> list[str]:
        return ["haul()", "drag()" if isinstance(self.load, Strip) else "hold()"]


def _passed(probe: Probe[Belt]) -> tuple[tuple[str, ...], list[Drum]]:
    """The drums up to the one named, or all of them."""
    drums = probe.subject.drums
    named = (known(probe.name(), [drum.name for drum in drums], "drum"),) if probe.waiting else ()
    return named, [drum for drum in drums if not named or drum.name <= named[0]]


def _ratio(probe: Probe[Belt]) -> Answer:
    if not probe.waiting:
        raise probe.misused()
    named, drums = _passed(probe)
    return named, drums[-1].gain()


def _tension(probe: Probe[Belt]) -> Answer:
    load = probe.subject.load
    if probe.function == ("hold" if isinstance(load, Strip) else "drag"):
        raise KingpostError(f"This belt has no {probe.function}().", "A strip is dragged, and a weight is held.")
    named, drums = ((), []) if probe.function == "drag" else _passed(probe)
    start, gain = load.drag() if isinstance(load, Strip) else load, math.prod(drum.gain() for drum in drums)
    return named, start / gain if probe.function == "hold" else start * gain


_QUERIES = (
    rows("ratio", Query(_ratio, NUMBER, "@(A)"))
    | rows("haul hold", Query(_tension, FORCE, "@() or @(A)"), "size")
    | rows("drag", Query(_tension, FORCE, "@()"), "size")
)
