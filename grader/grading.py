"""One student's answers, marked against the frozen variants and the release's amendments."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from ..generator import wording
from ..generator.amendments import Override, Redraw
from ..generator.papers import Paper, SetQuestion
from ..generator.release import Release
from ..generator.variant import Variant
from ..notation import prose
from ..notation.errors import KingpostError, suggest
from .answers import Answer
from .marking import Mark, mark_variant, share_earned
from .register import find_part, find_question
from .responses import as_in_quiz


@dataclass(frozen=True)
class SetMark:
    """Points that the instructor gave in place of those earned."""

    points: float
    reason: str


@dataclass(frozen=True)
class MarkedQuestion:
    """`overrides` are by part, and their credit is already in `marks`. `override` is of the whole question.

    `lost` is, by part, the credit that lateness has taken out of `marks`.
    """

    question: SetQuestion
    code: str
    variant: Variant
    marks: dict[str, Mark]
    overrides: dict[str, SetMark] = field(default_factory=dict)
    override: SetMark | None = None
    lost: dict[str, float] = field(default_factory=dict)

    def worth(self, part: str) -> float:
        """In points. A dropped part is worth none."""
        weights = {prompt.id: prompt.weight for prompt in self.variant.question.prompts}
        return self.question.points * weights[part] / sum(weights.values())

    @property
    def score(self) -> float:
        return self.override.points if self.override else self.question.points * share_earned(self.variant, self.marks)


@dataclass(frozen=True)
class MarkedPaper:
    """`problems` are for the instructor to look into."""

    paper: Paper
    submitted: bool
    questions: list[MarkedQuestion]
    problems: list[KingpostError] = field(default_factory=list)
    override: SetMark | None = None

    @property
    def score(self) -> float:
        return self.override.points if self.override else sum(question.score for question in self.questions)


class _Marker:
    def __init__(self, release: Release, paper: Paper) -> None:
        self.release, self.paper = release, paper
        self.problems: dict[object, KingpostError] = {}
        self.withdrawn = [own.withdrawn for _, own in release.changes(Redraw) if own.student == paper.student.id]

    def _report(self, answer: Answer, about: object, cause: str, mend: str) -> None:
        error = KingpostError(f"{self.paper.student.id}: {cause}", mend, answer.file or None, answer.line or None)
        self.problems.setdefault(about, error)

    def _sat(self, name: str, own: str, answers: Sequence[Answer]) -> tuple[str, list[Answer]]:
        """The variant to mark, and the answers to it. Work on a withdrawn one counts until the new one is answered."""
        given = [answer for answer in answers if not answer.is_blank]
        if quizzed := [answer.code for answer in answers if answer.is_from_quiz]:
            return quizzed[-1], [answer for answer in given if answer.code == quizzed[-1]]
        withdrawn = [code for code in self.withdrawn if self.release.places[code] == name]
        current = [answer for answer in given if answer.code.upper() not in withdrawn]
        if current or not given:
            return own, current
        code = max((answer.code.upper() for answer in given), key=withdrawn.index)
        return code, [answer for answer in given if answer.code.upper() == code]

    def _kept(self, name: str, code: str, variant: Variant, answers: Sequence[Answer]) -> dict[str, Answer]:
        """Where two answers to one part differ, the later counts unless it is for another variant."""
        kept: dict[str, Answer] = {}
        parts = [part.id for part in variant.parts]
        for answer in answers:
            part = find_part(answer.part, parts)
            if part is None:
                mend = suggest(answer.part[:40], parts, "parts")
                self._report(answer, answer, f"{name} has no part '{answer.part[:40]}', so it was not marked.", mend)
                continue
            if answer.beside:
                cause = f"'{answer.beside[:40]}' stands beside the answer to {name} {part}, and was not read."
                self._report(answer, (answer, "beside"), cause, "If it is part of the answer, put both in one cell.")
            earlier = kept.get(part)
            if answer.code.upper() not in ("", code):
                cause = f"{name} was answered for variant {answer.code[:20]}, but their own is {code}."
                mend = "Check that they had their own sheet, from this release."
                self._report(answer, (name, answer.code), cause, mend)
                if earlier and earlier.code.upper() in ("", code):
                    continue
            if earlier and earlier.text != answer.text:
                cause = f"{name} {part} was also answered differently in {earlier.file}, line {earlier.line}."
                self._report(
                    answer, answer, cause, "This later answer was marked; remove it if the other should count."
                )
            kept[part] = answer
        return kept

    def _question(self, question: SetQuestion, own: str, answers: Sequence[Answer]) -> MarkedQuestion:
        code, answers = self._sat(question.id, own, answers)
        variant = self.release.variant(code)
        kept = self._kept(question.id, code, variant, answers)
        texts = {part: answer.text for part, answer in kept.items() if not answer.fault}
        judged = as_in_quiz(variant, texts) if any(answer.is_from_quiz for answer in answers) else variant
        if all(answer.code.upper() not in ("", code) for answer in kept.values()):
            # Work on another's variant is consistent in itself, and would follow through wherever the two agree.
            judged = replace(judged, parts=tuple(replace(part, links=()) for part in judged.parts))
        marks = mark_variant(judged, texts)
        for part, answer in kept.items():
            if answer.fault:
                marks[part] = Mark("unreadable", 0.0, wording.unreadable(prose.escape(answer.fault)), answer.text)
        lost = {part: loss for part, answer in kept.items() if (loss := marks[part].credit * answer.late)}
        marks |= {part: replace(marks[part], credit=marks[part].credit - loss) for part, loss in lost.items()}
        return MarkedQuestion(question, code, variant, marks, lost=lost)

    def mark(self, answers: Sequence[Answer]) -> MarkedPaper:
        manifest, sorted_out = self.release.manifest, defaultdict[str, list[Answer]](list)
        for answer in answers:
            if name := find_question(answer.question, manifest):
                sorted_out[name].append(answer)
            elif not answer.is_blank:
                typed = answer.question[:40]
                mend = suggest(typed, [question.id for question in manifest.questions], "questions")
                self._report(answer, typed, f"there is no question '{typed}', so it was not marked.", mend)
        pairs = zip(manifest.questions, self.paper.codes, strict=True)
        marked = [self._question(question, code, sorted_out[question.id]) for question, code in pairs]
        return MarkedPaper(self.paper, bool(answers), marked, list(self.problems.values()))


def _overridden_question(marked: MarkedQuestion, change: Override, reason: str) -> MarkedQuestion:
    scope, part = change.scope, change.scope.part
    if scope.question != marked.question.id or not scope.covers(marked.variant, part):
        return marked
    if not part:
        return replace(marked, override=SetMark(change.points(marked.question.points), reason))
    if part not in marked.marks or not marked.worth(part):
        return marked
    given = SetMark(change.points(marked.worth(part)), reason)
    marks = marked.marks | {part: replace(marked.marks[part], credit=given.points / marked.worth(part))}
    return replace(marked, marks=marks, overrides=marked.overrides | {part: given})


def _overridden(release: Release, marked: MarkedPaper) -> MarkedPaper:
    """Of two marks set for one thing, the later holds. One set for a student counts as their having handed in."""
    overrides, student = release.changes(Override), marked.paper.student.id
    marked = replace(marked, submitted=marked.submitted or any(own.student == student for _, own in overrides))
    for amendment, change in overrides if marked.submitted else ():
        if change.student not in ("", student):
            continue
        if change.scope.question:
            questions = [_overridden_question(own, change, amendment.reason) for own in marked.questions]
            marked = replace(marked, questions=questions)
        else:
            marked = replace(marked, override=SetMark(change.points(release.manifest.points), amendment.reason))
    return marked


def grade_paper(release: Release, paper: Paper, answers: Sequence[Answer]) -> MarkedPaper:
    """Of several attempts at a quiz, each a row of its report, the best counts, as it does by default in Moodle."""
    attempts: dict[str, dict[int, list[Answer]]] = defaultdict(lambda: defaultdict(list))
    counted = [answer for answer in answers if not answer.is_from_quiz]
    for answer in (answer for answer in answers if answer.is_from_quiz):
        attempts[answer.file][answer.line].append(answer)
    for rows in (list(own.values()) for own in attempts.values()):
        counted += max(rows, key=lambda row: _Marker(release, paper).mark(row).score) if rows[1:] else rows[0]
    return _overridden(release, _Marker(release, paper).mark(counted))
