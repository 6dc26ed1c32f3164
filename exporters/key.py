"""The key as a table, which is also a submission that earns full marks."""

from ..generator.release import Release
from ..generator.work import Work
from ..notation.tables import csv_text
from .rendering import write_text

HEADINGS = ("student", "question", "part", "answer")


def export(release: Release, work: Work) -> list[str]:
    rows = [
        (paper.student.id, question.id, part.id, part.key.answer)
        for paper in work.each("Writing the key", release.manifest.papers)
        for question, _, variant in release.questions_of(paper)
        for part in variant.parts
    ]
    write_text(release.folder / "instructor" / "key.csv", csv_text([HEADINGS, *rows]))
    return []
