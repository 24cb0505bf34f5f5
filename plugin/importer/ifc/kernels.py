"""Tells which bodies go to ifcopenshell's Manifold kernel, which is several times as fast as OpenCASCADE.

It is given only what it builds rightly or not at all. It would replace a shallow arc by its chord, and it may cut too
much with a half-space.
"""

import math
from collections.abc import Sequence

from pierlink.plugin.importer.ifc.entities import Entity, optional
from pierlink.plugin.importer.meshes import Mesh

# A faceted bar or a nut fits several boxes about equally well, and the order of its triangles decides among them.
# Those stay with OpenCASCADE, so that their sizes do not depend on which kernel could build them.
_MOST_FACES = 20
_LARGEST_FITTING = 200.0  # mm


def solids_for_manifold(model: Entity, items: Sequence[Entity], is_swept: bool, fillet: float) -> set[int]:
    """The ids of a body's solids, or none if it needs OpenCASCADE. A swept body may have arcs up to `fillet`."""
    if is_swept:
        suits = all(_has_no_large_arc(model, optional(item, "SweptArea"), fillet) for item in items)
    else:
        items = [solid for item in items for solid in _unmapped(item)]
        suits = all(map(_has_flat_faces, items))
    return {item.id() for item in items} if suits else set()


def is_fitting(mesh: Mesh) -> bool:
    return bool((abs(mesh.points - mesh.points[:1]) < _LARGEST_FITTING).all())


def _unmapped(item: Entity) -> Sequence[Entity]:
    return item.MappingSource.MappedRepresentation.Items if item.is_a("IfcMappedItem") else (item,)


def _has_flat_faces(solid: Entity) -> bool:
    if (kind := solid.is_a()) == "IfcExtrudedAreaSolid":
        return (profile := solid.SweptArea).is_a() == "IfcRectangleProfileDef" or _is_polygon(profile)
    return kind == "IfcFacetedBrep" and len(solid.Outer.CfsFaces) <= _MOST_FACES


def _has_no_large_arc(model: Entity, profile: Entity, fillet: float) -> bool:
    if profile is None:
        return False
    if profile.is_a("IfcParameterizedProfileDef") or _is_polygon(profile):
        return True
    return all(_arc_size(part) <= fillet for part in model.traverse(profile))


def _is_polygon(profile: Entity) -> bool:
    is_one_ring = profile.is_a() == "IfcArbitraryClosedProfileDef"
    return bool(is_one_ring and (curve := profile.OuterCurve) and curve.is_a("IfcPolyline"))


def _arc_size(curve: Entity) -> float:
    """A radius or a chord, and zero for what has no arc."""
    kind = curve.is_a()
    if kind == "IfcIndexedPolyCurve":
        arcs = [segment.wrappedValue for segment in curve.Segments or () if segment.is_a("IfcArcIndex")]
        points = curve.Points.CoordList if arcs else ()
        return max((math.dist(points[arc[0] - 1], points[arc[-1] - 1]) for arc in arcs), default=0.0)
    if kind == "IfcCircle":
        return float(curve.Radius)
    return math.inf if kind == "IfcEllipse" or "Spline" in kind or "Bezier" in kind else 0.0
