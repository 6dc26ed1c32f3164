"""A class's marks as they are kept from one run to the next, and what has changed between two runs."""

from collections.abc import Iterator
from dataclasses import dataclass

from .marked import MarkedPaper

_PLACES = 6


@dataclass(frozen=True)
class Scores:
    """One student's points. `total` is None if they have no mark, and `parts` is by question and then by part."""

    total: float | None
    questions: dict[str, float]
    parts: dict[str, dict[str, float]]


@dataclass(frozen=True)
class ClassScores:
    """`solutions` is whether the feedback pages showed them. A trial is of the release's own key.

    `maximum` is what the marks are out of, which format 1 did not record.
    """

    students: dict[str, Scores]
    solutions: bool = False
    is_trial: bool = False
    maximum: float | None = None


@dataclass(frozen=True)
class ChangedMark:
    """In points, for a part, for a question if there is no `part`, or for the paper if there is no `question`."""

    student: str
    question: str | None
    part: str | None
    before: float | None
    after: float | None


NO_MARK = Scores(None, {}, {})


def scores_of(marked: MarkedPaper) -> Scores:
    if not marked.submitted:
        return NO_MARK
    return Scores(
        round(marked.score, _PLACES),
        {own.question.id: round(own.score, _PLACES) for own in marked.questions},
        {
            own.question.id: {part: round(mark.credit * own.worth(part), _PLACES) for part, mark in own.marks.items()}
            for own in marked.questions
        },
    )


def _pairs(student: str, before: Scores, after: Scores) -> Iterator[ChangedMark]:
    for question in (question for question in after.questions if question in before.questions):
        old, new = before.parts[question], after.parts[question]
        yield from (ChangedMark(student, question, part, old.get(part), new.get(part)) for part in old | new)
        yield ChangedMark(student, question, None, before.questions[question], after.questions[question])
    yield ChangedMark(student, None, None, before.total, after.total)


def changed_marks(before: ClassScores, after: ClassScores) -> list[ChangedMark]:
    """A student who had no mark, or has none now, has one entry: their total.

    If the maximum has changed, every total is listed, even one that is the same.
    """
    has_new_maximum = before.maximum not in (None, after.maximum)
    return [
        change
        for student in after.students | before.students
        for change in _pairs(student, before.students.get(student, NO_MARK), after.students.get(student, NO_MARK))
        if change.before != change.after or (has_new_maximum and not change.question and change.after is not None)
    ]
