"""Arithmetic that remembers how it was done: in symbols, in numbers, and as a student might slip."""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field

from ...notation.tree import Call, Expression, Name, Number, Operation


@dataclass(frozen=True)
class Slip:
    """A changed step. The steps that share an equal slip all change together. `feedback` is Markdown.

    Two mistakes with one id are the same mistake unless they have different subjects, such as two loads.
    """

    id: str
    feedback: str
    subject: str = ""
    # Above zero for the same slip made on another route than the one that is printed.
    route: int = 0


_ONE = Number(1)


def _is_zero(tree: Expression) -> bool:
    return type(tree) is Number and not tree.value


def _is_negated(tree: Expression) -> bool:
    return isinstance(tree, Operation) and tree.operator == "neg"


def _negated(tree: Expression) -> Expression:
    if isinstance(tree, Operation) and tree.operator == "neg":
        return tree.operands[0]
    return tree if _is_zero(tree) else Operation("neg", (tree,))


def _added(left: Expression, right: Expression) -> Expression:
    if _is_zero(left) or _is_zero(right):
        return left if _is_zero(right) else right
    return Operation("-", (left, _negated(right))) if _is_negated(right) else Operation("+", (left, right))


def _scaled(operator: str, left: Expression, right: Expression) -> Expression:
    """A product or a quotient, with any minus sign brought to the front."""
    if _is_negated(left):
        return _negated(_scaled(operator, _negated(left), right))
    if _is_negated(right):
        return _negated(_scaled(operator, left, _negated(right)))
    return left if right is _ONE else right if left is _ONE and operator == "*" else Operation(operator, (left, right))


@dataclass(frozen=True, slots=True)
class Term:
    """`shown` is in symbols. `worked` has the givens as numbers and earlier steps by name, as has each of `slips`."""

    value: float
    shown: Expression
    worked: Expression
    slips: Mapping[Slip, Expression] = field(default_factory=dict)

    def slipping(self, slip: Slip, wrong: "Term | float") -> "Term":
        """This term, for which a student who makes the slip uses `wrong`."""
        return Term(self.value, self.shown, self.worked, {**self.slips, slip: _term(wrong).worked})

    def _with(self, other: "Term", value: float, join: Callable[[Expression, Expression], Expression]) -> "Term":
        slips = {
            slip: join(self.slips.get(slip, self.worked), other.slips.get(slip, other.worked))
            for slip in {**self.slips, **other.slips}
        }
        return Term(value, join(self.shown, other.shown), join(self.worked, other.worked), slips)

    def _mapped(self, value: float, change: Callable[[Expression], Expression]) -> "Term":
        return Term(value, change(self.shown), change(self.worked), {s: change(t) for s, t in self.slips.items()})

    def __neg__(self) -> "Term":
        return self._mapped(-self.value, _negated)

    def __add__(self, other: "Term | float") -> "Term":
        other = _term(other)
        value = self.value + other.value
        # What is left when equal values cancel is rounding noise.
        return self._with(other, 0.0 if abs(value) < 1e-10 * abs(self.value) else value, _added)

    def __sub__(self, other: "Term | float") -> "Term":
        return self + -_term(other)

    def __mul__(self, other: "Term | float") -> "Term":
        other = _term(other)
        return self._with(other, self.value * other.value, lambda a, b: _scaled("*", a, b))

    def __truediv__(self, other: "Term | float") -> "Term":
        other = _term(other)
        return self._with(other, self.value / other.value, lambda a, b: _scaled("/", a, b))

    def __pow__(self, power: int) -> "Term":
        return self._mapped(self.value**power, lambda tree: Operation("^", (tree, Number(power))))

    def __radd__(self, other: float) -> "Term":
        return _term(other) + self

    def __rsub__(self, other: float) -> "Term":
        return _term(other) - self

    def __rmul__(self, other: float) -> "Term":
        return _term(other) * self

    def __rtruediv__(self, other: float) -> "Term":
        return _term(other) / self

    @property
    def is_negated(self) -> bool:
        """Whether it is written with a minus sign in front."""
        return _is_negated(self.shown)


def constant(value: float) -> Term:
    """A pure number, such as the 2 of a triangle's area. A factor of 1 or -1 leaves only its sign."""
    size = _ONE if abs(value) == 1 else Number(abs(value))
    tree = _negated(size) if value < 0 else size
    return Term(value, tree, tree)


def _term(value: Term | float) -> Term:
    return value if isinstance(value, Term) else constant(value)


def given(symbol: str, value: float) -> Term:
    """A number from the question, or a distance read off its figure, in the structure's units."""
    return Term(value, Name(symbol), Number(value))


def signed(symbol: str, value: float) -> Term:
    """A given whose symbol stands for its size, with its sign written out."""
    return given(symbol, value) if value >= 0 else -given(symbol, -value)


def given_angle(symbol: str, degrees: float) -> Term:
    """Every angle's value is in radians, and is printed in degrees."""
    return Term(math.radians(degrees), Name(symbol), Number(degrees, "deg"))


def variable(symbol: str, sample: float) -> Term:
    """A symbol that stays one. `sample` is a value in its range, by which signs are told."""
    return Term(sample, Name(symbol), Name(symbol))


ZERO, ONE = constant(0), constant(1)
PI = Term(math.pi, Name("pi"), Name("pi"))


def total(terms: Iterable[Term]) -> Term:
    """The sum, begun with a positive term if there is one."""
    items = list(terms)
    first = next((index for index, term in enumerate(items) if not term.is_negated), 0)
    result = sum(items[first : first + 1] + items[:first] + items[first + 1 :], ZERO)
    is_noise = abs(result.value) < 1e-10 * max((abs(term.value) for term in items), default=0.0)
    return Term(0.0, result.shown, result.worked, result.slips) if is_noise else result


def _function(name: str, function: Callable[[float], float]) -> Callable[[Term], Term]:
    return lambda term: term._mapped(function(term.value), lambda tree: Call(name, (tree,)))


sqrt = _function("sqrt", lambda value: math.sqrt(max(value, 0.0)))
size_of = _function("abs", abs)
sin, cos, tan = _function("sin", math.sin), _function("cos", math.cos), _function("tan", math.tan)
exp, ln = _function("exp", math.exp), _function("ln", math.log)
sinh, cosh = _function("sinh", math.sinh), _function("cosh", math.cosh)
asin, acos, atan = _function("asin", math.asin), _function("acos", math.acos), _function("atan", math.atan)
