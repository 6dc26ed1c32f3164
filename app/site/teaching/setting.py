"""The list of assignments, setting a release for marks, and choosing one for a learning system."""

import re
import time
from dataclasses import dataclass, replace
from itertools import chain, count
from zoneinfo import ZoneInfo, available_timezones

from starlette.exceptions import HTTPException
from starlette.responses import Response

from ....notation.errors import KingpostError
from ..coursework.filing import catch_up
from ..coursework.framing import whole_address
from ..coursework.shelf import Shelved, release_folders, shelved
from ..coursework.store import Assignment
from ..coursework.terms import Terms, read_time, time_in_box
from ..lti.passback import Queue
from ..lti.platforms import Platforms
from ..lti.protocol import deep_link
from .access import Visit, go, route

_TIMES = ("opens", "due", "closes", "solutions")
MOST_TRIES = 100


@dataclass(frozen=True)
class Listed:
    """A release that cannot be read has an `error`. One that is not set has no `assignment`."""

    folder: str
    release: Shelved | None
    error: str = ""
    assignment: Assignment | None = None
    opened: int = 0
    failing: int = 0


def _listed(visit: Visit, folder: str, assignment: Assignment | None = None) -> Listed:
    try:
        own = Listed(folder, shelved(visit.site.folder / folder), "", assignment)
    except KingpostError as error:
        return Listed(folder, None, error.cause, assignment)
    if assignment is None:
        return own
    failing = sum(bool(row.error) for row in Queue(visit.site.database).of(assignment.id))
    return replace(own, opened=len(visit.store.activity(assignment.id)), failing=failing)


def _set(visit: Visit) -> list[Listed]:
    return [_listed(visit, own.folder, own) for own in visit.store.assignments().values()]


def _unset(visit: Visit) -> list[str]:
    taken = {own.folder for own in visit.store.assignments().values()}
    return [folder for folder in release_folders(visit.site.folder) if folder not in taken]


def home(visit: Visit) -> Response:
    others = [_listed(visit, folder) for folder in _unset(visit)]
    asking = [own for own in Platforms(visit.site.database).contexts() if not own.is_allowed and visit.may("owner")]
    return visit.page("home.html", assigned=_set(visit), others=others, asking=asking, now=time.time())


def zones() -> list[str]:
    return ["UTC", *sorted(name for name in available_timezones() if "/" in name and not name.startswith("Etc/"))]


def read_zone(name: str) -> ZoneInfo:
    if name not in zones():
        raise KingpostError(f"'{name[:40]}' is not a time zone.", "Choose one from the list.")
    return ZoneInfo(name)


def _terms_page(visit: Visit, assignment: Assignment, error: KingpostError | None = None) -> Response:
    terms = assignment.terms
    form = {name: time_in_box(getattr(terms, name), visit.zone) for name in _TIMES}
    form |= {"tries": str(terms.tries), "penalty": f"{100 * terms.penalty:g}", "zone": ""}
    return visit.page(
        "terms.html",
        error,
        form=form | dict(visit.fields if error else {}),
        assignment=assignment,
        manifest=shelved(visit.site.folder / assignment.folder).manifest,
        zones=[] if visit.store.fact("zone") else zones(),
    )


def _new(visit: Visit) -> Assignment:
    if (folder := visit.get("folder")) not in _unset(visit):
        raise HTTPException(404, "There is no such release in the course's folder, or it is set already.")
    return Assignment("", folder, Terms())


def _penalty(text: str) -> float:
    text = text.replace(",", ".").removesuffix("%").strip() or "0"
    if not re.fullmatch(r"[0-9]{1,3}(\.[0-9]+)?", text) or float(text) > 100:
        raise KingpostError(f"The penalty cannot be '{text[:20]}'.", "Give a percentage from 0 to 100.")
    return float(text) / 100


def _assign(visit: Visit, assignment: Assignment) -> Response:
    try:
        has_zone = bool(visit.store.fact("zone"))
        zone = visit.zone if has_zone else read_zone(visit.get("zone"))
        opens, due, closes, solutions = (read_time(visit.get(name), zone, name == "opens") for name in _TIMES)
        tries = visit.whole("tries", "The number of tries", 1, MOST_TRIES)
        terms = Terms(opens, due, closes, solutions, tries, _penalty(visit.get("penalty"))).checked()
    except KingpostError as error:
        return _terms_page(visit, assignment, error)
    if not has_zone:
        visit.store.move_to(zone)
    release, taken = shelved(visit.site.folder / assignment.folder), visit.store.assignments()
    stem = re.sub("[^a-z0-9]+", "-", assignment.folder.lower()).strip("-")[:40] or "assignment"
    free = next(name for name in chain([stem], (f"{stem}-{n}" for n in count(2))) if name not in taken)
    own = replace(assignment, id=assignment.id or free, terms=terms)
    visit.store.assign(own)
    catch_up(visit.site, own, release)
    return go(visit.link(f"/assignments/{own.id}", done="saved" if assignment.id else "set"))


def choose(visit: Visit) -> Response:
    platform = Platforms(visit.site.database).all().get(visit.own.platform)
    if platform is None or not visit.own.choosing:
        raise HTTPException(403, "An assignment is chosen from within the learning system.")
    listed = [own for own in _set(visit) if own.release]
    for own in listed if visit.request.method == "POST" else ():
        if own.assignment and own.release and own.assignment.id == visit.get("assignment"):
            url, manifest = whole_address(visit.request, "/lti/launch"), own.release.manifest
            signed = deep_link(visit.site.database, platform, visit.own.choosing, own.assignment.id, manifest, url)
            return visit.page("chosen.html", signed=signed, platform=platform, manifest=manifest)
    return visit.page("choose.html", assigned=listed)


ROUTES = [
    route("", home, "assistant"),
    route("/new", lambda visit: _terms_page(visit, _new(visit)), "instructor"),
    route("/new", lambda visit: _assign(visit, _new(visit)), "instructor", "POST"),
    route("/assignments/{assignment}/terms", lambda visit: _terms_page(visit, visit.assignment), "instructor"),
    route("/assignments/{assignment}/terms", lambda visit: _assign(visit, visit.assignment), "instructor", "POST"),
    route("/choose", choose, "instructor"),
    route("/choose", choose, "instructor", "POST"),
]
