"""The elevation of each wall line, in as many views as the paper needs."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from pierlink.detailing.job import Container
from pierlink.detailing.parts.geometry import Point, Vector
from pierlink.drawings.annotation.tables import fitted
from pierlink.drawings.canvas import TEXT, Block, Box, Item, Layer, Text
from pierlink.drawings.sheets.erection.lettering import Lettering
from pierlink.drawings.sheets.erection.plans import MARK_SIZE
from pierlink.drawings.sheets.erection.setting_out import ON_GRID
from pierlink.drawings.sheets.erection.signs import (
    GRID_MARGIN,
    add_grids,
    add_marked_end,
    add_piece,
    add_spacings,
    add_work_point,
    thinned,
)
from pierlink.drawings.sheets.erection.structures import Structure
from pierlink.drawings.sheets.erection.wall_faces import SeenPiece, WallFace, face_of
from pierlink.drawings.sheets.erection.wall_lines import SeenWall
from pierlink.drawings.sheets.erection.windows import TITLE_HEIGHT, TITLE_WIDTH, Planned, Window, divided, widened
from pierlink.engine.calculation.units import Units

_BESIDE, _OVER = 2500.0, 1200.0  # mm of wall that are shown around a piece
_FAR_STORY = 8000.0  # mm; a piece is not measured from a level that is further off
_LEFT, _LEVELS, _ROOM = 22.0, 42.0, 8.0  # mm of paper for the stories' heights, the levels' names, and labels
_WORTH_SHOWING = (6000.0, 4500.0, 6000.0, 3500.0)  # mm further, at each side of a box
_LEVEL_PITCH = 11.0
_UP = np.array([0.0, 1.0])

Sheets = Mapping[str, Sequence[str]]
"""By mark: the first sheet of each of its drawings."""


class _Part(NamedTuple):
    """What one view shows."""

    suffix: str
    """Of its title."""
    box: Box
    pieces: tuple[SeenPiece, ...]


class Elevations:
    """Of one wall line and of all that look the same, whose views differ only in their titles."""

    def __init__(self, structure: Structure, face: WallFace, sheets: Sheets) -> None:
        self._structure, self._face, self._sheets = structure, face, sheets
        self._needs = {piece: _needed(piece) for piece in face.pieces if piece.connection}
        self._divisions: dict[Point, list[_Part]] = {}
        self._drawn: dict[tuple[_Part, int], list[Item]] = {}

    def planned(self, wall: str, room: Point, smallest: int) -> list[Planned]:
        """For the line of this name."""
        units, has_grids = self._structure.units, bool(self._structure.grids)
        margins = _LEFT + _LEVELS + 4, (GRID_MARGIN if has_grids else _ROOM) + _ROOM + TITLE_HEIGHT + 4
        most = (room[0] - margins[0]) * smallest, (room[1] - margins[1]) * smallest
        if most not in self._divisions:
            self._divisions[most] = self._divided(most)

        def planned(part: _Part) -> Planned:
            box, name = part.box, f"ELEVATION {'ON' if wall.startswith('GRID') else 'OF'} {wall}{part.suffix}"

            def size(scale: int) -> Point:
                return max(box.width / scale + margins[0], TITLE_WIDTH), box.height / scale + margins[1]

            def draw(scale: int) -> Block:
                window = Window(box, scale)
                if (part, scale) not in self._drawn:
                    self._drawn[part, scale] = self._lettered(part.pieces, window).finished()
                return window.titled(self._drawn[part, scale], name, name, (), units)

            return Planned(wall[:24], any(p.connection and not p.is_buildable for p in part.pieces), size, draw)

        return [planned(part) for part in self._divisions[most]]

    def _divided(self, most: Point) -> list[_Part]:
        groups, parts = divided(list(self._needs), list(self._needs.values()), most), []
        by_others = [piece for piece in self._face.pieces if not piece.connection]
        for name, pieces in zip(_part_names(groups), groups, strict=True):
            box = Box.around(self._needs[piece] for piece in pieces)
            box = widened(box, _context(self._face.elevation, box), most)
            own = (*pieces, *(piece for piece in by_others if _is_inside(piece.outline, box)))
            parts.append(_Part(f", {name}" * (len(groups) > 1), box, own))
        return parts

    @cached_property
    def _solid(self) -> tuple[BaseGeometry, BaseGeometry]:
        """The wall without its pieces, and the edges of that."""
        bodies = shapely.union_all([piece.body for piece in self._face.pieces])
        solid = self._face.elevation.difference(bodies.buffer(1, join_style="mitre"))
        return solid, solid.boundary

    @cached_property
    def _bodies(self) -> shapely.STRtree:
        return shapely.STRtree([piece.body for piece in self._face.pieces])

    def _lettered(self, pieces: Sequence[SeenPiece], window: Window) -> Lettering:
        structure, paper, units, (solid, edges) = self._structure, window.paper, self._structure.units, self._solid
        lettering = Lettering(Box(-4, -_ROOM, paper.right + 2, paper.top + 4))
        lettering.underlay(window.shown(edges), Layer.CONCRETE_EDGE)
        lettering.hatch(window.shown(solid), 3.0)
        for index in sorted(self._bodies.query(shapely.box(*window.box.grown(1)))):
            if (other := self._face.pieces[index]) not in pieces:  # one of another view
                lettering.underlay(window.shown(other.body.boundary), Layer.HIDDEN)
        levels = [*_add_levels(lettering, structure, pieces, window)]
        add_spacings(lettering, window, "left", levels, units)
        used = {piece.grid.label for piece in pieces if piece.grid}
        add_grids(lettering, window, thinned(_crossing_grids(self._face, window), used), units)
        pieces = sorted(pieces, key=lambda piece: (round(piece.level), min(piece.stations)))
        ends = {piece: window.at([(at, piece.level) for at in piece.stations]) for piece in pieces}
        targets = {piece: _add_piece(lettering, piece, ends[piece], window) for piece in pieces}
        for piece in pieces:
            size, lines = MARK_SIZE if piece.is_buildable else TEXT, _label(structure, piece, self._sheets)
            toward = _UP + (np.sign(ends[piece][1] - ends[piece][0]) if piece.is_buildable else 0)  # over the opening
            lettering.label(targets[piece], lines, toward, size, 3.0 * piece.is_buildable)
        _add_dimensions(lettering, {piece: ends[piece] for piece in pieces if piece.is_buildable}, window, units)
        return lettering


def elevations_of(structure: Structure, walls: Sequence[SeenWall], sheets: Sheets) -> list[tuple[str, Elevations]]:
    """With the name of each wall."""
    alike: dict[Hashable, Elevations] = {}
    found = []
    for wall in walls:
        face = face_of(structure, wall)
        if not (elevations := alike.get(likeness := face.likeness)):
            elevations = alike[likeness] = Elevations(structure, face, sheets)
        found.append((wall.name, elevations))
    return found


def _part_names(groups: Sequence[Sequence[SeenPiece]]) -> list[str]:
    """By their levels where those tell them apart, since views do not always stand in order on a sheet."""
    ends = ([pick(pieces, key=lambda piece: piece.level).story for pick in (min, max)] for pieces in groups)
    names = [" TO ".join(dict.fromkeys(story.name.upper()[:24] for story in stories)) for stories in ends]
    return names if len(set(names)) == len(names) else [f"VIEW {n + 1} OF {len(names)}" for n in range(len(names))]


def _is_inside(inner: Box, outer: Box) -> bool:
    return Box.around([inner, outer]) == outer


def _story_level(piece: SeenPiece) -> float | None:
    level = piece.story.frame.origin[2]
    return level if abs(level - piece.level) < _FAR_STORY else None


def _needed(piece: SeenPiece) -> Box:
    (left, bottom, right, top), level = piece.outline, _story_level(piece)
    whole = Box.around(Box(*each.bounds) for each in (piece.body, piece.cage) if not each.is_empty).grown(_OVER / 2)
    levels = [bottom, top, *([] if level is None else [level])]
    beside = _OVER if piece.is_base else _BESIDE
    stations = [left - beside, right + beside]
    if piece.grid:
        stations += [piece.grid.station + side * _OVER for side in (-1, 1)]
    return Box.around([whole, Box(min(stations), min(levels) - _OVER, max(stations), max(levels) + _BESIDE)])


def _context(wall: BaseGeometry, box: Box) -> list[Box]:
    """The ends of the wall, and its foot and its top, where they are not far off."""
    parts = shapely.get_parts(wall)
    if not len(parts := parts[shapely.intersects(parts, shapely.box(*box))]):
        return []
    whole = Box(*shapely.total_bounds(parts)).grown(_OVER / 2)
    return [Box(*np.where(np.abs(np.subtract(whole, box)) <= _WORTH_SHOWING, whole, box).tolist())]


def _add_dimensions(lettering: Lettering, ends: Mapping[SeenPiece, Vector], window: Window, units: Units) -> None:
    measured, reaches = set(), set()
    for piece, (start, end) in ends.items():
        if (level := _story_level(piece)) is not None and abs(rise := piece.level - level) > ON_GRID:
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


def _label(structure: Structure, piece: SeenPiece, sheets: Sheets) -> list[str]:
    if not (piece.connection and piece.is_buildable):
        return [piece.label]
    lines, ends = [piece.label, f"W.P. {structure.height(piece.level)}"], piece.ends
    has_panels = not piece.is_cast and any(
        box.top > piece.top + 1 or box.bottom < piece.outline.bottom - 1 for box in ends
    )
    if not piece.is_base:
        top = "T.O.C." if piece.is_cast else "TOP OF FLANGE" if has_panels else "T.O.S."
        lines.append(f"{top} {structure.height(piece.top)}")
    if has_panels:
        edges = [*dict.fromkeys(f"{structure.height(box.bottom)} TO {structure.height(box.top)}" for box in ends)]
        names = ["MODULE"] if piece.is_base else ["PANELS"] if len(edges) == 1 else ["LEFT PANEL", "RIGHT PANEL"]
        lines += [f"{name} {each}" for name, each in zip(names, edges, strict=True)]
    if own := sheets.get(piece.connection.mark):
        lines.append(f"SEE {', '.join(own)}")
    return lines


def _add_levels(
    lettering: Lettering, structure: Structure, pieces: Sequence[SeenPiece], window: Window
) -> Iterator[float]:
    """Yields where each is on paper: the datum, and those that pieces are listed at. Names that meet are moved up."""
    used = {piece.story: None for piece in pieces}
    stories: list[Container] = sorted({structure.datum: None, **used}, key=lambda s: s.frame.origin[2])
    right, last = window.paper.right + 3, -np.inf
    for story in stories:
        level = story.frame.origin[2]
        y = float(window.at((0, level))[1])
        if not 0 <= y <= window.paper.top or (story not in used and last > y):
            continue
        last = max(y, last + _LEVEL_PITCH)
        corners = [(0, y), (right, y), (right + 3, last), (right + _LEVELS - 3, last)]
        lettering.underlay(shapely.LineString(corners), Layer.CUTTING_PLANE)
        words = story.name.upper() + " (DATUM)" * (story not in used)
        name = fitted(words, Box(right + 4, last + 4.5, right + _LEVELS - 3, last + 8.5), TEXT)
        lettering.write(*name, Text(f"EL. {structure.height(level)}", (right + 4, last + 1.2)))
        yield y


def _crossing_grids(face: WallFace, window: Window) -> Iterator[tuple[str, Vector]]:
    for label, station in face.crossings:
        if window.box.left <= station <= window.box.right:
            yield label, window.at([(station, window.box.bottom), (station, window.box.top)])
