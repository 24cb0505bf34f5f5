"""The separate solids of one wall or beam, each with what it is made of."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import ifcopenshell.geom
import ifcopenshell.util.representation
import numpy as np

from pierlink.plugin.importer.ifc.assemblies import parts_of
from pierlink.plugin.importer.ifc.attributes import Attributes
from pierlink.plugin.importer.ifc.bodies import body_of, has_body, items_of, mesh_elements
from pierlink.plugin.importer.ifc.containers import Containers
from pierlink.plugin.importer.ifc.entities import Entity, asked_once, optional
from pierlink.plugin.importer.ifc.substances import Substance, substance_of
from pierlink.plugin.importer.meshes import Mesh, Unreadable


class Solid(NamedTuple):
    substance: Substance
    mesh: Mesh
    material: str | None = None


def joined(solids: Sequence[Solid]) -> Mesh:
    return Mesh.joined([solid.mesh for solid in solids])


class Solids:
    def __init__(self, file: Entity, containers: Containers, attributes: Attributes) -> None:
        self._file, self._containers, self._attributes = file, containers, attributes

    def of_parts(self, element: Entity, pieces: Sequence[tuple[Entity, Mesh]]) -> list[Solid]:
        """Its parts. If it has a body of its own too, they count only where they differ in material."""
        if is_made_of_parts(element, pieces):
            return [self._solid(element, part, mesh) for part, mesh in pieces]
        parts = _layer_parts(element)
        return self._meshed(element, parts) if len({self._substance(element, part) for part in parts}) > 1 else []

    def besides_body(self, wall: Entity) -> list[Solid]:
        """The parts and coverings of a wall that has a body of its own."""
        return self._meshed(wall, _layer_parts(wall))

    def _meshed(self, element: Entity, parts: Sequence[Entity]) -> list[Solid]:
        meshes, failures = mesh_elements(self._file, parts, self._containers.matrix) if parts else ({}, {})
        if failures:
            raise Unreadable(f"one of its parts cannot be read: {next(iter(failures.values()))}")
        return [self._solid(element, part, meshes[part.id()]) for part in parts]

    def _solid(self, element: Entity, part: Entity, mesh: Mesh) -> Solid:
        return Solid(self._substance(element, part), mesh, self._attributes.material(part))

    def has_several(self, element: Entity) -> bool:
        return bool(_items(element))

    def has_mixed_body(self, element: Entity) -> bool:
        """Whether the items of its body are named as different substances. Nothing is meshed to tell."""
        return len({substance_of(*self._names_of(element, each["item"])) for each in _items(element)}) > 1

    def of_body(self, element: Entity) -> list[Solid]:
        """The items of its body, if it has several. A shape aspect or a style may name the material of each."""
        if not (items := _items(element)):
            return []
        settings, found = ifcopenshell.geom.settings(), []
        for each in items:
            inner = np.array(each["matrix"], dtype=float)
            inner[:3, 3] *= self._containers.millimeters
            matrix = self._containers.matrix(element) @ inner
            try:
                shape = ifcopenshell.geom.create_shape(settings, each["item"])
            except RuntimeError:
                return []  # the whole body has been built, and is then measured as one solid
            points = 1000 * np.reshape(shape.verts, (-1, 3)) @ matrix[:3, :3].T + matrix[:3, 3]
            if len(faces := np.reshape(shape.faces, (-1, 3)).astype(np.intp)):
                names = self._names_of(element, each["item"])
                substance = substance_of(*names, in_wall=element.is_a("IfcWall"))
                found.append(Solid(substance, Mesh(points, faces), names[0] if names else None))
        return found

    def _substance(self, element: Entity, part: Entity) -> Substance:
        told, in_wall = self._attributes.substances(part), element.is_a("IfcWall")
        if (
            told == {Substance.STEEL}
            and substance_of(self._attributes.material(part), in_wall=in_wall) is Substance.OTHER
        ):
            return Substance.OTHER
        if told - {Substance.UNKNOWN}:
            return next(iter(told)) if len(told) == 1 else Substance.UNKNOWN
        if optional(part, "PredefinedType") == "INSULATION" or part.is_a("IfcCovering"):
            return Substance.OTHER
        return substance_of(part.Name, part.ObjectType, in_wall=in_wall)

    def _names_of(self, element: Entity, item: Entity) -> list[str]:
        shapes = (shape for shape in self._file.get_inverse(item) if shape.is_a("IfcShapeRepresentation"))
        aspects = [aspect.Name for shape in shapes for aspect in shape.OfShapeAspect or ()]
        constituents = optional(self._attributes.material_use(element), "MaterialConstituents") or ()
        materials = [each.Material.Name for each in constituents if each.Name in aspects and each.Material]
        styles = [style for styled in item.StyledByItem or () for style in styled.Styles or ()]
        styles += [inner for style in styles if style.is_a("IfcPresentationStyleAssignment") for inner in style.Styles]
        return list(filter(None, (*materials, *aspects, *(optional(style, "Name") for style in styles))))


def is_made_of_parts(element: Entity, pieces: Sequence[tuple[Entity, Mesh]]) -> bool:
    return pieces[0][0] != element or len(pieces) > 1


def _layer_parts(element: Entity) -> list[Entity]:
    kinds = ("IfcBuildingElementPart", "IfcCovering") if element.is_a("IfcWall") else ("IfcBuildingElementPart",)
    return [part for part in parts_of(element) if any(map(part.is_a, kinds)) and has_body(part)]


@asked_once
def _items(element: Entity) -> list[Any]:
    """Each with its matrix, if the body has several."""
    body = body_of(element)
    if body is None or (len(own := items_of(body)) == 1 and not own[0].is_a("IfcMappedItem")):
        return []
    items = ifcopenshell.util.representation.resolve_items(body)
    return items if len(items) > 1 else []
