"""The edges and triangles of solids, as an eye sees them that looks along z, from above.

The last axis of an array counts its edges or triangles, since numpy is several times faster along that one. So edges
are (2 ends, 3 coordinates, n), and triangles are (3 corners, 3 coordinates, m).
"""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from manifold3d import Manifold
from numpy.typing import NDArray

from pierlink.detailing.parts.geometry import Vector
from pierlink.detailing.parts.shapes import Plate, Shape
from pierlink.detailing.parts.solids import shape_solid
from pierlink.drawings.views.perforated import tiled

Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]

_CREASE = np.cos(np.radians(25))
_FLAT = 1 - 1e-12
_EDGE_ON = 1e-5
NO_AREA = 1e-7


class Owned(NamedTuple):
    """Edges or triangles, each with the number of what it belongs to."""

    points: Vector
    owners: Indices

    @classmethod
    def numbered(cls, several: Sequence[Vector], corners: int) -> "Owned":
        points = np.concatenate([np.empty((corners, 3, 0)), *several], axis=2)
        return cls(points, np.repeat(np.arange(len(several)), [each.shape[2] for each in several]))

    @classmethod
    def together(cls, *several: "Owned") -> "Owned":
        points, owners = zip(*several, strict=True)
        return cls(np.concatenate(points, axis=2), np.concatenate(owners))

    def at(self, indices: Indices) -> "Owned":
        return Owned(self.points.take(indices, axis=2), self.owners[indices])

    def where(self, mask: Mask) -> "Owned":
        return self.at(mask.nonzero()[0])


class Mesh(NamedTuple):
    points: Vector
    triangles: Indices
    normals: Vector
    edges: Indices
    """Those that do not lie within a flat face."""
    sides: Indices
    """The two triangles at each edge."""
    is_crease: Mask

    @classmethod
    def of(cls, solid: Manifold) -> "Mesh":
        mesh = solid.to_mesh64()
        points, triangles = np.asarray(mesh.vert_properties)[:, :3].T.copy(), np.asarray(mesh.tri_verts, dtype=np.intp)
        normals = normals_of(_gathered(points, triangles.T))
        areas = np.linalg.norm(normals, axis=0)
        normals /= np.where(areas > NO_AREA, areas, np.inf)

        # Every edge of a closed mesh appears twice, so sorting puts its two triangles side by side.
        here, ahead = triangles.ravel(), triangles[:, [1, 2, 0]].ravel()
        ends = np.array([np.minimum(here, ahead), np.maximum(here, ahead)])
        order = np.argsort(ends[0] * points.shape[1] + ends[1])
        sides = order.reshape(-1, 2).T // 3
        bent = (normals.take(sides[0], axis=1) * normals.take(sides[1], axis=1)).sum(axis=0)
        kept = np.flatnonzero((bent < _FLAT) & (areas[sides] > NO_AREA).all(axis=0))
        edges = ends.take(order[2 * kept], axis=1)
        return cls(points, triangles.T.copy(), normals, edges, sides.take(kept, axis=1), bent[kept] < _CREASE)

    def lines(self, with_back: bool) -> Vector:
        """Silhouettes and creases. A crease at the back is always hidden by the solid itself."""
        first, second = self.normals[2][self.sides] > _EDGE_ON
        is_line = (first != second) | (self.is_crease if with_back else self.is_crease & first)
        return _gathered(self.points, self.edges.compress(is_line, axis=1))

    def faces(self) -> Vector:
        """Triangles that face the eye."""
        return _gathered(self.points, self.triangles.compress(self.normals[2] > _EDGE_ON, axis=1))

    def across(self, level: float, outward: int) -> Vector:
        """Triangles that cross the level, and would form a crease there with a face that looks up (1) or down (-1)."""
        is_above = (self.points[2] > level)[self.triangles]
        crosses = (is_above[0] != is_above[1]) | (is_above[0] != is_above[2])
        return _gathered(self.points, self.triangles.compress(crosses & (outward * self.normals[2] < _CREASE), axis=1))


@lru_cache(maxsize=256)
def shape_mesh(shape: Shape) -> Mesh:
    mesh = Mesh.of(shape_solid(shape))
    if isinstance(shape, Plate) and len(shape.holes) > 2:
        return _retiled(_retiled(mesh, 0.0, -1), shape.thickness, 1)
    return mesh


def _retiled(mesh: Mesh, level: float, outward: int) -> Mesh:
    """With better triangles for its face at that z, which looks up (1) or down (-1)."""
    is_kept = (np.abs(mesh.points[2] - level) > 1e-9)[mesh.triangles].any(axis=0)
    triangles = tiled(mesh.points[:2].T, mesh.triangles[::outward].compress(~is_kept, axis=1).T)
    if triangles is None:
        return mesh
    corners = triangles[:, ::outward].reshape(-1, 2).T
    added = mesh.points.shape[1] + np.arange(corners.shape[1]).reshape(-1, 3).T
    return mesh._replace(
        points=np.hstack([mesh.points, np.vstack([corners, np.full(corners.shape[1], level)])]),
        triangles=np.hstack([mesh.triangles.compress(is_kept, axis=1), added]),
        normals=np.hstack([mesh.normals.compress(is_kept, axis=1), np.tile([[0], [0], [outward]], len(triangles))]),
        sides=np.where(is_kept, is_kept.cumsum() - 1, is_kept.sum())[mesh.sides],
    )


def normals_of(triangles: Vector) -> Vector:
    """As long as twice the area."""
    (a, b, c), (d, e, f) = triangles[1:] - triangles[0]
    return np.array([b * f - c * e, c * d - a * f, a * e - b * d])


def _gathered(points: Vector, corners: Indices) -> Vector:
    return points.take(corners, axis=1).swapaxes(0, 1)
