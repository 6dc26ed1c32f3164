"""A table of numbers, each with its own unit and sign, and each marked on its own."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from operator import and_
from typing import Literal, Self

from ...notation import prose
from ...notation.documents import Entry
from ...notation.errors import Unreadable
from ...notation.numbers import plain, rounded
from .. import wording
from ..filling import fill
from ..problem import Problem
from . import number
from .base import Draft, Gap, Grid, Key, Mistake, Reading
from .number import NumberKey

KEYS = ("table", "columns", "unit", "sign", "tolerance")

_MOST_CELLS = 60


def _joined(values: Sequence[str]) -> str:
    # The brackets keep a spreadsheet from taking a first minus sign for a formula.
    return f"[{' | '.join(values)}]"


def _in_rows(rows: list[str], count: int) -> list[str]:
    """Rows of equal length may have commas inside them. A decimal comma has no space after it."""
    cells = [re.split(r",\s+", row.strip()) for row in rows]
    return [cell for row in cells for cell in row] if all(len(row) * len(rows) == count for row in cells) else rows


def split_cells(text: str, count: int) -> list[str]:
    inner = text.strip().removeprefix("[").removesuffix("]") if text.strip().startswith("[") else text
    for separator in (r"[|;\n\t]", r",\s+", r"\s+", ","):
        cells = re.split(separator, inner.strip(" "))
        if len(cells) == count + 1 and not cells[-1].strip():
            cells.pop()
        if len(cells) == count or (separator.startswith("[") and len(cells) > 1):
            break
    else:
        cells = [inner]
    cells = _in_rows(cells, count)
    if len(cells) != count:
        raise Unreadable(wording.table_count(len(cells), count))
    return [cell.strip() for cell in cells]


@dataclass(frozen=True)
class TableKey(Key):
    """`names` say, in Markdown, which cell each key is. A reading holds one reading a cell, or None for a blank."""

    keys: tuple[NumberKey, ...]
    names: tuple[str, ...]
    kind: Literal["table"] = "table"

    @property
    def answer(self) -> str:
        return _joined([key.answer for key in self.keys])

    @property
    def reading(self) -> Reading:
        return Reading("", tuple(key.reading for key in self.keys))

    def read(self, text: str, decimal_mark: str) -> Reading:
        readings: list[Reading | None] = []
        shown, faults = [], []
        for name, key, cell in zip(self.names, self.keys, split_cells(text, len(self.keys)), strict=True):
            try:
                readings.append(own := key.read(cell, decimal_mark) if cell else None)
                shown.append(own.shown if own else "(blank)")
            except Unreadable as why:
                readings.append(None)
                shown.append("(unreadable)")
                faults.append(f"For {prose.to_plain(name)}: {why}")
        if faults and not any(readings):
            raise Unreadable(faults[0])
        return Reading("; ".join(shown), tuple(readings), faults[0] if faults else "")

    def _credits(self, reading: Reading) -> list[float]:
        return [key.credit(own) if own else 0.0 for key, own in zip(self.keys, reading.values, strict=True)]

    def credit(self, reading: Reading) -> float:
        """A cell that should be zero counts only if some other is right, so that a table of zeros earns nothing."""
        credits = self._credits(reading)
        earned = [credit for key, credit in zip(self.keys, credits, strict=True) if key.value]
        return sum(credits) / len(credits) if any(earned) or not earned else 0.0

    def meaning(self, reading: Reading) -> tuple[object, ...]:
        return tuple(own and key.meaning(own)[0] for key, own in zip(self.keys, reading.values, strict=True))

    def remark(self, reading: Reading) -> str:
        return wording.table_faults(
            name for name, credit in zip(self.names, self._credits(reading), strict=True) if not credit
        )

    def instead(self, answer: str) -> Self:
        cells = split_cells(answer, len(self.keys))
        return replace(self, keys=tuple(key.instead(cell) for key, cell in zip(self.keys, cells, strict=True)))

    def gist_of(self, answer: str) -> str:
        cells = split_cells(answer, len(self.keys))
        return _joined([key.gist_of(cell) for key, cell in zip(self.keys, cells, strict=True)])

    def accepts(self, answer: str) -> bool:
        return all(map(NumberKey.accepts, self.keys, split_cells(answer, len(self.keys))))

    def alike(self, answers: Sequence[str]) -> list[list[bool]]:
        found = [[True] * len(answers) for _ in answers]
        columns = zip(*(split_cells(answer, len(self.keys)) for answer in answers), strict=True)
        for key, cells in zip(self.keys, columns, strict=False):
            for index, row in enumerate(key.alike(cells)):
                if not key.accepts(cells[index]):
                    found[index] = list(map(and_, found[index], row))
        return found

    def partly_explained(self, reading: Reading, mistakes: Sequence[Mistake]) -> list[Mistake]:
        """A student works along a table from either end, so a slip shows in the first wrong cell or the last."""
        wrong = [
            i for i, credit in enumerate(self._credits(reading)) if not credit and any(self.cells(reading)[i : i + 1])
        ]
        answers = [(mistake, split_cells(mistake.answer, len(self.keys))) for mistake in mistakes]
        for i in wrong[:1] + wrong[-1:]:
            found = [
                m for m, cells in answers if self.keys[i].is_explained(reading.values[i], replace(m, answer=cells[i]))
            ]
            if found:
                return found
        return []

    def cells(self, reading: Reading) -> tuple[float | None, ...]:
        return tuple(key.cells(own)[0] if own else None for key, own in zip(self.keys, reading.values, strict=True))

    def gaps(self) -> list[Gap]:
        return [gap for key in self.keys for gap in key.gaps()]


def _axial_slips(drafts: Sequence[Draft]) -> list[Mistake]:
    """Tension for compression in every cell that holds an axial force."""
    slips = [draft.mistakes[0] if draft.legend == "N" and draft.mistakes else None for draft in drafts]
    cells = [slip.answer if slip else draft.key.answer for slip, draft in zip(slips, drafts, strict=True)]
    return [replace(slip, answer=_joined(cells), credit=0.0) for slip in slips if slip][:1]


def read(fields: Mapping[str, Entry], problem: Problem) -> Draft:
    entry = fields["table"]
    columns = tuple(fill(item, problem) for item in fields["columns"].items()) if "columns" in fields else ("",)
    rows, drafts, names = [], list[Draft](), []
    shared = {key: fields[key] for key in ("unit", "sign", "tolerance") if key in fields} | {
        "zero": entry.holding("true")
    }
    for label, row in entry.mapping().items():
        if len(row.items()) != len(columns):
            raise row.error(f"This row has {len(row.items())} values.", f"Give {len(columns)}, or list the columns.")
        rows.append(fill(row.holding(label), problem))
        drafts += [number.read(shared | {"answer": cell}, problem) for cell in row.items()]
        names += [f"{rows[-1]}, {column}" if column else rows[-1] for column in columns]
    if not 2 <= len(drafts) <= _MOST_CELLS:
        raise entry.error(f"A table needs from 2 to {_MOST_CELLS} cells.", "Write each row as label: [value, value].")
    key = TableKey(tuple(draft.key for draft in drafts), tuple(names))
    notes = " ".join(dict.fromkeys(draft.note for draft in drafts if draft.note))
    opposite = _joined([plain(-own.value) for own in key.keys])
    slip = Mistake("sign", opposite, wording.sign_slip(notes), problem.settings.sign_slip_credit)
    factors = {
        m.feedback: (m, float(m.answer) / d.key.value) for d in drafts for m in d.mistakes if m.id == "unit-factor"
    }
    unit_slips = {
        rounded(factor, 3): replace(mistake, answer=_joined([plain(own.value * factor) for own in key.keys]))
        for mistake, factor in factors.values()
    }.values()
    is_zero = not any(own.value for own in key.keys)
    return Draft(
        key,
        lambda scope: _joined([draft.again(scope) for draft in drafts]),
        notes,
        grid=Grid(tuple(rows), columns, tuple(draft.unit for draft in drafts)),
        mistakes=() if is_zero else (slip, *_axial_slips(drafts), *unit_slips),
        cells=tuple(cell for draft in drafts for cell in draft.cells),
        written=lambda values: _joined([plain(value, 12) for value in values]),
        flaws=("is zero",) if is_zero else tuple(dict.fromkeys(flaw for draft in drafts for flaw in draft.flaws)),
        legend="".join(dict.fromkeys(draft.legend for draft in drafts)),
    )
