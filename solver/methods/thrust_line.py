"""The line of least thrust in a weightless circular masonry ring under one point load, drawn by its tangents."""

import math
from dataclasses import dataclass

from ...notation.units import ANGLE, FORCE, LENGTH
from ..geometry import Vector
from ..model import NodeLoad, PointLoad
from .calculation import Unsuited
from .ribs import Rib, Springing
from .sketches import Overlay
from .terms import ZERO, Slip, Term, acos, asin, atan, cos, given, signed, sin, sqrt, tan, total
from .working import Working, maths

QUERIES = ("least_thrust", "thrust_reaction", "thrust_offset")

_DEPTH_NOT_HALVED = Slip(
    "depth-not-halved",
    "It looks as if you put each face of the ring a whole depth from the centre line. The dimensions are to the middle "
    "of the ring, so each face is half the depth from it.",
)
_CENTRE_LINE = Slip(
    "line-through-centres",
    "It looks as if you ran the line from the centre line under the load to the middle of each springing, as in a "
    "three-hinged arch. Masonry has no such hinges: start at the extrados, and fall as steeply as the intrados allows.",
)
_TO_CORNERS = Slip(
    "line-cuts-intrados",
    "It looks as if you ran the line straight to the inner edge of each springing. That line cuts through the "
    "opening: the steepest one that does not is a tangent to the intrados.",
)
_SHARED_EQUALLY = Slip(
    "load-shared-equally",
    "It looks as if you gave each springing half the load. The load is off the crown, so the two lines have different "
    "slopes, and each carries the thrust times its own gradient.",
)


@dataclass(frozen=True)
class _Leg:
    """The line on one side of the load. Angles are at the centre, from the crown towards this springing."""

    springing: Springing
    joint: Term
    load_angle: Term
    load_offset: Term
    slope: Term
    is_tangent: bool

    @property
    def overrun(self) -> float:
        """The angle from where the line touches the intrados on to the springing."""
        return self.joint.value - self.slope.value if self.is_tangent else 0.0


def _the_load(work: Working, rib: Rib) -> NodeLoad | PointLoad:
    loads = work.structure.loads
    load = loads[0] if len(loads) == 1 else None
    if not rib.is_circle or not isinstance(load, NodeLoad | PointLoad) or load.fx or load.m or load.fy >= 0:
        raise Unsuited("This method is for a circular ring under one downward point load.", "Use method: arch.")
    return load


