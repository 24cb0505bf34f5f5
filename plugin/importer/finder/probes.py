"""Measures how much material lies across a wall or a beam, with rays through its mesh."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from pierlink.detailing.parts.geometry import Vector, Z
from pierlink.engine.mechanics.spacing import Interval
from pierlink.plugin.importer.measure import Strip
from pierlink.plugin.importer.meshes import Mesh

NOISE = 5.0  # mm; exports leave gaps and steps of this size
_ASIDE = np.array([0.0137, 0.0291])  # keeps a ray off the edge between two triangles

Box = tuple[float, float, float, float]
"""A rectangle of an elevation: left, bottom, right and top."""
Runs = list[Interval]
"""The stretches of a ray that lie in material, in order."""


class Plane(NamedTuple):
    """A face of a wall: its place across the wall's strip, as a function of station and level."""

    at: float
    per_station: float = 0.0
    per_level: float = 0.0

    def across(self, station: float, level: float) -> float:
        return self.at + self.per_station * station + self.per_level * level

    def moved(self, by: float) -> "Plane":
        return self._replace(at=self.at + by)


class Facets:
    """The triangles of a mesh that a ray across a strip can meet, in station, level, and distance across."""

    def __init__(self, mesh: Mesh, frame: Strip, within: Box | None = None) -> None:
        axes = np.array([frame.along, Z, frame.across])
        corners, normals = (mesh.points @ axes.T)[mesh.faces], mesh.area_vectors @ axes.T
        kept = np.abs(normals[:, 2]) > np.maximum(1e-4 * np.linalg.norm(normals, axis=1), 1e-3)
        if within is not None:
            flat = corners[:, :, :2]
            kept &= ((flat.max(axis=1) > within[:2]) & (flat.min(axis=1) < within[2:])).all(axis=1)
        self.corners, self.normals = corners[kept], normals[kept]

    def by_face(self) -> list[NDArray[np.intp]]:
        """The indices of the triangles in each plane."""
        if not len(self.normals):
            return []
        slopes = self.normals[:, :2] / self.normals[:, 2:]
        start = self.corners[:, 0] - self.corners[0, 0]
        at = start[:, 2] + (slopes * start[:, :2]).sum(axis=1)
        keys = np.column_stack([np.round(slopes, 3), np.round(at + 0.0137)]) + 0.0
        groups = np.unique(keys, axis=0, return_inverse=True)[1].ravel()
        return [np.flatnonzero(groups == group) for group in range(groups.max() + 1)]

    def plane(self, index: int) -> Plane:
        slopes, corner = -self.normals[index, :2] / self.normals[index, 2], self.corners[index, 0]
        return Plane(float(corner[2] - slopes @ corner[:2]), *slopes.tolist())

    def outlines(self) -> list[BaseGeometry]:
        triangles = np.asarray(shapely.polygons(self.corners[:, :, :2]))
        return [shapely.union_all(triangles[face], grid_size=0.01).boundary for face in self.by_face()]

    def runs(self, point: Vector) -> Runs:
        if not len(self.corners):
            return []
        to = self.corners[:, :, :2] - (point + _ASIDE)
        after, last = to[:, (1, 2, 0)], to[:, (2, 0, 1)]
        weights = after[:, :, 0] * last[:, :, 1] - after[:, :, 1] * last[:, :, 0]
        met = (weights > 0).all(axis=1) | (weights < 0).all(axis=1)
        hits = (weights[met] * self.corners[met, :, 2]).sum(axis=1) / weights[met].sum(axis=1)
        order = np.argsort(hits)
        turns, hits = np.sign(self.normals[met, 2])[order], hits[order]
        # Solids may overlap, so count ins and outs. A mesh whose faces point either way has only their number.
        inside = np.cumsum(turns) != 0 if turns.sum() == 0 else np.arange(len(hits)) % 2 == 0
        return merged([(float(hits[n]), float(hits[n + 1])) for n in np.flatnonzero(inside[:-1])])


