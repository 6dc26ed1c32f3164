"""Computing an expression, with every sum and comparison checked by dimension."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from .errors import KingpostError, suggest
from .numbers import rounded
from .printing import to_text
from .tree import Call, Expression, Name, Number, Operation, Word, walk
from .units import ANGLE, NUMBER, Dimension, Unit, Units, parse_unit


class Quantity(NamedTuple):
    """A value in newtons, metres, kelvins and radians. A `bare` one was written with no unit anywhere in it."""

    value: float
    dimension: Dimension = NUMBER
    bare: bool = False

    @classmethod
    def of(cls, number: float, unit: Unit) -> "Quantity":
        return cls(number * unit.size, unit.dimension, not unit.factors)


Value = Quantity | str | bool

MAX_POWER = 100

FUNCTIONS: dict[str, Callable[..., float]] = {
    "sqrt": math.sqrt,
    "abs": math.fabs,
    "sin": math.sin,
    "cos": math.cos,
    "tan": math.tan,
    "asin": math.asin,
    "acos": math.acos,
    "atan": math.atan,
    "exp": math.exp,
    "ln": math.log,
    "sinh": math.sinh,
    "cosh": math.cosh,
    "round": lambda value: math.floor(value + 0.5),
    "floor": lambda value: math.floor(rounded(value)),
    "ceil": lambda value: math.ceil(rounded(value)),
    "min": min,
    "max": max,
    "hypot": math.hypot,
    "atan2": math.atan2,
}
TRIGONOMETRIC = ("sin", "cos", "tan")
_SEVERAL = ("min", "max", "hypot", "atan2")
_CONSTANTS: dict[str, Value] = {"pi": Quantity(math.pi, ANGLE), "true": True, "false": False}
_LOGIC = ("and", "or", "not", "if")
_ORDERS = {"<": (-1,), "<=": (-1, 0), "==": (0,), "!=": (-1, 1), ">=": (0, 1), ">": (1,)}


@dataclass(frozen=True)
class Scope:
    """What the names and queries in an expression mean, and the units of its bare numbers."""

    values: Mapping[str, Value] = field(default_factory=dict)
    units: Units = field(default_factory=Units)
    query: Callable[[Call, "Scope"], Value] | None = None
    # Dimensions in which a bare number beside a parameter, as in L + 1, could mean either of two units.
    mixed: frozenset[Dimension] = frozenset()

    def evaluate(self, tree: Expression) -> Value:
        try:
            value = self._value(tree)
        except ZeroDivisionError:
            raise KingpostError(f"'{to_text(tree)}' divides by zero.", "Rule that case out under require.") from None
        except (ValueError, OverflowError):
            value = Quantity(math.nan)
        if isinstance(value, Quantity) and not abs(value.value) < 1e100:
            raise KingpostError(f"'{to_text(tree)}' has no finite, real value.", "Check its roots and powers.")
        return value

    def quantity(self, tree: Expression) -> Quantity:
        return self._numeric(self.evaluate(tree), tree)

    def truth(self, tree: Expression) -> bool:
        value = self.evaluate(tree)
        if not isinstance(value, bool):
            raise KingpostError(f"'{to_text(tree)}' is not a condition.", "Write a comparison, such as a < L/3.")
        return value

    def measure(self, tree: Expression, unit: Unit, bare: Unit | None = None) -> float:
        """The value as a number of `unit`. A bare number is in `bare`, or else in this scope's units."""
        quantity = self.quantity(tree)
        # A ratio that is worked out, such as a strain, is a plain one whatever unit it is then given in.
        if unit.dimension == NUMBER and unit.factors and any(isinstance(node, Name | Call) for node in walk(tree)):
            quantity = quantity._replace(bare=False)
        # pi counts as an angle, but 2*pi may be any bare number; and atan(x)*180/pi is no longer in radians.
        if (
            quantity.bare
            or (bare is not None and unit.dimension == ANGLE and quantity.dimension == NUMBER)
            or (not unit.dimension.agrees(NUMBER) and self._only_numbers(tree))
        ):
            quantity = Quantity.of(quantity.value, bare or self.units.of(unit.dimension))
        if not quantity.dimension.agrees(unit.dimension):
            raise KingpostError(
                f"'{to_text(tree)}' is {quantity.dimension.name}, but {unit.dimension.name} is needed here.",
                "Check the expression and the units of its parameters.",
            )
        return quantity.value / unit.size

    def _only_numbers(self, tree: Expression) -> bool:
        match tree:
            case Name(name):
                value = self.values.get(name)
                return value.bare if isinstance(value, Quantity) else name == "pi"
            case Operation(_, operands):
                return all(map(self._only_numbers, operands))
        return isinstance(tree, Number) and not tree.unit

    def _numeric(self, value: Value, tree: Expression) -> Quantity:
        if not isinstance(value, Quantity):
            kind = "a condition" if isinstance(value, bool) else f"the word '{value}'"
            raise KingpostError(f"'{to_text(tree)}' is {kind}, not a number.", "Give a number here.")
        return value

    def _value(self, tree: Expression) -> Value:
        # Type tests are several times as fast as a match statement.
        if isinstance(tree, Name):
            value = self.values.get(tree.name, _CONSTANTS.get(tree.name))
            if value is None:
                raise KingpostError(f"'{tree.name}' is not defined.", suggest(tree.name, self.values, "parameters"))
            return value
        if isinstance(tree, Number):
            return Quantity.of(tree.value, parse_unit(tree.unit))
        if isinstance(tree, Operation):
            if tree.operator in _LOGIC:
                return self._logic(tree)
            return self._compare(tree) if tree.operator in _ORDERS else self._arithmetic(tree)
        if isinstance(tree, Word):
            return tree.text
        if tree.function in FUNCTIONS:
            return self._function(tree)
        if self.query is None:
            raise KingpostError(
                f"'{tree.function}' is not a function that can be used here.",
                f"Queries need a solved structure. The functions are {', '.join(FUNCTIONS)}.",
            )
        return self.query(tree, self)

    def _logic(self, tree: Operation) -> Value:
        truths = map(self.truth, tree.operands)
        if tree.operator == "if":
            return self._value(tree.operands[1 if next(truths) else 2])
        return all(truths) if tree.operator == "and" else any(truths) if tree.operator == "or" else not next(truths)

    def _operands(self, tree: Operation | Call) -> list[Quantity]:
        return [self._numeric(self._value(operand), operand) for operand in tree.operands]

    def _alike(self, quantities: list[Quantity], tree: Expression) -> tuple[list[float], Dimension, bool]:
        """Values that must share a dimension. A bare number takes on that of the others."""
        dimension = next((quantity.dimension for quantity in quantities if not quantity.bare), NUMBER)
        values = []
        for quantity in quantities:
            if quantity.bare and quantity.value and dimension in self.mixed:
                raise KingpostError(
                    f"In '{to_text(tree)}', it is not clear what unit {quantity.value:g} is in.",
                    f"Write the unit after it, such as {quantity.value:g} {self.units.of(dimension).text}.",
                )
            if not quantity.bare and not quantity.dimension.agrees(dimension):
                raise KingpostError(
                    f"The units in '{to_text(tree)}' do not agree: {dimension.name} meets {quantity.dimension.name}.",
                    "Check the expression and the units of its parameters.",
                )
            values.append(quantity.value * self.units.of(dimension).size if quantity.bare else quantity.value)
        return values, dimension, all(quantity.bare for quantity in quantities)

    def _compare(self, tree: Operation) -> bool:
        sides = [self._value(operand) for operand in tree.operands]
        if tree.operator in ("==", "!=") and not any(isinstance(side, Quantity) for side in sides):
            return (sides[0] == sides[1]) == (tree.operator == "==")
        (left, right), _, _ = self._alike(list(map(self._numeric, sides, tree.operands)), tree)
        order = 0 if math.isclose(left, right, rel_tol=1e-9) else 1 if left > right else -1
        return order in _ORDERS[tree.operator]

    def _arithmetic(self, tree: Operation) -> Quantity:
        operands = self._operands(tree)
        left, right = operands[0], operands[-1]
        bare = left.bare and right.bare
        match tree.operator:
            case "neg":
                return Quantity(-left.value, left.dimension, left.bare)
            case "*":
                return Quantity(left.value * right.value, left.dimension.times(right.dimension), bare)
            case "/":
                return Quantity(left.value / right.value, left.dimension.times(right.dimension, -1), bare)
            case "^":
                self._need_pure(right, tree)
                return Quantity(math.pow(left.value, right.value), NUMBER.times(left.dimension, right.value), left.bare)
        (a, b), dimension, bare = self._alike(operands, tree)
        total = a + b if tree.operator == "+" else a - b
        # What is left when equal values cancel is rounding noise, and must compare equal to zero.
        return Quantity(0.0 if abs(total) < 1e-11 * abs(a) else total, dimension, bare)

    def _need_pure(self, quantity: Quantity, tree: Expression) -> None:
        if not quantity.dimension.agrees(NUMBER):
            raise KingpostError(
                f"'{to_text(tree)}' needs a pure number, but is given {quantity.dimension.name}.",
                "Divide it by a quantity of the same kind.",
            )

    def _function(self, tree: Call) -> Quantity:
        name, operands = tree.function, self._operands(tree)
        if (len(operands) > 1) != (name in _SEVERAL) or not operands or (name == "atan2" and len(operands) != 2):
            needed = "two values" if name in _SEVERAL else "one value"
            raise KingpostError(f"'{to_text(tree)}' has the wrong number of values.", f"Give {name} {needed}.")
        values, dimension, bare = self._alike(operands, tree)
        if name == "sqrt":
            dimension = NUMBER.times(dimension, 0.5)
        elif name == "atan2":
            dimension, bare = ANGLE, False
        elif name not in (*_SEVERAL, "abs"):
            self._need_pure(operands[0], tree)
            if name in TRIGONOMETRIC and bare and abs(values[0]) > 2 * math.pi:
                raise KingpostError(
                    f"The angle in '{to_text(tree)}' has no unit, and is too large to be in radians.",
                    "Give it the unit deg.",
                )
            inverse = name in ("asin", "acos", "atan")
            dimension, bare = (ANGLE, False) if inverse else (NUMBER, bare or name in TRIGONOMETRIC)
        result = float(FUNCTIONS[name](*values))
        return Quantity(0.0 if name in TRIGONOMETRIC and abs(result) < 1e-14 else result, dimension, bare)


