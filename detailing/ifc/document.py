"""An IFC file with its units, contexts and spatial tree, and the small entities that all parts need."""

import math
from collections.abc import Iterable, Mapping, Sequence
from importlib.metadata import version

from pierlink.detailing.ifc.options import IfcOptions
from pierlink.detailing.ifc.step import Raw, StepFile, encode, global_id, listed, named, typed
from pierlink.detailing.job import MAP_LENGTHS, Container, ProjectLocation
from pierlink.detailing.parts.geometry import Frame
from pierlink.engine.calculation.units import AREA, FORCE, LENGTH, MOMENT, STRESS, Dimension, Units

_MEASURES = {
    LENGTH: "IfcLengthMeasure",
    FORCE: "IfcForceMeasure",
    MOMENT: "IfcTorqueMeasure",
    STRESS: "IfcPressureMeasure",
}


def measure(value: float, dimension: Dimension) -> Raw | None:
    """The value in the file's units, or None for a dimension that the file has no unit for."""
    if dimension == AREA:
        return typed("IfcAreaMeasure", value / 1e6)
    kind = _MEASURES.get(dimension) if any(dimension) else "IfcReal"
    return typed(kind, float(f"{Units.SI.express(value, dimension):.9g}")) if kind else None


def _value(value: object) -> object:
    if isinstance(value, str) and not isinstance(value, Raw):
        return typed("IfcLabel" if len(value) <= 255 else "IfcText", value)
    if isinstance(value, bool | float):
        return typed("IfcBoolean" if isinstance(value, bool) else "IfcReal", value)
    return value


