"""Who may see the instructor's pages, and signing in.

A session is in a cookie, unless it came from a learning system, whose frame may have none: then it is in the address.
Either way a form must carry a check that is made from the session's token.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any
from zoneinfo import ZoneInfo

from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import RedirectResponse, Response
from starlette.routing import Route

from ....generator.papers import Paper
from ....notation.errors import KingpostError
from ....notation.tables import csv_text
from ..context import Site, address, page, redirect, refuse_other_sites, root_of, site_of
from ..coursework.filing import release_of
from ..coursework.framing import endpoint, framed, pass_of
from ..coursework.passes import SESSION_SECONDS, Pass, Passes, Role, hashed, is_same
from ..coursework.shelf import Shelved
from ..coursework.store import Assignment, Coursework
from ..coursework.terms import time_in_box, time_in_words

_COOKIE = "kingpost-instructor"
_RANKS: list[Role] = ["student", "assistant", "instructor", "owner"]
_NEEDS = {
    "assistant": "This page is for instructors.",
    "instructor": "Only an instructor can do this.",
    "owner": "For this, sign in with a password at the site's own address.",
}
# What a page says after a form has been taken.
_DONE = {
    "set": "The assignment is set.",
    "saved": "Saved.",
    "revoked": "The private link no longer works.",
    "sending": "Every mark will be sent again in a moment.",
    "removed": "Removed.",
}


@dataclass(frozen=True)
class Visit:
    """A request from someone who may make it. `fields` are its form's, or else its query's."""

    request: Request
    own: Pass
    token: str
    fields: Mapping[str, str]

    @property
    def site(self) -> Site:
        return site_of(self.request)

    @property
    def store(self) -> Coursework:
        return Coursework(self.site.database)

    @cached_property
    def zone(self) -> ZoneInfo:
        return self.store.zone()

    @cached_property
    def assignment(self) -> Assignment:
        assignment = self.store.assignments().get(self.request.path_params["assignment"])
        if assignment is None:
            raise HTTPException(404, "There is no such assignment here.")
        return assignment

    @cached_property
    def release(self) -> Shelved:
        return release_of(self.site, self.assignment)

    @property
    def paper(self) -> Paper:
        paper = self.release.paper(self.get("student"))
        if paper is None:
            raise HTTPException(404, "There is no such student in this assignment.")
        return paper

    @property
    def check(self) -> str:
        return hashed(f"form {self.token}")

    def get(self, name: str) -> str:
        return self.fields.get(name, "").strip()

    def whole(self, name: str, label: str, least: int, most: int) -> int:
        text = self.get(name) or "0"
        if not (text.isascii() and text.isdecimal() and len(text) < 9 and least <= int(text) <= most):
            raise KingpostError(f"{label} cannot be '{text[:20]}'.", f"Give a whole number from {least} to {most}.")
        return int(text)

    def may(self, role: Role) -> bool:
        return _RANKS.index(self.own.role) >= _RANKS.index(role)

    def link(self, path: str = "", **query: object) -> str:
        session = {"session": self.token} if self.own.platform else {}
        return root_of(self.request) + address(f"/instructor{path}", **query, **session)

    def within(self, path: str = "", **query: object) -> str:
        return self.link(f"/assignments/{self.assignment.id}{path}", **query)

    def page(self, name: str, error: KingpostError | None = None, **values: Any) -> Response:
        values |= {"visit": self, "error": error, "done": _DONE.get(self.get("done"), "")}
        values |= {"when": partial(time_in_words, zone=self.zone), "boxed": partial(time_in_box, zone=self.zone)}
        return framed(self.request, self.own, f"teaching/{name}", 400 if error else 200, **values)


def go(link: str) -> Response:
    return RedirectResponse(link, 303)


def download(name: str, rows: list[Any]) -> Response:
    text = csv_text(rows)
    data = text.encode("utf-8" if text.isascii() else "utf-8-sig", errors="replace")
    return Response(data, headers={"content-disposition": f'attachment; filename="{name}"'}, media_type="text/csv")


def route(path: str, handler: Callable[[Visit], Response], role: Role, method: str = "GET") -> Route:
    """`role` is the least that may use it."""

    def guarded(request: Request, fields: Mapping[str, str]) -> Response:
        in_address = request.query_params.get("session", "")
        own = pass_of(request, token := in_address or request.cookies.get(_COOKIE, ""))
        if own is None and in_address:
            raise HTTPException(401, "Open this again from your learning system.")
        if own is None or (own.role == "owner" and in_address):
            return redirect(request, "/instructor/sign-in")
        visit = Visit(request, own, token, fields)
        if not visit.may(role):
            raise HTTPException(403, _NEEDS["assistant" if own.role == "student" else role])
        if method == "POST":
            refuse_other_sites(request)
            if not is_same(visit.get("check"), visit.check):
                raise HTTPException(403, "This form is out of date, or came from elsewhere. Load its page again.")
        try:
            return handler(visit)
        except KingpostError as error:
            return visit.page("failed.html", error)

    return Route(f"/instructor{path}", endpoint(guarded), methods=[method])


def sign_in(request: Request, fields: Mapping[str, str]) -> Response:
    if request.method != "POST":
        return page(request, "teaching/sign_in.html", typed="", is_wrong=False)
    refuse_other_sites(request)
    token = Passes(site_of(request).database).sign_in(fields.get("name", ""), fields.get("password", ""))
    if token is None:
        return page(request, "teaching/sign_in.html", 403, typed=fields.get("name", ""), is_wrong=True)
    response, path = redirect(request, "/instructor"), f"{root_of(request)}/instructor"
    response.set_cookie(_COOKIE, token, SESSION_SECONDS, path=path, secure=request.url.scheme == "https", httponly=True)
    return response


def sign_out(visit: Visit) -> Response:
    Passes(visit.site.database).end(visit.token)
    response = redirect(visit.request, "/instructor/sign-in")
    response.delete_cookie(_COOKIE, f"{root_of(visit.request)}/instructor")
    return response


ROUTES = [
    Route("/instructor/sign-in", endpoint(sign_in), methods=["GET", "POST"]),
    route("/sign-out", sign_out, "owner", "POST"),
]
