"""The figures of a solution for a cable."""

from dataclasses import dataclass

from ...subjects.cables.hanging import Hanging
from ...subjects.cables.model import Tower
from ..sketches import Drawing


@dataclass(frozen=True)
class CableForces(Drawing):
    """The cable as a free body, with the forces at its ends and the sags that were found. Its curve is the kernel's."""

    subject: Hanging
    pull: float
    upward: tuple[float, float]
    sags: tuple[tuple[str, float], ...] = ()

    drawer = "cables.cable.draw_forces"


@dataclass(frozen=True)
class TowerTop(Drawing):
    """The pulley or saddle at `name`, as a free body. The main cable leaves it `slope` degrees below the horizontal."""

    name: str
    tower: Tower
    slope: float

    drawer = "cables.tower_top.draw_top"
