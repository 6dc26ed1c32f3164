"""Pages that may stand in a learning system's frame, where there may be no cookies."""

import asyncio
import time
from collections.abc import Awaitable, Callable, Mapping, Sequence
from concurrent.futures import Executor
from typing import Any

from starlette.concurrency import run_in_threadpool
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import JSONResponse, Response

from ....notation.errors import KingpostError
from ..context import LOG, fields_of, page, root_of, site_of, wants_json
from ..guards import POLICY
from ..lti.platforms import Platforms
from .passes import Pass, Passes, hashed, is_same

BROWSER_COOKIE = "kingpost-browser"
_TITLES = {401: "Your session has ended", 403: "Not allowed", 404: "Not found", 500: "This cannot be shown"}
_DAMAGED = "The assignment's files cannot be read. Your earlier answers are safe. Please tell your instructor."
_PREVIEW = "Marked work is not served along with the authors' preview, which shows keys. Start the site without it."


def policy(ancestors: Sequence[str] = (), targets: Sequence[str] = ()) -> str:
    """`ancestors` may frame the page, and its forms may go to `targets`."""
    forms, framers = " ".join(["'self'", *targets]), " ".join(ancestors) or "'none'"
    return f"{POLICY}; form-action {forms}; frame-ancestors {framers}"


def whole_address(request: Request, path: str) -> str:
    """Behind a proxy, this rests on its Host and X-Forwarded-Proto headers."""
    return f"{request.url.scheme}://{request.url.netloc}{root_of(request)}{path}"


def arrival_of(request: Request) -> float:
    """When the whole of a request to an `endpoint` had arrived, before any wait for a thread or the database."""
    return request.state.arrived


def pass_of(request: Request, token: str) -> Pass | None:
    own = Passes(site_of(request).database).find(token)
    is_elsewhere = own and own.browser and not is_same(hashed(request.cookies.get(BROWSER_COOKIE, "")), own.browser)
    return None if is_elsewhere else own


def origins_of(request: Request, own: Pass) -> Sequence[str]:
    """Those of the learning system that the pass came from."""
    platform = Platforms(site_of(request).database).all().get(own.platform) if own.platform else None
    return platform.origins if platform else ()


def framed(request: Request, own: Pass, name: str, status: int = 200, **values: Any) -> Response:
    response, origins = page(request, name, status, **values), origins_of(request, own)
    response.headers["content-security-policy"] = policy(origins, origins if own.choosing else ())
    return response


def endpoint(
    handler: Callable[[Request, Mapping[str, Any]], Response],
    read: Callable[[Request], Awaitable[Mapping[str, Any]]] = fields_of,
    threads: Executor | None = None,
) -> Callable[[Request], Awaitable[Response]]:
    """The handler runs in a thread. A refusal holds nothing private, so it may be read in any frame."""

    async def respond(request: Request) -> Response:
        try:
            if site_of(request).has_preview:
                raise HTTPException(404, _PREVIEW)
            sent = await read(request)
            request.state.arrived = time.time()
            if threads:
                return await asyncio.wrap_future(threads.submit(handler, request, sent))
            return await run_in_threadpool(handler, request, sent)
        except HTTPException as error:
            status, message = error.status_code, error.detail
        except KingpostError as error:
            LOG.error("%s", error)
            status, message = 500, _DAMAGED
        if wants_json(request):
            return JSONResponse({"error": message}, status)
        title = _TITLES.get(status, "That did not work")
        response = page(request, "coursework/refused.html", status, title=title, message=message)
        response.headers["content-security-policy"] = policy(["*"])
        return response

    return respond
