"""Picks, from the elements of other classes, those that have the size and the place of a wall or a coupling beam."""

from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from pierlink.detailing.parts.geometry import Vector
from pierlink.plugin.importer.finder.legs import Leg
from pierlink.plugin.importer.ifc.assemblies import bodies_in, wholes_of
from pierlink.plugin.importer.ifc.bodies import has_body
from pierlink.plugin.importer.ifc.elements import Elements, id_of
from pierlink.plugin.importer.ifc.entities import Entity, optional
from pierlink.plugin.importer.ifc.extents import Extents
from pierlink.plugin.importer.ifc.substances import Substance
from pierlink.plugin.importer.measure import Strip
from pierlink.plugin.importer.model import THINNEST_WALL

_CLASSES = (
    "IfcMember",
    "IfcPlate",
    "IfcSlab",
    "IfcColumn",
    "IfcElementAssembly",
    "IfcBuildingElementPart",
    "IfcFooting",
    "IfcDiscreteAccessory",
)
_PROXIES = ("IfcBuildingElementProxy", "IfcBuiltElement", "IfcCivilElement")
_OTHER_WHOLES = ("IfcCurtainWall", "IfcStair", "IfcStairFlight", "IfcRamp", "IfcRampFlight", "IfcRailing")
_OTHER_TYPES = {"MULLION", "STRINGER", "STUD", "CURTAIN_PANEL", "PROVISIONFORVOID", "PROVISIONFORSPACE"}
NARROWEST_BEAM, _WIDEST_BEAM = 70.0, 1500.0
_SHALLOWEST_BEAM, _DEEPEST_BEAM = 150.0, 3000.0
_LOWEST_WALL, _SHORTEST_WALL = 1800.0, 600.0
_SHORTEST_PLATE = 600.0
_NEAR = 100.0  # mm from the end of a beam to a wall


@dataclass(frozen=True)
class Room:
    """That which a body takes up."""

    plan: BaseGeometry
    length: float
    width: float
    bottom: float
    top: float

    @classmethod
    def around(cls, points: Vector) -> "Room":
        plan = shapely.LineString(points[:, :2]).oriented_envelope
        sides = sorted(np.hypot(*np.diff(shapely.get_coordinates(plan)[:3], axis=0).T).tolist())
        width, length = [0.0, 0.0, *sides][-2:]
        return cls(plan, length, width, float(points[:, 2].min()), float(points[:, 2].max()))

    @property
    def may_be_wall(self) -> bool:
        # One that is not oblong may still be an L or a C.
        is_long = self.length >= min(max(_SHORTEST_WALL, 1.9 * self.width), 2 * _SHORTEST_WALL)
        return self.top - self.bottom >= _LOWEST_WALL and self.width > THINNEST_WALL - 1 and is_long

    @property
    def may_be_beam(self) -> bool:
        is_deep = _SHALLOWEST_BEAM - 1 < self.top - self.bottom <= _DEEPEST_BEAM
        return is_deep and NARROWEST_BEAM <= self.width <= _WIDEST_BEAM and self.length >= 2 * _SHALLOWEST_BEAM

    @property
    def may_be_web(self) -> bool:
        is_deep = NARROWEST_BEAM <= self.top - self.bottom <= _DEEPEST_BEAM
        return is_deep and self.width < NARROWEST_BEAM and self.length >= _SHORTEST_PLATE

    @property
    def may_be_flange(self) -> bool:
        is_wide = NARROWEST_BEAM <= self.width <= _WIDEST_BEAM
        return is_wide and self.top - self.bottom < NARROWEST_BEAM and self.length >= _SHORTEST_PLATE


