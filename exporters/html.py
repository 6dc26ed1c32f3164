"""A self-contained sheet and an answer form for each student, and a page of each one's keys for the instructor."""

from pathlib import Path

from ..generator.issuing import Pages
from ..generator.papers import Manifest
from ..generator.release import Questions, Release
from ..generator.roster import Student
from ..generator.work import Work
from ..notation.tables import csv_text
from .key import HEADINGS
from .rendering import render, write_text


def _files(manifest: Manifest, student: Student, issued: Questions) -> dict[str, str]:
    # The sheet is given the questions alone, so that no slip in its template can print a key.
    questions = [(setting, code, variant.question) for setting, code, variant in issued]
    rows = [
        (student.id, setting.id, prompt.id, "", code)
        for setting, code, question in questions
        for prompt in question.prompts
    ]
    name = student.file_name
    return {
        f"students/{name}/sheet.html": render("sheet.html", manifest=manifest, student=student, questions=questions),
        f"students/{name}/answers.csv": csv_text([(*HEADINGS, "variant"), *rows]),
        f"instructor/keys/{name}.html": render("key.html", manifest=manifest, student=student, issued=issued),
    }


def _save(folder: Path, files: dict[str, str]) -> None:
    for name, text in files.items():
        write_text(folder / name, text)


PAGES = Pages(_files, _save)


def write_index(release: Release) -> None:
    write_text(release.folder / "instructor" / "key.html", render("index.html", manifest=release.manifest))


def export(release: Release, work: Work) -> list[str]:
    PAGES.write(release, work)
    write_index(release)
    return []
