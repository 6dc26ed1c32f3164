"""serve, instructor and backup, for the site, and practice, for the terminal."""

from contextlib import closing
from importlib.util import find_spec
from pathlib import Path

import click

from ...notation.errors import KingpostError
from ...notation.numbers import counted
from .console import say, units_option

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


@click.command()
@click.argument("name")
@click.option("--remove", is_flag=True, help="Take their sign-in away.")
@_database_option
def instructor(name: str, remove: bool, database: str | None) -> None:
    """Give an instructor a password for the site.

    It is shown once. Run this again for a new one, which also signs them out everywhere.
    """
    _need_packages()
    from ..site.coursework.passes import Passes
    from ..site.serving import open_site

    if not (name.strip() and name.isprintable() and len(name) <= 100):
        raise KingpostError("This cannot be a name.", "Give a login or an address.")
    with closing(open_site(database).database) as own:
        if not remove:
            say(f"The password for {name} is {Passes(own).new_password(name)}")
            say("It is not shown again. Start kingpost serve, and sign in under /instructor.")
        elif Passes(own).remove_instructor(name):
            say(f"{name} can no longer sign in.")
        else:
            raise KingpostError(f"There is no instructor called {name}.", "Check the name and --database.", own.name)


@click.command()
@click.argument("file")
@click.option("--restore", is_flag=True, help="Read FILE into an empty database, and put its releases back.")
@_database_option
def backup(file: str, restore: bool, database: str | None) -> None:
    """Save the site's database and its releases in one zip file.

    The site may be running. A backup from SQLite can be restored to PostgreSQL, and the other way round.
    """
    _need_packages()
    from ..site import backup as backups
    from ..site.serving import open_site

    site = open_site(database)
    with closing(site.database) as own:
        if restore:
            say(f"Restored {own.name} and {counted(backups.restore(site, Path(file)), 'release')}.")
        else:
            say(f"Saved {own.name} and {counted(backups.back_up(own, site.folder, Path(file)), 'release')} in {file}")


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
