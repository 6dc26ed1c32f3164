"""Changes to a release after it was handed out. They are kept in order, and what was built is never edited."""

from collections.abc import Sequence
from dataclasses import dataclass, fields, is_dataclass, replace
from typing import Any, Literal

from ..notation.numbers import counted, plain
from .papers import Manifest, Origin, Paper
from .roster import natural_order
from .sources import FrozenTemplate
from .variant import Variant


@dataclass(frozen=True)
class Scope:
    """A question or one of its parts or, if it is empty, the whole paper. `template` picks one out of a pool."""

    question: str = ""
    part: str = ""
    template: str = ""

    def __str__(self) -> str:
        place = f"{self.question} {self.part}".strip() or "the whole paper"
        return f"{place} ({self.template})" if self.template else place

    def covers(self, variant: Variant, part: str) -> bool:
        return self.template in ("", variant.template) and self.part in ("", part)


@dataclass(frozen=True)
class Joining:
    papers: tuple[Paper, ...]
    kind: Literal["add"] = "add"

    def __str__(self) -> str:
        return f"Added {', '.join(paper.student.id for paper in self.papers)}"


@dataclass(frozen=True)
class Redraw:
    """The variant `code` takes the place of `withdrawn`."""

    student: str
    question: str
    withdrawn: str
    code: str
    attempt: int
    origin: Origin
    kind: Literal["redraw"] = "redraw"

    def __str__(self) -> str:
        return f"Redrew {self.question} for {self.student}: {self.code} in place of {self.withdrawn}"


@dataclass(frozen=True)
class Widening:
    scope: Scope
    share: float
    kind: Literal["tolerance"] = "tolerance"

    def __str__(self) -> str:
        return f"Widened the tolerance of {self.scope} to {plain(100 * self.share)}%"


@dataclass(frozen=True)
class Dropping:
    """A part's points go to the other parts of its question. A whole question's leave the total."""

    scope: Scope
    kind: Literal["drop"] = "drop"

    def __str__(self) -> str:
        return f"Dropped {self.scope}"


@dataclass(frozen=True)
class NewKey:
    """The variant `code` is now the one stored as `name`."""

    code: str
    name: str
    signature: str


@dataclass(frozen=True)
class Correction:
    questions: tuple[str, ...]
    template: FrozenTemplate
    keys: tuple[NewKey, ...]
    kind: Literal["key"] = "key"

    def __str__(self) -> str:
        where = f"{', '.join(self.questions)} ({self.template.id})"
        return f"Corrected the key of {where} in {counted(len(self.keys), 'variant')}"


@dataclass(frozen=True)
class Override:
    """`mark` is in points, unless it `is_share` of what the scope is worth. No `student` means all who handed in.

    `out_of` is what the scope was worth when a mark in points was set.
    """

    student: str
    scope: Scope
    mark: float
    is_share: bool = False
    kind: Literal["mark"] = "mark"
    out_of: float = 0.0

    def __str__(self) -> str:
        mark = f"{plain(100 * self.mark)}%" if self.is_share else plain(self.mark, 6)
        return f"Set the mark of {self.student or 'everyone'} for {self.scope} to {mark}"

    def points(self, worth: float) -> float:
        return self.mark * worth if self.is_share else min(self.mark, worth)


@dataclass(frozen=True)
class Undoing:
    number: int
    kind: Literal["undo"] = "undo"

    def __str__(self) -> str:
        return f"Undid amendment {self.number}"


Change = Joining | Redraw | Widening | Dropping | Correction | Override | Undoing


@dataclass(frozen=True)
class Amendment:
    """`when` is in UTC, as ISO 8601 writes it. `by` is who made it, if that is known."""

    number: int
    when: str
    change: Change
    reason: str = ""
    by: str = ""


def in_force(amendments: Sequence[Amendment]) -> list[Amendment]:
    undone = {own.change.number for own in amendments if isinstance(own.change, Undoing)}
    return [own for own in amendments if own.number not in undone]


def _redrawn(paper: Paper, place: int, redraw: Redraw) -> Paper:
    def put(values: tuple[Any, ...], value: object) -> tuple[Any, ...]:
        return (*values[:place], value, *values[place + 1 :])

    codes, tries = put(paper.codes, redraw.code), put(paper.tries, redraw.attempt)
    return Paper(paper.student, codes, tries, put(paper.origins, redraw.origin))


def amended_manifest(manifest: Manifest, changes: Sequence[Change]) -> Manifest:
    papers, dropped = {paper.student.id: paper for paper in manifest.papers}, set[str]()
    for change in changes:
        if isinstance(change, Joining):
            papers |= {paper.student.id: paper for paper in change.papers}
        elif isinstance(change, Redraw):
            papers[change.student] = _redrawn(papers[change.student], manifest.place_of(change.question), change)
        elif isinstance(change, Dropping) and not change.scope.part:
            dropped.add(change.scope.question)
    return replace(
        manifest,
        questions=tuple(replace(own, points=0.0) if own.id in dropped else own for own in manifest.questions),
        papers=tuple(papers[student] for student in sorted(papers, key=natural_order)),
    )


def _widened(key: Any, share: float) -> Any:
    """Whatever in a key has a tolerance, however deep it lies, calls that its `share`."""
    if isinstance(key, tuple):
        return tuple(_widened(item, share) for item in key)
    if is_dataclass(key) and not isinstance(key, type):
        values = {field.name: _widened(getattr(key, field.name), share) for field in fields(key)}
        return replace(key, **values | ({"share": max(values["share"], share)} if "share" in values else {}))
    return key


def amended_variant(variant: Variant, change: Widening | Dropping) -> Variant:
    """A dropped part is still marked, at no weight, since later parts follow through from it.

    Links keep their tolerance, so an answer that has become right is still carried, and no later part loses by it.
    """
    if isinstance(change, Widening):
        parts = (
            replace(part, key=_widened(part.key, change.share)) if change.scope.covers(variant, part.id) else part
            for part in variant.parts
        )
        return replace(variant, parts=tuple(parts))
    prompts = tuple(
        replace(prompt, weight=0.0) if change.scope.covers(variant, prompt.id) else prompt
        for prompt in variant.question.prompts
    )
    has_weight = any(prompt.weight for prompt in prompts)
    return replace(variant, question=replace(variant.question, prompts=prompts)) if has_weight else variant
