"""list, show, mark and check: working on one template."""

import sys
import textwrap
from pathlib import Path
from typing import Any

import click

from ...notation.errors import KingpostError
from ...notation.numbers import counted, plain
from .console import (
    jobs_option,
    json_option,
    print_json,
    print_rows,
    say,
    scheduler_option,
    seed_option,
    units_option,
    warn,
    working,
)


def _paragraph(text: str, indent: str = "") -> None:
    if text:
        say(textwrap.fill(text, 100, subsequent_indent=indent) + "\n")


@click.command("list")
@json_option
def list_command(as_json: bool) -> None:
    """List the templates in the bank."""
    from ..listing import list_templates

    found = list_templates()
    if as_json:
        return print_json(found)
    return print_rows([("id", "level", "title"), *((row["id"], row["level"], row["title"]) for row in found)])


@click.command()
@click.argument("template")
@seed_option
@click.option("--html", metavar="FILE", help="Write a preview page, with the figure and the solution.")
@units_option
@json_option
def show(template: str, seed: int, html: str | None, units: str | None, as_json: bool) -> None:
    """Show one variant of a template, with its keys.

    TEMPLATE is an id from `kingpost list`, or the path of a file. A seed's variant does not depend on the course's
    secret, and tells nothing of which variant a student has.
    """
    from ...notation.prose import to_plain
    from ..authoring import maker_of, variant_facts, write_preview

    maker = maker_of(template, units)
    warn(warnings := maker.template.document.warnings)
    made = maker.seeded(seed)
    warn(f"some draws were passed over. {error}" for error in made.errors)
    warn(made.warnings)
    variant, question = made.variant, made.variant.question
    if html:
        write_preview(variant, seed, Path(html))
    if as_json:
        return print_json(variant_facts(variant) | {"warnings": list(warnings)})
    if html:
        return say(f"Wrote {html}")
    say(f"{question.title} (seed {seed})\n")
    _paragraph(to_plain(question.statement))
    _paragraph(question.figure.description if question.figure else "")
    for prompt in question.prompts:
        options = f" Options: {'; '.join(map(to_plain, prompt.options))}." if prompt.options else ""
        _paragraph(f"{prompt.id}: {to_plain(prompt.ask)} {to_plain(prompt.note)}{options}", "    ")
    _paragraph(to_plain(question.rules))
    say("Key")
    pairs = zip(question.prompts, variant.parts, strict=True)
    return print_rows([(part.id, f"{part.key.answer} {prompt.unit}") for prompt, part in pairs], "  ")


@click.command()
@click.argument("template")
@click.argument("answers", nargs=-1, metavar="PART=ANSWER...")
@seed_option
@units_option
@json_option
def mark(template: str, answers: tuple[str, ...], seed: int, units: str | None, as_json: bool) -> None:
    """Mark answers to the variant that `show` gives for a seed.

    \b
    Example:
      kingpost mark trusses/joints --seed 3 RA=32 "N1=34.9 kN (C)"
    """
    from .. import authoring

    typed: dict[str, str] = {}
    for answer in answers:
        name, equals, text = answer.partition("=")
        if not equals:
            raise KingpostError(
                f"'{answer}' names no part.", 'Write PART=ANSWER, in quotes if it has spaces: "RB=12 kN".'
            )
        if name.strip().casefold() in map(str.casefold, typed):
            raise KingpostError(f"Part {name} is answered twice.", "Keep one.")
        typed[name.strip()] = text
    result = authoring.mark(template, seed, typed, units=units)
    if as_json:
        return print_json(result)
    for name, part in result["parts"].items():
        read_as = f", read as {part['read_as']}" if part["read_as"] else ""
        say(f"{name}: {part['status']} ({part['credit']:.0%}){read_as}")
        if part["status"] not in ("correct", "blank"):
            say(textwrap.indent(textwrap.fill(part["feedback"], 96), "    "))
    return say(f"In all: {result['credit']:.0%}")


def _print_report(name: str, report: dict[str, Any]) -> None:
    say(f"{name}: {'FAILED' if report['faults'] else 'passed'}")
    counts = [counted(report[key], word) for key, word in (("seeds", "seed"), ("duplicates", "duplicate"))]
    say(f"  {', '.join(counts)}, {counted(report['collisions'], 'figure')} with colliding labels")
    if report["keys_agreed"]:
        say(f"  the method and the solver agreed on {counted(report['keys_agreed'], 'seed')}")
    if report["mistakes"]:
        say(
            textwrap.fill(
                f"diagnoses {', '.join(report['mistakes'])}",
                100,
                initial_indent="  ",
                subsequent_indent="    ",
                break_on_hyphens=False,
            )
        )
    print_rows([(f"rejected {count}", reason) for reason, count in report["rejected"].items()], "  ")
    rows = []
    for part, spread in report["spread"].items():
        reach = (
            ""
            if spread["least"] is None
            else f"{plain(spread['least'])} to {plain(spread['greatest'])} {spread['unit']}"
        )
        rows.append(
            (f"part {part}", counted(spread["distinct"], "answer"), f"best guess {spread['commonest']:.0%}", reach)
        )
    print_rows(rows, "  ")
    for word, key in (("Note", "notes"), ("Fault", "faults")):
        for text in report[key]:
            say(f"  {word}: {text}")
    say(f"  Figures: {report['contact_sheet']}\n" if report["contact_sheet"] else "")


@click.command()
@click.argument("templates", nargs=-1, metavar="[TEMPLATE]...")
@click.option("--seeds", type=click.IntRange(1), default=100, show_default=True, help="How many variants of each.")
@click.option("--out", default="kingpost-check", show_default=True, metavar="DIR", help="For the contact sheets.")
@units_option
@jobs_option
@scheduler_option
@json_option
def check(
    templates: tuple[str, ...],
    seeds: int,
    out: str,
    units: str | None,
    jobs: int | None,
    scheduler: str | None,
    as_json: bool,
) -> None:
    """Sweep templates for faults; with none named, the whole bank.

    Reports the draws rejected, duplicates, the spread of the answers, colliding labels, and anything that a key
    uses but the page does not show. Exits with 1 on any fault.
    """
    from ..authoring import run_check

    with working(jobs, scheduler) as work:
        result = run_check(templates, seeds, units, Path(out), work)
    if as_json:
        print_json(result)
    else:
        for name, report in result["templates"].items():
            _print_report(name, report)
    sys.exit(0 if result["passed"] else 1)


COMMANDS = (list_command, show, mark, check)
