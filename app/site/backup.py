"""Writing one file that holds a whole course: its folder, and the site's database of either kind."""

import json
import os
import shutil
import zipfile
from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryDirectory

from sqlalchemy import Connection, select, text

from ...generator.course import SECRET_FILE, SECRET_VARIABLE
from ...notation.errors import KingpostError
from ...notation.file_operations import replace_file
from ..places import writing
from .context import Site
from .course_files import CONTENTS, COURSE, DATABASE, SQLITE_ENDINGS, CourseFiles
from .coursework.filing import release_of
from .coursework.store import Coursework
from .coursework.tables import metadata
from .database import Database

FORMAT = 2

_ROWS = 500
# The locks of servers that were running mean nothing once they have stopped.
TABLES = [table for table in metadata.sorted_tables if table.name not in ("leases", "action_locks")]
_HAS_SECRET = (
    "The backup holds the course's secret, every key and the students' work. Keep it where no student can read it."
)
_NO_SECRET = (
    f"The course has no secret in {SECRET_FILE} or {SECRET_VARIABLE}, so the backup has none. It does hold every key "
    "and the students' work. Keep it where no student can read it."
)


@dataclass
class Summary:
    """What was saved or restored. `left_out` gives the reason for each path that the backup does not hold."""

    releases: list[str] = field(default_factory=list)
    left_out: dict[str, str] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)
    is_whole_course: bool = True


def copy_tables(source: Database, target: Connection) -> None:
    """All the tables as they stood at one moment, though the site may be running."""
    with source.reading() as connection:
        connection.execute(text("BEGIN" if source.is_sqlite else "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ"))
        for table in TABLES:
            for rows in connection.execute(select(table).execution_options(yield_per=_ROWS)).mappings().partitions():
                target.execute(table.insert(), [dict(row) for row in rows])


def database_files(database: Database) -> list[Path]:
    return [Path(f"{database.name}{ending}") for ending in SQLITE_ENDINGS] if database.is_sqlite else []


def _release_warnings(site: Site) -> Iterator[str]:
    for assignment in Coursework(site.database).assignments().values():
        try:
            release_of(site, assignment)
        except (KingpostError, OSError) as error:
            yield (
                f"The release {assignment.folder} is set on the site, but is missing or damaged. The backup has its "
                f"students' answers, and whatever is left of its folder. {getattr(error, 'cause', error)}"
            )


def _add_file(archive: zipfile.ZipFile, files: CourseFiles, path: Path) -> None:
    """A file that cannot be read is noted, and the rest are still saved."""
    try:
        entry = zipfile.ZipInfo.from_file(path, f"{COURSE}/{files.name(path)}", strict_timestamps=False)
        source = None if entry.is_dir() else path.open("rb")
    except OSError as error:
        files.unreadable[files.name(path)] = error.strerror or str(error)
        return
    if source is None:
        archive.writestr(entry, b"")
        return
    entry.compress_type = zipfile.ZIP_DEFLATED
    with source, archive.open(entry, "w") as target:
        shutil.copyfileobj(source, target)


def _add_secret(archive: zipfile.ZipFile) -> list[str]:
    """A secret that is only in the environment is saved as the course's file. Returns the warnings about it."""
    name, given = f"{COURSE}/{SECRET_FILE}", os.environ.get(SECRET_VARIABLE, "").strip()
    if name not in archive.namelist():
        if given:
            archive.writestr(name, f"{given}\n")
        return [_HAS_SECRET if given else _NO_SECRET]
    if given and given.encode() != archive.read(name).strip():
        return [_HAS_SECRET, f"{SECRET_VARIABLE} differs from {SECRET_FILE}, and is not in the backup. Keep it too."]
    return [_HAS_SECRET]


def back_up(site: Site, file: Path) -> Summary:
    """The files are copied after the database, so each release has every paper that the database names."""
    if file.exists():
        raise KingpostError("It is in the way.", "Give a new name.", str(file))
    warnings = list(_release_warnings(site))
    files = CourseFiles(site.folder, database_files(site.database))
    with writing(file), TemporaryDirectory(prefix=".partial-", dir=file.parent, ignore_cleanup_errors=True) as stage:
        draft = Path(stage, "backup.zip")
        with closing(Database(str(Path(stage, DATABASE)))) as copy:
            copy.upgrade()
            with copy.writing() as connection:
                copy_tables(site.database, connection)
        with zipfile.ZipFile(draft, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
            archive.write(Path(stage, DATABASE), DATABASE)
            for path in files:
                _add_file(archive, files, path)
            warnings += (
                f"{name} could not be read, and is not saved: {why}." for name, why in files.unreadable.items()
            )
            warnings += _add_secret(archive)
            contents = {"format": FORMAT, "releases": files.releases, "left_out": files.left_out | files.unreadable}
            archive.writestr(CONTENTS, json.dumps(contents, indent=1))
        draft.chmod(0o600)
        with draft.open("rb+") as written:
            os.fsync(written.fileno())
        replace_file(draft, file)
    return Summary(files.releases, files.left_out, warnings)
