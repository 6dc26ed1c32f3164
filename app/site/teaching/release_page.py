"""Where an assignment's release is: its notices, the other folders that it could use, and unsetting it."""

from contextlib import suppress
from dataclasses import dataclass

from starlette.responses import Response

from ....notation.errors import KingpostError
from ..coursework.assigning import obstacle
from ..coursework.filing import release_of
from ..coursework.notices import Notice, Notices
from ..coursework.release_location import identity_in, release_folders
from ..coursework.release_record import Record
from ..coursework.shelf import Shelved, manifest_in
from ..coursework.store import Assignment
from .access import Visit, route


@dataclass(frozen=True)
class ReleaseStatus:
    """A release that cannot be found or read has an `error`. One that `is_rebuilt` has another in its old folder."""

    assignment: Assignment
    title: str
    release: Shelved | None
    error: str
    is_rebuilt: bool
    notices: list[Notice]

    @property
    def has_moved(self) -> bool:
        return self.release is not None and self.assignment.folder != self.assignment.home


@dataclass(frozen=True)
class Candidate:
    """Another release in the course's folder. It can be used unless there is an `obstacle`."""

    folder: str
    title: str
    identity: str
    is_copy: bool
    obstacle: str


def release_status(visit: Visit, assignment: Assignment) -> ReleaseStatus:
    release, error = None, ""
    try:
        release = release_of(visit.site, assignment)
    except KingpostError as failure:
        error = str(failure)
    manifest = release.manifest if release else Record(visit.site.database, assignment.id).manifest()
    assignment = visit.store.assignment(assignment.id)
    is_rebuilt = identity_in(visit.site, assignment.home) not in ("", assignment.identity)
    notices = Notices(visit.site.database).of(assignment.id)
    return ReleaseStatus(
        assignment, manifest.title if manifest else assignment.folder, release, error, is_rebuilt, notices
    )


def assignment_subject(visit: Visit) -> list[str]:
    return [f"assignment {visit.request.path_params['assignment']}"]


def _candidates(visit: Visit, status: ReleaseStatus) -> list[Candidate]:
    """Those that were built from the same assignment file."""
    built, found = Record(visit.site.database, status.assignment.id).manifest(), []
    for folder in release_folders(visit.site.folder):
        with suppress(KingpostError):
            manifest = manifest_in(visit.site.folder / folder)
            is_in_use = status.release is not None and folder == status.assignment.folder
            if not is_in_use and (built is None or manifest.id == built.id or folder == status.assignment.home):
                why = obstacle(visit.site, status.assignment, folder)
                is_copy = manifest.identity == status.assignment.identity
                found.append(Candidate(folder, manifest.title, manifest.identity, is_copy, why))
    return found


def show(visit: Visit) -> Response:
    status = release_status(visit, visit.assignment)
    students = {student for student, _ in visit.store.worked_on(visit.assignment.id)}
    return visit.page("release.html", state=status, candidates=_candidates(visit, status), students=len(students))


def unset(visit: Visit) -> Response:
    title = release_status(visit, visit.assignment).title
    visit.store.unset(visit.assignment.id)
    return visit.done(
        f"{title} is unset. Its work is kept, and counts again if you set its release again.", visit.link()
    )


def dismiss(visit: Visit) -> Response:
    notices = Notices(visit.site.database)
    texts = [notice.text for notice in notices.of(visit.assignment.id) if notice.id == visit.get("id")]
    notices.dismiss(visit.assignment.id, visit.get("id"))
    return visit.done(
        " ".join(["Dismissed this notice:", *texts]) if texts else "The notice was dismissed already.",
        visit.within("/release"),
    )


ROUTES = [
    route("/assignments/{assignment}/release", show, "assistant"),
    route("/assignments/{assignment}/unset", unset, "instructor", "POST", subjects=assignment_subject),
    route("/assignments/{assignment}/dismiss", dismiss, "instructor", "POST", subjects=lambda visit: []),
]
