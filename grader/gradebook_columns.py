"""Which column of a downloaded gradebook is for an assignment's marks, and what they are out of."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, replace
from difflib import SequenceMatcher

from ..notation.errors import KingpostError, suggest
from ..notation.footers import is_out_of
from ..notation.headings import IDENTITY_ROLES, KNOWN_HEADINGS, heading_of, headings, words_of
from ..notation.numbers import some_of
from ..notation.student_tables import StudentTable

_NUMBER = r"\d+(?:[.,]\d+)?"
_POINTS = r"(?:pts?|points?|marks?|punkte|puntos|pontos|punti|punten)\.?"
# A column of marks as Blackboard, Brightspace, Sakai, Canvas and people head it.
_FORMS = (
    rf"(?P<name>.+?) ?(?:\[[^\[\]\d]*(?P<most>{_NUMBER})?[^\[\]]*\] ?)?\|\d+",
    rf"(?P<name>.+) Points Grade(?: ?<[^<>]*?(?:Max ?Points:(?P<most>{_NUMBER})[^<>]*)?>)?",
    rf"(?P<name>.+?) ?\[(?P<most>{_NUMBER})\]",
    r"(?P<name>.+?) ?\((?P<bracket>\d+)\)",
    rf"(?P<name>.+?) ?[(\[](?:/|out of|max\.?:?|(?={_NUMBER} ?{_POINTS})) ?(?P<most>{_NUMBER}) ?(?:{_POINTS})?[)\]]",
    rf"(?P<name>.+?)(?: /|(?<!\d)/| out of) ?(?P<most>{_NUMBER})",
)
# Moodle's grade export says in brackets how each column shows its grades.
_REAL = headings("Real, Punkte, Brut, Punteggio, Reëel, Reell")
_NOT_REAL = headings(
    "Percentage, Prozentsatz, Porcentaje, Pourcentage, Percentagem, Porcentagem, Percentuale, Percentatge, Porcentaxe,"
    "Procent, Letter, Note, Letra, Lettre, Nota alfabética, Graduatoria letterale, Lletra, Bokstav, Feedback,"
    "Rückmeldung, Retroalimentación, Avaliação, Retroacció, Comentarios, Återkoppling, Comment, Comments"
)
_TOTALS = headings("total, gesamt, Summe, totale, totaal, Cursustotaal, Categorietotaal, totalt, summa")
_QUIZ = headings("Quiz, Test, Teste, Cuestionario, Questionário")
_SYSTEM_HEADINGS = ("canvasid", "endoflineindicator", "lastaccess", "lastdownloadedfromthiscourse", "gradecanbechanged")


@dataclass(frozen=True)
class MarksColumn:
    """A column that does not identify students. `names` are those of the assignment that its heading could mean.

    `kind` is marks, total, other for comments, letters or percentages, or empty if the heading does not say.
    `bracket` is a number in round brackets, which in Canvas is the assignment's id.
    """

    place: int
    title: str
    names: tuple[str, ...]
    kind: str = ""
    most: str = ""
    bracket: str = ""

    def is_called(self, names: Sequence[str]) -> bool:
        return bool(set(map(heading_of, (self.title, *self.names))) & set(map(heading_of, names)))


def number_in(text: str) -> float | None:
    """The mark in a cell, however a spreadsheet wrote it."""
    text = "".join(unicodedata.normalize("NFKC", text).split())
    grouped = re.fullmatch(r"\d{1,3}([.,])\d{3}(?!\1)[.,]\d+", text)
    text = text.replace(grouped[1], "") if grouped else text
    return float(text.replace(",", ".")) if re.fullmatch(rf"{_NUMBER}(?:[eE][+-]?\d\d?)?", text) else None


def _from_heading(place: int, title: str) -> MarksColumn:
    text = " ".join(unicodedata.normalize("NFKC", title[:400]).split())
    # Sakai starts a column of comments with *, and one that it will not import with #.
    is_remark = text.startswith(("* ", "*/", "# "))
    if match := next(filter(None, (re.fullmatch(form, text, re.IGNORECASE) for form in _FORMS)), None):
        most, bracket = (match.groupdict().get(group) or "" for group in ("most", "bracket"))
        return MarksColumn(place, title, (match["name"],), "other" if is_remark else "marks", most, bracket)
    if not is_remark and (match := re.fullmatch(r"(.+?) ?\(([^()]+)\)", text)):
        # The kind of activity comes first. In French, only a no-break space follows it.
        stem, shown = match[1], heading_of(match[2])
        activity = re.match(r"[^:]+: ?|(Devoir|Test|Atelier|Leçon|Outil externe) ", stem)
        if shown in (*_REAL, *_NOT_REAL) or (activity and ":" in activity[0]):
            names = (stem[activity.end() :], stem) if activity else (stem,)
            return MarksColumn(place, title, names, "other" if shown in _NOT_REAL else "marks")
    return MarksColumn(place, title, (text,), "other" if is_remark else "")


def _stated_maximum(students: StudentTable, column: MarksColumn) -> str:
    """What a column is out of by a row such as 'Max points', or by a column such as 'Homework 1 - Max Points'."""
    table, start = students.table, f"{column.title} "
    skipped = {row.line for row in students.skipped}
    cells = {row.cell(column.place) for row in table.rows if row.line in skipped and any(map(is_out_of, row.cells))}
    for place, title in enumerate(table.top.cells):
        if title.startswith(start) and is_out_of(title.removeprefix(start)):
            cells |= {row.cell(place) for row in students.rows}
    numbers = [cell for cell in cells if number_in(cell)]
    return numbers[0] if len(numbers) == 1 else ""


def columns_of(students: StudentTable) -> list[MarksColumn]:
    table, columns = students.table, list[MarksColumn]()
    added_lines = {row.line for row in students.skipped if row.reason == "system"}
    maximum, scale = table.column("maximumgrade"), table.column("scale")
    for place, (title, heading) in enumerate(zip(table.top.cells, table.headings, strict=True)):
        if not title or heading in IDENTITY_ROLES:
            continue
        column, is_grade = _from_heading(place, title), heading in ("grade", "note", "nota")
        if students.is_canvas:
            # Its row of points possible is the one above the students that has a number.
            above = (row.cell(place) for row in table.rows[:3] if row.line in added_lines)
            most = next((cell for cell in above if number_in(cell) is not None), "")
            column = replace(column, most=most, bracket="", kind="marks" if most or column.bracket else "")
        elif is_grade and maximum is not None:
            most = next(filter(None, (row.cell(maximum) for row in students.rows)), "")
            column = replace(column, most=most, kind="marks")
        elif is_grade and scale == place + 1:
            column = replace(column, kind="other")
        elif heading == "grade":
            column = replace(column, kind="marks")
        column = replace(column, most=column.most or _stated_maximum(students, column))
        words = words_of(column.names[0])
        is_total = column.kind == "marks" and bool({*words[:1], *words[-1:]} & set(_TOTALS))
        columns.append(replace(column, kind="total") if is_total else column)
    return columns


def named_columns(students: StudentTable, names: Sequence[str]) -> list[MarksColumn]:
    """The columns that can take marks and bear one of these names. A whole heading that is given exactly is taken."""
    columns = [column for column in columns_of(students) if column.kind != "other" or column.title == names[0]]
    found = [column for column in columns if column.is_called(names)]
    exact = [column for column in found if column.title == names[0]]
    return exact if len(names) == 1 and exact else found


def _has_other_number(column: MarksColumn, names: Sequence[str]) -> bool:
    """Whether the heading is plainly another assignment's, as Homework 2 is not Homework 1's."""

    def parts(text: str) -> tuple[str, list[int]]:
        numbers = re.findall(r"\d{1,9}", " ".join(words_of(text)))
        return re.sub(r"\d", "", heading_of(text)), list(map(int, numbers))

    stem, numbers = parts(column.names[0])
    return any(stem == other and bool(numbers and others) and numbers != others for other, others in map(parts, names))


def _might_be_meant(students: StudentTable, column: MarksColumn, names: Sequence[str], is_asked_for: bool) -> bool:
    heading, words = heading_of(column.title), words_of(column.title)[:20]
    # A number in brackets, such as a weight, does not make it another assignment.
    if _has_other_number(replace(column, names=(re.split(r"[(\[]", column.names[0])[0],)), names):
        return False
    runs = {"".join(words[start:end]) for end in range(len(words) + 1) for start in range(end)}
    for name in filter(None, map(heading_of, names)):
        # A short name, such as lab, turns up inside other words by chance.
        is_inside = name in heading if len(name) > 4 else name in runs
        if is_inside or SequenceMatcher(None, name, heading[:200]).ratio() > 0.7:
            return True
    if is_asked_for or students.table.headings[column.place] in KNOWN_HEADINGS:
        return False
    cells = [cell for row in students.rows if (cell := row.cell(column.place)) not in ("", "-")]
    is_row_number = column.place == 0 and cells == [str(number + 1) for number in range(len(students.rows))]
    if is_row_number or (cells and all(re.fullmatch(r"\d{4,}", cell) for cell in cells)):
        return False
    return 2 * sum(number_in(cell.rstrip("% ").partition("/")[0]) is not None for cell in cells) >= len(cells)


def _rivals_of_quiz(column: MarksColumn, marks: Sequence[MarksColumn]) -> list[MarksColumn]:
    """A quiz that was marked again may have a second grade item for the new marks, under a name like its own."""
    if not column.names[1:] or "".join(words_of(column.title)[:1]) not in _QUIZ:
        return []
    name = " ".join(words_of(column.names[0]))
    return [other for other in marks if other != column and f" {name} " in f" {' '.join(words_of(other.names[0]))} "]


def choose_column(students: StudentTable, names: Sequence[str], is_asked_for: bool) -> MarksColumn:
    """The column that is called one of `names`, or the only column of marks if it is empty, or else a new one."""
    table, columns, name = students.table, columns_of(students), names[0]

    def refusal(cause: str, fix: str) -> KingpostError:
        return KingpostError(cause, fix, students.place, table.top.line)

    def quoted(some: Sequence[MarksColumn]) -> str:
        return some_of([f"'{column.title[:80]}'" for column in some])

    found, marks = named_columns(students, names), [column for column in columns if column.kind == "marks"]
    if len(found) == 1 and not is_asked_for and (rivals := _rivals_of_quiz(found[0], marks)):
        cause = f"The marks could go under the quiz's own column, {quoted(found)}, or under {quoted(rivals)}."
        raise refusal(cause, "Give --column the whole heading of the one that is meant.")
    if len(found) == 1:
        return found[0]
    if found:
        fix = "Give --column the whole heading of the one that is meant, or delete the others."
        raise refusal(f"{len(found)} columns are called '{name}': {quoted(found)}.", fix)
    others = [column for column in columns if column.kind == "other"]
    if namesakes := [column for column in others if column.is_called(names) or "scale" in table.headings]:
        fix = "Download the gradebook again, with this assignment's grades as points."
        raise refusal(f"Points cannot go under {quoted(namesakes)}.", fix)
    rivals = [column for column in columns if not column.kind and _might_be_meant(students, column, names, True)]
    if len(marks) == 1 and not (is_asked_for or rivals or _has_other_number(marks[0], names)):
        is_empty = all(row.cell(marks[0].place) in ("", "-") for row in students.rows)
        if is_empty or "maximumgrade" in table.headings:
            return marks[0]
    if marks:
        fix = suggest(name, [column.names[0] for column in (*rivals, *marks)], "columns")
        raise refusal(f"It has no column called '{name}'.", f"Name it with --column. {fix}")
    if table.column(*_SYSTEM_HEADINGS) is not None:
        fix = "Make the assignment in the learning system first, and download the gradebook again."
        raise refusal("It has no column for marks.", fix)
    if rivals := [column for column in columns if _might_be_meant(students, column, names, is_asked_for)]:
        cause = f"It has no column called '{name}', but one of these might be meant: {quoted(rivals)}."
        raise refusal(cause, f"Name it with --column, or add an empty column headed '{name}'.")
    if heading_of(name) in map(heading_of, table.top.cells):
        raise refusal(f"The column '{name}' says who the students are.", "Give --column another name.")
    return MarksColumn(max(len(row.cells) for row in (table.top, *table.rows)), name, (name,), "marks")
