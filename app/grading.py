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
from .places import PathLike, free_name, is_filled, staged, writing


def _place_for_old(out: Path, release: Path) -> Path | None:
    with writing(out):
        if out.resolve().is_relative_to(release.resolve() / "students"):
            raise KingpostError("Everything there is handed out to students.", "Give another folder.", str(out))
        if not is_filled(out):
            return None
        # A course folder may well hold some other gradebook.csv, and must not be moved aside for that.
        if not all((out / name).exists() for name in ("gradebook.csv", "answers.csv", "feedback")):
            raise KingpostError("It is in the way, and holds no marks.", "Give a new or empty folder.", str(out))
        return free_name(out.resolve(), "earlier")


def _own_fault(student: str, error: Exception) -> KingpostError:
    return KingpostError(
        f"{student}: a fault in Kingpost ({type(error).__name__}: {str(error)[:200]}) left this work without a mark.",
        "Mark it from the key, and please report the fault.",
    )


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
    old = _place_for_old(target, folder)
    with staged(target.resolve(), old) as stage:
        for paper in work.each("Marking", manifest.papers):
            try:
                marked = grade_paper(release, paper, own.get(paper.student.id, ()))
                page = render("feedback.html", manifest=manifest, marked=marked, solutions=solutions)
            except Exception as error:  # No answer, however odd, may stop the class's marking or become a zero.
                if isinstance(error, KingpostError) and error.file:
                    raise
                problems.append(_own_fault(paper.student.id, error))
                rows.append(gradebook.unmarked_row(manifest, paper.student))
                students[paper.student.id] = {"score": None, "max": manifest.points, "submitted": True}
                continue
            problems += marked.problems
            rows.append(gradebook.row(manifest, marked))
            details += gradebook.details(marked) if marked.submitted else []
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
        "unreadable_answers": sum(row[gradebook.DETAIL_HEADINGS.index("status")] == "unreadable" for row in details),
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
