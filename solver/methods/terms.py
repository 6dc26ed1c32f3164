"""Arithmetic that remembers how it was done: in symbols, in numbers, and as a student might slip."""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import reduce
from typing import NamedTuple

from ...notation.tree import Call, Expression, Name, Number, Operation


class Slip(NamedTuple):
    """A changed step. The steps that share an equal slip all change together. `feedback` is Markdown.

    Two mistakes with one id are the same mistake unless they have different subjects, such as two loads.
    """

    id: str
    feedback: str
    subject: str = ""
    # Above zero for the same slip made on another route than the one that is printed.
    route: int = 0


def looks_like(name: str, did: str, subject: str = "") -> Slip:
    """`did` follows 'It looks as if'."""
    return Slip(name, f"It looks as if {did}", subject)


_ONE = Number(1)


def _is_negated(tree: Expression) -> bool:
    return type(tree) is Operation and tree.operator == "neg"


def _negated(tree: Expression) -> Expression:
    if type(tree) is Operation and tree.operator == "neg":
        return tree.operands[0]
    return tree if type(tree) is Number and not tree.value else Operation("neg", (tree,))


def _added(left: Expression, right: Expression) -> Expression:
    if type(right) is Number and not right.value:
        return left
    if type(left) is Number and not left.value:
        return right
    if type(right) is Operation and right.operator == "neg":
        return Operation("-", (left, right.operands[0]))
    return Operation("+", (left, right))


def _scaling(operator: str) -> Callable[[Expression, Expression], Expression]:
    def scaled(left: Expression, right: Expression) -> Expression:
        """A product or a quotient, with any minus sign brought to the front."""
        if type(left) is Operation and left.operator == "neg":
            return _negated(scaled(left.operands[0], right))
        if type(right) is Operation and right.operator == "neg":
            return _negated(scaled(left, right.operands[0]))
        if right is _ONE:
            return left
        return right if left is _ONE and operator == "*" else Operation(operator, (left, right))

    return scaled


_multiplied, _divided = _scaling("*"), _scaling("/")


@dataclass(slots=True, unsafe_hash=True)
class Term:
    """`shown` is in symbols. `worked` has the givens as numbers and earlier steps by name, as has each of `slips`.

    A term is never changed. It is not frozen only because that would make arithmetic several times slower.
    """

    value: float
    shown: Expression
    worked: Expression
    slips: Mapping[Slip, Expression] = field(default_factory=dict)

    def slipping(self, slip: Slip, wrong: "Term | float") -> "Term":
        """This term, for which a student who makes the slip uses `wrong`."""
        return Term(self.value, self.shown, self.worked, {**self.slips, slip: _term(wrong).worked})

    def _with(self, other: "Term", value: float, join: Callable[[Expression, Expression], Expression]) -> "Term":
        slips = {}
        if self.slips or other.slips:
            for slip in {**self.slips, **other.slips}:
                slips[slip] = join(self.slips.get(slip, self.worked), other.slips.get(slip, other.worked))
        return Term(value, join(self.shown, other.shown), join(self.worked, other.worked), slips)

    def _mapped(self, value: float, change: Callable[[Expression], Expression]) -> "Term":
        slips = self.slips and {slip: change(tree) for slip, tree in self.slips.items()}
        return Term(value, change(self.shown), change(self.worked), slips)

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
        if type(other) is not Term:
            # Most factors are signs. The product is a new term even so, as methods tell ZERO by its identity.
            if other == 1:
                return Term(self.value, self.shown, self.worked, self.slips)
            if other == -1:
                return -self
            other = _term(other)
        return self._with(other, self.value * other.value, _multiplied)

    def __truediv__(self, other: "Term | float") -> "Term":
        other = _term(other)
        # A slip may divide by zero where the working does not. `Working.step` refuses a step that does.
        return self._with(other, self.value / other.value if other.value else math.nan, _divided)

    def __pow__(self, power: int) -> "Term":
        exponent = Number(power)
        return self._mapped(self.value**power, lambda tree: Operation("^", (tree, exponent)))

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
    if not items:
        return ZERO
    first = next((index for index, term in enumerate(items) if not term.is_negated), 0)
    result = items.pop(first)
    largest = abs(result.value)
    for term in items:
        result, largest = result + term, max(largest, abs(term.value))
    is_noise = abs(result.value) < 1e-10 * largest
    return Term(0.0 if is_noise else result.value, result.shown, result.worked, result.slips)


def shown_total(terms: Iterable[Term]) -> Expression:
    """The sum in symbols alone."""
    items = [term.shown for term in terms]
    first = next((index for index, tree in enumerate(items) if not _is_negated(tree)), 0)
    return reduce(_added, items[first : first + 1] + items[:first] + items[first + 1 :], ZERO.shown)


def unspelt(term: Term, symbol: str) -> Term:
    """The term under one symbol. A step of that symbol is then printed in numbers alone."""
    return Term(term.value, Name(symbol), term.worked, term.slips)


def _function(name: str, function: Callable[[float], float]) -> Callable[[Term], Term]:
    return lambda term: term._mapped(function(term.value), lambda tree: Call(name, (tree,)))


sqrt = _function("sqrt", lambda value: math.sqrt(max(value, 0.0)))
size_of = _function("abs", abs)
sin, cos, tan = _function("sin", math.sin), _function("cos", math.cos), _function("tan", math.tan)
exp, ln = _function("exp", math.exp), _function("ln", math.log)
sinh, cosh = _function("sinh", math.sinh), _function("cosh", math.cosh)
asin, acos, atan = _function("asin", math.asin), _function("acos", math.acos), _function("atan", math.atan)
