"""What every route works with: the site, the learner's cookie, and reading a request."""

import json
import logging
import re
import threading
import time
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any
from urllib.parse import parse_qsl, quote, urlencode

from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import HTMLResponse, RedirectResponse, Response

from ...generator.course import SETTINGS_FILE, Course, read_course, settings_path
from ...notation.errors import KingpostError
from ..catalogue import Catalogue, FileStamp, Listed, file_stamp, read_catalogue
from ..exposure import unmatched_warnings
from .choices import differences
from .database import Database
from .guards import Allowance, Limits, body_of
from .problems import Problems
from .progress import Progress
from .pruning import WORKED_SECONDS
from .store import Record, Store, new_id
from .views import render

LOG = logging.getLogger("uvicorn.error")

_COOKIE = "kingpost"
_RESCAN_SECONDS = 2.0
_CLOSED = "Your instructor has closed this kind of problem for practice. Your progress is kept."
_PAUSED = "Practice is paused while your instructor fixes the course's settings. Your work is kept; try again later."
# Neither PostgreSQL nor UTF-8 can hold some of these.
_UNPRINTABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff]")


class Unavailable(HTTPException):
    """A refusal to practise, with the title of its page."""

    def __init__(self, status: int, title: str, message: str) -> None:
        super().__init__(status, message)
        self.title = title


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
        self.settings_error: KingpostError | None = None
        self._settings_stamp = self._stamp_of_settings()
        self._scanning = threading.Lock()
        self.rescan()

    def _stamp_of_settings(self) -> FileStamp:
        return file_stamp(settings_path(self.folder) or self.folder / SETTINGS_FILE)

    def _reload_settings(self) -> None:
        """Read the course's settings again if they were saved. While the file is missing, the last ones hold."""
        stamp, path = self._stamp_of_settings(), settings_path(self.folder)
        if stamp != self._settings_stamp and path:
            try:
                self.course, self.settings_error = read_course(path), None
            except KingpostError as error:
                LOG.error("Practice is paused: %s", error)
                self.settings_error = error
        self._settings_stamp = stamp

    def rescan(self) -> Catalogue:
        """Read the course's settings and templates as they now stand."""
        with self._scanning:
            earlier = self.course
            self._reload_settings()
            self._catalogue = read_catalogue(self.folder, self.course.folder is not None, self.course.closed)
            self._scanned = time.monotonic()
            for warning in unmatched_warnings(self.course, self._catalogue) if self.course != earlier else ():
                LOG.warning("%s", warning)
            return self._catalogue

    @property
    def catalogue(self) -> Catalogue:
        is_old = time.monotonic() - self._scanned > _RESCAN_SECONDS
        return self.rescan() if is_old or self._stamp_of_settings() != self._settings_stamp else self._catalogue

    def current(self, name: str) -> Listed | None:
        """The template of this id, with no wait for the next scan if its file has changed."""
        listed = self.catalogue.templates.get(name)
        if listed and file_stamp(listed.path) != listed.stamp:
            return self.rescan().templates.get(name)
        return listed

    def refuse_if_closed(self, listed: Listed | None) -> None:
        # Settings that cannot be read may be meant to close this very template.
        if self.settings_error:
            raise Unavailable(503, "Practice is paused", _PAUSED)
        if listed and listed.is_closed:
            raise Unavailable(403, "Closed for practice", _CLOSED)

    def template(self, name: str) -> Listed:
        """The template of this id, if it can be practised."""
        listed = self.current(name) or self.rescan().templates.get(name)
        self.refuse_if_closed(listed)
        if listed is None or listed.error:
            raise HTTPException(404, "There is no such problem here. It may have been renamed or taken down.")
        return listed

    def template_of(self, record: Record) -> Listed | None:
        """The template that an attempt was drawn from, under any name that it now has. None if it is gone."""
        if listed := self.current(record.template):
            return listed
        title = self.problems.variant(record.problem).question.title
        return self.catalogue.renamed(record.template, record.digest, title)

    def progress(self, learner: str) -> Progress:
        """The learner's progress, with the work on a renamed template counted under its new name."""
        history, slips = self.store.history(learner), self.store.slips(learner)
        latest = {record.template: record for record in reversed(history)}
        ids = {name: listed.id for name, record in latest.items() if (listed := self.template_of(record))}
        return Progress(
            self.catalogue.topics,
            [replace(record, template=ids.get(record.template, record.template)) for record in history],
            [replace(slip, template=ids.get(slip.template, slip.template)) for slip in slips],
        )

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
