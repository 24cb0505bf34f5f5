"""The parts, sorted into copies so that what is found for one holds for its like."""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np
from manifold3d import Manifold

from pierlink.detailing.parts.boxes import moved_boxes
from pierlink.detailing.parts.detail import Part
from pierlink.detailing.parts.geometry import Frame, Triple, Vector
from pierlink.detailing.parts.shapes import Plate, Shape
from pierlink.detailing.parts.solids import shape_solid

Numbers = tuple[float, ...]


class Bodies:
    """A body is a shape that is turned one way, about its own origin. A part is a body moved to its origin."""

    def __init__(self, parts: Sequence[Part]) -> None:
        self.parts = parts
        first: dict[Hashable, int] = {}
        self.body = [first.setdefault((part.shape, part.frame.x, part.frame.z), n) for n, part in enumerate(parts)]
        """For each part, the index of the first part with its body."""
        self.plain = {body: _plain(parts[body].shape) for body in first.values()}
        """By body. A plain plate has no holes, and so far fewer faces."""
        rows = np.searchsorted(list(self.plain), self.body)
        frames = np.reshape([(*part.frame.origin, *part.frame.x, *part.frame.z) for part in parts], (-1, 3, 3))
        self.origins, x, z = frames.astype(float).transpose(1, 0, 2)
        self.axes = np.stack([x, np.cross(z, x), z], axis=1)
        """Of each part, as rows."""
        boxes = [_box(shape, parts[body].frame.x, parts[body].frame.z) for body, shape in self.plain.items()]
        self.boxes = np.asfortranarray(moved_boxes(np.reshape(boxes, (-1, 6))[rows], self.origins))
        self.own_boxes = np.reshape([_box(shape, Frame.x, Frame.z) for shape in self.plain.values()], (-1, 6))[rows]
        """In each part's own axes."""

    def shape(self, body: int, plain: bool) -> Shape:
        return self.plain[body] if plain else self.parts[body].shape

    def has_holes(self, body: int) -> bool:
        return self.plain[body] is not self.parts[body].shape

    def solid(self, body: int) -> Manifold:
        part = self.parts[body]
        return turned_solid(part.shape, part.frame.x, part.frame.z)


def turned_solid(shape: Shape, x: Triple, z: Triple) -> Manifold:
    return shape_solid(shape).transform(Frame(x=x, z=z).matrix)


def key_of(numbers: Vector, digits: int = 3) -> Numbers:
    return tuple((numbers.round(digits) + 0.0).ravel().tolist())


def _plain(shape: Shape) -> Shape:
    return replace(shape, holes=()) if isinstance(shape, Plate) and shape.holes else shape


@lru_cache(maxsize=4096)
def _box(shape: Shape, x: Triple, z: Triple) -> Numbers:
    return tuple(turned_solid(shape, x, z).bounding_box())
