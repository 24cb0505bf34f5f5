"""The faces that a cutting plane opens in the parts."""

from collections.abc import Sequence
from functools import reduce
from itertools import accumulate, pairwise, starmap

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from pierlink.detailing.parts.detail import Part
from pierlink.detailing.parts.geometry import Vector
from pierlink.detailing.parts.shapes import Pour
from pierlink.drawings.canvas import Box
from pierlink.drawings.views.segments import GRID, segments_of

CutFace = tuple[Part, shapely.Polygon]
_SPECK = 0.1  # square mm


def areas_within(cuts: Sequence[Sequence[Vector]]) -> list[list[shapely.Polygon]]:
    """For the rings of each cut, what lies in an odd number of them."""
    rings, counts = [ring for cut in cuts for ring in cut], [len(cut) for cut in cuts]
    numbers = np.arange(len(rings)).repeat([len(ring) for ring in rings])
    filled = np.asarray(shapely.polygons(shapely.linearrings(np.concatenate(rings), indices=numbers)))
    together = np.asarray(shapely.multipolygons(filled, indices=np.arange(len(cuts)).repeat(counts)))
    is_kept, ranges = shapely.area(filled) > _SPECK, starmap(slice, pairwise(accumulate(counts, initial=0)))
    return [
        list(filled[own][is_kept[own]])
        if lie_apart
        else _areas(reduce(shapely.symmetric_difference, shapely.make_valid(filled[own])))
        for own, lie_apart in zip(ranges, shapely.is_valid(together), strict=True)
    ]


def moved(areas: Sequence[shapely.Polygon], moves: Vector) -> list[shapely.Polygon]:
    """Each by its own move."""
    copies = np.array(areas, dtype=object)
    points, owners = shapely.get_coordinates(copies, return_index=True)
    return list(shapely.set_coordinates(copies, points + moves[owners]))


def outlines_of(faces: Sequence[CutFace]) -> Vector:
    """The segments around those of steel."""
    steel = [face for part, face in faces if part.is_steel]
    return segments_of(shapely.union_all(shapely.boundary(steel), grid_size=GRID)) if steel else np.empty((2, 2, 0))


def hatched(faces: Sequence[CutFace], shown: Sequence[CutFace], window: Box) -> list[CutFace]:
    """What the window holds of those that are shown. Concrete gives way to the metal of all the faces."""
    if not shown:
        return []
    regions = np.array([face for _, face in shown])
    if pours := [index for index, (part, _) in enumerate(shown) if isinstance(part.shape, Pour)]:
        metal = np.array([face for part, face in faces if not isinstance(part.shape, Pour)], dtype=object)
        for index in pours:
            within = metal[shapely.intersects(metal, regions[index].envelope)]
            regions[index] = regions[index].difference(shapely.union_all(within))
    boxes = shapely.bounds(regions)
    is_broken = ((boxes[:, :2] < window[:2]) | (boxes[:, 2:] > window[2:])).any(axis=1)
    regions[is_broken] = shapely.intersection(regions[is_broken], shapely.box(*window))
    pieces, owners = shapely.get_parts(shapely.simplify(regions, GRID), return_index=True)
    kept = shapely.area(pieces) > _SPECK
    return [(shown[owner][0], piece) for owner, piece in zip(owners[kept], pieces[kept], strict=True)]


def _areas(geometry: BaseGeometry) -> list[shapely.Polygon]:
    pieces = shapely.get_parts(shapely.get_parts(geometry))
    return list(pieces[shapely.area(pieces) > _SPECK])
