"""The short cuts of the erection sheets and the bill, each against the plain way."""

import io

import numpy as np
import openpyxl
import pytest
import shapely

from pierlink.drawings.canvas import Box, Layer, Text
from pierlink.drawings.formats.workbook import workbook_bytes
from pierlink.drawings.sheets.erection import pieces, wall_faces
from pierlink.drawings.sheets.erection.lettering import Lettering
from pierlink.drawings.sheets.erection.obstacles import Obstacles, Sort
from pierlink.drawings.sheets.title_block import Issue
from pierlink.drawings.views.scales import PAPERS
from support.every_kind import job_of
from support.ifc_grids import square_grid
from support.ifc_models import Builder
from support.job_sheets import erection_sheets


def strokes_in(random, count):
    """On a coarse grid, so that many only touch. A third each are level, upright and sloping."""
    starts, ways = random.integers(0, 60, (count, 2)) / 2, np.array([(1, 0), (0, 1), (1, -1)])
    return np.stack([starts, starts + random.integers(1, 20, (count, 1)) / 2 * random.choice(ways, count)], axis=1)


def boxes_in(random, count):
    corners = random.integers(0, 60, (count, 2)) / 2
    return np.hstack([corners, corners + random.integers(1, 9, (count, 2)) / 2])


def shapes_in(random, count):
    boxes, lines = shapely.box(*boxes_in(random, count).T), shapely.linestrings(strokes_in(random, count))
    frames = shapely.difference(shapely.buffer(boxes[:2], 3, join_style="mitre"), shapely.buffer(boxes[:2], 2))
    return [*boxes, *lines, *frames, boxes[0].boundary, lines[0].buffer(0.5, quad_segs=1), shapely.Polygon()]


@pytest.mark.parametrize("seed", range(10))
def test_obstacles_are_counted_as_shapely_counts_them(seed):
    random, obstacles = np.random.default_rng(seed), Obstacles()
    boxes, strokes = boxes_in(random, 40), strokes_in(random, 40)
    reaches = random.choice([0, 0.5, 0.6, 1.5, np.nan], len(Sort))
    for sort in Sort:
        obstacles.add(sort, shapes := shapes_in(random, 4))
        met = shapely.intersects(shapely.box(*boxes.T)[:, None], shapes).sum(axis=1)
        assert obstacles.on_boxes(boxes)[:, sort].tolist() == met.tolist()
        assert (obstacles.least_on_boxes(boxes, np.eye(len(Sort))[sort]) <= met).all()
        near = (shapely.distance(shapely.linestrings(strokes)[:, None], shapes) <= reaches[sort]).sum(axis=1)
        assert obstacles.on_strokes(strokes, reaches)[:, sort].tolist() == near.tolist()


@pytest.mark.parametrize("seed", range(10))
def test_the_best_spot_is_that_of_trying_them_all(seed):
    random, lettering = np.random.default_rng(seed), Lettering(Box(2, 2, 30, 30))
    lettering.hatch(shapely.box(0, 0, 12, 30), 1.0)
    lettering.underlay(shapely.multilinestrings(strokes_in(random, 8)), Layer.CENTER)
    for shape in shapes_in(random, 2):
        boxes, strokes, costs = boxes_in(random, 100), strokes_in(random, 100), random.uniform(0, 40, 100)
        outside = 1e3 * ((boxes < 2) | (boxes > 30)).any(axis=1)
        totals = costs + outside + lettering.clashes(boxes) + lettering.crossings(strokes, are_leaders=True)
        best = lettering.best(boxes, costs, strokes, are_leaders=True)
        assert totals[best] == pytest.approx(totals.min(), abs=1e-3)
        lettering.write(shape=shapely.box(*boxes[best]))
        lettering.lead(strokes[best])
        lettering.keep(shape)


def test_like_walls_and_stories_are_drawn_as_each_would_be_alone(tmp_path, monkeypatch):
    """Two walls are alike. The third is longer, the fourth has a lower beam, and the last is far from a grid."""
    levels = (0, 3500, 7000)
    model = Builder(levels=levels)
    for y, right, drop in ((0, 3000, 0), (5000, 3000, 0), (10_000, 3100, 0), (15_000, 3000, 50), (40_000, 3000, 0)):
        for x in ((-3000, 0), (2400, 2400 + right)):
            model.wall(x, (0, 8000), (y - 300, y + 300))
        for story, level in enumerate(levels[1:], 1):
            model.beam((0, 2400), level - 100 - drop * story, 600, (y - 90.5, y + 90.5), story=story)
    square_grid(model, {"A": -3200, "B": 2900}, {"1": -1000, "2": 16_000})
    model.save(tmp_path)
    entry = {"kind": "embedded-steel", "steel": "A992", "concrete": {"fc": 40}, "beam": {"shape": "W16X57"}}
    job = job_of(tmp_path, entry | {"select": {}, "shear": 200}, units="si", model="model.ifc")
    laid_out, finished = [], Lettering.finished
    monkeypatch.setattr(Lettering, "finished", lambda self: laid_out.append(self) or finished(self))

    def drawn():
        laid_out.clear()
        sheets = erection_sheets(job, [], Issue(PAPERS["a1"], job.units, job.name, None))
        items = [item for sheet in sheets for item in sheet.content.flattened()]
        return len(laid_out), [item if isinstance(item, Text) else (item.box, item.layer) for item in items]

    count, shared = drawn()
    monkeypatch.setattr(pieces, "_in_plan", lambda _: object())
    monkeypatch.setattr(wall_faces.WallFace, "likeness", property(lambda _: object()))
    assert drawn() == (count + 1, shared)


def test_a_workbook_holds_any_text_as_text():
    texts = ["=1+1", "{=A1}", "007", "https://example.com", "<r><t>x</t></r>", "<r>&</r>", "<r>", "a < b & c", " 梁 "]
    tables = {"Texts": [[text, 1.5, None] for text in texts]}
    file = workbook_bytes(tables, None)
    cells = openpyxl.load_workbook(io.BytesIO(file))["Texts"]["A"]
    assert [(cell.value, cell.data_type) for cell in cells] == [(text, "s") for text in texts]
    assert workbook_bytes(tables, None) == file
