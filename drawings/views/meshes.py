"""The edges and triangles of solids, as an eye sees them that looks along z, from above.

The last axis of an array counts its edges or triangles, since numpy is several times faster along that one. So edges
are (2 ends, 3 coordinates, n), and triangles are (3 corners, 3 coordinates, m). A face is flat and convex, and has
four corners, of which the last two may be the same.
"""

from collections.abc import Mapping
from functools import cached_property, lru_cache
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
_MIXERS = np.sqrt([[2], [3], [5]])
NO_AREA = 1e-7


class Owned(NamedTuple):
    """Edges or triangles, each with the number of what it belongs to."""

    points: Vector
    owners: Indices

    @classmethod
    def numbered(cls, several: Mapping[int, Vector], corners: int) -> "Owned":
        points = np.concatenate([np.empty((corners, 3, 0)), *several.values()], axis=2)
        return cls(points, np.array([*several], dtype=np.intp).repeat([each.shape[2] for each in several.values()]))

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
    faces: Indices = np.empty((5, 0), dtype=np.intp)
    """The four corners of each, and then one of its triangles."""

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


class Turned:
    """A mesh in a camera's axes."""

    def __init__(self, mesh: Mesh, turn: Vector) -> None:
        self._mesh, self.turn, self._points = mesh, turn, turn @ mesh.points
        self.box = np.concatenate([self._points.min(axis=1), self._points.max(axis=1)])

    @cached_property
    def _facing(self) -> Vector:
        """The z of each triangle's normal."""
        return np.asarray(self.turn[2] @ self._mesh.normals)

    def lines(self, with_back: bool) -> Vector:
        """Silhouettes and creases. A crease at the back is always hidden by the solid itself."""
        first, second = self._facing[self._mesh.sides] > _EDGE_ON
        is_line = (first != second) | (self._mesh.is_crease if with_back else self._mesh.is_crease & first)
        return _gathered(self._points, self._mesh.edges.compress(is_line, axis=1))

    @cached_property
    def faces(self) -> Vector:
        """Those that face the eye."""
        faces = self._mesh.faces
        return _gathered(self._points, faces[:4].compress(self._facing[faces[4]] > _EDGE_ON, axis=1))

    @cached_property
    def triangles(self) -> Vector:
        """Those that face the eye."""
        return _gathered(self._points, self._mesh.triangles.compress(self._facing > _EDGE_ON, axis=1))

    def across(self, z: float, level: float, outward: int) -> Vector:
        """With its origin at z, the triangles that cross the level, and would form a crease there with a face that
        looks up (1) or down (-1)."""
        a, b, c = (self._points[2] + z > level).take(self._mesh.triangles)
        crosses = ((a != b) | (a != c)) & (outward * self._facing < _CREASE)
        return _gathered(self._points, self._mesh.triangles.compress(crosses, axis=1))


@lru_cache(maxsize=256)
def shape_mesh(shape: Shape) -> Mesh:
    mesh = Mesh.of(shape_solid(shape))
    if isinstance(shape, Plate) and len(shape.holes) > 2:
        mesh = _retiled(_retiled(mesh, 0.0, -1), shape.thickness, 1)
    return mesh._replace(faces=_paired(mesh))


def _paired(mesh: Mesh) -> Indices:
    """Two triangles in one plane make a convex face if the side that they share is the longest of each."""
    count = mesh.triangles.shape[1]
    corners = _gathered(mesh.points, mesh.triangles)
    longest = ((corners[[1, 2, 0]] - corners) ** 2).sum(axis=1).argmax(axis=0)
    end, tip, start = (mesh.triangles.take((longest + n) % 3 * count + np.arange(count)) for n in (1, 2, 0))
    starts, ends = mesh.points.take(start, axis=1), mesh.points.take(end, axis=1)
    # Sorting by the middle of that side brings the two together.
    order = np.argsort(((starts + ends) * _MIXERS).sum(axis=0), kind="stable")
    here, ahead = order[:-1], order[1:]
    is_pair = (starts.take(here, axis=1) == ends.take(ahead, axis=1)).all(axis=0)
    is_pair &= (ends.take(here, axis=1) == starts.take(ahead, axis=1)).all(axis=0)
    is_pair &= (mesh.normals.take(here, axis=1) * mesh.normals.take(ahead, axis=1)).sum(axis=0) >= _FLAT
    is_pair[1:] &= ~is_pair[:-1]
    fourth = start.copy()
    fourth[here[is_pair]] = tip[ahead[is_pair]]
    return np.delete([end, tip, start, fourth, np.arange(count)], ahead[is_pair], axis=1)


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


def normals_of(faces: Vector) -> Vector:
    """Of faces or triangles, as long as twice the area."""
    (a, b, c), (d, e, f) = faces[2] - faces[0], faces[-1] - faces[1]
    return np.array([b * f - c * e, c * d - a * f, a * e - b * d])


def _gathered(points: Vector, corners: Indices) -> Vector:
    return points.take(corners, axis=1).swapaxes(0, 1)
