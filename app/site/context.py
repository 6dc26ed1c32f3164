"""What every route works with: the site, the learner's cookie, and reading a request."""

import json
import logging
import re
import time
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any
from urllib.parse import parse_qsl, quote, urlencode

from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import HTMLResponse, RedirectResponse, Response

from ...generator.course import Course
from ...notation.errors import KingpostError
from ..catalogue import Catalogue, Listed, read_catalogue
from .choices import differences
from .database import Database
from .guards import Allowance, Limits, body_of
from .problems import Problems
from .progress import Progress
from .pruning import WORKED_SECONDS
from .store import Store, new_id
from .views import render

LOG = logging.getLogger("uvicorn.error")

_COOKIE = "kingpost"
_RESCAN_SECONDS = 2.0
# Neither PostgreSQL nor UTF-8 can hold some of these.
_UNPRINTABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff]")


@dataclass
class Site:
    """`folder` holds the course's own templates. `jobs` is the number of processes that draw problems."""

    course: Course
    folder: Path
    database: Database
    jobs: int = 0
    has_preview: bool = False
    limits: Limits = field(default_factory=Limits)

    def __post_init__(self) -> None:
        self.store = Store(self.database)
        self.problems = Problems(self.store, self.jobs)
        self.requests, self.draws = Allowance(self.limits.requests), Allowance(self.limits.problems)
        self.rescan()

    def rescan(self) -> Catalogue:
        self._catalogue, self._scanned = read_catalogue(self.folder, self.course.folder is not None), time.monotonic()
        return self._catalogue

    @property
    def catalogue(self) -> Catalogue:
        return self.rescan() if time.monotonic() - self._scanned > _RESCAN_SECONDS else self._catalogue

    def template(self, name: str) -> Listed:
        listed = self.catalogue.templates.get(name)
        if listed is None or listed.error:
            raise HTTPException(404, "There is no such problem here. It may have been renamed or taken down.")
        return listed

    def progress(self, learner: str) -> Progress:
        return Progress(self.catalogue.topics, self.store.history(learner), self.store.slips(learner))

    def chosen(self, given: Mapping[str, str]) -> dict[str, str]:
        try:
            return differences(given, self.course.settings)
        except KingpostError as error:
            raise HTTPException(400, str(error)) from None

    def preferred(self, learner: str) -> dict[str, str]:
        return self.chosen(dict(parse_qsl(self.store.choices(learner))))


def site_of(request: Request) -> Site:
    return request.app.state.site


def learner_of(request: Request) -> str:
    """A random name that only this browser knows."""
    if "learner" not in request.scope:
        given = request.cookies.get(_COOKIE, "")
        request.scope["learner"] = given if re.fullmatch("[0-9a-f]{32}", given) else new_id()
    return request.scope["learner"]


def root_of(request: Request) -> str:
    return request.scope.get("root_path", "")


def address(path: str, **query: object) -> str:
    return quote(path) + (f"?{urlencode(query)}" if query else "")


def _with_cookie(request: Request, response: Response) -> Response:
    if "learner" in request.scope:
        is_secure = request.url.scheme == "https"
        response.set_cookie(
            _COOKIE, learner_of(request), WORKED_SECONDS, httponly=True, secure=is_secure, samesite="lax"
        )
    return response


def page(request: Request, name: str, status: int = 200, **values: Any) -> Response:
    shared = {"root": root_of(request), "here": request.url.path, "has_preview": site_of(request).has_preview}
    return _with_cookie(request, HTMLResponse(render(name, **shared, **values), status))


def redirect(request: Request, to: str) -> Response:
    return _with_cookie(request, RedirectResponse(root_of(request) + to, 303))


def seed_in(given: Mapping[str, str], default: int | None = None) -> int:
    text = given.get("seed", str(default))
    if not re.fullmatch("[0-9]{1,9}", text):
        raise HTTPException(400, "The seed in this address is not a whole number of up to nine digits.")
    return int(text)


def refuse_other_sites(request: Request) -> None:
    """Only the site's own pages may post a form."""
    if request.headers.get("sec-fetch-site", "same-origin") not in ("same-origin", "none"):
        raise HTTPException(403, "This form was sent from another site.")


async def fields_of(request: Request) -> dict[str, str]:
    """A form's fields, or a query's."""
    sent = await body_of(request, site_of(request).limits.body_bytes) if request.method == "POST" else b""
    pairs = parse_qsl(sent.decode(errors="replace")) if sent else request.query_params.items()
    return {name: _UNPRINTABLE.sub("", text) for name, text in pairs}


async def form_of(request: Request) -> dict[str, str]:
    refuse_other_sites(request)
    return await fields_of(request)


def wants_json(request: Request) -> bool:
    """A page's script does."""
    return "application/json" in request.headers.get("accept", "")


async def json_of(request: Request) -> dict[str, Any]:
    try:
        data = json.loads(await body_of(request, site_of(request).limits.body_bytes) or b"{}")
    except (ValueError, RecursionError):
        data = None
    if not isinstance(data, dict):
        raise HTTPException(400, "The request is not a JSON object.")
    return data


def answers_in(data: Mapping[str, Any], limits: Limits) -> dict[str, str]:
    answers = data.get("answers")
    if not isinstance(answers, dict) or not all(isinstance(text, str) for text in answers.values()):
        raise HTTPException(400, "The request needs 'answers', with a text for each part.")
    if any(len(text) > limits.answer_characters for text in answers.values()):
        raise HTTPException(413, f"An answer may have up to {limits.answer_characters:,} characters.")
    return {part: _UNPRINTABLE.sub("\ufffd", text) for part, text in answers.items()}
