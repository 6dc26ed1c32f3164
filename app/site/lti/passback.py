"""Marks on their way to a learning system. A row says only that one is owed: it is worked out when it is sent."""

import time
from collections.abc import Callable, Sequence
from dataclasses import asdict, dataclass

from sqlalchemy import Connection, delete, select, update

from ....notation.errors import KingpostError
from ..context import LOG, Site
from ..coursework.filing import marked_paper, release_of
from ..coursework.store import Coursework, Seat
from ..coursework.tables import assignments, facts
from ..database import Database
from .platforms import Platforms
from .protocol import Gradebook, RefusalError
from .tables import passbacks

# Moodle refuses a mark that bears the same second as the last.
_PAUSE_SECONDS = 2
_FIRST_WAIT, _LONGEST_WAIT = 5, 900
_UNKNOWN = "?"
_NO_COLUMN = "The link has no gradebook column. Give it a grade, and have the student open it again."


@dataclass(frozen=True)
class Passback:
    """`sent` is the mark that the platform has, as text. `error` is why the last try failed."""

    assignment: str
    student: str
    line_item: str
    platform: str
    subject: str
    wanted: int = 1
    done: int = 0
    sent: str = ""
    failures: int = 0
    error: str = ""
    next_at: float = 0.0

    @property
    def is_owed(self) -> bool:
        return self.wanted > self.done


def _restored(assignment: str) -> str:
    """The name of the fact that says so."""
    return f"restored {assignment}"


class Queue:
    def __init__(self, database: Database) -> None:
        self.database = database

    def join(self, seat: Seat, line_item: str, platform: str, subject: str) -> None:
        """A link with no column is kept only until one with a column is launched, so that the instructor is told."""
        is_unknown = line_item and Coursework(self.database).fact(_restored(seat.assignment))
        sent = _UNKNOWN if is_unknown else ""
        row = asdict(Passback(seat.assignment, seat.student, line_item, platform, subject, sent=sent))
        with self.database.writing() as connection:
            if line_item:
                connection.execute(delete(passbacks).where(seat.of(passbacks), passbacks.c.line_item == ""))
            if line_item or not connection.execute(select(passbacks).where(seat.of(passbacks))).first():
                connection.execute(self.database.insert(passbacks).on_conflict_do_nothing(), row)

    def of(self, assignment: str) -> list[Passback]:
        with self.database.reading() as connection:
            rows = connection.execute(select(passbacks).where(passbacks.c.assignment == assignment))
            return [Passback(*row) for row in rows]

    def ready(self, now: float) -> list[Passback]:
        query = select(passbacks).where(passbacks.c.wanted > passbacks.c.done, passbacks.c.next_at <= now)
        with self.database.reading() as connection:
            return [Passback(*row) for row in connection.execute(query.order_by(passbacks.c.next_at))]

    def _set(self, own: Passback, **values: object) -> None:
        whose = Seat(own.assignment, own.student).of(passbacks), passbacks.c.line_item == own.line_item
        with self.database.writing() as connection:
            connection.execute(update(passbacks).where(*whose).values(values))

    def succeed(self, own: Passback, sent: str) -> None:
        """If the mark moved again meanwhile, it is still owed."""
        pause = time.time() + _PAUSE_SECONDS if sent != own.sent else 0.0
        self._set(own, done=own.wanted, sent=sent, failures=0, error="", next_at=pause)

    def begin(self, own: Passback) -> None:
        """From now on it is not known what the platform has, since a reply may be lost."""
        self._set(own, sent=_UNKNOWN)

    def fail(self, own: Passback, error: str) -> None:
        wait = min(_LONGEST_WAIT, _FIRST_WAIT * 2 ** min(own.failures, 20))
        self._set(own, failures=own.failures + 1, error=error, next_at=time.time() + wait)

    def send_again(self, assignment: str) -> None:
        """Even those that the platform has had."""
        own = update(passbacks).where(passbacks.c.assignment == assignment)
        with self.database.writing() as connection:
            connection.execute(own.where(passbacks.c.sent != "").values(sent=_UNKNOWN))
            connection.execute(own.values(wanted=passbacks.c.wanted + 1, next_at=0))

    def rewind(self, connection: Connection) -> None:
        """After a restore. A platform may hold a later mark for anyone, even one who had none or had not launched."""
        connection.execute(update(passbacks).where(passbacks.c.line_item != "").values(sent=_UNKNOWN))
        connection.execute(update(passbacks).values(wanted=passbacks.c.wanted + 1, next_at=0))
        for name in connection.scalars(select(assignments.c.id)).all():
            fact = {"name": _restored(name), "value": "yes"}
            connection.execute(self.database.insert(facts).on_conflict_do_nothing(), fact)


def _mark(site: Site, own: Passback) -> tuple[float | None, float]:
    release = release_of(site, Coursework(site.database).assignments()[own.assignment])
    if (paper := release.paper(own.student)) is None:
        raise RefusalError("The release no longer has this student's paper.")
    marked, most = marked_paper(site, release, own.assignment, paper), release.manifest.points
    return round(marked.score, 4) if marked.submitted and most else None, most


def send(site: Site, owed: Sequence[Passback], may_go_on: Callable[[], bool]) -> None:
    """Once a platform proves to be down, its other marks wait without being tried."""
    queue, platforms = Queue(site.database), Platforms(site.database).all()
    gradebooks, down = dict[str, Gradebook](), dict[str, str]()
    for own in (own for own in owed if own.platform in platforms):
        if not may_go_on():
            break
        try:
            score, most = _mark(site, own)
            if (sent := "" if score is None else f"{score:g}/{most:g}") != own.sent:
                if own.platform in down or not own.line_item:
                    raise RefusalError(down.get(own.platform, _NO_COLUMN))
                if own.platform not in gradebooks:
                    gradebooks[own.platform] = Gradebook(site.database, platforms[own.platform])
                queue.begin(own)
                gradebooks[own.platform].send(own.line_item, own.subject, score, most)
            queue.succeed(own, sent)
        except (RefusalError, KingpostError) as error:
            if isinstance(error, RefusalError) and error.is_general:
                down[own.platform] = str(error)
            queue.fail(own, str(error))
        except Exception:
            LOG.exception("The mark of %s could not be sent.", own.student)
            queue.fail(own, "A fault in Kingpost kept this mark from being sent. The cause is in the site's log.")
    for gradebook in gradebooks.values():
        gradebook.close()
