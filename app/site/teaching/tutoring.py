"""One student: their variants and tries, their extension and their private link."""

import time

from starlette.responses import Response

from ....generator.overlaying import overlay
from ....notation.errors import KingpostError
from ..coursework.desk import Desk
from ..coursework.framing import whole_address
from ..coursework.passes import Passes
from ..coursework.store import Seat
from ..coursework.terms import Extension, read_time
from ..lti.passback import Queue
from .access import Visit, go, route
from .setting import MOST_TRIES


def student(visit: Visit, error: KingpostError | None = None, link: str = "") -> Response:
    desk = Desk(visit.site, visit.assignment.id, visit.release, visit.paper, time.time())
    name, papers, marked = desk.paper.student.id, visit.release.papers, desk.marked()
    place = papers.index(desk.paper)
    return visit.page(
        "student.html",
        error,
        desk=desk,
        marked=marked,
        tries=visit.store.tries(desk.seat),
        sheets=visit.store.sheets(desk.seat),
        drafts={own.code: desk.drafts.current(desk.seat, own.code) for own in marked.questions},
        extension=visit.store.extensions(desk.assignment).get(name, Extension()),
        passbacks=[own for own in Queue(visit.site.database).of(desk.assignment) if own.student == name],
        has_link=name in Passes(visit.site.database).linked(),
        link=link,
        neighbours={"Previous": papers[max(0, place - 1) : place], "Next": papers[place + 1 : place + 2]},
        overlay=overlay,
    )


def extend(visit: Visit) -> Response:
    name, due = visit.paper.student.id, visit.assignment.terms.due
    try:
        own = Extension(read_time(visit.get("due"), visit.zone), visit.whole("tries", "Extra tries", 0, MOST_TRIES))
        if own.due and (due is None or own.due <= due):
            raise KingpostError("This would give no more time than the class has.", "Give a later time, or none.")
    except KingpostError as error:
        return student(visit, error)
    visit.store.extend(Seat(visit.assignment.id, name), own)
    return go(visit.within("/student", student=name, done="saved"))


def link(visit: Visit) -> Response:
    (token,) = Passes(visit.site.database).link([visit.paper.student])
    return student(visit, link=whole_address(visit.request, f"/work/{token}"))


def revoke(visit: Visit) -> Response:
    Passes(visit.site.database).revoke(visit.paper.student.id)
    return go(visit.within("/student", student=visit.paper.student.id, done="revoked"))


ROUTES = [
    route("/assignments/{assignment}/student", student, "assistant"),
    route("/assignments/{assignment}/extension", extend, "instructor", "POST"),
    route("/assignments/{assignment}/link", link, "owner", "POST"),
    route("/assignments/{assignment}/revoke", revoke, "owner", "POST"),
]
