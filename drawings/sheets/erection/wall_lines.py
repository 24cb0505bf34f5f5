"""The wall lines that have connections: what each is called, and from which side it is seen."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from pierlink.detailing.job import WallLine
from pierlink.detailing.parts.geometry import Vector
from pierlink.drawings.sheets.erection.pieces import Piece
from pierlink.drawings.sheets.erection.setting_out import axes_at, from_grid, grids_near
from pierlink.drawings.sheets.erection.structures import Structure

_BESIDE = 150.0  # mm from a wall's face, within which a grid names the wall


@dataclass(frozen=True, eq=False)
class SeenWall:
    name: str
    axes: Vector
    """As rows: to the right in its elevation, and away from the eye."""
    offset: float
    """Of its center line, along the second axis."""
    thickness: float
    elevation: BaseGeometry
    """Along the first axis, and up."""
    pieces: Sequence[Piece]

    @cached_property
    def held(self) -> frozenset[Piece]:
        return frozenset(self.pieces)

    def point(self, station: float) -> Vector:
        return np.asarray((station, self.offset) @ self.axes)


def seen_walls(structure: Structure) -> list[SeenWall]:
    """All of the model's lines count when they are numbered, so that a number does not depend on what is selected."""
    walls = [_seen(line, pieces) for line, pieces in zip(structure.lines, structure.on_line, strict=True) if pieces]
    walls.sort(key=lambda wall: (round(wall.axes[0, 1] ** 2, 3), round(wall.axes[0, 1], 3), _order(wall)))
    grids = [_grid_of(wall, structure) for wall in walls]
    counts, named, number = Counter(grids), [], 0
    for wall, grid in zip(walls, grids, strict=True):
        is_named = bool(grid) and counts[grid] == 1
        number += not is_named
        name = f"GRID {grid}" if is_named else f"WALL {number}"
        if structure.name:
            name = structure.name + f" LINE {number}" * (len(walls) > 1)
        named.append(SeenWall(name, wall.axes, wall.offset, wall.thickness, wall.elevation, wall.pieces))
    return [wall for wall in named if any(piece.mark for piece in wall.pieces)]


def _order(wall: SeenWall) -> tuple[float, float]:
    """Up the plan, or to the right on it."""
    return round(wall.offset * (-1 if wall.axes[0, 1] > 0.71 else 1)), wall.elevation.bounds[0]


def _seen(line: WallLine, pieces: Sequence[Piece]) -> SeenWall:
    """From the bottom of the plan, or from its right."""
    sign = 1 if line.direction[0] + line.direction[1] * 0.999 > 0 else -1
    axes = axes_at(math.atan2(sign * line.direction[1], sign * line.direction[0]))
    elevation = shapely.transform(line.elevation, lambda points: points * (sign, 1))
    return SeenWall("", axes, sign * line.offset, line.thickness, elevation, pieces)


def _grid_of(wall: SeenWall, structure: Structure) -> str:
    point = wall.point(float(wall.pieces[0].middle @ wall.axes[0]))
    found = from_grid(point, 1, wall.axes, grids_near(point, structure.grids))
    return found.grid.label if found and found.grid and found.length <= wall.thickness / 2 + _BESIDE else ""


def stations_of(wall: SeenWall, piece: Piece) -> Vector:
    """Of its marked end and its other end."""
    return np.array([piece.start, piece.end]) @ wall.axes[0]
