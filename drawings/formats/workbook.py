"""Tables as the sheets of a workbook. Text stays text, and the same tables give the same bytes."""

import datetime
import io
from collections.abc import Mapping

from pierlink.drawings.formats.pdf import printable

Cell = str | int | float | None
Table = list[list[Cell]]
_UNDATED = datetime.date(1980, 1, 1)
_WIDEST = 60  # characters
_CHARACTER = 7  # pixels


def workbook_bytes(tables: Mapping[str, Table], date: datetime.date | None) -> bytes:
    """By title. The first row of each is bold, and stays in sight."""
    from xlsxwriter import Workbook  # a run that finds its workbook in the cache does without it

    file = io.BytesIO()
    with Workbook(file, {"in_memory": True}) as book:
        created = datetime.datetime.combine(date or _UNDATED, datetime.time())
        book.set_properties({"author": "pierlink", "created": created})
        bold, usual = book.add_format({"bold": True}), book.add_format()
        for title, rows in tables.items():
            sheet = book.add_worksheet(title)
            sheet.freeze_panes(1, 0)
            for column, cells in enumerate(zip(*rows, strict=True)):
                width = min(max(len(str(cell)) for cell in cells) + 2, _WIDEST)
                sheet.set_column_pixels(column, column, width * _CHARACTER)
                for row, cell in enumerate(cells):
                    style = usual if row else bold
                    if isinstance(cell, str) and cell.startswith("<r>"):
                        # The library would take it for the XML of rich text, unless it is given in pieces.
                        sheet.write_rich_string(row, column, "<", "r", printable(cell[2:]), style)
                    elif isinstance(cell, str):
                        sheet.write_string(row, column, printable(cell), style)
                    elif cell is not None:
                        sheet.write_number(row, column, cell, style)
    return file.getvalue()
