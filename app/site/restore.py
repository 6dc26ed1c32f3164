"""Restoring a backup into an empty database. No file is ever written over."""

import filecmp
import json
import os
import time
import zipfile
import zlib
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from sqlalchemy import Connection, func, select, text, update
from sqlalchemy.exc import DBAPIError

from ...generator.course import SECRET_FILE
from ...notation.errors import KingpostError
from ...notation.file_operations import delete_file, rename_path
from ..places import free_name, is_filled, writing
from .backup import FORMAT, TABLES, Summary, copy_tables, database_files
from .course_files import CONTENTS, COURSE, DATABASE, RELEASES
from .coursework import tables
from .coursework.filing import catch_up, release_of
from .coursework.store import Coursework
from .database import Database
from .existing import site_in
from .lti.passback import Queue

_FIRST_FORMAT = (
    "This backup was written by an earlier Kingpost, and has only the database and the releases that were set. It "
    f"lacks the course's settings (kingpost.yaml), its secret ({SECRET_FILE}), templates, assignments, class lists and "
    "unset releases. Copy those from the original folder."
)


def _extract(archive: zipfile.ZipFile, stage: Path) -> None:
    """With each file's time and permissions. Only its owner may read the secret."""
    for entry in archive.infolist():
        path = Path(archive.extract(entry, stage))
        if not entry.is_dir():
            with suppress(OSError, OverflowError):
                path.chmod(0o600 if path.name == SECRET_FILE else (entry.external_attr >> 16) & 0o777 | 0o600)
                modified = time.mktime((*entry.date_time, 0, 0, -1))
                os.utime(path, (modified, modified))


def _unpack(file: Path, stage: Path) -> Summary:
    try:
        with zipfile.ZipFile(file) as archive:
            archive.getinfo(DATABASE)
            _extract(archive, stage)
        if not (stage / CONTENTS).exists():
            return Summary(warnings=[_FIRST_FORMAT], is_whole_course=False)
        contents = json.loads((stage / CONTENTS).read_bytes())
        if contents["format"] > FORMAT:
            raise KingpostError("A later Kingpost wrote this backup.", "Upgrade Kingpost.", str(file))
        return Summary(list(contents["releases"]), dict(contents["left_out"]))
    except FileNotFoundError:
        raise KingpostError("There is no such file.", "Give a file that backup wrote.", str(file)) from None
    except (zipfile.BadZipFile, zlib.error, KeyError, EOFError, ValueError, TypeError, IsADirectoryError):
        raise KingpostError("It is not a backup, or is damaged.", "Give a file that backup wrote.", str(file)) from None


def _is_same(saved: Path, present: Path) -> bool:
    """Whether everything that was saved is there already."""
    if saved.is_dir():
        return present.is_dir() and all(_is_same(path, present / path.name) for path in saved.iterdir())
    return present.is_file() and filecmp.cmp(saved, present, shallow=False)


def _missing(source: Path, folder: Path, releases: Sequence[str], name: Path = Path()) -> Iterator[tuple[Path, bool]]:
    """Each path that the folder lacks, and whether something else is in its place. Releases are never merged."""
    for path in (name / saved.name for saved in sorted((source / name).iterdir())):
        saved, present = source / path, folder / path
        is_whole = path.as_posix() in releases and is_filled(present)
        if not os.path.lexists(present):
            yield path, False
        elif saved.is_dir() and present.is_dir() and not is_whole:
            yield from _missing(source, folder, releases, path)
        elif not _is_same(saved, present):
            yield path, True


@contextmanager
def _moving(moves: Sequence[tuple[Path, Path]]) -> Iterator[None]:
    """The moves are undone if one of them fails, or the block does."""
    made: list[tuple[Path, Path]] = []
    try:
        for source, target in moves:
            target.parent.mkdir(parents=True, exist_ok=True)
            rename_path(source, target)
            made.append((source, target))
        yield
    except BaseException:
        for source, target in reversed(made):
            rename_path(target, source)
        raise


def _refuse_if_used(database: Database) -> None:
    with database.reading() as connection:
        if any(connection.scalar(select(func.count()).select_from(table)) for table in TABLES):
            raise KingpostError(
                "The database is in use.", "Restore into a new one, given by --database.", database.name
            )


def _load(copy: Database, database: Database, connection: Connection) -> None:
    copy_tables(copy, connection)
    connection.execute(update(tables.sittings).values(is_filed=False))
    Queue(database).rewind(connection)
    for table in () if database.is_sqlite else TABLES:
        if (column := table.autoincrement_column) is not None:
            sequence = f"pg_get_serial_sequence('{table.name}', '{column.name}')"
            connection.execute(text(f"SELECT setval({sequence}, max({column.name})) FROM {table.name}"))


def _put_back(source: Path, folder: Path, copy: Database, database: Database, summary: Summary) -> None:
    """The files and the tables, or else neither."""
    database.upgrade()
    _refuse_if_used(database)
    aside = free_name(folder / ".from", "backup")
    paths = list(_missing(source, folder, summary.releases))
    moves = [(source / path, (aside if is_taken else folder) / path) for path, is_taken in paths]
    with _moving(moves), database.writing() as connection:
        _load(copy, database, connection)
    for name in (path.as_posix() for path, is_taken in paths if is_taken):
        summary.warnings.append(f"{name} differs from the backup's, and was kept. The backup's is {aside.name}/{name}.")
        if name == SECRET_FILE:
            summary.warnings.append("Until you put the backup's secret in its place, a build draws other variants.")


def _file_answers(folder: Path, database: Database) -> Iterator[str]:
    """Make each release's copy of the site's answers agree with the database. Yields warnings."""
    site = site_in(folder, database)
    for assignment in Coursework(database).assignments().values():
        try:
            catch_up(site, assignment, release_of(site, assignment))
        except KingpostError as error:
            yield (
                f"The release {assignment.folder} is set on the site, but was missing or damaged when the backup was "
                f"made. Its students' answers are in the database. {error.cause}"
            )


def restore(folder: Path, database: Database, file: Path) -> Summary:
    """Into the course's folder, which may be empty. A SQLite file is made only if the backup is restored."""
    new_files = [path for path in database_files(database) if not path.exists()]
    with writing(folder), TemporaryDirectory(prefix=".partial-", dir=folder, ignore_cleanup_errors=True) as stage:
        summary = _unpack(file, Path(stage))
        source = Path(stage, COURSE if summary.is_whole_course else RELEASES)
        source.mkdir(exist_ok=True)
        try:
            with closing(Database(str(Path(stage, DATABASE)))) as copy:
                copy.upgrade()
                folders = [assignment.folder for assignment in Coursework(copy).assignments().values()]
                for name in folders:
                    if Path(name).is_absolute() or ".." in Path(name).parts or is_filled(folder / name):
                        raise KingpostError("It is in the way.", "Move it aside, or restore elsewhere.", name)
                summary.releases = summary.releases if summary.is_whole_course else folders
                _put_back(source, folder, copy, database, summary)
        except BaseException as error:
            database.close()
            for path in new_files if len(new_files) == len(database_files(database)) else ():
                delete_file(path)
            if not isinstance(error, DBAPIError):
                raise
            cause = f"It cannot be restored: {str(error.orig).splitlines()[0]}."
            raise KingpostError(cause, "Check the database, or try an earlier backup.", str(file)) from None
    summary.warnings += _file_answers(folder, database)
    return summary
