"""One student's answers, marked against the frozen variants and the release's amendments."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from ..generator import wording
from ..generator.papers import Paper, SetQuestion
from ..generator.release import Release
from ..generator.variant import Variant
from ..notation import prose
from ..notation.errors import KingpostError, suggest
from .answers import SITE, Answer
from .marked import MarkedPaper, MarkedQuestion
from .marking import Mark, mark_variant
from .overrides import with_overrides
from .register import find_part, find_question
from .responses import as_in_quiz


def _marked(question: SetQuestion, code: str, variant: Variant, answers: Mapping[str, Answer]) -> MarkedQuestion:
    """One answer to each part, less what lateness takes."""
    texts = {part: answer.text for part, answer in answers.items() if not answer.fault}
    judged = as_in_quiz(variant, texts) if any(answer.is_from_quiz for answer in answers.values()) else variant
    if all(answer.code.upper() not in ("", code) for answer in answers.values()):
        # Work on another's variant is consistent in itself, and would follow through wherever the two agree.
        judged = replace(judged, parts=tuple(replace(part, links=()) for part in judged.parts))
    marks = mark_variant(judged, texts)
    for part, answer in answers.items():
        if answer.fault:
            marks[part] = Mark("unreadable", 0.0, wording.unreadable(prose.escape(answer.fault)), answer.text)
    lost = {part: loss for part, answer in answers.items() if (loss := marks[part].credit * answer.late)}
    marks |= {part: replace(marks[part], credit=marks[part].credit - loss) for part, loss in lost.items()}
    is_from_file = any(answer.file != SITE for answer in answers.values())
    return MarkedQuestion(question, code, variant, marks, lost=lost, is_from_file=is_from_file)


def _days_late(answers: Iterable[Answer]) -> list[int]:
    """The days on which there was a try, in order. Day 0 is all the time before the answers were due."""
    return sorted({one.days_late for answer in answers for one in (*answer.earlier, answer)})


def _as_on_day(answers: Mapping[str, Answer], day: int) -> dict[str, Answer]:
    """The answers as they stood at the end of that day."""
    return {part: one for part, answer in answers.items() for one in answer.tries if one.days_late <= day}


def _with_best_days(last: MarkedQuestion, answers: Mapping[str, Answer]) -> MarkedQuestion:
    """A late answer never lowers what was earned: each part keeps the most that it had at the end of any day."""
    marks, lost, kept = dict(last.marks), dict(last.lost), set[str]()
    for day in reversed(_days_late(answers.values())[:-1]):
        then = _marked(last.question, last.code, last.variant, _as_on_day(answers, day))
        for part, mark in then.marks.items():
            if mark.credit > marks[part].credit + 1e-9:
                marks[part], lost[part] = mark, then.lost.get(part, 0.0)
                kept.add(part)
    return replace(last, marks=marks, lost={part: loss for part, loss in lost.items() if loss}, kept=frozenset(kept))


class _Marker:
    def __init__(self, release: Release, paper: Paper) -> None:
        self.release, self.paper = release, paper
        self.problems: dict[object, KingpostError] = {}
        self.withdrawn = [redraw.withdrawn for _, redraw in release.redraws_of(paper.student.id)]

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

    def question(self, question: SetQuestion, own: str, answers: Sequence[Answer]) -> MarkedQuestion:
        code, given = self._sat(question.id, own, answers)
        variant = self.release.variant(code)
        kept = self._kept(question.id, code, variant, given)
        marked, days = _with_best_days(_marked(question, code, variant, kept), kept), _days_late(given)
        # Nor does late work on a new variant lower what was earned sooner on a withdrawn one.
        sooner = [answer for answer in answers if days and answer.code != code and _days_late([answer])[0] < days[0]]
        if sooner:
            withdrawn = self.question(question, own, [answer for answer in answers if answer.code != code])
            return max(marked, withdrawn, key=lambda one: one.score)
        return marked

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
        marked = [self.question(question, code, sorted_out[question.id]) for question, code in pairs]
        return MarkedPaper(self.paper, bool(answers), marked, list(self.problems.values()))


def grade_paper(release: Release, paper: Paper, answers: Sequence[Answer]) -> MarkedPaper:
    """Of several attempts at a quiz, each a row of its report, the best counts, as it does by default in Moodle."""
    attempts: dict[str, dict[int, list[Answer]]] = defaultdict(lambda: defaultdict(list))
    counted = [answer for answer in answers if not answer.is_from_quiz]
    for answer in (answer for answer in answers if answer.is_from_quiz):
        attempts[answer.file][answer.line].append(answer)
    for rows in (list(own.values()) for own in attempts.values()):
        counted += max(rows, key=lambda row: _Marker(release, paper).mark(row).score) if rows[1:] else rows[0]
    return with_overrides(release, _Marker(release, paper).mark(counted))


def set_mark_queries(release: Release) -> list[str]:
    """Warnings about the marks set in points whose maximum is no longer what it was."""
    papers = (paper for paper in release.manifest.papers if release.overrides_of(paper.student.id))
    return [query for paper in papers for query in grade_paper(release, paper, ()).queries]


def _at_each_try(answers: Sequence[Answer]) -> Iterator[list[Answer]]:
    """The answers to one question as they stood at each try. A part that was not yet answered has its first try."""
    tries = [answer.tries for answer in answers]
    seen = set[tuple[int, ...]]()
    for part, number, at in ((p, n, one.at) for p, each in enumerate(tries) for n, one in enumerate(each)):
        numbers = [max((n for n, one in enumerate(each) if one.at <= at), default=0) for each in tries]
        numbers[part] = number
        if tuple(numbers) not in seen:
            seen.add(tuple(numbers))
            yield [replace(each[n], earlier=()) for each, n in zip(tries, numbers, strict=True)]


def other_tries(release: Release, paper: Paper, answers: Sequence[Answer]) -> Iterator[MarkedQuestion]:
    """Each try at a question that had more than one: on the site, in a quiz, on another variant or in another file."""
    groups = defaultdict[str, dict[object, list[Answer]]](lambda: defaultdict(list))
    for answer in answers:
        if not answer.is_blank and (name := find_question(answer.question, release.manifest)):
            groups[name][answer.file, answer.code, answer.is_from_quiz and answer.line].append(answer)
    marker = _Marker(release, paper)
    for question, code in zip(release.manifest.questions, paper.codes, strict=True):
        tries = [one for group in groups[question.id].values() for one in _at_each_try(group)]
        yield from (marker.question(question, code, one) for one in (tries if tries[1:] else ()))
