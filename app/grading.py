"""Marking a class: submissions in, a gradebook and feedback pages out."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from ..exporters.rendering import render, write_text
from ..generator.release import open_release
from ..generator.work import Work
from ..grader import gradebook
from ..grader.grading import by_student, grade_paper
from ..grader.submissions import read_submissions
from ..notation.errors import KingpostError
from ..notation.tables import csv_text
from .places import PathLike, free_name, is_filled, staged


def _place_for_old(out: Path) -> Path | None:
    if not is_filled(out):
        return None
    if not (out / "gradebook.csv").is_file():
        raise KingpostError("It is in the way, and holds no marks.", "Give a new or empty folder.", str(out))
    return free_name(out.resolve(), "earlier")


def run_grade(
    folder: Path, submissions: Sequence[PathLike], out: PathLike | None, solutions: bool, work: Work
) -> dict[str, Any]:
    release = open_release(folder)
    manifest, target = release.manifest, Path(out) if out else folder / "instructor" / "marks"
    answers, unreadable = read_submissions([Path(path) for path in submissions])
    if not answers:
        nothing = KingpostError(
            "No submissions were found.", "Give the students' files, or the folder that holds them."
        )
        raise unreadable[0] if unreadable else nothing
    own, problems = by_student(manifest, answers)
    students, rows, details = {}, [gradebook.headings(manifest)], [list(gradebook.DETAIL_HEADINGS)]
    old = _place_for_old(target)
    with staged(target.resolve(), old) as stage:
        for paper in work.each("Marking", manifest.papers):
            marked = grade_paper(release, paper, own.get(paper.student.id, ()))
            problems += marked.problems
            rows.append(gradebook.row(manifest, marked))
            details += gradebook.details(marked) if marked.submitted else []
            page = render("feedback.html", manifest=manifest, marked=marked, solutions=solutions)
            write_text(stage / "feedback" / f"{paper.student.file_name}.html", page)
            students[paper.student.id] = {
                "score": round(marked.score, 6),
                "max": manifest.points,
                "submitted": marked.submitted,
            }
        write_text(stage / "gradebook.csv", csv_text(rows))
        write_text(stage / "answers.csv", csv_text(details))
        if unreadable or problems:
            write_text(stage / "problems.txt", "".join(f"{error}\n" for error in (*unreadable, *problems)))
    return {
        "students": students,
        "unreadable": [str(error) for error in unreadable],
        "problems": [str(error) for error in problems],
        "gradebook": str(target / "gradebook.csv"),
        "feedback": str(target / "feedback"),
        "replaced": old and str(old),
    }


def grade(
    release: PathLike, *submissions: PathLike, out: PathLike | None = None, solutions: bool = False
) -> dict[str, Any]:
    """Mark files, or folders of them, against a release. With `solutions`, the feedback pages show the keys."""
    return run_grade(Path(release), submissions, out, solutions, Work())
