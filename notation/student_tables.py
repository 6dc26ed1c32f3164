"""The one reader of class lists, tables of answers, quiz reports and gradebooks.

It decides which sheets hold a table, which row has the headings, which rows are students and what each column holds.
"""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from .errors import KingpostError
from .footers import is_summary, may_be_summary
from .headings import EMAIL_HEADINGS, ID_HEADINGS, IDENTITY_ROLES, KNOWN_HEADINGS, standard_heading
from .numbers import counted, listed, some_of
from .table_layout import Column, SkippedRow, SkippedSheet, TableLayout
from .tables import Row, Table, TableFile
from .workbooks import Sheet

NEEDS_ID = "It needs a row of headings with one called id, student number, username or email."

_EMAIL = re.compile(r"[\w.'+-]{1,64}@[\w-]+(\.[\w-]+)+")
_PLAIN_ID = re.compile(r"(?=.*[\d@])[\w.@+#/-]+")
_PARTICIPANT = re.compile(r"(Participante?|Teilnehmer(/in)?|Partecipante|Deelnemer|Deltagare)\s?\d+")
_LABEL = re.compile(r"[^\W\d]\s?[:：](\s|$)")
_NAME_ROLES = {"name", "first name", "last name"}
# A block of titles, or of totals, is no longer than this.
_BLOCK_ROWS = 30


def _known(cells: Sequence[str]) -> set[str]:
    return set(map(standard_heading, cells)) & KNOWN_HEADINGS


def _email_column(table: Table) -> int | None:
    """The column of addresses, under a heading in any language."""
    for index, title in enumerate(table.top.cells):
        found = [bool(_EMAIL.fullmatch(row.cell(index))) for row in table.rows[:_BLOCK_ROWS] if row.cell(index)]
        if title and found and found[0] and sum(found) >= 0.6 * len(found) and table.rows[0].cell(index):
            return index
    return None


def _is_data(table: Table) -> bool:
    """Whether the supposed headings are a student's row, as when a first name is Student."""
    if any(map(_EMAIL.fullmatch, table.top.cells)):
        return True
    if len(_known(table.top.cells)) > 1 or not table.rows:
        return False
    return any(
        _PLAIN_ID.fullmatch(cell)
        and (index == 0 or not re.fullmatch(r"\d\d?(\.\d+)?", cell))
        and re.sub(r"\d", "0", cell) == re.sub(r"\d", "0", table.rows[0].cell(index))
        for index, cell in enumerate(table.top.cells)
    )


def _is_title(table: Table) -> bool:
    """Whether the supposed headings are a line such as 'Name: Structures 2' in a block above the real ones."""
    known = _known(table.top.cells)
    columns = [index for index, cell in enumerate(table.top.cells) if standard_heading(cell) in IDENTITY_ROLES]
    has_labels = any(table.top.cell(column).endswith(":") for column in columns)
    for row in table.rows[:_BLOCK_ROWS]:
        other = _known(row.cells)
        if other & IDENTITY_ROLES.keys() and other != {"student"} and len(other) >= len(known):
            return True
        if not has_labels and any(_PLAIN_ID.fullmatch(row.cell(column)) for column in columns):
            return False
    return False


def _canvas_report_start(table: Table) -> int | None:
    """The first question's column in Canvas's Student Analysis: a number starts its heading, and points follow."""
    titles = table.top.cells
    for index, title in enumerate(titles[:10]):
        if index > 2 and re.match(r"\d+: ", title) and re.fullmatch(r"[\d.,]*", table.top.cell(index + 1)):
            return index
    return None


def _with_standard_headings(table: Table) -> Table:
    """The table with each heading in English, and each column called ID named for what it really holds."""
    names = list(map(standard_heading, table.top.cells))
    start = _canvas_report_start(table)
    if start and start >= 5 and (names[0] == "name" or names[1] == "id" or start >= 7) and names[0] != "group":
        # Canvas translates these headings, but never moves them.
        names[:3] = ["name", "id", "sisuserid" if start >= 7 else names[2]]
    has_points_row = any("Points Possible" in row.cells[:2] for row in table.rows[:3])
    is_canvas = bool(start or has_points_row or {"sisloginid", "sisuserid", "sectionids"} & set(names))
    for index, name in enumerate(names):
        if name not in ("id", "identifier"):
            continue
        cells = [row.cell(index) for row in table.rows[:3]]
        if {"maximumgrade", "gradecanbechanged"} & set(names) or any(map(_PARTICIPANT.fullmatch, cells)):
            is_only_id = len(IDENTITY_ROLES.keys() & set(names)) == 1
            is_label = all(re.fullmatch(r"\D{6,}\d+", cell) for cell in cells)
            names[index] = "details" if is_label and not is_only_id else name
        elif name == "id" and is_canvas:
            names[index] = "canvasid"
        elif index == 0 and names[1:3] == ["timestamp", "timestamp"]:
            # Microsoft Forms numbers its responses.
            names[index] = "details"
    if "canvasid" in names:
        names = ["name" if name == "student" else name for name in names]
    column = None if set(EMAIL_HEADINGS) & set(names) else _email_column(table)
    if column is not None and (names[column] not in KNOWN_HEADINGS or names[column] == "identifier"):
        names[column] = "email"
    return replace(table, headings=tuple(names))


