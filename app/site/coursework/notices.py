"""What the site has done or found by itself, kept until an instructor has read it."""

import time
from dataclasses import dataclass

from sqlalchemy import delete, select

from ..context import LOG
from ..database import Database
from .passes import hashed
from .tables import notices


@dataclass(frozen=True)
class Notice:
    assignment: str
    id: str
    at: float
    text: str


class Notices:
    def __init__(self, database: Database) -> None:
        self.database = database

    def add(self, assignment: str, text: str) -> None:
        """It goes to the site's log too. One that is still waiting to be read is not repeated."""
        row = {"assignment": assignment, "id": hashed(text)[:16], "at": time.time(), "text": text}
        if not any(notice.id == row["id"] for notice in self.of(assignment)):
            LOG.warning("%s: %s", assignment, text)
            with self.database.writing() as connection:
                connection.execute(self.database.insert(notices).on_conflict_do_nothing(), row)

    def of(self, assignment: str) -> list[Notice]:
        query = select(notices).where(notices.c.assignment == assignment).order_by(notices.c.at)
        with self.database.reading() as connection:
            return [Notice(*row) for row in connection.execute(query)]

    def dismiss(self, assignment: str, notice: str) -> None:
        with self.database.writing() as connection:
            connection.execute(delete(notices).where(notices.c.assignment == assignment, notices.c.id == notice))
