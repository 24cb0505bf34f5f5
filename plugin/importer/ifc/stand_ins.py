"""Walls and beams that were exported as something else. Each is read if the model shows what it is, or else listed.

A trial search with them in place tells which of them matter.
"""

import copy
import re
from collections import Counter
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
import shapely

from pierlink.detailing.parts.geometry import X, Y, Z
from pierlink.plugin.importer.finder.couplings import Search
from pierlink.plugin.importer.ifc.assemblies import Unit
from pierlink.plugin.importer.ifc.bodies import has_body
from pierlink.plugin.importer.ifc.elements import Elements, Found, id_of
from pierlink.plugin.importer.ifc.entities import Entity
from pierlink.plugin.importer.ifc.physical import Physical
from pierlink.plugin.importer.ifc.plate_girders import is_plate, plate_girders
from pierlink.plugin.importer.ifc.substances import Substance
from pierlink.plugin.importer.ifc.suspects import Room, Walls, is_proxy, suspects
from pierlink.plugin.importer.measure import Strip, beam_axes, strip_along, wall_plan, wall_strips
from pierlink.plugin.importer.meshes import Mesh, Unreadable
from pierlink.plugin.importer.model import THINNEST_WALL, Coupling
from pierlink.plugin.importer.sections import section_of

_BEAM_WORDS = re.compile(
    r"beam|girder|spandrel|lintel|tr[äa]ger|unterzug|balk|poutre|linteau|viga|trave\b|балк|ригел|[梁樑]|연결보|인방보",
    re.I,
)
_WALL_RATIO = 4.0  # length over thickness; what is stubbier may as well be a column
_THICKEST_WALL = 1000.0
_HEADROOM = 900.0  # under a beam; what reaches lower is a door, a window or furniture
_PLATES = "it is one of several separate plates that make up that beam"
_ANALYSIS = "it is in the analysis model alone, and the file's physical walls are read in place of that model"


@dataclass(frozen=True)
class _StandIn:
    element: Entity
    strip: Strip
    add_to: Callable[[Elements], None]
    doubt: str | None
    """Why it is not read, if it is not."""

    @property
    def may_be_the_beam(self) -> bool:
        """Even where a spandrel is found without it."""
        return self.element.is_a("IfcMember") or is_proxy(self.element) or self.doubt == _PLATES


