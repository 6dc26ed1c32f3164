"""One file that holds the site's database, whichever kind it is, and the releases that are set on it."""

import os
import shutil
import zipfile
import zlib
from pathlib import Path
from tempfile import TemporaryDirectory

from sqlalchemy import Connection, func, select, text, update
from sqlalchemy.exc import DBAPIError

from ...generator.release import open_release
from ...grader.history import site_path
from ...notation.errors import KingpostError
from ..places import is_filled, writing
from .context import Site
from .coursework import tables
from .coursework.filing import catch_up, release_of
from .coursework.store import Coursework
from .database import Database
from .lti.passback import Queue

_DATABASE, _RELEASES = "site.db", "releases"
_ROWS = 500
_TABLES = [table for table in tables.metadata.sorted_tables if table is not tables.leases]


def _copy(source: Database, target: Connection) -> None:
    """All the tables as they stood at one moment, though the site may be running."""
    with source.reading() as connection:
        connection.execute(text("BEGIN" if source.is_sqlite else "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ"))
        for table in _TABLES:
            for rows in connection.execute(select(table).execution_options(yield_per=_ROWS)).mappings().partitions():
                target.execute(table.insert(), [dict(row) for row in rows])


def back_up(database: Database, course: Path, file: Path) -> int:
    """Returns how many releases it holds. They are copied second, so each has every paper that the database names."""
    if file.exists():
        raise KingpostError("It is in the way.", "Give a new name.", str(file))
    with writing(file), TemporaryDirectory(prefix=".partial-", dir=file.parent) as name:
        copy, draft = Database(str(Path(name, _DATABASE))), Path(name, "backup.zip")
        try:
            copy.upgrade()
            with copy.writing() as connection:
                _copy(database, connection)
            folders = [own.folder for own in Coursework(copy).assignments().values()]
        finally:
            copy.close()
        with zipfile.ZipFile(draft, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
            archive.write(Path(name, _DATABASE), _DATABASE)
            for folder in folders:
                # The site's answers are filed again from the database, so that the two agree.
                filed = site_path(open_release(course / folder))
                for path in sorted((course / folder).rglob("*")):
                    if path.is_file() and path.parent != filed and ".partial-" not in str(path.relative_to(course)):
                        archive.write(path, Path(_RELEASES, path.relative_to(course)))
        draft.chmod(0o600)
        with draft.open("rb+") as written:
            os.fsync(written.fileno())
        draft.replace(file)
    return len(folders)


def _unpack(file: Path, stage: Path) -> Database:
    try:
        with zipfile.ZipFile(file) as archive:
            archive.getinfo(_DATABASE)
            archive.extractall(stage)
    except (zipfile.BadZipFile, zlib.error, KeyError, EOFError, FileNotFoundError):
        raise KingpostError("It is not a backup, or is damaged.", "Give a file that backup wrote.", str(file)) from None
    copy = Database(str(stage / _DATABASE))
    copy.upgrade()
    return copy


def _load(copy: Database, database: Database, connection: Connection) -> None:
    if any(connection.scalar(select(func.count()).select_from(table)) for table in _TABLES):
        raise KingpostError("The database is in use.", "Restore into a new one, given by --database.", database.name)
    _copy(copy, connection)
    connection.execute(update(tables.sittings).values(is_filed=False))
    Queue(database).rewind(connection)
    if not database.is_sqlite:
        connection.execute(text("SELECT setval(pg_get_serial_sequence('checks', 'id'), max(id)) FROM checks"))


def restore(site: Site, file: Path) -> int:
    """Into an empty database, and never over a release. Returns how many releases it held."""
    with writing(site.folder), TemporaryDirectory(prefix=".partial-", dir=site.folder) as name:
        copy = _unpack(file, Path(name))
        try:
            folders = [own.folder for own in Coursework(copy).assignments().values()]
            for folder in folders:
                if is_filled(site.folder / folder) or Path(folder).is_absolute() or ".." in Path(folder).parts:
                    raise KingpostError("It is in the way.", "Move it aside, or restore elsewhere.", folder)
            with site.database.writing() as connection:
                _load(copy, site.database, connection)
                for folder in folders:
                    shutil.copytree(Path(name, _RELEASES, folder), site.folder / folder, dirs_exist_ok=True)
        except DBAPIError as error:
            cause = f"It cannot be restored: {str(error.orig).splitlines()[0]}."
            raise KingpostError(cause, "Check the database, or try an earlier backup.", str(file)) from None
        finally:
            copy.close()
    for assignment in Coursework(site.database).assignments().values():
        catch_up(site, assignment, release_of(site, assignment))
    return len(folders)
