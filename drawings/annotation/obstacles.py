"""What stands around a view already, and so is in the way of a dimension or a marker."""

from collections.abc import Sequence
from itertools import pairwise

from pierlink.detailing.parts.geometry import Point
from pierlink.drawings.canvas import Block, Box, Line

Stroke = tuple[Box, Sequence[Point]]
"""The points of a line, with their box."""


class Obstacles:
    def __init__(self, block: Block) -> None:
        items = list(block.flattened())
        self.lines: list[Stroke] = [(item.box, item.points.tolist()) for item in items if isinstance(item, Line)]
        self.solid = [item.box for item in items if not isinstance(item, Line)]
        """The boxes of texts, rings and hatches."""

    @property
    def boxes(self) -> list[Box]:
        return [box for box, _ in self.lines] + self.solid


def meeting(box: Box, others: Sequence[Box]) -> list[Box]:
    """Those that overlap it, or touch it."""
    left, bottom, right, top = box
    return [each for each in others if each[0] <= right and left <= each[2] and each[1] <= top and bottom <= each[3]]


def crosses(lines: Sequence[Stroke], box: Box) -> bool:
    """Whether any of them enters the box, or touches it."""
    left, bottom, right, top = box
    near = [line for own, line in lines if own[0] <= right and left <= own[2] and own[1] <= top and bottom <= own[3]]
    return bool(near) and any(_enters(start, end, box) for line in near for start, end in pairwise(line))


def _enters(start: Point, end: Point, box: Box) -> bool:
    (x0, y0), (x1, y1) = start, end
    sides = [(x1 - x0) * (y - y0) - (y1 - y0) * (x - x0) for x, y in box.corners()]
    return min(sides) <= 0 <= max(sides) and box.meets(Box(min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1)))