class _Line:
    def __init__(self, work: Working, depth: float) -> None:
        self.work, self.rib = work, work.shared(Rib)
        load = _the_load(work, self.rib)
        self.place, self.load, self.depth = work.structure.place_of(load), given("P", -load.fy), given("t", depth)
        work.heading("The ring")
        radius, t = self.rib.radius, self.depth
        inner = (radius - t / 2).slipping(_DEPTH_NOT_HALVED, radius - t)
        outer = (radius + t / 2).slipping(_DEPTH_NOT_HALVED, radius + t)
        self.inner = work.step("R_i", LENGTH, "The intrados is half the depth $t$ inside the centre line.", inner)
        self.outer = work.step("R_e", LENGTH, "The extrados is as far outside it.", outer)
        work.heading("The line of least thrust")
        work.say(
            "With no other load, the line of thrust is straight on each side of the load $P$. The steeper its two "
            "legs, the less the thrust. So start at E, the point of the extrados under the load, and fall as steeply "
            r"as the intrados allows. The angles $\phi$, $\beta$ and $\alpha$ are at the circle's centre O, and each "
            r"$\theta$ is a leg's slope to the horizontal."
        )
        self.offset = given("e", abs(self.place[0] - self.rib.crown[0]))
        purpose = "Find the angle from the crown to E, which is $e$ to one side of it."
        self.load_angle = work.step("phi", ANGLE, purpose, asin(self.offset / self.outer))
        purpose = (
            "A tangent from E is square to the radius where it touches the intrados. Find the angle from E to there."
        )
        self.turn = work.step("beta", ANGLE, purpose, acos(self.inner / self.outer))
        self.legs = [self._leg(springing) for springing in (self.rib.left, self.rib.right)]
        purpose = "At E both legs have the same thrust, and their vertical components add up to the load."
        gradients = total(tan(leg.slope) for leg in self.legs)
        self.thrust = work.step("H", FORCE, purpose, self.load / gradients)
        self.reactions = {leg.springing.node: self._reaction(leg) for leg in self.legs}
        work.relate((reaction, 1.0) for reaction in self.reactions.values())
        work.at_end(self._check)

    def _joint(self, springing: Springing) -> Term:
        rib, work = self.rib, self.work
        if springing is rib.left or not rib.is_level:
            symbol, which = ("alpha", "each springing") if rib.is_level else (f"alpha_{springing.node}", springing.node)
            purpose = f"Find the angle from the crown to {which}, $a$ across from it."
            self._joint_angle = work.step(symbol, ANGLE, purpose, asin(rib.crown_from(springing)[0] / rib.radius))
        return self._joint_angle

    def _leg(self, springing: Springing) -> _Leg:
        work, node, joint, radius = self.work, springing.node, self._joint(springing), self.rib.radius
        way = 1 if springing.inward(self.place) <= springing.inward(self.rib.crown) else -1
        angle, offset = self.load_angle * way, self.offset * way
        tangent = self.turn + angle
        corner = atan(
            (self.outer * cos(self.load_angle) - self.inner * cos(joint)) / (self.inner * sin(joint) - offset)
        )
        is_tangent = tangent.value < joint.value - 1e-9
        if is_tangent:
            term = tangent.slipping(_TO_CORNERS, corner)
            purpose = (
                f"Towards {node}, the tangent touches before it reaches the springing. Its slope equals the angle from "
                "the crown to the point where it touches."
            )
        else:
            term = corner
            purpose = (
                f"Towards {node}, the tangent would touch at {work.words.degrees(tangent.value)} from the crown, "
                "which is "
                "past the springing. So this leg runs to the inner edge of the springing: find its slope."
            )
        rise = signed("y", springing.height(self.place))
        term = term.slipping(_CENTRE_LINE, atan(rise / (radius * sin(joint) - offset)))
        return _Leg(springing, joint, angle, offset, work.step(f"theta_{node}", ANGLE, purpose, term), is_tangent)

    def _reaction(self, leg: _Leg) -> Term:
        node, term = leg.springing.node, self.thrust * tan(leg.slope)
        purpose = f"The reaction at {node} acts along its leg. Find its upward component."
        return self.work.step(f"{node}_y", FORCE, purpose, term.slipping(_SHARED_EQUALLY, self.load / 2))

    def _crossing(self, leg: _Leg, slope: Term) -> Term:
        """The radius at which a line from E crosses the springing's joint."""
        return self.outer * cos(slope - leg.load_angle) / cos(leg.joint - slope)

    def offset_at(self, node: str) -> Term:
        work, leg = self.work, next(leg for leg in self.legs if leg.springing.node == node)
        if not leg.is_tangent:
            work.say(f"The line crosses the joint at {node} at its inner edge.")
            return ZERO
        purpose = (
            f"Past the point where it touches, the leg towards {node} moves out across the ring. Find how far from the "
            f"intrados it crosses the joint at {node}."
        )
        term = self.inner / cos(leg.joint - leg.slope) - self.inner
        term = term.slipping(_CENTRE_LINE, self.depth / 2).slipping(_TO_CORNERS, 0)
        found = work.step(f"d_{node}", LENGTH, purpose, term)
        work.route(found, self._crossing(leg, atan(self.reactions[node] / self.thrust)) - self.inner)
        return found

    def _end(self, leg: _Leg) -> Vector:
        """A leg that leaves the ring early is drawn only as far as the springing's extrados, horizontally."""
        joint, (x, y) = leg.joint.value, self.rib.crown
        radius = self._crossing(leg, leg.slope).value if leg.overrun < math.pi / 3 else math.inf
        run = min(radius, 2 * self.outer.value) * math.sin(joint) - leg.load_offset.value
        top = y - self.rib.radius.value + self.outer.value * math.cos(self.load_angle.value)
        return x - leg.springing.way * (leg.load_offset.value + run), top - run * math.tan(leg.slope.value)

    def conclude(self) -> None:
        work, worst = self.work, max(self.legs, key=lambda leg: leg.overrun)
        node, turn = worst.springing.node, self.turn.value
        top = self.rib.crown[1] - self.rib.radius.value + self.outer.value * math.cos(self.load_angle.value)
        line = (self._end(self.legs[0]), (self.place[0], top), self._end(self.legs[1]))
        work.draw(Overlay("The line of least thrust, dashed", work.structure, lines=(line,)))
        depth = work.words.amount(self.depth.value, LENGTH)
        if worst.overrun <= turn:
            work.say(
                f"The line crosses both springings within the ring's depth of {depth}, the one at {node} farthest out. "
                "It lies in the masonry all the way, so **the ring holds the load**."
            )
        else:
            work.say(
                f"The line is farther from the intrados at {node} than the ring's depth of {depth}, so it has left the "
                "masonry. A flatter leg leaves sooner, and a steeper one cuts the intrados. No line fits, so **the "
                "ring "
                "does not hold the load**."
            )

    def _check(self) -> None:
        leg = max(self.legs, key=lambda leg: leg.overrun)
        node, top = leg.springing.node, self.outer * cos(self.load_angle)
        upward = self.reactions[node]
        if leg.is_tangent:
            whole = sqrt(self.thrust**2 + upward**2) * self.inner
            how = f"as the whole force times {maths('R_i')}, since it touches the intrados"
        else:
            whole = self.inner * (self.thrust * cos(leg.joint) + upward * sin(leg.joint))
            how = "from its components at the inner edge of the springing"
        purpose = f"Find the moment about O of the force in the leg to {node}: from its components at E, and {how}."
        term = total([self.thrust * top, upward * leg.load_offset, -whole])
        self.work.check(f"{purpose} The difference must come to zero.", r"\Delta M_O", term)


def solve(work: Working) -> None:
    asked = work.open(*QUERIES)
    depths = {float(depth) for wanted in asked if isinstance(depth := wanted.arguments[0], float | int)}
    if len(depths) != 1:
        raise Unsuited("This method follows the line of thrust in a ring of one depth.", "Ask for least_thrust(t).")
    work.hint(
        "The line is straight on each side of the load, and the thrust is least when both legs are as steep as they "
        "can be. Start at the extrados under the load."
    )
    work.hint(
        "Each leg is a tangent to the intrados, unless it reaches the inner edge of the springing first. If the legs "
        r"slope at $\theta_1$ and $\theta_2$, then $H(\tan\theta_1 + \tan\theta_2) = P$."
    )
    line = _Line(work, depths.pop())
    for wanted in asked:
        if wanted.function == "least_thrust":
            work.answer(wanted, line.thrust)
        elif wanted.function == "thrust_reaction":
            work.answer(wanted, line.reactions[str(wanted.arguments[1])])
        else:
            work.answer(wanted, line.offset_at(str(wanted.arguments[1])))
    line.conclude()
