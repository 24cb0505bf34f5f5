"""A quick look at many places of a torch, which rules out most parts without their solids.

Each piece of the torch lies in the hull of its disks, and each part in a box or a cylinder about its own axes. The two
cannot meet if, along some direction, all of one is beyond all of the other.
"""

import numpy as np

from pierlink.detailing.parts.bodies import Bodies
from pierlink.detailing.parts.boxes import Indices, Mask, meet, near_pairs
from pierlink.detailing.parts.geometry import Vector
from pierlink.detailing.parts.shapes import Coupler, RoundBar, Stud
from pierlink.detailing.sequence.torch_shape import AXES, END, PIECES, START

# By disk and then by piece. A piece with two disks repeats its last.
_DISTANCES, _DIAMETERS = np.array([(*piece, piece[-1])[:3] for piece in PIECES]).T
_ACROSS_AXES = np.cross(np.eye(3)[:, None], np.eye(3)).reshape(3, 9)  # gives a row's cross product with each axis
_CLEAR = 1e-4  # mm, far above what rounding can do


class TorchRoom:
    def __init__(self, bodies: Bodies) -> None:
        self._boxes, self._axes = bodies.boxes, bodies.axes
        low, high = bodies.own_boxes[:, :3], bodies.own_boxes[:, 3:]
        self._centers = bodies.origins + np.einsum("ni,nij->nj", (low + high) / 2, bodies.axes)
        self._halves = (high - low) / 2
        self._is_round = np.array([isinstance(part.shape, RoundBar | Stud | Coupler) for part in bodies.parts])

    def suspects(self, stretches: Vector, headings: Vector, groups: Indices, others: Indices) -> Indices:
        """A row of a stretch, a piece and a part for each that may meet, in that order.

        A torch is held to each stretch, with a heading in that stretch's axes. Those that stand close together follow
        one another, with one number in `groups`.
        """
        pointing = np.einsum("ni,nij->nj", headings, stretches[:, AXES])
        ends, every = (stretches[:, START], stretches[:, END]), np.arange(len(PIECES))[:, None, None]
        boxes = np.concatenate(_extent(*ends, pointing, every), axis=2)

        firsts = np.flatnonzero(np.diff(groups, prepend=-1))
        lows, highs = np.minimum.reduceat(boxes[..., :3], firsts, 1), np.maximum.reduceat(boxes[..., 3:], firsts, 1)
        near, other = near_pairs(np.concatenate([lows, highs], axis=2).reshape(-1, 6), self._boxes[others])
        piece, group = np.divmod(near, len(firsts))
        # What is near a group is then looked at from each of its stretches.
        counts = np.diff(firsts, append=len(groups))[group]
        stretch = np.repeat(firsts[group] - counts.cumsum() + counts, counts) + np.arange(counts.sum())
        piece, other = piece.repeat(counts), others[other].repeat(counts)
        found = np.array([stretch, piece, other])[:, meet(boxes[piece, stretch], self._boxes[other], 0)]
        if found.size:
            stretch, piece, other = found
            found = found[:, ~self._stay_apart(stretches[stretch], pointing[stretch], piece, other)]
        return found.T[np.lexsort(found[::-1])]

    def _stay_apart(self, stretches: Vector, pointing: Vector, pieces: Indices, others: Indices) -> Mask:
        """Along an axis of the part, the weld or the torch, or square to two of those."""
        # All is turned into the part's axes, about its center.
        back = self._axes[others].transpose(0, 2, 1)
        ends = (stretches[:, [START, END]] - self._centers[others, None]) @ back
        ours = np.concatenate([stretches[:, AXES], pointing[:, None]], axis=1) @ back
        along, torch, theirs = ours[:, 2:3], ours[:, 3:], np.broadcast_to(np.eye(3), back.shape)
        square = (ours[:, 2:] @ _ACROSS_AXES).reshape(-1, 6, 3)
        directions = np.concatenate([theirs, ours, square, along @ square[:, 3:]], axis=1)
        sizes = np.sqrt(np.einsum("nki,nki->nk", directions, directions))
        directions /= np.maximum(sizes, 1e-6)[:, :, None]

        start, end, cosines = (np.concatenate([ends, torch], axis=1) @ directions.transpose(0, 2, 1)).transpose(1, 0, 2)
        low, high = _extent(start, end, cosines, pieces[:, None])
        x, y, z = (np.abs(directions) * self._halves[others, None]).transpose(2, 0, 1)
        reach = np.where(self._is_round[others, None], np.hypot(x, y), x + y) + z + _CLEAR
        return np.asarray((((low > reach) | (high < -reach)) & (sizes > 1e-6)).any(axis=1))


def _extent(start: Vector, end: Vector, cosines: Vector, pieces: Indices) -> tuple[Vector, Vector]:
    """The least and the most that pieces reach along directions, from where their stretches end along those, and
    from the cosines of their headings to those."""
    middles = _DISTANCES[:, pieces] * cosines
    rims = _DIAMETERS[:, pieces] / 2 * np.sqrt(np.maximum(1 - cosines**2, 0))
    return np.minimum(start, end) + (middles - rims).min(axis=0), np.maximum(start, end) + (middles + rims).max(axis=0)
