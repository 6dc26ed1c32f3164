"""Marks on their way to a learning system. A row says only that one is owed: it is worked out when it is sent."""

import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import asdict, dataclass

from sqlalchemy import ColumnElement, Connection, and_, delete, select, update

from ....notation.errors import KingpostError
from ..context import LOG, Site
from ..coursework.filing import marked_paper, release_of
from ..coursework.shelf import Shelved
from ..coursework.store import Coursework, Seat
from ..coursework.tables import assignments, facts
from ..database import Database
from .grade_service import GradeService, GradeServiceError, Score
from .platforms import Context, Platforms
from .tables import passbacks, platforms

# Moodle refuses a mark that bears the same second as the last.
_PAUSE_SECONDS = 2
_FIRST_WAIT, _LONGEST_WAIT = 5, 900
# A platform that fails for a moment to fetch our key refuses a token in the same words as one that never will.
_TOKEN_TRIES = 4
_UNKNOWN = "?"
_NO_COLUMN = "The link has no gradebook column. Give it a grade, and have the student open it again."
_OUR_FAULT = "A fault in Kingpost kept this mark from being sent. The cause is in the site's log."
_OWED_AGAIN = {"wanted": passbacks.c.wanted + 1, "next_at": 0}
_IS_STOPPED = and_(passbacks.c.error != "", passbacks.c.wanted <= passbacks.c.done)


@dataclass(frozen=True)
class Passback:
    """One cell of a platform's gradebook. `tables.passbacks` explains the fields."""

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
    context: str = ""
    is_connected: bool = True
    is_submitted: bool = False
    token_refusals: int = 0

    @property
    def is_owed(self) -> bool:
        return self.wanted > self.done

    @property
    def is_stopped(self) -> bool:
        """Whether it was refused for good. It is not tried again until the mark moves or someone resumes it."""
        return bool(self.error) and not self.is_owed

    @property
    def key(self) -> ColumnElement[bool]:
        return and_(Seat(self.assignment, self.student).of(passbacks), passbacks.c.line_item == self.line_item)


def _restored(assignment: str) -> str:
    """The name of the fact that says that the assignment came from a backup."""
    return f"restored {assignment}"


class Queue:
    def __init__(self, database: Database) -> None:
        self.database = database

    def join(self, seat: Seat, line_item: str, course: Context, subject: str) -> None:
        """Note a student's launch, which also resumes their mark if it was stopped.

        A link with no column is kept only until one with a column is launched, so that the instructor is told.
        """
        is_unknown = line_item and Coursework(self.database).fact(_restored(seat.assignment))
        sent = _UNKNOWN if is_unknown else ""
        row = Passback(seat.assignment, seat.student, line_item, course.platform, subject, sent=sent, context=course.id)
        source = {"platform": course.platform, "context": course.id, "is_connected": True}
        with self.database.writing() as connection:
            if line_item:
                connection.execute(delete(passbacks).where(seat.of(passbacks), passbacks.c.line_item == ""))
            if line_item or not connection.execute(select(passbacks).where(seat.of(passbacks))).first():
                connection.execute(self.database.insert(passbacks).on_conflict_do_nothing(), asdict(row))
            connection.execute(update(passbacks).where(row.key).values(source))
            connection.execute(update(passbacks).where(row.key, _IS_STOPPED).values(_OWED_AGAIN))

    def of(self, assignment: str) -> list[Passback]:
        with self.database.reading() as connection:
            rows = connection.execute(select(passbacks).where(passbacks.c.assignment == assignment))
            return [Passback(*row) for row in rows]

    def ready(self, now: float) -> list[Passback]:
        """The marks that are owed, and may be sent now."""
        listening = select(platforms.c.id).where(platforms.c.paused_until <= now)
        query = select(passbacks).where(
            passbacks.c.wanted > passbacks.c.done,
            passbacks.c.next_at <= now,
            passbacks.c.is_connected,
            passbacks.c.platform.in_(listening),
        )
        with self.database.reading() as connection:
            rows = [Passback(*row) for row in connection.execute(query.order_by(passbacks.c.next_at))]
        assigned = Coursework(self.database).assignments() if rows else {}
        return [row for row in rows if row.assignment in assigned]

    def _set(self, passback: Passback, **values: object) -> None:
        with self.database.writing() as connection:
            connection.execute(update(passbacks).where(passback.key).values(values))

    def begin(self, passback: Passback) -> bool:
        """Note that the platform's mark is unknown, since a reply may be lost. False if it was just disconnected."""
        statement = update(passbacks).where(passback.key, passbacks.c.is_connected).values(sent=_UNKNOWN)
        with self.database.writing() as connection:
            return bool(connection.execute(statement).rowcount)

    def succeed(self, passback: Passback, score: Score) -> None:
        """If the mark moved again meanwhile, it is still owed."""
        was_sent = str(score) != passback.sent
        self._set(
            passback,
            done=passback.wanted,
            sent=str(score),
            is_submitted=passback.is_submitted or (was_sent and score.is_new_submission),
            failures=0,
            token_refusals=0,
            error="",
            next_at=time.time() + _PAUSE_SECONDS if was_sent else 0.0,
        )

    def fail(self, passback: Passback, error: GradeServiceError) -> None:
        """Try again later, or stop if that cannot help."""
        token_refusals = passback.token_refusals + 1 if error.is_permanent and error.is_general else 0
        is_stopped = error.is_permanent and (not error.is_general or token_refusals >= _TOKEN_TRIES)
        backoff = min(_LONGEST_WAIT, _FIRST_WAIT * 2 ** min(passback.failures, 20))
        self._set(
            passback,
            done=passback.wanted if is_stopped else passback.done,
            failures=passback.failures + 1,
            token_refusals=token_refusals,
            error=str(error),
            next_at=time.time() + (error.wait or backoff),
        )

    def resume_after_token(self, platform: str) -> None:
        """The platform gives tokens again, so the marks that stopped for want of one can go."""
        stopped = update(passbacks).where(passbacks.c.platform == platform, passbacks.c.token_refusals > 0, _IS_STOPPED)
        with self.database.writing() as connection:
            connection.execute(stopped.values(_OWED_AGAIN))

    def send_again(self, assignment: str, only_failed: bool = False) -> None:
        """Send the assignment's marks again, even those that the platform has had unless `only_failed`."""
        chosen = update(passbacks).where(passbacks.c.assignment == assignment)
        chosen = chosen.where(passbacks.c.error != "") if only_failed else chosen
        with self.database.writing() as connection:
            connection.execute(chosen.where(passbacks.c.sent != "").values(sent=_UNKNOWN))
            connection.execute(chosen.values(**_OWED_AGAIN, failures=0, token_refusals=0))

    def rewind(self, connection: Connection) -> None:
        """After a restore. A platform may hold a later mark for anyone, even one who had none or had not launched."""
        connection.execute(update(passbacks).where(passbacks.c.line_item != "").values(sent=_UNKNOWN))
        connection.execute(update(passbacks).values(_OWED_AGAIN))
        for name in connection.scalars(select(assignments.c.id)).all():
            fact = {"name": _restored(name), "value": "yes"}
            connection.execute(self.database.insert(facts).on_conflict_do_nothing(), fact)


