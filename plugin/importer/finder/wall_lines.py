"""Sorts the legs of all walls into lines, each of which is one elevation."""

from collections.abc import Callable, Sequence

import numpy as np
import shapely

from pierlink.detailing.parts.geometry import Vector
from pierlink.plugin.importer.finder.crossings import PARALLEL
from pierlink.plugin.importer.finder.elevations import Elevation
from pierlink.plugin.importer.finder.legs import Leg
from pierlink.plugin.importer.finder.probes import NOISE, Body, Concrete
from pierlink.plugin.importer.measure import Strip


class Elevations:
    """Each leg joins the line of the longest leg whose thickness holds its own center line.

    Failing that, layered walls are in line by their outlines, though their structural layers lie on opposite sides.
    """

    def __init__(self, legs: Sequence[Leg], others: Callable[[], Sequence[Body]] = tuple) -> None:
        """`others` gives the concrete that is no wall, and is called only if a notch may be filled by it."""
        self.all: list[Elevation] = []
        self._lines = np.empty((0, 5))
        concrete = Concrete(lambda: [*(leg.body for leg in legs if not leg.wall.is_partition), *others()])
        has_layers = any(leg.overall for leg in legs)
        around: dict[bytes, list[Elevation]] = {}  # the stories repeat their strips
        for leg in sorted(legs, key=lambda leg: -round(leg.strip.length)):
            strip = leg.strip
            if (key := strip.tobytes()) not in around:
                around[key] = self._holding(strip, self._lines[:, 3], -NOISE)
            if holding := around[key] or (self._flush(leg) if has_layers else []):
                (elevation := holding[0]).legs.append(leg)
            else:
                around.clear()
                self.all.append(elevation := Elevation(len(self.all), strip, [leg], concrete=concrete))
                self._lines = np.vstack([self._lines, (*strip.along[:2], strip.center, *[strip.thickness] * 2)])
            if leg.overall:
                reach = leg.overall.thickness + 2 * abs(elevation.offset(leg.overall))
                self._lines[elevation.index, 4] = max(self._lines[elevation.index, 4], reach)
        tree = shapely.STRtree([leg.plan for leg in legs])
        for elevation in self.all:
            whole = shapely.MultiPolygon([leg.plan for leg in elevation.legs]).convex_hull
            near = (legs[index] for index in sorted(tree.query(whole, "dwithin", NOISE).tolist()))
            elevation.crossing = [leg for leg in near if abs(leg.strip.along @ elevation.line.along) < 0.95]

    def holding(self, strip: Strip, slack: float = NOISE) -> list[Elevation]:
        """Those in line with the strip, nearest first. A beam that is drawn in a wall's finishes is in line, too."""
        return self._holding(strip, self._lines[:, 4], slack)

    def _flush(self, leg: Leg) -> list[Elevation]:
        def is_flush(line: Elevation) -> bool:
            first = line.legs[0].outline
            apart = abs(line.offset(first) - line.offset(leg.outline))
            return apart < max(first.thickness, leg.outline.thickness) / 2 - NOISE

        return list(filter(is_flush, self.holding(leg.outline)))

    def _holding(self, strip: Strip, thicknesses: Vector, slack: float) -> list[Elevation]:
        along, centers = self._lines[:, :2], self._lines[:, 2]
        x, y, _ = strip.middle.tolist()
        offsets = np.abs(along @ (y, -x) - centers)
        parallel = np.abs(along @ strip.along[:2]) > PARALLEL
        in_line = (parallel & (offsets < np.maximum(thicknesses, strip.thickness) / 2 + slack)).nonzero()[0]
        return [self.all[index] for index in sorted(in_line.tolist(), key=lambda index: offsets[index])]
