"""The page that a hand method writes on."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from copy import copy
from dataclasses import replace
from typing import Any, TypeVar

from ...notation.caching import cached_property
from ...notation.conventions import Conventions
from ...notation.numbers import rounded
from ...notation.printing import name_to_latex
from ...notation.symbols import SymbolUnits
from ...notation.systems import counterpart, system_of, usual
from ...notation.tree import Call, Expression, Name, Number, Operation, names
from ...notation.units import FORCE, NUMBER, Dimension, Units, parse_unit
from ..describing import Amounts, Describer
from ..model import Structure
from ..subjects.subject import S, Subject, Taken
from .calculation import Along, Calculation, Check, Heading, Line, Relation, Sentence, Step, Table, Unsuited, Wanted
from .sketches import Sketch
from .terms import ZERO, Slip, Term, given

T = TypeVar("T")


def maths(symbol: str) -> str:
    """A symbol, for use in a sentence."""
    return f"${name_to_latex(symbol)}$"


class Working:
    """A method sees the structure or the subject, and what is wanted, in the order asked. It never sees the kernel.

    Steps are in `units`, which are the page's until the method takes up its subject.
    """

    def __init__(
        self,
        structure: Structure | Units,
        wanted: Sequence[Wanted],
        conventions: Conventions,
        mark: str,
        subject: Subject | None = None,
    ) -> None:
        self._structure, self._subject = structure, subject
        self.wanted, self.conventions, self.decimal_mark = list(wanted), conventions, mark
        self.page = self.units = structure if isinstance(structure, Units) else structure.units
        self._within: dict[Wanted, float] = {}
        self.answers: dict[Wanted, Term] = {}
        self._lines: list[Line] = []
        self._steps: dict[str, Step] = {}
        self._routes_slipped = 0
        self._hints: list[str] = []
        self._endings: list[tuple[Units, Callable[[], None]]] = []
        # On a page in symbols, the load's own letter is taken.
        self._symbols: set[str] = {self.page.load[0]} if isinstance(self.page, SymbolUnits) else set()
        self._shared: dict[Any, Any] = {}

    @cached_property
    def structure(self) -> Structure:
        if isinstance(self._structure, Units):
            raise Unsuited("This method needs a structure to work on.", "Describe one, or name another method.")
        return self._structure

    @cached_property
    def words(self) -> Describer:
        return Describer(self.structure, self.decimal_mark)

    def subject(self, kind: type[S], what: str) -> S:
        """The subject, which `what` names, as in 'a cable'. From here on the method works in its units."""
        if not isinstance(self._subject, kind):
            raise Unsuited(f"This method needs {what} to work on.", "Describe one, or name another method.")
        self.units = self._subject.units
        return self._subject

    def amount(self, value: float, dimension: Dimension, figures: int | None = None) -> str:
        return Amounts(self.units, self.decimal_mark).amount(value, dimension, figures)

    def taken(self, symbol: str, dimension: Dimension, purpose: str, taken: Taken) -> Term:
        """A value of the subject's: a given, or a step that carries on from what an earlier method found."""
        if taken.result is None:
            return given(symbol, taken.value)
        wanted = Wanted(taken.result.function, taken.result.arguments)
        if wanted not in self.answers:
            raise Unsuited(f"This method needs {wanted}.", "Name a method that finds it first, as in [areas, ...].")
        return self.step(symbol, dimension, purpose, self.answers[wanted] * rounded(taken.factor))

    def case(self, structure: Structure, wanted: Sequence[Wanted] = ()) -> "Working":
        """The same page, for another structure or load case, with its own queries, answers and shared helpers."""
        other = copy(self)
        other.structure, other.words = structure, Describer(structure, self.decimal_mark)
        other.wanted, other.answers, other._within, other._shared = list(wanted), {}, {}, {}
        return other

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

    def answer(self, wanted: Wanted, term: Term, within: float = 0.0) -> None:
        """`term` is a step, or its negative, or a given, in the solver's signs. An iteration says how near it is."""
        if self._subject and self.units != self.page:
            dimension = self._subject.queries()[wanted.function].dimension
            factor = rounded(self.units.of(dimension).size / self.page.of(dimension).size, 14)
            term, within = term * factor, within * factor
        self.answers[wanted], self._within[wanted] = term, within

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
        also: str = "",
    ) -> Term:
        """Work out a value, and return it for later steps. With no purpose it is not printed, as in a table's cell.

        The result is printed `also` in that unit, such as mm, or in its counterpart.
        """
        if math.isnan(term.value):
            raise Unsuited(
                f"The working would divide by zero to find {symbol}.", "Change the numbers, or name another method."
            )
        name = f"_{len(self._steps) + 1}"
        uses = frozenset(names(Call("", (term.worked, *term.slips.values()))))
        units = [usual(self.units.of(dimension))]
        units += [counterpart(parse_unit(also), system_of(self.page.of(FORCE)))] if also else []
        step = Step(name, symbol, dimension, purpose or "", term, uses, equation, along, units=tuple(units))
        self._steps[name] = step
        if purpose is not None:
            self._lines.append(step)
        return Term(term.value, Name(symbol), Name(name))

    def noted(self, term: Term) -> Term:
        """The term as one number, in a step that is not printed, with its sign written in front."""
        if term is ZERO:
            return term
        sign = -1 if term.value < 0 else 1
        return self.step("k", NUMBER, None, term * sign) * sign

    def _step_of(self, term: Term) -> Step:
        assert isinstance(term.worked, Name)
        return self._steps[term.worked.name]

    def route(self, step: Term, other: Term) -> None:
        """Another ordinary way to a step, which follow-through accepts too."""
        self._step_of(step).routes.append(other.worked)

    def also_slipping(self, step: Term, slip: Slip, value: float) -> None:
        """What the step comes to for a student who makes the slip on some other route to it."""
        own = self._step_of(step)
        changed = replace(own, term=own.term.slipping(slip._replace(route=self._routes_slipped + 1), value))
        self._steps[own.name], self._routes_slipped = changed, self._routes_slipped + 1

    def relate(self, shares: Iterable[tuple[Term, float]]) -> None:
        """An equation that a student might use: these steps, times their coefficients, add up to what the givens fix.

        Each of the steps gets a route from the others.
        """
        pairs = [(term, share) for term, share in shares if abs(share) > 1e-9 and isinstance(term.worked, Name)]
        for term, own in pairs:
            others = [(other, -share / own) for other, share in pairs if other is not term]
            rest = term.value - sum([other.value * share for other, share in others])
            route: Expression = Number(rounded(rest) if abs(rest) > 1e-10 * abs(term.value) else 0.0)
            for other, share in others:
                route = Operation("+", (route, Operation("*", (Number(rounded(share)), other.worked))))
            self._step_of(term).routes.append(route)

    def check(self, purpose: str, label: str, term: Term, within: float = 0.0) -> None:
        self._lines.append(Check(purpose, label, term, within))

    def relation(self, purpose: str, equation: str, *forms: Term) -> None:
        self._lines.append(Relation(purpose, equation, forms))

    @contextmanager
    def quietly(self) -> Iterator[None]:
        """Nothing that is written inside is printed. Its steps still serve as routes for follow-through."""
        lines, symbols = len(self._lines), set(self._symbols)
        yield
        del self._lines[lines:]
        self._symbols &= symbols

    def briefly(self, find: Callable[[], Sequence[Term]]) -> Sequence[Term]:
        """Another method's results, with only the steps that they rest on, and what introduces those, printed.

        Its headings and its own checks are left out. If it is refused, nothing is printed.
        """
        start, endings = len(self._lines), len(self._endings)
        try:
            results, written = find(), self._lines[start:]
        finally:
            del self._lines[start:], self._endings[endings:]
        needed = {name for term in results for name in names(term.worked)}
        for step in reversed(self._steps.values()):
            needed |= step.uses if step.name in needed else set()
        is_needed = False
        for line in reversed(written):
            is_needed = line.name in needed if isinstance(line, Step) else is_needed
            if is_needed and not isinstance(line, Heading):
                self._lines.insert(start, line)
        return results

    def at_end(self, write: Callable[[], None]) -> None:
        """Keep something, such as a check, for the last section."""
        self._endings.append((self.units, write))

    def finish(self) -> Calculation:
        if self._endings:
            self.heading("Check")
        for units, write in self._endings:
            self.units = units
            write()
        # These refer back to this page, and would leave all of it for the garbage collector to find.
        self._endings.clear()
        self._shared.clear()
        lines, steps = tuple(self._lines), tuple(self._steps.values())
        return Calculation(lines, steps, self.answers, tuple(self._hints[:2]), self._within)
