"""Building a release: every student's variants, frozen, and written out for each target."""

import secrets
import sys
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from importlib import import_module
from pathlib import Path
from typing import Any

from ..exporters import TARGETS, html
from ..exporters.key import write_key
from ..exporters.nbgrader.course import check_course, join_course
from ..exporters.replacement import rebuild_notices
from ..generator.assignment import read_assignment
from ..generator.course import SECRET_VARIABLE, find_course
from ..generator.issuing import issue
from ..generator.latex_errors import latex_errors
from ..generator.papers import Manifest
from ..generator.release import Release, manifest_path, open_release
from ..generator.roster import numbered_students, read_class_list
from ..generator.work import Work
from ..notation.errors import KingpostError, suggest
from ..notation.files import list_folder
from .authoring import in_units
from .exposure import build_warnings
from .places import PathLike, free_name, is_filled, writing
from .release_access import waiting_for_lock
from .staging import recover_release, staged

MAX_VARIANTS = 100_000


def _targets(to: str | Sequence[str]) -> list[str]:
    names = [name.strip().lower() for text in ([to] if isinstance(to, str) else to) for name in text.split(",")]
    for name in filter(None, names):
        if name not in TARGETS:
            raise KingpostError(f"'{name}' is not a target that can be built.", suggest(name, TARGETS, "targets"))
    return [target for target in TARGETS if target in names] or ["html"]


def _place_for_old(out: Path, force: bool) -> Path | None:
    """Where the release that is in the way will be kept, if there is one."""
    with writing(out):
        recover_release(out)
        if not is_filled(out):
            return None
    if not manifest_path(out).is_file():
        raise KingpostError("It is in the way, and is not a release.", "Give a new or empty folder.", str(out))
    if not force:
        raise KingpostError(
            "It holds a release, which students may have been given.",
            "Give another folder, or add --force; the old release is then kept beside the new one.",
            str(out),
        )
    return free_name(out.resolve(), "replaced")


def _earlier(out: Path) -> Manifest | None:
    """A damaged release may be replaced too."""
    try:
        return open_release(out).manifest
    except KingpostError:
        return None


def _replaces(out: Path, earlier: Manifest | None) -> str:
    """A build in place of a release that has been used is another release, even if nothing in it differs."""
    if earlier is None:
        return ""
    is_used = any((out / "instructor" / name).is_dir() for name in ("amendments", "submissions", "site"))
    return earlier.identity if is_used else earlier.replaces


@contextmanager
def _replacing(out: Path, old: Path | None, work: Work) -> Iterator[Path]:
    """The folder to build in. No other command changes the release that is in the way meanwhile."""
    with ExitStack() as lock:
        lock.enter_context(waiting_for_lock(out, work))
        with staged(out.resolve(), old) as stage:
            yield stage
            if sys.platform == "win32":
                # Windows will not rename a folder that holds an open file.
                lock.close()


def export(release: Release, targets: Sequence[str], work: Work) -> list[str]:
    """Returns what the targets had to change."""
    exporters = (import_module(f"..exporters.{name}", __package__) for name in targets)
    return [change for exporter in exporters for change in exporter.export(release, work)]


def run_build(
    path: Path,
    roster: PathLike | None,
    variants: int | None,
    to: str | Sequence[str],
    out: Path,
    units: str | None,
    force: bool,
    work: Work,
    nbgrader_course: PathLike | None = None,
) -> dict[str, Any]:
    if (roster is None) == (variants is None):
        raise KingpostError(
            "A build needs a class list or a number of variants.", "Give one of --roster and --variants."
        )
    if variants is not None and not 1 <= variants <= MAX_VARIANTS:
        raise KingpostError(f"{variants} variants cannot be built.", f"Give from 1 to {MAX_VARIANTS}.")
    joined = Path(nbgrader_course) if nbgrader_course else None
    targets = _targets([*([to] if isinstance(to, str) else to), "nbgrader"] if joined else to)
    course = find_course(path.parent, Path())
    assignment = read_assignment(path, course.settings)
    assignment = replace(assignment, settings=in_units(assignment.settings, units))
    class_list = None if roster is None else read_class_list(Path(roster))
    students = class_list.students if class_list else numbered_students(variants or 0)
    secret, old = course.secret(), _place_for_old(out, force)
    check_course(joined, out, assignment.id)
    with _replacing(out, old, work) as stage:
        earlier = _earlier(out) if old else None
        key = secret or secrets.token_hex(24)
        # The pages and the key are made as each paper is drawn, and no variant is read back.
        pages = html.PAGES if "html" in targets else None
        issued = issue(
            assignment, students, key, stage, work, earlier, targets, roster is None, pages, _replaces(out, earlier)
        )
        release, warnings = issued.release, issued.warnings
        write_key(release, issued.answers)
        if pages:
            html.write_index(release)
        changes = export(release, [target for target in targets if target != "html"], work)
        if old and "nbgrader" in targets and not joined:
            join_course(stage, None, out)
    with writing(joined or out):
        changes += join_course(out, joined, None) if "nbgrader" in targets else []
    written = [*out.glob("students"), *list_folder(out / "instructor", "[!.]*")]
    warnings += [
        *assignment.warnings,
        *(class_list.warnings if class_list else []),
        *build_warnings(course, assignment),
    ]
    warnings += dict.fromkeys(str(error) for template in assignment.templates for error in latex_errors(template))
    if old and any((old / "instructor" / log).is_dir() for log in ("amendments", "submissions")):
        warnings.append(
            f"The submissions, marks and amendments so far stay with {old}, and do not count in the new release. "
            "To change a release and keep them, use kingpost amend."
        )
    if old and (old / "instructor" / "site").is_dir():
        warnings.append(
            f"The earlier release was set on the site. The site stays with it, in {old}, as students were given that "
            f"one. Name {old} when you grade or amend their work."
        )
    warnings += rebuild_notices(set(targets).intersection(earlier.targets if earlier else ()))
    if secret is None:
        warnings.append(
            "There is no course secret, so another build would draw other variants. "
            f"To keep them the same, run kingpost init or set {SECRET_VARIABLE}."
        )
    return {
        "out": str(out),
        "students": len(students),
        "questions": [question.id for question in release.manifest.questions],
        "written": [str(path) for path in written],
        "changes": changes,
        "tables": [class_list.layout.as_json()] if class_list else [],
        "notes": class_list.layout.notes() if class_list else [],
        "warnings": warnings,
        "replaced": old and str(old),
    }


def build(
    assignment: PathLike,
    *,
    out: PathLike,
    roster: PathLike | None = None,
    variants: int | None = None,
    to: str | Sequence[str] = "html",
    units: str | None = None,
    force: bool = False,
    jobs: int | None = None,
    scheduler: str | None = None,
    nbgrader_course: PathLike | None = None,
) -> dict[str, Any]:
    """Draw and freeze a paper for each student of `roster`, or a pool of `variants`, in the new folder `out`."""
    with Work(jobs, scheduler) as work:
        return run_build(Path(assignment), roster, variants, to, Path(out), units, force, work, nbgrader_course)
