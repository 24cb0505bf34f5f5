"""Measures each wall and beam that the reader found."""

from dataclasses import dataclass, replace
from functools import cache

from pierlink.detailing.parts.geometry import Vector, Z
from pierlink.plugin.importer.finder.beams import LevelBeam
from pierlink.plugin.importer.finder.couplings import Search
from pierlink.plugin.importer.finder.legs import Leg, squared
from pierlink.plugin.importer.finder.members import Members
from pierlink.plugin.importer.finder.probes import Body
from pierlink.plugin.importer.finder.strays import STEEPEST_LEVEL, Axis
from pierlink.plugin.importer.ifc.assemblies import voids_in_beam
from pierlink.plugin.importer.ifc.attributes import Attributes, name_of
from pierlink.plugin.importer.ifc.beam_structure import as_made_of, without_casing
from pierlink.plugin.importer.ifc.bodies import has_body, mesh_elements
from pierlink.plugin.importer.ifc.containers import Containers
from pierlink.plugin.importer.ifc.entities import Entity, asked_once
from pierlink.plugin.importer.ifc.fillers import Fillers
from pierlink.plugin.importer.ifc.solids import Solids
from pierlink.plugin.importer.ifc.substances import Substance
from pierlink.plugin.importer.ifc.wall_solids import Run, Structure
from pierlink.plugin.importer.ifc.wall_structure import WallStructures
from pierlink.plugin.importer.measure import beam_axes, extent, strip_along, wall_plan
from pierlink.plugin.importer.meshes import Mesh, Unreadable
from pierlink.plugin.importer.model import THINNEST_WALL, Beam, Wall
from pierlink.plugin.importer.sections import is_solid, upright_or_flat, w_shape

_FEWEST_IN_CASING = 32  # points: those of an I-shape and a block

_Pieces = list[tuple[Entity, Mesh]]


@dataclass(frozen=True)
class Found:
    element: Entity
    pieces: list[tuple[Entity, Mesh]]
    """The element itself, or else its parts."""
    openings: list[tuple[str, Mesh]]
    """Of a wall, by GlobalId."""
    stands_for_beam: bool = False
    """It is a beam, whatever its class."""

    @property
    def is_beam(self) -> bool:
        return self.stands_for_beam or any(map(self.element.is_a, ("IfcBeam", "IfcStructuralCurveMember")))


