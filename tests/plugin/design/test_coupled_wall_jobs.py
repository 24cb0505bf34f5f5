"""A coupled wall from its project table to its connections, its IFC and its sheet."""

import re

import ifcopenshell
import numpy as np
import pytest

from pierlink.drawings.sheets.title_block import Issue
from pierlink.drawings.views.scales import PAPERS
from pierlink.plugin import InputError, Results, check_project
from published.broberg import SMALL
from support.commands import detail_without_views
from support.ifc_models import Builder, meshes
from support.job_sheets import erection_sheets
from support.projects import SELECT_ALL, write_project
from support.sheets import assert_clean, drawn_walls, prose_of, texts_of
from support.tools import ROOT

ON_MODEL = {key: SMALL[key] for key in ("seismic", "steel", "concrete")} | {
    "select": {},
    "stories": {"weight": "2500 kN"},
    "waive": {"wall_aspect": "The models have three stories"},
    "splice": False,
}


@pytest.fixture(scope="module")
def small(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wall")
    project = write_project(folder, SMALL | {"name": "Core", "span": "60 in"})
    return detail_without_views(project, folder / "out"), folder / "out"


def test_the_walls_sizes_and_forces_reach_its_connections(small):
    results, out = small
    (wall,), (*beams, base) = results.coupled_walls, results.connections
    assert (results.status, wall.mark, base.kind) == ("pass", "W1", "lap-splice")
    assert sorted(wall.couplings) == sorted(id for each in results.connections for id in each.couplings)
    assert len(wall.couplings) == 5
    for name in ("flange_thickness", "shear"):
        theirs = wall.values["beam_shear_group1" if name == "shear" else f"{name}_group1"]
        assert beams[0].values[name].value == pytest.approx(theirs.value)
        assert next(step.origin for step in beams[0].steps if step.name == name) == "wall"
    assert base.values["shear"].value == pytest.approx(wall.values["amplified_shear"].value)
    assert base.values["moment"].value == pytest.approx(1.1 * base.values["wall_expected_moment"].value)
    assert Results.model_validate_json((out / "results.json").read_bytes()) == results


def test_the_ifc_shows_the_whole_wall_with_each_beam_at_its_floor(small):
    model = ifcopenshell.open(small[1] / "details.ifc")
    piers = [wall for wall in model.by_type("IfcWall") if wall.Name == "Pier"]
    volume = sum(volume for _, volume in meshes(model, piers).values())
    assert (len(piers), volume / 25.4**3) == (6, pytest.approx(2 * 84 * 16 * 3 * 144, rel=0.03))
    flanges = [plate for plate in model.by_type("IfcPlate") if plate.ObjectType == "flange/top"]
    assert sorted(points[:, 2].max() / 25.4 for points, _ in meshes(model, flanges).values()) == pytest.approx(
        [144, 288, 432]
    )
    assert len(model.by_type("IfcBuildingStorey")) == 4


def test_a_wall_that_fails_takes_its_connections_with_it(tmp_path):
    strict = {"seismic": SMALL["seismic"] | {"drift_limit": 0.002, "cd": 8, "r": 6}, "splice": False}
    results = check_project(write_project(tmp_path, SMALL | strict))
    assert [check.id for check in results.coupled_walls[0].checks if check.status != "pass"] == ["drift"]
    assert {(each.status, each.governing) for each in results.connections} == {("fail", "coupled_wall")}


@pytest.mark.parametrize(("count", "sheet"), [(3, "11x17"), (40, "a3")])
def test_the_elevation_has_every_mark_and_is_clean(tmp_path, count, sheet):
    table = SMALL | {"stories": SMALL["stories"] | {"count": count}, "splice": count == 3}
    job, own = drawn_walls(tmp_path, table, sheet=sheet)
    assert_clean(own)
    labels = {text.split(":")[0] for texts in texts_of(own).values() for text in texts}
    assert {connection.mark for connection in job.connections} <= labels
    assert not re.search("engineer|of the webs", " ".join(prose_of(own).values()).split("NOTES")[-1])
    erection = erection_sheets(job, [], Issue(PAPERS[sheet], job.units, job.name, None))
    assert_clean(erection)
    words = " ".join(prose_of(erection).values())
    heights = {job.units.dimension(each.design.geometry.height) for each in job.passing if not each.is_beam}
    assert set(re.findall(r"MODULE \S+ TO \+(\S+)", words)) == heights
    assert heights or count > 3
    assert all(f"FLOOR {floor}: EL." in words for floor in range(1, count + 1))


def test_a_stack_of_the_model_gives_the_geometry(tmp_path):
    model = str(ROOT / "examples" / "core.ifc")
    selected = check_project(write_project(tmp_path, ON_MODEL, units="si", model=model))
    (wall,) = selected.coupled_walls
    sizes = {name: wall.values[name].value for name in ("span", "wall_length", "wall_thickness", "beam_depth_group1")}
    assert {step.origin for step in wall.steps if step.name in sizes} == {"model"}
    assert (selected.status, [id[:3] for id in wall.couplings]) == ("pass", ["CB-"] * 3)
    heights = np.diff([0, *wall.tables[0].columns[1].values]).tolist()
    typed = {
        "select": None,
        "stories": ON_MODEL["stories"] | {"height": heights},
        "span": sizes["span"],
        "wall": {"length": sizes["wall_length"], "thickness": sizes["wall_thickness"]},
        "beam": {"depth": sizes["beam_depth_group1"]},
    }
    assert check_project(write_project(tmp_path, ON_MODEL | typed, units="si")).coupled_walls[0].values == wall.values
    with pytest.raises(InputError, match="is also selected by"):
        check_project(write_project(tmp_path, ON_MODEL, SELECT_ALL, units="si", model=model))
    with pytest.raises(InputError, match="of which only 1 are selected"):
        check_project(write_project(tmp_path, ON_MODEL | {"select": {"stories": "Level 2"}}, units="si", model=model))


def test_two_stacks_between_c_shapes_are_one_core(tmp_path):
    builder = Builder(turn=30, origin=(5000, 9000, 0))
    for y in ((0, 400), (3600, 4000)):
        builder.wall((-2000, 0), y=y), builder.wall((2400, 4400), y=y)
        for story, top in enumerate((3500, 7000, 10500), 1):
            builder.beam((0, 2400), top, y=y, story=story)
    builder.wall((-2000, -1700), y=(400, 3600)), builder.wall((4100, 4400), y=(400, 3600))
    builder.save(tmp_path)
    (wall,) = check_project(write_project(tmp_path, ON_MODEL, units="si", model="model.ifc")).coupled_walls
    found = [
        wall.values[name].value for name in ("beams_a_floor", "wall_length", "wall_web_length", "wall_web_thickness")
    ]
    assert (found, len(wall.couplings), wall.status) == ([2, 2000, 4000, 300], 6, "pass")


@pytest.mark.parametrize(
    ("tops", "change", "message"),
    [
        ((3500, 7000), {}, "ends well below the top of its piers"),
        ((7000, 10500), {}, 'stories.weight: "Level 2" has no beam'),
        ((3500, 7000, 10500), {"wall": {"shape": "C", "web_length": 4000}}, "are planar in the model"),
    ],
)
def test_a_stack_that_would_be_misread_is_refused(tmp_path, tops, change, message):
    builder = Builder()
    builder.piers()
    for top in tops:
        builder.beam((0, 2400), top, story=top // 3500)
    builder.save(tmp_path)
    with pytest.raises(InputError, match=message):
        check_project(write_project(tmp_path, ON_MODEL | change, units="si", model="model.ifc"))


def test_three_piers_in_a_row_are_refused(tmp_path):
    builder = Builder()
    builder.piers(), builder.wall((7800, 10800))
    for x in ((0, 2400), (5400, 7800)):
        builder.beam(x), builder.beam(x, 7000, story=2)
    builder.save(tmp_path)
    with pytest.raises(InputError, match="covers two piers alone"):
        check_project(write_project(tmp_path, ON_MODEL, units="si", model="model.ifc"))


def test_the_anchor_bars_of_two_bases_share_a_narrow_opening(tmp_path):
    results = check_project(write_project(tmp_path, SMALL))
    assert results.connections[-1].values["anchor_bar_farthest"].value > 48 / 2
    assert results.status == "pass"
