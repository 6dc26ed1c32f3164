"""solve: the analysis of one model."""

from pathlib import Path

import click

from ...notation.numbers import plain
from .console import json_option, print_json, print_rows, say


@click.command()
@click.argument("model")
@click.option("--find", multiple=True, metavar="QUERY", help="A query, in place of the model's own. May be repeated.")
@click.option(
    "--out", metavar="DIR", help="Where the figures go.  [default: MODEL's name + -figures; none with --json]"
)
@click.option("--png", is_flag=True, help="Draw PNG in place of SVG.")
@json_option
def solve(model: str, find: tuple[str, ...], out: str | None, png: bool, as_json: bool) -> None:
    """Solve a model file, and draw its diagrams.

    Prints the queries under `find`, or else the reactions, bar forces and extreme moments. Draws the structure, its
    N, V and M diagrams and its deflected shape.

    \b
    Example:
      kingpost solve models/portal.yaml --find "M(BC, 3)"
    """
    from ..solving import run_solve

    found, written = run_solve(
        model, find, out or (None if as_json and not png else f"{Path(model).stem}-figures"), png
    )
    if as_json:
        return print_json({item.query: item.value for item in found})
    print_rows([(item.query, f"{plain(item.value, 6)} {item.unit.symbol}") for item in found])
    return say(f"\nFigures: {written[0]}")


COMMANDS = (solve,)
