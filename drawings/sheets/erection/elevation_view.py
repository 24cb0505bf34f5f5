"""One view of a wall's elevation: its pieces, levels and grids, with their labels and dimensions."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from pierlink.detailing.job import Container
from pierlink.detailing.parts.geometry import Point, Vector
from pierlink.drawings.annotation.tables import fitted
from pierlink.drawings.canvas import TEXT, Box, Layer, Text
from pierlink.drawings.sheets.erection.lettering import Lettering
from pierlink.drawings.sheets.erection.plan_view import MARK_SIZE
from pierlink.drawings.sheets.erection.setting_out import ON_GRID
from pierlink.drawings.sheets.erection.signs import (
    add_grids,
    add_marked_end,
    add_piece,
    add_spacings,
    add_work_point,
    thinned,
)
from pierlink.drawings.sheets.erection.structures import Heights
from pierlink.drawings.sheets.erection.wall_faces import SeenPiece
from pierlink.drawings.sheets.erection.windows import Window
from pierlink.drawings.sheets.steps import Drawn
from pierlink.engine.calculation.units import Units

LEVEL_ROOM, LABEL_ROOM = 42.0, 8.0  # mm of paper for the levels' names, and for labels
_LEVEL_PITCH = 11.0
_UP = np.array([0.0, 1.0])


class ElevationView(NamedTuple):
    """All that it shows, and nothing of the rest of the job."""

    window: Window
    heights: Heights
    datum: Container
    solid: BaseGeometry
    """The wall without its pieces. It and the next two are on paper."""
    edges: BaseGeometry
    others: Sequence[BaseGeometry]
    """The outlines of pieces that belong to other views."""
    pieces: Sequence[SeenPiece]
    crossings: Sequence[tuple[str, float]]


def draw_elevation(view: ElevationView) -> Drawn:
    window, pieces, units = view.window, view.pieces, view.heights.units
    lettering = Lettering(Box(-4, -LABEL_ROOM, window.paper.right + 2, window.paper.top + 4))
    lettering.underlay(view.edges, Layer.CONCRETE_EDGE)
    lettering.hatch(view.solid, 3.0)
    for other in view.others:
        lettering.underlay(other, Layer.HIDDEN)
    levels = [*_add_levels(lettering, view)]
    add_spacings(lettering, window, "left", levels, units)
    used = {piece.grid.label for piece in pieces if piece.grid}
    grids = ((label, window.at([(at, window.box.bottom), (at, window.box.top)])) for label, at in view.crossings)
    add_grids(lettering, window, thinned(grids, used), units)
    pieces = sorted(pieces, key=lambda piece: (round(piece.level), min(piece.stations)))
    ends = {piece: window.at([(at, piece.level) for at in piece.stations]) for piece in pieces}
    targets = {piece: _add_piece(lettering, piece, ends[piece], window) for piece in pieces}
    for piece in pieces:
        size, lines = MARK_SIZE if piece.is_buildable else TEXT, _label(piece, view.heights)
        toward = _UP + (np.sign(ends[piece][1] - ends[piece][0]) if piece.is_buildable else 0)  # over the opening
        lettering.label(targets[piece], lines, toward, size, 3.0 * piece.is_buildable)
    _add_dimensions(lettering, {piece: ends[piece] for piece in pieces if piece.is_buildable}, window, units)
    return lettering.finished()


def _add_dimensions(lettering: Lettering, ends: Mapping[SeenPiece, Vector], window: Window, units: Units) -> None:
    measured, reaches = set(), set()
    for piece, (start, end) in ends.items():
        if (level := piece.story_level) is not None and abs(rise := piece.level - level) > ON_GRID:
            origin = start - rise / window.scale * _UP
            lettering.dimension(origin, start, 1, units.dimension(abs(rise)), window.scale, from_line=True)
        if piece.stack not in measured:  # the lowest stands for those above it
            measured.add(piece.stack)
            lettering.dimension(start, end, 0, units.dimension(piece.length), window.scale, from_line=False)
            if (grid := piece.grid) and grid.distance > ON_GRID:
                origin = window.at((grid.station, piece.level))
                lettering.dimension(origin, start, 0, units.dimension(grid.distance), window.scale, from_line=True)
        for edge, point in _overhangs(piece):
            if (key := (piece.stack, round(edge[0]))) not in reaches:
                reaches.add(key)
                text = units.dimension(abs(edge[0] - point[0]))
                lettering.dimension(window.at(point), window.at(edge), 0, text, window.scale, from_line=False)


def _overhangs(piece: SeenPiece) -> Iterator[tuple[Point, Point]]:
    """Each lower corner at which a beam's steel ends, and the pier's edge beside it."""
    left, _, right, _ = piece.outline
    for box in [] if piece.is_base else piece.ends:
        end, edge = (box.left, left) if box.left < left else (box.right, right)
        yield (end, box.bottom), (edge, box.bottom)


def _add_piece(lettering: Lettering, piece: SeenPiece, ends: Vector, window: Window) -> Vector:
    """Returns what its label points at."""
    body, box = window.shown(piece.body), Box.of(window.at(piece.outline.corners()))
    steel = body if piece.steel is piece.body else window.shown(piece.steel)
    add_piece(lettering, piece, body, steel, window.shown(piece.cage))
    box = Box(*body.bounds) if piece.is_base else box
    if not piece.is_buildable:
        return np.array([(box.left + box.right) / 2, box.top])
    for point in ends[: 1 if piece.is_base else 2]:
        add_work_point(lettering, point)
    inward = np.sign(ends[1, 0] - ends[0, 0]) * min(2.5, box.width / 4)
    return add_marked_end(lettering, np.array([ends[0, 0] + inward, box.top]), _UP)


def _label(piece: SeenPiece, heights: Heights) -> list[str]:
    if not piece.is_buildable:
        return [piece.label]
    lines, ends = [piece.label, f"W.P. {heights.of(piece.level)}"], piece.ends
    has_panels = not piece.is_cast and any(
        box.top > piece.top + 1 or box.bottom < piece.outline.bottom - 1 for box in ends
    )
    if not piece.is_base:
        top = "T.O.C." if piece.is_cast else "TOP OF FLANGE" if has_panels else "T.O.S."
        lines.append(f"{top} {heights.of(piece.top)}")
    if has_panels:
        edges = [*dict.fromkeys(f"{heights.of(box.bottom)} TO {heights.of(box.top)}" for box in ends)]
        names = ["MODULE"] if piece.is_base else ["PANELS"] if len(edges) == 1 else ["LEFT PANEL", "RIGHT PANEL"]
        lines += [f"{name} {each}" for name, each in zip(names, edges, strict=True)]
    if piece.sheets:
        lines.append(f"SEE {', '.join(piece.sheets)}")
    return lines


def _add_levels(lettering: Lettering, view: ElevationView) -> Iterator[float]:
    """Yields where each is on paper: the datum, and those that pieces are listed at. Names that meet are moved up."""
    window, heights, used = view.window, view.heights, {piece.story: None for piece in view.pieces}
    stories: list[Container] = sorted({view.datum: None, **used}, key=lambda s: s.frame.origin[2])
    right, last = window.paper.right + 3, -np.inf
    for story in stories:
        level = story.frame.origin[2]
        y = float(window.at((0, level))[1])
        if not 0 <= y <= window.paper.top or (story not in used and last > y):
            continue
        last = max(y, last + _LEVEL_PITCH)
        corners = [(0, y), (right, y), (right + 3, last), (right + LEVEL_ROOM - 3, last)]
        lettering.underlay(shapely.LineString(corners), Layer.CUTTING_PLANE)
        words = story.name.upper() + " (DATUM)" * (story not in used)
        name = fitted(words, Box(right + 4, last + 4.5, right + LEVEL_ROOM - 3, last + 8.5), TEXT)
        lettering.write(*name, Text(f"EL. {heights.of(level)}", (right + 4, last + 1.2)))
        yield y
