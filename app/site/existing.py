"""Finding a course and its database, for commands that must not make either by accident."""

from pathlib import Path

from sqlalchemy import inspect
from sqlalchemy.exc import DBAPIError

from ...generator.course import Course, find_course, settings_path
from ...generator.settings import Settings
from ...notation.errors import KingpostError
from .context import Site
from .database import Database
from .serving import DATABASE_FILE


def course_folder() -> Path | None:
    """That of the course in the working folder. Its settings are not read, so they may be damaged."""
    return next((folder for folder in (Path.cwd(), *Path.cwd().parents) if settings_path(folder)), None)


def outside_course() -> KingpostError:
    cause = "This folder is not in a course: there is no kingpost.yaml in it or above it."
    return KingpostError(
        cause, "Run this in the course's folder. To make a course, run kingpost init.", str(Path.cwd())
    )


def database_of(folder: Path, given: str | None) -> Database:
    """It is not opened, or made, until it is used."""
    return Database(given or str(folder / DATABASE_FILE))


def has_tables(database: Database) -> bool:
    """Whether the site has ever used it. One that cannot be reached is left for `upgrade` to explain."""
    if database.is_sqlite and not Path(database.name or "").is_file():
        return False
    try:
        return inspect(database.engine).has_table("alembic_version")
    except DBAPIError:
        return True


def refuse_if_missing(database: Database) -> None:
    if not has_tables(database):
        mend = (
            "If the site uses another, give it with --database. If it has never run, the course is all in its folder."
        )
        raise KingpostError("The site has no database here.", mend, database.name)


def site_in(folder: Path, database: Database) -> Site:
    """With the default settings if the course's cannot be read, since they do not bear on marked work."""
    try:
        course = find_course(folder)
    except KingpostError:
        course = Course(None, Settings())
    return Site(course, folder, database)
