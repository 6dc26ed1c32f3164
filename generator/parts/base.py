"""What every kind of part has: a prompt that a student sees, and a key that reads and judges an answer."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Self

from ...notation.evaluate import Scope
from ...notation.numbers import plain
from ...notation.tree import Expression
from ...solver.asking import Result
from .. import wording


@dataclass(frozen=True)
class Grid:
    """The headings of a table to fill in, as Markdown, and the unit of each cell, row by row.

    `options`, if there are any, has for each column the words to choose from, or none where a number is wanted.
    """

    rows: tuple[str, ...]
    columns: tuple[str, ...]
    units: tuple[str, ...]
    options: tuple[tuple[str, ...], ...] = ()


@dataclass(frozen=True)
class Axis:
    """What a diagram is drawn on. Places are distances from its left end, which is at `origin` in the structure.

    `marks` are the places that the figure gives, each with its letter if it has one. `reach` is a size to start the
    scale of values with, taken from the loads and not from the key.
    """

    name: str
    origin: tuple[float, float]
    marks: tuple[tuple[float, str], ...]
    length_unit: str
    unit: str
    reach: float
    positive_is_down: bool = False
    shows_loads: bool = True

    @property
    def length(self) -> float:
        return self.marks[-1][0]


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
    grid: Grid | None = None
    axis: Axis | None = None


@dataclass(frozen=True)
class Mistake:
    """What a student with one misconception types, and what to tell them."""

    id: str
    answer: str
    feedback: str
    credit: float = 0.0


@dataclass(frozen=True)
class Reading:
    """How an answer was read: `shown` is Markdown, and `values` holds each fair reading.

    `fault` says why some of it could not be read, where the rest could.
    """

    shown: str
    values: tuple[Any, ...]
    fault: str = ""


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

    @property
    def reading(self) -> Reading:
        """The key's own answer, as if it had been typed."""
        return self.read(self.answer, ".")

    def shown(self, decimal_mark: str) -> str:
        """The answer as it is printed, in Markdown."""
        return self.read(self.answer, decimal_mark).shown

    def read(self, text: str, decimal_mark: str) -> Reading:
        """Raises `Unreadable`."""
        raise NotImplementedError

    def credit(self, reading: Reading) -> float:
        raise NotImplementedError

    def meaning(self, reading: Reading) -> tuple[object, ...]:
        """What an answer says, apart from how it was written: the same items for 47, 47.0 and 47 kN."""
        return reading.values[:1]

    def remark(self, reading: Reading) -> str:
        """Feedback on a wrong answer that no known mistake explains."""
        return wording.WRONG

    def instead(self, answer: str) -> Self:
        """The key that would hold if this were the answer."""
        raise NotImplementedError

    def is_explained(self, reading: Reading, mistake: Mistake) -> bool:
        """Whether the answer is the one that this mistake gives."""
        return self.instead(mistake.answer).credit(reading) == 1

    # A draw meets hundreds of mistaken answers, and these four judge them. A kind may override them for speed.

    @property
    def gist(self) -> str:
        return self.answer

    def gist_of(self, answer: str) -> str:
        """Text that is equal for the answers that a student would type alike. `gist` is that of the key's own."""
        return self.instead(answer).answer

    def accepts(self, answer: str) -> bool:
        """Whether a student who worked to this answer would be marked right."""
        return self.credit(self.instead(answer).reading) == 1

    def alike(self, answers: Sequence[str]) -> list[list[bool]]:
        """For each wrong answer, whether it has the values of each of the others wherever it is wrong."""
        keys = [self.instead(answer) for answer in answers]
        return [[other.credit(reading) == 1 for other in keys] for reading in (key.reading for key in keys)]

    def partly_explained(self, reading: Reading, mistakes: Sequence[Mistake]) -> list[Mistake]:
        """The mistakes that explain where a wrong answer with several values first goes wrong."""
        return []

    def cells(self, reading: Reading) -> tuple[float | None, ...]:
        """The numbers typed, one for each of the draft's cells, if this kind of answer is made of numbers."""
        return ()

    def gaps(self) -> list[Gap]:
        raise NotImplementedError


@dataclass(frozen=True)
class Cell:
    """One number of an answer, or a formula in a position: `factor` times the value of `tree` in the page's units.

    `results` are the queries that it made, `tolerance` is how far out it may be, and `scale` is the size of the
    largest like quantity in the problem.
    """

    tree: Expression
    factor: float
    results: tuple[Result, ...]
    value: float
    tolerance: float
    scale: float
    # For a formula: its symbol, and the range of that.
    reach: tuple[str, float, float] | None = None


@dataclass(frozen=True)
class Draft:
    """A part as its kind reads it from one draw. `again` gives the answer when the queries are answered otherwise.

    `written` gives the answer that has other values in its `cells`; for a formula, those are its coefficients.
    """

    key: Any
    again: Callable[[Scope], str]
    note: str = ""
    unit: str = ""
    options: tuple[str, ...] = ()
    mistakes: tuple[Mistake, ...] = ()
    grid: Grid | None = None
    axis: Axis | None = None
    query: str | None = None
    cells: tuple[Cell, ...] = ()
    written: Callable[[Sequence[float]], str] = lambda values: plain(values[0], 12)
    flaws: tuple[str, ...] = ()
    # For the figure: the internal force whose sign it shows, parameters to name, and a (symbol, member) to measure.
    legend: str = ""
    symbols: tuple[str, ...] = ()
    variable: tuple[str, str] | None = None
