"""The panels and frames of one line of walls, in the stations of its elevation."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from pierlink.engine.mechanics.spacing import Interval
from pierlink.plugin.importer.etabs.frames import FrameBeam
from pierlink.plugin.importer.etabs.panels import Panel
from pierlink.plugin.importer.finder.elevations import Elevation
from pierlink.plugin.importer.finder.outlines import FAR, BoxIndex
from pierlink.plugin.importer.finder.probes import NOISE, Box
from pierlink.plugin.importer.model import Coupling

_TALLEST_HOLE = 900.0  # mm; a lower opening with spandrel all around it is a hole in that spandrel


class Line:
    def __init__(self, elevation: Elevation, panels: dict[str, Panel]) -> None:
        self.elevation = elevation
        self._panels = sorted((panels[leg.wall.id] for leg in elevation.legs), key=lambda panel: panel.id)
        self.shapes = {panel: panel.seen_along(elevation.line, panel.net) for panel in self._panels}
        self._tree = shapely.STRtree(list(self.shapes.values()))
        self.frames: dict[FrameBeam, Box] = {}
        self._uprights: dict[float, list[Interval]] = {}

    def box_of(self, coupling: Coupling) -> Box:
        left, right = self.elevation.edges(coupling)
        return left, coupling.top - coupling.depth, right, coupling.top

    def panels_in(self, left: float, bottom: float, right: float, top: float) -> list[Panel]:
        """From the lowest."""
        inside = shapely.box(left + NOISE, bottom + NOISE, right - NOISE, top - NOISE)
        found = (self._panels[index] for index in sorted(self._tree.query(inside, "intersects").tolist()))
        return sorted(found, key=lambda panel: round(panel.box[1]))

    def frames_in(self, box: Box) -> list[FrameBeam]:
        """To be asked only once all the frames have been tried."""
        frames, index = self._frame_index
        return [frames[near] for near in index.meeting(*box) if overlap(self.frames[frames[near]], box)]

    @cached_property
    def _frame_index(self) -> tuple[list[FrameBeam], BoxIndex]:
        return list(self.frames), BoxIndex(list(self.frames.values()))

    def labeled(self) -> Iterator[tuple[str, shapely.Polygon]]:
        """Panels that have one spandrel label and share an edge are one piece."""
        by_label = defaultdict(list)
        for panel, shape in self.shapes.items():
            if panel.spandrel:
                by_label[panel.spandrel].append(shape)
        for label, shapes in by_label.items():
            whole = shapely.union_all(shapely.buffer(shapes, 1, join_style="mitre")).buffer(-1, join_style="mitre")
            yield from ((label, piece) for piece in shapely.get_parts(whole) if not piece.is_empty)

    def over_openings(self, piece: shapely.Polygon) -> Iterator[tuple[Box, list[BaseGeometry]]]:
        """The part of a labeled piece over each opening that it spans, up to where the label ends, with its holes."""
        holes: list[BaseGeometry] = [ring for ring in piece.interiors if np.ptp(ring.xy[1]) < _TALLEST_HOLE]
        whole = shapely.Polygon(piece.exterior, [ring for ring in piece.interiors if ring not in holes])
        start, _, end, _ = whole.bounds
        for soffit in np.unique(shapely.get_coordinates(whole)[:, 1].round(1))[:-1].tolist():
            for (_, left), (right, _) in pairwise(self.elevation.outline.stations(soffit - 2 * NOISE)):
                if right < start or left > end:
                    continue
                head = shapely.box(left + NOISE, soffit + NOISE, right - NOISE, soffit + 2 * NOISE)
                if right - left > 4 * NOISE and whole.covers(head) and not self._is_step(whole, left, right, soffit):
                    above = shapely.box(left + NOISE, soffit + NOISE, right - NOISE, FAR).difference(whole)
                    yield (left, soffit, right, above.bounds[1]), holes

    def _is_step(self, piece: shapely.Polygon, left: float, right: float, soffit: float) -> bool:
        """Whether what looks like a jamb is a deeper part of the spandrel, with the opening under it too."""
        level = soffit - 2 * NOISE
        sills = (min(top, level) for bottom, top in self._wall_at((left + right) / 2) if bottom <= level)
        floor = max(sills, default=self._levels[0])
        for jamb in (left - 2 * NOISE, right + 2 * NOISE):
            foot = next((bottom for bottom, top in self._wall_at(jamb) if bottom < level <= top), level)
            if foot > floor + NOISE and not piece.disjoint(shapely.Point(jamb, foot + NOISE)):
                return True
        return False

    @cached_property
    def _levels(self) -> Interval:
        return self.elevation.solid.bounds[1::2]

    def _wall_at(self, station: float) -> list[Interval]:
        """The upright stretches of wall, which the spandrels of all stories share."""
        if station not in self._uprights:
            plumb = shapely.LineString([(station, self._levels[0] - NOISE), (station, self._levels[1] + NOISE)])
            pieces = shapely.get_parts(plumb.intersection(self.elevation.solid))
            runs: list[Interval] = []
            for bottom, top in sorted(piece.bounds[1::2] for piece in pieces if not piece.is_empty):
                runs.append((runs.pop()[0] if runs and runs[-1][1] == bottom else bottom, top))
            self._uprights[station] = runs
        return self._uprights[station]


def overlap(first: Sequence[float], second: Sequence[float], axes: Sequence[int] = (0, 1)) -> bool:
    """Of two boxes, by more than a model's noise."""
    return all(min(first[n + 2], second[n + 2]) - max(first[n], second[n]) > 2 * NOISE for n in axes)
