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
from ..coursework.staff import Staff
from ..coursework.store import Seat
from . import protocol
from .client import RefusalError
from .courses import Link, assignment_for, student_view_of
from .passback import Queue
from .people import CLAIM, Person, person_of, seat, text_at
from .platforms import Context, Login, Platform, Platforms, origin_of
from .roles import is_test_user, role_of, why_refused

_CHOOSING = "https://purl.imsglobal.org/spec/lti-dl/claim/deep_linking_settings"
_MARKS = "https://purl.imsglobal.org/spec/lti-ags/claim/endpoint"
# A launch may wait for a draw or for the platform, and a class's must not take the threads that save answers.
_LAUNCHING = ThreadPoolExecutor(12, "launch")
_NOT_CONNECTED = "This course is not connected to the site yet. Please tell your instructor."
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
    except RefusalError as error:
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
    except RefusalError as error:
        raise _refused(error) from None


def _allowed_course(site: Site, platform: Platform, claims: Mapping[str, Any], asker: Person | None) -> Context:
    """The launch's course. One that is not allowed is refused, and listed if a teacher is the `asker`."""
    platforms, context = Platforms(site.database), text_at(claims, f"{CLAIM}context", "id")
    if not context:
        raise _refused("It did not come from a course.")
    course = platforms.context(platform.id, context)
    if course and course.is_allowed:
        return course
    if asker is None:
        raise HTTPException(403, _NOT_CONNECTED)
    title = text_at(claims, f"{CLAIM}context", "title") or context
    platforms.ask(Context(platform.id, context, title, f"{asker.name} {asker.email}".strip()))
    raise HTTPException(
        403,
        f"{title} is not connected to the site yet. Sign in at the site's own address, under /instructor, and "
        "allow this course in Settings. Then try this again.",
    )


def _issue(site: Site, course: Context, session: Pass) -> str:
    """The session's token. A launch can take seconds, and what it set up is undone if the course was disconnected."""
    token, platforms = Passes(site.database).issue(session), Platforms(site.database)
    now = platforms.context(course.platform, course.id)
    if now is None or not now.is_allowed:
        platforms.disconnect(course)
        raise HTTPException(403, _NOT_CONNECTED)
    return token


def _choosing(platform: Platform, claims: Mapping[str, Any]) -> dict[str, Any]:
    back = text_at(claims, _CHOOSING, "deep_link_return_url")
    if origin_of(back) not in platform.origins:
        raise _refused(f"{origin_of(back) or 'Its return address'} is not a registered address of {platform.name}.")
    return {"back": back, "data": claims[_CHOOSING].get("data"), "deployment": text_at(claims, f"{CLAIM}deployment_id")}


def _link(platform: Platform, course: Context, claims: Mapping[str, Any]) -> Link:
    assignment = text_at(claims, f"{CLAIM}custom", "assignment")
    return Link(
        platform.issuer, course, assignment, text_at(claims, _MARKS, "lineitem"), text_at(claims, _MARKS, "lineitems")
    )


def _student_launch(site: Site, link: Link, claims: Mapping[str, Any], session: Pass) -> str:
    """The address of the student's paper. A test student's is in a copy, and no mark is sent for it."""
    person, is_test = person_of(claims), is_test_user(claims)
    assignment = assignment_for(site, link, is_student=not is_test)
    if assignment is None:
        raise HTTPException(
            404,
            "This link leads to no assignment that is set. Your instructor needs to set it, or to select its content.",
        )
    if is_test:
        assignment = student_view_of(site, assignment)
    student = seat(site, assignment, person)
    if not is_test:
        Queue(site.database).join(Seat(assignment.id, student), link.line_item, link.course, person.subject)
    token = _issue(site, link.course, replace(session, person=student, assignment=assignment.id))
    return f"/work/{token}/{assignment.id}"


def launch(request: Request, fields: Mapping[str, str]) -> Response:
    site, (platform, claims, browser) = site_of(request), _believed(request, fields)
    role, person, kind = role_of(claims), person_of(claims), text_at(claims, f"{CLAIM}message_type")
    if role is None:
        raise HTTPException(403, why_refused(claims))
    course = _allowed_course(site, platform, claims, None if role == "student" else person)
    is_choosing = kind == "LtiDeepLinkingRequest" and role == "instructor"
    if kind != "LtiResourceLinkRequest" and not is_choosing:
        raise HTTPException(403, "Only an instructor can choose an assignment, and the site does nothing else.")
    name, expires = person.name or person.email or "Teacher", time.time() + SESSION_SECONDS
    session = Pass(role, name, platform=platform.id, context=course.id, browser=browser, expires=expires)
    link = _link(platform, course, claims)
    if role == "student":
        return redirect(request, _student_launch(site, link, claims, session))
    member = Staff(site.database).arrive(person.issuer, person.subject, name, person.email, role)
    session = replace(session, member=member.id)
    if is_choosing:
        path, session = "/instructor/choose", replace(session, choosing=_choosing(platform, claims))
    else:
        assignment = assignment_for(site, link, is_student=False)
        path = f"/instructor/assignments/{assignment.id}" if assignment else "/instructor"
    return redirect(request, address(path, session=_issue(site, course, session)))


def keys(request: Request, _: Mapping[str, str]) -> Response:
    return JSONResponse(protocol.key_set(site_of(request).database))


ROUTES = [
    Route("/lti/login", endpoint(login), methods=["GET", "POST"]),
    Route("/lti/launch", endpoint(launch, threads=_LAUNCHING), methods=["POST"]),
    Route("/lti/keys", endpoint(keys)),
]
