"""A self-contained sheet and an answer form for each student, and a page of each one's keys for the instructor."""

from dataclasses import replace
from functools import partial

from ..generator.release import Paper, Release
from ..generator.work import Work
from ..notation.tables import csv_text
from .key import HEADINGS
from .rendering import render, write_text


def _write_paper(release: Release, paper: Paper) -> None:
    issued, student, manifest = release.questions_of(paper), paper.student, release.manifest
    # The sheet is given the questions alone, so that no slip in its template can print a key.
    questions = [(setting, code, variant.question) for setting, code, variant in issued]
    own = release.folder / "students" / student.file_name
    write_text(own / "sheet.html", render("sheet.html", manifest=manifest, student=student, questions=questions))
    rows = [
        (student.id, setting.id, prompt.id, "", code)
        for setting, code, question in questions
        for prompt in question.prompts
    ]
    write_text(own / "answers.csv", csv_text([(*HEADINGS, "variant"), *rows]))
    page = render("key.html", manifest=manifest, student=student, issued=issued)
    write_text(release.folder / "instructor" / "keys" / f"{student.file_name}.html", page)


def export(release: Release, work: Work) -> list[str]:
    without_class = replace(release, manifest=replace(release.manifest, papers=()))
    work.map("Writing sheets", partial(_write_paper, without_class), release.manifest.papers)
    write_text(release.folder / "instructor" / "key.html", render("index.html", manifest=release.manifest))
    return []
