"""A plate for the cutting table: its outline and holes at full size, as DXF, with any marks for its studs."""

import math
from collections.abc import Mapping, Sequence

from pierlink.detailing.parts.geometry import edges
from pierlink.detailing.parts.shapes import Plate
from pierlink.detailing.shop.markings import Spot
from pierlink.drawings.formats.dxf import Drawing, drawing_unit
from pierlink.engine.calculation.units import Units

_QUARTER_BULGE = math.tan(math.pi / 8)
_SHOWN_AS_X = 3
_UNIT_NAMES = {Units.US: "inches", Units.SI: "millimeters"}


def cut_dxf(plate: Plate, units: Units, spots: Sequence[Spot] = ()) -> bytes:
    """Nesting programs cut whatever line they find, so a spot is a point, which has no path to cut."""
    drawing = Drawing(units)
    unit, tables, space = drawing.unit, drawing.tables, drawing.model
    tables.add_layer("OUTLINE", color=7)
    tables.add_layer("HOLES", color=1)
    # Two names that a person sees, and that hold nothing to cut: an empty layer, and the empty layout's tab.
    tables.add_layer(f"UNITS_{_UNIT_NAMES[units].upper()}", color=8)
    drawing.paper_tab.name = f"Units are {_UNIT_NAMES[units]}"
    corners = [
        ((edge.start[0] / unit, edge.start[1] / unit), math.copysign(_QUARTER_BULGE, edge.radius) if edge.center else 0)
        for edge in edges(plate.outline)
    ]
    space.loop("OUTLINE", corners)
    for hole in plate.holes:
        space.circle("HOLES", (hole.x / unit, hole.y / unit), hole.diameter / 2 / unit)
    for spot in spots:
        if not tables.has("LAYER", layer := f"MARK_{spot.what.upper()}S"):
            tables.add_layer(layer, color=3)
            drawing.header |= {"PDMODE": _SHOWN_AS_X, "PDSIZE": spot.diameter / unit}
        space.point(layer, (spot.x / unit, spot.y / unit))
    width, height = (side / unit for side in plate.extent)
    tables.save_view((width / 2, height / 2), 1.1 * max(width, height))
    return drawing.to_bytes()


def unit_note(plates: Mapping[str, Plate], units: Units) -> tuple[str, bytes]:
    """The name and the text of a note for a folder of DXF files. Its name alone tells their unit."""
    name, unit = _UNIT_NAMES[units], drawing_unit(units)
    lines = [f"The DXF files in this folder are in {name}, at full size. Any NC1 files are in millimeters.", ""]
    lines += [f"After import, each should have this overall size, in {name}:", ""]
    for file, plate in plates.items():
        lines.append(f"{file}  {' x '.join(f'{round(side / unit, 3):.10g}' for side in plate.extent)}")
    return f"DXF-files-are-in-{name}.txt", "\r\n".join([*lines, ""]).encode()
