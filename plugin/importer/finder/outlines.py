"""Answers many questions about one outline, each without a walk through all of it."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
import shapely
from numpy.typing import ArrayLike
from shapely.geometry.base import BaseGeometry

from pierlink.detailing.parts.geometry import Vector
from pierlink.engine.mechanics.spacing import Interval
from pierlink.plugin.importer.finder.probes import NOISE
from pierlink.plugin.importer.measure import material_along

FAR = 1e11


class BoxIndex:
    """Rectangles of an elevation, each as left, bottom, right and top."""

    def __init__(self, boxes: ArrayLike) -> None:
        self._limits = np.ascontiguousarray((np.reshape(boxes, (-1, 4)) * (1, 1, -1, -1)).T)

    def meeting(self, left: float, bottom: float, right: float, top: float) -> list[int]:
        """The indices of those that overlap or touch this one, in order."""
        if not self._limits.size:
            return []
        within = self._limits <= np.array((right, top, -left, -bottom))[:, None]
        return list(np.logical_and.reduce(within).nonzero()[0].tolist())


class Outline:
    """Of the walls in an elevation. Axis 0 runs along it, and axis 1 up."""

    def __init__(self, shape: BaseGeometry) -> None:
        self.shape = shape
        self._runs: dict[tuple[int, float], list[Interval]] = {}

    def stations(self, level: float) -> Sequence[Interval]:
        """Its stretches at one level, in order."""
        return self._runs_along(0, level)

    def run_through(self, station: float, band: Interval) -> Interval:
        """Its upright stretch that has most in common with the band."""
        runs = self._runs_along(1, station) or [(band[0], band[0])]
        return max(runs, key=lambda run: min(run[1], band[1]) - max(run[0], band[0]))

    def first_void(self, axis: int, side: int, start: float, lane: Interval) -> float:
        """How far all the width of a lane stays in the wall, if it runs from `start` to one side (-1 or 1)."""
        if (edge := self._square_edge(axis, side, start, lane)) is not None:
            return edge
        ahead = shapely.box(*_in_order(axis, start, lane[0]), *_in_order(axis, side * FAR, lane[1]))
        return float(ahead.difference(self.shape).bounds[axis + 1 - side])

    def _square_edge(self, axis: int, side: int, start: float, lane: Interval) -> float | None:
        """The usual case: the lane starts in the wall, and the first edge that it meets is square to it."""
        low, high = sorted((start, side * FAR))
        met = self._index.meeting(*_in_order(axis, low, lane[0]), *_in_order(axis, high, lane[1]))
        if not met:
            return None
        ends = self._edges.take(met, axis=0)
        nearest = side * (side * ends[:, :, axis]).min().item()
        if side * (nearest - start) < 1 or not shapely.contains_xy(self.shape, *_in_order(axis, start, sum(lane) / 2)):
            return None
        square = ends[(ends[:, 0, axis] == nearest) & (ends[:, 1, axis] == nearest), :, 1 - axis].tolist()
        return nearest if any(min(max(edge), lane[1]) - max(min(edge), lane[0]) > 1 for edge in square) else None

    def _runs_along(self, axis: int, at: float) -> list[Interval]:
        if (axis, at) not in self._runs:
            runs = material_along(self._edges, axis, at)
            self._runs[axis, at] = [(low, high) for low, high in runs if high - low > NOISE]
        return self._runs[axis, at]

    @cached_property
    def _edges(self) -> Vector:
        points, rings = shapely.get_coordinates(shapely.get_rings(shapely.get_parts(self.shape)), return_index=True)
        return np.stack([points[:-1], points[1:]], axis=1)[rings[:-1] == rings[1:]]

    @cached_property
    def _index(self) -> BoxIndex:
        return BoxIndex(np.hstack([self._edges.min(axis=1), self._edges.max(axis=1)]))


def _in_order(axis: int, along: float, across: float) -> tuple[float, float]:
    """As station and level."""
    return (across, along) if axis else (along, across)
