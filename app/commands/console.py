"""The options that commands share, and how they print."""

import json
import os
import re
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING

import click

if TYPE_CHECKING:
    from ...generator.work import Work


def _json_wanted(context: click.Context, _option: click.Parameter, given: bool) -> bool:
    return given or bool(context.parent and context.parent.params.get("as_json"))


json_option = click.option("--json", "as_json", is_flag=True, callback=_json_wanted, help="Print one JSON value.")
seed_option = click.option("--seed", type=int, default=1, show_default=True, help="Which variant.")
units_option = click.option("--units", metavar="SI|US", help="The system of units, in place of the course's.")
jobs_option = click.option("--jobs", type=click.IntRange(1), help="Processes to use.  [default: one a core]")


def print_json(value: object) -> None:
    click.echo(json.dumps(value, indent=1))


def say(text: str = "", err: bool = False) -> None:
    """Text from files must not reach the terminal as control codes."""
    click.echo(re.sub(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]", "?", text), err=err)


def print_rows(rows: Iterable[Sequence[object]], indent: str = "") -> None:
    cells = [[str(cell) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    for row in cells:
        say(indent + "  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True)).rstrip())


def warn(messages: Iterable[str], word: str = "Warning") -> None:
    for message in messages:
        say(f"{word}: {message}", err=True)


@contextmanager
def working(jobs: int | None) -> Iterator["Work"]:
    """Progress goes to standard error, and only if that is a terminal."""
    from ...generator.work import Work

    jobs = jobs or (len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1)
    if not sys.stderr.isatty():
        yield Work(jobs)
        return
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeRemainingColumn

    columns = (TextColumn("{task.description}", markup=False), BarColumn(), MofNCompleteColumn(), TimeRemainingColumn())
    # With no thread to refresh it, worker processes can be forked safely while it shows.
    with Progress(*columns, console=Console(stderr=True), transient=True, auto_refresh=False) as bar:
        task = bar.add_task("Starting", total=None)

        def progress(what: str, done: int, total: int) -> None:
            bar.update(
                task,
                description=what,
                completed=done,
                total=total,
                refresh=done % (total // 100 + 1) == 0 or done % 20 == 0,
            )

        yield Work(jobs, progress)
