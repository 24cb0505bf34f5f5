"""Divides a plan into the parts that are each drawn as one view, the same in every story."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from string import ascii_uppercase

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from pierlink.detailing.job import Container
from pierlink.detailing.parts.geometry import Point, Vector
from pierlink.drawings.canvas import Box
from pierlink.drawings.sheets.erection.pieces import Piece
from pierlink.drawings.sheets.erection.setting_out import (
    SQUARE,
    Ordinate,
    axes_at,
    faces_of,
    from_grid,
    grids_near,
    ordinates,
    plan_turn,
    square_to,
)
from pierlink.drawings.sheets.erection.structures import Structure
from pierlink.drawings.sheets.erection.windows import divided, widened

_AROUND = 1200.0  # mm of the plan that is shown around what must be
_CLOSE = 2000.0  # mm
_LONGEST_PIER = 6000.0  # mm of it that is shown, unless more is measured


@dataclass(frozen=True, eq=False)
class Floor:
    story: Container
    pieces: Sequence[Piece]
    walls: BaseGeometry

    @cached_property
    def faces(self) -> Vector:
        return faces_of(self.walls)


@dataclass(frozen=True, eq=False)
class Area:
    letter: str
    """Empty if it is the only one."""
    turn: float
    box: Box
    """In its own axes."""
    ordinates: dict[Piece, list[Ordinate]]
    """Of each of its connections. One that may not be built has none."""
    letters: Mapping[Piece, str]
    """Of the area that has each of the structure's connections."""

    @property
    def axes(self) -> Vector:
        return axes_at(self.turn)

    def turned(self, geometry: BaseGeometry) -> BaseGeometry:
        return shapely.transform(geometry, lambda points: points @ self.axes.T)


def floors_of(structure: Structure) -> list[Floor]:
    """Those that have connections, from the lowest up."""
    by_floor: dict[Container, list[Piece]] = defaultdict(list)
    for piece in sorted(structure.pieces, key=lambda piece: piece.story.frame.origin[2]):
        by_floor[piece.story].append(piece)
    floors = {story: pieces for story, pieces in by_floor.items() if any(piece.mark for piece in pieces)}
    return [
        Floor(story, sorted(pieces, key=lambda piece: (piece.spot, -piece.level)), walls)
        for (story, pieces), walls in zip(floors.items(), structure.walls_at(floors.values()), strict=True)
    ]


def is_crowded(floors: Sequence[Floor]) -> bool:
    """Two marked ends of one floor are close together."""
    for spots in {frozenset(piece.spot[:2] for piece in floor.pieces if piece.is_buildable) for floor in floors}:
        ends = shapely.points([*spots] or [(0, 0)])
        if shapely.STRtree(ends).query(ends, "dwithin", _CLOSE).shape[1] > len(ends):
            return True
    return False


def areas_of(structure: Structure, floors: Sequence[Floor], most: Point) -> list[Area]:
    """Pieces that are set out along other axes have an area of their own, which is turned to those."""
    groups: dict[float, dict[Piece, list[Ordinate]]] = defaultdict(dict)
    turns: dict[tuple[float, ...], float] = {}
    alike: dict[tuple[str, int], tuple[list[Ordinate], Box]] = {}
    needed: dict[Piece, Box] = {}
    for floor in floors:
        for piece in (each for each in floor.pieces if each.mark):
            if piece.spot not in turns:
                own = plan_turn(piece, structure.grids)
                turns[piece.spot] = next((turn for turn in groups if abs(turn - own) < SQUARE / 2), own)
            if (key := (piece.like, id(floor.walls))) not in alike:
                axes = axes_at(turns[piece.spot])
                given = [*ordinates(piece, axes, structure.grids, floor.faces)] if piece.is_buildable else []
                alike[key] = given, _needed(piece, given, axes)
            groups[turns[piece.spot]][piece], needed[piece] = alike[key]
    found = []
    for turn, measured in sorted(groups.items(), key=lambda group: -len(group[1])):
        axes, needs = axes_at(turn), {piece: needed[piece] for piece in measured}
        for pieces in divided(list(needs), list(needs.values()), most):
            box = Box.around(needs[piece] for piece in pieces)
            box = widened(box, _context(structure, floors, pieces, axes), most)
            found.append((turn, box, {piece: measured[piece] for piece in pieces}))
    letters = {piece: _letter(n) for n, (_, _, own) in enumerate(found) for piece in own}
    return [Area(_letter(n) * (len(found) > 1), *each, letters) for n, each in enumerate(found)]


def _letter(index: int) -> str:
    return ascii_uppercase[index % 26] * (index // 26 + 1)


def _needed(piece: Piece, measured: Sequence[Ordinate], axes: Vector) -> Box:
    points = np.array([*shapely.get_coordinates(piece.outline), *(each.origin for each in measured)])
    whole = shapely.get_coordinates([piece.body, piece.cage.plan])
    return Box.around([Box.of(points @ axes.T).grown(_AROUND), Box.of(whole @ axes.T).grown(_AROUND / 4)])


def _context(structure: Structure, floors: Sequence[Floor], pieces: Sequence[Piece], axes: Vector) -> list[Box]:
    """What helps to find the pieces: their piers, the grids around them, and the walls that join those piers."""
    spots = list({piece.spot: piece for piece in pieces}.values())
    reach = shapely.union_all([piece.outline.buffer(_LONGEST_PIER, quad_segs=1) for piece in spots])
    piers = shapely.union_all([shape for piece in spots for shape in (piece.outline, *piece.piers)]).intersection(reach)
    feet = []
    for piece in spots:
        near = grids_near(piece.start, structure.grids)
        for axis in (0, 1):
            crossing = square_to(axes[axis], near)
            for side in (-1, 1):
                beyond = [grid for grid in crossing if side * (grid.start - piece.start) @ axes[axis] > -_AROUND]
                feet += [found.origin] if (found := from_grid(piece.start, axis, axes, beyond)) else []
    walls = shapely.get_parts([*{id(floor.walls): floor.walls for floor in floors}.values()])
    joined = walls[shapely.dwithin(walls, shapely.multipoints([piece.start for piece in spots]), 100)]
    wanted = (shapely.get_coordinates(piers), np.reshape(feet, (-1, 2)), shapely.get_coordinates(joined))
    return [Box.of(points @ axes.T).grown(_AROUND) for points in wanted if len(points)]
