"""Parts as meshed solids, for clashes, weights and views."""

import math
from collections.abc import Iterable
from functools import lru_cache

import numpy as np
from manifold3d import CrossSection, Manifold, OpType

from pierlink.detailing.geometry import CIRCLE_SEGMENTS, Cylinder, Prism, Solid, Vector, polygon
from pierlink.detailing.parts import Part, Plate, Shape
from pierlink.engine.materials import STEEL_DENSITY


@lru_cache(maxsize=2048)
def shape_solid(shape: Shape) -> Manifold:
    body = Manifold.batch_boolean([_mesh(solid) for solid in shape.body], OpType.Add)
    cuts = shape.cuts if isinstance(shape, Plate) else ()
    return Manifold.batch_boolean([body, *map(_mesh, cuts)], OpType.Subtract)


def part_solid(part: Part) -> Manifold:
    return shape_solid(part.shape).transform(part.frame.matrix)


def bounds(solids: Iterable[Manifold]) -> Vector:
    """The least and the greatest corner of the box around the solids."""
    boxes = np.array([solid.bounding_box() for solid in solids])
    return np.array([boxes[:, :3].min(axis=0), boxes[:, 3:].max(axis=0)])


def volume(shape: Shape) -> float:
    """Net of holes and bevels."""
    cylinders = [solid for solid in shape.body if isinstance(solid, Cylinder)]
    if len(cylinders) == len(shape.body):
        return sum(math.pi * cylinder.diameter**2 / 4 * cylinder.depth for cylinder in cylinders)
    return float(shape_solid(shape).volume())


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
    else:
        segments = round(CIRCLE_SEGMENTS * solid.degrees / 360)
        mesh = Manifold.revolve(CrossSection([polygon(solid.outline)]), segments, solid.degrees)
    return mesh.transform(solid.frame.matrix)
