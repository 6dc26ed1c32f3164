"""When an assignment may be answered, how often, and what lateness costs. Times are Unix seconds."""

from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from typing import Literal, Self
from zoneinfo import ZoneInfo

from ....notation.errors import KingpostError

Phase = Literal["waiting", "open", "late", "closed"]

# The terms that are times, as their forms name them too.
TIMES = ("opens", "due", "closes", "solutions")
# Work that is due at 23:59 is on time until midnight.
_MINUTE = 60


@dataclass(frozen=True)
class Extension:
    """One student's later due time, and their extra tries at each part."""

    due: float | None = None
    tries: int = 0


@dataclass(frozen=True)
class Terms:
    """Late work is taken until it `closes`, and loses the share `penalty` for each day begun."""

    opens: float | None = None
    due: float | None = None
    closes: float | None = None
    solutions: float | None = None
    tries: int = 3
    penalty: float = 0.0

    def checked(self) -> Self:
        if self.due is None and (self.closes or self.solutions):
            raise KingpostError("Late work and solutions need a due time.", "Give one, or leave those empty.")
        if self.opens and self.due and self.due <= self.opens:
            raise KingpostError("It would be due before it opens.", "Move one of the two times.")
        if self.closes and self.due and self.closes < self.due:
            raise KingpostError("Late work would end before the due time.", "Give a later time, or leave it empty.")
        if self.penalty and not self.closes:
            raise KingpostError("There is a penalty, but no late work is taken.", "Say until when it is.")
        if self.solutions and self.last and self.solutions < self.last:
            raise KingpostError("Solutions would appear while answers are still taken.", "Give them a later time.")
        return self

    @property
    def last(self) -> float | None:
        """The last minute in which answers are taken."""
        return self.closes or self.due

    def extended(self, extension: Extension, zone: ZoneInfo) -> Self:
        """The time for late work moves with the due time, by the clock on the wall, and solutions wait for both."""
        own = replace(self, tries=self.tries + extension.tries)
        if self.due is None or extension.due is None or extension.due <= self.due:
            return own
        shift = datetime.fromtimestamp(extension.due, zone) - datetime.fromtimestamp(self.due, zone)
        closes = self.closes and max(extension.due, (datetime.fromtimestamp(self.closes, zone) + shift).timestamp())
        solutions = self.solutions and max(self.solutions, closes or extension.due)
        return replace(own, due=extension.due, closes=closes, solutions=solutions)

    def phase(self, now: float) -> Phase:
        if self.opens and now < self.opens:
            return "waiting"
        if self.last and now >= self.last + _MINUTE:
            return "closed"
        return "late" if self.due and now >= self.due + _MINUTE else "open"

    def shows_solutions(self, now: float) -> bool:
        return self.solutions is not None and now >= self.solutions and self.phase(now) == "closed"

    def days_late(self, at: float, zone: ZoneInfo) -> int:
        """The days begun since the due time. A day ends at that time by the clock, so it may be 25 hours."""
        if self.due is None or at < self.due + _MINUTE:
            return 0
        due = datetime.fromtimestamp(self.due, zone)
        days = max(1, int((at - self.due) // 86_400) - 1)
        while at >= (due + timedelta(days)).timestamp() + _MINUTE:
            days += 1
        return days

    def loss(self, at: float, zone: ZoneInfo) -> float:
        """The share that an answer given then loses."""
        return min(1.0, round(self.days_late(at, zone) * self.penalty, 6))


def read_time(text: str, zone: ZoneInfo, is_start: bool = False) -> float | None:
    """Where the clocks go back and a time comes twice, students get the benefit."""
    if not text.strip():
        return None
    try:
        wall = datetime.fromisoformat(text.strip()).replace(second=0, microsecond=0)
    except ValueError:
        wall = None
    if wall is None or wall.tzinfo or not 2000 <= wall.year <= 2200 or ":" not in text:
        raise KingpostError(f"'{text[:40]}' is not a date and time.", "Write it as 2030-03-15 23:59.")
    moment = wall.replace(tzinfo=zone, fold=int(not is_start)).timestamp()
    if datetime.fromtimestamp(moment, zone).replace(tzinfo=None) != wall:
        raise KingpostError(f"The clocks in {zone.key} skip {wall:%H:%M on %d %B %Y}.", "Give another time.")
    return moment


def time_in_box(moment: float | None, zone: ZoneInfo) -> str:
    return f"{datetime.fromtimestamp(moment, zone):%Y-%m-%dT%H:%M}" if moment else ""


def time_in_words(moment: float, zone: ZoneInfo) -> str:
    wall = datetime.fromtimestamp(moment, zone)
    name = wall.tzname() or ""
    return f"{wall:%a} {wall.day} {wall:%b %Y, %H:%M} {name if name.isalpha() else 'UTC' + name}"
