"""Tables of answers: long, with a row for each answer, or wide, with a column for each part."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import zip_longest

from ..generator.papers import Manifest
from ..generator.roster import student_in
from ..notation.errors import KingpostError
from ..notation.headings import IDENTITY_ROLES, heading_of, headings
from ..notation.numbers import listed
from ..notation.student_tables import StudentTable, find_table
from ..notation.tables import Row, Table, TableFile
from ..notation.units import parse_unit
from ..notation.workbooks import Sheet
from .answers import Answer, Found
from .register import Register, find_question, folded

# Forms add these to what a student types.
_NOT_ANSWERS = ("timestamp", "group", "variant", "details", "question")
_SCORES = headings(
    "score, points, pts, mark, marks, grade, feedback, comment, comments, total score, total points, quiz feedback,"
    "grade posted time, Punkte, Punktzahl, Gesamtpunktzahl, Quizfeedback, Bewertung, Kommentar, puntos, puntuación,"
    "puntuación total, total de puntos, comentarios, commentaires, commentaire, total des points, score total, pontos,"
    "pontuação, pontuação total, total de pontos, punti, punteggio, punteggio totale, punten, totale score"
)
_NUMBER = re.compile(r"[-+−]?(\d+[.,]\d+)(?![\d.,])")
_GROUPED = re.compile(r"[1-9]\d{0,2},\d{3}")


@dataclass(frozen=True)
class AnswerTable:
    """The answers on one sheet, and the roles of the columns that they came from."""

    students: StudentTable
    found: Found
    roles: Mapping[int, str]


def _rejoined(row: Row, table: Table, column: int) -> Row:
    """An answer typed into a text editor, such as -12,5 or AB, CD, has no quotation marks round it."""
    end = column + 1 + len(row.cells) - len(table.headings)
    if not table.separator or end <= column + 1 or not any(row.cells[len(table.headings) :]):
        return row
    # Before any other column than the variant's code, there is no telling which cell the extra comma was in.
    if table.headings[column + 1 :] not in ((), ("variant",)) or re.fullmatch(r"\w{5}-\w{5}", row.cell(column + 1)):
        return row
    text = table.separator.join(filter(None, row.cells[column:end]))
    return Row(row.line, (*row.cells[:column], text, *row.cells[end:]))


def _is_unit(text: str) -> bool:
    """Or the (T) or (C) of a bar force."""
    try:
        return text.strip("()").upper() in ("T", "C") or bool(parse_unit(text[:40]).factors)
    except KingpostError:
        return False


def _takes_unit(text: str, unit: str) -> bool:
    return bool(re.search(r"\d$", text)) and _is_unit(unit)


def _in_files_own_style(found: Found, table: Table) -> Found:
    """2,607 is a decimal in a file whose other numbers have a decimal comma, whatever the course's own mark."""
    matches = [_NUMBER.match(answer.text) for answer in found.answers]
    numbers = [match[1] for match in matches if match]
    is_sure = table.separator == ";" or not all(map(_GROUPED.fullmatch, numbers))
    if is_sure and not any("." in number for number in numbers):
        for place, match in enumerate(matches):
            if match and _GROUPED.fullmatch(match[1]):
                # With a fourth figure after it, the comma can be read in one way only.
                found.answers[place] = replace(found.answers[place], text=f"{match[0]}0{match.string[match.end() :]}")
    return found


def _whose(students: StudentTable, row: Row, register: Register, found: Found) -> str:
    """A form's own column called ID may only count its rows, so an address is surer."""
    student = student_in(students, row)
    who = (register.find(student.email) or register.same_as(student) or student).id or student.name
    if students.id_heading != "id" and len(meant := register.all_meant_by(student)) > 1:
        cause = f"This row has ids of both {meant[0].id} and {meant[1].id}."
        found.problems.append(KingpostError(cause, f"It was marked for {who}; look into it.", students.place, row.line))
    return who