class StandIns:
    def __init__(self, reader: Elements, physical: Physical, taken: Collection[int]) -> None:
        self._reader, self._physical = reader, physical
        self._suspects, self._plates = suspects(reader, taken)
        self._doubtful_walls: list[_StandIn] = []
        self._read: Counter[tuple[str, str]] = Counter()

    def read_walls(self) -> None:
        """Concrete that has the shape of a wall is one."""
        heads = [element for element, room in self._suspects if room is None or room.may_be_wall]
        walls = Walls(self._reader.legs)
        for unit, mesh in self._meshed(heads, with_openings=True):
            if (strip := _as_wall(mesh, walls, 3 if unit.element.is_a("IfcColumn") else 2)) is None:
                if Substance.CONCRETE in self._substances(unit) and _is_curved_wall(mesh):
                    reason = f"this {unit.element.is_a()} has the shape of a curved wall; curved walls are not read"
                    self._reader.skipped.append((id_of(unit.element), reason))
                continue
            add_to = partial(self._physical.add, unit, False)
            if doubt := self._wall_doubt(unit, mesh, strip):
                self._doubtful_walls.append(_StandIn(unit.element, strip, add_to, doubt))
            else:
                add_to(self._reader)
                self._read[unit.element.is_a(), "wall"] += 1

    def read_beams(self, analysis: Sequence[Found]) -> None:
        """Reads those that join two piers, and lists all that is in doubt. `analysis` is a model beside this one."""
        walls = Walls(self._reader.legs)
        for found in (found for found in analysis if not found.is_beam):
            if strip := _as_wall(found.pieces[0][1], walls, 0):
                self._doubtful_walls.append(_StandIn(found.element, strip, partial(_add, found), _ANALYSIS))
        beams = sorted(self._beams(analysis), key=lambda beam: beam.doubt is not None)
        searches = [self._trial([], beams)] if beams else []
        if self._doubtful_walls:
            searches.append(self._trial(self._doubtful_walls, beams))
            piers = {pier.wall.id for coupling in searches[-1].found for pier in coupling.piers}
            for wall in (wall for wall in self._doubtful_walls if id_of(wall.element) in piers):
                self._list(wall, "stands where it would be a pier", "IfcWall")
        self._settle(beams, searches)
        for (kind, role), count in self._read.items():
            what = f"1 {kind} was read as a {role}" if count == 1 else f"{count} {kind} elements were read as {role}s"
            self._reader.warnings.append(f"In the model, {what}, by shape and material. Check that this is right.")

    def _settle(self, beams: Sequence[_StandIn], searches: Sequence[Search]) -> None:
        spans = {c.beam.id: (c, search) for search in searches[::-1] for c in search.found if c.beam}
        missed = {id for search in searches for id, _ in search.near_misses}
        spanning = [beam for beam in beams if id_of(beam.element) in spans]
        known = self._trial([], [], spanning).found if spanning else []
        for beam in beams:
            doubt, id = beam.doubt, id_of(beam.element)
            if beam.element.is_a("IfcBeam"):  # its plates would have been tried, and so it is always listed
                if id not in spans and id not in missed:
                    continue
            elif id in spans:
                others = [other for other in known if _overlap(other, spans[id][0])]
                if twin := next((other.beam for other in others if other.beam), None):
                    if doubt:
                        continue
                    doubt = f"beam {twin.id} is in its place"
                elif doubt and ((others and not beam.may_be_the_beam) or not _has_headroom(*spans[id])):
                    continue
            elif doubt or id not in missed:
                continue
            if doubt:
                self._list(replace(beam, doubt=doubt), "lies between two piers as a beam would", "IfcBeam")
            else:
                beam.add_to(self._reader)
                self._read[beam.element.is_a(), "beam"] += 1

    def _list(self, stand_in: _StandIn, place: str, kind: str) -> None:
        element = stand_in.element
        remedies = {
            _ANALYSIS: f"add an {kind} there, or export that model alone",
            _PLATES: f"export them as one {kind}",
        }
        remedy = remedies.get(stand_in.doubt or "")
        reason = f"this {element.is_a()} {place}, but is not read, because {stand_in.doubt}"
        self._reader.skipped.append((id_of(element), f"{reason}; {remedy or f'if it is one, export it as an {kind}'}"))

    def _beams(self, analysis: Sequence[Found]) -> list[_StandIn]:
        walls = Walls(self._with(self._doubtful_walls).legs)
        heads = [
            element
            for element, room in self._suspects
            if id_of(element) not in self._reader.elements
            and (room is None or (room.may_be_beam and walls.are_in_line_with(room)))
        ]
        beams = [
            _StandIn(unit.element, strip, partial(self._physical.add, unit, True), self._beam_doubt(unit, mesh, strip))
            for unit, mesh in self._meshed(heads, with_openings=False)
            if (strip := _as_beam(mesh, walls))
        ]
        lines = ((found, _as_beam(found.pieces[0][1], walls)) for found in analysis if found.is_beam)
        beams += self._girders(walls)
        return beams + [_StandIn(f.element, strip, partial(_add, f), _ANALYSIS) for f, strip in lines if strip]

    def _girders(self, walls: Walls) -> list[_StandIn]:
        """Their plates that were read as beams stay measured, but are not tried as couplings one by one."""
        reader, found = self._reader, []
        thin = (level for level in reader.level_beams if is_plate(level.beam))
        beams = [(e, level.mesh.points) for level in thin if has_body(e := reader.elements[level.beam.id])]
        for unit in plate_girders([*beams, *self._plates], walls) if reader.legs else ():
            self._physical.units(unit.pieces, with_openings=False)
            with reader.skipping(id_of(unit.element)):
                if strip := _as_beam(Mesh.joined([self._physical.mesh(piece) for piece in unit.pieces]), walls):
                    ids = set(map(id_of, unit.pieces))
                    reader.level_beams = [level for level in reader.level_beams if level.beam.id not in ids]
                    found.append(_StandIn(unit.element, strip, partial(self._physical.add, unit, True), _PLATES))
        return found

    def _meshed(self, heads: Sequence[Entity], with_openings: bool) -> list[tuple[Unit, Mesh]]:
        found = []
        for unit in self._physical.units(heads, with_openings):
            try:
                found.append((unit, Mesh.joined([self._physical.mesh(piece) for piece in unit.pieces])))
            except Unreadable as error:
                entry = id_of(unit.element), f"this {unit.element.is_a()} may be a wall or a beam, but {error}"
                if Substance.CONCRETE in self._substances(unit) or self._is_named_beam(unit):
                    self._reader.skipped += [] if entry in self._reader.skipped else [entry]
        return found

    def _substances(self, unit: Unit) -> set[Substance]:
        return {
            told for element in (unit.element, *unit.pieces) for told in self._reader.attributes.substances(element)
        }

    def _is_named_beam(self, unit: Unit) -> bool:
        return any(map(_BEAM_WORDS.search, self._reader.attributes.names(unit.element)))

    def _wall_doubt(self, unit: Unit, mesh: Mesh, strip: Strip) -> str | None:
        if unit.element.is_a("IfcColumn"):
            return "columns are never taken as walls"
        if unit.element.is_a("IfcFooting") or unit.element.is_a("IfcDiscreteAccessory"):
            return "footings and accessories are never taken as walls"
        if Substance.CONCRETE not in self._substances(unit):
            return "its material is not named as concrete"
        faces = np.abs(mesh.area_vectors @ strip.across)
        is_upright = faces[faces > 0.999 * np.linalg.norm(mesh.area_vectors, axis=1)].sum() > 0.8 * (
            strip.length * np.ptp(mesh.levels)
        )
        is_slender = strip.thickness <= min(_THICKEST_WALL, strip.length / _WALL_RATIO + 1)
        return None if is_upright and is_slender else "its shape is not plainly that of a wall"

    def _beam_doubt(self, unit: Unit, mesh: Mesh, strip: Strip) -> str | None:
        element, substances = unit.element, self._substances(unit)
        if not element.is_a("IfcMember") and not is_proxy(element):
            return "only members and proxies are taken as beams"
        if _fill(mesh, strip) < 0.8:
            return "it is bent, or is not solid from the side"
        if Substance.CONCRETE in substances:
            return None
        if Substance.OTHER in substances:
            return "its material is neither concrete nor steel"
        section = section_of(mesh, beam_axes(mesh))
        is_structural = element.is_a("IfcMember") and (Substance.STEEL in substances or not substances)
        if is_structural or self._is_named_beam(unit) or (section and section.kind == "I"):
            return None
        return "neither its material, its section nor its name shows that it is a beam"

    def _with(self, stand_ins: Sequence[_StandIn]) -> Elements:
        """A copy of the reader that has these too."""
        trial = copy.copy(self._reader)
        vars(trial).update({name: copy.copy(v) for name, v in vars(trial).items() if isinstance(v, list | dict | set)})
        vars(trial)["other_concrete"] = list  # slabs decide no coupling, and are slow to mesh
        for stand_in in stand_ins:
            stand_in.add_to(trial)
        return trial

    def _trial(self, walls: Sequence[_StandIn], beams: Sequence[_StandIn], lines: Sequence[_StandIn] = ()) -> Search:
        """Searches only the lines of walls in which these stand."""
        trial = self._with([*walls, *beams])
        strips = [stand_in.strip for stand_in in (*walls, *beams, *lines)]
        tried = {id_of(beam.element) for beam in beams}
        alongs, centers = np.array([strip.along for strip in strips]), np.array([strip.center for strip in strips])

        def is_in_line(strip: Strip) -> bool:
            x, y, _ = strip.middle
            is_near = np.abs(alongs[:, :2] @ (y, -x) - centers) < _THICKEST_WALL
            return bool((is_near & (np.abs(alongs @ strip.along) > 0.99)).any())

        trial.legs = [leg for leg in trial.legs if is_in_line(leg.strip)]
        # Only its shape is tried here. Its holes decide nothing, and the faulty ones would be listed twice.
        trial.level_beams = [
            replace(level, beam=replace(level.beam, is_structural=True), openings=list)
            if level.beam.id in tried
            else replace(level, openings=list)
            for level in trial.level_beams
            if is_in_line(level.strip)
        ]
        search = trial.search(trial.containers.story_at)
        if walls or lines or not all(beam.doubt for beam in beams):
            trial.try_all(search)
        else:  # none of them will be read, so all that matters is whether each spans between two piers
            trial.level_beams = [level for level in trial.level_beams if level.beam.id in tried]
            trial.try_beams(search)
        return search


