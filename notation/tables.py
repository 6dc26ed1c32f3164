"""CSV and xlsx files read as rows of text, and CSV written so that a spreadsheet runs none of it."""

import csv
import io
import re
import warnings
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from .errors import KingpostError
from .files import MAX_BYTES, decode, read_bytes

_FORMULA_STARTS = tuple("=+-@＝＋－＠")
_NUMERIC = re.compile(r"[+-]?\d+(\.\d+)?(e[+-]?\d+)?")
# Where the list separator is a semicolon or a tab, a spreadsheet starts a new cell after one, quoted or not.
_INNER_START = re.compile(r"(?<=[;\t\n])(?=[=@]|[+-](?![\d. ]*(?:[;\t\n]|$)))")
_INNER_MARK = re.compile(r"(?<=[;\t\n])'(?=[=@+-])")


@dataclass(frozen=True)
class Row:
    line: int
    cells: tuple[str, ...]

    def cell(self, column: int | None) -> str:
        return self.cells[column] if column is not None and column < len(self.cells) else ""


@dataclass(frozen=True)
class Table:
    """The rows under a heading row. Headings are in lower case, with letters and digits only.

    `top` is the heading row as it was written, `above` the row over that, and `sheet` its place in a workbook.
    """

    headings: tuple[str, ...]
    rows: tuple[Row, ...]
    separator: str
    top: Row = Row(0, ())
    above: tuple[str, ...] = ()
    sheet: int = 0

    def column(self, *headings: str) -> int | None:
        """The place of the first of these headings that the table has."""
        return next((self.headings.index(heading) for heading in headings if heading in self.headings), None)


def heading_of(cell: str) -> str:
    return re.sub(r"[\W_]", "", cell.lower())


def _clean(cell: str) -> str:
    """Undo the ways of marking a cell as text: a leading apostrophe, and ="007". The Dutch 't Hooft keeps its own."""
    cell = _INNER_MARK.sub("", cell.strip().strip("\u200b\ufeff").strip())
    if cell.startswith("'") and (_could_run(cell[1:]) or (cell.count("'") == 1 and not re.match("'[st][ -]", cell))):
        return cell[1:].strip()
    return cell[2:-1] if re.fullmatch(r'="[^"]*"', cell) else cell


def _could_run(text: str) -> bool:
    return text.startswith("\t") or text.lstrip().startswith(_FORMULA_STARTS)


def _csv_rows(text: str, separator: str, file: str) -> list[Row]:
    csv.field_size_limit(max(csv.field_size_limit(), MAX_BYTES))
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    rows, line = [], 1
    try:
        for cells in reader:
            rows.append(Row(line, tuple(map(_clean, cells))))
            line = reader.line_num + 1
    except csv.Error as error:
        raise KingpostError(f"It is not valid CSV: {error}.", "Check its quotation marks.", file, line) from None
    return rows


def _check_quotes(text: str, separator: str, file: str) -> None:
    """A quotation mark left open swallows the rows below it, up to the next one or the end of the file."""
    lines = io.StringIO(text).readlines()
    reader, first = csv.reader(lines, delimiter=separator, skipinitialspace=True), 0
    for _ in reader:
        if reader.line_num > first + 1:
            record = lines[first : reader.line_num]
            try:
                list(csv.reader(record, delimiter=separator, skipinitialspace=True, strict=True))
            except csv.Error:
                raise KingpostError(
                    "A quotation mark is never closed.", "Close or remove it.", file, first + 1
                ) from None
        first = reader.line_num


def _cell_text(cell: Any, written: Any) -> str:
    """The value shown. Where a formula has none, it is what was typed: a spreadsheet takes -wL/2 for a formula."""
    value = written.value if cell.value is None or cell.data_type == "e" else cell.value
    if isinstance(value, float) and value.is_integer() and abs(value) < 1e15:
        value = int(value)
    if type(value) is int and re.fullmatch("0+", cell.number_format or ""):
        return f"{value:0{len(cell.number_format)}d}"
    return _clean("" if value is None else str(value))


def _sheets(data: bytes, file: str) -> list[list[Row]]:
    from openpyxl import load_workbook

    def rows(shown: Any, written: Any) -> list[Row]:
        # The size that a sheet claims is often wrong, or takes in a million formatted empty rows.
        shown.reset_dimensions()
        written.reset_dimensions()
        pairs = enumerate(zip(shown.iter_rows(), written.iter_rows(), strict=True), 1)
        return [Row(line, tuple(map(_cell_text, cells, sources))) for line, (cells, sources) in pairs if cells]

    try:
        with warnings.catch_warnings(action="ignore"):
            books = [load_workbook(io.BytesIO(data), read_only=True, data_only=only) for only in (True, False)]
            return list(map(rows, books[0].worksheets, books[1].worksheets))
    except Exception:  # A damaged workbook fails in zipfile, the XML parser or openpyxl, each in its own way.
        raise KingpostError("It is not a workbook that can be opened.", "Save it as CSV or xlsx.", file) from None


class TableFile:
    """A CSV or xlsx file, in which the heading row is found under any title rows and with any separator."""

    def __init__(self, data: bytes, file: str) -> None:
        self.file, self.text = file, ""
        if data.startswith(b"\xd0\xcf\x11\xe0"):
            raise KingpostError("It is an old Excel or Word file.", "Save it as CSV or xlsx.", file)
        if data.startswith(b"PK\x03\x04"):
            readings = [("", rows) for rows in _sheets(data, file)]
        else:
            self.text = decode(data, file)
            readings = [(separator, _csv_rows(self.text, separator, file)) for separator in ",;\t|"]
        self._readings = [(separator, [row for row in rows if any(row.cells)]) for separator, rows in readings]

    def _candidates(self, sheet: int) -> Iterator[Table]:
        separator, rows = self._readings[sheet]
        for index, row in enumerate(rows[:30]):
            body = tuple(below for below in rows[index + 1 :] if below.cells != row.cells)
            above = rows[index - 1].cells if index else ()
            yield Table(tuple(map(heading_of, row.cells)), body, separator, row, above, 0 if separator else sheet)

    def find(self, fits: Callable[[Table], bool]) -> Table | None:
        firsts = (next(filter(fits, self._candidates(sheet)), None) for sheet in range(len(self._readings)))
        tables = [table for table in firsts if table]
        if not (tables and self.text):
            return next(iter(tables), None)
        table = max(tables, key=lambda table: len(table.headings))
        _check_quotes(self.text, table.separator, self.file)
        return table

    def no_table(self, needs: str) -> KingpostError:
        empty = not any(rows for _, rows in self._readings)
        return KingpostError("It is empty." if empty else "Its row of headings was not found.", needs, self.file, 1)


def read_table(path: Path, is_heading: Callable[[Sequence[str]], bool], needs: str) -> Table:
    """`needs` is the mend if there is no heading row."""
    source = TableFile(read_bytes(path), str(path))
    table = source.find(lambda table: is_heading(table.headings))
    if table is None:
        raise source.no_table(needs)
    return table


def csv_text(rows: Iterable[Sequence[object]]) -> str:
    """CSV in which a cell that a spreadsheet would run as a formula is marked as text."""

    def safe(cell: object) -> str:
        # Some versions of csv leave a lone carriage return unquoted, which would start a new row.
        text = _INNER_START.sub("'", re.sub("\r\n?", "\n", "" if cell is None else str(cell)))
        return "'" + text if _could_run(text) and not _NUMERIC.fullmatch(text) else text

    buffer = io.StringIO()
    csv.writer(buffer, lineterminator="\n").writerows([safe(cell) for cell in row] for row in rows)
    return buffer.getvalue()
