"""What marked work keeps: assignments and their terms, and each student's answers and tries."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, astuple, dataclass, field, replace
from itertools import groupby
from typing import Any
from zoneinfo import ZoneInfo

from sqlalchemy import ColumnElement, Connection, Row, Table, and_, bindparam, delete, select, update

from ..database import Database
from ..lti.tables import passbacks
from .draft_tables import drafts
from .tables import assignments, extensions, facts, sheets, sittings, tries
from .terms import Extension, Terms


@dataclass(frozen=True)
class Assignment:
    """A release that is, or was, set for marks. It is known by its `identity`.

    `folder` is where it was last found, and `home` where the instructor said that it was, from the course's folder.
    """

    id: str
    folder: str
    terms: Terms
    identity: str = ""
    home: str = ""
    record: str = ""
    is_set: bool = True


@dataclass(frozen=True)
class Seat:
    """One student in one assignment."""

    assignment: str
    student: str

    def of(self, table: Table) -> ColumnElement[bool]:
        return and_(table.c.assignment == self.assignment, table.c.student == self.student)


@dataclass(frozen=True)
class Sheet:
    """A student's checked answers to the variant `code`."""

    code: str
    answers: Mapping[str, str] = field(default_factory=dict)
    tries: Mapping[str, int] = field(default_factory=dict)
    times: Mapping[str, float] = field(default_factory=dict)
    hints: int = 0
    saw_solution: bool = False
    version: int = 0


@dataclass(frozen=True)
class Try:
    """As it was marked at the time."""

    code: str
    part: str
    number: int
    typed: str
    status: str
    credit: float
    at: float
    days_late: int = 0


def _of_seat(table: Table) -> ColumnElement[bool]:
    return and_(table.c.assignment == bindparam("assignment"), table.c.student == bindparam("student"))


# Every check makes these queries several times, and building one costs more than running it.
_SHEETS = select(sheets).where(_of_seat(sheets)).order_by(sheets.c.code)
_TRIES = select(tries).where(_of_seat(tries)).order_by(tries.c.number, tries.c.at)
_ZONE = select(facts.c.value).where(facts.c.name == "zone")
_ASSIGNMENTS = select(assignments).order_by(assignments.c.due.nulls_last(), assignments.c.id)
_ASSIGNMENT = select(assignments).where(assignments.c.id == bindparam("assignment"))
_TERMS = _ASSIGNMENT.add_columns(extensions.c.due, extensions.c.tries).outerjoin(extensions, _of_seat(extensions))


def sheets_of(connection: Connection, seat: Seat) -> dict[str, Sheet]:
    return {row.code: Sheet(*row[2:]) for row in connection.execute(_SHEETS, vars(seat))}


def tries_of(connection: Connection, seat: Seat) -> list[Try]:
    return [Try(*row[2:]) for row in connection.execute(_TRIES, vars(seat))]


def _assignment(row: Row[Any]) -> Assignment:
    return Assignment(row.id, row.folder, Terms(*row[2:8]), *row[8:])


def zone_of(connection: Connection) -> ZoneInfo:
    return ZoneInfo(connection.scalar(_ZONE) or "UTC")


def terms_of(connection: Connection, seat: Seat) -> Terms:
    """With the student's extension."""
    row = connection.execute(_TERMS, vars(seat)).one()
    terms, (due, extra_tries) = Terms(*row[2:8]), row[-2:]
    return terms if extra_tries is None else terms.extended(Extension(due, extra_tries), zone_of(connection))


def _whose(table: Table, assignment: str, student: str | None) -> ColumnElement[bool]:
    return table.c.assignment == assignment if student is None else Seat(assignment, student).of(table)


def _owe_marks(connection: Connection, assignment: str, student: str | None = None) -> None:
    """The marks may have moved, so they must be sent again."""
    whose = _whose(passbacks, assignment, student)
    connection.execute(update(passbacks).where(whose).values(wanted=passbacks.c.wanted + 1))


def _outdate(connection: Connection, assignment: str, student: str | None = None) -> None:
    """The answers or their lateness may have changed, so they must be copied and sent again."""
    connection.execute(update(sittings).where(_whose(sittings, assignment, student)).values(is_filed=False))
    _owe_marks(connection, assignment, student)


