"""Meshes the bodies of IFC elements, without their openings."""

import math
import os
from collections.abc import Callable, Sequence
from contextlib import suppress

import ifcopenshell.geom
import ifcopenshell.util.unit
import numpy as np

from pierlink.detailing.parts.geometry import Vector
from pierlink.plugin.importer.ifc.entities import Entity, asked_once, optional
from pierlink.plugin.importer.meshes import Mesh

_BODIES = ("body", "body-fallback", "facetation", "")
_FILLET = 60.0  # mm; the largest arc that may be meshed coarsely
_FEWEST_FOR_THREADS = 30


def has_body(element: Entity) -> bool:
    return body_of(element) is not None


def is_reference(opening: Entity) -> bool:
    """In the Reference View the wall's body is already cut, and an opening's shape only says where."""
    return _shape(opening, _BODIES) is None


@asked_once
def body_of(element: Entity) -> Entity:
    return _shape(element, _BODIES) or (_shape(element, ("reference",)) if element.is_a("IfcOpeningElement") else None)


def _shape(element: Entity, identifiers: Sequence[str]) -> Entity:
    shapes = (product.Representations if (product := element.Representation) else None) or ()
    return next((s for s in shapes if (s.RepresentationIdentifier or "").lower() in identifiers and items_of(s)), None)


@asked_once
def items_of(shape: Entity) -> Sequence[Entity]:
    items: Sequence[Entity] = shape.Items
    return items


def _is_plain(model: Entity, body: Entity, fillet: float) -> bool:
    """Whether it is extruded and has no large arc. Manifold would replace a shallow arc by its chord."""
    if body.RepresentationType != "SweptSolid":
        return False
    for profile in (optional(item, "SweptArea") for item in items_of(body)):
        if profile is None or profile.is_a("IfcParameterizedProfileDef"):
            continue
        if profile.is_a() == "IfcArbitraryClosedProfileDef" and (c := profile.OuterCurve) and c.is_a("IfcPolyline"):
            continue
        if any(_arc_size(part) > fillet for part in model.traverse(profile)):
            return False
    return True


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


def mesh_elements(
    model: Entity, elements: Sequence[Entity], placement: Callable[[Entity], Vector], finely: bool = False
) -> tuple[dict[int, Mesh], dict[int, str]]:
    """Meshes by entity id, and the kernel's reason for each element that has none."""
    settings = ifcopenshell.geom.settings()
    for option in ("disable-opening-subtractions", "no-normals"):
        settings.set(option, True)
    settings.set("apply-default-materials", False)
    if finely:
        settings.set("mesher-linear-deflection", 2e-4)
    meshes: dict[int, Mesh] = {}
    # Manifold is several times faster on extrusions. OpenCASCADE copes with open shells, clippings and the rest.
    plain, fillet = set(), _FILLET / 1000 / ifcopenshell.util.unit.calculate_unit_scale(model)
    for element in elements:
        with suppress(AttributeError, IndexError, TypeError):  # the kernel names the damage below
            if _is_plain(model, body_of(element), fillet):
                plain.add(element.id())
    for kernel, is_plain in (("hybrid-manifold-opencascade", True), ("opencascade", False)):
        if not (group := [element for element in elements if (element.id() in plain) == is_plain]):
            continue
        threads = 1 if is_plain else _threads(len(group))
        shapes = ifcopenshell.geom.iterator(settings, model, threads, include=group, geometry_library=kernel)
        more = shapes.initialize()
        while more:
            shape = shapes.get()
            matrix = np.array(shape.transformation.matrix).reshape(4, 4)
            meshes[shape.id] = _mesh(shape.geometry, matrix[:3, :3], 1000 * matrix[3, :3])
            more = shapes.next()
    meshes = {id: mesh for id, mesh in meshes.items() if len(mesh.faces)}
    failures = {}
    # The iterator passes over bodies in a context that it does not expect, and elements with a faulty attribute.
    for element in (element for element in elements if element.id() not in meshes):
        try:
            items = [ifcopenshell.geom.create_shape(settings, item) for item in body_of(element).Items]
            matrix = placement(element)
            meshes[element.id()] = Mesh.joined([_mesh(item, matrix[:3, :3].T, matrix[:3, 3]) for item in items])
        except Exception as error:  # the kernel raises whatever the damage leads to
            failures[element.id()] = f"its body cannot be built: {str(error).strip()[:160]}"
    failures |= {id: "its body has no faces" for id, mesh in meshes.items() if not len(mesh.faces)}
    return {id: mesh for id, mesh in meshes.items() if id not in failures}, failures


def _threads(bodies: int) -> int:
    """The kernel keeps a further core busy in waiting for its threads, so they repay only many slow bodies."""
    spare = (os.cpu_count() or 1) - 1
    return min(spare, 8) if spare >= 3 and bodies >= _FEWEST_FOR_THREADS else 1


def _mesh(geometry: Entity, axes: Vector, origin: Vector) -> Mesh:
    """The kernel works in meters."""
    points = np.frombuffer(geometry.verts_buffer, dtype=float).reshape(-1, 3)
    faces = np.frombuffer(geometry.faces_buffer, dtype=np.int32).reshape(-1, 3)
    return Mesh(1000 * points @ axes + origin, faces.astype(np.intp))
