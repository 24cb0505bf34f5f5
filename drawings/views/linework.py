"""Turns a projection into lines, hatches and repeated symbols, at any scale."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, pairwise

import numpy as np
import shapely

from pierlink.detailing.connections.piers import BY_OTHERS
from pierlink.detailing.parts.detail import Part
from pierlink.detailing.parts.geometry import CIRCLE_SEGMENTS, Point, Vector
from pierlink.detailing.parts.shapes import Plate, Pour, Rebar, Weld
from pierlink.drawings.canvas import Box, Hatch, Item, Layer, Line, Ring, Symbol, line
from pierlink.drawings.views.projection import Projection

RUN_ON = 3.0
"""Of center lines and break lines, past the parts."""
_ROUND = 0.97  # the least radius of a circle's polyline, over its greatest


class Linework:
    def __init__(self, projection: Projection) -> None:
        layers = (
            (Layer.HIDDEN, projection.hidden),
            (Layer.CONCRETE_EDGE, projection.concrete),
            (Layer.WELD, projection.welds),
            (Layer.BY_OTHERS, projection.by_others),
            (Layer.REBAR, projection.rebar),
            (Layer.VISIBLE, projection.steel),
            (Layer.SECTION, projection.cut_outlines),
        )
        polylines = [points for _, own in layers for points in own]
        self._layers = [layer for layer, own in layers for _ in own]
        self._points = np.concatenate([np.empty((0, 2)), *polylines])
        self._ranges = list(pairwise(accumulate(map(len, polylines), initial=0)))
        self._circles = _circles(polylines)
        self._regions = np.array([face for _, face in projection.cut_faces], dtype=object)
        self._cut_parts = [part for part, _ in projection.cut_faces]
        self._breaks = projection.breaks
        repeats = ((each.name.upper(), Linework(each.first), each.places) for each in projection.repeats)
        self._repeats = [(name, first, places) for name, first, places in repeats if len(first._corners)]

        # A circle holds its polyline.
        reached = [self._points, shapely.get_coordinates(self._regions)]
        reached += [np.array([((x - r, y - r), (x + r, y + r)) for x, y, r in self._circles.values()]).reshape(-1, 2)]
        reached += [places - places[0] + corner for _, first, places in self._repeats for corner in first._corners]
        points = np.concatenate(reached)
        self._corners: Vector = np.reshape(Box.of(points), (2, 2)) if len(points) else points

    def items(self, scale: int, origin: Point = (0.0, 0.0)) -> list[Item]:
        """`origin` is where the model's lands on the paper."""
        items: list[Item] = []
        if self._cut_parts:
            corners = shapely.get_coordinates(self._regions) / scale + origin
            regions = shapely.set_coordinates(self._regions.copy(), corners)
            boxes = map(Box._make, (shapely.bounds(self._regions) / scale).tolist())
            items += map(_hatch, self._cut_parts, regions, boxes)
        points, (left, bottom) = self._points / scale + origin, origin
        for number, (layer, (start, stop)) in enumerate(zip(self._layers, self._ranges, strict=True)):
            if number in self._circles:
                x, y, radius = self._circles[number]
                items.append(Ring((x / scale + left, y / scale + bottom), radius / scale, layer))
            else:
                items.append(Line(points[start:stop], layer))
        items += (each.moved(origin) for each in self._break_lines(scale))
        for name, first, places in self._repeats:
            items += _copies(name, first.items(scale, origin), places / scale + origin)
        return items

    def outermost(self, scale: int) -> list[Item]:
        """A few items that have the box of them all. They are for measuring, and not to be drawn."""
        diagonal = [Line(self._corners / scale, Layer.VISIBLE)] if len(self._corners) else []
        return [*diagonal, *self._break_lines(scale)]

    def _break_lines(self, scale: int) -> Iterator[Line]:
        for (x0, y0), (x1, y1) in ((stretch / scale).tolist() for stretch in self._breaks):
            length = np.hypot(x1 - x0, y1 - y0).item()
            dx, dy, x, y = (x1 - x0) / length, (y1 - y0) / length, (x0 + x1) / 2, (y0 + y1) / 2
            steps = ((-1.2, 0), (-0.5, 1.8), (0.5, -1.8), (1.2, 0))
            zigzag = [(x + along * dx - across * dy, y + along * dy + across * dx) for along, across in steps]
            yield line(Layer.BREAK, (x0 - RUN_ON * dx, y0 - RUN_ON * dy), *zigzag, (x1 + RUN_ON * dx, y1 + RUN_ON * dy))


def coincide(first: Point, second: Point) -> bool:
    """As np.allclose, which is slow for one point."""
    (x0, y0), (x1, y1) = first, second
    return bool(abs(x0 - x1) <= 1e-8 + 1e-5 * abs(x1) and abs(y0 - y1) <= 1e-8 + 1e-5 * abs(y1))


def _copies(name: str, items: list[Item], places: Vector) -> Iterable[Symbol]:
    (x, y), *_ = listed = places.tolist()
    first = Symbol(name, (x, y), items, is_part=True)
    return (first.moved((other_x - x, other_y - y)) for other_x, other_y in listed)


def _circles(polylines: Sequence[Vector]) -> dict[int, list[float]]:
    """The x, y and radius of those that are round, by their indices."""
    long = ((n, each) for n, each in enumerate(polylines) if len(each) > CIRCLE_SEGMENTS // 2)
    closed = [n for n, each in long if coincide(each[0].tolist(), each[-1].tolist())]
    if not closed:
        return {}
    points, counts = np.concatenate([polylines[n] for n in closed]), np.array([len(polylines[n]) for n in closed])
    starts = counts.cumsum() - counts
    centers = (np.minimum.reduceat(points, starts) + np.maximum.reduceat(points, starts)) / 2
    here = points - centers.repeat(counts, axis=0)
    before = np.roll(here, 1, axis=0)
    before[starts] = here[starts]
    # With the middles of its sides, since the two round ends of a slim outline also lie on one circle.
    radii = np.maximum.reduceat(np.hypot(*here.T), starts)
    least = np.minimum.reduceat(np.minimum(np.hypot(*here.T), np.hypot(*(here + before).T) / 2), starts)
    circles = zip(closed, np.column_stack([centers, radii]).tolist(), least > _ROUND * radii, strict=True)
    return {number: circle for number, circle, is_round in circles if is_round}


def _hatch(part: Part, region: shapely.Polygon, box: Box) -> Hatch:
    if isinstance(part.shape, Weld):
        return Hatch(region, Layer.WELD)
    if isinstance(part.shape, Rebar):
        return Hatch(region, Layer.BY_OTHERS if part.material == BY_OTHERS else Layer.REBAR)
    if isinstance(part.shape, Pour):
        return Hatch(region, Layer.CONCRETE, 6.0, 135)
    # Plates that meet are mostly at right angles, so this leans their hatching opposite ways.
    leans_left = (box.width > box.height) == isinstance(part.shape, Plate)
    return Hatch(region, Layer.HATCH, 1.5 if isinstance(part.shape, Plate) else 0.8, 135 if leans_left else 45)
