"""What statistics need of a marked paper. It is small, so that a large class's can all be held at once."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import chain
from typing import Any

from ..generator.parts import Part
from ..generator.roster import Student
from ..generator.variant import Variant
from ..notation import prose
from ..notation.numbers import counted, listed
from .marked import MarkedPaper, MarkedQuestion
from .marking import Mark


@dataclass(frozen=True)
class Number:
    """One number of a key, and what was typed for it if that was wrong and no known mistake explains it."""

    key: float
    stray: float | None


@dataclass(frozen=True)
class PartResult:
    """`credit` is what the answer earned, whatever was then set or lost. `points` is what counts in the total."""

    id: str
    ask: str
    mark: Mark
    credit: float
    points: float
    weight: float
    numbers: tuple[Number, ...]


@dataclass(frozen=True)
class QuestionResult:
    """`layout` says, for each way in which variants are laid out differently, how this one is."""

    id: str
    template: str
    code: str
    layout: Mapping[str, str]
    parts: tuple[PartResult, ...]

    @property
    def share(self) -> float:
        return sum(part.credit * part.weight for part in self.parts) / sum(part.weight for part in self.parts)

    @property
    def is_tried(self) -> bool:
        return any(part.mark.status != "blank" for part in self.parts)


@dataclass(frozen=True)
class MistakeMade:
    """A known mistake in one `place`, such as "Q1 RB", with the feedback that it got."""

    mistake: str
    place: str
    feedback: str


@dataclass(frozen=True)
class Result:
    """The `mistakes` are those of any try, whether or not it is the one that counts."""

    student: Student
    score: float
    questions: tuple[QuestionResult, ...]
    mistakes: tuple[MistakeMade, ...] = ()


def _load_kind(load: Mapping[str, Any]) -> str:
    if sizes := [load[key] for key in ("wx", "wy") if key in load]:
        return "varying load" if any(isinstance(size, list) for size in sizes) else "uniform load"
    if load.get("fy") and load.get("fx"):
        return "inclined load"
    kinds = {"m": "couple", "dT": "change of temperature", "misfit": "lack of fit", "support": "settlement"}
    return next((kind for key, kind in kinds.items() if key in load), "point load")


def _layout(variant: Variant) -> Iterator[tuple[str, str]]:
    yield "parts", listed(part.id for part in variant.parts)
    model = variant.model or {}
    if not model.get("nodes"):
        return
    sizes = ((len(model.get(f"{noun}s", ())), noun) for noun in ("member", "bar", "hinge"))
    yield "form", listed(counted(count, noun) for count, noun in sizes if count)
    supports = model.get("supports", {}).items()
    yield "supports", listed(f"{own if isinstance(own, str) else own['type']} at {node}" for node, own in supports)
    kinds = Counter(map(_load_kind, model.get("loads", ())))
    yield "loads", listed(sorted(kinds)) or "none"


def _numbers(part: Part, mark: Mark, decimal_mark: str) -> tuple[Number, ...]:
    """Counts and choices are shared by too many variants to tell anything, and are left out."""
    share = max(gap.share for gap in part.key.gaps())
    keys = part.key.cells(part.key.reading) if share else ()
    is_stray = keys and mark.status in ("wrong", "follow-through") and not mark.mistake
    typed = part.key.cells(part.key.read(mark.typed.strip(), decimal_mark)) if is_stray else [None] * len(keys)
    return tuple(
        Number(key or 0.0, own if own and key and abs(own - key) > share * abs(key) else None)
        for key, own in zip(keys, typed, strict=True)
    )


def _question(marked: MarkedQuestion) -> QuestionResult:
    variant, parts = marked.variant, []
    for prompt, part in zip(variant.question.prompts, variant.parts, strict=True):
        mark, numbers = marked.marks[part.id], _numbers(part, marked.marks[part.id], variant.decimal_mark)
        credit = float(mark.status in ("correct", "follow-through")) if part.id in marked.overrides else mark.credit
        credit += 0.0 if part.id in marked.overrides else marked.lost.get(part.id, 0.0)
        points = mark.credit * marked.worth(part.id)
        parts.append(PartResult(part.id, prose.to_plain(prompt.ask), mark, credit, points, prompt.weight, numbers))
    return QuestionResult(marked.question.id, variant.template, marked.code, dict(_layout(variant)), tuple(parts))


def result_of(marked: MarkedPaper, other_tries: Iterable[MarkedQuestion] = ()) -> Result:
    mistakes = {
        (mark.mistake, place): MistakeMade(mark.mistake, place, mark.feedback)
        for tried in chain(other_tries, marked.questions)
        for place, mark in ((f"{tried.question.id} {part}", mark) for part, mark in tried.marks.items())
        if mark.mistake
    }
    questions = tuple(map(_question, marked.questions))
    return Result(marked.paper.student, marked.score, questions, tuple(mistakes.values()))
