"""A request from a member of staff, and the ways to answer it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from typing import Any
from zoneinfo import ZoneInfo

from starlette.datastructures import URL
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import RedirectResponse, Response

from ....generator.papers import Paper
from ....notation.errors import KingpostError
from ....notation.tables import csv_text
from ..context import Site, address, root_of, site_of
from ..coursework.actions import Action, Actions
from ..coursework.filing import release_of
from ..coursework.framing import framed, whole_address
from ..coursework.passes import Pass, Role, hashed, new_token
from ..coursework.shelf import Shelved
from ..coursework.store import Assignment, Coursework
from ..coursework.terms import time_in_box, time_in_words
from .addresses import address_warning

_RANKS: list[Role] = ["student", "assistant", "instructor", "owner"]


class Done(Response):
    """What a form's handler returns when it has acted. The route records the action and redirects to its result."""

    def __init__(self, action: Action) -> None:
        super().__init__()
        self.action = action


@dataclass(frozen=True)
class Visit:
    """A request from someone who may make it. `fields` are its form's, or else its query's.

    `seen` is the number of the last action before the request arrived. `action` is what a form's handler will record.
    """

    request: Request
    own: Pass
    token: str
    fields: Mapping[str, str]
    seen: int = 0
    action: Action = field(default_factory=Action)

    @property
    def site(self) -> Site:
        return site_of(self.request)

    @property
    def store(self) -> Coursework:
        return Coursework(self.site.database)

    @property
    def actions(self) -> Actions:
        return Actions(self.site.database)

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

    @property
    def by(self) -> str:
        """Their name, for the record."""
        return self.own.person

    @property
    def link_warning(self) -> str:
        """A warning if students could not open a private link that is made at this address."""
        return address_warning(self.request.url.hostname or "", whole_address(self.request, ""))

    def new_form_id(self) -> str:
        return new_token()[:20]

    @cached_property
    def result(self) -> Action | None:
        """The action whose result page this is."""
        action_id = self.request.query_params.get("result", "")
        return self.actions.find(action_id) if action_id.isalnum() else None

    def result_link(self, action: Action, is_download: bool = False) -> str:
        url = URL(action.download if is_download else action.path)
        query = URL(self.link(result=action.id)).query
        return f"{root_of(self.request)}/instructor{url.path}?{'&'.join(filter(None, (url.query, query)))}"

    def _from_instructor(self, link: str) -> str:
        """The link as it is stored, without the site's root or anyone's session."""
        url = URL(link).remove_query_params("session")
        return url.path.removeprefix(f"{root_of(self.request)}/instructor") + (f"?{url.query}" if url.query else "")

    def done(
        self,
        summary: str,
        link: str,
        *,
        assignment: str | None = None,
        warnings: Sequence[str] = (),
        details: Mapping[str, Any] | None = None,
        download: str = "",
    ) -> Done:
        """End a form's handler. The `summary` is kept in the record, and shown at the top of the page at `link`."""
        action = replace(
            self.action,
            author=self.by,
            assignment=self.request.path_params.get("assignment", "") if assignment is None else assignment,
            summary=summary,
            path=self._from_instructor(link),
            download=download and self._from_instructor(download),
            warnings=list(warnings),
            details=details or {},
        )
        return Done(action)

    def page(self, name: str, error: KingpostError | None = None, **values: Any) -> Response:
        result = self.result
        later = self.actions.changing(result.subjects, result.number) if result else None
        values |= {"visit": self, "error": error, "result": result, "later_result": later}
        values |= {"when": partial(time_in_words, zone=self.zone), "boxed": partial(time_in_box, zone=self.zone)}
        return framed(self.request, self.own, f"teaching/{name}", 400 if error else 200, **values)


def go(link: str) -> Response:
    return RedirectResponse(link, 303)


def download(name: str, rows: list[Any]) -> Response:
    text = csv_text(rows)
    data = text.encode("utf-8" if text.isascii() else "utf-8-sig", errors="replace")
    return Response(data, headers={"content-disposition": f'attachment; filename="{name}"'}, media_type="text/csv")
