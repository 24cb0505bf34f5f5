"""The cages of concrete and plate-reinforced beams can be tied and set in the order that their sheets give."""

import math
import random
from dataclasses import replace

import numpy as np
import pytest

from pierlink.detailing.connections.concrete.parts import detail_concrete
from pierlink.detailing.connections.plate_reinforced.parts import detail_plate_reinforced
from pierlink.detailing.parts.geometry import Frame, X, Z
from pierlink.detailing.parts.rods import Rods
from pierlink.detailing.parts.solids import part_solid
from pierlink.detailing.parts.steps import coming_from
from pierlink.detailing.sequence.proof import sequence_faults
from pierlink.engine.catalog.bars import BARS
from pierlink.engine.connections.common.anchorage import Anchor, Form, LongBar
from pierlink.engine.connections.common.links import Bending, Link
from pierlink.engine.connections.common.modeled import CrossWall, ModeledBeam, PierEnd
from pierlink.engine.connections.concrete.lanes import Lanes
from published.su import BUILDABLE
from support.projects import design, failures
from sweeps.concrete import designed

BEAM = {"ductility": "ordinary", "concrete": {"fc": 40}, "shear": 150}
HOOKED_PLATE = BUILDABLE | {"span": 2500, "shear": 600, "moment": None, "embedment": 800, "plate": {}, "studs": {}}
HOOKED_PLATE |= {"concrete": {"fcu": 45}, "charts": {"axial_ratio": 0.3, "m1_share": 0.2}}
HOOKED_PLATE |= {"beam": {"width": 400, "depth": 1000, "cover": 40, "bars": "4T32"}}
HOOKED_PLATE |= {"wall": {"length": 1000, "thickness": 400}}


def made(lengths=(3000, 3000), walls=(), width=400, depth=800, **keys):
    piers = tuple(PierEnd(length, width, cross_walls=walls) for length in lengths)
    return designed("si", BEAM | keys, ModeledBeam(2100, depth, width, piers))


def concrete(**keys):
    beam = made(**keys)
    assert failures(beam) == {}
    return detail_concrete(beam.geometry)


def faults(detail, steps=None):
    return sequence_faults(replace(detail, steps=tuple(steps or detail.steps)))["sequence"]


def swapped(detail, first, second):
    steps = list(detail.steps)
    a, b = (next(n for n, step in enumerate(steps) if step.text.startswith(words)) for words in (first, second))
    steps[a], steps[b] = steps[b], steps[a]
    return steps


@pytest.mark.parametrize(
    "keys",
    [
        {"lengths": (600, 3000)},
        {"lengths": (3000, 600)},
        {"beam": {"ends": "hooked", "bars": "3T25", "link_legs": 3}, "sleeves": [{"diameter": 100, "at": 700}]},
        {"beam": {"ends": "headed"}, "width": 200, "depth": 600, "shear": 60},
        {"beam": {"link": "T20", "bars": "4T32", "link_legs": 3}, "width": 600, "depth": 1000},
    ],
    ids=["hook left", "hook right", "two hooks and a sleeve", "two heads in a thin wall", "stiff crossties"],
)
def test_a_cage_can_be_tied_and_set(keys):
    detail = concrete(**keys)
    assert detail.steps
    assert faults(detail) == []


def test_a_bar_with_two_hooks_cannot_be_pushed_in_along_its_own_line():
    detail = concrete(beam={"ends": "hooked", "bars": "3T25"})
    straight_in = [
        replace(step, moves=tuple(replace(move, ways=coming_from(X, -X)) for move in step.moves))
        if step.text.startswith("Push")
        else step
        for step in detail.steps
    ]
    assert "main bar (main-bar/4) cannot get to its place" in faults(detail, straight_in)[0]


def test_the_cage_cannot_go_down_past_a_cross_walls_bars():
    detail = concrete(walls=(CrossWall(200, 200),))
    assert faults(detail) == []
    assert "past cross wall's bar" in faults(detail, swapped(detail, "Lift the cage", "Push the cross wall's"))[0]


