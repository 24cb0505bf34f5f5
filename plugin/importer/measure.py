"""Sizes and axes of walls and beams, from their meshes alone."""

import struct
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations
from typing import NamedTuple

import numpy as np
import shapely
from manifold3d import CrossSection
from shapely.geometry.base import BaseGeometry

from pierlink.detailing.parts.geometry import Vector, X, Y, Z, cross
from pierlink.engine.mechanics.spacing import Interval
from pierlink.plugin.importer.meshes import Mesh, once_per_form
from pierlink.plugin.importer.plan_faces import PlanFaces

_JOINT = 0.5  # mm between pieces that touch
_FEW_SEGMENTS = 20  # among more, numpy finds those that a line meets faster than a loop does
_BOW = 2.0  # mm by which a straight wall may be out of line
_THICKEST_WALL = 2000.0
_SQUARE = 2e-3  # radians, within which two directions are parallel or at a right angle
_UNTURNED = np.eye(3)


@dataclass(frozen=True)
class Strip:
    """A rectangle in plan."""

    along: Vector
    """Level, and pointing east of due north or else north, so that strips in line share it."""
    start: float
    end: float
    center: float
    """Along `across`."""
    thickness: float

    @cached_property
    def across(self) -> Vector:
        return np.array([-self.along[1], self.along[0], 0.0])

    @property
    def length(self) -> float:
        return self.end - self.start

    @cached_property
    def middle(self) -> Vector:
        return self.point((self.start + self.end) / 2)

    def point(self, station: float, offset: float = 0.0) -> Vector:
        (x, y, z), aside = self.along.tolist(), self.center + offset
        return np.array([station * x + aside * -y, station * y + aside * x, station * z + aside * 0.0])

    def holds(self, x: float, y: float) -> bool:
        station, offset = x * self.along[0] + y * self.along[1], y * self.along[0] - x * self.along[1] - self.center
        return bool(self.start <= station <= self.end and abs(offset) <= self.thickness / 2)

    def tobytes(self) -> bytes:
        return self.along.tobytes() + struct.pack("4d", self.start, self.end, self.center, self.thickness)

    @cached_property
    def plan(self) -> shapely.Polygon:
        return shapely.Polygon(self.corners[:, :2])

    @cached_property
    def corners(self) -> Vector:
        half = self.thickness / 2
        ring = ((self.start, -half), (self.end, -half), (self.end, half), (self.start, half))
        return np.array(ring) @ np.array([self.along, self.across]) + self.center * self.across


def forward(direction: Vector) -> Vector:
    level = np.array([direction[0], direction[1], 0.0]) / np.hypot(direction[0], direction[1])
    return level if level[0] > 0.01 or (level[0] > -0.01 and level[1] > 0) else -level


@once_per_form
def strip_along(mesh: Mesh, direction: Vector) -> Strip:
    along = forward(direction)
    left, right = mesh.span(np.array([-along[1], along[0], 0.0]))
    return Strip(along, *mesh.span(along), (left + right) / 2, right - left)


class WallPlan(NamedTuple):
    strips: list[Strip]
    """Its straight legs, longest first: one for a plain wall, more for an L, T or C, none for a curve."""
    is_curved: bool = False
    """It curves or bends slightly somewhere, so the strips are not all of it."""


def thickened(rings: Sequence[Vector], origin: Vector, along: Vector, thickness: float) -> Mesh:
    """An upright plate about the plane through the origin. Its rings are in stations and levels from there."""
    solid = CrossSection.even_odd(list(rings)).extrude(thickness).to_mesh64()
    axes = np.array([along, Z, cross(along, Z)])
    points = (np.asarray(solid.vert_properties)[:, :3] - (0, 0, thickness / 2)) @ axes + origin
    return Mesh(points, np.asarray(solid.tri_verts, dtype=np.intp))


def upright_prism(strip: Strip, outline: BaseGeometry) -> Mesh:
    """As thick as the strip. The outline is in stations along it, and levels."""
    is_one_ring = isinstance(outline, shapely.Polygon) and not outline.is_empty and not outline.interiors
    rings = [outline] if is_one_ring else shapely.get_rings(shapely.get_parts(outline))
    corners = [shapely.get_coordinates(ring)[:-1] for ring in rings]
    return thickened(corners, strip.point(0), strip.along, strip.thickness)


