"""amend, gradebook and report: what follows once a homework is out."""

from datetime import datetime
from pathlib import Path
from typing import Any

import click

from ...notation.numbers import counted
from .console import jobs_option, json_option, print_json, print_rows, say, warn, working

_MOST_ROWS = 40


def print_marks(result: dict[str, Any]) -> None:
    from ...grader.gradebook import points
    from ..grading import NOT_COMPARED, TRIAL

    def total(score: float | None, maximum: float) -> str:
        if score is None:
            return "none"
        return f"{points(score)}/{points(maximum)}" if len(set(result["max"].values())) > 1 else points(score)

    marked = [own for own in result["students"].values() if own["submitted"] and own["score"] is not None]
    mean = (
        f" The mean is {sum(s['score'] for s in marked) / len(marked):.1f} of {marked[0]['max']:g}." if marked else ""
    )
    say(f"Marked {len(marked)} of {counted(len(result['students']), 'student')}.{mean}")
    print_rows([("Gradebook", result["gradebook"]), ("Feedback", result["feedback"])], "  ")
    places: dict[str, dict[str, None]] = {}
    totals = {}
    for own in result["changes"]:
        places.setdefault(own["student"], {}).update({own["question"]: None} if own["question"] else {})
        if not own["question"]:
            totals[own["student"]] = " to ".join(total(own[when], result["max"][when]) for when in ("before", "after"))
    if places:
        table = Path(result["gradebook"]).with_name("changes.csv")
        say(f"The marks of {counted(len(places), 'student')} changed. Every change is in {table}")
        rows = [(student, totals.get(student, "same total"), ", ".join(own)) for student, own in places.items()]
        print_rows([*rows[:_MOST_ROWS], *([("...", "", "")] if rows[_MOST_ROWS:] else [])], "  ")
    elif result["replaced"] and not {TRIAL, NOT_COMPARED} & set(result["notes"]):
        say("No mark changed.")
    warn(result["notes"], "Note")
    warn([f"the earlier marks are now in {result['replaced']}"] if result["replaced"] else [], "Note")
    if count := result["unreadable_answers"]:
        table = Path(result["gradebook"]).with_name("answers.csv")
        warn([f"{counted(count, 'answer')} could not be read, and earned nothing. See {table}"], "Note")
    warn(result["unreadable"], "Not read")
    warn(result["problems"])


@click.command()
@click.argument("release", metavar="DIR")
@click.argument("question", required=False)
@click.argument("part", required=False)
@click.option("--add", metavar="FILE", help="Give a paper to everyone on this class list who has none.")
@click.option("--redraw", is_flag=True, help="Give one student another variant of QUESTION.")
@click.option("--tolerance", metavar="SHARE", help="Widen the tolerance of PART, QUESTION or everything.")
@click.option("--drop", is_flag=True, help="Stop PART or QUESTION from counting.")
@click.option("--key", metavar="TEMPLATE", help="Take the keys from this corrected template.")
@click.option("--mark", metavar="POINTS|SHARE", help="Set the mark for PART, QUESTION or the whole paper.")
@click.option("--undo", type=int, metavar="N", help="Undo amendment N.")
@click.option("--student", metavar="ID", help="Whose question or mark.  [default for --mark: all who handed in]")
@click.option("--template", metavar="ID", help="Only the variants of this template, in a pool.")
@click.option("--reason", metavar="TEXT", help="Why. --mark needs one, and shows it to the student.")
@jobs_option
@json_option
def amend(release: str, jobs: int | None, as_json: bool, **asked: Any) -> None:
    """Change a release that has been handed out, and regrade.

    Each run makes one change, records it in DIR, and lists the marks that it moves. No other student's variant
    moves, and no submission or earlier mark is lost. With no change, it lists those made so far.

    \b
    Examples:
      kingpost amend hw1 --add class.csv
      kingpost amend hw1 Q2 --redraw --student 0001
      kingpost amend hw1 Q1 --tolerance 2%
      kingpost amend hw1 Q2 RB --drop
      kingpost amend hw1 Q2 --key templates/my-beam.yaml
      kingpost amend hw1 Q3 --mark 12 --student 0002 --reason "Right method"
    """
    from ..amending import Request, run_amend

    with working(jobs) as work:
        result = run_amend(Path(release), Request(**asked), work)
    if as_json:
        return print_json(result)
    if result["amendment"]:
        say(f"Amendment {result['amendment']}: {result['amendments'][-1]['change']}.")
        print_rows([("Wrote", path) for path in result["written"]], "  ")
    elif not result["warnings"]:
        rows = [
            (
                entry["number"],
                f"{datetime.fromisoformat(entry['when']).astimezone():%Y-%m-%d}",
                entry["by"],
                entry["change"] + " (undone)" * entry["undone"],
                entry["reason"],
            )
            for entry in result["amendments"]
        ]
        print_rows(rows or [("There are no amendments.",)])
    warn(result["notes"], "Note")
    if result["marks"]:
        print_marks(result["marks"])
    printed = result["marks"]["problems"] if result["marks"] else []
    return warn([warning for warning in result["warnings"] if warning not in printed])


@click.command()
@click.argument("release", metavar="DIR")
@click.argument("download", metavar="FILE")
@click.option("--column", metavar="NAME", help="Where the marks go.  [default: the assignment's title]")
@click.option("--out-of", type=float, metavar="N", help="Scale the marks to N.  [default: what the column is worth]")
@click.option("--out", metavar="FILE", help="The file to write.  [default: FILE's name + -filled]")
@json_option
def gradebook(
    release: str, download: str, column: str | None, out_of: float | None, out: str | None, as_json: bool
) -> None:
    """Put the marks into a learning system's own gradebook.

    FILE is as downloaded from Canvas, Moodle, Blackboard or Brightspace, or a list of your own. The copy that is
    written differs only in the marks, and is ready to upload.

    \b
    Example:
      kingpost gradebook hw1 grades.csv --column "Homework 1"
    """
    from ..reporting import run_gradebook

    with working(1) as work:
        result = run_gradebook(Path(release), Path(download), column, out_of, out, work)
    if as_json:
        return print_json(result)
    marks = counted(len(result["filled"]), "mark")
    say(f"Put {marks}, out of {result['out_of']:g}, under '{result['column']}' in {result['out']}")
    rows = [("No mark or excused, so left as it was", student) for student in result["left"]]
    rows += [("No paper or attempt, so left as it was", row) for row in result["unmatched"]]
    rows += [("Has a mark, but no row", student) for student in result["missing"]]
    rows += [("Replaced", f"{own['student']}: {own['before']} to {own['after']}") for own in result["replaced"]]
    print_rows(rows, "  ")
    warn(result["notes"], "Note")
    return warn(result["warnings"])


@click.command()
@click.argument("release", metavar="DIR")
@click.option("--out", metavar="FILE", help="The page to write.  [default: DIR/instructor/report.html]")
@json_option
def report(release: str, out: str | None, as_json: bool) -> None:
    """Write a report on how the class did.

    It shows the spread of marks, how each part worked, the commonest mistakes, layouts that proved harder than their
    siblings, and answers that match another student's key.
    """
    from ..reporting import run_report

    with working(1) as work:
        result = run_report(Path(release), out, work)
    if as_json:
        return print_json(result)
    say(f"The report on {counted(result['spread']['students'], 'student')} is {result['out']}")
    return warn(result["warnings"])
