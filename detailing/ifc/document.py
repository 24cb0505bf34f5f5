"""An IFC file with its units, contexts and spatial tree, into which fragments are put."""

import math
from collections.abc import Iterable
from importlib.metadata import version

from pierlink.detailing.ifc.drafts import Fragment, filled
from pierlink.detailing.ifc.entities import Entities
from pierlink.detailing.ifc.options import IfcOptions
from pierlink.detailing.ifc.step import Raw, encode, global_id, listed, named, typed
from pierlink.detailing.job import MAP_LENGTHS, Container, ProjectLocation
from pierlink.detailing.parts.geometry import Frame


class Document(Entities):
    def __init__(
        self,
        file: str,
        date: object,
        name: str,
        location: ProjectLocation,
        stories: Iterable[Container],
        options: IfcOptions,
    ) -> None:
        """`file` and `date` are for the header, and `name` is the project's."""
        super().__init__(options)
        self._write_header(file, date)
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

    def insert(self, fragment: Fragment, names: dict[str, str]) -> None:
        """`names` has what fills its blanks, and gains the references to its own entities."""
        for name, entity in fragment.shared_entities():
            names[name] = self.share(filled(entity, names))
        names.update(zip(map(str, fragment.numbers), self.references(len(fragment.numbers)), strict=True))
        self.write(filled(fragment.text, names))

    def names(self) -> dict[str, str]:
        """What fills the blanks that every draft has."""
        return {"owner": self.owner or "$", "body": self.body}

    def finish(self) -> bytes:
        self.write("ENDSEC;\nEND-ISO-10303-21;\n")
        return self._text.getvalue()

    def _write_header(self, file: str, date: object) -> None:
        view = "CoordinationView_V2.0" if self.is_2x3 else "DesignTransferView"
        time, system = f"{date or '1970-01-01'}T00:00:00", f"pierlink - pierlink - {version('pierlink')}"
        self.write(
            f"ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(('ViewDefinition [{view}]'),'2;1');\n"
            f"FILE_NAME{encode((file, time, [''], [''], system, system, ''))};\n"
            f"FILE_SCHEMA(('{self.schema}'));\nENDSEC;\nDATA;\n"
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
