"""Moodle's responses report, read back into answers by the variant code that each question's text holds.

Moodle translates the report's headings and the word before each box's number, so a language that is not known here is
read by the columns' order.
"""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

from ..generator.boxes import Box, boxes_by_part
from ..generator.parts.base import Gap
from ..generator.parts.formula import FormulaKey
from ..generator.parts.number import NumberKey
from ..generator.release import Release
from ..generator.roster import student_in
from ..generator.variant import Variant
from ..notation import prose
from ..notation.errors import KingpostError
from ..notation.headings import heading_of, headings
from ..notation.numbers import counted
from ..notation.student_tables import find_table
from ..notation.tables import Row, Table, TableFile
from ..notation.workbooks import Sheet
from .answer_tables import AnswerTable
from .answers import Answer, Found
from .register import Register

VARIANT_CODE = re.compile(r"Variant\s+([A-Z\d]{5}-[A-Z\d]{5})")
_FIRST_BOX = re.compile(r"([^\d;:]{1,20})1(\s?:)")
_NUMBER = re.compile(r"[+-]?(\d++\.?\d*+|\.\d++)(e[+-]?\d++)?(?![\d,.])", re.IGNORECASE)
NONE_OF_THESE = "none of these"
_DOWNLOAD = "Download it again, with both 'question text' and 'response' ticked."
_QUESTION = headings("Question, Frage, Pregunta, Pergunta, Questão, Domanda, Vraag")
_RESPONSE = headings("Response, Antwort, Respuesta, Réponse, Resposta, Risposta data, Antwoord, Svar")
_RIGHT_ANSWER = headings(
    "Right answer, Richtige Antwort, Respuesta correcta, Réponse correcte, Resposta correta, Resposta correcta,"
    "Risposta giusta, Juist antwoord, Rätt svar"
)
_UNFINISHED = headings(
    "In progress, In Bearbeitung, En curso, En cours, Em progresso, In svolgimento, Bezig, Overdue, Überfällig,"
    "Atrasados, En retard, Tempo limite ultrapassado, Vencidas, Fuori tempo massimo, Te laat, Never submitted,"
    "Nie abgegeben, Nunca enviado, Jamais envoyée, Jamais remis, Nunca submetidas, Nunca enviadas, Non inviato,"
    "Nooit ingestuurd"
)
# The word before each box's number, in the languages that have a decimal comma.
_COMMA_PARTS = headings("Teil, parte, partie, deel, del")


def is_near(text: str, gap: Gap) -> bool:
    match = _NUMBER.fullmatch(text)
    return bool(match) and abs(float(text) - gap.value) <= gap.tolerance * 1.001


def _cells(response: str, count: int) -> list[str] | None:
    """What was typed is not escaped, so a box ends only where the next one's own number stands."""
    response = re.sub("[\xa0\u202f]", " ", response)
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


def _moodle_number(cell: str, has_decimal_comma: bool) -> str:
    """The number that Moodle finds in a box. A lone comma is the only thing that depends on the language."""
    text = re.sub(r"[x*×]10(?:\^|\*\*)(?=[+-]?\d)", "e", cell.replace(" ", ""))
    is_decimal = has_decimal_comma and "." not in text and text.count(",") == 1
    number = _NUMBER.match(text.replace(",", "." if is_decimal else ""))
    return number[0] if number else ""


def _typed(cell: str, gap: Gap, commas: Sequence[bool]) -> str:
    """Moodle ignores whatever follows a number. What it marked right stays right.

    `commas` says whether the student's Moodle had a decimal comma: the likelier first, if both are possible.
    """
    if gap.several:
        names = [name.strip() for name in cell.split(";") if name.strip().lower() != NONE_OF_THESE]
        return ", ".join(names) if names else "none"
    if gap.options:
        shown = prose.to_plain(cell.replace("\\(", "$").replace("\\)", "$"))
        options = {" ".join(option.split()): option for option in gap.options}
        return options.get(" ".join(cell.split())) or options.get(" ".join(shown.split()), cell)
    for number in (_moodle_number(cell, comma) for comma in commas):
        if is_near(number, gap):
            return number
    return re.sub(r"(?<![\d.,])(\d{1,3}),(\d{3})(?![\d.,])", r"\1.\2", cell) if commas[0] else cell


def part_text(boxes: Sequence[Box], texts: Sequence[str]) -> str:
    """The answer to a part, from what is in each of its boxes."""
    if boxes[0].prompt.grid is None or not any(texts):
        return texts[0]
    return f"[{' | '.join(re.sub('[|;]', ' ', text) for text in texts)}]"


def as_in_quiz(variant: Variant, texts: Mapping[str, str]) -> Variant:
    """A quiz asks for a formula's value at one point. That value may follow through, as the formula would."""
    parts = []
    for part in variant.parts:
        if isinstance(part.key, FormulaKey):
            (gap,) = part.key.gaps()
            if is_near(texts.get(part.id, ""), gap):
                part = replace(part, key=NumberKey(gap.value, "", gap.share * 1.001, gap.tolerance * 1.001), links=())
            else:
                part = replace(part, key=replace(part.key, samples=(part.key.probe,)))
        parts.append(part)
    return replace(variant, parts=tuple(parts))


