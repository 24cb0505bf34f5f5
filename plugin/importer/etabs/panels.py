"""The walls of an ETABS model, and the openings that are drawn in them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import cast

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from pierlink.detailing.job import Container
from pierlink.detailing.parts.geometry import Vector
from pierlink.plugin.importer.etabs.definitions import Definitions, Material
from pierlink.plugin.importer.etabs.source import Record
from pierlink.plugin.importer.finder.probes import NOISE, Box
from pierlink.plugin.importer.measure import Strip, forward
from pierlink.plugin.importer.meshes import Unreadable, ends_of

_THICKNESSES = (20.0, 5000.0)  # mm; outside these, a section is a dummy or is in the wrong unit
_PARALLEL = 0.9999


@dataclass(frozen=True, eq=False)
class Area:
    """An upright one, in one story."""

    id: str
    story: Container
    strip: Strip
    outline: shapely.Polygon
    """In stations along the strip, and levels."""

    @cached_property
    def box(self) -> Box:
        return self.outline.bounds

    @cached_property
    def plan(self) -> shapely.LineString:
        return cast(shapely.LineString, shapely.linestrings(self.ends[:, :2]))

    @cached_property
    def ends(self) -> Vector:
        """Of its center line in plan."""
        return np.array([self.strip.point(self.strip.start), self.strip.point(self.strip.end)])

    def is_in_plane_of(self, strip: Strip) -> bool:
        middle = self.strip.middle
        off = abs(float(middle @ strip.across) - strip.center)
        is_parallel = abs(float(self.strip.along @ strip.along)) > _PARALLEL
        return is_parallel and off < max(strip.thickness, self.strip.thickness) / 2

    def seen_along(self, strip: Strip, shape: BaseGeometry | None = None) -> BaseGeometry:
        """Its outline, or a shape in its plane, in the stations of another strip."""
        scale, shift = float(self.strip.along @ strip.along), float(self.strip.point(0) @ strip.along)
        shape = self.outline if shape is None else shape
        if abs(scale - 1) < 1e-12 and abs(shift) < 1e-6:
            return shape
        return shapely.transform(shape, lambda points: points * (scale, 1) + (shift, 0))


@dataclass(frozen=True, eq=False)
class Panel(Area):
    name: str
    material: Material
    pier: str
    spandrel: str
    warnings: tuple[str, ...]
    faceplate: float | None
    openings: list[Area] = field(default_factory=list)

    @cached_property
    def net(self) -> BaseGeometry:
        """Its outline without its openings."""
        voids = [opening.seen_along(self.strip) for opening in self.openings]
        return self.outline.difference(shapely.union_all(voids)) if voids else self.outline


def id_of(assignment: Record) -> str:
    """ETABS repeats a name in each story."""
    return f"{assignment.names[1]}/{assignment.name}"


def read_panels(definitions: Definitions, skipped: list[tuple[str, str]]) -> list[Panel]:
    source = definitions.source
    shapes, sections = source.by_name("AREA"), source.by_name("SHELLPROP")
    panels, openings = [], []
    for assignment in source.records["AREAASSIGN"]:
        if (shape := shapes.get(assignment.name.upper())) is None:
            raise assignment.error("names an area that the file does not define")
        try:
            if (area := _upright(definitions, shape, assignment)) is None:
                continue
            if assignment.is_yes("OPENING"):
                openings.append(area)
            else:
                panels.append(_panel(definitions, area, assignment, sections))
        except Unreadable as error:
            skipped.append((id_of(assignment), str(error)))
    skipped += [(opening.id, "this opening lies in no wall") for opening in _cut(panels, openings)]
    return panels


def _corners(definitions: Definitions, shape: Record, floor: int) -> Vector:
    """After the kind and the count come the points, and then how many stories each lies below."""
    count = shape.parsed([*shape.words, "", ""][1], "count of points")
    if count < 3 or not count.is_integer() or len(shape.words) not in (2 + count, 2 + 2 * count):
        raise shape.error(f"does not have the {count:g} points that it counts")
    points, drops = shape.words[2 : 2 + int(count)], shape.words[2 + int(count) :]
    if not drops and shape.words[0].upper() == "PANEL":
        raise shape.error("does not say in which story each point lies")
    floors = [floor - shape.parsed(drop, "count of stories") for drop in drops] or [floor] * len(points)
    if any(each != int(each) or each > floor for each in floors):
        raise shape.error("has a count of stories that cannot be")
    if min(floors) < 0:
        raise Unreadable("it reaches below the model's base")
    return np.array([definitions.corner(shape, point, int(at)) for point, at in zip(points, floors, strict=True)])


def _upright(definitions: Definitions, shape: Record, assignment: Record) -> Area | None:
    """None for a floor, a ramp, or an opening in one."""
    floor = definitions.floor_of(assignment)
    corners, is_panel = _corners(definitions, shape, floor), shape.words[0].upper() == "PANEL"
    bottom, top = ends_of(corners[:, 2])
    if top - bottom < NOISE:
        if is_panel:
            raise Unreadable("it has no height")
        return None
    plan = corners[:, :2]
    first = plan[np.hypot(*(plan - plan[0]).T).argmax()]
    across = plan[np.hypot(*(plan - first).T).argmax()] - first
    if np.hypot(*across) < NOISE:
        raise Unreadable("it has no length")
    along = forward(across)
    stations, offsets = plan @ along[:2], plan @ (-along[1], along[0])
    near, far = ends_of(offsets)
    if far - near > NOISE:
        if is_panel:
            raise Unreadable("it leans or is warped; only upright, flat walls are read")
        return None
    outline = shapely.remove_repeated_points(shapely.Polygon(np.column_stack([stations, corners[:, 2]])))
    if not outline.is_valid or outline.area < NOISE**2:
        raise Unreadable("its edges cross one another, or enclose nothing")
    strip = Strip(along, *ends_of(stations), float(offsets.mean()), 0.0)
    return Area(id_of(assignment), definitions.stories[floor], strip, outline)


def _panel(definitions: Definitions, area: Area, assignment: Record, sections: dict[str, Record]) -> Panel:
    if not (name := assignment.text("SECTION")):
        raise Unreadable("it has no section, and is not marked as an opening")
    if (section := sections.get(name.upper())) is None:
        raise assignment.error(f'names the section "{name[:60]}", which the file does not define')
    if definitions.has(assignment, "AREACURVEDATA"):
        raise Unreadable("it is curved; only flat walls are read")
    if definitions.has(assignment, "AREATHICKNESSOVERWRITE"):
        raise Unreadable("its thickness is overwritten, which is not read; give it a section of that thickness")
    form = section.text("MODELINGTYPE", "TYPE").upper()
    keys = ("TOTALTHICK",) if form == "COMPOSITE" else ("WALLTHICKNESS", "SLABTHICKNESS", "TM")
    if (thickness := definitions.length(section, *keys)) is None or "LAYER" in form:
        raise Unreadable(f'its section "{name}" has no single thickness; layered sections and decks are not read')
    if not _THICKNESSES[0] <= thickness <= _THICKNESSES[1]:
        raise Unreadable(f'its section "{name}" is {thickness:g} mm thick, which no concrete wall is')
    material, plate = _composite(definitions, section, thickness) if form == "COMPOSITE" else (None, None)
    if assignment.text("MATERIALOVERWRITE") and not material:
        material = definitions.material_of(assignment, "MATERIALOVERWRITE")
    material = material or definitions.material_of(section)
    if material.kind in ("steel", "masonry"):
        raise Unreadable(f'its material "{material.name}" is {material.kind}, and not concrete')
    warnings = (*material.warnings, *_doubts(definitions, assignment, section, thickness))
    pier, spandrel = (definitions.label(assignment, key) for key in ("PIER", "SPANDREL"))
    strip = replace(area.strip, thickness=thickness)
    return Panel(area.id, area.story, strip, area.outline, assignment.name, material, pier, spandrel, warnings, plate)


def _composite(definitions: Definitions, section: Record, thickness: float) -> tuple[Material, float]:
    """Of a SpeedCore wall: its infill, with the yield stress of its faceplates, and their thickness."""
    if not 0 < (plate := definitions.length(section, "PLATETHICK") or 0) < thickness / 4:
        raise Unreadable(f'its composite section "{section.name}" has no plausible faceplates')
    infill, steel = (definitions.material_of(section, key) for key in ("CONCMATERIALCOMP", "STEELMATERIALCOMP"))
    return replace(infill, fy=steel.fy), plate


def _doubts(definitions: Definitions, assignment: Record, section: Record, thickness: float) -> Iterator[str]:
    if (bending := definitions.length(section, "TB")) is not None and bending < thickness - NOISE:
        yield f'The wall section "{section.name}" is thinner in bending than as a membrane; the latter is taken.'
    is_shifted = any(key.startswith("OFFSET") and assignment.text(key).strip("0.,") for key in assignment.values)
    is_shifted |= definitions.has(assignment, "AREAJOINTOFFSETDATA")
    if is_shifted or assignment.text("CARDINALPOINT").upper() not in ("", "MIDDLE"):
        yield "A wall has an insertion point off its middle, which is not read; it is centered on the drawn panel."


def _cut(panels: Sequence[Panel], openings: Sequence[Area]) -> Iterator[Area]:
    """Gives each panel its openings, and yields those that cut none."""
    tree = shapely.STRtree([panel.plan for panel in panels])
    bottoms, tops = shapely.bounds([panel.outline for panel in panels]).reshape(-1, 4)[:, 1::2].T
    for opening in openings:
        near, (_, bottom, _, top) = tree.query(opening.plan, "dwithin", _THICKNESSES[0]), opening.box
        level = (panels[index] for index in np.sort(near[(bottoms[near] < top) & (tops[near] > bottom)]))
        in_plane = (panel for panel in level if opening.is_in_plane_of(panel.strip))
        cut = [panel for panel in in_plane if panel.outline.intersection(opening.seen_along(panel.strip)).area > 1]
        for panel in cut:
            panel.openings.append(opening)
        if not cut:
            yield opening
