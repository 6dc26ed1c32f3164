"""What is made from a class's marks: its report, and a learning system's gradebook filled in."""

from dataclasses import asdict
from pathlib import Path
from typing import Any

from ..generator.release import Release
from ..generator.roster import Student
from ..generator.work import Work
from ..grader.returning import fill_gradebook
from ..notation.errors import KingpostError
from ..notation.files import read_bytes
from .grading import class_results, kept_class, marked_class
from .places import PathLike, refuse_among_students
from .release_access import release_to_change
from .staging import open_recovered, write_file


def _nothing_marked(release: Release) -> KingpostError:
    return KingpostError("No work has been marked yet.", "Run kingpost grade on the submissions.", str(release.folder))


def run_gradebook(
    folder: Path, download: Path, column: str | None, out_of: float | None, out: PathLike | None, work: Work
) -> dict[str, Any]:
    release, data = open_recovered(folder), read_bytes(download)
    target = Path(out) if out else download.with_stem(f"{download.stem}-filled")
    refuse_among_students(target, folder)
    if out_of is not None and not 0 < out_of < 1e6:
        raise KingpostError(f"Marks cannot be out of {out_of:g}.", "Give the column's greatest mark.")
    everyone, warnings = kept_class(release)
    scores: dict[Student, float | None] = {sitting.paper.student: None for sitting in everyone}
    scores |= {marked.paper.student: marked.score for marked in marked_class(release, everyone, work, warnings)}
    if all(score is None for score in scores.values()):
        raise _nothing_marked(release)
    filled, filling, layout, doubts = fill_gradebook(data, str(download), release.manifest, scores, column, out_of)
    old = write_file(target, filled)
    notes = [*layout.notes(), *filling.notes, *([f"The earlier {target.name} is now {old}."] if old else [])]
    warnings += map(str, doubts)
    return {"out": str(target), **asdict(filling), "tables": [layout.as_json()], "notes": notes, "warnings": warnings}


def gradebook(
    release: PathLike,
    download: PathLike,
    *,
    column: str | None = None,
    out_of: float | None = None,
    out: PathLike | None = None,
) -> dict[str, Any]:
    """Write a copy of a learning system's downloaded gradebook with the marks in it, ready to upload."""
    return run_gradebook(Path(release), Path(download), column, out_of, out, Work())


def run_report(folder: Path, out: PathLike | None, work: Work) -> dict[str, Any]:
    from ..exporters.report import report_html, report_of

    target = Path(out) if out else folder / "instructor" / "report.html"
    with release_to_change(folder, work) as release:
        refuse_among_students(target, folder)
        everyone, warnings = kept_class(release)
        results = class_results(release, everyone, work, warnings)
        if not results:
            raise _nothing_marked(release)
        facts = report_of(results)
        write_file(target, report_html(release, facts, results, warnings).encode(errors="replace"), keep_old=bool(out))
    return {
        "out": str(target),
        "spread": asdict(facts.spread),
        "parts": [asdict(own) for own in facts.parts],
        "mistakes": [asdict(own) | {"parts": list(own.parts)} for own in facts.mistakes],
        "layouts": [asdict(own) for own in facts.layouts],
        "matches": [
            asdict(own) | {"student": own.student.id, "other": own.other.id, "parts": list(own.parts)}
            for own in facts.likenesses
        ],
        "warnings": warnings,
    }


def report(release: PathLike, *, out: PathLike | None = None) -> dict[str, Any]:
    """Write the class report on the work that the release has marked, as one HTML page."""
    return run_report(Path(release), out, Work())
