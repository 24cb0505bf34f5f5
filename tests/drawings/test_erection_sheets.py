"""The erection sheets, read back as an erector would read them."""

import math
import random
import re
from collections import Counter
from dataclasses import replace

import numpy as np
import pytest
import shapely

from pierlink.detailing.job import Container, GridLine
from pierlink.detailing.parts.detail import Part
from pierlink.detailing.parts.geometry import Frame
from pierlink.detailing.parts.shapes import FlatBar
from pierlink.drawings.canvas import Block, Dimension, ScaledView, Sheet, Symbol, Text
from pierlink.drawings.sheets.beam_schedule import schedule_blocks, schedule_of
from pierlink.drawings.sheets.erection.pieces import pieces_of
from pierlink.drawings.sheets.title_block import Issue
from pierlink.drawings.sheets.trade_words import description
from pierlink.drawings.views.scales import PAPERS
from pierlink.engine.calculation.units import Units
from pierlink.plugin.design.run import run_project
from pierlink.plugin.importer.reader import read_model
from pierlink.plugin.project.reading import load_project
from support.ifc_grids import square_grid
from support.ifc_models import Builder
from support.job_sheets import erection_sheets
from support.projects import write_project
from support.sheets import assert_clean, prose_of

ORIGIN, TURN = np.array([412_000.0, -87_000.0]), math.radians(30)
STEEL = {"kind": "embedded-steel", "steel": "A992", "concrete": {"fc": 40}, "beam": {"shape": "W16X57"}}


@pytest.fixture(scope="module")
def job(tmp_path_factory):
    """Two walls 600 thick, on y = 0 and y = 5000, with openings from x = 0 to 2400. The second mirrors the first.

    Their beams are 40 off the walls' center lines. Levels 2 and 3 pass, Level 4 fails, and Level 5 is not selected.
    """
    folder, levels = tmp_path_factory.mktemp("erection"), (0, 3500, 7000, 10500, 14000)
    model = Builder(unit="m", origin=(*ORIGIN, 250_000), turn=30, levels=levels)
    model.context.TrueNorth = model.direction((1, 0))
    for y, (left, right), aside in ((0, (3000, 4000), 40), (5000, (4000, 3000), -40)):
        for x in ((-left, 0), (2400, 2400 + right)):
            model.wall(x, (0, 15_000), (y - 300, y + 300))
        for story, level in enumerate(levels[1:], 1):
            model.beam((0, 2400), level - 100, 600, (y + aside - 90.5, y + aside + 90.5), story=story)
    square_grid(model, {"A": -3200, "B": -700, "C": 2900}, {"1": -1000, "2": 5000})
    model.save(folder)
    entries = (
        STEEL | {"select": {"stories": ["Level 2", "Level 3"]}, "shear": 200},
        STEEL | {"select": {"stories": ["Level 4"]}, "shear": 9000},
    )
    project = load_project(write_project(folder, *entries, units="si", model="model.ifc"))
    return run_project(project, read_model(folder / "model.ifc"))


def drawn(job, paper="a1"):
    others = [Sheet(number, "", "", (0, 0), Block(), connection="C1") for number in ("C1-1", "C1-2", "C1R")]
    sheets = erection_sheets(job, others, Issue(PAPERS[paper], job.units, job.name, None))
    assert_clean(sheets)
    return sheets, {each.name: each for sheet in sheets for each in sheet.content.items if isinstance(each, ScaledView)}


def inside(view, kind):
    return [item for item in Block([view]).nested() if isinstance(item, kind)]


def words(view):
    return [text.text for text in inside(view, Text)]


def dimensions(view):
    """Level and upright, each checked against its own length on the paper."""
    found = [], []
    for each in inside(view, Dimension):
        axis = int(each.text.upright)
        assert abs(each.first[axis] - each.second[axis]) * view.scale == pytest.approx(float(each.text.text), abs=0.51)
        found[axis].append(float(each.text.text))
    return sorted(found[0]), sorted(found[1])


def in_building(view, name):
    """Where each such symbol of a plan is, in the building's own coordinates."""
    axes = np.array([(math.cos(TURN), math.sin(TURN)), (-math.sin(TURN), math.cos(TURN))])
    points = [np.subtract(each.at, view.origin) * view.scale for each in inside(view, Symbol) if each.name == name]
    return sorted((np.array(points) - axes @ ORIGIN).round().tolist())


