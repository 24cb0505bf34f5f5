"""Stretches of straight edges, each from one share of its edge's length to another."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from pierlink.detailing.parts.geometry import Vector
from pierlink.drawings.views.meshes import Indices

_NO_GAP = 1e-7


class Stretches(NamedTuple):
    edge: Indices
    low: Vector
    high: Vector

    @classmethod
    def together(cls, several: Sequence["Stretches"]) -> "Stretches":
        none = cls(np.empty(0, dtype=np.intp), np.empty(0), np.empty(0))
        return cls(*map(np.concatenate, zip(none, *several, strict=True)))

    @classmethod
    def within(cls, edge: Indices, margins: Vector) -> "Stretches":
        """Where no margin is negative. They are (2 ends, any number, n), and vary linearly along each edge."""
        possible = (np.maximum(*margins).min(axis=0) >= 0).nonzero()[0]
        at_start, at_end = margins.take(possible, axis=2)
        short_at_start, short_at_end = np.minimum(at_start, 0), np.minimum(at_end, 0)
        change = np.abs(at_start - at_end) + 1e-300
        low, high = -(short_at_start / change).min(axis=0), 1 + (short_at_end / change).min(axis=0)
        kept = (high - low > 1e-9).nonzero()[0]
        return cls(edge[possible[kept]], low[kept], high[kept])

    def others(self, count: int) -> "Stretches":
        """What these leave free of so many edges, in order."""
        # Laid end to end on one line, edge n running from 2n to 2n + 1, all edges are merged in one pass.
        between = 2.0 * np.arange(count + 1)
        starts = np.sort(np.concatenate([2 * self.edge + self.low, between - 1]))[1:]
        stops = np.sort(np.concatenate([2 * self.edge + self.high, between]))[:-1]
        gap = (starts > stops + _NO_GAP).nonzero()[0]
        edge = (stops[gap] / 2).astype(np.intp)
        return Stretches(edge, stops[gap] - 2 * edge, starts[gap] - 2 * edge)

    def merged(self) -> "Stretches":
        """Those that continue each other as one. They must be in order."""
        is_parted = np.ones(len(self.edge) + 1, dtype=bool)
        is_parted[1:-1] = (self.edge[1:] != self.edge[:-1]) | (self.low[1:] > self.high[:-1] + _NO_GAP)
        return Stretches(self.edge[is_parted[:-1]], self.low[is_parted[:-1]], self.high[is_parted[1:]])

    def divided(self, counts: Indices) -> "Stretches":
        """Each into so many equal pieces."""
        whole = np.arange(len(counts)).repeat(counts)
        number = np.arange(len(whole)) - (counts.cumsum() - counts)[whole]
        return self.inner(Stretches(whole, number / counts[whole], (number + 1) / counts[whole]))

    def inner(self, pieces: "Stretches") -> "Stretches":
        """Stretches of these stretches, as stretches of the edges."""
        low, length = self.low[pieces.edge], (self.high - self.low)[pieces.edge]
        return Stretches(self.edge[pieces.edge], low + pieces.low * length, low + pieces.high * length)

    def of(self, edges: Vector) -> Vector:
        """Their ends."""
        start, end = edges.take(self.edge, axis=2)
        return start + np.array([self.low, self.high])[:, None] * (end - start)
