"""Marking a class: submissions in, a gradebook and feedback pages out."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import asdict, dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

from ..exporters.rendering import render, write_text
from ..generator.amendments import Override
from ..generator.excerpts import Excerpts
from ..generator.overlaying import overlay
from ..generator.release import Release
from ..generator.storing import load, store
from ..generator.work import Work
from ..grader import gradebook
from ..grader.answers import Found
from ..grader.changes import NO_MARK, ClassScores, Scores, changed_marks, scores_of
from ..grader.grading import grade_paper, other_tries
from ..grader.history import (
    Batch,
    Sitting,
    all_counting,
    batch_of,
    counting,
    keep,
    read_batches,
    read_site,
    sittings,
    with_site,
)
from ..grader.marked import MarkedPaper
from ..grader.results import Result, result_of
from ..grader.submissions import read_submissions
from ..notation.errors import KingpostError, in_brief
from ..notation.numbers import counted
from ..notation.tables import csv_text
from .places import PathLike, free_name, is_filled, refuse_among_students, writing
from .release_access import conflict_warnings, release_to_change
from .staging import recover_folder, staged

TRIAL = "These marks are of the release's own key. That is a trial, and stops counting once real work is marked."
NOT_COMPARED = "The earlier marks were a trial, or could not be read, so no changes are listed."


def marks_path(release: Release) -> Path:
    return release.folder / "instructor" / "marks"


def _place_for_old(out: Path, release: Path) -> Path | None:
    with writing(out):
        refuse_among_students(out, release)
        if not is_filled(out):
            return None
        # A course folder may well hold some other gradebook.csv, and must not be moved aside for that.
        if not all((out / name).exists() for name in ("gradebook.csv", "answers.csv", "feedback")):
            raise KingpostError("It is in the way, and holds no marks.", "Give a new or empty folder.", str(out))
        return free_name(out.resolve(), "earlier")


def earlier_scores(marks: Path) -> ClassScores | None:
    """Marks can always be worked out again, so damage to them stops nothing."""
    with suppress(KingpostError):
        return load(marks / "scores.json", ClassScores)
    return None


def _own_fault(student: str, error: Exception) -> KingpostError:
    """No answer, however odd, may stop the class's marking or become a zero. A damaged release does stop it."""
    if isinstance(error, KingpostError) and error.file:
        raise error
    return KingpostError(
        f"{student}: a fault in Kingpost ({in_brief(error)}) left this work without a mark.",
        "Mark it from the key, and please report the fault.",
    )


def kept_class(release: Release) -> tuple[list[Sitting], list[str]]:
    """Everyone, with the answers that the release holds for them, and a warning if those are only its key."""
    batches = all_counting(release)
    return sittings(release, batches)[0], [TRIAL] if batches and batches[-1].is_trial else []


def marked_class(release: Release, everyone: Sequence[Sitting], work: Work, faults: list[str]) -> Iterator[MarkedPaper]:
    """Those who handed in. Anyone whom a fault of ours leaves unmarked is added to `faults`."""
    for sitting in work.each("Marking", everyone):
        try:
            marked = grade_paper(release, sitting.paper, sitting.answers)
        except Exception as error:
            faults.append(str(_own_fault(sitting.paper.student.id, error)))
            continue
        if marked.submitted:
            yield marked


def class_results(release: Release, everyone: Sequence[Sitting], work: Work, faults: list[str]) -> list[Result]:
    """What the report needs of those who handed in, with the mistakes of all their tries."""
    answers = {sitting.paper.student.id: [*sitting.replaced, *sitting.answers] for sitting in everyone}
    return [
        result_of(marked, other_tries(release, marked.paper, answers[marked.paper.student.id]))
        for marked in marked_class(release, everyone, work, faults)
    ]


def _is_own_key(release: Release, found: Found) -> bool:
    """Or a copy of it, if it is for more than one student."""
    key, files = release.folder / "instructor" / "key.csv", {answer.file for answer in found.answers}
    if len(files) != 1:
        return False
    if Path(next(iter(files))).resolve() == key.resolve():
        return True
    if len(release.manifest.papers) < 2 or len({own.student for own in found.answers}) != len(release.manifest.papers):
        return False
    given, own = (sorted(a.text for a in some.answers) for some in (found, read_submissions([key], release)))
    return given == own


@dataclass(frozen=True)
class _Marked:
    """What is kept of one student's marking. There is no `page` if a fault of ours stopped it."""

    page: str | None
    row: list[str]
    details: list[list[str]]
    scores: Scores
    summary: dict[str, Any]
    problems: list[KingpostError]


def _mark(solutions: bool, item: tuple[Release, Sitting]) -> _Marked:
    release, sitting = item
    manifest, student = release.manifest, sitting.paper.student
    try:
        marked = grade_paper(release, sitting.paper, sitting.answers)
        page = render("feedback.html", manifest=manifest, marked=marked, solutions=solutions, overlay=overlay)
    except Exception as error:
        summary = {"score": None, "max": manifest.points, "submitted": True}
        return _Marked(
            None, gradebook.unmarked_row(manifest, student), [], NO_MARK, summary, [_own_fault(student.id, error)]
        )
    summary = {"score": round(marked.score, 6), "max": manifest.points, "submitted": marked.submitted}
    details = gradebook.details(marked) if marked.submitted else []
    problems = [*marked.problems, *map(KingpostError, marked.queries)]
    return _Marked(page, gradebook.row(manifest, marked), details, scores_of(marked), summary, problems)


