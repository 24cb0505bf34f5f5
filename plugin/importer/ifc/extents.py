"""A box around an element's body, found without meshing it. Most elements of a model need no closer look."""

import math
from itertools import product

import ifcopenshell.util.placement
import numpy as np

from pierlink.detailing.parts.geometry import Vector, X, Y, Z, cross
from pierlink.plugin.importer.ifc.bodies import body_of
from pierlink.plugin.importer.ifc.entities import Entity, optional

_MOST_FACES = 5000  # more than any wall or beam has
_FILLET = 300.0  # mm; the box around a larger circle says too little of an arc of it
_SQUARE = np.array(list(product((-0.5, 0.5), repeat=2)))
_LEVEL = np.array([X, Y])
_PROFILE_SIZES = (
    ("XDim", "YDim"),
    ("OverallWidth", "OverallDepth"),
    ("FlangeWidth", "Depth"),
    ("Width", "Depth"),
)


class Intricate(Exception):
    """The body has too many faces to be a wall or a beam."""


class _Unknown(Exception):
    """Only the kernel can tell this shape's size."""


class Extents:
    def __init__(self, model: Entity, millimeters: float) -> None:
        self._model, self._millimeters = model, millimeters
        self._maps: dict[int, Vector] = {}
        self._profiles: dict[int, Vector] = {}
        self._placements: dict[int, Vector] = {}
        self._faces = 0

    def placement(self, placement: Entity) -> Vector:
        """In the model, in millimeters."""
        if placement is None or not placement.is_a("IfcLocalPlacement"):
            return np.eye(4)
        if placement.id() not in self._placements:
            own = _matrix(placement.RelativePlacement)
            own[:3, 3] *= self._millimeters
            self._placements[placement.id()] = self.placement(placement.PlacementRelTo) @ own
        return self._placements[placement.id()]

    def points(self, element: Entity) -> Vector | None:
        """Points whose hull holds the body, in the element's coordinates. None if it must be meshed to tell."""
        self._faces = 0
        try:
            return self._items(body_of(element)) * self._millimeters
        except (_Unknown, AttributeError, TypeError, ValueError, RuntimeError):  # the kernel names any damage
            return None

    def _items(self, shape: Entity) -> Vector:
        return np.concatenate([self._item(item) for item in shape.Items])

    def _item(self, item: Entity) -> Vector:
        kind = item.is_a()
        if kind == "IfcMappedItem":
            return self._mapped(item)
        if kind == "IfcExtrudedAreaSolid":
            profile, position, (direction,), depth = item
            if profile.id() not in self._profiles:
                self._profiles[profile.id()] = self._profile(profile) @ _LEVEL
            outline, sweep = self._profiles[profile.id()], np.array(direction) * (depth / math.hypot(*direction))
            return _placed(np.concatenate([outline, outline + sweep]), position)
        if item.is_a("IfcBooleanResult") and item.Operator != "UNION":
            return self._item(item.FirstOperand)
        if item.is_a("IfcTessellatedFaceSet"):
            points = np.array(item.Coordinates.CoordList)
            self._count(len(points) // 4)
            return _corners(points)
        if item.is_a("IfcFacetedBrep"):
            return self._shells([item.Outer])
        if shells := optional(item, "FbsmFaces") or optional(item, "SbsmBoundary"):
            return self._shells(shells)
        raise _Unknown

    def _mapped(self, item: Entity) -> Vector:
        source = item.MappingSource
        if source.id() not in self._maps:
            self._maps[source.id()] = np.empty((0, 3))
            try:
                self._maps[source.id()] = _corners(self._items(source.MappedRepresentation))
            except _Unknown:
                del self._maps[source.id()]
                raise
        if not len(points := self._maps[source.id()]):
            raise Intricate
        matrix = ifcopenshell.util.placement.get_mappeditem_transformation(item)
        if matrix is None:
            raise _Unknown
        return points @ matrix[:3, :3].T + matrix[:3, 3]

    def _shells(self, shells: list[Entity]) -> Vector:
        faces = [face for shell in shells for face in shell.CfsFaces]
        self._count(len(faces))
        # By index, which is several times faster: a face's bounds, a bound's loop, and the loop's points.
        corners = {point.id(): point for face in faces for bound in face[0] for point in bound[0][0]}
        return _corners(np.array([point[0] for point in corners.values()], dtype=float))

    def _count(self, faces: int) -> None:
        self._faces += faces
        if self._faces > _MOST_FACES:
            raise Intricate

    def _profile(self, profile: Entity) -> Vector:
        if profile.is_a("IfcParameterizedProfileDef"):
            named = ([optional(profile, name) for name in names] for names in _PROFILE_SIZES)
            sizes = np.array(next((sizes for sizes in named if all(sizes)), None) or [2 * profile.Radius] * 2)
            return _placed(_SQUARE * sizes @ _LEVEL, profile.Position)[:, :2]
        curve = profile.OuterCurve
        if curve.is_a("IfcIndexedPolyCurve"):
            return np.array(curve.Points.CoordList)[:, :2]
        if curve.is_a("IfcPolyline"):
            return np.array([point.Coordinates[:2] for point in curve.Points])
        parts = self._model.traverse(curve)
        reach = max((part.Radius for part in parts if part.is_a("IfcCircle")), default=0.0)
        if reach * self._millimeters > _FILLET or any(part.is_a("IfcEllipse") for part in parts):
            raise _Unknown
        points = np.array([part[0][:2] for part in parts if part.is_a("IfcCartesianPoint")])
        return np.vstack([points + reach * np.array(corner) for corner in product((-1, 1), repeat=2)])


def _corners(points: Vector) -> Vector:
    return np.array(list(product(*zip(points.min(axis=0).tolist(), points.max(axis=0).tolist(), strict=True))))


def _matrix(axes: Entity) -> Vector:
    """As ifcopenshell gives it, but several times faster, which tells in a frame of thousands of members."""
    matrix = np.eye(4)
    origin, *directions = ((*each[0], 0.0)[:3] if each else None for each in axes)
    matrix[:3, 3] = origin
    if any(directions):
        z = np.array((directions[0] if len(directions) == 2 else None) or Z)
        y = cross(z, np.array(directions[-1] or (Y if abs(z[0]) > 0.999 * math.hypot(*z) else X)))
        matrix[:3, :3] = np.array([axis / math.hypot(*axis) for axis in (cross(y, z), y, z)]).T
    return matrix


def _placed(points: Vector, position: Entity) -> Vector:
    if position is None:
        return points
    matrix = _matrix(position)
    return points @ matrix[:3, :3].T + matrix[:3, 3]
