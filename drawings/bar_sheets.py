"""The bar schedule: every reinforcing bar of the job."""

from collections.abc import Sequence

from pierlink.detailing.bill import Item
from pierlink.detailing.marks import Marks
from pierlink.detailing.parts import Rebar
from pierlink.drawings.bill_table import WEIGHT_UNITS, used_in
from pierlink.drawings.canvas import SMALL, Sheet
from pierlink.drawings.table_sheets import table_sheets
from pierlink.drawings.tables import tables
from pierlink.drawings.title_block import Issue


def bar_sheets(items: Sequence[Item], marks: Marks, issue: Issue) -> list[Sheet]:
    bars = [(item, item.shape) for item in items if isinstance(item.shape, Rebar)]
    if not bars:
        return []
    units, weight = issue.units, WEIGHT_UNITS[issue.units]
    headings = ("MARK", "QTY", "SIZE", "GRADE", "FORM", "CUT LENGTH", "PART", "FOR", weight.label.upper())
    rows = [
        (
            item.mark,
            str(item.quantity),
            bar.size.name,
            item.sample.material,
            bar.form.upper(),
            units.dimension(bar.length),
            item.sample.name.upper(),
            used_in(item),
            f"{item.quantity * item.mass / weight.size:.1f}",
        )
        for item, bar in bars
    ]
    total = sum(item.quantity * item.mass for item, _ in bars) / weight.size
    rows.append((*[""] * (len(headings) - 2), "TOTAL", f"{total:.1f}"))  # type: ignore[arg-type]
    tallest = issue.area.top - issue.title_box(stamped=False).top - 10
    width, size = (issue.area.width, SMALL) if issue.is_small else (0.6 * issue.area.width, 3.2)
    blocks = tables("BARS FOR THE WHOLE JOB", headings, rows, width, tallest, size)
    return table_sheets("R", "BAR SCHEDULE", "schedule", blocks, issue, stamped=False)
