"""Where other walls meet a line of walls at an angle."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import shapely

from pierlink.engine.connections.common.modeled import CrossWall
from pierlink.engine.mechanics.spacing import Interval
from pierlink.plugin.importer.finder.legs import Leg, sides_of
from pierlink.plugin.importer.finder.outlines import BoxIndex
from pierlink.plugin.importer.finder.patches import Patch
from pierlink.plugin.importer.finder.probes import NOISE, Concrete
from pierlink.plugin.importer.finder.thickness import survey
from pierlink.plugin.importer.measure import Strip
from pierlink.plugin.importer.meshes import ends_of

PARALLEL = math.cos(math.radians(0.6))
_NEAR_LINE = 1000.0  # mm of a cross wall, each way from the line, over which its thickness is measured


class Crossing(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float
    passes_center: bool
    reach: Interval
    """Across the line, from its center."""
    is_square: bool
    outer: Interval
    """Like left and right, but with its finishes."""
    leg: Leg

    @classmethod
    def of(cls, leg: Leg, line: Strip) -> "Crossing":
        reach, (bottom, top) = ends_of(leg.strip.corners @ line.across - line.center), leg.mesh.levels
        left, right = _stations(leg, line, leg.sides)
        outer = _stations(leg, line, sides_of(leg.overall)) if leg.overall else (left, right)
        is_square = abs(float(leg.strip.along @ line.across)) > PARALLEL
        return cls(left, bottom, right, top, reach[0] < -NOISE and reach[1] > NOISE, reach, is_square, outer, leg)

    def between(self, line: Strip, low: float, high: float) -> "Crossing":
        """With the thickness that it has between these levels."""
        if self.leg.is_plain or self.bottom >= high or self.top <= low:
            return self
        strip = self.leg.strip
        meets = float(line.point((self.left + self.right) / 2) @ strip.along)
        found = survey(
            [self.leg.body], strip, (meets - _NEAR_LINE, low, meets + _NEAR_LINE, high), Concrete(), lean=self.leg.lean
        )
        if not found.cells:
            return self
        left, right = _stations(self.leg, line, found.usual)
        return self._replace(left=left, right=right)

    def stands_out(self, thickness: float, offset: float) -> tuple[int, ...]:
        """From which faces of a pier."""
        beyond = {-1: offset - self.reach[0], 1: self.reach[1] - offset}
        return tuple(side for side, far in beyond.items() if far > thickness / 2 + NOISE)


def _stations(leg: Leg, line: Strip, faces: Interval) -> Interval:
    """Where the line's center meets two faces of the leg."""
    start, rate = float(line.point(0) @ leg.strip.across), float(line.along @ leg.strip.across)
    first, second = sorted((face - start) / rate for face in faces)
    return first, second


def joined(walls: Sequence[CrossWall]) -> tuple[CrossWall, ...]:
    """A cross wall is often modeled in pieces: one on each side of the pier, and one in each story.

    Walls that are staggered on the two sides stay two.
    """
    if not walls:
        return ()
    in_line: list[CrossWall] = []
    for sides in ((), (-1,), (1,)):
        own: list[CrossWall] = []
        for wall in sorted(wall for wall in walls if wall.sides == sides or {*sides} & {*wall.sides}):
            if own and wall.start < own[-1].stop - NOISE:
                wall = _around(own.pop(), wall)
            own.append(wall._replace(sides=sides))
        in_line += own
    found: list[CrossWall] = []
    for wall in sorted(in_line, key=lambda wall: not wall.sides):
        twin = next((other for other in found if _is_piece_of(wall, other)), None)
        found = [other for other in found if other is not twin] + [_around(twin, wall) if twin else wall]
    return tuple(sorted(found))


def _is_piece_of(wall: CrossWall, other: CrossWall) -> bool:
    if not wall.sides or not (wall.is_square and other.is_square):
        return wall.start < other.stop - NOISE and other.start < wall.stop - NOISE
    return abs(wall.start - other.start) < NOISE and abs(wall.stop - other.stop) < NOISE


def _around(first: CrossWall, second: CrossWall) -> CrossWall:
    start, sides = min(first.start, second.start), tuple(sorted({*first.sides, *second.sides}))
    return CrossWall(start, max(first.stop, second.stop) - start, sides, first.is_square and second.is_square)


def corners(patches: Sequence[Patch], crossings: Sequence[Crossing]) -> list[Patch]:
    """Where a wall stops against a cross wall, the corner is part of its pier."""
    boxes = shapely.bounds([patch.gross for patch in patches])
    index, found = BoxIndex(boxes), []
    for wall in (wall for wall in crossings if wall.passes_center):
        stations = (wall.left, wall.right, *wall.outer)
        for near in index.meeting(min(stations) - 2 * NOISE, wall.bottom, max(stations) + 2 * NOISE, wall.top):
            start, bottom, end, top = boxes[near].tolist()
            is_after = wall.right - NOISE < start < wall.outer[1] + NOISE
            is_before = wall.outer[0] - NOISE < end < wall.left + NOISE
            low, high = max(bottom, wall.bottom), min(top, wall.top)
            if (is_after or is_before) and high - low > NOISE:
                corner = shapely.box(min(wall.left, end), low, max(wall.right, start), high)
                found.append(replace(patches[near], gross=corner, openings=()))
    return found


def without_finishes(patches: Sequence[Patch], crossings: Sequence[Crossing]) -> list[Patch]:
    """A layered wall that runs on to the outside of a corner has the other wall's finishes at its end."""
    layered = [wall for wall in crossings if wall.leg.overall and wall.is_square]
    if not layered:
        return list(patches)
    boxes, found = shapely.bounds([patch.gross for patch in patches]), []
    for patch, (start, bottom, end, top) in zip(patches, boxes.tolist(), strict=True):
        beside = boxes[(boxes[:, 1] < top - NOISE) & (boxes[:, 3] > bottom + NOISE)]
        left, right = start, end
        for wall in (w for w in layered if patch.leg.core and w.bottom < top - NOISE and w.top > bottom + NOISE):
            if abs(start - wall.outer[0]) < NOISE and not (np.abs(beside[:, 2] - start) < NOISE).any():
                left = max(left, wall.left)
            if abs(end - wall.outer[1]) < NOISE and not (np.abs(beside[:, 0] - end) < NOISE).any():
                right = min(right, wall.right)
        is_cut = (left, right) != (start, end) and left < right
        found.append(replace(patch, gross=patch.gross & shapely.box(left, bottom, right, top)) if is_cut else patch)
    return found
