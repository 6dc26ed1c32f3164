"""A course's sign conventions. They change what is shown and asked, never what the solver does."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Conventions:
    """What counts as positive. The defaults are the solver's own."""

    moment: Literal["sagging", "hogging"] = "sagging"
    shear: Literal["clockwise", "anticlockwise"] = "clockwise"
    axial: Literal["tension", "compression"] = "tension"
    rotation: Literal["anticlockwise", "clockwise"] = "anticlockwise"
    deflection: Literal["up", "down"] = "up"
    moment_side: Literal["tension", "compression"] = "tension"

    def sign(self, kind: str) -> int:
        """What a solver's value of this kind is multiplied by. A kind with no setting is left alone."""
        return 1 if getattr(self, kind, None) == getattr(Conventions, kind, None) else -1


ACTION_KINDS = {"N": "axial", "V": "shear", "M": "moment"}
