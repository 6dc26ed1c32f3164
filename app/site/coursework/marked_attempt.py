"""An attempt at a question that is set for marks, where tries are limited and each has a date."""

from collections.abc import Mapping
from dataclasses import dataclass

from ....grader.practice import Attempt
from .store import Try


@dataclass(frozen=True)
class MarkedAttempt(Attempt):
    """Nothing in one that `is_locked` can be changed.

    The parts in `refunded` have one try more, since the closing hand-in spent their last on an outdated draft.
    """

    is_locked: bool = False
    refunded: frozenset[str] = frozenset()

    def allowed(self, part: str) -> int:
        """A choice has fewer tries than options, or anyone could try them all."""
        prompt = next(prompt for prompt in self.variant.question.prompts if prompt.id == part)
        most = self.most_tries or 1
        return min(most, max(1, len(prompt.options) - 1)) if prompt.kind == "choice" else most

    def tries_left(self, part: str) -> int:
        return max(0, self.allowed(part) + (part in self.refunded) - self.tries.get(part, 0))

    def is_open(self, part: str) -> bool:
        return not self.is_locked and self.tries_left(part) > 0 and not self._is_right(part)

    def tries_since(self, before: Attempt, code: str, times: Mapping[str, float]) -> list[Try]:
        """The tries that one check added to `before`, dated by `times`."""
        made = ((part, self.marks[part]) for part, count in self.tries.items() if count != before.tries.get(part))
        return [Try(code, part, self.tries[part], m.typed, m.status, m.credit, times[part]) for part, m in made]
