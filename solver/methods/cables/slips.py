"""The slips that students make with cables."""

from ..terms import Slip


def _slip(name: str, feedback: str) -> Slip:
    return Slip(name, f"It looks as if {feedback}")


HALF_SPAN = _slip(
    "half-span-for-span", "you put half the span into $w\\,L^2/(8\\,d)$. In that formula $L$ is the whole span."
)
WHOLE_SPAN = _slip(
    "span-for-half-span", "you used the whole span where the distance from the lowest point to a support is needed."
)
WHOLE_LOAD = _slip("whole-load-on-one-support", "you gave one support the whole load. The two share it.")
PULL_FOR_TENSION = _slip(
    "pull-for-tension",
    "you gave the horizontal pull as the tension. Where the cable slopes, its tension has a vertical component too.",
)
COMPONENTS_ADDED = _slip(
    "components-added", "you added the two components of the tension. They are at right angles: use Pythagoras."
)
WRONG_SUPPORT = _slip(
    "tension-at-flatter-end", "you took the tension at the flatter end. It is greatest where the cable is steepest."
)
BEAM_REACTION = _slip(
    "beam-reaction-for-cable",
    "you gave the simple beam's reaction. With supports at two levels, the horizontal pull moves load to the higher.",
)
LOWEST_BY_PROPORTION = _slip(
    "lowest-point-by-proportion",
    "you divided the span in the ratio of the two depths. On a parabola, distance goes as the square root of depth.",
)
SERIES = _slip(
    "shallow-cable-series",
    "you used the shallow-cable approximation to the length. This cable is too deep for it: use the exact length of "
    "each straight piece.",
)
CHORDS = _slip(
    "length-as-two-chords", "you measured the cable as two straight lines through its lowest point. It is curved."
)
WEIGHT_OF_SPAN = _slip(
    "weight-from-span", "you took the cable's weight as the weight per length times the span. Use the cable's length."
)
BACKSTAY_LEFT_OUT = _slip("backstay-left-out", "you left out the backstay. It pulls on the tower top too.")
MAIN_CABLE_LEFT_OUT = _slip("main-cable-left-out", "you left out the main cable. It pulls down on the tower top too.")
DIP_FOR_DEPTH = _slip(
    "dip-for-depth",
    "you multiplied the pull by the central dip. Its lever arm is the cable's sag below the chord at the section.",
)
HANGERS_LEFT_OUT = _slip(
    "hangers-left-out", "you treated the girder as a simple beam. The hangers pull it up along its whole length."
)
SPREAD_AS_POINT = _slip(
    "spread-as-point-load", "you took a spread load's intensity as a force. Multiply by its length."
)
LOAD_NOT_PASSED = _slip(
    "load-left-out-of-moment",
    "you took the moment of the reaction alone. The loads between the support and the section have moments too.",
)
