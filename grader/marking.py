"""Marking the answers to one variant."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from ..generator import wording
from ..generator.parts import Part
from ..generator.parts.base import Reading
from ..generator.variant import Variant
from ..notation import prose
from ..notation.typed import Unreadable

Status = Literal["correct", "follow-through", "wrong", "blank", "unreadable"]


@dataclass(frozen=True)
class Mark:
    """`typed` is the raw text. `read_as` and `feedback` are Markdown, and give away no key."""

    status: Status
    credit: float
    feedback: str
    typed: str = ""
    read_as: str = ""
    mistake: str | None = None


def _wrong(part: Part, text: str, reading: Reading, credit: float) -> Mark:
    for mistake in part.mistakes:
        if part.key.instead(mistake.answer).credit(reading) == 1:
            return Mark("wrong", max(credit, mistake.credit), mistake.feedback, text, reading.shown, mistake.id)
    return Mark("wrong", credit, part.key.remark(reading), text, reading.shown)


def mark_part(part: Part, text: str, decimal_mark: str) -> Mark:
    if not text.strip():
        return Mark("blank", 0.0, wording.BLANK, text)
    try:
        reading = part.key.read(text.strip(), decimal_mark)
    except Unreadable as why:
        return Mark("unreadable", 0.0, wording.unreadable(prose.escape(str(why))), text)
    credit = part.key.credit(reading)
    return (
        Mark("correct", 1.0, wording.CORRECT, text, reading.shown)
        if credit == 1
        else _wrong(part, text, reading, credit)
    )


def mark_variant(variant: Variant, answers: Mapping[str, str]) -> dict[str, Mark]:
    return {part.id: mark_part(part, answers.get(part.id, ""), variant.decimal_mark) for part in variant.parts}


def share_earned(variant: Variant, marks: Mapping[str, Mark]) -> float:
    prompts = variant.question.prompts
    return sum(prompt.weight * marks[prompt.id].credit for prompt in prompts) / sum(p.weight for p in prompts)
