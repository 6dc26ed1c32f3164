"""A route to a step, such as (14*3 + _1*3)/8.5, made ready to be worked out many times.

Students' routes differ mostly in their numbers. So the numbers are lifted out, and each form is parsed only once.
"""

import math
import re
from collections.abc import Callable, Sequence
from functools import lru_cache
from operator import itemgetter

from ..notation.evaluate import FUNCTIONS, number_of, power
from ..notation.formulas import parse_printed
from ..notation.tree import Call, Expression, Name, Operation, names

_Function = Callable[[Sequence[float]], float]

# An exponent, and a number with a unit, stay in the form.
_NUMBER = re.compile(r"(\d(?<![\w.^]\d)[\d.]*+(?:e[+-]?\d++)?+)(?! ?\w)")
_LIFTED = "__"


def _operation(operator: str, left: _Function, right: _Function) -> _Function:
    match operator:
        case "*":
            return lambda values: left(values) * right(values)
        case "+":
            return lambda values: left(values) + right(values)
        case "neg":
            return lambda values: -left(values)
        case "-":
            return lambda values: left(values) - right(values)
        case "/":
            return lambda values: left(values) / right(values)
        case "^":
            return lambda values: power(left(values), right(values))
    return lambda _: math.nan


def _function(tree: Expression, places: dict[str, int]) -> _Function:
    if isinstance(tree, Name) and tree.name in places:
        return itemgetter(places[tree.name])
    if isinstance(tree, Operation):
        operands = [_function(operand, places) for operand in tree.operands]
        return _operation(tree.operator, operands[0], operands[-1])
    if isinstance(tree, Call) and (own := FUNCTIONS.get(tree.function)):
        operands = [_function(operand, places) for operand in tree.operands]
        return lambda values: own(*[operand(values) for operand in operands])
    constant = number_of(tree, {})
    return lambda _: constant


@lru_cache(maxsize=8192)
def _form(between: tuple[str, ...]) -> tuple[tuple[str, ...], _Function]:
    """From the texts between the numbers: the names used, and a function of their values and then the numbers."""
    lifted = [f"{_LIFTED}{index}" for index in range(len(between) - 1)]
    tree = parse_printed("".join(text + name for text, name in zip(between, [*lifted, ""], strict=True)))
    used = sorted(names(tree) - {"pi", *lifted})
    return tuple(used), _function(tree, {name: place for place, name in enumerate(used + lifted)})


class Route:
    __slots__ = ("_function", "_numbers", "names")

    def __init__(self, text: str) -> None:
        pieces = _NUMBER.split(text)
        self.names, self._function = _form(tuple(pieces[::2]))
        self._numbers = list(map(float, pieces[1::2]))

    def value(self, inputs: list[float]) -> float:
        """With these values for its names, in order. NaN where it has none."""
        try:
            value = self._function(inputs + self._numbers)
        except (ValueError, ArithmeticError):
            return math.nan
        return value if math.isfinite(value) else math.nan
