"""The model's site, building, stories and georeferencing."""

from types import SimpleNamespace

import ifcopenshell.util.element
import ifcopenshell.util.placement
import ifcopenshell.util.unit
import numpy as np

from pierlink.detailing.job import MAP_LENGTHS, Container, ProjectLocation
from pierlink.detailing.parts.geometry import Frame, Vector
from pierlink.plugin.importer.ifc.assemblies import wholes_of
from pierlink.plugin.importer.ifc.entities import Entity, optional

_NO_STORY = Container("No story")


class Containers:
    def __init__(self, model: Entity) -> None:
        self._model = model
        self.millimeters = 1000 * float(ifcopenshell.util.unit.calculate_unit_scale(model))
        """In one of the file's length units."""
        self._stories = {story.id(): self._place(story, "Story") for story in model.by_type("IfcBuildingStorey")}
        self.stories = tuple(sorted(self._stories.values(), key=lambda story: story.frame.origin[2]))
        relations = (r for r in model.by_type("IfcRelContainedInSpatialStructure") if r.RelatingStructure)
        self._holders = {
            element.id(): r.RelatingStructure.id() for r in relations for element in r.RelatedElements or ()
        }

    def matrix(self, product: Entity) -> Vector:
        """The product's placement in the model, in millimeters."""
        placement = product.ObjectPlacement
        is_local = placement is not None and placement.is_a("IfcLocalPlacement")
        matrix: Vector = ifcopenshell.util.placement.get_local_placement(placement) if is_local else np.eye(4)
        matrix[:3, 3] *= self.millimeters
        return matrix

    def story(self, element: Entity, level: float) -> Container:
        """The story that holds the element or its assembly, or else the highest one at or below the level."""
        ids = (id for each in (element, *wholes_of(element)) for id in (each.id(), self._holders.get(each.id())))
        return next((self._stories[id] for id in ids if id in self._stories), None) or self.story_at(level)

    def story_at(self, level: float) -> Container:
        by_height = self.stories or (_NO_STORY,)
        return next((story for story in reversed(by_height) if story.frame.origin[2] <= level + 1), by_height[0])

    def location(self) -> ProjectLocation:
        sites, buildings = (self._model.by_type(kind) for kind in ("IfcSite", "IfcBuilding"))
        building = self._place(buildings[0], "Building") if buildings else Container("Building")
        site = self._place(sites[0], "Site") if sites else Container("Site", frame=building.frame)
        contexts = self._model.by_type("IfcGeometricRepresentationContext", include_subtypes=False)
        north = next((context.TrueNorth.DirectionRatios for context in contexts if context.TrueNorth), None)
        on_earth = {
            name: value for name in ("RefLatitude", "RefLongitude") if sites and (value := getattr(sites[0], name))
        }
        if sites and sites[0].RefElevation is not None:
            on_earth["RefElevation"] = sites[0].RefElevation * self.millimeters
        return ProjectLocation(site, building, (north[0], north[1]) if north else None, *self._georeference(), on_earth)

    def _place(self, element: Entity, fallback: str) -> Container:
        matrix = self.matrix(element)
        if element.ObjectPlacement is None and (elevation := optional(element, "Elevation")):
            matrix[2, 3] = elevation * self.millimeters
        return Container(
            element.Name or fallback, element.GlobalId, Frame.at(matrix[:3, 3], matrix[:3, 0], matrix[:3, 2])
        )

    def _stand_ins(self) -> list[Entity]:
        """IFC2X3 keeps its map conversion in property sets, on the project or the site."""
        for holder in (*self._model.by_type("IfcProject"), *self._model.by_type("IfcSite")):
            sets = {name.lower(): found for name, found in ifcopenshell.util.element.get_psets(holder).items()}
            numbers = {
                name: float(v) for name, v in sets.get("epset_mapconversion", {}).items() if isinstance(v, int | float)
            }
            if "Eastings" in numbers and "Northings" in numbers:
                texts = {
                    k: v for k, v in sets.get("epset_projectedcrs", {}).items() if isinstance(v, str) and k != "MapUnit"
                }
                unset = {"OrthogonalHeight": 0.0, "XAxisAbscissa": None, "XAxisOrdinate": None, "Scale": None}
                return [SimpleNamespace(**unset | numbers, TargetCRS=SimpleNamespace(**texts))]
        return []

    def _georeference(self) -> tuple[dict[str, float], dict[str, str]]:
        conversions = self._stand_ins() if self._model.schema == "IFC2X3" else self._model.by_type("IfcMapConversion")
        if not conversions:
            return {}, {}
        conversion, crs = conversions[0], conversions[0].TargetCRS
        meters = _meters(crs.MapUnit) if optional(crs, "MapUnit") else self.millimeters / 1000
        numbers = {name: getattr(conversion, name) * meters for name in MAP_LENGTHS}
        numbers |= {name: getattr(conversion, name) for name in ("XAxisAbscissa", "XAxisOrdinate")}
        # Scale should turn model units into map units, but many files leave the units out of it. Only what
        # remains without them is the projection's own factor.
        scale, unit_ratio = conversion.Scale or 1.0, self.millimeters / 1000 / meters
        numbers["Scale"] = min(scale / unit_ratio, scale, key=lambda factor: abs(factor - 1)) / 1000
        names = ("Name", "Description", "GeodeticDatum", "VerticalDatum", "MapProjection", "MapZone")
        texts = {name: text for name in names if (text := optional(crs, name))}
        return {name: value for name, value in numbers.items() if value is not None}, {"Name": "Unknown"} | texts


def _meters(unit: Entity) -> float:
    if unit.is_a("IfcSIUnit"):
        return float(ifcopenshell.util.unit.get_prefix_multiplier(unit.Prefix))
    factor = unit.ConversionFactor
    return float(factor.ValueComponent.wrappedValue) * _meters(factor.UnitComponent)
