"""Class lists, as a learning system or a spreadsheet saves them. Ids are text."""

import hashlib
import re
import unicodedata
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from ..notation.errors import KingpostError
from ..notation.files import read_bytes
from ..notation.tables import Row, Table, TableFile

MAX_STUDENTS = 100_000
MAX_NAME = 300

# Headings, without case or punctuation, from the likeliest to be a student's id to the least.
NUMBER_HEADINGS = (
    *("studentid", "studentnumber", "studentno", "sisuserid", "orgdefinedid", "idnumber", "sid"),
    *("matriculationnumber", "matricno", "registrationnumber", "rollnumber", "rollno", "candidatenumber", "id"),
)
LOGIN_HEADINGS = ("username", "sisloginid", "login", "userid", "netid")
EMAIL_HEADINGS = ("email", "emailaddress", "mail")
NAME_HEADINGS = ("name", "fullname", "studentname")
ID_HEADINGS = (*NUMBER_HEADINGS, "student", *LOGIN_HEADINGS, *EMAIL_HEADINGS)
# A learning system leaves these empty for some students, such as visitors, who still have a login or an address.
_OPTIONAL = ("sisuserid", "orgdefinedid", "idnumber")
_FIRST = ("firstname", "givenname", "forename", "first", "vorname", "prénom", "nombre", "voornaam", "nome")
_LAST = (
    *("lastname", "surname", "familyname", "last"),
    *("nachname", "nom", "nomdefamille", "apellidos", "achternaam", "cognome", "sobrenome"),
)
PERSON_HEADINGS = (*ID_HEADINGS, *NAME_HEADINGS, *_FIRST, *_LAST)

_NEEDS = "It needs a row of headings with one called id, student number, username or email."
_UNSEEN = re.compile("[\x00-\x08\x0e-\x1b\x7f\xad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]")
_EMAIL = re.compile(r"[\w.'+-]{1,64}@[\w-]+(\.[\w-]+)+")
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


def _email_column(table: Table) -> int | None:
    """Under a heading in any language."""
    for index, title in enumerate(table.top.cells):
        found = (bool(_EMAIL.fullmatch(row.cell(index))) for row in table.rows)
        if title and not _EMAIL.fullmatch(title) and next(found, False) and 1 + sum(found) >= 0.8 * len(table.rows):
            return index
    return None


def student_table(source: TableFile, fits: Callable[[Table], bool] = lambda _: True) -> Table | None:
    """A table with a row for each student. Moodle translates its headings, so addresses are also told by their form."""

    def is_headed(table: Table) -> bool:
        return any(heading in (*ID_HEADINGS, *NAME_HEADINGS) for heading in table.headings)

    table = source.find(lambda own: is_headed(own) and fits(own))
    table = table or source.find(lambda own: _email_column(own) is not None and fits(own))
    if table is None or table.column(*EMAIL_HEADINGS) is not None or (column := _email_column(table)) is None:
        return table
    if table.headings[column] in ID_HEADINGS:
        return table
    return replace(table, headings=(*table.headings[:column], "email", *table.headings[column + 1 :]))


def _table(path: Path) -> Table:
    source = TableFile(read_bytes(path), str(path))
    # A bare list of ids, one a line, needs no heading.
    lines = [(number, line.strip()) for number, line in enumerate(source.text.split("\n"), 1) if line.strip()]
    if lines and all(re.fullmatch(r"[\w.@+-]+", line) and re.search(r"[\d@]", line) for _, line in lines):
        return Table(("id",), tuple(Row(number, (line,)) for number, line in lines), ",")
    if table := student_table(source):
        return table
    raise source.no_table(_NEEDS)


def is_canvas(table: Table) -> bool:
    return "id" in table.headings and table.column("sisloginid", "sisuserid") is not None


def _is_canvas_extra(row: Row, table: Table) -> bool:
    """Canvas puts its posting policy, the points possible and a test account among the students."""
    name = " ".join(filter(None, (row.cell(table.column(own)) for own in ("student", "firstname", "lastname"))))
    is_test = name in ("Student, Test", "Test Student") and not row.cell(table.column("sisuserid"))
    return is_canvas(table) and (not row.cell(table.column("id")) or is_test)


