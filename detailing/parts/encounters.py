"""Reduces a pair of parts to what decides whether they overlap or touch, so that like pairs are tested once.

A plate is the same to its neighbor without the holes that are out of that neighbor's reach. Where its edges are out of
reach too, a square patch with the near holes stands for it, and each tie then meets the same patch as the last.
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
from pierlink.detailing.parts.geometry import Corner, Vector
from pierlink.detailing.parts.shapes import Hole, Plate, Shape
from pierlink.detailing.parts.solids import shape_solid

_REACH = 1.0  # mm around a part, within which an encounter is true to the plate
_BEYOND_BEVEL = 2.0  # mm, which covers what its cutter overruns
_IN_PLANE = [0, 1, 3, 4]  # the columns of a box that are its x and y


class Encounter(NamedTuple):
    visitor: Shape
    host: Shape
    pose: Numbers
    """The visitor's matrix in the host's coordinates, row by row."""

    def solids(self) -> tuple[Manifold, Manifold]:
        return shape_solid(self.visitor).transform(np.reshape(self.pose, (3, 4))), shape_solid(self.host)


def encounters(bodies: Bodies, visitors: Indices, hosts: Indices) -> list[Encounter]:
    """One for each pair. It is shared most widely if the host is the plate."""
    axes = bodies.axes[hosts]
    turns = axes @ bodies.axes[visitors].transpose(0, 2, 1)
    shifts = (axes @ (bodies.origins[visitors] - bodies.origins[hosts])[:, :, None])[:, :, 0]
    ours, theirs = ([bodies.parts[n].shape for n in side.tolist()] for side in (visitors, hosts))
    for index, plate, pairs in _plates_among(bodies, visitors):
        for pair, holes in zip(pairs, _holes_in(plate, _windows(bodies, index, hosts[pairs])), strict=True):
            ours[pair] = replace(plate, holes=holes)
    for index, plate, pairs in _plates_among(bodies, hosts):
        windows = _windows(bodies, index, visitors[pairs])
        face = _flat_face(bodies.plain[bodies.body[index]])
        inside = np.asarray(shapely.contains(face, shapely.box(*windows[:, _IN_PLANE].T)))
        spans = np.ceil(np.abs(moved_boxes(windows, -shifts[pairs])[:, _IN_PLANE]).max(axis=1).round(6)).tolist()
        for pair, holes, is_inside, span in zip(pairs, _holes_in(plate, windows), inside, spans, strict=True):
            if is_inside:
                x, y, _ = shifts[pair].tolist()
                around = tuple(Hole(round(hole.x - x, 6), round(hole.y - y, 6), *hole[2:]) for hole in holes)
                theirs[pair], shifts[pair, :2] = _patch(plate.thickness, span, around), 0
            else:
                theirs[pair] = replace(plate, holes=holes)
    poses = np.concatenate([turns.round(12), shifts.round(6)[:, :, None]], axis=2).reshape(-1, 12) + 0.0
    return list(map(Encounter, ours, theirs, map(tuple, poses.tolist())))


def _plates_among(bodies: Bodies, indices: Indices) -> list[tuple[int, Plate, list[int]]]:
    """The index and the shape of each plate, with the places where the indices name it."""
    places = defaultdict(list)
    for place, index in enumerate(indices.tolist()):
        places[index].append(place)
    return [(n, plate, at) for n, at in places.items() if isinstance(plate := bodies.parts[n].shape, Plate)]


def _windows(bodies: Bodies, plate: int, others: Indices) -> Vector:
    """A box around all that each of the others can reach, in the plate's coordinates."""
    boxes = turned_boxes(moved_boxes(bodies.boxes[others], -bodies.origins[plate]), bodies.axes[plate])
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
