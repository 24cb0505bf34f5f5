"""The plan of each story. Stories that are alike in every way share one."""

import math
from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from functools import partial
from itertools import pairwise

import numpy as np
import shapely

from pierlink.detailing.parts.geometry import Point, Vector
from pierlink.drawings.annotation.markers import arrowhead
from pierlink.drawings.canvas import TEXT, Block, Box, Layer, Symbol, Text, line
from pierlink.drawings.sheets.erection.areas import Area, Floor
from pierlink.drawings.sheets.erection.lettering import Lettering
from pierlink.drawings.sheets.erection.offset_table import in_words, offset_tables
from pierlink.drawings.sheets.erection.pieces import Piece
from pierlink.drawings.sheets.erection.setting_out import ON_GRID, Ordinate, direction_of
from pierlink.drawings.sheets.erection.signs import (
    GRID_MARGIN,
    add_grids,
    add_marked_end,
    add_piece,
    add_work_point,
    north_arrow,
    thinned,
)
from pierlink.drawings.sheets.erection.structures import Structure
from pierlink.drawings.sheets.erection.wall_lines import SeenWall, stations_of
from pierlink.drawings.sheets.erection.windows import TITLE_HEIGHT, TITLE_WIDTH, Planned, Window, subtitle_height
from pierlink.engine.calculation.units import Units

MARK_SIZE = 3.0
_ROOM = 14.0  # mm of paper around the window, for labels
_NORTH = 26.0
_MOST_STORIES = 20  # on one plan, so that their list stays short
_MOST_STACKED = 4
_PLAIN = 2.0  # mm of paper

_GRID_PAST = 3000.0  # mm by which a grid line may stop short of a plan and still be shown


def plan_margins(structure: Structure) -> Point:
    """The paper that a plan takes besides its window, and besides its list of stories."""
    first = GRID_MARGIN if structure.grids else _ROOM
    return first + (_ROOM if structure.north is None else _NORTH), first + _ROOM + TITLE_HEIGHT


def plans(
    structure: Structure, floors: Sequence[Floor], areas: Sequence[Area], walls: Sequence[SeenWall], room: Point
) -> list[Planned]:
    alike: dict[Hashable, list[list[Floor]]] = {}
    order, corners = [], dict[tuple[Area, int], Hashable]()
    for floor in floors:
        for area in (area for area in areas if any(piece in area.ordinates for piece in floor.pieces)):
            if (key := (area, id(floor.walls))) not in corners:
                corners[key] = _corners(floor, area)
            runs = alike.setdefault((area, _likeness(floor, area), corners[key]), [])
            if not runs or len(runs[-1]) == _MOST_STORIES:
                runs.append([])
                order.append((area, runs[-1]))
            runs[-1].append(floor)
    return [each for area, sharing in order for each in _planned(structure, sharing, area, walls, room)]


def _in_sight(floor: Floor, area: Area) -> list[Piece]:
    axes, (left, bottom, right, top) = area.axes, area.box
    middles = ((axes @ each.middle).tolist() for each in floor.pieces)
    return [p for p, (x, y) in zip(floor.pieces, middles, strict=True) if left <= x <= right and bottom <= y <= top]


def _likeness(floor: Floor, area: Area) -> Hashable:
    level = floor.story.frame.origin[2]
    return tuple(
        (each.label, each.spot, round(each.level - level), *(round(o.length) for o in area.ordinates.get(each, ())))
        for each in _in_sight(floor, area)
    )


def _corners(floor: Floor, area: Area) -> Hashable:
    corners = shapely.get_coordinates(area.turned(floor.walls).intersection(shapely.box(*area.box)))
    return frozenset(map(tuple, (corners + 0.123).round(-1).tolist()))


def _planned(
    structure: Structure, floors: Sequence[Floor], area: Area, walls: Sequence[SeenWall], room: Point
) -> list[Planned]:
    """The plan, and any table that goes with it."""
    part = f", PART {area.letter}" * bool(area.letter)
    names = [floor.story.name.upper() for floor in floors]
    first = f"{structure.name} PLAN AT {names[0]}".strip()
    typical = f"{structure.name} TYPICAL PLAN, FOR THE {len(names)} LEVELS LISTED".strip()
    title = (first if len(names) == 1 else typical) + part
    subtitle = [f"{each.story.name.upper()}: EL. {structure.heights.of(each.story.frame.origin[2])}" for each in floors]
    if degrees := round(math.degrees(area.turn), 2):
        subtitle.append(f"TURNED {abs(degrees):g}° {'COUNTER' * (degrees < 0)}CLOCKWISE FROM THE MODEL")
    margins = plan_margins(structure)

    def size(scale: int) -> Point:
        width, height = area.box.width / scale, area.box.height / scale
        return max(width + margins[0], TITLE_WIDTH), height + margins[1] + subtitle_height(subtitle, width)

    def draw(scale: int) -> Block:
        window = Window(area.box, scale)
        items = _plan(structure, floors[0], area, walls, window).finished()
        return window.titled(items, first + part, title, subtitle, structure.units)

    listed = names[0][:24] + " TYP." * (len(names) > 1) + f" ({area.letter})" * bool(area.letter)
    tables = offset_tables(first + " (TYP.)" * (len(names) > 1) + part, floors[0], area, structure.units, room)
    is_on_hold = any(piece.is_on_hold for piece in _in_sight(floors[0], area))
    return [Planned(listed, is_on_hold, size, draw), *(Planned.fixed(listed, each) for each in tables)]