class StudentTable:
    """A table's rows that stand for students, and the role of each column.

    `is_student` tells an id or name of the class, where the class is already known. No such row is left out, and nor
    is one that is merely odd: the caller reports those that it cannot match.
    """

    def __init__(self, source: TableFile, table: Table, is_student: Callable[[str], bool] | None = None) -> None:
        self.source, self.table, self._is_student = source, table, is_student
        self.skipped: list[SkippedRow] = []
        self.doubts: list[KingpostError] = []
        self.rows = self._without_system_rows(table.rows)
        self._find_columns()
        self.rows = self._without_footers(self.rows)
        self._find_columns()
        self.check_unique(self.id_heading if self.role(self.id_heading) != "name" else "")
        if hidden := [str(row.line) for row in self.rows if row.line in table.sheet.hidden_lines]:
            cause = f"Hidden rows were read with the rest: {some_of(hidden)}."
            self.doubts.append(KingpostError(cause, "Delete any that should not count.", self.place))

    @property
    def place(self) -> str:
        """The file, and the sheet if it has several, as a message names them."""
        return f"{self.source.file}, sheet '{self.table.sheet.name}'" if self.source.sheets[1:] else self.source.file

    @property
    def is_canvas(self) -> bool:
        return "canvasid" in self.table.headings

    def _find_columns(self) -> None:
        self.identity_columns: dict[str, int] = {}
        for index, heading in enumerate(self.table.headings):
            if heading in IDENTITY_ROLES and any(row.cell(index) for row in self.rows):
                self.identity_columns.setdefault(heading, index)
        self.id_heading = next(filter(self.has, ID_HEADINGS), "")

    def has(self, heading: str) -> bool:
        """Whether a column of ids or names has this standard heading, and is not empty."""
        return heading in self.identity_columns

    def role(self, heading: str) -> str:
        return IDENTITY_ROLES.get(heading, "")

    def cell(self, row: Row, *headings: str) -> str:
        """The id or name under the first of these headings that the table has, without Brightspace's #."""
        text = row.cell(next((self.identity_columns[heading] for heading in headings if self.has(heading)), None))
        is_marked = text.startswith("#") and self.table.column("orgdefinedid", "endoflineindicator") is not None
        return text[1:] if is_marked else text

    def check_agree(self, columns: Sequence[int], what: str, titles: Sequence[str] = ()) -> None:
        """Refuse the table if columns that have one role differ in some row."""
        for row in self.rows if columns[1:] else ():
            filled = {row.cell(column): column for column in columns if row.cell(column)}
            if len(filled) > 1:
                both = [f"column {i + 1} ('{(titles or self.table.top.cells)[i][:40]}')" for i in filled.values()]
                cause = f"Either {listed(both, 'or')} could hold {what}, and they differ."
                raise KingpostError(cause, "Delete or rename the one that does not.", self.place, row.line)

    def check_unique(self, heading: str) -> None:
        columns = [index for index, other in enumerate(self.table.headings) if heading and other == heading]
        self.check_agree(columns, f"the {'id' if heading == self.id_heading else heading}")

    def _skip(self, row: Row, reason: str) -> None:
        self.skipped.append(SkippedRow(row.line, next(filter(None, row.cells))[:40], reason))

    def _without_system_rows(self, rows: Sequence[Row]) -> list[Row]:
        """Canvas puts its posting policy, the points possible and a test account among the students."""
        table, kept = self.table, list[Row]()
        canvas_id, login, number = map(table.column, ("canvasid", "sisloginid", "sisuserid"))
        is_gradebook = self.is_canvas and _canvas_report_start(table) is None
        # The test account's name is translated, but its login is always a hash.
        hashed = [row for row in rows if is_gradebook and re.fullmatch("[0-9a-f]{40}", row.cell(login))]
        for row in rows:
            if is_gradebook and not row.cell(number):
                name = " ".join(filter(None, (row.cell(table.column(h)) for h in ("name", "firstname", "lastname"))))
                is_test = name in ("Student, Test", "Test Student") or (hashed == [row] and row is rows[-1])
                if is_test or not (row.cell(canvas_id) or row.cell(login)):
                    self._skip(row, "system")
                    continue
            # A line of dashes is left over from where the list was copied.
            if not re.fullmatch(r"[-=_*`~|]{3,}", "".join(row.cells)):
                kept.append(row)
        return kept

    def _is_repeated_heading(self, row: Row) -> bool:
        """Files that were joined repeat their headings. Other headings start another table, which is refused."""
        if len(_known(row.cells) & {*IDENTITY_ROLES, "question", "part", "answer"}) < 2:
            return False
        top = self.table.top
        if [*filter(None, map(standard_heading, row.cells))] == [*filter(None, map(standard_heading, top.cells))]:
            return True
        if any(map(_EMAIL.fullmatch, row.cells)) or "student" in _known(row.cells) - _known(top.cells):
            return False
        cause = f"Lines {top.line} and {row.line} both look like headings, and they differ."
        raise KingpostError(cause, "Keep one table, under one row of headings.", self.place, row.line)

    def _without_footers(self, rows: Sequence[Row]) -> list[Row]:
        id_column = self.identity_columns.get(self.id_heading)
        is_plain = [bool(_PLAIN_ID.fullmatch(row.cell(id_column))) for row in rows]
        last_plain = max((index for index, plain in enumerate(is_plain) if plain), default=-1)
        has_plain_ids = last_plain >= 0 and 2 * sum(is_plain) > last_plain + 1
        kept: list[Row] = []
        for index, row in enumerate(rows):
            if is_plain[index] and index < len(rows) - _BLOCK_ROWS:
                kept.append(row)
            elif is_plain[index] or not self._is_repeated_heading(row):
                is_apart = index > last_plain and row.line - rows[last_plain].line > index - last_plain
                reason = self._reason_to_skip(row, has_plain_ids and not is_plain[index], is_apart)
                if reason:
                    self._skip(row, reason)
                else:
                    kept.append(row)
        if kept[1:] and self._is_count(kept[-1], kept[:-1]):
            self._skip(kept.pop(), "summary")
        return kept

    def _is_count(self, row: Row, above: Sequence[Row]) -> bool:
        """Whether a row has only the number of students above it, where they have much longer ids."""
        count, text = str(len(above)), " ".join(filter(None, row.cells))
        if self.cell(row, self.id_heading) != count or (self._is_student and self._is_student(count)):
            return False
        is_shorter = all(len(self.cell(other, self.id_heading)) > len(count) + 1 for other in above)
        return is_shorter and (text == count or is_summary(text))

    def _is_label(self, text: str) -> bool:
        """Whether an id is written as 'Notes:' or 'Class size: 2' is, while most ids are not."""
        if not _LABEL.search(text):
            return False
        ids = [self.cell(row, self.id_heading) for row in self.rows[:_BLOCK_ROWS]]
        return 2 * len([*filter(_LABEL.search, ids)]) <= len(ids)

    def _reason_to_skip(self, row: Row, has_odd_id: bool, is_apart: bool) -> str:
        """Why a row is not a student, if it is not. One that `is_apart` is below the rest, after an empty row."""
        student_id = self.cell(row, self.id_heading)
        identity = [cell for cell in map(row.cell, self.identity_columns.values()) if cell]
        label = next(filter(None, row.cells))
        if any(map(_EMAIL.fullmatch, identity)) and not is_summary(label):
            return ""
        # Beside its label, a total has only figures where a student has a name.
        others = [cell for cell in identity if cell != label and not is_summary(cell)]
        has_name = any(map(str.isalpha, "".join(others)))
        is_labelled = is_summary(label) and (label in identity or not identity)
        if self._is_student and any(map(self._is_student, [label] if is_labelled else identity)):
            return ""
        if is_labelled and (not has_name or has_odd_id):
            return "summary"
        has_figures = any(re.fullmatch(r"[\d.,]+", cell) for cell in row.cells)
        if (
            has_odd_id
            and not has_name
            and may_be_summary(label)
            and (has_figures or (is_apart and label == student_id))
        ):
            return "summary"
        if not identity and any(map(is_summary, row.cells)):
            return "summary"
        if self._is_student:
            return ""
        has_names = len(self.identity_columns) > 1
        if not identity:
            return "note" if has_names else ""
        if label == student_id and self._is_label(label):
            cause = f"'{label[:60]}' looks like a label, so it was not taken for a student."
            self.doubts.append(KingpostError(cause, "If it is one, remove the colon.", self.place, row.line))
            return "note"
        if not has_odd_id or label != student_id or has_name:
            return ""
        is_sentence = bool(re.search(r"[\s:：]", student_id))
        if (has_names and (is_sentence or others)) or (is_apart and (has_names or is_sentence)):
            cause = f"'{label[:60]}' is unlike the other ids and has no name, so it was not taken for a student."
            self.doubts.append(KingpostError(cause, "If it is one, fill in the row.", self.place, row.line))
            return "note"
        if has_names or len(student_id.split()) > 2:
            cause = f"'{label[:60]}' is unlike the other ids and has no name, but was taken for a student."
            self.doubts.append(KingpostError(cause, "If it is not one, remove the row.", self.place, row.line))
        return ""

    def unknown_id_columns(self) -> list[str]:
        """The headings that are not known, over a column with a different long number for each student."""
        found = []
        for index, heading in enumerate(self.table.headings):
            cells = {row.cell(index) for row in self.rows} if heading and heading not in KNOWN_HEADINGS else ()
            if len(cells) == len(self.rows) and all(re.fullmatch(r"[A-Za-z]{0,3}\d{4,}", cell) for cell in cells):
                found.append(self.table.top.cells[index])
        return found

    def layout(self, roles: Mapping[int, str] | None = None, also_read: Sequence[Sheet] = ()) -> TableLayout:
        """What was decided. `roles` are those of the columns that hold answers or marks."""
        table, found = self.table, {index: self.role(heading) for heading, index in self.identity_columns.items()}
        for heading, index in self.identity_columns.items():
            if heading == self.id_heading or {found[index], self.role(self.id_heading)} <= _NAME_ROLES:
                found[index] = "id"
            elif heading in ("student", "id", "identifier"):
                found[index] = "name" if heading == "student" and not self.has("name") else ""
        found |= roles or {}
        columns = (Column(i + 1, table.top.cell(i), found.get(i, "")) for i in range(len(table.headings)))
        unread = (sheet for sheet in self.source.sheets if sheet not in (table.sheet, *also_read))
        return TableLayout(
            self.source.file,
            table.sheet.name,
            table.top.line,
            len(self.rows),
            tuple(columns),
            tuple(sorted(self.skipped, key=lambda row: row.line)),
            tuple(SkippedSheet(sheet.name, sheet.is_hidden) for sheet in unread),
        )


