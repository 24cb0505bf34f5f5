"""Turns loose segments into the lines of a drawing. Segments are (2 ends, 2 coordinates, n)."""

from collections.abc import Sequence

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from pierlink.detailing.parts.geometry import Vector
from pierlink.drawings.canvas import Box
from pierlink.drawings.views.bundles import meeting_pairs
from pierlink.drawings.views.meshes import Indices, Mask
from pierlink.drawings.views.stretches import Stretches

GRID = 0.01
SAME_LINE = 0.3
_BAND = SAME_LINE + 1e-6  # so that noise does not decide about a line that is just that far from another
_OFF_HALFWAY = 1.37e-3  # of the grid, so that noise does not decide how a round size is rounded
_FEW = 24  # segments, which are not worth sorting
_MANY = 200  # segments, which are worth a search for overlaps
_LINE = 1 << 32  # steps of the grid, which is more than any line has


def segments_of(lines: BaseGeometry) -> Vector:
    points, line = shapely.get_coordinates(shapely.get_parts(lines), return_index=True)
    return np.array([points[:-1].T, points[1:].T]).compress(line[:-1] == line[1:], axis=2)


def lengths_of(segments: Vector) -> Vector:
    return np.hypot(*(segments[1] - segments[0]))


def joined(segments: Vector) -> Vector:
    """Each stretch once, and parted where it meets another."""
    if not segments.shape[2]:
        return segments
    # Rounding the ends is several times faster than a union on the grid, and looks the same.
    steps = np.rint(segments / GRID + _OFF_HALFWAY)
    steps = steps.compress((steps[0] != steps[1]).any(axis=0), axis=2)
    if steps.shape[2] < _FEW:
        return segments_of(shapely.union_all(as_lines(steps * GRID)))
    ends = _in_order((_without_overlaps(steps) if steps.shape[2] > _MANY else steps) * GRID)
    return segments_of(shapely.union_all(_strung(ends, (ends[0, :, 1:] == ends[1, :, :-1]).all(axis=0))))


