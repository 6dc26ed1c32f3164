"""A cable between two supports, with its loads. x runs from the left support A, and loads are positive downward."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal


@dataclass(frozen=True)
class Place:
    """A lettered place on the cable, and the load that hangs there."""

    name: str
    x: float
    load: float = 0.0


@dataclass(frozen=True)
class Closure:
    """The one fact that fixes how tight the cable is.

    `sag` is below the chord and `depth` below A, both at the place `at`. `dip` is the lowest point's depth below A.
    The other kinds are `length` and `pull`.
    """

    kind: str
    value: float
    at: str = ""


@dataclass(frozen=True)
class Tower:
    """The cable passes over it, at a support, into a straight backstay at `backstay` degrees to the horizontal."""

    top: Literal["pulley", "saddle"]
    backstay: float
    height: float


@dataclass(frozen=True)
class Cable:
    """B is `rise` above A. `uniform` is per horizontal length, and `weight` per length of cable."""

    span: float
    rise: float
    closure: Closure
    places: tuple[Place, ...] = ()
    uniform: float = 0.0
    weight: float = 0.0
    towers: Mapping[str, Tower] = field(default_factory=dict)

    @property
    def loads(self) -> list[Place]:
        return [place for place in self.places if place.load]

    @property
    def xs(self) -> dict[str, float]:
        """Of every letter, from left to right."""
        return {"A": 0.0, **{place.name: place.x for place in self.places}, "B": self.span}

    def chord(self, x: float) -> float:
        """The height of the line AB above A."""
        return self.rise * x / self.span
