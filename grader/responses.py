"""Moodle's responses report, read back into answers by the variant code that each question's text holds.

Moodle translates the report's headings, and the word before each box's number, so nothing here relies on them.
"""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

from ..generator.boxes import Box, boxes_by_part
from ..generator.parts.base import Gap
from ..generator.parts.formula import FormulaKey
from ..generator.parts.number import NumberKey
from ..generator.release import Release
from ..generator.roster import Listing, student_table
from ..generator.variant import Variant
from ..notation import prose
from ..notation.errors import KingpostError
from ..notation.numbers import counted
from ..notation.tables import Row, Table, TableFile
from .answers import Answer, Found
from .register import Register

_CODE = re.compile(r"Variant\s+([A-Z\d]{5}-[A-Z\d]{5})")
_FIRST_BOX = re.compile(r"([^\d;:]{1,20})1(\s?:)")
_NUMBER = re.compile(r"[+-]?(\d++\.?\d*+|\.\d++)(e[+-]?\d++)?(?![\d,.])", re.IGNORECASE)
_NONE_OF_THESE = "none of these"
_DOWNLOAD = "Download it again, with both 'question text' and 'response' ticked."


def _is_near(text: str, gap: Gap) -> bool:
    match = _NUMBER.fullmatch(text)
    return bool(match) and abs(float(text) - gap.value) <= gap.tolerance * 1.001


def _cells(response: str, count: int) -> list[str] | None:
    """What was typed is not escaped, so a box ends only where the next one's own number stands."""
    first = _FIRST_BOX.match(response)
    if first is None:
        return [""] * count if response in ("", "-") else None
    rest, cells = response[first.end() :], []
    for number in range(2, count + 1):
        cell, separator, rest = rest.partition(f"; {first[1]}{number}{first[2]}")
        if not separator:
            return None
        cells.append(cell.strip())
    return [*cells, rest.strip()]


def _typed(cell: str, gap: Gap) -> str:
    """Moodle ignores whatever follows a number. What it marked right stays right."""
    if gap.several:
        names = [name.strip() for name in cell.split(";") if name.strip().lower() != _NONE_OF_THESE]
        return ", ".join(names) if names else "none"
    if gap.options:
        shown = prose.to_plain(cell.replace("\\(", "$").replace("\\)", "$"))
        return shown if cell not in gap.options and shown in gap.options else cell
    number = _NUMBER.match(cell)
    return number[0] if number and _is_near(number[0], gap) else cell


def _text(boxes: Sequence[Box], cells: Sequence[str]) -> str:
    texts = [_typed(cell, box.gap) for box, cell in zip(boxes, cells, strict=True)]
    if boxes[0].prompt.grid is None or not any(texts):
        return texts[0]
    return f"[{' | '.join(re.sub('[|;]', ' ', text) for text in texts)}]"


def as_in_quiz(variant: Variant, texts: Mapping[str, str]) -> Variant:
    """A quiz asks for a formula's value at one point. That value may follow through, as the formula would."""
    parts = []
    for part in variant.parts:
        if isinstance(part.key, FormulaKey):
            (gap,) = part.key.gaps()
            if _is_near(texts.get(part.id, ""), gap):
                part = replace(part, key=NumberKey(gap.value, "", gap.share * 1.001, gap.tolerance * 1.001), links=())
            else:
                part = replace(part, key=replace(part.key, samples=(part.key.probe,)))
        parts.append(part)
    return replace(variant, parts=tuple(parts))


def _question_columns(table: Table) -> list[int]:
    places = range(len(table.headings))
    return [i for i in places if table.headings[i][-1:].isdigit() and any(_CODE.search(r.cell(i)) for r in table.rows)]


def _grade_column(table: Table) -> int | None:
    return next((i for i, title in enumerate(table.top.cells) if re.search(r"/\s*\d+([.,]\d+)?$", title)), None)


def _is_report(table: Table) -> bool:
    return "response1" in table.headings or bool(_question_columns(table))


def _is_below_full(row: Row, table: Table) -> bool:
    column = _grade_column(table)
    try:
        grade, most = (float(own.cell(column).rpartition("/")[2].replace(",", ".")) for own in (row, table.top))
    except ValueError:
        return False
    return grade < 0.9 * most


def quiz_answers(source: TableFile, release: Release, register: Register) -> Found | None:
    table, file = student_table(source, _is_report), source.file
    if table is None:
        return None
    columns, listing, found = _question_columns(table), Listing(table), Found()
    if not listing.rows:
        raise KingpostError("This responses report holds no attempts.", "Check its filters in Moodle.", file)
    # In English a response is known by its heading. In any language it follows its question.
    responses = {own: table.column(table.headings[own].replace("question", "response")) for own in columns}
    responses = {own: own + 1 if other in (None, own) else other or 0 for own, other in responses.items()}
    titles = [table.top.cell(column).lower() for column in responses.values()]
    if not titles or any(not title or title.startswith(("right answer", "question")) for title in titles):
        raise KingpostError("This responses report lacks the questions' text or the responses.", _DOWNLOAD, file)
    is_all_right, has_lost_marks = True, False
    for row in (row for row in listing.rows if any(_CODE.search(row.cell(column)) for column in columns)):
        listed = listing.student(row)
        student = register.same_as(listed) or listed

        def report(cause: str, mend: str, who: str = student.id or student.name, line: int = row.line) -> None:
            found.problems.append(KingpostError(f"{who}: {cause}", mend, file, line))

        if row.cell(_grade_column(table)) == "-" or not student.id:
            cause = "this attempt was not finished" if student.id else "this attempt names no student"
            report(f"{cause}, so it was not marked.", "Close it in Moodle, and download the report again.")
            continue
        has_lost_marks |= _is_below_full(row, table)
        found.guests.extend([student] if student is listed else [])
        for column in columns:
            code = "".join(_CODE.findall(row.cell(column))[-1:])
            if code not in release.places:
                report(f"{table.top.cell(column)} is not a variant of this release.", "Check that it is the right one.")
                continue
            parts = boxes_by_part(release.variant(code))
            cells = _cells(row.cell(responses[column]), count := sum(map(len, parts)))
            if cells is None:
                title = table.top.cell(responses[column])
                cause = f"{title} does not hold {counted(count, 'answer')}, so it was not marked."
                report(cause, "Check that the question was not edited in Moodle.")
                continue
            for boxes in parts:
                own, cells = cells[: len(boxes)], cells[len(boxes) :]
                is_all_right &= all(box.gap.options or _is_near(c, box.gap) for box, c in zip(boxes, own, strict=True))
                where = student.id, release.places[code], boxes[0].part.id
                found.answers.append(Answer(*where, _text(boxes, own), code, file, row.line, is_from_quiz=True))
    # The column after a question holds the right answers if the responses were left out.
    if is_all_right and has_lost_marks and found.answers and "response1" not in table.headings:
        raise KingpostError("This report seems to hold the right answers in place of the responses.", _DOWNLOAD, file)
    if not found.answers and found.problems:
        raise found.problems[0]
    return found
