"""A set of names, such as the bars that carry no force."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Literal, Self

from ...notation import prose
from ...notation.documents import Entry, optional
from ...notation.errors import Unreadable
from ...notation.evaluate import Scope
from ...notation.respelling import MAX_LENGTH
from ...solver.fields import Reader
from .. import wording
from ..problem import Problem
from .base import Draft, Gap, Key, Reading

KEYS = ("select", "among", "zero")

_EMPTY = (wording.NOTHING, "no", "nil", "nothing", "-", "{}", "[]", "∅")


def _text(chosen: tuple[str, ...]) -> str:
    return ", ".join(chosen) or wording.NOTHING


@dataclass(frozen=True)
class SetKey(Key):
    options: tuple[str, ...]
    right: tuple[str, ...]
    kind: Literal["set"] = "set"

    @property
    def answer(self) -> str:
        return _text(self.right)

    def _option(self, word: str) -> str:
        """A bar may be named from either end."""
        for spelling in (word, word.replace("-", ""), word.replace("-", "")[::-1]):
            found = [option for option in self.options if option.casefold() == spelling.casefold()]
            if found:
                return spelling if spelling in found else found[0]
        raise Unreadable(wording.not_an_option(word[:30], self.options))

    def read(self, text: str, decimal_mark: str) -> Reading:
        if len(text) > MAX_LENGTH + len(_text(self.options)):
            raise Unreadable("It is longer than the whole list.")
        words = [] if text.strip(" .").casefold() in _EMPTY else re.findall(r"\w+(?:-\w+)?", text)
        if not words and text.strip(" .").casefold() not in _EMPTY:
            raise Unreadable(wording.not_an_option(text[:30], self.options))
        named = {self._option(word) for word in words if word.casefold() != "and"}
        chosen = tuple(option for option in self.options if option in named)
        return Reading(prose.escape(_text(chosen)), (chosen,))

    def _faults(self, reading: Reading) -> tuple[int, int]:
        chosen, right = set(reading.values[0]), set(self.right)
        return len(right - chosen), len(chosen - right)

    def credit(self, reading: Reading) -> float:
        """Each wrong name cancels a right one. Naming everything earns nothing, unless everything is right."""
        missing, extra = self._faults(reading)
        if not self.right or len(reading.values[0]) == len(self.options):
            return float(not extra)
        return max(0.0, 1 - (missing + extra) / len(self.right))

    def remark(self, reading: Reading) -> str:
        return wording.selection(*self._faults(reading))

    def instead(self, answer: str) -> Self:
        return replace(self, right=self.read(answer, ".").values[0])

    def gaps(self) -> list[Gap]:
        return [Gap(options=self.options, right=self.right, several=True)]


def _candidates(entry: Entry | None, problem: Problem) -> tuple[str, ...]:
    structure = problem.structure
    groups: dict[str, list[str]] = {}
    if structure:
        groups = {"joints": list(structure.nodes), "supports": list(structure.supports)}
        groups["members"] = list(structure.members)
        groups["bars"] = [name for name, member in structure.members.items() if member.is_bar]
    if entry is None:
        return tuple(sorted(groups.get("bars", ())))
    words = [Reader(problem.scope, problem.units).word(item) for item in entry.items()]
    if any(not re.fullmatch(r"\w+", word) or word.casefold() in (*_EMPTY, "and") for word in words):
        raise entry.error("The names under 'among' must be single words.", "Use letters and digits, such as AB.")
    return tuple(dict.fromkeys(name for word in words for name in sorted(groups.get(word, [word]))))


def read(fields: Mapping[str, Entry], problem: Problem) -> Draft:
    entry, options = fields["select"], _candidates(fields.get("among"), problem)
    if len(options) < 2:
        raise entry.error("There is too little to select from.", "List the candidates under among:.")

    def selected(scope: Scope) -> tuple[str, ...]:
        if isinstance(entry.value, list):
            listed = [Reader(scope, scope.units).name(item, options, "candidate") for item in entry.value]
            return tuple(option for option in options if option in listed)
        with entry:
            scopes = {option: replace(scope, values={**scope.values, "each": option}) for option in options}
            return tuple(option for option in options if scopes[option].truth(entry.expression()))

    key = SetKey(options, selected(problem.scope))
    flaws = () if key.right or optional(fields, "zero", Entry.flag, False) else ("is empty",)
    return Draft(key, lambda scope: _text(selected(scope)), wording.SEVERAL_OPTIONS, options=options, flaws=flaws)
