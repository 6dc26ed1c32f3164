"""Wrong answers that are right for another student's variant, and the chance that this is coincidence."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from ..generator.roster import Student
from ..notation.numbers import rounded
from .results import QuestionResult, Result

LIKELIEST = 0.05
# A typed number matches a key to this share, or to its last figure if it has no more than three.
_CLOSE = 0.001
# Keys are taken to spread over at least this range of logarithms, and at most over this.
_NARROWEST, _WIDEST = 0.5, 3.0


@dataclass(frozen=True)
class Likeness:
    """`matches` of the student's `wrong` numbers are the other's keys, in these `parts`.

    `chance` is that of some pair in a class of this size matching as well by coincidence.
    """

    student: Student
    other: Student
    parts: tuple[str, ...]
    matches: int
    wrong: int
    chance: float


@dataclass(frozen=True)
class _Match:
    """In one question. `chance` is for this one pair."""

    parts: tuple[str, ...]
    count: int
    chance: float
    is_whole: bool


def _reach(typed: float) -> float:
    last_figure = 0.5 * 10.0 ** (math.floor(math.log10(abs(typed))) - 2) if rounded(typed, 3) == typed else 0.0
    return max(_CLOSE * abs(typed), last_figure) * (1 + 1e-9)


def _at_least(count: int, chances: Sequence[float]) -> float:
    """That so many of these independent things happen."""
    exactly = np.ones(1)
    for chance in chances:
        exactly = np.convolve(exactly, [1 - chance, chance])
    return float(exactly[count:].sum())


def _cells(question: QuestionResult) -> Iterator[tuple[tuple[str, int], float, float | None]]:
    return (((part.id, i), own.key, own.stray) for part in question.parts for i, own in enumerate(part.numbers))


class _Keys:
    """Those of one template: a row for each variant in use, and a column for each number asked."""

    def __init__(self, questions: Sequence[tuple[Student, QuestionResult]]) -> None:
        variants = {question.code: question for _, question in questions}
        self.rows = {code: row for row, code in enumerate(variants)}
        self.holders: list[list[Student]] = [[] for _ in variants]
        for student, question in questions:
            self.holders[self.rows[question.code]].append(student)
        names = dict.fromkeys(name for question in variants.values() for name, _, _ in _cells(question))
        self.columns = {name: column for column, name in enumerate(names)}
        self.values = np.full((len(variants), len(names)), np.nan)
        for code, question in variants.items():
            for name, key, _ in _cells(question):
                self.values[self.rows[code], self.columns[name]] = key

    @cached_property
    def _spreads(self) -> list[float]:
        sizes = (np.abs(column[np.nan_to_num(column) != 0]) for column in self.values.T)
        spreads = (math.sqrt(12) * float(np.log(own).std()) if len(own) else 0.0 for own in sizes)
        return [min(max(spread, _NARROWEST), _WIDEST) for spread in spreads]

    def _near(self, numbers: Sequence[tuple[int, float]]) -> tuple[NDArray[np.bool_], list[int]]:
        """Whether each number is each variant's key, and which to count: a size that is repeated counts once."""
        sizes = [rounded(abs(number), 3) for _, number in numbers]
        near = [np.abs(self.values[:, column] - number) <= _reach(number) for column, number in numbers]
        return np.column_stack(near), [place for place, size in enumerate(sizes) if sizes.index(size) == place]

    @cached_property
    def _agreeing(self) -> NDArray[np.float64]:
        """The share of pairs of keys that agree in at least so many numbers. Round givens make that common."""
        tally, count = np.zeros(len(self.columns) + 1), len(self.values)
        for row, keys in enumerate(self.values):
            if numbers := [(column, rounded(key, 4)) for column, key in enumerate(np.nan_to_num(keys)) if key]:
                near, distinct = self._near(numbers)
                tally += np.bincount(np.delete(near[:, distinct].sum(axis=1), row), minlength=len(tally))
        return tally[::-1].cumsum()[::-1] / max(count * (count - 1), 1)

    def matches(self, question: QuestionResult) -> Iterator[tuple[Student, _Match]]:
        strays = [(name, stray) for name, _, stray in _cells(question) if stray is not None]
        if not strays:
            return
        numbers = [(self.columns[name], stray) for name, stray in strays]
        near, distinct = self._near(numbers)
        near[self.rows[question.code]] = False
        # Each number is as likely to hit a key as the other keys show, and no less than if they were evenly spread.
        chances = [
            max((near[:, i].sum() - 1) / max(len(near) - 1, 1), 2 * _reach(typed) / abs(typed) / self._spreads[column])
            for i, (column, typed) in ((i, numbers[i]) for i in distinct)
        ]
        counts = near[:, distinct].sum(axis=1)
        tails = {int(count): max(_at_least(count, chances), self._agreeing[count]) for count in set(counts) - {0}}
        for row in np.flatnonzero(counts):
            parts = dict.fromkeys(f"{question.id} {strays[i][0][0]}" for i in np.flatnonzero(near[row]))
            is_whole = bool(counts[row] >= 3 and near[row].all())
            match = _Match(tuple(parts), int(near[row].sum()), float(tails[int(counts[row])]), is_whole)
            yield from ((student, match) for student in self.holders[row])


def _combined(chances: Sequence[float], questions: int) -> float:
    """Fisher's method, over all the questions in which the student could have matched."""
    surprise = -sum(math.log(max(chance, 1e-300)) for chance in chances)
    if surprise <= 0:
        return 1.0
    return sum(math.exp(k * math.log(surprise) - surprise - math.lgamma(k + 1)) for k in range(questions))


def likenesses(results: Sequence[Result]) -> list[Likeness]:
    """Pairs that coincidence would seldom give, and any that match in all of three or more numbers of a question."""
    by_template = defaultdict[str, list[tuple[Student, QuestionResult]]](list)
    for result in results:
        for question in result.questions:
            by_template[question.template].append((result.student, question))
    keys = {template: _Keys(questions) for template, questions in by_template.items()}
    wrong = [[sum(stray is not None for *_, stray in _cells(own)) for own in result.questions] for result in results]
    pairs, found = sum(map(any, wrong)) * (len(results) - 1), []
    for result, counts in zip(results, wrong, strict=True):
        others = defaultdict[Student, list[_Match]](list)
        for question in result.questions:
            for other, match in keys[question.template].matches(question):
                others[other].append(match)
        for other, own in others.items():
            chance = -math.expm1(-pairs * _combined([match.chance for match in own], sum(map(bool, counts))))
            if other != result.student and (chance <= LIKELIEST or any(match.is_whole for match in own)):
                parts = tuple(part for match in own for part in match.parts)
                found.append(Likeness(result.student, other, parts, sum(m.count for m in own), sum(counts), chance))
    return sorted(found, key=lambda likeness: (likeness.chance, -likeness.matches))
