"""The open slot between the legs of a C-shaped wall's footing. Neither a cone nor an anchor bar acts across it."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pierlink.engine.connections.common.plate_wall import WallShape
from pierlink.engine.mechanics.strips import Array

_CLOSED = 1e-6  # mm: what rounding leaves between two legs that meet


class Slot(NamedTuple):
    """It lies about y = 0, and is open toward the flanges' tips."""

    start: float
    """The x of its closed end."""
    half_width: float

    def strips(self, bounds: tuple[float, float, float, float], places: Array) -> list[tuple[Array, NDArray[np.bool_]]]:
        """Of the three straight parts of a footing with these bounds, those that any of the places stands in: each
        as a box, and which places do. The parts overlap at the footing's corners."""
        (left, bottom, right, top), (x, y) = bounds, places.T
        every = [
            ((left, bottom, right, -self.half_width), y <= -self.half_width),
            ((left, self.half_width, right, top), y >= self.half_width),
            ((left, bottom, self.start, top), x <= self.start),
        ]
        return [(np.array(box), stands_in) for box, stands_in in every if stands_in.any()]

    def distances(self, places: Array) -> Array:
        """The least from the places straight to the slot, toward -x, -y, +x and +y. Infinite if none faces it."""
        x, y = places.T
        beside, behind = y[x > self.start], x[np.abs(y) < self.half_width]
        ways = (beside[beside > 0] - self.half_width, self.start - behind, -beside[beside < 0] - self.half_width)
        return np.array([np.inf, *(way.min(initial=np.inf) for way in ways)])

    def lies_between(self, first: Array, second: Array) -> NDArray[np.bool_]:
        """For each pair of places in the footing, whether the straight line between them crosses the slot."""
        (x1, y1), (x2, y2) = first.T, second.T
        enters, leaves = np.clip([y1, y2], -self.half_width, self.half_width)
        is_level = enters == leaves  # with each other, or both in one leg
        slope = (x2 - x1) / np.where(is_level, 1, y2 - y1)
        return np.asarray(~is_level & (x1 + np.maximum(slope * (enters - y1), slope * (leaves - y1)) > self.start))


def slot_of(wall: WallShape, projection: float) -> Slot | None:
    """None under a planar wall, and where the footing's legs meet."""
    half_width = wall.web_length / 2 - wall.thickness - projection
    return Slot(wall.web_thickness + projection, half_width) if half_width > _CLOSED else None
