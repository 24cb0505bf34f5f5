"""Finds the beams that a model has only as separate plates, whatever their class and their assembly."""

from collections.abc import Sequence

import shapely

from pierlink.detailing.parts.geometry import Vector
from pierlink.plugin.importer.ifc.assemblies import Unit
from pierlink.plugin.importer.ifc.entities import Entity
from pierlink.plugin.importer.ifc.suspects import NARROWEST_BEAM, Room, Walls
from pierlink.plugin.importer.model import Beam

_WELD_GAP = 10.0  # mm


def is_plate(beam: Beam) -> bool:
    return not beam.section and min(beam.width, beam.depth) < NARROWEST_BEAM


def plate_girders(plates: Sequence[tuple[Entity, Vector]], walls: Walls) -> list[Unit]:
    """Each is one or two webs in line with a wall, and the flanges that run along them. A web stands for it."""
    rooms = [(element, Room.around(points)) for element, points in plates]
    flanges = [(element, room) for element, room in rooms if room.may_be_flange]
    tree = shapely.STRtree([room.plan for _, room in flanges])
    girders: dict[tuple[Entity, ...], list[Entity]] = {}
    for web, room in rooms:
        if flanges and room.may_be_web:
            near = (flanges[index] for index in sorted(tree.query(room.plan, "dwithin", _WELD_GAP).tolist()))
            own = {element: flange for element, flange in near if _runs_along(flange, room)}
            if own and any(map(walls.are_in_line_with, (room, *own.values()))):
                girders.setdefault(tuple(own), []).append(web)
    return [Unit(webs[0], [*webs, *own]) for own, webs in girders.items()]


def _runs_along(flange: Room, web: Room) -> bool:
    if flange.bottom > web.top + _WELD_GAP or flange.top < web.bottom - _WELD_GAP:
        return False
    # The web is thin, so half the outline of what they share is its length.
    return flange.plan.buffer(_WELD_GAP).intersection(web.plan).length / 2 > max(flange.length, web.length) / 2
