"""The slips that students make with influence lines."""

from ..terms import Slip, looks_like

OTHER_REACTION = looks_like(
    "other-reaction",
    "you used the reaction at the other support. A reaction is 1 with the load over its own support, and 0 with the "
    "load over the other.",
)
UNIT_LOAD_LEFT_OUT = looks_like(
    "unit-load-left-out",
    "you left the unit load out of the part that it stands on. The line has one formula for the load on each side of "
    "the cut: take the part that the load is not on.",
)
QUARTER_SPAN = looks_like(
    "peak-as-quarter-span", "you took the peak of the moment line as $L/4$. That holds only at midspan: use $a\\,b/L$."
)
RUNS_PAST_HINGE = looks_like(
    "line-runs-past-hinge",
    "you carried the line straight on past a hinge. It folds there, and goes to zero at the next support.",
)
WRONG_END = looks_like(
    "proportion-from-wrong-end",
    "you measured from the wrong end when you found an ordinate by proportion. Measure from where the line is zero.",
)
TAKEN_AS_STRAIGHT = looks_like(
    "line-taken-as-straight",
    "you drew the line straight between the supports. The beam is indeterminate, so it must bend to take up the "
    "released shape.",
)
REDUNDANT_LEFT_OUT = looks_like(
    "redundant-left-out", "you used the line of the beam with a support taken away. Put that support's reaction back."
)
HALF_LEFT_OUT = looks_like("half-left-out", "you left out the half in an area under the line.")
ORDINATE_FOR_AREA = looks_like(
    "ordinate-for-area",
    "you multiplied the spread load by an ordinate. That is for a point load: a spread load goes with an area.",
)
PEAK_THROUGHOUT = looks_like(
    "peak-ordinate-throughout",
    "you put the whole of the spread load at the line's peak. Use the area of the line under the load.",
)
CENTRED = looks_like(
    "load-centred-on-peak",
    "you centred the load on the line's peak. Slide it until moving it either way would cover less area.",
)
BESIDE_PEAK = looks_like(
    "load-beside-peak",
    "you put one end of the load at the line's peak. Where the line falls away on both sides, the load must straddle "
    "the peak, with equal ordinates at its two ends.",
)
ZERO_AT_MIDDLE = looks_like(
    "zero-at-mid-panel",
    "you took the line to cross zero in the middle of the panel. It divides the panel in the ratio of the ordinates.",
)
HEAVIEST_AXLE = looks_like(
    "heaviest-axle-assumed", "you took the heaviest axle to govern. That is not always so: try each in turn."
)
AXLE_AT_MIDSPAN = looks_like(
    "axle-at-midspan",
    "you put the axle at midspan. Midspan must lie halfway between that axle and the resultant of the loads.",
)
RESULTANT_AT_MIDSPAN = looks_like(
    "resultant-at-midspan",
    "you put the resultant at midspan. Midspan must lie halfway between the resultant and the axle.",
)
OFFSET_WRONG_WAY = looks_like(
    "axle-on-resultant-side",
    "you moved the axle to the wrong side of midspan. The axle and the resultant stand on opposite sides of it.",
)
CENTRE_OF_LENGTH = looks_like(
    "resultant-at-mid-train", "you put the resultant at the middle of the train. Take moments of the axle loads."
)
AXLES_LEFT_OUT = looks_like(
    "axles-left-out",
    "you took the moment of the reaction alone. The axles between the support and the section have moments too.",
)
THRUST_LEFT_OUT = looks_like(
    "thrust-left-out", "you used the line of a simple beam. The horizontal force acts on the free body too."
)
SPAN_FOR_HALF = looks_like(
    "span-for-half-span",
    "you gave the vertical reaction the whole span as its lever arm about the hinge. The free body ends at the hinge.",
)
SINE_FOR_COSINE = looks_like(
    "sine-for-cosine", "you swapped sine and cosine. Measure the angle from the horizontal to the tangent."
)


def wrong_axle(number: int, how: str) -> Slip:
    feedback = f"you put axle {number} {how}. Another placing is worse: try each axle there in turn."
    return looks_like("wrong-axle", feedback, f"{number} {how}")
