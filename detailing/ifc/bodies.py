"""Solids as IFC swept solids, written once and then mapped."""

import math
from collections.abc import Sequence

from pierlink.detailing.geometry import Cylinder, Frame, Outline, Point, Prism, Solid, X, Y, edges
from pierlink.detailing.ifc.document import Document, Entity

# IFC revolves a profile about an axis in its own plane; this stands that plane up on x and z.
_STAND_UP = Frame.at((0, 0, 0), X, -Y)


class MappedBody:
    def __init__(self, document: Document, solids: Sequence[Solid], style: Entity | None = None) -> None:
        self._document = document
        items = [_solid(document, solid) for solid in solids]
        for item in items if style else ():
            document.new("IfcStyledItem", item, [style])
        self.map = document.new("IfcRepresentationMap", document.axes(Frame()), self._body("SweptSolid", items))

    def instance(self) -> Entity:
        document = self._document
        unmoved = document.shared("IfcCartesianTransformationOperator3D", None, None, document.point((0, 0, 0)))
        body = self._body("MappedRepresentation", [document.new("IfcMappedItem", self.map, unmoved)])
        return document.new("IfcProductDefinitionShape", None, None, [body])

    def _body(self, kind: str, items: list[Entity]) -> Entity:
        return self._document.new("IfcShapeRepresentation", self._document.body, "Body", kind, items)


def _solid(document: Document, solid: Solid) -> Entity:
    if isinstance(solid, Cylinder):
        profile = document.new("IfcCircleProfileDef", "AREA", None, _center(document, 0, 0), solid.diameter / 2)
    elif isinstance(solid, Prism) and solid.holes:
        holes = [document.new("IfcCircle", _center(document, x, y), diameter / 2) for x, y, diameter in solid.holes]
        profile = document.new("IfcArbitraryProfileDefWithVoids", "AREA", None, _curve(document, solid.outline), holes)
    else:
        profile = document.new("IfcArbitraryClosedProfileDef", "AREA", None, _curve(document, solid.outline))
    if isinstance(solid, Cylinder | Prism):
        up = document.direction((0, 0, 1))
        return document.new("IfcExtrudedAreaSolid", profile, document.axes(solid.frame), up, float(solid.depth))
    axis = document.shared("IfcAxis1Placement", document.point((0, 0, 0)), document.direction((0, 1, 0)))
    position = document.axes(solid.frame @ _STAND_UP)
    return document.new("IfcRevolvedAreaSolid", profile, position, axis, math.radians(solid.degrees))


def _center(document: Document, x: float, y: float) -> Entity:
    return document.shared("IfcAxis2Placement2D", document.point((x, y)))


def _curve(document: Document, outline: Outline) -> Entity:
    points: list[Point] = []
    runs = []
    for edge in edges(outline):
        own = [edge.start, edge.at(0.5)] if edge.center else [edge.start]
        runs.append(range(len(points), len(points) + len(own) + 1))
        points += own
    segments = [
        document.new("IfcArcIndex" if len(run) == 3 else "IfcLineIndex", [index % len(points) + 1 for index in run])
        for run in runs
    ]
    return document.new("IfcIndexedPolyCurve", document.new("IfcCartesianPointList2D", points), segments, False)
