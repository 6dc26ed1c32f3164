"""solve: the analysis of one model."""

from collections.abc import Sequence
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING

import click

from ...notation.numbers import listed, plain
from .console import json_option, print_json, print_rows, say, warn

if TYPE_CHECKING:
    from ...generator.variant import Block


def _print_working(blocks: Sequence["Block"]) -> None:
    from ..plain_working import block_text

    numbers = count(1)
    for block in blocks:
        say(f"[Figure {next(numbers)}: {block.scene.title}]" if block.scene else block_text(block))


def _by_method(model: str, find: tuple[str, ...], method: str, out: str | None, png: bool, as_json: bool) -> None:
    from ..solving import SIGNS, answer_rows, run_method, write_working

    solved, worked = run_method(model, find, method)
    if as_json:
        left = [answer.found.query for answer in worked.answers if answer.by_hand is None]
        warn([f"The method does not find {listed(left)}, so the solver's values are given."] * bool(left))
        print_json(worked.values)
    else:
        _print_working(worked.blocks)
        say("\nAnswers\n───────")
        print_rows(answer_rows(worked))
        say(SIGNS)
    warn(solved.warnings(with_diagrams=False))
    page = out and write_working(solved, worked, out, png)
    if not as_json:
        say(f"\nThe working, with its figures: {page}")


@click.command()
@click.argument("model")
@click.option("--find", multiple=True, metavar="QUERY", help="A query, in place of the model's own. May be repeated.")
@click.option("--method", metavar="NAME", help="Print the working by this hand method, or by several, as in a,b.")
@click.option(
    "--out", metavar="DIR", help="Where the figures go.  [default: MODEL's name + -figures; none with --json]"
)
@click.option("--png", is_flag=True, help="Draw PNG in place of SVG.")
@json_option
def solve(model: str, find: tuple[str, ...], method: str | None, out: str | None, png: bool, as_json: bool) -> None:
    """Solve a model file, and draw its diagrams.

    Prints the queries under `find`, or else the reactions, bar forces and extreme moments. Draws the structure, its
    N, V and M diagrams and its deflected shape. With --method, prints that method's working and writes it as a page.

    \b
    Examples:
      kingpost solve models/portal.yaml --find "M(BC, 3)"
      kingpost solve models/portal.yaml --method moment-distribution
    """
    from ..solving import run_solve, write_diagrams

    out = out or (None if as_json and not png else f"{Path(model).stem}-figures")
    if method is not None:
        return _by_method(model, find, method, out, png, as_json)
    solved = run_solve(model, find)
    # Each line is flushed as it is printed, so the results are there while a large structure is still being drawn.
    if as_json:
        print_json({item.query: item.value for item in solved.found})
    else:
        print_rows([(item.query, f"{plain(item.value, 6)} {item.unit.symbol}") for item in solved.found])
    warn(solved.warnings(with_diagrams=out is not None))
    page = out and write_diagrams(solved, out, png)
    return None if as_json else say(f"\nFigures: {page}")


COMMANDS = (solve,)
