"""Reads a model: every wall and beam is measured or listed as skipped, and then the couplings are found."""

from pathlib import Path

import numpy as np

from pierlink.detailing.geometry import Z
from pierlink.plugin.importer.couplings import LevelBeam, find_couplings
from pierlink.plugin.importer.elevations import Leg, elevations_of
from pierlink.plugin.importer.measure import beam_axes, strip_along, wall_strips
from pierlink.plugin.importer.meshes import Mesh, has_body, mesh_elements
from pierlink.plugin.importer.model import Beam, Model, Wall
from pierlink.plugin.importer.places import Places
from pierlink.plugin.importer.source import Entity, open_ifc

_LEVEL = 0.01  # the steepest slope of a beam that can be a coupling


def read_model(path: Path) -> Model:
    model = open_ifc(path)
    places = Places(model)
    members = sorted([*model.by_type("IfcWall"), *model.by_type("IfcBeam")], key=lambda element: element.id())
    pieces = {member.id(): _pieces(member) for member in members}
    voids = {member.id(): _openings(member) for member in members if member.is_a("IfcWall")}
    wanted = {element.id(): element for group in (*pieces.values(), *voids.values()) for element in group}
    meshes, failures = mesh_elements(model, [element for element in wanted.values() if has_body(element)])

    walls, beams, legs, level_beams, skipped = [], [], [], [], []
    for member in members:
        id, name = member.GlobalId, member.Name or ""
        failed = [failures[piece.id()] for piece in pieces[member.id()] if piece.id() in failures]
        if failed or not pieces[member.id()]:
            skipped.append((id, failed[0] if failed else "it has no body geometry"))
            continue
        mesh = Mesh.joined([meshes[piece.id()] for piece in pieces[member.id()]])
        bottom, top = mesh.span(Z)
        if member.is_a("IfcBeam"):
            axes = beam_axes(mesh)
            length, width, depth = np.ptp(mesh.points @ axes.T, axis=0).tolist()
            beams.append(Beam(id, name, places.story(member, top), length, width, depth))
            if abs(axes[0, 2]) < _LEVEL and abs(axes[1, 2]) < _LEVEL:
                level_beams.append(LevelBeam(beams[-1], strip_along(mesh, axes[0]), mesh))
        elif strips := wall_strips(mesh):
            walls.append(
                Wall(id, name, places.story(member, bottom), strips[0].length, strips[0].thickness, top - bottom)
            )
            openings = tuple((void.GlobalId, meshes[void.id()]) for void in voids[member.id()] if void.id() in meshes)
            legs += [Leg(walls[-1], strip, mesh, openings) for strip in strips]
            for void in voids[member.id()]:
                if void.id() not in meshes:
                    cause = failures.get(void.id(), "it has no body geometry")
                    skipped.append((void.GlobalId, f"this opening in wall {id} is ignored, because {cause}"))
        else:
            skipped.append((id, "it has no straight run with two parallel faces; curved walls are not read"))

    couplings = find_couplings(elevations_of(legs), level_beams)
    plan = np.concatenate([mesh.points[:, :2] for mesh in meshes.values()] or [np.zeros((1, 2))])
    extent = (tuple(plan.min(axis=0)), tuple(plan.max(axis=0)))
    return Model(tuple(walls), tuple(beams), tuple(couplings), tuple(skipped), places.setting(), extent)


def _pieces(element: Entity) -> list[Entity]:
    """The elements whose bodies make up this one: itself, or else its parts."""
    if has_body(element):
        return [element]
    parts = (part for relation in element.IsDecomposedBy for part in relation.RelatedObjects)
    return [piece for part in parts if part.is_a("IfcElement") for piece in _pieces(part)]


def _openings(wall: Entity) -> list[Entity]:
    return [relation.RelatedOpeningElement for relation in wall.HasOpenings if relation.RelatedOpeningElement]