def _is_rule(row: Row) -> bool:
    """A line of dashes or the like, left over from where the list was copied."""
    return re.fullmatch(r"[-=_*`~|]{3,}", "".join(row.cells)) is not None


def _name(first: str, last: str, whole: str) -> str:
    """Beside one half of a name, a column called 'name' may hold the other half or the whole."""
    if not (first and last) and first + last in whole:
        return whole
    return f"{first or whole} {last or whole}".strip()


class Listing:
    """The rows of a table that stand for students, and who each is."""

    def __init__(self, table: Table) -> None:
        self.table = table
        self.rows = [row for row in table.rows if not (_is_canvas_extra(row, table) or _is_rule(row))]
        self._filled = [heading for i, heading in enumerate(table.headings) if any(row.cell(i) for row in self.rows)]
        # Beside ids and names, a row that has neither holds a note or a total.
        people = [table.headings.index(heading) for heading in self._filled if heading in PERSON_HEADINGS]
        self.rows = [row for row in self.rows if len(people) < 2 or any(map(row.cell, people))]
        own_ids = [heading for heading in ID_HEADINGS if not (is_canvas(table) and heading in ("id", "student"))]
        self.heading = next((own for own in (*own_ids, "id", *NAME_HEADINGS) if own in self._filled), "")

    def _cell(self, row: Row, *headings: str) -> str:
        text = tidied(row.cell(self.table.column(*(heading for heading in headings if heading in self._filled))))
        is_marked = self.table.column("orgdefinedid", "endoflineindicator") is not None
        return text.removeprefix("#") if is_marked else text

    def student(self, row: Row) -> Student:
        """The id is empty if the row has none."""
        heading, cell = self.heading, partial(self._cell, row)
        own = cell(heading)
        if not own and (heading in _OPTIONAL or (heading == "studentid" and "username" in self._filled)):
            own = next(filter(None, map(cell, (*LOGIN_HEADINGS, *EMAIL_HEADINGS))), "")
        name = _name(cell(*_FIRST), cell(*_LAST), cell(*NAME_HEADINGS, *(["student"] if heading != "student" else [])))
        others = map(cell, (*NUMBER_HEADINGS[:-1], *LOGIN_HEADINGS, *EMAIL_HEADINGS))
        aliases = tuple(dict.fromkeys(other for other in others if other and other != own))
        return Student(own, name, cell(*EMAIL_HEADINGS), aliases, cell("id") if is_canvas(self.table) else "")


def read_roster(path: Path) -> list[Student]:
    table, file = _table(path), str(path)
    if len(table.rows) > MAX_STUDENTS:
        raise KingpostError(f"It lists over {MAX_STUDENTS:,} students.", "Split the class.", file)
    listing = Listing(table)
    if not listing.rows:
        raise KingpostError("It lists no students.", "Add a row for each, under the headings.", file, 1)
    if not listing.heading:
        raise KingpostError("Its column of ids is empty.", "Fill it in.", file, listing.rows[0].line)
    students: list[Student] = []
    lines: dict[str, int] = {}
    for row in listing.rows:
        students.append(listing.student(row))
        own = students[-1].id
        if any(row.cells[len(table.headings) :]) and table.column(listing.heading):
            raise KingpostError(
                "This row has more cells than there are headings, so its id may be in the wrong one.",
                f"Put quotation marks round a name that holds '{table.separator or ','}', or remove the extra cell.",
                file,
                row.line,
            )
        if not own:
            raise KingpostError("This student has no id.", "Fill it in, or remove the row.", file, row.line)
        if max(len(own), len(students[-1].name)) > MAX_NAME:
            cause = f"This student's id or name is over {MAX_NAME} characters long."
            raise KingpostError(cause, "Check the row, and its quotation marks.", file, row.line)
        if re.fullmatch(r"\d([.,]\d+)?[Ee]\+\d+", own):
            raise KingpostError(
                f"A spreadsheet has rounded this id to {own}.",
                "Format the column as text and save it again.",
                file,
                row.line,
            )
        if own.casefold() in lines:
            raise KingpostError(
                f"Student {own} is listed twice; the first is on line {lines[own.casefold()]}.",
                "Keep one row.",
                file,
                row.line,
            )
        lines[own.casefold()] = row.line
    return students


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
