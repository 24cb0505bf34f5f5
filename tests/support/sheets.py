"""Draws a job, and finds what is in the way on its sheets."""

import shapely

from pierlink.detailing.bill import shop_bill
from pierlink.drawings.canvas import Box, Hatch, Layer, Line, Ring, Text
from pierlink.drawings.printing import connection_sheets
from pierlink.drawings.sheets.bars import bar_sheets
from pierlink.drawings.sheets.trade_words import abbreviations_in
from pierlink.plugin.design.run import run_project
from pierlink.plugin.importer.reader import read_model
from pierlink.plugin.output.deliverables import drawings_of, issue_of
from pierlink.plugin.project.reading import load_project
from support.job_sheets import index_sheets, part_sheets
from support.projects import write_project

LEADERS = (Layer.LEADER, Layer.WELD_SYMBOL, Layer.MARKER)
PAPERS = {"us": ("arch-d", "11x17"), "si": ("a1", "a3")}


def outline(item):
    if isinstance(item, Ring):
        return shapely.Point(item.center).buffer(item.radius).exterior
    return item.region if isinstance(item, Hatch) else shapely.LineString(item.points)


def faults(sheet):
    items = list(sheet.content.flattened())
    texts = [item for item in items if isinstance(item, Text)]
    drawn = [item for item in items if not isinstance(item, Text)]
    boxes = [shapely.box(*text.box) for text in texts]
    for a, b in shapely.STRtree(boxes).query(boxes, "intersects").T:
        if a < b:
            yield f"{texts[a].text!r} is on {texts[b].text!r}"
    for a, b in shapely.STRtree([outline(item) for item in drawn]).query(boxes, "intersects").T:
        yield f"{texts[a].text!r} is on a line of layer {drawn[b].layer.name}"
    leaders = [outline(item) for item in drawn if isinstance(item, Line) and item.layer in LEADERS and not item.filled]
    leaders = [leader for leader in leaders if leader.length > 8]
    for a, b in shapely.STRtree(leaders).query(leaders, "crosses").T if leaders else ():
        meeting = leaders[a].intersection(leaders[b])
        if a < b and min(meeting.distance(leaders[n].boundary) for n in (a, b)) > 0.01:
            yield f"leaders cross at {meeting}"
    border = next(item for item in drawn if item.layer is Layer.BORDER).box.grown(0.01)
    for item in items:
        if Box.around([border, item.box]) != border:
            yield f"{item} is outside the border"


def drawn_job(folder, *connections, **settings):
    project = load_project(write_project(folder, *connections, **settings))
    job = run_project(project, read_model(project.resolve(project.settings.model)) if project.settings.model else None)
    drawings, issue = drawings_of(job), issue_of(project, job)
    sheets = [s for c in job.records if c.detail for s in connection_sheets(c, drawings[c.mark], job.marks, issue)]
    sheets += [sheet for of in (part_sheets, bar_sheets) for sheet in of(shop_bill(job), job.marks, issue)]
    return job, index_sheets(job, sheets, abbreviations_in(sheet.content for sheet in sheets), issue) + sheets


def drawn_walls(folder, *walls, **settings):
    """The job, and the sheets of its coupled walls without those of their connections."""
    project = load_project(write_project(folder, *walls, **settings))
    job = run_project(project, None)
    drawings, issue = drawings_of(job), issue_of(project, job)
    return job, [
        s for wall in job.coupled_walls for s in connection_sheets(wall, drawings[wall.mark], job.marks, issue)
    ]


def assert_clean(sheets):
    assert [f"{sheet.number}: {fault}" for sheet in sheets for fault in faults(sheet)] == []


def texts_of(sheets):
    return {
        sheet.number: {item.text for item in sheet.content.flattened() if isinstance(item, Text)} for sheet in sheets
    }


def prose_of(sheets):
    """Each sheet's texts in the order in which they were written, which joins the lines of a note again."""
    return {
        sheet.number: " ".join(item.text for item in sheet.content.flattened() if isinstance(item, Text))
        for sheet in sheets
    }
