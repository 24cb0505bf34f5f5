"""The outline of a mark's own steel from above and from the side, in its detail's coordinates."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from pierlink.detailing.parts.detail import Part
from pierlink.detailing.parts.geometry import IPrism, Prism, Vector, polygon
from pierlink.detailing.parts.shapes import Rebar

_JOINT = 12.0  # mm; half of the widest gap between plates that is not drawn
_LEAST_CELL = 100.0**2  # mm²; a smaller opening is not drawn


class Silhouettes(NamedTuple):
    plan: BaseGeometry
    side: BaseGeometry


NOTHING = Silhouettes(shapely.Polygon(), shapely.Polygon())
_AXES = ([0, 1], [0, 2])


def of_steel(parts: Sequence[Part]) -> Silhouettes:
    """Plates and rolled shapes, without their holes. Studs and ties are too small for an erection drawing."""
    prisms = [
        _faces(part, solid)
        for part in parts
        if part.is_steel
        for solid in part.shape.body
        if isinstance(solid, Prism | IPrism)
    ]
    return Silhouettes(*(_joined([_shadow(faces[..., axes]) for faces in prisms]) for axes in _AXES))


def of_bars(parts: Sequence[Part]) -> Silhouettes:
    """The box around them all. A closer outline would make straight bars look cranked."""
    points = [part.frame.place(part.shape.points) for part in parts if isinstance(part.shape, Rebar)]
    if not points:
        return NOTHING
    return Silhouettes(*(shapely.LineString(np.vstack(points)[:, axes]).envelope.buffer(1, 1) for axes in _AXES))


def _faces(part: Part, solid: Prism | IPrism) -> Vector:
    corners, frame = polygon(solid.outline), part.frame @ solid.frame
    return np.array([frame.place(np.column_stack([corners, np.full(len(corners), z)])) for z in (0, solid.depth)])


def _shadow(faces: Vector) -> BaseGeometry:
    is_face_on = (np.abs(faces[0] - faces[1]) <= 0.01 + 1e-5 * np.abs(faces[1])).all()
    return shapely.Polygon(faces[0]) if is_face_on else shapely.LineString(faces.reshape(-1, 2)).convex_hull


def _joined(shadows: Sequence[BaseGeometry]) -> BaseGeometry:
    grown = shapely.union_all(shapely.buffer(shadows, _JOINT, join_style="mitre")) if shadows else shapely.Polygon()
    filled = [
        shapely.Polygon(part.exterior, [ring for ring in part.interiors if shapely.Polygon(ring).area > _LEAST_CELL])
        for part in shapely.get_parts(grown)
    ]
    return shapely.union_all(filled).buffer(-_JOINT, join_style="mitre").simplify(0.1)
