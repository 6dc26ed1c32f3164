"""Overrides and other amendments, made as `kingpost amend` makes them."""

from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache
from typing import Any

from starlette.exceptions import HTTPException
from starlette.responses import Response

from ....generator.amendments import Correction, Dropping, Joining, Override, Widening, in_force
from ....generator.work import Work
from ....notation.errors import KingpostError
from ...amending import Request, drawn_up
from ...applying import apply
from ...places import writing
from ..coursework.shelf import Shelved, shelved
from .access import Visit, route
from .overseeing import everyone, rows_of
from .tutoring import student

_CHANGED = "The assignment has been amended since this page was loaded, so nothing was done."


@lru_cache(maxsize=32)
def _scopes(release: Shelved, _papers: int) -> dict[str, list[str]]:
    """Each question's parts, in any variant."""
    found = dict[str, dict[str, None]]()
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
        scopes=_scopes(visit.release, len(visit.release.papers)),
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


def _shown(total: float | None) -> float | None:
    return total and round(total, 2)


def amend(visit: Visit) -> Response:
    """A form is good until the release is next amended, so loading the result again changes nothing twice."""
    name, (question, _, part) = visit.get("student"), visit.get("scope").partition(" ")
    release, reason, warnings = visit.release, visit.get("reason")[:500], list[str]()
    sittings = [own for own in everyone(visit) if name in ("", own.paper.student.id)]
    try:
        if visit.get("after") != str(release.last_change):
            raise KingpostError(_CHANGED, "Look at it as it now stands, and try again if need be.")
        asked = Request(question or None, part or None, name or None, reason=reason, **_change(visit))
        with writing(release.folder):
            if change := drawn_up(release, asked, warnings):
                apply(release, change, reason, Work(), warnings)
    except KingpostError as error:
        return student(visit, error) if name else changes(visit, error)
    amended = shelved(release.folder)
    again = [replace(own, paper=amended.paper(own.paper.student.id) or own.paper) for own in sittings]
    pairs = zip(rows_of(release, sittings), rows_of(amended, again), strict=True)
    moved = [(old, new) for old, new in pairs if _shown(old.total) != _shown(new.total)]
    return visit.page("amended.html", change=change, moved=moved, warnings=warnings, student=name)


ROUTES = [
    route("/assignments/{assignment}/changes", changes, "assistant"),
    route("/assignments/{assignment}/changes", amend, "instructor", "POST"),
]