def pieces_of(shape: BaseGeometry) -> list[BaseGeometry]:
    """As `shapely.get_parts`, which is slow to find that a polygon is its only part."""
    return [shape] if isinstance(shape, shapely.Polygon) and not shape.is_empty else list(shapely.get_parts(shape))


def side_of(mesh: Mesh, leg: Strip, along: Vector) -> BaseGeometry:
    """One leg of a wall in elevation. What stands behind it, such as the back of a C, does not close its doors."""
    half = leg.thickness / 2 + _BOW
    if all(abs(face - leg.center) < half for face in mesh.span(leg.across)):
        return mesh.shadow(along, Z)
    offsets = mesh.points @ leg.across - leg.center
    reaching = ((side * offsets)[mesh.faces].min(axis=1) < half for side in (-1, 1))
    first, second = (Mesh(mesh.points, mesh.faces[faces]).shadow(along, Z) for faces in reaching)
    return first.intersection(second).buffer(0)


def wall_strips(mesh: Mesh) -> list[Strip]:
    return wall_plan(mesh).strips


@once_per_form
def wall_plan(mesh: Mesh) -> WallPlan:
    plan = mesh.points[:, :2] - mesh.points[0, :2]
    hull = shapely.get_coordinates(shapely.convex_hull(shapely.linestrings(plan)))
    sides = hull[1:] - hull[:-1]
    sides = sides[np.hypot(*sides.T) > 1e-3]
    if len(hull) < 4 or not len(sides):
        return WallPlan([])
    sides /= np.hypot(*sides.T)[:, None]
    whole = strip_along(mesh, sides[extent(hull @ (sides[:, ::-1] * (-1, 1)).T).argmin()])
    if len(mesh.points) <= 8:
        return WallPlan([whole])
    footprint = mesh.shadow(X, Y)
    if footprint.is_empty:
        return WallPlan([])
    # Closes the air gaps between layers, and the joints between blocks.
    footprint = footprint.buffer(60, join_style="mitre").buffer(-60, join_style="mitre").simplify(0.5)
    # A long wall may have mitred ends; a stubby one must fill its rectangle, or it is an angle.
    mitres = whole.thickness if whole.length > 2.5 * whole.thickness else 0
    faces = PlanFaces.of(footprint)
    fills = footprint.area > 0.9 * whole.thickness * (whole.length - mitres)
    if fills and not (faces.has_bends and _is_bowed(whole, faces)):
        return WallPlan([whole])
    return WallPlan(sorted(_legs(footprint, faces), key=lambda leg: -leg.length), faces.has_bends)


def _is_bowed(whole: Strip, faces: PlanFaces) -> bool:
    """Whether its faces curve, or it is nowhere as thick as its rectangle. Rounded ends and corners do neither."""
    if faces.curved_length > 4 * whole.thickness:
        return True
    axes = np.array([whole.along, whole.across])[:, :2]
    outline = faces.all @ axes.T
    stations = set(outline[:, :, 0].round(1).ravel().tolist())
    cuts = (material_along(outline, 1, station + side) for station in stations for side in (-0.2, 0.2))
    return not any(runs and runs[-1][1] - runs[0][0] > whole.thickness - _BOW for runs in cuts)


def _legs(footprint: BaseGeometry, outline: PlanFaces) -> list[Strip]:
    """The longest rectangles that lie between two straight and parallel faces."""
    faces = [(np.append(a, 0), np.append(b, 0)) for a, b in outline.straight if np.hypot(*(b - a)) > 50]
    legs: list[Strip] = []
    for (a, b), (c, d) in combinations(faces, 2):
        along = forward(b - a)
        across = np.array([-along[1], along[0], 0.0])
        (low, high), (other_low, other_high) = sorted((a @ along, b @ along)), sorted((c @ along, d @ along))
        thickness = abs(float((c - a) @ across))
        start, end = max(low, other_low), min(high, other_high)
        is_parallel = abs((d - c) @ across) < _SQUARE * np.linalg.norm(d - c)
        if not is_parallel or not 20 < thickness < _THICKEST_WALL or end - start < 50:
            continue
        leg = _extend(Strip(along, start, end, float((a + c) @ across) / 2, thickness), footprint)
        is_new = leg and not any(np.allclose(leg.corners, known.corners, rtol=0, atol=2) for known in legs)
        if leg and is_new and leg.length > 1.5 * leg.thickness:
            legs.append(leg)
    # The chords of a curved wall are parallel in pairs too, but each is little longer than it is thick.
    return [] if len(legs) > 6 and max(leg.length / leg.thickness for leg in legs) < 4 else legs


