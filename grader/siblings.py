"""Layouts that proved harder than the other variants of their question."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from .results import QuestionResult, Result
from .statistics import FEWEST

LIKELIEST = 0.05
_SHUFFLES = 2000
_LEAST_GAP = 0.05


@dataclass(frozen=True)
class HardLayout:
    """`mean` and `siblings_mean` are shares of the marks. `template` is empty if the layout is itself a template.

    `chance` is that of so large a gap, for any layout of the question, if all were equally hard.
    """

    question: str
    template: str
    aspect: str
    layout: str
    students: int
    mean: float
    siblings: int
    siblings_mean: float
    chance: float


@dataclass(frozen=True)
class _Split:
    """The places, among those who tried the question, of the students with one layout and with its siblings."""

    template: str
    aspect: str
    layout: str
    own: tuple[int, ...]
    others: tuple[int, ...]


def _splits(tried: Sequence[QuestionResult]) -> Iterator[_Split]:
    groups: dict[tuple[str, str], dict[str, list[int]]] = defaultdict(lambda: defaultdict(list))
    for place, question in enumerate(tried):
        groups["", "template"][question.template].append(place)
        for aspect, layout in question.layout.items():
            groups[question.template, aspect][layout].append(place)
    seen = set()
    for (template, aspect), layouts in groups.items():
        for layout, own in layouts.items():
            others = tuple(sorted(place for other, places in layouts.items() if other != layout for place in places))
            if min(len(own), len(others)) >= FEWEST and (tuple(own), others) not in seen:
                seen.add((tuple(own), others))
                yield _Split(template, aspect, layout, tuple(own), others)


def _harder(tried: Sequence[QuestionResult], elsewhere: Sequence[float]) -> Iterator[HardLayout]:
    """A permutation test of the largest standardised gap, after allowing for how each student did elsewhere."""
    splits, shares = list(_splits(tried)), np.array([question.share for question in tried])
    if not splits:
        return
    basis = np.column_stack([np.ones(len(tried)), elsewhere])
    residuals = shares - basis @ np.linalg.lstsq(basis, shares, rcond=None)[0]
    contrasts = np.zeros((len(tried), len(splits)))
    for column, split in enumerate(splits):
        contrasts[split.own, column], contrasts[split.others, column] = -1 / len(split.own), 1 / len(split.others)
    contrasts /= np.linalg.norm(contrasts, axis=0)
    random = np.random.default_rng(0)
    largest = np.array([(random.permutation(residuals) @ contrasts).max() for _ in range(_SHUFFLES)])
    for split, gap in zip(splits, residuals @ contrasts, strict=True):
        chance = (1 + int((largest >= gap - 1e-9).sum())) / (1 + _SHUFFLES)
        mean, siblings_mean = (float(shares[list(places)].mean()) for places in (split.own, split.others))
        if chance <= LIKELIEST and siblings_mean - mean >= _LEAST_GAP:
            where = tried[0].id, split.template, split.aspect, split.layout
            yield HardLayout(*where, len(split.own), mean, len(split.others), siblings_mean, chance)


def harder_layouts(results: Sequence[Result]) -> list[HardLayout]:
    found = []
    for place in range(len(results[0].questions)):
        own = [result for result in results if result.questions[place].is_tried]
        elsewhere = [sum(q.share for index, q in enumerate(result.questions) if index != place) for result in own]
        found += _harder([result.questions[place] for result in own], elsewhere)
    return sorted(found, key=lambda layout: (layout.chance, layout.mean - layout.siblings_mean))
