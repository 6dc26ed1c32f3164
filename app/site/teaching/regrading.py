"""Overrides and other amendments, made as `kingpost amend` makes them."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

from starlette.exceptions import HTTPException
from starlette.responses import Response

from ....generator.amendments import Change, Correction, Dropping, Joining, Override, Undoing, Widening, in_force
from ....generator.release_lock import locked
from ....generator.storing import Overtaken
from ....generator.work import Work
from ....grader.history import Sitting
from ....notation.errors import KingpostError
from ...amending import Request, drawn_up
from ...applying import apply
from ...places import writing
from ..coursework.answer_copies import answers_of
from ..coursework.filing import catch_up, class_sittings, release_of
from ..coursework.shelf import Shelved, touched
from ..coursework.store import Seat
from .access import Visit, route
from .mark_changes import MarkChange, change_details, totals
from .part_names import part_names
from .record import amendment_path, amendment_summary, made_at
from .tutoring import student

_CHANGED = "The assignment has been amended since this page was loaded, so this form was not carried out."
_LOCK_SECONDS = 45
_RETRIES = 5


def changes(visit: Visit, error: KingpostError | None = None) -> Response:
    amendments = [one for one in visit.release.amendments if one.by or not isinstance(one.change, Joining)]
    live = in_force(amendments)
    return visit.page(
        "changes.html",
        error,
        amendments=amendments[::-1],
        live={one.number for one in live},
        undoable={one.number for one in live if isinstance(one.change, Widening | Dropping | Correction | Override)},
        scopes=part_names(visit.release) if visit.may("instructor") else {},
        templates=[template.id for template in visit.site.catalogue.templates.values() if template.is_own],
        form=visit.fields if error else {},
        made_at=made_at,
    )


def _change(visit: Visit) -> Mapping[str, Any]:
    match visit.get("action"):
        case "mark" if not (visit.get("mark") and visit.get("reason")):
            raise KingpostError("A mark that is set needs a value and a reason.", "Students will see the reason.")
        case "mark":
            return {"mark": visit.get("mark")}
        case "tolerance":
            return {"tolerance": f"{visit.get('tolerance').removesuffix('%')}%"}
        case "drop" | "redraw" as action:
            return {action: True}
        case "undo":
            return {"undo": visit.whole("undo", "The amendment", 1, len(visit.release.amendments))}
        case "key" if (own := visit.site.catalogue.templates.get(visit.get("key"))) is not None:
            return {"key": own.path}
    raise HTTPException(400, "This is not a change that can be made.")


def _refuse_if_stale(visit: Visit, release: Shelved) -> None:
    """A form for one student is not made stale by changes that were only for others."""
    after, name = visit.get("after"), visit.get("student")
    is_known = after.isascii() and after.isdecimal() and len(after) < 9 and int(after) <= release.last_change
    since = (one.change for one in release.amendments[int(after) :]) if is_known else ()
    whom = (touched(change) for change in since if not isinstance(change, Joining))
    if not is_known or any(not (name and students) or name in students for students in whom):
        raise KingpostError(_CHANGED, "Look at it as it now stands, and try again if need be.")


def _affected(visit: Visit, release: Shelved, change: Change) -> list[Sitting]:
    """The work of the students whose marks the change can move."""
    names = touched(release.amendments[change.number - 1].change if isinstance(change, Undoing) else change)
    papers = [paper for name in names if (paper := release.paper(name))]
    if not papers:
        return class_sittings(visit.site, visit.assignment, release)
    with visit.site.database.reading() as connection:
        seats = ((paper, Seat(visit.assignment.id, paper.student.id)) for paper in papers)
        return [release.submissions.sitting(paper, answers_of(connection, release, seat)) for paper, seat in seats]


def _amend(visit: Visit, asked: Request) -> Response:
    """The release is locked, so only a student's first launch can amend it meanwhile."""
    release = release_of(visit.site, visit.assignment)
    _refuse_if_stale(visit, release)
    catch_up(visit.site, visit.assignment, release)
    warnings: list[str] = []
    change = drawn_up(release.uncached, asked, warnings)
    assert change
    sittings = _affected(visit, release, change)
    before = totals(release, sittings)
    applied, _ = apply(release.uncached, change, asked.reason or "", Work(), warnings, visit.by)
    amendment = applied.amendments[len(release.amendments)]
    amended = release_of(visit.site, visit.assignment)
    details = change_details(sittings, before, totals(amended, sittings), release, amended)
    link = visit.within("/amendment", number=amendment.number)
    return visit.done(amendment_summary(amendment), link, warnings=warnings, details=details)


def amend(visit: Visit) -> Response:
    name = visit.get("student")
    question, _, part = visit.get("scope").partition(" ")
    folder = visit.release.folder
    try:
        asked = Request(
            question or None, part or None, name or None, reason=visit.get("reason")[:500], **_change(visit)
        )
        with writing(folder), locked(folder, wait=_LOCK_SECONDS):
            for _ in range(_RETRIES):
                with suppress(Overtaken):
                    return _amend(visit, asked)
            return _amend(visit, asked)
    except KingpostError as error:
        # The page is shown as the release now stands, which may not be as it stood before the wait.
        visit = replace(visit)
        return student(visit, error) if name else changes(visit, error)


def amendment_page(visit: Visit) -> Response:
    """What an amendment did. The marks are those that were listed when it was made on the site."""
    amendments, number = visit.release.amendments, visit.whole("number", "The amendment", 0, 10**8)
    if not 1 <= number <= len(amendments):
        raise HTTPException(404, "This release has no such amendment.")
    amendment = amendments[number - 1]
    action = visit.actions.at_path(visit.assignment.id, amendment_path(visit.assignment.id, number))
    action = action if action and action.summary == amendment_summary(amendment) else None
    students = touched(amendment.change)
    marks = [MarkChange(**mark) for mark in action.details["marks"]] if action else []
    return visit.page(
        "amended.html",
        amendment=amendment,
        made_at=made_at(amendment),
        is_undone=amendment not in in_force(amendments),
        action=action,
        marks=marks,
        moved=sum(mark.old != mark.new for mark in marks),
        paper=visit.release.paper(students[0]) if len(students) == 1 else None,
    )


ROUTES = [
    route("/assignments/{assignment}/changes", changes, "assistant"),
    route("/assignments/{assignment}/changes", amend, "instructor", "POST", lambda _: (), is_slow=True),
    route("/assignments/{assignment}/amendment", amendment_page, "assistant"),
]