def _extend(strip: Strip, footprint: BaseGeometry) -> Strip | None:
    """The strip run on both ways for as long as it is all wall, or None if it is not."""
    far = footprint.length
    band = Strip(strip.along, strip.start - far, strip.end + far, strip.center, strip.thickness - 2)
    outside = shapely.get_parts(band.plan.difference(footprint))
    stations = [shapely.get_coordinates(piece) @ strip.along[:2] for piece in outside]
    middle = (strip.start + strip.end) / 2
    if any(piece.min() < middle < piece.max() for piece in stations):
        return None
    start = max(piece.max() for piece in stations if piece.max() <= middle)
    end = min(piece.min() for piece in stations if piece.min() >= middle)
    return Strip(strip.along, float(start), float(end), strip.center, strip.thickness)


def extent(points: Vector, axis: int = 0) -> Vector:
    """As `np.ptp`, which is slow to call."""
    return points.max(axis) - points.min(axis)


@once_per_form
def beam_axes(mesh: Mesh) -> Vector:
    """The directions of length, width and depth, as rows: those of the smallest box that lies on the beam's faces."""
    areas = np.sqrt((mesh.area_vectors**2).sum(axis=1))
    order = (-areas).argsort()[: np.count_nonzero(areas > 1e-6)]
    normals = mesh.area_vectors[order] / areas[order, None]
    options = [_UNTURNED]
    most = 1 if len(mesh.points) <= 8 else 3  # any two faces of a plain block give its axes
    for first in _distinct(normals[:200], most):
        square = normals[np.abs(normals @ first) < _SQUARE]
        for second in [*_distinct(square[:200], most), *([Z] if abs(first[2]) < _SQUARE else [])]:
            second = second - (second @ first) * first
            second = second / np.sqrt(second @ second)
            options.append(np.array([first, second, cross(first, second)]))
        if most > 1 and len(options) > 1 and _are_square_to(options[1], np.concatenate([normals, [Z]])):
            break  # every other face would give the same axes
    centered = mesh.points - mesh.points[0]
    axes = options[extent(np.array(options) @ centered.T, axis=2).prod(axis=1).argmin()]
    length, *others = axes[(-extent(centered @ axes.T)).argsort(kind="stable")]
    if abs(length[2]) > 0.999:  # a stub between two piers can be deeper than it is long
        sizes = extent(centered @ np.array([length, others[0]]).T)
        if sizes[0] < 3 * sizes[1]:
            length, others[0] = others[0], length
    return np.array([length, *sorted(others, key=lambda axis: round(abs(axis[2]), 3))])


def _are_square_to(axes: Vector, directions: Vector) -> bool:
    """Whether each direction is that of one of the axes."""
    return np.count_nonzero(np.abs(directions @ axes.T) > 1e-12) == len(directions)


def _distinct(normals: Vector, most: int) -> list[Vector]:
    found: list[Vector] = []
    while len(normals) and len(found) < most:
        found.append(normals[0])
        if len(found) < most:
            normals = normals[np.abs(normals @ normals[0]) < 1 - 1e-6]
    return found


def material_along(segments: Vector, axis: int, at: float) -> list[Interval]:
    """The stretches inside an outline, given as segments, along a line that runs in the axis."""
    across, at = 1 - axis, float(at)
    if len(segments) > _FEW_SEGMENTS:
        beyond = segments[:, :, across] > at
        segments = segments[beyond[:, 0] != beyond[:, 1]]
    hits = [
        start[axis] + (at - start[across]) / (end[across] - start[across]) * (end[axis] - start[axis])
        for start, end in segments.tolist()
        if (start[across] > at) != (end[across] > at)
    ]
    hits.sort()
    runs: list[Interval] = []
    for low, high in zip(hits[::2], hits[1::2], strict=False):
        runs.append((runs.pop()[0] if runs and low - runs[-1][1] < _JOINT else low, high))
    return runs
