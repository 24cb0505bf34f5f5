"""Each short cut in the checks on solids finds what the plain way finds, on seeded details with planted faults."""

import random
from dataclasses import replace
from itertools import product

import numpy as np
import pytest

from pierlink.detailing.clashes import clashes, collisions, loose_joints
from pierlink.detailing.parts.bodies import Bodies
from pierlink.detailing.parts.boxes import near_pairs
from pierlink.detailing.parts.detail import Detail, Part
from pierlink.detailing.parts.geometry import Frame, X, Y, Z
from pierlink.detailing.parts.plates import make_plate, mirrored, rectangle
from pierlink.detailing.parts.shapes import Bevel, Coupler, FlatBar, Hole, Rebar, RoundBar, Stud, WeldKind
from pierlink.detailing.parts.solids import part_solid
from pierlink.detailing.parts.steps import SITE, Move, Step, Where, coming_from
from pierlink.detailing.parts.welds import fillet, ring_fillet, ring_groove
from pierlink.detailing.sequence.proof import sequence_faults
from pierlink.detailing.sequence.torch_room import TorchRoom
from pierlink.detailing.sequence.torch_shape import ANGLES, heading
from pierlink.engine.catalog.bars import BarSize
from pierlink.engine.catalog.shop_standards import StudSize
from support.plain_checks import plain_clashes, plain_collision, plain_loose_joints, plain_obstacle, torch_meets

BAR = BarSize("T16", 16, 201)


def skew(rng, spread=0):
    """A frame that is turned any way."""
    z = np.array([rng.gauss(0, 1) for _ in range(3)])
    x = np.cross(z, [rng.gauss(0, 1) for _ in range(3)])
    return Frame.at([rng.uniform(-spread, spread) for _ in range(3)], x / np.linalg.norm(x), z / np.linalg.norm(z))


def moved(parts, frame):
    return [replace(part, frame=frame @ part.frame) for part in parts]


def panel(columns=3, rows=2):
    """A plate with a bevel and welded ties. The first column is flush, and its countersinks come near the bevel."""
    spots = list(product(range(34, 34 + 110 * columns, 110), range(50, 50 + 100 * rows, 100)))
    holes = [Hole(x, y, 22, 5 * (x == 34)) for x, y in spots]
    width, height = 110 * columns, 100 * rows + 30
    made = make_plate(-12 * Z, (X, Y, Z), 12, rectangle(0, 0, width, height), holes, [Bevel((0, 0), (0, height))])
    parts = [Part("plate", "plate", *made, "steel")]
    for n, (x, y) in enumerate(spots):
        length, weld = (98, ring_groove(5, 20, 22, 2)) if x == 34 else (115, ring_fillet(6, 20))
        parts.append(Part(f"tie/{n}", "tie", RoundBar(20, length), Frame.at((x, y, -100)), "steel"))
        parts.append(Part(f"weld/{n}", "ring", weld, Frame.at((x, y, 0)), "E70", (f"tie/{n}", "plate")))
    return parts


def shifted(part, by):
    return replace(part, frame=Frame.at(by) @ part.frame)


def planted(rng, parts):
    """With a few parts moved or tilted, a hole left out, or the plate of the other hand."""
    parts, plate = list(parts), parts[0].shape
    for n in rng.sample(range(1, len(parts)), 4):
        by = rng.choice((X, Y, Z, -X, -Z)) * rng.choice((0.2, 0.4, 0.8, 1.7, 4, 25))
        tilted = replace(parts[n], frame=parts[n].frame @ Frame.at(0 * X, X, (0, 0.28, 0.96)))
        parts[n] = shifted(parts[n], by) if rng.random() < 0.8 else tilted
    fewer = replace(plate, holes=tuple(rng.sample(plate.holes, len(plate.holes) - 1)))
    other_hand = replace(plate, holes=tuple(hole._replace(x=plate.extent[0] - hole.x) for hole in plate.holes))
    parts[0] = replace(parts[0], shape=rng.choice((plate, plate, fewer, other_hand, mirrored(plate))))
    return parts


def faults(parts, *moves, welds=()):
    return sequence_faults(Detail.of(parts, 0, steps=[Step(Where.FIELD, "", SITE, moves=moves, welds=welds)]))


@pytest.mark.parametrize("seed", range(8))
def test_clashes_and_loose_joints_are_those_of_the_whole_solids(seed):
    rng = random.Random(seed)
    parts = moved(planted(rng, panel()), skew(rng, 5000) if seed % 2 else Frame())
    assert clashes(Detail.of(parts, 0)) == plain_clashes(parts)
    assert loose_joints(Detail.of(parts, 0)) == plain_loose_joints(parts)


