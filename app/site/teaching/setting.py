"""The list of assignments, setting a release for marks, and choosing one for a learning system."""

import re
import time
from dataclasses import dataclass, replace
from zoneinfo import ZoneInfo, available_timezones

from starlette.exceptions import HTTPException
from starlette.responses import Response

from ....notation.errors import KingpostError
from ..coursework.assigning import assignment_in, has_same_papers, set_release
from ..coursework.filing import catch_up, known_manifest, release_of
from ..coursework.framing import whole_address
from ..coursework.release_location import is_replaced, release_folders
from ..coursework.shelf import Shelved, shelved
from ..coursework.store import Assignment
from ..coursework.terms import TIMES, Terms, read_time, time_in_box, time_in_words
from ..exposure import practice_warnings
from ..lti.copies import is_student_view
from ..lti.passback import Queue
from ..lti.platforms import Platforms
from ..lti.protocol import deep_link
from . import release_change, release_page
from .access import Visit, go, route
from .release_page import ReleaseStatus, assignment_subject, release_status

MOST_TRIES = 100


@dataclass(frozen=True)
class Listed:
    """A release that cannot be read has an `error`. One that is not set has no `status`.

    `earlier` is the assignment that setting it would take up again, and `original` the one of which it is a copy, or
    another build with the same papers.
    """

    folder: str
    title: str
    release: Shelved | None = None
    error: str = ""
    status: ReleaseStatus | None = None
    opened: int = 0
    failing: int = 0
    earlier: Assignment | None = None
    original: Assignment | None = None


def _listed_assignment(visit: Visit, assignment: Assignment) -> Listed:
    status = release_status(visit, assignment)
    failing = sum(bool(row.error) for row in Queue(visit.site.database).of(assignment.id))
    opened = len(visit.store.activity(assignment.id))
    return Listed(status.assignment.folder, status.title, status.release, status.error, status, opened, failing)


def _listed_folder(visit: Visit, folder: str) -> Listed:
    try:
        release = shelved(visit.site.folder / folder)
    except KingpostError as error:
        return Listed(folder, folder, error=error.cause)
    earlier = assignment_in(visit.site, folder)

    def is_original(assignment: Assignment) -> bool:
        built = known_manifest(visit.site, assignment)
        return bool(built and built.id == release.manifest.id and has_same_papers(visit.site, assignment, folder))

    originals = filter(is_original, visit.store.assignments().values())
    return Listed(folder, release.manifest.title, release, earlier=earlier, original=earlier or next(originals, None))


def _set(visit: Visit) -> list[Listed]:
    return [_listed_assignment(visit, one) for one in visit.store.assignments().values() if not is_student_view(one)]


def home(visit: Visit) -> Response:
    assigned = _set(visit)
    taken = {listed.folder for listed in assigned if listed.release}
    others = [_listed_folder(visit, folder) for folder in release_folders(visit.site.folder) if folder not in taken]
    others = [listed for listed in others if listed.earlier or not is_replaced(listed.folder)]
    asking = [one for one in Platforms(visit.site.database).contexts() if not one.is_allowed and visit.may("owner")]
    return visit.page("home.html", assigned=assigned, others=others, asking=asking, now=time.time())


def zones() -> list[str]:
    return ["UTC", *sorted(name for name in available_timezones() if "/" in name and not name.startswith("Etc/"))]


def read_zone(name: str) -> ZoneInfo:
    if name not in zones():
        raise KingpostError(f"'{name[:40]}' is not a time zone.", "Choose one from the list.")
    return ZoneInfo(name)


def _terms_page(visit: Visit, assignment: Assignment, error: KingpostError | None = None) -> Response:
    """An assignment with no id is yet to be set."""
    terms, release = (
        assignment.terms,
        visit.release if assignment.id else shelved(visit.site.folder / assignment.folder),
    )
    form = {name: time_in_box(getattr(terms, name), visit.zone) for name in TIMES}
    form |= {"tries": str(terms.tries), "penalty": f"{100 * terms.penalty:g}", "zone": ""}
    return visit.page(
        "terms.html",
        error,
        form=form | dict(visit.fields if error else {}),
        assignment=assignment,
        manifest=release.manifest,
        listed=None if assignment.id else _listed_folder(visit, assignment.folder),
        warnings=practice_warnings(visit.site, release),
        zones=[] if visit.store.fact("zone") else zones(),
    )


