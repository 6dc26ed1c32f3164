"""The class report: one page, with its plots inside it."""

import base64
import io
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator, PercentFormatter

from ..generator.release import Release
from ..grader.likeness import Likeness, likenesses
from ..grader.results import Result
from ..grader.siblings import HardLayout, harder_layouts
from ..grader.statistics import FEWEST, CommonMistake, PartFacts, Spread, common_mistakes, part_facts, spread
from .rendering import render

_BLUE, _RED = "#1d4f91", "#b2182b"
# Under these a part is worth a look.
_HARD, _WEAK = 0.4, 0.2
_MOST_MISTAKES = 10
_STYLE: dict[Any, Any] = {
    "font.family": "sans-serif",
    "font.size": 9,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "svg.hashsalt": "kingpost",
    "text.parse_math": False,
    "text.usetex": False,
}


@dataclass(frozen=True)
class Report:
    spread: Spread
    parts: list[PartFacts]
    mistakes: list[CommonMistake]
    layouts: list[HardLayout]
    likenesses: list[Likeness]


def report_of(results: Sequence[Result]) -> Report:
    """`results` are those of the students who handed in; there must be one at least."""
    parts, mistakes = part_facts(results), common_mistakes(results)
    return Report(spread(results), parts, mistakes, harder_layouts(results), likenesses(results))


def _address(figure: Figure) -> str:
    buffer = io.BytesIO()
    figure.savefig(buffer, format="svg", metadata={"Date": None, "Creator": None, "Format": None, "Type": None})
    return f"data:image/svg+xml;base64,{base64.b64encode(buffer.getvalue()).decode()}"


def _histogram(scores: Sequence[float], most: float, median: float) -> str:
    figure = Figure((7, 2.4), layout="constrained")
    axes = figure.subplots()
    axes.hist(np.clip(scores, 0, most), np.linspace(0, most, 11).tolist(), color=_BLUE, edgecolor="white")
    axes.axvline(median, color=_RED, linestyle="--", label="Median")
    axes.legend(frameon=False, loc="lower right", bbox_to_anchor=(1, 1), borderaxespad=0)
    axes.yaxis.set_major_locator(MaxNLocator(5, integer=True))
    axes.set(xlabel="Mark", ylabel="Students", xticks=np.linspace(0, most, 11))
    return _address(figure)


def _bars(axes: Axes, labels: Sequence[str], values: Sequence[float], low: float, title: str) -> None:
    axes.barh(range(len(values)), values, 0.7, color=[_RED if value < low else _BLUE for value in values])
    axes.set_yticks(range(len(labels)), labels)
    axes.set(ylim=(len(labels) - 0.4, -0.6), xlabel=title, axisbelow=True)
    axes.tick_params(axis="y", length=0)
    axes.grid(axis="x", color="#ddd")


def _parts_plot(parts: Sequence[PartFacts]) -> str:
    templates = Counter(question for question, _ in {(own.question, own.template) for own in parts})
    labels = [
        f"{own.question} {own.template.rpartition('/')[2][:24] + ' ' if templates[own.question] > 1 else ''}{own.part}"
        for own in parts
    ]
    figure = Figure((7, 0.7 + 0.2 * len(parts)), layout="constrained")
    left, right = figure.subplots(1, 2, sharey=True)
    indices = [own.discrimination or 0.0 for own in parts]
    _bars(left, labels, [own.difficulty for own in parts], _HARD, "Difficulty: mean credit")
    _bars(right, labels, indices, _WEAK, "Discrimination")
    left.set_xlim(0, 1)
    left.xaxis.set_major_formatter(PercentFormatter(1))
    right.set_xlim(min(0, *indices) * 1.1, 1)
    return _address(figure)


def _in_words(mistake: str) -> str:
    return mistake.replace("-", " ").replace("|", ", or ").capitalize()


def _mistakes_plot(mistakes: Sequence[CommonMistake]) -> str:
    figure = Figure((7, 0.7 + 0.24 * len(mistakes)), layout="constrained")
    labels = [name if len(name := _in_words(own.mistake)) < 50 else f"{name[:48]}…" for own in mistakes]
    _bars(axes := figure.subplots(), labels, [own.students for own in mistakes], 0, "Students")
    axes.xaxis.set_major_locator(MaxNLocator(integer=True))
    return _address(figure)


def _chance(chance: float) -> str:
    if chance < 1e-6:
        return "under 1 in a million"
    return f"{chance:.0%}" if chance >= 0.01 else f"1 in {float(f'{1 / chance:.1g}'):,.0f}"


def report_html(release: Release, report: Report, results: Sequence[Result], notes: Sequence[str] = ()) -> str:
    scores, mistakes = [result.score for result in results], report.mistakes[:_MOST_MISTAKES]
    with mpl.rc_context(_STYLE):
        plots = {
            "spread": _histogram(scores, release.manifest.points or 1, report.spread.median),
            "parts": _parts_plot(report.parts),
            "mistakes": _mistakes_plot(mistakes) if mistakes else "",
        }
    helpers = {"in_words": _in_words, "chance": _chance, "hard": _HARD, "weak": _WEAK, "fewest": FEWEST}
    return render("report.html", release=release, report=report, mistakes=mistakes, plots=plots, notes=notes, **helpers)
