"""What a model says about an element in words: materials, type names and labels."""

from collections.abc import Sequence

import ifcopenshell.util.element

from pierlink.plugin.importer.ifc.assemblies import wholes_of
from pierlink.plugin.importer.ifc.entities import Entity, asked_once, has, optional
from pierlink.plugin.importer.ifc.layers import Layer, layer_of, load_bearing
from pierlink.plugin.importer.ifc.substances import Substance, substance_of

_LABELS = ("Mark", "Label", "Reference")


class Attributes:
    """Indexes the model's relations once, which is much faster than asking element by element."""

    def __init__(self, model: Entity, millimeters: float) -> None:
        self._millimeters = millimeters
        self._types = _related(model, "IfcRelDefinesByType", "RelatingType")
        self._uses: dict[int, list[Entity]] = {}
        for element, use in _pairs(model, "IfcRelAssociatesMaterial", "RelatingMaterial"):
            self._uses.setdefault(element, []).append(use)
        is_old = model.schema == "IFC2X3"  # it has no profile sets
        self._sections = (
            _related(model, "IfcRelAssociatesProfileProperties", "RelatingProfileProperties") if is_old else {}
        )
        self._chosen: dict[int, Entity | None] = {}
        self._names: dict[int, str | None] = {}
        self._layers: dict[int, list[Layer]] = {}

    def material_use(self, element: Entity) -> Entity | None:
        """Of several, the one that says most. One material on a wall does not hide the layers of its type."""
        if (id := element.id()) not in self._chosen:
            self._chosen[id] = self._chosen_use(element)
        return self._chosen[id]

    def _chosen_use(self, element: Entity) -> Entity | None:
        own, of_type = self._own_uses(element), self._type_uses(element)
        uses = own or of_type
        if not uses and element.is_a("IfcWall"):  # a panel is of the material of the wall that it is a part of
            uses = next(filter(None, map(self._own_uses, wholes_of(element))), [])
        if not uses:
            return None
        use = max(uses, key=_detail) if len(uses) > 1 else uses[0]
        if of_type and element.is_a("IfcWall") and use.is_a("IfcMaterial") and _may_bear(use):
            return next((each for each in of_type if len(_materials(each)) > 1 and _may_bear(each)), use)
        return use

    def other_materials(self, element: Entity) -> list[str]:
        """What the model gives it besides, of substances that are not in `material_use`."""
        own, of_type = self._own_uses(element), self._type_uses(element)
        is_plain = of_type and element.is_a("IfcWall") and all(use.is_a("IfcMaterial") for use in own)
        if len(uses := [*own, *(use for use in of_type if is_plain and len(_materials(use)) > 1)]) < 2:
            return []
        told = {*self.substances(element), Substance.UNKNOWN}
        return [each.Name for use in uses for each in _materials(use) if _substance(each, element) not in told]

    def _own_uses(self, element: Entity) -> list[Entity]:
        return self._uses.get(element.id(), [])

    def _type_uses(self, element: Entity) -> list[Entity]:
        return self._own_uses(kind) if (kind := self._types.get(element.id())) else []

    def material(self, element: Entity) -> str | None:
        if (use := self.material_use(element)) is None:
            return None
        if use.id() not in self._names:
            self._names[use.id()] = ", ".join(dict.fromkeys(m.Name for m in _materials(use) if m.Name)) or None
        return self._names[use.id()]

    def substances(self, element: Entity) -> set[Substance]:
        """Empty if it has no material."""
        if layers := self._layer_set(element):
            return {layer.substance for layer in layers}
        materials = _materials(self.material_use(element))
        return {_substance(each, element) for each in materials}

    def layers(self, wall: Entity, thickness: float) -> list[Layer]:
        """Empty unless the model says how thick each is. A constituent has a width, or a fraction of the thickness."""
        if layers := self._layer_set(wall):
            return layers
        constituents = optional(self.material_use(wall), "MaterialConstituents") or ()
        if len(constituents) < 2:
            return []
        widths = self._widths(wall)
        if all(each.Name in widths for each in constituents):
            return [layer_of(each, widths[each.Name]) for each in constituents]
        if all(each.Fraction for each in constituents):
            total = sum(each.Fraction for each in constituents)
            return [layer_of(each, thickness * each.Fraction / total) for each in constituents]
        return []

    def has_layer_order(self, wall: Entity) -> bool:
        return bool(self._layer_set(wall))

    def layer_sense(self, wall: Entity) -> int:
        """1 or -1 if its layers run with or against its own y axis, and 0 if the model does not say."""
        use = self.material_use(wall)
        if use is None or optional(use, "LayerSetDirection") != "AXIS2":
            return 0
        return -1 if use.DirectionSense == "NEGATIVE" else 1

    def is_load_bearing(self, wall: Entity) -> bool | None:
        kind = self._types.get(wall.id())
        return load_bearing([*_common_properties(_definitions(wall)), *(_common_to_type(kind) if kind else ())])

    def _layer_set(self, element: Entity) -> list[Layer]:
        if (use := self.material_use(element)) is None or (group := _set_of(use)) is None:
            return []
        if group.id() not in self._layers:
            layers = optional(group, "MaterialLayers") or ()
            found = [layer_of(each, (each.LayerThickness or 0) * self._millimeters) for each in layers]
            self._layers[group.id()] = found if any(layer.thickness > 0 for layer in found) else []
        return self._layers[group.id()]

    def _widths(self, wall: Entity) -> dict[str, float]:
        """Of its layers by name, as the Reference View gives them among its quantities."""
        quantities = (each for group in _definitions(wall) for each in optional(group, "Quantities") or ())
        return {
            layer.Name: width.LengthValue * self._millimeters
            for layer in quantities
            for width in optional(layer, "HasQuantities") or ()
            if width.Name == "Width" and optional(width, "LengthValue") is not None
        }

    def names(self, element: Entity) -> list[str]:
        """Where exporters write a section's name."""
        kind, profile = self._types.get(element.id()), self.profile(element)
        found = (
            *_own_names(element),
            kind and name_of(kind),
            profile and profile.ProfileName,
        )
        return [name for name in found if name]

    def profile(self, element: Entity) -> Entity | None:
        if section := self._sections.get(element.id()):
            return section.ProfileDefinition
        use = self.material_use(element)
        profiles = optional(optional(use, "ForProfileSet", use), "MaterialProfiles")
        return profiles[0].Profile if profiles else None


