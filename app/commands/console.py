"""The options that commands share, and how they print."""

import json
import re
import signal
import sys
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from typing import TYPE_CHECKING

import click

from .encoding import spelled_out

if TYPE_CHECKING:
    from ...generator.work import Work

_REFRESH_SECONDS = 0.2


def _json_wanted(context: click.Context, _option: click.Parameter, given: bool) -> bool:
    return given or bool(context.parent and context.parent.params.get("as_json"))


json_option = click.option("--json", "as_json", is_flag=True, callback=_json_wanted, help="Print one JSON value.")
seed_option = click.option("--seed", type=int, default=1, show_default=True, help="Which variant.")
units_option = click.option("--units", metavar="SI|US", help="The system of units, in place of the course's.")
jobs_option = click.option("--jobs", type=click.IntRange(1), help="Processes to use.  [default: one a core]")
scheduler_option = click.option(
    "--scheduler", metavar="ADDRESS", help="Work on this Dask cluster, which sees the keys."
)


def print_json(value: object) -> None:
    click.echo(json.dumps(value, indent=1))


@cache
def _explain_escapes(encoding: str) -> None:
    """It is said once."""
    note = f"Note: {encoding} lacks some letters, which are written as codes. To keep them, set PYTHONIOENCODING=utf-8."
    click.echo(note, err=True)


def printable(text: str, err: bool = False) -> str:
    """The text, with what the encoding of standard output, or standard error, lacks spelled out."""
    encoding = getattr(sys.stderr if err else sys.stdout, "encoding", None) or "utf-8"
    text, has_escapes = spelled_out(text, encoding)
    if has_escapes:
        _explain_escapes(encoding)
    return text


def say(text: str = "", err: bool = False) -> None:
    """Text from files must not reach the terminal as control codes."""
    click.echo(printable(re.sub(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]", "?", text), err), err=err)


def aligned(rows: Iterable[Sequence[object]], indent: str = "") -> list[str]:
    cells = [[str(cell) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    return [indent + "  ".join(map(str.ljust, row, widths)).rstrip() for row in cells]


def print_rows(rows: Iterable[Sequence[object]], indent: str = "") -> None:
    for line in aligned(([printable(str(cell)) for cell in row] for row in rows), indent):
        say(line)


def warn(messages: Iterable[str], word: str = "Warning") -> None:
    for message in messages:
        say(f"{word}: {message}", err=True)


@contextmanager
def _progress() -> Iterator[Callable[[str, int, int], None]]:
    """It goes to standard error, and only if that is a terminal."""
    if not sys.stderr.isatty():
        yield lambda _what, _done, _total: None
        return
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeRemainingColumn

    columns = (TextColumn("{task.description}", markup=False), BarColumn(), MofNCompleteColumn(), TimeRemainingColumn())
    # With no thread to refresh it, worker processes can be forked safely while it shows.
    with Progress(*columns, console=Console(stderr=True), transient=True, auto_refresh=False) as bar:
        task, shown = bar.add_task("Starting", total=None), 0.0

        def progress(what: str, done: int, total: int) -> None:
            nonlocal shown
            if is_due := time.monotonic() - shown > _REFRESH_SECONDS:
                shown = time.monotonic()
            bar.update(task, description=what, completed=done, total=total, refresh=is_due)

        yield progress


def _interrupt(number: int, _frame: object) -> None:
    raise KeyboardInterrupt(number)


@contextmanager
def working(jobs: int | None, scheduler: str | None = None) -> Iterator["Work"]:
    """A request to terminate is taken as Ctrl-C is, so that both clear up what was half written."""
    from ...generator.tasks import collect_rarely
    from ...generator.work import Work

    collect_rarely()
    earlier = signal.signal(signal.SIGTERM, _interrupt)
    try:
        with _progress() as progress, Work(jobs, scheduler, progress) as work:
            yield work
    except KeyboardInterrupt as stop:
        notes = getattr(stop, "__notes__", ["Nothing is left half written, and the command can be run again."])
        say(" ".join(["Stopped.", *notes]), err=True)
        sys.exit(128 + (stop.args[0] if stop.args else signal.SIGINT))
    finally:
        signal.signal(signal.SIGTERM, earlier)
