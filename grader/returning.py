"""Marks put into a learning system's own downloaded gradebook, so that it takes the file back."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from ..generator.papers import Manifest
from ..generator.roster import Student, student_in
from ..notation.errors import KingpostError
from ..notation.rewriting import with_cells
from ..notation.student_tables import NEEDS_ID, StudentTable, find_tables, several_sheets
from ..notation.table_layout import TableLayout
from ..notation.tables import Table, TableFile
from .gradebook import points
from .gradebook_columns import MarksColumn, choose_column, named_columns, number_in
from .register import Register

_EXCUSED = ("ex", "excused", "exempt", "n/a")


@dataclass(frozen=True)
class Replaced:
    student: str
    before: str
    after: str


@dataclass(frozen=True)
class Filling:
    """`left` keep their cells, `unmatched` are rows of the gradebook, and `missing` have a mark but no row."""

    column: str
    out_of: float
    filled: list[str] = field(default_factory=list)
    left: list[str] = field(default_factory=list)
    unmatched: list[str] = field(default_factory=list)
    missing: list[str] = field(default_factory=list)
    replaced: list[Replaced] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def _uses_comma(table: Table) -> bool:
    """Only where commas do not part the cells. A file with semicolons and no decimals came from such a place too."""
    cells = [cell for row in table.rows for cell in row.cells]
    has = {mark: any(re.fullmatch(rf"\d+[{mark}]\d\d?", cell) for cell in cells) for mark in ".,"}
    return bool(table.separator) and not has["."] and (has[","] or table.separator == ";")


def _student_of(listed: Student, register: Register) -> Student | None:
    """A name is believed only where one of the two lists has nothing better."""
    if student := register.same_as(listed) or register.find_or_named(listed.id):
        return student
    named = register.named(listed.name)
    return next((student for student in named if len(named) == 1 and student in register.named(student.id)), None)


def _choose_table(source: TableFile, register: Register, names: Sequence[str]) -> StudentTable:
    """Of a workbook's sheets, the only one that lists this class, or else the only such one with the column."""
    tables = find_tables(source, register.knows)
    if not tables:
        raise source.no_table(NEEDS_ID)
    of_class = [t for t in tables if any(_student_of(student_in(t, row), register) for row in t.rows)] or tables[:1]
    tables = [table for table in of_class if named_columns(table, names)] or of_class
    if tables[1:]:
        raise several_sheets(tables, "Hide all but the one that is to take the marks.")
    if not tables[0].rows:
        raise KingpostError(
            "It lists no students.", "Download the gradebook again.", source.file, tables[0].table.top.line
        )
    return tables[0]


def _maximum(students: StudentTable, column: MarksColumn, total: float) -> float | None:
    """What the file says the column is out of."""
    if column.bracket and len(column.bracket) <= 3 and int(column.bracket) != total:
        cause = f"The marks under '{column.title}' could be out of {column.bracket} or out of {points(total)}."
        raise KingpostError(cause, "Say which with --out-of.", students.place, students.table.top.line)
    return number_in(column.most)


def fill_gradebook(
    data: bytes,
    file: str,
    manifest: Manifest,
    scores: Mapping[Student, float | None],
    column: str | None = None,
    out_of: float | None = None,
) -> tuple[bytes, Filling, TableLayout, list[KingpostError]]:
    """The filled file, what was put in it, how it was read and what was in doubt.

    `scores` has the whole class, with None for those who have no mark. Their cells, and excused ones, are left.
    """
    register, names = Register(scores), [column] if column else [manifest.title, manifest.id]
    students = _choose_table(TableFile(data, file), register, names)
    table, target = students.table, choose_column(students, names, bool(column))
    most, mark = out_of or _maximum(students, target, manifest.points), ".,"[_uses_comma(table)]
    filling, cells = Filling(target.title, most or manifest.points), dict[tuple[int, int], str]()
    if target.place >= len(table.top.cells):
        cells = {(row.line, target.place): "" for row in students.rows} | {(table.top.line, target.place): target.title}
        filling.notes.append(f"It had no column for marks, so '{target.title}' was added.")
    if not most:
        filling.notes.append(f"The marks are out of {points(manifest.points)}. If the column is not, give --out-of.")
    for row in students.rows:
        listed, before = student_in(students, row), row.cell(target.place)
        if any(row.cells[len(table.top.cells) :]):
            cause = "This row has more cells than there are headings, so its mark could go in the wrong one."
            raise KingpostError(cause, "Download the gradebook again, or head the column.", students.place, row.line)
        if len(meant := register.all_meant_by(listed)) > 1:
            cause = f"This row has ids of both {meant[0].id} and {meant[1].id}."
            raise KingpostError(cause, "Correct the one that is wrong.", students.place, row.line)
        if (student := _student_of(listed, register)) is None:
            if who := f"{listed.id} {listed.name}".strip():
                filling.unmatched.append(f"line {row.line}: {who}")
        elif (score := scores[student]) is None or before.lower() in _EXCUSED:
            filling.left.append(student.id)
        else:
            after = points(score * filling.out_of / (manifest.points or 1)).replace(".", mark)
            filling.filled.append(student.id)
            if number_in(before) != number_in(after):
                cells[row.line, target.place] = after
                filling.replaced.extend([Replaced(student.id, before, after)] if before not in ("", "-") else [])
    if not (seen := {*filling.filled, *filling.left}):
        fix = "Check that it is this class's, and that it shares an id, login or address with the class list."
        raise KingpostError("None of its students is in the release.", fix, file)
    filling.missing.extend(other.id for other, score in scores.items() if score is not None and other.id not in seen)
    return with_cells(data, file, table, cells), filling, students.layout({target.place: "marks"}), students.doubts
