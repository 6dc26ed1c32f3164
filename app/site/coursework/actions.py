"""The record of what staff have done, and the locks that let one action run at a time."""

import threading
import time
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import asdict, dataclass, field, replace
from typing import Any

from sqlalchemy import ColumnElement, delete, func, select, update
from sqlalchemy.exc import DBAPIError

from ....notation.errors import KingpostError
from ..database import Database
from .passes import new_token
from .staff_tables import action_locks, actions

_WAIT_SECONDS = 50.0
_POLL_SECONDS = 0.05
_RENEW_SECONDS = 5.0
# How long the lock of a server that died keeps the others waiting.
_EXPIRY_SECONDS = 40.0


@dataclass(frozen=True)
class Action:
    """Something that a member of staff did.

    `form` is a hash of the request, by which a repeat is recognised. `path` is the result page and `download` the file
    that was asked for, if any, both from /instructor. `subjects` name what was changed.
    `details` are for the result page.
    """

    number: int = 0
    id: str = field(default_factory=lambda: new_token()[:20])
    form: str = ""
    at: float = 0.0
    author: str = ""
    assignment: str = ""
    summary: str = ""
    path: str = ""
    download: str = ""
    warnings: Sequence[str] = ()
    subjects: Sequence[str] = ()
    details: Mapping[str, Any] = field(default_factory=dict)


class Actions:
    def __init__(self, database: Database) -> None:
        self.database = database

    def last_number(self) -> int:
        with self.database.reading() as connection:
            return connection.scalar(select(func.max(actions.c.number))) or 0

    def add(self, action: Action) -> Action:
        """Record it, with the time and the next number."""
        statement = self.database.insert(actions).on_conflict_do_nothing(index_elements=["number"])
        while True:
            action = replace(action, number=self.last_number() + 1, at=time.time())
            with self.database.writing() as connection:
                connection.execute(statement, asdict(action))
                if connection.scalar(select(actions.c.id).where(actions.c.number == action.number)) == action.id:
                    return action

    def _newest(self, *conditions: ColumnElement[bool]) -> Action | None:
        query = select(actions).where(*conditions).order_by(actions.c.number.desc()).limit(1)
        with self.database.reading() as connection:
            row = connection.execute(query).first()
        return Action(*row) if row else None

    def find(self, action_id: str) -> Action | None:
        return self._newest(actions.c.id == action_id)

    def of_form(self, form: str) -> Action | None:
        return self._newest(actions.c.form == form)

    def at_path(self, assignment: str, path: str) -> Action | None:
        return self._newest(actions.c.assignment == assignment, actions.c.path == path)

    def changing(self, subjects: Collection[str], after: int) -> Action | None:
        """The newest action since number `after` that changed any of the subjects."""
        wanted = set(subjects)
        if not wanted:
            return None
        query = select(actions.c.id, actions.c.subjects).where(actions.c.number > after)
        with self.database.reading() as connection:
            rows = connection.execute(query.order_by(actions.c.number.desc())).all()
        return next((self.find(row.id) for row in rows if wanted.intersection(row.subjects)), None)

    def listed(self, assignment: str = "") -> list[Action]:
        """From the newest, without their subjects and details, which may be as long as the class."""
        columns = (column for column in actions.c if column.name not in ("subjects", "details"))
        query = select(*columns).order_by(actions.c.number.desc())
        with self.database.reading() as connection:
            rows = connection.execute(query.where(actions.c.assignment == assignment) if assignment else query)
            return [Action(*row) for row in rows]

    def _take(self, name: str, holder: str) -> bool:
        now = time.time()
        values = {"holder": holder, "until": now + _EXPIRY_SECONDS}
        statement = self.database.insert(action_locks).values(name=name, **values)
        has_expired = action_locks.c.until < now
        statement = statement.on_conflict_do_update(index_elements=["name"], set_=values, where=has_expired)
        with self.database.writing() as connection:
            connection.execute(statement)
            return connection.scalar(select(action_locks.c.holder).where(action_locks.c.name == name)) == holder

    def _renew(self, holder: str, released: threading.Event) -> None:
        held = update(action_locks).where(action_locks.c.holder == holder)
        while not released.wait(_RENEW_SECONDS):
            with suppress(DBAPIError), self.database.writing() as connection:
                connection.execute(held.values(until=time.time() + _EXPIRY_SECONDS))

    @contextmanager
    def locked(self, name: str) -> Iterator[None]:
        """Hold the named lock, which every server of this database shares."""
        holder = new_token()
        deadline = time.monotonic() + _WAIT_SECONDS
        while not self._take(name, holder):
            if time.monotonic() > deadline:
                raise KingpostError(
                    "An earlier request is still being carried out.",
                    "Load this page again in a minute. Nothing will be done twice.",
                )
            threading.Event().wait(_POLL_SECONDS)
        released = threading.Event()
        threading.Thread(target=self._renew, args=(holder, released), daemon=True).start()
        try:
            yield
        finally:
            released.set()
            with self.database.writing() as connection:
                connection.execute(delete(action_locks).where(action_locks.c.holder == holder))
