"""The forces on a plane free body, and its equations of equilibrium."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from ...notation.caching import cached_property
from ...notation.printing import name_to_latex, to_latex
from ..geometry import Vector
from .sketches import Arrow
from .terms import ONE, ZERO, Slip, Term, cos, given, shown_total, signed, sin, total

_MINUS_ONE = -ONE


@dataclass(frozen=True)
class Force:
    """A force along `direction`, or a couple that is anticlockwise if `turn` is 1. With no `size` it is an unknown.

    `tag` names its lever arms. An inclined force has its acute `angle` to the horizontal. A resultant's `slips` give
    the places where a student might wrongly put it.
    """

    symbol: str
    tag: str
    place: Vector
    direction: Vector
    role: Literal["load", "resultant", "support", "cut"]
    words: str
    size: Term | None = None
    turn: int = 1
    angle: Term | None = None
    slips: Mapping[Slip, tuple[Vector, Vector]] = field(default_factory=dict)

    def arrow(self, known: Mapping[str, Term]) -> Arrow:
        size = self.size or known.get(self.symbol)
        role = "support" if self.role == "load" else self.role
        return Arrow(self.symbol, self.place, self.direction, self.turn, size.value if size else None, role)

    def share(self, axis: int, slip: Slip | None = None) -> Term:
        """The signed component of a unit of this force."""
        sign = math.copysign(1, self.direction[axis])
        if self.angle is None:
            return ONE if sign > 0 else _MINUS_ONE
        right, wrong = (sin, cos) if axis else (cos, sin)
        return (right(self.angle).slipping(slip, wrong(self.angle)) if slip else right(self.angle)) * sign


@dataclass(frozen=True)
class Balance:
    """Which sum is zero: the forces along `axis`, or else the moments about `pivot`, whose `name` is a letter."""

    axis: int | None
    pivot: Vector = (0.0, 0.0)
    name: str = ""

    def coefficient(self, force: Force) -> float:
        """What a unit of the force adds to the sum, with anticlockwise moments positive."""
        if not force.direction:
            return force.turn if self.axis is None else 0.0
        if self.axis is not None:
            return force.direction[self.axis]
        x, y = force.place[0] - self.pivot[0], force.place[1] - self.pivot[1]
        moment = x * force.direction[1] - y * force.direction[0]
        return moment if moment and abs(moment) > 1e-9 * max(map(abs, force.place + self.pivot)) else 0.0

    @property
    def label(self) -> str:
        return rf"\Sigma {name_to_latex('M_' + self.name) if self.axis is None else 'F_' + 'xy'[self.axis]}"


@dataclass(frozen=True)
class Equation:
    """The sum of `known` terms, and of each unknown times its coefficient, is zero."""

    label: str
    known: tuple[Term, ...]
    unknown: Mapping[str, Term]

    @cached_property
    def latex(self) -> str:
        terms = [given(symbol, 0.0) * coefficient for symbol, coefficient in self.unknown.items()]
        return rf"{self.label} = 0:\quad {to_latex(shown_total([*terms, *self.known]))} = 0"

    def solved(self, symbol: str) -> Term:
        """The one unknown that is left."""
        coefficient = self.unknown[symbol]
        if not self.known:
            return ZERO
        if coefficient.is_negated:
            return total(self.known) / -coefficient
        return total(-term for term in self.known) / coefficient


COUPLE_TIMES_ARM = "couple-times-arm"
SINE_FOR_COSINE = "sine-for-cosine"

Arm = Callable[[Force, int], Term | None]


def _fixed_arm(pivot: Vector, noise: float) -> Arm:
    def arm(force: Force, axis: int) -> Term | None:
        """The signed distance from the pivot to the force, along an axis."""
        distance = force.place[axis] - pivot[axis]
        if abs(distance) <= noise:
            return None
        term = signed(f"{'dh'[axis]}_{force.tag}", distance)
        for slip, ends in force.slips.items():
            term = term.slipping(slip, max((end[axis] - pivot[axis] for end in ends), key=abs))
        return term

    return arm


def _angle_slip(force: Force) -> Slip | None:
    if force.angle is None:
        return None
    return Slip(
        SINE_FOR_COSINE,
        f"It looks as if you swapped sine and cosine when you resolved {force.words}. "
        "The component that lies along the side next to the angle takes the cosine.",
    )


def _moment_shares(force: Force, arm: Arm, sense: int) -> list[Term]:
    shares = []
    for axis, turn in ((1, 1), (0, -1)):
        if force.direction[axis] and (distance := arm(force, 1 - axis)):
            shares.append(force.share(axis, _angle_slip(force)) * distance * (turn * sense))
    return shares


def _couple_share(force: Force, arm: Arm) -> Term:
    share, distance = ONE * force.turn, arm(force, 0) or arm(force, 1)
    if force.role != "load" or distance is None:
        return share
    feedback = (
        f"It looks as if you multiplied {force.words} by a distance. "
        "A couple is a moment already, and is the same about every point: add it as it is."
    )
    return share.slipping(Slip(COUPLE_TIMES_ARM, feedback), share * (distance if distance.value > 0 else -distance))


def equation_of(
    balance: Balance,
    forces: Sequence[Force],
    known: Mapping[str, Term],
    sense: int = 1,
    arm: Arm | None = None,
    left_out: Callable[[Force], Slip | None] | None = None,
) -> Equation:
    """`sense` is -1 to take clockwise moments as positive. `left_out` gives the slip of forgetting a force."""
    arm = arm or _fixed_arm(balance.pivot, 1e-9 * max([abs(x) for force in forces for x in force.place], default=1.0))
    terms, unknown = list[Term](), dict[str, list[Term]]()
    for force in forces:
        size = force.size or known.get(force.symbol)
        if size is not None and not size.value:
            continue
        if balance.axis is not None:
            acts = force.direction and force.direction[balance.axis]
            shares = [force.share(balance.axis, _angle_slip(force))] if acts else []
        else:
            shares = _moment_shares(force, arm, sense) if force.direction else [_couple_share(force, arm) * sense]
        if size is None:
            if shares and (balance.coefficient(force) or len(shares) == 1):
                unknown.setdefault(force.symbol, []).extend(shares)
        else:
            slip = left_out(force) if left_out else None
            terms += [(size * share).slipping(slip, 0) if slip else size * share for share in shares]
    return Equation(balance.label, tuple(terms), {symbol: total(shares) for symbol, shares in unknown.items()})
