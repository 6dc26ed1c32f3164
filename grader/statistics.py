"""How a class did: the spread of its marks, how each part worked, and its commonest mistakes."""

import statistics
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from .results import PartResult, Result

# With fewer students than this, a correlation means nothing.
FEWEST = 5


@dataclass(frozen=True)
class Spread:
    students: int
    mean: float
    deviation: float
    least: float
    lower_quartile: float
    median: float
    upper_quartile: float
    most: float


@dataclass(frozen=True)
class PartFacts:
    """`difficulty` is the mean credit, so a hard part has a low one.

    `discrimination` is the correlation of that credit with the points from all the other parts.
    """

    question: str
    template: str
    part: str
    ask: str
    students: int
    difficulty: float
    discrimination: float | None
    followed_through: int
    blank: int
    unreadable: int
    dropped: bool


@dataclass(frozen=True)
class CommonMistake:
    """`feedback` is what one of the students was told, in Markdown."""

    mistake: str
    students: int
    parts: tuple[str, ...]
    feedback: str


def spread(results: Sequence[Result]) -> Spread:
    scores = [result.score for result in results]
    low, median, high = statistics.quantiles(scores, method="inclusive") if scores[1:] else scores * 3
    deviation = statistics.stdev(scores) if scores[1:] else 0.0
    return Spread(len(scores), statistics.fmean(scores), deviation, min(scores), low, median, high, max(scores))


def _correlation(first: Sequence[float], second: Sequence[float]) -> float | None:
    if len(first) < FEWEST or any(max(own) - min(own) < 1e-9 for own in (first, second)):
        return None
    return statistics.correlation(first, second)


def part_facts(results: Sequence[Result]) -> list[PartFacts]:
    """Of everyone who handed in and was set the part. The templates of a pool are kept apart."""
    rows: dict[tuple[int, str, str, str], list[tuple[PartResult, float]]] = defaultdict(list)
    for result in results:
        total = sum(part.points for question in result.questions for part in question.parts)
        for place, question in enumerate(result.questions):
            for part in question.parts:
                rows[place, question.id, question.template, part.id].append((part, total - part.points))
    facts = []
    for (_, question, template, name), own in sorted(rows.items(), key=lambda item: item[0][:3]):
        credits, statuses = [part.credit for part, _ in own], Counter[str](part.mark.status for part, _ in own)
        ask = Counter(part.ask for part, _ in own).most_common(1)[0][0]
        indices = statistics.fmean(credits), _correlation(credits, [rest for _, rest in own])
        counts = statuses["follow-through"], statuses["blank"], statuses["unreadable"]
        facts.append(PartFacts(question, template, name, ask, len(own), *indices, *counts, not own[0][0].weight))
    return facts


def common_mistakes(results: Sequence[Result]) -> list[CommonMistake]:
    """A student counts once for a mistake, however many parts it spoils, and though they put it right later."""
    students, places, told = defaultdict[str, set[str]](set), defaultdict[str, Counter[str]](Counter), {}
    for result in results:
        for made in result.mistakes:
            students[made.mistake].add(result.student.id)
            places[made.mistake][made.place] += 1
            told.setdefault(made.mistake, made.feedback)
    found = (
        CommonMistake(name, len(own), tuple(place for place, _ in places[name].most_common()), told[name])
        for name, own in students.items()
    )
    return sorted(found, key=lambda own: (-own.students, own.mistake))
