"""Overrides and other amendments, made as `kingpost amend` makes them."""

from collections.abc import Mapping
from typing import Any

from starlette.exceptions import HTTPException
from starlette.responses import Response

from ....generator.amendments import Correction, Dropping, Joining, Override, Widening, in_force
from ....generator.work import Work
from ....notation.errors import KingpostError
from ...amending import Request, run_amend
from ..coursework.filing import catch_up, release_of
from .access import Visit, route
from .tutoring import student

_CHANGED = "The assignment has been amended since this page was loaded, so nothing was done."


def _scopes(visit: Visit) -> dict[str, list[str]]:
    """Each question's parts, in any variant."""
    release, found = visit.release, dict[str, dict[str, None]]()
    for paper in release.manifest.papers:
        for question, code in zip(release.manifest.questions, paper.codes, strict=True):
            found.setdefault(question.id, {}).update((part.id, None) for part in release.variant(code).parts)
    return {question: list(parts) for question, parts in found.items()}


def changes(visit: Visit, error: KingpostError | None = None) -> Response:
    amendments = [own for own in visit.release.amendments if not isinstance(own.change, Joining)]
    live = in_force(amendments)
    return visit.page(
        "changes.html",
        error,
        amendments=amendments[::-1],
        live=[own.number for own in live],
        undoable=[own.number for own in live if isinstance(own.change, Widening | Dropping | Correction | Override)],
        scopes=_scopes(visit),
        templates=[own.id for own in visit.site.catalogue.templates.values() if own.is_own],
        form=visit.fields if error else {},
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


def amend(visit: Visit) -> Response:
    """A form is good for one edition of the release, so loading the result again changes nothing twice."""
    name, (question, _, part) = visit.get("student"), visit.get("scope").partition(" ")
    catch_up(visit.site, visit.assignment, visit.release)
    try:
        if visit.get("edition") != visit.release.edition:
            raise KingpostError(_CHANGED, "Look at it as it now stands, and try again if need be.")
        own = Request(question or None, part or None, name or None, reason=visit.get("reason")[:500], **_change(visit))
        result = run_amend(visit.release.folder, own, Work())
    except KingpostError as error:
        return student(visit, error) if name else changes(visit, error)
    catch_up(visit.site, visit.store.assignments()[visit.assignment.id], release_of(visit.site, visit.assignment))
    moved = [own for own in (result["marks"] or {}).get("changes", ()) if not own["question"]]
    names = {paper.student.id: paper.student.name for paper in visit.release.papers}
    made = result["amendments"][result["amendment"] - 1]
    return visit.page("amended.html", made=made, moved=moved, names=names, warnings=result["warnings"], student=name)


ROUTES = [
    route("/assignments/{assignment}/changes", changes, "assistant"),
    route("/assignments/{assignment}/changes", amend, "instructor", "POST"),
]
