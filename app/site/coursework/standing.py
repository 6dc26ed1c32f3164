"""What a question's page is told of a student's work. No key is in it until the solution has been opened."""

from collections.abc import Mapping
from typing import Any

from ....grader.gradebook import points
from ....grader.marked import MarkedQuestion
from ....grader.marking import Mark
from ....notation.numbers import counted
from .. import views
from .desk import Desk, MarkedAttempt


def shows_solution(desk: Desk, code: str) -> bool:
    return desk.terms.shows_solutions(desk.now) and desk.sheet(code).saw_solution


def _standing(attempt: MarkedAttempt, marked: MarkedQuestion | None, part: str) -> str:
    words = []
    if marked and part in marked.marks:
        worth = marked.worth(part)
        earned = f"{points(marked.marks[part].credit * worth)} of " if marked.marks[part].status != "blank" else ""
        if given := marked.overrides.get(part):
            words.append(f"Your instructor gave this {points(given.points)} of {points(worth)}: {given.reason}")
        else:
            unit = "point" if points(worth) == "1" else "points"
            words.append(f"{earned}{points(worth)} {unit}" if worth else "This part does not count")
            words += [f"{points(marked.lost[part] * worth)} off for lateness"] if worth and part in marked.lost else []
    if not attempt.is_locked and attempt.marks[part].status != "correct":
        left = attempt.tries_left(part)
        words.append("No tries left" if not left else f"{left} {'try' if left == 1 else 'tries'} left")
    return " · ".join(words)


def question_state(desk: Desk, code: str, marks: Mapping[str, Mark] | None = None) -> dict[str, Any]:
    attempt, paper = desk.attempt(desk.sheet(code)), desk.marked()
    marked, is_shown = paper.questions[desk.paper.codes.index(code)], shows_solution(desk, code)
    state = views.marks_state(attempt, marks) | views.hints_state(attempt)
    for part, own in state["parts"].items():
        # The right diagram would give the later parts' values exactly.
        own["hasOverlay"] = is_shown and views.shows_overlay(attempt.reveal(whole=True), part)
        own["standing"] = _standing(attempt, marked if marked.code == code else None, part)
        if own["status"] == "wrong" and not own["isOpen"]:
            own["verdict"] = "Not right"
    state |= views.solution_state(attempt.reveal(whole=True)) if is_shown else {"stages": []}
    return state | {
        "score": points(marked.score),
        "total": points(paper.score),
        "isLocked": attempt.is_locked,
        "isDone": not any(own["isOpen"] for own in state["parts"].values()),
    }


def progress(desk: Desk, code: str) -> str:
    """How far a question has got, for the list of them."""
    attempt = desk.attempt(desk.sheet(code))
    parts, drafts = [part.id for part in attempt.variant.parts], desk.drafts.current(desk.seat, code)
    unchecked = sum(
        attempt.is_open(part) and drafts[part].typed not in ("", attempt.answers.get(part))
        for part in parts
        if part in drafts
    )
    right = sum(mark.status == "correct" for mark in attempt.marks.values())
    words = [f"{right} of {counted(len(parts), 'part')} right"] if attempt.tries else []
    words += [f"{counted(unchecked, 'answer')} saved but not checked"] if unchecked else []
    return " · ".join(words) or ("Not answered" if attempt.is_locked else "Not started")
