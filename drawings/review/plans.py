"""The plan of each story, as the review page draws it: in millimeters, with y down the screen."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from pierlink.detailing.job import Job, PlannedCoupling, StoryPlan
from pierlink.detailing.parts.geometry import Frame, Vector
from pierlink.detailing.schedule import modeled_sizes


def plans(job: Job, to_center: Frame) -> list[dict[str, Any]]:
    walls = {each: _outlines(each, to_center) for each in {plan.walls for plan in job.plans}}  # most stories are alike
    return [
        {"story": plan.story.name, "walls": walls[plan.walls], "couplings": _couplings(plan, job, to_center)}
        for plan in job.plans
    ]


def _on_screen(points: Vector, to_center: Frame) -> list[Any]:
    return list(((points + to_center.origin[:2]) * (1, -1)).round().astype(int).tolist())


def _outlines(walls: BaseGeometry, to_center: Frame) -> list[Any]:
    rings = shapely.get_rings(shapely.get_parts(shapely.simplify(walls, 2)))
    return [_on_screen(shapely.get_coordinates(ring)[:-1], to_center) for ring in rings]


def _couplings(plan: StoryPlan, job: Job, to_center: Frame) -> list[dict[str, Any]]:
    all_ends = _on_screen(np.reshape([each.ends for each in plan.couplings], (-1, 2, 2)), to_center)
    return [
        {
            "id": coupling.id,
            "name": coupling.name,
            "mark": connection.mark if (connection := job.by_place.get(coupling.id)) else None,
            "sizes": modeled_sizes(coupling, job.units),
            "ends": ends,
            "tier": tier,
            "box": [round(size) for size in (coupling.width, coupling.depth, coupling.top + to_center.origin[2])],
        }
        for coupling, ends, tier in zip(plan.couplings, all_ends, _tiers(plan.couplings), strict=True)
    ]


def _tiers(couplings: Sequence[PlannedCoupling]) -> list[int]:
    """How many of the story's couplings stand under each, and so would be hidden by it."""
    ends, widths = np.reshape([each.ends for each in couplings], (-1, 2, 2)), [each.width for each in couplings]
    middles, lines = np.asarray(shapely.points(ends.mean(axis=1))), np.asarray(shapely.linestrings(ends))
    overs, unders = shapely.STRtree(lines).query(middles, "dwithin", max(widths, default=0) + 1)
    ranks, tiers = [(each.top, each.id) for each in couplings], [0] * len(couplings)
    for over, under, apart in zip(overs, unders, shapely.distance(lines[unders], middles[overs]).tolist(), strict=True):
        tiers[over] += ranks[under] < ranks[over] and apart < widths[under]
    return tiers
