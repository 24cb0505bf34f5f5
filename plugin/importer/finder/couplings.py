"""Finds the couplings: beams between two piers in line, and spandrels over openings."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from itertools import pairwise
from math import dist

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from pierlink.detailing.job import Container
from pierlink.detailing.parts.geometry import Z
from pierlink.engine.mechanics.spacing import Interval
from pierlink.plugin.importer.finder.beams import END_GAP, CutBeam, LevelBeam
from pierlink.plugin.importer.finder.elevations import Elevation
from pierlink.plugin.importer.finder.gauges import CUT_FACEPLATE
from pierlink.plugin.importer.finder.patches import as_holes
from pierlink.plugin.importer.finder.probes import NOISE, Body
from pierlink.plugin.importer.finder.spans import Spans
from pierlink.plugin.importer.finder.wall_lines import Elevations
from pierlink.plugin.importer.measure import pieces_of
from pierlink.plugin.importer.model import Coupling, Pier

_SHORTEST_SPAN = 200.0
_WIDEST_PLAY = 200.0  # between a beam and the bottom of a block-out for it
_LINTEL_DROPS = (END_GAP, _WIDEST_PLAY, 300.0, 600.0)  # how far below a beam in a wall its opening is looked for
_STUBBIEST_PIER = 2.0  # length over thickness; less is a column or a nib

# What is less than this over or beside an opening is a duct's sleeve or a partition's head, not a spandrel.
_NARROWEST_OPENING = 600.0
_LOWEST_OPENING = 900.0
_SHALLOWEST_SPANDREL = 200.0
_DEEPEST_SPANDREL = 2.5  # in spans; more is a solid wall with a hole in it
_ONE_STORY = 3000.0

_SPLAYED = "A jamb is splayed or mitred. The span and the embedment are not measured to its longest corner."


class _NearMiss(Exception):
    """Why something that looks like a coupling is none."""


class Search:
    def __init__(self, elevations: Elevations, story_at: Callable[[float], Container]) -> None:
        self.elevations, self.story_at = elevations, story_at
        self.spans = Spans()
        self.near_misses: list[tuple[str, str]] = []

    @property
    def found(self) -> Sequence[Coupling]:
        return self.spans.all

    def try_beam(self, level: LevelBeam) -> None:
        # A wide beam can also pass a lining beside the wall; the line nearest its own comes first.
        for elevation in self.elevations.holding(level.strip):
            before = len(self.found)
            for gap in _gaps(elevation, level):
                with self._trying(level.beam.id, gap):
                    if coupling := self._beam_over(elevation, level, gap):
                        self.spans.add(coupling)
            if len(self.found) > before:
                return

    def try_openings(self, elevation: Elevation) -> None:
        """Takes the wall over each opening that no beam already spans."""
        for left, right, soffit in _soffits(elevation.solid):
            top = elevation.first_void_above(left, right, soffit)
            head = elevation.patch_at(left + NOISE, right - NOISE, (soffit, top))
            if head is None or head.wall.is_partition or top - soffit < _SHALLOWEST_SPANDREL:
                continue
            # A wall that stands on a beam, or holds one, is no second coupling.
            if self._overlapping(elevation, (left, right), (soffit - END_GAP, top)):
                continue
            id = elevation.opening_at((left + right) / 2, soffit - END_GAP)
            with self._trying(id or head.wall.id, (left, right)):
                if top - soffit > _DEEPEST_SPANDREL * (right - left):
                    raise _NearMiss(f"the wall over it is {top - soffit:.0f} mm deep")
                gap = elevation.between_jambs((left, right), (soffit, top))
                wall = elevation.gauge(head, (gap[0], soffit, gap[1], top)).of_spandrel()
                warnings = (*wall.warnings, *[_SPLAYED] * (gap != (left, right)))
                coupling = _coupling(elevation, gap, (soffit, top), wall.offset, warnings)
                story = head.wall.story if soffit - head.gross.bounds[1] < _ONE_STORY else self.story_at(soffit)
                spandrel = replace(coupling, name=head.wall.name, story=story, width=wall.thickness)
                self.spans.add(replace(spandrel, id=id or head.wall.id))
        self._list_uneven_heads(elevation)
        for id, outline in (niche for leg in elevation.legs for niche in leg.deep_niches(elevation.line.along)):
            left, bottom, right, top = outline.bounds
            is_like_door = right - left >= _NARROWEST_OPENING and top - bottom >= 2 * _LOWEST_OPENING
            if is_like_door and elevation.solid.contains(outline.centroid):
                self.near_misses.append((id, "it is a niche, which does not go through the wall's structure"))

    def _list_uneven_heads(self, elevation: Elevation) -> None:
        """Openings with two jambs, between which the soffit is stepped, sloped or arched."""
        for left, right, low, high in _uneven_soffits(elevation.solid):
            head = elevation.patch_at(left + NOISE, right - NOISE, (low, high + _SHALLOWEST_SPANDREL))
            if head and not head.wall.is_partition and not self._overlapping(elevation, (left, right), (low, high)):
                id = elevation.opening_at((left + right) / 2, low - END_GAP) or head.wall.id
                with self._trying(id, (left, right)):
                    raise _NearMiss("its soffit is not level")

    @contextmanager
    def _trying(self, id: str, gap: Interval) -> Iterator[None]:
        try:
            yield
        except _NearMiss as reason:
            self.near_misses.append((id, f"its span of {gap[1] - gap[0]:.0f} mm is no coupling, because {reason}"))

    def _overlapping(self, elevation: Elevation, gap: Interval, band: Interval) -> Coupling | None:
        in_line = self.spans.between(elevation.index, band)
        return next((c for c in in_line if _overlap(elevation.edges(c), gap) > NOISE), None)

    def _beam_over(self, elevation: Elevation, level: LevelBeam, gap: Interval) -> Coupling | None:
        side, beam, (left, right) = level.mesh.shadow(elevation.line.along, Z), level.beam, gap
        if (band := _band(side, left, right)) is None:
            pieces = (piece.bounds for piece in pieces_of(side))
            if sum(max(_overlap((a, b), gap), 0) for a, _, b, _ in pieces) < 0.4 * (right - left):
                return None  # another span of the same line
            raise _NearMiss("it does not reach both piers")
        if elevation.is_propped(left, right, band[0]):
            raise _NearMiss("a cross wall carries it")
        twin = self._overlapping(elevation, gap, band)
        if twin and abs(twin.top - band[1]) < NOISE and abs(twin.top - twin.depth - band[0]) < NOISE:
            raise _NearMiss(f"beam {twin.beam and twin.beam.id} is in the same place")
        if twin and twin.beam and twin.beam.section and not (beam.is_steel or beam.shape) and _holds(band, twin):
            raise _NearMiss(f"it is the casing of beam {twin.beam.id}")
        if any(_is_blocked_out(elevation, gap[way > 0] + way * 2 * NOISE, band) for way in (-1, 1)):
            raise _NearMiss("it lies in a block-out that is larger than the beam; model the concrete that fills it")
        if (gap := elevation.between_jambs(gap, band)) != (left, right) and _band(side, *gap) is None:
            raise _NearMiss("a jamb is splayed or mitred, and it does not reach the pier on the center line")
        cut = CutBeam(level, elevation.line, side, gap, band, elevation.concrete)
        if level.is_steel and _band(cut.side, left, right) is None:
            raise _NearMiss("its openings cut it short of its piers")
        (width, shift), band = cut.width, cut.band
        warnings = (*cut.warnings, *[_SPLAYED] * (gap != (left, right)))
        coupling = _coupling(elevation, gap, band, elevation.offset(level.strip) + shift, warnings, side, level.pocket)
        if own := as_holes(cut.holes, gap, band):
            # A duct is often cut through both the beam and the wall that holds it.
            others = (hole for hole in coupling.holes if all(dist(hole[:2], each[:2]) > NOISE for each in own))
            coupling = replace(coupling, holes=tuple(sorted((*own, *others))))
        first = replace(coupling.piers[0], embedment=cut.run_in(-1))
        second = replace(coupling.piers[1], embedment=cut.run_in(1))
        return replace(coupling, name=beam.name, beam=beam, story=beam.story, width=width, piers=(first, second))


def _overlap(first: Interval, second: Interval) -> float:
    return min(first[1], second[1]) - max(first[0], second[0])


def _gaps(elevation: Elevation, level: LevelBeam) -> list[Interval]:
    """The openings in the wall line that the beam lies in or over."""
    bottom, top = level.mesh.levels
    reach = elevation.stations(level.strip)

    def at(height: float) -> list[Interval]:
        between = ((left, right) for (_, left), (right, _) in pairwise(elevation.outline.stations(height)))
        return [gap for gap in between if gap[1] - gap[0] >= _SHORTEST_SPAN and _overlap(gap, reach) > END_GAP]

    # Low in the beam, since walls often stop under the slab that its top is level with.
    gaps = at(bottom + min(4 * NOISE, (top - bottom) / 2))
    for drop in _LINTEL_DROPS:
        for below in at(bottom - drop):
            above = [gap for gap in gaps if _overlap(gap, below) > 0]
            # A wall that was trimmed to the beam has a pocket for it, which is no part of the span.
            has_pockets = drop <= _WIDEST_PLAY and all(a - NOISE < below[0] and below[1] < b + NOISE for a, b in above)
            least = NOISE if drop == END_GAP else 2 * drop  # less is a raking jamb
            if above and not (has_pockets and above[0][1] - above[0][0] > below[1] - below[0] + least):
                continue
            is_door = not shapely.contains_xy(elevation.solid, sum(below) / 2, bottom - drop - _LOWEST_OPENING / 2)
            if is_door:
                gaps = [gap for gap in gaps if gap not in above] + [below]
    return sorted(gaps)


def _is_blocked_out(elevation: Elevation, station: float, band: Interval) -> bool:
    """Whether the wall at this station stops a little below the beam, and starts again above it."""
    levels = np.array([band[0] - _WIDEST_PLAY, band[0] - NOISE, sum(band) / 2, band[1] + _WIDEST_PLAY])
    return bool(shapely.contains_xy(elevation.solid, station, levels).tolist() == [True, False, False, True])


def _holds(band: Interval, coupling: Coupling) -> bool:
    return band[0] < coupling.top - coupling.depth + NOISE and coupling.top < band[1] + NOISE


def _band(side: BaseGeometry, left: float, right: float) -> Interval | None:
    """The beam's bottom and top in this span, or None if the beam does not fill the span."""
    start, end = left + END_GAP, right - END_GAP
    _, bottom, _, top = side.bounds
    inside = shapely.clip_by_rect(side, start, bottom - 1, end, top + 1)
    first, bottom, last, top = inside.bounds
    if inside.is_empty or first > start + NOISE or last < end - NOISE:
        return None
    # A crossing beam can cut a gap in this one.
    filled = sum(b - a for a, _, b, _ in (piece.bounds for piece in pieces_of(inside)))
    return (bottom, top) if filled > 0.75 * (end - start) else None