def _without_overlaps(steps: Vector) -> Vector:
    """Each stretch of the level and upright ones once, still parted at all their ends, which are whole numbers.

    Round parts that are seen from the side make many that overlap, and over those a union is slow.
    """
    found = [steps.compress((steps[0] != steps[1]).all(axis=0), axis=2)]
    for along in (0, 1):
        own = steps.compress(steps[0, 1 - along] == steps[1, 1 - along], axis=2).astype(np.int64)
        # Their lines are laid end to end on one.
        spots = own[:, 1 - along] * _LINE + own[:, along]
        starts, stops, marks = np.sort(spots.min(axis=0)), np.sort(spots.max(axis=0)), np.sort(spots, axis=None)
        is_covered = starts.searchsorted(marks[:-1], "right") > stops.searchsorted(marks[:-1], "right")
        kept = np.array([marks[:-1], marks[1:]]).compress(is_covered & (marks[:-1] != marks[1:]), axis=1)
        line = (kept + _LINE // 2) // _LINE
        found.append(np.stack([kept - line * _LINE, line][:: 1 - 2 * along], axis=1))
    return np.concatenate(found, axis=2)


def without(segments: Vector, *heavier: Vector) -> Vector:
    """Drops what a heavier line already covers."""
    covers = np.concatenate(heavier, axis=2)
    if not segments.shape[2] or not covers.shape[2]:
        return segments
    free = _beside(segments, covers).others(segments.shape[2])
    share, lengths = np.bincount(free.edge, free.high - free.low, segments.shape[2]), lengths_of(segments)
    # One that only crosses a heavier line stays whole.
    runs_along = (lengths > 20 * SAME_LINE) & (lengths * (1 - share) > 16 * SAME_LINE)
    whole = segments.compress((share > 0) & ~runs_along, axis=2)
    return np.concatenate([whole, free.of(segments).compress(runs_along[free.edge], axis=2)], axis=2)


def _beside(segments: Vector, covers: Vector) -> Stretches:
    """The stretches that lie in a narrow band around a cover. The band comes to a point beyond each end."""
    grown = covers.min(axis=0) - _BAND, covers.max(axis=0) + _BAND
    segment, cover = meeting_pairs((segments.min(axis=0), segments.max(axis=0)), grown)
    start, end = covers.take(cover, axis=2)
    length = np.hypot(*(end - start))
    (dx, dy), (x, y) = (end - start) / length, (segments.take(segment, axis=2) - start).swapaxes(0, 1)
    along, across = x * dx + y * dy, y * dx - x * dy
    sides = [across, -across]
    margins = _BAND - np.stack([*sides, *(side + past for side in sides for past in (-along, along - length))], 1)
    return Stretches.within(segment, margins)


def polylines(layers: Sequence[Vector], window: Box) -> list[list[Vector]]:
    """Of each layer's segments: as long as they can be, inside the window."""
    found: list[list[Vector]] = [[] for _ in layers]
    if not (filled := [number for number, each in enumerate(layers) if each.shape[2]]):
        return found
    segments = np.concatenate(layers, axis=2)
    layer = np.arange(len(filled)).repeat([layers[number].shape[2] for number in filled])
    continues = (_partners(segments)[2::2] == np.arange(1, 2 * len(layer) - 1, 2)) & (layer[1:] == layer[:-1])
    strung = _strung(segments, continues)
    lines = np.asarray(shapely.multilinestrings(strung, indices=layer[np.append(True, ~continues)]))
    if ((segments.min(axis=(0, 2)) <= window[:2]) | (segments.max(axis=(0, 2)) >= window[2:])).any():
        lines = np.asarray(shapely.clip_by_rect(lines, *window))
    # In their normal form, lines that look the same have the same fingerprint in the next revision.
    merged, owners = shapely.get_parts(shapely.normalize(shapely.line_merge(lines)), return_index=True)
    is_kept = shapely.length(merged) > SAME_LINE
    kept = shapely.simplify(merged[is_kept], 1.5 * GRID, preserve_topology=False)
    points, stops = shapely.get_coordinates(kept), shapely.get_num_coordinates(kept).cumsum().tolist()
    for owner, start, stop in zip(owners[is_kept].tolist(), [0, *stops], stops, strict=False):
        found[filled[owner]].append(points[start:stop])
    return found


def _partners(segments: Vector) -> Indices:
    """Segment n has the ends 2n and 2n + 1. For each end, the only other one at its point, or else -1."""
    spots = np.ascontiguousarray(segments.transpose(2, 0, 1)).view(complex).ravel()
    order = np.argsort(spots, kind="stable")
    is_same = np.concatenate([[False], spots[order[1:]] == spots[order[:-1]], [False]])
    pairs = np.flatnonzero(is_same[1:-1] & ~is_same[:-2] & ~is_same[2:])
    partners = np.full(len(spots), -1)
    partners[order[pairs]], partners[order[pairs + 1]] = order[pairs + 1], order[pairs]
    return partners


def _in_order(segments: Vector) -> Vector:
    """Turned and sorted so that each starts where the last one ends, wherever only two meet."""
    partners = _partners(segments)
    following, starts = partners.tolist(), []
    is_free = [True] * segments.shape[2] + [False]  # the last stands for no partner
    for start in [*np.flatnonzero(partners < 0).tolist(), *range(0, len(partners), 2)]:  # open lines, and then rings
        while is_free[start >> 1]:
            is_free[start >> 1] = False
            starts.append(start)
            start = following[start ^ 1]
    points, path = segments.transpose(1, 2, 0).reshape(2, -1), np.array(starts)
    return np.array([points.take(path, axis=1), points.take(path ^ 1, axis=1)])


def _strung(segments: Vector, continues: Mask) -> NDArray[np.object_]:
    """A line for each run of them. Shapely's time goes by the number of lines, far more than by that of points."""
    is_first = np.append(True, ~continues)
    is_taken = np.column_stack([is_first, np.ones_like(is_first)]).ravel()
    points, line = segments.transpose(2, 0, 1).reshape(-1, 2), is_first.cumsum().repeat(2) - 1
    return np.asarray(shapely.linestrings(points.compress(is_taken, axis=0), indices=line[is_taken]))


def as_lines(segments: Vector) -> NDArray[np.object_]:
    return np.asarray(shapely.linestrings(segments.transpose(2, 0, 1)))
