"""Forces on a rigid body as a hand calculation writes them: a size, times sines and cosines, times distances."""

import math
from dataclasses import dataclass, replace

from ....notation.units import FORCE
from ...geometry import Vector
from ...subjects.statics.body import Body
from ...subjects.statics.rigid import Force
from ..sketches import Arrow
from ..terms import ONE, Slip, Term, cos, given, given_angle, signed, sin, total
from ..working import Working


@dataclass(frozen=True)
class Way:
    """A direction: so many right angles from +x, and then these angles, anticlockwise."""

    quarters: int
    angles: tuple[Term, ...] = ()

    @property
    def vector(self) -> Vector:
        turn = self.quarters * math.pi / 2 + sum(angle.value for angle in self.angles)
        return round(math.cos(turn), 14), round(math.sin(turn), 14)

    def turned(self, quarters: int, *angles: Term) -> "Way":
        return Way(self.quarters + quarters, self.angles + angles)

    def along(self, other: "Way") -> Term | None:
        """The cosine of the angle between them; None if they are square."""
        own = [angle for angle in self.angles if all(angle.shown != theirs.shown for theirs in other.angles)]
        own += [-angle for angle in other.angles if all(angle.shown != mine.shown for mine in self.angles)]
        quarters, rest = (self.quarters - other.quarters) % 4, total(own)
        is_negative = rest.value < 0
        rest = total(-angle for angle in own) if is_negative else rest
        if quarters % 2:
            found = sin(rest) * (1 if (quarters == 3) != is_negative else -1)
        else:
            found = (cos(rest) if own else ONE) * (1 - quarters)
        return found if abs(found.value) > 1e-10 else None


def way_of(degrees: float, symbol: str, upright: bool = False) -> Way:
    """By its acute angle to the horizontal or, for the normal to a sloping surface, to the vertical."""
    if not degrees % 90:
        return Way(round(degrees / 90))
    quarters = 2 * round((degrees - 90 * upright) / 180) + upright
    angle = given_angle(symbol, round(abs(degrees - 90 * quarters), 9))
    return Way(quarters, (angle if degrees > 90 * quarters else -angle,))


@dataclass(frozen=True)
class Action:
    """A force or, with no `way`, an anticlockwise couple. One with no `size` is still to be found."""

    symbol: str
    at: str
    way: Way | None
    size: Term | None = None

    def sized(self, size: Term) -> "Action":
        return replace(self, size=size)


@dataclass(frozen=True)
class Pivot:
    """A point to take moments about: a lettered one, or one that is `shift` from it along the body's axes."""

    name: str
    base: str
    shift: tuple[Term | None, Term | None] = (None, None)


class Loads:
    """The body's own loads, and the terms that any action gives to a sum of forces or of moments."""

    def __init__(self, work: Working) -> None:
        self.work, self.body = work, work.subject(Body, "a rigid body")
        self.rigid = rigid = self.body.rigid
        self.axis = way_of(rigid.tilt, "alpha")
        self.known = [Action(self._symbol(f), f.at, self.way(f), given(self._symbol(f), f.size)) for f in rigid.forces]
        self.known += [Action(f"C_{c.at}", c.at, None, signed(f"C_{c.at}", c.moment)) for c in rigid.couples]

    def _symbol(self, force: Force) -> str:
        if force.is_weight:
            return "W" if sum(other.is_weight for other in self.rigid.forces) == 1 else f"W_{force.at}"
        return f"F_{force.at}"

    def way(self, force: Force) -> Way:
        return self.direction(force.angle, f"theta_{force.at}")

    def direction(self, degrees: float, symbol: str, upright: bool = False) -> Way:
        """One that runs along the body or square to it is given by the body's own slope."""
        turns = (degrees - self.rigid.tilt) / 90
        return self.axis.turned(round(turns)) if abs(turns - round(turns)) < 1e-9 else way_of(degrees, symbol, upright)

    def arm(self, at: str, pivot: Pivot, axis: int) -> Term | None:
        """Where a point is from the pivot, along one of the body's axes."""
        offset = round(self.rigid.points[at][axis] - self.rigid.points[pivot.base][axis], 11)
        terms = [signed(f"{'xy'[axis]}_{at}", offset)] if offset else []
        arm = total(terms + [-shift for shift in [pivot.shift[axis]] if shift])
        return arm if abs(arm.value) > 1e-9 * self.rigid.size else None

    def shares(self, action: Action, about: Way | Pivot) -> list[Term]:
        """The terms for a unit size: of its component in that direction, or of its anticlockwise moment."""
        if action.way is None:
            return [ONE] if isinstance(about, Pivot) else []
        if isinstance(about, Way):
            return [share] if (share := action.way.along(about)) else []
        pairs = [
            (action.way.along(self.axis.turned(1)), self.arm(action.at, about, 0), 1),
            (action.way.along(self.axis), self.arm(action.at, about, 1), -1),
        ]
        shares = [arm * share * sign for share, arm, sign in pairs if share and arm]
        return shares if abs(total(shares).value) > 1e-9 * self.rigid.size else []

    def terms(self, actions: list[Action], about: Way | Pivot) -> list[Term]:
        """Moments are in the course's sign."""
        sign, terms = self.work.conventions.sign("rotation") if isinstance(about, Pivot) else 1, []
        for action in actions:
            assert action.size is not None
            own = [action.size * share * sign for share in self.shares(action, about)]
            if len(own) == 2 and any(action is load for load in self.known):
                name = f"the {self.work.amount(action.size.value, FORCE)} force at {action.at}"
                feedback = f"It looks as if you took the moment of only one component of {name}. Both have one."
                own = [
                    term.slipping(Slip("one-component-only", feedback, f"{name} {i}"), 0) for i, term in enumerate(own)
                ]
            terms += own
        return terms

    def distances_from(self, pivot: Pivot) -> str:
        how = "along and square to the slope" if self.rigid.tilt else "across and up or down"
        return f"Each $x$ and $y$ is a distance from {pivot.base}, {how}."

    def arrow(self, action: Action) -> Arrow:
        return Arrow(action.symbol, self.rigid.place(action.at), action.way.vector if action.way else ())

    def place(self, pivot: Pivot) -> Vector:
        (x, y), (c, s) = self.rigid.place(pivot.base), self.axis.vector
        u, v = (shift.value if shift else 0.0 for shift in pivot.shift)
        return x + c * u - s * v, y + s * u + c * v
