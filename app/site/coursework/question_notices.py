"""What a student is told about deadlines, and about a mark that is not simply that of the answers on the page."""

import time
from dataclasses import dataclass
from datetime import datetime, timedelta

from ....grader.gradebook import points
from ....grader.marked import MarkedQuestion
from .desk import Desk
from .store import Sheet


@dataclass(frozen=True)
class Notice:
    text: str
    is_warning: bool = False


def period_of(desk: Desk) -> str:
    """A name that changes whenever the cost of answering does."""
    return f"{desk.phase} {desk.terms.loss(desk.now, desk.zone):g}"


def seconds_left(desk: Desk) -> float | None:
    """How long it is until the due time, the end of a late day or closing, whichever is next."""
    terms = desk.terms
    if terms.due is None or terms.last is None or desk.phase == "closed":
        return None
    day_end = datetime.fromtimestamp(terms.due, desk.zone) + timedelta(terms.days_late(desk.now, desk.zone))
    # The minute of a deadline is itself in time.
    return min(day_end.timestamp(), terms.last) + 60 - time.time()


def late_warning(desk: Desk) -> str:
    """A few words to stand beside the Check button."""
    if desk.phase != "late":
        return ""
    loss = desk.terms.loss(desk.now, desk.zone)
    return f"Past the due time: late answers lose {points(100 * loss)}%." if loss else "It is past the due time."


def deadline_notice(desk: Desk) -> Notice | None:
    terms = desk.terms
    if desk.phase == "late":
        loss = terms.loss(desk.now, desk.zone)
        cost = (
            f"An answer given now loses {points(100 * loss)}% of its marks." if loss else "Late answers lose nothing."
        )
        kept = "A late answer never lowers what you earned in time."
        return Notice(f"This was due on {desk.when(terms.due or 0)}. {cost} {kept}", is_warning=True)
    if desk.phase != "closed":
        return None
    closed = f"This closed on {desk.when(terms.last or 0)}."
    if terms.shows_solutions(desk.now):
        return Notice(f"{closed} The solutions are out.")
    return Notice(f"{closed} Solutions appear on {desk.when(terms.solutions)}." if terms.solutions else closed)


def _redraw_notice(desk: Desk, sheet: Sheet, marked: MarkedQuestion) -> Notice | None:
    replaced = "Your instructor has replaced this question with a new variant, so its numbers have changed."
    if marked.code == sheet.code:
        is_redrawn = any(desk.release.places[code] == marked.question.id for code in desk.withdrawn)
        return Notice(replaced) if is_redrawn and not sheet.answers and desk.phase != "closed" else None
    earned = f"Your answers to the earlier variant earned {points(marked.score)} of {points(marked.question.points)}."
    if sheet.answers or desk.phase == "closed":
        return Notice(f"{replaced} {earned} That mark counts.")
    if desk.phase == "late":
        return Notice(f"{replaced} {earned} That mark counts for now.", is_warning=True)
    until = "That mark counts until you check an answer here. From then on, only your answers here count."
    return Notice(f"{replaced} {earned} {until}", is_warning=True)


def question_notices(desk: Desk, sheet: Sheet, marked: MarkedQuestion) -> list[Notice]:
    notices = [deadline_notice(desk), _redraw_notice(desk, sheet, marked)]
    if not marked.question.points:
        notices = [deadline_notice(desk), Notice("This question does not count towards your mark.")]
    if given := marked.override:
        mark = points(given.points)
        notices.append(Notice(f"Your instructor set the mark for this question to {mark}: {given.reason}"))
    if marked.is_from_file:
        text = "Your mark for this question comes from work handed in elsewhere. Answers given here do not change it."
        notices.append(Notice(text, is_warning=True))
    if sheet.saw_solution and desk.phase != "closed":
        text = "You have seen the solution, so this question stays closed. Ask your instructor for another variant."
        notices.append(Notice(text))
    return [notice for notice in notices if notice]
