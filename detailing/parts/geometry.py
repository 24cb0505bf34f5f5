"""Frames and the swept solids that every part is made of. All go to IFC as they are."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

Vector = NDArray[np.float64]
Triple = tuple[float, float, float]
Point = tuple[float, float]

X, Y, Z = (np.array(axis, dtype=float) for axis in ((1, 0, 0), (0, 1, 0), (0, 0, 1)))
CIRCLE_SEGMENTS = 32
_ANGLES = np.linspace(0, 2 * math.pi, CIRCLE_SEGMENTS, endpoint=False)
_UNIT_CIRCLE = np.column_stack([np.cos(_ANGLES), np.sin(_ANGLES)])
_SHORTEST_STRAIGHT = 2.0  # mm; Revit drops shorter edges


class Unbuildable(ValueError):
    """Sizes from which no part can be made."""


def snap(value: float) -> float:
    """Rounded so that parts which are alike compare equal."""
    return round(float(value), 4) + 0.0


def cross(first: ArrayLike, second: ArrayLike) -> Vector:
    """Of two single vectors, for which numpy's is slow."""
    (a, b, c), (d, e, f) = np.asarray(first).tolist(), np.asarray(second).tolist()
    return np.array([b * f - c * e, c * d - a * f, a * e - b * d])


def triple(vector: ArrayLike) -> Triple:
    x, y, z = np.asarray(vector, dtype=float).tolist()
    return x + 0.0, y + 0.0, z + 0.0


@dataclass(frozen=True)
class Frame:
    """A right-handed placement."""

    origin: Triple = (0.0, 0.0, 0.0)
    x: Triple = (1.0, 0.0, 0.0)
    z: Triple = (0.0, 0.0, 1.0)

    @classmethod
    def at(cls, origin: ArrayLike, x: ArrayLike = X, z: ArrayLike = Z) -> Frame:
        return cls(triple(origin), triple(x), triple(z))

    @property
    def matrix(self) -> Vector:
        """Three rows of four: the axes and the origin, as columns."""
        (a, b, c), (d, e, f) = self.z, self.x
        return np.array([self.x, (b * f - c * e, c * d - a * f, a * e - b * d), self.z, self.origin]).T

    def place(self, points: ArrayLike) -> Vector:
        matrix = self.matrix
        return np.asarray(points, dtype=float) @ matrix[:, :3].T + matrix[:, 3]

    def __matmul__(self, inner: Frame) -> Frame:
        rotation = self.matrix[:, :3]
        return Frame.at(self.place(inner.origin), rotation @ inner.x, rotation @ inner.z)

    def inverse(self) -> Frame:
        back = self.matrix[:, :3].T
        return Frame.at(-back @ self.origin, back[:, 0], back[:, 2])


class Corner(NamedTuple):
    """A vertex of an outline. With a radius it is rounded, and must be a right angle."""

    x: float
    y: float
    radius: float = 0.0


class Edge(NamedTuple):
    """A line, or a quarter circle if it has a center."""

    start: Point
    end: Point
    center: Point | None = None

    @property
    def radius(self) -> float:
        """Positive where the edge turns counterclockwise; zero for a line."""
        if self.center is None:
            return 0.0
        (ax, ay), (bx, by) = np.subtract([self.start, self.end], self.center)
        return math.copysign(math.hypot(ax, ay), ax * by - ay * bx)

    def at(self, share: float) -> Point:
        """The point so far along an arc."""
        assert self.center
        (x, y), (ax, ay), (bx, by) = self.center, self.start, self.end
        cos, sin = math.cos(share * math.pi / 2), math.sin(share * math.pi / 2)
        return x + cos * (ax - x) + sin * (bx - x), y + cos * (ay - y) + sin * (by - y)


class Circle(NamedTuple):
    x: float
    y: float
    diameter: float

    def polygon(self) -> Vector:
        return _UNIT_CIRCLE * self.diameter / 2 + (self.x, self.y)


Outline = tuple[Corner, ...]


def outline_of(corners: list[Corner] | list[Point]) -> Outline:
    """Counterclockwise from the least corner, so that equal outlines are equal tuples."""
    ring = [Corner(*map(snap, corner)) for corner in corners]
    if sum(a.x * b.y - b.x * a.y for a, b in zip(ring, ring[1:] + ring[:1], strict=True)) < 0:
        ring.reverse()
    first = ring.index(min(ring))
    return tuple(ring[first:] + ring[:first])


