"""The coupling beam schedule on paper: its rows and the totals."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from functools import cache, partial
from itertools import groupby
from typing import NamedTuple

from pierlink.detailing.job import Connection, Job
from pierlink.detailing.levels import RULE, listed_levels
from pierlink.detailing.parts.shapes import Pour
from pierlink.detailing.schedule import Masses, ScheduleRow, count_of, schedule, size_labels, summed, totals
from pierlink.drawings.annotation.tables import notes, tables
from pierlink.drawings.canvas import Block, Sheet
from pierlink.drawings.definition import Table
from pierlink.drawings.sheets.bill_table import WEIGHT_UNITS
from pierlink.drawings.sheets.packing import GAP, SCRAP
from pierlink.drawings.sheets.schedules import flowed, table_sheets
from pierlink.drawings.sheets.title_block import Issue
from pierlink.drawings.sheets.trade_words import description, standing
from pierlink.engine.calculation.record import Status, applying
from pierlink.engine.calculation.units import Units

_MOST_SIZES = 8  # columns; the sizes that are left share one


class Schedule(NamedTuple):
    """Its words, which are not yet set."""

    notes: list[str]
    beams: Table
    sums: Table
    others: Table
    is_stamped: bool


def beam_schedule_sheets(words: Schedule | None, issue: Issue) -> list[Sheet]:
    """None if the schedule is so short that the index had better hold it."""
    if not words:
        return []
    blocks, shares = flowed(partial(schedule_blocks, words, issue), issue, words.is_stamped)
    if len(shares) == 1 and shares[0] < SCRAP:
        return []
    return table_sheets("S", "COUPLING BEAM SCHEDULE", "schedule", blocks, issue, words.is_stamped)


def schedule_of(job: Job) -> Schedule | None:
    """A single beam that stands alone needs none."""
    rows = schedule(job, listed_levels(job))
    if count_of(rows) < (1 if job.plans else 2):
        return None
    weights = [f"{what} {WEIGHT_UNITS[job.units].label.upper()}" for what in ("STEEL", "BARS")]
    marked, others = ([row for row in rows if bool(row.connection) == has_mark] for has_mark in (True, False))
    lines = [
        (title.upper().removesuffix(" THAT PASS"), str(count), *_weights(masses, job.units))
        for title, count, masses in totals(job, rows)
    ]
    unbilled = {"NOT DRAWN": count_of(row for row in marked if not row.each), "BY OTHERS": count_of(others)}
    lines += [(f"{title}, NOT IN THE BILL", str(count), "", "") for title, count in unbilled.items() if count]
    sums = _used_columns("TOTALS", ("", "QTY", *weights), lines)
    is_stamped = any(each.is_beam and each.design.status is not Status.PASS for each in job.connections)
    return Schedule(_notes(rows, job), _beams(marked, weights, job), sums, _by_others(others), is_stamped)


def schedule_blocks(words: Schedule, issue: Issue, size: float, tallest: float) -> list[Block]:
    def set_out(table: Table, width: float) -> list[Block]:
        return tables(table.title, table.headings, table.rows, width, tallest, size) if table.rows else []

    (texts, beams, sums, others, _), width = words, issue.area.width
    half = (width - GAP) / 2 - 0.1
    (summary,) = tables(sums.title, sums.headings, sums.rows, half, size=size)
    (remarks,) = notes("NOTES ON THE SCHEDULE", texts, half, size=size)
    blocks = [*set_out(beams, width), Block([*summary.items, *remarks.moved((width - half, 0)).items])]
    if beams.rows:
        last, foot = blocks[-2:]
        if (whole := Block([*last.items, *foot.moved((0, last.box.bottom - GAP)).items])).box.height <= tallest:
            blocks[-2:] = [whole]
    return [*blocks, *set_out(others, half)]


def _notes(rows: Sequence[ScheduleRow], job: Job) -> list[str]:
    has_ends = any("left" in cell.lower() for row in rows for cell in row.sizes.values())
    has_steel = any(row.each and row.each.steel for row in rows)
    texts = {
        "Each mark's own sheets govern its sizes. A section is its width by its depth, or the name of its shape. A "
        "span is clear.": True,
        RULE: bool(job.plans),
        "Left and right are as the mark's elevation shows them.": has_ends,
        "Weights include all that a mark's sheets list, inside the piers too"
        + ", and leave out weld metal" * has_steel
        + ".": any(row.each for row in rows),
        "A beam that is by others or not drawn is listed with its outline only.": not all(row.each for row in rows),
    }
    return applying(texts)


def _beams(rows: Sequence[ScheduleRow], weights: Sequence[str], job: Job) -> Table:
    (labels, others), units = _columns(rows), job.units
    headings = ["LEVEL", "MARK", "QTY", "KIND", *map(str.upper, labels), *["OTHER"] * bool(others), "CONCRETE"]
    headings += [*(f"{each} EACH" for each in weights), *weights, "STATUS"]
    cells, concrete = [], cache(_concrete)
    for story, group in groupby(rows, key=lambda row: row.story):
        own = list(group)
        cells += [_cells(row, labels, others, concrete(row.connection), job) for row in own]
        if len(own) > 1:
            total = _weights(summed(row.total for row in own), units)
            cells.append([story.name, "ALL", str(count_of(own)), *[""] * (len(headings) - 6), *total, ""])
    return _used_columns("COUPLING BEAMS BY LEVEL AND MARK", headings, cells)


def _by_others(rows: Sequence[ScheduleRow]) -> Table:
    """A row for each size."""
    alike: dict[tuple[str, ...], list[ScheduleRow]] = defaultdict(list)
    for row in rows:
        alike[tuple(row.sizes.values())].append(row)
    cells = [
        (*sizes, str(count_of(own)), ", ".join(r.story.name + f" ({len(r.ids)})" * (len(r.ids) > 1) for r in own))
        for sizes, own in alike.items()
    ]
    return Table("COUPLING BEAMS BY OTHERS", ("SECTION", "SPAN", "QTY", "LEVELS"), cells)


def _used_columns(title: str, headings: Sequence[str], rows: Sequence[Sequence[str]]) -> Table:
    used = [n for n in range(len(headings)) if any(row[n] not in ("", "0.0") for row in rows)]
    return Table(title, tuple(headings[n] for n in used), [tuple(row[n] for n in used) for row in rows])


def _columns(rows: Sequence[ScheduleRow]) -> tuple[list[str], list[str]]:
    """The sizes that most rows have get a column each."""
    labels, used = size_labels(row.sizes for row in rows), Counter(label for row in rows for label in row.sizes)
    common = dict(used.most_common(_MOST_SIZES + (len(labels) == _MOST_SIZES + 1)))
    return [label for label in labels if label in common], [label for label in labels if label not in common]


def _cells(row: ScheduleRow, labels: Sequence[str], others: Sequence[str], concrete: str, job: Job) -> list[str]:
    sizes = [row.sizes.get(label, "") for label in labels]
    if others:
        sizes.append("; ".join(f"{label} {row.sizes[label]}" for label in others if label in row.sizes))
    made = row.connection
    assert made
    kind = description(made, job).replace(" COUPLING BEAM", "")
    weights = [*_weights(row.each, job.units), *_weights(row.total, job.units)]
    return [row.story.name, made.mark, str(len(row.ids)), kind, *sizes, concrete, *weights, standing(made)]


def _concrete(connection: Connection) -> str:
    """The grade of each pour is named apart only where they differ."""
    parts = connection.detail.parts if connection.detail else ()
    uses: dict[str, dict[str, None]] = {}
    for part in (part for part in parts if isinstance(part.shape, Pour)):
        grade = part.material.removeprefix("Concrete ")
        uses.setdefault(grade, {})[part.name.lower().removesuffix(" concrete")] = None
    return "; ".join(grade + f" ({', '.join(names)})" * (len(uses) > 1) for grade, names in uses.items())


def _weights(masses: Masses | None, units: Units) -> list[str]:
    return [f"{mass / WEIGHT_UNITS[units].size:.1f}" for mass in masses] if masses else ["", ""]
