"""What a question's page is told of a student's work. No key is in it until the solution has been opened."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from ....grader.gradebook import points
from ....grader.marked import MarkedPaper, MarkedQuestion
from ....grader.marking import Mark
from ....grader.practice import echo, is_same_answer, tally
from ....notation.numbers import counted
from .. import views
from .desk import Desk
from .marked_attempt import MarkedAttempt
from .question_notices import late_warning, period_of, question_notices, seconds_left


def shows_solution(desk: Desk, code: str) -> bool:
    return desk.terms.shows_solutions(desk.now) and desk.sheet(code).saw_solution


def _points_earned(marked: MarkedQuestion, part: str) -> list[str]:
    worth = marked.worth(part)
    if given := marked.overrides.get(part):
        return [f"Your instructor gave this {points(given.points)} of {points(worth)}: {given.reason}"]
    if not worth:
        return ["This part does not count"]
    earned = f"{points(marked.marks[part].credit * worth)} of " if marked.marks[part].status != "blank" else ""
    words = [f"{earned}{points(worth)} {'point' if points(worth) == '1' else 'points'}"]
    if part in marked.lost:
        words.append(f"{points(marked.lost[part] * worth)} off for lateness")
    if part in marked.kept:
        words.append("Kept from your earlier answers, since a late answer never lowers a mark")
    if marked.is_from_file and earned:
        words.append("From the work handed in elsewhere")
    return words


def _standing(attempt: MarkedAttempt, marked: MarkedQuestion | None, part: str) -> str:
    words = _points_earned(marked, part) if marked and part in marked.marks else []
    if not attempt.is_locked and attempt.marks[part].status != "correct":
        left = attempt.tries_left(part)
        words.append("No tries left" if not left else f"{left} {'try' if left == 1 else 'tries'} left")
    return " · ".join(words)


def _unchecked(attempt: MarkedAttempt, drafts: Mapping[str, str]) -> dict[str, str]:
    """The drafts that are not blank, and are not the answer that was checked."""
    variant = attempt.variant
    texts = {part.id: drafts[part.id] for part in variant.parts if drafts.get(part.id)}
    return {
        part: text
        for part, text in texts.items()
        if not is_same_answer(variant, part, text, attempt.answers.get(part, ""))
    }


def _marks_with_drafts(attempt: MarkedAttempt, drafts: Mapping[str, str]) -> dict[str, Mark]:
    """A draft that only rewrites the checked answer has its mark. One that was left unreadable at closing says so."""
    marks = dict(attempt.marks)
    unchecked = _unchecked(attempt, drafts)
    for part, mark in attempt.marks.items():
        if part not in unchecked and drafts.get(part) and attempt.is_open(part):
            marks[part] = replace(mark, typed=drafts[part])
        elif part in unchecked and attempt.is_locked and mark.status == "blank":
            read = echo(attempt.variant, part, drafts[part])
            marks[part] = mark if read.is_readable else Mark("unreadable", 0.0, read.text, drafts[part])
    return marks


def _why_unchecked(attempt: MarkedAttempt, part: str, text: str, saw_solution_early: bool) -> str:
    """For a draft that is left in a part that is closed."""
    if not echo(attempt.variant, part, text).is_readable:
        return "Your last draft could not be read, so it was not marked:"
    if attempt.marks[part].status == "correct" or saw_solution_early:
        return "This part was already closed, so your last draft was not checked:"
    if not attempt.tries_left(part):
        return "No try was left, so your last draft was not checked:"
    return "Your last draft was not checked, since it would not have raised your mark:"


def drafts_state(desk: Desk, code: str) -> dict[str, Any]:
    """What a page needs to know that it is up to date."""
    drafts = desk.drafts.current(desk.seat, code)
    return {
        "drafts": {part: draft.typed for part, draft in drafts.items()},
        "versions": {part: draft.version for part, draft in drafts.items()},
        "period": period_of(desk),
        "secondsLeft": seconds_left(desk),
    }


def question_state(desk: Desk, code: str, marks: Mapping[str, Mark] | None = None) -> dict[str, Any]:
    """`marks` are those that a check has just given."""
    sheet = desk.sheet(code)
    attempt = desk.attempt(sheet)
    paper = desk.marked()
    marked = paper.questions[desk.paper.codes.index(code)]
    is_shown = sheet.saw_solution and desk.terms.shows_solutions(desk.now)
    state = drafts_state(desk, code)
    unchecked = _unchecked(attempt, state["drafts"])
    shown = _marks_with_drafts(attempt, state["drafts"])
    shown |= {part: mark for part, mark in (marks or {}).items() if mark.status == "unreadable"}
    state |= views.marks_state(attempt, shown) | views.hints_state(attempt)
    for part, told in state["parts"].items():
        # The right diagram would give the later parts' values exactly.
        told["hasOverlay"] = is_shown and views.shows_overlay(attempt.reveal(whole=True), part)
        told["standing"] = _standing(attempt, marked if marked.code == code else None, part)
        told["leftOver"] = None
        if not told["isOpen"] and told["status"] in ("wrong", "unreadable"):
            told["verdict"] = "Not right" if told["status"] == "wrong" else "Not marked: it could not be read"
        if not told["isOpen"] and part in unchecked and told["status"] != "unreadable":
            why = _why_unchecked(attempt, part, unchecked[part], sheet.saw_solution and desk.phase != "closed")
            told["leftOver"] = {"why": why, "typed": unchecked[part]}
    state |= views.solution_state(attempt.reveal(whole=True)) if is_shown else {"stages": []}
    return state | {
        "score": points(marked.score),
        "total": points(paper.score),
        "worth": points(marked.question.points),
        "outOf": points(desk.release.manifest.points),
        "isForWithdrawn": marked.code != code and not marked.override,
        "isLocked": attempt.is_locked,
        "isDone": not any(told["isOpen"] for told in state["parts"].values()),
        "hasSolution": desk.terms.shows_solutions(desk.now),
        "notices": [{"text": one.text, "isWarning": one.is_warning} for one in question_notices(desk, sheet, marked)],
        "due": f"Due {desk.when(desk.terms.due)}" if desk.terms.due and desk.phase == "open" else "",
        "warning": late_warning(desk),
    }


def progress(desk: Desk, code: str) -> str:
    """How far a question has got, for the list of them."""
    attempt = desk.attempt(desk.sheet(code))
    unchecked = _unchecked(attempt, drafts_state(desk, code)["drafts"])
    unread = [part for part, text in unchecked.items() if not echo(attempt.variant, part, text).is_readable]
    waiting = sum(attempt.is_open(part) for part in unchecked if part not in unread)
    words = [tally(attempt.marks, full_stop="")] if attempt.tries else []
    if waiting:
        words.append(f"{counted(waiting, 'answer')} saved but not checked")
    if unread := [part for part in unread if attempt.marks[part].status != "correct"]:
        words.append(f"{counted(len(unread), 'answer')} saved but unreadable")
    return " · ".join(words) or ("Not answered" if attempt.is_locked else "Not started")


def is_done(desk: Desk, paper: MarkedPaper) -> bool:
    """Whether each part that counts has an answer, or a draft that will be checked, or a mark from the instructor."""
    for marked in () if paper.override else paper.questions:
        blank = [part for part, mark in marked.marks.items() if mark.status == "blank" and marked.worth(part)]
        missing = [] if marked.override or marked.is_from_file else [p for p in blank if p not in marked.overrides]
        drafts = drafts_state(desk, marked.code)["drafts"] if missing else {}
        if not all(drafts.get(part) and echo(marked.variant, part, drafts[part]).is_readable for part in missing):
            return False
    return True
