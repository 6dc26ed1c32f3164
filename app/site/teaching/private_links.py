"""Students' private links: making, replacing and revoking them."""

from starlette.responses import Response

from ..coursework.framing import whole_address
from ..coursework.passes import Passes
from .access import Visit, download, route


def links(visit: Visit) -> Response:
    """Only their hashes are kept, so each can be downloaded once."""
    passes = Passes(visit.site.database)
    linked = set[str]() if visit.get("all") else passes.linked()
    students = [paper.student for paper in visit.release.papers if paper.student.id not in linked]
    pairs = zip(students, passes.link(students), strict=True)
    rows = [(own.id, own.name, own.email, whole_address(visit.request, f"/work/{token}")) for own, token in pairs]
    return download("private-links.csv", [("student", "name", "email", "link"), *rows])


ROUTES = [route("/assignments/{assignment}/links", links, "owner", "POST")]
