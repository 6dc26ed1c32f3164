"""The key as a table, which is also a submission that earns full marks."""

from collections.abc import Mapping

from ..generator.excerpts import each_paper
from ..generator.issuing import Answers, answers_of
from ..generator.release import Paper, Release
from ..generator.work import Work
from ..notation.tables import csv_text
from .rendering import write_text

HEADINGS = ("student", "question", "part", "answer")


def write_key(release: Release, answers: Mapping[str, Answers]) -> None:
    """`answers` are by the code of the variant."""
    rows = [
        (paper.student.id, question.id, *answer)
        for paper in release.manifest.papers
        for question, code in zip(release.manifest.questions, paper.codes, strict=True)
        for answer in answers[code]
    ]
    write_text(release.folder / "instructor" / "key.csv", csv_text([HEADINGS, *rows]))


def _answers(release: Release, paper: Paper) -> dict[str, Answers]:
    return {code: answers_of(release.variant(code)) for code in paper.codes}


def export(release: Release, work: Work) -> list[str]:
    found = each_paper("Writing the key", _answers, release, work)
    write_key(release, {code: answers for _, own in found for code, answers in own.items()})
    return []
