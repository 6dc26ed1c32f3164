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
    from ..solving import SIGNS, answer_rows, run_method

    worked, written = run_method(model, find, method, out, png)
    if as_json:
        left = [answer.found.query for answer in worked.answers if answer.by_hand is None]
        warn([f"The method does not find {listed(left)}, so the solver's values are given."] * bool(left))
        return print_json(worked.values)
    _print_working(worked.blocks)
    say("\nAnswers\n───────")
    print_rows(answer_rows(worked))
    return say(f"{SIGNS}\n\nThe working, with its figures: {written[0]}")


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
    from ..solving import run_solve

    out = out or (None if as_json and not png else f"{Path(model).stem}-figures")
    if method is not None:
        return _by_method(model, find, method, out, png, as_json)
    found, written = run_solve(model, find, out, png)
    if as_json:
        return print_json({item.query: item.value for item in found})
    print_rows([(item.query, f"{plain(item.value, 6)} {item.unit.symbol}") for item in found])
    return say(f"\nFigures: {written[0]}")


COMMANDS = (solve,)
