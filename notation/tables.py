"""CSV and xlsx files read as rows of text, and CSV written so that a spreadsheet runs none of it."""

import csv
import io
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice

from .errors import KingpostError
from .files import MAX_BYTES, decode
from .headings import heading_of
from .numbers import listed
from .workbooks import Sheet, workbook_rows

MAX_LINES = 1_000_000
MAX_CELLS = 5_000_000
# As many as a spreadsheet has.
MAX_COLUMNS = 16_384
# The heading row is among so many first rows, and is told with the help of so many more.
_TOP_ROWS, _SAMPLE_ROWS = 30, 300
_SEPARATORS = ",;\t|"

_FORMULA_STARTS = tuple("=+-@＝＋－＠")
_NUMERIC = re.compile(r"[+-]?\d+(\.\d+)?(e[+-]?\d+)?")
# Where the list separator is a semicolon or a tab, a spreadsheet starts a new cell after one, quoted or not.
_INNER_START = re.compile(r"(?<=[;\t\n])(?=[=@]|[+-](?![\d. ]*(?:[;\t\n]|$)))")
_INNER_MARK = re.compile(r"(?<=[;\t\n])'(?=[=@+-])")


@dataclass(frozen=True, slots=True)
class Row:
    line: int
    cells: tuple[str, ...]

    def cell(self, column: int | None) -> str:
        return self.cells[column] if column is not None and column < len(self.cells) else ""


@dataclass(frozen=True)
class Table:
    """The rows under a heading row. Headings are as `heading_of` gives them.

    `top` is the heading row as it was written, and `above` the row over that.
    """

    headings: tuple[str, ...]
    rows: tuple[Row, ...]
    separator: str
    top: Row = Row(0, ())
    above: tuple[str, ...] = ()
    sheet: Sheet = field(default_factory=Sheet)

    def column(self, *headings: str) -> int | None:
        """The place of the first of these headings that the table has."""
        return next((self.headings.index(heading) for heading in headings if heading in self.headings), None)


def _clean(cell: str) -> str:
    """Undo the ways of marking a cell as text: a leading apostrophe, and ="007". The Dutch 't Hooft keeps its own."""
    cell = cell.strip().strip("\u200b\ufeff").strip()
    if "'" not in cell and '"' not in cell:
        return cell
    cell = _INNER_MARK.sub("", cell)
    if cell.startswith("'") and (_could_run(cell[1:]) or (cell.count("'") == 1 and not re.match("'[st][ -]", cell))):
        return cell[1:].strip()
    return cell[2:-1] if re.fullmatch(r'="[^"]*"', cell) else cell


def _could_run(text: str) -> bool:
    return text.startswith("\t") or text.lstrip().startswith(_FORMULA_STARTS)


def _too_large(what: str, file: str) -> KingpostError:
    return KingpostError(
        f"It has over {what}.", "Delete unused rows and columns, or split it into several files.", file
    )


def _lines(text: str) -> Iterator[str]:
    return (match[0] for match in re.finditer(r".*\n|.+", text))


def _csv_rows(text: str, separator: str, file: str) -> Iterator[Row]:
    """Those that are not empty."""
    csv.field_size_limit(max(csv.field_size_limit(), MAX_BYTES))
    reader, line = csv.reader(_lines(text), delimiter=separator, skipinitialspace=True), 1
    try:
        for cells in reader:
            if any(cells) and any(cleaned := tuple[str, ...](map(_clean, cells))):
                yield Row(line, cleaned)
            line = reader.line_num + 1
    except csv.Error as error:
        raise KingpostError(f"It is not valid CSV: {error}.", "Check its quotation marks.", file, line) from None


def _check_quotes(text: str, separator: str, file: str) -> None:
    """A quotation mark left open swallows the rows below it, up to the next one or the end of the file."""
    lines = list(_lines(text)) if '"' in text else []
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


def _table_text(data: bytes, file: str) -> str:
    text = decode(data, file)
    # A spreadsheet may save a million empty rows under the last real one.
    end = text.find("\n", len(text.rstrip(_SEPARATORS + " \n")))
    text = text[: end + 1] if end >= 0 else text
    if text.count("\n") > MAX_LINES:
        raise _too_large(f"{MAX_LINES:,} lines", file)
    if max(map(text.count, _SEPARATORS)) > MAX_CELLS:
        raise _too_large(f"{MAX_CELLS:,} cells", file)
    return text


