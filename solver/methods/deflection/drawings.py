"""The figures of the methods for deflections."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar, Literal

from ...geometry import Vector
from ...model import Point, Structure
from ..sketches import Drawing

Path = tuple[Vector, ...]


@dataclass(frozen=True)
class DeflectedShape(Drawing):
    structure: Structure
    drawer: ClassVar[str] = "deflections.cases.draw_shape"


@dataclass(frozen=True)
class CaseDiagram(Drawing):
    """The N, V or M diagram of a structure or a load case other than the question's."""

    caption: str
    structure: Structure
    action: Literal["N", "V", "M"]
    drawer: ClassVar[str] = "deflections.cases.draw_action"


@dataclass(frozen=True)
class LoadCase(Drawing):
    """A level beam under its loads, with its deflected shape dashed."""

    caption: str
    structure: Structure
    drawer: ClassVar[str] = "deflections.cases.draw_case"


@dataclass(frozen=True)
class Patch:
    """One numbered shape of a diagram. Places are (x, ordinate), with a sagging ordinate positive."""

    number: int
    outline: Path
    centroid: Vector


@dataclass(frozen=True)
class ShapesDiagram(Drawing):
    """The M/EI diagram of a level beam, whose `edge` has an ordinate's value at each of the `marks`."""

    structure: Structure
    edge: Path
    marks: Path
    patches: tuple[Patch, ...]
    caption: str = "The M/EI diagram, cut into shapes"
    drawer: ClassVar[str] = "deflections.shapes.draw_shapes"


@dataclass(frozen=True)
class ConjugateBeam(Drawing):
    """`structure` has the conjugate supports. The load is as in a `ShapesDiagram`, and acts upward where it sags."""

    structure: Structure
    edge: Path
    marks: Path
    drawer: ClassVar[str] = "deflections.shapes.draw_conjugate"


@dataclass(frozen=True)
class Tangent(Drawing):
    """A level beam's elastic curve, its tangent at one place, and the named deviations of other places from that."""

    caption: str
    structure: Structure
    touching: Point
    deviations: tuple[tuple[str, Point], ...]
    drawer: ClassVar[str] = "deflections.cases.draw_tangent"


@dataclass(frozen=True)
class Williot(Drawing):
    """Each of `points` is a joint's displacement. A bar's extension and the square line from its end are one of `legs`.

    `turned` has Mohr's point for each joint, and `bars` the pairs of those to join. Lengths are in `unit`.
    `names` has each leg's bar.
    """

    points: Mapping[str, Vector]
    legs: tuple[tuple[Vector, Vector, Vector], ...]
    turned: Mapping[str, Vector]
    bars: tuple[tuple[str, str], ...]
    asked: tuple[str, ...]
    unit: str
    names: tuple[str, ...]
    drawer: ClassVar[str] = "deflections.williot.draw_williot"


@dataclass(frozen=True)
class VirtualMovement(Drawing):
    """A structure with one restraint taken away, and the movement of each joint."""

    caption: str
    structure: Structure
    movement: Mapping[str, Vector]
    drawer: ClassVar[str] = "deflections.cases.draw_movement"
