"""A class's answers matched to its papers, and marked against the frozen variants."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from ..generator.release import Manifest, Paper, Release, SetQuestion
from ..generator.roster import tidied
from ..generator.variant import Variant
from ..notation.errors import KingpostError, suggest
from .marking import Mark, mark_variant, share_earned
from .submissions import Answer


@dataclass(frozen=True)
class MarkedQuestion:
    question: SetQuestion
    code: str
    variant: Variant
    marks: dict[str, Mark]

    @property
    def score(self) -> float:
        return self.question.points * share_earned(self.variant, self.marks)


@dataclass(frozen=True)
class MarkedPaper:
    """`problems` are for the instructor to look into."""

    paper: Paper
    submitted: bool
    questions: list[MarkedQuestion]
    problems: list[KingpostError] = field(default_factory=list)

    @property
    def score(self) -> float:
        return sum(question.score for question in self.questions)


def _folded(text: str) -> str:
    """Without capitals, or the full-width letters and digits of an East Asian keyboard."""
    return unicodedata.normalize("NFKC", tidied(text)).casefold()


def _as_number(text: str) -> str:
    """What is left of an id once a spreadsheet has taken it for a number."""
    match = re.fullmatch(r"(\d+)([.,]0{1,2})?", text)
    return match[1].lstrip("0") or "0" if match else text


def _index(manifest: Manifest) -> list[dict[str, set[str]]]:
    """Ways to find a student, from the surest to the loosest."""
    ways: list[dict[str, set[str]]] = [defaultdict(set) for _ in range(3)]
    for student in (paper.student for paper in manifest.papers):
        ways[0][student.id.casefold()].add(student.id)
        for alias in (student.id, *student.aliases, student.file_name):
            ways[1][_folded(alias)].add(student.id)
        for own in (student.id, *student.aliases):
            ways[2][_as_number(own)].add(student.id)
    return ways


def by_student(manifest: Manifest, answers: Iterable[Answer]) -> tuple[dict[str, list[Answer]], list[KingpostError]]:
    ways, sorted_out = _index(manifest), defaultdict[str, list[Answer]](list)
    strangers: dict[tuple[str, str], KingpostError] = {}
    for answer in answers:
        name = _folded(answer.student)
        found = (
            ways[0].get(tidied(answer.student).casefold())
            or ways[1].get(name)
            or ways[2].get(_as_number(name))
            or set()
        )
        if len(found) == 1:
            sorted_out[next(iter(found))].append(answer)
            continue
        if not name and not answer.text:
            continue
        who = (
            "names no student" if not name else f"names '{answer.student[:60]}', who is not one student of this release"
        )
        error = KingpostError(f"This answer {who}, so it was not marked.", "Correct the id.", answer.file, answer.line)
        strangers.setdefault((answer.file, name), error)
    return sorted_out, list(strangers.values())


def _find(typed: str, names: Sequence[str], prefix: str) -> str | None:
    """The name typed, or else the only one that it could be: 1 for Q1, (a) for a."""

    def loose(text: str) -> str:
        return _as_number(re.sub(prefix, "", _folded(text)).strip("(). "))

    found = [name for name in names if name.casefold() == typed.casefold()]
    found = found or [name for name in names if loose(name) == loose(typed)]
    return found[0] if len(found) == 1 else None


def grade_paper(release: Release, paper: Paper, answers: Sequence[Answer]) -> MarkedPaper:
    """Where two answers to one part differ, the later counts unless it is for another variant. Clashes are reported."""
    issued = {question.id: (question, code, variant) for question, code, variant in release.questions_of(paper)}
    kept: dict[str, dict[str, Answer]] = {name: {} for name in issued}
    problems: dict[object, KingpostError] = {}

    def report(answer: Answer, about: object, cause: str, mend: str) -> None:
        problems.setdefault(about, KingpostError(f"{paper.student.id}: {cause}", mend, answer.file, answer.line))

    for answer in (answer for answer in answers if answer.text.strip()):
        name = _find(answer.question, list(issued), r"^q(uestion)? *(?=\d)")
        if name is None:
            mend = suggest(answer.question[:40], issued, "questions")
            report(
                answer, answer.question, f"there is no question '{answer.question[:40]}', so it was not marked.", mend
            )
            continue
        _, code, variant = issued[name]
        parts = [part.id for part in variant.parts]
        part = _find(answer.part, parts, "^part ")
        if part is None:
            mend = suggest(answer.part[:40], parts, "parts")
            report(answer, answer, f"{name} has no part '{answer.part[:40]}', so it was not marked.", mend)
            continue
        if answer.beside:
            cause = f"'{answer.beside[:40]}' stands beside the answer to {name} {part}, and was not read."
            report(answer, (answer, "beside"), cause, "If it is part of the answer, put both in one cell.")
        earlier = kept[name].get(part)
        if answer.code.upper() not in ("", code):
            cause = f"{name} was answered for variant {answer.code[:20]}, but their own is {code}."
            report(answer, (name, answer.code), cause, "Check that they had their own sheet, from this release.")
            if earlier and earlier.code.upper() in ("", code):
                continue
        if earlier and earlier.text != answer.text:
            cause = f"{name} {part} was also answered differently in {earlier.file}, line {earlier.line}."
            report(answer, answer, cause, "This later answer was marked; remove it if the other should count.")
        kept[name][part] = answer
    marked = [
        MarkedQuestion(question, code, variant, mark_variant(variant, {p: a.text for p, a in kept[name].items()}))
        for name, (question, code, variant) in issued.items()
    ]
    return MarkedPaper(paper, bool(answers), marked, list(problems.values()))
