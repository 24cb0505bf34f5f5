"""Walls as they show in an elevation, and the outline that they make together."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from pierlink.detailing.parts.geometry import Vector
from pierlink.engine.connections.common.modeled import Hole
from pierlink.engine.mechanics.spacing import Interval
from pierlink.plugin.importer.finder.legs import Leg
from pierlink.plugin.importer.finder.outlines import BoxIndex, Outline
from pierlink.plugin.importer.finder.probes import NOISE
from pierlink.plugin.importer.model import Wall

_THICKEST_SLAB = 500.0
_LARGEST_SLEEVE = 305.0


@dataclass(frozen=True, eq=False)
class Patch:
    """A leg as it shows in an elevation."""

    leg: Leg
    thickness: float
    offset: float
    """Both are of its main faces. A recess, a corbel or a slope makes them differ from place to place."""
    steps: Vector
    """The offsets of all its faces, in order."""
    gross: BaseGeometry
    openings: tuple[tuple[str, BaseGeometry], ...] = ()

    @property
    def wall(self) -> Wall:
        return self.leg.wall

    def is_flush_with(self, other: "Patch") -> bool:
        """If either is not plain, whether one may carry the other on. A survey then finds what they have in common."""
        if abs(self.thickness - other.thickness) < NOISE and abs(self.offset - other.offset) < NOISE:
            return True
        if self.leg.is_plain and other.leg.is_plain:
            return False
        half = min(self.thickness, other.thickness) / 2
        if self.leg.slopes or other.leg.slopes:
            return bool(min(self.steps[-1], other.steps[-1]) - max(self.steps[0], other.steps[0]) > half)
        shared = self.steps[(np.abs(self.steps[:, None] - other.steps) < NOISE).any(axis=1)]
        return bool(len(shared) and np.ptp(shared) > half)


def as_holes(rings: Sequence[BaseGeometry], gap: Interval, band: Interval) -> tuple[Hole, ...]:
    """The circle around each of those that lie in a beam, or partly in it."""
    if not rings:
        return ()
    beam = shapely.box(gap[0], band[0], gap[1], band[1])
    inside = (ring for ring in rings if beam.intersects(ring))
    circles = ((shapely.minimum_bounding_circle(r).centroid, shapely.minimum_bounding_radius(r)) for r in inside)
    return tuple(sorted(Hole(at.x - gap[0], at.y - sum(band) / 2, 2 * float(radius)) for at, radius in circles))


def solid_of(patches: Sequence[Patch]) -> BaseGeometry:
    pieces = [
        patch.gross.difference(shapely.union_all([hole for _, hole in patch.openings]))
        if patch.openings
        else patch.gross
        for patch in patches
    ]
    grown = shapely.union_all(shapely.buffer(pieces, NOISE, join_style="mitre"))
    # Growing closed the cracks between walls; shrinking too far removes the slivers between openings.
    return grown.buffer(-2 * NOISE, join_style="mitre").buffer(NOISE, join_style="mitre").simplify(0.05)


def with_pocket_filled(solid: Outline, beam: BaseGeometry, station: float, band: Interval) -> Outline | None:
    """A pier that was trimmed to its beam, made whole again. None if the beam only lies on top of it."""
    seat = next(((a, b) for a, b in solid.stations(band[0] - NOISE) if a < station < b), None)
    if seat is None:
        return None
    around = shapely.box(seat[0] + NOISE, band[0] + NOISE, seat[1] - NOISE, band[1] + 2 * NOISE)
    if not solid.shape.intersects(around):
        return None
    pocket = beam.buffer(NOISE, join_style="mitre").intersection(
        shapely.box(seat[0], band[0] - NOISE, seat[1], band[1])
    )
    return Outline(solid.shape.union(pocket).buffer(NOISE, join_style="mitre").buffer(-NOISE, join_style="mitre"))


def is_sleeve(ring: BaseGeometry) -> bool:
    left, bottom, right, top = ring.bounds
    return max(right - left, top - bottom) <= _LARGEST_SLEEVE


def filled(solid: BaseGeometry) -> BaseGeometry:
    """Without its small holes, which end no pier and no spandrel."""
    walls = (wall for wall in shapely.get_parts(solid) if not wall.is_empty)
    return shapely.union_all([shapely.Polygon(w.exterior, [r for r in w.interiors if not is_sleeve(r)]) for w in walls])


def slab_gaps(patches: Sequence[Patch]) -> list[Patch]:
    """Walls are often modeled from slab to slab. The pier runs on through the slab."""
    boxes = shapely.bounds([patch.gross for patch in patches])
    index, found = BoxIndex(boxes), []
    for patch, (left, _, right, top) in zip(patches, boxes.tolist(), strict=True):
        if not patch.leg.stops_at_slabs:
            continue
        for above in index.meeting(left, top + NOISE / 2, right, top + _THICKEST_SLAB + NOISE):
            start, bottom, end, _ = boxes[above].tolist()
            start, end = max(start, left), min(end, right)
            if NOISE < bottom - top <= _THICKEST_SLAB and end - start > NOISE:
                found.append(replace(patch, gross=shapely.box(start, top, end, bottom), openings=()))
    return found
