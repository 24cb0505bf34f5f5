"""A straight piece of one wall, and what its mesh says of its faces and its openings."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from pierlink.detailing.parts.geometry import Vector, Z
from pierlink.engine.mechanics.spacing import Interval
from pierlink.plugin.importer.finder.probes import NOISE, Body, Facets, Plane, Probe, cells, inner_point
from pierlink.plugin.importer.measure import Strip, strip_along
from pierlink.plugin.importer.meshes import Mesh, once_per_form
from pierlink.plugin.importer.model import Wall

_STEEPEST_FACE = 0.6  # a face that slopes more than this against the wall's plane is an end or a top
_EDGE_ON = 0.05  # a face with less of its normal than this across the wall is a jamb


@dataclass(frozen=True)
class Leg:
    wall: Wall
    strip: Strip
    """Around its structure."""
    mesh: Mesh
    openings: tuple[tuple[str, Mesh], ...]
    overall: Strip | None = None
    """Around its finishes too, if it has any."""
    core: tuple[Plane, Plane] | None = None
    """The faces of its structural layer, where the mesh holds other layers too."""
    stops_at_slabs: bool = True
    """In an analysis model it does not, so a low gap above it is a hole."""

    @property
    def outline(self) -> Strip:
        return self.overall or self.strip

    @property
    def plan(self) -> shapely.Polygon:
        return self.outline.plan

    @cached_property
    def body(self) -> Body:
        return Body(self.mesh, tuple(mesh for _, mesh in self.openings), self.strip, self._limits)

    @cached_property
    def is_plain(self) -> bool:
        """It fills its strip from face to face, wherever it is at all. If it is not structural, that is no matter."""
        if not self.wall.is_structural:
            return True
        return not (self._is_shaped or self._partial or (self.core and self.slopes))

    @cached_property
    def _is_shaped(self) -> bool:
        return has_faces_inside(self.mesh, self.strip)

    @cached_property
    def faces(self) -> tuple[Plane, Plane]:
        """The two largest, which a recess, a corbel or a thicker base leaves as they are."""
        return main_faces(self.mesh, self.strip) if self._is_shaped and not self.core else self._limits

    @property
    def _limits(self) -> tuple[Plane, Plane]:
        near, far = sides_of(self.strip)
        return self.core or (Plane(near), Plane(far))

    @cached_property
    def slopes(self) -> bool:
        """It leans or tapers."""
        height = self.mesh.levels[1] - self.mesh.levels[0]
        return any(abs(f.per_station) * self.strip.length + abs(f.per_level) * height > NOISE for f in self.faces)

    @property
    def lean(self) -> float:
        """The slope that its two faces have in common."""
        first, second = (face.per_level for face in self.faces)
        return min(first, second, key=abs) if self.slopes and first * second > 0 else 0.0

    @cached_property
    def sides(self) -> Interval:
        """Its faces across the strip, halfway along it and halfway up."""
        middle = (self.strip.start + self.strip.end) / 2, sum(self.mesh.levels) / 2
        return self.faces[0].across(*middle), self.faces[1].across(*middle)

    @cached_property
    def steps(self) -> Vector:
        """Where all its faces lie across the strip."""
        inner = () if self.is_plain else Facets(self.mesh, self.strip).corners[:, :, 2].ravel()
        return np.array(sorted(set(np.array([*sides_of(self.strip), *inner]).round(1).tolist())))

    def doors(self, along: Vector) -> list[tuple[str, BaseGeometry]]:
        """The outline of each opening, as far as it goes right through the structure."""
        partial = {id(mesh) for _, mesh in self._partial}
        found = [(name, mesh.shadow(along, Z)) for name, mesh in self._meeting if id(mesh) not in partial]
        if self._partial:
            # Two niches may meet, and an opening may pass through where the wall is thinner than its strip.
            frame = Strip(along, 0, 0, 0, 0)
            for name, mesh in self._partial:
                if (shadow := mesh.shadow(along, Z)).area:
                    probe = Probe(self.body, frame, shadow.bounds)
                    clear = [cell for cell in cells(shadow, [probe]) if _is_clear(cell, probe)]
                    found += [(name, shapely.union_all(clear))] if clear else []
        return found

    def deep_niches(self, along: Vector) -> list[tuple[str, BaseGeometry]]:
        """The openings that pass the center line, and need not go through."""
        spans = ((name, mesh, mesh.span(self.strip.across)) for name, mesh in self._partial)
        return [(name, mesh.shadow(along, Z)) for name, mesh, (near, far) in spans if near < self.strip.center < far]

    @cached_property
    def _meeting(self) -> list[tuple[str, Mesh]]:
        near, far = sides_of(self.strip)
        spans = ((opening, opening[1].span(self.strip.across)) for opening in self.openings)
        return [opening for opening, (low, high) in spans if low < far - NOISE and high > near + NOISE]

    @cached_property
    def _partial(self) -> list[tuple[str, Mesh]]:
        return [opening for opening in self._meeting if has_faces_inside(opening[1], self.strip)]


def sides_of(strip: Strip) -> Interval:
    return strip.center - strip.thickness / 2, strip.center + strip.thickness / 2


@once_per_form
def has_faces_inside(mesh: Mesh, strip: Strip) -> bool:
    """Whether a ray across the strip could enter or leave the mesh between the strip's own faces."""
    (near, far), across = sides_of(strip), mesh.points @ strip.across
    corners = across[mesh.faces]
    inside = (corners.max(axis=1) > near + NOISE) & (corners.min(axis=1) < far - NOISE)
    normals = mesh.area_vectors[inside]
    facing = (normals @ strip.across) ** 2 > _EDGE_ON**2 * (normals**2).sum(axis=1) + 1
    if not facing.any():
        return False
    stations = (mesh.points @ strip.along)[mesh.faces[inside][facing]]
    return bool(((stations.max(axis=1) > strip.start + NOISE) & (stations.min(axis=1) < strip.end - NOISE)).any())


