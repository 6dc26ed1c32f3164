"""The routes that a learning system calls."""

import re
import time
from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from typing import Any

from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import JSONResponse, RedirectResponse, Response
from starlette.routing import Route

from ..context import LOG, Site, address, redirect, site_of
from ..coursework.framing import BROWSER_COOKIE, endpoint, whole_address
from ..coursework.passes import SESSION_SECONDS, Pass, Passes, hashed, is_same, new_token
from ..coursework.store import Coursework, Seat
from . import protocol
from .passback import Queue
from .people import CLAIM, Person, person_of, role_of, seat, text_at
from .platforms import Context, Login, Platform, Platforms, origin_of

_CHOOSING = "https://purl.imsglobal.org/spec/lti-dl/claim/deep_linking_settings"
_MARKS = "https://purl.imsglobal.org/spec/lti-ags/claim/endpoint"
# A launch may wait for a draw or for the platform, and a class's must not take the threads that save answers.
_LAUNCHING = ThreadPoolExecutor(12, "launch")
_AGAIN = "Open the assignment again from your learning system."


def _refused(why: object) -> HTTPException:
    LOG.warning("A launch was refused: %r", str(why))
    return HTTPException(403, f"The launch was refused. {why} If this goes on, show this to your instructor.")


def login(request: Request, fields: Mapping[str, str]) -> Response:
    platforms = Platforms(site_of(request).database)
    found = [own for own in platforms.all().values() if own.issuer == fields.get("iss")]
    found = [own for own in found if fields.get("client_id", own.client_id) == own.client_id]
    if len(found) != 1:
        raise _refused("This learning system is not registered with the site.")
    try:
        url, state, nonce = protocol.login(found[0], fields, whole_address(request, "/lti/launch"))
    except protocol.RefusalError as error:
        raise _refused(error) from None
    browser = request.cookies.get(BROWSER_COOKIE, "")
    browser = browser if re.fullmatch("[0-9a-f]{40}", browser) else new_token()
    platforms.begin(state, Login(nonce, found[0].id, hashed(browser)))
    # Nothing depends on this cookie. Where a browser keeps it, a session's address is useless in any other.
    cookie = f"{BROWSER_COOKIE}={browser}; Max-Age={2 * SESSION_SECONDS}; Path=/; HttpOnly; Secure; SameSite=None"
    return RedirectResponse(url, 303, {"set-cookie": f"{cookie}; Partitioned"})


def _believed(request: Request, fields: Mapping[str, str]) -> tuple[Platform, Mapping[str, Any], str]:
    """The platform, its claims, and the hash of the browser's cookie if it kept one."""
    platforms = Platforms(site_of(request).database)
    begun = platforms.finish(fields.get("state", ""))
    platform = platforms.all().get(begun.platform) if begun else None
    if begun is None or platform is None:
        raise HTTPException(403, f"This launch has been used already, or has run out. {_AGAIN}")
    if "error" in fields:
        raise _refused(f"{platform.name} did not sign you in ({fields['error'][:60]}).")
    # With no cookie, the form's origin shows that nobody is handing their own launch to another's browser.
    has_cookie = is_same(hashed(request.cookies.get(BROWSER_COOKIE, "")), begun.browser)
    if not has_cookie and request.headers.get("origin", platform.origins[0]) not in platform.origins:
        raise _refused(f"It came from a page that is not at a registered address of {platform.name}.")
    try:
        return platform, protocol.launch(platform, fields, begun.nonce), begun.browser if has_cookie else ""
    except protocol.RefusalError as error:
        raise _refused(error) from None


def _refuse_other_courses(site: Site, platform: Platform, claims: Mapping[str, Any], asker: Person | None) -> None:
    platforms, context = Platforms(site.database), text_at(claims, f"{CLAIM}context", "id")
    if not context:
        raise _refused("It did not come from a course.")
    if not any((own.platform, own.id, own.is_allowed) == (platform.id, context, True) for own in platforms.contexts()):
        if asker is None:
            raise HTTPException(403, "This course is not connected to the site yet. Please tell your instructor.")
        title = text_at(claims, f"{CLAIM}context", "title") or context
        platforms.ask(Context(platform.id, context, title, f"{asker.name} {asker.email}".strip()))
        raise HTTPException(
            403,
            f"{title} is not connected to the site yet. Sign in at the site's own address, under /instructor, and "
            "allow this course in Settings. Then try this again.",
        )


def _choosing(platform: Platform, claims: Mapping[str, Any]) -> dict[str, Any]:
    back = text_at(claims, _CHOOSING, "deep_link_return_url")
    if origin_of(back) not in platform.origins:
        raise _refused(f"{origin_of(back) or 'Its return address'} is not a registered address of {platform.name}.")
    return {"back": back, "data": claims[_CHOOSING].get("data"), "deployment": text_at(claims, f"{CLAIM}deployment_id")}


def launch(request: Request, fields: Mapping[str, str]) -> Response:
    site, (platform, claims, browser) = site_of(request), _believed(request, fields)
    role, person, kind = role_of(claims), person_of(claims), text_at(claims, f"{CLAIM}message_type")
    if role is None:
        raise HTTPException(403, "Only the students and teachers of a course can open its assignments.")
    _refuse_other_courses(site, platform, claims, None if role == "student" else person)
    passes, expires = Passes(site.database), time.time() + SESSION_SECONDS
    own = Pass(role, person.name or person.email or "Teacher", platform=platform.id, browser=browser, expires=expires)
    if kind == "LtiDeepLinkingRequest" and role == "instructor":
        token = passes.issue(replace(own, choosing=_choosing(platform, claims)))
        return redirect(request, address("/instructor/choose", session=token))
    if kind != "LtiResourceLinkRequest":
        raise HTTPException(403, "Only an instructor can choose an assignment, and the site does nothing else.")
    assignment = Coursework(site.database).assignments().get(text_at(claims, f"{CLAIM}custom", "assignment"))
    if role != "student":
        path = f"/instructor/assignments/{assignment.id}" if assignment else "/instructor"
        return redirect(request, address(path, session=passes.issue(own)))
    if assignment is None:
        raise HTTPException(404, "This link leads to no assignment. Your instructor needs to select its content.")
    student = seat(site, assignment, person)
    line_item = text_at(claims, _MARKS, "lineitem")
    Queue(site.database).join(Seat(assignment.id, student), line_item, platform.id, person.subject)
    token = passes.issue(replace(own, person=student, assignment=assignment.id))
    return redirect(request, f"/work/{token}/{assignment.id}")


def keys(request: Request, _: Mapping[str, str]) -> Response:
    return JSONResponse(protocol.key_set(site_of(request).database))


ROUTES = [
    Route("/lti/login", endpoint(login), methods=["GET", "POST"]),
    Route("/lti/launch", endpoint(launch, threads=_LAUNCHING), methods=["POST"]),
    Route("/lti/keys", endpoint(keys)),
]
