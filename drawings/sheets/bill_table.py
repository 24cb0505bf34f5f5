"""The bill of material as it stands on a sheet."""

from collections.abc import Mapping, Sequence

from pierlink.detailing.bill import Item, listed_length
from pierlink.drawings.annotation.tables import tables
from pierlink.drawings.canvas import Block
from pierlink.drawings.sheets.packing import GAP
from pierlink.drawings.sheets.title_block import COLUMN, Issue
from pierlink.engine.calculation.units import POUND_MASS, Unit, Units

WEIGHT_UNITS = {Units.US: Unit("lb", POUND_MASS), Units.SI: Unit("kg", 1)}
_MOST_LISTED = 4


def used_in(item: Item) -> str:
    return ", ".join(list(item.counts)[:_MOST_LISTED]) + (" AND OTHERS" if len(item.counts) > _MOST_LISTED else "")


def bill_table(title: str, items: Sequence[Item], issue: Issue) -> Block:
    return rows_table(title, bill_rows(items, {item.mark: item.mass for item in items}, issue.units), issue)


def bill_rows(items: Sequence[Item], masses: Mapping[str, float], units: Units) -> list[tuple[str, ...]]:
    """The last is the total. `masses` are of one piece of each mark."""
    weight = WEIGHT_UNITS[units]
    rows: list[tuple[str, ...]] = [
        (
            item.mark,
            str(item.quantity),
            item.shape.section(units),
            units.dimension(listed_length(item.shape, units)),
            item.sample.material,
            item.sample.name.upper(),
            f"{item.quantity * masses[item.mark] / weight.size:.1f}",
        )
        for item in items
    ]
    total = sum(item.quantity * masses[item.mark] for item in items) / weight.size
    return [*rows, ("", "", "", "", "", "TOTAL, NET", f"{total:.1f}")]


def rows_table(title: str, rows: Sequence[Sequence[str]], issue: Issue) -> Block:
    """In the top right corner; on small paper, beside the title block, to leave the views the sheet's full width."""
    headings = ("MARK", "QTY", "SECTION", "LENGTH", "GRADE", "PART", WEIGHT_UNITS[issue.units].label.upper())
    (table,) = tables(title, headings, rows, COLUMN)
    area, left = issue.area, issue.title_box(stamped=False).left - GAP - COLUMN
    if issue.is_small and left >= area.left:
        return table.moved((left, area.bottom - table.box.bottom))
    return table.moved((area.right - COLUMN, area.top))
