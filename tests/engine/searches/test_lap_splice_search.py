"""The searches for a splice's dowels and its footing, against trying every size in order."""

import random
from itertools import product

import pytest

from pierlink.engine.calculation.record import PASSES
from pierlink.engine.catalog.bars import BARS
from pierlink.engine.connections.common.plate_wall import WallShape
from pierlink.engine.connections.lap_splice import breakout, footing, sizing
from pierlink.engine.connections.lap_splice import design as splice
from pierlink.engine.connections.lap_splice.criteria import gather_criteria
from pierlink.engine.connections.lap_splice.strength import Confined
from support.full_search import first_passing, seeds, validated
from support.projects import design


def random_pier(seed, **keys):
    rng = random.Random(seed)
    length, thickness = 25 * rng.randint(40, 70), 25 * rng.randint(12, 18)
    force = length * thickness / 1e3
    load = {"axial": force * rng.uniform(-0.5, 6), "moment": force * length * rng.uniform(0.5, 2.5) / 1e3}
    table = {"kind": "lap-splice", "steel": "A572-50", "concrete": {"fc": 40}, "loads": [load | {"shear": force / 2}]}
    return table | {"wall": {"length": length, "thickness": thickness, "plate": 12}} | keys


def first_that_passes(criteria, wall, acting):
    """Of every size, number of layers and number of rows, each with its anchors and its footing."""
    sizes = criteria.supply.like([BARS[name] for name in sizing._SIZES[criteria.units]])
    every = [
        sizing._laid(Confined(criteria, sizing._layout(criteria, wall, size, rows, layers)))
        for size, layers, rows in product(sizes, range(2, 9), sizing._row_counts(criteria, wall))
        if layers <= max(sizing._most_layers(wall, wall.thickness, size), 2)
    ]
    for laid in sorted(every, key=lambda laid: (max(len(laid.confined.layout.flange.layers), 3), sizing._steel(laid))):
        if sizing._usage(laid.confined, acting) <= 1:
            trial = splice._lengthened(laid.confined, acting)
            if sizing.shortfall(trial.calc) == PASSES:
                made = splice._on_footing(trial, acting)
                if sizing.shortfall(trial.calc) == PASSES:
                    return made
    return None


@pytest.mark.parametrize("seed", seeds(range(2), 60))
def test_the_dowels_are_the_lightest_of_all(seed):
    given, units = validated("lap-splice", "si", random_pier(seed))
    criteria = gather_criteria(given, None, units, ())
    wall = splice._wall(criteria)
    if expected := first_that_passes(criteria, wall, splice.actions(criteria, wall)):
        assert design(random_pier(seed), "si").geometry == expected


def assert_same_footing(monkeypatch, table):
    def shallowest(plan, _, depths, serves):
        return next(filter(serves, map(plan, depths)), None)

    made = design(table, "si")
    monkeypatch.setattr(footing, "_shallowest", shallowest)
    monkeypatch.setattr(footing, "NEAR_MISS", float("inf"))
    monkeypatch.setattr(footing, "first_of_uneven", lambda sizes, ratio: first_passing(sizes, lambda x: ratio(x) <= 1))
    assert made == design(table, "si")
    return made


GIVEN_DOWELS = {"dowels": {"size": "T25", "rows": 9, "layers": 2}}


@pytest.mark.parametrize("seed", seeds(range(2), 40))
def test_the_footing_is_the_shallowest_and_then_the_narrowest(monkeypatch, seed):
    foundation = {"projection": 900} if seed % 2 else {}
    assert_same_footing(monkeypatch, random_pier(seed, foundation=foundation, **GIVEN_DOWELS))


@pytest.mark.parametrize("seed", seeds(range(1), 40))
def test_so_is_that_of_a_c_shape_whose_slot_closes_as_it_widens(monkeypatch, seed):
    rng, table = random.Random(seed), random_pier(seed, **GIVEN_DOWELS)
    table["wall"] |= {"shape": "C", "web_length": 25 * rng.randint(80, 140), "web_thickness": 350}
    table["loads"] = [{"axial": 0, "moment": rng.uniform(10, 900), "moment_y": rng.uniform(300, 2500), "shear": 50}]
    assert_same_footing(monkeypatch, table | {"foundation": {"anchor_bars": False, "depth": 75 * rng.randint(10, 30)}})


def test_a_narrow_footing_may_hold_at_a_middling_depth_alone(monkeypatch):
    loads = [{"axial": -630, "moment": 0, "shear": 0}]
    table = random_pier(0, loads=loads, foundation={"projection": 700, "anchor_bars": False}, **GIVEN_DOWELS)
    deepest = design(table | {"foundation": table["foundation"] | {"depth": 4800}}, "si")
    assert (assert_same_footing(monkeypatch, table).status, deepest.status) == ("pass", "fail")


def test_the_footing_of_a_c_shape_has_no_edge_between_its_web_and_its_flanges():
    wall = WallShape(196 * 25.4, 36 * 25.4, 9.5, 9.5, 303 * 25.4, 30 * 25.4)
    for projection in range(100, 2000, 25):
        # Around a C: twice its length along each flange and twice its width, less the web's share of the inside.
        length, width, web = (size + 2 * projection for size in (wall.length, wall.web_length, wall.web_thickness))
        assert breakout._footing_edge(wall, projection).length == pytest.approx(4 * length + 2 * width - 2 * web)
