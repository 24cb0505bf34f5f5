"""Finds where the piers of the couplings start, and joins two of them and a cross wall into a C-shape."""

import hashlib
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cache, cached_property

import numpy as np
import shapely

from pierlink.detailing.job import Container
from pierlink.detailing.parts.geometry import Frame, Vector
from pierlink.engine.connections.common.modeled import ModeledBase
from pierlink.engine.mechanics.spacing import Interval
from pierlink.plugin.importer.finder.elevations import Elevation
from pierlink.plugin.importer.finder.gauges import Measured
from pierlink.plugin.importer.finder.patches import Patch
from pierlink.plugin.importer.finder.probes import NOISE
from pierlink.plugin.importer.model import Base, Coupling

_JUST_ABOVE = 4 * NOISE
_REACH = 3000.0  # mm above a base, within which a recess is looked for


@dataclass(eq=False)
class _Foot:
    """A straight stretch of wall at the level where it starts."""

    elevation: Elevation
    stretch: Interval
    level: float
    patch: Patch
    couplings: list[Coupling] = field(default_factory=list)

    def end(self, index: int) -> Vector:
        return self._ends[index]

    @cached_property
    def _ends(self) -> list[Vector]:
        return [self.elevation.line.point(station, self.measured.offset) for station in self.stretch]

    @property
    def length(self) -> float:
        return self.stretch[1] - self.stretch[0]

    @property
    def crossings(self) -> list[Interval]:
        return self.elevation.crossings_in(self.stretch, self.level + _JUST_ABOVE)

    def is_same(self, other: "_Foot") -> bool:
        pairs = zip((*self.stretch, self.level), (*other.stretch, other.level), strict=True)
        return self.elevation is other.elevation and all(abs(ours - theirs) <= 2 * NOISE for ours, theirs in pairs)

    @property
    def measured(self) -> Measured:
        return self._gauged[0]

    @property
    def clear_height(self) -> float:
        return min([self._gauged[1], *(coupling.top - coupling.depth - self.level for coupling in self.couplings)])

    @cached_property
    def _gauged(self) -> tuple[Measured, float]:
        left, right = self.stretch
        void = self.elevation.first_void_above(left, right, self.level)
        steps = (
            patch.gross.bounds[1]
            for patch in self.elevation.patches_near(left, right)
            if not patch.is_flush_with(self.patch) and left < patch.gross.centroid.x < right
        )
        top = min([void, *(level for level in steps if level > self.level + NOISE)])
        measured, height = self.elevation.gauge(
            self.patch, (left, self.level, right, min(top, self.level + _REACH))
        ).of_foot()
        return measured, height if height < _REACH - NOISE else top - self.level


def find_bases(
    couplings: Sequence[Coupling], elevations: Sequence[Elevation], story_at: Callable[[float], Container]
) -> list[Base]:
    feet = _feet(couplings, elevations)
    bases: list[Base] = []
    joined: set[_Foot] = set()
    for first, second in _side_by_side(feet):
        if first not in joined and second not in joined:
            found = [shape for end in (0, 1) if (shape := _c_shape(first, second, end, elevations, story_at))]
            if len(found) == 1:  # with both ends closed, it is a box
                bases.append(found[0][0])
                joined |= {first, second, *(foot for foot in feet if foot.is_same(found[0][1]))}
    for foot in (foot for foot in feet if foot not in joined):
        section = _section(foot, has_cross_wall=bool(foot.crossings))
        bases.append(_base([foot], foot.end(0), foot.elevation.line.along, section, story_at))
    return _numbered(bases)


def _side_by_side(feet: Sequence[_Foot]) -> Iterator[tuple[_Foot, _Foot]]:
    """The pairs that start about level with each other, and so may be the flanges of a C."""
    starts, levels = np.array([foot.end(0) for foot in feet]), np.array([foot.level for foot in feet])
    for index, first in enumerate(feet):
        apart = np.maximum(np.abs((starts - first.end(0)) @ first.elevation.line.along), np.abs(levels - first.level))
        yield from ((first, feet[other]) for other in np.flatnonzero(apart < 2 * NOISE).tolist() if other > index)


def _foot_at(elevation: Elevation, station: float, level: float) -> _Foot | None:
    stretch = next(((a, b) for a, b in elevation.outline.stations(level + _JUST_ABOVE) if a < station < b), None)
    patch = elevation.patch_at(*stretch, (level, level + 2 * _JUST_ABOVE)) if stretch else None
    return _Foot(elevation, stretch, level, patch) if stretch and patch else None


