"""The search for a coupled wall's piers and beams, against trying every size."""

import random

import pytest

from pierlink.engine.calculation.units import Units
from pierlink.engine.connections.common.plate_wall import WallShape
from pierlink.engine.coupled_wall import beam_choice, sizing
from pierlink.engine.coupled_wall.beam_choice import Catalog
from pierlink.engine.coupled_wall.criteria import gather_criteria
from pierlink.engine.coupled_wall.inputs import CoupledWall
from pierlink.engine.coupled_wall.sizing import Choice, Sizer
from published.broberg import random_wall
from support.full_search import bisect_in_order, first_passing, seeds


def criteria_of(seed, **keys):
    units, table = random_wall(seed)
    return gather_criteria(CoupledWall.model_validate(table | keys, context={"units": Units(units)}), {}, Units(units))


@pytest.mark.parametrize("seed", seeds([2], 30))
def test_no_other_piers_need_less_steel(monkeypatch, seed):
    criteria = criteria_of(seed, steel=("A572-50", "S355")[seed % 2])
    sizer = Sizer(criteria)
    made = sizer.size()
    every = [Choice(*outline, plate) for outline in sizer._outlines() for plate in sizer.plates(outline)]
    # Piers that alone weigh more than the whole design need no analysis.
    trials = [sizer.trial(choice) for choice in every if made.reason or sizer.pier_steel(choice) < made.steel]
    assert not [each.choice for each in trials if not each.reason and (made.reason or each.steel < made.steel)]
    monkeypatch.setattr(sizing, "bisect_left", bisect_in_order)
    assert sizer.size() == made


@pytest.mark.parametrize("seed", seeds(range(2), 40))
def test_bisection_finds_the_beams_that_each_flange_in_order_gives(monkeypatch, seed):
    rng, criteria = random.Random(seed), criteria_of(seed, steel="S355")
    locked, depth = criteria.locked[0], criteria.span / rng.uniform(3, 5)
    pier = WallShape(locked.length, rng.choice([200, 300, 500]), *[rng.choice([10, 16])] * 2)
    moments = [rng.uniform(0.3, 6) * 1e9 for _ in range(12)]

    def beams():
        catalog = Catalog(criteria)
        return [catalog.lightest(locked, depth, (pier, pier), moment, False) for moment in moments]

    made = beams()
    monkeypatch.setattr(beam_choice, "first_in_runs", lambda choices, passes, _: first_passing(choices, passes))
    monkeypatch.setattr(beam_choice, "bisect_left", bisect_in_order)
    monkeypatch.setattr(Catalog, "_flexure_critical_ceiling", lambda *_: float("inf"))
    assert beams() == made
