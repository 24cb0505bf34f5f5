"""Parts as meshed solids, for clashes, weights and views."""

import math
from collections.abc import Iterable
from functools import lru_cache

import numpy as np
from manifold3d import CrossSection, Manifold, Mesh64, OpType

from pierlink.detailing.parts.detail import Part
from pierlink.detailing.parts.geometry import (
    CIRCLE_SEGMENTS,
    Cylinder,
    IPrism,
    Prism,
    Rod,
    Solid,
    Vector,
    cross,
    polygon,
)
from pierlink.detailing.parts.shapes import DrilledRolled, Plate, Shape
from pierlink.engine.catalog.materials import STEEL_DENSITY

_ROD_SEGMENTS = CIRCLE_SEGMENTS // 2


@lru_cache(maxsize=2048)
def shape_solid(shape: Shape) -> Manifold:
    body = Manifold.batch_boolean([_mesh(solid) for solid in shape.body], OpType.Add)
    cuts = shape.cuts if isinstance(shape, Plate | DrilledRolled) else ()
    return Manifold.batch_boolean([body, *map(_mesh, cuts)], OpType.Subtract)


def part_solid(part: Part) -> Manifold:
    return shape_solid(part.shape).transform(part.frame.matrix)


def bounds(solids: Iterable[Manifold]) -> Vector:
    """The least and the greatest corner of the box around the solids."""
    boxes = np.array([solid.bounding_box() for solid in solids])
    return np.array([boxes[:, :3].min(axis=0), boxes[:, 3:].max(axis=0)])


def overlap(first: Manifold, second: Manifold, tolerance: float) -> bool:
    """Whether the two share a piece that is thicker, on average, than the tolerance."""
    common = first ^ second
    if common.volume() < tolerance**3:
        return False
    return any(2 * piece.volume() > tolerance * piece.surface_area() > 0 for piece in common.decompose())


@lru_cache(maxsize=2048)
def volume(shape: Shape) -> float:
    """Net of holes and bevels."""
    rounds = [solid for solid in shape.body if isinstance(solid, Cylinder | Rod)]
    if len(rounds) == len(shape.body):
        return sum(
            math.pi * bar.diameter**2 / 4 * (bar.length if isinstance(bar, Rod) else bar.depth) for bar in rounds
        )
    return float(shape_solid(shape).volume())


@lru_cache(maxsize=2048)
def centroid(shape: Shape) -> Vector:
    """Of the tetrahedra that its faces make with the origin."""
    mesh = shape_solid(shape).to_mesh64()
    corners = mesh.vert_properties[:, :3][mesh.tri_verts]
    volumes = np.linalg.det(corners)
    return np.asarray(volumes @ corners.sum(axis=1) / (4 * volumes.sum()))


def steel_mass(shape: Shape) -> float:
    """In kilograms."""
    return volume(shape) * STEEL_DENSITY


def _mesh(solid: Solid) -> Manifold:
    if isinstance(solid, Cylinder):
        mesh = Manifold.cylinder(solid.depth, solid.diameter / 2, quality=CIRCLE_SEGMENTS)
    elif isinstance(solid, Prism):
        mesh = CrossSection([polygon(solid.outline), *(hole.polygon()[::-1] for hole in solid.holes)]).extrude(
            solid.depth
        )
    elif isinstance(solid, IPrism):
        mesh = CrossSection([polygon(solid.outline)]).extrude(solid.depth)
    elif isinstance(solid, Rod):
        mesh = _tube(solid)
    else:
        segments = round(CIRCLE_SEGMENTS * solid.degrees / 360)
        mesh = Manifold.revolve(CrossSection([polygon(solid.outline)]), segments, solid.degrees)
    return mesh.transform(solid.frame.matrix)


def _tube(rod: Rod) -> Manifold:
    """Rings along the axis, each turned from the last by as little as can be."""
    start, end = np.array(rod.points[0], dtype=float), np.array(rod.points[-1], dtype=float)
    stations = [(start, rod.points[1] - start)]
    for bend in rod.bends():
        normal = cross(bend.start - bend.center, bend.end - bend.center)
        for share in np.linspace(0, 1, math.ceil(bend.angle / (2 * math.pi) * CIRCLE_SEGMENTS - 1e-3) + 1):
            stations.append((bend.at(share), cross(normal, bend.at(share) - bend.center)))
    stations.append((end, end - rod.points[-2]))

    angles = np.linspace(0, 2 * math.pi, _ROD_SEGMENTS, endpoint=False)[:, None]
    side, rings = np.eye(3)[np.argmin(np.abs(stations[0][1]))], []
    for center, heading in stations:
        heading = heading / np.linalg.norm(heading)
        side = side - (side @ heading) * heading
        side /= np.linalg.norm(side)
        rings.append(center + rod.diameter / 2 * (np.cos(angles) * side + np.sin(angles) * cross(heading, side)))
    here = np.arange(len(rings) * _ROD_SEGMENTS, dtype=np.uint64).reshape(len(rings), -1)
    beside = np.roll(here, -1, axis=1)
    first, last = (np.full(_ROD_SEGMENTS, here.size + n, dtype=np.uint64) for n in (0, 1))
    triangles = [
        (here[:-1], beside[:-1], beside[1:]),
        (here[:-1], beside[1:], here[1:]),
        (first, beside[0], here[0]),
        (last, here[-1], beside[-1]),
    ]
    faces = np.concatenate([np.stack(corners, axis=-1).reshape(-1, 3) for corners in triangles])
    return Manifold(Mesh64(np.concatenate([*rings, [start, end]]), faces))
