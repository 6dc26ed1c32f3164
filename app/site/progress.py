"""How a learner is doing, the mistakes that they repeat, and what to try next."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from statistics import mean

from ...grader.practice import Attempt
from ..catalogue import Listed, Topic
from .store import Record, Slip

# A kind of problem is secure when it has a few scores, and the last few average this.
SECURE, _LAST_FEW = 0.8, 3
_COST_OF_A_TRY, _LEAST_KEPT = 0.1, 0.5
# A mistake is no longer a weak spot once this many problems have been worked since.
_FORGIVEN_AFTER = 10


def score_of(attempt: Attempt) -> float:
    """Its share of the marks, with a tenth off a part for each try after the first, down to a half."""
    prompts = attempt.variant.question.prompts
    kept = (max(_LEAST_KEPT, 1 - _COST_OF_A_TRY * (attempt.tries.get(prompt.id, 1) - 1)) for prompt in prompts)
    earned = sum(p.weight * attempt.marks[p.id].credit * share for p, share in zip(prompts, kept, strict=True))
    return earned / sum(prompt.weight for prompt in prompts)


@dataclass(frozen=True)
class Standing:
    """In one template. `strength` is the mean of the last few scores."""

    tried: int = 0
    strength: float = 0.0

    @property
    def state(self) -> str:
        """New, weak, started (good scores, but too few) or secure."""
        if not self.tried:
            return "new"
        if self.strength < SECURE - 1e-9:
            return "weak"
        return "secure" if self.tried >= _LAST_FEW else "started"

    @property
    def percent(self) -> int:
        """Rounded down, so that a score just short of secure does not read as enough."""
        return int(100 * self.strength + 1e-6)


@dataclass(frozen=True)
class Habit:
    """A mistake, the number of problems in which it was made, and the last of them."""

    mistake: str
    count: int
    last: Slip

    @property
    def title(self) -> str:
        return {"sign": "Wrong sign"}.get(
            self.mistake, self.mistake.removeprefix("sign-").replace("-", " ").capitalize()
        )


@dataclass(frozen=True)
class Suggestion:
    template: Listed
    reason: str


@dataclass(frozen=True)
class Progress:
    """`history` and `slips` run from the latest."""

    topics: Sequence[Topic]
    history: Sequence[Record]
    slips: Sequence[Slip]

    @cached_property
    def _scores(self) -> dict[str, list[float]]:
        scores: dict[str, list[float]] = {}
        for record in self.history:
            scores.setdefault(record.template, []).append(record.score or 0.0)
        return scores

    def standing(self, template: Listed) -> Standing:
        scores = self._scores.get(template.id)
        return Standing(len(scores), mean(scores[:_LAST_FEW])) if scores else Standing()

    def count(self, topic: Topic, state: str) -> int:
        return sum(self.standing(template).state == state for template in topic.templates)

    @cached_property
    def templates(self) -> dict[str, Listed]:
        return {template.id: template for topic in self.topics for template in topic.templates}

    @cached_property
    def habits(self) -> list[Habit]:
        """Those made in two problems or more, the commonest first.

        A number that several mistakes explain counts toward one only if that one has also been seen alone.
        """
        alone = {slip.mistake: slip for slip in reversed(self.slips) if "|" not in slip.mistake}
        habits = (
            Habit(name, len({slip.attempt for slip in self.slips if name in slip.mistake.split("|")}), last)
            for name, last in alone.items()
        )
        return sorted((habit for habit in habits if habit.count > 1), key=lambda habit: -habit.count)

    def suggestion(self, topic: Topic | None = None) -> Suggestion | None:
        """A weak spot; else something new, or not yet secure; else what has waited longest. None if all is closed."""
        among = list(topic.templates if topic else self.templates.values())
        if not among:
            return None
        order = list(dict.fromkeys(record.template for record in self.history))
        latest = order[0] if order else ""
        others = [template for template in among if template.id != latest] or among
        if weak := [template for template in others if self.standing(template).state == "weak"]:
            weakest = min(weak, key=lambda template: self.standing(template).strength)
            return Suggestion(weakest, f"Your recent score on these is {self.standing(weakest).percent}%.")
        recent = {record.id for record in self.history[:_FORGIVEN_AFTER]}
        for habit in self.habits:
            newest = next(record.id for record in self.history if record.template == habit.last.template)
            if newest == habit.last.attempt and newest in recent and self.templates.get(habit.last.template) in others:
                reason = f"A mistake that keeps coming back turned up here: {habit.title.lower()}."
                return Suggestion(self.templates[habit.last.template], reason)
        last = self.templates.get(latest)
        if last in among and last and self.standing(last).state == "weak" and self.standing(last).tried < _LAST_FEW:
            return Suggestion(last, "Your last one had slips. Here is another like it.")
        # A topic is left only when all of it is secure.
        nearby = [template for template in among if last and template.topic == last.topic]
        for group in (nearby, among):
            if new := [template for template in group if self.standing(template).state == "new"]:
                return Suggestion(new[0], "You have not tried one of these yet." if order else "A good place to start.")
            if unsure := [template for template in group if self.standing(template).state != "secure"]:
                longest_ago = max(unsure, key=lambda template: order.index(template.id))
                return Suggestion(longest_ago, "You need more good scores on these to make them secure.")
        return Suggestion(
            max(others, key=lambda template: order.index(template.id)), "You worked this kind longest ago."
        )
