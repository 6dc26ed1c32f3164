"""Which drafts count: the time that a checked answer dates from, and what is handed in at closing."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from ....generator.variant import Variant
from ....grader.practice import is_same_answer
from .drafts import Typed
from .marked_attempt import MarkedAttempt
from .store import Sheet, Try


@dataclass(frozen=True)
class DraftChoice:
    """The drafts to the variant `code`, and what is needed to choose among them.

    `days_late` is 0 for a moment that is in time. `share_with` gives the share of the question that the student would
    earn with some further tries.
    """

    code: str
    variant: Variant
    history: Mapping[str, Sequence[Typed]]
    days_late: Callable[[float], int]
    share_with: Callable[[Sequence[Try]], float]

    def _last_of_each_day(self, part: str) -> dict[int, Typed]:
        """The last draft that was in time, and that of each late day."""
        return {self.days_late(typed.at): typed for typed in self.history.get(part, ())}

    def _times(self, part: str, text: str) -> dict[int, float]:
        """For each day that ended with this answer in the box, however it was written, when it was typed."""
        drafts = self._last_of_each_day(part).items()
        return {day: typed.at for day, typed in drafts if is_same_answer(self.variant, part, typed.text, text)}

    def dated_tries(self, sheet: Sheet, before: MarkedAttempt, after: MarkedAttempt, now: float) -> list[Try]:
        """The tries of a check that was made `now`.

        An answer dates from the first deadline at which it stood in its box, so it costs nothing to check it later.
        It keeps a later date if the earlier one would displace a better answer that had been checked by then.
        """
        made = after.tries_since(before, self.code, dict.fromkeys(after.tries, now))
        options: list[list[Try]] = []
        for one in made:
            times = self._times(one.part, one.typed)
            times.setdefault(self.days_late(now), now)
            # Of dates that earn the same, one before the part's last try is the last choice: it puts them out of order.
            last_day = self.days_late(sheet.times.get(one.part, 0))
            options.append(
                [replace(one, at=times[day]) for day in sorted(times, key=lambda day: (day < last_day, day))]
            )
        best = [dates[0] for dates in options]
        for index, dates in enumerate(options):
            if dates[1:]:
                best = max(([*best[:index], one, *best[index + 1 :]] for one in dates), key=self.share_with)
        return best

    def _selections(self) -> Iterator[dict[str, str]]:
        """The drafts that might be checked together, with the current ones first.

        A corrected answer ends the follow-through from it, so it may pay only along with the drafts that come after.
        """
        by_part = {part: self._last_of_each_day(part) for part in self.history}
        for last in sorted({day for days in by_part.values() for day in days}, reverse=True):
            stood = {part: one.text for part, days in by_part.items() for day, one in days.items() if day <= last}
            yield stood
            for part, text in stood.items():
                yield {part: text}
                yield {other: stood[other] for other in stood if other != part}

    def _outcomes(self, attempt: MarkedAttempt) -> dict[tuple[Try, ...], MarkedAttempt]:
        """Each different check that the drafts allow, by the tries that it would take."""
        outcomes = {}
        for texts in self._selections():
            after = attempt.check(texts)[0]
            times = {part: min(self._times(part, text).values()) for part, text in texts.items()}
            if tries := after.tries_since(attempt, self.code, times):
                outcomes[tuple(tries)] = after
        return outcomes

    def hand_in(self, attempt: MarkedAttempt) -> tuple[MarkedAttempt, list[Try]]:
        """The attempt once its drafts are checked, and the tries that this takes. The mark never falls.

        The greatest gain is taken first, as tries may run out. A draft that was typed over is checked only for a gain.
        """
        made: list[Try] = []
        while outcomes := self._outcomes(attempt):
            earned = self.share_with(made)
            ranks = {}
            for tries, after in outcomes.items():
                share = self.share_with([*made, *tries])
                is_current = all(one.typed == self.history[one.part][-1].text for one in tries)
                is_first = not {one.part for one in tries} & {one.part for one in made}
                # An override or a handed-in file may hide a change in the mark, so the answers' own worth is asked too.
                if share > earned or (share == earned and after.share >= attempt.share and is_current and is_first):
                    ranks[tries] = (share, is_current, after.share)
            if not ranks:
                break
            best = max(ranks, key=ranks.__getitem__)
            attempt = outcomes[best]
            made += best
        return attempt, made
