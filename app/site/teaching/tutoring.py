"""One student: their variants and tries, their extension and their private link."""

import time
from collections.abc import Mapping
from dataclasses import replace
from itertools import chain

from starlette.responses import Response

from ....generator.overlaying import overlay
from ....grader.marked import MarkedPaper, MarkedQuestion
from ....grader.marking import mark_variant
from ....notation.errors import KingpostError
from ..coursework.desk import Desk
from ..coursework.passes import Passes
from ..coursework.store import Seat, Sheet
from ..coursework.terms import Extension, read_time, time_in_words
from ..lti.passback import Queue
from .access import Visit, route
from .private_links import links_of
from .setting import MOST_TRIES


def _other_variants(desk: Desk, counted: MarkedQuestion, sheets: Mapping[str, Sheet]) -> list[MarkedQuestion]:
    """The student's variants of this question that do not count, from the newest, marked as they were left."""
    release = desk.release
    withdrawn = [redraw.withdrawn for _, redraw in release.redraws_of(desk.paper.student.id)]
    others = []
    for code in (*desk.paper.codes, *reversed(withdrawn)):
        if code != counted.code and release.places[code] == counted.question.id:
            variant = release.uncached.variant(code)
            marks = mark_variant(variant, sheets[code].answers if code in sheets else {})
            others.append(MarkedQuestion(counted.question, code, variant, marks))
    return others


def _with_solutions(desk: Desk, marked: MarkedPaper) -> MarkedPaper:
    """The paper with its variants' figures and worked solutions, which marking leaves out."""
    whole = [replace(question, variant=desk.release.uncached.variant(question.code)) for question in marked.questions]
    return replace(marked, questions=whole)


def student(visit: Visit, error: KingpostError | None = None) -> Response:
    desk = Desk(visit.site, visit.assignment.id, visit.release, visit.paper, time.time())
    name, papers = desk.paper.student.id, visit.release.papers
    marked = _with_solutions(desk, desk.marked())
    place = papers.index(desk.paper)
    sheets = visit.store.sheets(desk.seat)
    others = {counted.question.id: _other_variants(desk, counted, sheets) for counted in marked.questions}
    codes = [question.code for question in chain(marked.questions, *others.values())]
    return visit.page(
        "student.html",
        error,
        desk=desk,
        marked=marked,
        tries=visit.store.tries(desk.seat),
        sheets=sheets,
        other_variants=others,
        drafts={code: desk.drafts.current(desk.seat, code) for code in codes},
        extension=visit.store.extensions(desk.assignment).get(name, Extension()),
        passbacks=[own for own in Queue(visit.site.database).of(desk.assignment) if own.student == name],
        has_link=name in Passes(visit.site.database).linked(),
        link=links_of(visit, visit.result).get(name),
        neighbours={"Previous": papers[max(0, place - 1) : place], "Next": papers[place + 1 : place + 2]},
        overlay=overlay,
    )


def _extension_summary(visit: Visit, student: str, extension: Extension) -> str:
    due = time_in_words(extension.due, visit.zone) if extension.due else ""
    if due and extension.tries:
        return f"Gave {student} an extension until {due}, with extra tries at each part: {extension.tries}."
    if due:
        return f"Gave {student} an extension until {due}."
    if extension.tries:
        return f"Gave {student} extra tries at each part: {extension.tries}."
    return f"Removed the extension of {student}."


def extend(visit: Visit) -> Response:
    """A time that the class's due time has since passed may be kept, so that the tries can still be changed."""
    name, due = visit.paper.student.id, visit.assignment.terms.due
    current = visit.store.extensions(visit.assignment.id).get(name, Extension())
    try:
        new = Extension(read_time(visit.get("due"), visit.zone), visit.whole("tries", "Extra tries", 0, MOST_TRIES))
        has_no_effect = bool(new.due) and (due is None or (new.due or 0) <= due)
        if has_no_effect and new.due != current.due:
            raise KingpostError("This would give no more time than the class has.", "Give a later time, or none.")
    except KingpostError as error:
        return student(visit, error)
    visit.store.extend(Seat(visit.assignment.id, name), new)
    warnings = ["The class has at least as long, so this time has no effect at present."] if has_no_effect else []
    return visit.done(_extension_summary(visit, name, new), visit.within("/student", student=name), warnings=warnings)


ROUTES = [
    route("/assignments/{assignment}/student", student, "assistant"),
    route("/assignments/{assignment}/extension", extend, "instructor", "POST"),
]
