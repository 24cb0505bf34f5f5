"""Cuts edges and triangles off at a level of z. `outward` is 1 to remove what is above it, and -1 for what is below."""

import numpy as np

from pierlink.detailing.parts.geometry import Vector
from pierlink.drawings.views.meshes import Mask, Owned, normals_of


def trimmed_edges(edges: Owned, level: float, outward: int) -> Owned:
    is_kept = _kept(edges, level, outward)
    crosses = is_kept[0] != is_kept[1]
    points, owners = edges.where(crosses)
    ends = np.where(is_kept[:, None, crosses], points, _at_level(points[0], points[1], level))
    return Owned.together(edges.where(is_kept[0] & is_kept[1]), Owned(ends, owners))


def trimmed_faces(faces: Owned, level: float, outward: int) -> Owned:
    count = _kept(faces, level, outward).sum(axis=0)
    tips, stumps = faces.where(count == 1), faces.where(count == 2)
    tip, _, _, first, second = _parted(tips.points, level)
    _, left, right, third, fourth = _parted(stumps.points, level)
    return Owned.together(
        faces.where(count == 3),
        Owned(np.array([tip, first, second]), tips.owners),
        Owned(np.array([third, left, right]), stumps.owners),
        Owned(np.array([third, right, fourth]), stumps.owners),
    )


def section(crossing: Owned, level: float) -> Owned:
    """The edges along which the triangles cross the level."""
    ends, (x, y, _) = np.array(_parted(crossing.points, level)[3:]), normals_of(crossing.points)
    # Those that continue each other become one, which is then the same edge as that at the end of a bar.
    lengths = np.maximum(np.hypot(x, y), 1e-300)
    x, y = x / lengths, y / lengths
    along = ends[:, 1] * x - ends[:, 0] * y
    ends, start, stop = np.where(along[0] > along[1], ends[::-1], ends), along.min(axis=0), along.max(axis=0)
    line = np.round([crossing.owners, x, y, (ends[0, 0] * x + ends[0, 1] * y) / 1000], 7)
    order = np.lexsort([stop, start, *line])
    is_parted = np.ones(len(order) + 1, dtype=bool)
    is_parted[1:-1] = np.diff(line.take(order, axis=1)).any(axis=0) | (start[order[1:]] > stop[order[:-1]] + 1e-6)
    first, last = order[is_parted[:-1]], order[is_parted[1:]]
    return Owned(np.array([ends[0].take(first, axis=1), ends[1].take(last, axis=1)]), crossing.owners[first])


def _kept(shapes: Owned, level: float, outward: int) -> Mask:
    return (shapes.points[:, 2] > level) == (outward < 0)


def _parted(triangles: Vector, level: float) -> tuple[Vector, ...]:
    """The corner that is alone on its side, the two that follow it, and where the sides toward those meet the level."""
    a, b, c = triangles[:, 2] > level
    alone = np.where(a == b, 2, a == c)
    lone, second, third = np.take_along_axis(triangles, (alone + np.arange(3)[:, None, None]) % 3, axis=0)
    return lone, second, third, _at_level(lone, second, level), _at_level(lone, third, level)


def _at_level(start: Vector, end: Vector, level: float) -> Vector:
    return start + (level - start[2]) / (end[2] - start[2]) * (end - start)
