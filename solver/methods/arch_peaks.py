"""The extremes of M in a three-hinged rib: at a load or a joint, or else where the radial shear is zero."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from ...notation.printing import to_latex
from ...notation.units import ANGLE, FORCE, LENGTH
from ..geometry import Arc
from ..model import Member, SpreadLoad
from .arch_cuts import ArchCuts, Haunch
from .calculation import Unsuited, Wanted
from .cuts import Section
from .plane import zero_between
from .profiles import resultant_of, stations
from .ribs import Spot, axis_of
from .terms import Term, acos, atan, given_angle, signed, sin, tan, total, variable
from .working import Working
from .writing import the_point

PEAKS = ("Mmax", "Mmin", "Mmax_at", "Mmin_at")


@dataclass(frozen=True)
class _Stretch:
    """From one load point to the next. All that lies to the left of its middle `x` has the resultant (`fx`, `fy`).

    `sagging` is the moment at the middle, and `q` is the upward load per unit of span.
    """

    member: Member
    start: float
    end: float
    x: float
    y: float
    fx: float
    fy: float
    sagging: float
    q: float

    def moment(self, at: float) -> float:
        """In the solver's signs."""
        x, y = self.member.axis.point(at)
        u = x - self.x
        return axis_of(self.member).heading * (self.sagging + self.fy * u + self.q * u**2 / 2 - self.fx * (y - self.y))

    def shear(self, at: float) -> float:
        (x, _), (tx, ty) = self.member.axis.point(at), self.member.axis.tangent(at)
        return (self.fy + self.q * (x - self.x)) * tx - self.fx * ty

    def _bends(self) -> list[float]:
        """Where d²M/dx² changes sign, so that the shear has one zero at most from each to the next."""
        axis = self.member.axis
        if not isinstance(axis, Arc) or self.fx * self.q >= 0:
            return []
        square = axis.radius**2 - (-self.fx * axis.radius**2 / self.q) ** (2 / 3)
        places = (axis.apex - math.sqrt(square), axis.apex + math.sqrt(square)) if square > 0 else ()
        return [at for at in places if self.start < at < self.end]

    def turning_points(self) -> Iterator[float]:
        noise = 1e-9 * math.hypot(self.fx, self.fy)
        for low, high in pairwise([self.start, *self._bends(), self.end]):
            if (at := zero_between(self.shear, low, high, noise)) is not None:
                yield at


@dataclass(frozen=True)
class _Peak:
    section: Section
    is_turning: bool