class Walls:
    """Where the model's walls stand."""

    def __init__(self, legs: Sequence[Leg]) -> None:
        self._legs, self._tree = list(legs), shapely.STRtree([leg.plan for leg in legs])

    def are_in_line_with(self, room: Room) -> bool:
        """Whether the body meets a wall, and has its middle on the line of that wall."""
        middle = np.append(shapely.get_coordinates(room.plan.centroid)[0], 0)
        near = self._near(room.plan, _NEAR, room.bottom - _NEAR, room.top)
        return any(abs(middle @ leg.strip.across - leg.strip.center) < leg.strip.thickness / 2 + 50 for leg in near)

    def hold(self, strip: Strip, level: float) -> bool:
        """Whether walls stand in most of the strip's place, as they do around a door or an analysis shell."""
        points = (shapely.Point(strip.point(strip.start + share * strip.length)[:2]) for share in (0.2, 0.5, 0.8))
        nearby = (self._near(point, strip.thickness / 2, level, level) for point in points)
        return sum(any(abs(leg.strip.along @ strip.along) > 0.95 for leg in legs) for legs in nearby) >= 2

    def _near(self, plan: BaseGeometry, distance: float, bottom: float, top: float) -> Iterator[Leg]:
        for index in self._tree.query(plan, "dwithin", distance).tolist():
            low, high = self._legs[index].mesh.levels
            if low <= top and high >= bottom:
                yield self._legs[index]


class Suspects(NamedTuple):
    whole: list[tuple[Entity, Room | None]]
    """Each with its room, or with None if it must be meshed to tell."""
    plates: list[tuple[Entity, Vector]]
    """Too thin for a beam, but long and wide enough for a plate of one. Each with points around it."""


def is_proxy(element: Entity) -> bool:
    """Its class says nothing of what it is."""
    return element.is_a() in _PROXIES


def suspects(reader: Elements, taken: Collection[int]) -> Suspects:
    """`taken` are the entity ids of what is read."""
    extents = Extents(reader.file, reader.containers.millimeters)
    found: list[tuple[Entity, Room | None]] = []
    plates = []

    def placed(body: Entity, shape: Vector) -> Vector:
        matrix = extents.placement(body.ObjectPlacement)
        return shape @ matrix[:3, :3].T + matrix[:3, 3]

    for element in _of_other_classes(reader.file):
        try:
            if element.id() in taken or not (bodies := _bodies(element)) or any(b.id() in taken for b in bodies):
                continue
            shapes = [shape for body in bodies if (shape := extents.points(body)) is not None]
            if len(shapes) < len(bodies):
                found.append((element, None))
            elif len(shapes) > 1 or (sizes := np.sort(np.ptp(shapes[0], axis=0)))[0] >= NARROWEST_BEAM:
                points = np.concatenate([placed(body, shape) for body, shape in zip(bodies, shapes, strict=True)])
                found.append((element, room := Room.around(points)))
                plates += [(element, points)] * (len(shapes) == 1 and (room.may_be_web or room.may_be_flange))
            elif sizes[1] >= NARROWEST_BEAM and sizes[2] >= _SHORTEST_PLATE:
                plates.append((element, placed(bodies[0], shapes[0])))
        except Exception:  # it is intricate or damaged, and worth the kernel's time only if it is concrete
            with reader.skipping(id_of(element)):
                if Substance.CONCRETE in reader.attributes.substances(element):
                    found.append((element, None))
    return Suspects([(e, room) for e, room in found if room is None or room.may_be_wall or room.may_be_beam], plates)


def _of_other_classes(file: Entity) -> list[Entity]:
    found = [element for kind in _CLASSES for element in file.by_type(kind)]
    for kind in _PROXIES:
        with suppress(RuntimeError):  # the older schemas lack some of them
            found += file.by_type(kind, include_subtypes=False)
    return sorted(found, key=lambda element: element.id())


def _bodies(element: Entity) -> list[Entity]:
    """None for what is known to be something else, and for an assembly whose parts can be judged one by one."""
    if optional(element, "PredefinedType") in _OTHER_TYPES:
        return []
    wholes = [whole for whole in wholes_of(element) if whole.is_a("IfcElement")]
    if wholes and (element.is_a("IfcBuildingElementPart") or any(w.is_a(k) for w in wholes for k in _OTHER_WHOLES)):
        return []
    if has_body(element):
        return [element]
    parts = bodies_in(element)
    is_built_up = len(parts) > 1 and all(part.is_a("IfcPlate") for part in parts)
    return parts if is_built_up or all(part.is_a("IfcBuildingElementPart") for part in parts) else []
