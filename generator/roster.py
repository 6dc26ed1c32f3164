"""Class lists, as a learning system or a spreadsheet saves them. Ids are text."""

import hashlib
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from ..notation.errors import KingpostError
from ..notation.files import read_bytes
from ..notation.headings import EMAIL_HEADINGS, LOGIN_HEADINGS, NUMBER_HEADINGS
from ..notation.student_tables import NEEDS_ID, StudentTable, find_tables, several_sheets, unread_sheet_doubts
from ..notation.table_layout import TableLayout
from ..notation.tables import Row, TableFile

MAX_STUDENTS = 100_000
MAX_NAME = 300

# A learning system leaves these empty for some students, such as visitors, who still have a login or an address.
_OPTIONAL = ("sisuserid", "orgdefinedid", "idnumber")
_UNSEEN = re.compile("[\x00-\x08\x0e-\x1b\x7f\xad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]")
_RESERVED = re.compile(r"(con|prn|aux|nul|(com|lpt)[\d¹²³]) *(\..*)?", re.IGNORECASE)


@dataclass(frozen=True)
class Student:
    """`aliases` are the other ids that the class list gives, by which a submission may name the student.

    `canvas_id` is Canvas's own number for them, which is all that names the files that they upload there.
    """

    id: str
    name: str = ""
    email: str = ""
    aliases: tuple[str, ...] = ()
    canvas_id: str = ""

    @property
    def byline(self) -> str:
        """As it stands at the head of their work."""
        return " · ".join(filter(None, (self.name, self.id)))

    @property
    def file_name(self) -> str:
        """The id if every file system can hold it, or else what is safe of it with a mark to tell it apart."""
        if re.fullmatch(r"\w([\w.@+ -]{0,60}\w)?", self.id) and not _RESERVED.fullmatch(self.id):
            return self.id
        stem = re.sub(r"[^A-Za-z0-9]+", "_", self.id).strip("_")[:30] or "student"
        return f"{stem}-{hashlib.sha256(self.id.encode()).hexdigest()[:8]}"


def tidied(text: str) -> str:
    """An id or a name with one form for its spaces and accents, and without the unseen marks that pasting brings."""
    return " ".join(_UNSEEN.sub("", unicodedata.normalize("NFC", text)).split())


def natural_order(text: str) -> tuple[list[str], str]:
    """A key that sorts s2 before s10."""
    return [piece.zfill(30) if piece.isdigit() else piece for piece in re.split(r"(\d+)", text.casefold())], text


def _full_name(first: str, last: str, whole: str) -> str:
    """Beside one half of a name, a column called 'name' may hold the other half or the whole."""
    half, words = set(re.findall(r"\w+", first + last)), set(re.findall(r"\w+", whole))
    if not (first and last) and (not half or half < words):
        return whole
    return f"{first or whole} {last or whole}".strip()


def student_in(table: StudentTable, row: Row) -> Student:
    """The student whom a row lists. The id is empty if the row has none."""

    def cell(*headings: str) -> str:
        return tidied(table.cell(row, *headings))

    heading = table.id_heading
    name = _full_name(cell("firstname"), cell("lastname"), cell("name", *(["student"] if heading != "student" else [])))
    student_id = name if table.role(heading) in ("name", "first name", "last name") else cell(heading)
    if not student_id and (heading in _OPTIONAL or (heading == "studentid" and table.has("username"))):
        student_id = next(filter(None, map(cell, (*LOGIN_HEADINGS, *EMAIL_HEADINGS))), "")
    others = map(cell, (*NUMBER_HEADINGS, *LOGIN_HEADINGS, *EMAIL_HEADINGS))
    aliases = tuple(dict.fromkeys(other for other in others if other and other != student_id))
    return Student(student_id, name, cell(*EMAIL_HEADINGS), aliases, cell("canvasid"))


