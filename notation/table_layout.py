"""How a table was read, as data and in words."""

from dataclasses import asdict, dataclass
from typing import Any

from .numbers import counted, listed, some_of


@dataclass(frozen=True)
class Column:
    """`number` counts from 1. `role` is what was read from the column, and is empty if nothing was."""

    number: int
    heading: str
    role: str


@dataclass(frozen=True)
class SkippedRow:
    """`reason` is summary, note, or system for a row that a learning system adds."""

    line: int
    text: str
    reason: str


@dataclass(frozen=True)
class SkippedSheet:
    name: str
    is_hidden: bool


@dataclass(frozen=True)
class TableLayout:
    """What the reader decided. `sheet` is empty for CSV, and `heading_line` is 0 for a bare list of ids."""

    file: str
    sheet: str
    heading_line: int
    rows: int
    columns: tuple[Column, ...]
    skipped_rows: tuple[SkippedRow, ...]
    skipped_sheets: tuple[SkippedSheet, ...]

    @property
    def is_plain(self) -> bool:
        """Whether the headings came first, and no row, sheet or column of scores was left out."""
        has_scores = any(column.role == "score or feedback" for column in self.columns)
        return self.heading_line <= 1 and not (self.skipped_rows or self.skipped_sheets or has_scores)

    def _headings(self, *roles: str) -> list[str]:
        return [f"'{column.heading[:40]}'" for column in self.columns if column.role in roles and column.heading]

    def notes(self) -> list[str]:
        """One sentence for a plain file, and another for each kind of thing that was left out."""
        place = f"sheet '{self.sheet}' of {self.file}" if self.sheet else self.file
        facts = [f"headings on line {self.heading_line}"] if self.heading_line > 1 else []
        for noun, roles in (("ids", ["id"]), ("names", ["name", "first name", "last name"])):
            if headings := self._headings(*roles):
                facts.append(f"{noun} under {listed(headings)}")
        if answers := self._headings("answer"):
            facts.append(f"answers in {len(answers)} columns" if answers[1:] else f"answers under {answers[0]}")
        notes = [f"Read {counted(self.rows, 'row')} of {place}{': ' if facts else ''}{', '.join(facts)}."]
        if rows := [f"line {row.line} ('{row.text}')" for row in self.skipped_rows]:
            notes.append(f"In {place}, these rows are not students: {some_of(rows)}.")
        if scores := self._headings("score or feedback"):
            notes.append(f"In {place}, these columns hold scores or feedback, not answers: {some_of(scores)}.")
        if sheets := [f"'{sheet.name}'{' (hidden)' * sheet.is_hidden}" for sheet in self.skipped_sheets]:
            notes.append(f"In {self.file}, these sheets were left out: {some_of(sheets)}.")
        return notes

    def as_json(self) -> dict[str, Any]:
        return {key: list(value) if isinstance(value, tuple) else value for key, value in asdict(self).items()}
