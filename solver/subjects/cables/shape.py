"""The shape of a cable, by integrating its equation of equilibrium. The hand methods use closed forms instead.

With slope u and horizontal pull H, a point load P raises u by P/H, and between loads H·du/dx = w + g·√(1 + u²). So x,
y and the length are integrals over u, which Gauss's rule gives to rounding error.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

from numpy.polynomial.legendre import leggauss

from ....notation.caching import cached_property
from ...asking import Undefined
from .model import Cable

_GAUSS = list(zip(*(values.tolist() for values in leggauss(12)), strict=True))
# Each panel is short beside its distance from u = ±i, where the integrands are singular.
_PANELS = sorted(sign * 0.6 * 2.0**power for sign in (1, -1) for power in range(40))
_STEEPEST = 1e9


def _no_shape() -> Undefined:
    return Undefined("No cable hangs like that under these loads.", "Change its sag, dip, length or pull.")


def _root(function: Callable[[float], float], guess: float, step: float) -> float:
    """Of a function that rises throughout."""
    from scipy.optimize import brentq

    near, way = guess, -1 if function(guess) > 0 else 1
    for power in range(8 if step >= 0.5 else 40):
        far = near + way * step * 2**power
        if function(far) * way >= 0:
            return float(brentq(function, near, far, xtol=1e-14, rtol=1e-14))  # pyright: ignore[reportArgumentType]
        near = far
    raise _no_shape()


@dataclass(frozen=True)
class State:
    """A point of the cable: its height above A, its slope, and the length of cable from A."""

    x: float
    y: float
    slope: float
    length: float


@dataclass(frozen=True)
class Shape:
    """The cable under a horizontal pull `H`, leaving A at `slope`."""

    cable: Cable
    H: float
    slope: float

    def _bend(self, slope: float) -> float:
        return (self.cable.uniform + self.cable.weight * math.hypot(1, slope)) / self.H

    def _turned(self, state: State, slope: float) -> State:
        """Farther on, where the slope has become this."""
        x, y, length = state.x, state.y, state.length
        inner = [u for u in _PANELS if min(state.slope, slope) < u < max(state.slope, slope)]
        for low, high in pairwise((state.slope, *inner[:: 1 if slope > state.slope else -1], slope)):
            half = (high - low) / 2
            for node, weight in _GAUSS:
                u = low + half * (node + 1)
                run = weight * half / self._bend(u)
                x, y, length = x + run, y + u * run, length + math.hypot(1, u) * run
        return State(x, y, slope, length)

    def _moved(self, state: State, x: float) -> State:
        """Farther on, with no point load in between."""
        if not self._bend(0.0):
            run = x - state.x
            return State(x, state.y + state.slope * run, state.slope, state.length + math.hypot(1, state.slope) * run)
        for _ in range(200):
            if abs(x - state.x) <= 1e-14 * self.cable.span or abs(state.slope) > _STEEPEST:
                break
            # Newton's step, kept short while the cable is flattening, so that it cannot overshoot far.
            turn, most = (x - state.x) * self._bend(state.slope), 1 + abs(state.slope)
            state = self._turned(state, state.slope + max(-most, min(most, turn)))
        return state

    @cached_property
    def _starts(self) -> list[State]:
        """At A, and just after each point load."""
        states = [State(0.0, 0.0, self.slope, 0.0)]
        for place in self.cable.loads:
            own = self._moved(states[-1], place.x)
            states.append(State(place.x, own.y, own.slope + place.load / self.H, own.length))
        return states

    def at(self, x: float, side: str = "before") -> State:
        earlier = [state for state in self._starts if state.x < x or (state.x == x and side == "after")]
        return self._moved((earlier or self._starts)[-1 if earlier else 0], x)

    @cached_property
    def end(self) -> State:
        return self.at(self.cable.span)

    def tension(self, state: State) -> float:
        return self.H * math.hypot(1, state.slope)

    @cached_property
    def lowest(self) -> State:
        """A support, if the cable falls or rises all the way."""
        for state, x in zip(self._starts, [*(place.x for place in self.cable.loads), self.cable.span], strict=True):
            if state.slope >= 0:
                return state
            if self._moved(state, x).slope > 0:
                return self._turned(state, 0.0)
        return self.end


def _pulled(cable: Cable, H: float) -> Shape:
    """The shape that reaches B."""
    spread = (cable.uniform + cable.weight) * cable.span / 2
    reaction = spread + sum(place.load * (1 - place.x / cable.span) for place in cable.loads)
    guess = cable.rise / cable.span - reaction / H
    if not cable.weight:
        return Shape(cable, H, guess)
    return Shape(cable, H, _root(lambda slope: Shape(cable, H, slope).end.y - cable.rise, guess, 0.1))


def _slackness(shape: Shape) -> float:
    """The quantity that the closure gives. It falls as the pull rises."""
    cable, closure = shape.cable, shape.cable.closure
    if closure.kind == "length":
        return shape.end.length
    if closure.kind == "dip":
        return -shape.lowest.y
    x = cable.xs[closure.at]
    return (cable.chord(x) if closure.kind == "sag" else 0.0) - shape.at(x).y


def hang(cable: Cable) -> Shape:
    closure = cable.closure
    if closure.kind == "pull":
        shape = _pulled(cable, closure.value)
    else:
        # The search starts from a pull equal to the whole load, which is within a few doublings of any real cable's.
        load = (cable.uniform + cable.weight) * cable.span + sum(place.load for place in cable.loads)
        power = _root(lambda n: closure.value - _slackness(_pulled(cable, load * 2**n)), 0.0, 0.25)
        shape = _pulled(cable, load * 2**power)
    if abs(shape.end.y - cable.rise) > 1e-7 * shape.end.length or abs(shape.end.x / cable.span - 1) > 1e-9:
        raise _no_shape()
    return shape
