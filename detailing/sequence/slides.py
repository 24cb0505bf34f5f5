"""Whether a body that slides meets one that stands.

A slide is exact. Seen along it, two bodies can meet only where their shadows overlap. There they do meet if a face
of one, which looks forward, has a face of the other ahead of it that looks back.
"""

import math
from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np
import shapely
from manifold3d import Manifold
from shapely.geometry.base import BaseGeometry

from pierlink.detailing.parts.bodies import Bodies, Numbers, turned_solid
from pierlink.detailing.parts.boxes import around, meet, moved_boxes
from pierlink.detailing.parts.geometry import CIRCLE_SEGMENTS, Triple, Vector
from pierlink.detailing.parts.shapes import Plate, Shape

PLAY = 1.0  # mm by which a part may graze another: faceting, and what a tap with a hammer overcomes
_FLATS = math.cos(math.pi / CIRCLE_SEGMENTS)  # the width of a faceted hole, in diameters


class Seen(NamedTuple):
    """A body, turned so that the slide runs along z."""

    body: int
    rotation: Numbers


class _Faces(NamedTuple):
    shadows: Vector
    """For each, its three corners in x and y."""
    planes: Vector
    """For each, z = a x + b y + c."""
    boxes: Vector

    def within(self, box: Vector, below: float, above: float) -> "_Faces":
        kept = meet(self.boxes, box + np.array([0, 0, -below, 0, 0, above]), 0)
        return _Faces(self.shadows[kept], self.planes[kept], self.boxes[kept])


class Slides:
    def __init__(self, bodies: Bodies) -> None:
        self._bodies = bodies
        self._shadow, self._faces = cache(self._find_shadow), cache(self._find_faces)
        self._holes, self._disk = cache(self._find_holes), cache(self._find_disk)
        self._shades, self._meets = cache(self._shadows_overlap), cache(self._faces_meet)

    def meet(self, mover: Seen, other: Seen, apart: Numbers, length: float) -> bool:
        """The mover starts so far from the other."""
        return self._shades(mover, other, *apart[:2]) and self._meets(mover, other, apart, length)

    def _shadows_overlap(self, mover: Seen, other: Seen, x: float, y: float) -> bool:
        if self._is_in_hole(mover, other, x, y) or self._is_in_hole(other, mover, -x, -y):
            return False
        # Holes only take from a shadow, and are slow to mesh, so they are left out at first.
        if not _overlap(self._shadow(mover, True), self._shadow(other, True), x, y):
            return False
        has_holes = self._bodies.has_holes(mover.body) or self._bodies.has_holes(other.body)
        return not has_holes or _overlap(self._shadow(mover, False), self._shadow(other, False), x, y)

    def _is_in_hole(self, small: Seen, plate: Seen, x: float, y: float) -> bool:
        """Whether all of one's shadow falls through a hole of the other."""
        if (holes := self._holes(plate)) is None:
            return False
        (across, up, room), (middle_x, middle_y, radius) = holes, self._disk(small)
        return bool((np.hypot(across - (x + middle_x), up - (y + middle_y)) < room - radius).any())

    def _find_holes(self, seen: Seen) -> Vector | None:
        """Of a plate that is seen square on: rows of their x, their y and their clear radii."""
        plate = self._bodies.parts[seen.body].shape
        axes = self._bodies.axes[seen.body] @ np.reshape(seen.rotation, (3, 3)).T
        if not (isinstance(plate, Plate) and plate.holes) or np.abs(axes[2, :2]).max() > 1e-8:
            return None
        return np.array([*(plate.hole_table[:, :2] @ axes[:2, :2]).T, _FLATS * plate.hole_table[:, 2] / 2])

    def _find_disk(self, seen: Seen) -> Triple:
        """The center and the radius of a circle around its shadow."""
        if not len(points := shapely.get_coordinates(self._shadow(seen, True))):
            return 0.0, 0.0, 0.0
        x, y = middle = (points.min(axis=0) + points.max(axis=0)) / 2
        return x, y, np.hypot(*(points - middle).T).max()

    def _find_shadow(self, seen: Seen, plain: bool) -> BaseGeometry:
        """A plate's holes do not show in it from the edge."""
        frame = self._bodies.parts[seen.body].frame
        is_edge_on = bool(abs(np.dot(seen.rotation[6:], frame.z)) < 1e-9)
        return _shadow(self._bodies.shape(seen.body, plain or is_edge_on), frame.x, frame.z, seen.rotation)

    def _find_faces(self, seen: Seen, facing: int) -> _Faces:
        part = self._bodies.parts[seen.body]
        return _faces(part.shape, part.frame.x, part.frame.z, seen.rotation, facing)

    def _faces_meet(self, mover: Seen, other: Seen, apart: Numbers, length: float) -> bool:
        # A hook's tail shades much that never comes near it, and its faces are slow to compare.
        if not len((front := self._faces(mover, 1)).boxes):
            return False
        shift = np.array(apart)
        back = self._faces(other, -1).within(moved_boxes(around(front.boxes), shift), PLAY, length)
        if not len(back.boxes):
            return False
        front = front.within(moved_boxes(around(back.boxes), -shift), length, PLAY)
        shadows, standing = (np.asarray(shapely.polygons(each)) for each in (front.shadows + shift[:2], back.shadows))
        ours, theirs = shapely.STRtree(standing).query(shadows, "intersects")
        ahead = back.boxes[theirs, 2::3] - front.boxes[ours, ::-3] - apart[2]
        in_reach = (ahead[:, 0] < length - PLAY) & (ahead[:, 1] > -PLAY)
        if not in_reach.any():
            return False
        ours, theirs = ours[in_reach], theirs[in_reach]
        shared = shapely.intersection(shadows[ours], standing[theirs])
        has_area = shapely.area(shared) > 1e-6
        ours, theirs, shared = ours[has_area], theirs[has_area], shared[has_area]
        corners, owners = shapely.get_coordinates(shared, return_index=True)
        gaps = _height(back.planes[theirs[owners]], corners) - apart[2]
        gaps -= _height(front.planes[ours[owners]], corners - apart[:2])
        least, mean = np.full(len(shared), np.inf), np.bincount(owners, gaps) / np.bincount(owners)
        np.minimum.at(least, owners, gaps)
        met = shared[(mean > -PLAY) & (least < length - PLAY)]
        return not shapely.union_all(shapely.buffer(met, 1e-3, quad_segs=1)).buffer(-PLAY / 2).is_empty


