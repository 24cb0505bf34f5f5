"""Solids as IFC swept solids, written once and then mapped."""

import math
from collections.abc import Sequence

from pierlink.detailing.geometry import Cylinder, Frame, IPrism, Outline, Prism, Rod, Solid, X, Y, edges
from pierlink.detailing.ifc.document import Document, Entity

# IFC revolves a profile about an axis in its own plane; this stands that plane up on x and z.
_STAND_UP = Frame.at((0, 0, 0), X, -Y)


class MappedBody:
    def __init__(self, document: Document, solids: Sequence[Solid], style: Entity | None = None) -> None:
        self._document = document
        items = [_solid(document, solid) for solid in solids]
        for item in items if style else ():
            document.new("IfcStyledItem", item, [style])
        kind = "AdvancedSweptSolid" if isinstance(solids[0], Rod) else "SweptSolid"
        self.map = document.new("IfcRepresentationMap", document.axes(Frame()), self._body(kind, items))
        self.items = items

    def instance(self) -> Entity:
        document = self._document
        unmoved = document.shared("IfcCartesianTransformationOperator3D", None, None, document.point((0, 0, 0)))
        body = self._body("MappedRepresentation", [document.new("IfcMappedItem", self.map, unmoved)])
        return document.new("IfcProductDefinitionShape", None, None, [body])

    def _body(self, kind: str, items: list[Entity]) -> Entity:
        return self._document.new("IfcShapeRepresentation", self._document.body, "Body", kind, items)


def _solid(document: Document, solid: Solid) -> Entity:
    if isinstance(solid, Rod):
        return document.new("IfcSweptDiskSolid", _directrix(document, solid), solid.diameter / 2)
    if isinstance(solid, IPrism):
        sizes = (round(size, 4) for size in (solid.bf, solid.d, solid.tw, solid.tf, solid.fillet))
        profile = document.new("IfcIShapeProfileDef", "AREA", solid.name, _center(document, 0, 0), *sizes)
    elif isinstance(solid, Cylinder):
        profile = document.new("IfcCircleProfileDef", "AREA", None, _center(document, 0, 0), solid.diameter / 2)
    elif isinstance(solid, Prism) and solid.holes:
        holes = [document.new("IfcCircle", _center(document, x, y), diameter / 2) for x, y, diameter in solid.holes]
        profile = document.new("IfcArbitraryProfileDefWithVoids", "AREA", None, _curve(document, solid.outline), holes)
    else:
        profile = document.new("IfcArbitraryClosedProfileDef", "AREA", None, _curve(document, solid.outline))
    if isinstance(solid, Cylinder | Prism | IPrism):
        up = document.direction((0, 0, 1))
        return document.new("IfcExtrudedAreaSolid", profile, document.axes(solid.frame), up, float(solid.depth))
    axis = document.shared("IfcAxis1Placement", document.point((0, 0, 0)), document.direction((0, 1, 0)))
    position = document.axes(solid.frame @ _STAND_UP)
    return document.new("IfcRevolvedAreaSolid", profile, position, axis, math.radians(solid.degrees))


def _center(document: Document, x: float, y: float) -> Entity:
    return document.shared("IfcAxis2Placement2D", document.point((x, y)))


def _curve(document: Document, outline: Outline) -> Entity:
    runs = [[edge.start, edge.at(0.5)] if edge.center else [edge.start] for edge in edges(outline)]
    return _indexed_curve(document, "IfcCartesianPointList2D", runs, closed=True)


def _directrix(document: Document, rod: Rod) -> Entity:
    runs = [[rod.frame.place(rod.points[0])]]
    for bend in rod.bends():
        runs += [[*rod.frame.place([bend.start, bend.at(0.5)])], [rod.frame.place(bend.end)]]
    runs.append([rod.frame.place(rod.points[-1])])
    points = [[tuple(point.round(6).tolist()) for point in run] for run in runs]
    return _indexed_curve(document, "IfcCartesianPointList3D", points, closed=False)


def _indexed_curve(document: Document, kind: str, runs: Sequence[Sequence[tuple[float, ...]]], closed: bool) -> Entity:
    """A run is the start of a line, or the start and the middle of an arc. An open curve's last run is its end."""
    points = [point for run in runs for point in run]
    segments, start = [], 0
    for run in runs if closed else runs[:-1]:
        indices = [index % len(points) + 1 for index in range(start, start + len(run) + 1)]
        segments.append(document.new("IfcArcIndex" if len(run) == 2 else "IfcLineIndex", indices))
        start += len(run)
    return document.new("IfcIndexedPolyCurve", document.new(kind, points), segments, False)
