"""Marking the answers to one variant."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from ..generator import wording
from ..generator.parts import Link, Part
from ..generator.parts.base import Key, Mistake, Reading
from ..generator.parts.diagram_key import DiagramKey
from ..generator.parts.formula import SHARE, FormulaKey
from ..generator.variant import Variant
from ..notation import prose
from ..notation.errors import Unreadable
from .carrying import Carrier

Status = Literal["correct", "follow-through", "wrong", "blank", "unreadable"]

_NO_PARTS = frozenset[str]()


@dataclass(frozen=True)
class Mark:
    """`typed` is the raw text. `read_as` and `feedback` are Markdown, and give away no key."""

    status: Status
    credit: float
    feedback: str
    typed: str = ""
    read_as: str = ""
    mistake: str | None = None


def _exactly(key: Key, reading: Reading, mistakes: Sequence[Mistake]) -> Mistake:
    """The answer exactly as one mistake gives it settles between two that lie near each other."""
    typed = key.cells(reading) or reading.values
    readings = ((mistake, key.instead(mistake.answer).reading) for mistake in mistakes[1:])
    return next((mistake for mistake, own in readings if (key.cells(own) or own.values) == typed), mistakes[0])


def _wrong(part: Part, text: str, reading: Reading, credit: float) -> Mark:
    found = [mistake for mistake in part.mistakes if part.key.is_explained(reading, mistake)]
    if not found:
        partly = part.key.partly_explained(reading, part.mistakes)
        if not partly:
            return Mark("wrong", credit, part.key.remark(reading), text, reading.shown)
        kinds = sorted({kind for mistake in partly for kind in mistake.id.split("|")})
        reasons = list(dict.fromkeys(reason for mistake in partly for reason in wording.reasons(mistake.feedback)))
        feedback = " ".join([part.key.remark(reading), *([wording.either(reasons)] if reasons[1:] else reasons)])
        return Mark("wrong", credit, feedback, text, reading.shown, "|".join(kinds))
    mistake = _exactly(part.key, reading, found) if found[1:] else found[0]
    return Mark("wrong", max(credit, mistake.credit), mistake.feedback, text, reading.shown, mistake.id)


def _carried_formula(key: FormulaKey, link: Link, reading: Reading, carrier: Carrier) -> frozenset[str]:
    samples = [sample for sample, _ in key.targets]
    for ways in carrier.formulas(link, key.symbols[0], [sample[0] for sample in samples]):
        least = 0.1 * max(abs(way.value) for way in ways)
        for tree in reading.values if least else ():
            errors = ((abs(key.at(tree, sample) - way.value), way) for sample, way in zip(samples, ways, strict=True))
            if all(error <= SHARE * max(abs(way.value), least) + way.slack for error, way in errors):
                return ways[0].parts
    return frozenset()


def _carried(part: Part, reading: Reading, carrier: Carrier) -> tuple[frozenset[str], float, float]:
    """The parts carried into this one, and the shares of it that are right and that follow. The carrier is told."""
    if isinstance(part.key, FormulaKey):
        carries = part.links and carrier.carries
        sources = _carried_formula(part.key, part.links[0], reading, carrier) if carries else frozenset[str]()
        return sources, 0.0, float(bool(sources))
    sources, right, following = _NO_PARTS, 0, 0
    for link, typed in zip(part.links, part.key.cells(reading), strict=False):
        if typed is not None:
            is_right = abs(typed - link.value) <= (link.tolerance * (1 + 1e-9) or 1e-9)
            found = carrier.take(part.id, link, typed, is_right)
            sources, right, following = sources | found, right + is_right, following + bool(found)
    return sources, right / (len(part.links) or 1), following / (len(part.links) or 1)


def _mark_diagram(variant: Variant, part: Part, key: DiagramKey, text: str, reading: Reading, carrier: Carrier) -> Mark:
    """Its features are judged again with the values that follow from earlier errors taken as right."""
    found = {
        cell: carrier.take(part.id, link, typed, key.truth.is_near(typed, link.value))
        for cell, (link, typed) in enumerate(zip(part.links, key.cells(reading), strict=False))
        if typed is not None
    }
    right, carried = key.credit(reading), [cell for cell, sources in found.items() if sources]
    if right == 1:
        return Mark("correct", 1.0, wording.CORRECT, text, reading.shown)
    wrong = _wrong(part, text, reading, right)
    remark = key.remark(reading)
    if wrong.mistake != "sign" and not wrong.feedback.startswith(remark):
        wrong = replace(wrong, feedback=f"{remark} {wrong.feedback}")
    following = key.credit(reading, carried) if carried else 0.0
    if following <= right:
        return wrong
    earlier = [other.id for other in variant.parts if any(other.id in sources for sources in found.values())]
    credit = max(wrong.credit, right + (following - right) * variant.follow_through_credit)
    if following == 1:
        return Mark(
            "follow-through", credit, wording.carried(earlier, variant.follow_through_credit), text, reading.shown
        )
    feedback = wrong.feedback.replace(remark, key.remark(reading, carried))
    others = [name for name in earlier if name != part.id]
    return replace(
        wrong, credit=credit, feedback=f"{feedback} {wording.partly_carried(others)}" if others else feedback
    )


def _mark_part(variant: Variant, part: Part, text: str, carrier: Carrier) -> Mark:
    if not text.strip():
        return Mark("blank", 0.0, wording.BLANK, text)
    try:
        reading = part.key.read(text.strip(), variant.decimal_mark)
    except Unreadable as why:
        return Mark("unreadable", 0.0, wording.unreadable(prose.escape(str(why))), text)
    if isinstance(part.key, DiagramKey):
        return _mark_diagram(variant, part, part.key, text, reading, carrier)
    credit = part.key.credit(reading)
    sources, right, following = _carried(part, reading, carrier)
    if credit == 1:
        return Mark("correct", 1.0, wording.CORRECT, text, reading.shown)
    wrong = _wrong(part, text, reading, credit)
    if not following:
        return wrong
    earlier = [other.id for other in variant.parts if other.id in sources]
    credit = max(wrong.credit, right + following * variant.follow_through_credit)
    if right + following < 1 - 1e-9:
        return replace(wrong, credit=credit, feedback=f"{wrong.feedback} {wording.partly_carried(earlier)}")
    return Mark("follow-through", credit, wording.carried(earlier, variant.follow_through_credit), text, reading.shown)


def mark_variant(variant: Variant, answers: Mapping[str, str]) -> dict[str, Mark]:
    """Parts are marked in order, since a wrong answer is carried only into those after it."""

    def marked(carrier: Carrier) -> dict[str, Mark]:
        return {part.id: _mark_part(variant, part, answers.get(part.id, ""), carrier) for part in variant.parts}

    marks = marked(carrier := Carrier(variant.steps, trusting=True))
    # A number that is right, a known mistake or a real step shows that the student worked on their own structure.
    is_own = carrier.has_own_work or any(mark.mistake for mark in marks.values())
    return marks if is_own or not carrier.has_trusted else marked(Carrier(variant.steps, trusting=False))


def share_earned(variant: Variant, marks: Mapping[str, Mark]) -> float:
    prompts = variant.question.prompts
    return sum(prompt.weight * marks[prompt.id].credit for prompt in prompts) / sum(p.weight for p in prompts)
