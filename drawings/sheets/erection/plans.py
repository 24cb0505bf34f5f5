"""The plan of each story. Stories that are alike in every way share one."""

import math
from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace

import shapely

from pierlink.detailing.parts.geometry import Point
from pierlink.drawings.sheets.erection.areas import Area, Floor
from pierlink.drawings.sheets.erection.offset_table import offset_tables
from pierlink.drawings.sheets.erection.pieces import Piece
from pierlink.drawings.sheets.erection.plan_view import LABEL_ROOM, NORTH_ROOM, PlanView, draw_plan
from pierlink.drawings.sheets.erection.signs import (
    GRID_MARGIN,
)
from pierlink.drawings.sheets.erection.structures import Structure
from pierlink.drawings.sheets.erection.wall_lines import SeenWall
from pierlink.drawings.sheets.erection.windows import (
    TITLE_HEIGHT,
    TITLE_WIDTH,
    Planned,
    Titled,
    Window,
    subtitle_height,
)
from pierlink.engine.calculation.starting import Start

_MOST_STORIES = 20  # on one plan, so that their list stays short


def plan_margins(structure: Structure) -> Point:
    """The paper that a plan takes besides its window, and besides its list of stories."""
    first = GRID_MARGIN if structure.grids else LABEL_ROOM
    return first + (LABEL_ROOM if structure.north is None else NORTH_ROOM), first + LABEL_ROOM + TITLE_HEIGHT


def plans(
    structure: Structure,
    floors: Sequence[Floor],
    areas: Sequence[Area],
    walls: Sequence[SeenWall],
    room: Point,
    start: Start,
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
    return [each for area, sharing in order for each in _planned(structure, sharing, area, walls, room, start)]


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
    structure: Structure, floors: Sequence[Floor], area: Area, walls: Sequence[SeenWall], room: Point, start: Start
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

    def draw(scale: int) -> Callable[[], Titled]:
        window = Window(area.box, scale)
        wait = start(draw_plan, _view(structure, floors[0], area, walls, window))
        return lambda: window.titled(wait(), first + part, title, subtitle, structure.units)

    listed = names[0][:24] + " TYP." * (len(names) > 1) + f" ({area.letter})" * bool(area.letter)
    tables = offset_tables(first + " (TYP.)" * (len(names) > 1) + part, floors[0], area, structure.units, room)
    is_on_hold = any(piece.is_on_hold for piece in _in_sight(floors[0], area))
    return [Planned(listed, is_on_hold, size, draw), *(Planned.fixed(listed, each) for each in tables)]


def _view(structure: Structure, floor: Floor, area: Area, walls: Sequence[SeenWall], window: Window) -> PlanView:
    pieces = _in_sight(floor, area)
    ordinates = {piece: area.ordinates[piece] for piece in pieces if piece in area.ordinates}
    letters = {piece: area.letters[piece] for piece in pieces if piece.mark}
    shown = [replace(wall, pieces=own) for wall in walls if (own := [p for p in ordinates if p in wall.held])]
    used = frozenset(each.grid for own in area.ordinates.values() for each in own if each.grid)
    area = replace(area, ordinates=ordinates, letters=letters)
    return PlanView(window, area, pieces, floor.walls, shown, structure.grids, used, structure.north, structure.units)
