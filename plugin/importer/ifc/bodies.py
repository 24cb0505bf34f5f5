"""Meshes the bodies of IFC elements, without their openings."""

import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress

import ifcopenshell.geom
import ifcopenshell.util.unit
import numpy as np

from pierlink.detailing.parts.geometry import Vector
from pierlink.plugin.importer.ifc.entities import Entity, asked_once
from pierlink.plugin.importer.ifc.kernels import is_fitting, solids_for_manifold
from pierlink.plugin.importer.meshes import Mesh
from pierlink.plugin.work.pool import cores

_BODIES = ("body", "body-fallback", "facetation", "")
_FILLET = 60.0  # mm; the largest arc that may be meshed coarsely
_FEWEST_FOR_THREADS = 6
_MOST_AT_ONCE = 32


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
    meshes = _by_manifold(model, elements, settings)
    rest = [element for element in elements if element.id() not in meshes]
    meshes |= {id: mesh for id, mesh, _ in _built(model, rest, settings, "opencascade", _threads(len(rest)))}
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
    ids = (element.id() for element in elements)  # threads finish in any order
    return {id: meshes[id] for id in ids if id not in failures}, failures


def _by_manifold(model: Entity, elements: Sequence[Entity], settings: Entity) -> dict[int, Mesh]:
    """Those that it builds whole. It passes over a solid that it cannot build, such as an open shell.

    The hybrid kernel would then add all of OpenCASCADE's solids to Manifold's, and so have some of them twice.
    """
    fillet = _FILLET / 1000 / ifcopenshell.util.unit.calculate_unit_scale(model)
    solids, is_swept = {}, {}
    for element in elements:
        with suppress(AttributeError, IndexError, TypeError):  # OpenCASCADE names the damage
            id, body = element.id(), body_of(element)
            is_swept[id] = body.RepresentationType == "SweptSolid"
            solids[id] = solids_for_manifold(model, items_of(body), is_swept[id], fillet)
    suited = [element for element in elements if solids.get(element.id())]
    return {
        id: mesh
        for id, mesh, built in _built(model, suited, settings, "manifold")
        if built == solids[id] and (is_swept[id] or not is_fitting(mesh))
    }


def _built(
    model: Entity, elements: Sequence[Entity], settings: Entity, kernel: Entity, threads: int = 1
) -> Iterator[tuple[int, Mesh, set[int]]]:
    """Each element's id, its mesh, and the ids of the solids that are in that."""
    if not elements:
        return
    log = ifcopenshell.logger()
    log.verbosity(log.LOG_ERROR)  # it would write out a warning for each body that has no color
    for shape in ifcopenshell.geom.iterator(settings, model, threads, list(elements), None, kernel, log):
        geometry, matrix = shape.geometry, np.array(shape.transformation.matrix).reshape(4, 4)
        yield shape.id, _mesh(geometry, matrix[:3, :3], 1000 * matrix[3, :3]), set(geometry.item_ids)


def _threads(bodies: int) -> int:
    """While a body waits for a thread, the kernel keeps a further core busy in looking for one.

    So a few bodies get a thread each. Many share the threads only where there are cores to spare.
    """
    if bodies <= _MOST_AT_ONCE:
        return bodies if bodies >= _FEWEST_FOR_THREADS and cores() > 1 else 1
    return min((os.cpu_count() or 2) - 1, 8) if cores() >= 4 else 1


def _mesh(geometry: Entity, axes: Vector, origin: Vector) -> Mesh:
    """The kernel works in meters."""
    points = np.frombuffer(geometry.verts_buffer, dtype=float).reshape(-1, 3)
    faces = np.frombuffer(geometry.faces_buffer, dtype=np.int32).reshape(-1, 3)
    return Mesh(1000 * points @ axes + origin, faces.astype(np.intp))
