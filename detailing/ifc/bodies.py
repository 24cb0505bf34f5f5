"""Solids as IFC swept solids, written once and then mapped."""

from collections.abc import Sequence

from pierlink.detailing.ifc.curves import outline_curve, swept_disk
from pierlink.detailing.ifc.document import Document
from pierlink.detailing.ifc.step import Raw, named
from pierlink.detailing.parts.geometry import Cylinder, Frame, IPrism, Prism, Rod, Solid, X, Y

# IFC revolves a profile about an axis in its own plane; this stands that plane up on x and z.
_STAND_UP = Frame.at((0, 0, 0), X, -Y)


class MappedBody:
    def __init__(
        self, document: Document, solids: Sequence[Solid], style: Raw | None = None, name: str | None = None
    ) -> None:
        """The name is that of the profile of a body with one solid."""
        self.profiles = [None if isinstance(solid, Rod) else _profile(document, solid, name) for solid in solids]
        items = [_solid(document, *pair) for pair in zip(solids, self.profiles, strict=True)]
        for item in items if style else ():
            document.new("IfcStyledItem", item, [style])
        kind = "AdvancedSweptSolid" if isinstance(solids[0], Rod) else "SweptSolid"
        body = document.new("IfcShapeRepresentation", document.body, "Body", kind, items)
        self.map = document.new("IfcRepresentationMap", document.axes(Frame()), body)
        unmoved = document.shared("IfcCartesianTransformationOperator3D", None, None, document.point((0, 0, 0)))
        item = document.new("IfcMappedItem", self.map, unmoved)
        self.instance = document.format("IfcShapeRepresentation", document.body, "Body", "MappedRepresentation", [item])
        """The entity that each element with this body has a copy of."""


def _profile(document: Document, solid: Solid, name: str | None) -> Raw:
    assert not isinstance(solid, Rod)
    heading = (named("AREA"), name)
    if isinstance(solid, IPrism):
        sizes = (round(float(size), 4) for size in (solid.bf, solid.d, solid.tw, solid.tf, solid.fillet))
        return document.new("IfcIShapeProfileDef", *heading, _center(document, 0, 0), *sizes)
    if isinstance(solid, Cylinder):
        return document.new("IfcCircleProfileDef", *heading, _center(document, 0, 0), float(solid.diameter / 2))
    curve = outline_curve(document, solid.outline)
    if isinstance(solid, Prism) and solid.holes:
        holes = [document.new("IfcCircle", _center(document, x, y), float(across / 2)) for x, y, across in solid.holes]
        return document.new("IfcArbitraryProfileDefWithVoids", *heading, curve, holes)
    return document.new("IfcArbitraryClosedProfileDef", *heading, curve)


def _solid(document: Document, solid: Solid, profile: Raw | None) -> Raw:
    if isinstance(solid, Rod):
        return swept_disk(document, solid)
    if isinstance(solid, Cylinder | Prism | IPrism):
        up = document.direction((0, 0, 1))
        return document.new("IfcExtrudedAreaSolid", profile, document.axes(solid.frame), up, float(solid.depth))
    axis = document.shared("IfcAxis1Placement", document.point((0, 0, 0)), document.direction((0, 1, 0)))
    position = document.axes(solid.frame @ _STAND_UP)
    return document.new("IfcRevolvedAreaSolid", profile, position, axis, document.angle(solid.degrees))


def _center(document: Document, x: float, y: float) -> Raw:
    return document.shared("IfcAxis2Placement2D", document.point((x, y)))
