"""Recording a change to a release, and bringing its sheets, keys and exports up to date with it."""

import filecmp
import os
import re
import shutil
from collections.abc import Iterator, Sequence
from pathlib import Path

from ..exporters import TARGETS, Holds
from ..exporters.replacement import replacement_notices
from ..generator.amendments import Change, Correction, Dropping, Joining, Override, Redraw, Undoing
from ..generator.release import Release, amendment_path, frozen_files, manifest_path, now, open_release, record
from ..generator.work import Work
from ..grader.grading import set_mark_queries
from ..notation.files import list_folder
from .building import export
from .places import free_name
from .staging import Move, Stage, recover, stage_for

_NUMBER = re.compile(r"-\d{1,3}(?=\.\w+$)")


def _targets(release: Release, change: Change) -> list[str]:
    """Those whose files the change alters."""
    if isinstance(change, Undoing):
        change = release.amendments[change.number - 1].change
    built = ("key", *release.manifest.targets)
    if isinstance(change, Joining | Redraw | Correction):
        return list(built)
    least = (
        Holds.MARKS if isinstance(change, Override) else Holds.POINTS if isinstance(change, Dropping) else Holds.RULES
    )
    return [own for own in built if TARGETS.get(own, Holds.QUESTIONS) >= least]


def _copy_frozen(release: Release, copy: Path) -> None:
    for path in frozen_files(release.folder):
        own = copy / path.relative_to(release.folder)
        own.parent.mkdir(parents=True, exist_ok=True)
        try:
            os.link(path, own)
        except OSError:
            shutil.copyfile(path, own)


def _students(amended: Release, change: Change) -> list[str]:
    ids = {paper.student.id for paper in change.papers} if isinstance(change, Joining) else set()
    ids |= {change.student} if isinstance(change, Redraw) else set()
    return [paper.student.file_name for paper in amended.manifest.papers if paper.student.id in ids]


def _moves(stage: Stage, folder: Path, students: Sequence[str]) -> Iterator[Move]:
    """No other student's files are touched. A student's own may hold their work, so they are kept."""
    for name in (name for name in students if (stage.new / "students" / name).exists()):
        if (own := folder / "students" / name).exists():
            yield own, free_name(folder / "instructor" / "withdrawn" / name, "earlier")
        yield stage.new / "students" / name, own
    instructor = stage.new / "instructor"
    # The nbgrader course holds nbgrader's own records, and reads the release where it stands.
    new = [p for p in instructor.rglob("*") if p.is_file() and not p.is_relative_to(instructor / "nbgrader")]
    for path in sorted(set(new) - set(frozen_files(stage.new))):
        own = folder / path.relative_to(stage.new)
        if not (own.exists() and filecmp.cmp(path, own, shallow=False)):
            yield path, own
    # An export may now be split into more files, or fewer.
    tops = {path.name for path in new if path.parent == instructor}
    families = {_NUMBER.sub("", name) for name in tops}
    for path in list_folder(folder / "instructor"):
        if path.suffix in (".xml", ".zip") and path.name not in tops and _NUMBER.sub("", path.name) in families:
            yield path, stage.folder / "stale" / path.name


def rewrite_files(release: Release, changes: Sequence[Change], work: Work) -> None:
    """Bring the sheets, keys and exports up to date with these changes, which are recorded already."""
    folder = release.folder.resolve()
    recover(folder / "instructor")
    if targets := list(dict.fromkeys(target for change in changes for target in _targets(release, change))):
        with stage_for(folder / "instructor" / "amendment") as stage:
            _copy_frozen(release, stage.new)
            export(copy := open_release(stage.new), targets, work)
            students = dict.fromkeys(name for change in changes for name in _students(copy, change))
            stage.plan(list(_moves(stage, folder, list(students))), (manifest_path(stage.new), manifest_path(folder)))


def _queries(amended: Release, change: Change) -> list[str]:
    """Only a drop, or its undoing, changes what a mark is out of."""
    return set_mark_queries(amended) if isinstance(change, Dropping | Undoing) else []


def apply(
    release: Release, change: Change, reason: str, work: Work, warnings: list[str], by: str = ""
) -> tuple[Release, list[Path]]:
    """Nothing is recorded unless the files could all be made. Returns the release, and what was written."""
    folder, when = release.folder.resolve(), now()
    recover(folder / "instructor")
    if not (targets := _targets(release, change)):
        amended = record(release, change, reason, when, by)
        warnings += [*_queries(amended, change), *replacement_notices(amended, targets)]
        return amended, []
    with stage_for(folder / "instructor" / "amendment") as stage:
        _copy_frozen(release, stage.new)
        copy = record(open_release(stage.new), change, reason, when, by)
        export(copy, targets, work)
        moves, number = list(_moves(stage, folder, _students(copy, change))), len(copy.amendments)
        stage.plan(moves, (amendment_path(stage.new, number), amendment_path(folder, number)))
        amended = record(release, change, reason, when, by)
        diverted = dict(stage.settle())
    warnings += [*_queries(amended, change), *replacement_notices(amended, targets)]
    warnings += [
        f"{own} could not be replaced, and is out of date. The new one is {new}." for own, new in diverted.items()
    ]
    new = (own.relative_to(folder) for path, own in moves if path.is_relative_to(stage.new) and own not in diverted)
    written = list(dict.fromkeys(release.folder.joinpath(*own.parts[:2]) for own in new))
    return amended, written
