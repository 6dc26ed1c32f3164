"""The slips that students make with cables."""

from ..terms import looks_like

HALF_SPAN = looks_like(
    "half-span-for-span", "you put half the span into $w\\,L^2/(8\\,d)$. In that formula $L$ is the whole span."
)
WHOLE_SPAN = looks_like(
    "span-for-half-span", "you used the whole span where the distance from the lowest point to a support is needed."
)
WHOLE_LOAD = looks_like("whole-load-on-one-support", "you gave one support the whole load. The two share it.")
PULL_FOR_TENSION = looks_like(
    "pull-for-tension",
    "you gave the horizontal pull as the tension. Where the cable slopes, its tension has a vertical component too.",
)
COMPONENTS_ADDED = looks_like(
    "components-added", "you added the two components of the tension. They are at right angles: use Pythagoras."
)
WRONG_SUPPORT = looks_like(
    "tension-at-flatter-end", "you took the tension at the flatter end. It is greatest where the cable is steepest."
)
BEAM_REACTION = looks_like(
    "beam-reaction-for-cable",
    "you gave the simple beam's reaction. With supports at two levels, the horizontal pull moves load to the higher.",
)
LOWEST_BY_PROPORTION = looks_like(
    "lowest-point-by-proportion",
    "you divided the span in the ratio of the two depths. On a parabola, distance goes as the square root of depth.",
)
SERIES = looks_like(
    "shallow-cable-series",
    "you used the shallow-cable approximation to the length. This cable is too deep for it: use the exact length of "
    "each straight piece.",
)
CHORDS = looks_like(
    "length-as-two-chords", "you measured the cable as two straight lines through its lowest point. It is curved."
)
WEIGHT_OF_SPAN = looks_like(
    "weight-from-span", "you took the cable's weight as the weight per length times the span. Use the cable's length."
)
BACKSTAY_LEFT_OUT = looks_like("backstay-left-out", "you left out the backstay. It pulls on the tower top too.")
MAIN_CABLE_LEFT_OUT = looks_like(
    "main-cable-left-out", "you left out the main cable. It pulls down on the tower top too."
)
DIP_FOR_DEPTH = looks_like(
    "dip-for-depth",
    "you multiplied the pull by the central dip. Its lever arm is the cable's sag below the chord at the section.",
)
HANGERS_LEFT_OUT = looks_like(
    "hangers-left-out", "you treated the girder as a simple beam. The hangers pull it up along its whole length."
)
SPREAD_AS_POINT = looks_like(
    "spread-as-point-load", "you took a spread load's intensity as a force. Multiply by its length."
)
LOAD_NOT_PASSED = looks_like(
    "load-left-out-of-moment",
    "you took the moment of the reaction alone. The loads between the support and the section have moments too.",
)
