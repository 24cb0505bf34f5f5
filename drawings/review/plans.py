"""The plan of each story, as the review page draws it: in millimeters, with y down the screen."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely

from pierlink.detailing.job import Job, PlannedCoupling, StoryPlan
from pierlink.detailing.parts.geometry import Frame, Vector
from pierlink.detailing.schedule import modeled_sizes


def plans(job: Job, to_center: Frame) -> list[dict[str, Any]]:
    return [_plan(plan, job, to_center) for plan in job.plans]


def _plan(plan: StoryPlan, job: Job, to_center: Frame) -> dict[str, Any]:
    def on_screen(points: Vector) -> list[list[int]]:
        return list(((points + to_center.origin[:2]) * (1, -1)).round().astype(int).tolist())

    rings = shapely.get_rings(shapely.get_parts(shapely.simplify(plan.walls, 2)))
    couplings = [
        {
            "id": coupling.id,
            "name": coupling.name,
            "mark": connection.mark if (connection := job.by_place.get(coupling.id)) else None,
            "sizes": modeled_sizes(coupling, job.units),
            "ends": on_screen(np.array(coupling.ends)),
            "tier": tier,
            "box": [round(size) for size in (coupling.width, coupling.depth, coupling.top + to_center.origin[2])],
        }
        for coupling, tier in zip(plan.couplings, _tiers(plan.couplings), strict=True)
    ]
    walls = [on_screen(shapely.get_coordinates(ring)[:-1]) for ring in rings]
    return {"story": plan.story.name, "walls": walls, "couplings": couplings}


def _tiers(couplings: Sequence[PlannedCoupling]) -> list[int]:
    """How many of the story's couplings stand under each, and so would be hidden by it."""
    ends, widths = np.reshape([each.ends for each in couplings], (-1, 2, 2)), [each.width for each in couplings]
    middles, lines = np.asarray(shapely.points(ends.mean(axis=1))), np.asarray(shapely.linestrings(ends))
    overs, unders = shapely.STRtree(lines).query(middles, "dwithin", max(widths, default=0) + 1)
    ranks, tiers = [(each.top, each.id) for each in couplings], [0] * len(couplings)
    for over, under, apart in zip(overs, unders, shapely.distance(lines[unders], middles[overs]).tolist(), strict=True):
        tiers[over] += ranks[under] < ranks[over] and apart < widths[under]
    return tiers
