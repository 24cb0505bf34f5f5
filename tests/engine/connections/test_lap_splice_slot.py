"""The open slot between the legs of a C-shaped wall's footing, against hand derivations in kips and inches."""

import math
from functools import cache

import numpy as np
import pytest
import shapely

from pierlink.engine.calculation.expression import Expression
from pierlink.engine.calculation.record import Calculation
from pierlink.engine.calculation.units import INCH, KIP, KSI, STRESS
from pierlink.engine.connections.common.plate_wall import Rectangle
from pierlink.engine.connections.lap_splice.breakout import Pull, record_breakout
from pierlink.engine.connections.lap_splice.criteria import Criteria, gather_criteria
from pierlink.engine.connections.lap_splice.slot import Slot
from support.full_search import validated
from support.projects import design, failures, values
from sweeps.lap_splice import Second

# The footing runs from x = -20 to 100 and y = -60 to 60. Its slot starts at x = 36, and lies between y = -4 and 4.
TABLE = {
    "kind": "lap-splice",
    "steel": "A572-50",
    "concrete": {"fc": "5 ksi", "rc": 1.3},
    "wall": {"shape": "C", "length": 80, "thickness": 16, "plate": 0.375, "web_length": 80, "web_thickness": 16},
    "dowels": {"size": "#8", "layers": 2, "rows": 10},
    "foundation": {"anchor_bars": False, "projection": 20, "depth": 66},
    "loads": [{"moment": "99 kip-in", "moment_y": "9000 kip-in", "shear": "9 kip", "shear_y": "9 kip"}],
    "full_strength": False,
    "reversible": True,
}


@cache
def made():
    return design(TABLE)


def cone(places, hef):
    """Its hef and ANc, and Ncbg."""
    given, units = validated("lap-splice", "us", TABLE)
    at, calc = np.array(places) * INCH, Calculation(units)
    pull, fc = Pull(1, at, np.hstack([at, at]), np.zeros(2), ""), Expression(5 * KSI, STRESS)
    criteria, layout = gather_criteria(given, None, units, ()), made().geometry.dowels
    record_breakout(calc, criteria, layout, pull, fc, hef * INCH, 20 * INCH)
    depth, area, strength = map(calc.value, ("breakout_depth", "breakout_area", "nominal_breakout"))
    return depth / INCH, area / INCH**2, strength / KIP


def by_hand(hef, area, edge):
    strength = area / (9 * hef**2) * min(0.7 + 0.2 * edge / hef, 1) * 24 * math.sqrt(5000) * hef**1.5 / 1000
    return pytest.approx((hef, area, strength), rel=1e-4)


@pytest.mark.parametrize("side", [1, -1])
def test_the_slot_is_an_edge_of_dowels_at_a_flanges_tip(side):
    # Edges at 24 (tip), 24 (outside) and 32 in (slot), so hef = 32 / 1.5, and the cone is 32 + 8 + 24 by 56 in.
    assert cone([(68, 36 * side), (76, 36 * side)], 40) == by_hand(32 / 1.5, 64 * 56, 24)


def test_dowels_in_both_flanges_have_a_cone_in_each_leg():
    # Each reaches 30 in three ways, and 24 in to the slot.
    assert cone([(60, -28), (40, 28)], 20) == by_hand(20, 2 * 60 * 54, 24)


def test_a_dowel_at_a_corner_has_its_own_leg_and_the_web_but_not_the_other_leg():
    # Only two edges are within 45 in: the leg gives 73 by 56 in, and the web 56 in from y = -4 to 17.
    assert cone([(8, -28)], 30) == by_hand(30, 73 * 56 + 56 * 21, 28)


def test_dowels_in_the_web_keep_to_its_strip():
    # The slot's end is 24 in away, and the back 32 in. Nothing else is within 45 in.
    assert cone([(12, 0)], 30) == by_hand(30, 56 * 90, 24)


def test_of_two_readings_of_the_near_edges_the_weaker_counts():
    # The back and both sides are 24 in away, for hef = 16. With the slot's end at 32 in, hef = 32 / 1.5.
    # The cone of the first is 48 by 120 in. That of the second is 56 by 120 in, and 6 % weaker.
    assert cone([(4, y) for y in (-36, 0, 36)], 40) == by_hand(32 / 1.5, 56 * 120, 24)


def test_the_next_pier_cuts_the_cone_as_well(monkeypatch):
    share = Rectangle(-math.inf, -50 * INCH, 90 * INCH, 50 * INCH)
    made()
    monkeypatch.setattr(Criteria, "footing_share", lambda *_: share)
    assert cone([(68, -36), (76, -36)], 40) == by_hand(32 / 1.5, 54 * 46, 24)


def test_a_splice_that_needs_the_other_leg_fails():
    assert "breakout" in failures(made())
    assert values(made())["breakout_area"] <= 120 * 56 + 56 * 64  # one leg, and the rest of the web's strip


def test_no_cone_is_stronger_than_the_concrete_that_its_dowels_can_see():
    second, rng = Second(TABLE, made()), np.random.default_rng(3)
    for turn in rng.uniform(0, 2 * math.pi, 25):
        reach = second.bars @ (math.cos(turn), math.sin(turn))
        group = reach >= np.sort(reach)[-rng.integers(1, 30)]
        hef = second.hook_depths()[group].min() - second.db
        assert cone(second.bars[group], hef)[2] <= 1.002 * second.cone(group, np.ones(len(group)))


def test_a_line_crosses_the_slot_where_shapely_says_so():
    air, points = shapely.box(36, -4, 999, 4), np.random.default_rng(1).uniform((-20, -30), (100, 30), (2, 900, 2))
    first, second = points[:, ~shapely.contains_xy(air, *points.T).any(axis=1)]
    expected = shapely.intersects(air, shapely.linestrings(np.stack([first, second], axis=1)))
    assert (Slot(36, 4).lies_between(first, second) == expected).all()


def test_anchor_bars_in_the_other_leg_do_not_count():
    footing = {"projection": 23, "depth": 150, "anchor_bars": {"size": "#4", "spacing": 6, "lines": 1}}
    deep = design(table := TABLE | {"foundation": footing})
    second, found = Second(table, deep), values(deep)
    # Whichever dowels of one flange govern, they have no more than the bars that the whole flange can see.
    whole_flange = second.anchor_reinforcement(second.bars[:, 1] < -24)
    assert found["breakout_reinforcement_strength"] <= whole_flange
