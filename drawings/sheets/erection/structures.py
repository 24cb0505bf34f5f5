"""What is set out together: the model, or a coupled wall that stands alone and so has no grids."""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import compress
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from pierlink.detailing.coupled_wall import base_frame
from pierlink.detailing.job import Container, Footprint, GridLine, Job, ProjectLocation, Wall, WallLine
from pierlink.detailing.levels import walls_alone
from pierlink.detailing.parts.geometry import Vector
from pierlink.drawings.sheets.erection.pieces import Piece, pieces_of
from pierlink.engine.calculation.starting import Start
from pierlink.engine.calculation.units import Units

_CUT = 50.0  # mm under a beam or over a base, where a plan cuts the walls
_NOISE = 1.0  # mm
_PARALLEL = 0.03  # the sine of an angle


class Heights(NamedTuple):
    units: Units
    zero: float

    def of(self, level: float) -> str:
        """As +3500, or +11'-6\"."""
        size = self.units.dimension(abs(level - self.zero))
        sign = "-" if level < self.zero and size != self.units.dimension(0) else "+"
        return sign + "0'-" * (self.units is Units.US and "'" not in size) + size


@dataclass(frozen=True, eq=False)
class Structure:
    name: str
    """Empty for the model."""
    units: Units
    pieces: Sequence[Piece]
    lines: Sequence[WallLine]
    footprints: Sequence[Footprint]
    levels: Sequence[Container]
    zero: float = 0.0
    """The height from which levels are given."""
    grids: Sequence[GridLine] = ()
    north: Vector | None = None

    @property
    def heights(self) -> Heights:
        return Heights(self.units, self.zero)

    @cached_property
    def datum(self) -> Container:
        stories = [*self.levels, *(piece.story for piece in self.pieces)]
        return min(stories, key=lambda story: abs(story.frame.origin[2] - self.zero))

    @cached_property
    def on_line(self) -> list[list[Piece]]:
        """For each line. A C-shaped base stands on those of both its flanges."""
        found: list[list[Piece]] = [[] for _ in self.lines]
        beside: dict[str, list[tuple[float, int, float]]] = {}
        for piece in self.pieces:
            if piece.like not in beside:
                beside[piece.like] = self._parallel_lines(piece)
            half = _half_width(piece, [piece.outline]) if piece.is_base else 0.0
            apart: dict[int, float] = {}
            for aside, index, station in beside[piece.like]:
                if apart and aside > max(half, min(apart.values())):
                    break
                apart[index] = aside + self.lines[index].elevation.distance(shapely.Point(station, piece.level)) / 10
            crossed = [index for index in apart if apart[index] < half]
            for index in crossed or sorted(apart, key=lambda index: (apart[index], index))[:1]:
                found[index].append(piece)
        return found

    def _parallel_lines(self, piece: Piece) -> list[tuple[float, int, float]]:
        """From the nearest: how far aside each is, its index, and where along it the piece's middle is."""
        directions = np.array([line.direction for line in self.lines]).reshape(-1, 2)
        normals, offsets = directions[:, ::-1] * (-1, 1), np.array([line.offset for line in self.lines])
        parallel = np.flatnonzero(np.abs(normals @ piece.along) < _PARALLEL).tolist()
        aside, middle = np.abs(normals @ piece.middle - offsets), piece.middle
        return sorted((aside[index], index, directions[index] @ middle) for index in parallel)

    def walls_at(self, floors: Iterable[Sequence[Piece]]) -> Iterator[BaseGeometry]:
        """In plan, just under the beams and over the bases of each floor. Like floors get one object."""
        bottoms, tops = np.reshape([(each.bottom, each.top) for each in self.footprints], (-1, 2)).T[:, :, None]
        # A wall's footprint runs on through its doors.
        doors = [
            (line.elevation, np.dot(beam.middle, line.direction), _opening(beam, line))
            for line, beams in zip(self.lines, self.on_line, strict=True)
            for beam in {each.spot: each for each in beams if not each.is_base}.values()
        ]
        outlines, found = shapely.to_wkb([each.outline for each in self.footprints]), dict[Hashable, BaseGeometry]()
        for pieces in floors:
            cuts = [*{round(piece.level + _CUT if piece.is_base else piece.bottom - _CUT) for piece in pieces}]
            standing = np.flatnonzero(((bottoms < cuts) & (tops > cuts)).any(axis=1))
            are_open = tuple(not shapely.intersects_xy(wall, station, cuts).all() for wall, station, _ in doors)
            if (key := (tuple(outlines[standing]), tuple(piece.like for piece in pieces), are_open)) not in found:
                openings = [opening for _, _, opening in compress(doors, are_open)]
                found[key] = _joined([self.footprints[index].outline for index in standing.tolist()], pieces, openings)
            yield found[key]


