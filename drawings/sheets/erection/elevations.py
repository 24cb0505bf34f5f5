"""The elevation of each wall line, in as many views as the paper needs."""

from collections.abc import Callable, Hashable, Sequence
from functools import cache, cached_property
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from pierlink.detailing.parts.geometry import Point
from pierlink.drawings.canvas import Box
from pierlink.drawings.sheets.erection.elevation_view import LABEL_ROOM, LEVEL_ROOM, ElevationView, draw_elevation
from pierlink.drawings.sheets.erection.signs import (
    GRID_MARGIN,
)
from pierlink.drawings.sheets.erection.structures import Structure
from pierlink.drawings.sheets.erection.wall_faces import SeenPiece, Sheets, WallFace, face_of
from pierlink.drawings.sheets.erection.wall_lines import SeenWall
from pierlink.drawings.sheets.erection.windows import (
    TITLE_HEIGHT,
    TITLE_WIDTH,
    Planned,
    Titled,
    Window,
    divided,
    widened,
)
from pierlink.drawings.sheets.steps import Drawn
from pierlink.engine.calculation.starting import Start

_BESIDE, _OVER = 2500.0, 1200.0  # mm of wall that are shown around a piece
_WORTH_SHOWING = (6000.0, 4500.0, 6000.0, 3500.0)  # mm further, at each side of a box
_LEFT = 22.0  # mm of paper for the stories' heights


class _Part(NamedTuple):
    """What one view shows."""

    suffix: str
    """Of its title."""
    box: Box
    pieces: tuple[SeenPiece, ...]


class Elevations:
    """Of one wall line and of all that look the same, whose views differ only in their titles."""

    def __init__(self, structure: Structure, face: WallFace, start: Start) -> None:
        self._structure, self._face, self._start = structure, face, start
        self._needs = {piece: _needed(piece) for piece in face.pieces if piece.has_mark}
        self._divisions: dict[Point, list[_Part]] = {}
        self._drawn: dict[tuple[_Part, int], Callable[[], Drawn]] = {}

    def planned(self, wall: str, room: Point, smallest: int) -> list[Planned]:
        """For the line of this name."""
        units, has_grids = self._structure.units, bool(self._structure.grids)
        margins = _LEFT + LEVEL_ROOM + 4, (GRID_MARGIN if has_grids else LABEL_ROOM) + LABEL_ROOM + TITLE_HEIGHT + 4
        most = (room[0] - margins[0]) * smallest, (room[1] - margins[1]) * smallest
        if most not in self._divisions:
            self._divisions[most] = self._divided(most)

        def planned(part: _Part) -> Planned:
            box, name = part.box, f"ELEVATION {'ON' if wall.startswith('GRID') else 'OF'} {wall}{part.suffix}"

            def size(scale: int) -> Point:
                return max(box.width / scale + margins[0], TITLE_WIDTH), box.height / scale + margins[1]

            def start(scale: int) -> Callable[[], Titled]:
                window = Window(box, scale)
                if (part, scale) not in self._drawn:
                    self._drawn[part, scale] = cache(self._start(draw_elevation, self._view(part.pieces, window)))
                return lambda: window.titled(self._drawn[part, scale](), name, name, (), units)

            return Planned(wall[:24], any(p.has_mark and not p.is_buildable for p in part.pieces), size, start)

        return [planned(part) for part in self._divisions[most]]

    def _divided(self, most: Point) -> list[_Part]:
        groups, parts = divided(list(self._needs), list(self._needs.values()), most), []
        by_others = [piece for piece in self._face.pieces if not piece.has_mark]
        for name, pieces in zip(_part_names(groups), groups, strict=True):
            box = Box.around(self._needs[piece] for piece in pieces)
            box = widened(box, _context(self._face.elevation, box), most)
            own = (*pieces, *(piece for piece in by_others if _is_inside(piece.outline, box)))
            parts.append(_Part(f", {name}" * (len(groups) > 1), box, own))
        return parts

    @cached_property
    def _solid(self) -> tuple[BaseGeometry, BaseGeometry]:
        """The wall without its pieces, and the edges of that."""
        bodies = shapely.union_all([piece.body for piece in self._face.pieces])
        solid = self._face.elevation.difference(bodies.buffer(1, join_style="mitre"))
        return solid, solid.boundary

    @cached_property
    def _bodies(self) -> shapely.STRtree:
        return shapely.STRtree([piece.body for piece in self._face.pieces])

    def _view(self, pieces: Sequence[SeenPiece], window: Window) -> ElevationView:
        near = (self._face.pieces[index] for index in sorted(self._bodies.query(shapely.box(*window.box.grown(1)))))
        others = [window.shown(each.body.boundary) for each in near if each not in pieces]
        crossings = [each for each in self._face.crossings if window.box.left <= each[1] <= window.box.right]
        solid, edges = map(window.shown, self._solid)
        return ElevationView(
            window, self._structure.heights, self._structure.datum, solid, edges, others, pieces, crossings
        )


def elevations_of(
    structure: Structure, walls: Sequence[SeenWall], sheets: Sheets, start: Start
) -> list[tuple[str, Elevations]]:
    """With the name of each wall."""
    alike: dict[Hashable, Elevations] = {}
    found = []
    for wall in walls:
        face = face_of(structure, wall, sheets)
        if not (elevations := alike.get(likeness := face.likeness)):
            elevations = alike[likeness] = Elevations(structure, face, start)
        found.append((wall.name, elevations))
    return found


def _part_names(groups: Sequence[Sequence[SeenPiece]]) -> list[str]:
    """By their levels where those tell them apart, since views do not always stand in order on a sheet."""
    ends = ([pick(pieces, key=lambda piece: piece.level).story for pick in (min, max)] for pieces in groups)
    names = [" TO ".join(dict.fromkeys(story.name.upper()[:24] for story in stories)) for stories in ends]
    return names if len(set(names)) == len(names) else [f"VIEW {n + 1} OF {len(names)}" for n in range(len(names))]


def _is_inside(inner: Box, outer: Box) -> bool:
    return Box.around([inner, outer]) == outer


def _needed(piece: SeenPiece) -> Box:
    (left, bottom, right, top), level = piece.outline, piece.story_level
    whole = Box.around(Box(*each.bounds) for each in (piece.body, piece.cage) if not each.is_empty).grown(_OVER / 2)
    levels = [bottom, top, *([] if level is None else [level])]
    beside = _OVER if piece.is_base else _BESIDE
    stations = [left - beside, right + beside]
    if piece.grid:
        stations += [piece.grid.station + side * _OVER for side in (-1, 1)]
    return Box.around([whole, Box(min(stations), min(levels) - _OVER, max(stations), max(levels) + _BESIDE)])


def _context(wall: BaseGeometry, box: Box) -> list[Box]:
    """The ends of the wall, and its foot and its top, where they are not far off."""
    parts = shapely.get_parts(wall)
    if not len(parts := parts[shapely.intersects(parts, shapely.box(*box))]):
        return []
    whole = Box(*shapely.total_bounds(parts)).grown(_OVER / 2)
    return [Box(*np.where(np.abs(np.subtract(whole, box)) <= _WORTH_SHOWING, whole, box).tolist())]
