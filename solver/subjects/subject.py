"""What every model other than a frame has: a reader, queries, mistakes and a figure."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, ClassVar, Generic, Self, TypeVar

from ...notation.documents import Entry
from ...notation.errors import KingpostError
from ...notation.evaluate import FUNCTIONS, Scope
from ...notation.systems import system_of
from ...notation.tree import Call, Operation
from ...notation.units import FORCE, Dimension, Units
from ..asking import Arguments, Query, Result
from ..describing import Amounts
from ..fields import Reader
from ..model import Structure

if TYPE_CHECKING:
    from ..solution import Solution

# In newtons.
_LIGHT = 2000


@dataclass(frozen=True)
class Taken:
    """A value in the subject's units. If it comes from the structure, it is `factor` times that `result`."""

    value: float
    result: Result | None = None
    factor: float = 1.0


@dataclass
class Source:
    """What a subject is read with. `page` are the units of the question, and `solution` is the structure's."""

    scope: Scope
    page: Units
    solution: Solution | None = None
    # The queries that `scope` has answered.
    seen: list[Result] = field(default_factory=list)
    takes: list[Taken] = field(default_factory=list)

    def reader(self, small: bool = False) -> Reader:
        """Its results are in the page's units or, if `small`, in N and mm or in kip and in."""
        is_customary = system_of(self.page.of(FORCE)) == "US"
        fine = Units("kip", "in", "degF") if is_customary else Units("N", "mm")
        return Reader(self.scope, fine if small else self.page)

    def reader_for(self, force: float) -> Reader:
        """Its results are in N or lb if the greatest force, given in the page's units, is a light one."""
        unit = self.page.of(FORCE)
        light = replace(self.page, force="lb" if system_of(unit) == "US" else "N")
        return Reader(self.scope, light if 0 < force * unit.size < _LIGHT else self.page)

    def structure(self, entry: Entry) -> Structure:
        if self.solution is None:
            raise entry.error(f"{entry.label} needs a structure.", "Describe one beside it.")
        return self.solution.structure

    def taken(self, entry: Entry, dimension: Dimension, reader: Reader) -> Taken:
        """A given, or one query of the structure, which a method then works out and carries on from."""
        start, tree = len(self.seen), entry.expression()
        value = reader.number(entry, dimension)
        if not any(result.loaded for result in self.seen[start:]):
            return Taken(value)
        while isinstance(tree, Operation) or (isinstance(tree, Call) and tree.function in FUNCTIONS):
            if (tree.function if isinstance(tree, Call) else tree.operator) not in ("abs", "neg"):
                raise entry.error(f"{entry.label} must be a given or one query.", "Write it like Mmax() or M(C).")
            tree = tree.operands[0]
        result = self.seen[-1]
        size = self.page.of(dimension).size / reader.units.of(dimension).size
        self.takes.append(Taken(value, result, -size if value * result.value < 0 else size))
        return self.takes[-1]


@dataclass(frozen=True)
class Changed:
    """The subject that a student with one misconception solves. `about` tells two of one id apart."""

    id: str
    feedback: str
    subject: Subject
    about: str = ""


@dataclass(frozen=True)
class Subject:
    """Every number, and every query's answer, is in `units`. `takes` is filled in after `read`.

    `drawer` names the function in `figures` that makes its scene from it and the options. That scene stands under the
    structure's, unless it `draws_structure` itself.
    """

    units: Units = field(kw_only=True)
    takes: tuple[Taken, ...] = field(default=(), kw_only=True)

    drawer: ClassVar[str]
    draws_structure: ClassVar[bool] = False

    @classmethod
    def read(cls, entry: Entry, source: Source) -> Self:
        raise NotImplementedError

    @classmethod
    def queries(cls) -> Mapping[str, Query[Any]]:
        """Each is answered from a `Probe`. One with the name of a structure's query takes its place."""
        raise NotImplementedError

    def usual_queries(self) -> list[str]:
        """What a model file with no `find` reports."""
        return [f"{name}()" for name, query in self.queries().items() if query.usage.startswith("@()")]

    def changes(self, amounts: Amounts) -> Iterable[Changed]:
        return ()

    def largest(self, dimension: Dimension) -> float:
        """Its largest quantity of this kind, against which a zero or a tiny answer is judged; zero for none."""
        return 0.0

    def flaws(self) -> Iterable[str]:
        """What makes this draw unrealistic, in words that are the same for every such draw."""
        return ()

    def warnings(self) -> Iterable[str]:
        """Reasons to doubt its results."""
        return ()


S = TypeVar("S", bound=Subject)


class Probe(Arguments, Generic[S]):
    """A query about a subject. The numbers that it reads are in the subject's units."""

    def __init__(self, call: Call, scope: Scope, subject: S, solution: Solution | None, usage: str) -> None:
        super().__init__(call, scope, subject.units, usage)
        self.subject, self._solution = subject, solution

    @property
    def solution(self) -> Solution:
        if self._solution is None:
            raise KingpostError(f"{self.function} needs a structure.", "Describe one.")
        return self._solution