def power(base: float, exponent: float) -> float:
    return math.pow(base, exponent) if abs(exponent) <= MAX_POWER else math.nan


def _number(node: Expression, values: Mapping[str, float], by_size: bool) -> float:
    # This runs for every step of every replay, and type tests are several times as fast as a match statement.
    if type(node) is Number:
        return node.value * parse_unit(node.unit).size if node.unit else node.value
    if type(node) is Name:
        return values[node.name] if node.name != "pi" else values.get("pi", math.pi)
    if type(node) is Call:
        return FUNCTIONS[node.function](*[_number(operand, values, False) for operand in node.operands])
    if type(node) is not Operation:
        raise ValueError
    operator, left = node.operator, _number(node.operands[0], values, by_size)
    if operator == "neg":
        return -left
    right = _number(node.operands[1], values, by_size and operator not in "/^")
    if operator == "*":
        return left * right
    if operator in "+-":
        return abs(left) + abs(right) if by_size else left + right if operator == "+" else left - right
    if operator == "/":
        return left / right
    return power(left, right) if operator == "^" else math.nan


def number_of(tree: Expression, values: Mapping[str, float], magnitude: bool = False) -> float:
    """The value of an expression of plain numbers, or NaN where it has none.

    With `magnitude`, the terms of each sum add by size, which shows how much of the value cancels.
    """
    try:
        result = float(_number(tree, values, magnitude))
    except (ValueError, ArithmeticError, KeyError):
        return math.nan
    return result if math.isfinite(result) else math.nan
