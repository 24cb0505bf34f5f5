"""The search for a SpeedCore joint against trying every size in order, with the whole record of each."""

import random
from dataclasses import replace
from itertools import product

import pytest

from pierlink.engine.calculation.record import PASSES
from pierlink.engine.connections.common import unplaced
from pierlink.engine.connections.common.demand import Demand
from pierlink.engine.connections.common.modeled import ModeledBeam, PierEnd
from pierlink.engine.connections.speedcore import design
from pierlink.engine.connections.speedcore.criteria import gather_criteria
from pierlink.engine.connections.speedcore.laps import Laps
from pierlink.engine.connections.speedcore.screening import ruled_out
from pierlink.engine.connections.speedcore.sizing import Search, families, plates_of, weight
from pierlink.engine.connections.speedcore.trial import Sized, Trials, check_joint
from pierlink.engine.connections.speedcore.wall import ANCHORS
from support.full_search import first_passing, seeds, validated


def criteria_of(table, units="si", modeled=None):
    given, units = validated("speedcore", units, table)
    return gather_criteria(given, modeled, units, Demand())


def random_beam(seed):
    """Thin and thick walls, short piers, and steel whose strength falls with its thickness."""
    rng = random.Random(seed)
    depth, thickness = 25 * rng.randint(14, 36), 25 * rng.randint(8, 24)
    span = round(depth * rng.uniform(3, 5))
    shear = rng.uniform(0.2, 1.2) * thickness * depth**2 / span / 70
    wall = {"length": round(depth * rng.choice([1.5, 1.8, 2.2, 6, 6])), "thickness": thickness}
    wall |= {"plate": 2 * max(round(thickness * rng.uniform(0.01, 0.02)), 3)} if rng.random() < 0.7 else {}
    table = {"type": (1, 3, 2, 4)[seed % 4], "span": span, "shear": shear, "wall": wall, "beam": {"depth": depth}}
    table |= {"axial": shear * rng.uniform(-1, 1)} if rng.random() < 0.3 else {}
    return table | {"steel": rng.choice(["A572-50", "S355", "S275"]), "concrete": {"fc": rng.choice([30, 45])}}


def passes(criteria, plates, weld=None):
    return check_joint(criteria, plates, weld)[0].shortfall() == PASSES


def lightest_weld(criteria, plates):
    """Of every size and length, with the tallest tongue."""
    own = Laps(Trials(criteria), plates)
    every = [own.weld(size, length) for size in own.sizes for length in own.lengths(size)]
    in_pier = (weld for weld in sorted(every, key=own.volume) if weld.lap <= criteria.free_length)
    return next((weld for weld in in_pier if passes(criteria, plates, weld)), None)


def is_anchored(trials, sized):
    return not any(check.section == ANCHORS for check in design._complete(trials, sized)[0].failed())


def is_out_of_proportion(criteria, plates):
    """Flanges over three times the web, where thinner ones would do for themselves but leave the web slender."""
    if plates.flange <= 3.001 * plates.web:
        return False
    for flange in (t for t in criteria.shop.plates if t < plates.flange):
        failed = {check.id for check in check_joint(criteria, replace(plates, flange=flange), None)[0].failed()}
        if not any(check.startswith(("flange_slenderness", "beam_flexure", "beam_interaction")) for check in failed):
            return "web_slenderness" in failed
    return False


def lightest_joint(criteria):
    """Every set of plates, without a screen. Their welds have a test of their own."""
    trials, kind = Trials(criteria), criteria.given.type
    every = [
        plates_of(criteria, kind, depth, flange, web, wall_plate)
        for depth, web, flanges, wall_plates in families(criteria, kind)
        for flange, wall_plate in product(flanges, wall_plates)
    ]
    for plates in map(trials.embedded, sorted(every, key=lambda plates: weight(criteria, plates))):
        if passes(criteria, plates) and not is_out_of_proportion(criteria, plates):
            sized = Sized(plates, Laps(trials, plates).lightest() if plates.lapped else None)
            if passes(criteria, *sized) and is_anchored(trials, sized):
                return sized
    return None


def assert_same_joint(criteria):
    made, expected = design._design(criteria), lightest_joint(criteria)
    if expected:
        assert (made.geometry.plates, made.geometry.web_weld) == expected
    else:
        assert made.status == "fail"
    assert not (ruled_out(criteria) and made.status == "pass")
    return expected


@pytest.mark.parametrize("seed", seeds([0, 1, 2, 3, 5], 200))
def test_the_plates_are_the_lightest_of_all(seed):
    assert_same_joint(criteria_of(random_beam(seed)))


@pytest.mark.parametrize("seed", seeds([2], 60))
def test_the_weld_is_the_lightest_of_all(seed):
    criteria = criteria_of(random_beam(seed) | {"type": 1})
    plates = Search(Trials(criteria), 1, lambda _: set()).closest().plates
    own, expected = Laps(Trials(criteria), plates), lightest_weld(criteria, plates)
    if expected:
        assert own.may_fit()
        assert own._lightest_tall() == expected
    else:
        assert not passes(criteria, plates, own._lightest_tall())
    for weld in (None, own.lightest(), own.weld(own.sizes[0], plates.depth / 2)):
        assert Trials(criteria).shortfall(plates, weld) == check_joint(criteria, plates, weld)[0].shortfall()


