"""The cells of an xlsx file, as text."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any
from xml.parsers import expat

from .archives import open_member
from .errors import KingpostError

MAX_UNPACKED = 100_000_000
MAX_PARTS = 10_000
# The last row that a spreadsheet has.
_LAST_ROW = 1_048_576


@dataclass(frozen=True)
class Sheet:
    """A worksheet. `index` is its place among the workbook's, and a CSV file has one with no name."""

    index: int = 0
    name: str = ""
    is_hidden: bool = False
    hidden_lines: frozenset[int] = frozenset()


def _check_size(data: bytes, file: str) -> None:
    """openpyxl unpacks some parts whole, so each is measured first. The size that the zip claims is not believed."""
    mend, size = "Save the sheet that is needed as CSV.", 0
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if len(archive.filelist) > MAX_PARTS:
            raise KingpostError(f"The workbook holds over {MAX_PARTS:,} files.", mend, file)
        for member in archive.filelist:
            member.file_size = 2 * MAX_UNPACKED
            with open_member(archive, member) as stream:
                while piece := stream.read(1_000_000):
                    if (size := size + len(piece)) > MAX_UNPACKED:
                        raise KingpostError(f"The workbook unpacks to over {MAX_UNPACKED // 10**6} MB.", mend, file)


def _cell_text(cell: Any, written: Any) -> str:
    """The value shown. Where a formula has none, it is what was typed: a spreadsheet takes -wL/2 for a formula."""
    value = written.value if cell.value is None or cell.data_type == "e" else cell.value
    if value is None:
        return ""
    if isinstance(value, float) and value.is_integer() and abs(value) < 1e15:
        value = int(value)
    if type(value) is int and re.fullmatch("0+", cell.number_format or ""):
        return f"{value:0{len(cell.number_format)}d}"
    return str(value)


def _hidden_lines(worksheet: Any) -> frozenset[int]:
    """The rows that were hidden by hand or by a filter, which openpyxl's streaming reader does not report."""
    lines, line = set[int](), 0

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal line
        if tag == "row" or tag.endswith(":row"):
            line = int(float(attributes.get("r", line + 1)))
            if attributes.get("hidden") in ("1", "true"):
                lines.add(line)

    parser = expat.ParserCreate()
    parser.StartElementHandler = start
    with worksheet._get_source() as source:
        parser.ParseFile(source)
    return frozenset(lines)


def workbook_rows(data: bytes, file: str) -> Iterator[tuple[Sheet, int, list[str]]]:
    """Each row's sheet, line and cells, empty rows included. A hidden sheet is not opened, and gives one empty row."""
    from openpyxl import load_workbook

    try:
        _check_size(data, file)
        with warnings.catch_warnings(action="ignore"):
            books = [load_workbook(io.BytesIO(data), read_only=True, data_only=only) for only in (True, False)]
            for index, pair in enumerate(zip(books[0].worksheets, books[1].worksheets, strict=True)):
                if pair[0].sheet_state != "visible":
                    yield Sheet(index, pair[0].title, is_hidden=True), 1, []
                    continue
                sheet = Sheet(index, pair[0].title, hidden_lines=_hidden_lines(pair[0]))
                # The size that a sheet claims is often wrong, or takes in a million formatted empty rows.
                own: Any
                for own in pair:
                    own.reset_dimensions()
                rows = zip(range(1, _LAST_ROW + 1), *(own.iter_rows() for own in pair), strict=False)
                yield from ((sheet, line, list(map(_cell_text, cells, sources))) for line, cells, sources in rows)
    except KingpostError:
        raise
    except Exception:  # A damaged workbook fails in zipfile, the XML parser or openpyxl, each in its own way.
        raise KingpostError("It is not a workbook that can be opened.", "Save it as CSV or xlsx.", file) from None
