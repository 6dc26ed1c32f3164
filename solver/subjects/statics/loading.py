"""A load spread along a line, in straight and curved stretches, and its resultant."""

from collections.abc import Mapping
from dataclasses import dataclass
from string import ascii_uppercase
from typing import Any, Self

from ....notation.documents import Entry
from ....notation.units import FORCE, INTENSITY, LENGTH, MOMENT, Dimension
from ...asking import Answer, Query, rows
from ...fields import Reader, known
from ..subject import Probe, Source, Subject
from .sums import SHARES, WEIGHTS

_POWERS = (0.5, 1, 2, 3, 4)


@dataclass(frozen=True)
class Stretch:
    """The load is downward. It rises from its lower end by the `power` of the distance from there."""

    name: str
    start: float
    length: float
    w: tuple[float, float]
    power: float = 1

    @property
    def rises(self) -> bool:
        return self.w[1] >= self.w[0]

    def samples(self, shares: Any) -> tuple[Any, Any]:
        """The places and intensities at these shares of its length, counted from its lower end."""
        low, high = sorted(self.w)
        return self.start + self.length * (shares if self.rises else 1 - shares), low + (
            high - low
        ) * shares**self.power

    def integrals(self) -> tuple[float, float]:
        """Its force, and its moment about the left end. Squaring the shares leaves only whole powers to integrate."""
        places, intensities = self.samples(SHARES**2)
        forces = intensities * 2 * SHARES * WEIGHTS * self.length
        return float(forces.sum()), float(forces @ places)


def _stretch(entry: Entry, name: str, start: float, reader: Reader) -> Stretch:
    given = entry.mapping(("length", "w", "power"), required=("length",))
    w = [reader.number(item, INTENSITY) for item in given["w"].items()] if "w" in given else [0.0]
    if len(w) not in (1, 2) or min(w) < 0:
        raise given["w"].error("'w' needs one size or two, none negative.", "Write 5, or [5, 0] for its two ends.")
    power = reader.number(given["power"], Dimension()) if "power" in given else 1
    if power not in _POWERS:
        raise given["power"].error("That power is not known.", "Use 0.5, 1, 2, 3 or 4.")
    return Stretch(name, start, reader.positive(given["length"], LENGTH), (w[0], w[-1]), power if w[0] != w[-1] else 1)


@dataclass(frozen=True)
class Loading(Subject):
    """The stretches run from A to B, B to C, and so on."""

    stretches: tuple[Stretch, ...]

    drawer = "statics.loading.draw"

    @classmethod
    def read(cls, entry: Entry, source: Source) -> Self:
        stretches: list[Stretch] = []
        for index, item in enumerate(entry.items()[:9]):
            start = sum(stretch.length for stretch in stretches)
            stretches.append(_stretch(item, ascii_uppercase[index : index + 2], start, source.reader()))
        if len(stretches) > 8 or not any(any(stretch.w) for stretch in stretches):
            raise entry.error("The loading needs from 1 to 8 stretches, one loaded.", "Write [{length: 4, w: [0, 6]}].")
        return cls(tuple(stretches), units=source.page)

    @classmethod
    def queries(cls) -> Mapping[str, Query[Any]]:
        return _QUERIES

    @property
    def places(self) -> dict[str, float]:
        return {"A": 0.0} | {stretch.name[1]: stretch.start + stretch.length for stretch in self.stretches}

    def largest(self, dimension: Dimension) -> float:
        force, length = sum(stretch.integrals()[0] for stretch in self.stretches), max(self.places.values())
        return {FORCE: force, LENGTH: length, MOMENT: force * length}.get(dimension, 0.0)


def _resultant(probe: Probe[Loading]) -> Answer:
    loaded = {stretch.name: stretch for stretch in probe.subject.stretches if any(stretch.w)}
    named = (known(probe.name(), loaded, "loaded stretch"),) if probe.waiting else ()
    force, moment = map(sum, zip(*(loaded[name].integrals() for name in named or loaded), strict=True))
    return named, force if probe.function == "resultant" else moment / force


def _moment(probe: Probe[Loading]) -> Answer:
    loading = probe.subject
    name = known(probe.name(), loading.places, "point")
    force, moment = map(sum, zip(*(stretch.integrals() for stretch in loading.stretches), strict=True))
    return (name,), force * loading.places[name] - moment


_QUERIES = (
    rows("resultant", Query(_resultant, FORCE, "@() or @(AB)"), "size")
    | rows("resultant_at", Query(_resultant, LENGTH, "@() or @(AB)"))
    | rows("moment", Query(_moment, MOMENT, "@(A)"), "rotation")
)