def edges(outline: Outline) -> Iterator[Edge]:
    """The lines and arcs of an outline, in order."""
    arcs = []
    for index, (x, y, radius) in enumerate(outline):
        if not radius:
            arcs.append(Edge(corner := (snap(x), snap(y)), corner))
            continue
        back, ahead = (np.subtract(outline[(index + step) % len(outline)][:2], (x, y)) for step in (-1, 1))
        back, ahead = (radius * leg / np.hypot(*leg) for leg in (back, ahead))
        start, end, center = ((snap(x + dx), snap(y + dy)) for dx, dy in (back, ahead, back + ahead))
        arcs.append(Edge(start, end, center))
    for arc, following in zip(arcs, arcs[1:] + arcs[:1], strict=True):
        if arc.center:
            yield arc
        if arc.end != following.start:
            yield Edge(arc.end, following.start)


def polygon(outline: Outline) -> Vector:
    """The outline with its arcs as short lines."""
    chords = CIRCLE_SEGMENTS // 4
    points: list[Point] = []
    for edge in edges(outline):
        points += [edge.at(n / chords) for n in range(chords)] if edge.center else [edge.start]
    return np.array(points)


@dataclass(frozen=True)
class Prism:
    """An outline with round holes, swept along the frame's z."""

    outline: Outline
    depth: float
    holes: tuple[Circle, ...] = ()
    frame: Frame = Frame()


@dataclass(frozen=True)
class Cylinder:
    diameter: float
    depth: float
    frame: Frame = Frame()


@dataclass(frozen=True)
class Revolved:
    """An outline of (radius, height), turned about the frame's z from its x."""

    outline: Outline
    degrees: float = 360
    frame: Frame = Frame()


@dataclass(frozen=True)
class IPrism:
    """A rolled I about the frame's z, with its depth along y. IFC keeps its name and its sizes."""

    name: str
    d: float
    bf: float
    tw: float
    tf: float
    fillet: float
    depth: float
    frame: Frame = Frame()

    @property
    def outline(self) -> Outline:
        tip, top, inside = self.bf / 2, self.d / 2, self.d / 2 - self.tf
        quarter = [Corner(self.tw / 2, inside, self.fillet), Corner(tip, inside), Corner(tip, top)]
        half = quarter + [Corner(-x, y, radius) for x, y, radius in quarter[::-1]]
        return outline_of(half + [Corner(-x, -y, radius) for x, y, radius in half])


class Bend(NamedTuple):
    """An arc of a rod's axis."""

    start: Vector
    end: Vector
    center: Vector
    angle: float

    def at(self, share: float) -> Vector:
        first, second = (math.sin(part * self.angle) / math.sin(self.angle) for part in (1 - share, share))
        return self.center + first * (self.start - self.center) + second * (self.end - self.center)


@dataclass(frozen=True)
class Rod:
    """A disk swept along lines through the points, with every corner rounded to the radius."""

    diameter: float
    points: tuple[Triple, ...]
    radius: float = 0.0
    frame: Frame = Frame()

    def bends(self) -> list[Bend]:
        points = np.array(self.points)
        legs = np.diff(points, axis=0)
        room = np.linalg.norm(legs, axis=1)
        legs, bends = legs / room[:, None], []
        for index, corner in enumerate(points[1:-1]):
            before, after = legs[index], legs[index + 1]
            angle = math.acos(before @ after)
            tangent = self.radius * math.tan(angle / 2)
            room[index : index + 2] -= tangent
            center = corner + (after - before) * self.radius / math.sin(angle)
            bends.append(Bend(corner - tangent * before, corner + tangent * after, center, angle))
        if room.min() < _SHORTEST_STRAIGHT:
            raise Unbuildable("a bar's legs are too short for its bends")
        return bends

    @property
    def length(self) -> float:
        """Along its axis."""
        corners = sum(math.dist(*leg) for leg in pairwise(self.points))
        return corners - sum(self.radius * (2 * math.tan(bend.angle / 2) - bend.angle) for bend in self.bends())


Solid = Prism | IPrism | Cylinder | Revolved | Rod


def sweep_frame(start: Vector, end: Vector, first: Vector, second: Vector) -> tuple[Frame, float]:
    """A frame with the two given axes whose z covers the line between the points, and the line's length."""
    z = cross(first, second)
    length = float((end - start) @ z)
    if abs(length) < 1e-6:
        raise Unbuildable("a weld or bar has no length")
    return Frame.at(start if length > 0 else end, first, z), snap(abs(length))