def long_answers(source: TableFile, sheet: Sheet, register: Register) -> AnswerTable | None:
    """With no column for the student, the file's name may say whose they are."""
    needed = ("question", "part", "answer")
    students = find_table(source, sheet, lambda t: set(needed) <= set(t.headings), register.knows, needs_students=False)
    if students is None:
        return None
    for heading in needed:
        students.check_unique(heading)
    table, file = students.table, students.place
    columns = [students.identity_columns.get("student"), *map(table.column, (*needed, "variant"))]
    answer, unit, found = columns[3] or 0, table.column("unit"), Found()
    headed = {index for index, heading in enumerate(table.headings) if heading}
    for row in (_rejoined(row, table, answer) for row in students.rows):
        student, question, part, text, code = (row.cell(column) for column in columns)
        student = student or _whose(students, row, register, found)
        if code and not text and columns[4] == answer + 1 and not re.fullmatch(r"\w{5}-\w{5}", code):
            cause = f"'{code[:40]}' stands in the column for the variant, and was not read."
            found.problems.append(KingpostError(cause, "If it is the answer, move it.", file, row.line))
        beside = " ".join(cell for i, cell in enumerate(row.cells) if cell and i > answer and i not in headed)
        if _takes_unit(text, own_unit := row.cell(unit) or beside):
            text, beside = f"{text} {own_unit}", beside.removeprefix(own_unit)
        found.answers.append(Answer(student, question, part, text, code, file, row.line, beside))
    roles = {i: heading for i, heading in enumerate(table.headings) if heading in (*needed, "variant", "unit")}
    return AnswerTable(students, _in_files_own_style(found, table), roles)


@dataclass(frozen=True)
class _Column:
    """`question` is empty where each row says which it is for."""

    question: str
    part: str
    unit: str = ""


def _words(text: str) -> str:
    """Q1.RB, Q1_RB, q1 (rb) and Question 1, part RB are all the same heading."""
    spaced = " ".join(re.findall(r"[^\W_]+", folded(text)))
    return re.sub(r"^q(?:uestion)? ?(?=\d)|\bpart (?=.)", "", spaced)


def _is_score(title: str) -> bool:
    """Whether a heading is that of a form's own marking, as 'Q1 R [Score]' and 'Points - Q1 R' are."""
    ends = re.findall(r"^(\w+)\s[-–]\s|[(\[]\s*([\w ]+)[)\]]$|\s[-–]\s(\w+)$|:\s*(\w+)$", title[:2000])
    return any(heading_of(end) in _SCORES for end in (title, *map("".join, ends)))


def _score_columns(titles: Sequence[str], rows: Sequence[Row]) -> set[int]:
    """In any language, Google Forms follows an answer with its score, as in 1.00 / 2, and then its feedback."""
    found = {index for index, title in enumerate(titles) if _is_score(title)}
    for index, title in enumerate(titles[:-2]):
        cells = [cell for row in rows[:30] if (cell := row.cell(index + 1))]
        is_score = all(re.fullmatch(r"(--|[\d.,]+) / [\d.,]+", cell) for cell in cells)
        if cells and is_score and all(other.startswith(f"{title} [") for other in titles[index + 1 : index + 3]):
            found |= {index + 1, index + 2}
    return found


class _Headings:
    """`parts` holds the parts that each question has in any of its variants."""

    def __init__(self, parts: Mapping[str, Sequence[str]]) -> None:
        self._meanings: dict[str, set[tuple[str, str]]] = defaultdict(set)
        self._parts = {_words(part): part for own in parts.values() for part in own}
        for question, own in parts.items():
            for part in own:
                forms = [f"{question} {part}", question + part, part, *([question] if len(own) == 1 else [])]
                for form in forms:
                    self._meanings[_words(form)].add((question, part))

    def column(self, title: str, has_question: bool) -> _Column | None:
        """A unit in brackets, or the wording of the part after a colon, may follow."""
        bracket = re.search(r"[(\[]([^()\[\]]+)[)\]]\W*$", title[:400])
        unit = bracket[1] if bracket and _is_unit(bracket[1]) else ""
        tails = re.finditer(r" *[(\[:]|\. | [-–] ", title[:80])
        for words in map(_words, (title, *reversed([title[: tail.start()] for tail in tails]))):
            if words != _words(title) and _is_score(title):
                return None
            own_unit = "" if words == _words(title) else unit
            if has_question and words in self._parts:
                return _Column("", self._parts[words], own_unit)
            if len(meanings := self._meanings.get(words, ())) == 1:
                return _Column(*next(iter(meanings)), own_unit)
        return None


