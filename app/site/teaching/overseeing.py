"""A class at work: who has done what, its report, and its downloads."""

import threading
import time
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from statistics import mean

from starlette.responses import HTMLResponse, Response

from ....generator.papers import Paper
from ....generator.roster import Student
from ....generator.work import Work
from ....grader import gradebook
from ....grader.answers import Answer
from ....grader.grading import grade_paper
from ....grader.history import Sitting
from ....grader.marked import MarkedPaper
from ....grader.results import result_of
from ...grading import kept_class, marked_class
from ..context import LOG
from ..coursework.filing import catch_up
from ..coursework.framing import origins_of
from ..coursework.passes import Passes
from ..coursework.shelf import Shelved, touched
from .access import Visit, download, go, route
from .passback_status import class_page_values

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


@lru_cache(maxsize=4000)
def _row(release: Shelved, paper: Paper, answers: tuple[Answer, ...], _amendments: tuple[int, ...]) -> Row:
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
    )


def rows_of(release: Shelved, sittings: Sequence[Sitting]) -> list[Row]:
    """A paper is marked again only if its answers or its amendments have changed."""
    numbers = defaultdict[str, list[int]](list)
    for amendment in release.amendments:
        for student in touched(amendment.change):
            numbers[student].append(amendment.number)
    return [_row(release, own.paper, tuple(own.answers), tuple(numbers[own.paper.student.id])) for own in sittings]


def everyone(visit: Visit) -> list[Sitting]:
    """As the command line finds them, but for a pool's stand-ins and a trial of the key."""
    catch_up(visit.site, visit.assignment, visit.release)
    sittings, trial = kept_class(visit.release)
    real = {paper.student.id for paper in visit.release.papers}
    sittings = [Sitting(own.paper, ()) for own in sittings] if trial else sittings
    return [own for own in sittings if own.answers or own.paper.student.id in real]


def _marked(visit: Visit, sittings: Sequence[Sitting], faults: list[str]) -> list[MarkedPaper]:
    return list(marked_class(visit.release, sittings, Work(), faults))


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
    rows = [row for marked in _marked(visit, everyone(visit), []) for row in gradebook.details(marked)]
    return download(f"{visit.assignment.id}-answers.csv", [gradebook.DETAIL_HEADINGS, *rows])


def report(visit: Visit) -> Response:
    rows = rows_of(visit.release, everyone(visit))
    return visit.page("report.html", has_marks=any(row.total is not None for row in rows))


def report_file(visit: Visit) -> Response:
    from ....exporters.report import report_html, report_of

    faults = list[str]()
    results = [result_of(marked) for marked in _marked(visit, everyone(visit), faults)]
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
