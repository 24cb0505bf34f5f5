"""Where the part plans lie in the building."""

import math
from collections.abc import Sequence

import numpy as np
import shapely

from pierlink.detailing.parts.geometry import Point
from pierlink.drawings.canvas import TEXT, Block, Box, Layer
from pierlink.drawings.sheets.erection.areas import Area, Floor
from pierlink.drawings.sheets.erection.lettering import Lettering
from pierlink.drawings.sheets.erection.plan_view import add_north
from pierlink.drawings.sheets.erection.structures import Structure
from pierlink.drawings.sheets.erection.windows import Window
from pierlink.drawings.views.scales import SCALES

_HANDY = 230.0  # mm of paper


def key_plan(structure: Structure, floors: Sequence[Floor], areas: Sequence[Area], room: Point) -> list[Block]:
    """None is needed for one plan that has grids, or that shows all the walls."""
    main, floor = areas[0], max(floors, key=lambda floor: floor.walls.area)
    walls = main.turned(floor.walls)
    has_grids = any(each.grid for own in main.ordinates.values() for each in own)
    if len(areas) == 1 and (has_grids or shapely.box(*main.box).contains(walls)):
        return []
    outlines = [main.turned(shapely.Polygon(np.array(area.box.corners()) @ area.axes)) for area in areas]
    box = Box(*shapely.total_bounds([walls, *outlines]))
    needed = max(box.width / min(_HANDY, room[0] - 60), box.height / min(_HANDY, room[1] - 60))
    window = Window(box, next((each for each in SCALES[structure.units] if each >= needed), int(needed) + 1))
    lettering = Lettering(window.paper.grown(2))
    lettering.underlay(window.shown(walls.boundary), Layer.LEADER)
    add_north(lettering, structure.north, main, window)
    shown = [shapely.transform(outline, window.at) for outline in outlines]
    for outline in shown:
        lettering.underlay(outline.boundary, Layer.REGION)
    for area, outline in zip(areas, shown, strict=True):
        name = f"PART {area.letter}" if area.letter else "THE PLANS"
        lettering.label(np.array(outline.centroid.coords[0]), [name], np.zeros(2), TEXT, clear=math.inf)
    title = f"{structure.name} KEY PLAN".strip()
    return [window.titled(lettering.finished(), title, title, (), structure.units).block()]
