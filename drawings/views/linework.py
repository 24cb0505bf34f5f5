"""Turns a projection into lines, hatches and repeated symbols, at any scale."""

from collections.abc import Iterable, Iterator

import numpy as np
import shapely

from pierlink.detailing.connections.piers import BY_OTHERS
from pierlink.detailing.parts.detail import Part
from pierlink.detailing.parts.geometry import CIRCLE_SEGMENTS, Vector
from pierlink.detailing.parts.shapes import Plate, Pour, Rebar, Weld
from pierlink.drawings.canvas import Box, Hatch, Item, Layer, Line, Ring, Symbol, line
from pierlink.drawings.views.projection import Projection

RUN_ON = 3.0
"""Of center lines and break lines, past the parts."""
_ROUND = 0.97  # the least radius of a circle's polyline, over its greatest
_SLACK = 0.01  # mm; far more than a change of scale adds in rounding


class Linework:
    def __init__(self, projection: Projection) -> None:
        self._faces, self._breaks = projection.cut_faces, projection.breaks
        self._polylines = [
            (points, layer, _may_be_round(points))
            for layer, polylines in (
                (Layer.HIDDEN, projection.hidden),
                (Layer.CONCRETE_EDGE, projection.concrete),
                (Layer.WELD, projection.welds),
                (Layer.BY_OTHERS, projection.by_others),
                (Layer.REBAR, projection.rebar),
                (Layer.VISIBLE, projection.steel),
                (Layer.SECTION, projection.cut_outlines),
            )
            for points in polylines
        ]
        repeats = ((each.name.upper(), Linework(each.first), each.places) for each in projection.repeats)
        self._repeats = [(name, first, places) for name, first, places in repeats if first._polylines or first._faces]

        straight = [points for points, _, may_be_round in self._polylines if not may_be_round]
        straight += [shapely.get_coordinates([face for _, face in self._faces])] if self._faces else []
        self._straight = [Box.of(np.concatenate(straight))] if straight else []
        circles = [(points, _room_for_a_ring(points)) for points, _, may_be_round in self._polylines if may_be_round]
        self._room = [*self._straight, *(room for _, room in circles)]
        self._outer_circles = [points for points, room in circles if self._sticks_out(room)]
        self._outer_repeats = [
            (first, places[[0, *places.argmin(axis=0), *places.argmax(axis=0)]])
            for _, first, places in self._repeats
            if self._sticks_out(_swept(Box.around(first._room), places))
        ]

    def items(self, scale: int) -> list[Item]:
        items: list[Item] = [_hatch(part, face, scale) for part, face in self._faces]
        for points, layer, may_be_round in self._polylines:
            items.append(_line_or_ring(points / scale, layer) if may_be_round else Line(points / scale, layer))
        items += self._break_lines(scale)
        for name, first, places in self._repeats:
            items += _copies(name, first.items(scale), places / scale)
        return items

    def outermost(self, scale: int) -> list[Item]:
        """A few items that have exactly the box of them all. They are for measuring, and not to be drawn."""
        items: list[Item] = [Line(np.reshape(box, (2, 2)) / scale, Layer.VISIBLE) for box in self._straight]
        items += [_line_or_ring(points / scale, Layer.VISIBLE) for points in self._outer_circles]
        items += self._break_lines(scale)
        for first, places in self._outer_repeats:
            items += _copies("", first.outermost(scale), places / scale)
        return items

    def _sticks_out(self, room: Box) -> bool:
        return not any(Box.around([box, room.grown(_SLACK)]) == box for box in self._straight)

    def _break_lines(self, scale: int) -> Iterator[Line]:
        for (x0, y0), (x1, y1) in ((stretch / scale).tolist() for stretch in self._breaks):
            length = np.hypot(x1 - x0, y1 - y0).item()
            dx, dy, x, y = (x1 - x0) / length, (y1 - y0) / length, (x0 + x1) / 2, (y0 + y1) / 2
            steps = ((-1.2, 0), (-0.5, 1.8), (0.5, -1.8), (1.2, 0))
            zigzag = [(x + along * dx - across * dy, y + along * dy + across * dx) for along, across in steps]
            yield line(Layer.BREAK, (x0 - RUN_ON * dx, y0 - RUN_ON * dy), *zigzag, (x1 + RUN_ON * dx, y1 + RUN_ON * dy))


def coincide(first: Vector, second: Vector, tolerance: float = 1e-8) -> bool:
    """As np.allclose, which is slow for one point."""
    (x0, y0), (x1, y1) = first.tolist(), second.tolist()
    return bool(abs(x0 - x1) <= tolerance + 1e-5 * abs(x1) and abs(y0 - y1) <= tolerance + 1e-5 * abs(y1))


def _copies(name: str, items: list[Item], places: Vector) -> Iterable[Symbol]:
    (x, y), *_ = listed = places.tolist()
    first = Symbol(name, (x, y), items, is_part=True)
    return (first.moved((other_x - x, other_y - y)) for other_x, other_y in listed)


def _swept(box: Box, places: Vector) -> Box:
    """By a box that goes from the first place to each of the others."""
    moves = Box.of(places - places[0])
    return Box(*(side + move for side, move in zip(box, moves, strict=True)))


def _may_be_round(points: Vector) -> bool:
    """If not, it is a ring at no scale."""
    return len(points) > CIRCLE_SEGMENTS // 2 and coincide(points[0], points[-1], _SLACK)


def _room_for_a_ring(points: Vector) -> Box:
    """No point is farther from the middle of their box than half its diagonal."""
    box = Box.of(points)
    return box.grown((np.hypot(box.width, box.height).item() - min(box.width, box.height)) / 2)


def _line_or_ring(points: Vector, layer: Layer) -> Line | Ring:
    if coincide(points[0], points[-1]):
        left, bottom, right, top = Box.of(points)
        center = ((left + right) / 2, (bottom + top) / 2)
        # With the middles of its sides, since the two round ends of a slim outline also lie on one circle.
        radii = np.hypot(*(np.concatenate([points, (points[1:] + points[:-1]) / 2]) - center).T).tolist()
        if min(radii) > _ROUND * max(radii):
            return Ring(center, max(radii), layer)
    return Line(points, layer)


def _hatch(part: Part, face: shapely.Polygon, scale: int) -> Hatch:
    points = shapely.get_coordinates(face) / scale
    region = shapely.set_coordinates(face, points)  # makes a new one
    if isinstance(part.shape, Weld):
        return Hatch(region, Layer.WELD)
    if isinstance(part.shape, Rebar):
        return Hatch(region, Layer.BY_OTHERS if part.material == BY_OTHERS else Layer.REBAR)
    if isinstance(part.shape, Pour):
        return Hatch(region, Layer.CONCRETE, 6.0, 135)
    # Plates that meet are mostly at right angles, so this leans their hatching opposite ways.
    box = Box.of(points)
    leans_left = (box.width > box.height) == isinstance(part.shape, Plate)
    return Hatch(region, Layer.HATCH, 1.5 if isinstance(part.shape, Plate) else 0.8, 135 if leans_left else 45)
