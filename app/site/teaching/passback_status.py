"""What the class page says about the learning system's courses and gradebook, and sending its marks again."""

from collections import defaultdict
from dataclasses import dataclass
from typing import Any

from starlette.responses import Response

from ..lti.courses import related_courses
from ..lti.passback import Passback, Queue
from ..lti.platforms import Platforms
from .access import Visit, route


@dataclass(frozen=True)
class Failure:
    """Marks that failed for one reason. They have no `next_try` if sending them has stopped."""

    why: str
    students: list[str]
    count: int
    next_try: float | None


@dataclass(frozen=True)
class CourseUse:
    """The titles of the `courses` that open an assignment, and of those with `copies` of it, by the copy's id.

    `original` is the assignment that it was copied from, if it is a copy.
    """

    courses: list[str]
    copies: dict[str, str]
    original: str


def _failures(passbacks: list[Passback], pauses: dict[str, float]) -> list[Failure]:
    groups = defaultdict[tuple[str, bool], list[Passback]](list)
    for passback in passbacks:
        if passback.error:
            groups[passback.error, passback.is_stopped].append(passback)
    failures = []
    for (why, is_stopped), failed in groups.items():
        next_try = min(max(passback.next_at, pauses.get(passback.platform, 0)) for passback in failed)
        students = sorted({passback.student for passback in failed})
        failures.append(Failure(why, students, len(failed), None if is_stopped else next_try))
    return failures


def _course_use(visit: Visit) -> CourseUse:
    name = visit.assignment.id
    related = related_courses(visit.site.database, name)
    assigned = visit.store.assignments()
    copies = [row for row in related if row.original == name != row.assignment and row.assignment in assigned]
    return CourseUse(
        [row.title for row in related if row.assignment == name],
        {row.assignment: row.title for row in copies},
        next((row.original for row in related if row.original != name), ""),
    )


def class_page_values(visit: Visit) -> dict[str, Any]:
    """The values for the `passback_*.html` templates. `passbacks` are by student; `held` are disconnected."""
    passbacks = Queue(visit.site.database).of(visit.assignment.id)
    by_student = defaultdict[str, list[Passback]](list)
    for passback in passbacks:
        by_student[passback.student].append(passback)
    return {
        "passbacks": dict(by_student),
        "failures": _failures(passbacks, Platforms(visit.site.database).pauses()),
        "held": sum(not passback.is_connected for passback in passbacks),
        "course_use": _course_use(visit),
    }


def send_again(visit: Visit) -> Response:
    only_failed = bool(visit.get("failed"))
    Queue(visit.site.database).send_again(visit.assignment.id, only_failed)
    if only_failed:
        return visit.done("The marks that failed will be sent again in a moment.", visit.within())
    return visit.done("Every mark will be sent again in a moment.", visit.within())


# Sending again undoes nothing, so the form may come from an older page.
ROUTES = [route("/assignments/{assignment}/send", send_again, "instructor", "POST", subjects=lambda visit: [])]
