"""The outline of a mark's own steel from above and from the side, in its detail's coordinates."""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from pierlink.detailing.parts.detail import Detail, Part
from pierlink.detailing.parts.geometry import Frame, IPrism, Prism, Vector, polygon
from pierlink.detailing.parts.shapes import Pour, Rebar, Shape

_JOINT = 12.0  # mm; half of the widest gap between plates that is not drawn
_LEAST_CELL = 100.0**2  # mm²; a smaller opening is not drawn


class Silhouettes(NamedTuple):
    plan: BaseGeometry
    side: BaseGeometry


NOTHING = Silhouettes(shapely.Polygon(), shapely.Polygon())
_AXES = ([0, 1], [0, 2])


class Look(NamedTuple):
    """All that the erection sheets show of a mark's parts."""

    steel: Silhouettes = NOTHING
    cage: Silhouettes = NOTHING
    is_cast: bool = False


def look_of(detail: Detail) -> Look:
    is_cast = any(isinstance(part.shape, Pour) and part.shape.use == "Beam" for part in detail.parts)
    return Look(_of_steel(detail.parts), _of_bars(detail.parts) if is_cast else NOTHING, is_cast)


def _of_steel(parts: Sequence[Part]) -> Silhouettes:
    """Plates and rolled shapes, without their holes. Studs and ties are too small for an erection drawing."""
    prisms_of = cache(_prisms)
    prisms = [
        (part.frame @ frame).place(faces) for part in parts if part.is_steel for frame, faces in prisms_of(part.shape)
    ]
    return Silhouettes(*(_joined(_shadows([faces[..., axes] for faces in prisms])) for axes in _AXES))


def _of_bars(parts: Sequence[Part]) -> Silhouettes:
    """The box around them all. A closer outline would make straight bars look cranked."""
    points = [part.frame.place(part.shape.points) for part in parts if isinstance(part.shape, Rebar)]
    if not points:
        return NOTHING
    return Silhouettes(*(shapely.LineString(np.vstack(points)[:, axes]).envelope.buffer(1, 1) for axes in _AXES))


def _prisms(shape: Shape) -> list[tuple[Frame, Vector]]:
    """Each with the corners of its two faces."""
    outlines = [(solid, polygon(solid.outline)) for solid in shape.body if isinstance(solid, Prism | IPrism)]
    return [
        (solid.frame, np.array([np.column_stack([corners, np.full(len(corners), z)]) for z in (0, solid.depth)]))
        for solid, corners in outlines
    ]


def _shadows(prisms: Sequence[Vector]) -> list[BaseGeometry]:
    hulls = shapely.convex_hull([shapely.LineString(faces.reshape(-1, 2)) for faces in prisms])
    return [
        shapely.Polygon(near) if (np.abs(near - far) <= 0.01 + 1e-5 * np.abs(far)).all() else hull  # seen face on
        for (near, far), hull in zip(prisms, hulls, strict=True)
    ]


def _joined(shadows: Sequence[BaseGeometry]) -> BaseGeometry:
    grown = shapely.union_all(shapely.buffer(shadows, _JOINT, join_style="mitre")) if shadows else shapely.Polygon()
    filled = [
        shapely.Polygon(part.exterior, [ring for ring in part.interiors if shapely.Polygon(ring).area > _LEAST_CELL])
        for part in shapely.get_parts(grown)
    ]
    return shapely.union_all(filled).buffer(-_JOINT, join_style="mitre").simplify(0.1)