def _joined(standing: list[BaseGeometry], pieces: Sequence[Piece], openings: list[shapely.Polygon]) -> BaseGeometry:
    walls = shapely.union_all(standing)
    # An export has no walls but the piers of its connections.
    piers = [pier for piece in pieces for pier in piece.piers if not walls.intersects(pier.centroid)]
    walls = shapely.union_all([walls, *piers])
    walls = walls.buffer(_NOISE, join_style="mitre").buffer(-_NOISE, join_style="mitre")
    return walls.difference(shapely.union_all(openings)).simplify(_NOISE / 2)


def _half_width(piece: Piece, shapes: Sequence[BaseGeometry]) -> float:
    return float(np.abs((shapely.get_coordinates(shapes) - piece.start) @ piece.near).max())


def _opening(beam: Piece, line: WallLine) -> shapely.Polygon:
    half = max(_half_width(beam, [beam.outline, *beam.piers]), line.thickness / 2) + 20
    return shapely.LineString([beam.start, beam.end]).buffer(half, cap_style="flat")


def structures_of(job: Job, start: Start) -> list[Structure]:
    pieces = {piece.id: piece for piece in pieces_of(job, start)}
    alone = [
        _alone(wall, [pieces.pop(id) for id in wall.members if id in pieces], job.units)
        for wall in walls_alone(job)
        if wall.detail
    ]
    zero, north = job.location.building.frame.origin[2], _north(job.location)
    model = Structure("", job.units, [*pieces.values()], job.walls, job.footprints, job.levels, zero, job.grids, north)
    return [each for each in (model, *alone) if any(piece.mark for piece in each.pieces)]


def _north(location: ProjectLocation) -> Vector | None:
    """A model that is turned on the map may leave its true north at the default."""
    turn = location.map_conversion
    on_map = (turn["XAxisOrdinate"], turn["XAxisAbscissa"]) if {"XAxisOrdinate", "XAxisAbscissa"} <= set(turn) else None
    known = [np.array(each) / np.hypot(*each) for each in (location.true_north, on_map) if each and any(each)]
    return next((each for each in known if each[1] < 1 - 1e-9), known[0] if known else None)


def _alone(wall: Wall, pieces: list[Piece], units: Units) -> Structure:
    core, frame = wall.design.geometry, wall.places[0].frame
    assert core and wall.detail
    tops = [*core.levels[1:-1], wall.detail.top]
    footprints, faces = [], []
    for index, (story, bottom, top) in enumerate(zip(core.stories, core.levels, tops, strict=False)):
        for side, pier in enumerate(story.piers):
            place = (frame @ base_frame(core, side, index)).place
            legs = [shapely.box(*place([(*leg[:2], 0), (*leg[2:], 0)])[:, :2].flat) for leg in pier.outline()]
            footprints += [Footprint(leg, bottom, top) for leg in legs]
            faces.append(shapely.box(legs[0].bounds[0], bottom, legs[0].bounds[2], top))
    thickness, elevation = core.stories[0].piers[0].thickness, shapely.union_all(faces)
    lines = [WallLine((1.0, 0.0), frame.origin[1] + y, thickness, elevation) for y in core.beam_lines(0)]
    levels = sorted({*wall.stories, *(piece.story for piece in pieces)}, key=lambda story: story.frame.origin[2])
    return Structure(wall.mark, units, pieces, lines, footprints, levels)
