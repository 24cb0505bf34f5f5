"""The cycles of a test record, and its backbones."""

from itertools import groupby
from typing import NamedTuple

import numpy as np

from pierlink.engine.mechanics.strips import Array

_NOISE = 0.002  # of the greatest rotation: a lesser retreat is no reversal
_SLIGHT = 0.05  # of the greatest moment or rotation
_HELD = 0.005  # of a peak's rotation: within this, the specimen is being held there
SAME_LEVEL = 1.05
"""A cycle repeats a level unless it goes this many times as far."""


class Loops(NamedTuple):
    rotations: Array
    moments: Array


class Peak(NamedTuple):
    row: int
    sign: int


class Cycle(NamedTuple):
    push: Peak
    pull: Peak
    stiffness: float
    """From peak to peak."""
    energy: float


def peaks(loops: Loops) -> list[Peak]:
    """The farthest point of each excursion, with signs in turn. Unloading part of the way is no excursion."""
    (rotations, moments), outward, farthest = loops, [], {1: 0.0, -1: 0.0}
    least_rotation, least_moment = (_SLIGHT * np.abs(values).max() for values in loops)
    for turn in _reversals(rotations):
        rotation, moment = turn.sign * rotations[turn.row], turn.sign * moments[turn.row]
        # A specimen that has broken carries nothing, but is still taken as far as before.
        if moment > least_moment or rotation > max(least_rotation, farthest[turn.sign] / SAME_LEVEL):
            outward.append(turn)
            farthest[turn.sign] = max(farthest[turn.sign], rotation)
    found = [
        max(same, key=lambda turn: sign * rotations[turn.row])
        for sign, same in groupby(outward, lambda turn: turn.sign)
    ]
    # A record ends on its way back, or at a peak. Only one that sets a new level is surely the second.
    if found and not _is_left(loops.rotations, last := found[-1]):
        earlier = [last.sign * loops.rotations[peak.row] for peak in found[:-1] if peak.sign == last.sign]
        if last.sign * loops.rotations[last.row] < max(earlier, default=0) / SAME_LEVEL:
            found.pop()
    return found


def _is_left(rotations: Array, peak: Peak) -> bool:
    return bool(np.ptp(rotations[peak.row :]) > _NOISE * np.abs(rotations).max())


def _reversals(rotations: Array) -> list[Peak]:
    values, noise = rotations.tolist(), _NOISE * np.abs(rotations).max()
    turns, farthest, sign = [], 0, 0
    for row, value in enumerate(values):
        if sign * (value - values[farthest]) > 0:
            farthest = row
        elif abs(value - values[farthest]) > noise:
            turns += [Peak(farthest, sign)] if sign else []
            farthest, sign = row, 1 if value > values[farthest] else -1
    return [*turns, Peak(farthest, sign)] if sign else []


def spike(values: Array) -> int | None:
    """The first reading that leaps outward from a closely sampled record, and back."""
    steps = np.diff(values)
    sizes, least = np.abs(steps), _SLIGHT * np.abs(values).max()
    for before in np.flatnonzero((steps[:-1] * steps[1:] < 0) & (steps[:-1] * values[1:-1] > 0)).tolist():
        around = [*sizes[max(before - 8, 0) : before], *sizes[before + 2 : before + 10]]
        if len(around) == 16 and sizes[before : before + 2].min() > max(4 * max(around), least):
            return before + 1
    return None


def at_peak(loops: Loops, peak: Peak) -> tuple[float, float]:
    """As positive numbers. A specimen that is held there relaxes, so the moment is the one that it arrived with."""
    rotation, start = peak.sign * loops.rotations[peak.row], peak.row
    while start and peak.sign * loops.rotations[start - 1] > (1 - _HELD) * rotation:
        start -= 1
    return float(rotation), float((peak.sign * loops.moments[start : peak.row + 1]).max())


def backbone(loops: Loops, found: list[Peak], sign: int) -> Loops:
    """Through the origin and the peak of the first cycle at each level, to the farthest of all."""
    points, own = [(0.0, 0.0)], [at_peak(loops, peak) for peak in found if peak.sign == sign]
    for point in own:
        if point[0] > SAME_LEVEL * points[-1][0]:
            points.append(point)
    if (farthest := max(own))[0] > 1.02 * points[-1][0]:
        points.append(farthest)
    return Loops(*np.array(points).T)


def averaged(push: Loops, pull: Loops) -> Loops:
    """The mean moment at each rotation that both have reached."""
    reach = min(push.rotations[-1], pull.rotations[-1])
    rotations = np.unique(np.minimum(np.concatenate([push.rotations, pull.rotations]), reach))
    return Loops(rotations, (np.interp(rotations, *push) + np.interp(rotations, *pull)) / 2)


def falls_to(curve: Loops, moment: float) -> float | None:
    """The rotation at which a backbone first falls below the moment: zero if it never rose to it, None if it stays."""
    strong = curve.moments >= moment * (1 - 1e-12)
    if not strong.any():
        return 0.0
    if not (fallen := np.flatnonzero(strong[:-1] & ~strong[1:])).size:
        return None
    falling = [fallen[0] + 1, fallen[0]]
    return float(np.interp(moment, curve.moments[falling], curve.rotations[falling]))


def cycles(loops: Loops, found: list[Peak]) -> list[Cycle]:
    """Each runs between two points of no moment, at which no energy is stored: all the work in it is dissipated."""
    rotations, moments = loops
    work = np.append(0, np.cumsum((moments[1:] + moments[:-1]) / 2 * np.diff(rotations)))
    done, whole = 0.0, []
    for number, (first, second) in enumerate(zip(found[::2], found[1::2], strict=False)):
        end = found[2 * number + 2].row if 2 * number + 2 < len(found) else len(moments) - 1
        if (unloaded := np.flatnonzero(second.sign * moments[second.row : end + 1] <= 0)).size:
            end = second.row + int(unloaded[0])
        until = work[end]
        if end > second.row and moments[end] * moments[end - 1] < 0:  # take off what lies past the crossing
            until -= moments[end] ** 2 / (moments[end] - moments[end - 1]) * (rotations[end] - rotations[end - 1]) / 2
        stiffness = (moments[first.row] - moments[second.row]) / (rotations[first.row] - rotations[second.row])
        push, pull = sorted((first, second), key=lambda peak: -peak.sign)
        whole.append(Cycle(push, pull, float(stiffness), float(until - done)))
        done = until
    return whole
