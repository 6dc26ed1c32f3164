"""The area, centroid and own second moment of each simple shape, as a handbook gives them."""

from ...subjects.sections.shapes import Shape
from ..terms import PI, ZERO, Term, given
from . import slips

FORMULAS = {
    "triangle": "A right triangle's centroid is a third of each side from its right angle.",
    "semicircle": r"A semicircle's centroid is $4r/3\pi$ from its flat side.",
    "quadrant": r"A quadrant's centroid is $4r/3\pi$ from each flat side.",
}


def _sides(shape: Shape, axis: int) -> tuple[Term, Term]:
    """The side across the coordinate `axis`, and the side along it."""
    sides = abs(shape.b), abs(shape.h)
    return given("b", sides[1 - axis]), given("h", sides[axis])


def area_of(shape: Shape) -> Term:
    if shape.form == "round":
        whole = PI * given("r", shape.radius) ** 2
        share = {"semicircle": 2, "quadrant": 4}.get(shape.kind)
        return (whole / share).slipping(slips.WHOLE_CIRCLE, whole) if share else whole
    b, h = _sides(shape, 1)
    return b * h if shape.form == "rectangle" else (b * h / 2).slipping(slips.HALF_LEFT_OUT, b * h)


def centre_of(shape: Shape, axis: int) -> Term:
    """From the left edge of the section, or from its foot."""
    corner, reach = (shape.x, shape.b) if axis == 0 else (shape.y, shape.h)
    start, size = given("a", corner) if corner else ZERO, given("h", abs(reach))
    if not reach:
        return start
    if shape.form == "rectangle":
        return (start + size / 2).slipping(slips.OWN_EDGE, size / 2)
    if shape.form == "triangle":
        offset = (size / 3).slipping(slips.WRONG_THIRD, 2 * size / 3).slipping(slips.TRIANGLE_AT_MIDDLE, size / 2)
    else:
        offset = (4 * size / (3 * PI)).slipping(slips.HALF_RADIUS, size / 2)
    return start + offset if reach > 0 else start - offset


def own_second_moment(shape: Shape, axis: int) -> Term:
    """About its own centroid, for distances along the coordinate `axis`."""
    if shape.form != "round":
        (b, h), divisor = _sides(shape, axis), 12 if shape.form == "rectangle" else 36
        return (b * h**3 / divisor).slipping(slips.CUBED_WRONG, h * b**3 / divisor)
    fourth = given("r", shape.radius) ** 4
    if shape.kind == "circle":
        return (PI * fourth / 4).slipping(slips.POLAR, PI * fourth / 2)
    share = 1 if shape.kind == "semicircle" else 2
    if not (shape.b, shape.h)[axis]:
        return PI * fourth / 8
    return (PI / (8 * share) - (8 // share) / (9 * PI)) * fourth