@asked_once
def name_of(element: Entity) -> str:
    return element.Name or ""


@asked_once
def _own_names(element: Entity) -> tuple[str | None, ...]:
    return name_of(element), element.ObjectType, element.Description


def labels(element: Entity) -> list[str]:
    sets = ifcopenshell.util.element.get_psets(element, psets_only=True, should_inherit=False)
    found = [
        element.Name,
        optional(element, "Tag"),
        *(table.get(key) for table in sets.values() for key in _LABELS),
    ]
    return [str(label) for label in found if label]


def _definitions(element: Entity) -> list[Entity]:
    """Its own sets of properties and quantities."""
    groups = (optional(relation, "RelatingPropertyDefinition") for relation in element.IsDefinedBy or ())
    return [group for group in groups if has(group, "Name")]


def _common_properties(groups: Sequence[Entity]) -> list[Entity]:
    common = (group for group in groups if group.Name == "Pset_WallCommon" and group.is_a("IfcPropertySet"))
    return [each for group in common for each in group.HasProperties or ()]


@asked_once
def _common_to_type(kind: Entity) -> list[Entity]:
    return _common_properties(optional(kind, "HasPropertySets") or ())


def _related(model: Entity, kind: str, attribute: str) -> dict[int, Entity]:
    return dict(_pairs(model, kind, attribute))


def _pairs(model: Entity, kind: str, attribute: str) -> list[tuple[int, Entity]]:
    pairs = ((getattr(relation, attribute), relation.RelatedObjects or ()) for relation in model.by_type(kind))
    return [(element.id(), target) for target, elements in pairs if target for element in elements]


def _substance(material: Entity, of: Entity | None = None) -> Substance:
    return substance_of(*_words(material), in_wall=of is not None and of.is_a("IfcWall"))


@asked_once
def _words(material: Entity) -> tuple[str | None, str | None]:
    return material.Name, optional(material, "Category")


def _may_bear(use: Entity) -> bool:
    return any(_substance(each) in (Substance.CONCRETE, Substance.UNKNOWN) for each in _materials(use))


def _detail(use: Entity) -> tuple[bool | int, ...]:
    """A set says more than one material, and a set that is placed in the element says most."""
    told = [_substance(each) for each in _materials(use)]
    is_named = any(substance in (Substance.CONCRETE, Substance.STEEL) for substance in told)
    return len(told) > 1, use.is_a().endswith("Usage"), is_named, len(told)


@asked_once
def _set_of(use: Entity) -> Entity:
    return optional(use, "ForLayerSet", use)


def _materials(use: Entity) -> list[Entity]:
    return [] if use is None else _materials_in(use)


@asked_once
def _materials_in(use: Entity) -> list[Entity]:
    if use.is_a("IfcMaterial"):
        return [use] if use else []
    for attribute in ("ForLayerSet", "ForProfileSet", "Material"):
        if has(use, attribute):
            return _materials(getattr(use, attribute))
    groups = ("MaterialLayers", "MaterialProfiles", "MaterialConstituents", "Materials")
    return [material for group in groups for part in optional(use, group) or () for material in _materials(part)]