def _penalty(text: str) -> float:
    text = text.replace(",", ".").removesuffix("%").strip() or "0"
    if not re.fullmatch(r"[0-9]{1,3}(\.[0-9]+)?", text) or float(text) > 100:
        raise KingpostError(f"The penalty cannot be '{text[:20]}'.", "Give a percentage from 0 to 100.")
    return float(text) / 100


def _read_terms(visit: Visit) -> Terms:
    """The form's terms. The first form also gives the course its time zone."""
    has_zone = bool(visit.store.fact("zone"))
    zone = visit.zone if has_zone else read_zone(visit.get("zone"))
    opens, due, closes, solutions = (read_time(visit.get(name), zone, name == "opens") for name in TIMES)
    tries = visit.whole("tries", "The number of tries", 1, MOST_TRIES)
    terms = Terms(opens, due, closes, solutions, tries, _penalty(visit.get("penalty"))).checked()
    if not has_zone:
        visit.store.move_to(zone)
    return terms


def _due(visit: Visit, terms: Terms) -> str:
    return f"It is due {time_in_words(terms.due, visit.store.zone())}." if terms.due else "It has no due time."


def _folder(visit: Visit) -> str:
    if (folder := visit.get("folder")) not in release_folders(visit.site.folder):
        raise HTTPException(404, "There is no such release in the course's folder. It may have been moved or renamed.")
    return folder


def new_terms(visit: Visit) -> Response:
    earlier = assignment_in(visit.site, folder := _folder(visit))
    if earlier and earlier.is_set:
        return go(visit.link(f"/assignments/{earlier.id}/terms"))
    return _terms_page(visit, Assignment("", folder, earlier.terms if earlier else Terms()))


def set_for_marks(visit: Visit) -> Response:
    earlier = assignment_in(visit.site, folder := _folder(visit))
    try:
        terms = _read_terms(visit)
    except KingpostError as error:
        return _terms_page(visit, Assignment("", folder, Terms()), error)
    is_repeat = bool(earlier and earlier.is_set)
    assignment = set_release(visit.site, folder, earlier.terms if earlier and is_repeat else terms)
    release = release_of(visit.site, assignment)
    title, warnings = release.manifest.title, practice_warnings(visit.site, release)
    if is_repeat:
        summary = f"{title}, in {folder}, was set already, and keeps all its work."
        kept = "It also keeps the times and tries that it had, and not those of this form. Change them if need be."
        warnings += [kept] if terms != assignment.terms else []
    else:
        summary = f"{title} is set again, with all its earlier work." if earlier else f"{title} is set for marks."
    link = visit.link(f"/assignments/{assignment.id}")
    return visit.done(f"{summary} {_due(visit, assignment.terms)}", link, assignment=assignment.id, warnings=warnings)


def change_terms(visit: Visit) -> Response:
    try:
        terms = _read_terms(visit)
    except KingpostError as error:
        return _terms_page(visit, visit.assignment, error)
    title = visit.release.manifest.title
    visit.store.assign(assignment := replace(visit.assignment, terms=terms))
    catch_up(visit.site, assignment, visit.release)
    return visit.done(f"The times and tries of {title} are saved. {_due(visit, terms)}", visit.within())


def choose(visit: Visit) -> Response:
    platform = Platforms(visit.site.database).all().get(visit.own.platform)
    if platform is None or not visit.own.choosing:
        raise HTTPException(403, "An assignment is chosen from within the learning system.")
    listed = [own for own in _set(visit) if own.release]
    for own in listed if visit.request.method == "POST" else ():
        if own.status and own.release and own.status.assignment.id == visit.get("assignment"):
            url, manifest = whole_address(visit.request, "/lti/launch"), own.release.manifest
            signed = deep_link(
                visit.site.database, platform, visit.own.choosing, visit.get("assignment"), manifest, url
            )
            return visit.page("chosen.html", signed=signed, platform=platform, manifest=manifest)
    return visit.page("choose.html", assigned=listed)


ROUTES = [
    route("", home, "assistant"),
    route("/new", new_terms, "instructor"),
    route("/new", set_for_marks, "instructor", "POST", subjects=lambda visit: []),
    route("/assignments/{assignment}/terms", lambda visit: _terms_page(visit, visit.assignment), "instructor"),
    route("/assignments/{assignment}/terms", change_terms, "instructor", "POST", subjects=assignment_subject),
    *release_page.ROUTES,
    *release_change.ROUTES,
    route("/choose", choose, "instructor"),
    route("/choose", choose, "instructor", "POST"),
]
