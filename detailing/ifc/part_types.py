"""One IFC type for each mark, with the body, properties and quantities that its parts share."""

import math
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from pierlink.detailing.ifc.bodies import MappedBody
from pierlink.detailing.ifc.document import Document
from pierlink.detailing.ifc.step import Raw, encode, listed, named, typed
from pierlink.detailing.parts.detail import Part
from pierlink.detailing.parts.geometry import Frame
from pierlink.detailing.parts.shapes import (
    HEAD_STANDARD,
    BarWithHead,
    Coupler,
    DrilledRolled,
    FlatBar,
    HeadedBar,
    PiercedPour,
    Plate,
    Pour,
    Rebar,
    Rolled,
    RoundBar,
    Shape,
    Stud,
    VentedRolled,
    Weld,
    WeldKind,
)
from pierlink.detailing.parts.solids import steel_mass, volume
from pierlink.engine.calculation.units import Units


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
    HeadedBar: _Class("IfcReinforcingBar", "MAIN", (0.20, 0.50, 0.50)),
    Weld: _Class("IfcFastener", "WELD", (0.90, 0.35, 0.15)),
    Pour: _Class("IfcWall", "USERDEFINED", (0.80, 0.80, 0.78), 0.6),
}
_CLASSES |= {BarWithHead: _CLASSES[HeadedBar], PiercedPour: _CLASSES[Pour]}
_CLASSES |= dict.fromkeys((DrilledRolled, VentedRolled), _CLASSES[Rolled])

_UNTYPED_IN_2X3 = ("IfcReinforcingBar", "IfcFooting")
_ANCHORING_BARS = ("Dowel", "Anchor bar")
_LINK_FORMS = ("Closed link", "Hoop", "Crosstie")


