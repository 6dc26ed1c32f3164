"""Canvas's Student Analysis report, read back into answers.

It has a pair of columns for each question of the quiz. The first is headed with the question's text, which holds the
variant's code, and has the student's answer. The second has the points that Canvas gave, or nothing if the student was
not asked that question. Each question is one box, which is known by its wording.
"""

import html
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal

from ..generator.boxes import Box, boxes_by_part, quiz_ask
from ..generator.release import Release
from ..generator.roster import Student, student_in
from ..notation import prose
from ..notation.errors import KingpostError
from ..notation.numbers import SUPERSCRIPTS
from ..notation.student_tables import StudentTable, find_table
from ..notation.tables import Row, Table, TableFile
from ..notation.workbooks import Sheet
from .answer_tables import AnswerTable
from .answers import Answer, Found
from .register import Register
from .responses import NONE_OF_THESE, VARIANT_CODE, is_near, part_text

_MIXED = (
    "This quiz drew each part of a question from a different variant, as canvas.zip does, so no answer can follow "
    "from another."
)


@dataclass(frozen=True)
class _Item:
    """One question of the quiz. Its number was asked for in units of ten to the `power`."""

    column: int
    box: Box
    power: int


def _shown(markdown: str) -> str:
    """A text as the export wrote it, without its tags."""
    return html.unescape(re.sub(r"<[^<>]*>", "", prose.to_html(markdown, True, prose.mathjax)))


def _squeezed(text: str) -> str:
    """What is sure to survive in the report. Canvas drops named entities, and joins paragraphs with no space."""
    text = re.sub(r"&#\w{1,8};", lambda entity: html.unescape(entity[0]), text)
    return re.sub(r"&\w+;|\\displaystyle|[^\w.,:?+⁻−-]", "", text)


def _variant_columns(table: Table) -> dict[str, list[int]]:
    found = defaultdict[str, list[int]](list)
    for index, title in enumerate(table.top.cells):
        if codes := VARIANT_CODE.findall(title):
            found[codes[-1]].append(index)
    return found


def _is_report(table: Table) -> bool:
    return "canvasid" in table.headings and bool(_variant_columns(table))


def _possible_items(column: int, title: str, parts: Sequence[Sequence[Box]]) -> Iterator[_Item]:
    """The boxes that a heading could be. It may quote the earlier parts, so its own is the one that ends last."""
    text, asks = _squeezed(title), list[str]()
    for prompt in (boxes[0].prompt for boxes in parts):
        # A quiz that was exported by an earlier version has each part's own words.
        reworded = _squeezed(_shown(quiz_ask(prompt)))
        asks.append(reworded if reworded in text else _squeezed(_shown(prompt.ask)))
    ends = [(text.rfind(ask) + len(ask), len(ask)) if ask in text else (0, 0) for ask in asks]
    places = [place for place, end in enumerate(ends) if end == max(ends) != (0, 0)]
    quoted = [place for place in places if place and "".join(asks[: place + 1]) in text]
    rest = text[max(ends)[0] :]
    for box in (box for place in quoted[-1:] or places for box in parts[place]):
        if not box.name or f"only:{_squeezed(_shown(box.name))}." in rest:
            factors = {power: f"of10{str(power).translate(SUPERSCRIPTS)}" for power in range(-3, -31, -3)}
            unit = _squeezed(box.unit.replace("×", "x") if box.unit.startswith("×") else box.unit)
            yield _Item(column, box, next((power for power, words in factors.items() if words + unit in rest), 0))


def _items(students: StudentTable, columns: Sequence[int], parts: Sequence[Sequence[Box]]) -> list[_Item]:
    """Boxes that are worded alike are taken in the order of the quiz."""
    items: list[_Item] = []
    for column in columns:
        possible = list(_possible_items(column, students.table.top.cells[column], parts))
        if not possible:
            cause = f"The question in column {column + 1} is not worded as any part of its variant is."
            fix = "If it was edited in Canvas, put its first wording back in that heading."
            raise KingpostError(cause, fix, students.place, students.table.top.line)
        taken = [item.box for item in items]
        items.append(next((item for item in possible if item.box not in taken), possible[0]))
    return items


def _option(text: str, box: Box) -> str:
    """The option that Canvas shows as this text."""
    labels = box.prompt.options if box.prompt.kind == "choice" else map(prose.escape, box.gap.options)
    shown = dict(zip(box.gap.options, map(_shown, labels), strict=True))
    found = [option for option, label in shown.items() if label == text]
    found = found or [option for option, label in shown.items() if _squeezed(label) == _squeezed(text)]
    return found[0] if len(found) == 1 else text


def _number(text: str, item: _Item, was_right: bool, has_decimal_comma: bool) -> str:
    """Canvas writes a number in its student's language, with marks between the thousands."""
    if not re.fullmatch(r"[+-]?[\d\s.,]*\d\.?([eE][+-]?\d{1,3})?", text) or len(text) > 60:
        return text
    compact = "".join(text.split())
    readings = []
    for decimal, group in (",.", ".,") if has_decimal_comma else (".,", ",."):
        if re.fullmatch(rf"[+-]?(\d*|[1-9]\d{{0,2}}([{group}]\d{{3}})+)([{decimal}]\d*)?([eE].*)?", compact):
            number = Decimal(compact.replace(group, "").replace(decimal, ".")).scaleb(item.power)
            readings.append(format(number, "f" if abs(number.adjusted()) < 20 else "e"))
    right = [reading for reading in readings if was_right and is_near(reading, item.box.gap)]
    return next(iter(right or readings), text)


