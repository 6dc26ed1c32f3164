"""An attempt at one variant: reading, checking, hints and the solution, whatever shows them to the student."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Self

from ..generator import wording
from ..generator.parts.base import Key
from ..generator.variant import Block, Variant
from ..notation import prose
from ..notation.errors import Unreadable
from ..notation.numbers import counted
from .marking import Mark, mark_variant, share_earned


@dataclass(frozen=True)
class Echo:
    """How a text was read or, unless it `is_readable`, why it was not. `text` is Markdown, and holds no key."""

    text: str
    is_readable: bool = True


def _key_of(variant: Variant, part: str) -> Key:
    return next(own.key for own in variant.parts if own.id == part)


def echo(variant: Variant, part: str, typed: str) -> Echo:
    """A blank is readable, and has no text."""
    if not typed.strip():
        return Echo("")
    try:
        reading = _key_of(variant, part).read(typed.strip(), variant.decimal_mark)
        why = reading.fault
    except Unreadable as error:
        return Echo(wording.unreadable(prose.escape(str(error))), False)
    return Echo(wording.unreadable(prose.escape(why)), False) if why else Echo(reading.shown)


def _is_equal(first: object, second: object) -> bool:
    """Numbers may differ by the rounding of a conversion, and a formula may have no value at a sample."""
    if isinstance(first, float) and isinstance(second, float):
        return math.isclose(first, second, rel_tol=1e-10) or (math.isnan(first) and math.isnan(second))
    return first == second


def is_same_answer(variant: Variant, part: str, first: str, second: str) -> bool:
    """Whether two texts are one answer to a part, as 47, 47.0 and 47 kN are."""
    if first == second or not first or not second:
        return first == second
    key = _key_of(variant, part)
    try:
        one, other = (key.read(text, variant.decimal_mark) for text in (first, second))
    except Unreadable:
        return False
    meanings = key.meaning(one), key.meaning(other)
    if one.fault or other.fault or len(meanings[0]) != len(meanings[1]):
        return False
    # A text such as 1,250 has a second fair reading, which may be the one that is right.
    return all(map(_is_equal, *meanings)) and key.credit(one) == key.credit(other)


def tally(marks: Mapping[str, Mark], full_stop: str = ".") -> str:
    """A sentence that counts the parts that are right, that follow through and that earn some credit."""
    statuses = [mark.status for mark in marks.values()]
    right = statuses.count("correct")
    following = statuses.count("follow-through")
    partly = sum(mark.status == "wrong" and mark.credit > 0 for mark in marks.values())
    if not following and not partly:
        return f"{right} of {counted(len(marks), 'part')} right{full_stop}"
    counts = {"right": right, "right by follow-through": following, "partly right": partly}
    listed = ", ".join(f"{count} {words}" for words, count in counts.items() if count)
    return f"Of {counted(len(marks), 'part')}: {listed}{full_stop}"


def right_so_far(marks: Mapping[str, Mark]) -> str:
    """The line that ends a check in the terminal or a notebook."""
    statuses = [mark.status for mark in marks.values()]
    if "follow-through" in statuses:
        return tally(marks)
    return f"Right so far: {statuses.count('correct')} of {len(statuses)}."


def stages(variant: Variant) -> list[tuple[Block, ...]]:
    """The worked solution, cut after each result, table or figure. Headings and sentences go with what follows."""
    found: list[tuple[Block, ...]] = []
    waiting: tuple[Block, ...] = ()
    for block in variant.solution:
        if block.kind == "heading" and waiting and waiting[-1].kind == "text" and found:
            found[-1], waiting = found[-1] + waiting, ()
        waiting += (block,)
        if block.kind not in ("heading", "text"):
            found.append(waiting)
            waiting = ()
    return [*found, waiting] if waiting else found


@dataclass(frozen=True)
class Attempt:
    """Each action returns a new attempt. All but `variant` is plain data, from which it can be made again.

    `answers` holds each part's last answer that counted, and `tries` how many have. `hints` and `shown` count the hints
    and the stages of the solution that have been given; the keys are one stage more.
    """

    variant: Variant
    answers: Mapping[str, str] = field(default_factory=dict)
    tries: Mapping[str, int] = field(default_factory=dict)
    hints: int = 0
    shown: int = 0
    most_tries: int | None = None

    @cached_property
    def marks(self) -> dict[str, Mark]:
        return mark_variant(self.variant, self.answers)

    @property
    def share(self) -> float:
        return share_earned(self.variant, self.marks)

    @property
    def is_solved(self) -> bool:
        return all(mark.status == "correct" for mark in self.marks.values())

    def is_open(self, part: str) -> bool:
        """A part is closed once it is right, or has no tries left."""
        has_tries = self.most_tries is None or self.tries.get(part, 0) < self.most_tries
        return has_tries and not self._is_right(part)

    def _is_right(self, part: str) -> bool:
        """No other part bears on this, so they are not marked unless they have been already."""
        if "marks" in vars(self):
            return self.marks[part].status == "correct"
        key, text = _key_of(self.variant, part), self.answers.get(part)
        try:
            return bool(text) and key.credit(key.read(text, self.variant.decimal_mark)) == 1
        except Unreadable:
            return False

    def check(self, typed: Mapping[str, str]) -> tuple[Self, dict[str, Mark]]:
        """The attempt after these answers, and every part's mark to show.

        An answer that is blank, unreadable or reads the same as the last costs no try, and the last one stands.
        """
        given = dict[str, str]()
        unread = dict[str, Mark]()
        rewritten = dict[str, str]()
        for name in (part.id for part in self.variant.parts):
            text = typed.get(name, "").strip()
            if text and text != self.answers.get(name) and self.is_open(name):
                if not (read := echo(self.variant, name, text)).is_readable:
                    unread[name] = Mark("unreadable", 0.0, read.text, text)
                elif is_same_answer(self.variant, name, text, self.answers.get(name, "")):
                    rewritten[name] = text
                else:
                    given[name] = text
        tries = {name: self.tries.get(name, 0) + 1 for name in given}
        after = replace(self, answers={**self.answers, **given}, tries={**self.tries, **tries}) if given else self
        repeated = {name: replace(after.marks[name], typed=text) for name, text in rewritten.items()}
        return after, after.marks | repeated | unread

    @property
    def hints_given(self) -> tuple[str, ...]:
        return self.variant.question.hints[: self.hints]

    @property
    def hints_left(self) -> int:
        return len(self.variant.question.hints) - self.hints

    def hint(self, seen: int | None = None) -> Self:
        """One more hint, unless the asker has `seen` fewer than were given, as when a request is sent twice."""
        is_repeat = seen is not None and seen < self.hints
        return self if is_repeat else replace(self, hints=self.hints + bool(self.hints_left))

    @property
    def stages_given(self) -> list[tuple[Block, ...]]:
        return stages(self.variant)[: self.shown]

    @property
    def stages_left(self) -> int:
        """None are left once the keys have been given."""
        return len(stages(self.variant)) + 1 - self.shown

    def reveal(self, whole: bool = False, seen: int | None = None) -> Self:
        """The next stage of the solution, or all of it and the keys. `seen` is as for a hint."""
        if not whole and seen is not None and seen < self.shown:
            return self
        return replace(self, shown=self.shown + (self.stages_left if whole else bool(self.stages_left)))
