"""What goes on a student's paper, on its key and on its worked solutions, as Typst markup."""

from collections.abc import Sequence
from itertools import pairwise

from ..generator import wording
from ..generator.boxes import Box, boxes_by_part
from ..generator.parts.base import Axis, Grid, Prompt
from ..generator.release import Manifest, SetQuestion
from ..generator.roster import Student
from ..generator.variant import Block, Question, Variant
from ..grader.gradebook import in_points
from . import quiz
from .rendering import lettered
from .typst_text import Setter, array, figure, isolated, words

Issued = Sequence[tuple[SetQuestion, str, Variant]]

# Points to each unit of a figure, which make its labels 10.5 and 9 points high.
_QUESTION_ZOOM, _SOLUTION_ZOOM = 0.7, 0.6


def byline(student: Student) -> str:
    return words(" · ").join(isolated(text) for text in (student.name, student.id) if text)


def title(manifest: Manifest, student: Student, suffix: str = "") -> str:
    points = words(f" · {in_points(manifest.points)}")
    return f"#heading(level: 1)[{isolated(manifest.title)}{words(suffix)}]\n\n{byline(student)}{points}\n\n"


def _heading(setting: SetQuestion, code: str, question: Question) -> str:
    facts = f"{in_points(setting.points)} · variant {code}"
    return f"#question([{words(f'{setting.id}. ')}{isolated(question.title)}], [{words(facts)}])\n"


def _setting_out(setting: SetQuestion, code: str, question: Question, setter: Setter) -> str:
    drawing = figure(question.figure, _QUESTION_ZOOM) if question.figure else ""
    return f"{_heading(setting, code, question)}{setter.blocks(question.statement)}\n\n{drawing}"


def _ask(prompt: Prompt, setter: Setter) -> str:
    note = quiz.TICK if prompt.kind == "set" else prompt.note
    return setter.inline(prompt.ask) + (f" #small[{setter.inline(note)}]" if note else "")


def _rows(grid: Grid, cells: Sequence[str]) -> list[list[str]]:
    rest = iter(cells)
    rows = [[row, *(next(rest) for _ in grid.columns)] for row in grid.rows]
    return [["", *grid.columns], *rows] if any(grid.columns) else rows


def _blank_table(grid: Grid, setter: Setter) -> str:
    named = Grid(tuple(map(setter.inline, grid.rows)), tuple(map(setter.inline, grid.columns)), grid.units)
    rows = _rows(named, [f"#blank(22mm, height: 7.5mm) {words(unit)}" for unit in grid.units])
    cells = array(array(f"(body: [{cell}], wraps: false)" for cell in row) for row in rows)
    return f"#ruled({cells}, head: {str(any(grid.columns)).lower()})"


def _blank_axis(axis: Axis) -> str:
    marks = array(f"({place / axis.length:.4f}, [{words(letter)}])" for place, letter in axis.marks)
    label = words(f"Write the value at each end, jump and peak{f', in {axis.unit}' if axis.unit else ''}.")
    return f"#axis({marks}, {str(axis.positive_is_down).lower()}, [{label}])"


def _room_to_answer(prompt: Prompt, setter: Setter) -> str:
    if prompt.axis:
        return _blank_axis(prompt.axis)
    if prompt.grid:
        return _blank_table(prompt.grid, setter)
    if prompt.kind == "choice":
        labels = (words(f"({letter}) " * bool(letter)) + setter.inline(label) for letter, label, _ in lettered(prompt))
        return "#linebreak()".join(f"#tick([{label}], true)" for label in labels)
    if prompt.options:
        return " ".join(f"#tick([{words(option)}], false)" for option in (*prompt.options, quiz.NONE_OF_THESE))
    return f"#blank(110mm, height: 13mm) {words(prompt.unit)}"


def _part(prompt: Prompt, setter: Setter, below: str) -> str:
    is_long = prompt.grid is not None and (len(prompt.grid.rows) > 8 or len(prompt.grid.columns) > 4)
    ask = f"#block(sticky: true, below: 0.7em)[{_ask(prompt, setter)}]"
    return f"#part([{words(prompt.id)}], [{ask}{below}], breakable: {str(is_long).lower()})\n"


def _part_to_answer(prompt: Prompt, setter: Setter) -> str:
    """One number has its box beside its words. Anything else has its room below them."""
    if prompt.kind in ("number", "integer"):
        return f"#part([{words(prompt.id)}], beside([{_ask(prompt, setter)}], [{words(prompt.unit)}]))\n"
    return _part(prompt, setter, _room_to_answer(prompt, setter))