class Elements(Members):
    def __init__(self, file: Entity) -> None:
        super().__init__()
        self.file, self.containers = file, Containers(file)
        self.attributes = Attributes(file, self.containers.millimeters)
        self.elements: dict[str, Entity] = {}
        self._told: set[str] = set()
        """The walls that are known to be concrete, if only by their parts."""
        self._solids = Solids(file, self.containers, self.attributes)
        self._structures = WallStructures(self.attributes, self._solids)

    def add(self, found: Found) -> None:
        element, mesh, openings = found.element, Mesh.joined([mesh for _, mesh in found.pieces]), found.openings
        if found.is_beam:
            self.add_beam(element, mesh, found.pieces)
        else:
            self.add_wall(element, mesh, openings, found.pieces)
        self.elements[id_of(element)] = element

    def add_wall(self, element: Entity, mesh: Mesh, openings: list[tuple[str, Mesh]], pieces: _Pieces) -> None:
        strips, is_curved = wall_plan(mesh)
        if not strips:
            raise Unreadable("it has no straight run with two parallel faces; curved walls are not read")
        if is_curved:
            self.skipped.append((id_of(element), "it is partly curved or bent; only its straight runs are read"))
        bottom, top = mesh.levels
        has_sides = len(self.attributes.layers(element, strips[0].thickness)) > 1
        left = self.containers.matrix(element)[:3, 1] if has_sides else Z
        runs = [Run(strip) for strip in strips] if len(strips) > 1 or is_curved else [Run(squared(strips[0], mesh))]
        found = self._structures.of(element, pieces, Structure(mesh, runs), left)
        is_thin = found.runs[0].strip.thickness < THINNEST_WALL
        wall = Wall(
            id=id_of(element),
            name=name_of(element),
            story=self.containers.story(element, bottom),
            length=strips[0].length,
            thickness=strips[0].thickness,
            height=top - bottom,
            material=self.attributes.material(element),
            faceplate=found.faceplate,
            is_partition=is_thin and not found.is_concrete,
            is_structural=found.is_structural,
            warnings=found.warnings,
        )
        self.walls.append(wall)
        self._told.update([wall.id] * found.is_concrete)
        self.legs += [Leg(wall, run.strip, found.mesh, tuple(openings), run.overall, run.core) for run in found.runs]
        # So that a coupling which would rest on it is listed.
        for solid in found.infill:
            infill = replace(wall, material=solid.material, is_structural=False, faceplate=None)
            self.legs += [Leg(infill, strip, solid.mesh, tuple(openings)) for strip in wall_plan(solid.mesh).strips]

    def add_beam(self, element: Entity, mesh: Mesh, pieces: _Pieces) -> None:
        beam, axes = self._measured(element, mesh)
        told, solids = self.attributes.substances(element), self._solids.of_parts(element, pieces)
        may_be_cased = not beam.shape and told != {Substance.CONCRETE} and len(mesh.points) >= _FEWEST_IN_CASING
        if not solids and _is_level(axes) and (len(told) > 1 or may_be_cased):
            solids = self._solids.of_body(element)
        if solids:
            own, told, warnings = without_casing(solids, told)
            if len(own.faces) < sum(len(solid.mesh.faces) for solid in solids):
                mesh, (beam, axes) = own, self._measured(element, own)
            beam = replace(beam, warnings=warnings)
        if others := self.attributes.other_materials(element):
            note = f'The model also gives the beam the material "{others[0]}", which is ignored. Check its sizes.'
            beam = replace(beam, warnings=(*beam.warnings, note))
        self.beams.append(beam := as_made_of(beam, told, self.attributes.names(element)))
        if _is_level(axes):
            openings = cache(lambda: self._openings_in(element, pieces))
            self.level_beams.append(LevelBeam(beam, strip_along(mesh, axes[0]), mesh, openings))
        else:
            self.tilted_beams.append(Axis.of(beam, mesh, axes))

    def other_concrete(self) -> list[Body]:
        return Fillers(self.file, self.containers, self.attributes).bodies()

    def try_all(self, search: Search) -> None:
        super().try_all(search)
        # A model that names no material at all is plain geometry, and needs no word about it.
        if any(wall.material for wall in self.walls):
            piers = {pier.wall.id: pier.wall for coupling in search.found for pier in coupling.piers}
            if bare := [id for id, wall in piers.items() if not wall.material and id not in self._told]:
                more = f" and {len(bare) - 1} more" * (len(bare) > 1)
                self.warnings.append(
                    f"The model gives no material for wall {bare[0]}{more} at its couplings. The whole thickness is "
                    "taken as concrete."
                )

    def try_beams(self, search: Search) -> None:
        self._try(search, self.level_beams, ())

    def _measured(self, element: Entity, mesh: Mesh) -> tuple[Beam, Vector]:
        axes = beam_axes(mesh)
        length, width, depth = extent(mesh.points @ axes.T).tolist()
        if min(width, depth) < 0.01:
            raise Unreadable("its body is flat")
        section, lies_flat = upright_or_flat(mesh, axes)
        shape = w_shape(section, width, depth, self.attributes.names(element))
        beam = Beam(
            id=id_of(element),
            name=name_of(element),
            story=self.containers.story(element, mesh.levels[1]),
            length=length,
            width=width,
            depth=depth,
            material=self.attributes.material(element),
            section=section,
            shape=shape if shape and (section or is_solid(mesh, axes)) else None,
            lies_flat=lies_flat,
        )
        return beam, axes

    def _openings_in(self, beam: Entity, pieces: _Pieces) -> list[Mesh]:
        voids = voids_in_beam(beam, [piece for piece, _ in pieces])
        bodies = [void for void in voids if has_body(void)]
        meshes, failures = mesh_elements(self.file, bodies, self.containers.matrix) if bodies else ({}, {})
        for void in (void for void in voids if void.id() not in meshes):
            why = failures.get(void.id(), "it has no body geometry")
            self.skipped.append((id_of(void), f"this opening in beam {id_of(beam)} is ignored, because {why}"))
        return list(meshes.values())


def _is_level(axes: Vector) -> bool:
    return bool(abs(axes[0, 2]) < STEEPEST_LEVEL and abs(axes[1, 2]) < STEEPEST_LEVEL)


@asked_once
def id_of(element: Entity) -> str:
    return element.GlobalId or f"#{element.id()}"
