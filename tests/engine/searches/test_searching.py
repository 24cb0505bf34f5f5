"""The short cuts that the searches share, against trying every choice in order."""

import math
import random
from itertools import combinations, pairwise

import pytest

from pierlink.engine.calculation.searching import first_in_runs, first_of_uneven, first_within
from pierlink.engine.mechanics.spacing import Bound, Spacing, gaps
from support.full_search import first_passing


def test_interpolation_finds_the_first_that_passes_however_the_ratio_falls():
    for rng in map(random.Random, range(300)):
        sizes = sorted(rng.sample(range(1, 400), rng.randint(1, 60)))
        steps = [rng.choice([0, 0, rng.random(), 20 * rng.random()]) for _ in sizes]
        strengths = [0.01 + sum(steps[: index + 1]) for index in range(len(sizes))]
        demand = rng.choice([rng.choice(strengths), rng.random() * strengths[-1]])
        ratios = {size: demand / strength for size, strength in zip(sizes, strengths, strict=True)}
        assert first_within(sizes, ratios.get) == min(size for size, ratio in ratios.items() if ratio <= 1)


def test_bisection_starts_again_in_each_run():
    for rng in map(random.Random, range(300)):
        choices = [(run, strength) for run in range(3) for strength in sorted(rng.sample(range(20), rng.randint(0, 6)))]
        least = rng.randint(0, 20)

        def passes(choice, least=least):
            return choice[1] >= least

        assert first_in_runs(choices, passes, lambda choice: choice[0]) == first_passing(choices, passes)


def test_a_ratio_may_rise_by_a_few_percent():
    for rng in map(random.Random, range(300)):
        scale, power = rng.uniform(0.9, 2), rng.choice([0.02, 0.2, 1])
        ratios = {count: scale * count**-power * rng.uniform(1, 1.045) for count in range(1, 30)}
        assert first_of_uneven(list(ratios), ratios.get) == first_passing(ratios.values(), lambda ratio: ratio <= 1)


@pytest.mark.parametrize("seed", range(12))
def test_no_other_lines_of_ties_are_fewer_or_more_even(seed):
    rng = random.Random(seed)
    low = rng.uniform(0, 90)
    spacing = Spacing(rng.uniform(40, 70), rng.choice([5, 20, 32]), 10, ((low, low + rng.uniform(5, 25)),))
    bounds = Bound(0, rng.random() < 0.5), Bound(rng.uniform(90, 125), rng.random() < 0.5)
    spots = [x for x in range(10, math.ceil(bounds[1].position), 10) if not low < x < spacing.obstacles[0][1]]

    def rank(lines):
        widths = gaps(list(lines), *bounds)
        is_allowed = all(spacing.least <= width <= spacing.greatest for width in widths)
        return not is_allowed, len(lines), round(sum(width**2 for width in widths), 6)

    best = min(rank(lines) for count in range(5) for lines in combinations(spots, count))
    found = spacing.fill(*bounds)
    assert all(second - first >= spacing.least for first, second in pairwise(found))
    assert best[0] or rank(found) == best