def test_a_plan_gives_each_marked_end_from_the_nearest_grids(job):
    _, views = drawn(job)
    plan = views["PLAN AT LEVEL 2"]
    assert "PLAN AT LEVEL 3" not in views
    assert "LEVEL 2: EL. +3500;  LEVEL 3: EL. +7000" in " ".join(words(plan))
    assert in_building(plan, "WORK_POINT") == [[0, 40], [0, 4960], [2400, 40], [2400, 4960]]
    # One mark serves both walls, so it is turned end for end in one: its left end is at the shorter pier.
    (x1, y1), (x2, y2) = in_building(plan, "MARKED_END")
    assert (0 < x1 < 600, y1 < 0, 1800 < x2 < 2400, y2 > 5000, words(plan).count("C1")) == (True, True, True, True, 2)
    assert dimensions(plan) == ([500, 700, 2500, 3600], [40, 1040, 6000])
    assert "W.P. 40 BELOW 2" in words(plan)
    # North is the model's x axis, and the plan is turned 30 degrees clockwise.
    (north,) = (each for each in inside(plan, Symbol) if each.name == "NORTH")
    assert np.subtract(*north.items[1].points[::-1]) / 12 == pytest.approx((math.cos(TURN), -math.sin(TURN)))


def test_an_elevation_gives_the_levels_and_leads_to_the_sheets(job):
    sheets, views = drawn(job)
    elevation = views["ELEVATION ON GRID 2"]
    # A W16X57 is 16.4 in deep, and its top is that of the modeled beam, 100 under the level.
    assert {"W.P. +3192", "T.O.S. +3400", "W.P. +6692", "SEE C1-1, C1R", "LEVEL 3", "EL. +7000"} <= {*words(elevation)}
    level, upright = dimensions(elevation)
    embedment = job.connections[0].detail["beam"].shape.length / 2 - 1200
    assert level[:2] == pytest.approx([embedment] * 2)
    assert (level[2:], upright[:2], set(upright[2:])) == ([500, 2400, 2500, 3600], [308, 308], {3500})
    assert {"GRID 2", "WALL 1"} <= set(words(views["PLAN AT LEVEL 2"]))
    assert "ELEVATION OF WALL 1" in views
    assert "is by the erector, unless its tail says BY OTHERS." in prose_of(sheets)["E1"]
    assert not re.search(r"CB-|412\d\d\d|250\d\d\d", " ".join(prose_of(sheets).values()))


def test_pieces_are_listed_by_height_and_add_up_to_those_made(job):
    """The model holds the beams of one wall in the story below, and has a level for each floor's finish."""
    passing, failing = job.connections
    stories = dict(zip(job.levels[1:], job.levels, strict=False))
    places = [replace(p, story=stories[p.story]) if p.heading > 180 else p for p in passing.places]
    finishes = [Container("Finish", None, Frame.at((0, 0, 130)) @ level.frame) for level in job.levels]
    job = replace(job, connections=(replace(passing, places=tuple(places)), failing), levels=(*job.levels, *finishes))
    counted = Counter()
    for plan in (words(view) for name, view in drawn(job)[1].items() if "PLAN" in name):
        counted.update(dict.fromkeys(re.findall(r"(LEVEL \d|FINISH): EL", " ".join(plan)), plan.count("C1")))
    assert +counted == {"LEVEL 2": 2, "LEVEL 3": 2}
    blocks = schedule_blocks(schedule_of(job), Issue(PAPERS["a1"], job.units, "", None), 2.5, 500)
    schedule = " ".join(word for block in blocks for item in block.items for word in words(item))
    assert re.findall(r"(Level \d) C1 (\d)", schedule) == [("Level 2", "2"), ("Level 3", "2")]
    billed = 4 + 2 * bool(failing.detail)
    assert re.search(rf"AS IN THE BILL {billed} .*BY OTHERS, NOT IN THE BILL 2 .* 181 x 600 2400 2 Level 5", schedule)


