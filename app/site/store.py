"""What practice keeps: frozen problems, attempts and their checks, and each learner's choice of units and signs."""

import secrets
import time
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field, replace
from urllib.parse import parse_qsl

from sqlalchemy import Connection, bindparam, delete, or_, select, update

from .database import Database
from .pruning import DAY
from .tables import attempts, checks, learners, problems, withheld


@dataclass(frozen=True)
class Frozen:
    """A variant as it is stored."""

    fingerprint: str
    format: int
    variant: bytes


@dataclass(frozen=True)
class Record:
    """A stored attempt. Its `id` is a secret: whoever has it may answer. It has no `score` until something is done."""

    id: str
    learner: str
    problem: str
    template: str
    address: str
    answers: Mapping[str, str] = field(default_factory=dict)
    tries: Mapping[str, int] = field(default_factory=dict)
    hints: int = 0
    shown: int = 0
    score: float | None = None
    is_solved: bool = False
    version: int = 0
    updated: float = 0.0
    digest: str = ""
    si_fingerprint: str = ""

    @property
    def query(self) -> dict[str, str]:
        """The seed, units and signs that it was opened with."""
        return dict(parse_qsl(self.address.partition("?")[2]))

    @property
    def seed(self) -> int:
        return int(self.query["seed"])


@dataclass(frozen=True)
class Check:
    part: str
    typed: str
    status: str
    credit: float
    mistake: str | None = None
    advice: str | None = None


@dataclass(frozen=True)
class Slip:
    """A check that named a mistake."""

    attempt: str
    template: str
    mistake: str
    advice: str


_ATTEMPT = select(attempts).where(attempts.c.id == bindparam("own"))
_SAVE = update(attempts).where(attempts.c.id == bindparam("own"), attempts.c.version == bindparam("read"))
_CHECK = checks.insert()
_FINGERPRINT = select(problems.c.fingerprint).where(problems.c.id == bindparam("problem")).correlate(None)
_WITHHELD = select(withheld).where(withheld.c.fingerprint.in_([_FINGERPRINT.scalar_subquery(), bindparam("si")]))
_RELATED = (
    select(attempts)
    .join(problems)
    .where(
        attempts.c.learner == bindparam("learner"),
        or_(
            (attempts.c.address + "&").like(bindparam("seed")),
            problems.c.fingerprint == _FINGERPRINT.scalar_subquery(),
            attempts.c.si_fingerprint == bindparam("si"),
        ),
    )
    .order_by(attempts.c.updated.desc())
)


def new_id() -> str:
    return secrets.token_hex(16)


