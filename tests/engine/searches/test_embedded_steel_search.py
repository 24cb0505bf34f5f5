"""The search for an embedded beam against every section and every length, in order and with all their checks."""

import random
from itertools import product

import pytest

from pierlink.engine.calculation.record import PASSES, best_of
from pierlink.engine.catalog.shop_standards import round_up
from pierlink.engine.catalog.w_shapes import rolled_shapes
from pierlink.engine.connections.common.demand import Demand
from pierlink.engine.connections.common.modeled import ModeledBeam, PierEnd
from pierlink.engine.connections.embedded_steel import sections
from pierlink.engine.connections.embedded_steel.criteria import gather_criteria
from pierlink.engine.connections.embedded_steel.geometry import ISection
from pierlink.engine.connections.embedded_steel.ruled_out import ruled_out
from pierlink.engine.connections.embedded_steel.search import trials
from pierlink.engine.connections.embedded_steel.trial import Quick, Trial, failed, with_extra_length
from support.full_search import seeds, validated


def random_place(seed, thicknesses, **pier):
    rng = random.Random(seed)
    thickness, depth = rng.choice(thicknesses), 50 * rng.randint(5, 10)
    span, offset = round(depth * rng.uniform(2.5, 5)), rng.choice([0, 0, 10])
    ends = tuple(
        PierEnd(
            **{"length": rng.choice([800, 1100, 3000, 3000]), "thickness": thickness, "offset": side * offset} | pier
        )
        for side in (-1, 1)
    )
    table = {"shear": rng.uniform(0.2, 0.6) * thickness * depth / 1e3 * (1 + (thickness > 250))}
    given, units = validated("embedded-steel", "si", table | {"steel": "A992", "concrete": {"fc": 40}})
    return gather_criteria(given, ModeledBeam(span, depth, thickness, ends), units, Demand())


def first_that_passes(criteria, every):
    """Each is tried with all its lengths, unless it is too weak or too large for any length to cure."""
    for section in every:
        step = round_up(section.d / 12, criteria.shop.length_step)
        for extra in range(13):
            trial = with_extra_length(criteria, section, extra * step)
            if trial.shortfall() == PASSES:
                return trial.geometry
            if any(
                id.endswith("_slenderness") or id.startswith(("beam_", "fit_beam", "fit_pier"))
                for id in failed(trial.calc)
            ):
                break
    return None


def found(criteria):
    trial = None if ruled_out(criteria) else best_of(trials(criteria), Trial.shortfall)
    return trial.geometry if trial and trial.shortfall() == PASSES else None


@pytest.mark.parametrize("seed", seeds(range(3), 60))
def test_the_rolled_shape_is_the_lightest_of_all(seed):
    criteria = random_place(seed, [300, 400, 500])
    shapes = [ISection(w.d, w.bf, w.tw, w.tf, w) for w in rolled_shapes(("W",)) if w.d <= criteria.modeled.depth + 10]
    made, expected = found(criteria), first_that_passes(criteria, shapes)
    assert made == expected if expected else not (made and made.section.rolled)


@pytest.mark.parametrize("seed", seeds([0], 40))
def test_the_built_up_shape_is_the_lightest_of_all(seed):
    """Of those that are as wide as is preferred, and whose web is no thicker than their flanges."""
    criteria = random_place(seed, [200, 225], length=3000)
    outlines = sections.outlines(criteria)
    wide = min(max(outline.width for outline in outlines), 100)
    every = [
        ISection(*outline, web, flange)
        for outline, web, flange in product(outlines, criteria.shop.plates, criteria.shop.plates)
        if outline.width >= wide and web <= flange < outline.depth / 4 and max(2 * flange, 3 * web) <= outline.width
    ]
    made, expected = found(criteria), first_that_passes(criteria, sorted(every, key=sections.plate_area))
    if expected:
        assert sections.plate_area(made.section) == sections.plate_area(expected.section)


@pytest.mark.parametrize("seed", seeds(range(2), 40))
def test_what_fails_the_quick_checks_fails_in_full_whatever_was_checked_before(seed):
    rng = random.Random(seed)
    tried = [ISection(rng.choice([200, 250]), rng.choice([60, 100, 200]), 6, rng.choice([8, 16])) for _ in range(4)]
    for pier, section in product(({}, {"length": 500}, {"wall_above": 0}, {"offset": 0}), tried):
        criteria = random_place(seed, [225, 400], **pier)
        quick = failed(Quick(criteria).checks(section, in_wall=True))
        assert quick <= failed(with_extra_length(criteria, section, 0).calc)
