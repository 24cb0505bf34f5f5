"""One IFC type for each mark, with the body, properties and quantities that its parts share."""

import math
from typing import NamedTuple

from pierlink.detailing.geometry import Frame
from pierlink.detailing.ifc.bodies import MappedBody
from pierlink.detailing.ifc.document import Document, Entity, global_id
from pierlink.detailing.parts import (
    Coupler,
    FlatBar,
    Part,
    Plate,
    Pour,
    Rebar,
    Rolled,
    RoundBar,
    Shape,
    Stud,
    Weld,
    WeldKind,
)
from pierlink.detailing.solids import steel_mass, volume
from pierlink.engine.units import Units


class _Class(NamedTuple):
    entity: str
    predefined: str
    color: tuple[float, float, float]
    transparency: float = 0.0


_CLASSES: dict[type[Shape], _Class] = {
    Rolled: _Class("IfcBeam", "BEAM", (0.35, 0.50, 0.75)),
    Plate: _Class("IfcPlate", "SHEET", (0.55, 0.62, 0.70)),
    FlatBar: _Class("IfcMember", "USERDEFINED", (0.35, 0.60, 0.40)),
    RoundBar: _Class("IfcMember", "USERDEFINED", (0.30, 0.35, 0.45)),
    Stud: _Class("IfcMechanicalFastener", "STUDSHEARCONNECTOR", (0.85, 0.70, 0.20)),
    Coupler: _Class("IfcMechanicalFastener", "USERDEFINED", (0.85, 0.70, 0.20)),
    Rebar: _Class("IfcReinforcingBar", "MAIN", (0.55, 0.30, 0.20)),
    Weld: _Class("IfcFastener", "WELD", (0.90, 0.35, 0.15)),
    Pour: _Class("IfcWall", "USERDEFINED", (0.80, 0.80, 0.78), 0.6),
}