def _bare_list(source: TableFile, sheet: Sheet) -> Table | None:
    """A list of ids, one a line, needs no heading."""

    def is_bare(table: Table) -> bool:
        rows = [row for row in (table.top, *table.rows) if not is_summary(row.cells[0])]
        is_first = not table.above and _PLAIN_ID.fullmatch(table.top.cells[0])
        return bool(is_first) and all(_PLAIN_ID.fullmatch(row.cells[0]) and not any(row.cells[1:]) for row in rows)

    table = source.find(is_bare, sheet)
    if table is None or not is_bare(table):
        return None
    return replace(table, headings=("id",), rows=(table.top, *table.rows), top=Row(0, ()))


def find_table(
    source: TableFile,
    sheet: Sheet,
    fits: Callable[[Table], bool] | None = None,
    is_student: Callable[[str], bool] | None = None,
    needs_students: bool = True,
) -> StudentTable | None:
    """The table on one sheet. `fits` is shown its first rows, under standard headings."""

    def is_table(candidate: Table) -> bool:
        table = _with_standard_headings(candidate)
        if needs_students and (not IDENTITY_ROLES.keys() & set(table.headings) or _is_data(table)):
            return False
        return (not fits or fits(table)) and not (needs_students and _is_title(table))

    if table := source.find(is_table, sheet):
        return StudentTable(source, _with_standard_headings(table), is_student)
    return None


