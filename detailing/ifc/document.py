"""An IFC4 file with its units, contexts and spatial tree, and the small entities that all parts need."""

import uuid
from collections.abc import Mapping, Sequence
from importlib.metadata import version
from typing import Any

import ifcopenshell
import ifcopenshell.guid

from pierlink.detailing.geometry import Frame
from pierlink.detailing.job import Job, Place
from pierlink.engine.units import AREA, FORCE, LENGTH, MOMENT, STRESS, Dimension, Units

Entity = Any
_NAMESPACE = uuid.UUID("6f0e3c1a-52b7-4d0c-9a55-1d7be0c2a9f4")  # changing it would change every GlobalId
_MEASURES = {
    LENGTH: "IfcLengthMeasure",
    FORCE: "IfcForceMeasure",
    MOMENT: "IfcTorqueMeasure",
    STRESS: "IfcPressureMeasure",
}


def global_id(*names: str) -> str:
    return str(ifcopenshell.guid.compress(uuid.uuid5(_NAMESPACE, "\n".join(names)).hex))


class Document:
    """Always in millimeters, kilonewtons and megapascals: hosts convert to the units that their user has set."""

    def __init__(self, job: Job) -> None:
        self.file = ifcopenshell.file(schema="IFC4")
        self._shared: dict[tuple[object, ...], Entity] = {}
        self._write_header(job)
        north = job.setting.true_north
        model = self.new(
            "IfcGeometricRepresentationContext",
            ContextType="Model",
            CoordinateSpaceDimension=3,
            Precision=1e-3,
            WorldCoordinateSystem=self.axes(Frame()),
            TrueNorth=self.shared("IfcDirection", north) if north else None,
        )
        self.body = self.new(
            "IfcGeometricRepresentationSubContext",
            ContextIdentifier="Body",
            ContextType="Model",
            ParentContext=model,
            TargetView="MODEL_VIEW",
        )
        if job.setting.map_conversion:
            meter = self.new("IfcSIUnit", UnitType="LENGTHUNIT", Name="METRE")
            crs = self.new("IfcProjectedCRS", MapUnit=meter, **job.setting.crs)
            self.new("IfcMapConversion", SourceCRS=model, TargetCRS=crs, **job.setting.map_conversion)
        project = self.root(
            "IfcProject", (job.name,), Name=job.name, RepresentationContexts=[model], UnitsInContext=self._units()
        )
        self.stories = self._write_places(job, project)

    def new(self, kind: str, *values: object, **attributes: object) -> Entity:
        return self.file.create_entity(kind, *values, **attributes)

    def shared(self, kind: str, *values: object) -> Entity:
        """One entity for all who ask for the same one."""
        if (key := (kind, *values)) not in self._shared:
            self._shared[key] = self.new(kind, *values)
        return self._shared[key]

    def root(self, kind: str, key: Sequence[str], **attributes: object) -> Entity:
        """An entity with a GlobalId that the key alone decides."""
        return self.new(kind, GlobalId=global_id(kind, *key), **attributes)

    def point(self, coordinates: Sequence[float]) -> Entity:
        return self.shared("IfcCartesianPoint", tuple(round(float(c), 5) + 0.0 for c in coordinates))

    def direction(self, ratios: Sequence[float]) -> Entity:
        return self.shared("IfcDirection", tuple(round(float(r), 12) + 0.0 for r in ratios))

    def axes(self, frame: Frame) -> Entity:
        if (key := (frame,)) not in self._shared:
            location, z, x = self.point(frame.origin), self.direction(frame.z), self.direction(frame.x)
            self._shared[key] = self.new("IfcAxis2Placement3D", location, z, x)
        return self._shared[key]

    def placement(self, parent: Entity | None, frame: Frame) -> Entity:
        return self.new("IfcLocalPlacement", parent.ObjectPlacement if parent else None, self.axes(frame))

    def aggregate(self, whole: Entity, pieces: Sequence[Entity]) -> None:
        self.root("IfcRelAggregates", (whole.GlobalId,), RelatingObject=whole, RelatedObjects=pieces)

    def measure(self, value: float, dimension: Dimension) -> Entity | None:
        """The value in the file's units, or None for a dimension that the file has no unit for."""
        if dimension == AREA:
            return self.new("IfcAreaMeasure", value / 1e6)
        kind = _MEASURES.get(dimension) if any(dimension) else "IfcReal"
        return self.new(kind, float(f"{Units.SI.express(value, dimension):.9g}")) if kind else None

    def attach(self, key: str, definition: Entity, elements: Sequence[Entity]) -> None:
        names = (key, definition.Name)
        self.root("IfcRelDefinesByProperties", names, RelatedObjects=elements, RelatingPropertyDefinition=definition)

    def add_properties(self, key: str, name: str, values: Mapping[str, object], elements: Sequence[Entity]) -> None:
        """Gives the elements one property set. Values of None are left out."""
        properties = [
            self.new("IfcPropertySingleValue", label, None, self._value(value))
            for label, value in values.items()
            if value is not None
        ]
        self.attach(key, self.root("IfcPropertySet", (key, name), Name=name, HasProperties=properties), elements)

    def _value(self, value: object) -> Entity:
        if isinstance(value, str):
            return self.new("IfcLabel" if len(value) <= 255 else "IfcText", value)
        if isinstance(value, bool | float):
            return self.new("IfcBoolean" if isinstance(value, bool) else "IfcReal", value)
        return value

    def _write_header(self, job: Job) -> None:
        header = self.file.header
        header.file_description.description = ("ViewDefinition [DesignTransferView]",)
        header.file_name.name = "details.ifc"
        header.file_name.time_stamp = f"{job.date or '1970-01-01'}T00:00:00"
        header.file_name.originating_system = f"pierlink - pierlink - {version('pierlink')}"

    def _units(self) -> Entity:
        def si(kind: str, name: str, prefix: str | None = None) -> Entity:
            return self.new("IfcSIUnit", UnitType=kind, Prefix=prefix, Name=name)

        kilonewton = si("FORCEUNIT", "NEWTON", "KILO")
        factors = [self.new("IfcDerivedUnitElement", unit, 1) for unit in (kilonewton, si("LENGTHUNIT", "METRE"))]
        units = [
            si("LENGTHUNIT", "METRE", "MILLI"),
            si("AREAUNIT", "SQUARE_METRE"),
            si("VOLUMEUNIT", "CUBIC_METRE"),
            si("PLANEANGLEUNIT", "RADIAN"),
            si("MASSUNIT", "GRAM", "KILO"),
            si("PRESSUREUNIT", "PASCAL", "MEGA"),
            kilonewton,
            self.new("IfcDerivedUnit", factors, "TORQUEUNIT"),
        ]
        return self.new("IfcUnitAssignment", units)

    def _write_places(self, job: Job, project: Entity) -> dict[Place, Entity]:
        def write(kind: str, place: Place, parent: Entity | None, parent_frame: Frame) -> Entity:
            return self.new(
                kind,
                GlobalId=place.id or global_id(kind, place.name),
                Name=place.name,
                ObjectPlacement=self.placement(parent, parent_frame.inverse() @ place.frame),
                CompositionType="ELEMENT",
            )

        setting = job.setting
        site = write("IfcSite", setting.site, None, Frame())
        building = write("IfcBuilding", setting.building, site, setting.site.frame)
        used = dict.fromkeys(placement.story for connection, _ in job.detailed for placement in connection.placements)
        used |= dict.fromkeys(story for wall in job.coupled_walls for story in wall.stories)
        stories = {}
        for place in sorted(used, key=lambda place: place.frame.origin[2]):
            stories[place] = write("IfcBuildingStorey", place, building, setting.building.frame)
            stories[place].Elevation = round(place.frame.origin[2] - setting.building.frame.origin[2], 5)
        self.aggregate(project, [site])
        self.aggregate(site, [building])
        if stories:
            self.aggregate(building, list(stories.values()))
        return stories
