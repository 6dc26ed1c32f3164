"""What every query is built on: reading its arguments, and its result."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import cycle
from typing import TYPE_CHECKING, Generic, TypeVar

from ..notation.errors import KingpostError
from ..notation.evaluate import Scope
from ..notation.numbers import plain
from ..notation.printing import to_text
from ..notation.tree import Call, Expression, Name, Number, Word
from ..notation.units import LENGTH, Dimension, Units
from .fields import known, measured, on_member
from .model import Member

if TYPE_CHECKING:
    from .solution import Solution


class Undefined(KingpostError):
    """The query has no one value for these loads, though it may have for others."""


SIDES = ("before", "after")


# Not frozen, because that triples the cost of making one, and each mistake asks every query again.
@dataclass(slots=True, unsafe_hash=True)
class Result:
    """A query's value in the page's units, and its arguments as the names and bare numbers that they came to.

    The rest are as in `Query`, where an answer that returns a result of its own may make them depend on its arguments.
    """

    function: str
    arguments: tuple[str | float, ...]
    value: float
    dimension: Dimension
    loaded: bool = True
    sign: str = ""
    unit: str = ""
    note: str = ""
    # The largest like quantity, if the query knows it best.
    scale: float = 0.0

    @property
    def text(self) -> str:
        arguments = (item if isinstance(item, str) else plain(item, 14) for item in self.arguments)
        return f"{self.function}({', '.join(arguments)})"


Answer = tuple[tuple[str | float, ...], float]


class Arguments:
    """One query being answered: it reads the arguments from left to right."""

    def __init__(self, call: Call, scope: Scope, units: Units, usage: str) -> None:
        self.call, self.scope, self.units = call, scope, units
        self.function, self.waiting, self._usage = call.function, list(call.operands), usage

    @property
    def usage(self) -> str:
        return self._usage.replace("@", self.function)

    def misused(self) -> KingpostError:
        return KingpostError(f"'{to_text(self.call)}' has the wrong arguments.", f"Write it like {self.usage}.")

    def next(self) -> Expression:
        if not self.waiting:
            raise self.misused()
        return self.waiting.pop(0)

    def name(self) -> str:
        tree = self.next()
        if isinstance(tree, Name):
            value = self.scope.values.get(tree.name)
            return value if isinstance(value, str) else tree.name
        match tree:
            case Word(text):
                return text
            case Number(value, ""):
                return plain(value, 12)
        raise self.misused()

    def number(self, dimension: Dimension) -> float:
        return measured(self.next(), self.scope, self.units, dimension)

    def side(self) -> str | None:
        side = self.name() if self.waiting else None
        if side is not None and side not in SIDES:
            raise self.misused()
        return side


class Asking(Arguments):
    """A query about a structure."""

    def __init__(self, call: Call, scope: Scope, solution: Solution, usage: str) -> None:
        Arguments.__init__(self, call, scope, solution.structure.units, usage)
        self.solution, self.structure = solution, solution.structure

    def member(self, name: str | None = None) -> Member:
        return self.structure.members[known(name or self.name(), self.structure.members, "member")]

    def position(self, member: Member) -> float:
        return on_member(self.number(LENGTH), member, self.units)

    def in_plane(self) -> None:
        if self.structure.in_space:
            raise KingpostError(f"A space truss has no {self.function}.", "Ask for forces or for ux, uy and uz.")


A = TypeVar("A", bound=Arguments)


@dataclass(frozen=True)
class Query(Generic[A]):
    """In `usage`, @ stands for its name. One that is not `loaded` needs no forces, so an unstable structure has it.

    `sign` is the kind of sign convention that it follows, or 'size'. `note` tells students which way is positive where
    no convention does. `unit` is the SI unit that it is usually asked in, if that is not the page's.
    """

    answer: Callable[[A], Answer | Result]
    dimension: Dimension
    usage: str
    loaded: bool = True
    sign: str = ""
    unit: str = ""
    note: str = ""

    def ask(self, asking: A) -> Result:
        found = self.answer(asking)
        if asking.waiting:
            raise asking.misused()
        if isinstance(found, Result):
            return found
        return Result(asking.function, *found, self.dimension, self.loaded, self.sign, self.unit, self.note)


def rows(names: str, query: Query[A], signs: str = "") -> dict[str, Query[A]]:
    """`signs` has a kind of sign for each name, or one for all."""
    kinds = cycle(signs.split() or [query.sign])
    return {name: replace(query, sign=next(kinds)) for name in names.split()}
