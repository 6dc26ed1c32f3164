"""Practice in a notebook: a question to answer in widgets or, where they do not run, by calling methods."""

import secrets
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from importlib.util import find_spec
from typing import Any

from ..exporters.notebook_text import solution_page
from ..generator.making import Maker
from ..generator.parts.base import Prompt
from ..generator.variant import Variant
from ..generator.wording import answer_in
from ..grader.marking import Mark
from ..grader.practice import Attempt, right_so_far
from ..grader.python_values import as_text
from ..grader.register import find_part
from ..notation import prose
from ..notation.errors import KingpostError, suggest
from .authoring import maker_of
from .notebook_output import Shown, html
from .places import PathLike
from .plain_working import block_text

_SEEDS = 1_000_000
_USAGE = "Answer with `.check({})`. There are also `.hint()`, `.solution()` and `.another()`."
_INSTALL = " For boxes and buttons, run `pip install ipywidgets` and start Jupyter again."


@dataclass(frozen=True, repr=False)
class Checked(Shown):
    marks: Mapping[str, Mark] = field(default_factory=dict)
    summary: str = ""


def _ask_text(prompt: Prompt) -> str:
    words = [prompt.ask, prompt.note, prose.escape(answer_in(prompt.unit))]
    words += [f"The options are: {'; '.join(prompt.options)}."] if prompt.options else []
    if grid := prompt.grid:
        words += [f"Give a list with {', '.join(filter(None, grid.columns)) or 'a value'} for {'; '.join(grid.rows)}."]
    return f"{prompt.id}: {prose.to_plain(' '.join(words))}"


def _solution_text(variant: Variant) -> str:
    answers = (f"{part.id}: {prose.to_plain(part.key.shown(variant.decimal_mark))}" for part in variant.parts)
    return "\n".join([*filter(None, map(block_text, variant.solution)), "Answers", *answers])


class Practice:
    """One template's questions, one at a time. Each method returns something for a notebook or a console to show."""

    def __init__(self, maker: Maker, seed: int | None, widgets: bool) -> None:
        self._maker, self._wants_widgets = maker, widgets
        self._draw(seed)

    def _draw(self, seed: int | None) -> None:
        seed = 1 + secrets.randbelow(_SEEDS) if seed is None else seed
        self.attempt, self.seed = Attempt(self._maker.seeded(seed).variant), seed

    def _question(self) -> Shown:
        question = self.attempt.variant.question
        first = question.prompts[0].id
        usage = _USAGE.format(f"{first}=..." if first.isidentifier() else f'{{"{first}": ...}}')
        usage += _INSTALL if self._wants_widgets and not find_spec("ipywidgets") else ""
        words = [prose.to_plain(question.statement), question.figure.description if question.figure else ""]
        lines = [
            question.title,
            *words,
            *map(_ask_text, question.prompts),
            *map(prose.to_plain, (question.rules, usage)),
        ]
        page = html("question", variant=self.attempt.variant, seed=self.seed, usage=usage)
        return Shown("\n".join(filter(None, lines)), page)

    def check(self, answers: Mapping[str, object] | None = None, /, **parts: object) -> Checked:
        """Mark answers, by part: numbers, arrays, SymPy expressions or text. Earlier answers to other parts stand."""
        names, typed = [part.id for part in self.attempt.variant.parts], dict[str, str]()
        for name, value in {**(answers or {}), **parts}.items():
            if (part := find_part(str(name), names)) is None:
                raise KingpostError(f"There is no part '{name}'.", suggest(str(name), names, "parts"))
            typed[part] = as_text(value)
        self.attempt, marks = self.attempt.check(typed)
        summary = "**Every part is right.**" if self.attempt.is_solved else right_so_far(marks)
        given = {name: mark for name, mark in marks.items() if mark.status != "blank"}
        lines = [f"{name}: {prose.to_plain(mark.feedback)}" for name, mark in given.items()]
        page = html("verdicts", marks=given, is_named=True) + html("words", text=summary)
        return Checked("\n".join([*lines, prose.to_plain(summary)]), page, marks=marks, summary=summary)

    def hint(self) -> Shown:
        """One more hint, after those already given."""
        self.attempt = self.attempt.hint()
        hints = [f"**Hint {number}.** {hint}" for number, hint in enumerate(self.attempt.hints_given, 1)]
        hints = hints or ["This question has no hints."]
        return Shown("\n".join(map(prose.to_plain, hints)), html("words", text="\n\n".join(hints)))

    def solution(self) -> Shown:
        """The worked solution and the answers."""
        self.attempt = self.attempt.reveal(whole=True)
        return Shown(_solution_text(self.attempt.variant), solution_page(self.attempt.variant, self.attempt.answers))

    def another(self, seed: int | None = None) -> Shown:
        """Go on to a new question from the same template."""
        self._draw(seed)
        return self._question()

    @cached_property
    def _view(self) -> Any:
        from .widgets import Panel

        return Panel(self).view

    def __repr__(self) -> str:
        return self._question().text

    def _repr_mimebundle_(self, **options: Any) -> dict[str, Any]:
        """A front end that cannot show widgets falls back on the plain form."""
        plain = self._question()._repr_mimebundle_()
        if not (self._wants_widgets and find_spec("ipywidgets")):
            return plain
        return self._view._repr_mimebundle_(**options) | plain


def practice(
    template: PathLike, seed: int | None = None, *, units: str | None = None, widgets: bool = True
) -> Practice:
    """A question from a template, to show in a notebook. With no `seed`, it is a new one each time."""
    return Practice(maker_of(template, units), seed, widgets)
