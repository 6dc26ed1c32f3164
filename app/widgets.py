"""A question to practise on, as ipywidgets: a box for each answer, and Check, Hint, Solution and Another."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import ipywidgets as ui

from ..exporters.rendering import lettered
from ..generator.parts.base import Grid, Prompt
from ..notation import prose
from ..notation.errors import KingpostError
from .notebook_output import html

if TYPE_CHECKING:
    from .notebook_practice import Practice

_INDENT = "0 0 0 3.9rem"


@dataclass(frozen=True)
class _Entry:
    """The widgets for one part. A table has several `boxes`."""

    view: ui.Widget
    boxes: list[Any]
    verdict: ui.HTML

    @property
    def text(self) -> str:
        texts = [box.value.strip() for box in self.boxes]
        return f"[{' | '.join(texts)}]" if texts[1:] and any(texts) else texts[0]


def _words(text: str) -> ui.HTML:
    return ui.HTML(prose.to_html(text, inline=True))


def _box(options: tuple[Any, ...], width: str, name: str) -> Any:
    layout = ui.Layout(width=width, max_width="100%")
    if options:
        return ui.Dropdown(options=[("", ""), *options], layout=layout, tooltip=name)
    return ui.Text(layout=layout, tooltip=name)


def _table(grid: Grid) -> tuple[ui.Widget, list[Any]]:
    cells: list[ui.Widget] = [_words(text) for text in ("", *grid.columns)] if grid.columns[0] else []
    boxes, units = [], iter(grid.units)
    for row in grid.rows:
        cells.append(_words(row))
        for column, words in zip(grid.columns, grid.options or [()] * len(grid.columns), strict=True):
            name = prose.to_plain(f"{row} {column}")
            boxes.append(_box(tuple((word, word) for word in words), "8rem" if words else "6rem", name))
            cells.append(ui.HBox([boxes[-1], ui.Label(next(units))]))
    columns = f"repeat({len(grid.columns) + 1}, max-content)"
    return ui.GridBox(cells, layout=ui.Layout(grid_template_columns=columns, grid_gap="0 1rem")), boxes


def _entry(prompt: Prompt) -> _Entry:
    if prompt.grid:
        inputs, boxes = _table(prompt.grid)
    else:
        choices = lettered(prompt) if prompt.kind == "choice" else []
        options = tuple((f"({letter}) {text}" if letter else text, text) for letter, _, text in choices)
        boxes = [_box(options, "10rem" if prompt.kind in ("number", "integer") else "22rem", prompt.id)]
        inputs = ui.HBox([boxes[0], ui.Label(prompt.unit)])
    verdict, asked = ui.HTML(), ui.HTML(html("ask", prompt=prompt))
    return _Entry(ui.VBox([asked, ui.Box([inputs], layout=ui.Layout(margin=_INDENT)), verdict]), boxes, verdict)


class Panel:
    """It holds no key: nothing reaches the browser, or the saved notebook, until it is asked for."""

    def __init__(self, practice: "Practice") -> None:
        self._practice = practice
        self._statement, self._summary, self._hints, self._solution = (ui.HTML() for _ in range(4))
        self._parts = ui.VBox()
        self._entries: dict[str, _Entry] = {}
        actions = {"Check": self._check, "Hint": self._hint, "Solution": self._solve, "Another": self._another}
        self._buttons = {name: self._button(name, action) for name, action in actions.items()}
        buttons = ui.HBox(list(self._buttons.values()), layout=ui.Layout(flex_flow="row wrap", margin=".5rem 0"))
        self.view = ui.VBox([self._statement, self._parts, buttons, self._summary, self._hints, self._solution])
        self._start()

    def _button(self, name: str, action: Callable[[], None]) -> ui.Button:
        def clicked(_button: ui.Button) -> None:
            try:
                action()
            except KingpostError as error:
                self._summary.value = html("words", text=prose.escape(str(error)))

        button = ui.Button(description=name, button_style="primary" if name == "Check" else "")
        button.layout.width = "7rem"
        button.on_click(clicked)
        return button

    def _start(self) -> None:
        variant = self._practice.attempt.variant
        self._statement.value = html("statement", variant=variant, seed=self._practice.seed, usage="")
        self._entries = {prompt.id: _entry(prompt) for prompt in variant.question.prompts}
        self._parts.children = [entry.view for entry in self._entries.values()]
        for entry in self._entries.values():
            for box in entry.boxes:
                # A verdict is about the answer that was checked, and not about what is typed afterwards.
                box.observe(lambda _change, own=entry: setattr(own.verdict, "value", ""), "value")
        self._summary.value = self._hints.value = self._solution.value = ""
        self._buttons["Hint"].disabled = not self._practice.attempt.hints_left
        self._buttons["Solution"].disabled = False

    def _check(self) -> None:
        checked = self._practice.check({name: entry.text for name, entry in self._entries.items()})
        for name, entry in self._entries.items():
            mark = checked.marks[name]
            entry.verdict.value = html("verdicts", marks={name: mark}, is_named=False) if entry.text else ""
            for box in entry.boxes:
                box.disabled = mark.status == "correct"
        self._summary.value = html("words", text=checked.summary)

    def _hint(self) -> None:
        self._hints.value = self._practice.hint().html
        self._buttons["Hint"].disabled = not self._practice.attempt.hints_left

    def _solve(self) -> None:
        self._solution.value = self._practice.solution().html
        self._buttons["Solution"].disabled = True

    def _another(self) -> None:
        self._practice.another()
        self._start()
