"""The beams and columns of an ETABS model."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import shapely

from pierlink.detailing.connections.measuring import Section
from pierlink.detailing.job import Container
from pierlink.detailing.parts.geometry import Vector, Z
from pierlink.engine.catalog.w_shapes import find_shape
from pierlink.plugin.importer.etabs.definitions import Definitions, Material
from pierlink.plugin.importer.etabs.panels import id_of
from pierlink.plugin.importer.etabs.plans import Plans
from pierlink.plugin.importer.etabs.source import Record
from pierlink.plugin.importer.finder.probes import NOISE
from pierlink.plugin.importer.measure import Strip, forward
from pierlink.plugin.importer.meshes import Unreadable
from pierlink.plugin.importer.sections import w_shape

_DUMMY = 100.0  # mm; a beam that is neither wider nor deeper only carries loads to the walls
_LARGEST = 20_000.0  # mm
_CENTROID = 10
# By cardinal point: how far the top of the beam is above its line, in depths.
_TOPS = dict.fromkeys((1, 2, 3), 1.0) | dict.fromkeys((4, 5, 6, 10, 11), 0.5) | dict.fromkeys((7, 8, 9), 0.0)
_AT_A_SIDE = (1, 3, 4, 6, 7, 9)


@dataclass(frozen=True)
class Profile:
    material: Material
    width: float
    depth: float
    plates: Section | None = None
    shape: str | None = None
    lies_flat: bool = False


@dataclass(frozen=True, eq=False)
class FrameBeam:
    id: str
    names: tuple[str, ...]
    """Several, where it is drawn in pieces."""
    story: Container
    ends: Vector
    """Of its top's center line."""
    profile: Profile
    spandrel: str
    warnings: tuple[str, ...]

    @cached_property
    def is_level(self) -> bool:
        return bool(np.ptp(self.ends[:, 2]) < NOISE)

    @property
    def is_dummy(self) -> bool:
        return max(self.profile.width, self.profile.depth) <= _DUMMY

    @cached_property
    def strip(self) -> Strip:
        along = forward(self.ends[1] - self.ends[0])
        start, end = sorted((self.ends @ along).tolist())
        return Strip(along, start, end, float(self.ends[0, :2] @ (-along[1], along[0])), self.profile.width)

    @property
    def outline(self) -> shapely.Polygon:
        """Of a level one, in stations along its strip and levels."""
        strip, top = self.strip, float(self.ends[0, 2])
        return shapely.box(strip.start, top - self.profile.depth, strip.end, top)


def read_frames(definitions: Definitions, plans: Plans, skipped: list[tuple[str, str]]) -> list[FrameBeam]:
    """The beams. The columns go to the plans."""
    source = definitions.source
    shapes, sections, lists = (source.by_name(keyword) for keyword in ("LINE", "FRAMESECTION", "AUTOSECTION"))
    profiles: dict[str, Profile] = {}
    beams: list[FrameBeam] = []
    unread: dict[str, list[str]] = defaultdict(list)
    for assignment in source.records["LINEASSIGN"]:
        if (shape := shapes.get(assignment.name.upper())) is None:
            raise assignment.error("names a line that the file does not define")
        floor, name = definitions.floor_of(assignment), assignment.text("SECTION")
        story, ends = definitions.stories[floor], _ends(definitions, shape, floor)
        if not name or ends is None:  # a null line only carries loads
            continue
        if np.hypot(*(ends[1] - ends[0])[:2]) < NOISE:
            plans.add_column(story, ends[0])
        elif shape.words[0].upper() == "BEAM":
            try:
                if name.upper() not in profiles:
                    if name.upper() in lists:
                        raise Unreadable(f'its section is the auto select list "{name}"; assign it one section')
                    if name.upper() not in sections:
                        raise assignment.error(f'names the section "{name[:60]}", which the file does not define')
                    profiles[name.upper()] = _profile(definitions, sections[name.upper()])
                beams.append(_beam(definitions, assignment, story, ends, profiles[name.upper()]))
            except Unreadable as error:
                if assignment.text("SPANDREL") or all(plans.panels_at(story, end) for end in ends):
                    skipped.append((id_of(assignment), str(error)))
                else:
                    unread[str(error)].append(id_of(assignment))
    for reason, (first, *others) in unread.items():
        more = f" (and {len(others)} more beams like it, of which none joins two walls)" if others else ""
        skipped.append((first, reason + more))
    return beams


def _ends(definitions: Definitions, shape: Record, floor: int) -> Vector | None:
    """None if it reaches below the base."""
    if len(shape.words) != 4:
        raise shape.error("does not have a kind, two points and a count of stories")
    if not (drop := shape.parsed(shape.words[3], "count of stories")).is_integer() or drop < 0:
        raise shape.error("has a count of stories that cannot be")
    if drop > floor:
        return None
    return np.array([definitions.corner(shape, shape.words[n], at) for n, at in ((1, floor - int(drop)), (2, floor))])


