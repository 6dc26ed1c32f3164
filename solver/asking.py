"""What every query is built on: reading its arguments, and its result."""

from collections.abc import Callable
from dataclasses import dataclass

from ..notation.errors import KingpostError
from ..notation.evaluate import Scope
from ..notation.numbers import plain, rounded
from ..notation.printing import to_text
from ..notation.tree import Call, Expression, Name, Number, Word
from ..notation.units import LENGTH, Dimension
from .fields import known, on_member
from .model import Member
from .solution import Solution


class Undefined(KingpostError):
    """The query has no one value for these loads, though it may have for others."""


SIDES = ("before", "after")


@dataclass(frozen=True)
class Result:
    """A query's value in the structure's units, and its arguments as the names and bare numbers that they came to."""

    function: str
    arguments: tuple[str | float, ...]
    value: float
    dimension: Dimension

    @property
    def text(self) -> str:
        arguments = (item if isinstance(item, str) else plain(item, 14) for item in self.arguments)
        return f"{self.function}({', '.join(arguments)})"


Answer = tuple[tuple[str | float, ...], float]


class Asking:
    """One query being answered: it reads the arguments from left to right."""

    def __init__(self, call: Call, scope: Scope, solution: Solution, usage: str) -> None:
        self.call, self.scope, self.solution, self.structure = call, scope, solution, solution.structure
        self.function, self.usage = call.function, usage.replace("@", call.function)
        self.waiting = list(call.operands)

    def misused(self) -> KingpostError:
        return KingpostError(f"'{to_text(self.call)}' has the wrong arguments.", f"Write it like {self.usage}.")

    def next(self) -> Expression:
        if not self.waiting:
            raise self.misused()
        return self.waiting.pop(0)

    def name(self) -> str:
        match self.next():
            case Name(text):
                value = self.scope.values.get(text)
                return value if isinstance(value, str) else text
            case Word(text):
                return text
            case Number(value, ""):
                return plain(value, 12)
        raise self.misused()

    def member(self, name: str | None = None) -> Member:
        return self.structure.members[known(name or self.name(), self.structure.members, "member")]

    def position(self, member: Member) -> float:
        units = self.structure.units
        return on_member(rounded(self.scope.measure(self.next(), units.of(LENGTH)), 14), member, units)

    def side(self) -> str | None:
        side = self.name() if self.waiting else None
        if side is not None and side not in SIDES:
            raise self.misused()
        return side

    def in_plane(self) -> None:
        if self.structure.in_space:
            raise KingpostError(f"A space truss has no {self.function}.", "Ask for forces or for ux, uy and uz.")


@dataclass(frozen=True)
class Query:
    """In `usage`, @ stands for its name. One that is not `loaded` needs no forces, so an unstable structure has it."""

    answer: Callable[[Asking], Answer]
    dimension: Dimension
    usage: str
    loaded: bool = True


def rows(names: str, query: Query) -> dict[str, Query]:
    return dict.fromkeys(names.split(), query)