def _checked(pier: Pier | None, has_beam: bool) -> Pier:
    if pier is None:
        raise _NearMiss("no wall stands at its level at one of its ends")
    # Beside a beam, a long wall that an opening cuts a little shorter is still a pier, and will fail with the reason.
    least = _STUBBIEST_PIER * pier.thickness
    if pier.length < least * (0.75 if has_beam and pier.wall.length >= least else 1):
        raise _NearMiss(f"one pier is only {pier.length:.0f} mm long and {pier.thickness:.0f} mm thick")
    return pier


def _soffits(solid: BaseGeometry) -> Iterator[tuple[float, float, float]]:
    """Level edges with wall above them and a jamb below each end: left, right and level."""
    for ring in shapely.get_rings(shapely.get_parts(shapely.orient_polygons(solid))):
        corners = shapely.get_coordinates(ring)[:-1]
        sides = np.roll(corners, -1, axis=0) - corners
        before, after = np.roll(sides, 1, axis=0), np.roll(sides, -1, axis=0)
        is_head = (sides[:, 0] >= _NARROWEST_OPENING) & (np.abs(sides[:, 1]) < NOISE)
        has_jambs = (np.minimum(before[:, 1], -after[:, 1]) >= _LOWEST_OPENING) & (
            np.abs(before[:, 0]) + np.abs(after[:, 0]) < 2 * NOISE
        )
        for (x, z), (width, _) in zip(corners[is_head & has_jambs], sides[is_head & has_jambs], strict=True):
            yield float(x), float(x + width), float(z)