@pytest.mark.parametrize("is_skew", [False, True])
def test_a_small_part_sees_the_bevel_hole_or_countersink_that_it_is_in_or_over(is_skew):
    rng, (plate, *_) = random.Random(7), panel(1, 1)
    parts = [plate]
    for n, (x, z) in enumerate(product((2, 5, 9, 16, 19.5, 22, 26, 33), (-11, -3, 0.2, 0.4))):
        frame = Frame.at((x + rng.random(), 42 + 4 * (n % 4), z))
        parts.append(Part(f"chip/{n}", "chip", FlatBar(1.5, 1.5, 1.5), frame, "steel", ("plate",)))
    parts = moved(parts, skew(rng, 5000) if is_skew else Frame())
    assert clashes(Detail.of(parts, 0)) == plain_clashes(parts) != []
    assert loose_joints(Detail.of(parts, 0)) == plain_loose_joints(parts) != []


def test_one_tie_of_hundreds_is_found_off_its_hole_off_its_weld_or_under_a_cover():
    parts, work = panel(15, 14), (Move(("plate", "cover")), Move(("tie/*",), coming_from(-Z)))
    assert clashes(Detail.of(parts, 0)) == loose_joints(Detail.of(parts, 0)) == []
    assert faults(parts, *work, welds=("weld/*",)) == {"sequence": [], "weld_access": []}

    off_hole = [shifted(part, 4 * X) if part.role.endswith("/100") else part for part in parts]
    assert clashes(Detail.of(off_hole, 0)) == ["plate (plate) runs into tie (tie/100)"]
    off_weld = [shifted(part, -16 * Z) if part.role == "tie/100" else part for part in parts]
    assert loose_joints(Detail.of(off_weld, 0)) == ["ring (weld/100) does not reach tie (tie/100)"]
    cover = Part("cover", "cover", RoundBar(90, 5), Frame.at(20 * Z) @ Detail.of(parts, 0)["weld/100"].frame, "steel")
    found = faults([*parts, cover], *work, welds=("weld/*",))
    assert found["weld_access"] == ["in field step 1, cover (cover) keeps the torch from ring (weld/100)"]


@pytest.mark.parametrize("first", [0, 9])
def test_of_many_covered_welds_the_first_of_each_name_is_named(first):
    parts = [replace(part, name="odd") if part.role == "weld/20" else part for part in panel(6, 5)]
    frames = [Frame.at(20 * Z) @ Detail.of(parts, 0)[f"weld/{n}"].frame for n in range(first, 30)]
    covers = [Part(f"cover/{n}", "cover", RoundBar(90, 5), frame, "steel") for n, frame in enumerate(frames, first)]
    work = Move(("plate", "cover/*")), Move(("tie/*",), coming_from(-Z))
    found = faults([*parts, *covers], *work, welds=("weld/*",))["weld_access"]
    assert [fault.split(" from ")[1] for fault in found] == [f"ring (weld/{first})", "odd (weld/20)"]


def test_a_tie_slides_through_a_hole_only_within_its_play():
    # The tie has 1 mm to its hole all round, and may graze the plate by 1 mm.
    rng, (plate, _, _, tie, *_) = random.Random(1), panel()
    for off, is_clear in ((0, True), (0.8, True), (1.7, True), (2.6, False), (30, False)):
        for frame, turn in product((Frame(), skew(rng, 1000)), rng.sample(range(360), 3)):
            by = off * (np.cos(turn) * X + np.sin(turn) * Y) - 50 * Z
            work = Move(("plate",)), Move(("tie/*",), coming_from(frame.z))
            assert is_clear == (not faults(moved([plate, shifted(tie, by)], frame), *work)["sequence"])


def test_collisions_name_the_first_parts_that_overlap():
    rng, parts, found = random.Random(2), panel(2, 1), []
    for _ in range(12):
        here, apart = skew(rng, 5000), skew(rng, 80)
        placed = [(Detail.of(parts, 0), frame) for frame in (here, here @ apart)]
        found.append([hit[2:] for hit in collisions(placed)])
        assert found[-1] == plain_collision(parts, moved(parts, apart))
    assert any(found)
    assert not all(found)


