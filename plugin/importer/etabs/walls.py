"""Turns panels into the walls that the finder searches."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from pierlink.detailing.parts.geometry import Vector
from pierlink.plugin.importer.etabs.frames import FrameBeam
from pierlink.plugin.importer.etabs.panels import Panel
from pierlink.plugin.importer.etabs.plans import Plans
from pierlink.plugin.importer.finder.legs import Leg
from pierlink.plugin.importer.finder.probes import NOISE
from pierlink.plugin.importer.measure import upright_prism
from pierlink.plugin.importer.model import Wall

_A_CORNER = 0.5  # the least sine of the angle between two walls


def legs_of(panels: Sequence[Panel], beams: Sequence[FrameBeam], plans: Plans) -> Iterator[Leg]:
    bridges: dict[str, list[FrameBeam]] = {panel.story.name: [] for panel in panels}
    for beam in beams:
        if beam.story.name in bridges and all(_in_line(beam, end, plans) for end in beam.ends):
            bridges[beam.story.name].append(beam)
    in_story: dict[str, list[Panel]] = defaultdict(list)
    for panel in panels:
        in_story[panel.story.name].append(panel)
    reaches: dict[Panel, list[float]] = {}
    for name, own in in_story.items():
        met = iter(plans.panels_at_each(own[0].story, [end for panel in own for end in panel.ends]))
        ends = np.reshape([beam.ends for beam in bridges[name]], (-1, 2, 3))
        for panel in own:
            reaches[panel] = [_corner(panel, side, next(met), bridges[name], ends) for side in (-1, 1)]
    return (_leg(panel, *reaches[panel]) for panel in panels)


def _leg(panel: Panel, before: float, after: float) -> Leg:
    strip, (left, bottom, right, top) = panel.strip, panel.box
    name, sizes = panel.pier or panel.spandrel or panel.name, (strip.length, strip.thickness, top - bottom)
    wall = Wall(panel.id, name, panel.story, *sizes, panel.material.name, panel.faceplate, is_partition=False)

    def into_corners(outline: BaseGeometry) -> BaseGeometry:
        if not before and not after:
            return outline
        ring = shapely.get_coordinates(outline)
        ring[:, 0] += after * (np.abs(ring[:, 0] - right) < NOISE) - before * (np.abs(ring[:, 0] - left) < NOISE)
        return shapely.Polygon(ring)

    through = replace(strip, thickness=2 * strip.thickness)
    openings = tuple((o.id, upright_prism(through, into_corners(o.seen_along(strip)))) for o in panel.openings)
    longer = replace(strip, start=left - before, end=right + after)
    return Leg(wall, longer, upright_prism(strip, into_corners(panel.outline)), openings, stops_at_slabs=False)


def _in_line(beam: FrameBeam, end: Vector, plans: Plans) -> bool:
    return any(panel.is_in_plane_of(beam.strip) for panel in plans.panels_at(beam.story, end))


def _corner(panel: Panel, side: int, met: Sequence[Panel], bridges: Sequence[FrameBeam], ends: Vector) -> float:
    """How far the wall runs on past one end of the panel. Panels meet on their center lines, but walls fill a corner.

    An end at which a spandrel or a coupling beam may start stays where it is drawn. `met` are the panels at that
    end, and `ends` those of the bridges.
    """
    strip = panel.strip
    station = strip.end if side > 0 else strip.start
    level = sum(panel.box[1::2]) / 2
    reaches = []
    for other in (other for other in met if other is not panel):
        sine, (_, bottom, _, top) = abs(float(other.strip.along @ strip.across)), other.box
        if other.is_in_plane_of(strip):
            if max(side * (other.ends[:, :2] @ strip.along[:2] - station)) > NOISE:
                return 0.0
        elif sine >= _A_CORNER and bottom <= level <= top:
            reaches.append(other.strip.thickness / 2 / sine)
    if not reaches:
        return 0.0
    beyond = side * (ends @ strip.along - station)
    passing = np.flatnonzero((beyond.min(axis=1) < NOISE) & (beyond.max(axis=1) > NOISE)).tolist()
    return 0.0 if any(panel.is_in_plane_of(bridges[index].strip) for index in passing) else min(reaches)
