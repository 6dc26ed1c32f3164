"""Students' answers, gathered from tables and saved sheets. A file that cannot be read never stops the rest."""

import os
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from html.parser import HTMLParser
from pathlib import Path

from ..generator.release import manifest_path
from ..generator.roster import ID_HEADINGS, natural_order
from ..notation.errors import KingpostError
from ..notation.files import read_text
from ..notation.tables import Row, Table, read_table
from ..notation.units import parse_unit

_NEEDS = "It needs the headings student, question, part and answer."
_QUESTION, _PART, _ANSWER = ("question", "questionid"), ("part", "partid"), ("answer", "response", "youranswer")
_CLUTTER = ("thumbs.db", "desktop.ini", "__macosx")
_DOCUMENTS = (".pdf", ".doc", ".docx", ".odt", ".pages", ".png", ".jpg", ".jpeg", ".heic", ".mht", ".mhtml")


@dataclass(frozen=True)
class Answer:
    """`code` is that of the variant which the student was looking at, if the file says.

    `beside` is what stood to the right of the answer under no heading, and was not read as part of it.
    """

    student: str
    question: str
    part: str
    text: str
    code: str
    file: str
    line: int
    beside: str = ""


def _is_heading(headings: Sequence[str]) -> bool:
    return all(any(name in headings for name in names) for names in (ID_HEADINGS, _QUESTION, _PART, _ANSWER))


def _rejoined(row: Row, table: Table, column: int) -> Row:
    """An answer typed into a text editor, such as -12,5 or AB, CD, has no quotation marks round it."""
    end = column + 1 + len(row.cells) - len(table.headings)
    if not table.separator or end <= column + 1 or not any(row.cells[len(table.headings) :]):
        return row
    # Before any other column than the variant's code, there is no telling which cell the extra comma was in.
    if table.headings[column + 1 :] not in ((), ("variant",)) or re.fullmatch(r"\w{5}-\w{5}", row.cell(column + 1)):
        return row
    text = table.separator.join(filter(None, row.cells[column:end]))
    return Row(row.line, (*row.cells[:column], text, *row.cells[end:]))


def _is_unit(text: str) -> bool:
    """Or the (T) or (C) of a bar force."""
    try:
        return text.strip("()").upper() in ("T", "C") or bool(parse_unit(text[:40]).factors)
    except KingpostError:
        return False


def _from_table(path: Path) -> Iterator[Answer]:
    table = read_table(path, _is_heading, _NEEDS)
    columns = [table.column(*names) for names in (("student", *ID_HEADINGS), _QUESTION, _PART, _ANSWER, ("variant",))]
    answer, unit = columns[3] or 0, table.column("unit", "units")
    headed = {index for index, heading in enumerate(table.headings) if heading}
    for row in (_rejoined(row, table, answer) for row in table.rows):
        student, question, part, text, code = (row.cell(column) for column in columns)
        beside = " ".join(cell for i, cell in enumerate(row.cells) if cell and i > answer and i not in headed)
        own_unit = row.cell(unit) or beside
        if re.search(r"\d$", text) and _is_unit(own_unit):
            text, beside = f"{text} {own_unit}", beside.removeprefix(own_unit)
        yield Answer(student, question, part, text, code, str(path), row.line, beside)


class _SavedSheet(HTMLParser):
    """A sheet keeps what is typed in its inputs' attributes, so a page saved by the browser holds the answers."""

    def __init__(self, file: str) -> None:
        super().__init__()
        self.file, self.answers = file, list[Answer]()

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        fields = {key: value or "" for key, value in attrs}
        if tag == "input" and "data-part" in fields:
            keys = ("data-student", "data-question", "data-part", "value", "data-variant")
            student, question, part, text, code = (fields.get(key, "") for key in keys)
            self.answers.append(Answer(student, question, part, text.strip(), code, self.file, self.getpos()[0]))


def _from_file(path: Path) -> list[Answer]:
    if path.suffix.lower() == ".zip":
        raise KingpostError("It is an archive.", "Unpack it, and give the folder.", str(path))
    if path.suffix.lower() in _DOCUMENTS:
        raise KingpostError(
            "Answers cannot be read from this kind of file.", "Ask for the file that the sheet saves.", str(path)
        )
    if path.suffix.lower() in (".html", ".htm"):
        sheet = _SavedSheet(str(path))
        sheet.feed(read_text(path))
        answers = sheet.answers
    else:
        answers = list(_from_table(path))
    if not answers:
        raise KingpostError("It holds no answers.", "Ask for the answers file again.", str(path))
    return answers


def _is_wanted(path: Path) -> bool:
    """A release's own key, met in a folder, would give everyone full marks."""
    is_key = path.name == "instructor" and os.path.isfile(manifest_path(path.parent))  # noqa: PTH113 - never raises
    return not (is_key or path.name.startswith((".", "~$")) or path.name.lower() in _CLUTTER)


def _files(path: Path, seen: set[str]) -> Iterator[Path]:
    """A browser saves a second try as 'answers (1).csv', which is to come after 'answers.csv'."""
    if (real := os.path.realpath(path)) in seen:
        return
    seen.add(real)
    try:
        children = sorted(filter(_is_wanted, path.iterdir()), key=lambda own: (natural_order(own.stem), own.name))
    except OSError:
        # A file, or a folder that may not be read: reading it will say which.
        yield path
        return
    for child in children:
        yield from _files(child, seen)


def read_submissions(paths: Sequence[Path]) -> tuple[list[Answer], list[KingpostError]]:
    """The answers, in the order of the files, and the files that could not be read."""
    answers: list[Answer] = []
    unreadable: list[KingpostError] = []
    seen: set[str] = set()
    for path in (file for given in paths for file in _files(given, seen)):
        try:
            answers += _from_file(path)
        except KingpostError as error:
            unreadable.append(error)
    return answers, unreadable