def test_bars_clash_as_their_solids_do():
    rng, hook = random.Random(3), Rebar(BAR, ((0, 0, 0), (200, 0, 0), (200, 150, 0)), 64)
    bars = [Part(f"skew/{n}", "bar", hook, skew(rng, 90), "steel") for n in range(8)]
    for n, gap in enumerate((0, -0.2, -1, -3)):
        frame = Frame.at((20 + 30 * n, -100, 16 + gap), Y)
        bars.append(Part(f"across/{n}", "bar", Rebar.straight(BAR, 200), frame, "steel"))
    for n, x in enumerate((-9, -7, 3, 50, 100, 197, 207, 209)):
        frame = Frame.at((x, -50, 515.8 - 3 * (n != 3)), Y)
        bars.append(Part(f"link/{n}", "bar", hook, frame, "steel"))
    bars.append(Part("long", "bar", Rebar.straight(BAR, 200), Frame.at(500 * Z), "steel"))
    bars.append(Part("hook", "bar", hook, Frame(), "steel"))
    assert clashes(Detail.of(bars, 0)) == plain_clashes(bars) != []


def obstacles(rng, count, spread):
    shapes = (
        FlatBar(rng.uniform(2, 200), rng.uniform(2, 20), rng.uniform(5, 300)),
        RoundBar(rng.uniform(5, 150), rng.uniform(2, 200)),
        Stud(StudSize(19, 32, 10), 100),
        Coupler(BAR, 30, 50, 25),
        Rebar(BAR, ((0, 0, 0), (200, 0, 0), (200, 150, 0)), 64),
    )
    frames = (skew(rng, spread) for _ in range(count))
    square = (frame if n % 2 else Frame(frame.origin) for n, frame in enumerate(frames))
    return [Part(f"block/{n}", "block", rng.choice(shapes), frame, "steel") for n, frame in enumerate(square)]


def test_no_part_that_the_torch_meets_is_ruled_out():
    rng, met, suspected = random.Random(4), 0, 0
    for _ in range(8):
        parts, stretches = obstacles(rng, 10, 120), []
        for frame in (Frame(), *(skew(rng, 50) for _ in range(5))):
            stretches.append([*frame.place([0 * Z, rng.choice((0, 30, 300)) * Z]), *frame.matrix[:, :3].T])
        angles = [rng.choice(ANGLES[rng.choice(list(WeldKind))]) for _ in stretches]
        headings, stretches = np.array([heading(each) for each in angles]), np.array(stretches)
        suspects = TorchRoom(Bodies(parts)).suspects(stretches, headings, np.arange(6) // 2, np.arange(10)).tolist()
        solids = [part_solid(part) for part in parts]
        meeting = [[n, *hit[:2]] for n in range(6) for hit in torch_meets(stretches[n], angles[n], solids)]
        assert [row for row in meeting if row not in suspects] == []
        met, suspected = met + len(meeting), suspected + len(suspects)
    assert 30 < met < suspected < 2 * met


def test_the_torch_names_the_obstacle_that_the_plain_way_names():
    rng, blocked = random.Random(5), 0
    floor = Part("floor", "floor", *make_plate(-9 * Z, (X, Y, Z), 9, rectangle(-99, -99, 99, 99)), "steel")
    for n in range(12):
        made = (ring_fillet(6, 20), Frame()) if n % 2 else fillet(6, -30 * Y, 30 * Y, (X, Z))
        weld = Part("weld", "weld", *made, "E70", ("floor", "block/0"))
        parts = [floor, *moved(obstacles(rng, 3, 25), Frame.at((15, 0, 45))), weld]
        *hard, weld = parts = moved(parts, skew(rng, 1000) if n % 3 else Frame())
        other = plain_obstacle(weld, hard)
        expected = [f"in field step 1, {other.label} keeps the torch from weld (weld)"] if other else []
        steps = [Step(Where.FIELD, "", SITE, welds=("weld",))]
        assert sequence_faults(Detail.of([weld], 0, by_others=hard, steps=steps))["weld_access"] == expected
        blocked += bool(other)
    assert 2 < blocked < 10


def test_a_part_that_a_weld_joins_can_keep_the_torch_from_it():
    lid = Part("lid", "lid", RoundBar(200, 5), Frame.at(10 * Z), "steel")
    weld = Part("weld", "ring", ring_fillet(6, 20), Frame(), "E70", ("lid", "lid"))
    found = faults([lid, weld], Move(("lid",)), welds=("weld",))
    assert found["weld_access"] == ["in field step 1, lid (lid) keeps the torch from ring (weld)"]


def test_a_tree_finds_the_pairs_of_boxes_that_trying_all_finds():
    rng = np.random.default_rng(6)
    for spread in ((20, 20, 2), (2, 20, 20), (20, 0, 0)):
        lows = rng.integers(0, np.add(spread, 1), (2, 160, 3))
        first, second = np.concatenate([lows, lows + rng.integers(1, 6, lows.shape)], axis=2).astype(float)
        shared = np.minimum(first[:, None, 3:], second[:, 3:]) - np.maximum(first[:, None, :3], second[:, :3])
        assert np.array_equal(near_pairs(first, second, 0.3), (shared.min(axis=2) > 0.3).nonzero())
