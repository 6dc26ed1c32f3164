"""The site as an ASGI application."""

from collections.abc import AsyncIterator, Sequence
from contextlib import asynccontextmanager
from http import HTTPStatus

from starlette.applications import Starlette
from starlette.exceptions import HTTPException
from starlette.middleware import Middleware
from starlette.middleware.gzip import GZipMiddleware
from starlette.middleware.trustedhost import TrustedHostMiddleware
from starlette.requests import ClientDisconnect, Request
from starlette.responses import JSONResponse, Response
from starlette.types import ASGIApp, Receive, Scope, Send

from ...notation.errors import KingpostError
from . import assets, browsing, practising, previewing
from .clerk import Clerk
from .context import LOG, Site, page, site_of, wants_json
from .coursework import answering
from .guards import Headers
from .lti import launching
from .teaching import (
    access,
    connecting,
    overseeing,
    passback_status,
    private_links,
    record,
    regrading,
    report_download,
    setting,
    staff,
    tutoring,
)

_MARKED = (answering, launching, access, setting, overseeing, tutoring, regrading, connecting, passback_status)
_MARKED += (private_links, record, report_download, staff)
_OUR_FAULT = "Something went wrong on the site, through no fault of yours. No try was used."


def _trouble(request: Request, status: int, message: str) -> Response:
    if wants_json(request):
        return JSONResponse({"error": message}, status)
    title = HTTPStatus(status).phrase
    message = "There is nothing at this address." if message == title else message
    return page(request, "trouble.html", status, title=title.capitalize(), message=message, another="")


def _refused(request: Request, error: Exception) -> Response:
    assert isinstance(error, HTTPException)
    response = _trouble(request, error.status_code, error.detail)
    response.headers.update(error.headers or {})
    return response


def _undrawable(request: Request, error: Exception) -> Response:
    """The cause may quote a template's answer, so it goes to the instructor's terminal only."""
    LOG.error("%s", error)
    return _trouble(request, 500, "This problem cannot be set up. The cause is in the site's log. Try another.")


class _Counting:
    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "http":
            request = Request(scope)
            try:
                site_of(request).requests.spend(request)
            except HTTPException as error:
                return await _refused(request, error)(scope, receive, send)
        return await self.app(scope, receive, send)


def make_application(site: Site, hosts: Sequence[str] = ("*",)) -> Starlette:
    """The database must be up to date. `hosts` are the names by which the site may be asked for."""

    @asynccontextmanager
    async def lifespan(_: Starlette) -> AsyncIterator[None]:
        with Clerk(site).running():
            yield
        site.problems.close()
        site.database.close()

    routes = [*browsing.ROUTES, *practising.ROUTES, *(previewing.ROUTES if site.has_preview else ())]
    application = Starlette(
        routes=[*routes, *(route for module in _MARKED for route in module.ROUTES), *assets.ROUTES],
        middleware=[
            Middleware(Headers),
            Middleware(TrustedHostMiddleware, allowed_hosts=hosts),
            Middleware(_Counting),
            Middleware(GZipMiddleware, minimum_size=4000, compresslevel=3),
        ],
        exception_handlers={
            HTTPException: _refused,
            KingpostError: _undrawable,
            ClientDisconnect: lambda request, _: Response(status_code=400),
            Exception: lambda request, _: _trouble(request, 500, _OUR_FAULT),
        },
        lifespan=lifespan,
    )
    application.state.site = site
    return application
