"""Marks as rows for a spreadsheet."""

from collections.abc import Sequence

from ..generator.papers import Manifest
from ..generator.roster import Student
from ..notation import prose
from ..notation.numbers import plain
from .changes import ChangedMark
from .marked import MarkedPaper

DETAIL_HEADINGS = (
    "student",
    "question",
    "part",
    "typed",
    "read as",
    "status",
    "credit",
    "mistake",
    "variant",
    "override",
)


def points(value: float) -> str:
    return plain(round(value, 2), 12)


def in_points(value: float) -> str:
    """'1 point', '2.5 points'."""
    return f"{points(value)} point{'s' * (value != 1)}"


def headings(manifest: Manifest) -> list[str]:
    return ["student", "name", "email", *(question.id for question in manifest.questions), "score", "max", "submitted"]


def row(manifest: Manifest, marked: MarkedPaper) -> list[str]:
    """Scores are left empty for a student who handed nothing in, which is not the same as earning nothing."""
    student, scores = marked.paper.student, [*(question.score for question in marked.questions), marked.score]
    cells = [points(score) if marked.submitted else "" for score in scores]
    return [
        student.id,
        student.name,
        student.email,
        *cells,
        points(manifest.points),
        "yes" if marked.submitted else "no",
    ]


def unmarked_row(manifest: Manifest, student: Student) -> list[str]:
    """For work that was handed in, but that a fault of ours kept from being marked."""
    blanks = [""] * (len(manifest.questions) + 1)
    return [student.id, student.name, student.email, *blanks, points(manifest.points), "yes"]


def details(marked: MarkedPaper) -> list[list[str]]:
    """A row for each part: what was typed, how it was read, and what it earned."""
    return [
        [
            *(marked.paper.student.id, question.question.id, part, mark.typed, prose.to_plain(mark.read_as)),
            *(mark.status, plain(mark.credit), mark.mistake or "", question.code),
            given.reason if (given := marked.override or question.override or question.overrides.get(part)) else "",
        ]
        for question in marked.questions
        for part, mark in question.marks.items()
    ]


def change_rows(changes: Sequence[ChangedMark], maxima: Sequence[float | None]) -> list[list[str]]:
    """`maxima` are what the paper was out of before and after. They stand beside each total."""
    rows = [["student", "question", "part", "before", "after", "max before", "max after"]]
    for change in changes:
        numbers = (change.before, change.after, *((None, None) if change.question else maxima))
        cells = ("" if number is None else points(number) for number in numbers)
        rows.append([change.student, change.question or "", change.part or "", *cells])
    return rows
