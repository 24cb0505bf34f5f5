"""Places lines of ties or studs along one direction, around obstacles and within a greatest spacing."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple, Self

import numpy as np

Interval = tuple[float, float]

_OVERRUN_COST = 1e6  # per spacing exceeded: any number of lines is better than one gap too wide


class Bound(NamedTuple):
    """An end of the stretch to fill."""

    position: float
    mirrored: bool = False
    """No support stands here and the pattern goes on beyond, so the gap counts twice the distance."""


@dataclass(frozen=True)
class Spacing:
    greatest: float
    least: float
    step: float
    """Lines stand on multiples of this."""
    obstacles: tuple[Interval, ...]

    def flipped(self) -> Self:
        return replace(self, obstacles=tuple((-high, -low) for low, high in self.obstacles))

    def fill(self, start: Bound, end: Bound) -> list[float]:
        """The fewest lines between the bounds, as evenly as may be.

        Where obstacles make the greatest spacing impossible, it is exceeded by as little as can be; `gaps`
        shows that.
        """
        return list(_fill(self, start, end))

    def _cheapest(self, start: Bound, end: Bound) -> tuple[float, ...]:
        multiples = np.arange(np.floor(start.position / self.step), np.ceil(end.position / self.step) + 1)
        spots = multiples * self.step
        free = (spots > start.position + 1e-6) & (spots < end.position - 1e-6)
        for low, high in self.obstacles:
            free &= (spots <= low + 1e-6) | (spots >= high - 1e-6)
        nodes = np.concatenate([[start.position], spots[free], [end.position]])

        # The cheapest path from the first node to the last.
        cost, previous = np.zeros(len(nodes)), np.zeros(len(nodes), dtype=int)
        for batch in self._batches(nodes.tolist()):
            last = batch.stop == len(nodes)
            gap = (nodes[batch, None] - nodes[: batch.start]) * (2 if last and end.mirrored else 1)
            gap[:, 0] *= 2 if start.mirrored else 1
            share = gap / self.greatest
            price = 1 + 1e-3 * share**2 + _OVERRUN_COST * np.maximum(share - 1 - 1e-9, 0) * (1 + share)
            crowded = gap < self.least - 1e-6
            crowded[:, 0] &= not last
            total = np.where(crowded, np.inf, cost[: batch.start] + price)
            previous[batch], cost[batch] = total.argmin(axis=1), total.min(axis=1)
        lines, index = [], previous[-1]
        while index:
            lines.append(float(nodes[index]))
            index = previous[index]
        return tuple(lines[::-1])

    def _batches(self, nodes: list[float]) -> Iterator[slice]:
        """Runs of nodes that are too close for one to follow another, and so can be priced at once. The ends stand
        apart."""
        first = 1
        for index in range(2, len(nodes)):
            if nodes[index] - nodes[first] >= self.least - 1e-6 or index == len(nodes) - 1:
                yield slice(first, index)
                first = index
        yield slice(first, len(nodes))


_fill = lru_cache(maxsize=1024)(Spacing._cheapest)


def gaps(lines: list[float], start: Bound, end: Bound) -> list[float]:
    """The spacings that the lines leave, from one bound to the other."""
    widths = np.diff([start.position, *sorted(lines), end.position])
    widths[0] *= 2 if start.mirrored else 1
    widths[-1] *= 2 if end.mirrored else 1
    return [float(width) for width in widths]


def pack(spots: Sequence[float], pitch: float) -> list[float]:
    """As many of the spots as can be a pitch apart, taken from the start of their order."""
    taken: list[float] = []
    for spot in spots:
        if not taken or abs(spot - taken[-1]) >= pitch - 1e-6:
            taken.append(spot)
    return taken


def spread(spots: Sequence[float], count: int, pitch: float) -> list[float]:
    """So many of the rising spots, at least a pitch apart, each as near as may be to the middle of an equal share."""
    chosen: list[float] = []
    for index, latest in enumerate(pack(spots[::-1], pitch)[:count][::-1]):
        ideal = spots[0] + (spots[-1] - spots[0]) * (index + 0.5) / count
        allowed = [x for x in spots if x <= latest and (not chosen or x >= chosen[-1] + pitch - 1e-6)]
        chosen.append(min(allowed, key=lambda x: abs(x - ideal)))
    return chosen