def _sheets(data: bytes, file: str) -> dict[Sheet, list[Row]]:
    """The rows that are not empty. One text may stand in many cells, so it counts each time."""
    sheets: dict[Sheet, list[Row]] = {}
    count = size = 0
    for sheet, line, cells in workbook_rows(data, file):
        count, size = count + (len(cells) or 1), size + sum(map(len, cells))
        if count > MAX_CELLS or size > MAX_BYTES:
            raise _too_large(f"{MAX_CELLS:,} cells" if count > MAX_CELLS else f"{MAX_BYTES // 10**6} MB of text", file)
        if sheet.is_hidden:
            sheets[sheet] = []
        elif any(cells) and any(cleaned := tuple[str, ...](map(_clean, cells))):
            sheets.setdefault(sheet, []).append(Row(line, cleaned))
    return sheets


def _body(rows: Iterable[Row], top: Row) -> tuple[Row, ...]:
    """Files that were joined repeat their headings."""
    return tuple(row for row in rows if row.line > top.line and row.cells != top.cells)


class TableFile:
    """A CSV or xlsx file, in which the heading row is found under any title rows and with any separator."""

    def __init__(self, data: bytes, file: str) -> None:
        if data.startswith(b"\xd0\xcf\x11\xe0"):
            raise KingpostError("It is an old Excel or Word file.", "Save it as CSV or xlsx.", file)
        is_workbook = data.startswith(b"PK\x03\x04")
        self.file, self.text = file, "" if is_workbook else _table_text(data, file)
        self._sheets = _sheets(data, file) if is_workbook else {}
        self.sheets = list(self._sheets) or [Sheet()]
        separators = [separator for separator in _SEPARATORS if separator == "," or separator in self.text]
        ways = [("", sheet) for sheet in self._sheets] or [(separator, Sheet()) for separator in separators]
        self._samples = {way: list(islice(self._rows(*way), _TOP_ROWS + _SAMPLE_ROWS)) for way in ways}

    def _rows(self, separator: str, sheet: Sheet) -> Iterable[Row]:
        return _csv_rows(self.text, separator, self.file) if separator else self._sheets[sheet]

    def _candidates(self, separator: str, sheet: Sheet) -> Iterator[Table]:
        rows = self._samples[separator, sheet]
        for index, row in enumerate(rows[:_TOP_ROWS]):
            if len(row.cells) > MAX_COLUMNS:
                raise _too_large(f"{MAX_COLUMNS:,} columns", self.file)
            above = rows[index - 1].cells if index else ()
            yield Table(tuple(map(heading_of, row.cells)), _body(rows, row), separator, row, above, sheet)

    def find(self, fits: Callable[[Table], bool], sheet: Sheet | None = None) -> Table | None:
        """The first table that fits, on one sheet or on any. `fits` is shown only a table's first rows."""
        ways = (way for way in self._samples if sheet in (None, way[1]))
        firsts = (next(filter(fits, self._candidates(*way)), None) for way in ways)
        tables = [table for table in firsts if table]
        if not tables:
            return None
        table = max(tables, key=lambda table: len(table.headings)) if self.text else tables[0]
        if self.text:
            _check_quotes(self.text, table.separator, self.file)
        if len(self._samples[table.separator, table.sheet]) == _TOP_ROWS + _SAMPLE_ROWS:
            table = replace(table, rows=_body(self._rows(table.separator, table.sheet), table.top))
        if len(table.headings) * len(table.rows) > MAX_CELLS:
            raise _too_large(f"{MAX_CELLS:,} cells", self.file)
        return table

    def no_table(self, needs: str) -> KingpostError:
        if hidden := [f"'{sheet.name}'" for sheet in self.sheets if sheet.is_hidden]:
            cause = f"No visible sheet has a row of headings, and hidden ones are not read: {listed(hidden)}."
            return KingpostError(cause, f"Unhide the sheet that is meant. {needs}", self.file)
        empty = not any(self._samples.values())
        return KingpostError("It is empty." if empty else "Its row of headings was not found.", needs, self.file, 1)


def csv_text(rows: Iterable[Sequence[object]]) -> str:
    """CSV in which a cell that a spreadsheet would run as a formula is marked as text."""

    def safe(cell: object) -> str:
        # Some versions of csv leave a lone carriage return unquoted, which would start a new row.
        text = _INNER_START.sub("'", re.sub("\r\n?", "\n", "" if cell is None else str(cell)))
        return "'" + text if _could_run(text) and not _NUMERIC.fullmatch(text) else text

    buffer = io.StringIO()
    csv.writer(buffer, lineterminator="\n").writerows([safe(cell) for cell in row] for row in rows)
    return buffer.getvalue()