def _students(table: StudentTable) -> list[Student]:
    file, separator = table.place, table.table.separator or ","
    if len(table.rows) > MAX_STUDENTS:
        raise KingpostError(f"It lists over {MAX_STUDENTS:,} students.", "Split the class.", file)
    if not table.rows:
        raise KingpostError("It lists no students.", "Add a row for each, under the headings.", file, 1)
    if not table.id_heading:
        raise KingpostError("Its column of ids is empty.", "Fill it in.", file, table.rows[0].line)
    students: list[Student] = []
    lines: dict[str, int] = {}
    for row in table.rows:
        student = student_in(table, row)
        if any(row.cells[len(table.table.headings) :]) and table.table.column(table.id_heading):
            cause = "This row has more cells than there are headings, so its id may be in the wrong one."
            fix = f"Put quotation marks round a name that holds '{separator}', or remove the extra cell."
            raise KingpostError(cause, fix, file, row.line)
        if not student.id:
            raise KingpostError("This student has no id.", "Fill it in, or remove the row.", file, row.line)
        if max(len(student.id), len(student.name)) > MAX_NAME:
            cause = f"This student's id or name is over {MAX_NAME} characters long."
            raise KingpostError(cause, "Check the row, and its quotation marks.", file, row.line)
        if re.fullmatch(r"\d([.,]\d+)?[Ee]\+\d+", student.id):
            cause = f"A spreadsheet has rounded this id to {student.id}."
            raise KingpostError(cause, "Format the column as text and save it again.", file, row.line)
        if (first := lines.setdefault(student.id.casefold(), row.line)) != row.line:
            cause = f"Student {student.id} is listed twice; the first is on line {first}."
            raise KingpostError(cause, "Keep one row.", file, row.line)
        students.append(student)
    return students


@dataclass(frozen=True)
class ClassList:
    """A class list's students, how its table was read, and anything in doubt."""

    students: list[Student]
    layout: TableLayout
    warnings: list[str]


def read_class_list(path: Path) -> ClassList:
    """Sheets that list different students could be sections or different years, so they are refused.

    Those that list only some of the first sheet's students, as a tutorial group does, add nobody and are left out.
    """
    source = TableFile(read_bytes(path), str(path))
    tables = find_tables(source)
    if not tables:
        raise source.no_table(NEEDS_ID)
    every_table, tables = tables, [table for table in tables if table.rows] or tables[:1]
    ids = [{student_in(table, row).id for row in table.rows} for table in tables] if tables[1:] else []
    if any(not other <= ids[0] for other in ids):
        raise several_sheets(tables, "Put the whole class on one sheet, and hide or delete the others.")
    complete = [table for table, listed in zip(tables, ids, strict=False) if listed == ids[0]] or tables
    table = max(complete, key=lambda table: len(table.identity_columns))
    students = _students(table)
    shapes = {re.sub(r"\d", "0", student.id) for student in students}
    doubts = [
        *table.doubts,
        *unread_sheet_doubts(every_table, lambda cell: "@" in cell or re.sub(r"\d", "0", cell) in shapes),
    ]
    has_names_for_ids = all(" " in student.id for student in students)
    if has_names_for_ids or table.role(table.id_heading) not in ("student number", "login"):
        for title in table.unknown_id_columns():
            cause = f"The column '{title[:40]}' may hold student numbers, but its heading is not known."
            doubts.append(KingpostError(cause, "To use them as the ids, head it 'student number'.", table.place))
    return ClassList(students, table.layout(), [*map(str, doubts), *spelling_doubts(path, students)])


def read_roster(path: Path) -> list[Student]:
    return read_class_list(path).students


def spelling_doubts(path: Path, students: Sequence[Student]) -> list[str]:
    """A file in an old code page does not say which one, so the instructor is shown what was made of it."""
    data, texts = read_bytes(path), (text for student in students for text in (student.id, student.name))
    example = next((text for text in texts if not text.isascii()), None)
    if example is None or b"\0" in data or data.decode(errors="ignore").encode() == data:
        return []
    return [f"{path} is not UTF-8, and was read as Western European. If '{example}' is misspelt, save it as UTF-8."]


def numbered_students(count: int) -> list[Student]:
    """Stand-ins for a pool of variants with no class list."""
    return [Student(f"V{number:03d}") for number in range(1, count + 1)]
