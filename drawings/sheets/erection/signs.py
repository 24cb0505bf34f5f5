"""Grid lines with their bubbles and spacings, a piece with its marked end, and the north arrow."""

from collections.abc import Container, Iterable, Sequence
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from pierlink.detailing.parts.geometry import Vector
from pierlink.drawings.annotation.dimensions import Span, place_dimensions
from pierlink.drawings.annotation.markers import arrowhead, work_point
from pierlink.drawings.canvas import HEADING, Block, Box, Hatch, Item, Layer, Ring, Symbol, Text, line, text_width
from pierlink.drawings.definition import Side
from pierlink.drawings.sheets.erection.lettering import Lettering, as_lines
from pierlink.drawings.sheets.erection.pieces import Piece
from pierlink.drawings.sheets.erection.setting_out import SQUARE
from pierlink.drawings.sheets.erection.wall_faces import SeenPiece
from pierlink.drawings.sheets.erection.windows import Window
from pierlink.engine.calculation.units import Units

BUBBLE = 4.5
GRID_MARGIN = 38.0
"""For the spacings and the bubbles, with room for a second row."""
_TRIANGLE = 3.0
_AROUND_POINT = shapely.get_coordinates(shapely.Point(0, 0).buffer(1.5, quad_segs=2))


def grid_bubble(label: str, center: Vector) -> Symbol:
    x, y = center.tolist()
    size = min(HEADING, 1.55 * BUBBLE / text_width(label, 1))
    name = Text(label, (x, y - size / 2), size, "center", Layer.MARKER)
    return Symbol("GRID_BUBBLE", (x, y), [Ring((x, y), BUBBLE, Layer.MARKER)], {"GRID": name})


def add_spacings(lettering: Lettering, window: Window, side: Side, stations: Sequence[float], units: Units) -> Box:
    """A chain of dimensions between lines that cross the window at these places on paper. Returns what it takes."""
    paper = window.paper
    points = [np.array((0, at) if side == "left" else (at, paper.top)) for at in sorted(stations)]
    lengths = (float(np.hypot(*(second - first))) * window.scale for first, second in pairwise(points))
    spans = [
        Span(side, *ends, units.dimension(length), chained=True)
        for ends, length in zip(pairwise(points), lengths, strict=True)
    ]
    chain = place_dimensions(spans, paper, window.scale, Block())
    lettering.outer(chain)
    return Box.around([paper, *(each.box for each in chain.items)])


def thinned(grids: Iterable[tuple[str, Vector]], needed: Container[str]) -> list[tuple[str, Vector]]:
    """Where lines crowd too closely for their bubbles, those that nothing is measured from are left out."""
    kept: list[tuple[str, Vector]] = []
    for label, ends in sorted(grids, key=lambda grid: grid[0] not in needed):
        beside = sum(np.hypot(*(ends.mean(axis=0) - other.mean(axis=0))) < 2 * BUBBLE for _, other in kept)
        if label in needed or beside < 3:
            kept.append((label, ends))
    return kept


def add_grids(lettering: Lettering, window: Window, grids: Sequence[tuple[str, Vector]], units: Units) -> None:
    """Each has its two ends on the window's edge, on paper. Its bubble is past the upper or the left one."""
    ends = [np.array(sorted(each, key=lambda point: point[1] - point[0])) for _, each in grids]
    ways = [(near - far) / np.hypot(*(near - far)) for far, near in ends]
    taken = window.paper
    for axis, side in enumerate[Side](("top", "left")):
        stations = [near[axis] for (_, near), way in zip(ends, ways, strict=True) if abs(way[axis]) < SQUARE]
        taken = Box.around([taken, add_spacings(lettering, window, side, stations, units)])
    edges = np.array([(min(taken.left, 0), taken.bottom), (taken.right, taken.top)])
    for (label, _), (far, near), way in zip(grids, ends, ways, strict=True):
        past = float(((edges - near) @ way).max()) if np.abs(way).min() < SQUARE else 0.0
        reaches = past + BUBBLE + 2 + np.arange(8) * (2 * BUBBLE + 1.2)
        centers = near + reaches[:, None] * way
        center = centers[(lettering.clashes(np.hstack([centers - BUBBLE, centers + BUBBLE])) + 100 * reaches).argmin()]
        lettering.underlay(shapely.LineString([far, center - BUBBLE * way]), Layer.CENTER)
        lettering.write(grid_bubble(label, center), shape=shapely.Point(center).buffer(BUBBLE, quad_segs=4))


def add_piece(
    lettering: Lettering, piece: Piece | SeenPiece, body: BaseGeometry, steel: BaseGeometry, cage: BaseGeometry
) -> None:
    """Only what may be built has a full line. Its concrete is hatched, and its steel is not."""
    if body.is_empty:
        return
    items: list[Item] = [*as_lines(body.boundary, Layer.SECTION if piece.is_buildable else Layer.REGION)]
    if piece.is_cast:
        concrete = shapely.get_parts(body.difference(steel))
        items += [Hatch(part, Layer.HATCH, 0.6, 135) for part in concrete if part.area > 0]
    if not cage.is_empty:
        lettering.underlay(cage.boundary.difference(body), Layer.HIDDEN)
    lettering.keep(body, *items)


def add_work_point(lettering: Lettering, at: Vector) -> None:
    lettering.keep(shapely.Polygon(_AROUND_POINT + at), work_point(at))


def marked_end(tip: Vector, outward: Vector) -> Symbol:
    """A triangle that stands out from the piece."""
    foot, half = tip + _TRIANGLE * outward, 0.55 * _TRIANGLE * outward[::-1] * (-1, 1)
    x, y = tip.tolist()
    return Symbol("MARKED_END", (x, y), [line(Layer.VISIBLE, tip, foot + half, foot - half, filled=True)])


def add_marked_end(lettering: Lettering, tip: Vector, outward: Vector) -> Vector:
    """Returns where its mark belongs."""
    sign = marked_end(tip, outward)
    lettering.keep(shapely.box(*sign.box), sign)
    return tip + _TRIANGLE * outward


def north_arrow(center: Vector, north: Vector) -> Symbol:
    (x, y), (u, v) = center.tolist(), (center + 9.5 * north).tolist()
    items: list[Item] = [
        Ring((x, y), 6, Layer.MARKER),
        line(Layer.MARKER, center - 6 * north, center + 6 * north),
        arrowhead(center + 6 * north, north, Layer.MARKER, 8),
        Text("N", (u, v - 1.5), 3, "center", Layer.MARKER),
    ]
    return Symbol("NORTH", (x, y), items)
