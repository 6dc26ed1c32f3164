"""Pointing an assignment at another folder, and telling the instructor which marks that changed."""

from starlette.exceptions import HTTPException
from starlette.responses import Response

from ....grader.grading import set_mark_queries
from ....notation.errors import KingpostError
from ..coursework.assigning import point_at
from ..coursework.filing import class_sittings, release_of
from ..coursework.release_location import identity_in, release_folders
from .access import Visit, route
from .mark_changes import change_details, totals
from .release_page import assignment_subject, release_status

_NOT_COMPARED = "Every answer is now marked by this build. The earlier one is gone, so the marks cannot be compared."


def point(visit: Visit) -> Response:
    if (folder := visit.get("folder")) not in release_folders(visit.site.folder):
        raise HTTPException(404, "There is no such release in the course's folder. It may have been moved or renamed.")
    identity = identity_in(visit.site, folder)
    if visit.get("identity") not in ("", identity):
        raise KingpostError(f"{folder} has been built again since this page was loaded.", "Look at it again.")
    earlier = release_status(visit, visit.assignment)
    is_another = identity != earlier.assignment.identity
    sittings = class_sittings(visit.site, earlier.assignment, earlier.release) if is_another and earlier.release else []
    before = totals(earlier.release, sittings) if earlier.release else []
    release = release_of(visit.site, point_at(visit.site, visit.assignment, folder))
    details = {}
    warnings = set_mark_queries(release) if is_another else []
    if is_another and earlier.release:
        sittings_now = class_sittings(visit.site, visit.store.assignment(visit.assignment.id), release)
        now = dict(zip((one.paper.student.id for one in sittings_now), totals(release, sittings_now), strict=True))
        after = [now.get(sitting.paper.student.id) for sitting in sittings]
        details = change_details(sittings, before, after, earlier.release, release)
    elif is_another:
        warnings.append(_NOT_COMPARED)
    summary = f"{release.manifest.title} now uses the release in {folder}, with all its work."
    return visit.done(summary, visit.within("/release"), warnings=warnings, details=details)


ROUTES = [route("/assignments/{assignment}/release", point, "instructor", "POST", subjects=assignment_subject)]
