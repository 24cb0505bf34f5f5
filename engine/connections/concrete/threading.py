"""Finds for each hoop and crosstie of a diagonal beam a hand and a side on which it misses every diagonal."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from itertools import product

import numpy as np

from pierlink.engine.connections.common.anchorage import Anchor, LongBar
from pierlink.engine.connections.common.links import PLAY, Link
from pierlink.engine.connections.concrete.confinement import Section
from pierlink.engine.connections.concrete.geometry import Use
from pierlink.engine.mechanics.spacing import Interval

# In bar diameters from the hoop: the nearest first, and before it first, so that neighboring sets keep apart.
_PLANES = (-1, 1, -2, 2, -1.5, -2.5, -3, 1.5, 2.5, 3, -3.5, -4, 3.5, 4)


class Blocked(Exception):
    def __init__(self, use: Use) -> None:
        super().__init__(use)
        self.use = use


class Threader:
    def __init__(
        self, section: Section, span: float, diagonals: Sequence[LongBar], longest: float, widest: float
    ) -> None:
        """`longest` is the greatest spacing of crossties along the beam, and `widest` that of the level legs."""
        self._section, self._span, self._longest, self._widest = section, span, longest, widest
        self._y, self._z, self._slope, self._size = np.array(
            [(bar.y, bar.z, bar.slope, bar.size.diameter) for bar in diagonals]
        ).T
        link = section.box.link.diameter
        self._layers = {
            (bar.z, bar.slope, ((bar.size.diameter + link) / 2 + PLAY) * math.hypot(1, bar.slope)) for bar in diagonals
        }
        self._level_tie = cache(self._make_level_tie)
        self._last_set: list[Link] = []
        self._before: dict[tuple[str, float], float] = {}
        self._count: Counter[float] = Counter()

    def hoop(self, number: int, x: float) -> Link:
        """Its hooks are at the other top corner than the last one's, where they can be."""
        turn, hoop = (-1) ** number, self._section.box.hoop(Use.HOOP, x)
        return self._first(Use.HOOP, (hoop.flipped(side, up) for side, up in product((turn, -turn), (1, -1))))

    def full_set(self, number: int, x: float, room: Interval) -> list[Link]:
        """`room` is how far its crossties may stand before and behind it."""
        section, box = self._section, self._section.box
        half, placed = box.link.diameter / 2, [self.hoop(number, x)]
        free = [x + at for at in map(box.bending.plane, _PLANES) if half - room[0] <= at <= room[1] - half]
        if not room[0]:  # a sleeve's gap has its own check
            self._before = {}
        for y in section.held:
            ties = (box.crosstie(Use.CROSSTIE, at, y).flipped(1, (-1) ** number) for at in self._near(("y", y), free))
            placed.append(self._first(Use.CROSSTIE, ties, [*placed, *self._last_set]))
        level = self._level_ties(free, [*placed, *self._last_set])
        self._before = {("y", y): tie.x for y, tie in zip(section.held, placed[1:], strict=True)}
        self._before |= {("z", z): tie.x for z, tie in level.items()}
        self._count.update(level.keys())
        self._last_set = [*placed, *level.values()]
        return self._last_set

    def _near(self, bar: tuple[str, float], planes: Sequence[float]) -> list[float]:
        """Those that are near enough to the last set's crosstie on the same bar."""
        return [at for at in planes if at - self._before.get(bar, at) <= self._longest + 1e-6]

    def _level_ties(self, planes: Sequence[float], placed: Sequence[Link]) -> dict[float, Link]:
        """By their side bars' levels. It goes back where one leaves the next no place, and leaves out as few as it can.

        On each bar they turn end for end (25.3.5).
        """
        section = self._section
        top = section.box.inside[1] + section.box.link.diameter / 2
        options = cache(lambda index: self._options(section.levels[index], planes))

        @cache
        def free(index: int, option: int) -> Link | None:
            flat, x = options(index)[option]
            if not self._lets_pass(x, flat.center[1]):
                return None
            return tie if self._is_clear(tie := flat.at(x)) and not any(map(tie.meets, placed)) else None

        @cache
        def above(index: int, below: tuple[int, int] | None, spare: int) -> dict[float, Link] | None:
            """`below` is the level and the option of the last tie."""
            last = free(*below) if below else None
            highest = (last.center[1] if last else -top) + self._widest + 1e-6
            if index == len(section.levels):
                return {} if top <= highest else None
            for option, (flat, _) in enumerate(options(index)):
                if flat.center[1] > highest or not may_finish(index + 1, flat.center[1], spare):
                    continue
                if (tie := free(index, option)) and not (last and tie.meets(last)):
                    rest = above(index + 1, (index, option), spare)
                    if rest is not None and not any(map(tie.meets, rest.values())):
                        return {section.levels[index]: tie} | rest
            return above(index + 1, below, spare - 1) if spare else None

        @cache
        def may_finish(index: int, last: float, spare: int) -> bool:
            """If the ties were never in each other's way. It saves trying each of them in every plane."""
            highest = last + self._widest + 1e-6
            if index == len(section.levels):
                return top <= highest
            for option, (flat, _) in enumerate(options(index)):
                if flat.center[1] <= highest and may_finish(index + 1, flat.center[1], spare) and free(index, option):
                    return True
            return spare > 0 and may_finish(index + 1, last, spare - 1)

        if (ties := above(0, None, section.spare)) is None:
            raise Blocked(Use.CROSS_LEG)
        return ties

    def _options(self, z: float, planes: Sequence[float]) -> list[tuple[Link, float]]:
        """Each tie that may hold the side bars at this level, as if at x = 0, with a plane for it."""
        play, near, turn = self._section.hook_play, self._near(("z", z), planes), (-1) ** self._count[z]
        found = []
        for slip in (0, play, -play, play / 2, -play / 2):
            ties = [self._level_tie(z + slip, side, turn) for side in (1, -1)]
            found += [(tie, x) for x in near for tie in ties]
        return found

    def _make_level_tie(self, z: float, side: int, turn: int) -> Link:
        return self._section.box.level_tie(Use.CROSS_LEG, 0, z, side).flipped(turn, 1)

    def _lets_pass(self, x: float, z: float) -> bool:
        """A quick look at a level leg alone, which rules most places out."""
        return all(abs(level + slope * (x - self._span / 2) - z) >= clear for level, slope, clear in self._layers)

    def _first(self, use: Use, options: Iterable[Link], placed: Sequence[Link] = ()) -> Link:
        for link in options:
            if self._is_clear(link) and not any(link.meets(other) for other in placed):
                return link
        raise Blocked(use)

    def _is_clear(self, link: Link) -> bool:
        if not _fits_section(self._section, link.at(0)):
            return False
        centers = np.column_stack([self._y, self._z + self._slope * (link.x - self._span / 2)])
        return bool(link.gaps(centers, self._size, float(self._slope[0])).min() >= PLAY)


@lru_cache(maxsize=4096)
def _fits_section(section: Section, link: Link) -> bool:
    """Inside its hoop, and clear of its light bars."""
    bars = [(bar.y, bar.z) for bar in section.bars((Anchor(0), Anchor(0)))]
    return bool(link.gaps(bars, section.side.diameter).min() >= 0) and section.box.contains(link)
