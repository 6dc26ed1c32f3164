"""What a hand method returns: steps that can be printed, evaluated, and replayed with changes."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from ...notation.caching import cached_property
from ...notation.errors import KingpostError
from ...notation.evaluate import number_of
from ...notation.numbers import rounded
from ...notation.tree import Call, Expression, Name, Number, Operation, rewrite
from ...notation.units import Dimension, Unit
from .sketches import Sketch
from .terms import Slip, Term


class Unsuited(KingpostError):
    """The method cannot do this structure, or cannot find what is asked."""


@dataclass(frozen=True)
class Along:
    """A place given by a symbol that runs from `low` to `high`: its position is offset + direction × symbol."""

    symbol: str
    offset: float
    direction: float
    low: float
    high: float

    def position(self, value: float) -> float:
        return self.offset + self.direction * value

    def value_at(self, share: float) -> float:
        return self.low + share * (self.high - self.low)


@dataclass(frozen=True)
class Wanted:
    """A query, with its arguments as names and bare numbers, and without the kernel's answer."""

    function: str
    arguments: tuple[str | float | Along, ...] = ()

    @property
    def along(self) -> Along | None:
        """Its place, if it asks for a formula."""
        return next((argument for argument in self.arguments if isinstance(argument, Along)), None)

    def __str__(self) -> str:
        words = (a.symbol if isinstance(a, Along) else a if isinstance(a, str) else f"{a:g}" for a in self.arguments)
        return f"{self.function}({', '.join(words)})"


@dataclass(frozen=True)
class Step:
    """`purpose` is Markdown. `equation` is the LaTeX of what the step solves, if it is not simply its definition.

    `uses` names the steps in its term. `routes` are the other ordinary ways to the same value, which may use any
    step. A step with `along` is a formula in that symbol.
    """

    name: str
    symbol: str
    dimension: Dimension
    purpose: str
    term: Term
    uses: frozenset[str]
    equation: str = ""
    along: Along | None = None
    routes: list[Expression] = field(default_factory=list)
    # The unit of its value, and any other that the result is printed in too.
    units: tuple[Unit, ...] = ()


@dataclass(frozen=True)
class Heading:
    text: str


@dataclass(frozen=True)
class Sentence:
    text: str


@dataclass(frozen=True)
class Table:
    """Cells are Markdown."""

    headings: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]


@dataclass(frozen=True)
class Check:
    """A term that comes to zero, though the working never made it so, or `within` this of it. `label` is LaTeX."""

    purpose: str
    label: str
    term: Term
    within: float = 0.0


@dataclass(frozen=True)
class Relation:
    """An equation that cannot be solved alone: its LaTeX, then each of `forms`, with numbers, as equal to zero."""

    purpose: str
    equation: str
    forms: tuple[Term, ...]


Line = Heading | Sentence | Step | Table | Check | Relation | Sketch


def _to_four_figures(tree: Expression) -> Expression:
    if isinstance(tree, Number):
        return Number(rounded(tree.value, 4), tree.unit) if tree.value % 0.5 else tree
    if isinstance(tree, Operation):
        return Operation(tree.operator, tuple(map(_to_four_figures, tree.operands)))
    return Call(tree.function, tuple(map(_to_four_figures, tree.operands))) if isinstance(tree, Call) else tree


@dataclass(frozen=True)
class Calculation:
    """`answers` are in the solver's signs and the page's units. `steps` includes those that are not printed."""

    lines: tuple[Line, ...]
    steps: tuple[Step, ...]
    answers: Mapping[Wanted, Term]
    hints: tuple[str, ...]
    # How far from exact each answer of an iterative method may be.
    within: Mapping[Wanted, float] = field(default_factory=dict)

    @cached_property
    def values(self) -> dict[str, float]:
        return {step.name: step.term.value for step in self.steps}

    def replay(self, slip: Slip, kept: frozenset[str] = frozenset()) -> dict[str, float]:
        """The values of a student who makes the slip, but has the steps in `kept` right. Formulas are left out."""
        values, changed = dict(self.values), set[str]()
        for step in self.steps:
            slipped = step.term.slips.get(slip)
            if step.along is None and step.name not in kept and (slipped or not changed.isdisjoint(step.uses)):
                values[step.name] = number_of(slipped or step.term.worked, values)
                changed.add(step.name)
        return values

    def replay_rounded(self) -> dict[str, float]:
        """The values of a student who keeps four figures of everything. Formulas are left out."""
        values: dict[str, float] = {}
        for step in (step for step in self.steps if step.along is None):
            values[step.name] = rounded(number_of(_to_four_figures(step.term.worked), values), 4)
        return values

    @cached_property
    def _formulas(self) -> dict[str, Term]:
        return {step.name: step.term for step in self.steps if step.along}

    def spelt_out(self, tree: Expression, slip: Slip | None = None) -> Expression:
        """The expression with each step that is a formula written out, so that only its symbol is left to give."""

        def rule(node: Expression) -> Expression | None:
            term = self._formulas.get(node.name) if isinstance(node, Name) else None
            return term and self.spelt_out(term.slips.get(slip, term.worked) if slip else term.worked, slip)

        return rewrite(tree, rule) if self._formulas else tree
