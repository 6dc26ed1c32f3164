"""N and V where a member slopes: the forces are added up along x and y, and then resolved along and across it."""

import math
from collections.abc import Sequence

from ...notation.units import ANGLE, FORCE
from ..geometry import Arc, Line, Parabola
from .forces import SINE_FOR_COSINE, Force
from .terms import Slip, Term, asin, atan, cos, given, sin, total
from .working import Working, maths


def _slope(work: Working, axis: Line, at: float) -> Term:
    """The acute angle between the member's tangent and the horizontal."""
    if isinstance(axis, Parabola):
        reach = max(abs(axis.apex), abs(axis.reach - axis.apex))
        drop, offset = given("h", abs(axis.bend) * reach**2), given("u", abs(at - axis.apex))
        term = atan(2 * drop * offset / given("a", reach) ** 2)
        how = (
            "The parabola drops $h$ in the distance $a$ from its crown, so at $u$ from the crown its slope is "
            "$2hu/a^2$."
        )
    elif isinstance(axis, Arc):
        term = asin(given("u", abs(at - axis.apex)) / given("R", axis.radius))
        how = "The cut is $u$ horizontally from the centre of a circle of radius $R$."
    else:
        run, rise = (abs(b - a) for a, b in zip(axis.start, axis.end, strict=True))
        term, how = atan(given("h", rise) / given("d", run)), "It rises $h$ in a run of $d$."
    return work.step(work.unique("theta"), ANGLE, f"Find the member's angle to the horizontal at the cut. {how}", term)


class SlopingCut:
    """`forces` holds the horizontal components on the part that is kept, and then the vertical ones."""

    def __init__(self, work: Working, axis: Line, at: float, where: str, forces: Sequence[Sequence[Term]]) -> None:
        self.work, self.where, self.sums = work, where, list[Term]()
        ways = (("x", "horizontal", "rightward"), ("y", "vertical", "upward"))
        for terms, (letter, words, way) in zip(forces, ways, strict=True):
            purpose = f"Add up the {words} forces on this part, with {way} positive. Leave out those on the cut."
            self.sums.append(work.step(work.unique(f"F_{letter}"), FORCE, purpose, total(terms)))
        self.angle = _slope(work, axis, at)

    def resolved(self, face: Force, goal: str) -> Term:
        is_axial = face.symbol.startswith("N")
        way, plain, plain_axis = ("along", "horizontal", 0) if is_axial else ("across", "vertical", 1)
        swapped = Slip(
            SINE_FOR_COSINE,
            f"It looks as if you swapped sine and cosine {self.where}. With θ measured from the horizontal, "
            "a horizontal force gives cos θ along the member, and a vertical force gives sin θ.",
        )
        unresolved = Slip(
            "slope-ignored",
            f"It looks as if you used the {plain} force {self.where} as it is. "
            f"The member slopes there, so resolve the forces {way} it.",
        )
        c, s = cos(self.angle).slipping(swapped, sin(self.angle)), sin(self.angle).slipping(swapped, cos(self.angle))
        signs = [-math.copysign(1, part) for part in face.direction]
        shares = zip(self.sums, (c, s) if is_axial else (s, c), signs, strict=True)
        term = total(force * share * sign for force, share, sign in shares)
        term = term.slipping(unresolved, self.sums[plain_axis] * signs[plain_axis])
        return self.work.step(face.symbol, FORCE, f"Resolve {way} the member, {goal} {maths(face.symbol)}.", term)
