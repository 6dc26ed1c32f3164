"""The list of staff, and making one of them read-only."""

from starlette.exceptions import HTTPException
from starlette.responses import Response

from ..coursework.staff import Staff, rights_subject, rights_summary
from .access import Visit, route


def staff_page(visit: Visit) -> Response:
    members = Staff(visit.site.database).all().values()
    owners = [member for member in members if member.role == "owner" and not member.is_read_only]
    return visit.page("staff.html", members=members, last_owner=None if owners[1:] else next(iter(owners), None))


def set_rights(visit: Visit) -> Response:
    """A learning system calls more people instructors than should control the site, so they can only restrict."""
    staff = Staff(visit.site.database)
    member = staff.all().get(visit.get("id"))
    if member is None:
        raise HTTPException(404, "There is no such member of staff.")
    if visit.get("rights") not in ("read-only", "full"):
        raise HTTPException(400, "The rights must be read-only or full.")
    is_read_only = visit.get("rights") == "read-only"
    if not (is_read_only or visit.may("owner")):
        raise HTTPException(403, "To give full rights back, sign in with a password at the site's own address.")
    staff.set_read_only(member, is_read_only)
    return visit.done(rights_summary(member, is_read_only), visit.link("/staff"))


ROUTES = [
    route("/staff", staff_page, "assistant"),
    route("/staff", set_rights, "instructor", "POST", lambda visit: [rights_subject(visit.get("id"))]),
]
