"""An attempt at one variant: reading, checking, hints and the solution, whatever shows them to the student."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Self

from ..generator import wording
from ..generator.parts.base import Key
from ..generator.variant import Block, Variant
from ..notation import prose
from ..notation.errors import Unreadable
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

        An answer that is blank, unreadable or the same as the last costs no try, and the last one stands.
        """
        counted, unread = dict[str, str](), dict[str, Mark]()
        for name in (part.id for part in self.variant.parts):
            text = typed.get(name, "").strip()
            if text and text != self.answers.get(name) and self.is_open(name):
                if (read := echo(self.variant, name, text)).is_readable:
                    counted[name] = text
                else:
                    unread[name] = Mark("unreadable", 0.0, read.text, text)
        tries = {name: self.tries.get(name, 0) + 1 for name in counted}
        after = replace(self, answers={**self.answers, **counted}, tries={**self.tries, **tries}) if counted else self
        return after, after.marks | unread

    @property
    def hints_given(self) -> tuple[str, ...]:
        return self.variant.question.hints[: self.hints]

    @property
    def hints_left(self) -> int:
        return len(self.variant.question.hints) - self.hints

    def hint(self) -> Self:
        return replace(self, hints=self.hints + bool(self.hints_left))

    @property
    def stages_given(self) -> list[tuple[Block, ...]]:
        return stages(self.variant)[: self.shown]

    @property
    def stages_left(self) -> int:
        """None are left once the keys have been given."""
        return len(stages(self.variant)) + 1 - self.shown

    def reveal(self, whole: bool = False) -> Self:
        """The next stage of the solution, or all of it and the keys."""
        return replace(self, shown=self.shown + (self.stages_left if whole else bool(self.stages_left)))
