"""Walls that stand in one line, drawn together as one elevation with stations along and heights up."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

import shapely
from shapely.geometry.base import BaseGeometry

from pierlink.engine.connections.common.modeled import CrossWall, Hole
from pierlink.engine.mechanics.spacing import Interval
from pierlink.plugin.importer.finder.crossings import Crossing, corners, joined, without_finishes
from pierlink.plugin.importer.finder.gauges import Gauge
from pierlink.plugin.importer.finder.legs import Leg
from pierlink.plugin.importer.finder.outlines import FAR, BoxIndex, Outline
from pierlink.plugin.importer.finder.patches import (
    Patch,
    as_holes,
    filled,
    is_sleeve,
    slab_gaps,
    solid_of,
    with_pocket_filled,
)
from pierlink.plugin.importer.finder.probes import NOISE, Body, Box, Concrete
from pierlink.plugin.importer.measure import Strip, side_of
from pierlink.plugin.importer.meshes import ends_of
from pierlink.plugin.importer.model import THINNEST_WALL, Coupling, Pier

_LONGEST_SPLAY = 2000.0
_SHORT_SPLAY = 60.0  # mm; the pier starts behind one like this, and so keeps its thickness


@dataclass
class Elevation:
    index: int
    line: Strip
    legs: list[Leg]
    crossing: list[Leg] = field(default_factory=list)
    concrete: Concrete = field(default_factory=Concrete)
    _flush: dict[tuple[int, int, int], Outline] = field(default_factory=dict)
    _solids: dict[tuple[Patch, ...], Outline] = field(default_factory=dict)

    def stations(self, strip: Strip) -> Interval:
        return ends_of(strip.corners @ self.line.along)

    def edges(self, coupling: Coupling) -> Interval:
        start = float(self.line.along[:2] @ coupling.start)
        return start, start + coupling.span

    def offset(self, strip: Strip) -> float:
        return float(strip.middle @ self.line.across) - self.line.center

    @cached_property
    def patches(self) -> list[Patch]:
        # A partition that closes the gap between two piers does not join them.
        thin = min(THINNEST_WALL, max(leg.strip.thickness for leg in self.legs) / 2)
        walls = [leg for leg in self.legs if not leg.wall.is_partition and leg.strip.thickness >= thin] or self.legs
        own = without_finishes([self._patch(leg) for leg in walls], self._crossings)
        own += corners(own, self._crossings)
        return own + slab_gaps(own)

    @cached_property
    def solid(self) -> BaseGeometry:
        return filled(self._pierced)

    @cached_property
    def outline(self) -> Outline:
        return Outline(self.solid)

    @cached_property
    def _pierced(self) -> BaseGeometry:
        return solid_of(self.patches)

    @cached_property
    def _sleeves(self) -> list[BaseGeometry]:
        rings = (ring for wall in shapely.get_parts(self._pierced) for ring in wall.interiors)
        return [ring for ring in rings if is_sleeve(ring)]

    def holes_in(self, gap: Interval, band: Interval) -> tuple[Hole, ...]:
        """The small ones in a beam, or partly in it."""
        return as_holes(self._sleeves_at(band), gap, band)

    def _sleeves_at(self, band: Interval) -> list[BaseGeometry]:
        return [self._sleeves[index] for index in self._sleeve_index.meeting(-FAR, band[0], FAR, band[1])]

    @cached_property
    def _sleeve_index(self) -> BoxIndex:
        return BoxIndex([ring.bounds for ring in self._sleeves])

    def patch_at(self, left: float, right: float, band: Interval) -> Patch | None:
        """The one that fills most of the rectangle."""
        near = self._patches_in(left, band[0], right, band[1])
        if len(near) < 2:
            return near[0] if near else None
        return max(near, key=lambda patch: shapely.clip_by_rect(patch.gross, left, band[0], right, band[1]).area)

    def patches_near(self, left: float, right: float) -> list[Patch]:
        """Those that reach between two stations, at any level."""
        return [self.patches[index] for index in self._patch_index.meeting(left, -FAR, right, FAR)]

    def gauge(self, patch: Patch, within: Box, beam: Body | None = None) -> Gauge:
        """For the walls in a rectangle that are flush with the patch."""
        flush = [other for other in self._patches_in(*within) if other.is_flush_with(patch)]
        return Gauge(self.line, patch, flush, within, self.concrete, beam)

    def opening_at(self, station: float, level: float) -> str | None:
        holes = (self._openings[index] for index in self._opening_index.meeting(station, level, station, level))
        return next((id for id, outline in holes if shapely.contains_xy(outline, station, level)), None)

    @cached_property
    def _openings(self) -> list[tuple[str, BaseGeometry]]:
        return [hole for patch in self.patches for hole in patch.openings]

    @cached_property
    def _opening_index(self) -> BoxIndex:
        return BoxIndex([outline.bounds for _, outline in self._openings])

    def first_void_above(self, left: float, right: float, level: float) -> float:
        return self.outline.first_void(1, 1, level + NOISE, (left + NOISE, right - NOISE))

    def is_propped(self, left: float, right: float, soffit: float) -> bool:
        """Whether a cross wall carries the beam between these edges."""
        return any(
            wall.passes_center and left < wall.left and wall.right < right and wall.bottom < soffit - NOISE < wall.top
            for wall in self._crossings_at((soffit - NOISE, soffit))
        )

    def crossings_in(self, stretch: Interval, level: float) -> list[Interval]:
        """Where other walls meet this stretch at this level."""
        walls = self._crossings_at((level, level))
        near = (wall for wall in walls if wall.right > stretch[0] - NOISE and wall.left < stretch[1] + NOISE)
        return [(wall.left, wall.right) for wall in near if wall.bottom < level < wall.top]

    def between_jambs(self, gap: Interval, band: Interval) -> Interval:
        """An elevation shows a splayed jamb at its longest corner. This is the gap on the wall's center line."""
        if self._is_plain:
            return gap
        return gap[0] - self._setback(gap[0], -1, band), gap[1] + self._setback(gap[1], 1, band)

    @cached_property
    def _is_plain(self) -> bool:
        return all(leg.is_plain for leg in self.legs)

    def _setback(self, edge: float, side: int, band: Interval) -> float:
        if (patch := self._patch_beside(edge, side, band)) is None:
            return 0.0
        (left, right), margin = sorted((edge, edge + side * _LONGEST_SPLAY)), (band[1] - band[0]) / 2 - NOISE
        splay = self.gauge(patch, (left, band[0] - margin, right, band[1] + margin)).splay(side)
        return splay if splay <= _SHORT_SPLAY else splay / 2

    def _patch_beside(self, edge: float, side: int, band: Interval) -> Patch | None:
        inner, outer = sorted((edge + side * NOISE, edge + side * 4 * NOISE))
        return self.patch_at(inner, outer, band) or self.patch_at(inner, outer, (band[0] - 4 * NOISE, band[0]))

    def pier(
        self, gap: Interval, side: int, band: Interval, beam: BaseGeometry | None, pocket: Body | None = None
    ) -> Pier | None:
        """The pier on one side of the gap (-1 or 1), for a beam between two levels.

        A modeled beam also gives its outline, and the pocket that the wall may have for it.
        """
        edge = gap[side > 0]
        if (patch := self._patch_beside(edge, side, band)) is None:
            return None
        solid = self._flush_with(patch)
        if beam is not None and not shapely.contains_xy(solid.shape, edge + side * 2 * NOISE, band[0] + 2 * NOISE):
            if (seated := with_pocket_filled(solid, beam, edge + side * 2 * NOISE, band)) is None:
                return None
            solid = seated
        bottom, top = solid.run_through(edge + side * 2 * NOISE, band)
        if min(top, band[1]) - max(bottom, band[0]) <= 2 * NOISE:
            return None
        # A joint needs the wall for about half the beam's depth above and below it, too.
        margin = (band[1] - band[0]) / 2
        low, high = max(band[0] - margin, bottom) + NOISE, min(band[1] + margin, top) - NOISE
        length = side * (solid.first_void(0, side, edge + side * 2 * NOISE, (low, high)) - edge)
        left, right = sorted((edge, edge + side * length))
        run_in = max(side * (beam.bounds[1 + side] - edge), 0.0) if beam else 0.0
        joint, whole = self.gauge(patch, (left, low, right, high), pocket).of_pier(side, run_in)
        base = self.outline.run_through(edge + side * length / 2, band)[0]

        def stretch(box: Sequence[float], start: float) -> Interval | None:
            """From the pier's edge, if it lies at the joint's level and ends past `start`."""
            near, far = sorted(side * (station - edge) for station in (box[0], box[2]))
            return (near, far) if box[1] < high and box[3] > low and far > start and near < length else None

        span = (gap[0], band[0], gap[1], band[1])  # the beam's own holes would hide one in the pier
        rings = (ring for ring in self._sleeves_at((low, high)) if not shapely.box(*span).intersects(ring))
        holes = (stretch(ring.bounds, gap[0] - gap[1]) for ring in rings)
        sleeve = min((max(hole[0], 0.0) for hole in holes if hole), default=math.inf)
        walls = [
            CrossWall(at[0], at[1] - at[0], wall.stands_out(joint.thickness, joint.offset), wall.is_square)
            for wall in self._crossings_at((low, high))
            if stretch(wall[:4], NOISE) and (at := stretch(wall.between(self.line, low, high)[:4], NOISE))
        ]
        sizes = (length, joint.thickness, joint.offset, base, bottom, top)
        return Pier(patch.wall, *sizes, joined(walls), sleeve, warnings=joint.warnings, thins_at=whole)

    def _flush_with(self, patch: Patch) -> Outline:
        key = (round(patch.thickness), round(patch.offset), patch.leg.is_plain or id(patch.leg))
        if key not in self._flush:
            if (flush := tuple(other for other in self.patches if other.is_flush_with(patch))) not in self._solids:
                is_all = len(flush) == len(self.patches)
                self._solids[flush] = self.outline if is_all else Outline(filled(solid_of(flush)))
            self._flush[key] = self._solids[flush]
        return self._flush[key]

    def _patches_in(self, left: float, bottom: float, right: float, top: float) -> list[Patch]:
        near = (self._boxes[index] for index in self._patch_index.meeting(left, bottom, right, top))
        return [
            patch
            for patch, (start, low, end, high) in near
            if min(end, right) - max(start, left) > 1 and min(high, top) - max(low, bottom) > 1
        ]

    @cached_property
    def _boxes(self) -> list[tuple[Patch, Box]]:
        return list(zip(self.patches, shapely.bounds([patch.gross for patch in self.patches]).tolist(), strict=True))

    @cached_property
    def _patch_index(self) -> BoxIndex:
        return BoxIndex([box for _, box in self._boxes])

    def _crossings_at(self, band: Interval) -> list[Crossing]:
        return [self._crossings[index] for index in self._crossing_index.meeting(-FAR, band[0], FAR, band[1])]

    @cached_property
    def _crossing_index(self) -> BoxIndex:
        return BoxIndex([wall[:4] for wall in self._crossings])

    @cached_property
    def _crossings(self) -> list[Crossing]:
        return [Crossing.of(leg, self.line) for leg in self.crossing]

    def _patch(self, leg: Leg) -> Patch:
        start, end = self.stations(leg.strip)
        gross = side_of(leg.mesh, leg.outline, self.line.along)
        left, _, right, _ = gross.bounds
        if left < start - NOISE or right > end + NOISE:
            gross = gross.intersection(shapely.box(start, -FAR, end, FAR))
        strip, (near, far) = leg.strip, leg.sides
        sign, offset = math.copysign(1, strip.along @ self.line.along), self.offset(strip)
        steps = (offset + sign * (leg.steps - strip.center))[:: int(sign)]
        main = offset + sign * ((near + far) / 2 - strip.center)
        return Patch(leg, far - near, main, steps, gross, tuple(leg.doors(self.line.along)))
