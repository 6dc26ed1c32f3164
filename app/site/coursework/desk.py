"""All that a student can do to their paper, and the rules that say when."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from zoneinfo import ZoneInfo

from starlette.exceptions import HTTPException

from ....generator.amendments import Redraw
from ....generator.papers import Paper
from ....grader.marked import MarkedPaper
from ....grader.marking import Mark
from ....grader.practice import Attempt
from ..context import Site
from .drafts import Drafts
from .filing import file_answers, marked_paper
from .shelf import Shelved
from .store import Coursework, Seat, Sheet, Try
from .terms import Phase, Terms, time_in_words


@dataclass(frozen=True)
class MarkedAttempt(Attempt):
    """Nothing in one that `is_locked` can be changed."""

    is_locked: bool = False

    def allowed(self, part: str) -> int:
        """A choice has fewer tries than options, or anyone could try them all."""
        prompt = next(own for own in self.variant.question.prompts if own.id == part)
        most = self.most_tries or 1
        return min(most, max(1, len(prompt.options) - 1)) if prompt.kind == "choice" else most

    def tries_left(self, part: str) -> int:
        return max(0, self.allowed(part) - self.tries.get(part, 0))

    def is_open(self, part: str) -> bool:
        return not self.is_locked and self.tries_left(part) > 0 and super().is_open(part)


@dataclass(frozen=True)
class Desk:
    """One student at one assignment, at the moment `now`."""

    site: Site
    assignment: str
    release: Shelved
    paper: Paper
    now: float

    @property
    def store(self) -> Coursework:
        return Coursework(self.site.database)

    @property
    def drafts(self) -> Drafts:
        return Drafts(self.site.database)

    @property
    def seat(self) -> Seat:
        return Seat(self.assignment, self.paper.student.id)

    @cached_property
    def terms(self) -> Terms:
        return self.store.terms(self.seat)

    @cached_property
    def zone(self) -> ZoneInfo:
        return self.store.zone()

    @property
    def phase(self) -> Phase:
        return self.terms.phase(self.now)

    @property
    def withdrawn(self) -> list[str]:
        """The codes of the variants that they had before a redraw, from the first."""
        return [own.withdrawn for _, own in self.release.changes(Redraw) if own.student == self.paper.student.id]

    def when(self, moment: float) -> str:
        return time_in_words(moment, self.zone)

    def marked(self) -> MarkedPaper:
        return marked_paper(self.site, self.release, self.assignment, self.paper)

    def sheet(self, code: str) -> Sheet:
        return self.store.sheets(self.seat).get(code, Sheet(code))

    def attempt(self, sheet: Sheet) -> MarkedAttempt:
        """A question whose solution was seen stays closed, even if the student is then given more time."""
        variant, is_locked = self.release.variant(sheet.code), sheet.saw_solution or self.phase == "closed"
        return MarkedAttempt(variant, sheet.answers, sheet.tries, sheet.hints, 0, self.terms.tries, is_locked)

    def _refuse_if_closed(self) -> None:
        if self.phase == "closed":
            raise HTTPException(403, f"This assignment closed on {self.when(self.terms.last or 0)}.")

    def save(self, code: str, typed: Mapping[str, str]) -> None:
        self._refuse_if_closed()
        parts = {part.id for part in self.release.variant(code).parts}
        self.drafts.save(
            self.seat, code, {part: text.strip() for part, text in typed.items() if part in parts}, self.now
        )

    def _times(self, sheet: Sheet, after: Attempt) -> dict[str, float]:
        """An answer dates from when it was typed, so it costs nothing to check it later."""
        drafts, times = self.drafts.current(self.seat, sheet.code), dict(sheet.times)
        for part in (part for part, count in after.tries.items() if count != sheet.tries.get(part)):
            is_drafted = part in drafts and drafts[part].typed == after.answers[part]
            times[part] = drafts[part].at if is_drafted else self.now
        return times

    def _change(self, code: str, action: Callable[[Sheet], Attempt], is_own: bool = True) -> None:
        """Saved before it returns. If another request gets in first, it is done again on top of that one."""
        while True:
            after = action(sheet := self.sheet(code))
            if (after.tries, after.hints) == (sheet.tries, sheet.hints):
                return
            times = self._times(sheet, after)
            made = [
                Try(code, part, after.tries[part], mark.typed, mark.status, mark.credit, times[part])
                for part, mark in after.marks.items()
                if after.tries.get(part) != sheet.tries.get(part)
            ]
            changed = replace(sheet, answers=after.answers, tries=after.tries, times=times, hints=after.hints)
            if self.store.save(self.seat, changed, made, self.now if is_own else None):
                break
        file_answers(self.site, self.seat)

    def check(self, code: str, typed: Mapping[str, str]) -> dict[str, Mark]:
        """Every part's mark to show."""
        self.save(code, {part: text for part, text in typed.items() if text.strip()})
        shown: dict[str, Mark] = {}

        def action(sheet: Sheet) -> Attempt:
            after, marks = self.attempt(sheet).check(typed)
            shown.update(marks)
            return after

        self._change(code, action)
        return shown

    def hint(self, code: str) -> None:
        self._change(code, lambda sheet: self.attempt(sheet).hint())

    def open_solution(self, code: str) -> None:
        if not self.terms.shows_solutions(self.now):
            raise HTTPException(403, "The solutions are not out yet.")
        self.hand_in()
        while not (sheet := self.sheet(code)).saw_solution:
            self.store.save(self.seat, replace(sheet, saw_solution=True), now=self.now)

    def _earned(self, sheet: Sheet, attempt: Attempt) -> float:
        """As a share of the question, less what lateness takes."""
        times, prompts = self._times(sheet, attempt), attempt.variant.question.prompts
        earned = sum(
            prompt.weight * attempt.marks[prompt.id].credit * (1 - self.terms.loss(times[prompt.id], self.zone))
            for prompt in prompts
            if prompt.id in times
        )
        return round(earned / sum(prompt.weight for prompt in prompts), 9)

    def _with_drafts(self, sheet: Sheet) -> Attempt:
        """A mended answer ends the follow-through from it, so it may pay only along with the drafts that come after."""
        best = start = replace(self.attempt(sheet), is_locked=sheet.saw_solution)
        drafts = self.drafts.current(self.seat, sheet.code)
        typed = {part.id: drafts[part.id].typed for part in start.variant.parts if part.id in drafts}
        ways = [*({part: text} for part, text in typed.items()), typed]
        while True:
            least, tried = self._earned(sheet, best), (best.check(given)[0] for given in ways)
            better = next((own for own in tried if own is not best and self._earned(sheet, own) >= least), None)
            if better is None:
                break
            best = better
        if best is start or sheet.answers:
            return best
        # The first answer to a new variant puts an end to their marks for the withdrawn one.
        place = self.release.manifest.place_of(self.release.places[sheet.code])
        counting = self.sheet(self.marked().questions[place].code)
        return best if self._earned(sheet, best) >= self._earned(counting, self.attempt(counting)) else start

    def hand_in(self) -> None:
        """Once it has closed, what was typed but never checked is checked, unless that would lower the mark."""
        if self.phase == "closed" and (last := self.drafts.last_waiting(self.seat)):
            for code in (*self.withdrawn, *self.paper.codes):
                self._change(code, self._with_drafts, is_own=False)
            self.drafts.stop_waiting(self.seat, last)
