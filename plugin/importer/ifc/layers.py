"""Reads the layers of a wall, and picks those that are its structure."""

import re
from collections.abc import Iterable, Sequence
from itertools import filterfalse, groupby
from typing import NamedTuple

from pierlink.plugin.importer.ifc.entities import Entity, optional
from pierlink.plugin.importer.ifc.substances import Substance, substance_of
from pierlink.plugin.importer.model import THINNEST_WALL

FACEPLATES = (2.0, 60.0)  # mm; the thinnest and the thickest
_THICK_PLATE = 40.0  # mm; a thicker layer may as well be the space of a steel frame
NOT_BEARING = "The model marks the wall as not load-bearing. It is designed as structural; check that it is."
TWO_LEAVES = "The wall has more than one leaf of concrete. The design takes only one: the bearing one, or the thickest."

_BEARING = re.compile(r"(?<!non)(?<!non.)(?<!nicht.)(?<!nicht)(load.?bearing|structur|\bcore\b|tragend|\bkern)", re.I)
_NOT_BEARING = re.compile(r"non.?(load|bearing|structur)|nicht.?tragend|finish|insulat|membran|cladding|lining", re.I)


class Layer(NamedTuple):
    name: str
    thickness: float
    substance: Substance
    bears: bool | None = None
    """As the model marks it."""


class Core(NamedTuple):
    """The structural layers, with any faceplates."""

    before: float
    thickness: float
    after: float
    """The other layers, on each side."""
    faceplate: float | None
    warnings: tuple[str, ...]


def layer_of(entity: Entity, thickness: float) -> Layer:
    """From an IfcMaterialLayer or an IfcMaterialConstituent. IFC2X3 has only the material's name."""
    material = entity.Material
    name, category = (optional(entity, key) for key in ("Name", "Category"))
    words = (material and material.Name, optional(material, "Category"), name, category)
    is_air = optional(entity, "IsVentilated") is True
    substance = Substance.OTHER if is_air else substance_of(*words, in_wall=True)
    # A name that only repeats the material's, such as "Structural concrete", is no mark.
    marks = f"{category or ''} {'' if name and words[0] and name.startswith(words[0]) else name or ''}"
    bears = load_bearing([p for group in optional(entity, "HasProperties") or () for p in group.Properties or ()])
    if bears is None:
        bears = False if _NOT_BEARING.search(marks) else True if _BEARING.search(marks) else None
    return Layer(words[0] or name or "unnamed", thickness, substance, bears)


def load_bearing(properties: Sequence[Entity]) -> bool | None:
    values = (optional(each, "NominalValue") for each in properties if each and each.Name == "LoadBearing")
    return next((value.wrappedValue for value in values if value and isinstance(value.wrappedValue, bool)), None)


def added_up(names: Iterable[str]) -> list[str]:
    """The warning for touching layers of these materials. No list of words knows every concrete that bears nothing."""
    if len(quoted := dict.fromkeys(f'"{name}"' for name in names)) < 2:
        return []
    return [
        f"The wall's layers {' and '.join(quoted)} are added up as one thickness of concrete. Check that each is "
        "structural and that they act together, or give `wall.thickness`."
    ]


def thick_plates(thickness: float | None) -> list[str]:
    note = "The wall's steel layers are very thick for faceplates. They are taken as solid plates; check that they are."
    return [note] if thickness and thickness > _THICK_PLATE else []


def core_of(layers: Sequence[Layer], is_ordered: bool) -> Core | None:
    """None if no layer can be concrete. A set of constituents has no order, so it does not say which of them touch."""
    if not is_ordered and len(layers) == 3 and len(steel := list(filter(_is_plate, layers))) == 2:
        layers = [steel[0], *filterfalse(_is_plate, layers), steel[1]]
    chosen = _candidates(layers)
    if not chosen:
        return None
    is_told = layers[chosen[0]].substance is Substance.CONCRETE
    # Concrete layers that touch act as one, as in a twin wall. Nothing says so of layers that are not known.
    may_join = is_told and (is_ordered or len(chosen) == len(layers))
    leaves = [[n for _, n in run] for _, run in groupby(enumerate(chosen), lambda pair: pair[1] - pair[0] * may_join)]
    leaf = max(leaves, key=lambda leaf: sum(layers[n].thickness for n in leaf))
    first, last = leaf[0], leaf[-1]
    plates = [layers[n].thickness for n in (first - 1, last + 1) if 0 <= n < len(layers) and _is_plate(layers[n])]
    if len(plates) == 2:
        first, last = first - 1, last + 1
    before, own, after = layers[:first], layers[first : last + 1], layers[last + 1 :]
    faceplate = min(plates) if len(plates) == 2 else None
    warnings = [*added_up(layers[n].name for n in leaf), *thick_plates(faceplate)]
    if not is_told and not (layers[leaf[0]].bears and len(layers) > 1) and len(plates) < 2:
        how = "Its thickest such layer" if len(leaves) > 1 else "That layer" if len(layers) > 1 else "It"
        warnings.append(f'The wall\'s material "{layers[leaf[0]].name}" is not known. {how} is taken as concrete.')
    elif not is_told:
        warnings.append(
            f'The material "{layers[leaf[0]].name}" of the wall\'s core is not known. It is taken as concrete.'
        )
    if layers[leaf[0]].bears is False:
        warnings.append(NOT_BEARING)
    left_out = [layer for layer in (*before, *after) if layer.bears is not False and layer.thickness > FACEPLATES[0]]
    unknown = dict.fromkeys(f'"{layer.name}"' for layer in left_out if layer.substance is Substance.UNKNOWN)
    if unknown and is_told and not layers[leaf[0]].bears:
        warnings.append(f"Of the wall's layers, {', '.join(unknown)} cannot be told as concrete, and is not counted.")
    if any(layer.substance is Substance.CONCRETE for layer in left_out):
        warnings.append(TWO_LEAVES)
    sizes = [sum(layer.thickness for layer in group) for group in (before, own, after)]
    return Core(sizes[0], sizes[1], sizes[2], faceplate, tuple(warnings))


def _candidates(layers: Sequence[Layer]) -> list[int]:
    """The layers that have the best claim to be the structure."""
    concrete, unknown = Substance.CONCRETE, Substance.UNKNOWN
    has_other_structure = any(layer.bears and layer.substance is Substance.OTHER for layer in layers)
    claims = [(concrete, True), (unknown, True), (concrete, None), (unknown, None), (concrete, False)]
    has_concrete = any(layer.substance is concrete for layer in layers)
    for claim in claims[:3] if has_other_structure else claims:
        least = THINNEST_WALL - 1 if has_concrete and claim == (unknown, None) else 0
        if found := [
            n for n, layer in enumerate(layers) if (layer.substance, layer.bears) == claim and layer.thickness > least
        ]:
            return found
    return []


def _is_plate(layer: Layer) -> bool:
    is_steel = layer.substance is Substance.STEEL and layer.bears is not False
    return is_steel and FACEPLATES[0] <= layer.thickness <= FACEPLATES[1]