def _profile(definitions: Definitions, section: Record) -> Profile:
    form, material = section.text("SHAPE"), definitions.material_of(section)
    if rolled := find_shape(form):
        return Profile(material, rolled.bf, rolled.d, Section("I", rolled.tf, rolled.tw), rolled.name)
    if not (kind := _kind(form.lower().split(), material)):
        raise Unreadable(f'its section "{section.name}" has the shape "{form}", which is not read')

    def size(key: str) -> float:
        if not (length := definitions.length(section, key)) or not 0 < length < _LARGEST:
            raise Unreadable(f'its section "{section.name}" has no plausible {key}')
        return length

    width, depth = size("TW" if kind == "web" else "B"), size("D")
    if kind in ("solid", "web"):
        return Profile(material, width, depth)
    flange, web = size("TF"), size("TW")
    if 2 * flange >= depth or 2 * web >= width:
        raise Unreadable(f'its section "{section.name}" has plates that do not fit in it')
    if kind == "box":
        return Profile(material, width, depth, Section("box", flange, web, width - 2 * web))
    if any(abs(size(key) - top) > 0.01 for key, top in (("BB", width), ("TFB", flange)) if section.number(key)):
        raise Unreadable(f'its section "{section.name}" has unlike flanges')
    plates = Section("I", flange, web)
    return Profile(material, width, depth, plates, w_shape(plates, width, depth, [section.name]))


def _kind(words: Sequence[str], material: Material) -> str | None:
    """The flange of a concrete T or L is its slab."""
    if material.kind == "steel":
        return "I" if "i/wide" in words else "box" if {"tube", "box/tube"} & set(words) else None
    if material.kind == "masonry" or "encasement" in words:
        return None
    return "solid" if {"rectangular", "rectangle"} & set(words) else "web" if {"tee", "t", "l"} & set(words) else None


def _beam(definitions: Definitions, assignment: Record, story: Container, ends: Vector, profile: Profile) -> FrameBeam:
    if definitions.has(assignment, "LINECURVEDATA"):
        raise Unreadable("it is curved")
    if assignment.number("NUMBEROPENINGS"):
        raise Unreadable("it has openings in its web, which are not read")
    if assignment.text("MATERIALOVERWRITE"):
        profile = replace(profile, material=definitions.material_of(assignment, "MATERIALOVERWRITE"))
    quarters = (assignment.number("ANG") or 0) / 90
    if abs(quarters - round(quarters)) > 0.001:
        raise Unreadable("its section is turned about its axis")
    if round(quarters) % 2:
        is_i = bool(profile.plates and profile.plates.kind == "I")
        plates = None if is_i or not profile.plates else _on_its_side(profile.plates, profile.depth)
        profile = Profile(profile.material, profile.depth, profile.width, plates, None, is_i)
    if (cardinal := assignment.number("CARDINALPT") or _CENTROID) not in _TOPS:
        raise assignment.error(f"has the cardinal point {cardinal:g}, which ETABS does not have")
    offsets = np.array([[definitions.length(assignment, f"OFFSET{a}{end}") or 0 for a in "XYZ"] for end in "IJ"])
    is_local = assignment.text("OFFSETSYS").upper() == "LOCAL" and offsets.any()
    rise = _TOPS[int(cardinal)] * profile.depth
    moved = ends + (0 if is_local else offsets) + Z * rise
    if np.hypot(*(moved[1] - moved[0])[:2]) < NOISE:
        raise Unreadable("its offsets leave it no length")
    warnings = list(profile.material.warnings)
    if is_local or cardinal in _AT_A_SIDE:
        warnings.append("The frame's shift to one side, or in its local axes, is not read; it is kept on its line.")
    if rise and moved[:, 2].min() > story.frame.origin[2] + NOISE:
        warnings.append(
            "The frame stands above its floor, as its insertion point has it. If it hangs from the floor, give it "
            "the cardinal point 8, top center."
        )
    label = definitions.label(assignment, "SPANDREL")
    return FrameBeam(id_of(assignment), (assignment.name,), story, moved, profile, label, tuple(warnings))


def _on_its_side(box: Section, width: float) -> Section:
    return Section("box", box.web, box.flange, width - 2 * box.flange)


def joined(beams: Sequence[FrameBeam], plans: Plans) -> Iterator[FrameBeam]:
    """Level beams that are drawn in pieces become one, where no wall or column stands at the joint."""
    rows: dict[tuple[object, ...], list[tuple[Strip, FrameBeam]]] = defaultdict(list)
    for beam in beams:
        strip = beam.strip
        line = (*np.round(strip.along, 4), round(strip.center), round(beam.ends[0, 2]))
        rows[beam.story.name, beam.profile, beam.spandrel, *line].append((strip, beam))
    for row in rows.values():
        (strip, whole), *rest = sorted(row, key=lambda pair: pair[0].start)
        for following, beam in rest:
            joint = strip.point(strip.end)
            if abs(following.start - strip.end) < NOISE and not plans.is_carried(beam.story, joint):
                strip = replace(strip, end=following.end)
                ends = np.array([strip.point(strip.start), strip.point(strip.end)]) + Z * beam.ends[0, 2]
                whole = replace(whole, names=(*whole.names, *beam.names), ends=ends)
            else:
                yield whole
                strip, whole = following, beam
        yield whole
