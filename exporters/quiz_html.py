"""A question and its solution as well-formed HTML, in the style that each quiz system needs."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from html import escape

from ..figures.scene import Scene
from ..generator.boxes import Box, quiz_ask
from ..generator.variant import Block, Variant
from . import quiz

# What cannot wrap scrolls by itself, and does not widen the page. Styles are inline, since editors strip the others.
_SCROLLS = 'style="overflow-x:auto;overflow-y:hidden"'
_SPACED = 'style="margin-bottom:1em"'
_WRAPS = 'style="display:inline-block;vertical-align:top;max-width:100%;margin:0 1em .5em 0"'


@dataclass(frozen=True)
class Style:
    """`text` turns Markdown into HTML, inline or not. `figure` is given the stem of the figure's file name."""

    text: Callable[[str, bool], str]
    equation: Callable[[str], str]
    figure: Callable[[Scene, str], str]

    def inline(self, text: str) -> str:
        return self.text(text, True)


def image(source: str, scene: Scene) -> str:
    words, width = escape(scene.description), round(scene.frame[2] - scene.frame[0])
    return f'<p><img src="{source}" alt="{words}" width="{width}" style="max-width:100%;height:auto" /></p>'


def _table(head: Sequence[str], rows: Iterable[str]) -> str:
    top = "".join(f'<th scope="col">{cell}</th>' for cell in head)
    body = "".join(f"<tr>{row}</tr>" for row in ([top, *rows] if any(head) else rows))
    return f'<div {_SCROLLS}><table cellpadding="4"><tbody>{body}</tbody></table></div>'


def _laid_out(boxes: Sequence[Box], cells: Sequence[str], style: Style) -> str:
    """A part's boxes or answers. A table would not fit a phone, so each cell has its own label, and its row wraps."""
    grid = boxes[0].prompt.grid
    if grid is None:
        return cells[0]

    def labelled(label: str, cell: str) -> str:
        return f"<div {_WRAPS}>{f'<div>{style.inline(label)}</div>' if label else ''}{cell}</div>"

    if grid.columns == ("",):
        return "".join(map(labelled, grid.rows, cells))
    rest = iter(cells)
    return "".join(
        f"<div><div><strong>{style.inline(row)}</strong></div>"
        f"{''.join(labelled(column, next(rest)) for column in grid.columns)}</div>"
        for row in grid.rows
    )


def setting_out(variant: Variant, style: Style) -> str:
    """The statement and the figure."""
    question = variant.question
    figure = style.figure(question.figure, "figure") if question.figure else ""
    return f"<div {_SCROLLS}>{style.text(question.statement, False)}</div>{figure}" if question.statement else figure


def ask(box: Box, style: Style, is_one_cell: bool = False) -> str:
    words = " ".join(map(style.inline, filter(None, (quiz_ask(box.prompt), quiz.how_to_answer(box, is_one_cell)))))
    note = quiz.note(box)
    return f"<div {_SCROLLS}>{words}{f' <small>{style.inline(note)}</small>' if note else ''}</div>"


def footing(rules: str, code: str) -> str:
    """Moodle's responses report names no question, so the code in these words is all that tells the variant."""
    return f"<p><small>{escape(f'{rules} Variant {code}.'.strip())}</small></p>"


def parts(
    by_part: Sequence[Sequence[Box]],
    style: Style,
    field: Callable[[Box], str],
    after: Callable[[Box], str] = lambda _: "",
) -> str:
    """Each part's words, with the `field` of each of its boxes, and whatever comes `after` them."""
    items = []
    for boxes in by_part:
        cells = [f"{field(box)} {escape(box.unit)}".strip() for box in boxes]
        items.append(
            f"<li {_SPACED}>{ask(boxes[0], style)}<div>{_laid_out(boxes, cells, style)}</div>{after(boxes[0])}</li>"
        )
    return f'<ol type="a">{"".join(items)}</ol>'


def _block(block: Block, number: int, style: Style) -> str:
    if block.scene:
        return style.figure(block.scene, f"solution-{number}")
    if block.kind == "heading":
        return f"<h5>{style.inline(block.text)}</h5>"
    if block.kind == "table":
        rows = ["".join(f"<td>{style.inline(cell)}</td>" for cell in row) for row in block.rows[1:]]
        return _table([style.inline(cell) for cell in block.rows[0]], rows)
    lines = filter(None, [style.inline(block.text), *map(style.equation, block.lines)])
    return f"<p>{'<br />'.join(lines)}</p>"


def working(variant: Variant, style: Style) -> str:
    blocks = "".join(_block(block, number, style) for number, block in enumerate(variant.solution, 1))
    return f"<div {_SCROLLS}>{blocks}</div>" if blocks else ""


def solution(variant: Variant, by_part: Sequence[Sequence[Box]], style: Style) -> str:
    """The working, and then the answers."""
    answers = (
        _laid_out(boxes, [style.inline(quiz.shown(box, variant.decimal_mark)) for box in boxes], style)
        for boxes in by_part
    )
    items = "".join(f"<li><div {_SCROLLS}>{answer}</div></li>" for answer in answers)
    return f'{working(variant, style)}<h5>Answers</h5><ol type="a">{items}</ol>'
