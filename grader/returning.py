"""Marks put into a learning system's own downloaded gradebook, so that it takes the file back."""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, field

from ..generator.papers import Manifest
from ..generator.roster import PERSON_HEADINGS, Listing, Student, is_canvas, student_table
from ..notation.errors import KingpostError, suggest
from ..notation.rewriting import with_cells
from ..notation.tables import Row, Table, TableFile, heading_of
from .gradebook import points
from .register import Register

_NEEDS = "It needs a row of headings with one called id, student number, username or email."
_NUMBER = r"\d+(?:[.,]\d+)?"
# A column of marks as Blackboard, Brightspace, Canvas and Moodle head it.
_FORMS = (
    rf"(?P<name>.+?) ?(?:\[[^\[\]\d]*(?P<most>{_NUMBER})?[^\[\]]*\] ?)?\|\d+",
    rf"(?P<name>.+) Points Grade(?: ?<[^<>]*?(?:Max ?Points:(?P<most>{_NUMBER})[^<>]*)?>)?",
    r"(?P<name>.+) \(\d+\)",
    r"(?:[^:]+: )?(?P<name>.+) \(Real\)",
    r"[^:]+: (?P<name>.+) \((?!Feedback|Percentage|Letter)[^()]+\)",
)
_PLAIN = ("grade", "mark", "marks", "score", "points")
_EXCUSED = ("ex", "excused", "exempt", "n/a")


@dataclass(frozen=True)
class _Column:
    place: int
    title: str
    name: str
    most: str = ""
    is_marks: bool = False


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


def _number(text: str) -> float | None:
    text = unicodedata.normalize("NFKC", text)
    grouped = re.fullmatch(r"\d{1,3}([.,])\d{3}(?!\1)[.,]\d+", text)
    text = text.replace(grouped[1], "") if grouped else text
    return float(text.replace(",", ".")) if re.fullmatch(rf"{_NUMBER}(?:[eE][+-]?\d\d?)?", text) else None


def _columns(listing: Listing) -> list[_Column]:
    table, columns, own_lines = listing.table, list[_Column](), {row.line for row in listing.rows}
    for place, title in enumerate(table.top.cells):
        if not title or table.headings[place] in PERSON_HEADINGS:
            continue
        match = next(filter(None, (re.fullmatch(form, title[:400], re.IGNORECASE) for form in _FORMS)), None)
        most = match.groupdict().get("most") if match else None
        if is_canvas(table):
            # Its row of points possible is the one above the students that has a number.
            above = (row.cell(place) for row in table.rows[:3] if row.line not in own_lines)
            most = next((cell for cell in above if _number(cell) is not None), None)
        elif table.headings[place] == "grade":
            most = listing.rows[0].cell(table.column("maximumgrade"))
        is_marks = bool(match or most) or table.headings[place] in _PLAIN
        columns.append(_Column(place, title, match["name"] if match else title, most or "", is_marks))
    return columns


def _column(listing: Listing, manifest: Manifest, wanted: str | None, file: str) -> _Column:
    """A column that is not named for the assignment is taken only if it is the only one, and is empty."""
    table, columns = listing.table, _columns(listing)
    names = [wanted] if wanted else [manifest.title, manifest.id]
    found = [own for own in columns if own.title == wanted] or [
        own for own in columns if {heading_of(own.name), heading_of(own.title)} & set(map(heading_of, names))
    ]
    marks = [own for own in columns if own.is_marks and not own.name.lower().endswith("total")]
    if not (found or wanted) and len(marks) == 1:
        is_empty = all(row.cell(marks[0].place) in ("", "-") for row in listing.rows)
        found = marks if is_empty or "maximumgrade" in table.headings else []
    if len(found) == 1:
        return found[0]
    if found:
        mend = f"Give --column the whole heading, as in '{found[0].title}'."
        raise KingpostError(f"{len(found)} columns are called '{names[0]}'.", mend, file, table.top.line)
    if marks:
        mend = f"Name it with --column. {suggest(names[0], [own.name for own in marks], 'columns')}"
        raise KingpostError(f"It has no column called '{names[0]}'.", mend, file, table.top.line)
    if is_canvas(table) or table.column("endoflineindicator", "lastaccess") is not None:
        mend = "Make the assignment in the learning system first, and download the gradebook again."
        raise KingpostError("It has no column for marks.", mend, file, table.top.line)
    return _Column(max(len(row.cells) for row in (table.top, *table.rows)), names[0], names[0])


def _uses_comma(table: Table) -> bool:
    """Only where commas do not part the cells. A file with semicolons and no decimals came from such a place too."""
    cells = [cell for row in table.rows for cell in row.cells]
    has = {mark: any(re.fullmatch(rf"\d+[{mark}]\d\d?", cell) for cell in cells) for mark in ".,"}
    return bool(table.separator) and not has["."] and (has[","] or table.separator == ";")


def _student_of(row: Row, listing: Listing, register: Register) -> Student | None:
    """A name is believed only where one of the two lists has nothing better."""
    listed = listing.student(row)
    if student := register.same_as(listed) or register.find_or_named(listed.id):
        return student
    named = register.named(listed.name)
    return next((own for own in named if len(named) == 1 and own in register.named(own.id)), None)


def fill_gradebook(
    data: bytes,
    file: str,
    manifest: Manifest,
    scores: Mapping[Student, float | None],
    column: str | None = None,
    out_of: float | None = None,
) -> tuple[bytes, Filling]:
    """`scores` has the whole class, with None for those who have no mark. Their cells, and excused ones, are left."""
    source = TableFile(data, file)
    if (table := student_table(source)) is None:
        raise source.no_table(_NEEDS)
    if not (listing := Listing(table)).rows:
        raise KingpostError("It lists no students.", "Download the gradebook again.", file, table.top.line)
    own, register, mark = _column(listing, manifest, column, file), Register(scores), ".,"[_uses_comma(table)]
    most = out_of or _number(own.most)
    filling, cells = Filling(own.title, most or manifest.points), dict[tuple[int, int], str]()
    if own.place >= len(table.top.cells):
        cells = {(row.line, own.place): "" for row in listing.rows} | {(table.top.line, own.place): own.title}
        filling.notes.append(f"It had no column for marks, so '{own.title}' was added.")
    if not most:
        filling.notes.append(f"The marks are out of {points(manifest.points)}. If the column is not, give --out-of.")
    for row in listing.rows:
        student, before = _student_of(row, listing, register), row.cell(own.place)
        if any(row.cells[len(table.top.cells) :]):
            cause = "This row has more cells than there are headings, so its mark could go in the wrong one."
            raise KingpostError(cause, "Download the gradebook again, or head the column.", file, row.line)
        if student is None:
            listed = listing.student(row)
            filling.unmatched.append(f"line {row.line}: {listed.id} {listed.name}".strip())
        elif (score := scores[student]) is None or before.lower() in _EXCUSED:
            filling.left.append(student.id)
        else:
            after = points(score * filling.out_of / (manifest.points or 1)).replace(".", mark)
            filling.filled.append(student.id)
            if _number(before) != _number(after):
                cells[row.line, own.place] = after
                filling.replaced.extend([Replaced(student.id, before, after)] if before not in ("", "-") else [])
    if not (seen := {*filling.filled, *filling.left}):
        mend = "Check that it is this class's, and that it shares an id, login or address with the class list."
        raise KingpostError("None of its students is in the release.", mend, file)
    filling.missing.extend(own.id for own, score in scores.items() if score is not None and own.id not in seen)
    return with_cells(data, file, table, cells), filling
