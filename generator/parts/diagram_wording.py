"""What students are told about diagrams. `action` is V, M or influence."""

from collections.abc import Sequence

from ...notation.numbers import listed

NOUNS = {"V": "shear force", "M": "bending moment", "influence": "influence line"}
COLUMNS = ("Left end", "Right end", "Shape")
PEAK = "the peak"

FORM = "Write each stretch like 'A to B: 12 to -8, sloping', with ; between them."
BACKWARDS = "A stretch must run from left to right."
OVERLAP = "Two of its stretches overlap."


def note(is_down: bool, sign: str) -> str:
    side = "below" if is_down else "above"
    return f"{sign} Positive values are drawn {side} the axis; curved up is like an arch, and curved down like a cable."


def not_a_shape(text: str, shapes: Sequence[str]) -> str:
    return f"'{text}' is not one of the shapes {listed(shapes, 'or')}."


def not_a_place(text: str, letters: Sequence[str]) -> str:
    return f"'{text}' is not a place. Give {listed([*letters, 'a distance from the left end'], 'or')}."


def off_the_end(text: str, length: str) -> str:
    return f"'{text}' is off the end. Distances run from 0 to {length}."


def wrong_unit(text: str, unit: str) -> str:
    return f"'{text}' is not {f'in a unit like {unit}' if unit else 'a pure number'}."


def too_many(most: int) -> str:
    return f"It is too long. A diagram has up to {most} stretches."


def must_jump(action: str, place: str, cause: str) -> str:
    return f"The {NOUNS[action]} must jump by {cause} at {place}."


def wrong_jump(action: str, place: str, cause: str, is_reversed: bool) -> str:
    if is_reversed:
        return f"The jump at {place} has the right size, but goes the wrong way."
    return f"The jump at {place} has the wrong size. The {NOUNS[action]} must jump by {cause} there."


_JUMPS_AT = {"V": "a point force", "M": "a couple", "influence": "the section, where the unit load crosses it"}


def no_jump(action: str, place: str) -> str:
    return f"There should be no jump at {place}: the {NOUNS[action]} jumps only at {_JUMPS_AT[action]}."


def must_be_zero(action: str, place: str, why: str) -> str:
    return f"The {NOUNS[action]} must be zero at {place}, {why}."


def missing(place: str) -> str:
    return f"The diagram needs a break point at {place}, with its value."


def wrong_value(place: str, side: str) -> str:
    return f"The value {f'just {side} of' if side else 'at'} {place} is not right."


# By the degree of the stretch: level, straight, or curved.
_SHAPES = {
    "V": (
        "Where no load is spread, the shear force stays constant.",
        "Under an even load, the shear force is a sloping straight line.",
        "Under a load that varies, the shear force is curved, and steepest where the load is greatest.",
    ),
    "M": (
        "Where there is no shear force, the moment stays constant.",
        "Where no load is spread, the moment is a straight line whose slope is the shear force.",
        "Under a spread load the moment is curved, since its slope is the shear force, which changes.",
    ),
    "influence": (
        "Moving the unit load along it changes nothing.",
        "The effect changes steadily as the unit load moves along it.",
        "The line has the shape of the released structure, which bends there.",
    ),
}
_BENDS = {
    "V": "It is steepest where the load is greatest.",
    "M": "Its slope follows the shear force; drawn on the tension side, it hangs the way that the load pushes.",
    "influence": "Sketch how the released structure bends.",
}
_SLOPES = {"V": "the area under the load", "M": "the area under the shear diagram"}


def wrong_shape(action: str, start: str, end: str, degree: int, is_curved: bool) -> str:
    if degree > 1 and is_curved:
        return f"From {start} to {end} the curve bends the wrong way. {_BENDS[action]}"
    return f"The shape from {start} to {end} is not right. {_SHAPES[action][min(degree, 2)]}"


def wrong_slope(action: str, start: str, end: str) -> str:
    if action not in _SLOPES:
        return f"From {start} to {end} the line does not have the right slope."
    return f"From {start} to {end} the {NOUNS[action]} must change by {_SLOPES[action]}."


_PEAKS_AT = {
    "V": "the load passes through zero",
    "M": "the shear force passes through zero",
    "influence": "it is level",
}


def missing_peak(action: str, start: str, end: str) -> str:
    return f"The {NOUNS[action]} peaks between {start} and {end}, where {_PEAKS_AT[action]}. Put a break point there."


def misplaced_peak(action: str, start: str, end: str) -> str:
    return f"The peak between {start} and {end} is in the wrong place. It is where {_PEAKS_AT[action]}."


def wrong_peak(start: str, end: str) -> str:
    return f"The value of the peak between {start} and {end} is not right."


def stray(place: str) -> str:
    return f"Your break point at {place} does not lie on the diagram. Nothing happens there to change its course."


def summary(right: int, count: int, faults: Sequence[str], more: bool) -> str:
    tally = f"{right} of its {count} features {'is' if right == 1 else 'are'} right." if right else "This is not right."
    return " ".join([tally, *faults, *(["Mend these first."] if more else [])])


def flipped(sign: str) -> str:
    return f"Every value has the right size but the wrong sign, so the diagram is upside down. {sign}".strip()
