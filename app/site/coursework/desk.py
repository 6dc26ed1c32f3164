"""All that a student can do to their paper, and the rules that say when."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from zoneinfo import ZoneInfo

from starlette.exceptions import HTTPException

from ....generator.papers import Paper
from ....grader.marked import MarkedPaper
from ....grader.marking import Mark, share_earned
from ..context import Site
from .draft_choice import DraftChoice
from .drafts import Draft, Drafts, Edit, Typed
from .filing import file_answers, marked_paper, marked_with
from .marked_attempt import MarkedAttempt
from .shelf import Shelved
from .store import Coursework, Seat, Sheet, Try
from .terms import Phase, Terms, time_in_words

_Change = tuple[MarkedAttempt, Sequence[Try]]


@dataclass(frozen=True)
class Desk:
    """One student at one assignment, at the moment `now` when their request arrived."""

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
        return [redraw.withdrawn for _, redraw in self.release.redraws_of(self.paper.student.id)]

    def when(self, moment: float) -> str:
        return time_in_words(moment, self.zone)

    def marked(self) -> MarkedPaper:
        return marked_paper(self.site, self.release, self.assignment, self.paper)

    def sheet(self, code: str) -> Sheet:
        return self.store.sheets(self.seat).get(code, Sheet(code))

    def attempt(self, sheet: Sheet) -> MarkedAttempt:
        """A question whose solution was seen stays closed, even if the student is then given more time."""
        variant = (self.release.uncached if sheet.saw_solution else self.release).variant(sheet.code)
        is_locked = sheet.saw_solution or self.phase == "closed"
        return MarkedAttempt(variant, sheet.answers, sheet.tries, sheet.hints, 0, self.terms.tries, is_locked)

    def _refuse_if_closed(self) -> None:
        if self.phase == "closed":
            raise HTTPException(403, f"This assignment closed on {self.when(self.terms.last or 0)}.")

    def save(self, code: str, edits: Mapping[str, Edit]) -> dict[str, int]:
        """The version of each part whose text now stands. An edit that would overwrite newer work is left out."""
        self._refuse_if_closed()
        parts = {part.id for part in self.release.variant(code).parts}
        return self.drafts.save(self.seat, code, {part: edits[part] for part in edits if part in parts}, self.now)

    def _share_with(self, code: str, extra: Sequence[Try]) -> float:
        """The share of a question that the student would earn with further tries, on whichever variant then counts."""
        paper = marked_with(self.site, self.release, self.assignment, self.paper, extra)
        marked = paper.questions[self.release.manifest.place_of(self.release.places[code])]
        return round(share_earned(marked.variant, marked.marks), 9)

    def _choice(self, code: str, history: Mapping[str, Sequence[Typed]]) -> DraftChoice:
        days_late = partial(self.terms.days_late, zone=self.zone)
        return DraftChoice(code, self.release.variant(code), history, days_late, partial(self._share_with, code))

    def _with_refunds(self, sheet: Sheet, drafts: Mapping[str, Draft]) -> MarkedAttempt:
        return replace(self.attempt(sheet), refunded=frozenset(part for part in drafts if drafts[part].missed_hand_in))

    def _change(self, code: str, action: Callable[[Sheet], _Change], is_own: bool = True) -> None:
        """Saved before it returns. If another request gets in first, it is done again on top of that one."""
        while True:
            sheet = self.sheet(code)
            after, made = action(sheet)
            if not made and after.hints == sheet.hints:
                return
            times = {**sheet.times, **{one.part: one.at for one in made}}
            changed = replace(sheet, answers=after.answers, tries=after.tries, times=times, hints=after.hints)
            if self.store.save(self.seat, changed, made, self.now if is_own else None):
                break
        file_answers(self.site, self.seat)

    def check(self, code: str, edits: Mapping[str, Edit]) -> dict[str, Mark]:
        """Check edits that `save` has been given, and return every part's mark to show.

        One that says which version it saw is checked only while it is still the draft.
        """
        self._refuse_if_closed()
        shown: dict[str, Mark] = {}

        def action(sheet: Sheet) -> _Change:
            drafts = self.drafts.current(self.seat, code)
            typed = {
                part: edit.typed
                for part, edit in edits.items()
                if edit.version is None or edit.typed == drafts.get(part, Draft()).typed
            }
            before = self._with_refunds(sheet, drafts)
            after, marks = before.check(typed)
            shown.update(marks)
            choice = self._choice(code, self.drafts.history(self.seat, code))
            return after, choice.dated_tries(sheet, before, after, self.now)

        self._change(code, action)
        return shown

    def hint(self, code: str, seen: int | None = None) -> None:
        self._change(code, lambda sheet: (self.attempt(sheet).hint(seen), ()))

    def open_solution(self, code: str) -> None:
        if not self.terms.shows_solutions(self.now):
            raise HTTPException(403, "The solutions are not out yet.")
        self.hand_in()
        while not (sheet := self.sheet(code)).saw_solution:
            self.store.save(self.seat, replace(sheet, saw_solution=True), now=self.now)

    def _with_drafts(self, sheet: Sheet) -> _Change:
        # The versions are read first, so that a save which slips in between is taken to have missed the hand-in.
        drafts = self.drafts.current(self.seat, sheet.code)
        before = replace(self._with_refunds(sheet, drafts), is_locked=sheet.saw_solution)
        after, made = self._choice(sheet.code, self.drafts.history(self.seat, sheet.code)).hand_in(before)
        if spent := {one.part: drafts.get(one.part, Draft()) for one in made if not after.tries_left(one.part)}:
            self.drafts.note_last_tries(self.seat, sheet.code, spent, self.now)
        return after, made

    def hand_in(self) -> None:
        """Once it has closed, what was typed but never checked is checked, unless that would lower the mark."""
        waiting = self.drafts.waiting_codes(self.seat) if self.phase == "closed" else set[str]()
        known = [code for code in (*self.withdrawn, *self.paper.codes) if code in waiting] if waiting else []
        for code in dict.fromkeys([*known, *sorted(waiting)]):
            read = self.drafts.history(self.seat, code)
            if code in known:
                self._change(code, self._with_drafts, is_own=False)
            self.drafts.stop_waiting(self.seat, code, read)
