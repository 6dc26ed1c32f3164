"""An author's expression rewritten over bare numbers in the page's units."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from ..notation.errors import KingpostError
from ..notation.evaluate import FUNCTIONS, Scope
from ..notation.numbers import rounded
from ..notation.tree import Call, Expression, Name, Number, Operation, apply, rewrite, walk
from ..notation.units import Units

_DEGREE = 5
# Shares of the range: Chebyshev points to fit at, and others, two of them at its very ends, to test the fit at.
_FIT = [(1 - math.cos((index + 0.5) * math.pi / (_DEGREE + 1))) / 2 for index in range(_DEGREE + 1)]
_TEST = (1e-5, 0.2617, 0.4903, 0.7411, 1 - 1e-5)
_SOLVE = np.linalg.inv(np.vander(_FIT, increasing=True))


Leaf = Callable[[Expression], Expression | None]


def _is_bare(node: Expression) -> bool:
    return not any(isinstance(n, Name | Call) or (isinstance(n, Number) and n.unit) for n in walk(node))


class _Lowering(NamedTuple):
    scope: Scope
    units: Units
    leaf: Leaf

    def term(self, node: Expression, whole: Expression) -> Expression:
        """A bare number added to a quantity is in the template's own units."""
        if not _is_bare(node) or _is_bare(whole) or self.scope.units == self.units:
            return rewrite(node, self.rule)
        try:
            dimension = self.scope.quantity(whole).dimension
        except KingpostError:
            return node
        return Number(rounded(self.scope.measure(node, self.units.of(dimension))))

    def rule(self, node: Expression) -> Expression | None:
        if (own := self.leaf(node)) is not None:
            return own
        match node:
            case Operation("if", (test, then, otherwise)):
                return rewrite(then if self.scope.truth(test) else otherwise, self.rule)
            case Operation("+" | "-" as operator, operands):
                return Operation(operator, tuple(self.term(operand, node) for operand in operands))
            case Call("min" | "max" | "hypot" as function, operands):
                return Call(function, tuple(self.term(operand, node) for operand in operands))
            case Call(function) if function in FUNCTIONS:
                return None
            case Operation() | Number(_, "") | Name("pi"):
                return None
        quantity = self.scope.quantity(node)
        if isinstance(node, Number | Name) and quantity.dimension.angle == 1 and not any(quantity.dimension[:3]):
            return Number(rounded(math.degrees(quantity.value)), "deg")
        return Number(rounded(quantity.value / self.units.of(quantity.dimension).size))


def lowered(tree: Expression, scope: Scope, units: Units, leaf: Leaf) -> Expression:
    """`leaf` gives what stands for a symbol or a query. Parameters become numbers, and conditions are settled."""
    return rewrite(tree, _Lowering(scope, units, leaf).rule)


def polynomial(coefficients: Sequence[float], symbol: str, figures: int = 12) -> Expression:
    """Lowest power first, as a hand calculation gives it."""
    total: Expression | None = None
    for power, coefficient in enumerate(rounded(value, figures) for value in coefficients):
        if not coefficient:
            continue
        size = abs(coefficient) if total is not None else coefficient
        variable = Name(symbol) if power == 1 else apply("^", Name(symbol), Number(power))
        term = Number(size) if not power else variable if size == 1 else apply("*", Number(size), variable)
        total = term if total is None else apply("+" if coefficient > 0 else "-", total, term)
    return total or Number(0)


def fit_polynomial(
    function: Callable[[float], float], low: float, high: float, test: bool = True
) -> list[float] | None:
    """The coefficients of the one polynomial that the function is, from `low` to `high`; None if it is not one."""
    values = [function(low + (high - low) * share) for share in _FIT]
    size, local = max(map(abs, values)), (_SOLVE @ values).tolist()
    if not all(map(math.isfinite, values)):
        return None
    for share in _TEST if test else ():
        if (
            not abs(sum(c * share**power for power, c in enumerate(local)) - function(low + (high - low) * share))
            <= 1e-8 * size
        ):
            return None
    local = [c / (high - low) ** power if abs(c) > 1e-8 * size else 0.0 for power, c in enumerate(local)]
    shifted = [
        sum(c * math.comb(n, power) * (-low) ** (n - power) for n, c in enumerate(local) if n >= power)
        for power in range(_DEGREE + 1)
    ]
    reach = max(abs(low), abs(high))
    return [rounded(c, 9) if abs(c) * reach**power > 1e-7 * size else 0.0 for power, c in enumerate(shifted)]