@pytest.mark.parametrize("seed", seeds([1], 40))
def test_an_open_depth_is_the_lightest_of_all(seed):
    assert_same_joint(criteria_of(random_beam(2 * seed + 1) | {"beam": {}}))


def test_a_design_does_not_depend_on_the_piers_of_an_earlier_one():
    def designed(length):
        table = random_beam(0) | {"span": 2400, "shear": 500, "beam": {"depth": 600}, "wall": {"thickness": 400}}
        depth, pier = table["beam"]["depth"], PierEnd(length, table["wall"]["thickness"])
        modeled = ModeledBeam(table["span"], depth, pier.thickness, (pier, pier))
        return design._design(criteria_of(table | {"wall": {"plate": 12}, "beam": {"flange": 12}}, modeled=modeled))

    lengths, alone = (5000, 900, 1400), []
    for length in lengths:
        unplaced._unplaced.cache_clear()
        alone.append(designed(length))
    assert [designed(length) for length in lengths] == alone
    assert {made.status for made in alone} == {"pass", "fail"}


def test_a_lap_is_found_where_the_longest_is_too_weak(monkeypatch):
    """The demand is scaled so that only the strongest few laps of a small weld carry it."""
    wall = {"length": 4000, "thickness": 400, "plate": 16}
    criteria = criteria_of(random_beam(0) | {"span": 3000, "wall": wall, "beam": {"depth": 1000}, "steel": "A572-50"})
    own = Laps(trials := Trials(criteria), trials.embedded(plates_of(criteria, 1, 1000, 10, 8, 16)))
    lengths, ratio = own.lengths(5)[::4], own._ratio
    ratios = [own._ratio(own.weld(5, length)) for length in lengths]
    most = (min(ratios) + ratios[-1]) / 2
    monkeypatch.setattr(own, "_ratio", lambda weld: ratio(weld) / most)
    assert ratios[-1] > most
    found = own._shortest(lengths, lambda length: own.weld(5, length))
    assert found.horizontal == lengths[first_passing(ratios, lambda ratio: ratio <= most)]


def test_a_flange_is_found_where_the_next_is_weaker():
    """S355 yields at 355 MPa up to 16 mm, and at 345 past that. In a deep, narrow box that outweighs 2 mm of flange."""
    beam = {"depth": 1500, "web": 16}
    table = {"type": 4, "span": 4500, "steel": "S355", "concrete": {"fc": 40}, "beam": beam, "shear": 1}
    table |= {"wall": {"length": 4000, "thickness": 200}}

    def strength(flange):
        criteria = criteria_of(table)
        return check_joint(criteria, plates_of(criteria, 4, 1500, flange, 16, 16), None)[0].value("flexural_strength")

    assert strength(18) < strength(16)
    criteria = criteria_of(table | {"moment": (strength(16) + strength(18)) / 2e6})
    (family,) = families(criteria, 4)
    assert Search(Trials(criteria), 4, lambda _: set())._usual_flanges(family)[0] == 16


def slender_beam(depth):
    """Webs of 8 mm may be 2.66 sqrt(200000 / (1.1 x 345)) x 8 = 488.5 mm clear."""
    table = {"type": 4, "span": 2600, "shear": 100, "steel": "A572-50", "concrete": {"fc": 40}}
    return criteria_of(table | {"wall": {"length": 4000, "thickness": 225, "plate": 8}, "beam": {"depth": depth}})


def test_a_thick_flange_makes_a_slender_web_pass_with_a_warning():
    assert 18 <= assert_same_joint(slender_beam(525)).plates.flange <= 24
    (warning,) = (each for each in design._design(slender_beam(525)).warnings if "`web_slenderness`" in each)
    assert "thicken `beam.web` and `wall.plate` to 10 mm" in warning


def test_a_slender_web_is_not_cured_by_flanges_over_three_times_as_thick():
    # It would take flanges of (550 - 488.5) / 2 = 31 mm.
    assert assert_same_joint(slender_beam(550)) is None
    (failed,) = (check for check in design._design(slender_beam(550)).checks if check.status == "fail")
    assert (failed.id, "thicken `wall.plate`" in failed.remedy) == ("web_slenderness", True)


def test_flanges_that_flexure_takes_to_over_three_times_the_web_are_warned_of():
    table = {"type": 4, "span": 2500, "shear": 10, "moment": 1150, "steel": "A572-50", "concrete": {"fc": 40}}
    table |= {"wall": {"length": 4000, "thickness": 200, "plate": 8}, "beam": {"depth": 500}}
    made = design._design(criteria_of(table))
    assert (made.status, made.geometry.plates.flange > 24) == ("pass", True)
    (warning,) = (each for each in made.warnings if "over three times" in each)
    assert "`beam_flexure`" in warning
    assert "`beam.depth`" in warning