class PartType:
    def __init__(self, document: Document, mark: str, sample: Part, units: Units) -> None:
        self._document, self.mark, self._shape = document, mark, sample.shape
        self._class = _CLASSES[type(sample.shape)]
        if isinstance(sample.shape, Pour) and sample.shape.use == "Footing":
            self._class = self._class._replace(entity="IfcFooting")
        elif isinstance(sample.shape, Rebar) and sample.name in _ANCHORING_BARS:
            self._class = self._class._replace(predefined="ANCHORING")
        elif isinstance(sample.shape, Rebar) and sample.shape.form in _LINK_FORMS:
            self._class = self._class._replace(predefined="LIGATURE")
        is_profile = isinstance(sample.shape, Rolled | Plate | FlatBar | RoundBar)
        self.section = (
            document.options.profile(sample.shape.section(units)) if is_profile else sample.shape.section(units)
        )
        self.material = document.options.grades.get(sample.material, sample.material)
        # A plate's profile is its outline, which a section's name would belie.
        name = self.section if is_profile and not isinstance(sample.shape, Plate) else None
        self._body = MappedBody(document, sample.shape.body, self._style(), name)
        cuts = sample.shape.cuts if isinstance(sample.shape, Plate | DrilledRolled) else ()
        self._cuts = MappedBody(document, cuts) if cuts else None
        self.has_cuts, self._keyword = bool(cuts), self._class.entity.upper()
        self._elements: list[str] = []
        self._entity = None if document.is_2x3 and self._class.entity in _UNTYPED_IN_2X3 else self._write_type(sample)
        # What follows the representation is the same in every occurrence.
        own = self._known(self._class.entity, self._attributes() | ({} if self._entity else self._untyped()))
        whole = document.format(self._class.entity, Tag=mark, **own)
        self._tail = whole[whole.index(encode(mark)) :]

    def _write_type(self, sample: Part) -> Raw:
        kind = f"{self._class.entity}Type"
        own = self._known(kind, self._attributes() | {"PredefinedType": named(self._class.predefined)})
        heading = {"Name": f"{self.mark} {self.section}", "Tag": self.mark, "ElementType": sample.name}
        return self._document.root(kind, (self.mark,), RepresentationMaps=[self._body.map], **heading, **own)

    def _known(self, kind: str, attributes: dict[str, object]) -> dict[str, object]:
        """Those that the schema has."""
        return {name: value for name, value in attributes.items() if self._document.has(kind, name)}

    def _untyped(self) -> dict[str, object]:
        role = "LIGATURE" if self._class.predefined == "LIGATURE" else "MAIN"  # IFC2X3 has no ANCHORING
        return {"PredefinedType": named(self._class.predefined), "BarRole": named(role)}

    @property
    def profile(self) -> Raw | None:
        """The named profile of a rolled shape, where the schema can tie it to its material."""
        return self._body.profiles[0] if isinstance(self._shape, Rolled) and not self._document.is_2x3 else None

    def _attributes(self) -> dict[str, object]:
        shape = self._shape
        if isinstance(shape, Stud):
            return {"NominalDiameter": float(shape.size.diameter), "NominalLength": float(shape.length)}
        if isinstance(shape, Rebar):
            diameter, area = float(shape.size.diameter), shape.size.area / 1e6
            return {"NominalDiameter": diameter, "CrossSectionArea": area, "BarLength": round(shape.length, 4)}
        return {}

    def occur(self, id: str, words: str, parent: str, axes: str, void_ids: Iterator[tuple[str, str]]) -> str:
        """`words` are the attributes between the id and the placement. A part with cuts takes the next two ids."""
        placement, element = self._add_element(self._keyword, id, words, parent, axes, self._body, self._tail)
        self._elements.append(element)
        if self._cuts:
            # The body stays one extrusion, which hosts can convert; bevels are voids in it, as Tekla writes cuts.
            (void_id, relation_id), (words, axes, tail), document = next(void_ids), self._void, self._document
            _, void = self._add_element("IFCOPENINGELEMENT", void_id, words, placement, axes, self._cuts, tail)
            document.add(f"IFCRELVOIDSELEMENT('{relation_id}',{document.owner or '$'},$,$,{element},{void})")
        return element

    def _add_element(
        self, keyword: str, id: str, words: str, parent: str, axes: str, body: MappedBody, tail: str
    ) -> tuple[str, str]:
        """Returns its placement and itself."""
        last = self._document.count
        placement, instance, shape, element = f"#{last + 1}", f"#{last + 2}", f"#{last + 3}", f"#{last + 4}"
        self._document.add_lines(
            f"{placement}=IFCLOCALPLACEMENT({parent},{axes});\n"
            f"{instance}={body.instance};\n"
            f"{shape}=IFCPRODUCTDEFINITIONSHAPE($,$,({instance}));\n"
            f"{element}={keyword}('{id}',{words},{placement},{shape},{tail};\n",
            4,
        )
        return placement, element

    @cached_property
    def _void(self) -> tuple[str, str, str]:
        """The words, the axes and the last attributes of the element that makes the cuts."""
        document, are_holes = self._document, isinstance(self._shape, DrilledRolled)
        holes = "Holes" if isinstance(self._shape, VentedRolled) else "Web holes"
        words = f"{document.owner or '$'},{encode(holes if are_holes else 'Weld preparation')},$,$"
        kind = f",{named('OPENING' if are_holes else 'RECESS')}" * document.has("IfcOpeningElement", "PredefinedType")
        return words, str(document.axes(Frame())), f"${kind})"

    def finish(self) -> list[str]:
        """Ties the occurrences to the type and its properties, and returns them all."""
        document, shape, elements = self._document, self._shape, listed(self._elements)
        if self._entity:
            document.root("IfcRelDefinesByType", (self.mark,), RelatedObjects=elements, RelatingType=self._entity)
        common = {"Mark": self.mark, "Section": self.section, "Material": self.material}
        document.add_properties(self.mark, "Pierlink_Part", common | self._sizes(), elements)
        if isinstance(shape, Weld) and not document.is_2x3:
            document.add_properties(self.mark, "Pset_FastenerWeld", self._standard_weld(shape), elements)
        if isinstance(shape, Rolled | Plate | FlatBar | RoundBar):
            self._add_quantities(shape, elements)
        return [*filter(None, [self._entity]), *self._elements]

    def _length(self, value: float) -> Raw:
        return typed("IfcPositiveLengthMeasure", round(float(value), 4))

    def _sizes(self) -> dict[str, object]:
        """Repeated as properties, because Revit reads no attribute of a fastener or a bar."""
        shape = self._shape
        if isinstance(shape, Pour):
            return {"Thickness": self._length(shape.thickness)}
        sizes: dict[str, object] = {"Length": self._length(shape.length)}
        if isinstance(shape, Weld):
            return sizes | {
                "Kind": str(shape.kind),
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
        if isinstance(shape, HeadedBar | BarWithHead):
            sizes["HeadDiameter"] = self._length(shape.head_diameter)
            sizes["HeadThickness"] = self._length(shape.head_thickness)
            sizes["HeadStandard"] = HEAD_STANDARD
        return sizes | {"Weight": typed("IfcMassMeasure", round(steel_mass(shape), 4))}

    def _standard_weld(self, weld: Weld) -> dict[str, object]:
        is_fillet = weld.kind is WeldKind.FILLET
        return {
            "Type1": str(weld.kind),
            "a": self._length(weld.size / math.sqrt(2)) if is_fillet else None,
            "z": self._length(weld.size) if is_fillet else None,
            "s": None if is_fillet else self._length(weld.size),
            "l": self._length(weld.length),
        }

    def _add_quantities(self, shape: Rolled | Plate | FlatBar | RoundBar, elements: Raw) -> None:
        new = self._document.new
        label, length = ("Width", shape.thickness) if isinstance(shape, Plate) else ("Length", shape.length)
        quantities = [
            new("IfcQuantityLength", Name=label, LengthValue=float(length)),
            new("IfcQuantityVolume", Name="NetVolume", VolumeValue=round(volume(shape) / 1e9, 9)),
            new("IfcQuantityWeight", Name="NetWeight", WeightValue=round(steel_mass(shape), 4)),
        ]
        name = "BaseQuantities" if self._document.is_2x3 else f"Qto_{self._class.entity[3:]}BaseQuantities"
        definition = self._document.root(
            "IfcElementQuantity", (self.mark,), Name=name, MethodOfMeasurement="BaseQuantities", Quantities=quantities
        )
        self._document.attach(self.mark, name, definition, elements)

    def _style(self) -> Raw:
        shared = self._document.shared
        color = shared("IfcColourRgb", None, *self._class.color)
        method = named("NOTDEFINED")
        shading = shared("IfcSurfaceStyleRendering", color, self._class.transparency, ReflectanceMethod=method)
        style = shared("IfcSurfaceStyle", type(self._shape).__name__, named("BOTH"), [shading])
        return shared("IfcPresentationStyleAssignment", [style]) if self._document.is_2x3 else style
