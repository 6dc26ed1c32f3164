"""The page that comes with a quiz export: its files, how to import them, what had to change, and a preview."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from markupsafe import Markup

from ..figures.svg import to_svg
from ..generator.boxes import Box, boxes_by_part
from ..generator.release import Release, SetQuestion
from ..generator.variant import Variant
from ..notation import prose
from ..notation.numbers import listed, plain
from . import quiz, quiz_html
from .rendering import render, write_text
from .uploads import LIMIT_VARIABLE, limit

_PREVIEW = quiz_html.Style(prose.to_html, prose.breakable_mathml, lambda scene, _: f"<figure>{to_svg(scene)}</figure>")


@dataclass(frozen=True)
class _Sample:
    setting: SetQuestion
    title: str
    markup: Markup


def _field(box: Box, decimal_mark: str) -> str:
    """The box, filled in with what it accepts."""
    gap = box.gap
    if not gap.options:
        return f'<span class="accepts">{quiz.accepted(gap, decimal_mark)}</span>'
    if box.prompt.grid:
        return f'<span class="accepts">{_PREVIEW.inline(quiz.shown(box, decimal_mark))}</span>'
    kind = "checkbox" if gap.several else "radio"
    return "".join(
        f'<label class="option"><input type="{kind}" disabled{" checked" * option.is_right}> '
        f"{_PREVIEW.inline(option.label)}</label>"
        for option in quiz.options(box)
    )


def _sample(setting: SetQuestion, code: str, variant: Variant, by_part: list[list[Box]]) -> _Sample:
    mark = variant.decimal_mark
    markup = (
        quiz_html.setting_out(variant, _PREVIEW)
        + quiz_html.parts(by_part, _PREVIEW, lambda box: _field(box, mark))
        + quiz_html.footing(quiz.rules([box for boxes in by_part for box in boxes], mark), code)
    )
    return _Sample(setting, variant.question.title, Markup(markup))


class Summary:
    """What an export could not keep, each said once with the questions that it touches, and the variants to show.

    Each paper has its own, which the class's then includes.
    """

    def __init__(self, system: str) -> None:
        self._system = system
        self._questions: dict[str, dict[str, None]] = {}
        # The code of the first variant of each template.
        self._shown: dict[tuple[SetQuestion, str], str] = {}

    def note(self, change: str, setting: SetQuestion | None = None) -> None:
        self._questions.setdefault(change, {}).update({setting.id: None} if setting else {})

    def include(self, other: "Summary") -> None:
        for change, questions in other._questions.items():
            self._questions.setdefault(change, {}).update(questions)
        for template, code in other._shown.items():
            self._shown.setdefault(template, code)

    def see(self, setting: SetQuestion, code: str, variant: Variant, by_part: list[list[Box]]) -> None:
        """Note the changes that every quiz system makes."""
        self._shown.setdefault((setting, variant.template), code)
        if variant.steps and variant.follow_through_credit:
            self.note(f"{self._system} marks each part alone, so it gives no follow-through credit.")
        for box in (box for boxes in by_part for box in boxes):
            if box.gap.instead:
                self.note(f"{self._system} cannot mark a formula, so it asks for its value at one point.", setting)
            if box.gap.several:
                self.note(f"{self._system} shows a set as boxes to tick.", setting)
            if box.prompt.axis:
                self.note(f"{self._system} cannot take a drawing, so it asks for a diagram as a table.", setting)

    def note_split(self, files: Sequence[Path], advice: str) -> None:
        most = f"{plain(limit() / 1e6)} MB"
        if len(files) > 1:
            self.note(
                f"To stay under {most}, there are {len(files)} files, {files[0].name} to {files[-1].name}. {advice}"
            )
        if any(path.stat().st_size > limit() for path in files):
            self.note(f"A file for {self._system} is over the {most} of {LIMIT_VARIABLE}, and cannot be split further.")

    def write(
        self,
        release: Release,
        files: Sequence[Path],
        steps: str,
        fitted: Callable[[Box, SetQuestion, Variant], Box] = lambda box, *_: box,
    ) -> list[str]:
        """Write the page, and return the changes. `steps` are Markdown, and `fitted` gives a box as it was exported."""
        manifest, samples = release.manifest, list[_Sample]()
        for (setting, _), code in self._shown.items():
            variant = release.variant(code)
            by_part = [[fitted(box, setting, variant) for box in boxes] for boxes in boxes_by_part(variant)]
            samples.append(_sample(setting, code, variant, by_part))
        order = [question.id for question in manifest.questions]
        changes = [
            f"{listed(sorted(ids, key=order.index))}: {change}" if ids else change
            for change, ids in self._questions.items()
        ]
        page = render(
            "export.html",
            system=self._system,
            manifest=manifest,
            files=[(path.name, plain(path.stat().st_size / 1e6, 2)) for path in files],
            steps=steps,
            changes=changes,
            samples=sorted(samples, key=lambda sample: order.index(sample.setting.id)),
        )
        write_text(release.folder / "instructor" / f"{self._system.lower()}.html", page)
        return changes
