"""The figures of a solution with moving loads."""

from dataclasses import dataclass

from ...subjects.influence.deck import Deck, Effect
from ...subjects.influence.rolling import Rolling
from ...subjects.influence.traffic import Placing, Traffic
from ..sketches import Drawing

# An x, and the ordinate there in the course's signs.
Mark = tuple[float, float]


@dataclass(frozen=True)
class LineSketch(Drawing):
    """An influence line, with the `marks` labelled and any loads above it. `words` is what it is the line for."""

    words: str
    unit: str
    deck: Deck
    outline: tuple[Mark, ...]
    marks: tuple[Mark, ...]
    traffic: Traffic
    placing: Placing
    # Whether it is drawn as the displaced beam, with its hinges.
    is_shape: bool = False

    drawer = "influence.line.draw_line"


@dataclass(frozen=True)
class EnvelopeSketch(Drawing):
    """The greatest and the least V or M at each section. Like an action diagram, it is drawn from the kernel."""

    subject: Rolling
    action: str
    # The values that the working found at one section, which are labelled in place of the extremes.
    found: tuple[Mark, ...] = ()

    drawer = "influence.envelope.draw_envelope"


@dataclass(frozen=True)
class ReleaseSketch(Drawing):
    """The beam with `effect`'s restraint released at x. A `sign` of -1 moves it against the solver's sense."""

    words: str
    deck: Deck
    effect: Effect
    x: float
    sign: int = 1

    drawer = "influence.release.draw_release"
