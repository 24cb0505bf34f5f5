"""A wall line as its elevation shows it. It holds nothing of where the line is in plan, so like lines are equal."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, fields
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from pierlink.detailing.job import Container
from pierlink.detailing.parts.geometry import Point
from pierlink.drawings.canvas import Box
from pierlink.drawings.sheets.erection.pieces import Piece
from pierlink.drawings.sheets.erection.setting_out import NEAR, direction_of, from_grid, grids_near
from pierlink.drawings.sheets.erection.structures import Structure
from pierlink.drawings.sheets.erection.wall_lines import SeenWall, stations_of

_BAR = 150.0  # mm
_FAR_STORY = 8000.0  # mm; a piece is not measured from a level that is further off

Sheets = Mapping[str, Sequence[str]]
"""By mark: the first sheet of each of its drawings."""


class NearestGrid(NamedTuple):
    """Of those that cross the wall squarely."""

    label: str
    station: float
    distance: float
    """From the marked end."""


@dataclass(frozen=True, eq=False)
class SeenPiece:
    """Its fields are those of a `Piece`, but along the wall."""

    has_mark: bool
    sheets: tuple[str, ...]
    """Of its mark."""
    story: Container
    label: str
    is_buildable: bool
    is_base: bool
    is_cast: bool
    length: float
    level: float
    top: float
    origin_level: float
    own_steel: BaseGeometry
    own_cage: BaseGeometry
    stations: Point
    """Of its marked end and its other end."""
    grid: NearestGrid | None
    stack: int
    """The same for pieces that stand above one another and face one way."""

    @property
    def story_level(self) -> float | None:
        level = self.story.frame.origin[2]
        return level if abs(level - self.level) < _FAR_STORY else None

    @cached_property
    def outline(self) -> Box:
        return Box(min(self.stations), 2 * self.level - self.top, max(self.stations), self.top)

    @cached_property
    def steel(self) -> BaseGeometry:
        return self._in_place(self.own_steel)

    @cached_property
    def cage(self) -> BaseGeometry:
        return self._in_place(self.own_cage)

    @cached_property
    def body(self) -> BaseGeometry:
        """What is drawn for it. A base without steel is a bar along the foot of its pier."""
        if self.steel.is_empty or self.is_cast:
            return self.steel.union(shapely.box(*self.outline._replace(top=self.top + _BAR * self.is_base)))
        return self.steel

    @cached_property
    def ends(self) -> list[Box]:
        """Of a beam's steel in the left pier and in the right one. A base's steel is all one."""
        if self.steel.is_empty:
            return []
        box, (left, _, right, _) = Box(*self.steel.bounds).grown(2), self.outline
        zones = [box] if self.is_base else [box._replace(right=left - 1), box._replace(left=right + 1)]
        parts = shapely.intersection(self.steel, shapely.box(*np.transpose(zones)))
        return [Box(*bounds) for bounds in shapely.bounds(parts[shapely.area(parts) > 0]).tolist()]

    def _in_place(self, side: BaseGeometry) -> BaseGeometry:
        if side.is_empty:
            return side
        start, end = self.stations
        return shapely.transform(side, lambda points: points * (np.sign(end - start), 1) + (start, self.origin_level))


class WallFace(NamedTuple):
    elevation: BaseGeometry
    pieces: list[SeenPiece]
    crossings: tuple[tuple[str, float], ...]
    """The label of each grid that crosses its center line, and the station."""

    @property
    def likeness(self) -> Hashable:
        names = [field.name for field in fields(SeenPiece)]
        pieces = tuple(tuple(getattr(piece, name) for name in names) for piece in self.pieces)
        return self.elevation.wkb, pieces, self.crossings


def face_of(structure: Structure, wall: SeenWall, sheets: Sheets) -> WallFace:
    stacks: dict[Hashable, int] = {}
    along: dict[str, tuple[Point, NearestGrid | None, int]] = {}
    pieces = []
    for piece in wall.pieces:
        if piece.like not in along:
            start, end = stations_of(wall, piece).tolist()
            stack = stacks.setdefault(piece.spot, len(stacks))
            along[piece.like] = (start, end), _nearest_grid(structure, wall, piece), stack
        marked = bool(piece.mark), tuple(sheets.get(piece.mark, ()))
        what = *marked, piece.story, piece.label, piece.is_buildable, piece.is_base, piece.is_cast
        sizes = piece.length, piece.level, piece.top, piece.origin_level
        pieces.append(SeenPiece(*what, *sizes, piece.steel.side, piece.cage.side, *along[piece.like]))
    return WallFace(wall.elevation, pieces, tuple(_crossings(structure, wall)))


def _nearest_grid(structure: Structure, wall: SeenWall, piece: Piece) -> NearestGrid | None:
    found = from_grid(piece.start, 0, wall.axes, grids_near(piece.start, structure.grids))
    if not (found and found.grid):
        return None
    return NearestGrid(found.grid.label, float(found.origin @ wall.axes[0]), found.length)


def _crossings(structure: Structure, wall: SeenWall) -> Iterator[tuple[str, float]]:
    for grid in structure.grids:
        start, way = wall.axes @ grid.start, wall.axes @ direction_of(grid)
        if abs(way[1]) > 0.25:
            station = float(start[0] + (wall.offset - start[1]) * way[0] / way[1])
            if shapely.LineString([grid.start, grid.end]).distance(shapely.Point(wall.point(station))) <= NEAR:
                yield grid.label, station
