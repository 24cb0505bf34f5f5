"""A CSV file or a workbook as grids of cells."""

import csv
import io
import re
import zipfile
import zlib
from collections.abc import Callable
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from xml.etree.ElementTree import ParseError

from pierlink.plugin import limits
from pierlink.plugin.errors import InputError
from pierlink.plugin.tables.text import first_bytes, read_bytes, read_text

Cell = str | float
"""Empty cells are empty strings."""

TOP_ROWS = 50  # among which the headings must stand
DELIMITERS = (",", ";", "\t", "|")
_NARROW = {0xFEE0 + code: code for code in range(0x21, 0x7F)}  # East Asian keyboards type these full width
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"


@dataclass(frozen=True)
class Grid:
    rows: list[tuple[int, list[Cell]]]
    """Those that hold anything, each with its number in the file."""
    sheet: str = ""
    delimiter: str = ""
    warnings: tuple[str, ...] = ()
    fault: str = ""
    """What stopped the reading early."""
    title: str = ""
    """What follows "TABLE:" above it."""
    notes: str = ""
    """What the file says before its first title, where a program may state its units."""


def read_grids(path: Path, code_page: str | None, delimiters: tuple[str, ...] = DELIMITERS) -> list[Grid]:
    """Each worksheet; or the text file split in each possible way, for the headings to decide between."""
    if is_workbook(path):
        return read_worksheets(path)
    text, warnings = read_table_text(path, code_page)
    return [split(text, delimiter, warnings) for delimiter in named_delimiter(text) or delimiters]


def is_workbook(path: Path) -> bool:
    data = first_bytes(path, len(_OLD_EXCEL))
    if data.startswith(_OLD_EXCEL):
        raise InputError(f"{path}: is an old .xls or an encrypted workbook; save it as .xlsx or .csv")
    return data.startswith(b"PK")


def read_table_text(path: Path, code_page: str | None) -> tuple[str, tuple[str, ...]]:
    text, warnings = read_text(path, limits.TABLE_BYTES, code_page)
    _refuse_larger(path, text.count("\n"))
    return text, warnings


def named_delimiter(text: str) -> tuple[str, ...]:
    """Excel's own hint, if the text starts with one."""
    named = re.match(r'"?sep=(.)"?\n', text, re.IGNORECASE)
    return (named[1],) if named else ()


def _refuse_larger(path: Path, rows: int) -> None:
    if rows > limits.TABLE_ROWS:
        raise InputError(f"{path}: has over {limits.TABLE_ROWS:,} rows; keep only those that are needed")


def clean(cell: object) -> Cell:
    if isinstance(cell, int | float) and not isinstance(cell, bool):
        return float(cell)
    text = "" if cell is None else str(cell)
    if "\x00" in text or not text.isascii():
        text = re.sub("[\x00\u200b\ufeff]", "", text).translate(_NARROW)
    return " ".join(text.split())


def split(text: str, delimiter: str, warnings: tuple[str, ...]) -> Grid:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    rows, fault, start = [], "", 1
    try:
        for row in reader:
            if len(row) > limits.TABLE_COLUMNS and any(row[limits.TABLE_COLUMNS :]):
                raise csv.Error(f"it has over {limits.TABLE_COLUMNS} columns")
            if sum(cell.count("\n") for cell in row) > 1 and any(
                cell.count(delimiter) > 2 and "\n" in cell for cell in row
            ):
                raise csv.Error("a quotation mark is not closed, and would swallow the rows after it")
            if any(cells := [clean(cell) for cell in row]):
                rows.append((start, cells))
            start = reader.line_num + 1
    except csv.Error as error:
        fault = f"row {start}: {error}"
    return Grid(rows, delimiter=delimiter, warnings=warnings, fault=fault)


def read_worksheets(path: Path, choose: Callable[[list[Grid]], list[str]] | None = None) -> list[Grid]:
    """`choose` sees the top of every sheet, and names those that are then read to their ends."""
    from pierlink.plugin.tables.workbooks import Workbook

    data = read_bytes(path, limits.TABLE_BYTES)

    def grid(sheet: str, most: int | None) -> Grid:
        rows = ((number, list(map(clean, values))) for number, values in book.rows(sheet))
        kept = []
        for number, cells in islice((row for row in rows if any(cell != "" for cell in row[1])), most):
            _refuse_larger(path, 0 if most else number)
            kept.append((number, cells))
        return Grid(kept, sheet=sheet)

    try:
        if sum(entry.file_size for entry in zipfile.ZipFile(io.BytesIO(data)).infolist()) > limits.WORKBOOK_BYTES:
            raise InputError(f"{path}: unzips to over {limits.WORKBOOK_BYTES // limits.MEBIBYTE} MiB; keep one sheet")
        book = Workbook(io.BytesIO(data))
        tops = [grid(sheet, TOP_ROWS) for sheet in book.sheets] if choose else []
        if not (sheets := choose(tops) if choose else book.sheets):
            _refuse_larger(path, max((number for top in tops for number, _ in top.rows), default=0))
        return [grid(sheet, None) for sheet in sheets]
    except (zipfile.BadZipFile, LookupError, ValueError, TypeError, ParseError, OSError, zlib.error, EOFError) as error:
        raise InputError(f"{path}: is not an .xlsx workbook that can be read ({error}); save it again") from error
