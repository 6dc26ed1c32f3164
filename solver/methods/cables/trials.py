"""The horizontal pull as the root of an equation, found by trial as one would with a calculator."""

from collections.abc import Callable

from ....notation.numbers import pretty, rounded
from ....notation.printing import to_latex
from ....notation.units import FORCE, LENGTH
from ..calculation import Unsuited
from ..terms import Term, given, sqrt
from ..working import Working

_MOST_SHOWN = 7


def _next(function: Callable[[float], float], target: float, first: float, second: float) -> float:
    """Interpolated in 1/H, against which a length or a sag is nearly straight."""
    share = (target - function(first)) / (function(second) - function(first))
    return 1 / max(1 / first + share * (1 / second - 1 / first), 0.2 / second)


def by_trial(work: Working, function: Callable[[float], float], target: float, guess: float, what: str) -> float:
    """The pull at which the function, a length that falls as the pull rises, is the target. The trials are tabled."""
    tried = [rounded(guess, 4), rounded(guess * (1.1 if function(guess) > target else 0.9), 4)]
    while len(tried) < _MOST_SHOWN and (pull := rounded(_next(function, target, *tried[-2:]), 4)) not in tried:
        tried.append(pull)
    force, length = (work.units.of(dimension).symbol for dimension in (FORCE, LENGTH))
    work.table(
        [f"Trial $H$, {force}", f"{what}, {length}"],
        ([pretty(pull, 4, work.decimal_mark), pretty(function(pull), 5, work.decimal_mark)] for pull in tried),
    )
    first, second = tried[-2:]
    for _ in range(500):
        if abs(second - first) <= 1e-12 * second or function(first) == function(second):
            return second
        first, second = second, _next(function, target, first, second)
    raise Unsuited("The trials do not settle on a pull.", "Use a shallower cable.")


def shallow_pull(work: Working, load: Term, span: Term, length: float) -> Term:
    """A first trial for a level cable of this length, under a spread load."""
    purpose = (
        f"For a first trial, take a shallow parabola, whose length is about $L + {to_latex(load.shown)}^2 L^3/(24H^2)$."
        " Equate that to $S$."
    )
    return work.step("H_0", FORCE, purpose, load * span * sqrt(span / (24 * (given("S", length) - span))))