def _worked_at(site: Site, seat: Seat, is_new_submission: bool) -> float | None:
    """When the student last answered.

    Canvas applies its late policy to the whole mark, by the time of the submission. So a submission dates from the
    last answer that was on time, if any was, and the last minute before the deadline counts as its start.
    """
    store = Coursework(site.database)
    times = [attempt.at for attempt in store.tries(seat)]
    terms = store.terms(seat)
    on_time = [min(at, terms.due or at) for at in times if terms.phase(at) in ("waiting", "open")]
    is_all_on_time = len(on_time) == len(times)
    return max(on_time if on_time and (is_new_submission or is_all_on_time) else times, default=None)


def _score(site: Site, release: Shelved, passback: Passback) -> Score:
    """Only the first mark for work done on the site is a submission. Any later one changes that submission's mark."""
    if (paper := release.paper(passback.student)) is None:
        raise GradeServiceError("The release no longer has this student's paper.")
    marked, maximum = marked_paper(site, release, passback.assignment, paper), release.manifest.points
    if not (marked.submitted and maximum):
        return Score(None, maximum)
    worked_at = _worked_at(site, Seat(passback.assignment, passback.student), not passback.is_submitted)
    return Score(round(marked.score, 4), maximum, worked_at, worked_at is not None and not passback.is_submitted)


class _Round:
    """One pass over the owed marks. Once a platform proves to be down, its other marks wait without being tried."""

    def __init__(self, site: Site) -> None:
        self.site = site
        self.queue = Queue(site.database)
        self.platforms = Platforms(site.database).all()
        self.services: dict[str, GradeService] = {}
        self.down: dict[str, GradeServiceError] = {}
        self.working: set[str] = set()

    def _deliver(self, passback: Passback, score: Score) -> bool:
        platform = passback.platform
        if not passback.line_item:
            raise GradeServiceError(_NO_COLUMN, is_permanent=True)
        if platform in self.down:
            raise self.down[platform].with_traceback(None)
        if platform not in self.services:
            self.services[platform] = GradeService(self.site.database, self.platforms[platform])
        if not self.queue.begin(passback):
            return False
        self.services[platform].send(passback.line_item, passback.subject, score)
        if platform not in self.working:
            self.working.add(platform)
            self.queue.resume_after_token(platform)
        return True

    def send(self, release: Shelved, passback: Passback) -> None:
        try:
            score = _score(self.site, release, passback)
            if str(score) == passback.sent or self._deliver(passback, score):
                self.queue.succeed(passback, score)
        except GradeServiceError as error:
            if error.is_general and passback.platform not in self.down:
                self.down[passback.platform] = error
                Platforms(self.site.database).pause(passback.platform, error.wait)
            self.queue.fail(passback, error)
        except KingpostError as error:
            self.queue.fail(passback, GradeServiceError(str(error)))
        except Exception:
            LOG.exception("The mark of %s could not be sent.", passback.student)
            self.queue.fail(passback, GradeServiceError(_OUR_FAULT))


def _release(site: Site, assignment: str) -> Shelved | None:
    """None while the assignment is not set or its release is missing. Its marks stay owed meanwhile."""
    found = Coursework(site.database).assignments().get(assignment)
    with suppress(KingpostError):
        return found and release_of(site, found)
    return None


def send(site: Site, owed: Sequence[Passback], may_go_on: Callable[[], bool]) -> None:
    current, missing = _Round(site), set[str]()
    for passback in owed:
        if passback.assignment in missing or passback.platform not in current.platforms:
            continue
        if (release := _release(site, passback.assignment)) is None:
            missing.add(passback.assignment)
        elif may_go_on():
            current.send(release, passback)
        else:
            break
    for service in current.services.values():
        service.close()
