"""Opening a database, on SQLite or PostgreSQL, and bringing its tables up to date."""

import sqlite3
import threading
from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import Future
from contextlib import AbstractContextManager, contextmanager, nullcontext
from pathlib import Path
from typing import Any, TypeVar

from sqlalchemy import URL, Connection, Table, create_engine, event, make_url, text
from sqlalchemy.exc import ArgumentError, DBAPIError

from ...notation.errors import KingpostError
from .drives import is_on_network_drive

_MIGRATIONS = Path(__file__).parent / "migrations"
# Any number will do, so long as every server uses the same.
_MIGRATION_LOCK = 0x4B696E67
# How long a request waits for a database that another process is writing to, and for a free connection.
BUSY_SECONDS = 90
# The first with NULLS LAST. RETURNING and DROP COLUMN came in 3.35, so no statement may use them.
_OLDEST_SQLITE = (3, 30)
_ON_NETWORK_DRIVE = (
    "The database {name} is on a network drive, where SQLite cannot use its write-ahead log (WAL) and its locks may "
    "fail. The site will be slower, and the file can be damaged if two machines open it. "
    "Give --database a file on a local disk, or use PostgreSQL."
)
_NO_WAL = (
    "SQLite cannot use its write-ahead log (WAL) for {name}, as happens on a network drive, so the site will be "
    "slower. Give --database a file on a local disk, or use PostgreSQL."
)

T = TypeVar("T")
_Write = tuple[Callable[[Connection], Any], Future[Any]]


def _url(given: str) -> URL:
    return make_url(given) if "://" in given else URL.create("sqlite", database=given)


def _refuse_old_sqlite() -> None:
    if sqlite3.sqlite_version_info < _OLDEST_SQLITE:
        raise KingpostError(
            f"This Python has SQLite {sqlite3.sqlite_version}, and the site needs 3.30 or later.",
            "Use a Python with a later SQLite, or give --database a PostgreSQL URL.",
        )


class Database:
    """`given` is a SQLAlchemy URL, or the path of a SQLite file.

    `warnings` are sentences for whoever runs the site. They are complete once `upgrade` has run.
    """

    def __init__(self, given: str) -> None:
        try:
            url = _url(given)
            self.is_sqlite = url.get_backend_name() == "sqlite"
            if url.get_backend_name() not in ("sqlite", "postgresql") or (
                self.is_sqlite and url.database in (None, "", ":memory:")
            ):
                raise ArgumentError
            self.engine = create_engine(
                url, pool_size=10, max_overflow=30, pool_timeout=BUSY_SECONDS, pool_pre_ping=not self.is_sqlite
            )
        except (ArgumentError, ValueError):
            raise KingpostError(
                "The database is not a SQLite file or a PostgreSQL URL.",
                "Give a path, or postgresql+psycopg://USER@HOST/NAME.",
            ) from None
        except ImportError as error:
            raise KingpostError(f"The database needs the driver {error.name}.", "Install it with pip.") from None
        self.name = url.database if self.is_sqlite else url.render_as_string(hide_password=True)
        # SQLite makes a second writer sleep and try again. A queue is fairer, and much quicker.
        self._turn: AbstractContextManager[object] = threading.Lock() if self.is_sqlite else nullcontext()
        self._waiting = deque[_Write]()
        self.warnings: list[str] = []
        self._journal_mode = "wal"
        if self.is_sqlite:
            _refuse_old_sqlite()
            if is_on_network_drive(Path(url.database or "")):
                # WAL shares memory between processes, which a network drive cannot do, though it may seem to.
                self._journal_mode = "delete"
                self.warnings.append(_ON_NETWORK_DRIVE.format(name=self.name))
            event.listen(self.engine, "connect", self._set_up_sqlite)

    def _set_up_sqlite(self, connection: Any, _record: object) -> None:
        for pragma in (f"busy_timeout = {1000 * BUSY_SECONDS}", "synchronous = FULL", "foreign_keys = ON"):
            connection.execute(f"PRAGMA {pragma}")
        (mode,) = connection.execute(f"PRAGMA journal_mode = {self._journal_mode}").fetchone()
        if mode != self._journal_mode and not self.warnings:
            self.warnings.append(_NO_WAL.format(name=self.name))

    def reading(self) -> Connection:
        return self.engine.connect()

    @contextmanager
    def writing(self) -> Iterator[Connection]:
        """One transaction, which is on disk when the block ends."""
        with self._turn, self.engine.begin() as connection:
            yield connection

    def write_together(self, write: Callable[[Connection], T]) -> T:
        """A small write. On SQLite, all that are waiting share one transaction and one wait for the disk."""
        if not self.is_sqlite:
            with self.writing() as connection:
                return write(connection)
        own = Future[T]()
        self._waiting.append((write, own))
        with self._turn:
            batch = [] if own.done() else [self._waiting.popleft() for _ in range(len(self._waiting))]
            if batch:
                self._commit(batch)
        return own.result()

    def _commit(self, batch: list[_Write]) -> None:
        try:
            with self.engine.begin() as connection:
                results = [write(connection) for write, _ in batch]
        except Exception as error:  # Nothing was written, and each of the writers must hear why.
            for _, future in batch:
                future.set_exception(error)
        else:
            for (_, future), result in zip(batch, results, strict=True):
                future.set_result(result)

    def insert(self, table: Table) -> Any:
        """An insert that has `on_conflict_do_nothing` and `on_conflict_do_update`."""
        from sqlalchemy.dialects import postgresql, sqlite

        return (sqlite if self.is_sqlite else postgresql).insert(table)

    def upgrade(self) -> None:
        """All or nothing, and safe when several servers start at once."""
        from alembic import command
        from alembic.config import Config
        from alembic.util import CommandError

        config = Config()
        config.set_main_option("script_location", str(_MIGRATIONS).replace("%", "%%"))
        try:
            with self.writing() as connection:
                connection.execute(
                    text("BEGIN IMMEDIATE" if self.is_sqlite else f"SELECT pg_advisory_xact_lock({_MIGRATION_LOCK})")
                )
                config.attributes["connection"] = connection
                command.upgrade(config, "head")
        except CommandError:
            raise KingpostError("A later Kingpost wrote this database.", "Upgrade Kingpost.", self.name) from None
        except DBAPIError as error:
            cause = f"The database cannot be used: {str(error.orig).splitlines()[0]}."
            raise KingpostError(
                cause, "Check its name and your right to write to it, or give another --database.", self.name
            ) from None

    def close(self) -> None:
        self.engine.dispose()
