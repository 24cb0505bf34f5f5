"""The checks on solids done the plain, slow way: every pair on its whole meshes, with nothing shared."""

from dataclasses import replace
from itertools import combinations, product

import numpy as np
from manifold3d import Manifold

from pierlink.detailing.parts.shapes import Plate
from pierlink.detailing.parts.solids import overlap, part_solid
from pierlink.detailing.sequence.torch_shape import ANGLES, PIECES, halves, stretches_of, swept

TOLERANCE = 0.3


def _boxes_meet(first, second):
    return all(first[n] < second[n + 3] and second[n] < first[n + 3] for n in range(3))


def _overlapping(pairs):
    return [
        (a, b) for (a, one, box), (b, other, its) in pairs if _boxes_meet(box, its) and overlap(one, other, TOLERANCE)
    ]


def _meshed(parts):
    return [(part, solid, solid.bounding_box()) for part, solid in zip(parts, map(part_solid, parts), strict=True)]


def plain_clashes(parts):
    return [f"{a.label} runs into {b.label}" for a, b in _overlapping(combinations(_meshed(parts), 2))]


def plain_collision(ours, theirs):
    """The names of the first two parts that overlap, as a list of one or none."""
    return [(a.name, b.name) for a, b in _overlapping(product(_meshed(ours), _meshed(theirs)))[:1]]


def plain_loose_joints(parts):
    by_role = {part.role: part for part in parts}
    return [
        f"{part.label} does not reach {other.label}"
        for part in parts
        for other in map(by_role.get, part.joins)
        if part_solid(part).min_gap(part_solid(other), 1) > TOLERANCE
    ]


def torch_meets(stretch, angles, solids):
    """Each piece and each solid that share any volume, by their indices, with that volume."""
    for piece in range(len(PIECES)):
        hull = Manifold.hull_points(swept(stretch, angles, piece))
        for n, solid in enumerate(solids):
            if _boxes_meet(hull.bounding_box(), solid.bounding_box()) and (volume := (hull ^ solid).volume()):
                yield piece, n, volume


def plain_obstacle(weld, parts):
    """The part that keeps the torch from the weld, if any. A torch gains nothing from a hole."""
    plain = [replace(p, shape=replace(p.shape, holes=())) if isinstance(p.shape, Plate) else p for p in parts]
    solids, every = [part_solid(part) for part in plain], ANGLES[weld.shape.kind]

    def in_the_way(stretch, angles):
        return next((parts[n] for _, n, volume in torch_meets(stretch, angles, solids) if volume > 1), None)

    def along(stretches):
        for stretch in stretches:
            if all(in_the_way(stretch, angles) for angles in every):
                is_short = np.linalg.norm(stretch[1] - stretch[0]) <= 10
                if found := in_the_way(stretch, every[0]) if is_short else along(halves(stretch)):
                    return found
        return None

    turn = weld.frame.matrix[:, :3].T
    return along(np.concatenate([weld.frame.place(own[:2]), own[2:] @ turn]) for own in stretches_of(weld.shape))
