"""Gives a wall the shapes of its openings: its own, those of its parts, and those that its body already has."""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from pierlink.detailing.parts.geometry import Vector, Z
from pierlink.plugin.importer.finder.probes import NOISE
from pierlink.plugin.importer.ifc.assemblies import Unit, boxes_meet, voids_of, wholes_of
from pierlink.plugin.importer.ifc.bodies import is_reference
from pierlink.plugin.importer.ifc.entities import Entity
from pierlink.plugin.importer.measure import Strip, side_of, upright_prism, wall_strips
from pierlink.plugin.importer.meshes import Mesh, Unreadable

_REACH = 100.0  # mm from a hole, within which the origin of an opening belongs to it


class WallOpenings:
    def __init__(self, unit: Unit, mesh_of: Callable[[Entity], Mesh], placement: Callable[[Entity], Vector]) -> None:
        self._unit, self._mesh_of, self._placement = unit, mesh_of, placement
        self._wall = Mesh.joined([mesh_of(piece) for piece in unit.pieces])
        self.shapes: list[tuple[Entity, Mesh]] = []
        self.ignored: list[tuple[Entity, str]] = []
        """Each with the cause."""
        self.precut: list[Entity] = []
        """Those that the wall's body already has."""
        hosts: dict[Entity, list[Entity]] = {}
        for piece in (*unit.pieces, *unit.hidden):
            for void in voids_of(piece):
                hosts.setdefault(void, []).append(piece)
        of_layers: list[tuple[Entity, Mesh]] = []
        for void, pieces in hosts.items():
            is_whole = set(pieces) >= set(unit.pieces)
            try:
                shape = self._shape(void, is_alone=len(hosts) == 1)
                if shape and is_whole:
                    self.shapes.append((void, shape))
                elif shape:
                    of_layers.append((void, self._in(pieces, shape)))
            except Unreadable as error:
                self.ignored.append((void, str(error)))
        self.shapes += self._merged(of_layers)

    def _shape(self, void: Entity, is_alone: bool) -> Mesh | None:
        """None if it is an assembly's opening that lies in another of its walls."""
        is_inherited = any(r.RelatingBuildingElement in wholes_of(self._unit.element) for r in void.VoidsElements)
        try:
            shape = self._mesh_of(void)
        except Unreadable:
            if is_reference(void) and (hole := self._hole_at(void, is_alone and not is_inherited)):
                self.precut.append(void)
                return hole
            raise
        if is_inherited and not boxes_meet(shape, self._wall, -NOISE):
            return None
        return self._as_cut(void, shape) if is_reference(void) else shape

    @cached_property
    def _strips(self) -> list[Strip]:
        return wall_strips(self._wall)

    @cached_property
    def _holes(self) -> list[tuple[Strip, BaseGeometry]]:
        """What the body lacks of each leg, in elevation."""
        found, (bottom, top) = [], self._wall.levels
        for strip in self._strips:
            leg = shapely.box(strip.start, bottom, strip.end, top)
            side = side_of(self._wall, strip, strip.along).intersection(leg)
            holes = shapely.get_parts(side.convex_hull.difference(side))
            found += [(strip, hole) for hole in holes if not hole.buffer(-2 * NOISE).is_empty]
        return found

    def _as_cut(self, void: Entity, shape: Mesh) -> Mesh:
        """A reference shape may be rougher than the hole. If the body has no hole there, the shape is cut."""
        for strip, hole in self._holes:
            near, far = shape.span(strip.across)
            if near < strip.center < far and (outline := shape.shadow(strip.along, Z)).intersects(hole):
                shared = outline.intersection(hole)
                if shared.area > min(outline.area, hole.area) / 2:
                    self.precut.append(void)
                    return _through(strip, shared)
        return shape

    def _hole_at(self, void: Entity, is_alone: bool) -> Mesh | None:
        """For an opening without a shape: the one hole at its origin or at its door's, or else the wall's only hole."""
        fillings = [r.RelatedBuildingElement for r in getattr(void, "HasFillings", ()) if r.RelatedBuildingElement]
        for origin in (self._placement(element)[:3, 3] for element in (void, *fillings) if element.ObjectPlacement):
            near = [
                (strip, hole)
                for strip, hole in self._holes
                if abs(origin @ strip.across - strip.center) < 2 * strip.thickness + _REACH
                and hole.distance(shapely.Point(float(origin @ strip.along), origin[2])) < _REACH
            ]
            if len(near) == 1:
                return _through(*near[0])
        return _through(*self._holes[0]) if is_alone and len(self._holes) == 1 else None

    def _in(self, pieces: list[Entity], shape: Mesh) -> Mesh:
        """An opening of some layers cuts only those, however deep its shape is."""
        if len(self._strips) != 1:
            return shape
        across = self._strips[0].across
        near, far = Mesh.joined([self._mesh_of(piece) for piece in pieces]).span(across)
        offsets = shape.points @ across
        return Mesh(shape.points + np.outer(np.clip(offsets, near - 1, far + 1) - offsets, across), shape.faces)

    def _merged(self, openings: list[tuple[Entity, Mesh]]) -> list[tuple[Entity, Mesh]]:
        """The like openings of several layers are one, which takes its id from the deepest."""
        if not openings or len(self._strips) != 1:
            return openings
        strip = self._strips[0]
        alike: dict[tuple[int, ...], list[tuple[Entity, Mesh]]] = {}
        for void, shape in sorted(openings, key=lambda opening: -round(np.ptp(opening[1].span(strip.across)))):
            alike.setdefault(tuple(map(round, (*shape.span(strip.along), *shape.levels))), []).append((void, shape))
        return [(group[0][0], _united(strip, [shape for _, shape in group])) for group in alike.values()]


def _united(strip: Strip, shapes: list[Mesh]) -> Mesh:
    if len(shapes) == 1:
        return shapes[0]
    spans = sorted(shape.span(strip.across) for shape in shapes)
    near, far = spans[0][0], max(far for _, far in spans)
    if any(following[0] - previous[1] > NOISE for previous, following in pairwise(spans)):
        return Mesh.joined(shapes)
    return _through(replace(strip, center=(near + far) / 2, thickness=far - near), shapes[0].shadow(strip.along, Z))


def _through(strip: Strip, outline: BaseGeometry) -> Mesh:
    return upright_prism(replace(strip, thickness=strip.thickness + 2), outline)