def _add(found: Found, to: Elements) -> None:
    with to.skipping(id_of(found.element)):
        to.add(found)


def _as_wall(mesh: Mesh, walls: Walls, stubbiest: float) -> Strip | None:
    """Its longest leg, if it has the sizes of a wall and stands where there is none."""
    if not Room.around(mesh.points).may_be_wall or not (strips := wall_strips(mesh)):
        return None
    strip = strips[0]
    is_wall = strip.thickness > THINNEST_WALL - 1 and strip.length > stubbiest * strip.thickness - 1
    return strip if is_wall and not walls.hold(strip, sum(mesh.levels) / 2) and _fill(mesh, strip) > 0.4 else None


def _is_curved_wall(mesh: Mesh) -> bool:
    room = Room.around(mesh.points)
    if not room.may_be_wall or (outline := wall_plan(mesh)).strips or not outline.is_curved:
        return False
    plan = mesh.shadow(X, Y)
    return bool(2 * plan.area / plan.length < min(_THICKEST_WALL, room.length / (2 * _WALL_RATIO)))


def _as_beam(mesh: Mesh, walls: Walls) -> Strip | None:
    room = Room.around(mesh.points)
    if not room.may_be_beam or not walls.are_in_line_with(room):
        return None
    along = beam_axes(mesh)[0]
    return strip_along(mesh, along) if abs(along[2]) < 0.5 else None


def _fill(mesh: Mesh, strip: Strip) -> float:
    """The share of its rectangle that it covers in elevation. That of a stair's beam or a frame is small."""
    side = mesh.shadow(strip.along, Z)
    return 0.0 if side.is_empty else float(side.area / side.envelope.area)


def _overlap(first: Coupling, second: Coupling) -> bool:
    plans = [shapely.LineString([c.edge(0.25), c.edge(0.75)]) for c in (first, second)]
    is_level = abs(first.middle - second.middle) < (first.depth + second.depth) / 2 + 60
    return is_level and plans[0].distance(plans[1]) < (first.width + second.width) / 2


def _has_headroom(coupling: Coupling, search: Search) -> bool:
    elevation, soffit = search.elevations.all[coupling.line], coupling.top - coupling.depth
    is_open = not shapely.contains_xy(elevation.solid, sum(elevation.edges(coupling)) / 2, soffit - 0.75 * _HEADROOM)
    is_door = coupling.depth > 2 * _HEADROOM and abs(search.story_at(soffit + 200).frame.origin[2] - soffit) < 200
    return is_open and not is_door and all(pier.base < soffit - _HEADROOM for pier in coupling.piers)
