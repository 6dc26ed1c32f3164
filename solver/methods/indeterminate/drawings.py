"""The sketches that only these methods ask for."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar

from ...geometry import Vector
from ...model import Structure
from ..sketches import Drawing


@dataclass(frozen=True)
class Inflections(Drawing):
    """A frame with a hinge at each of the `places` where its moment is taken to be zero."""

    drawer: ClassVar[str] = "indeterminate.assumed.draw_inflections"

    structure: Structure
    places: tuple[Vector, ...]


@dataclass(frozen=True)
class AssumedMoments(Drawing):
    """A moment diagram that is straight along each member, between the solver's values at its two ends."""

    drawer: ClassVar[str] = "indeterminate.assumed.draw_moments"

    caption: str
    structure: Structure
    ends: Mapping[str, tuple[float, float]]
