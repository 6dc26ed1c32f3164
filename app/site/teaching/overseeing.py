"""A class at work: who has done what, its report, and its downloads."""

import threading
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import mean

from starlette.responses import HTMLResponse, Response

from ....generator.papers import Paper
from ....generator.release import Release
from ....generator.roster import Student
from ....generator.work import Work
from ....grader import gradebook
from ....grader.answers import Answer
from ....grader.grading import grade_paper
from ....grader.history import Sitting
from ...grading import class_results, marked_class
from ..context import LOG
from ..coursework.filing import catch_up, class_sittings
from ..coursework.framing import origins_of
from ..coursework.passes import Passes
from ..coursework.shelf import Shelved
from .access import Visit, download, go, route
from .passback_status import class_page_values
from .release_page import release_status

# matplotlib's settings are shared by every thread.
_PLOTTING = threading.Lock()


@dataclass(frozen=True)
class Row:
    """One student's marks. They have no `total` if they have given no answer, or if it `has_fault`."""

    student: Student
    scores: tuple[float | None, ...]
    total: float | None = None
    answered: int = 0
    parts: int = 0
    is_late: bool = False
    is_overridden: bool = False
    has_fault: bool = False
    queries: tuple[str, ...] = ()


def _row(release: Release, paper: Paper, answers: Sequence[Answer]) -> Row:
    nothing = (None,) * len(paper.codes)
    try:
        marked = grade_paper(release, paper, answers)
    except Exception:
        LOG.exception("The work of %s could not be marked.", paper.student.id)
        return Row(paper.student, nothing, has_fault=True)
    if not marked.submitted:
        return Row(paper.student, nothing)
    given = [[mark.status != "blank" for mark in own.marks.values()] for own in marked.questions]
    return Row(
        paper.student,
        tuple(
            own.score if own.score or any(parts) else None for own, parts in zip(marked.questions, given, strict=True)
        ),
        marked.score,
        sum(map(sum, given)),
        sum(map(len, given)),
        any(own.lost for own in marked.questions),
        bool(marked.override) or any(own.override or own.overrides for own in marked.questions),
        queries=marked.queries,
    )


# The last row of each student of each release, with a hash of all that it was worked out from.
_rows: dict[tuple[Path, str], tuple[int, Row]] = {}


def rows_of(release: Shelved, sittings: Sequence[Sitting]) -> list[Row]:
    """A paper is marked again only if its answers or its amendments have changed."""
    rows = []
    for sitting in sittings:
        student = sitting.paper.student.id
        amendments = (*release.overrides_of(student), *release.redraws_of(student))
        inputs = hash((release.edition, sitting.paper, tuple(sitting.answers), amendments))
        known = _rows.get((release.folder, student))
        if known is None or known[0] != inputs or known[1].has_fault:
            known = _rows[release.folder, student] = inputs, _row(release, sitting.paper, sitting.answers)
        rows.append(known[1])
    return rows


def everyone(visit: Visit) -> list[Sitting]:
    """The class, from the database. The release's copy is brought up to date, so that the command line agrees."""
    catch_up(visit.site, visit.assignment, visit.release)
    return class_sittings(visit.site, visit.assignment, visit.release)


def overview(visit: Visit) -> Response:
    rows = rows_of(visit.release, everyone(visit))
    totals = [row.total for row in rows if row.total is not None]
    linked = Passes(visit.site.database).linked()
    return visit.page(
        "class.html",
        rows=rows,
        answered=len(totals),
        mean=mean(totals) if totals else None,
        activity=visit.store.activity(visit.assignment.id),
        extensions=visit.store.extensions(visit.assignment.id),
        unlinked=sum(paper.student.id not in linked for paper in visit.release.papers),
        now=time.time(),
        state=release_status(visit, visit.store.assignment(visit.assignment.id)),
        **class_page_values(visit),
    )


def gradebook_file(visit: Visit) -> Response:
    manifest, rows = visit.release.manifest, list[list[str]]()
    for sitting in everyone(visit):
        try:
            rows.append(gradebook.row(manifest, grade_paper(visit.release, sitting.paper, sitting.answers)))
        except Exception:
            LOG.exception("The work of %s could not be marked.", sitting.paper.student.id)
            rows.append(gradebook.unmarked_row(manifest, sitting.paper.student))
    return download(f"{visit.assignment.id}-gradebook.csv", [gradebook.headings(manifest), *rows])


def answers_file(visit: Visit) -> Response:
    papers = marked_class(visit.release, everyone(visit), Work(), [])
    rows = [row for marked in papers for row in gradebook.details(marked)]
    return download(f"{visit.assignment.id}-answers.csv", [gradebook.DETAIL_HEADINGS, *rows])


def report(visit: Visit) -> Response:
    has_marks = any(one.answers or visit.release.overrides_of(one.paper.student.id) for one in everyone(visit))
    return visit.page("report.html", has_marks=has_marks)


def report_file(visit: Visit) -> Response:
    from ....exporters.report import report_html, report_of

    faults = list[str]()
    results = class_results(visit.release, everyone(visit), Work(), faults)
    if not results:
        return go(visit.within("/report"))
    with _PLOTTING:
        page = report_html(visit.release, report_of(results), results, faults)
    framers = " ".join(["'self'", *origins_of(visit.request, visit.own)])
    policy = f"default-src 'none'; style-src 'unsafe-inline'; img-src data:; frame-ancestors {framers}"
    return HTMLResponse(page.encode(errors="replace"), headers={"content-security-policy": policy})


ROUTES = [
    route("/assignments/{assignment}", overview, "assistant"),
    route("/assignments/{assignment}/report", report, "assistant"),
    route("/assignments/{assignment}/report.html", report_file, "assistant"),
    route("/assignments/{assignment}/gradebook.csv", gradebook_file, "assistant"),
    route("/assignments/{assignment}/answers.csv", answers_file, "assistant"),
]
