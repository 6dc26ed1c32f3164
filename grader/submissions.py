"""Students' answers, gathered from tables and saved sheets. A file that cannot be read never stops the rest."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from html.parser import HTMLParser
from pathlib import Path

from ..generator.roster import ID_HEADINGS
from ..notation.errors import KingpostError
from ..notation.files import read_text
from ..notation.tables import read_table

_NEEDS = "It needs the headings student, question, part and answer."
_QUESTION, _PART, _ANSWER = ("question", "questionid"), ("part", "partid"), ("answer", "response", "youranswer")
_CLUTTER = ("thumbs.db", "desktop.ini", "__macosx")


@dataclass(frozen=True)
class Answer:
    """`code` is that of the variant which the student was looking at, if the file says."""

    student: str
    question: str
    part: str
    text: str
    code: str
    file: str
    line: int


def _is_heading(headings: Sequence[str]) -> bool:
    return all(any(name in headings for name in names) for names in (ID_HEADINGS, _QUESTION, _PART, _ANSWER))


def _from_table(path: Path) -> Iterator[Answer]:
    table = read_table(path, _is_heading, _NEEDS)
    columns = [table.column(*names) for names in (("student", *ID_HEADINGS), _QUESTION, _PART, _ANSWER, ("variant",))]
    last = max(index for index, heading in enumerate(table.headings) if heading)
    for row in table.rows:
        student, question, part, text, code = (row.cell(column) for column in columns)
        if columns[3] == last and any(row.cells[last + 1 :]):
            # An answer typed into a text editor, such as -12,5 or AB, CD, has no quotation marks round it.
            text = (table.separator or " ").join(cell for cell in row.cells[last:] if cell)
        yield Answer(student, question, part, text, code, str(path), row.line)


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
            self.answers.append(Answer(student, question, part, text, code, self.file, self.getpos()[0]))


def _from_file(path: Path) -> list[Answer]:
    if path.suffix.lower() in (".html", ".htm"):
        sheet = _SavedSheet(str(path))
        sheet.feed(read_text(path))
        answers = sheet.answers
    else:
        answers = list(_from_table(path))
    if not answers:
        raise KingpostError("It holds no answers.", "Ask for the answers file again.", str(path))
    return answers


def _files(path: Path) -> list[Path]:
    if not path.is_dir():
        return [path]
    found = (file for file in sorted(path.rglob("*")) if file.is_file())
    return [
        file
        for file in found
        if not any(name.startswith((".", "~$")) or name.lower() in _CLUTTER for name in file.relative_to(path).parts)
    ]


def read_submissions(paths: Sequence[Path]) -> tuple[list[Answer], list[KingpostError]]:
    """The answers, in the order of the files, and the files that could not be read."""
    answers: list[Answer] = []
    unreadable: list[KingpostError] = []
    for path in dict.fromkeys(file for given in paths for file in _files(given)):
        try:
            answers += _from_file(path)
        except KingpostError as error:
            unreadable.append(error)
    return answers, unreadable
