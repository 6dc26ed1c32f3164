"""One option out of several, typed as its words or its letter."""

import re
import string
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Literal, Self

from ...notation import prose
from ...notation.documents import Entry
from ...notation.errors import Unreadable
from ...notation.evaluate import Scope
from .. import wording
from ..filling import fill
from ..problem import Problem
from .base import Draft, Gap, Key, Reading

KEYS = ("choices", "answer")


def folded(text: str) -> str:
    return " ".join(text.casefold().replace("−", "-").split()).strip(".")


@dataclass(frozen=True)
class ChoiceKey(Key):
    """The options are plain text."""

    options: tuple[str, ...]
    right: str
    kind: Literal["choice"] = "choice"

    @property
    def answer(self) -> str:
        return self.right

    def read(self, text: str, decimal_mark: str) -> Reading:
        typed = folded(text)
        found = [option for option in self.options if folded(option) == typed]
        if not found and re.fullmatch(r"\(?[a-z]\)?", typed) and has_letters(self.options):
            found = list(self.options[string.ascii_lowercase.index(typed.strip("()")) :][:1])
        if not found:
            raise Unreadable(wording.not_an_option(text[:60], self.options))
        return Reading(prose.escape(found[0]), (found[0],))

    def credit(self, reading: Reading) -> float:
        return float(reading.values[0] == self.right)

    def instead(self, answer: str) -> Self:
        return replace(self, right=answer)

    def gaps(self) -> list[Gap]:
        return [Gap(options=self.options, right=(self.right,))]


def has_letters(options: tuple[str, ...]) -> bool:
    """Options are lettered (a), (b), ... unless one is itself a letter."""
    return all(len(option) > 1 for option in options)


def read(fields: Mapping[str, Entry], problem: Problem) -> Draft:
    entry = fields["choices"]
    conditions = entry.value if isinstance(entry.value, dict) else None
    items = [item.holding(label) for label, item in conditions.items()] if conditions else entry.items()
    labels = tuple(fill(item, problem) for item in items)
    options = tuple(map(prose.to_plain, labels))
    if not 2 <= len(set(map(folded, options))) == len(options) <= 26:
        raise entry.error("'choices' needs from 2 to 26 options, all different.", "List them.")
    if (conditions is None) != ("answer" in fields):
        raise entry.error("The right choice is not given once.", "Give each a condition, or list them and add answer:.")

    def chosen(scope: Scope) -> str:
        if conditions is None:
            written = [item.text() for item in items]
            with fields["answer"] as answer:
                word = answer.text() if answer.text() in written else str(scope.evaluate(answer.expression()))
            return options[written.index(answer.holding(word).word(written))]
        right = []
        for option, condition in zip(options, conditions.values(), strict=True):
            with condition:
                right += [option] if scope.truth(condition.expression()) else []
        if len(right) != 1:
            raise entry.error(f"{len(right)} of the choices are right.", "Make exactly one condition hold.")
        return right[0]

    return Draft(ChoiceKey(options, chosen(problem.scope)), chosen, wording.ONE_OPTION, options=labels)
