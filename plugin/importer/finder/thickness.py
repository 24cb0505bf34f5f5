"""The thickness that a wall or a beam keeps throughout a rectangle of its elevation."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from pierlink.detailing.parts.geometry import Vector
from pierlink.engine.mechanics.spacing import Interval
from pierlink.plugin.importer.finder.probes import NOISE, Body, Box, Concrete, Probe, Runs, cells, clipped, merged
from pierlink.plugin.importer.measure import Strip

_INSET = 2.0  # mm from the edge of a cell to its rays

# A chamfer, a drip or a groove of no more than this stays within the cover.
_WIDEST_GROOVE = 60.0
_DEEPEST_GROOVE = 30.0


class Cell(NamedTuple):
    outline: BaseGeometry
    near: float
    far: float
    """Across the frame. All between the two is material, throughout the outline."""
    is_hollow: bool
    """There is more material beyond a gap."""


@dataclass(frozen=True)
class Survey:
    cells: tuple[Cell, ...]
    splays: tuple[Interval, ...] = ()
    """Where a wall runs out to an upright edge: the stations of that edge and of the splay's other end."""

    def within(self, left: float, bottom: float, right: float, top: float) -> "Survey":
        if not self.cells:
            return self
        inner = shapely.box(left, bottom, right, top).buffer(-_INSET)
        return Survey(tuple(cell for cell in self.cells if cell.outline.intersects(inner)))

    @property
    def common(self) -> Interval:
        """What is material in every cell. If recesses from the two faces leave no such core, the thinnest cell."""
        near, far = max(cell.near for cell in self.cells), min(cell.far for cell in self.cells)
        thinnest = min(self.cells, key=lambda cell: cell.far - cell.near)
        return (near, far) if far - near > NOISE else (thinnest.near, thinnest.far)

    @property
    def usual(self) -> Interval:
        largest = max(self.cells, key=lambda cell: cell.outline.area)
        return largest.near, largest.far

    @property
    def is_even(self) -> bool:
        return not self.short_of((min(c.near for c in self.cells), max(c.far for c in self.cells)))

    @property
    def is_hollow(self) -> bool:
        return any(cell.is_hollow for cell in self.cells)

    def splay_at(self, station: float) -> float:
        """The length of the splay that runs out there, or zero."""
        return max((abs(end - station) for tip, end in self.splays if abs(tip - station) < 2 * NOISE), default=0.0)

    def short_of(self, faces: Interval) -> list[BaseGeometry]:
        """The outlines of the cells that do not reach both of these."""
        return [cell.outline for cell in self.cells if cell.near > faces[0] + NOISE or cell.far < faces[1] - NOISE]


def survey(
    own: Sequence[Body],
    frame: Strip,
    within: Box,
    concrete: Concrete,
    beam: Body | None = None,
    lean: float = 0.0,
    tip: float | None = None,
) -> Survey:
    """A hole right through is no cell, and a `beam` fills its own pocket.

    A wall that leans is measured as if it stood upright, where it is at the middle level. Other concrete is
    tried in a splay only if that runs out at the station `tip`.
    """
    probes = [Probe(body, frame, within) for body in own]
    found = _surveyed(probes, [], within, lean)
    if tip is not None and not found.splay_at(tip):
        return found
    if tip is None and not found.short_of((frame.center - frame.thickness / 2, frame.center + frame.thickness / 2)):
        return found
    others = [body for body in concrete.near(frame, within) if not any(body.is_same(each) for each in own)]
    fillers = [Probe(body, frame, within) for body in (*others, *filter(None, [beam]))]
    return _surveyed(probes, fillers, within, lean) if fillers else found


def _surveyed(own: Sequence[Probe], fillers: Sequence[Probe], within: Box, lean: float) -> Survey:
    found, splays = [], []
    for outline in cells(shapely.box(*within), [*own, *fillers]):
        met = {tuple(point): runs for point in _rays(outline) if (runs := _runs(own, fillers, point))}
        rays = [(runs, lean * (level - (within[1] + within[3]) / 2)) for (_, level), runs in met.items()]
        if not rays:
            continue
        # Of two like leaves, always the same one.
        leaves = np.array([np.subtract(max(runs, key=lambda r: round(r[1] - r[0])), shift) for runs, shift in rays])
        thicknesses = leaves[:, 1] - leaves[:, 0]
        left, _, right, _ = outline.bounds
        # The rays stand a little inside the cell, where a steep splay has some thickness already.
        at_tip = max(3 * NOISE, 1.5 * _INSET * np.ptp(thicknesses) / (right - left))
        if thicknesses.min() < at_tip and thicknesses.max() > 10 * thicknesses.min():
            stations, is_thin = np.array([station for station, _ in met]), thicknesses < thicknesses.mean()
            if abs(rise := stations[~is_thin].mean() - stations[is_thin].mean()) > (right - left) / 2:
                splays.append((left, right) if rise > 0 else (right, left))
            continue  # a mitre or a splay that runs out to an edge is where the wall ends
        near, far = float(leaves[:, 0].max()), float(leaves[:, 1].min())
        if far - near < NOISE:
            near, far = leaves[np.argmin(thicknesses)].tolist()
        found.append(Cell(outline, near, far, any(len(runs) > 1 for runs, _ in rays)))
    return Survey(_without_grooves(found), tuple(splays))


def _rays(cell: BaseGeometry) -> Vector:
    """Faces are flat, so the least thickness is at a corner. A sliver has none."""
    corners = shapely.get_coordinates(cell.buffer(-_INSET, join_style="mitre").simplify(1))
    return np.array(sorted(set(map(tuple, corners.tolist())))).reshape(-1, 2)  # np.unique would import numpy.ma


def _runs(own: Sequence[Probe], fillers: Sequence[Probe], point: Vector) -> Runs:
    met = [(runs, probe.limits(point)) for probe in own if (runs := probe.runs(point))]
    if not met:
        return []
    limits = min(low for _, (low, _) in met), max(high for _, (_, high) in met)
    runs = merged([run for runs, _ in met for run in runs])
    if runs[0][0] < limits[0] + 1 and runs[0][1] > limits[1] - 1:
        return runs
    filling = clipped([run for filler in fillers for run in filler.runs(point)], limits)
    return merged(runs + filling)


def _without_grooves(found: Sequence[Cell]) -> tuple[Cell, ...]:
    is_wide = [not cell.outline.buffer(-_WIDEST_GROOVE / 2).is_empty for cell in found]
    if not (wide := Survey(tuple(cell for cell, kept in zip(found, is_wide, strict=True) if kept))).cells:
        return tuple(found)
    near, far = wide.common
    deep = (c.near > near + _DEEPEST_GROOVE or c.far < far - _DEEPEST_GROOVE for c in found)
    # Many narrow cells side by side are one wide recess.
    narrow = shapely.union_all([c.outline for c in found if c.near > near + 1 or c.far < far - 1])
    broad = narrow.buffer(-_WIDEST_GROOVE / 2).buffer(_WIDEST_GROOVE / 2 - 1)
    return tuple(
        cell
        for cell, kept, is_deep in zip(found, is_wide, deep, strict=True)
        if kept or is_deep or broad.intersects(cell.outline)
    )
