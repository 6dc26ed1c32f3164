"""Drafts: what a student has typed in each box, whether or not it has been checked."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass

from sqlalchemy import func, select, update

from ..database import Database
from .draft_tables import drafts
from .store import Coursework, Seat


@dataclass(frozen=True)
class Draft:
    typed: str
    at: float


class Drafts:
    def __init__(self, database: Database) -> None:
        self.database = database

    def save(self, seat: Seat, code: str, typed: Mapping[str, str], now: float) -> None:
        """A text that has not changed keeps its time."""
        with self.database.writing() as connection:
            Coursework(self.database).touch(connection, seat, now)
            for part, text in typed.items():
                values = {"typed": text, "at": now, "is_waiting": True}
                statement = self.database.insert(drafts).values(**asdict(seat), code=code, part=part, **values)
                key = [column.name for column in drafts.primary_key]
                is_new = drafts.c.typed != text
                connection.execute(statement.on_conflict_do_update(index_elements=key, set_=values, where=is_new))

    def current(self, seat: Seat, code: str) -> dict[str, Draft]:
        """What stands in each box of a question, by part."""
        with self.database.reading() as connection:
            rows = connection.execute(select(drafts).where(seat.of(drafts), drafts.c.code == code))
            return {row.part: Draft(row.typed, row.at) for row in rows}

    def waiting(self, assignment: str) -> Sequence[str]:
        """The students whose drafts have not been looked at."""
        query = select(drafts.c.student).where(drafts.c.assignment == assignment, drafts.c.is_waiting).distinct()
        with self.database.reading() as connection:
            return connection.scalars(query).all()

    def last_waiting(self, seat: Seat) -> float | None:
        """The time of their last draft that has not been looked at."""
        with self.database.reading() as connection:
            return connection.scalar(select(func.max(drafts.c.at)).where(seat.of(drafts), drafts.c.is_waiting))

    def stop_waiting(self, seat: Seat, until: float) -> None:
        with self.database.writing() as connection:
            connection.execute(update(drafts).where(seat.of(drafts), drafts.c.at <= until).values(is_waiting=False))
