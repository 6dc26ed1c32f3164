"""Sweeping a template over many seeds, to find what would cost a student marks."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import product
from typing import Any

from ..figures.collisions import collisions
from ..figures.scene import Scene
from ..notation.errors import KingpostError, Unreadable
from .drafting import TESTS
from .draws import Draws
from .making import Made, Maker, seed_key
from .parts.number import NumberKey
from .second_key import Disagreement
from .showing import hidden_from_figure, hidden_parameters, hidden_places
from .work import Work

FIGURES_KEPT = 20
# The search for hidden givens draws a variant again for each parameter, so it runs on these first seeds only.
# Worked solutions are drawn for these, and for every tenth seed after.
_SEARCHED = 30
_FEWEST_VARIANTS = 20


@dataclass(frozen=True)
class Spread:
    """`commonest` is the share of variants that the best single guess gets right."""

    distinct: int
    commonest: float
    least: float | None = None
    greatest: float | None = None
    unit: str = ""


@dataclass
class Report:
    """A fault fails the check, and a note does not. `figures` pairs a seed with its figure."""

    template: str
    seeds: int
    distinct: int = 0
    collisions: int = 0
    # The seeds on which a hand method agreed with the kernel, and on which each mistake is diagnosed.
    agreed: int = 0
    mistakes: Counter[str] = field(default_factory=Counter)
    rejected: Counter[str] = field(default_factory=Counter)
    spread: dict[str, Spread] = field(default_factory=dict)
    faults: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    figures: list[tuple[int, Scene]] = field(default_factory=list)


@dataclass(frozen=True)
class _Sample:
    """`faults` holds a message for each kind of fault, so that one kind is reported once."""

    signature: str
    rejected: Counter[str]
    faults: dict[str, KingpostError]
    answers: dict[str, NumberKey | str]
    figure: Scene | None
    mistakes: frozenset[str] = frozenset()
    has_method: bool = False
    warnings: tuple[str, ...] = ()


def _unmarkable(made: Made) -> list[str]:
    """The parts whose own key, typed in, would not earn full marks."""
    found = []
    for part in made.variant.parts:
        try:
            is_right = part.key.credit(part.key.read(part.key.answer, made.variant.decimal_mark)) == 1
        except Unreadable:
            is_right = False
        found += [] if is_right else [part.id]
    return found


def _untold(made: Made) -> list[tuple[str, str]]:
    """Each (part, mistake) whose answer would be marked right, or not be recognised."""
    readings = ((part, m, part.key.instead(m.answer).reading) for part in made.variant.parts for m in part.mistakes)
    return [
        (part.id, m.id)
        for part, m, typed in readings
        if part.key.credit(typed) == 1 or not part.key.is_explained(typed, m)
    ]


def _sample(maker: Maker, seed: int) -> _Sample:
    document = maker.template.document
    try:
        made = maker.seeded(seed, explained=seed <= _SEARCHED or seed % 10 == 0)
    except Disagreement as error:
        found = KingpostError(
            f"With seed {seed}, the two keys disagree. {error.cause}", error.mend, error.file, error.line
        )
        return _Sample("", Counter(), {"disagreement": found}, {}, None)
    faults = {f"error {error.line}": error for error in made.errors}

    def fault(cause: str, mend: str, line: int | None = None) -> None:
        faults[cause] = KingpostError(f"With seed {seed}, {cause}.", mend, document.file, line)

    for flaw in made.flaws:
        fault(flaw.reason, "No better draw was found: change the ranges.", flaw.entry.line if flaw.entry else None)
    for name in _unmarkable(made):
        fault(f"the key of part {name} is not marked right", "Ask for it in another form.")
    for name, mistake in _untold(made):
        fault(f"the mistake {mistake} is not told from the key of part {name}", "Change the ranges.")
    if any(block.scene and collisions(block.scene) for block in made.variant.solution):
        fault("labels collide in a figure of the solution", "Spread the loads and joints farther apart.")
    if seed <= _SEARCHED:
        drafting = maker.draft(Draws(seed_key(seed), made.attempt))
        for name, line in hidden_parameters(drafting):
            fault(
                f"the key uses {name}, but the page does not show it", f"Put {{{{ {name} }}}} in the statement.", line
            )
        for name, line in hidden_places(drafting):
            fault(f"part {name} asks about a place that the page does not show", "Letter it under points.", line)
        for what in hidden_from_figure(drafting):
            fault(f"the figure does not show the {what} that the key uses", "Show them, or give them in the text.")
    answers = {p.id: p.key if isinstance(p.key, NumberKey) else p.key.answer for p in made.variant.parts}
    figure = made.variant.question.figure if seed <= FIGURES_KEPT else None
    mistakes = frozenset(name for part in made.variant.parts for m in part.mistakes for name in m.id.split("|"))
    has_method = bool(made.variant.steps)
    return _Sample(made.signature, made.rejected, faults, answers, figure, mistakes, has_method, made.warnings)


def _spread(answers: list[NumberKey | str]) -> Spread:
    counts = Counter(answer if isinstance(answer, str) else answer.answer for answer in answers)
    keys = sorted((answer for answer in answers if not isinstance(answer, str)), key=lambda key: key.value)
    best, low = max(counts.values()), 0
    for high, key in enumerate(keys):
        while keys[low].value + keys[low].tolerance < key.value - key.tolerance:
            low += 1
        best = max(best, high - low + 1)
    spread = Spread(len(counts), round(best / len(answers), 3))
    return replace(spread, least=keys[0].value, greatest=keys[-1].value, unit=keys[0].unit) if keys else spread


def _examine(makers: Sequence[Maker], item: tuple[int, int]) -> _Sample | frozenset[str]:
    """One seed of one template or, in place of seed 0, the flaws of all its draws."""
    maker, seed = makers[item[0]], item[1]
    return _sample(maker, seed) if seed else frozenset[str]().union(*map(maker.inherent, range(TESTS)))


def check_templates(makers: Sequence[Maker], seeds: int, work: Work) -> Iterator[Report]:
    """They are shared out as one piece of work, so that no worker waits at the end of each template."""
    items = product(range(len(makers)), (*range(1, seeds + 1), 0))
    found: Iterator[Any] = work.map("Checking", partial(_examine, makers), items, len(makers) * (seeds + 1))
    for maker, (*samples, inherent) in zip(makers, zip(*[found] * (seeds + 1), strict=True), strict=True):
        yield _report(maker, samples, inherent)


def check_template(maker: Maker, seeds: int, work: Work) -> Report:
    (report,) = check_templates([maker], seeds, work)
    return report


def _report(maker: Maker, samples: Sequence[_Sample], inherent: frozenset[str]) -> Report:
    seeds, file = len(samples), maker.template.document.file
    report = Report(maker.template.id, seeds)
    faults: dict[str, KingpostError] = {}
    answers: dict[str, list[NumberKey | str]] = {}
    for seed, sample in enumerate(samples, 1):
        faults = sample.faults | faults
        report.rejected += sample.rejected
        report.mistakes.update(sorted(sample.mistakes))
        report.agreed += sample.has_method
        report.collisions += any("labels collide" in cause for cause in sample.faults)
        report.figures += [(seed, sample.figure)] if sample.figure else []
        for name, answer in sample.answers.items():
            answers.setdefault(name, []).append(answer)
    report.faults = sorted(map(str, faults.values()))
    report.notes += dict.fromkeys(warning for sample in samples for warning in sample.warnings)
    report.distinct = len({sample.signature for sample in samples})
    report.spread = {name: _spread(found) for name, found in answers.items()}
    if report.distinct < min(_FEWEST_VARIANTS, seeds / 2):
        cause = f"{seeds} seeds gave only {report.distinct} different: the rest are duplicates."
        report.faults.append(str(KingpostError(cause, "Widen the ranges, or add a parameter.", file)))
    for reason in sorted(inherent):
        if reason.endswith(("is zero", "is empty")):
            report.notes.append(f"In every draw, {reason}. If that is meant, add zero: true to the part.")
        else:
            report.faults.append(str(KingpostError(f"In every draw, {reason}.", "Change the ranges.", file)))
    for name, spread in report.spread.items():
        if spread.commonest > 0.6 and len(answers[name]) >= 10:
            report.notes.append(f"One guess is right for part {name} in {spread.commonest:.0%} of the variants.")
    return report
