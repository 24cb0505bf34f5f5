"""Sets labels in a column beside a view, with leaders that cannot cross."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise

import numpy as np
import shapely

from pierlink.detailing.parts.geometry import Vector
from pierlink.drawings.annotation.markers import arrowhead, dot
from pierlink.drawings.canvas import Block, Box, Item, Layer, Leader, Line, Paragraph, Ring, line

_COLUMN_GAP = 9.0
_LABEL_GAP = 2.5
_LEADER_GAP = 0.5
_SLANT = 0.2  # a slanted leader is not mistaken for an edge
_MOST_RISE = 12.0
_KNEE = 6.0


@dataclass(frozen=True, eq=False)
class Tag:
    """A callout on paper."""

    target: Vector
    label: Callable[[int], Block]
    """Makes the label with the leader's end at the origin, running right (1) or left (-1)."""
    layer: Layer
    radius: float = 0.0
    toward: Vector | None = None
    dotted: bool = False
    """It ends on a surface, in a dot, and not at an edge, in an arrow."""


def place_callouts(tags: Sequence[Tag], view: Box, both_sides: bool) -> Block:
    """Split by a vertical line, the two columns' leaders keep to their own halves."""
    middle = (view.left + view.right) / 2 if both_sides else -math.inf
    level = (view.bottom + view.top) / 2
    placed = _column([tag for tag in tags if tag.target[0] >= middle], view.right + _COLUMN_GAP, level, 1)
    placed += _column([tag for tag in tags if tag.target[0] < middle], view.left - _COLUMN_GAP, level, -1)
    paths = [np.array([elbow, tag.target]) for tag, elbow, _ in placed]
    block = Block()
    for index, (tag, elbow, label) in enumerate(placed):
        if tag.toward is not None:
            broken = np.array([elbow, tag.target - _KNEE * tag.toward, tag.target])
            inside = abs(broken[1, 0] - tag.target[0]) < abs(elbow[0] - tag.target[0]) - 1
            if inside and not _is_near(broken, paths[:index] + paths[index + 1 :]):
                paths[index] = broken
        block.add(*_callout(tag, paths[index][::-1], label.moved((float(elbow[0]), float(elbow[1])))))
    return block


def _is_near(path: Vector, others: Sequence[Vector]) -> bool:
    room = Box.of(path).grown(2 * _LEADER_GAP)
    beside = [shapely.LineString(other) for other in others if room.overlaps(Box.of(other))]
    return bool(beside and shapely.dwithin(shapely.LineString(path), beside, _LEADER_GAP).any())


def _callout(tag: Tag, path: Vector, label: Block) -> list[Item]:
    """The path runs from the target to the label."""
    run = path[0] - path[1]
    heading = run / np.hypot(*run.tolist())
    if tag.radius:
        x, y = tag.target.tolist()
        leader = Leader(line(tag.layer, tag.target - tag.radius * heading, path[-1]))
        return [Ring((x, y), tag.radius, tag.layer), leader, *label.items]
    head = dot(tag.target, tag.layer) if tag.dotted else arrowhead(tag.target, heading, tag.layer)
    match label.items:
        case [Line() as landing, Paragraph() as note]:
            return [Leader(line(tag.layer, *path, landing.points[-1]), head, note)]
    return [Leader(line(tag.layer, *path), head), *label.items]


def _column(tags: list[Tag], x: float, level: float, direction: int) -> list[tuple[Tag, Vector, Block]]:
    """From the top down, each place goes to the target that looks highest from there.

    Every other target then lies below that leader's line, as does every later place, so no later leader crosses it.
    """
    if not tags:
        return []
    targets = {tag: tag.target.tolist() for tag in tags}
    x = direction * max(direction * x, *(direction * targets[tag][0] + tag.radius + 3 for tag in tags))
    labels = {tag: tag.label(direction) for tag in tags}
    boxes = {tag: label.box for tag, label in labels.items()}

    def fanned(tag: Tag) -> float:
        rise = min(_SLANT * abs(targets[tag][0] - x), _MOST_RISE)
        return float(targets[tag][1] + math.copysign(rise, targets[tag][1] - level + 1e-3))

    waiting = sorted(tags, key=fanned, reverse=True)
    wanted = _spread([fanned(tag) for tag in waiting], [boxes[tag] for tag in waiting])
    placed, ceiling = [], math.inf
    for height in wanted:
        y = min(height, ceiling - min(boxes[tag].top for tag in waiting))
        while True:
            tag = max(waiting, key=lambda tag: (targets[tag][1] - y) / abs(targets[tag][0] - x))
            if y + boxes[tag].top <= ceiling + 1e-6:
                break
            y = ceiling - boxes[tag].top
        waiting.remove(tag)
        placed.append((tag, np.array([x, y]), labels[tag]))
        ceiling = y + boxes[tag].bottom - _LABEL_GAP
    return placed


def _spread(heights: list[float], boxes: list[Box]) -> list[float]:
    """The falling heights nearest those wanted at which the boxes clear each other (pool adjacent violators)."""
    pitches = [below.top - above.bottom + _LABEL_GAP for above, below in pairwise(boxes)]
    stacked = [0.0, *accumulate(pitches)]
    pools: list[tuple[list[float], float]] = []  # each with its mean
    for height, offset in zip(heights, stacked, strict=True):
        pool, mean = [height + offset], height + offset
        while pools and mean > pools[-1][1]:
            pool = pools.pop()[0] + pool
            mean = np.array(pool).sum().item() / len(pool)
        pools.append((pool, mean))
    means = (mean for pool, mean in pools for _ in pool)
    return [mean - offset for mean, offset in zip(means, stacked, strict=True)]
