"""Upright boxes, many at a time. Each is a row of its least corner and then its greatest.

A long table of them is quickest to compare if it is stored by columns.
"""

import numpy as np
import shapely
from numpy.typing import NDArray

from pierlink.detailing.parts.geometry import Vector

Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]

_FEW_PAIRS = 20_000  # which are quicker to try than to sort into a tree


def moved_boxes(boxes: Vector, shift: Vector) -> Vector:
    return boxes + np.concatenate([shift, shift], axis=-1)


def turned_boxes(boxes: Vector, rotation: Vector) -> Vector:
    """The boxes around these, once they are turned."""
    centers = (boxes[:, :3] + boxes[:, 3:]) / 2 @ rotation.T
    halves = (boxes[:, 3:] - boxes[:, :3]) / 2 @ np.abs(rotation.T)
    return np.hstack([centers - halves, centers + halves])


def around(boxes: Vector) -> Vector:
    return np.concatenate([boxes[:, :3].min(axis=0), boxes[:, 3:].max(axis=0)])


def meet(first: Vector, second: Vector, by: float) -> Mask:
    """Whether they overlap by more than so much, each way. The two broadcast."""
    each_way = (first[..., 3:] > second[..., :3] + by) & (first[..., :3] < second[..., 3:] - by)
    return each_way[..., 0] & each_way[..., 1] & each_way[..., 2]


def near_pairs(first: Vector, second: Vector, by: float = 0.0) -> tuple[Indices, Indices]:
    """The indices of each pair that overlaps by more than so much, which is not negative, in order."""
    if len(first) * len(second) <= _FEW_PAIRS:
        ours, theirs = meet(first[:, None], second, by).nonzero()
        return ours, theirs
    # The tree is flat, so it lies across the direction in which the boxes are least spread.
    depth = int((second[:, :3] + second[:, 3:]).std(axis=0).argmin())
    sides = [column for column in range(6) if column % 3 != depth]
    asked, held = (np.asarray(shapely.box(*boxes[:, sides].T)) for boxes in (first, second))
    ours, theirs = shapely.STRtree(held).query(asked)
    kept = meet(first[ours], second[theirs], by)
    ours, theirs = ours[kept], theirs[kept]
    order = np.lexsort((theirs, ours))
    return ours[order], theirs[order]
