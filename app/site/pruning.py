"""Removing the practice that nobody will come back to. Marked work is never removed."""

from sqlalchemy import and_, delete, exists, or_, select

from .database import Database
from .tables import attempts, checks, problems

DAY = 86_400
# A browser keeps a cookie no longer, and progress is known only by one.
WORKED_SECONDS = 400 * DAY
_IDLE_SECONDS = 7 * DAY
# Answers wait while rows are removed.
_AT_A_TIME = 200


def prune(database: Database, now: float) -> bool:
    """One batch. True if there may be more."""
    is_idle = and_(attempts.c.score.is_(None), attempts.c.updated < now - _IDLE_SECONDS)
    is_stale = or_(is_idle, attempts.c.updated < now - WORKED_SECONDS)
    is_unused = and_(problems.c.opened < now - _IDLE_SECONDS, ~exists().where(attempts.c.problem == problems.c.id))
    with database.writing() as connection:
        stale = connection.scalars(select(attempts.c.id).where(is_stale).limit(_AT_A_TIME).with_for_update()).all()
        connection.execute(delete(checks).where(checks.c.attempt.in_(stale)))
        connection.execute(delete(attempts).where(attempts.c.id.in_(stale)))
        unused = connection.scalars(select(problems.c.id).where(is_unused).limit(_AT_A_TIME).with_for_update()).all()
        connection.execute(delete(problems).where(problems.c.id.in_(unused)))
    return _AT_A_TIME in (len(stale), len(unused))
