"""Exact hidden-line removal for edges and faces that are seen along z, from above."""

from functools import partial

import numpy as np

from pierlink.detailing.parts.geometry import Vector
from pierlink.drawings.views.bundles import near_pairs
from pierlink.drawings.views.meshes import NO_AREA, Indices, Mask, normals_of
from pierlink.drawings.views.stretches import Stretches

_OVERLAP = 1e-4  # mm by which a face is grown, so that no line shows through the seam between two
_DEPTH = 0.2  # mm by which a line must lie behind a face to be hidden
_BROAD = 10.0  # mm across a face
_PIECE = 60.0  # mm across the box of a piece of an edge
FEW_PAIRS = 2_000_000  # so many are quicker to try at once than in two passes
_AT_ONCE = 8192  # pairs of an edge and a face, which the processor's cache holds
_MIXERS = (np.arange(2, 9, dtype=np.int64)[:, None] * 1_000_003 + 1) ** 7


def visible(edges: Vector, faces: Vector) -> Stretches:
    """What the faces leave to be seen of the edges."""
    count = edges.shape[2]
    (a, b), (c, d) = faces[2:, :2] - faces[:2, :2]
    areas = a * d - b * c
    if count * len(areas) <= FEW_PAIRS:
        return _covered(edges, faces.compress(areas > NO_AREA, axis=2)).others(count)
    # The few broad faces hide most lines, and leave little to test against the many narrow ones.
    is_broad = areas**2 > _BROAD**2 * np.maximum(a * a + b * b, c * c + d * d)
    seen = Stretches(np.arange(count), np.zeros(count), np.ones(count))
    for is_taken in (is_broad, ~is_broad & (areas > NO_AREA)):
        if is_taken.any():
            # The box of a long, sloping edge would meet many faces that the edge passes by.
            across = np.abs(edges[1, :2] - edges[0, :2]).min(axis=0)[seen.edge] * (seen.high - seen.low)
            pieces = seen.divided((across / _PIECE).astype(np.intp) + 1)
            covered = _covered(pieces.of(edges), faces.compress(is_taken, axis=2))
            seen = pieces.inner(covered.others(len(pieces.edge))).merged()
    return seen


def foremost(edges: Vector, kinds: Indices) -> Mask:
    """False for one that stands exactly behind another of its kind, as those of a row of ties do."""
    start, end = edges
    looks = np.vstack([start[:2], end[:2], end[2] - start[2]]) * 1000
    rows = np.vstack([np.rint(looks).astype(np.int64), kinds])
    # One number for each is far quicker to sort by. Those that share it are then compared in full.
    mixed = (rows * _MIXERS[: len(rows)]).sum(axis=0)
    if np.diff(np.sort(mixed)).all():
        return np.ones(len(mixed), dtype=bool)
    nearest_first = np.argsort(-(start[2] + end[2]), kind="stable")
    order = nearest_first[np.argsort(mixed[nearest_first], kind="stable")]
    rows = rows.take(order, axis=1)
    is_first = np.ones(len(order), dtype=bool)
    is_first[order[1:]] = (rows[:, 1:] != rows[:, :-1]).any(axis=0)
    return is_first


def _covered(edges: Vector, faces: Vector) -> Stretches:
    """For each face that hides some of an edge, the stretch that is inside the face and behind its plane."""
    bounds, found = _bounds(faces), []
    boxes = faces.min(axis=0) - _OVERLAP, faces.max(axis=0) + np.array([[_OVERLAP], [_OVERLAP], [-_DEPTH]])
    for near_edges, near_faces in near_pairs((edges.min(axis=0), edges.max(axis=0)), boxes, partial(_reaching, bounds)):
        for start in range(0, len(near_edges), _AT_ONCE):
            edge, face = near_edges[start : start + _AT_ONCE], near_faces[start : start + _AT_ONCE]
            # No index is out of range, and clipping is quicker than checking.
            ends, (a, b, c) = edges.take(edge, axis=2, mode="clip"), bounds.take(face, axis=2, mode="clip")
            margins = a * ends[:, :1]
            margins += b * ends[:, 1:2]
            margins += c
            margins[:, 4] -= ends[:, 2]
            found.append(Stretches.within(edge, margins))
    return Stretches.together(found)


def _bounds(faces: Vector) -> Vector:
    """The a, b and c of five functions ax + by + c for each face. The first four are the distances inside its sides,
    and the last is the z below which it hides a point."""
    x, y = faces[:, 0], faces[:, 1]
    dx, dy = x[[1, 2, 3, 0]] - x, y[[1, 2, 3, 0]] - y
    lengths, normals = np.sqrt(dx * dx + dy * dy) + 1e-300, normals_of(faces)  # a side of no length bounds nothing
    a, b, c = bounds = np.empty((3, 5, faces.shape[2]))
    a[:4], b[:4] = -dy / lengths, dx / lengths
    c[:4] = _OVERLAP - a[:4] * x - b[:4] * y
    a[4], b[4] = -normals[:2] / normals[2]
    c[4] = faces[0, 2] - _DEPTH - a[4] * x[0] - b[4] * y[0]
    return bounds


def _reaching(bounds: Vector, faces: Indices, low: Vector, high: Vector) -> Mask:
    """Which boxes are wholly outside none of their face's bounds. The box of a long, thin face says little."""
    a, b, c = bounds.take(faces, axis=2)
    margins = np.maximum(a * low[0], a * high[0]) + np.maximum(b * low[1], b * high[1]) + c
    margins[4] -= low[2]
    return margins.min(axis=0) >= -_OVERLAP
