"""Two piers and their coupling beams as a linear plane frame, with shear deformation, on a fixed base.

Each floor sways as one. Each pier has a node at the edge of the opening, so its arm out to its axis is rigid.
"""

import math
from typing import NamedTuple

import numpy as np

from pierlink.engine.mechanics.strips import Array

GRAVITY = 9806.65
_PER_FLOOR = 5  # the sway; then the rise and the counterclockwise turn of each pier's node


class Stiffness(NamedTuple):
    EI: float
    GA: float
    EA: float = 0.0
    """A beam needs none."""


class Level(NamedTuple):
    height: float
    piers: tuple[Stiffness, Stiffness]
    arms: tuple[float, float]
    """From the opening's edge to each pier's axis."""
    beam: Stiffness
    """At its top."""


class Response(NamedTuple):
    """Under forces to the right. The first index is the story; the second, where there is one, is left or right."""

    drifts: Array
    beam_moments: Array
    """At the faces of the piers."""
    pier_moments: Array
    """At the bottom and the top of the story, by a third index; positive if they resist overturning."""
    pier_shears: Array
    tensions: Array
    """In the left pier."""


def _bending(member: Stiffness, length: float) -> Array:
    """End moments from end rotations against the chord."""
    shear = 12 * member.EI / (member.GA * length**2)
    return member.EI / (length * (1 + shear)) * np.array([[4 + shear, 2 - shear], [2 - shear, 4 + shear]])


def _matrices(story: Level, span: float) -> tuple[Array, Array]:
    """From the movements of its two floors to eight deformations, and from those to forces.

    The deformations are each pier's stretch and end rotations, then the beam's end rotations.
    """
    B, k = np.zeros((8, 2 * _PER_FLOOR)), np.zeros((8, 8))
    for side, (pier, arm) in enumerate(zip(story.piers, (-story.arms[0], story.arms[1]), strict=True)):
        row, rise, turn = 3 * side, 1 + 2 * side, 2 + 2 * side
        B[row, [rise, turn, rise + _PER_FLOOR, turn + _PER_FLOOR]] = -1, -arm, 1, arm
        B[row + 1 : row + 3, 0], B[row + 1 : row + 3, _PER_FLOOR] = -1 / story.height, 1 / story.height
        B[row + 1, turn] = B[row + 2, turn + _PER_FLOOR] = B[6 + side, turn + _PER_FLOOR] = 1
        B[6:, rise + _PER_FLOOR] = (1 - 2 * side) / span
        k[row, row] = pier.EA / story.height
        k[row + 1 : row + 3, row + 1 : row + 3] = _bending(pier, story.height)
    k[6:, 6:] = _bending(story.beam, span)
    return B, k


class CoupledFrame:
    def __init__(self, stories: list[Level], span: float) -> None:
        self._heights = np.array([story.height for story in stories])
        count = len(stories)
        matrices = {story: _matrices(story, span) for story in set(stories)}
        strain, stiffness = (np.array(each) for each in zip(*(matrices[story] for story in stories), strict=True))
        self._forces = stiffness @ strain
        whole = np.zeros((_PER_FLOOR * (count + 1),) * 2)
        for index, block in enumerate(strain.transpose(0, 2, 1) @ self._forces):
            own = slice(_PER_FLOOR * index, _PER_FLOOR * (index + 2))
            whole[own, own] += block
        unit_loads = np.eye(_PER_FLOOR * count)[:, ::_PER_FLOOR]
        self._movements = np.linalg.solve(whole[_PER_FLOOR:, _PER_FLOOR:], unit_loads)

    def modes(self, weights: Array) -> tuple[Array, Array]:
        """Periods from the longest down, and the sway of each floor in each, as columns."""
        root = np.sqrt(weights / GRAVITY)
        squares, shapes = np.linalg.eigh(root[:, None] * self._movements[::_PER_FLOOR] * root)
        return 2 * math.pi * np.sqrt(np.abs(squares[::-1])), shapes[:, ::-1] / root[:, None]

    def respond(self, forces: Array) -> Response:
        floors = np.vstack([np.zeros(_PER_FLOOR), (self._movements @ forces).reshape(-1, _PER_FLOOR)])
        internal = (self._forces @ np.hstack([floors[:-1], floors[1:]])[:, :, None])[:, :, 0]
        ends = internal[:, :6].reshape(-1, 2, 3)[:, :, 1:]
        shears = ends.sum(axis=2) / self._heights[:, None]
        return Response(np.diff(floors[:, 0]), -internal[:, 6:], ends * (1, -1), shears, internal[:, 0])