def _uneven_soffits(solid: BaseGeometry) -> Iterator[tuple[float, float, float, float]]:
    """Left, right, and the lowest and the highest level of what runs from the top of one jamb to that of the next."""
    for ring in shapely.get_rings(shapely.get_parts(shapely.orient_polygons(solid))):
        corners = shapely.get_coordinates(ring)[:-1]
        sides = np.roll(corners, -1, axis=0) - corners
        jambs = np.flatnonzero((np.abs(sides[:, 0]) < NOISE) & (np.abs(sides[:, 1]) >= _LOWEST_OPENING)).tolist()
        for up, down in pairwise([*jambs, *(first + len(corners) for first in jambs[:1])]):
            head = corners.take(range(up + 1, down + 1), axis=0, mode="wrap")
            (left, right), levels = head[[0, -1], 0].tolist(), head[:, 1].tolist()
            is_opening = sides[up, 1] > 0 > sides[down % len(corners), 1] and right - left >= _NARROWEST_OPENING
            if is_opening and np.ptp(levels) >= NOISE and np.diff(head[:, 0]).min() > -NOISE:
                yield left, right, min(levels), max(levels)


def _coupling(
    elevation: Elevation,
    edges: Interval,
    band: Interval,
    offset: float,
    warnings: tuple[str, ...],
    beam: BaseGeometry | None = None,
    pocket: Body | None = None,
) -> Coupling:
    """What beams and spandrels have in common. `beam` is its outline, and `offset` its distance from the line."""
    piers = [_checked(elevation.pier(edges, side, band, beam, pocket), beam is not None) for side in (-1, 1)]
    if CUT_FACEPLATE in (*piers[0].warnings, *piers[1].warnings, *warnings):
        raise _NearMiss("a recess or a step cuts through a faceplate at the joint")
    center = (piers[0].offset + piers[1].offset) / 2
    x, y, _ = elevation.line.point(edges[0], center).tolist()
    dx, dy, _ = elevation.line.along.tolist()
    first, second = (replace(pier, offset=pier.offset - center) for pier in piers)
    return Coupling(
        id="",
        name="",
        beam=None,
        opening=elevation.opening_at(sum(edges) / 2, band[0] - END_GAP),
        story=first.wall.story,
        start=(x, y),
        direction=(dx, dy),
        span=edges[1] - edges[0],
        width=first.thickness,
        depth=band[1] - band[0],
        top=band[1],
        offset=offset - center,
        piers=(first, second),
        line=elevation.index,
        holes=elevation.holes_in(edges, band),
        warnings=tuple(dict.fromkeys((*first.warnings, *second.warnings, *warnings))),
    )
