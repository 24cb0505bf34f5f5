"""Finds what keeps a torch from a weld.

At every point of the weld, one of the angles at which the torch may be held must be clear.
"""

from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache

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

Suspects = list[tuple[int, int]]
"""Each piece of the torch with each part that it may meet."""


class Torch:
    def __init__(self, bodies: Bodies) -> None:
        self._bodies, self._room = bodies, TorchRoom(bodies)
        self._welds = {n: part.shape for n, part in enumerate(bodies.parts) if isinstance(part.shape, Weld)}

    def awkward(self, welds: Sequence[int], among: Mask) -> dict[int, list[Vector]]:
        """By weld, the stretches that need a closer look. Each of the rest is clear at some angle."""
        bodies, others = self._bodies, np.flatnonzero(among)
        own = [stretches_of(self._welds[weld]) for weld in welds]
        owners = np.repeat(welds, [len(each) for each in own])
        stretches = np.concatenate(own) @ bodies.axes[owners]
        stretches[:, [START, END]] += bodies.origins[owners, None]
        kinds = np.repeat([list(ANGLES).index(self._welds[weld].kind) for weld in welds], [len(each) for each in own])
        for tried in zip(*ANGLES.values(), strict=True):
            headings = np.array([heading(angles) for angles in tried])[kinds]
            suspects = _by_stretch(self._room.suspects(stretches, headings, owners, others))
            left = [n for n, met in suspects.items() if not self._passes(owners[n], stretches[n], tried[kinds[n]], met)]
            stretches, owners, kinds = stretches[left], owners[left], kinds[left]
            if not left:
                break
        found = defaultdict(list)
        for weld, stretch in zip(owners.tolist(), stretches, strict=True):
            found[weld].append(stretch)
        return found

    def obstacle(self, weld: int, stretches: Sequence[Vector], among: Mask) -> int | None:
        """What is in the way of the best angle, at the first spot where no angle is clear."""
        every = ANGLES[self._welds[weld].kind]
        headings, group = np.array([heading(angles) for angles in every]), np.zeros(len(every), dtype=np.intp)
        for stretch in stretches:
            copies = np.array([stretch] * len(every))
            suspects = _by_stretch(self._room.suspects(copies, headings, group, np.flatnonzero(among)))
            if len(suspects) < len(every) or any(self._met(stretch, every[n], suspects[n]) is None for n in suspects):
                continue
            if np.linalg.norm(stretch[END] - stretch[START]) <= _SHORTEST:
                return self._met(stretch, every[0], suspects[0])
            if (other := self.obstacle(weld, halves(stretch), among)) is not None:
                return other
        return None

    def _passes(self, weld: int, stretch: Vector, angles: Angles, suspects: Suspects) -> bool:
        """A groove lies within the box of its plate at any angle, so only solids can clear what the weld joins. Past
        any other part, it is quicker to try the next angle."""
        parts = self._bodies.parts
        joined = all(parts[other].role in parts[weld].joins for _, other in suspects)
        return joined and self._met(stretch, angles, suspects) is None

    def _met(self, stretch: Vector, angles: Angles, suspects: Suspects) -> int | None:
        bodies = self._bodies
        for piece, other in suspects:
            seen = np.concatenate([stretch[[START, END]] - bodies.origins[other], stretch[AXES]]) @ bodies.axes[other].T
            if _runs_into(bodies.plain[bodies.body[other]], key_of(seen, 9), angles, piece):
                cloud = swept(stretch, angles, piece)
                if meet(np.concatenate([cloud.min(axis=0), cloud.max(axis=0)]), bodies.boxes[other], 0.01):
                    return other
        return None


@lru_cache(maxsize=8192)
def _runs_into(shape: Shape, stretch: Numbers, angles: Angles, piece: int) -> bool:
    """The stretch is in the shape's coordinates."""
    hull = Manifold.hull_points(swept(np.reshape(stretch, (-1, 3)), angles, piece))
    return bool((hull ^ shape_solid(shape)).volume() > _TOUCH)


def _by_stretch(rows: Indices) -> dict[int, Suspects]:
    found = defaultdict(list)
    for stretch, piece, other in rows.tolist():
        found[stretch].append((piece, other))
    return found
