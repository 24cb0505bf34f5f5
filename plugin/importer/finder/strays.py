"""Lists the beams that join two piers, but are too far out of level or out of line to be tried as couplings."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely

from pierlink.detailing.parts.geometry import Vector, Z
from pierlink.plugin.importer.finder.beams import LevelBeam
from pierlink.plugin.importer.finder.crossings import PARALLEL
from pierlink.plugin.importer.finder.elevations import Elevation
from pierlink.plugin.importer.finder.legs import Leg
from pierlink.plugin.importer.meshes import Mesh
from pierlink.plugin.importer.model import Beam

STEEPEST_LEVEL = 0.01  # the steepest slope of a beam that can be a coupling
_NEARLY_PARALLEL = math.cos(math.radians(15))  # a beam that is further off is a brace or a floor beam
_REACH = 65.0  # mm past its end, since it may stop short of a pier or lie in a pocket


class Axis(NamedTuple):
    """The center line of a beam."""

    beam: Beam
    ends: Vector
    roll: float = 0.0
    """The sine of the angle by which it is turned about this line."""

    @classmethod
    def of(cls, beam: Beam, mesh: Mesh, axes: Vector) -> "Axis":
        local = mesh.points @ axes.T
        middle = (local.min(axis=0) + local.max(axis=0)) / 2 @ axes
        return cls(beam, middle + np.outer((-0.5, 0.5), beam.length * axes[0]), abs(float(axes[1, 2])))

    @classmethod
    def of_level(cls, level: LevelBeam) -> "Axis":
        strip, middle = level.strip, sum(level.mesh.levels) / 2 * Z
        return cls(level.beam, np.array([strip.point(strip.start), strip.point(strip.end)]) + middle)


def strays(axes: Sequence[Axis], elevations: Sequence[Elevation]) -> Iterator[tuple[str, str]]:
    """Each with the reason. A floor beam is none, since it meets a wall at an angle or at one end only."""
    walls = [(line, leg) for line in elevations for leg in line.legs if _may_be_pier(leg)]
    if not axes or not walls:
        return
    ends = np.array([axis.ends for axis in axes])
    directions = (ends[:, 1] - ends[:, 0]) / np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1)[:, None]
    beyond = ends + _REACH * directions[:, None] * [[-1], [1]]
    tips = shapely.linestrings(np.stack([ends, beyond], axis=2).reshape(-1, 2, 3))  # two to a beam
    met: dict[int, list[Elevation]] = {}
    for tip, wall in shapely.STRtree([leg.plan for _, leg in walls]).query(tips, "intersects").T.tolist():
        if abs(directions[tip // 2] @ walls[wall][0].line.along) > _NEARLY_PARALLEL:
            met.setdefault(tip, []).append(walls[wall][0])
    for index in (tip // 2 for tip in sorted(met) if tip % 2 and tip - 1 in met):
        axis, lines = axes[index], (met[2 * index], met[2 * index + 1])
        holding = [[e for e in near if _holds(e, end, axis.beam)] for near, end in zip(lines, axis.ends, strict=True)]
        middle = axis.ends.mean(axis=0)
        if not all(holding) or any(_is_wall(line, middle) for line in (*holding[0], *holding[1])):
            continue
        if reason := _reason(axis, directions[index], holding[0], holding[1]):
            yield axis.beam.id, f"it joins two piers but is no coupling, because {reason}"


def _may_be_pier(leg: Leg) -> bool:
    return not leg.wall.is_partition and leg.strip.length >= 2 * leg.strip.thickness


def _holds(line: Elevation, end: Vector, beam: Beam) -> bool:
    station, level = float(end @ line.line.along), float(end[2])
    around = shapely.box(station - _REACH, level - beam.depth / 4, station + _REACH, level + beam.depth / 4)
    return bool(line.solid.intersects(around))


def _is_wall(line: Elevation, point: Vector) -> bool:
    return bool(shapely.contains_xy(line.solid, float(point @ line.line.along), float(point[2])))


def _reason(axis: Axis, direction: Vector, first: Sequence[Elevation], second: Sequence[Elevation]) -> str | None:
    shared = next((line for line in first if any(line is other for other in second)), None)
    if abs(direction[2]) >= STEEPEST_LEVEL:
        return f"it slopes by {math.degrees(math.asin(abs(direction[2]))):.1f}°"
    if axis.roll >= STEEPEST_LEVEL:
        return f"it is turned by {math.degrees(math.asin(min(axis.roll, 1))):.1f}° about its axis"
    if shared is None:
        return "the piers do not stand in one line"
    if (cosine := abs(float(direction @ shared.line.along))) <= PARALLEL:
        return f"it is {math.degrees(math.acos(cosine)):.1f}° out of line with the piers in plan"
    return None
