"""serve, instructor and backup, for the site, and practice, for the terminal."""

from contextlib import closing
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING

import click

from ...notation.errors import KingpostError
from ...notation.numbers import counted
from ..places import is_filled
from .console import say, units_option, warn

if TYPE_CHECKING:
    from ..site.backup import Summary
    from ..site.database import Database

_database_option = click.option(
    "--database",
    metavar="FILE|URL",
    envvar="KINGPOST_DATABASE",
    help="Where the site keeps its records.  [default: kingpost-site.db, in the course's folder]",
)


def _need_packages() -> None:
    if not all(map(find_spec, ("starlette", "uvicorn", "sqlalchemy", "alembic", "pylti1p3"))):
        raise KingpostError("The site needs more packages.", "Install them with: pip install 'kingpost[site]'")


@click.command()
@click.option("--port", type=click.IntRange(0, 65535), default=8000, show_default=True, help="0 takes any free one.")
@click.option("--host", default="127.0.0.1", show_default=True, help="The address to listen on.")
@_database_option
@click.option("--preview", is_flag=True, help="Add the authors' preview, at /preview.")
@click.option("--jobs", type=click.IntRange(1, 60), default=2, show_default=True, help="Processes that draw problems.")
def serve(port: int, host: str, database: str | None, preview: bool, jobs: int) -> None:
    """Start the site, for practice and for marked assignments."""
    _need_packages()
    from ..site import serving

    serving.serve(host, port, database, preview, jobs, say)


def _set_rights(database: "Database", name: str, is_read_only: bool) -> None:
    from ..amending import user_name
    from ..site.coursework.actions import Action, Actions
    from ..site.coursework.staff import Staff, rights_subject, rights_summary

    member = Staff(database).named(name)
    Staff(database).set_read_only(member, is_read_only)
    summary = rights_summary(member, is_read_only)
    Actions(database).add(
        Action(author=user_name(), summary=summary, path="/staff", subjects=[rights_subject(member.id)])
    )
    say(summary)


@click.command()
@click.argument("name")
@click.option("--remove", is_flag=True, help="Take their sign-in away.")
@click.option("--read-only", is_flag=True, help="Let them see marks and change nothing. Their password stays.")
@click.option("--full-rights", is_flag=True, help="Undo --read-only.")
@_database_option
def instructor(name: str, remove: bool, read_only: bool, full_rights: bool, database: str | None) -> None:
    """Give an instructor a password for the site.

    It is shown once. Run this again for a new one, which also signs them out everywhere.
    """
    _need_packages()
    from ..site import existing
    from ..site.coursework.passes import Passes

    if not (name.strip() and name.isprintable() and len(name) <= 100):
        raise KingpostError("This cannot be a name.", "Give a login or an address.")
    if remove + read_only + full_rights > 1:
        raise KingpostError("These options contradict each other.", "Give one of --remove, --read-only, --full-rights.")
    folder = existing.course_folder()
    with closing(existing.database_of(folder or Path.cwd(), database)) as records:
        if folder is None and not existing.has_tables(records):
            raise existing.outside_course()
        if remove or read_only or full_rights:
            existing.refuse_if_missing(records)
        is_new = not existing.has_tables(records)
        records.upgrade()
        if read_only or full_rights:
            _set_rights(records, name, read_only)
        elif not remove:
            say(f"The password for {name} is {Passes(records).new_password(name)}")
            say("It is not shown again. Start kingpost serve, and sign in under /instructor.")
            if is_new:
                say(f"The site had no database, so one was made: {records.name}")
        elif Passes(records).remove_instructor(name):
            say(f"{name} can no longer sign in.")
        else:
            raise KingpostError(
                f"There is no instructor called {name}.", "Check the name and --database.", records.name
            )


def _save(file: Path, database: str | None) -> "Summary":
    from ..site import existing
    from ..site.backup import back_up

    folder = existing.course_folder()
    if folder is None:
        raise existing.outside_course()
    with closing(existing.database_of(folder, database)) as records:
        existing.refuse_if_missing(records)
        records.upgrade()
        summary = back_up(existing.site_in(folder, records), file)
    say(f"Saved the whole course in {file}")
    say(
        f"It has the database {records.name}, {counted(len(summary.releases), 'release')}, and the rest of {folder}: "
        "its settings, templates, assignments and class lists."
    )
    return summary


def _restore(file: Path, database: str | None) -> "Summary":
    from ..site import existing
    from ..site.restore import restore

    # An empty folder is where the course is wanted, even if it is inside another.
    is_empty = not is_filled(Path.cwd(), but=file.absolute())
    folder = Path.cwd() if is_empty else existing.course_folder() or Path.cwd()
    with closing(existing.database_of(folder, database)) as records:
        summary = restore(folder, records, file)
    releases = counted(len(summary.releases), "release")
    if summary.is_whole_course:
        say(f"Restored the whole course in {folder}, with the database {records.name} and {releases}.")
    else:
        say(f"Restored the database {records.name} and {releases} in {folder}")
    return summary


@click.command()
@click.argument("file")
@click.option("--restore", is_flag=True, help="Put the course in FILE back, into this folder and an empty database.")
@_database_option
def backup(file: str, restore: bool, database: str | None) -> None:
    """Save the whole course, with its secret and the site's database, in one zip file.

    The site may be running. A backup from SQLite can be restored to PostgreSQL, and the other way round.
    """
    _need_packages()
    summary = (_restore if restore else _save)(Path(file), database)
    for name, reason in summary.left_out.items():
        say(f"Left out of the backup: {name} ({reason})")
    warn(summary.warnings)


@click.command()
@click.argument("subject", required=False, metavar="[TOPIC|TEMPLATE]")
@click.option("--seed", type=int, help="The first problem's variant.  [default: a fresh one]")
@click.option("--out", default="kingpost-practice", show_default=True, metavar="DIR", help="For the figures.")
@click.option("--open", "opens", is_flag=True, help="Open each figure in a viewer.")
@units_option
def practice(subject: str | None, seed: int | None, out: str, opens: bool, units: str | None) -> None:
    """Practise in the terminal, with checks, hints and worked solutions.

    Give a topic such as beams, a template's id or path, or nothing to choose from a list.
    """
    from ..terminal import practise

    practise(subject, seed, Path(out), opens, units)


COMMANDS = (serve, instructor, backup, practice)
