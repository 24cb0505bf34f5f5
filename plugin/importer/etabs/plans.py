"""What stands at a point of a story's plan."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cache

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from pierlink.detailing.job import Container
from pierlink.detailing.parts.geometry import Vector
from pierlink.plugin.importer.etabs.panels import Panel
from pierlink.plugin.importer.finder.probes import NOISE


class Plans:
    def __init__(self, panels: Sequence[Panel], stories: Sequence[Container]) -> None:
        self._panels: dict[str, list[Panel]] = defaultdict(list)
        levels = [float(story.frame.origin[2]) for story in stories]

        @cache
        def stories_between(bottom: float, top: float) -> list[str]:
            rooms = zip(stories[1:], levels, levels[1:], strict=False)
            return [story.name for story, floor, ceiling in rooms if bottom < ceiling - NOISE and top > floor + NOISE]

        for panel in panels:
            for name in stories_between(*panel.box[1::2]):
                self._panels[name].append(panel)
        self._trees = {name: shapely.STRtree([panel.plan for panel in own]) for name, own in self._panels.items()}
        self._columns: dict[str, list[shapely.Point]] = defaultdict(list)

    def add_column(self, story: Container, at: Vector) -> None:
        self._columns[story.name].append(shapely.Point(at[:2]))

    def panels_in(self, story: Container) -> list[Panel]:
        return self._panels[story.name]

    def panels_at(self, story: Container, point: Vector) -> list[Panel]:
        """Those whose center line passes through it."""
        return self.panels_at_each(story, [point])[0]

    def panels_at_each(self, story: Container, points: Sequence[Vector]) -> list[list[Panel]]:
        found: list[list[Panel]] = [[] for _ in points]
        if story.name in self._trees:
            pairs = self._trees[story.name].query(shapely.points(np.array(points)[:, :2]), "dwithin", NOISE)
            for point, panel in sorted(pairs.T.tolist()):
                found[point].append(self._panels[story.name][panel])
        return found

    def panels_meeting(self, story: Container, place: BaseGeometry) -> list[Panel]:
        found = self._trees[story.name].query(place, "intersects").tolist() if story.name in self._trees else []
        return [self._panels[story.name][index] for index in sorted(found)]

    def has_column(self, story: Container, place: BaseGeometry) -> bool:
        return bool(shapely.dwithin(place, self._columns[story.name], NOISE).any())

    def is_carried(self, story: Container, point: Vector) -> bool:
        return bool(self.panels_at(story, point)) or self.has_column(story, shapely.Point(point[:2]))
