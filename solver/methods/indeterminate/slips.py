"""What students get wrong in the methods for indeterminate structures, and what they are told."""

from ..terms import Slip, looks_like


def _slip(name: str, did: str, mend: str) -> Slip:
    return looks_like(name, f"you {did}. {mend}")


A_AND_B = _slip(
    "a-and-b-swapped",
    "swapped $a$ and $b$ in a fixed-end moment",
    "For a point load, the distance that is squared is the one to the far end, so the nearer end takes more.",
)
SIMPLE_SPAN = _slip(
    "simple-span-moment",
    "used the moment of a simple span, such as $wL^2/8$, as a fixed-end moment",
    "Clamped ends take less: $wL^2/12$ under a uniform load, and $Pab^2/L^2$ under a point load.",
)
TRIANGLE_ENDS = _slip(
    "triangle-ends-swapped",
    "took a triangular load the wrong way round",
    "The end under its peak takes the larger share.",
)
OVERHANG = _slip(
    "overhang-forgotten",
    "left out the moment of the overhang",
    "Statics gives it, and the span beside it must carry it: the moment at that support is not zero.",
)
CHORD = _slip(
    "settlement-coefficient",
    r"used $3EI\Delta/L^2$ for the moment from a settlement",
    r"With both ends clamped it is $6EI\Delta/L^2$. A pinned end is released afterwards.",
)
PINNED_END = _slip(
    "pinned-end-stiffness",
    "used the stiffness $4EI/L$ for a span whose far end is pinned",
    "A span that is free to turn at its far end has three quarters of that: $3EI/L$.",
)
LENGTH_IGNORED = _slip(
    "stiffness-without-length",
    "shared out a joint's moment without dividing each $EI$ by its span's length",
    "Stiffness goes as $EI/L$, so a shorter span takes more.",
)
RELEASE = _slip(
    "release-not-carried-over",
    "set the moment at a pinned end right, but carried nothing over to the other end of that span",
    "Releasing an end is a balance like any other, and half of the change goes to the far end.",
)
CARRY_OVER = _slip(
    "carry-over-missed",
    "balanced the joints but did not carry over",
    "Half of each balancing moment goes to the far end of its span, unless that end is pinned.",
)
FAR_ROTATION = _slip(
    "far-rotation-left-out",
    "left the far end's rotation out of the slope-deflection equations",
    r"A rotation $\theta$ gives $4EI\theta/L$ at its own end, and $2EI\theta/L$ at the other.",
)
COLUMN_LOAD = _slip(
    "member-load-left-out-of-sway",
    "left a load that acts along the length of a column out of the horizontal balance",
    "The shear at the top of a column comes from its own load as well as from its end moments.",
)
SWAY_MOMENTS = _slip(
    "sway-moments-by-stiffness",
    "shared the fixed-end moments of a sway between the columns as $EI/L$",
    r"They are $6EI\Delta/L^2$, so they go as $EI/L^2$.",
)
CORRECTION = _slip(
    "correction-reversed",
    "added the sway case the wrong way round",
    "The real frame has no prop, so the sway case must supply a force equal and opposite to the prop's.",
)
SIMPLE_SHEAR = _slip(
    "end-moments-left-out-of-shear",
    "found the shears as for simple spans",
    "The end moments of a span add their sum, divided by its length, to the shear at each end.",
)
NOT_HALVED = _slip(
    "factor-not-halved",
    "used the whole distribution factors as rotation factors",
    "The rotation factors at a joint add up to $-1/2$.",
)
NOT_DOUBLED = _slip(
    "near-contribution-not-doubled",
    "counted the near end's rotation contribution once",
    "An end moment takes twice that of its own end, and once that of the far end.",
)
STOREY_MOMENT = _slip(
    "storey-moment-not-divided",
    "took the storey moment as the storey shear times the height",
    "In Kani's method it is a third of that.",
)
NEAR_SUPPORT = _slip(
    "centroid-from-near-support",
    "measured the centroid of a free moment diagram from the middle support of the three",
    "In the three-moment equation it is measured from the outer support of each span.",
)
NOT_TWICE = _slip(
    "middle-moment-not-doubled",
    "left the 2 out of the three-moment equation",
    "The moment at the middle support is multiplied by twice the sum of the two spans' $L/k$.",
)
FAR_TERM = _slip(
    "near-and-far-terms-alike",
    "used $4EI/L$ between the rotations at the two ends of a member",
    "Turning one end gives $4EI/L$ there, and $2EI/L$ at the other.",
)
ONE_MEMBER = _slip(
    "member-left-out-of-assembly",
    "took only one member's term where several meet",
    "Every member at a joint adds its own term to that entry.",
)
NOT_REVERSED = _slip(
    "fixed-end-forces-not-reversed",
    "put the fixed-end forces into the load vector as they are",
    "They act on the members. The joints feel their opposites.",
)
NOT_SQUARED = _slip(
    "cosine-not-squared",
    "multiplied $EA/L$ by a direction cosine only once",
    "The displacement is resolved along the member and the force is resolved back, so each entry has two.",
)
SINE = _slip(
    "sine-for-cosine",
    "swapped a member's direction cosines",
    "$c$ is its run over its length, and $s$ is its rise over its length.",
)
EQUAL_SHEARS = _slip(
    "shear-shared-equally",
    "shared a storey's shear equally between its columns",
    "An inner column belongs to two portals, and takes twice as much as an outer one.",
)
OWN_FLOOR = _slip(
    "upper-loads-left-out",
    "counted only the load on the floor just above a storey",
    "A storey carries every horizontal load above it.",
)
WRONG_HINGE = _slip(
    "inflection-misplaced",
    "put a column's point of inflection in the wrong place",
    "It is at mid-height, except in a column on a pin, where it is at the pin.",
)
COLUMN_ABOVE = _slip(
    "column-above-left-out",
    "left the column above out of a joint's balance",
    "Both columns at a floor act on the joint.",
)
MIDDLE = _slip(
    "columns-measured-from-middle",
    "measured the columns' distances from the middle of the frame",
    "Measure them from the centroid of the columns' areas.",
)
CUT_BAR = _slip(
    "cut-member-left-out",
    "left the redundant member itself out of the sum for its flexibility",
    "It stretches too: its own row has $n = 1$.",
)
CROSS_TERMS = _slip(
    "cross-flexibility-left-out",
    "found each redundant as if it were the only one",
    "Each redundant moves the structure at the other's place too, so the equations must be solved together.",
)
NOT_SUPERPOSED = _slip(
    "redundant-not-added",
    "gave the value in the released structure",
    "Add what the redundants cause: the value for a unit of each, times that redundant.",
)
FREE_CENTROID = _slip(
    "centroid-from-wrong-end",
    "measured the centroid of the free moment diagram from the wrong end",
    "The end nearer the centroid takes the larger fixing moment.",
)
