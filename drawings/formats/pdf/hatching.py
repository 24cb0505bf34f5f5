"""The lines of all of a sheet's hatches, found together."""

from collections.abc import Sequence

import numpy as np
import shapely

from pierlink.detailing.parts.geometry import Vector
from pierlink.drawings.canvas import Hatch


def strokes(hatches: Sequence[Hatch]) -> list[Vector]:
    """For each hatch, the two ends of each of its lines. A line is inside from one edge that it crosses to the next."""
    if not hatches:
        return []
    regions = [hatch.region for hatch in hatches]
    spacing, angle = np.array([(hatch.spacing, hatch.angle) for hatch in hatches]).T
    along = np.column_stack([np.cos(np.radians(angle)), np.sin(np.radians(angle))])
    across = along[:, ::-1] * (-1, 1)
    # The first line is half a space from the nearest corner of the region's box, as `Hatch.start` is.
    first_line = (shapely.bounds(regions).reshape(-1, 2, 2) * across[:, None]).min(axis=1).sum(axis=1) + spacing / 2

    polygons, of_polygon = shapely.get_parts(regions, return_index=True)
    rings, of_ring = shapely.get_rings(polygons, return_index=True)
    corners, ring = shapely.get_coordinates(rings, return_index=True)
    owner = of_polygon[of_ring[ring]]
    level = ((corners * across[owner]).sum(axis=1) - first_line[owner]) / spacing[owner]  # whole on a line

    # An edge crosses the lines from its lower end up to, but not through, its upper one. So each ring does so evenly.
    next_line = np.ceil(level).astype(int)
    crossed = np.where(ring[:-1] == ring[1:], np.abs(np.diff(next_line)), 0)
    edge = np.repeat(np.arange(len(crossed)), crossed)
    nth = np.arange(len(edge)) - (np.cumsum(crossed) - crossed)[edge]
    line = np.minimum(next_line[edge], next_line[edge + 1]) + nth
    share = (line - level[edge]) / (level[edge + 1] - level[edge])
    points = corners[edge] + share[:, None] * (corners[edge + 1] - corners[edge])

    owner = owner[edge]
    order = np.lexsort(((points * along[owner]).sum(axis=1), line, owner))
    ends, owner = points[order].reshape(-1, 2, 2), owner[order][::2]
    has_length = np.abs(ends[:, 1] - ends[:, 0]).max(axis=1) > 1e-9  # else it only touches a corner
    return np.split(ends[has_length], np.searchsorted(owner[has_length], range(1, len(hatches))))
