"""Class lists, as a learning system or a spreadsheet saves them. Ids are text."""

import hashlib
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from ..notation.errors import KingpostError
from ..notation.files import read_bytes, read_text
from ..notation.tables import Row, Table, read_table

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
_FIRST, _LAST = ("firstname", "givenname", "forename", "first"), ("lastname", "surname", "familyname", "last")

_NEEDS = "It needs a row of headings with one called id, student number, username or email."
_UNSEEN = re.compile("[\x00-\x08\x0e-\x1b\x7f\xad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]")
_RESERVED = re.compile(r"(con|prn|aux|nul|(com|lpt)[\d¹²³]) *(\..*)?", re.IGNORECASE)


@dataclass(frozen=True)
class Student:
    """`aliases` are the other ids that the class list gives, by which a submission may name the student."""

    id: str
    name: str = ""
    email: str = ""
    aliases: tuple[str, ...] = ()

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


def _is_heading(headings: Sequence[str]) -> bool:
    return any(heading in (*ID_HEADINGS, *NAME_HEADINGS) for heading in headings)


def _table(path: Path) -> Table:
    try:
        return read_table(path, _is_heading, _NEEDS)
    except KingpostError as error:
        if error.mend != _NEEDS or path.suffix.lower() == ".xlsx":
            raise
        # A bare list of ids, one a line, needs no heading.
        lines = [(number, line.strip()) for number, line in enumerate(read_text(path).split("\n"), 1) if line.strip()]
        if not lines or not all(re.fullmatch(r"[\w.+-]*[\d@][\w.@+-]*", line) for _, line in lines):
            raise
        return Table(("id",), tuple(Row(number, (line,)) for number, line in lines), ",")


def _is_canvas_extra(row: Row, table: Table) -> bool:
    """Canvas puts its posting policy, the points possible and a test account among the students."""
    if "sisloginid" not in table.headings and "sisuserid" not in table.headings:
        return False
    name = row.cell(table.column("student"))
    return not row.cell(table.column("id")) or (name == "Student, Test" and not row.cell(table.column("sisuserid")))


def _is_rule(row: Row) -> bool:
    """A line of dashes or the like, left over from where the list was copied."""
    return re.fullmatch(r"[-=_*`~|]{3,}", "".join(row.cells)) is not None


def _name(first: str, last: str, whole: str) -> str:
    """Beside one half of a name, a column called 'name' may hold the other half or the whole."""
    if not (first and last) and first + last in whole:
        return whole
    return f"{first or whole} {last or whole}".strip()


def read_roster(path: Path) -> list[Student]:
    table, file = _table(path), str(path)
    rows = [row for row in table.rows if not (_is_canvas_extra(row, table) or _is_rule(row))]
    if not rows:
        raise KingpostError("It lists no students.", "Add a row for each, under the headings.", file, 1)
    filled = [heading for i, heading in enumerate(table.headings) if any(row.cell(i) for row in rows)]
    heading = next((heading for heading in (*ID_HEADINGS, *NAME_HEADINGS) if heading in filled), None)
    if heading is None:
        raise KingpostError("Its column of ids is empty.", "Fill it in.", file, rows[0].line)
    is_marked = "orgdefinedid" in table.headings or "endoflineindicator" in table.headings

    def cell(row: Row, *headings: str) -> str:
        text = tidied(row.cell(table.column(*(h for h in headings if h in filled))))
        return text.removeprefix("#") if is_marked else text

    students: list[Student] = []
    lines: dict[str, int] = {}
    for row in rows:
        own = cell(row, heading)
        if any(row.cells[len(table.headings) :]) and table.column(heading):
            raise KingpostError(
                "This row has more cells than there are headings, so its id may be in the wrong one.",
                f"Put quotation marks round a name that holds '{table.separator or ','}', or remove the extra cell.",
                file,
                row.line,
            )
        if not own and (heading in _OPTIONAL or (heading == "studentid" and "username" in filled)):
            own = next(filter(None, (cell(row, other) for other in (*LOGIN_HEADINGS, *EMAIL_HEADINGS))), "")
        if not own:
            raise KingpostError("This student has no id.", "Fill it in, or remove the row.", file, row.line)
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
        whole = cell(row, *NAME_HEADINGS, *(["student"] if heading != "student" else []))
        name = _name(cell(row, *_FIRST), cell(row, *_LAST), whole)
        others = (cell(row, other) for other in (*NUMBER_HEADINGS[:-1], *LOGIN_HEADINGS, *EMAIL_HEADINGS))
        aliases = tuple(dict.fromkeys(other for other in others if other and other != own))
        students.append(Student(own, name, cell(row, *EMAIL_HEADINGS), aliases))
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
