"""One submission to Gradescope, marked into `results.json`. None of its code is run, since the keys are beside it.

A student may hand in as often as they like. So until the due date they see only how their answers were read.
"""

import json
import sys
from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass, replace
from pathlib import Path

from ...generator.papers import Paper
from ...generator.release import Release, open_release
from ...grader.answers import Found
from ...grader.gradebook import points
from ...grader.grading import grade_paper
from ...grader.marked import MarkedPaper, MarkedQuestion, SetMark
from ...grader.marking import Mark
from ...grader.practice import echo
from ...grader.register import register_of
from ...grader.submissions import read_submissions
from ...notation import prose
from ...notation.errors import KingpostError
from ...notation.files import read_text
from ...notation.numbers import listed
from ..notebook_text import image
from ..rendering import render, write_text

_READ = "How your answers were read"
_CAVEAT = "This does not say whether they are right. Your marks appear after the due date."
_STRANGER = "{} is not on the class list of this assignment, so nothing was marked. Please tell your instructor."


@dataclass(frozen=True)
class Test:
    name: str
    output: str
    visibility: str
    score: float = 0.0
    max_score: float = 0.0
    status: str = "passed"
    output_format: str = "text"


def _senders(metadata: Path) -> list[tuple[str, str]]:
    """The email address and student ID of each. A name is no proof, since anyone may change their own."""
    try:
        users = json.loads(read_text(metadata))["users"]
        return [(str(user.get("email") or ""), str(user.get("sid") or "")) for user in users]
    except (ValueError, KeyError, TypeError, AttributeError):
        raise KingpostError("It does not say who handed in.", "Run the autograder again.", str(metadata)) from None


def _marked(release: Release, papers: Sequence[Paper], folder: Path) -> tuple[MarkedPaper, list[KingpostError]]:
    """A group may answer the paper of any of its members."""

    def fit(reading: tuple[Paper, Found]) -> tuple[int, int]:
        paper, found = reading
        return sum(answer.code in paper.codes for answer in found.answers), -len(found.problems)

    paper, found = max(((paper, read_submissions([folder], release, paper.student)) for paper in papers), key=fit)
    marked = grade_paper(release, paper, found.answers)
    return marked, [*found.unreadable, *found.problems, *marked.problems]


def _reading(own: MarkedQuestion, part: str) -> tuple[str, bool]:
    mark = own.marks[part]
    if mark.status in ("blank", "unreadable"):
        return prose.to_plain(mark.feedback), False
    read = echo(own.variant, part, mark.typed)
    return f"{'Read as ' * read.is_readable}{prose.to_plain(read.text)}", read.is_readable


def _receipt(marked: MarkedPaper, problems: Sequence[KingpostError]) -> Test:
    readings = {f"{own.question.id} {part}": _reading(own, part) for own in marked.questions for part in own.marks}
    lines = [f"{Path(problem.file or '').name}: {problem.cause}".lstrip(": ") for problem in problems]
    lines += [f"{name}: {text}" for name, (text, _) in readings.items()]
    is_whole = all(is_readable for _, is_readable in readings.values())
    return Test(_READ, "\n".join([*lines, "", _CAVEAT]), "visible", status="passed" if is_whole else "failed")


def _set_by_instructor(given: SetMark) -> str:
    return f"Your instructor set this mark to {points(given.points)}: {given.reason}"


def _feedback(mark: Mark) -> Iterator[str]:
    if mark.status != "blank":
        yield f"You typed {mark.typed[:400]}{f', read as {prose.to_plain(mark.read_as)}' if mark.read_as else ''}."
    yield prose.to_plain(mark.feedback)


def _part_tests(own: MarkedQuestion) -> Iterator[Test]:
    for prompt in own.variant.question.prompts:
        mark, worth, given = own.marks[prompt.id], own.worth(prompt.id), own.overrides.get(prompt.id)
        lines = [prose.to_plain(prompt.ask), *_feedback(mark), *([_set_by_instructor(given)] if given else [])]
        lines += [] if prompt.weight else ["This part was dropped, and does not count."]
        test = Test(f"{own.question.id} {prompt.id}", "\n".join(lines), "after_due_date", round(worth * mark.credit, 6))
        yield replace(test, max_score=round(worth, 6), status="passed" if mark.credit == 1 else "failed")


def _tests(marked: MarkedPaper, problems: Sequence[KingpostError]) -> Iterator[Test]:
    yield _receipt(marked, problems)
    for own in marked.questions:
        parts = list(_part_tests(own))
        yield from parts
        if own.override:
            change = round(own.score - sum(part.score for part in parts), 6)
            yield Test(own.question.id, _set_by_instructor(own.override), "after_due_date", change)
    if marked.override:
        change = round(marked.score - sum(own.score for own in marked.questions), 6)
        yield Test("The whole assignment", _set_by_instructor(marked.override), "after_due_date", change)
    for own in marked.questions:
        page = render("gradescope_solution.html", variant=own.variant, plain=prose.to_plain, image=image)
        yield Test(f"{own.question.id}: solution", page, "after_published", output_format="html")


def results(root: Path) -> dict[str, object]:
    release, senders = open_release(root / "source" / "release"), _senders(root / "submission_metadata.json")
    register = register_of(release.manifest)
    students = list(filter(None, (register.find(email) or register.find(number) for email, number in senders)))
    if not students:
        why = _STRANGER.format(listed(email for email, _ in senders) or "The sender")
        return {"score": 0, "output": why, "tests": [asdict(Test("Not marked", why, "visible", status="failed"))]}
    marked, problems = _marked(release, [release.paper_by_id[own.id] for own in students], root / "submission")
    for problem in problems:
        print(problem)
    tests = [asdict(test) for test in _tests(marked, problems)]
    return {"score": round(marked.score, 6), "stdout_visibility": "hidden", "tests": tests}


def main(root: Path) -> None:
    """A fault in the autograder leaves no results, which Gradescope reports as its failure and not as a mark."""
    try:
        write_text(root / "results" / "results.json", json.dumps(results(root), indent=1) + "\n")
    except KingpostError as error:
        sys.exit(f"Error: {error}")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