def _stem(heading: str) -> str:
    return re.sub(r"\d.*", "", heading)


def _question_columns(table: Table) -> list[int]:
    numbered = (i for i, heading in enumerate(table.headings) if heading[-1:].isdigit() or _stem(heading) in _QUESTION)
    return [index for index in numbered if any(VARIANT_CODE.search(row.cell(index)) for row in table.rows)]


def _grade_column(table: Table) -> int | None:
    return next((i for i, title in enumerate(table.top.cells) if re.search(r"/\s*\d+([.,]\d+)?$", title)), None)


def _is_report(table: Table) -> bool:
    return any(f"{word}1" in table.headings for word in _RESPONSE) or bool(_question_columns(table))


def _is_grades_report(table: Table) -> bool:
    """Whether this is the quiz's other report, which has a column of marks for each question."""
    return _grade_column(table) is not None and any(re.match(r"\w\.?\s1\s?/\s?\d", cell) for cell in table.top.cells)


def _response_column(table: Table, question: int) -> int:
    """The column that has the question's number under a known heading, or else the one after the question."""
    number = table.headings[question].removeprefix(_stem(table.headings[question]))
    column = table.column(*(word + number for word in _RESPONSE))
    return question + 1 if column is None else column


def _decimal_commas(table: Table, response: str) -> list[bool]:
    """The grades show the mark of whoever downloaded the report, and a response is in its student's language."""
    decimals = re.search(r"([.,])\d+$", table.top.cell(_grade_column(table)))
    is_english = "response1" in table.headings
    first = _FIRST_BOX.match(response)
    word = heading_of(first[1]) if first else ""
    if decimals and decimals[1] == ",":
        return [True, False] if word == "part" else [True]
    # Mexican Spanish has a decimal point.
    return [word in _COMMA_PARTS and not (decimals and word == "parte" and not is_english)]


def _is_below_full(row: Row, table: Table) -> bool:
    column = _grade_column(table)
    try:
        grade, most = (float(own.cell(column).rpartition("/")[2].replace(",", ".")) for own in (row, table.top))
    except ValueError:
        return False
    return grade < 0.9 * most


def moodle_answers(source: TableFile, sheet: Sheet, release: Release, register: Register) -> AnswerTable | None:
    students = find_table(source, sheet, lambda table: _is_report(table) or _is_grades_report(table), register.knows)
    if students is None:
        return None
    table, file, found = students.table, students.place, Found()
    if not _is_report(table):
        fix = "Download the Responses report, with both 'question text' and 'response' ticked."
        raise KingpostError("This is a quiz's report of grades, which holds no answers.", fix, file)
    if not students.rows:
        raise KingpostError("This responses report holds no attempts.", "Check its filters in Moodle.", file)
    columns = _question_columns(table)
    responses = {column: _response_column(table, column) for column in columns}
    stems = {_stem(heading_of(table.top.cell(column))) for column in responses.values()}
    if not stems or stems & {"", *_RIGHT_ANSWER, *_QUESTION} or set(columns) & set(responses.values()):
        raise KingpostError("This responses report lacks the questions' text or the responses.", _DOWNLOAD, file)
    is_all_right, has_lost_marks = True, False
    for row in (row for row in students.rows if any(VARIANT_CODE.search(row.cell(column)) for column in columns)):
        listed = student_in(students, row)
        student = register.same_as(listed) or listed

        def report(cause: str, mend: str, who: str = student.id or student.name, line: int = row.line) -> None:
            found.problems.append(KingpostError(f"{who}: {cause}", mend, file, line))

        state = heading_of(row.cell(table.column("status")))
        if row.cell(_grade_column(table)) == "-" or state in _UNFINISHED or not student.id:
            cause = "this attempt was not finished" if student.id else "this attempt names no student"
            report(f"{cause}, so it was not marked.", "Close it in Moodle, and download the report again.")
            continue
        has_lost_marks |= _is_below_full(row, table)
        found.guests.extend([student] if student is listed else [])
        for column in columns:
            code = "".join(VARIANT_CODE.findall(row.cell(column))[-1:])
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
            commas = _decimal_commas(table, row.cell(responses[column]))
            for boxes in parts:
                own, cells = cells[: len(boxes)], cells[len(boxes) :]
                texts = [_typed(cell, box.gap, commas) for box, cell in zip(boxes, own, strict=True)]
                is_all_right &= all(box.gap.options or is_near(t, box.gap) for box, t in zip(boxes, texts, strict=True))
                where = student.id, release.places[code], boxes[0].part.id
                found.answers.append(Answer(*where, part_text(boxes, texts), code, file, row.line, is_from_quiz=True))
    # The column after a question holds the right answers if the responses were left out.
    if is_all_right and has_lost_marks and found.answers and not stems <= set(_RESPONSE):
        raise KingpostError("This report seems to hold the right answers in place of the responses.", _DOWNLOAD, file)
    if not found.answers and found.problems:
        raise found.problems[0]
    return AnswerTable(
        students, found, dict.fromkeys(columns, "question") | dict.fromkeys(responses.values(), "answer")
    )
