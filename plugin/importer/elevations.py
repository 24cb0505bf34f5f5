"""Walls that stand in one line, drawn together as one elevation with stations along and heights up."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from pierlink.detailing.geometry import Z
from pierlink.engine.mechanics.spacing import Interval
from pierlink.plugin.importer.measure import Strip
from pierlink.plugin.importer.meshes import Mesh
from pierlink.plugin.importer.model import Pier, Wall

PARALLEL = math.cos(math.radians(0.6))
NOISE = 5.0  # mm; exports leave gaps and steps of this size
_THICKEST_SLAB = 500.0
_FAR = 1e7


@dataclass(frozen=True)
class Leg:
    """A straight piece of one wall."""

    wall: Wall
    strip: Strip
    mesh: Mesh
    openings: tuple[tuple[str, Mesh], ...]


@dataclass(frozen=True)
class Patch:
    """A leg as it shows in an elevation."""

    wall: Wall
    thickness: float
    offset: float
    gross: BaseGeometry
    openings: tuple[tuple[str, BaseGeometry], ...] = ()

    def is_flush_with(self, other: "Patch") -> bool:
        return abs(self.thickness - other.thickness) < NOISE and abs(self.offset - other.offset) < NOISE


@dataclass
class Elevation:
    line: Strip
    legs: list[Leg]
    crossing: list[Leg] = field(default_factory=list)
    _flush: dict[tuple[int, int], BaseGeometry] = field(default_factory=dict)

    def stations(self, strip: Strip) -> Interval:
        along = strip.corners() @ self.line.along
        return float(along.min()), float(along.max())

    def offset(self, strip: Strip) -> float:
        return float(strip.point((strip.start + strip.end) / 2) @ self.line.across) - self.line.center

    @cached_property
    def patches(self) -> list[Patch]:
        own = [self._patch(leg) for leg in self.legs]
        own += _corners(own, self._crossings)
        return own + _slab_gaps(own)

    @cached_property
    def solid(self) -> BaseGeometry:
        return _solid(self.patches)

    def pier(self, edge: float, side: int, band: Interval) -> Pier | None:
        """The pier that starts at the edge and runs toward the side (-1 or 1), between two heights."""
        inner, outer = sorted((edge + side * NOISE, edge + side * 4 * NOISE))
        probe = shapely.box(inner, band[0], outer, band[1])
        shares = shapely.area(shapely.intersection(probe, [patch.gross for patch in self.patches]))
        if not shares.any():
            return None
        patch = self.patches[int(np.argmax(shares))]
        if (key := (round(patch.thickness), round(patch.offset))) not in self._flush:
            self._flush[key] = _solid([other for other in self.patches if other.is_flush_with(patch)])
        solid = self._flush[key]
        runs = heights(solid, edge + side * 2 * NOISE)
        if not runs:
            return None
        base, top = max(runs, key=lambda run: min(run[1], band[1]) - max(run[0], band[0]))
        low, high = max(band[0], base) + NOISE, min(band[1], top) - NOISE
        if high <= low:
            return None
        ahead = shapely.box(edge + side * 2 * NOISE, low, edge + side * _FAR, high).difference(solid)
        length = float(np.min(side * (shapely.get_coordinates(ahead)[:, 0] - edge)))
        crossed = [
            max(min(side * (left - edge), side * (right - edge)), 0.0)
            for left, bottom, right, crown, _ in self._crossings
            if bottom < high and crown > low and max(side * (left - edge), side * (right - edge)) > NOISE
        ]
        cross_wall = min((distance for distance in crossed if distance < length), default=math.inf)
        return Pier(patch.wall.id, length, patch.thickness, patch.offset, base, top, cross_wall)

    @cached_property
    def _crossings(self) -> list[tuple[float, float, float, float, bool]]:
        """Where other walls meet the line: their bounds, and whether they pass its center."""
        found = []
        for leg in self.crossing:
            corners = leg.strip.corners()
            sides = corners @ self.line.across - self.line.center
            # Where its center line meets ours.
            run = -(leg.strip.point(0) @ self.line.across - self.line.center) / (leg.strip.along @ self.line.across)
            station = float(leg.strip.point(float(run)) @ self.line.along)
            half = leg.strip.thickness / 2 / abs(float(leg.strip.along @ self.line.across))
            bottom, top = leg.mesh.span(Z)
            found.append(
                (station - half, bottom, station + half, top, bool(sides.min() < -NOISE < NOISE < sides.max()))
            )
        return found

    def _patch(self, leg: Leg) -> Patch:
        start, end = self.stations(leg.strip)
        gross = leg.mesh.shadow(self.line.along, Z)
        if gross.bounds[0] < start - NOISE or gross.bounds[2] > end + NOISE:
            gross = gross.intersection(shapely.box(start, -_FAR, end, _FAR))
        through = []
        for id, mesh in leg.openings:
            near, far = mesh.span(leg.strip.across)
            if near < leg.strip.center < far:
                through.append((id, mesh.shadow(self.line.along, Z).intersection(gross.envelope)))
        return Patch(leg.wall, leg.strip.thickness, self.offset(leg.strip), gross, tuple(through))


def elevations_of(legs: Sequence[Leg]) -> list[Elevation]:
    """Each leg joins the line of the longest leg whose thickness holds its own center line."""
    elevations: list[Elevation] = []
    lines = np.empty((0, 4))
    for leg in sorted(legs, key=lambda leg: -round(leg.strip.length)):
        strip = leg.strip
        middle = strip.point((strip.start + strip.end) / 2)
        offsets = np.abs(lines[:, :2] @ (middle[1], -middle[0]) - lines[:, 2])
        fits = (np.abs(lines[:, :2] @ strip.along[:2]) > PARALLEL) & (
            offsets < np.maximum(lines[:, 3], strip.thickness) / 2
        )
        if fits.any():
            elevations[int(np.argmin(np.where(fits, offsets, np.inf)))].legs.append(leg)
        else:
            elevations.append(Elevation(strip, [leg]))
            lines = np.vstack([lines, (*strip.along[:2], strip.center, strip.thickness)])

    plans = {id(leg): shapely.Polygon(leg.strip.corners()[:, :2]) for leg in legs}
    tree = shapely.STRtree(list(plans.values()))
    for elevation in elevations:
        touching = tree.query([plans[id(leg)] for leg in elevation.legs], "dwithin", NOISE)[1]
        others = (legs[index] for index in np.unique(touching))
        elevation.crossing = [leg for leg in others if abs(leg.strip.along @ elevation.line.along) < 0.95]
    return elevations


def stations(solid: BaseGeometry, height: float) -> list[Interval]:
    """The stretches of the solid at one height, in order."""
    return _runs(solid, shapely.LineString([(solid.bounds[0] - 1, height), (solid.bounds[2] + 1, height)]), 0)


def heights(solid: BaseGeometry, station: float) -> list[Interval]:
    return _runs(solid, shapely.LineString([(station, -_FAR), (station, _FAR)]), 1)


def _runs(solid: BaseGeometry, line: shapely.LineString, axis: int) -> list[Interval]:
    boxes = shapely.bounds(shapely.get_parts(solid.intersection(line)))
    return sorted((float(box[axis]), float(box[axis + 2])) for box in boxes if box[axis + 2] - box[axis] > NOISE)


def _solid(patches: Sequence[Patch]) -> BaseGeometry:
    pieces = [
        patch.gross.difference(shapely.union_all([hole for _, hole in patch.openings]))
        if patch.openings
        else patch.gross
        for patch in patches
    ]
    grown = shapely.union_all(shapely.buffer(pieces, NOISE, join_style="mitre"))
    return grown.buffer(-NOISE, join_style="mitre").simplify(0.05)


def _corners(patches: Sequence[Patch], crossings: Sequence[tuple[float, float, float, float, bool]]) -> list[Patch]:
    """Where a wall stops against a cross wall, the corner is part of its pier."""
    boxes = shapely.bounds([patch.gross for patch in patches])
    found = []
    for left, bottom, right, top, passes_center in crossings:
        abuts = (np.abs(boxes[:, 0] - right) < NOISE) | (np.abs(boxes[:, 2] - left) < NOISE)
        low, high = np.maximum(boxes[:, 1], bottom), np.minimum(boxes[:, 3], top)
        for index in np.flatnonzero(abuts & (high - low > NOISE) & passes_center).tolist():
            found.append(replace(patches[index], gross=shapely.box(left, low[index], right, high[index]), openings=()))
    return found


def _slab_gaps(patches: Sequence[Patch]) -> list[Patch]:
    """Walls are often modeled from slab to slab. The pier runs on through the slab."""
    boxes = shapely.bounds([patch.gross for patch in patches])
    found = []
    for patch, (left, _, right, top) in zip(patches, boxes, strict=True):
        gap = boxes[:, 1] - top
        start, end = np.maximum(boxes[:, 0], left), np.minimum(boxes[:, 2], right)
        for index in np.flatnonzero((gap > NOISE) & (gap <= _THICKEST_SLAB) & (end - start > NOISE)):
            filler = shapely.box(start[index], top, end[index], boxes[index, 1])
            found.append(replace(patch, gross=filler, openings=()))
    return found
