"""The slips made in finding a section's properties and stresses."""

from ..terms import Slip


def slight(name: str, feedback: str, subject: str = "") -> Slip:
    """A slip that often moves a later answer by very little, as any in the centroid does to I. It rejects no draw."""
    return Slip(name, feedback, subject, route=1)


HALF_LEFT_OUT = slight(
    "triangle-area-not-halved", "It looks as if you took a triangle's area as its base times its height."
)
WRONG_THIRD = slight(
    "triangle-centroid-at-wrong-third",
    "It looks as if you put a triangle's centroid two thirds of the way from its right angle. It is one third.",
)
TRIANGLE_AT_MIDDLE = slight(
    "triangle-centroid-at-middle",
    "It looks as if you put a triangle's centroid at half its height or width. It is one third from the right angle.",
)
HALF_RADIUS = slight(
    "round-centroid-misplaced",
    r"It looks as if you put the centroid of a round part at half its radius. It is $4r/3\pi$ from the flat side.",
)
WHOLE_CIRCLE = slight("whole-circle-taken", "It looks as if you took the area of a whole circle for a part of one.")
OWN_EDGE = slight(
    "centroid-from-own-edge",
    "It looks as if you measured each part's centroid from its own edge. Measure them all from the same line.",
)
AVERAGED = slight(
    "centroids-averaged",
    "It looks as if you took the plain average of the parts' centroids. Weight each by its area.",
)
AT_MIDDLE = slight(
    "centroid-at-middle",
    "It looks as if you put the centroid at the middle. The section is not symmetrical that way, so find it from the "
    "first moments of its parts.",
)
OTHER_EDGE = slight(
    "centroid-from-other-edge", "It looks as if you measured from the opposite edge to the one that is asked for."
)
PARALLEL_AXIS = Slip(
    "parallel-axis-left-out",
    "It looks as if you added only each part's second moment about its own centroid. A part that lies off the axis "
    "adds $Ad^2$ too.",
)
OWN_LEFT_OUT = slight(
    "own-second-moment-left-out",
    "It looks as if you added only the $Ad^2$ terms. Each part has a second moment about its own centroid too.",
)
ABOUT_EDGE = Slip(
    "second-moment-about-edge",
    "It looks as if you measured each $d$ from the edge of the section. Measure it from the section's centroid.",
)
CUBED_WRONG = slight(
    "wrong-side-cubed",
    "It looks as if you cubed the wrong side. In $bh^3/12$, $h$ is the side at right angles to the axis.",
)
POLAR = Slip(
    "polar-moment-used",
    r"It looks as if you used a circle's polar moment, $\pi r^4/2$. About a diameter the second moment is half that.",
)
WRONG_FIBRE = slight(
    "wrong-fibre",
    "It looks as if you used the distance from the centroid to the opposite face. The two differ in this section.",
)
WHOLE_DEPTH = Slip(
    "depth-as-fibre-distance",
    "It looks as if you used the whole depth for the distance to the face. Measure it from the centroid.",
)
FROM_FOOT = slight(
    "level-from-foot", "It looks as if you measured $y$ from the foot of the section. Measure it from the centroid."
)
ROOT_LEFT_OUT = Slip("root-left-out", "It looks as if you left out the square root.")

WHOLE_SECTION = slight(
    "Q-for-whole-section",
    "It looks as if you put the area of the whole section into $Q$. Take only the area beyond the cut, times the "
    "distance from its own centroid to the neutral axis.",
)
AT_AXIS = slight(
    "Q-at-neutral-axis",
    "It looks as if you used the $Q$ of everything on one side of the neutral axis. Take only what is beyond the cut.",
)
ARM_TO_CUT = slight(
    "Q-about-the-cut", "It looks as if you took the first moment about the cut. Take it about the neutral axis."
)
WEB_LEFT_OUT = slight(
    "web-left-out-of-Q", "It looks as if you counted only the flange in $Q$. The web beyond the cut counts too."
)
WHOLE_FLANGE = Slip(
    "whole-flange-in-Q",
    "It looks as if you used the whole flange. Take only the piece from where its flow is zero to the cut.",
)
FROM_EDGE = slight(
    "flow-from-wrong-origin",
    "It looks as if you measured the piece from the flange's edge. Between two webs the flow is zero on the axis of "
    "symmetry, so start there.",
)
WRONG_WIDTH = Slip(
    "wrong-width",
    "It looks as if you divided by the section's whole width. Use the thickness of the material that is cut.",
)
ONE_WEB = Slip("one-web-only", "It looks as if you gave all the flow to one web. The two webs share it.")
AVERAGE = slight(
    "average-shear-stress",
    "It looks as if you divided the shear force by the area. The stress is not even: use $VQ/Ib$.",
)
INVERTED = slight(
    "spacing-upside-down",
    "It looks as if you divided the flow by the strength. The spacing is the length over which the flow adds up to "
    "what the fasteners can carry.",
)
