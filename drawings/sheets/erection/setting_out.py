"""What each work point is measured from: the nearest grid each way, or else a face of the wall."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from pierlink.detailing.job import GridLine
from pierlink.detailing.parts.geometry import Vector
from pierlink.drawings.sheets.erection.pieces import Piece

NEAR = 12_000.0  # mm; a grid that is further from a work point is of no use to it
SQUARE = 1e-3  # radians
ON_GRID = 0.5  # mm
_LEAST_FACE = 20.0  # mm: the least length of a face, and its least distance from a work point


class Ordinate(NamedTuple):
    """A distance along one axis of a plan."""

    axis: int
    point: Vector
    origin: Vector
    """On the grid line or the face. Like the point, it is in the model's coordinates."""
    length: float
    grid: GridLine | None = None


def axes_at(turn: float) -> Vector:
    """As rows."""
    return np.array([(math.cos(turn), math.sin(turn)), (-math.sin(turn), math.cos(turn))])


def direction_of(grid: GridLine) -> Vector:
    return np.subtract(grid.end, grid.start) / math.dist(grid.start, grid.end)


def turn_of(direction: Vector) -> float:
    """The least turn of the model's axes that makes one of them run this way."""
    return (math.atan2(direction[1], direction[0]) + math.pi / 4 - SQUARE) % (math.pi / 2) - math.pi / 4 + SQUARE


def grids_near(point: Vector, grids: Sequence[GridLine]) -> list[GridLine]:
    """From the nearest. Lines that share a name are left out, since nobody could tell which is meant."""
    if not grids:
        return []
    distances = shapely.distance(shapely.Point(point), shapely.linestrings([(g.start, g.end) for g in grids]))
    near = [grids[index] for index in np.argsort(distances.round(1), kind="stable") if distances[index] <= NEAR]
    counts = Counter(grid.label for grid in near)
    return [grid for grid in near if counts[grid.label] == 1]


def square_to(axis: Vector, grids: Sequence[GridLine]) -> list[GridLine]:
    return [grid for grid in grids if abs(direction_of(grid) @ axis) < SQUARE]


def plan_turn(piece: Piece, grids: Sequence[GridLine]) -> float:
    """That of the axes along which it is set out: of grids that run both ways, or else its own."""
    near, own = grids_near(piece.start, grids), turn_of(piece.along)
    turns = (own, *(turn_of(direction_of(grid)) for grid in near))
    return next((turn for turn in turns if all(square_to(axis, near) for axis in axes_at(turn))), own)


def is_skewed(piece: Piece, axes: Vector) -> bool:
    return bool(np.abs(axes @ piece.along).min() * piece.length > 2 * ON_GRID)


def from_grid(point: Vector, axis: int, axes: Vector, grids: Sequence[GridLine]) -> Ordinate | None:
    """Square to the nearest of these that crosses the axis."""
    options = []
    for grid in square_to(axes[axis], grids):
        along = direction_of(grid)
        foot = grid.start + (point - grid.start) @ along * along
        options.append(Ordinate(axis, point, foot, math.dist(point, foot), grid))
    return min(options, key=lambda each: round(each.length, 1), default=None)


def faces_of(walls: BaseGeometry) -> Vector:
    """In plan: the starts of them all, and their ends."""
    points, ring = shapely.get_coordinates(shapely.get_rings(shapely.get_parts(walls)), return_index=True)
    return np.array([points[:-1], points[1:]])[:, ring[:-1] == ring[1:]]


def ordinates(piece: Piece, axes: Vector, grids: Sequence[GridLine], faces: Vector) -> Iterator[Ordinate]:
    """Two for the work point at the marked end. A skewed piece needs those of its other end too."""
    near = grids_near(piece.start, grids)
    for axis in (0, 1):
        if found := from_grid(piece.start, axis, axes, near):
            yield found
            if is_skewed(piece, axes) and (other := from_grid(piece.end, axis, axes, near)):
                yield other
            continue
        found = _from_face(piece, axis, axes, faces) if faces.size and not piece.is_base else None
        if found := found or _from_face(piece, axis, axes, faces_of(piece.outline)):
            yield found


def _from_face(piece: Piece, axis: int, axes: Vector, faces: Vector) -> Ordinate | None:
    """Across a wall, from its face on the near side. Along it, from the end of the pier or a cross wall."""
    first, second = ((ends - piece.start) @ axes.T for ends in faces)
    at, low, high = first[:, axis], *np.sort([first[:, 1 - axis], second[:, 1 - axis]], axis=0)
    nearest = np.clip(0, low, high)
    is_face = (np.abs(at - second[:, axis]) < 10 * SQUARE * (high - low)) & (high - low > _LEAST_FACE)
    is_face &= np.abs(at) > _LEAST_FACE
    # A face that is not quite square is measured where the dimension meets it.
    at = at + (second[:, axis] - at) * np.abs(nearest - first[:, 1 - axis]) / np.maximum(high - low, 1e-9)
    outline = shapely.get_coordinates([piece.outline, *piece.piers[:1]])
    half = np.abs((outline - piece.start) @ piece.near).max() + _LEAST_FACE
    if abs(ahead := float(axes[axis] @ piece.along)) < 0.5:
        is_face &= (np.abs(nearest) < 2 * _LEAST_FACE) & (np.abs(at) < half) & (at * (axes[axis] @ piece.near) > 0)
        cost = -np.abs(at)
    elif piece.is_base:
        cost = -np.abs(at)
    else:  # the far side of the opening is the last resort
        is_face &= np.abs(nearest) < half
        cost = np.abs(at) + 1e6 * (at * ahead > 0)
    if not is_face.any():
        return None
    best = int(np.where(is_face, cost, np.inf).argmin())
    origin = piece.start + at[best] * axes[axis] + nearest[best] * axes[1 - axis]
    return Ordinate(axis, piece.start, origin, abs(float(at[best])))
