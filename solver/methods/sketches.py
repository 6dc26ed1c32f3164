"""What a hand method asks to have drawn. It says what is in the picture; `figures` decides how it looks.

A symbol is written like A_y, N_AB or theta_S: what follows the underscore is a subscript.
"""

from dataclasses import dataclass
from typing import ClassVar, Literal

from ..geometry import Vector
from ..model import Load, Structure


@dataclass(frozen=True)
class Arrow:
    """A named force along `direction` or, with no direction, a couple that is anticlockwise if `turn` is 1.

    It points the way that is taken as positive, and `value`, if it is known, is signed accordingly. A `support`
    arrow is a reaction or a hinge's force, a `cut` arrow acts on a cut face, and a `resultant` stands for a load.
    """

    symbol: str
    place: Vector
    direction: Vector = ()
    turn: int = 1
    value: float | None = None
    role: Literal["support", "cut", "resultant"] = "support"


@dataclass(frozen=True)
class Kept:
    """The stretch of a member, between two positions, that belongs to a free body."""

    member: str
    start: float
    end: float


@dataclass(frozen=True)
class FreeBody:
    """A part of `structure` with no supports, under its own `loads` and the `arrows`.

    The loads name the structure's members and nodes, and lie within what is kept. With a `variable`, the cut is at no
    fixed place: (symbol, origin, cut) is its distance, measured horizontally unless one place is above the other.
    """

    caption: str
    structure: Structure
    kept: tuple[Kept, ...]
    loads: tuple[Load, ...]
    arrows: tuple[Arrow, ...]
    variable: tuple[str, Vector, Vector] | None = None


@dataclass(frozen=True)
class Joint:
    """One joint of a plane or space truss, under the `arrows` alone: its bars' forces, loads and reactions."""

    caption: str
    structure: Structure
    node: str
    arrows: tuple[Arrow, ...]


@dataclass(frozen=True)
class Overlay:
    """A whole structure with its supports and loads, with some members picked out and lines drawn over it."""

    caption: str
    structure: Structure
    marked: tuple[str, ...] = ()
    lines: tuple[tuple[Vector, ...], ...] = ()


@dataclass(frozen=True)
class ActionDiagram:
    """The labelled N, V or M diagram of the whole structure."""

    action: Literal["N", "V", "M"]


@dataclass(frozen=True)
class Mechanism:
    """An unstable structure, and one way in which it can move."""

    caption: str
    structure: Structure


class Drawing:
    """Any other sketch. `drawer` names the function in `figures` that makes its scene from it and the options."""

    drawer: ClassVar[str]


Sketch = FreeBody | Joint | Overlay | ActionDiagram | Mechanism | Drawing