def test_side_bars_go_in_before_the_diagonals_whose_tails_cross_their_lines():
    table = BEAM | {"kind": "concrete", "ductility": "special", "span": 1500, "shear": 900, "beam": {"depth": 900}}
    detail = detail_concrete(design(table | {"wall": {"length": 3000, "thickness": 450}}, "si").geometry)
    assert faults(detail) == []
    assert "past diagonal bar" in faults(detail, swapped(detail, "Thread the side", "Push the rising"))[0]


@pytest.mark.parametrize(("height", "passes"), [(500, True), (380, False)])
def test_a_hook_passes_upright_only_under_the_hooks_of_a_narrow_hoop(height, passes):
    """A T20's hook is 10 + 70 + 240 = 320 high. Across a width of 100, the hoops' hooks take the top 95."""
    hoop = Link("Hoop", Bending(BARS["T10"], 40, 75).hoop((50, height / 2)), 500, (0, 0))
    bar = LongBar("Main bar", BARS["T20"], -35, 15 - height / 2, (Anchor(400, Form.HOOKED),) * 2)
    route = Lanes(1000, 0, [hoop, hoop.flipped(-1, 1)], []).add(bar, 1)
    assert (route is not None) is passes


def test_hooked_bars_that_find_no_way_through_stiff_links_fail_with_a_remedy():
    beam = {"link": "T20", "bars": "4T32", "link_legs": 3, "ends": "hooked"}
    assert "use a smaller `beam.link`" in failures(made(beam=beam, width=600, depth=1000))["fit_bar_lanes"]


def test_hooked_bars_lie_beside_the_plate_before_the_links_slide_on():
    detail = detail_plate_reinforced(design(HOOKED_PLATE, "si").geometry)
    assert faults(detail) == []
    # Along any axis, with the links on.
    links_first = [
        replace(step, moves=tuple(replace(move, ways=()) for move in step.moves))
        for step in swapped(detail, "Hang the main", "Slide the links")
    ]
    assert "main bar (bar/top/near/2) cannot get to its place" in faults(detail, links_first)[0]


def test_links_too_stiff_to_spring_must_slide_over_the_studs():
    # Inside the links there is 200 - 40 - 20 = 140, and the heads reach 6 + 132 = 138.
    table = HOOKED_PLATE | {"plate": {"thickness": 12}, "studs": {"height": 132, "diameter": 19}}
    table |= {"beam": HOOKED_PLATE["beam"] | {"link": "T20"}, "wall": {"length": 3000, "thickness": 500}}
    assert "shorten `studs.height`" in failures(design(table, "si"))["fit_links_over_studs"]


def test_the_quick_look_never_rules_out_a_bar_that_is_met():
    detail, rng, met = concrete(beam={"ends": "hooked", "bars": "3T25", "link_legs": 3}), random.Random(0), 0
    bars = [detail[role] for role in ("hoop/1", "crosstie/1", "main-bar/1")]
    for _ in range(80):
        angle, length = rng.uniform(0, math.pi), rng.uniform(20, 400)
        at = [rng.uniform(-100, 100) for _ in range(3)]
        mover = replace(rng.choice(bars), frame=Frame.at(at, (math.cos(angle), 0, math.sin(angle)), (0, 1, 0)))
        other = replace(rng.choice(bars), frame=Frame.at((0, 0, 0), (0, 1, 0), X))
        if not len(Rods([mover, other]).in_reach(0, np.array([1]), np.eye(3), 0 * Z, np.eye(3), length)):
            places = (part_solid(mover).translate(tuple(far * Z)) for far in np.linspace(0, length, 12))
            assert all((solid ^ part_solid(other)).volume() < 1 for solid in places)
        else:
            met += 1
    assert 8 < met < 72