def _plan(structure: Structure, floor: Floor, area: Area, walls: Sequence[SeenWall], window: Window) -> Lettering:
    lettering, pieces = Lettering(window.paper.grown(_ROOM)), _in_sight(floor, area)
    on_paper = partial(_on_paper, area, window)
    taken = shapely.buffer([piece.outline if piece.is_base else piece.steel.plan for piece in pieces], 5, quad_segs=1)
    cut = area.turned(floor.walls.difference(shapely.union_all(taken)))
    lettering.underlay(window.shown(cut.boundary), Layer.CONCRETE_EDGE)
    lettering.hatch(window.shown(cut), 1.0)
    used = {each.grid.label for own in area.ordinates.values() for each in own if each.grid}
    add_grids(lettering, window, thinned(_grids_in(structure, area, window), used), structure.units)
    add_north(lettering, structure, area, window)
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
    on_walls = {wall: [p for p in pieces if p in area.ordinates and p in wall.held] for wall in walls}
    for wall, own in on_walls.items():
        if own:
            _add_pointer(lettering, wall, own, area, window)
    for stack in stacks.values():
        first, has_sign = stack[0], stack[0].is_buildable and stack[0] in area.ordinates
        lines, size = _label(stack, area, window, structure.units), MARK_SIZE if has_sign else TEXT
        lettering.label(targets[first], lines, area.axes @ first.near, size, clear=3.0 * has_sign)
    measured = [each for stack in stacks.values() for each in area.ordinates.get(stack[0], ()) if each.length > ON_GRID]
    measured += dict(each for own in on_walls.values() for each in _between_bases(own, area)).values()
    for each in sorted(measured, key=lambda each: round(each.length)):
        text = structure.units.dimension(each.length)
        lettering.dimension(on_paper(each.origin), on_paper(each.point), each.axis, text, window.scale, bool(each.grid))
    return lettering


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
    if first.connection and first not in area.ordinates:
        return [f"SEE PART {area.letters[first]}"]
    labels = [piece.label for piece in stack] if first.is_buildable else [*dict.fromkeys(p.label for p in stack)]
    lines = [" OVER ".join(labels[:_MOST_STACKED]) + " ..." * (len(labels) > _MOST_STACKED)]
    for each in area.ordinates.get(first, ()):
        if each.grid and each.length < _PLAIN * window.scale:
            lines.append(f"{'W.P.' if each.point is first.start else 'OTHER END'} {in_words(each, area, units)}")
    return lines


def _grids_in(structure: Structure, area: Area, window: Window) -> Iterator[tuple[str, Vector]]:
    """Each across the whole window."""
    used = {each.grid for own in area.ordinates.values() for each in own}
    box, middle = shapely.box(*window.box), np.mean(window.box.corners(), axis=0)
    for grid in structure.grids:
        ends, way = np.array([grid.start, grid.end]) @ area.axes.T, area.axes @ direction_of(grid)
        if grid in used or shapely.LineString(ends).distance(box) < _GRID_PAST:
            foot = ends[0] + (middle - ends[0]) @ way * way
            endless = shapely.LineString([foot - box.length * way, foot + box.length * way])
            if (shown := window.shown(endless)).length > 5:
                yield grid.label, shapely.get_coordinates(shown)


def add_north(lettering: Lettering, structure: Structure, area: Area, window: Window) -> None:
    if structure.north is not None:
        center = np.array([window.paper.right + _NORTH / 2, window.paper.top - _NORTH / 2])
        lettering.write(north_arrow(center, area.axes @ structure.north))


def _add_pointer(lettering: Lettering, wall: SeenWall, pieces: Sequence[Piece], area: Area, window: Window) -> None:
    """The name of a wall's elevation, with an arrow that points at the wall as the elevation looks at it."""
    shifts = np.concatenate([np.interp(range(1, 8), (0, 8), stations_of(wall, piece)) for piece in pieces])
    looking, name = area.axes @ wall.axes[1], Text(wall.name[:24], (0, -TEXT / 2), TEXT, "center", Layer.MARKER)
    half = np.array([name.box.width, name.box.height]) / 2 + 1

    feet = _on_paper(area, window, np.array([wall.point(station) for station in shifts]))
    marked = _on_paper(area, window, np.array([piece.start for piece in pieces]))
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
