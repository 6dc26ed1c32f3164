"""The page that a hand method writes on."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import Any, TypeVar

from ...notation.conventions import Conventions
from ...notation.numbers import rounded
from ...notation.printing import name_to_latex
from ...notation.tree import Expression, Name, Number, apply, names
from ...notation.units import Dimension
from ..describing import Describer
from ..model import Structure
from .calculation import Along, Calculation, Check, Heading, Line, Relation, Sentence, Step, Table, Wanted
from .sketches import Sketch
from .terms import Slip, Term

T = TypeVar("T")


def maths(symbol: str) -> str:
    """A symbol, for use in a sentence."""
    return f"${name_to_latex(symbol)}$"


class Working:
    """A method sees the structure and what is wanted, in the order asked, and never the kernel."""

    def __init__(self, structure: Structure, wanted: Sequence[Wanted], conventions: Conventions, mark: str) -> None:
        self.structure, self.wanted, self.conventions = structure, list(wanted), conventions
        self.words = Describer(structure, mark)
        self.answers: dict[Wanted, Term] = {}
        self._lines: list[Line] = []
        self._steps: dict[str, Step] = {}
        self._routes_slipped = 0
        self._hints: list[str] = []
        self._endings: list[Callable[[], None]] = []
        self._symbols: set[str] = set()
        self._shared: dict[Any, Any] = {}

    def shared(self, make: Callable[["Working"], T]) -> T:
        """The one `make(self)` of this page, so that methods used together find the reactions only once."""
        if make not in self._shared:
            self._shared[make] = make(self)
        return self._shared[make]

    def made(self, make: Callable[["Working"], T]) -> T | None:
        """The same, only if some method has needed it."""
        return self._shared.get(make)

    def open(self, *functions: str) -> list[Wanted]:
        """The queries with these names that have no answer yet."""
        return [wanted for wanted in self.wanted if wanted.function in functions and wanted not in self.answers]

    def answer(self, wanted: Wanted, term: Term) -> None:
        """`term` is a step, or its negative, or a given. It is in the solver's signs."""
        self.answers[wanted] = term

    def unique(self, symbol: str) -> str:
        """The symbol, with primes if it is already taken."""
        while symbol in self._symbols:
            stem, bar, subscript = symbol.partition("_")
            symbol = f"{stem}′{bar}{subscript}"
        self._symbols.add(symbol)
        return symbol

    def heading(self, text: str) -> None:
        self._lines.append(Heading(text))

    def say(self, text: str) -> None:
        self._lines.append(Sentence(text))

    def draw(self, sketch: Sketch) -> None:
        self._lines.append(sketch)

    def table(self, headings: Iterable[str], rows: Iterable[Iterable[str]]) -> None:
        self._lines.append(Table(tuple(headings), tuple(map(tuple, rows))))

    def hint(self, text: str) -> None:
        """Hints are given in rising strength, and hold no result."""
        self._hints.append(text)

    def step(
        self,
        symbol: str,
        dimension: Dimension,
        purpose: str | None,
        term: Term,
        equation: str = "",
        along: Along | None = None,
    ) -> Term:
        """Work out a value, and return it for later steps. With no purpose it is not printed, as in a table's cell."""
        name = f"_{len(self._steps) + 1}"
        uses = frozenset().union(*map(names, (term.worked, *term.slips.values())))
        self._steps[name] = step = Step(name, symbol, dimension, purpose or "", term, uses, equation, along)
        if purpose is not None:
            self._lines.append(step)
        return Term(term.value, Name(symbol), Name(name))

    def route(self, step: Term, other: Term) -> None:
        """Another ordinary way to a step, which follow-through accepts too."""
        assert isinstance(step.worked, Name)
        self._steps[step.worked.name].routes.append(other.worked)

    def also_slipping(self, step: Term, slip: Slip, value: float) -> None:
        """What the step comes to for a student who makes the slip on some other route to it."""
        assert isinstance(step.worked, Name)
        own = self._steps[step.worked.name]
        changed = replace(own, term=own.term.slipping(replace(slip, route=self._routes_slipped + 1), value))
        self._steps[own.name], self._routes_slipped = changed, self._routes_slipped + 1

    def relate(self, shares: Iterable[tuple[Term, float]]) -> None:
        """An equation that a student might use: these steps, times their coefficients, add up to what the givens fix.

        Each of the steps gets a route from the others.
        """
        pairs = [(term, share) for term, share in shares if abs(share) > 1e-9 and isinstance(term.worked, Name)]
        for term, own in pairs:
            others = [(other, -share / own) for other, share in pairs if other is not term]
            rest = term.value - sum(other.value * share for other, share in others)
            route: Expression = Number(rounded(rest) if abs(rest) > 1e-10 * abs(term.value) else 0.0)
            for other, share in others:
                route = apply("+", route, apply("*", Number(rounded(share)), other.worked))
            self.route(term, Term(term.value, route, route))

    def check(self, purpose: str, label: str, term: Term) -> None:
        self._lines.append(Check(purpose, label, term))

    def relation(self, purpose: str, equation: str, *forms: Term) -> None:
        self._lines.append(Relation(purpose, equation, forms))

    @contextmanager
    def quietly(self) -> Iterator[None]:
        """Nothing that is written inside is printed. Its steps still serve as routes for follow-through."""
        lines, symbols = len(self._lines), set(self._symbols)
        yield
        del self._lines[lines:]
        self._symbols = symbols

    def at_end(self, write: Callable[[], None]) -> None:
        """Keep something, such as a check, for the last section."""
        self._endings.append(write)

    def finish(self) -> Calculation:
        if self._endings:
            self.heading("Check")
        for write in self._endings:
            write()
        return Calculation(tuple(self._lines), tuple(self._steps.values()), self.answers, tuple(self._hints[:2]))
