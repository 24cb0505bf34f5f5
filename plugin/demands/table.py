"""Finds the table in a grid: its headings, its units and its rows."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from pierlink.engine.inputs import LARGEST
from pierlink.engine.quantities import decimal_mark, parse_quantity, plain_number, unit_size
from pierlink.engine.units import FORCE, MOMENT, Units
from pierlink.plugin.demands.grids import Cell, Grid, read_grids
from pierlink.plugin.errors import InputError
from pierlink.plugin.project import DemandsTable

FORCES = {"shear": FORCE, "moment": MOMENT, "axial": FORCE}

# Ours first, then those of ETABS and SAP2000. An earlier heading wins over a later one.
_HEADINGS = {
    "coupling": ("coupling", "couplingid", "id", "globalid", "guid", "ifcguid"),
    "story": ("story", "storey", "level", "floor"),
    "label": ("label", "spandrel", "beam", "frame", "name", "mark"),
    "case": ("case", "loadcase", "outputcase", "loadcasecombo", "combo", "combination", "loadcombination"),
    "shear": ("shear", "vu", "v2", "v"),
    "moment": ("moment", "mu", "m3", "m"),
    "axial": ("axial", "pu", "p"),
}
_WITH_UNIT = re.compile(r"(.*?)\s*(?:[(\[]([^()\[\]]*)[)\]]|, ?(\S+))")
_DIGITS = re.compile(r"[\d.,]*\d[\d.,]*")
_DEEPEST_HEADING = 50


@dataclass(frozen=True)
class Row:
    number: int
    cells: dict[str, Cell]

    def text(self, role: str) -> str:
        cell = self.cells.get(role, "")
        return cell if isinstance(cell, str) else f"{cell:.15g}"


class Table:
    def __init__(self, path: Path, settings: DemandsTable, units: Units) -> None:
        self._settings, self._units = settings, units
        grid, start, self._columns = _choose(path, settings)
        self._where = f'{path}, sheet "{grid.sheet}"' if grid.sheet else str(path)
        if grid.fault:
            raise InputError(f"{self._where}, {grid.fault}")
        self._heading_row, self._headings = grid.rows[start]
        self.warnings = list(grid.warnings)
        self.rows = list(self._rows(grid, start))
        unit_row = self.rows.pop(0) if self.rows and self._is_unit_row(self.rows[0]) else Row(self._heading_row, {})
        self._sizes = {role: self._unit_size(role, unit_row) for role in FORCES if role in self._columns}
        self._delimiter, self._decimal = grid.delimiter, settings.decimal or self._shown_decimal_mark()
        is_analysis = "axial" in self._columns and _key(_parts(self._heading("axial"))[0]) == "p"
        self._axial_sign = -1 if (settings.axial_positive or ("tension" if is_analysis else "")) == "tension" else 1

    def force(self, row: Row, role: str) -> float | None:
        """In internal units, compression positive; None for an empty cell."""
        if (cell := row.cells.get(role, "")) == "":
            return None
        try:
            text = (
                _DIGITS.sub(lambda digits: self._plain(digits[0]), _ungrouped(cell)) if isinstance(cell, str) else cell
            )
            value = parse_quantity(text, FORCES[role], self._units)
        except ValueError as error:
            stale = isinstance(cell, str) and cell.startswith("=")
            cause = "holds a formula that has no result; recalculate and save the workbook" if stale else str(error)
            raise self.error(row.number, role, cause) from error
        if isinstance(text, float) or re.search(r"[\d.]$", text):  # it has no unit of its own
            value *= self._sizes[role] / self._units.customary(FORCES[role]).size
        if abs(value) > LARGEST[FORCES[role]]:
            raise self.error(row.number, role, f"{cell} is outside the plausible range; check the number and its unit")
        return value * (self._axial_sign if role == "axial" else 1)

    def error(self, row: int, role: str, cause: str) -> InputError:
        return InputError(f'{self._where}, row {row}, column "{self._heading(role)}": {cause}')

    def _heading(self, role: str) -> str:
        return str(self._headings[self._columns[role]])

    def _rows(self, grid: Grid, start: int) -> Iterator[Row]:
        width = max(index for index, cell in enumerate(self._headings) if cell != "") + 1
        for number, cells in grid.rows[start + 1 :]:
            if grid.delimiter and any(cells[max(width, len(self._headings)) :]):
                cause = f'has more cells than the headings; put quotes around a cell that holds a "{grid.delimiter}"'
                raise InputError(f"{self._where}, row {number}: {cause}")
            if cells[:width] != self._headings[:width]:  # a printed table repeats them on each page
                yield Row(number, {role: cells[index] for role, index in self._columns.items() if index < len(cells)})

    def _is_unit_row(self, row: Row) -> bool:
        """Words where forces would be, and no name of a coupling. SAP2000 writes Text under those."""
        cells = [text for role in FORCES if (text := row.text(role))]
        names = {row.text(role).lower() for role in ("coupling", "label")}
        return bool(cells) and not any(re.search(r"\d", text) for text in cells) and names <= {"", "text", "-"}

    def _unit_size(self, role: str, unit_row: Row) -> float:
        named = unit_row.text(role).strip("()[] -") or _parts(self._heading(role))[1]
        if not named:
            usual = self._units.customary(FORCES[role])
            if _key(self._heading(role)) != role:
                self.warnings.append(
                    f'The demands table gives no unit for "{self._heading(role)}"; it is read as {usual.label}.'
                )
            return usual.size
        try:
            return unit_size(named, FORCES[role], named)
        except ValueError as error:
            raise self.error(unit_row.number, role, str(error)) from error

    def _shown_decimal_mark(self) -> str | None:
        """The first number that can be read only one way decides for all."""
        texts = (cell for row in self.rows for role in FORCES if isinstance(cell := row.cells.get(role), str))
        marks = (decimal_mark(digits) for text in texts for digits in _DIGITS.findall(_ungrouped(text)))
        return next((mark for mark in marks if mark), None)

    def _plain(self, digits: str) -> str:
        # Where semicolons part the cells, the point may well part the thousands.
        if self._decimal is None and ("," in digits or ("." in digits and self._delimiter == ";")):
            remedy = 'say which with demands = { file = "...", decimal = "," } or decimal = "."'
            raise ValueError(f'the mark in "{digits}" could be for decimals or for thousands; {remedy}')
        return plain_number(digits, self._decimal)


def _ungrouped(text: str) -> str:
    """Without the spaces or apostrophes that some countries put between thousands, and with its minus in front."""
    text = re.sub(r"^\((.+)\)$|^(.*\d)-$", r"-\1\2", text)
    return re.sub(r"(?<=\d)[ '\u2019](?=\d{3}(?![\d/]))", "", text)


def _key(heading: str) -> str:
    return re.sub(r"[\W_]", "", heading.casefold())


def _parts(heading: str) -> tuple[str, str]:
    """Its name and its unit."""
    if match := _WITH_UNIT.fullmatch(heading):
        return match[1], match[2] or match[3] or ""
    match = re.fullmatch(r"(shear|moment|axial)[ _](\S+)", heading, re.IGNORECASE)
    return (
        (match[1], match[2].replace("_", "-"))
        if match and match[2].lower() != "force"
        else (match[1] if match else heading, "")
    )


def _columns(cells: list[Cell], settings: DemandsTable) -> dict[str, list[int]]:
    """For each role, the columns whose heading suits it best."""
    keys = [{_key(str(cell)), _key(_parts(str(cell))[0])} for cell in cells]
    found = {}
    for role, known in _HEADINGS.items():
        named = getattr(settings.columns, role)
        matches = (
            [index for index, key in enumerate(keys) if heading in key]
            for heading in ([_key(named)] if named else known)
        )
        if best := next((match for match in matches if match), None):
            found[role] = best
    mapped = {found[role][0] for role in settings.columns.model_fields_set if role in found}
    return {role: best for role, best in found.items() if getattr(settings.columns, role) or best[0] not in mapped}


def _choose(path: Path, settings: DemandsTable) -> tuple[Grid, int, dict[str, int]]:
    grids = read_grids(path, settings.encoding)
    if settings.sheet and grids[0].sheet:
        names = ", ".join(f'"{grid.sheet}"' for grid in grids)
        if not (grids := [grid for grid in grids if grid.sheet.casefold() == settings.sheet.casefold()]):
            raise InputError(f'{path}: has no sheet "{settings.sheet}"; it has {names}')
    tables = []
    for grid in grids:
        rows = ((index, _columns(cells, settings)) for index, (_, cells) in enumerate(grid.rows[:_DEEPEST_HEADING]))
        headed = (row for row in rows if row[1].keys() & {"shear", "moment"} and row[1].keys() & {"coupling", "label"})
        if found := next(headed, None):
            tables.append((grid, *found))
    if not tables:
        raise InputError(
            f"{path}: has no row of headings that names both a coupling (coupling, GlobalId, or story and label) and a "
            'force (shear or moment); name its columns with demands = { file = "...", columns = { shear = "..." } }'
        )
    if len(tables) > 1 and grids[0].sheet:
        names = ", ".join(f'"{grid.sheet}"' for grid, *_ in tables)
        raise InputError(
            f'{path}: the sheets {names} all hold forces; choose with demands = {{ file = "...", sheet = "..." }}'
        )
    grid, start, columns = max(tables, key=lambda table: len(table[2]))
    number, cells = grid.rows[start]
    for role in sorted(settings.columns.model_fields_set - columns.keys()):
        heading = getattr(settings.columns, role)
        raise InputError(f'{path}, row {number}: has no column "{heading}", which `demands.columns.{role}` names')
    for role, indices in columns.items():
        if len(indices) > 1:
            both = " and ".join(f'"{cells[index]}"' for index in indices)
            raise InputError(f"{path}, row {number}: the columns {both} could each hold the {role}; keep one")
    return grid, start, {role: indices[0] for role, indices in columns.items()}
