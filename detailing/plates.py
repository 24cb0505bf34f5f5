"""Makes a plate from an outline drawn in place, in the one pose in which like plates compare equal."""

from collections.abc import Sequence

import numpy as np
import shapely

from pierlink.detailing.geometry import Corner, Frame, Point, Unbuildable, Vector, outline_of, snap
from pierlink.detailing.parts import Bevel, Hole, Plate


def rectangle(left: float, bottom: float, right: float, top: float) -> list[Corner]:
    if right <= left or top <= bottom:
        raise Unbuildable("a plate has no width")
    return [Corner(left, bottom), Corner(right, bottom), Corner(right, top), Corner(left, top)]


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
    if not all(sketch.contains(shapely.Point(hole[:2]).buffer(hole.diameter / 2)) for hole in holes):
        raise Unbuildable("a hole breaks through the edge of its plate")

    def posed(flip_x: int, flip_y: int) -> tuple[Plate, Frame]:
        least = np.min([(flip_x * x, flip_y * y) for x, y, _ in corners], axis=0)

        def move(point: Sequence[float]) -> Point:
            return snap(flip_x * point[0] - least[0]), snap(flip_y * point[1] - least[1])

        plate = Plate(
            outline_of([Corner(*move(corner), corner.radius) for corner in corners]),
            snap(thickness),
            tuple(sorted(Hole(*move(hole), snap(hole.diameter), snap(hole.countersink)) for hole in holes)),
            tuple(sorted(Bevel(*sorted(map(move, bevel))) for bevel in bevels)),
        )
        corner = origin + flip_x * least[0] * across + flip_y * least[1] * up
        return plate, Frame.at(corner, flip_x * across, normal)

    hand = round(float(np.cross(across, up) @ normal))
    upright, turned = posed(hand, 1), posed(-hand, -1)
    # A plate with no top or bottom serves both hands. Any other stays upright, as it will be drawn.
    if upright[0] == posed(hand, -1)[0]:
        return min(upright, turned, key=lambda pose: (pose[0].outline, pose[0].holes, pose[0].bevels))
    return upright
