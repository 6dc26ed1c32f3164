"""The page that comes with a quiz export: its files, how to import them, what had to change, and a preview."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from markupsafe import Markup

from ..figures.svg import to_svg
from ..generator.boxes import Box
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


class Changes:
    """What an export could not keep, each said once, with the questions that it touches."""

    def __init__(self) -> None:
        self._questions: dict[str, dict[str, None]] = {}

    def note(self, change: str, setting: SetQuestion | None = None) -> None:
        self._questions.setdefault(change, {}).update({setting.id: None} if setting else {})

    def lines(self) -> list[str]:
        return [f"{listed(ids)}: {change}" if ids else change for change, ids in self._questions.items()]


class Summary(Changes):
    def __init__(self, release: Release, system: str) -> None:
        super().__init__()
        self._release, self._system = release, system
        self._samples: dict[tuple[str, str], _Sample] = {}

    def see(self, setting: SetQuestion, code: str, variant: Variant, by_part: list[list[Box]]) -> None:
        """Note the changes that every quiz system makes, and keep the first variant of each template to show."""
        boxes, mark = [box for own in by_part for box in own], variant.decimal_mark
        if variant.steps and variant.follow_through_credit:
            self.note(f"{self._system} marks each part alone, so it gives no follow-through credit.")
        for box in boxes:
            if box.gap.instead:
                self.note(f"{self._system} cannot mark a formula, so it asks for its value at one point.", setting)
            if box.gap.several:
                self.note(f"{self._system} shows a set as boxes to tick.", setting)
            if box.prompt.axis:
                self.note(f"{self._system} cannot take a drawing, so it asks for a diagram as a table.", setting)
        if (setting.id, variant.template) not in self._samples:
            markup = (
                quiz_html.setting_out(variant, _PREVIEW)
                + quiz_html.parts(by_part, _PREVIEW, lambda box: _field(box, mark))
                + quiz_html.footing(quiz.rules(boxes, mark), code)
            )
            self._samples[setting.id, variant.template] = _Sample(setting, variant.question.title, Markup(markup))

    def note_split(self, files: Sequence[Path], advice: str) -> None:
        most = f"{plain(limit() / 1e6)} MB"
        if len(files) > 1:
            self.note(
                f"To stay under {most}, there are {len(files)} files, {files[0].name} to {files[-1].name}. {advice}"
            )
        if any(path.stat().st_size > limit() for path in files):
            self.note(f"A file for {self._system} is over the {most} of {LIMIT_VARIABLE}, and cannot be split further.")

    def write(self, files: Sequence[Path], steps: str) -> list[str]:
        """Write the page, with the import `steps` in Markdown, and return the changes."""
        manifest = self._release.manifest
        page = render(
            "export.html",
            system=self._system,
            manifest=manifest,
            files=[(path.name, plain(path.stat().st_size / 1e6, 2)) for path in files],
            steps=steps,
            changes=self.lines(),
            samples=sorted(self._samples.values(), key=lambda sample: manifest.questions.index(sample.setting)),
        )
        write_text(self._release.folder / "instructor" / f"{self._system.lower()}.html", page)
        return self.lines()
