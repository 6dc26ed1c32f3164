"""Carrying out a form once, however often it is sent and to whichever server.

A page gives each of its forms an id, and the number of the last action that it had seen. A repeat of a form is sent to
the first one's result. A form is refused if what it changes has been changed since its page was loaded.
"""

from collections.abc import Callable, Collection
from dataclasses import dataclass, replace

from starlette.exceptions import HTTPException
from starlette.responses import Response

from ....notation.errors import KingpostError
from ..coursework.actions import Action
from ..coursework.passes import hashed
from ..coursework.terms import TIMES
from .visit import Done, Visit, go

Handler = Callable[[Visit], Response]
Subjects = Callable[[Visit], Collection[str]]

# The fields that say which thing a form is about.
_NAMING = ("student", "folder", "id", "platform", "context")


def subject_of_path(visit: Visit) -> list[str]:
    return [repr((visit.request.url.path, *map(visit.get, _NAMING)))]


def _result(visit: Visit, action: Action) -> Response:
    """A form that asks for a file gets the file. With the page's script it gets the result page, which fetches it."""
    if action.download and not visit.get("has_script"):
        return go(visit.result_link(action, is_download=True))
    return go(visit.result_link(action) + ("#download" if action.download else ""))


def _stale(visit: Visit, newer: Action) -> Response:
    response = visit.page("stale.html", newer=newer)
    response.status_code = 409
    return response


def _refuse_if_zone_changed(visit: Visit) -> None:
    """Times that were typed for one zone would be other moments in another."""
    if visit.get("seen_zone") and any(map(visit.get, TIMES)):
        zone = visit.store.fact("zone")
        if zone not in ("", visit.get("zone") or visit.get("seen_zone")):
            raise KingpostError(
                f"The course's time zone was changed to {zone} after this page was loaded, so nothing was saved.",
                "Load the page again, and check its times.",
            )


@dataclass(frozen=True)
class FormHandler:
    """One that `is_slow` guards its own changes, and so does not keep other actions waiting."""

    handler: Handler
    subjects: Subjects
    is_slow: bool = False

    def __call__(self, visit: Visit, check_rights: Callable[[], object]) -> Response:
        fields = sorted((name, text) for name, text in visit.fields.items() if name != "has_script")
        form = hashed(repr((visit.token, visit.request.url.path, fields)))
        with visit.actions.locked(form if self.is_slow else "site"):
            earlier = visit.actions.of_form(form)
            # A form with no id may be meant a second time, unless the two were in progress together.
            if earlier and (visit.get("form_id") or earlier.number > visit.seen):
                return _result(visit, earlier)
            check_rights()
            if earlier is None or earlier.number < visit.seen:
                return self._carry_out(visit, form)
            try:
                response = self._carry_out(visit, form)
            except (HTTPException, KingpostError):
                return _result(visit, earlier)
            # It is refused because it has just been done.
            return _result(visit, earlier) if response.status_code >= 400 else response

    def _carry_out(self, visit: Visit, form: str) -> Response:
        subjects = list(self.subjects(visit))
        if visit.get("seen") and (newer := visit.actions.changing(subjects, visit.whole("seen", "seen", 0, 10**8))):
            return _stale(visit, newer)
        _refuse_if_zone_changed(visit)
        response = self.handler(visit)
        if not isinstance(response, Done):
            return response
        return _result(visit, visit.actions.add(replace(response.action, form=form, subjects=subjects)))
