"""The triangle mesh of a wall, a beam or an opening."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, wraps
from typing import Any, TypeVar, TypeVarTuple, cast

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from pierlink.detailing.parts.geometry import Vector, Z, cross

_MOST_FACES_KEPT = 200
_MOST_FORMS_KEPT = 1000
_AROUND = np.array([0, 1, 2, 0, 1])
_Given = TypeVarTuple("_Given")
_Found = TypeVar("_Found")


class Unreadable(ValueError):
    """Why an element is skipped."""


@dataclass(frozen=True)
class Mesh:
    """In millimeters and in the model's coordinates."""

    points: Vector
    faces: NDArray[np.intp]

    @classmethod
    def joined(cls, meshes: Sequence["Mesh"]) -> "Mesh":
        if len(meshes) == 1:
            return meshes[0]
        starts = np.cumsum([0, *(len(mesh.points) for mesh in meshes[:-1])])
        faces = [mesh.faces + start for mesh, start in zip(meshes, starts, strict=True)]
        return cls(np.concatenate([mesh.points for mesh in meshes]), np.concatenate(faces))

    @cached_property
    def area_vectors(self) -> Vector:
        """Each triangle's normal, as long as its area."""
        return _area_vectors(self)

    @cached_property
    def form(self) -> tuple[bytes, ...]:
        """What its copies in other stories share to the last bit: its plan, and the rise from point to point."""
        levels = self.points[:, 2]
        corners = levels[self.faces]
        parts = self.points[:, :2], self.faces, levels - levels[:1], corners - corners[:, :1]
        return tuple(part.tobytes() for part in parts)

    @cached_property
    def levels(self) -> tuple[float, float]:
        """Its bottom and its top."""
        return self.span(Z)

    def span(self, axis: Vector) -> tuple[float, float]:
        return ends_of(self.points @ axis)

    def shadow(self, first: Vector, second: Vector) -> BaseGeometry:
        """The mesh projected on two axes."""
        flat = self.points @ np.array([first, second]).T
        if len(flat) == 8:
            xs, ys = flat.T.tolist()
            if _are_at_ends(xs) and _are_at_ends(ys):
                return shapely.box(min(xs), min(ys), max(xs), max(ys))
        facing = np.abs(self.area_vectors @ cross(first, second)) > 1
        return shapely.union_all(shapely.polygons(flat[self.faces[facing]]), grid_size=0.001)


def ends_of(values: Vector) -> tuple[float, float]:
    """The least and the greatest. Sorting finds them faster than numpy's `min` and `max` do in a short array."""
    ordered = values.copy()
    ordered.sort()
    return ordered.item(0), ordered.item(-1)


def _are_at_ends(values: Sequence[float]) -> bool:
    low, high = min(values), max(values)
    return all(value - low < 0.01 or high - value < 0.01 for value in values)


def once_per_form(measure: Callable[[Mesh, *_Given], _Found]) -> Callable[[Mesh, *_Given], _Found]:
    """For a measure that does not depend on a mesh's level, so that one story serves for all that repeat it.

    Any further argument must have `tobytes`. What is returned is shared, and must not be changed.
    """
    known: dict[tuple[bytes, ...], _Found] = {}

    @wraps(measure)
    def recalled(mesh: Mesh, /, *given: *_Given) -> _Found:
        if len(mesh.faces) > _MOST_FACES_KEPT:
            return measure(mesh, *given)
        key = (*mesh.form, *[each.tobytes() for each in cast(Any, given)])
        try:
            return known[key]
        except KeyError:
            if len(known) >= _MOST_FORMS_KEPT:
                known.clear()
        found = known[key] = measure(mesh, *given)
        return found

    return recalled


@once_per_form
def _area_vectors(mesh: Mesh) -> Vector:
    a, b, c = mesh.points.take(mesh.faces.T, axis=0)
    # With x and y once more after z, each row is followed by the two that the cross product needs.
    u, v = (b - a).T.take(_AROUND, axis=0), (c - a).T.take(_AROUND, axis=0)
    return (u[1:4] * v[2:] - u[2:] * v[1:4]).T / 2