def _titles(table: Table, manifest: Manifest) -> tuple[Sequence[str], Sequence[Row]]:
    """A question's name may stand once, over the names of its parts, and a row of units may stand under them."""

    def stacked(upper: Sequence[str], lower: Sequence[str]) -> list[str]:
        titles, last = [], ""
        for over, own in zip_longest(upper, lower, fillvalue=""):
            last = over or last
            titles.append(f"{last} {own}" if own and find_question(last, manifest) else own or over)
        return titles

    def is_subheading(row: Row) -> bool:
        has_digits = any(re.match(r"[-+.\d]", cell) for cell in row.cells)
        return not (has_digits or any(row.cell(i) for i, name in enumerate(table.headings) if name in IDENTITY_ROLES))

    titles, rows = list(table.top.cells), table.rows
    if any(find_question(cell, manifest) for cell in table.above):
        titles = stacked(table.above, titles)
    elif rows and is_subheading(rows[0]) and any(find_question(cell, manifest) for cell in titles):
        # A part may be called N, which is a unit too, so here only brackets tell units from parts.
        are_units = all(cell.startswith(("(", "[")) and _is_unit(cell[1:-1]) for cell in filter(None, rows[0].cells))
        titles, rows = (titles, rows) if are_units else (stacked(titles, rows[0].cells), rows[1:])
    if rows and is_subheading(rows[0]):
        units = [re.sub(r"^[(\[](.*)[)\]]$", r"\1", rows[0].cell(index)) for index in range(len(titles))]
        if all(map(_is_unit, filter(None, units))):
            return [f"{title} ({unit})" if unit else title for title, unit in zip(titles, units, strict=True)], rows[1:]
    return titles, rows


def wide_answers(
    source: TableFile, sheet: Sheet, manifest: Manifest, parts: Mapping[str, Sequence[str]], register: Register
) -> AnswerTable | None:
    meanings = _Headings(parts)

    def columns_of(table: Table) -> dict[int, _Column]:
        # A gradebook has a column for each question too.
        if {"score", "max"} <= set(map(heading_of, table.top.cells)):
            return {}
        titles, rows = _titles(table, manifest)
        skipped = {index for index, heading in enumerate(table.headings) if heading in IDENTITY_ROLES}
        skipped |= {index for index in _score_columns(titles, rows) if not _is_score(titles[index])}
        found = ((i, meanings.column(title, "question" in table.headings)) for i, title in enumerate(titles))
        return {index: column for index, column in found if column and index not in skipped}

    students = find_table(source, sheet, lambda table: bool(columns_of(table)), register.knows)
    if students is None:
        return None
    table, file, found = students.table, students.place, Found()
    (titles, body), columns = _titles(table, manifest), columns_of(table)
    students.rows = [row for row in students.rows if body and row.line >= body[0].line]
    by_part = defaultdict[tuple[str, str], list[int]](list)
    for index, column in columns.items():
        by_part[column.question, column.part].append(index)
    for (question, part), indices in by_part.items():
        students.check_agree(indices, f"the answer to {f'{question} {part}'.strip()}", titles)
    for row in students.rows:
        if any(row.cells[len(titles) :]):
            cause = "This row has more cells than there are headings, so it was not marked."
            fix = f"Put quotation marks round an answer that holds '{table.separator or ','}', or head the column."
            found.problems.append(KingpostError(cause, fix, file, row.line))
            continue
        who = _whose(students, row, register, found)
        for index, column in columns.items():
            text, question = row.cell(index), column.question or row.cell(table.column("question"))
            text = f"{text} {column.unit}" if _takes_unit(text, column.unit) else text
            # A class list with empty columns for the answers does not show that everyone handed in.
            if text:
                found.answers.append(Answer(who, question, column.part, text, "", file, row.line))
    roles = dict.fromkeys(_score_columns(titles, body), "score or feedback") | dict.fromkeys(columns, "answer")
    known = (*IDENTITY_ROLES, *_NOT_ANSWERS)
    strays = [
        f"'{title[:40]}'"
        for index, (title, heading) in enumerate(zip_longest(titles, table.headings, fillvalue=""))
        if index not in roles and heading not in known and any(row.cell(index) for row in students.rows)
    ]
    if strays:
        question, names = next(iter(parts.items()))
        fix = f"Head a column of answers with its question and part, as in {question} {names[0]}."
        found.problems.append(KingpostError(f"Nothing under {listed(strays)} was read.", fix, file, table.top.line))
    return AnswerTable(students, _in_files_own_style(found, table), roles)
