"""Finds the faces that stand near each edge. Neighbors are bundled, so that one test rules out many pairs.

A box is held as four limits of 16 bits in one number, so that one addition compares two boxes. The limits of an edge
are its least x and y, counted back from the far side of the view, and its greatest x and y. Those of a face are its
greatest and then its least, counted back likewise. So the boxes meet only if each of the four sums spans the view.
"""

from collections.abc import Callable, Iterable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pierlink.detailing.parts.geometry import Vector
from pierlink.drawings.views.meshes import Indices, Mask

FEW_PAIRS = 60_000  # so many are quicker to try than to bundle
_AT_ONCE = 8192  # bundles that are opened, which bounds the memory
_MEMBERS = 8
_SPAN = 1 << 15  # steps across the view; a sum that reaches it has its highest bit set
_ALL_SPAN = np.full(4, _SPAN, dtype=np.uint16).view(np.uint64)[0]
_SMALL = 32.0  # mm; boxes are graded by their size, in steps of four times this
_INTERLEAVED = np.sum([(np.arange(_SPAN >> 3) >> bit & 1) << 2 * bit for bit in range(12)], axis=0)

Boxes = NDArray[np.uint64]
Corners = tuple[Vector, Vector]
"""The least and the greatest of each box."""
Pairs = Iterable[tuple[Indices, Indices]]
"""In batches."""


class _Bundles(NamedTuple):
    members: Boxes
    """A row for each bundle. The last is padded with boxes that meet nothing."""
    outer: Boxes
    """Of each bundle."""

    @classmethod
    def of(cls, boxes: Boxes) -> "_Bundles":
        members = np.concatenate([boxes, np.zeros(-len(boxes) % _MEMBERS, dtype=np.uint64)]).reshape(-1, _MEMBERS)
        return cls(members, members.T.copy().view(np.uint16).max(axis=0).view(np.uint64))

    def opened(self, bundles: Indices, others: Indices, boxes: Boxes) -> Pairs:
        """From pairs of a bundle and one of the other boxes, to those of its members that meet that box."""
        for start in range(0, len(bundles), _AT_ONCE):
            bundle, other = bundles[start : start + _AT_ONCE], others[start : start + _AT_ONCE]
            found = _spanning(self.members.take(bundle, axis=0).ravel() + boxes[other].repeat(_MEMBERS))
            pair = found // _MEMBERS
            yield found + (bundle[pair] - pair) * _MEMBERS, other[pair]


def near_pairs(edges: Corners, faces: Corners, reaching: Callable[[Indices, Vector, Vector], Mask]) -> Pairs:
    """Each edge with each face whose box covers some of its own.

    `reaching` is given faces with the corners of boxes, and says which of those pairs are worth a closer look.
    """
    backs, fronts = edges[0][2], faces[1][2]
    if len(backs) * len(fronts) <= FEW_PAIRS:
        yield from _in_front([meeting_pairs(edges, faces)], backs, fronts)
        return
    (of_edges, edge_order), (of_faces, face_order) = _in_order(edges, faces)
    lines = _Bundles.of(of_edges)
    backs, fronts = backs[edge_order], fronts[face_order]
    padded = np.pad(edge_order, (0, -len(edge_order) % _MEMBERS), "edge").reshape(-1, _MEMBERS).T
    lows, highs = edges[0].take(padded, axis=1).min(axis=1), edges[1][:2].take(padded, axis=1).max(axis=1)
    is_large = ((faces[1][:2] - faces[0][:2]).min(axis=0) > _SMALL)[face_order]
    for bundle, face in _in_front(_meeting(lines.outer, of_faces), lows[2], fronts):
        is_kept = ~is_large[face]
        if len(large := np.flatnonzero(~is_kept)):
            own = bundle[large]
            is_kept[large] = reaching(face_order[face[large]], lows.take(own, axis=1), highs.take(own, axis=1))
        kept = is_kept.nonzero()[0]
        for edge, near in _in_front(lines.opened(bundle[kept], face[kept], of_faces), backs, fronts):
            yield edge_order[edge], face_order[near]


def meeting_pairs(first: Corners, second: Corners) -> tuple[Indices, Indices]:
    """The indices of those that meet in x and y, and of some that nearly do."""
    if first[0].shape[1] * second[0].shape[1] <= FEW_PAIRS:
        meet = (first[0][:2, :, None] <= second[1][:2, None]) & (first[1][:2, :, None] >= second[0][:2, None])
        return np.divmod(np.flatnonzero(meet[0] & meet[1]), max(second[0].shape[1], 1))
    (these, order), (those, other_order) = _in_order(first, second)
    one, other = np.concatenate([np.empty((2, 0), dtype=np.intp), *_meeting(these, those)], axis=1)
    return order[one], other_order[other]


def _in_order(edges: Corners, faces: Corners) -> tuple[tuple[Boxes, Indices], tuple[Boxes, Indices]]:
    """The boxes of both with neighbors together, and the index that each had."""
    start = edges[0][:2].min(axis=1, keepdims=True)
    step = max((edges[1][:2] - start).max(), 1) / (_SPAN - 3)
    (low, high), (least, most) = ([_steps(corner, start, step) for corner in each] for each in (edges, faces))
    edge_order, face_order = _by_place(low, high, step), _by_place(least, most, step)
    of_edges, of_faces = _packed(_SPAN - 1 - low, high), _packed(most + 1, _SPAN - least)
    return (of_edges[edge_order], edge_order), (of_faces[face_order], face_order)


def _steps(corners: Vector, start: Vector, step: float) -> NDArray[np.uint16]:
    """Rounding down keeps the order of two numbers, so it loses no pair. No box may span the view by itself."""
    return ((corners[:2] - start) / step + 1).clip(0, _SPAN - 2).astype(np.uint16)


def _packed(first: NDArray[np.uint16], second: NDArray[np.uint16]) -> Boxes:
    return np.column_stack([*first, *second]).view(np.uint64).ravel()


def _spanning(sums: Boxes) -> Indices:
    sums &= _ALL_SPAN
    return np.flatnonzero(sums == _ALL_SPAN)


def _meeting(first: Boxes, second: Boxes) -> Pairs:
    """The longer list is bundled, and its bundles in turn, until few are left."""
    if len(first) < len(second):
        yield from (pairs[::-1] for pairs in _meeting(second, first))
    elif len(first) * len(second) <= FEW_PAIRS or len(first) <= _MEMBERS:
        found = _spanning(first + second[:, None])
        other = found // len(first)
        yield found - other * len(first), other
    else:
        bundles = _Bundles.of(first)
        for bundle, other in _meeting(bundles.outer, second):
            yield from bundles.opened(bundle, other, second)


def _in_front(pairs: Pairs, backs: Vector, fronts: Vector) -> Pairs:
    for edge, face in pairs:
        kept = (fronts.take(face) >= backs.take(edge)).nonzero()[0]
        yield edge.take(kept), face.take(kept)


def _by_place(low: NDArray[np.uint16], high: NDArray[np.uint16], step: float) -> Indices:
    """Boxes of like size come together, and those in Z order, which keeps neighbors together."""
    grade = (np.log2(np.maximum((high - low).max(axis=0) * np.float32(step / _SMALL), 1)) / 2).astype(np.int64)
    x, y = _INTERLEAVED.take((low + high) >> 4)
    # It is quicker to sort numbers that end in their indices than to ask for the order.
    return np.sort(grade << 56 | x << 33 | y << 32 | np.arange(len(grade))) & 0xFFFFFFFF
