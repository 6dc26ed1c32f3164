"""What the class page says about the learning system's gradebook, and sending its marks again."""

from collections import defaultdict
from typing import Any

from starlette.responses import Response

from ..lti.passback import Passback, Queue
from .access import Visit, go, route


def class_page_values(visit: Visit) -> dict[str, Any]:
    """The values for the `passback_*.html` templates: `passbacks` by student, and `failures` by cause."""
    by_student = defaultdict[str, list[Passback]](list)
    by_error = defaultdict[str, list[Passback]](list)
    for passback in Queue(visit.site.database).of(visit.assignment.id):
        by_student[passback.student].append(passback)
        if passback.error:
            by_error[passback.error].append(passback)
    return {"passbacks": dict(by_student), "failures": dict(by_error)}


def send_again(visit: Visit) -> Response:
    Queue(visit.site.database).send_again(visit.assignment.id)
    return go(visit.within(done="sending"))


ROUTES = [route("/assignments/{assignment}/send", send_again, "instructor", "POST")]
