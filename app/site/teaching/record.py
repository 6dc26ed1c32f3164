"""The record: what staff did on the site, and every amendment, wherever it was made."""

from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from itertools import filterfalse

from starlette.responses import Response

from ....generator.amendments import Amendment, Joining
from ....notation.errors import KingpostError
from ..coursework.filing import release_of
from ..lti.copies import is_student_view
from .access import Visit, route

_PAGE = 100


@dataclass(frozen=True)
class Entry:
    at: float
    author: str
    assignment: str
    summary: str
    link: str


def made_at(amendment: Amendment) -> float:
    return datetime.fromisoformat(amendment.when).timestamp()


def amendment_path(assignment: str, number: int) -> str:
    """Its result page, from /instructor."""
    return f"/assignments/{assignment}/amendment?number={number}"


def amendment_summary(amendment: Amendment) -> str:
    return f"{amendment.change}."


def _entries(visit: Visit) -> list[Entry]:
    """From the newest. A student who was added by their own first launch is not something that staff did."""
    actions = visit.actions.listed()
    made_here = {(action.path, action.summary): action for action in actions}
    entries = []
    for assignment in filterfalse(is_student_view, visit.store.assignments().values()):
        with suppress(KingpostError):
            for amendment in reversed(release_of(visit.site, assignment).amendments):
                path = amendment_path(assignment.id, amendment.number)
                summary = amendment_summary(amendment)
                if (path, summary) not in made_here and (amendment.by or not isinstance(amendment.change, Joining)):
                    link = visit.link(f"/assignments/{assignment.id}/amendment", number=amendment.number)
                    entries.append(Entry(made_at(amendment), amendment.by, assignment.id, summary, link))
    entries += (Entry(one.at, one.author, one.assignment, one.summary, visit.result_link(one)) for one in actions)
    return sorted(entries, key=lambda entry: -int(entry.at))


def record(visit: Visit) -> Response:
    entries = _entries(visit)
    start = visit.whole("start", "The first entry", 0, 10**8)
    older = visit.link("/record", start=start + _PAGE) if entries[start + _PAGE :] else ""
    return visit.page("record.html", entries=entries[start : start + _PAGE], older=older)


ROUTES = [route("/record", record, "assistant")]
