"""A quick look at a bar that slides or stands, which rules out most other bars without their solids.

Each bar is a chain of straight pieces with a radius. Two pieces cannot meet if, along some axis, all that one sweeps
stays both radii away from the other.
"""

import math
from collections.abc import Sequence
from functools import cache, lru_cache

import numpy as np

from pierlink.detailing.parts.boxes import Indices, Mask
from pierlink.detailing.parts.detail import Part
from pierlink.detailing.parts.geometry import CIRCLE_SEGMENTS, Cylinder, Rod, Vector
from pierlink.detailing.parts.shapes import Rebar

_TOUCHING = 0.1  # mm
_STANDING = 0.01  # mm, far too little to make a clash
_FAR = 1e6  # mm, for a slide without end


@lru_cache(maxsize=1024)
def _pieces(bar: Rebar) -> tuple[Vector, Vector]:
    """The two ends of each, and its radius."""
    ends, radii = [], []
    for solid in bar.body:
        assert isinstance(solid, Rod | Cylinder)
        line = solid.frame.place(_axis(solid) if isinstance(solid, Rod) else [(0, 0, 0), (0, 0, solid.depth)])
        ends.append(np.stack([line[:-1], line[1:]], axis=1))
        radii += [solid.diameter / 2] * (len(line) - 1)
    return np.concatenate(ends), np.array(radii)


def _axis(rod: Rod) -> Vector:
    """With the same chords as its solid."""
    arcs = [
        bend.at(share)
        for bend in rod.bends()
        for share in np.linspace(0, 1, math.ceil(bend.angle / (2 * math.pi) * CIRCLE_SEGMENTS - 1e-3) + 1)
    ]
    return np.array([rod.points[0], *arcs, rod.points[-1]])


class Rods:
    def __init__(self, parts: Sequence[Part]) -> None:
        self._parts, self._placed = parts, cache(self._place)
        self._is_bar = np.array([isinstance(part.shape, Rebar) for part in parts])

    def _place(self, index: int) -> tuple[Vector, Vector]:
        ends, radii = _pieces(self._parts[index].shape)
        return self._parts[index].frame.place(ends), radii

    def in_reach(
        self, mover: int, others: Indices, rotation: Vector, shift: Vector, view: Vector, length: float
    ) -> Indices:
        """Those that it may meet. It is turned and shifted to its start, and `view` turns its direction into z."""
        if not (self._is_bar[mover] and len(bars := others[self._is_bar[others]])):
            return others
        (ours, radii), length = self._placed(mover), min(length, _FAR)
        standing = [self._placed(bar) for bar in bars.tolist()]
        ours = (ours @ rotation.T + shift) @ view.T
        theirs = np.concatenate([ends for ends, _ in standing]) @ view.T
        clear = radii[:, None] + np.concatenate([own for _, own in standing]) - _TOUCHING
        second = _meeting(ours, theirs, clear, length)
        owners = np.repeat(bars, [len(own) for _, own in standing])
        return np.array(sorted({*others[~self._is_bar[others]].tolist(), *owners[second].tolist()}), dtype=np.intp)


def are_apart(bar: Rebar, other: Rebar, place: Vector) -> bool:
    """Whether two standing bars surely do no more than touch. `place` puts the first in the other's coordinates."""
    (ours, radii), (theirs, own) = _pieces(bar), _pieces(other)
    return not len(_meeting(ours @ place[:, :3].T + place[:, 3], theirs, radii[:, None] + own - _STANDING, 0))


def _meeting(ours: Vector, theirs: Vector, clear: Vector, length: float) -> Indices:
    """Those of their pieces that ours may meet, as they slide along z."""
    near = np.ones(clear.shape, dtype=bool)
    for axis, swept in enumerate((0, 0, length)):
        a, b = np.sort(ours[:, :, axis]), np.sort(theirs[:, :, axis])
        near &= (b[:, 0] - a[:, 1:] - swept < clear) & (a[:, :1] - b[:, 1] < clear)
    first, second = near.nonzero()
    return second[~_stay_apart(ours[first], theirs[second], clear[near], length)] if len(second) else second


def _stay_apart(ours: Vector, theirs: Vector, clear: Vector, length: float) -> Mask:
    """For each pair of pieces. The axes are square to two of their three directions, or to one piece alone."""
    u, v = ours[:, 1] - ours[:, 0], theirs[:, 1] - theirs[:, 0]
    z = np.broadcast_to((0.0, 0.0, 1.0), u.shape)
    beside_u, beside_v, between = np.cross(u, z), np.cross(v, z), theirs.mean(axis=1) - ours.mean(axis=1)
    toward = (np.cross(np.cross(own, between), own) for own in (u, v))
    axes = np.stack([beside_u, beside_v, np.cross(u, v), np.cross(beside_u, u), np.cross(beside_v, v), *toward], axis=1)
    sizes = np.linalg.norm(axes, axis=2)
    axes = axes / np.maximum(sizes, 1e-9)[:, :, None]
    a, b = (np.sort(axes @ ends.transpose(0, 2, 1)) for ends in (ours, theirs))
    swept = length * axes[:, :, 2]
    gaps = np.maximum(b[..., 0] - a[..., 1] - np.maximum(swept, 0), a[..., 0] + np.minimum(swept, 0) - b[..., 1])
    return np.asarray((gaps >= clear[:, None]).any(axis=1))
