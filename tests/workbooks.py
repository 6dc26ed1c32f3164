"""Small workbooks for the tests of tables."""

from pathlib import Path

from openpyxl import Workbook


def workbook(sheets, states=None, hidden_rows=(), name="book.xlsx"):
    """Save each list of rows as a sheet. The last sheet is the active one, and has the hidden rows."""
    book = Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        sheet.sheet_state = (states or {}).get(title, "visible")
        for row in rows:
            sheet.append(row)
    for line in hidden_rows:
        book.worksheets[-1].row_dimensions[line].hidden = True
    book.active = max(index for index, sheet in enumerate(book) if sheet.sheet_state == "visible")
    book.save(name)
    return Path(name)