class Document(StepFile):
    """Always in millimeters, kilonewtons and megapascals: hosts convert to the units that their user has set."""

    def __init__(self, name: str, location: ProjectLocation, stories: Iterable[Container], options: IfcOptions) -> None:
        super().__init__(options.version.upper())
        self.options, self.is_2x3 = options, options.version == "ifc2x3"
        self._axes: dict[Frame, Raw] = {}
        self._directions: dict[tuple[float, ...], Raw] = {}
        self.owner = self._owner() if self.is_2x3 else None
        north = location.true_north
        context = self.new(
            "IfcGeometricRepresentationContext",
            ContextType="Model",
            CoordinateSpaceDimension=3,
            Precision=1e-3,
            WorldCoordinateSystem=self.axes(Frame()),
            TrueNorth=self.direction(north) if north else None,
        )
        self.body = self.new(
            "IfcGeometricRepresentationSubContext",
            "Body",
            "Model",
            ParentContext=context,
            TargetView=named("MODEL_VIEW"),
        )
        project = self.root(
            "IfcProject", (name,), Name=name, RepresentationContexts=[context], UnitsInContext=self._units()
        )
        self.placements: dict[Container, Raw] = {}
        self.stories: dict[Container, Raw] = {}
        self._georeference(location, context, project, self._write_containers(location, stories, project, name))

    def root(self, kind: str, key: Sequence[str], **attributes: object) -> Raw:
        """An entity with a GlobalId that the key alone decides."""
        return self.new(kind, global_id(kind, *key), self.owner, **attributes)

    def point(self, coordinates: Sequence[float]) -> Raw:
        return self.shared("IfcCartesianPoint", [round(float(c), 5) + 0.0 for c in coordinates])

    def direction(self, ratios: Sequence[float]) -> Raw:
        if (key := tuple(ratios)) not in self._directions:
            self._directions[key] = self.shared("IfcDirection", [round(float(r), 12) + 0.0 for r in ratios])
        return self._directions[key]

    def axes(self, frame: Frame) -> Raw:
        if frame not in self._axes:
            location, z, x = self.point(frame.origin), self.direction(frame.z), self.direction(frame.x)
            self._axes[frame] = self.shared("IfcAxis2Placement3D", location, z, x)
        return self._axes[frame]

    def placement(self, parent: Raw | None, frame: Frame) -> Raw:
        return self.add(f"IFCLOCALPLACEMENT({parent or '$'},{self.axes(frame)})")

    def angle(self, degrees: float) -> float:
        """IFC2X3 is in degrees, in which Revit reads the length of a swept arc whatever the unit."""
        return float(degrees) if self.is_2x3 else math.radians(degrees)

    def aggregate(self, id: str, whole: Raw, pieces: Iterable[str]) -> None:
        self.root("IfcRelAggregates", (id,), RelatingObject=whole, RelatedObjects=listed(pieces))

    def attach(self, key: str, name: str, definition: Raw, elements: Raw) -> None:
        self.root(
            "IfcRelDefinesByProperties", (key, name), RelatedObjects=elements, RelatingPropertyDefinition=definition
        )

    def add_properties(self, key: str, name: str, values: Mapping[str, object], elements: Raw) -> None:
        """Gives the listed elements one property set. Values of None are left out."""
        numbers = self.add_all(
            [
                f"IFCPROPERTYSINGLEVALUE({encode(label)},$,{encode(_value(value))},$)"
                for label, value in values.items()
                if value is not None
            ]
        )
        properties = listed([f"#{number}" for number in numbers])
        self.attach(key, name, self.root("IfcPropertySet", (key, name), Name=name, HasProperties=properties), elements)

    def finish(self, name: str, date: object) -> bytes:
        view = "CoordinationView_V2.0" if self.is_2x3 else "DesignTransferView"
        return self.to_bytes(
            view, name, f"{date or '1970-01-01'}T00:00:00", f"pierlink - pierlink - {version('pierlink')}"
        )

    def _owner(self) -> Raw:
        """IFC2X3 demands a person; the program stands in."""
        program = self.new("IfcOrganization", None, "pierlink")
        user = self.new("IfcPersonAndOrganization", self.new("IfcPerson", None, "pierlink"), program)
        application = self.new("IfcApplication", program, version("pierlink"), "pierlink", "pierlink")
        return self.new("IfcOwnerHistory", user, application, ChangeAction=named("NOCHANGE"), CreationDate=0)

    def _si(self, kind: str, name: str, prefix: str | None = None) -> Raw:
        return self.shared("IfcSIUnit", UnitType=named(kind), Prefix=prefix and named(prefix), Name=named(name))

    def _units(self) -> Raw:
        kilonewton, angle = self._si("FORCEUNIT", "NEWTON", "KILO"), self._si("PLANEANGLEUNIT", "RADIAN")
        if self.is_2x3:
            factor = self.new("IfcMeasureWithUnit", typed("IfcPlaneAngleMeasure", math.pi / 180), angle)
            none = self.new("IfcDimensionalExponents", *[0] * 7)
            angle = self.new("IfcConversionBasedUnit", none, named("PLANEANGLEUNIT"), "DEGREE", factor)
        factors = [self.new("IfcDerivedUnitElement", unit, 1) for unit in (kilonewton, self._si("LENGTHUNIT", "METRE"))]
        units = [
            self._si("LENGTHUNIT", "METRE", "MILLI"),
            self._si("AREAUNIT", "SQUARE_METRE"),
            self._si("VOLUMEUNIT", "CUBIC_METRE"),
            angle,
            self._si("MASSUNIT", "GRAM", "KILO"),
            self._si("PRESSUREUNIT", "PASCAL", "MEGA"),
            kilonewton,
            self.new("IfcDerivedUnit", factors, named("TORQUEUNIT")),
        ]
        return self.new("IfcUnitAssignment", units)

    def _georeference(self, location: ProjectLocation, context: Raw, project: Raw, site: Raw) -> None:
        if not (conversion := location.map_conversion):
            return
        if not self.is_2x3:
            crs = self.new("IfcProjectedCRS", MapUnit=self._si("LENGTHUNIT", "METRE"), **location.crs)
            self.new("IfcMapConversion", context, crs, **conversion)
            return
        # buildingSMART's stand-in has no unit of its own, so it is in millimeters. Readers look in either place.
        lengths = {name: typed("IfcLengthMeasure", 1e3 * conversion.get(name, 0.0)) for name in MAP_LENGTHS}
        numbers = {**conversion, **lengths, "Scale": 1e3 * conversion["Scale"]}
        self.add_properties("", "ePSet_MapConversion", numbers, listed([project, site]))
        self.add_properties("", "ePSet_ProjectedCRS", location.crs, listed([project, site]))

    def _write_containers(
        self, location: ProjectLocation, stories: Iterable[Container], project: Raw, name: str
    ) -> Raw:
        """Returns the site."""

        def write(kind: str, container: Container, parent: Container | None, **attributes: object) -> tuple[str, Raw]:
            frame = parent.frame.inverse() @ container.frame if parent else container.frame
            placement = self.placements[container] = self.placement(self.placements[parent] if parent else None, frame)
            id, whole = container.id or global_id(kind, container.name), named("ELEMENT")
            return id, self.new(
                kind, id, self.owner, container.name, ObjectPlacement=placement, CompositionType=whole, **attributes
            )

        site = write("IfcSite", location.site, None, **location.on_earth)
        building = write("IfcBuilding", location.building, location.site)
        for container in sorted(dict.fromkeys(stories), key=lambda container: container.frame.origin[2]):
            elevation = round(container.frame.origin[2] - location.building.frame.origin[2], 5)
            self.stories[container] = write("IfcBuildingStorey", container, location.building, Elevation=elevation)[1]
        self.aggregate(global_id("IfcProject", name), project, [site[1]])
        self.aggregate(*site, [building[1]])
        if self.stories:
            self.aggregate(*building, list(self.stories.values()))
        return site[1]
