"""Signing in with a password, and returning to the page that was wanted."""

import re
from collections.abc import Mapping
from urllib.parse import quote, unquote, urlsplit

from starlette.requests import Request
from starlette.responses import RedirectResponse, Response

from ..context import page, redirect, refuse_other_sites, root_of, site_of
from ..coursework.passes import SESSION_SECONDS, Passes
from .visit import Visit

SESSION_COOKIE = "kingpost-instructor"
_RETURN_COOKIE = "kingpost-return"
_RETURN_SECONDS = 600
_PATH = "/instructor/sign-in"


def _within_site(request: Request, link: str) -> str:
    """The link if it is to one of the instructor's pages, and otherwise nothing."""
    home = re.escape(f"{root_of(request)}/instructor")
    is_inside = re.fullmatch(rf"{home}([/?#][!-\[\]-~]*)?", link) and len(link) < 2000
    segments = unquote(urlsplit(link).path).split("/") if is_inside else []
    return link if is_inside and not {"..", "sign-in", "sign-out"}.intersection(segments) else ""


def _is_download(request: Request) -> bool:
    return request.url.path.endswith((".csv", ".html"))


def _wanted(request: Request) -> str:
    """Where to return to. For a form or a download, that is the page that it was on."""
    if request.url.path.endswith("/sign-out"):
        return ""
    here = quote(request.url.path) + (f"?{request.url.query}" if request.url.query else "")
    if request.method != "POST" and not _is_download(request):
        return here
    scheme_and_host = f"{request.url.scheme}://{request.url.netloc}"
    source = _within_site(request, request.headers.get("referer", "").removeprefix(scheme_and_host))
    if request.method == "POST":
        return source and f"{source}#not-sent"
    return f"{source}#download={request.url.path.rpartition('/')[2]}" if source else here


def _form(request: Request, status: int, wanted: str, typed: str = "") -> Response:
    values = {"typed": typed, "is_wrong": status == 403, "wanted": wanted, "was_form": wanted.endswith("#not-sent")}
    return page(request, "teaching/sign_in.html", status, **values)


def ask_to_sign_in(request: Request) -> Response:
    """A download is refused and not redirected, since the sign-in page would be saved under the file's name."""
    wanted = _within_site(request, _wanted(request))
    response = _form(request, 401, wanted) if _is_download(request) else redirect(request, _PATH)
    response.headers["location"] = path = root_of(request) + _PATH
    is_secure = request.url.scheme == "https"
    response.set_cookie(_RETURN_COOKIE, quote(wanted, ""), _RETURN_SECONDS, path=path, secure=is_secure, httponly=True)
    return response


def sign_in(request: Request, fields: Mapping[str, str]) -> Response:
    wanted = _within_site(request, fields.get("next") or unquote(request.cookies.get(_RETURN_COOKIE, "")))
    if request.method != "POST":
        return _form(request, 200, wanted)
    refuse_other_sites(request)
    token = Passes(site_of(request).database).sign_in(fields.get("name", ""), fields.get("password", ""))
    if token is None:
        return _form(request, 403, wanted, fields.get("name", ""))
    home = f"{root_of(request)}/instructor"
    response = RedirectResponse(wanted or home, 303)
    is_secure = request.url.scheme == "https"
    response.set_cookie(SESSION_COOKIE, token, SESSION_SECONDS, path=home, secure=is_secure, httponly=True)
    if _RETURN_COOKIE in request.cookies:
        response.delete_cookie(_RETURN_COOKIE, root_of(request) + _PATH)
    return response


def sign_out(visit: Visit) -> Response:
    Passes(visit.site.database).end(visit.token)
    response = redirect(visit.request, _PATH)
    response.delete_cookie(SESSION_COOKIE, f"{root_of(visit.request)}/instructor")
    return response
