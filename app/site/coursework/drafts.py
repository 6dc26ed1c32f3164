"""Drafts: what a student has typed in each box, whether or not it has been checked."""

import time
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, fields, replace

from sqlalchemy import Connection, select, update

from ..database import Database
from .draft_tables import drafts, earlier_drafts
from .store import Coursework, Seat
from .tables import sittings


@dataclass(frozen=True)
class Edit:
    """A text for one box, as a request gives it.

    `version` is that of the draft which the page had seen, if the request says. `page` is a random name for the page,
    and `number` counts that page's edits.
    """

    typed: str
    version: int | None = None
    page: str = ""
    number: int = 0


@dataclass(frozen=True)
class Draft:
    """What stands in a box. `at` is when it arrived, and `page` and `number` are those of its `Edit`.

    `handed_in_at` is when the closing hand-in spent the part's last try, having read the draft `handed_in_version`.
    """

    typed: str = ""
    at: float = 0.0
    version: int = 0
    page: str = ""
    number: int = 0
    handed_in_at: float = 0.0
    handed_in_version: int = 0

    @property
    def missed_hand_in(self) -> bool:
        """Whether it arrived before the hand-in, but was stored too late for the hand-in to see."""
        return self.at < self.handed_in_at and self.version > self.handed_in_version


@dataclass(frozen=True, order=True)
class Typed:
    """A text, and when it was typed."""

    at: float
    text: str


def _is_overtaken(edit: Edit, draft: Draft, arrived: float) -> bool:
    """Whether a later request from the same sender has been stored first."""
    if edit.version is None:
        # A draft that is dated in the future shows only that the clock has been put back.
        return arrived < draft.at <= time.time()
    return bool(edit.page) and edit.page == draft.page and edit.number <= draft.number


def _is_stale(edit: Edit, draft: Draft) -> bool:
    """Whether another page has changed the draft since this one saw it. A page may have missed its own last reply."""
    return edit.version is not None and edit.version < draft.version and not (edit.page and edit.page == draft.page)


def _lock(connection: Connection, seat: Seat) -> None:
    """Lock the sitting's row, as a save does, without counting that as a visit."""
    connection.execute(update(sittings).where(seat.of(sittings)).values(active=sittings.c.active))


def _current(connection: Connection, seat: Seat, code: str) -> dict[str, Draft]:
    columns = (drafts.c[field.name] for field in fields(Draft))
    rows = connection.execute(select(drafts.c.part, *columns).where(seat.of(drafts), drafts.c.code == code))
    return {row.part: Draft(*row[1:]) for row in rows}


def _history(connection: Connection, seat: Seat, code: str) -> dict[str, list[Typed]]:
    found = {part: [Typed(draft.at, draft.typed)] for part, draft in _current(connection, seat, code).items()}
    for row in connection.execute(select(earlier_drafts).where(seat.of(earlier_drafts), earlier_drafts.c.code == code)):
        found.setdefault(row.part, []).append(Typed(row.at, row.typed))
    return {part: [*sorted(texts[1:]), texts[0]] for part, texts in found.items()}


class Drafts:
    def __init__(self, database: Database) -> None:
        self.database = database

    def save(self, seat: Seat, code: str, edits: Mapping[str, Edit], arrived: float) -> dict[str, int]:
        """The version of each part whose text now stands. An edit that would overwrite newer work is left out."""
        with self.database.writing() as connection:
            Coursework(self.database).touch(connection, seat, arrived)
            current = _current(connection, seat, code)
            saved = {}
            for part, edit in edits.items():
                box = asdict(seat) | {"code": code, "part": part}
                if (version := self._apply(connection, box, current.get(part, Draft()), edit, arrived)) is not None:
                    saved[part] = version
        return saved

    def _apply(
        self, connection: Connection, box: Mapping[str, str], draft: Draft, edit: Edit, arrived: float
    ) -> int | None:
        is_overtaken = _is_overtaken(edit, draft, arrived)
        # A page is ahead of the database only when that has been restored from a backup.
        version = max(draft.version, edit.version or 0)
        if edit.typed == draft.typed:
            # The text keeps its time. The edit's number is noted, so that an older one cannot follow it.
            if not edit.page or is_overtaken or _is_stale(edit, draft):
                return draft.version
            self._store(connection, box, replace(draft, version=version, page=edit.page, number=edit.number))
            return version
        if is_overtaken:
            if self._keep(connection, box, Typed(arrived, edit.typed), draft.at):
                self._store(connection, box, draft)
            return None
        if _is_stale(edit, draft):
            return None
        if draft.version:
            self._keep(connection, box, Typed(draft.at, draft.typed), arrived)
        newer = replace(draft, typed=edit.typed, at=arrived, version=version + 1, page=edit.page, number=edit.number)
        self._store(connection, box, newer)
        return newer.version

    def _store(self, connection: Connection, box: Mapping[str, str], draft: Draft) -> None:
        values = asdict(draft) | {"is_waiting": True}
        statement = self.database.insert(drafts).values(**box, **values)
        connection.execute(statement.on_conflict_do_update(index_elements=list(box), set_=values))

    def _keep(self, connection: Connection, box: Mapping[str, str], typed: Typed, replaced_at: float) -> bool:
        """Add a text to the box's history, if it stood there at the end of a minute."""
        if typed.at // 60 >= replaced_at // 60:
            return False
        row = {**box, "at": typed.at, "typed": typed.text}
        connection.execute(self.database.insert(earlier_drafts).on_conflict_do_nothing(), row)
        return True

    def current(self, seat: Seat, code: str) -> dict[str, Draft]:
        """What stands in each box of a question, by part."""
        with self.database.reading() as connection:
            return _current(connection, seat, code)

    def history(self, seat: Seat, code: str) -> dict[str, list[Typed]]:
        """What has stood in each box of a question, from the earliest text to the current one."""
        with self.database.reading() as connection:
            return _history(connection, seat, code)

    def waiting(self, assignment: str) -> Sequence[str]:
        """The students who have drafts that the hand-in has not looked at."""
        query = select(drafts.c.student).where(drafts.c.assignment == assignment, drafts.c.is_waiting).distinct()
        with self.database.reading() as connection:
            return connection.scalars(query).all()

    def waiting_codes(self, seat: Seat) -> set[str]:
        """The variants to which a student has such drafts."""
        with self.database.reading() as connection:
            return set(connection.scalars(select(drafts.c.code).where(seat.of(drafts), drafts.c.is_waiting)))

    def note_last_tries(self, seat: Seat, code: str, read: Mapping[str, Draft], now: float) -> None:
        """Record that the hand-in is about to spend the last try at these parts, having read these drafts."""
        with self.database.writing() as connection:
            _lock(connection, seat)
            for part, draft in read.items():
                box = update(drafts).where(seat.of(drafts), drafts.c.code == code, drafts.c.part == part)
                connection.execute(box.values(handed_in_at=now, handed_in_version=draft.version))

    def stop_waiting(self, seat: Seat, code: str, read: Mapping[str, Sequence[Typed]]) -> None:
        """End the wait, unless a save has been stored since the hand-in `read` the history."""
        with self.database.writing() as connection:
            _lock(connection, seat)
            if _history(connection, seat, code) == read:
                boxes = update(drafts).where(seat.of(drafts), drafts.c.code == code)
                connection.execute(boxes.values(is_waiting=False))
