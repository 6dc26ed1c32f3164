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
    # Of a moment on a member's end, and of the rotations that go with it. With none, it is that of `rotation`.
    end_moment: Literal["anticlockwise", "clockwise"] | None = None

    def sign(self, kind: str) -> int:
        """What a solver's value of this kind is multiplied by. A kind with no setting is left alone."""
        if kind == "end_moment":
            return 1 if (self.end_moment or self.rotation) == "anticlockwise" else -1
        return 1 if getattr(self, kind, None) == getattr(Conventions, kind, None) else -1


ACTION_KINDS = {"N": "axial", "V": "shear", "M": "moment"}
