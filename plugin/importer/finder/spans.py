"""The couplings found so far, by their line and their level."""

from bisect import bisect_left, bisect_right, insort
from collections import defaultdict

from pierlink.engine.mechanics.spacing import Interval
from pierlink.plugin.importer.model import Coupling


class Spans:
    def __init__(self) -> None:
        self.all: list[Coupling] = []
        """In the order in which they were found."""
        self._tops: dict[int, list[tuple[float, int]]] = defaultdict(list)
        """Of each line, from the lowest, with the index of the coupling."""
        self._deepest = 0.0

    def add(self, coupling: Coupling) -> None:
        insort(self._tops[coupling.line], (coupling.top, len(self.all)))
        self._deepest = max(self._deepest, coupling.depth)
        self.all.append(coupling)

    def take_back(self, kept: int) -> list[Coupling]:
        """Removes and returns all but the first so many."""
        taken, self.all[kept:] = self.all[kept:], []
        for index, coupling in enumerate(taken, kept):
            tops = self._tops[coupling.line]
            del tops[bisect_left(tops, (coupling.top, index))]
        return taken

    def between(self, line: int, band: Interval) -> list[Coupling]:
        """Those of this line that lie between two levels or partly so, in the order in which they were found."""
        tops = self._tops[line]
        near = tops[bisect_left(tops, (band[0],)) : bisect_right(tops, (band[1] + self._deepest + 1,))]
        found = (self.all[index] for index in sorted(index for _, index in near))
        return [c for c in found if c.top > band[0] and c.top - c.depth < band[1]]
