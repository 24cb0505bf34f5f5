"""Finds the studs and ties that a view shows alike, so that one is drawn and the others refer to it."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Mapping, Sequence

import numpy as np
import shapely

from pierlink.detailing.parts.detail import Part
from pierlink.detailing.parts.geometry import Vector
from pierlink.drawings.canvas import Box
from pierlink.drawings.views.cut_faces import CutFace
from pierlink.drawings.views.lines import Lines
from pierlink.drawings.views.meshes import Indices
from pierlink.drawings.views.segments import lengths_of

_STEP = 0.01  # mm to which two must agree
_OFF_HALFWAY = 0.137  # of a step, so that round sizes do not lie where noise decides how they are rounded
_DIRECTIONS = np.array([[1.0, 0], [0, 1], [1, 1]])


def rims_of(faces: Sequence[CutFace], small: Mapping[str, int]) -> list[Lines]:
    """Of the cut faces of studs and ties. Each face of one is a kind of line of its own, numbered down from -1."""
    rims, counts = [], Counter[int]()
    for part, face in faces:
        if (holder := small.get(part.role)) is not None:
            counts[holder] += 1
            points = shapely.get_coordinates(face).T
            kinds, holders = np.full((2, points.shape[1] - 1), [[-counts[holder]], [holder]])
            rims.append(Lines(np.array([points[:, :-1], points[:, 1:]]), kinds, holders))
    return rims


def alike(parts: Sequence[Part], lines: Lines, to_view: Vector, window: Box) -> list[tuple[list[int], Vector]]:
    """Groups of two or more, as their indices and their places. One that the window's edge breaks off is in none."""
    if not len(lines.holders):
        return []
    order = np.lexsort([lines.kinds, lines.holders])
    segments, holders, kinds = lines.segments.take(order, axis=2), lines.holders[order], lines.kinds[order]
    starts = np.flatnonzero(np.append(True, (np.diff(holders) != 0) | (np.diff(kinds) != 0)))
    places = np.array([parts[holder].frame.origin for holder in holders[starts]]) @ to_view.T
    signatures = _signatures(segments - places.T.repeat(np.diff(starts, append=len(order)), axis=1), starts)
    (left, bottom), (right, top) = segments.min(axis=0), segments.max(axis=0)
    is_outside = (left < window.left) | (bottom < window.bottom) | (right > window.right) | (top > window.top)
    broken = set(holders[is_outside].tolist())

    looks: dict[int, list[Hashable]] = defaultdict(list)
    for holder, kind, signature in zip(holders[starts].tolist(), kinds[starts].tolist(), signatures, strict=True):
        looks[holder].append((kind, signature.tobytes()))
    groups: dict[Hashable, list[int]] = defaultdict(list)
    for holder, look in looks.items():
        if holder not in broken:
            groups[parts[holder].name, parts[holder].shape, *look].append(holder)
    return [(group, places[np.searchsorted(holders[starts], group)]) for group in groups.values() if len(group) > 1]


def _signatures(segments: Vector, starts: Indices) -> Vector:
    """A row for each run of segments: their bounds, length, center and spread, none of which depends on how the lines
    are cut into segments."""
    run, middle, lengths = segments[1] - segments[0], segments.mean(axis=0), lengths_of(segments)
    squares = (_DIRECTIONS @ middle) ** 2 + (_DIRECTIONS @ run) ** 2 / 12
    total = np.add.reduceat(lengths, starts)
    center, spread = (np.add.reduceat(each * lengths, starts, axis=1) / total for each in (middle, squares))
    low = np.minimum.reduceat(segments.min(axis=0), starts, axis=1)
    high = np.maximum.reduceat(segments.max(axis=0), starts, axis=1)
    return np.round(np.vstack([low, high, total, center, np.sqrt(spread)]).T / _STEP + _OFF_HALFWAY) + 0.0
