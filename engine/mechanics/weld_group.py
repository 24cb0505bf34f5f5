"""A C-shaped fillet weld group under eccentric shear, by the instantaneous-center method (AISC Manual, Part 8)."""

from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from pierlink.engine.mechanics.strips import Array

_ELEMENTS = 100  # a line; C is then within 0.2 % of its limit
_E70_PER_SIXTEENTH = 0.6 * 70 * 0.707 / 16  # kip/in: the units in which Table 8-8 gives C


class Solution(NamedTuple):
    coefficient: float
    """C of Manual Table 8-8."""
    center: float
    """From the vertical weld toward the load, in lengths of the vertical weld."""


class _Half:
    """The upper half of the group, in short elements: by symmetry the center lies on the horizontal axis."""

    def __init__(self, k: float) -> None:
        middles = (np.arange(_ELEMENTS) + 0.5) / _ELEMENTS
        self.vertical = np.arange(2 * _ELEMENTS) < _ELEMENTS
        self.x = np.concatenate([np.zeros(_ELEMENTS), k * middles])
        self.y = np.concatenate([middles / 2, np.full(_ELEMENTS, 0.5)])
        self.length = np.where(self.vertical, 0.5, k) / _ELEMENTS
        self._welded = slice(None if k > 0 else _ELEMENTS)

    def strain(self, center: float) -> tuple[Array, Array]:
        """Each element's distance from the center, and its force for a unit length, as the first one breaks."""
        dx = self.x - center
        r = np.hypot(dx, self.y)
        sine = np.where(self.vertical, self.y, np.abs(dx)) / r  # of the angle between an element's force and its axis
        theta = np.degrees(np.arcsin(np.minimum(sine, 1)))
        at_fracture = np.minimum(1.087 * (theta + 6) ** -0.65, 0.17)
        at_peak = 0.209 * (theta + 2) ** -0.32
        p = r * (at_fracture / r)[self._welded].min() / at_peak
        return r, (1 + 0.5 * sine**1.5) * np.maximum(p * (1.9 - 0.9 * p), 0) ** 0.3


def element_forces(k: float, a: float) -> tuple[Array, Array]:
    """Places in the upper half of the group, and the force that resists a downward load at each."""
    half, center = _Half(k), solve_c_group(k, a).center
    r, flow = half.strain(center)
    return np.column_stack([half.x, half.y]), np.column_stack([-half.y, half.x - center]) * (flow / r)[:, None]


@lru_cache(maxsize=4096)
def solve_c_group(k: float, a: float) -> Solution:
    """A vertical weld of length 1 with two returns of length k, loaded at a from the centroid, toward the tips."""
    a = max(a, 0.05)  # nearer the centroid the center runs off to infinity, and C hardly changes
    half, load_line = _Half(k), k**2 / (1 + 2 * k) + a

    def resultants(center: float) -> tuple[float, float]:
        r, flow = half.strain(center)
        force = 2 * half.length * flow
        return float(force @ ((half.x - center) / r)), float(force @ r)

    def unbalanced_moment(center: float) -> float:
        shear, moment = resultants(center)
        return moment - shear * (load_line - center)

    center = _root(unbalanced_moment, -100 * (1 + k), min(k, load_line))
    return Solution(_E70_PER_SIXTEENTH * resultants(center)[1] / (load_line - center), center)


def _root(function: Callable[[float], float], low: float, high: float) -> float:
    """The Illinois method. Importing scipy for this would take longer than a whole design."""
    at_low, at_high = function(low), function(high)
    while at_high < 0:  # under a very eccentric load the center lies past the first guess
        high += 1
        at_high = function(high)
    if at_low > 0:
        raise ArithmeticError("the weld group's center lies outside the range searched")
    for _ in range(200):
        guess = high - at_high * (high - low) / (at_high - at_low)
        at_guess = function(guess)
        if abs(at_guess) < 1e-10 or abs(high - low) < 1e-12:
            return guess
        if at_guess * at_high < 0:
            low, at_low = high, at_high
        else:
            at_low /= 2
        high, at_high = guess, at_guess
    raise ArithmeticError("the weld group's center did not converge")
