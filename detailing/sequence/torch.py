"""Finds what keeps a torch from a weld.

At every point of the weld, one of the angles at which the torch may be held must be clear.
"""

from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache
from itertools import groupby

import numpy as np
from manifold3d import Manifold

from pierlink.detailing.parts.bodies import Bodies, Numbers, key_of
from pierlink.detailing.parts.boxes import Indices, Mask, meet
from pierlink.detailing.parts.geometry import Vector
from pierlink.detailing.parts.shapes import Shape, Weld
from pierlink.detailing.parts.solids import shape_solid
from pierlink.detailing.sequence.torch_room import TorchRoom
from pierlink.detailing.sequence.torch_shape import (
    ANGLES,
    AXES,
    END,
    START,
    Angles,
    halves,
    heading,
    stretches_of,
    swept,
)

_SHORTEST = 10.0  # mm of a run that is welded at one angle
_TOUCH = 1.0  # cubic millimeters that two solids share before they are in each other's way
_GRAZE = 0.01  # mm by which their boxes must overlap as well
_BATCH = 120  # places of the torch that take little longer to look at than one
_STUBBORN = 0.75  # of the stretches, left after a further angle
_HEADINGS = np.array([[heading(angles) for angles in every] for every in ANGLES.values()])

Suspects = list[tuple[int, int]]
"""Each piece of the torch with each part that it may meet."""
_Try = tuple[Angles, Suspects]


class Torch:
    def __init__(self, bodies: Bodies) -> None:
        self._bodies, self._room = bodies, TorchRoom(bodies)
        self._welds = {n: part.shape for n, part in enumerate(bodies.parts) if isinstance(part.shape, Weld)}
        self._names = np.array([part.name for part in bodies.parts])
        self._kinds = np.zeros(len(bodies.parts), dtype=np.intp)
        self._kinds[list(self._welds)] = [list(ANGLES).index(weld.kind) for weld in self._welds.values()]

    def blocked(self, welds: Sequence[int], among: Mask) -> list[tuple[int, int]]:
        """Of each name, the first weld that cannot be reached, with what is in the way. They keep the welds' order."""
        if not welds:
            return []
        own = [stretches_of(self._welds[weld]) for weld in welds]
        owners = np.repeat(welds, [len(each) for each in own])
        stretches = np.concatenate(own) @ self._bodies.axes[owners]
        stretches[:, [START, END]] += self._bodies.origins[owners, None]
        untried, found = range(_HEADINGS.shape[1]), dict[int, int]()
        while len(stretches):
            before = len(stretches)
            if untried:
                # The best angle clears most, so it is tried alone.
                count = max(_BATCH // before, 1) if untried.start else 1
                left = self._uncleared(owners, stretches, untried[:count], among)
                stretches, owners, untried = stretches[left], owners[left], untried[count:]
            # Where the best angle leaves much, or further ones clear little, a fault is likely. To find one spares
            # the look at all like welds.
            if len(stretches) > (_BATCH if untried.start == 1 else _STUBBORN * before):
                is_open = self._settle_firsts(owners, stretches, among, found)
                stretches, owners = stretches[is_open], owners[is_open]
        return [(weld, found[weld]) for weld in dict.fromkeys(welds) if weld in found]

    def _uncleared(self, welds: Indices, stretches: Vector, tried: range, among: Mask) -> list[int]:
        """The stretches that need a closer look, by their index. Each of the rest is clear at one of these angles."""
        return [
            n
            for n, tries in self._doubtful(welds, stretches, tried, among).items()
            if not any(self._passes(welds[n], stretches[n], *each) for each in tries)
        ]

    def _settle_firsts(self, welds: Indices, stretches: Vector, among: Mask, found: dict[int, int]) -> Mask:
        """Looks closely at the first weld of each name, and adds its obstacle to `found`. Which stretches stay open."""
        names, is_open = self._names[welds], np.ones(len(welds), dtype=bool)
        for first in np.unique(names, return_index=True)[1]:
            weld = int(welds[first])
            is_open &= welds != weld
            if (other := self._obstacle(weld, list(stretches[welds == weld]), among)) is not None:
                found[weld] = other
                is_open &= names != names[first]
        return is_open

    def _obstacle(self, weld: int, stretches: Sequence[Vector], among: Mask) -> int | None:
        """What is in the way of the best angle, at the first spot where no angle is clear."""
        owners, every = np.full(len(stretches), weld), range(_HEADINGS.shape[1])
        for n, tries in self._doubtful(owners, np.array(stretches), every, among).items():
            if any(self._is_clear(stretches[n], *each) for each in tries):
                continue
            if np.linalg.norm(stretches[n][END] - stretches[n][START]) <= _SHORTEST:
                return self._met(stretches[n], *tries[0])
            if (other := self._obstacle(weld, halves(stretches[n]), among)) is not None:
                return other
        return None

    def _doubtful(self, welds: Indices, stretches: Vector, tried: range, among: Mask) -> dict[int, list[_Try]]:
        """The stretches that may meet something at each of these angles, by their index. Each has its weld."""
        count, headings = len(tried), _HEADINGS[self._kinds[welds], tried.start : tried.stop].reshape(-1, 3)
        rows = self._room.suspects(stretches.repeat(count, axis=0), headings, welds.repeat(count), among.nonzero()[0])
        is_doubtful = np.bincount(np.unique(rows[:, 0]) // count) == count
        found = defaultdict(list)
        for place, own in groupby(rows[is_doubtful[rows[:, 0] // count]].tolist(), key=lambda row: row[0]):
            n, angle = divmod(place, count)
            angles = ANGLES[self._welds[welds[n]].kind][tried[angle]]
            found[n].append((angles, [(piece, other) for _, piece, other in own]))
        return found

    def _passes(self, weld: int, stretch: Vector, angles: Angles, suspects: Suspects) -> bool:
        """A groove lies within the box of its plate at any angle, so only solids can clear what the weld joins. Past
        any other part, it is quicker to try the next angle."""
        parts = self._bodies.parts
        joined = all(parts[other].role in parts[weld].joins for _, other in suspects)
        return joined and self._is_clear(stretch, angles, suspects)

    def _is_clear(self, stretch: Vector, angles: Angles, suspects: Suspects) -> bool:
        """The thick end is the likeliest to meet something, so it is tried first."""
        return self._met(stretch, angles, suspects[::-1]) is None

    def _met(self, stretch: Vector, angles: Angles, suspects: Suspects) -> int | None:
        bodies = self._bodies
        for piece, other in suspects:
            seen = np.concatenate([stretch[[START, END]] - bodies.origins[other], stretch[AXES]]) @ bodies.axes[other].T
            if _runs_into(bodies.plain[bodies.body[other]], key_of(seen, 9), angles, piece):
                cloud = swept(stretch, angles, piece)
                if meet(np.concatenate([cloud.min(axis=0), cloud.max(axis=0)]), bodies.boxes[other], _GRAZE):
                    return other
        return None


@lru_cache(maxsize=8192)
def _runs_into(shape: Shape, stretch: Numbers, angles: Angles, piece: int) -> bool:
    """The stretch is in the shape's coordinates."""
    hull = Manifold.hull_points(swept(np.reshape(stretch, (-1, 3)), angles, piece))
    return bool((hull ^ shape_solid(shape)).volume() > _TOUCH)
