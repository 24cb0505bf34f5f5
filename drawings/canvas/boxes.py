"""Rectangles with level and upright sides, by which items are measured and kept apart."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from pierlink.detailing.parts.geometry import Point

_FEW_POINTS = 24  # up to which plain floats are quicker than numpy
TOUCH = 1e-6
"""Boxes that overlap by no more than this only touch."""


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def around(cls, boxes: Iterable[Box]) -> Box:
        lefts, bottoms, rights, tops = zip(*boxes, strict=True)
        return cls(min(lefts), min(bottoms), max(rights), max(tops))

    @classmethod
    def of(cls, points: ArrayLike) -> Box:
        cloud = np.asarray(points)
        if 0 < len(cloud) <= _FEW_POINTS:
            xs, ys = cloud.T.tolist()
            return cls(min(xs), min(ys), max(xs), max(ys))
        x, y = cloud.T
        return cls(x.min().item(), y.min().item(), x.max().item(), y.max().item())

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    def grown(self, margin: float) -> Box:
        left, bottom, right, top = self
        return Box(left - margin, bottom - margin, right + margin, top + margin)

    def overlaps(self, other: Box) -> bool:
        return (
            other.right - self.left > TOUCH
            and self.right - other.left > TOUCH
            and other.top - self.bottom > TOUCH
            and self.top - other.bottom > TOUCH
        )

    def meets(self, other: Box) -> bool:
        """They overlap, or touch."""
        left, bottom, right, top = other
        return left <= self.right and self.left <= right and bottom <= self.top and self.bottom <= top

    def corners(self) -> list[Point]:
        return [(self.left, self.bottom), (self.right, self.bottom), (self.right, self.top), (self.left, self.top)]
