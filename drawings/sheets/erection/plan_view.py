"""One view of a story's plan: its walls, pieces and grids, with their labels and dimensions."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from functools import partial
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from pierlink.detailing.job import GridLine
from pierlink.detailing.parts.geometry import Vector
from pierlink.drawings.annotation.markers import arrowhead
from pierlink.drawings.canvas import TEXT, Box, Layer, Symbol, Text, line
from pierlink.drawings.sheets.erection.areas import Area
from pierlink.drawings.sheets.erection.lettering import Lettering
from pierlink.drawings.sheets.erection.offset_table import in_words
from pierlink.drawings.sheets.erection.pieces import Piece
from pierlink.drawings.sheets.erection.setting_out import ON_GRID, Ordinate, direction_of
from pierlink.drawings.sheets.erection.signs import (
    add_grids,
    add_marked_end,
    add_piece,
    add_work_point,
    north_arrow,
    thinned,
)
from pierlink.drawings.sheets.erection.wall_lines import SeenWall, stations_of
from pierlink.drawings.sheets.erection.windows import Window
from pierlink.drawings.sheets.steps import Drawn
from pierlink.engine.calculation.units import Units

MARK_SIZE = 3.0
LABEL_ROOM, NORTH_ROOM = 14.0, 26.0  # mm of paper around the window, and at its right
_MOST_STACKED = 4
_PLAIN = 2.0  # mm of paper
_GRID_PAST = 3000.0  # mm by which a grid line may stop short of a plan and still be shown


class PlanView(NamedTuple):
    """All that it shows, and nothing of the other floors."""

    window: Window
    area: Area
    pieces: Sequence[Piece]
    cut: BaseGeometry
    """Through the walls."""
    walls: Sequence[SeenWall]
    """Each with those of its pieces that this plan sets out."""
    grids: Sequence[GridLine]
    used: frozenset[GridLine]
    """Those that the area is measured from, on any floor."""
    north: Vector | None
    units: Units


def draw_plan(view: PlanView) -> Drawn:
    window, area, pieces, units = view.window, view.area, view.pieces, view.units
    lettering, on_paper = Lettering(window.paper.grown(LABEL_ROOM)), partial(_on_paper, area, window)
    taken = shapely.buffer([piece.outline if piece.is_base else piece.steel.plan for piece in pieces], 5, quad_segs=1)
    cut = area.turned(view.cut.difference(shapely.union_all(taken)))
    lettering.underlay(window.shown(cut.boundary), Layer.CONCRETE_EDGE)
    lettering.hatch(window.shown(cut), 1.0)
    add_grids(lettering, window, thinned(_grids_in(view), {grid.label for grid in view.used}), units)
    add_north(lettering, view.north, area, window)
    stacks: dict[Hashable, list[Piece]] = defaultdict(list)
    for piece in pieces:
        stacks[piece.spot, piece.is_buildable and piece in area.ordinates].append(piece)
    targets = {}
    for piece, *_ in stacks.values():
        shapes = (piece.body, piece.steel.plan, piece.cage.plan)
        add_piece(lettering, piece, *(window.shown(area.turned(each)) for each in shapes))
        targets[piece] = on_paper(
            shapely.get_coordinates(piece.outline.point_on_surface())[0] if piece.is_base else piece.middle
        )
        if piece.is_buildable and piece in area.ordinates:
            for point in (piece.start, piece.end)[: 1 if piece.is_base else 2]:
                add_work_point(lettering, on_paper(point))
            in_span = piece.outline if piece.is_base else piece.body.intersection(piece.outline)
            aside = float(((shapely.get_coordinates(in_span) - piece.start) @ piece.near).max())
            inward = min(2.5 * window.scale, piece.length / 4)
            tip = piece.start + inward * piece.along + max(aside, 1.2 * window.scale) * piece.near
            targets[piece] = add_marked_end(lettering, on_paper(tip), area.axes @ piece.near)
    for wall in view.walls:
        _add_pointer(lettering, wall, area, window)
    for stack in stacks.values():
        first, has_sign = stack[0], stack[0].is_buildable and stack[0] in area.ordinates
        lines, size = _label(stack, area, window, units), MARK_SIZE if has_sign else TEXT
        lettering.label(targets[first], lines, area.axes @ first.near, size, clear=3.0 * has_sign)
    measured = [each for stack in stacks.values() for each in area.ordinates.get(stack[0], ()) if each.length > ON_GRID]
    measured += dict(each for wall in view.walls for each in _between_bases(wall.pieces, area)).values()
    for each in sorted(measured, key=lambda each: round(each.length)):
        text = units.dimension(each.length)
        lettering.dimension(on_paper(each.origin), on_paper(each.point), each.axis, text, window.scale, bool(each.grid))
    return lettering.finished()


def _between_bases(pieces: Sequence[Piece], area: Area) -> Iterator[tuple[Piece, Ordinate]]:
    """Of one wall. Without a grid, a base has only its own faces, which do not tell where the next one is."""
    bases = [piece for piece in pieces if piece.is_base and piece.is_buildable]
    axis = int(np.abs(area.axes @ bases[0].along).argmax()) if bases else 0
    for first, second in pairwise(sorted(bases, key=lambda base: base.start @ area.axes[axis])):
        if not any(each.grid for each in area.ordinates[second] if each.axis == axis):
            yield second, Ordinate(axis, second.start, first.start, (second.start - first.start) @ area.axes[axis])


def _on_paper(area: Area, window: Window, points: Vector) -> Vector:
    return window.at(points @ area.axes.T)


def _label(stack: Sequence[Piece], area: Area, window: Window, units: Units) -> list[str]:
    """It also tells of each ordinate that is too short to show which side of its grid the point is on."""
    first = stack[0]
    if first.mark and first not in area.ordinates:
        return [f"SEE PART {area.letters[first]}"]
    labels = [piece.label for piece in stack] if first.is_buildable else [*dict.fromkeys(p.label for p in stack)]
    lines = [" OVER ".join(labels[:_MOST_STACKED]) + " ..." * (len(labels) > _MOST_STACKED)]
    for each in area.ordinates.get(first, ()):
        if each.grid and each.length < _PLAIN * window.scale:
            lines.append(f"{'W.P.' if each.point is first.start else 'OTHER END'} {in_words(each, area, units)}")
    return lines


def _grids_in(view: PlanView) -> Iterator[tuple[str, Vector]]:
    """Each across the whole window."""
    area, window = view.area, view.window
    box, middle = shapely.box(*window.box), np.mean(window.box.corners(), axis=0)
    for grid in view.grids:
        ends, way = np.array([grid.start, grid.end]) @ area.axes.T, area.axes @ direction_of(grid)
        if grid in view.used or shapely.LineString(ends).distance(box) < _GRID_PAST:
            foot = ends[0] + (middle - ends[0]) @ way * way
            endless = shapely.LineString([foot - box.length * way, foot + box.length * way])
            if (shown := window.shown(endless)).length > 5:
                yield grid.label, shapely.get_coordinates(shown)


def add_north(lettering: Lettering, north: Vector | None, area: Area, window: Window) -> None:
    if north is not None:
        center = np.array([window.paper.right + NORTH_ROOM / 2, window.paper.top - NORTH_ROOM / 2])
        lettering.write(north_arrow(center, area.axes @ north))


def _add_pointer(lettering: Lettering, wall: SeenWall, area: Area, window: Window) -> None:
    """The name of a wall's elevation, with an arrow that points at the wall as the elevation looks at it."""
    shifts = np.concatenate([np.interp(range(1, 8), (0, 8), stations_of(wall, piece)) for piece in wall.pieces])
    looking, name = area.axes @ wall.axes[1], Text(wall.name[:24], (0, -TEXT / 2), TEXT, "center", Layer.MARKER)
    half = np.array([name.box.width, name.box.height]) / 2 + 1

    feet = _on_paper(area, window, np.array([wall.point(station) for station in shifts]))
    marked = _on_paper(area, window, np.array([piece.start for piece in wall.pieces]))
    clear = np.linalg.norm(feet[:, None] - marked, axis=2).min(axis=1)  # the marked ends need the room
    lengths = np.array([5.0, 9, 14, 20, 28])
    tips = np.tile(feet - (wall.thickness / 2 / window.scale + 0.5) * looking, (len(lengths), 1))
    tails = tips - np.repeat(lengths, len(feet))[:, None] * looking
    centers = tails - looking * min(half / np.maximum(np.abs(looking), 1e-9))
    costs = np.repeat(lengths, len(feet)) + np.tile(-np.minimum(clear, 25) / 5, len(lengths))
    strokes = np.stack([tips, tails], axis=1)
    best = lettering.best(np.hstack([centers - half, centers + half]), costs, strokes, are_leaders=True)
    x, y = centers[best].tolist()
    outline = Box(x - half[0], y - half[1], x + half[0], y + half[1])
    items = [line(Layer.MARKER, *outline.corners(), closed=True), line(Layer.MARKER, *strokes[best])]
    items.append(arrowhead(tips[best], looking, Layer.MARKER))
    lettering.write(Symbol("WALL_ELEVATION", (x, y), items, {"WALL": name.moved((x, y))}), shape=shapely.box(*outline))
    lettering.lead(strokes[best])
