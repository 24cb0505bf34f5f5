"""Ways to find the first size that passes, without trying every one before it."""

from bisect import bisect_left
from collections.abc import Callable, Hashable, Sequence
from functools import cache
from itertools import groupby
from typing import TypeVar

from pierlink.engine.calculation.record import ROUNDING

Choice = TypeVar("Choice")
Size = TypeVar("Size", bound=float)

FULLY_USED = 1 + ROUNDING
"""The greatest ratio of demand to capacity that passes."""
NEAR_MISS = 1.05


def first_within(sizes: Sequence[float], ratio: Callable[[float], float]) -> float:
    """The least of the rising sizes whose ratio passes. The last one must, and so must all between the two.

    Each guess takes the strength as linear through the last two tries. A poor guess costs time, and nothing else.
    """
    failing, passing, guess = -1, len(sizes) - 1, 0
    size, strength = 0.0, 0.0
    while passing - failing > 1:
        index = min(max(guess, failing + 1), passing - 1)
        used = ratio(sizes[index])
        failing, passing = (failing, index) if used <= FULLY_USED else (index, passing)
        slope = (1 / used - strength) / (sizes[index] - size)
        size, strength = sizes[index], 1 / used
        guess = bisect_left(sizes, size + (1 - strength) / slope) if slope > 0 else (failing + passing) // 2
    return sizes[passing]


def first_in_runs(
    choices: Sequence[Choice], passes: Callable[[Choice], bool], run: Callable[[Choice], Hashable]
) -> int:
    """The index of the first that passes, or their number if none does. Within a run of choices, such as the plates
    that have one yield stress, all that follow a passing one must pass too."""
    start = 0
    for _, alike in groupby(choices, run):
        stop = start + len(list(alike))
        if (first := bisect_left(choices, True, start, stop, key=passes)) < stop:
            return first
        start = stop
    return start


def first_of_uneven(sizes: Sequence[Size], ratio: Callable[[Size], float]) -> int:
    """The index of the first whose ratio passes, or their number if none does. The ratio must fall as the size
    grows, but for rises of a few percent: so the near misses before the one that bisection finds are tried too."""
    used = cache(ratio)
    first = bisect_left(sizes, True, key=lambda size: used(size) <= FULLY_USED)
    for index in reversed(range(first)):
        if used(sizes[index]) > NEAR_MISS:
            break
        first = index if used(sizes[index]) <= FULLY_USED else first
    return first
