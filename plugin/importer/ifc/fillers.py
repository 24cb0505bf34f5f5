"""The concrete of slabs and columns, which may fill a notch in a wall or a beam."""

from collections.abc import Sequence
from functools import cache, partial
from itertools import accumulate, pairwise

import numpy as np

from pierlink.detailing.parts.geometry import X
from pierlink.engine.mechanics.spacing import Interval
from pierlink.plugin.importer.finder.probes import NOISE, Body
from pierlink.plugin.importer.ifc.assemblies import voids_of
from pierlink.plugin.importer.ifc.attributes import Attributes
from pierlink.plugin.importer.ifc.bodies import has_body, mesh_elements
from pierlink.plugin.importer.ifc.containers import Containers
from pierlink.plugin.importer.ifc.entities import Entity, optional
from pierlink.plugin.importer.ifc.substances import Substance
from pierlink.plugin.importer.measure import thickened
from pierlink.plugin.importer.meshes import Mesh


class Fillers:
    """Whatever is in doubt fills no notch, which errs on the safe side."""

    def __init__(self, file: Entity, containers: Containers, attributes: Attributes) -> None:
        self._file, self._containers, self._attributes = file, containers, attributes

    def bodies(self) -> list[Body]:
        is_plain_geometry = not self._file.by_type("IfcRelAssociatesMaterial")
        elements = (element for kind in ("IfcSlab", "IfcColumn") for element in self._file.by_type(kind))
        wanted = [e for e in elements if is_plain_geometry or Substance.CONCRETE in self._attributes.substances(e)]
        meshes = self._meshes(wanted)
        found = ((element, meshes[element.id()]) for element in wanted if element.id() in meshes)
        return [Body(mesh, more_voids=cache(partial(self._voids, element, mesh))) for element, mesh in found]

    def _meshes(self, elements: Sequence[Entity]) -> dict[int, Mesh]:
        shaped = [element for element in elements if has_body(element)]
        return mesh_elements(self._file, shaped, self._containers.matrix)[0] if shaped else {}

    def _voids(self, element: Entity, mesh: Mesh) -> list[Mesh]:
        """Its openings, and its layers that are not concrete. If they cannot be placed, all of it."""
        openings, levels = list(voids_of(element)), self._other_layers(element, mesh)
        meshes = self._meshes(openings)
        if levels is None or any(has_body(void) and void.id() not in meshes for void in openings):
            return [mesh]
        return [*meshes.values(), *(_slice(mesh, *band) for band in levels)]

    def _other_layers(self, element: Entity, mesh: Mesh) -> list[Interval] | None:
        told = self._attributes.substances(element)
        if told <= {Substance.CONCRETE}:
            return []
        bottom, top = mesh.levels
        if not (layers := self._attributes.layers(element, top - bottom)):
            return [] if told == {Substance.CONCRETE, Substance.STEEL} else None  # the steel is its reinforcement
        if not element.is_a("IfcSlab") or abs(sum(layer.thickness for layer in layers) - (top - bottom)) > NOISE:
            return None
        depths = pairwise(accumulate((layer.thickness for layer in layers), initial=0.0))
        others = [
            band
            for band, layer in zip(depths, layers, strict=True)
            if layer.substance is not Substance.CONCRETE and layer.thickness > 0
        ]
        upward, downward = [(bottom + a, bottom + b) for a, b in others], [(top - b, top - a) for a, b in others]
        use = self._attributes.material_use(element)
        if use is None or optional(use, "LayerSetDirection") != "AXIS3":
            return upward + downward
        is_upright = self._containers.matrix(element)[2, 2] > 0
        return upward if is_upright == (use.DirectionSense != "NEGATIVE") else downward


def _slice(mesh: Mesh, bottom: float, top: float) -> Mesh:
    """A block over the whole plan of the mesh, between two levels."""
    x, y, _ = np.ptp(mesh.points, axis=0) + 2 * NOISE
    middle = (mesh.points.min(axis=0) + mesh.points.max(axis=0)) / 2 * (1, 1, 0)
    return thickened([np.array([(-x / 2, bottom), (x / 2, bottom), (x / 2, top), (-x / 2, top)])], middle, X, y)
