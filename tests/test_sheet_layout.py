"""Whatever the sizes, nothing on a sheet is in the way of anything else."""

import pytest
import shapely

from pierlink.detailing.parts import Stud, Weld
from pierlink.drawings.canvas import Dimension, Hatch, Layer, Line, Ring, Text
from pierlink.drawings.definition import WeldLabel
from pierlink.plugin.deliverables import sheets_of
from pierlink.plugin.job import run_project
from pierlink.plugin.kinds import KINDS
from pierlink.plugin.project_file import load_project
from projects import DESIGN, random_connection, write_project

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
        if not shapely.box(*border).covers(shapely.MultiPoint(item.box.corners())):
            yield f"{item} is outside the border"


def drawn_job(folder, *connections, **settings):
    project = load_project(write_project(folder, *connections, **settings))
    job = run_project(project, None)
    return job, sheets_of(project, job)


def assert_clean(sheets):
    assert [f"{sheet.number}: {fault}" for sheet in sheets for fault in faults(sheet)] == []


@pytest.mark.parametrize("seed", range(8))
def test_random_designs_draw_cleanly(tmp_path, seed):
    units, connection = random_connection(seed)
    job, sheets = drawn_job(tmp_path, connection, units=units, sheet=PAPERS[units][seed // 4 % 2])
    assert_clean(sheets)

    ((made, detail),) = job.detailed
    views = KINDS[made.kind].draw(made.design.geometry, detail).views
    labels = [callout.label for view in views for callout in view.callouts if isinstance(callout.label, WeldLabel)]
    welded = {part.name for part in detail.parts if isinstance(part.shape, Weld | Stud)}
    assert {label.part.name for label in labels if label.part} == welded

    # Each view's key stands in its title and in at least one marker, always over the number of its sheet.
    references = [(sheet, item) for sheet in sheets for item in sheet.content.items if getattr(item, "sheet_of", "")]
    for key in (view.key for view in views if view.key):
        numbers = [item.text for _, item in references if item.sheet_of == key]
        assert len(numbers) == 2
        assert len(set(numbers)) == 1
        assert any(sheet.number == item.text for sheet, item in references if item.sheet_of == key)


def test_long_text_in_any_script_stays_in_its_cell(tmp_path):
    long = "连梁节点 " * 10 + "W" * 150
    fields = dict.fromkeys(("name", "number", "client", "company", "drawn_by", "revision", "revision_note"), long)
    steel = {"grade": "A very long name for a steel grade", "fy": 50, "fu": 65, "ry": 1.1, "rt": 1.1}
    _, sheets = drawn_job(tmp_path, DESIGN | {"name": long, "type": 4, "steel": steel}, sheet="11x17", **fields)
    assert_clean(sheets)


def test_every_size_of_the_joint_is_dimensioned(tmp_path):
    locked = {"type": 1, "embedment": 28, "web_weld": {"size": "7/16", "vertical": 20, "horizontal": 33}}
    _, sheets = drawn_job(tmp_path, DESIGN | locked)
    (sheet,) = (sheet for sheet in sheets if sheet.number == "C1")
    texts = {item.text.text for item in sheet.content.items if isinstance(item, Dimension)}
    expected = ["8'-0\"", "2'-4\" EMBED, TYP.", "2'-4 1/16\" SLOT, TYP.", "2'-9 1/2\" LAP, TYP.", "2'-9\" WELD, TYP."]
    assert texts >= {*expected, "1'-8\" WELD", "2'-0\" PZ", "2'-0\" WALL"}
