"""What stands in a view so far, and how much of it a text or a line would meet."""

from collections.abc import Iterable, Mapping
from enum import IntEnum

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from pierlink.detailing.parts.geometry import Vector

_DOUBT = 1e-9  # mm


class Sort(IntEnum):
    TEXT = 0
    SOLID = 1
    """It is never written over."""
    LEVEL_RULE = 2
    """A dimension line or a leader."""
    UPRIGHT_RULE = 3
    SLOPING_RULE = 4
    LEADER = 5
    """It is a rule too."""
    LINE = 6
    """It is better not written over."""
    HATCH = 7


RULES = (Sort.LEVEL_RULE, Sort.UPRIGHT_RULE, Sort.SLOPING_RULE)


def by_sort(values: Mapping[Sort, float], others: float) -> Vector:
    return np.array([values.get(sort, others) for sort in Sort])


class Obstacles:
    """Most are boxes, or level or upright lines. Their bounds tell all about those, and shapely does the rest."""

    def __init__(self) -> None:
        self._waiting: list[tuple[Sort, BaseGeometry]] = []
        self._shapes, self._sorts = np.empty(0, dtype=object), np.empty(0, dtype=int)
        self._bounds, self._is_box = np.empty((0, 4)), np.empty(0, dtype=bool)

    def add(self, sort: Sort, shapes: Iterable[BaseGeometry]) -> None:
        self._waiting += [(sort, shape) for shape in shapes]

    def add_rule(self, ends: Vector) -> None:
        (x, y), (u, v) = ends.tolist()
        sort = Sort.LEVEL_RULE if abs(y - v) < 1e-6 else Sort.UPRIGHT_RULE if abs(x - u) < 1e-6 else Sort.SLOPING_RULE
        self.add(sort, [shapely.LineString(ends)])

    def of(self, sort: Sort) -> NDArray[np.object_]:
        self._take_in()
        return self._shapes[self._sorts == sort]

    def least_on_boxes(self, boxes: Vector, weights: Vector) -> Vector:
        """The weight of all that each box surely meets. It may meet more."""
        self._take_in()
        own = weights[self._sorts] * self._is_box
        return np.asarray(_overlaps(boxes, self._bounds[own > 0]) @ own[own > 0])

    def on_boxes(self, boxes: Vector) -> Vector:
        """How many of each sort each box meets."""
        self._take_in()
        rows, columns = _overlaps(boxes, self._bounds).nonzero()
        meets = self._is_box[columns]
        if len(asked := (~meets).nonzero()[0]):
            shapes = np.asarray(shapely.box(*boxes.T))
            meets[asked] = shapely.intersects(shapes[rows[asked]], self._shapes[columns[asked]])
        return self._counted(rows[meets], columns[meets], len(boxes))

    def on_strokes(self, strokes: Vector, reaches: Vector) -> Vector:
        """How many of each sort each line of two points comes within reach of. A reach of NaN leaves a sort out."""
        self._take_in()
        low, high, reach = strokes.min(axis=1), strokes.max(axis=1), reaches[self._sorts]
        grown = self._bounds + (reach[:, None] + _DOUBT) * (-1, -1, 1, 1)
        rows, columns = _overlaps(np.concatenate([low, high], axis=1), grown).nonzero()
        low, high, reach, others = low[rows], high[rows], reach[columns], self._bounds[columns]
        gaps = np.hypot(*np.maximum(np.maximum(others[:, :2] - high, low - others[:, 2:]), 0).T)
        are_boxes = self._is_box[columns] & (low == high).any(axis=1)
        meets = are_boxes & ((gaps == 0) | (gaps < reach - _DOUBT))
        if len(asked := (~meets & (gaps <= reach + _DOUBT)).nonzero()[0]):
            lines, shapes = np.asarray(shapely.linestrings(strokes))[rows[asked]], self._shapes[columns[asked]]
            meets[asked] = shapely.intersects(lines, shapes)
            if len(near := (~meets[asked] & (reach[asked] > 0)).nonzero()[0]):
                meets[asked[near]] = shapely.dwithin(lines[near], shapes[near], reach[asked[near]])
        return self._counted(rows[meets], columns[meets], len(strokes))

    def _counted(self, rows: NDArray[np.intp], columns: NDArray[np.intp], count: int) -> Vector:
        cells = np.bincount(rows * len(Sort) + self._sorts[columns], minlength=count * len(Sort))
        return cells.reshape(count, -1).astype(float)

    def _take_in(self) -> None:
        if not self._waiting:
            return
        sorts, waiting = zip(*self._waiting, strict=True)
        shapes = np.fromiter(waiting, dtype=object, count=len(waiting))
        bounds = shapely.bounds(shapes)
        is_box = shapely.area(shapes) >= (bounds[:, 2] - bounds[:, 0]) * (bounds[:, 3] - bounds[:, 1]) * (1 - 1e-12)
        self._shapes, self._sorts = np.concatenate([self._shapes, shapes]), np.concatenate([self._sorts, sorts])
        self._bounds, self._is_box = np.concatenate([self._bounds, bounds]), np.concatenate([self._is_box, is_box])
        self._waiting = []


def _overlaps(boxes: Vector, others: Vector) -> NDArray[np.bool_]:
    """A row for each box. Those that touch count."""
    (left, bottom, right, top), (lefts, bottoms, rights, tops) = boxes.T[:, :, None], others.T.copy()
    return np.asarray((left <= rights) & (right >= lefts) & (bottom <= tops) & (top >= bottoms))