def test_a_piece_is_drawn_as_its_own_steel(job):
    """Two panels 1200 high stand in for the beam, with a stub 250 long on the far face of one."""
    passing, flat = job.connections[0], Frame.at((0, 0, -700))
    bars = {"left": (900, 10, -900, 0), "right": (800, 10, 2400, 0), "stub": (10, 250, -500, 10)}
    parts = [
        Part(role, "Plate", FlatBar(along, across, 1200), flat @ Frame.at((x, y, 0)), "A36")
        for role, (along, across, x, y) in bars.items()
    ]
    paneled = replace(passing, detail=replace(passing.detail, parts=tuple(parts)))
    elevation = drawn(replace(job, connections=(paneled,)))[1]["ELEVATION ON GRID 2"]
    assert {"TOP OF FLANGE +3400", "PANELS +2492 TO +3692"} <= set(words(elevation))
    assert {800, 900} <= set(dimensions(elevation)[0])
    # The flange of a W16X57 is 7.12 in wide, and runs into both piers.
    piece = next(pieces_of(job))
    corners = (shapely.get_coordinates(piece.body) - piece.start) @ np.array([piece.along, piece.near]).T
    assert np.ptp(corners[:, 1]) == pytest.approx(7.12 * 25.4, abs=0.5)
    assert corners[:, 0].min() < -300 < 2700 < corners[:, 0].max()

    def marked(mark, signs):
        moved = (replace(part, frame=Frame.at(corner(part, signs))) for part in parts)
        return replace(passing, mark=mark, detail=replace(passing.detail, parts=tuple(moved)))

    def corner(part, signs):
        ends = part.frame.place([(0, 0, 0), (part.shape.width, part.shape.thickness, 0)])
        return (ends * signs).min(axis=0)

    turned = replace(job, connections=(paneled, marked("C2", (-1, -1, 1))))
    assert turned.opposite_hands == {}
    mirrored = replace(job, connections=(paneled, marked("C2", (1, -1, 1))))
    assert description(mirrored.connections[1], mirrored).endswith(", OPPOSITE HAND TO C1")


def test_what_may_not_be_built_has_no_work_point(job):
    sheets, views = drawn(job)
    plan, elevation = views["PLAN AT LEVEL 4"], views["ELEVATION ON GRID 2"]
    assert words(plan).count("C2 ON HOLD") == 2
    assert dimensions(plan) == ([2500, 3600], [6000])
    assert {each.name for each in inside(plan, Symbol)}.isdisjoint({"WORK_POINT", "MARKED_END"})
    assert {"C2 ON HOLD", "BY OTHERS"} <= set(words(elevation))
    assert "PLAN AT LEVEL 5" not in views
    assert "NOT FOR CONSTRUCTION" in prose_of(sheets)["E1"]


@pytest.mark.parametrize("case", ["none", "far", "same name"])
def test_without_a_usable_grid_the_wall_faces_serve(job, case):
    far = [GridLine(g.label, *(tuple(np.add(end, 90_000)) for end in g[1:])) for g in job.grids]
    grids = {"none": [], "far": far, "same name": [grid._replace(label="X") for grid in job.grids]}[case]
    level, upright = dimensions(drawn(replace(job, grids=tuple(grids)))[1]["PLAN AT LEVEL 2"])
    # Each beam is 40 from its wall's center line, away from the near face.
    assert (level.count(3000), upright.count(340)) == (2, 2)


def test_a_skewed_beam_is_given_at_both_ends(job):
    (x, y), far = ORIGIN, 9000
    grids = GridLine("A", (x - 500, y - far), (x - 500, y + far)), GridLine("1", (x - far, y - 800), (x + far, y - 800))
    plan = drawn(replace(job, grids=grids))[1]["PLAN AT LEVEL 2"]
    # From (0, 40), (2400, 40), (0, 4960) and (2400, 4960), turned by 30 degrees.
    level, upright = dimensions(plan)
    assert level + upright == pytest.approx([98, 480, 1980, 2558, 835, 2035, 5095, 6295], abs=1)


def test_any_grids_and_any_height_fit_on_small_paper(job):
    rng, (passing, *_) = random.Random(21), job.connections
    places, levels = [], []
    for floor in range(14):
        rise = Frame.at((0, 0, 3500 * floor))
        levels.append(Container("Ünï " * rng.randrange(1, 20), None, rise @ passing.places[0].story.frame))
        lowest = (place for place in passing.places if place.story.name == "Level 2")
        places += [replace(p, id=f"{p.id}{floor}", story=levels[-1], frame=rise @ p.frame) for p in lowest]
    grids = []
    for number in range(9):
        turn, at = rng.choice([0, 0, math.pi / 2, math.pi / 2, 1]), ORIGIN + [rng.uniform(-6e3, 6e3) for _ in "xy"]
        half = 20_000 * np.array([math.cos(turn), math.sin(turn)])
        grids.append(GridLine(str(number) * rng.randrange(1, 9), tuple(at - half), tuple(at + half)))
    connections = (replace(passing, places=tuple(places)),)
    tall = replace(job, connections=connections, plans=(), levels=tuple(levels), grids=tuple(grids), units=Units.US)
    _, views = drawn(tall, "11x17")
    shown = [text for name, view in views.items() if "ELEVATION" in name for text in words(view)]
    assert shown.count("C1") == len(places)


def test_a_connection_without_a_place_has_no_erection_sheet(job):
    alone = [replace(each, places=(replace(each.places[0], in_model=False),)) for each in job.connections]
    assert drawn(replace(job, connections=tuple(alone), plans=()))[0] == []