def _feet(couplings: Sequence[Coupling], elevations: Sequence[Elevation]) -> list[_Foot]:
    """Each once, with its couplings."""
    feet: list[_Foot] = []

    @cache  # the couplings of a stack ask alike
    def foot_under(line: int, station: float, level: float) -> _Foot | None:
        if (foot := _foot_at(elevations[line], station, level)) is None:
            return None
        # Over an opening, the wall beside a beam hangs from the piers next to it, and is none itself.
        below = shapely.box(foot.stretch[0] + NOISE, -1e9, foot.stretch[1] - NOISE, level - NOISE)
        if elevations[line].solid.intersects(below):
            return None
        if (known := next(filter(foot.is_same, feet), None)) is None:
            feet.append(foot)
        return known or foot

    for coupling in couplings:
        ends = zip(coupling.piers, elevations[coupling.line].edges(coupling), (-1, 1), strict=True)
        under = (foot_under(coupling.line, edge + side * pier.length / 2, pier.base) for pier, edge, side in ends)
        for foot in dict.fromkeys(filter(None, under)):
            foot.couplings.append(coupling)
    return feet


def _section(foot: _Foot, has_cross_wall: bool) -> ModeledBase:
    faceplate = foot.patch.wall.faceplate or 0
    return ModeledBase(foot.length, foot.measured.thickness, 0, 0, faceplate, foot.clear_height, has_cross_wall)


def _c_shape(
    first: _Foot, second: _Foot, end: int, elevations: Sequence[Elevation], story_at: Callable[[float], Container]
) -> tuple[Base, _Foot] | None:
    """Two like flanges, and a web that joins them at this end and goes no further."""
    line, thickness = first.elevation.line, first.measured.thickness
    sizes = [
        (foot.level, foot.measured.thickness, *(foot.end(n) @ line.along for n in (0, 1))) for foot in (first, second)
    ]
    if abs(second.elevation.line.along @ line.along) < 0.9999 or np.ptp(np.array(sizes), axis=0).max() > NOISE:
        return None
    back, inward = (first.end(end) + second.end(end)) / 2, line.along * (1 - 2 * end)
    overall = float(np.linalg.norm(first.end(end) - second.end(end))) + thickness
    for elevation in (e for e in elevations if abs(e.line.along @ line.along) < 0.01):
        web = _foot_at(elevation, float(back @ elevation.line.along), first.level)
        if web is None or abs(web.length - overall) > 2 * NOISE:
            continue
        middle = (web.end(0) + web.end(1)) / 2
        if np.linalg.norm(middle - inward * web.measured.thickness / 2 - back) < 2 * NOISE:
            corners = ((first, 1), (second, 1), (web, 2))
            crossed = any(len({round(a, -1) for a, _ in foot.crossings}) > count for foot, count in corners)
            height = min(foot.clear_height for foot in (first, second, web))
            section = replace(_section(first, crossed), web_length=overall, web_thickness=web.measured.thickness)
            return _base([first, second, web], back, inward, replace(section, clear_height=height), story_at), web
    return None


def _base(
    feet: list[_Foot], back: Vector, along: Vector, section: ModeledBase, story_at: Callable[[float], Container]
) -> Base:
    walls = tuple(dict.fromkeys(foot.patch.wall for foot in feet))
    couplings = tuple(coupling for foot in feet for coupling in foot.couplings)
    level = feet[0].level
    warnings = tuple(dict.fromkeys(text for foot in feet for text in foot.measured.warnings))
    frame = Frame.at((back[0], back[1], level), along)
    return Base("", walls, couplings, story_at(level), frame, section, warnings=warnings)


def _numbered(bases: list[Base]) -> list[Base]:
    """An id derives from the wall, and from the pier's place among that wall's."""
    numbered: list[Base] = []
    seen: Counter[str] = Counter()
    for base in sorted(bases, key=lambda base: tuple(np.round(base.frame.origin, -2))):
        wall = min(wall.id for wall in base.walls)
        earlier = seen[wall]
        seen[wall] += 1
        numbered.append(replace(base, id=f"PB-{hashlib.sha256(f'{wall}/{earlier}'.encode()).hexdigest()[:8]}"))
    return numbered