class ArchPeaks:
    def __init__(self, work: Working) -> None:
        self.work, self.arch = work, work.shared(ArchCuts)
        self.rib, self.structure = self.arch.rib, work.structure
        self._spread = [load for load in self.structure.loads if isinstance(load, SpreadLoad)]
        if any(load.wy[0] != load.wy[1] for load in self._spread):
            raise Unsuited("This method does not place an arch's peaks under a varying load.", "Use an even load.")
        self._spots: dict[_Peak, tuple[Haunch, Spot] | None] = {}
        self._moments: dict[_Peak, Term] = {}

    def _stretch(self, member: Member, start: float, end: float) -> _Stretch:
        middle = (start + end) / 2
        (x, y), heading = member.axis.point(middle), axis_of(member).heading
        side = next(side for side in self.arch.cuts.sides(Section(member.name, middle)) if side.way == heading)
        fx, fy, moment = resultant_of(self.arch.cuts, side, (x, y))
        q = sum(load.wy[0] for load in self._spread if load.member == member.name and load.start < middle < load.end)
        return _Stretch(member, start, end, x, y, fx, fy, -moment, q)

    def _search(self, wanted: Wanted) -> _Peak:
        members = [self.structure.members[str(name)] for name in wanted.arguments] or self.rib.members
        if members[0].is_bar:
            raise Unsuited(f"{members[0].name} is a bar, and does not bend.", "Name a member of the rib.")
        sign, found = 1 if "max" in wanted.function else -1, list[tuple[float, _Peak]]()
        for member in members:
            for start, end in pairwise(stations(self.structure, member)):
                stretch = self._stretch(member, start, end)
                places = [(start, "after"), (end, "before"), *((at, None) for at in stretch.turning_points())]
                found += [
                    (sign * stretch.moment(at), _Peak(self.arch.cuts.section(member.name, at, side), side is None))
                    for at, side in places
                ]
        best, noise = max(value for value, _ in found), 1e-9 * max(abs(value) for value, _ in found)
        return next(peak for value, peak in found if value >= best - noise)

    def _on_parabola(self, haunch: Haunch, inward: Term, tag: str) -> Spot:
        """Q(x) = H·dy/dx is linear in x."""
        springing, x = haunch.springing, variable("x", 1.0)
        a, h = self.rib.crown_from(springing)
        sides = self.arch.upward(haunch, x), inward * self.rib.gradient(springing, x)
        starts = [-load.upward * load.start for load in haunch.running if load.start]
        above = total([self.arch.upward(haunch, None), *starts, -2 * inward * h / a])
        below = total([*(-load.upward for load in haunch.running), -2 * inward * h / a**2])
        purpose = f"On a parabola that is a linear equation in $x$, the distance from {springing.node}. Solve it."
        equation = " = ".join(to_latex(side.shown) for side in sides)
        return Spot(
            springing, tag, self.work.step(self.work.unique(f"x_{tag}"), LENGTH, purpose, above / below, equation)
        )

    def _on_circle(self, haunch: Haunch, inward: Term, tag: str, distance: float) -> Spot:
        """With x = a - R·sin θ, an even load w makes the equation Q + w·R·sin θ = H·tan θ."""
        work, radius, (a, _) = self.work, self.rib.radius, self.rib.crown_from(haunch.springing)
        root, theta = math.asin((a.value - distance) / radius.value), variable("theta", 1.0)
        purpose = "The tangent slopes at the angle θ between the radius and the vertical. Solve for it."
        upward, load = self.arch.upward(haunch, a), total(-load.upward for load in haunch.running)
        if not haunch.running:
            left, term = upward, atan(upward / inward)
        else:
            how = (
                r"At an angle $\theta$ from the crown, the net upward force on this part is $Q_0 + wR\sin\theta$. "
                "Find $Q_0$, its value if the even load ran on to the crown."
            )
            upward = work.step(work.unique("Q_0"), FORCE, how, upward)
            left = upward + load * radius * sin(theta)
            if not upward.value and abs(root) > 1e-6:
                purpose += r" As $Q_0$ is zero, $\cos\theta$ is the thrust over $wR$."
                term = acos(inward / (load * radius)) * math.copysign(1, root)
            else:
                term = atan((upward + load * radius * sin(given_angle("theta_0", math.degrees(root)))) / inward)
                purpose += (
                    r" There is no simple formula: find a root $\theta_0$ by trial, and put it back to confirm it."
                )
        equation = f"{to_latex(left.shown)} = {to_latex((inward * tan(theta)).shown)}"
        angle = work.step(work.unique(f"theta_{tag}"), ANGLE, purpose, term, equation)
        return self.rib.spot_at_angle(haunch.springing, angle, tag)

    def _locate(self, peak: _Peak, wanted: Wanted) -> tuple[Haunch, Spot] | None:
        work, member = self.work, self.structure.members[peak.section.member]
        kind = "sagging" if ("max" in wanted.function) == (axis_of(member).heading > 0) else "hogging"
        within = f" in {member.name}" if wanted.arguments else ""
        work.heading(f"Greatest {kind} moment{within}")
        rule = "The moment peaks under a point load, at an end, or where the radial shear is zero."
        if not peak.is_turning:
            work.say(
                f"{rule} Of those places, the {kind} moment{within} is greatest {self.arch.cuts.where(peak.section)}."
            )
            return None
        places = stations(self.structure, member)
        ends = max(at for at in places if at < peak.section.at), min(at for at in places if at > peak.section.at)
        first, last = (the_point(work.words.place(member.name, at)) for at in ends)
        work.say(
            f"{rule} Of those places, the {kind} moment{within} is greatest at a zero of the shear between {first} and "
            f"{last}. There the vertical force on one side equals the horizontal force times the rib's gradient."
        )
        haunch, tag = self.arch.haunch(peak.section), kind[:3]
        inward = self.arch.inward(haunch, tag)
        if not inward.value:
            raise Unsuited("The rib has no thrust where its moment peaks.", "Ask for the moment at a section.")
        if not self.rib.is_circle:
            return haunch, self._on_parabola(haunch, inward, tag)
        distance = haunch.springing.inward(member.axis.point(peak.section.at))
        return haunch, self._on_circle(haunch, inward, tag, distance)

    def _place(self, peak: _Peak, wanted: Wanted) -> Term:
        """A position on the member named, or else an x coordinate."""
        work, axis = self.work, axis_of(self.structure.members[peak.section.member])
        origin, heading = (axis.start[0], axis.heading) if wanted.arguments else (0.0, 1.0)
        nodes = (node for node in self.rib.nodes if math.isclose(self.structure.nodes[node][0], origin))
        name, located = next(nodes, "the origin"), self._spots[peak]
        if located is None:
            term = signed("x", heading * (axis.point(peak.section.at)[0] - origin))
            return work.step(
                work.unique("x"), LENGTH, f"Read its horizontal distance from {name} off the figure.", term
            )
        springing, x = located[1].springing, located[1].x
        offset, way = heading * (springing.place[0] - origin), heading * springing.way
        if not offset and way > 0:
            return x
        purpose = f"Find its horizontal distance $s$ from {name}, with $d$ that between {name} and {springing.node}."
        found = work.step(work.unique("s"), LENGTH, purpose, total([signed("d", offset), x * way]))
        work.relate([(found, 1.0), (x, -way)])
        return found

    def answer(self, wanted: Wanted) -> None:
        peak = self._search(wanted)
        if peak not in self._spots:
            self._spots[peak] = self._locate(peak, wanted)
        if wanted.function.endswith("_at"):
            self.work.answer(wanted, self._place(peak, wanted))
            return
        if peak not in self._moments:
            located, section = self._spots[peak], peak.section
            self._moments[peak] = self.arch.moment(section, *located) if located else self.arch.action(section, "M")
        self.work.answer(wanted, self._moments[peak] * self.work.conventions.sign("moment"))
