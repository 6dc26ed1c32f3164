"""A count, which must be exact."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Literal, Self

from ...notation.documents import Entry
from ...notation.errors import Unreadable
from ...notation.evaluate import Scope
from ...notation.numbers import pretty
from ...notation.typed import read_number
from ...notation.units import parse_unit
from .. import wording
from ..problem import Problem
from .base import Cell, Draft, Gap, Key, Reading
from .signs import sole_query

KEYS = ("count",)


@dataclass(frozen=True)
class IntegerKey(Key):
    value: int
    kind: Literal["integer"] = "integer"

    @property
    def answer(self) -> str:
        return str(self.value)

    def read(self, text: str, decimal_mark: str) -> Reading:
        typed = read_number(text, decimal_mark)
        if typed[0].unit:
            raise Unreadable("A count has no unit.")
        return Reading(pretty(typed[0].value, 12, decimal_mark), tuple(number.value for number in typed))

    def credit(self, reading: Reading) -> float:
        return float(any(abs(value - self.value) < 1e-9 for value in reading.values))

    def remark(self, reading: Reading) -> str:
        return wording.NOT_WHOLE if reading.values[0] % 1 else wording.WRONG

    def instead(self, answer: str) -> Self:
        return replace(self, value=round(float(answer)))

    def cells(self, reading: Reading) -> tuple[float | None, ...]:
        return (reading.values[0],)

    def gaps(self) -> list[Gap]:
        return [Gap(self.value)]


def read(fields: Mapping[str, Entry], problem: Problem) -> Draft:
    entry = fields["count"]

    def count(scope: Scope) -> str:
        with entry:
            value = scope.measure(entry.expression(), parse_unit(""))
        if abs(value - round(value)) > 1e-9:
            raise entry.error(f"'{entry.text()}' is {value:g}, not a whole number.", "Use answer: for a quantity.")
        return str(round(value))

    start, tree = len(problem.seen), entry.expression()
    key = IntegerKey(int(count(problem.scope)))
    cell = Cell(tree, 1.0, tuple(problem.seen[start:]), key.value, 0.0, max(key.value, 3))
    return Draft(key, count, wording.WHOLE, query=problem.seen[-1].text if sole_query(tree) else None, cells=(cell,))