def instructions(manifest: Manifest, student: Student, setter: Setter) -> str:
    name = "" if student.name else "#v(0.8em)#name-line([Name], 80mm)#name-line([Number], 40mm)\n\n"
    return f"{name}{setter.blocks(manifest.instructions)}\n"


def paper(questions: Sequence[tuple[SetQuestion, str, Question]], setter: Setter) -> str:
    """It is given the questions alone, so that no slip here can print a key. Each starts a page."""
    pages = []
    for setting, code, question in questions:
        parts = "".join(_part_to_answer(prompt, setter) for prompt in question.prompts)
        rules = setter.inline(_for_paper(question.rules))
        pages.append(f"{_setting_out(setting, code, question, setter)}{parts}\n#small[{rules}]\n")
    return "#pagebreak()\n".join(pages)


def _for_paper(rules: str) -> str:
    """Nothing is typed on paper."""
    written = wording.UNITS.replace("typed", "written")
    return rules.replace(wording.UNITS, written).replace(wording.FORMULAS, "").strip()


def _answer(boxes: Sequence[Box], mark: str, setter: Setter) -> str:
    first = boxes[0]
    if first.prompt.grid:
        rows = _rows(first.prompt.grid, [quiz.shown(box, mark) for box in boxes])
        return setter.table(rows, has_head=any(first.prompt.grid.columns))
    if first.gap.instead:
        return setter.inline(first.part.key.shown(mark).replace("$", r"$\displaystyle ", 1))
    return setter.inline(quiz.shown(first, mark))


def _accepted(boxes: Sequence[Box], mark: str) -> str:
    """The range that is marked right, for a marker with no computer."""
    gap = boxes[0].gap
    if boxes[0].prompt.grid:
        shares = [box.gap.share for box in boxes if box.gap.share]
        return f"Each within {wording.percent(min(shares), mark)}" if shares else ""
    return "" if gap.instead or not gap.tolerance else quiz.accepted(gap, mark)


def _answers(setting: SetQuestion, variant: Variant, setter: Setter) -> str:
    lines = []
    for boxes in boxes_by_part(variant):
        answer, accepted = _answer(boxes, variant.decimal_mark, setter), _accepted(boxes, variant.decimal_mark)
        worth = in_points(round(setting.points * sum(box.share for box in boxes), 2))
        facts = words(" · ".join(filter(None, (accepted, worth))))
        is_table = boxes[0].prompt.grid is not None
        body = (
            f"#block(sticky: true)[#h(1fr)#small[{facts}]]{answer}"
            if is_table
            else f"{answer} #h(1fr)#box(small[{facts}])"
        )
        lines.append(f"#part([{words(boxes[0].part.id)}], [{body}], breakable: {str(is_table).lower()})\n")
    return "".join(lines)


def key(issued: Issued, setter: Setter) -> str:
    answers = (_heading(setting, code, v.question) + _answers(setting, v, setter) for setting, code, v in issued)
    return "".join(answers)


def _block(block: Block, leads_in: bool, setter: Setter) -> str:
    if block.scene:
        return f"#captioned([{figure(block.scene, _SOLUTION_ZOOM)}], [{words(block.scene.title)}])\n"
    if block.kind == "heading":
        return f"#subheading[{setter.inline(block.text)}]\n"
    if block.kind == "table":
        return setter.table(block.rows)
    if block.lines:
        return f"#step([{setter.inline(block.text)}], [{''.join(map(setter.equation, block.lines))}])\n"
    # A sentence leads into what follows it, and stays on its page.
    return f"#block(sticky: {str(leads_in).lower()})[{setter.inline(block.text)}]\n"


def solutions(issued: Issued, setter: Setter) -> str:
    pages = []
    for setting, code, variant in issued:
        question = variant.question
        working = "".join(
            _block(block, after is not None and after.kind in ("figure", "table"), setter)
            for block, after in pairwise([*variant.solution, None])
            if block
        )
        pages.append(
            _setting_out(setting, code, question, setter)
            + "".join(_part(prompt, setter, "") for prompt in question.prompts)
            + (f"#heading(level: 2)[Worked solution]\n{working}" if working else "")
            + f"#heading(level: 2)[Answers]\n{_answers(setting, variant, setter)}"
        )
    return "#pagebreak()\n".join(pages)
