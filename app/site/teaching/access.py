"""Who may use each of the instructor's pages.

A session is in a cookie, unless it came from a learning system, whose frame may have none: then it is in the address.
Either way a form must carry a check that is made from the session's token.
"""

from collections.abc import Mapping

from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from ....notation.errors import KingpostError
from ..context import refuse_other_sites, site_of
from ..coursework.actions import Actions
from ..coursework.framing import endpoint, pass_of
from ..coursework.passes import Role, is_same
from ..coursework.release_location import MissingReleaseError
from ..coursework.staff import Staff
from .forms import FormHandler, Handler, Subjects, subject_of_path
from .sign_in import SESSION_COOKIE, ask_to_sign_in, sign_in, sign_out
from .visit import Visit, download, go

__all__ = ["ROUTES", "Visit", "download", "go", "route"]

_NEEDS = {
    "assistant": "This page is for instructors.",
    "instructor": "Only an instructor can do this.",
    "owner": "For this, sign in with a password at the site's own address.",
}
_READ_ONLY = "Your access is read-only. Someone with a password and full rights can change that, under Staff."


def _visit(request: Request, fields: Mapping[str, str], role: Role) -> Visit | None:
    """None if they have to sign in. Raises if they are known, and may not do this."""
    in_address = request.query_params.get("session", "")
    token = in_address or request.cookies.get(SESSION_COOKIE, "")
    session = pass_of(request, token)
    if session is None and in_address:
        raise HTTPException(401, "Open this again from your learning system.")
    if session is None or (in_address and session.role != "student" and not session.platform):
        return None
    database = site_of(request).database
    visit = Visit(request, session, token, fields, Actions(database).last_number())
    if not visit.may(role):
        member = Staff(database).all().get(session.member)
        needed = _NEEDS["assistant" if session.role == "student" else role]
        raise HTTPException(403, _READ_ONLY if member and member.is_read_only else needed)
    return visit


def route(
    path: str,
    handler: Handler,
    role: Role,
    method: str = "GET",
    subjects: Subjects = subject_of_path,
    is_slow: bool = False,
) -> Route:
    """`role` is the least that may use it. A POST is carried out once, and `subjects` names what it changes."""
    form_handler = FormHandler(handler, subjects, is_slow)

    def guarded(request: Request, fields: Mapping[str, str]) -> Response:
        def check_rights() -> None:
            if _visit(request, fields, role) is None:
                raise HTTPException(401, "You have been signed out, so nothing was done. Sign in again.")

        visit = _visit(request, fields, role)
        if visit is None:
            return ask_to_sign_in(request)
        if method == "POST":
            refuse_other_sites(request)
            if not is_same(visit.get("check"), visit.check):
                raise HTTPException(403, "This form is out of date, or came from elsewhere. Load its page again.")
        try:
            return form_handler(visit, check_rights) if method == "POST" else handler(visit)
        except KingpostError as error:
            return visit.page("failed.html", error, is_missing=isinstance(error, MissingReleaseError))

    return Route(f"/instructor{path}", endpoint(guarded), methods=[method])


ROUTES = [
    Route("/instructor/sign-in", endpoint(sign_in), methods=["GET", "POST"]),
    route("/sign-out", sign_out, "assistant", "POST", is_slow=True),
]
