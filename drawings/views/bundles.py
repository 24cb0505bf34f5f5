"""Finds the faces that stand near each edge. Neighbors are bundled, so that one test rules out many pairs.

A box is held as five limits. Those of an edge are -x, -y and -z of its least corner, and x and y of its greatest. Those
of a face are x, y and z of its greatest corner, and -x and -y of its least. So the face's box covers some of the edge's
only if no sum of two limits is negative.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray

from pierlink.detailing.parts.geometry import Vector
from pierlink.drawings.views.meshes import Indices
from pierlink.drawings.views.segments import as_lines

FEW_PAIRS = 400_000  # so many are quicker to try than to bundle
_AT_ONCE = 2048  # pairs of bundles, which bounds the memory
_MEMBERS = 12
_SMALL = 16.0  # mm; boxes are graded by their size, in steps of four times this
_CELL = 1.5  # times the least size of its grade
_INTERLEAVED = np.array([int(f"{number:b}", 4) for number in range(16)])

Limits = NDArray[np.float32]  # rounding keeps the order of two numbers, so it loses no pair
Corners = tuple[Vector, Vector]
"""The least and the greatest of each box."""


class _Bundles(NamedTuple):
    members: Indices
    """A column for each bundle. One that is not full is padded with a box that meets nothing."""
    limits: Limits
    """Of each member."""
    outer: Limits
    """Of each bundle."""

    @classmethod
    def of(cls, corners: Corners, limits: Limits) -> "_Bundles":
        members = _members(corners[0][:2], corners[1][:2])
        each = np.hstack([limits, np.full((5, 1), -np.inf, dtype=np.float32)]).take(members, axis=1)
        return cls(members, each, each.max(axis=1))

    def meeting(self, bundles: Indices, boxes: Limits) -> tuple[Indices, Indices]:
        """The members of each of these bundles that meet the box of the same index, and that index."""
        found = np.flatnonzero((self.limits.take(bundles, axis=2) >= -boxes[:, None]).all(axis=0))
        row = found // max(len(bundles), 1)
        index = found - row * len(bundles)
        return self.members.take(row * self.members.shape[1] + bundles[index]), index


def near_pairs(
    edges: Corners, faces: Corners, reaching: Callable[[Indices, Vector, Vector], Indices]
) -> Iterator[tuple[Indices, Indices]]:
    """Batches of edges, each with a face whose box covers some of its own.

    `reaching` is given faces with the corners of boxes, and says which of those pairs are worth a closer look.
    """
    of_edges = np.vstack([-edges[0], edges[1][:2]], dtype=np.float32)
    of_faces = np.vstack([faces[1], -faces[0][:2]], dtype=np.float32)
    if of_edges.shape[1] * of_faces.shape[1] <= FEW_PAIRS:
        face, edge = np.divmod(
            np.flatnonzero((of_edges[:, None] >= -of_faces[..., None]).all(axis=0)), of_edges.shape[1]
        )
        yield edge, face
        return
    lines, covers = _Bundles.of(edges, of_edges), _Bundles.of(faces, of_faces)
    low, high = -lines.outer[:3].astype(float), lines.outer[3:].astype(float)
    tree = shapely.STRtree(as_lines(np.array([covers.outer[:2], -covers.outer[3:]])))  # of their diagonals
    pairs = tree.query(as_lines(np.array([low[:2], high])))
    pairs = pairs.compress(covers.outer[2][pairs[1]] >= low[2][pairs[0]], axis=1)
    for start in range(0, pairs.shape[1], _AT_ONCE):
        bundle, cover = pairs[:, start : start + _AT_ONCE]
        face, index = covers.meeting(cover, lines.outer.take(bundle, axis=1))
        bundle = bundle[index]
        kept = reaching(face, low.take(bundle, axis=1), high.take(bundle, axis=1))
        bundle, face = bundle[kept], face[kept]
        edge, index = lines.meeting(bundle, of_faces.take(face, axis=1))
        yield edge, face[index]


def _members(low: Vector, high: Vector) -> Indices:
    """Boxes of like size share a bundle if they lie in one cell of a grid that suits that size."""
    grade = (np.log2(np.maximum((high - low).max(axis=0) / _SMALL, 1)) / 2).astype(np.intp)
    sixteenths = ((low + high) / 2 - low.min(axis=1, keepdims=True)) * (16 / _CELL / _SMALL)
    x, y = sixteenths.astype(np.intp) >> 2 * grade
    # Within a cell they are in Z order, which keeps neighbors together.
    keys = grade << 56 | (x >> 4) << 32 | (y >> 4) << 8 | _INTERLEAVED[x & 15] << 1 | _INTERLEAVED[y & 15]
    order = np.argsort(keys)
    cells, count = keys[order] >> 8, np.arange(len(order))
    is_first = np.append(True, cells[1:] != cells[:-1])
    row = (count - np.maximum.accumulate(count * is_first)) % _MEMBERS
    column = (row == 0).cumsum() - 1
    members = np.full((_MEMBERS, column[-1] + 1), len(order))
    members[row, column] = order
    return members