def find_tables(source: TableFile, is_student: Callable[[str], bool] | None = None) -> list[StudentTable]:
    """The table of students on each visible sheet that has one."""
    tables = [table for sheet in source.sheets if (table := find_table(source, sheet, None, is_student))]
    if is_student is None:
        headed = [table.table.sheet for table in tables]
        lists = (_bare_list(source, sheet) for sheet in source.sheets if sheet not in headed)
        tables += [StudentTable(source, table) for table in lists if table and (table.rows[1:] or not headed)]
    return tables


def unread_sheet_doubts(tables: Sequence[StudentTable], is_id: Callable[[str], bool]) -> list[KingpostError]:
    """A warning for each sheet that has no table but holds ids, as a second page of a list without headings does."""
    source, read = tables[0].source, [table.table.sheet for table in tables]

    def has_ids(table: Table) -> bool:
        return any(len(cell) > 1 and _PLAIN_ID.fullmatch(cell) and is_id(cell) for cell in table.top.cells[:3])

    return [
        KingpostError(
            f"Sheet '{sheet.name}' seems to list students, but has no headings that are known, so it was not read.",
            f"Head it as sheet '{read[0].name}' is, or hide it.",
            source.file,
        )
        for sheet in source.sheets
        if sheet not in read and source.find(has_ids, sheet)
    ]


def several_sheets(tables: Sequence[StudentTable], fix: str) -> KingpostError:
    """The error for a workbook in which any of these tables could be the one that is meant."""
    sheets = [f"'{table.table.sheet.name}' ({counted(len(table.rows), 'row')})" for table in tables]
    return KingpostError(f"Students are listed on the sheets {listed(sheets)}.", fix, tables[0].source.file)
