"""Makes a plate from an outline drawn in place, in the one pose in which like plates compare equal."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import compress

import numpy as np
import shapely

from pierlink.detailing.parts.geometry import (
    Corner,
    Frame,
    Outline,
    Point,
    Unbuildable,
    Vector,
    X,
    Y,
    Z,
    cross,
    outline_of,
    snap,
)
from pierlink.detailing.parts.shapes import Bevel, Hole, Plate, Pour
from pierlink.engine.connections.common.plate_wall import Rectangle


def rectangle(left: float, bottom: float, right: float, top: float) -> list[Corner]:
    if right <= left or top <= bottom:
        raise Unbuildable("a plate has no width")
    return [Corner(left, bottom), Corner(right, bottom), Corner(right, top), Corner(left, top)]


def make_pour(elevation: Sequence[Sequence[float]], thickness: float, use: str) -> tuple[Pour, Frame]:
    """Concrete with an outline in x and z, centered on y = 0."""
    outline = outline_of([(x, z) for x, z, *_ in elevation])
    return Pour(outline, snap(thickness), use), Frame.at(thickness / 2 * Y, X, -Y)


def make_slab(plan: Sequence[Rectangle], bottom: float, top: float, use: str) -> tuple[Pour, Frame]:
    """Concrete that covers the rectangles, which must make one piece."""
    whole = shapely.union_all([shapely.box(*piece) for piece in plan], grid_size=1e-4).simplify(1e-3)
    outline = outline_of([(x, y) for x, y in shapely.get_coordinates(whole)[:-1].tolist()])
    return Pour(outline, snap(top - bottom), use), Frame.at((0, 0, bottom))


def make_plate(
    origin: Vector,
    axes: tuple[Vector, Vector, Vector],
    thickness: float,
    corners: Sequence[Corner],
    holes: Sequence[Hole] = (),
    bevels: Sequence[Bevel] = (),
) -> tuple[Plate, Frame]:
    """The outline lies in the first two axes. The third runs through the plate, to the face with the bevels."""
    across, up, normal = axes
    sketch = shapely.Polygon([corner[:2] for corner in corners])
    repeated = len({(snap(x), snap(y)) for x, y, _ in corners}) < len(corners)
    if repeated or not sketch.is_valid:
        raise Unbuildable("a plate's outline crosses itself")
    table = np.reshape(holes, (-1, 4))
    centers = shapely.points(table[:, :2])
    well_inside = shapely.contains(sketch, centers) & (shapely.distance(sketch.exterior, centers) > table[:, 2])
    doubtful = compress(holes, ~well_inside)
    if not all(sketch.contains(shapely.Point(hole[:2]).buffer(hole.diameter / 2)) for hole in doubtful):
        raise Unbuildable("a hole breaks through the edge of its plate")

    # Its length lies along x, as on a cutting table. Of the poses that do so, take the one with the bevels nearest
    # the corner that is dimensioned from.
    hand = round(float(cross(across, up) @ normal))
    poses = [_Pose((hand * cos, sin), (-hand * sin, cos), corners) for cos, sin in ((1, 0), (-1, 0), (0, 1), (0, -1))]
    bare = [(pose, pose.bare_plate(thickness, bevels)) for pose in poses]
    lengthwise = [(pose, plate, _preference(plate)) for pose, plate in bare if plate.extent[0] >= plate.extent[1]]
    best = min(preference for _, _, preference in lengthwise)
    # Holes are many, so they are moved only for the poses that are still in the running.
    holed = [(pose, replace(plate, holes=pose.holes(holes))) for pose, plate, own in lengthwise if own == best]
    pose, plate = min(holed, key=lambda each: (each[1].holes, each[1].bevels))
    in_place = np.array([pose.x, pose.y]) @ np.array([across, up])
    return plate, Frame.at(origin + np.array([pose.left, pose.bottom]) @ in_place, in_place[0], normal)


class _Pose:
    """A sketch with a plate's own axes along two of its directions, and with its least x and y at zero."""

    def __init__(self, x: Point, y: Point, corners: Sequence[Corner]) -> None:
        self.x, self.y, self._corners = x, y, corners
        self.left, self.bottom = (float(min(a * corner.x + b * corner.y for corner in corners)) for a, b in (x, y))

    def bare_plate(self, thickness: float, bevels: Sequence[Bevel]) -> Plate:
        outline = outline_of([Corner(*self._move(corner), corner.radius) for corner in self._corners])
        return Plate(outline, snap(thickness), (), tuple(sorted(Bevel(*sorted(map(self._move, b))) for b in bevels)))

    def holes(self, holes: Sequence[Hole]) -> tuple[Hole, ...]:
        return tuple(sorted(Hole(*self._move(hole), snap(hole.diameter), snap(hole.countersink)) for hole in holes))

    def _move(self, point: Sequence[float]) -> Point:
        (a, b), (c, d) = self.x, self.y
        return snap(a * point[0] + b * point[1] - self.left), snap(c * point[0] + d * point[1] - self.bottom)


def mirrored(plate: Plate) -> Plate:
    """Its opposite hand, which is the plate itself if that is symmetric."""
    return make_plate(0 * X, (X, -Y, Z), plate.thickness, plate.outline, plate.holes, plate.bevels)[0]


def _preference(plate: Plate) -> tuple[float, Outline]:
    return round(float(np.sum(plate.bevels)), 2), plate.outline
