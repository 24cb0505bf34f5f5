"""Bars that are drawn as one line along their axes."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from pierlink.detailing.parts.detail import Part
from pierlink.detailing.parts.geometry import Vector
from pierlink.detailing.parts.shapes import Rebar
from pierlink.drawings.views.segments import SAME_LINE

_ARC_STEP = np.pi / 8


def axis_edges(bar: Part, axes: Vector) -> Vector:
    """A bent bar that is seen on edge is one edge, at the depth of its nearest point."""
    assert isinstance(bar.shape, Rebar)
    points = bar.frame.place(_axis(bar.shape)) @ axes.T
    if len(points) > 2:
        flat = points[:, :2] - points[:, :2].mean(axis=0)
        _, spreads, (along, _) = np.linalg.svd(flat, full_matrices=False)
        if spreads[1] < SAME_LINE:
            ends = points[[np.argmin(flat @ along), np.argmax(flat @ along)], :2]
            points = np.column_stack([ends, np.full(2, points[:, 2].max())])
    return np.array([points[:-1].T, points[1:].T])


@lru_cache(maxsize=256)
def _axis(bar: Rebar) -> Vector:
    """Its points, without the lean by which a hoop's ends pass each other."""
    rod = replace(bar.rod, points=tuple((x, y, 0) for x, y, _ in bar.points))
    arcs = (bend.at(share) for bend in rod.bends() for share in np.linspace(0, 1, 1 + round(bend.angle / _ARC_STEP)))
    return np.array([rod.points[0], *arcs, rod.points[-1]])
