"""The figures of a solution for a cable."""

from dataclasses import dataclass

from ...subjects.cables.hanging import Hanging
from ..sketches import Drawing


@dataclass(frozen=True)
class CableForces(Drawing):
    """The cable as a free body, with the forces at its ends and the sags that were found. Its curve is the kernel's."""

    subject: Hanging
    pull: float
    upward: tuple[float, float]
    sags: tuple[tuple[str, float], ...] = ()

    drawer = "cables.cable.draw_forces"