def _mark_all(release: Release, everyone: Sequence[Sitting], solutions: bool, work: Work) -> Iterator[_Marked]:
    excerpts = Excerpts(release, work)
    items = ((excerpts.of(own.paper, {a.code for a in own.answers if a.is_from_quiz}), own) for own in everyone)
    return work.map("Marking", partial(_mark, solutions), items, len(everyone))


def write_marks(
    release: Release,
    batches: Sequence[Batch],
    found: Found,
    target: Path,
    solutions: bool,
    work: Work,
    before: ClassScores | None,
) -> dict[str, Any]:
    manifest, is_trial = release.manifest, bool(batches) and batches[-1].is_trial
    everyone, strangers = sittings(release, batches)
    problems, scores, students = [*found.problems, *strangers], dict[str, Scores](), {}
    rows, details = [gradebook.headings(manifest)], [list(gradebook.DETAIL_HEADINGS)]
    old = _place_for_old(target, release.folder)
    with staged(target.resolve(), old) as stage:
        for sitting, marked in zip(everyone, _mark_all(release, everyone, solutions, work), strict=True):
            student = sitting.paper.student
            problems += marked.problems
            rows.append(marked.row)
            details += marked.details
            scores[student.id], students[student.id] = marked.scores, marked.summary
            if marked.page:
                write_text(stage / "feedback" / f"{student.file_name}.html", marked.page)
        after = ClassScores(scores, solutions, is_trial, manifest.points)
        before = before if before and before.is_trial == is_trial else None
        changes = changed_marks(before, after) if before else []
        maxima = (manifest.points if before is None or before.maximum is None else before.maximum, manifest.points)
        store(stage / "scores.json", after)
        write_text(stage / "gradebook.csv", csv_text(rows))
        write_text(stage / "answers.csv", csv_text(details))
        if changes:
            write_text(stage / "changes.csv", csv_text(gradebook.change_rows(changes, maxima)))
        if found.unreadable or problems:
            write_text(stage / "problems.txt", "".join(f"{error}\n" for error in (*found.unreadable, *problems)))
    return {
        "students": students,
        "unreadable": [str(error) for error in found.unreadable],
        "unreadable_answers": sum(row[gradebook.DETAIL_HEADINGS.index("status")] == "unreadable" for row in details),
        "problems": [*map(str, problems), *conflict_warnings(release.folder)],
        "changes": [asdict(change) for change in changes],
        "max": {"before": maxima[0], "after": maxima[1]},
        "notes": [*found.notes, *([TRIAL] if is_trial else [NOT_COMPARED] if old and not before else [])],
        "tables": [table.as_json() for table in found.tables],
        "gradebook": str(target / "gradebook.csv"),
        "feedback": str(target / "feedback"),
        "replaced": old and str(old),
    }


def run_grade(
    folder: Path, submissions: Sequence[PathLike], out: PathLike | None, solutions: bool, add: bool, work: Work
) -> dict[str, Any]:
    with release_to_change(folder, work) as release:
        return _grade(release, submissions, out, solutions, add, work)


def _grade(
    release: Release, submissions: Sequence[PathLike], out: PathLike | None, solutions: bool, add: bool, work: Work
) -> dict[str, Any]:
    folder = release.folder
    kept, found = read_batches(release), read_submissions([Path(path) for path in submissions], release)
    site = read_site(release)
    if not found.answers and (submissions or not (kept or site.answers or release.changes(Override))):
        nothing = KingpostError("No submissions were found.", "Give the students' files, or their folder or zip.")
        raise next(iter((*found.unreadable, *found.problems)), nothing)
    target, batches = Path(out) if out else marks_path(release), with_site(site, counting(kept))
    recover_folder(target)
    if found.answers:
        batch = batch_of(release, found, not add, _is_own_key(release, found))
        if batch.is_trial and not out and (site.answers or any(not own.is_trial for own in kept)):
            target = target.with_name("marks-of-key")
        _place_for_old(target, folder)
        # The answers are kept first, so that they are safe whatever then happens to the marking.
        with writing(folder):
            keep(release, kept, batch)
        batches = [batch] if batch.is_trial else with_site(site, counting([*kept, batch]))
    result = write_marks(release, batches, found, target, solutions, work, earlier_scores(target))
    if batches[1:] and batches[-1].is_fresh:
        added = [*batches[:-1], replace(batches[-1], is_fresh=False)]
        now, ever = (sum(bool(s.answers) for s in sittings(release, own)[0]) for own in (batches, added))
        if ever > now:
            result["notes"].append(
                f"These marks leave out earlier runs' work by {counted(ever - now, 'student')}. "
                "To count it too, run this again with --add."
            )
    return result


def grade(
    release: PathLike,
    *submissions: PathLike,
    out: PathLike | None = None,
    solutions: bool = False,
    add: bool = False,
    jobs: int | None = None,
    scheduler: str | None = None,
) -> dict[str, Any]:
    """Mark files, folders or zips: alone or, with `add`, together with all that the release was given before.

    With `solutions`, the feedback pages show the keys.
    """
    with Work(jobs, scheduler) as work:
        return run_grade(Path(release), submissions, out, solutions, add, work)
