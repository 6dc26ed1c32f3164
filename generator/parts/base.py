"""What every kind of part has: a prompt that a student sees, and a key that reads and judges an answer."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Self

from ...notation.evaluate import Scope
from .. import wording


@dataclass(frozen=True)
class Prompt:
    """`ask`, `note` and `options` are Markdown. `unit` is as printed. Marks are shared in proportion to `weight`."""

    id: str
    kind: str
    ask: str
    note: str = ""
    unit: str = ""
    options: tuple[str, ...] = ()
    weight: float = 1.0


@dataclass(frozen=True)
class Mistake:
    """What a student with one misconception types, and what to tell them."""

    id: str
    answer: str
    feedback: str
    credit: float = 0.0


@dataclass(frozen=True)
class Reading:
    """How an answer was read: `shown` is Markdown, and `values` holds each fair reading."""

    shown: str
    values: tuple[Any, ...]


@dataclass(frozen=True)
class Gap:
    """A key in the form that any quiz system can mark: a number within a tolerance, or options to tick."""

    value: float = 0.0
    tolerance: float = 0.0
    # The tolerance as the share of the value that students are told.
    share: float = 0.0
    options: tuple[str, ...] = ()
    right: tuple[str, ...] = ()
    several: bool = False
    # What to ask instead, when this is not the part as set, and the unit of that.
    instead: str = ""
    unit: str = ""


class Key:
    @property
    def answer(self) -> str:
        """Text that earns full marks when it is typed."""
        raise NotImplementedError

    def shown(self, decimal_mark: str) -> str:
        """The answer as it is printed, in Markdown."""
        return self.read(self.answer, decimal_mark).shown

    def read(self, text: str, decimal_mark: str) -> Reading:
        """Raises `Unreadable`."""
        raise NotImplementedError

    def credit(self, reading: Reading) -> float:
        raise NotImplementedError

    def remark(self, reading: Reading) -> str:
        """Feedback on a wrong answer that no known mistake explains."""
        return wording.WRONG

    def instead(self, answer: str) -> Self:
        """The key that would hold if this were the answer."""
        raise NotImplementedError

    def gap(self) -> Gap:
        raise NotImplementedError


@dataclass(frozen=True)
class Draft:
    """A part as its kind reads it from one draw. `again` gives the answer when the queries are answered otherwise."""

    key: Any
    again: Callable[[Scope], str]
    note: str = ""
    unit: str = ""
    options: tuple[str, ...] = ()
    mistakes: tuple[Mistake, ...] = ()
    query: str | None = None
    flaws: tuple[str, ...] = ()
    # For the figure: the internal force whose sign it shows, parameters to name, and a (symbol, member) to measure.
    legend: str = ""
    symbols: tuple[str, ...] = ()
    variable: tuple[str, str] | None = None
