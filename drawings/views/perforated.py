"""Better triangles for the face of a plate that has many holes.

A mesher joins each hole to the next by long, thin triangles, and every line near those must be tested against dozens.
Here each hole has small triangles that fill the square around it, and a few large ones fill the rest.
"""

import numpy as np
import shapely
from manifold3d import triangulate
from numpy.typing import NDArray

from pierlink.detailing.parts.geometry import Vector


def tiled(points: Vector, triangles: NDArray[np.intp]) -> Vector | None:
    """Others that fill the same face: (m, 3 corners, 2 coordinates). All are counterclockwise.

    None unless the face is one piece with convex holes, whose squares lie apart and inside it.
    """
    rings = [points[ring] for ring in _rings(triangles)]
    rings.sort(key=lambda ring: -ring[:, 0].max())
    if len(rings) < 2:
        return None
    outline, *holes = rings
    counts = np.array([len(hole) for hole in holes])
    starts, here = counts.cumsum() - counts, np.concatenate(holes)
    following = np.arange(1, len(here) + 1)
    following[starts + counts - 1] = starts
    low, high = np.minimum.reduceat(here, starts), np.maximum.reduceat(here, starts)
    squares = np.where([[0, 0], [0, 1], [1, 1], [1, 0]], high[:, None], low[:, None])
    dx, dy = (here[following] - here).T
    only_turn_right = (dx * dy[following] - dy * dx[following] < 1e-9).all()
    if not only_turn_right or not shapely.is_valid(shapely.polygons(outline, np.asarray(shapely.linearrings(squares)))):
        return None
    corners = np.where(np.column_stack([dy < 0, dx > 0]), high.repeat(counts, axis=0), low.repeat(counts, axis=0))
    rest = [outline, *squares]
    return np.concatenate([np.concatenate(rest)[triangulate(rest)], np.stack([here, here[following], corners], axis=1)])


def _rings(triangles: NDArray[np.intp]) -> list[list[int]]:
    """The borders of a face, by the numbers of their points; none if two of them touch."""
    start, end, size = triangles.ravel(), triangles[:, [1, 2, 0]].ravel(), triangles.max(initial=0) + 1
    is_border = ~np.isin(start * size + end, end * size + start, assume_unique=True)
    following = dict(zip(start[is_border].tolist(), end[is_border].tolist(), strict=True))
    if len(following) < is_border.sum():
        return []
    rings = []
    while following:
        first, point = following.popitem()
        rings.append(ring := [first])
        while point != first:
            ring.append(point)
            point = following.pop(point)
    return rings
