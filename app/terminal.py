"""Practice in a terminal."""

import secrets
import shutil
import textwrap
from collections.abc import Sequence
from contextlib import suppress
from itertools import cycle
from pathlib import Path

import click

from ..exporters.rendering import lettered
from ..figures.png import to_png
from ..figures.scene import Scene
from ..generator.course import find_course
from ..generator.overlaying import overlay
from ..generator.parts import diagram_wording
from ..generator.parts.base import Prompt
from ..generator.parts.drawing import SHAPES
from ..generator.variant import Block
from ..grader.practice import Attempt, right_so_far
from ..notation.numbers import listed
from ..notation.prose import to_plain
from .authoring import maker_of
from .catalogue import read_catalogue
from .commands.console import print_rows, printable, say
from .places import writing
from .plain_working import block_text

_HELP = "Type an answer, or nothing to pass. Or type /hint, /step, /solution, /next or /quit."
_SEEDS = 99_999


class _Next(Exception):
    """The student has had enough of this problem."""


def _tell(text: str, indent: str = "") -> None:
    if text:
        say(
            textwrap.fill(
                text, min(100, shutil.get_terminal_size().columns), initial_indent=indent, subsequent_indent=indent
            )
        )


def _ask(label: str) -> str:
    """Raises `click.Abort` at the end of the input, as /quit does."""
    text = click.prompt(printable(label), default="", show_default=False, prompt_suffix="> ").strip()
    if text == "/quit":
        raise click.Abort
    return text


class _Sitting:
    """One problem."""

    def __init__(self, attempt: Attempt, folder: Path, opens: bool) -> None:
        self.attempt, self.folder, self.opens, self.figures = attempt, folder, opens, 0

    def picture(self, scene: Scene, name: str) -> None:
        path = self.folder / f"{name}.png"
        with writing(path):
            self.folder.mkdir(parents=True, exist_ok=True)
            path.write_bytes(to_png(scene))
        _tell(f"[Figure: {path}] {scene.description}")
        if self.opens:
            click.launch(str(path))

    def block(self, block: Block) -> None:
        if block.scene:
            self.figures += 1
            self.picture(block.scene, f"solution-{self.figures}")
        else:
            say(block_text(block))

    def reveal(self, whole: bool) -> None:
        before, self.attempt = self.attempt, self.attempt.reveal(whole)
        for stage in self.attempt.stages_given[before.shown :]:
            for block in stage:
                self.block(block)
        if not self.attempt.stages_left:
            variant = self.attempt.variant
            say("\nANSWERS")
            for part in variant.parts:
                _tell(f"{part.id}: {to_plain(part.key.shown(variant.decimal_mark))}")
                if scene := overlay(variant, part.id, self.attempt.answers.get(part.id, "")):
                    self.picture(scene, f"diagram-{part.id}")
            raise _Next

    def typed(self, label: str) -> str:
        """The next line that is not a command."""
        while (text := _ask(label)).startswith("/"):
            if text == "/next":
                raise _Next
            if text in ("/step", "/solution"):
                self.reveal(text == "/solution")
            elif text == "/hint" and self.attempt.hints_left:
                self.attempt = self.attempt.hint()
                _tell(f"Hint {self.attempt.hints}: {to_plain(self.attempt.hints_given[-1])}", "  ")
            else:
                _tell("There are no more hints. Try /step." if text == "/hint" else _HELP, "  ")
        return text

    def answer(self, prompt: Prompt) -> str:
        grid = prompt.grid
        if grid is None or prompt.axis:
            return self.typed(f"{prompt.id}{f' ({prompt.unit})' if prompt.unit else ''}")
        names = (to_plain(f"{row}, {column}" if column else row) for row in grid.rows for column in grid.columns)
        cells = [
            self.typed(f"  {name}{f' ({unit})' if unit else ''}") for name, unit in zip(names, grid.units, strict=True)
        ]
        return f"[{' | '.join(cells)}]" if any(cells) else ""

    def introduce(self, prompt: Prompt) -> None:
        say()
        _tell(f"{prompt.id}. {to_plain(prompt.ask)} {to_plain(prompt.note)}")
        if axis := prompt.axis:
            _tell(f"{diagram_wording.FORM} The shapes are {listed(SHAPES)}. Break it at each peak too.", "  ")
            values = f" Values are in {axis.unit}." if axis.unit else ""
            _tell(f"Places are letters, or {axis.length_unit} from the left end.{values}", "  ")
        elif prompt.kind == "choice":
            for letter, _, text in lettered(prompt):
                _tell(f"({letter}) {text}" if letter else text, "  ")
        elif prompt.options:
            _tell(f"Choose from {', '.join(prompt.options)}.", "  ")

    def work(self, prompt: Prompt) -> None:
        """Until it is right, follows from an earlier answer, or is passed."""
        self.introduce(prompt)
        while text := self.answer(prompt):
            self.attempt, marks = self.attempt.check({prompt.id: text})
            mark = marks[prompt.id]
            _tell(f"Read as {to_plain(mark.read_as)}" if mark.read_as else "", "  ")
            _tell(to_plain(mark.feedback) + " No try was used." * (mark.status == "unreadable"), "  ")
            if mark.status in ("correct", "follow-through"):
                return

    def run(self) -> None:
        question = self.attempt.variant.question
        _tell(to_plain(question.statement))
        if question.figure:
            self.picture(question.figure, "figure")
        _tell(f"{to_plain(question.rules)} {_HELP}".strip())
        with suppress(_Next):
            while True:
                for prompt in (prompt for prompt in question.prompts if self.attempt.is_open(prompt.id)):
                    self.work(prompt)
                say(f"\n{right_so_far(self.attempt.marks)}")
                more = "for another problem" if self.attempt.is_solved else "to try the rest again, /next"
                self.typed(f"Enter {more}, /solution or /quit")
                if self.attempt.is_solved:
                    return


def _templates(subject: str | None) -> Sequence[str]:
    """As `maker_of` takes them."""
    course = find_course(Path())
    catalogue = read_catalogue(course.folder or Path.cwd(), course.folder is not None)
    topics = catalogue.topics
    if subject is None:
        print_rows([(f"{number}.", topic.title) for number, topic in enumerate(topics, 1)])
        names = {
            key: topic.id for number, topic in enumerate(topics, 1) for key in (str(number), topic.title.casefold())
        }
        while (subject := names.get(_ask("Topic").casefold())) is None:
            say(f"Give a number from 1 to {len(topics)}.")
    topic, one = catalogue.topic(subject.rstrip("/")), catalogue.templates.get(subject)
    found = topic.templates if topic else [one] if one else []
    return [str(own.path) if own.is_own else own.id for own in found] or [subject]


def practise(subject: str | None, seed: int | None, folder: Path, opens: bool, units: str | None) -> None:
    """A topic's templates come in turn, from the easiest."""
    with suppress(click.Abort):
        for template in cycle(_templates(subject)):
            seed = 1 + secrets.randbelow(_SEEDS) if seed is None else seed
            variant = maker_of(template, units).seeded(seed).variant
            say(f"\n{variant.question.title} ({variant.template}, seed {seed})\n")
            sitting, seed = _Sitting(Attempt(variant), folder, opens), None
            sitting.run()
            if sitting.attempt.shown and not sitting.attempt.stages_left:
                _ask("\nEnter for another problem, or /quit")
    say()