def _typed(row: Row, item: _Item, has_decimal_comma: bool) -> str:
    text, gap = row.cell(item.column), item.box.gap
    if gap.several and text:
        names = [name.replace("\\,", ",").strip() for name in re.split(r"(?<!\\),", text)]
        return ", ".join(_option(name, item.box) for name in names if name.lower() != NONE_OF_THESE) or "none"
    if gap.options:
        return _option(text, item.box) if text else ""
    return _number(text, item, bool(re.search("[1-9]", row.cell(item.column + 1))), has_decimal_comma)


def _has_decimal_comma(cells: Sequence[str]) -> bool | None:
    """What the numbers that can be read in only one way say, if there are any."""
    sure = (re.fullmatch(r"[+-]?(?:0([.,])\d+|\d+(?:[.,\s]\d{3})*([.,])(?:\d\d?|\d{4,}))", cell) for cell in cells)
    marks = {match[1] or match[2] for match in sure if match}
    return marks == {","} if marks else None


def _student(listed: Student, register: Register, is_pool: bool) -> Student | None:
    """Canvas's own number for a student may be another student's id, so it counts as an id only if the names agree."""
    has_number = listed.id != listed.canvas_id
    if student := register.same_as(listed if has_number else Student("", canvas_id=listed.canvas_id)):
        return student
    named = set[Student]() if is_pool else {other for other in register.named(listed.name) if not other.canvas_id}
    student = register.find(listed.canvas_id)
    if student and student.id == listed.canvas_id and (student in named or not student.name):
        return student
    return named.pop() if len(named) == 1 else None


def canvas_answers(source: TableFile, sheet: Sheet, release: Release, register: Register) -> AnswerTable | None:
    students = find_table(source, sheet, _is_report, register.knows)
    if students is None:
        return None
    file, found, columns = students.place, Found(), _variant_columns(students.table)
    if not students.rows:
        raise KingpostError("This report holds no attempts.", "Download it again once the quiz has been taken.", file)
    parts = {code: boxes_by_part(release.variant(code)) for code in columns if code in release.places}
    items = {code: _items(students, columns[code], parts[code]) for code in parts}
    if strange := [code for code in columns if code not in parts]:
        cause = f"Variant {strange[0]} is not one of this release, so its questions were not marked."
        found.problems.append(KingpostError(cause, "Check that it is the right release.", file))
    numbers = [item.column for some in items.values() for item in some if not item.box.gap.options]
    usual_comma = _has_decimal_comma([row.cell(column) for row in students.rows for column in numbers])
    canvas_ids: dict[Student, str] = {}
    for row in students.rows:
        listed = student_in(students, row)
        student = _student(listed, register, release.manifest.is_pool)
        if student is None and listed.canvas_id:
            # The id of a guest must not be taken for that of a student of the class.
            guest_id = listed.id or listed.canvas_id
            guest_id = f"canvas-{guest_id}" if register.find(guest_id) else guest_id
            student = Student(guest_id, listed.name, canvas_id=listed.canvas_id)
            found.guests.append(student)
        if student is None:
            cause = "This attempt names no student, so it was not marked."
            found.problems.append(KingpostError(cause, "Mark it from the key.", file, row.line))
            continue
        if canvas_ids.setdefault(student, listed.canvas_id) != listed.canvas_id:
            cause = f"Canvas's users {canvas_ids[student]} and {listed.canvas_id} could both be {student.id}."
            raise KingpostError(cause, "Put each one's id in the column sis_id.", file, row.line)
        comma = _has_decimal_comma([row.cell(column) for column in numbers])
        comma = bool(usual_comma if comma is None else comma)
        asked = {code: [i for i in some if any(row.cells[i.column : i.column + 2])] for code, some in items.items()}
        asked = {code: some for code, some in asked.items() if some}
        if len({release.places[code] for code in asked}) < len(asked):
            fix = "Keep Canvas's marks. To re-mark with follow-through, set the quiz from canvas-by-variant.zip."
            raise KingpostError(_MIXED, fix, file, row.line)
        for code, some in asked.items():
            texts = {(item.box.part.id, item.box.cell): _typed(row, item, comma) for item in some}
            for boxes in parts[code]:
                where = student.id, release.places[code], boxes[0].part.id
                cells = [texts.get((box.part.id, box.cell)) for box in boxes]
                if None in cells and boxes[0].share:
                    cause = f"{student.id}: the quiz did not ask all of {where[1]} {where[2]}, which counts as blank."
                    found.problems.append(KingpostError(cause, "Drop the part, or set its mark.", file, row.line))
                text = part_text(boxes, [cell or "" for cell in cells])
                found.answers.append(Answer(*where, text, code, file, row.line, is_from_quiz=True))
    if not found.answers and found.problems:
        raise found.problems[0]
    return AnswerTable(students, found, {item.column: "answer" for some in items.values() for item in some})
