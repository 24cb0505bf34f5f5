"""The searches for a concrete beam's bars, against trying every choice in order."""

import random
from functools import cache
from itertools import product

import pytest

from pierlink.engine.connections.common.links import lanes
from pierlink.engine.connections.concrete import conventional, diagonal_search
from pierlink.engine.connections.concrete.conventional import Choice, Conventional
from pierlink.engine.connections.concrete.geometry import Use
from pierlink.engine.connections.concrete.outcome import Stage
from pierlink.engine.connections.concrete.threading import Blocked, Threader
from support.full_search import EVERY, seeds
from sweeps.concrete import designed, random_beam


def with_every_link(self, calc, size, number, with_heads):
    """The lightest links that pass at a roomy spacing, or else the heaviest that pass."""
    criteria = self.criteria
    least = conventional.aci.least_link(size, criteria.units).expression.value
    links = [link for link in criteria.links if link.diameter >= least] or criteria.links
    legs = [criteria.given.beam.link_legs] if criteria.given.beam.link_legs else range(2, min(number, 8) + 1)
    tried = []
    for link, count in sorted(product(links, legs), key=lambda pair: pair[0].area * pair[1] ** 1.5):
        choice = Choice(size, number, with_heads, link, count)
        outcome = self.check(calc.scratch(), choice, is_trial=True)
        tried.insert(0 if outcome.stage is Stage.PASSED else len(tried), (outcome, choice))
        if outcome.stage is Stage.PASSED and not outcome.is_crowded:
            break
    return min(tried, key=lambda pair: pair[0].rank)


def assert_same_if_any_passes(made, expected):
    assert made.status == expected.status
    assert made.status != "pass" or made == expected


@pytest.mark.parametrize("seed", seeds([0, 2], 200))
def test_the_level_bars_are_the_first_of_all(monkeypatch, seed):
    beam = random_beam(seed + (seed % 8 == 7))[:3]
    made = designed(*beam)
    monkeypatch.setattr(conventional, "_HEAVIER_TRIED", EVERY)
    assert_same_if_any_passes(made, designed(*beam))
    # Heavier links are tried only where the links are what fails. They may suit other bars, but rescue no beam.
    monkeypatch.setattr(Conventional, "_with_links", with_every_link)
    assert made.status == designed(*beam).status


def level_ties_in_order(self, planes, placed):
    """Every tie at every level, with no look ahead."""
    section = self._section
    top = section.box.inside[1] + section.box.link.diameter / 2

    @cache
    def free(z):
        ties = (flat.at(x) for flat, x in self._options(z, planes) if self._lets_pass(x, flat.center[1]))
        return [tie for tie in ties if self._is_clear(tie) and not any(map(tie.meets, placed))]

    @cache
    def above(levels, last, spare):
        highest = (last.center[1] if last else -top) + self._widest + 1e-6
        if not levels:
            return {} if top <= highest else None
        for tie in free(levels[0]):
            if tie.center[1] <= highest and not (last and tie.meets(last)):
                rest = above(levels[1:], tie, spare)
                if rest is not None and not any(map(tie.meets, rest.values())):
                    return {levels[0]: tie} | rest
        return above(levels[1:], last, spare - 1) if spare else None

    if (ties := above(section.levels, None, section.spare)) is None:
        raise Blocked(Use.CROSS_LEG)
    return ties


@pytest.mark.parametrize("seed", seeds([4], 40))
def test_the_diagonals_are_the_first_of_all(monkeypatch, seed):
    beam = random_beam(8 * seed + 7)[:3]
    made = designed(*beam)
    for limit in ("_MOST_THREADED", "_MOST_STUCK"):
        monkeypatch.setattr(diagonal_search, limit, EVERY)
    monkeypatch.setattr(Threader, "_level_ties", level_ties_in_order)
    assert_same_if_any_passes(made, designed(*beam))


def test_planes_of_bars_never_stand_closer_than_their_pitch():
    """So columns that are together wider than the hoop need not be laid out."""
    for rng in map(random.Random, range(300)):
        wanted, pitch = sorted(rng.uniform(-150, 150) for _ in range(2 * rng.randint(1, 5))), rng.uniform(20, 60)
        planes = lanes(wanted, pitch, [(y, y + 30) for y in rng.sample(range(-150, 150), 2)])
        assert planes is None or planes[-1] - planes[0] >= (len(wanted) - 1) * pitch - 1e-3
