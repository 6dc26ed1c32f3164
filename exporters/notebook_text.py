"""The Markdown, Python and HTML that a student reads in a notebook."""

import base64
import html
import re
import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import replace
from pprint import pformat

from ..figures.scene import Scene
from ..figures.svg import to_svg
from ..generator.overlaying import overlay
from ..generator.papers import Manifest, SetQuestion
from ..generator.parts.base import Grid, Prompt
from ..generator.roster import Student
from ..generator.variant import Question, Variant
from ..generator.wording import answer_in
from ..grader.gradebook import in_points
from ..grader.notebook_file import FORMAT, Box, variant_line
from ..notation import prose
from .rendering import lettered, render

_HOW = """These questions are yours alone. Put each answer in place of its `...`, and keep the name before it.

| An answer may be | Such as |
|:--|:--|
| A number, in the unit that the part states | `-12.5` |
| Text in quotation marks: a number with its unit, a formula or a choice | `"12.5 kN"`, `"3x^2/2 - 4x"` |
| Anything that you work out in Python, NumPy or SymPy | `w * L**2 / 8` |

Before you hand this in, run all the cells, read what each check cell says, and save."""

_TABLE = "Give this table in the cell below, row by row."
_SPANS = re.compile(r"(`+).*?\1|(?P<maths>\$\$?[^$]+\$\$?)|\\.|<|!\[", re.DOTALL)
_AS_TEXT = {"<": "&lt;", r"\<": "&lt;", "![": r"!\[", r"\$": '<span class="tex2jax_ignore">&#36;</span>'}


def _markdown(text: str) -> str:
    """Jupyter's Markdown lets HTML and images through, and pairs off even escaped dollar signs. Ours does neither."""

    def kept(match: re.Match[str]) -> str:
        return match[0].replace("<", r"\lt ") if match["maths"] else _AS_TEXT.get(match[0], match[0])

    return _SPANS.sub(kept, text)


def _paragraphs(*texts: str) -> str:
    return "\n\n".join(filter(None, texts))


def _plain(text: str) -> str:
    return _markdown(prose.escape(" ".join(text.split())))


def _folded(summary: str, text: str) -> str:
    return f"<details><summary>{summary}</summary>\n\n{text}\n\n</details>"


def _image_tag(scene: Scene, media_type: str, data: bytes) -> str:
    words = html.escape(scene.title).replace("$", "&#36;")
    width = scene.frame[2] - scene.frame[0]
    return f'<img alt="{words}" width="{width:.0f}" src="data:{media_type};base64,{base64.b64encode(data).decode()}">'


def image(scene: Scene) -> str:
    return _image_tag(scene, "image/svg+xml", to_svg(scene).encode())


def _figure(scene: Scene) -> str:
    """It is a PNG in the cell's own text, since Colab shows neither an SVG there nor an attachment."""
    from ..figures.png import to_png

    picture = _image_tag(scene, "image/png", to_png(scene))
    return _paragraphs(picture, _folded("The figure in words", _plain(scene.description)))


def title(manifest: Manifest, student: Student | None) -> str:
    if student and any(unicodedata.bidirectional(letter) in ("R", "AL") for letter in student.name):
        # Unless it is isolated, a name from right to left changes places with the id. Jupyter removes <bdi>.
        student = replace(student, name=f"\u2068{student.name}\u2069")
    who = _plain(student.byline) if student else ""
    return _paragraphs(f"# {_plain(manifest.title)}", who, _markdown(manifest.instructions), _HOW)


def statement(setting: SetQuestion, code: str, question: Question) -> str:
    hints = question.hints
    return _paragraphs(
        f"## {_plain(f'{setting.id}. {question.title}')}",
        f"{in_points(setting.points)} · variant {code}",
        _markdown(question.statement),
        _figure(question.figure) if question.figure else "",
        _markdown(question.rules),
        *(_folded(f"Hint {n}" if hints[1:] else "Hint", _markdown(hint)) for n, hint in enumerate(hints, 1)),
    )


def _rows(grid: Grid) -> list[tuple[str, tuple[str, ...]]]:
    width = len(grid.columns)
    return [(row, grid.units[i * width : (i + 1) * width]) for i, row in enumerate(grid.rows)]


def _table(grid: Grid) -> str:
    words = [" / ".join(own) for own in grid.options] or [""] * len(grid.columns)
    rows = [
        ["", *(column or "Value" for column in grid.columns)],
        [":--"] * (len(words) + 1),
        *(
            [row, *(own or f"… {_plain(unit)}" for own, unit in zip(words, units, strict=True))]
            for row, units in _rows(grid)
        ),
    ]
    cells = ([re.sub(r"(?<!\\)\|", r"\\|", _markdown(cell)) for cell in row] for row in rows)
    return "\n".join(f"| {' | '.join(row)} |" for row in cells)


def ask(prompt: Prompt) -> str:
    words = [prompt.ask, prompt.note, prose.escape(answer_in(prompt.unit))]
    more = ""
    if prompt.grid:
        more = _table(prompt.grid)
        words.append(_TABLE if not prompt.grid.options else f"{_TABLE[:-1]}, with its words in quotation marks.")
    elif prompt.kind == "choice":
        more = "\n".join(f"- {f'({a}) ' if a else ''}{_markdown(label)}" for a, label, _ in lettered(prompt))
    elif prompt.options:
        words.append(f"Choose from {prose.escape(', '.join(prompt.options))}.")
    return _paragraphs(f"**{_plain(prompt.id)}.** {_markdown(' '.join(filter(None, words)))}", more)


def remarks_text(remarks: Iterable[str]) -> str:
    return _paragraphs("**Notes from marking**", "\n".join(f"- {_plain(remark)}" for remark in remarks))


def solution_page(variant: Variant, typed: Mapping[str, str]) -> str:
    drawn = {part: overlay(variant, part, text) for part, text in typed.items() if text}
    return render("in_notebook.html", piece="solution", variant=variant, drawn=drawn)


def working(question: str, code: str) -> str:
    return f"{variant_line(question, code)}. Do any working here.\n"


def answer(box: Box, prompt: Prompt) -> str:
    if prompt.grid:
        rows = (
            f"    {', '.join(['...'] * len(units))},  # {prose.to_plain(row)}\n" for row, units in _rows(prompt.grid)
        )
        return f"{box.name} = [\n{''.join(rows)}]"
    remark = prompt.unit if prompt.kind in ("number", "integer") else "in quotation marks"
    return f"{box.name} = ...{f'  # {remark}' if remark else ''}"


def check(question: str, code: str, forms: dict[str, object], decimal_mark: str) -> str:
    form = pformat(
        {"format": FORMAT, "decimal_mark": decimal_mark, "answers": forms}, width=110, compact=True, sort_dicts=False
    )
    return f"""{variant_line(question, code)}. Run this to check how your answers are read.
try:
    from kingpost import check_answers
except ImportError:
    print("This check needs Kingpost, which is not installed here. You can hand in your answers without it.")
else:
    display(check_answers(globals(), {form.replace(chr(10), chr(10) + " " * 8)}))"""
