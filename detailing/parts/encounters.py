"""Reduces a pair of parts to what decides whether they overlap or touch, so that like pairs are tested once.

A plate is the same to its neighbor without the holes that are out of that neighbor's reach. Where its edges are out of
reach too, a square patch with the near holes stands for it, and each tie then meets the same patch as the last.
In the same way a short length stands for a straight bar, away from its ends.
"""

from collections import defaultdict
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import shapely
from manifold3d import Manifold
from shapely.geometry.base import BaseGeometry

from pierlink.detailing.parts.bodies import Bodies, Numbers
from pierlink.detailing.parts.boxes import Indices, moved_boxes, near_pairs, turned_boxes
from pierlink.detailing.parts.geometry import Corner, Vector, Y, Z
from pierlink.detailing.parts.shapes import Hole, Plate, Rebar, Shape
from pierlink.detailing.parts.solids import shape_solid

_REACH = 1.0  # mm around a part, within which an encounter is true to what it meets
_BEYOND_BEVEL = 2.0  # mm, which covers what its cutter overruns
_ALONG_X, _IN_PLANE = [0, 3], [0, 1, 3, 4]  # the columns of a box that are its x, and its x and y


class Encounter(NamedTuple):
    visitor: Shape
    host: Shape
    pose: Numbers
    """The visitor's matrix in the host's coordinates, row by row."""

    def solids(self) -> tuple[Manifold, Manifold]:
        return shape_solid(self.visitor).transform(np.reshape(self.pose, (3, 4))), shape_solid(self.host)


def as_visitors_and_hosts(bodies: Bodies, first: Indices, second: Indices) -> Indices:
    """Each pair in the order that shares its encounter most widely."""
    shapes = (part.shape for part in bodies.parts)
    rank = np.array([2 + len(shape.holes) if isinstance(shape, Plate) else _is_straight(shape) for shape in shapes])
    return np.where(rank[first] > rank[second], (second, first), (first, second))


def encounters(bodies: Bodies, visitors: Indices, hosts: Indices) -> list[Encounter]:
    """One for each pair."""
    axes = bodies.axes[hosts]
    turns = axes @ bodies.axes[visitors].transpose(0, 2, 1)
    shifts = (axes @ (bodies.origins[visitors] - bodies.origins[hosts])[:, :, None])[:, :, 0]
    ours, theirs = ([bodies.parts[n].shape for n in side.tolist()] for side in (visitors, hosts))
    for visitor, pairs in _places(visitors).items():
        if isinstance(shape := bodies.parts[visitor].shape, Plate):
            for pair, holes in zip(pairs, _holes_in(shape, _windows(bodies, visitor, hosts[pairs])), strict=True):
                ours[pair] = replace(shape, holes=holes)
    for host, pairs in _places(hosts).items():
        if isinstance(shape := bodies.parts[host].shape, Plate):
            pieces, shifts[pairs] = _plate_in(shape, _windows(bodies, host, visitors[pairs]), shifts[pairs])
        elif isinstance(shape, Rebar) and _is_straight(shape):
            pieces, shifts[pairs] = _bar_in(shape, _windows(bodies, host, visitors[pairs]), shifts[pairs])
        else:
            continue
        for pair, piece in zip(pairs, pieces, strict=True):
            theirs[pair] = piece
    poses = np.concatenate([turns.round(12), shifts.round(6)[:, :, None]], axis=2).reshape(-1, 12) + 0.0
    return list(map(Encounter, ours, theirs, map(tuple, poses.tolist())))


def _plate_in(plate: Plate, windows: Vector, origins: Vector) -> tuple[list[Shape], Vector]:
    """What stands for the plate in each window, and the origin of that window's visitor as seen from it."""
    face = _flat_face(replace(plate, holes=()))
    inside = np.asarray(shapely.contains(face, shapely.box(*windows[:, _IN_PLANE].T)))
    pieces: list[Shape] = []
    spans, near = _spans(windows, origins, _IN_PLANE), _holes_in(plate, windows)
    for holes, is_inside, span, (x, y, _) in zip(near, inside, spans, origins.tolist(), strict=True):
        around = tuple(Hole(round(hole.x - x, 6), round(hole.y - y, 6), *hole[2:]) for hole in holes)
        pieces.append(_patch(plate.thickness, span, around) if is_inside else replace(plate, holes=holes))
    return pieces, np.where(inside[:, None], origins * Z, origins)


def _bar_in(bar: Rebar, windows: Vector, origins: Vector) -> tuple[list[Shape], Vector]:
    """The same for a straight bar."""
    inside = (windows[:, 0] > 0) & (windows[:, 3] < bar.points[1][0])
    pieces: list[Shape] = [
        Rebar(bar.size, ((-span, 0, 0), (span, 0, 0))) if is_inside else bar
        for is_inside, span in zip(inside, _spans(windows, origins, _ALONG_X), strict=True)
    ]
    return pieces, np.where(inside[:, None], origins * (Y + Z), origins)


def _is_straight(shape: Shape) -> bool:
    """A bar without heads that runs along x from its origin."""
    return type(shape) is Rebar and shape.points == ((0, 0, 0), (abs(shape.points[1][0]), 0, 0))


def _places(indices: Indices) -> dict[int, list[int]]:
    """Where each index stands among them."""
    places = defaultdict(list)
    for place, index in enumerate(indices.tolist()):
        places[index].append(place)
    return places


def _spans(windows: Vector, origins: Vector, sides: list[int]) -> list[float]:
    """How far these sides of each window are from its visitor's origin at most, in whole millimeters."""
    return list(np.ceil(np.abs(moved_boxes(windows, -origins)[:, sides]).max(axis=1).round(6)).tolist())


def _windows(bodies: Bodies, part: int, others: Indices) -> Vector:
    """A box around all that each of the others can reach, in the part's coordinates."""
    boxes = turned_boxes(moved_boxes(bodies.boxes[others], -bodies.origins[part]), bodies.axes[part])
    return boxes + np.repeat([-_REACH, _REACH], 3)


def _holes_in(plate: Plate, windows: Vector) -> list[tuple[Hole, ...]]:
    found: list[tuple[Hole, ...]] = [()] * len(windows)
    if plate.holes:
        x, y, diameter, countersink = plate.hole_table.T
        radius, level = diameter / 2 + countersink, np.zeros(len(x))
        boxes = np.column_stack([x - radius, y - radius, level, x + radius, y + radius, level + plate.thickness])
        for window, hole in np.transpose(near_pairs(windows, boxes)).tolist():
            found[window] += (plate.holes[hole],)
    return found


@lru_cache(maxsize=256)
def _flat_face(plate: Plate) -> BaseGeometry:
    """Where nothing but a hole takes from its thickness."""
    face: BaseGeometry = plate.face
    for bevel in plate.bevels:
        face -= shapely.LineString(bevel).buffer(plate.thickness + _BEYOND_BEVEL, cap_style="square")
    return face


@lru_cache(maxsize=1024)
def _patch(thickness: float, span: float, holes: tuple[Hole, ...]) -> Plate:
    """It reaches so far from its origin each way, and further where a hole would break its edge."""
    half = span + 2 * max((hole.diameter + hole.countersink for hole in holes), default=0)
    return Plate(tuple(Corner(x * half, y * half) for x, y in ((-1, -1), (1, -1), (1, 1), (-1, 1))), thickness, holes)