class Store:
    def __init__(self, database: Database) -> None:
        self.database = database

    def frozen(self, problem: str) -> Frozen | None:
        query = select(problems.c.fingerprint, problems.c.format, problems.c.variant).where(problems.c.id == problem)
        with self.database.reading() as connection:
            row = connection.execute(query).first()
        return Frozen(*row) if row else None

    def reopen(self, problem: str) -> bool:
        """Whether it is stored. If so, it is safe from pruning for some days."""
        now, is_own = time.time(), problems.c.id == problem
        with self.database.reading() as connection:
            opened = connection.scalar(select(problems.c.opened).where(is_own))
        if opened is None or now - opened < DAY:
            return opened is not None
        with self.database.writing() as connection:
            return bool(connection.execute(update(problems).where(is_own).values(opened=now)).rowcount)

    def freeze(self, problem: str, frozen: Frozen) -> None:
        row = {"id": problem, "opened": time.time(), **asdict(frozen)}
        with self.database.writing() as connection:
            connection.execute(self.database.insert(problems).on_conflict_do_nothing(), row)

    def withhold(self, fingerprints: Sequence[str]) -> None:
        if fingerprints:
            with self.database.writing() as connection:
                rows = [{"fingerprint": own} for own in fingerprints]
                connection.execute(self.database.insert(withheld).on_conflict_do_nothing(), rows)

    def is_withheld(self, problem: str, si_fingerprint: str = "") -> bool:
        with self.database.reading() as connection:
            return connection.execute(_WITHHELD, {"problem": problem, "si": si_fingerprint}).first() is not None

    def related(self, record: Record) -> list[Record]:
        """The learner's attempts with the same seed or fingerprint as this one, the latest first."""
        values = {"learner": record.learner, "problem": record.problem, "si": record.si_fingerprint or None}
        with self.database.reading() as connection:
            return [Record(*row) for row in connection.execute(_RELATED, values | {"seed": f"%?seed={record.seed}&%"})]

    def find(self, learner: str, **columns: str) -> Record | None:
        """The learner's latest attempt with these values."""
        query = select(attempts).filter_by(learner=learner, **columns).order_by(attempts.c.updated.desc())
        with self.database.reading() as connection:
            row = connection.execute(query.limit(1)).first()
        return Record(*row) if row else None

    def begin(self, record: Record) -> Record:
        """The attempt that the learner left at this record's problem, or else this record, stored."""
        fresh, learner, problem = replace(record, updated=time.time()), record.learner, record.problem
        query = select(attempts).where(attempts.c.learner == learner, attempts.c.problem == problem)
        # One with no score would be pruned by its age, though its page is open again.
        statement = self.database.insert(attempts).on_conflict_do_update(
            index_elements=["learner", "problem"], set_={"updated": fresh.updated}, where=attempts.c.score.is_(None)
        )
        with self.database.writing() as connection:
            connection.execute(statement, asdict(fresh))
            return Record(*connection.execute(query).one())

    def attempt(self, attempt: str) -> Record | None:
        with self.database.reading() as connection:
            row = connection.execute(_ATTEMPT, {"own": attempt}).first()
        return Record(*row) if row else None

    def save(self, record: Record, made: Sequence[Check] = ()) -> bool:
        """False, with nothing saved, if the attempt has changed since this record of it was read."""
        now = time.time()
        values = {name: getattr(record, name) for name in ("answers", "tries", "hints", "shown", "score", "is_solved")}
        values |= {"own": record.id, "read": record.version, "version": record.version + 1, "updated": now}

        def write(connection: Connection) -> bool:
            if not connection.execute(_SAVE, values).rowcount:
                return False
            if made:
                connection.execute(_CHECK, [{"attempt": record.id, "at": now, **vars(own)} for own in made])
            return True

        return self.database.write_together(write)

    def history(self, learner: str) -> list[Record]:
        """The attempts that have a score, the latest first."""
        query = select(attempts).where(attempts.c.learner == learner, attempts.c.score.is_not(None))
        with self.database.reading() as connection:
            return [Record(*row) for row in connection.execute(query.order_by(attempts.c.updated.desc()))]

    def slips(self, learner: str) -> list[Slip]:
        """The latest first."""
        query = select(attempts.c.id, attempts.c.template, checks.c.mistake, checks.c.advice).join(checks)
        query = query.where(attempts.c.learner == learner, checks.c.advice.is_not(None)).order_by(checks.c.id.desc())
        with self.database.reading() as connection:
            return [Slip(*row) for row in connection.execute(query)]

    def choices(self, learner: str) -> str:
        with self.database.reading() as connection:
            return connection.scalar(select(learners.c.choices).where(learners.c.id == learner)) or ""

    def choose(self, learner: str, choices: str) -> None:
        statement = self.database.insert(learners).values(id=learner, choices=choices)
        with self.database.writing() as connection:
            connection.execute(statement.on_conflict_do_update(index_elements=["id"], set_={"choices": choices}))

    def forget(self, learner: str) -> None:
        own = select(attempts.c.id).where(attempts.c.learner == learner)
        with self.database.writing() as connection:
            connection.execute(delete(checks).where(checks.c.attempt.in_(own)))
            connection.execute(delete(attempts).where(attempts.c.learner == learner))
