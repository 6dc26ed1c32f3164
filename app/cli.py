"""The `kingpost` command."""

import io
import os
import sys

import click

from ..notation.errors import KingpostError
from .commands import authoring, course, site, solving
from .commands.console import say


@click.group(context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100})
@click.version_option(package_name="kingpost")
@click.option("--json", "as_json", is_flag=True, hidden=True)
def cli(as_json: bool) -> None:
    """Randomised, marked exercises in structural analysis.

    \b
    A first homework:
      kingpost init my-course
      cd my-course
      kingpost build homework-1.yaml --roster class.csv --out hw1
      kingpost grade hw1 hw1/instructor/key.csv
    """


for _command in (*course.COMMANDS, *authoring.COMMANDS, *solving.COMMANDS, *site.COMMANDS):
    cli.add_command(_command)


def _fail(error: KingpostError) -> None:
    say(f"Error: {error}", err=True)
    sys.exit(1)


def main() -> None:
    # The matrices are small, and threads of the linear algebra library only fight the worker processes for cores.
    os.environ.setdefault("OMP_NUM_THREADS", "1")
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        cli(prog_name="kingpost")
    except KingpostError as error:
        _fail(error)
    except OSError as error:
        file = None if error.filename is None else str(error.filename)
        _fail(KingpostError(f"{error.strerror or error}.", "Check the name, and that you may use it.", file))