class Coursework:
    def __init__(self, database: Database) -> None:
        self.database = database

    def fact(self, name: str) -> str:
        with self.database.reading() as connection:
            return connection.scalar(select(facts.c.value).where(facts.c.name == name)) or ""

    def settle(self, name: str, value: str) -> str:
        """The fact's value, which is this one only if it had none."""
        with self.database.writing() as connection:
            connection.execute(self.database.insert(facts).on_conflict_do_nothing(), {"name": name, "value": value})
        return self.fact(name)

    def forget(self, name: str) -> None:
        with self.database.writing() as connection:
            connection.execute(delete(facts).where(facts.c.name == name))

    def zone(self) -> ZoneInfo:
        with self.database.reading() as connection:
            return zone_of(connection)

    def move_to(self, zone: ZoneInfo) -> None:
        statement = self.database.insert(facts).values(name="zone", value=zone.key)
        with self.database.writing() as connection:
            connection.execute(statement.on_conflict_do_update(index_elements=["name"], set_={"value": zone.key}))
            for assignment in connection.scalars(select(assignments.c.id).order_by(assignments.c.id)).all():
                _outdate(connection, assignment)

    def all_assignments(self) -> dict[str, Assignment]:
        """By id, from the first to be due, with those that have been unset."""
        with self.database.reading() as connection:
            return {row.id: _assignment(row) for row in connection.execute(_ASSIGNMENTS)}

    def assignments(self) -> dict[str, Assignment]:
        """Those that are set."""
        return {name: assignment for name, assignment in self.all_assignments().items() if assignment.is_set}

    def assignment(self, name: str) -> Assignment:
        with self.database.reading() as connection:
            return _assignment(connection.execute(_ASSIGNMENT, {"assignment": name}).one())

    def assign(self, assignment: Assignment) -> None:
        """Add it, or set it again on these terms."""
        terms = asdict(assignment.terms) | {"is_set": True}
        place = {"folder": assignment.folder, "home": assignment.folder, "identity": assignment.identity}
        statement = self.database.insert(assignments).values(id=assignment.id, **place, **terms)
        with self.database.writing() as connection:
            connection.execute(statement.on_conflict_do_update(index_elements=["id"], set_=terms))
            _outdate(connection, assignment.id)

    def unset(self, assignment: str) -> None:
        """Its work is kept, and counts again if its release is set again."""
        with self.database.writing() as connection:
            connection.execute(update(assignments).where(assignments.c.id == assignment).values(is_set=False))

    def point(self, connection: Connection, assignment: str, folder: str, identity: str) -> None:
        place = {"folder": folder, "home": folder, "identity": identity, "record": ""}
        connection.execute(update(assignments).where(assignments.c.id == assignment).values(place))

    def follow(self, assignment: Assignment, students: Sequence[str] | None) -> None:
        """Note where the release is and how it stands. It has changed for these students, or else for all."""
        is_same = assignments.c.id == assignment.id, assignments.c.identity.in_(("", assignment.identity))
        values = {"folder": assignment.folder, "identity": assignment.identity, "record": assignment.record}
        with self.database.writing() as connection:
            connection.execute(update(assignments).where(*is_same).values(values))
            for student in [None] if students is None else students:
                _owe_marks(connection, assignment.id, student)

    def terms(self, seat: Seat) -> Terms:
        with self.database.reading() as connection:
            return terms_of(connection, seat)

    def extensions(self, assignment: str) -> dict[str, Extension]:
        with self.database.reading() as connection:
            rows = connection.execute(select(extensions).where(extensions.c.assignment == assignment))
            return {row.student: Extension(row.due, row.tries) for row in rows}

    def extend(self, seat: Seat, extension: Extension) -> None:
        with self.database.writing() as connection:
            _outdate(connection, *astuple(seat))
            connection.execute(delete(extensions).where(seat.of(extensions)))
            if extension != Extension():
                connection.execute(extensions.insert(), asdict(seat) | asdict(extension))

    def touch(self, connection: Connection, seat: Seat, now: float) -> None:
        """This locks the sitting's row, which every change to a student's work does first."""
        statement = self.database.insert(sittings).values(**asdict(seat), active=now, is_filed=True)
        connection.execute(statement.on_conflict_do_update(index_elements=list(asdict(seat)), set_={"active": now}))

    def visit(self, seat: Seat, now: float) -> None:
        with self.database.writing() as connection:
            self.touch(connection, seat, now)

    def activity(self, assignment: str) -> dict[str, float]:
        """When each student was last there."""
        with self.database.reading() as connection:
            rows = connection.execute(select(sittings).where(sittings.c.assignment == assignment))
            return {row.student: row.active for row in rows}

    def worked_on(self, assignment: str) -> set[tuple[str, str]]:
        """Each student and variant for which there is a try or a draft."""
        tried = select(tries.c.student, tries.c.code).where(tries.c.assignment == assignment)
        typed = select(drafts.c.student, drafts.c.code).where(drafts.c.assignment == assignment, drafts.c.typed != "")
        with self.database.reading() as connection:
            return {(student, code) for student, code in connection.execute(tried.union(typed))}

    def sheets(self, seat: Seat) -> dict[str, Sheet]:
        with self.database.reading() as connection:
            return sheets_of(connection, seat)

    def save(self, seat: Seat, sheet: Sheet, made: Sequence[Try] = (), now: float | None = None) -> bool:
        """False, with nothing saved, if the sheet has changed since it was read. `now` is when the student did it."""
        changed = asdict(sheet) | {"version": sheet.version + 1}
        own = update(sheets).where(seat.of(sheets), sheets.c.code == sheet.code, sheets.c.version == sheet.version)
        with self.database.writing() as connection:
            if now:
                self.touch(connection, seat, now)
            else:
                connection.execute(update(sittings).where(seat.of(sittings)).values(active=sittings.c.active))
            blank = asdict(seat) | asdict(Sheet(sheet.code))
            connection.execute(self.database.insert(sheets).on_conflict_do_nothing(), blank)
            if not connection.execute(own.values(changed)).rowcount:
                return False
            if made:
                terms, zone = terms_of(connection, seat), zone_of(connection)
                dated = (replace(one, days_late=terms.days_late(one.at, zone)) for one in made)
                connection.execute(tries.insert(), [asdict(seat) | asdict(one) for one in dated])
                _outdate(connection, *astuple(seat))
        return True

    def tries(self, seat: Seat) -> list[Try]:
        with self.database.reading() as connection:
            return tries_of(connection, seat)

    def class_tries(self, assignment: str) -> Iterator[tuple[str, list[Try]]]:
        """The tries of each student who has made any."""
        query = select(tries).where(tries.c.assignment == assignment).order_by(tries.c.student)
        with self.database.reading() as connection:
            for student, rows in groupby(connection.execute(query), lambda row: row.student):
                yield student, [Try(*row[2:]) for row in rows]