def main_faces(mesh: Mesh, strip: Strip) -> tuple[Plane, Plane]:
    """The largest face that looks each way, within the strip. Failing that, the strip's own."""
    near, far = sides_of(strip)
    facets = Facets(mesh, strip, (strip.start, -np.inf, strip.end, np.inf))
    middles, areas = facets.corners[:, :, 2].mean(axis=1), facets.normals[:, 2]
    is_face = np.abs(facets.normals[:, :2]).max(axis=1) < _STEEPEST_FACE * np.abs(areas)
    areas = np.where(is_face & (middles > near - NOISE) & (middles < far + NOISE), areas, 0)
    # Where two solids touch, their faces cancel out.
    faces = sorted(facets.by_face(), key=lambda face: areas[face].sum())
    if not faces or areas[faces[0]].sum() >= 0 or areas[faces[-1]].sum() <= 0:
        return Plane(near), Plane(far)
    largest = (int(face[np.argmax(np.abs(areas[face]))]) for face in (faces[0], faces[-1]))
    first, second = sorted(largest, key=lambda index: middles[index])
    return facets.plane(first), facets.plane(second)


def squared(strip: Strip, mesh: Mesh) -> Strip:
    """The strip of a wall that tapers in plan follows one of its faces. Its line is the one square to its ends."""
    if not has_faces_inside(mesh, strip):
        return strip
    first, second = main_faces(mesh, strip)
    ends = mesh.area_vectors[np.abs(mesh.area_vectors @ strip.along) > 0.99 * np.linalg.norm(mesh.area_vectors, axis=1)]
    if abs(first.per_station - second.per_station) * strip.length < NOISE or not len(ends):
        return strip
    return strip_along(mesh, ends[np.argmax(np.abs(ends @ strip.along))])


def _is_clear(cell: BaseGeometry, probe: Probe) -> bool:
    runs = probe.runs(inner_point(cell))
    return all(high - low <= NOISE for low, high in runs)
