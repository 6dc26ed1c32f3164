"""init, build and grade: a homework from start to end."""

from pathlib import Path

import click

from ...exporters import TARGETS
from ...notation.numbers import counted
from .console import (
    jobs_option,
    json_option,
    print_json,
    print_rows,
    say,
    scheduler_option,
    units_option,
    warn,
    working,
)
from .term import amend, gradebook, print_marks, report


@click.command()
@click.argument("folder", default=".")
@json_option
def init(folder: str, as_json: bool) -> None:
    """Make a course folder with settings, a secret and an example.

    Files that are already there are kept as they are.
    """
    from .. import starting

    result = starting.init(folder)
    if as_json:
        return print_json(result)
    print_rows([(word, path) for word in ("written", "kept") for path in result[word]])
    warn(result["warnings"])
    say("\nKeep .kingpost-secret private, and keep a copy: it decides which variant each student gets.")
    return say(f"Next, in {Path(folder).resolve()}:\n  kingpost build homework-1.yaml --roster class.csv --out hw1")


@click.command()
@click.argument("assignment")
@click.option("--roster", metavar="FILE", help="The class list, as CSV or xlsx.")
@click.option("--variants", type=int, metavar="N", help="Build a pool of N papers, in place of a class list.")
@click.option("--to", multiple=True, metavar="TARGETS", help=f"Any of {','.join(TARGETS)}.  [default: html]")
@click.option("--out", metavar="DIR", help="A new folder for the release.  [default: ASSIGNMENT's name + -release]")
@click.option("--force", is_flag=True, help="Replace the release in DIR, keeping the old one beside it.")
@click.option(
    "--nbgrader-course",
    metavar="FOLDER",
    help="An nbgrader course, new or existing, to add the assignment to.  [default: DIR/instructor/nbgrader]",
)
@units_option
@jobs_option
@scheduler_option
@json_option
def build(
    assignment: str,
    roster: str | None,
    variants: int | None,
    to: tuple[str, ...],
    out: str | None,
    force: bool,
    nbgrader_course: str | None,
    units: str | None,
    jobs: int | None,
    scheduler: str | None,
    as_json: bool,
) -> None:
    """Draw each student's own version of an assignment.

    Everything under DIR/students is safe to hand out, one folder a student. Everything with a key in it is under
    DIR/instructor. Marking reads only DIR, so keep it.

    To add a student who joins late, or to change anything else once it is handed out, see kingpost amend.

    \b
    Example:
      kingpost build homework-1.yaml --roster class.csv --to html,moodle --out hw1
    """
    from ..building import run_build

    folder = Path(out or f"{Path(assignment).stem}-release")
    with working(jobs, scheduler) as work:
        result = run_build(Path(assignment), roster, variants, to, folder, units, force, work, nbgrader_course)
    if as_json:
        return print_json(result)
    say(f"Built {counted(len(result['questions']), 'question')} on each of {counted(result['students'], 'paper')}:")
    print_rows([(path,) for path in result["written"]], "  ")
    warn([f"the earlier release is now {result['replaced']}"] if result["replaced"] else [], "Note")
    warn([*result["notes"], *result["changes"]], "Note")
    return warn(result["warnings"])


@click.command()
@click.argument("release", metavar="DIR")
@click.argument("submissions", nargs=-1, metavar="[SUBMISSION]...")
@click.option("--out", metavar="FOLDER", help="Where the marks go.  [default: DIR/instructor/marks]")
@click.option("--solutions", is_flag=True, help="Show the keys and solutions on the feedback pages.")
@click.option("--add", is_flag=True, help="Count all that earlier runs were given too, as for late work.")
@jobs_option
@scheduler_option
@json_option
def grade(
    release: str,
    submissions: tuple[str, ...],
    out: str | None,
    solutions: bool,
    add: bool,
    jobs: int | None,
    scheduler: str | None,
    as_json: bool,
) -> None:
    """Mark submissions, and write a gradebook and feedback pages.

    A SUBMISSION is a table of answers, a saved sheet or notebook, Moodle's responses report, or a folder or zip of
    those. DIR keeps the answers, so late work needs only --add, and with no SUBMISSION the same work is marked again.
    Every changed mark is listed, and the earlier marks are kept beside the new ones.

    \b
    Example:
      kingpost grade hw1 submissions.zip
    """
    from ..grading import run_grade

    with working(jobs, scheduler) as work:
        result = run_grade(Path(release), submissions, out, solutions, add, work)
    if as_json:
        return print_json(result)
    return print_marks(result)


COMMANDS = (init, build, grade, amend, gradebook, report)