def _height(planes: Vector, points: Vector) -> Vector:
    return np.asarray((planes[:, :2] * points).sum(axis=1) + planes[:, 2])


def _turned(solid: Manifold, rotation: Numbers) -> Manifold:
    return solid.transform(np.column_stack([np.reshape(rotation, (3, 3)), (0, 0, 0)]))


@lru_cache(maxsize=1024)
def _shadow(shape: Shape, x: Triple, z: Triple, rotation: Numbers) -> BaseGeometry:
    """Less half of the play, all round."""
    outlines = _turned(turned_solid(shape, x, z), rotation).project().offset(-PLAY / 2)
    regions = (piece.to_polygons() for piece in outlines.decompose())
    shadow = shapely.MultiPolygon([shapely.Polygon(outside, holes) for outside, *holes in regions])
    shapely.prepare(shadow)
    return shadow


@lru_cache(maxsize=256)
def _faces(shape: Shape, x: Triple, z: Triple, rotation: Numbers, facing: int) -> _Faces:
    mesh = _turned(turned_solid(shape, x, z), rotation).to_mesh64()
    triangles = mesh.vert_properties[:, :3][mesh.tri_verts]
    normals = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
    kept = facing * normals[:, 2] > 1e-4 * np.linalg.norm(normals, axis=1) + 1e-9
    triangles, slopes = triangles[kept], -normals[kept, :2] / normals[kept, 2:]
    heights = triangles[:, 0, 2] - (slopes * triangles[:, 0, :2]).sum(axis=1)
    boxes = np.asfortranarray(np.hstack([triangles.min(axis=1), triangles.max(axis=1)]))
    return _Faces(triangles[:, :, :2], np.column_stack([slopes, heights]), boxes)


def _overlap(moved: BaseGeometry, fixed: BaseGeometry, x: float, y: float) -> bool:
    by = np.array([x, y])
    if shapely.get_num_coordinates(moved) > shapely.get_num_coordinates(fixed):
        fixed, moved, by = moved, fixed, -by
    return bool(fixed.intersects(shapely.transform(moved, lambda points: points + by)))
