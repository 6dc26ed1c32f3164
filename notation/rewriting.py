"""A table's file with some cells changed. In CSV every other byte stays as it was."""

import codecs
import io
import re
import warnings
from collections.abc import Mapping

from .errors import KingpostError
from .files import encoding_of
from .tables import Table, csv_text

# The text of each cell to change, by its line and column.
Cells = Mapping[tuple[int, int], str]

_NEWLINE = r"\r\r\n|\r\n|\r|\n"


def _codec(data: bytes) -> str:
    """One that keeps a byte-order mark as a character, so that it is written back as it came."""
    encoding = encoding_of(data)
    is_big = data.startswith((codecs.BOM_UTF16_BE, codecs.BOM_UTF32_BE))
    return f"{encoding}-{'be' if is_big else 'le'}" if encoding in ("utf-16", "utf-32") else encoding


def _written(text: str, like: str, separator: str) -> str:
    cell = csv_text([[text]]).removesuffix("\n")
    if cell.startswith('"'):
        cell = cell[1:-1]
    return f'"{cell}"' if like.lstrip(" ").startswith('"') or re.search(f'[{re.escape(separator)}"\n]', cell) else cell


def _in_csv(data: bytes, separator: str, cells: Cells) -> bytes:
    codec, bare = _codec(data), f"[^{re.escape(separator)}\r\n]*"
    field = re.compile(rf'(\ufeff* *"(?:[^"]|"")*+"{bare}|{bare})({re.escape(separator)}|{_NEWLINE}|\Z)')
    text, pieces, row, line, place = data.decode(codec), list[str](), list[str](), 1, 0
    changes: dict[int, dict[int, str]] = {}
    for (own, column), cell in cells.items():
        changes.setdefault(own, {})[column] = cell
    while match := field.match(text, place):
        row.append(match[1])
        place = match.end()
        if match[2] == separator:
            continue
        lines = 1 + len(re.findall(_NEWLINE, separator.join(row)))
        for column, cell in changes.get(line, {}).items():
            row += [""] * (column + 1 - len(row))
            row[column] = _written(cell, row[column], separator) if cell else row[column]
        pieces.append(separator.join(row) + match[2])
        row, line = [], line + lines
        if not match[2]:
            break
    return "".join(pieces).encode(codec, errors="replace")


def _in_workbook(data: bytes, file: str, sheet: int, cells: Cells) -> bytes:
    from openpyxl import load_workbook

    buffer = io.BytesIO()
    try:
        with warnings.catch_warnings(action="ignore"):
            book = load_workbook(io.BytesIO(data), rich_text=True)
            for (line, column), text in cells.items():
                is_number = re.fullmatch(r"\d+(\.\d+)?", text)
                cell = book.worksheets[sheet].cell(line, column + 1, float(text) if is_number else text or None)
                cell.data_type = "s" if cell.data_type == "f" and text else cell.data_type
            book.save(buffer)
    except Exception:  # A merged cell, or a part of the workbook that openpyxl cannot keep.
        raise KingpostError("This workbook cannot be filled in.", "Save it as CSV.", file) from None
    return buffer.getvalue()


def with_cells(data: bytes, file: str, table: Table, cells: Cells) -> bytes:
    """`table` is what was read from `data`. An empty text leaves its cell as it is, but makes the row reach it."""
    if table.separator:
        return _in_csv(data, table.separator, cells)
    return _in_workbook(data, file, table.sheet.index, cells)
