"""serve and practice: working problems in a browser, or in the terminal."""

from importlib.util import find_spec
from pathlib import Path

import click

from ...notation.errors import KingpostError
from .console import say, units_option


@click.command()
@click.option("--port", type=click.IntRange(0, 65535), default=8000, show_default=True, help="0 takes any free one.")
@click.option("--host", default="127.0.0.1", show_default=True, help="The address to listen on.")
@click.option(
    "--database",
    metavar="FILE|URL",
    envvar="KINGPOST_DATABASE",
    help="Where progress is kept.  [default: kingpost-site.db, in the course's folder]",
)
@click.option("--preview", is_flag=True, help="Add the authors' preview, at /preview.")
@click.option("--jobs", type=click.IntRange(1, 60), default=2, show_default=True, help="Processes that draw problems.")
def serve(port: int, host: str, database: str | None, preview: bool, jobs: int) -> None:
    """Start the practice site, for the bank and the course's own templates."""
    if not all(map(find_spec, ("starlette", "uvicorn", "sqlalchemy", "alembic"))):
        raise KingpostError("The site needs more packages.", "Install them with: pip install 'kingpost[site]'")
    from ..site import serving

    serving.serve(host, port, database, preview, jobs, say)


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


COMMANDS = (serve, practice)