class PartType:
    def __init__(self, document: Document, mark: str, sample: Part, units: Units) -> None:
        self._document, self._mark, self._shape = document, mark, sample.shape
        self._class = _CLASSES[type(sample.shape)]
        if isinstance(sample.shape, Pour) and sample.shape.use == "Footing":
            self._class = self._class._replace(entity="IfcFooting")
        elif isinstance(sample.shape, Rebar) and sample.name == "Dowel":
            self._class = self._class._replace(predefined="ANCHORING")
        self._section = sample.shape.section(units)
        self._material = sample.material
        self._body = MappedBody(document, sample.shape.body, self._style())
        cuts = sample.shape.cuts if isinstance(sample.shape, Plate) else ()
        self._cuts = MappedBody(document, cuts) if cuts else None
        self._elements: list[Entity] = []
        self.entity = document.root(
            f"{self._class.entity}Type",
            (mark,),
            Name=f"{mark} {self._section}",
            Tag=mark,
            ElementType=sample.name,
            PredefinedType=self._class.predefined,
            RepresentationMaps=[self._body.map],
        )
        for name, value in self._attributes().items():
            setattr(self.entity, name, value)

    @property
    def profile(self) -> Entity | None:
        """The named profile of a rolled shape."""
        return self._body.items[0].SweptArea if isinstance(self._shape, Rolled) else None

    def _attributes(self) -> dict[str, float]:
        shape = self._shape
        if isinstance(shape, Stud):
            return {"NominalDiameter": float(shape.size.diameter), "NominalLength": shape.length}
        if isinstance(shape, Rebar):
            diameter, area = float(shape.size.diameter), shape.size.area / 1e6
            return {"NominalDiameter": diameter, "CrossSectionArea": area, "BarLength": round(shape.length, 4)}
        return {}

    def occur(self, coupling: str, part: Part, placement: Entity) -> Entity:
        document = self._document
        element = document.new(
            self._class.entity,
            GlobalId=global_id(coupling, part.role),
            Name=part.name,
            Description=self._section,
            ObjectType=part.role,
            ObjectPlacement=placement,
            Representation=self._body.instance(),
            Tag=self._mark,
            **(self._attributes() if isinstance(self._shape, Rebar) else {}),
        )
        self._elements.append(element)
        if self._cuts:
            # The body stays one extrusion, which hosts can convert; bevels are voids in it, as Tekla writes cuts.
            key = (coupling, part.role)
            void = document.root(
                "IfcOpeningElement",
                key,
                Name="Weld preparation",
                ObjectPlacement=document.placement(element, Frame()),
                Representation=self._cuts.instance(),
                PredefinedType="RECESS",
            )
            document.root("IfcRelVoidsElement", key, RelatingBuildingElement=element, RelatedOpeningElement=void)
        return element

    def finish(self) -> list[Entity]:
        """Ties the occurrences to the type and its properties, and returns them all."""
        document, shape, elements = self._document, self._shape, self._elements
        document.root("IfcRelDefinesByType", (self._mark,), RelatedObjects=elements, RelatingType=self.entity)
        common = {"Mark": self._mark, "Section": self._section, "Material": self._material}
        document.add_properties(self._mark, "Pierlink_Part", common | self._sizes(), elements)
        if isinstance(shape, Weld):
            document.add_properties(self._mark, "Pset_FastenerWeld", self._standard_weld(shape), elements)
        if isinstance(shape, Rolled | Plate | FlatBar | RoundBar):
            self._add_quantities(shape)
        return [self.entity, *elements]

    def _length(self, value: float) -> Entity:
        return self._document.new("IfcPositiveLengthMeasure", round(float(value), 4))

    def _sizes(self) -> dict[str, object]:
        """Repeated as properties, because Revit reads no attribute of a fastener or a bar."""
        shape = self._shape
        if isinstance(shape, Pour):
            return {"Thickness": self._length(shape.thickness)}
        sizes: dict[str, object] = {"Length": self._length(shape.length)}
        if isinstance(shape, Weld):
            return sizes | {
                "Size": self._length(shape.size),
                "RootOpening": self._length(shape.root_opening) if shape.root_opening else None,
                "AllRound": shape.all_round,
                "DemandCritical": shape.demand_critical,
            }
        if isinstance(shape, Plate | FlatBar):
            sizes["Thickness"] = self._length(shape.thickness)
        elif isinstance(shape, Stud | Rebar):
            sizes["Diameter"] = self._length(shape.size.diameter)
        elif isinstance(shape, RoundBar | Coupler):
            sizes["Diameter"] = self._length(shape.diameter)
        if isinstance(shape, Rebar):
            sizes["Form"] = shape.form
            sizes["BendDiameter"] = self._length(shape.bend_diameter) if shape.bend_diameter else None
        return sizes | {"Weight": self._document.new("IfcMassMeasure", round(steel_mass(shape), 4))}

    def _standard_weld(self, weld: Weld) -> dict[str, object]:
        is_fillet = weld.kind is WeldKind.FILLET
        return {
            "Type1": str(weld.kind),
            "a": self._length(weld.size / math.sqrt(2)) if is_fillet else None,
            "z": self._length(weld.size) if is_fillet else None,
            "s": None if is_fillet else self._length(weld.size),
            "l": self._length(weld.length),
        }

    def _add_quantities(self, shape: Rolled | Plate | FlatBar | RoundBar) -> None:
        new = self._document.new
        label, length = ("Width", shape.thickness) if isinstance(shape, Plate) else ("Length", shape.length)
        quantities = [
            new("IfcQuantityLength", Name=label, LengthValue=float(length)),
            new("IfcQuantityVolume", Name="NetVolume", VolumeValue=round(volume(shape) / 1e9, 9)),
            new("IfcQuantityWeight", Name="NetWeight", WeightValue=round(steel_mass(shape), 4)),
        ]
        name = f"Qto_{self._class.entity.removeprefix('Ifc')}BaseQuantities"
        definition = self._document.root(
            "IfcElementQuantity", (self._mark,), Name=name, MethodOfMeasurement="BaseQuantities", Quantities=quantities
        )
        self._document.attach(self._mark, definition, self._elements)

    def _style(self) -> Entity:
        shared = self._document.shared
        color = shared("IfcColourRgb", None, *self._class.color)
        shading = shared("IfcSurfaceStyleShading", color, self._class.transparency)
        return shared("IfcSurfaceStyle", type(self._shape).__name__, "BOTH", (shading,))
