"""Finds the beams that span between two piers in line."""

import hashlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from pierlink.detailing.geometry import Z
from pierlink.engine.mechanics.spacing import Interval
from pierlink.plugin.importer.elevations import NOISE, PARALLEL, Elevation, heights, stations
from pierlink.plugin.importer.measure import Strip
from pierlink.plugin.importer.meshes import Mesh
from pierlink.plugin.importer.model import Beam, Coupling, Pier

_SHORTEST_SPAN = 200.0
_END_GAP = 60.0  # a steel beam is often modeled a little short of the wall


@dataclass(frozen=True)
class LevelBeam:
    beam: Beam
    strip: Strip
    mesh: Mesh


def find_couplings(elevations: Sequence[Elevation], beams: Sequence[LevelBeam]) -> list[Coupling]:
    found = []
    lines = np.array([(*e.line.along[:2], e.line.center, e.line.thickness) for e in elevations]).reshape(-1, 4)
    for level in beams:
        strip = level.strip
        middle = strip.point((strip.start + strip.end) / 2)
        offsets = np.abs(lines[:, :2] @ (middle[1], -middle[0]) - lines[:, 2])
        parallel = np.abs(lines[:, :2] @ strip.along[:2]) > PARALLEL
        in_line = np.flatnonzero(parallel & (offsets < np.maximum(lines[:, 3], strip.thickness) / 2 + NOISE))
        # A wide beam can also pass a lining beside the wall; the line nearest its own comes first.
        for index in sorted(in_line.tolist(), key=lambda index: offsets[index]):
            if spans := list(_beam_spans(elevations[index], level)):
                found += [replace(span, id=_id(level.beam.id, number)) for number, span in enumerate(spans)]
                break
    return sorted(found, key=lambda coupling: (*np.round(coupling.start, -2), coupling.top, coupling.id))


def _id(element: str, number: int) -> str:
    return "CB-" + hashlib.sha256(f"{element}/{number}".encode()).hexdigest()[:10]


def _beam_spans(elevation: Elevation, level: LevelBeam) -> Iterator[Coupling]:
    bottom, top = level.mesh.span(Z)
    start, end = elevation.stations(level.strip)
    if elevation.solid.is_empty:
        return
    # Low in the beam, since walls often stop under the slab that its top is level with.
    walls = stations(elevation.solid, bottom + min(4 * NOISE, (top - bottom) / 2))
    for (_, left), (right, _) in pairwise(walls):
        if right - left < _SHORTEST_SPAN or left < start - _END_GAP or right > end + _END_GAP:
            continue
        side = level.mesh.shadow(elevation.line.along, Z)
        band = _band(side, left, right)
        if band and (piers := _piers(elevation, left, right, band)):
            beam = level.beam
            offset = abs(elevation.offset(level.strip) - (piers[0].offset + piers[1].offset) / 2)
            coupling = _coupling(elevation, (left, right), band, piers)
            yield replace(coupling, name=beam.name, beam=beam.id, story=beam.story, width=beam.width, offset=offset)


def _band(side: BaseGeometry, left: float, right: float) -> Interval | None:
    """The beam's bottom and top in this span, or None if the beam does not fill the span."""
    inside = side.intersection(shapely.box(left + _END_GAP, side.bounds[1], right - _END_GAP, side.bounds[3]))
    pieces = shapely.bounds(shapely.get_parts(inside))
    covered = float(np.nansum(pieces[:, 2] - pieces[:, 0]))
    ends_reach = all(heights(side, station) for station in (left + _END_GAP, right - _END_GAP))
    # A crossing beam can cut a gap in this one.
    if not ends_reach or covered < 0.75 * (right - left - 2 * _END_GAP):
        return None
    return inside.bounds[1], inside.bounds[3]


def _piers(elevation: Elevation, left: float, right: float, band: Interval) -> tuple[Pier, Pier] | None:
    first, second = elevation.pier(left, -1, band), elevation.pier(right, 1, band)
    return (first, second) if first and second else None


def _coupling(elevation: Elevation, edges: Interval, band: Interval, piers: tuple[Pier, Pier]) -> Coupling:
    """As a spandrel of the first pier's wall."""
    center = (piers[0].offset + piers[1].offset) / 2
    x, y, _ = elevation.line.point(edges[0], center).tolist()
    dx, dy, _ = elevation.line.along.tolist()
    first, second = (replace(pier, offset=pier.offset - center) for pier in piers)
    wall = next(leg.wall for leg in elevation.legs if leg.wall.id == first.wall)
    return Coupling(
        id="",
        name=wall.name,
        beam=None,
        opening=None,
        story=wall.story,
        start=(x, y),
        direction=(dx, dy),
        span=edges[1] - edges[0],
        width=min(first.thickness, second.thickness),
        depth=band[1] - band[0],
        top=band[1],
        offset=0.0,
        piers=(first, second),
    )
