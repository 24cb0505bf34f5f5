"""Meshes physical walls and beams with their parts and openings."""

from collections.abc import Sequence

from pierlink.plugin.importer.ifc.assemblies import Assembly, Unit, bodies_in, voids_of
from pierlink.plugin.importer.ifc.bodies import has_body, mesh_elements
from pierlink.plugin.importer.ifc.elements import Elements, Found, id_of
from pierlink.plugin.importer.ifc.entities import Entity
from pierlink.plugin.importer.ifc.openings import WallOpenings
from pierlink.plugin.importer.meshes import Mesh, Unreadable


class Physical:
    def __init__(self, reader: Elements) -> None:
        self._reader = reader
        self._meshes: dict[int, Mesh] = {}
        self._failures: dict[int, str] = {}
        self.precut: dict[str, str] = {}
        """The wall of each opening that its body already has."""
        self.parts: dict[str, list[Entity]] = {}

    def units(self, heads: Sequence[Entity], with_openings: bool) -> list[Unit]:
        """All their bodies are meshed at once, which is much faster than one by one."""
        wanted: dict[int, Entity] = {}
        sound = []
        for head in heads:
            with self._reader.skipping(id_of(head)):
                bodies = bodies_in(head)
                is_cut = with_openings and not head.is_a("IfcBeam")
                voids = [void for body in bodies if is_cut for void in voids_of(body) if has_body(void)]
                wanted |= {element.id(): element for element in (*bodies, *voids)}
                sound.append(head)
        if new := [element for id, element in wanted.items() if id not in self._meshes and id not in self._failures]:
            meshes, failures = mesh_elements(self._reader.file, new, self._reader.containers.matrix)
            self._meshes |= meshes
            self._failures |= failures
        units = []
        for head in sound:
            with self._reader.skipping(id_of(head)):
                units += Assembly(head, self._meshes).units()
        return units

    def mesh(self, element: Entity) -> Mesh:
        if element.id() not in self._meshes:
            raise Unreadable(self._failures.get(element.id(), "it has no body geometry"))
        return self._meshes[element.id()]

    def add(self, unit: Unit, is_beam: bool, to: Elements) -> None:
        """Measures it, or lists it as skipped."""
        id = id_of(unit.element)
        with to.skipping(id):
            pieces = [(piece, self.mesh(piece)) for piece in unit.pieces]
            openings = [] if is_beam else self._openings(unit, to)
            to.add(Found(unit.element, pieces, openings, stands_for_beam=is_beam))
        self.parts[id] = unit.pieces

    def _openings(self, unit: Unit, to: Elements) -> list[tuple[str, Mesh]]:
        wall, openings = id_of(unit.element), WallOpenings(unit, self.mesh, to.containers.matrix)
        for void, cause in openings.ignored:
            to.skipped.append((id_of(void), f"this opening in wall {wall} is ignored, because {cause}"))
        to.elements |= {id_of(void): void for void, _ in openings.shapes}
        self.precut |= {id_of(void): wall for void in openings.precut}
        return [(id_of(void), shape) for void, shape in openings.shapes]
