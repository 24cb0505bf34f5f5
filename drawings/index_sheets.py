"""The index: the list of sheets, the general notes, and which connection goes where."""

from collections.abc import Sequence
from functools import partial

from pierlink.detailing.job import Connection, Job, Placement
from pierlink.drawings.canvas import SMALL, Block, Sheet
from pierlink.drawings.packing import DoesNotFit, pack
from pierlink.drawings.tables import notes, tables
from pierlink.drawings.title_block import Issue, frame
from pierlink.engine.record import Status
from pierlink.engine.units import Units

_TITLE = "INDEX, GENERAL NOTES AND SCHEDULE"
_SCHEDULE = "SCHEDULE: THE LEFT WORK POINT OF EACH, IN THE MODEL'S COORDINATES"


def index_sheets(job: Job, others: Sequence[Sheet], issue: Issue) -> list[Sheet]:
    stamped = any(connection.design.status is not Status.PASS for connection in job.connections)
    title_box = issue.title_box(stamped)
    tallest = issue.area.top - title_box.top - 10
    width = (issue.area.width - 10) / (2 if issue.is_small else 3) - 5
    size = SMALL if issue.is_small else 3.2
    table = partial(tables, width=width, tallest=tallest, size=size)
    connections = [(c.mark, c.name, c.kind, str(len(c.placements)), _status(c)) for c in job.connections]
    places = [
        _schedule_row(c, placement, job.units)
        for c in job.connections
        for placement in c.placements
        if placement.in_model
    ]
    blocks: list[Block] = [
        *notes("GENERAL NOTES", _general_notes(job), width, tallest, size),
        *table("SHEETS", ("SHEET", "TITLE"), [(sheet.number, sheet.title) for sheet in others]),
        *table("CONNECTIONS", ("MARK", "NAME", "KIND", "MAKE", "STATUS"), connections),
    ]
    if places:
        blocks += table(_SCHEDULE, ("MARK", "COUPLING", "STORY", "X", "Y", "Z", "BEAM RUNS"), places)
    if not (spots := pack([block.box for block in blocks], issue.area, [title_box])):
        raise DoesNotFit("the index does not fit on the paper")
    sheets = []
    for index in range(max(spots)[0] + 1):
        content = frame(issue, f"G{index + 1}", _TITLE, stamped)
        for block, (sheet, move) in zip(blocks, spots, strict=True):
            content.add(*(block.moved(move).items if sheet == index else ()))
        sheets.append(Sheet(f"G{index + 1}", _TITLE, f"G{index + 1}-index", issue.paper, content))
    return sheets


def _status(connection: Connection) -> str:
    if connection.design.status is Status.PASS:
        return "PASSES"
    return f"NOT FOR CONSTRUCTION: {connection.design.governing.id}" + ("" if connection.detail else "; NOT DRAWN")


def _schedule_row(connection: Connection, placement: Placement, units: Units) -> tuple[str, ...]:
    x, y, z = (("-" if round(value) < 0 else "") + units.dimension(abs(value)) for value in placement.frame.origin)
    return (connection.mark, placement.id, placement.story.name, x, y, z, f"{placement.heading:.1f}° FROM +X")


def _general_notes(job: Job) -> list[str]:
    small = "inches" if job.units is Units.US else "millimeters"
    unconfirmed = dict.fromkeys(note for connection in job.connections for note in connection.design.unconfirmed)
    return [
        "These sheets are for construction only when the engineer of record has reviewed and issued them.",
        f"Plate, hole and weld sizes are in {small}. Do not scale the drawings.",
        "Parts with the same mark are identical. Weights are net of holes and bevels, and leave out weld metal.",
        "Weld to AWS D1.1. Symbols follow AWS A2.4. A weld is made in the shop unless its symbol has a field flag.",
        "DC in a weld's tail marks a demand critical weld. Its filler metal, procedure and testing follow AWS D1.8 "
        "and the engineer's inspection plan.",
        "Tolerances and finish are those of the project's specification. Leave bare all steel that meets concrete.",
        "PZ marks a protected zone, in which nothing may be welded, drilled or shot that these sheets do not show.",
        "W.P. is a work point. A plate's sheet shows the face that is beveled or countersunk.",
        "The files in parts/ hold each plate's outline and holes at full size. They do not cut bevels or "
        "countersinks: take those from the plate's sheet.",
        "A connection that does not pass has no plate drawings and no cut files.",
        *(f"For the engineer to confirm: {note.split(' Set `')[0]}" for note in unconfirmed),
    ]