@dataclass(frozen=True)
class Body:
    """The material of a mesh, less its openings."""

    mesh: Mesh
    voids: tuple[Mesh, ...] = ()
    strip: Strip | None = None
    faces: tuple[Plane, Plane] | None = None
    """Across the strip. Only what lies between them counts."""
    more_voids: Callable[[], Sequence[Mesh]] = tuple
    """Those that are meshed only if a ray is sent through it."""

    def is_same(self, other: "Body") -> bool:
        """The legs of one wall share a mesh, and are not the same."""
        return self.mesh is other.mesh and (self.strip is other.strip or None in (self.faces, other.faces))

    def limits(self, frame: Strip, point: Vector) -> Interval:
        """Where a ray across the frame is between the faces. It may run backward, if it never is."""
        low, high = -np.inf, np.inf
        if self.strip and self.faces:
            origin = point[0] * frame.along + point[1] * Z
            for face, sign in zip(self.faces, (1, -1), strict=True):
                inward = sign * (self.strip.across - face.per_station * self.strip.along - face.per_level * Z)
                inside, rate = float(inward @ origin) - sign * face.at, float(inward @ frame.across)
                if abs(rate) > 1e-6:
                    low, high = (max(low, -inside / rate), high) if rate > 0 else (low, min(high, -inside / rate))
                elif inside < -NOISE:
                    return np.inf, -np.inf
        return low, high


class Probe:
    """One body, within a rectangle of an elevation."""

    def __init__(self, body: Body, frame: Strip, within: Box) -> None:
        self.body, self._frame = body, frame
        self._solid = Facets(body.mesh, frame, within)
        voids = (*body.voids, *body.more_voids())
        self._voids = [facets for void in voids if len((facets := Facets(void, frame, within)).corners)]

    def outlines(self) -> list[BaseGeometry]:
        return [line for facets in (self._solid, *self._voids) for line in facets.outlines()]

    def limits(self, point: Vector) -> Interval:
        return self.body.limits(self._frame, point)

    def runs(self, point: Vector) -> Runs:
        if not (runs := self._solid.runs(point)):
            return []
        runs = clipped(runs, self.limits(point))
        for low, high in (run for void in self._voids for run in void.runs(point)):
            runs = clipped(runs, (-np.inf, low)) + clipped(runs, (high, np.inf))
        return runs


class Concrete:
    """All that can fill a notch. Programs cut a wall or a beam back wherever a slab or another member meets it."""

    def __init__(self, bodies: Callable[[], Sequence[Body]] = tuple) -> None:
        self._get = bodies

    @cached_property
    def _bodies(self) -> Sequence[Body]:
        return self._get()

    @cached_property
    def _boxes(self) -> Vector:
        boxes = [(body.mesh.points.min(axis=0), body.mesh.points.max(axis=0)) for body in self._bodies]
        return np.reshape(boxes, (-1, 2, 3))

    def near(self, frame: Strip, within: Box) -> list[Body]:
        plan = Strip(frame.along, within[0], within[2], frame.center, frame.thickness).corners
        low, high = plan.min(axis=0) + within[1] * Z, plan.max(axis=0) + within[3] * Z
        touches = ((self._boxes[:, 0] < high - 1) & (self._boxes[:, 1] > low + 1)).all(axis=1)
        return [self._bodies[index] for index in np.flatnonzero(touches).tolist()]


def cells(region: BaseGeometry, probes: Sequence[Probe]) -> list[BaseGeometry]:
    """The pieces of the region in each of which every ray meets the same faces."""
    lines = shapely.union_all([region.boundary, *(line for p in probes for line in p.outlines())], grid_size=0.01)
    pieces = shapely.get_parts(shapely.polygonize(shapely.get_parts(lines)))
    return list(pieces[shapely.contains(region, shapely.point_on_surface(pieces))])


def inner_point(cell: BaseGeometry) -> Vector:
    return shapely.get_coordinates(cell.point_on_surface())[0]


def merged(runs: Runs) -> Runs:
    joined: Runs = []
    for low, high in sorted(runs):
        if joined and low - joined[-1][1] < NOISE:
            joined[-1] = joined[-1][0], max(joined[-1][1], high)
        else:
            joined.append((low, high))
    return joined


def clipped(runs: Runs, limits: Interval) -> Runs:
    cut = ((max(low, limits[0]), min(high, limits[1])) for low, high in runs)
    return [(low, high) for low, high in cut if high - low > 0.5]
