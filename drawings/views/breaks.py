"""Where the edge of a view's window breaks parts off."""

from collections.abc import Sequence

import numpy as np

from pierlink.detailing.parts.geometry import Vector
from pierlink.drawings.canvas import Box

_SHORTEST = 1.0


def breaks_of(bodies: Sequence[Vector], window: Box) -> list[Vector]:
    """One across each body of faces that the window's edge cuts; those that overlap are joined."""
    found = []
    for axis, level in ((1, window.bottom), (0, window.right), (1, window.top), (0, window.left)):
        spans = (_span(faces, axis, level, window[1 - axis], window[3 - axis]) for faces in bodies)
        stretches: list[list[float]] = []
        for low, high in sorted(span for span in spans if span[1] - span[0] > _SHORTEST):
            if stretches and low <= stretches[-1][1]:
                stretches[-1][1] = max(high, stretches[-1][1])
            else:
                stretches.append([low, high])
        found += [np.array([(end, level) if axis else (level, end) for end in ends]) for ends in stretches]
    return found


def _span(faces: Vector, axis: int, level: float, least: float, most: float) -> tuple[float, float]:
    """From the first to the last point, between two limits, that the faces have on the line where x (0) or y (1)
    is at the level."""
    heights = faces[:, axis] - level
    touching = np.flatnonzero((heights.min(axis=0) <= 0) & (heights.max(axis=0) >= 0))
    if not len(touching):
        return most, least
    here, along = heights[:, touching], faces[:, 1 - axis, touching]
    ahead = here[[1, 2, 3, 0]]
    meets = (here * ahead <= 0) & (here != ahead)
    points = along + here / np.where(meets, here - ahead, 1) * (along[[1, 2, 3, 0]] - along)
    low = np.where(meets, points, np.inf).min(axis=0).clip(min=least)
    high = np.where(meets, points, -np.inf).max(axis=0).clip(max=most)
    return float(low[low <= high].min(initial=most)), float(high[low <= high].max(initial=least))
