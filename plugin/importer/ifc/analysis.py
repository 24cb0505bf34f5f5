"""Gives bodies to the shells and frame lines of an analysis model, such as ETABS exports."""

import math

import ifcopenshell.geom
import ifcopenshell.util.unit
import numpy as np

from pierlink.detailing.parts.geometry import Vector, Z
from pierlink.plugin.importer.ifc.attributes import Attributes
from pierlink.plugin.importer.ifc.containers import Containers
from pierlink.plugin.importer.ifc.entities import Entity, optional
from pierlink.plugin.importer.measure import thickened
from pierlink.plugin.importer.meshes import Mesh, Unreadable

_UPRIGHT = 0.02
_STEEPEST_BEAM = 0.5  # the sine of its slope; a steeper line is a brace or a column
_STEEPEST_WALL = 0.5  # the sine of its lean; a flatter shell is a slab, a ramp or a roof
_BOW = 2.0  # mm by which a shell may be out of plane, or a line out of straight


class Analysis:
    def __init__(self, model: Entity, containers: Containers, attributes: Attributes) -> None:
        self._model, self._containers, self._attributes = model, containers, attributes
        self._sections: dict[int, Mesh] = {}
        # IFC2X3 has no profile sets. A relation gives each line its section, and says how that is turned.
        self._associations: dict[int, list[Entity]] = {}
        for relation in model.by_type("IfcRelAssociatesProfileProperties") if model.schema == "IFC2X3" else ():
            for member in relation.RelatedObjects or ():
                self._associations.setdefault(member.id(), []).append(relation)

    def members(self) -> list[Entity]:
        return [*self._model.by_type("IfcStructuralSurfaceMember"), *self._model.by_type("IfcStructuralCurveMember")]

    def mesh(self, member: Entity) -> Mesh | None:
        """None for a slab, a column or a brace."""
        shapes = member.Representation.Representations if member.Representation else ()
        is_shell = member.is_a("IfcStructuralSurfaceMember")
        items = [item for shape in shapes for item in shape.Items if item.is_a("IfcFace" if is_shell else "IfcEdge")]
        if not items:
            raise Unreadable("it has no face or edge")
        return self._shell(member, items) if is_shell else self._line(member, items)

    def _points(self, member: Entity, points: list[Entity]) -> Vector:
        matrix = self._containers.matrix(member)
        return (
            np.array([point.Coordinates for point in points]) * self._containers.millimeters @ matrix[:3, :3].T
            + matrix[:3, 3]
        )

    def _shell(self, member: Entity, faces: list[Entity]) -> Mesh | None:
        loops = [bound.Bound for face in faces for bound in face.Bounds]
        rings = [self._points(member, _loop(loop)) for loop in loops]
        origin = rings[0][0]
        normal = np.cross(rings[0] - origin, np.roll(rings[0], -1, axis=0) - origin).sum(axis=0)
        if not np.linalg.norm(normal):
            raise Unreadable("its face has no area")
        normal /= np.linalg.norm(normal)
        if abs(normal[2]) > _STEEPEST_WALL:
            return None
        if abs(normal[2]) > _UPRIGHT:
            raise Unreadable("it leans; only upright shells are read as walls")
        has_arcs = any(_is_curved(edge) for loop in loops for edge in getattr(loop, "EdgeList", ()))
        if has_arcs or np.ptp(np.concatenate(rings) @ normal) > 2 * _BOW:
            raise Unreadable("its face or an edge of it is curved; curved walls are not read")
        along = np.cross(Z, normal) / np.hypot(normal[0], normal[1])
        flat = [(ring - origin) @ np.array([along, Z]).T for ring in rings]
        return thickened(flat, origin, along, self._thickness(member))

    def _thickness(self, shell: Entity) -> float:
        use = self._attributes.material_use(shell)
        layers = getattr(getattr(use, "ForLayerSet", use), "MaterialLayers", ())
        if not (thickness := shell.Thickness or sum(layer.LayerThickness for layer in layers)):
            raise Unreadable("it has no thickness")
        return float(thickness) * self._containers.millimeters

    def _line(self, member: Entity, edges: list[Entity]) -> Mesh | None:
        stops = self._points(member, [vertex.VertexGeometry for edge in edges for vertex in _ends(edge)])
        places = stops @ (stops[1] - stops[0])
        start, end = stops[np.argmin(places)], stops[np.argmax(places)]
        length = float(np.linalg.norm(end - start))
        if not length or abs(end[2] - start[2]) > _STEEPEST_BEAM * length:
            return None
        along = (end - start) / length
        if any(map(_is_curved, edges)) or np.linalg.norm(np.cross(stops - start, along), axis=1).max() > _BOW:
            raise Unreadable("it is curved or bent; only straight lines are read as beams")
        section = self._section(member)
        points = section.points * (1, 1, length)
        # Cardinal points 1 to 9 run from the bottom left of the section to its top right.
        cardinal = optional(self._attributes.material_use(member), "CardinalPoint") or 5
        row, column = divmod(cardinal - 1, 3) if cardinal <= 9 else (1, 1)
        points[:, :2] -= points[:, :2].min(axis=0) + np.ptp(points[:, :2], axis=0) * (1 - column / 2, row / 2)
        across = self._across(member, along)
        return Mesh(points @ np.array([across, np.cross(along, across), along]) + start, section.faces)

    def _section(self, member: Entity) -> Mesh:
        """Swept by a length of one. The kernel does that, since it knows every kind of profile."""
        if (profile := self._attributes.profile(member)) is None:
            raise Unreadable("it has no cross section")
        own = {r.RelatingProfileProperties.ProfileDefinition for r in self._associations.get(member.id(), ())}
        if len(own) > 1 or optional(self._attributes.material_use(member), "ForProfileEndSet"):
            raise Unreadable("its cross section varies along it")
        if profile.id() not in self._sections:
            up, meter = self._model.createIfcDirection((0.0, 0.0, 1.0)), 1000 / self._containers.millimeters
            at = self._model.createIfcAxis2Placement3D(self._model.createIfcCartesianPoint((0.0, 0.0, 0.0)))
            solid = self._model.create_entity("IfcExtrudedAreaSolid", profile, at, up, meter)
            swept = ifcopenshell.geom.create_shape(ifcopenshell.geom.settings(), solid)
            points = np.reshape(swept.verts, (-1, 3)) * (1000, 1000, 1)
            self._sections[profile.id()] = Mesh(points, np.reshape(swept.faces, (-1, 3)).astype(np.intp))
        return self._sections[profile.id()]

    def _across(self, member: Entity, along: Vector) -> Vector:
        """The direction of the section's width."""
        up, angle = Z, 0.0
        turn = next((relation.ProfileOrientation for relation in self._associations.get(member.id(), ())), None)
        if axis := optional(member, "Axis"):
            up = self._containers.matrix(member)[:3, :3] @ axis.DirectionRatios
        elif turn is not None and turn.is_a("IfcDirection"):  # in the model's axes, and not the member's
            up = np.array(turn.DirectionRatios)
        elif turn is not None:
            angle = turn.wrappedValue * ifcopenshell.util.unit.calculate_unit_scale(self._model, "PLANEANGLEUNIT")
        across: Vector = np.cross(up, along)
        if np.linalg.norm(across) < 1e-6:
            raise Unreadable("its local axis runs along it")
        across /= np.linalg.norm(across)
        return math.cos(angle) * across + math.sin(angle) * np.cross(along, across)


def _is_curved(edge: Entity) -> bool:
    if edge.is_a("IfcOrientedEdge"):
        return _is_curved(edge.EdgeElement)
    curve = optional(edge, "EdgeGeometry")
    curve = getattr(curve, "BasisCurve", curve)
    return not (curve is None or curve.is_a("IfcLine") or (curve.is_a("IfcPolyline") and len(curve.Points) == 2))


def _ends(edge: Entity) -> list[Entity]:
    if not edge.is_a("IfcOrientedEdge"):
        return [edge.EdgeStart, edge.EdgeEnd]
    return _ends(edge.EdgeElement)[:: 1 if edge.Orientation else -1]


def _loop(loop: Entity) -> list[Entity]:
    return list(loop.Polygon) if loop.is_a("IfcPolyLoop") else [_ends(edge)[0].VertexGeometry for edge in loop.EdgeList]
