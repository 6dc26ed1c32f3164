"""The shape of an arch's rib by hand: its height and its slope at a distance from one springing."""

import math
from dataclasses import dataclass
from itertools import pairwise

from ...notation.caching import cached_property
from ...notation.numbers import rounded
from ...notation.tree import Expression
from ...notation.units import ANGLE, LENGTH
from ..geometry import Arc, Curve, Vector
from ..model import Member
from .calculation import Unsuited
from .terms import Slip, Term, asin, atan, cos, given, given_angle, signed, sin, sqrt
from .working import Working, maths


@dataclass(frozen=True)
class Springing:
    """An end of the rib, from which x runs inward and y runs up. `way` is 1 on the left, and -1 on the right."""

    node: str
    place: Vector
    way: int

    def inward(self, place: Vector) -> float:
        return self.way * (place[0] - self.place[0])

    def height(self, place: Vector) -> float:
        return place[1] - self.place[1]


@dataclass(frozen=True)
class Spot:
    """A place on the rib, `x` from a springing. On a circle, `angle` lies between its radius and the vertical."""

    springing: Springing
    tag: str
    x: Term
    angle: Term | None = None


def axis_of(member: Member) -> Curve:
    assert isinstance(member.axis, Curve)
    return member.axis


class Rib:
    """One parabola or circle that rises from a support at each end. `members` run from left to right.

    `across` and `to_crown` are the symbols for the distances from a springing to a section and to the crown.
    """

    def __init__(self, work: Working, across: str = "x", to_crown: str = "a") -> None:
        self.work, self.across, self.to_crown, structure = work, across, to_crown, work.structure
        beams = [member for member in structure.members.values() if not member.is_bar]
        if not beams or not all(member.is_curved for member in beams):
            raise Unsuited("This method is for an arch, whose members are all curved.", "Use method: equilibrium.")
        self.members = sorted(beams, key=lambda member: member.axis.start[0] + member.axis.end[0])
        ends = [member.ends[:: int(axis_of(member).heading)] for member in self.members]
        self.nodes = [ends[0][0], *(second for _, second in ends)]
        self.axis = axis = axis_of(self.members[0])
        middles = [member.axis.point(member.axis.reach / 2) for member in beams]
        is_one_curve = all(map(axis.passes_through, [*middles, *(structure.nodes[node] for node in self.nodes)]))
        if not is_one_curve or any(first[1] != second[0] for first, second in pairwise(ends)):
            raise Unsuited("The rib is not one parabola or one circle.", "Use method: equilibrium.")
        self.left = Springing(self.nodes[0], structure.nodes[self.nodes[0]], 1)
        self.right = Springing(self.nodes[-1], structure.nodes[self.nodes[-1]], -1)
        self.crown = axis.point(axis.apex)
        rises = all(end.inward(self.crown) > 0 and end.height(self.crown) > 0 for end in (self.left, self.right))
        if not rises or set(structure.supports) != {self.left.node, self.right.node}:
            raise Unsuited("The rib does not rise to a crown from a support at each end.", "Use method: equilibrium.")
        self.is_circle = isinstance(axis, Arc)
        self.is_level = abs(self.left.height(self.right.place)) < 1e-9 * structure.size
        self._crowns: dict[Springing, tuple[Term, Term]] = {}
        self._heights: dict[tuple[Springing, Expression], Term] = {}

    def crown_from(self, springing: Springing) -> tuple[Term, Term]:
        """The crown's distance a and its rise h."""
        springing = self.left if self.is_level else springing
        if springing not in self._crowns:
            read = given(self.to_crown, springing.inward(self.crown)), given("h", springing.height(self.crown))
            self._crowns[springing] = read if self.work.words.letter(self.crown) else self._fitted(springing)
        return self._crowns[springing]

    def _fitted(self, springing: Springing) -> tuple[Term, Term]:
        """The crown of the curve through three joints, for a figure that does not dimension it."""
        work, nodes = self.work, self.nodes[:: springing.way]
        if len(nodes) < 3:
            return given(self.to_crown, springing.inward(self.crown)), given("h", springing.height(self.crown))
        places = [work.structure.nodes[node] for node in (nodes[1], nodes[-1])]
        x1, x2 = (given(f"x_{n}", springing.inward(place)) for n, place in enumerate(places, 1))
        y1, y2 = (signed(f"y_{n}", springing.height(place)) for n, place in enumerate(places, 1))
        s1, s2 = (x1**2 + y1**2, x2**2 + y2**2) if self.is_circle else (x1**2, x2**2)
        purpose = (
            f"Measured from {springing.node}, the rib passes through {nodes[1]} at $(x_1, y_1)$ and {nodes[-1]} at "
            "$(x_2, y_2)$. Find how far in its crown is."
        )
        a = work.step(work.unique(self.to_crown), LENGTH, purpose, (s1 * y2 - s2 * y1) / (2 * (x1 * y2 - x2 * y1)))
        if self.is_circle:
            purpose = f"Find the depth of the circle's centre below {springing.node}."
            depth = work.step(work.unique("c"), LENGTH, purpose, (2 * a * x1 - s1) / (2 * y1))
            rise = sqrt(a**2 + depth**2) - depth
        else:
            rise = y1 * a**2 / (x1 * (2 * a - x1))
        return a, work.step(work.unique("h"), LENGTH, f"Find the crown's rise above {springing.node}.", rise)

    @cached_property
    def radius(self) -> Term:
        a, h = self.crown_from(self.left)
        where = f"${self.to_crown}$ across from {self.left.node}, and $h$ above it"
        purpose = f"Find the circle's radius. Its crown is {where}."
        return self.work.step(self.work.unique("R"), LENGTH, purpose, (a**2 + h**2) / (2 * h))

    def spot(self, springing: Springing, place: Vector, tag: str) -> Spot:
        """On a circle, a place at a whole number of degrees and an awkward distance is taken as given by its angle."""
        work, distance = self.work, springing.inward(place)
        if not isinstance(self.axis, Arc):
            return Spot(springing, tag, given(self.across, distance))
        radius, (a, _) = self.radius, self.crown_from(springing)
        degrees = math.degrees(math.atan2(a.value - distance, place[1] - self.axis.centre[1]))
        symbol = work.unique(f"theta_{tag}")
        if abs(degrees - round(degrees)) < 1e-9 and not math.isclose(rounded(distance, 4), distance):
            work.say(f"The radius to the section is at {maths(symbol)} = {round(degrees)}° to the vertical.")
            return self.spot_at_angle(springing, given_angle(symbol, round(degrees)), tag)
        x = given(self.across, distance)
        purpose = (
            f"Find the angle between the vertical and the radius there, ${self.across}$ across from {springing.node}."
        )
        return Spot(springing, tag, x, work.step(symbol, ANGLE, purpose, asin((a - x) / radius)))

    def spot_at_angle(self, springing: Springing, angle: Term, tag: str) -> Spot:
        a, _ = self.crown_from(springing)
        purpose = f"Find its horizontal distance from {springing.node}."
        x = self.work.step(self.work.unique(f"{self.across}_{tag}"), LENGTH, purpose, a - self.radius * sin(angle))
        return Spot(springing, tag, x, angle)

    def height(self, spot: Spot) -> Term:
        x, (a, h), key = spot.x, self.crown_from(spot.springing), (spot.springing, spot.x.worked)
        parabola, span, node = h * x * (2 * a - x) / a**2, given("L", 2 * a.value), spot.springing.node
        if spot.angle is not None:
            term, how = h - self.radius * (1 - cos(spot.angle)), ""
        elif self.is_level:
            term = 4 * h * x * (span - x) / span**2
            how = f" It is a parabola of span $L$ and rise $h$, with ${self.across}$ from {node}."
        else:
            crown = f"${self.to_crown}$ across and $h$ up"
            term, how = parabola, f" It is a parabola whose crown is {crown}, with ${self.across}$ from {node}."
        if key not in self._heights:
            purpose = f"Find the rib's height there, above {node}.{how}"
            self._heights[key] = self.work.step(self.work.unique(f"y_{spot.tag}"), LENGTH, purpose, term)
        height = self._heights[key].slipping(_RISE_FOR_HEIGHT, h).slipping(_STRAIGHT_RIB, h * x / a)
        return height.slipping(_PARABOLA_FOR_CIRCLE, parabola) if self.is_circle else height

    def gradient(self, springing: Springing, x: Term) -> Term:
        """dy/dx on a parabola."""
        a, h = self.crown_from(springing)
        span = given("L", 2 * a.value)
        return 4 * h * (span - 2 * x) / span**2 if self.is_level else 2 * h * (a - x) / a**2

    def slope(self, spot: Spot) -> Term:
        """The tangent's angle to the horizontal, positive where the rib rises from the springing."""
        if spot.angle is not None:
            self.work.say("The tangent is square to the radius, so it slopes at the same angle to the horizontal.")
            return spot.angle
        purpose = "Find the tangent's angle to the horizontal, from the parabola's gradient $dy/dx$."
        return self.work.step(
            self.work.unique(f"theta_{spot.tag}"), ANGLE, purpose, atan(self.gradient(spot.springing, spot.x))
        )


_RISE_FOR_HEIGHT = Slip(
    "rise-for-height",
    "It looks as if you multiplied the thrust by the rise of the crown. Its lever arm is the height of the rib at the "
    "section itself: find that first, from the rib's shape.",
)
_STRAIGHT_RIB = Slip(
    "rib-taken-as-straight",
    "It looks as if you found the rib's height by proportion, as if it ran straight from the springing to the crown. "
    "It is curved: use the equation of its curve.",
)
_PARABOLA_FOR_CIRCLE = Slip(
    "parabola-for-circle",
    "It looks as if you found the rib's height from the equation of a parabola. This rib is circular: find its radius, "
    "and then the height from that.",
)
