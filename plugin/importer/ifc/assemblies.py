"""Decides which elements of an assembly make one wall or one beam, so that each body is counted once."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np

from pierlink.detailing.parts.geometry import Z
from pierlink.plugin.importer.finder.probes import NOISE
from pierlink.plugin.importer.ifc.bodies import has_body
from pierlink.plugin.importer.ifc.entities import Entity, asked_once, optional
from pierlink.plugin.importer.measure import beam_axes, wall_strips
from pierlink.plugin.importer.meshes import Mesh

_GAP = 60.0  # mm between parts that belong together
_FITTINGS = (
    "IfcReinforcingElement",
    "IfcFastener",
    "IfcDiscreteAccessory",
    "IfcMechanicalFastener",
    "IfcDoor",
    "IfcWindow",
    "IfcFeatureElement",
    "IfcDistributionElement",
    "IfcFurnishingElement",
)


class Unit(NamedTuple):
    """What is read as one wall or one beam."""

    element: Entity
    pieces: list[Entity]
    """The elements whose bodies make it up: itself, or else its parts."""
    hidden: tuple[Entity, ...] = ()
    """Parts that lie within its own body. Only their openings count."""


@asked_once
def wholes_of(element: Entity) -> list[Entity]:
    """What it is a part of, from the nearest outward."""
    if not (relations := element.Decomposes) or (whole := relations[0].RelatingObject) is None:
        return []
    return [whole, *wholes_of(whole)] if whole.is_a("IfcElement") else [whole]


@asked_once
def parts_of(element: Entity) -> list[Entity]:
    return [part for relation in optional(element, "IsDecomposedBy") or () for part in relation.RelatedObjects or ()]


def voids_of(element: Entity) -> list[Entity]:
    """Its own openings, and those of what it is a part of."""
    return [void for host in (element, *wholes_of(element)) for void in _own_voids(host)]


def voids_in_beam(beam: Entity, pieces: Sequence[Entity]) -> list[Entity]:
    """Those of the beam, its parts and its assemblies. A door in the wall that holds it does not cut it."""
    hosts = (host for piece in (beam, *pieces) for host in (piece, *wholes_of(piece)) if not host.is_a("IfcWall"))
    return [void for host in dict.fromkeys(hosts) for void in _own_voids(host)]


@asked_once
def _own_voids(host: Entity) -> list[Entity]:
    relations = host.HasOpenings if host.is_a("IfcElement") else ()
    return [void for relation in relations if (void := relation.RelatedOpeningElement)]


def is_head(element: Entity) -> bool:
    """Whether it is no part of another wall, if it is a wall, or of another beam, if it is a beam."""
    family = _family(element)
    for whole in wholes_of(element):
        if _family(whole) or any(map(whole.is_a, _FITTINGS)):  # the search for parts stops at these
            return _family(whole) != family
    return True


def bodies_in(head: Entity) -> list[Entity]:
    """The element and its parts at any depth, where they have a body that may be read."""
    return [element for element in (head, *_descendants(head, head)) if has_body(element)]


def _family(element: Entity) -> str | None:
    return "IfcWall" if element.is_a("IfcWall") else "IfcBeam" if element.is_a("IfcBeam") else None


def _parts(element: Entity, head: Entity) -> list[Entity]:
    if not (listed := parts_of(element)):
        return []
    parts = [part for part in dict.fromkeys(listed) if part.is_a("IfcElement") and not any(map(part.is_a, _FITTINGS))]
    # A beam in a wall is read as a beam, and is the wall's body only if it has no other.
    own = [part for part in parts if _family(part) in (None, _family(head))]
    return own if own or has_body(element) or not head.is_a("IfcWall") else parts


def _descendants(element: Entity, head: Entity) -> Iterator[Entity]:
    for part in _parts(element, head):
        yield part
        yield from _descendants(part, head)


class Assembly:
    """A wall or a beam with all its parts."""

    def __init__(self, head: Entity, meshes: Mapping[int, Mesh]) -> None:
        self._head, self._meshes = head, meshes

    def units(self) -> list[Unit]:
        return self._units(self._head)

    def _units(self, element: Entity) -> list[Unit]:
        members, loose = self._contents(element)
        is_beam = self._head.is_a("IfcBeam")
        if has_body(element) and not self._is_detailed_by(element, members, loose):
            within = [] if is_beam else [unit for unit in members if self._lies_within(unit, element)]
            hidden = (*(part for unit in within for part in unit.pieces), *loose)
            return [Unit(element, [element], hidden), *(unit for unit in members if unit not in within)]
        if not members:
            return [Unit(element, loose or [element])]
        if not self._are_meshed([part for unit in members for part in unit.pieces] + loose):
            return [*members, *([Unit(element, loose)] if loose else [])]
        if is_beam:
            return self._beams(element, members, loose)
        layers = [part for part in loose if part.is_a("IfcBuildingElementPart") or part.is_a("IfcCovering")]
        return self._walls(element, members, layers)

    def _contents(self, element: Entity) -> tuple[list[Unit], list[Entity]]:
        """The walls in a wall or the beams in a beam, and the other parts that have a body."""
        members: list[Unit] = []
        loose: list[Entity] = []
        for part in _parts(element, self._head):
            if _family(part) and _family(part) == _family(self._head):
                members += self._units(part)
                continue
            inner_members, inner_loose = self._contents(part)
            members += inner_members
            loose += [part] if has_body(part) else inner_loose
        return members, loose

    def _is_detailed_by(self, element: Entity, members: list[Unit], loose: list[Entity]) -> bool:
        """Whether the walls or beams in it fill the same box as its own body."""
        parts = [part for unit in members for part in unit.pieces] + loose
        if not members or not self._are_meshed([element, *parts]):
            return False
        return bool(np.abs(self._margins(parts, [element])).max() < NOISE)

    def _lies_within(self, unit: Unit, element: Entity) -> bool:
        return self._are_meshed([element, *unit.pieces]) and self._margins(unit.pieces, [element]).min() > -NOISE

    def _walls(self, whole: Entity, members: list[Unit], layers: list[Entity]) -> list[Unit]:
        """Walls that lie face to face are the layers of one. Any others are read one by one."""
        groups = _grouped([*members, *(Unit(whole, [part]) for part in layers)], self._are_layers)
        units, rest = [], []
        for group in groups:
            pieces = [part for unit in group for part in unit.pieces]
            if not (walls := [unit for unit in group if unit.element != whole]):
                rest += pieces
            elif len(group) == 1:
                units.append(group[0])
            else:
                units.append(Unit(whole if len(groups) == 1 else walls[0].element, pieces))
        return [*units, *([Unit(whole, rest)] if rest else [])]

    def _beams(self, whole: Entity, members: list[Unit], loose: list[Entity]) -> list[Unit]:
        """Parts that touch and run one way, such as lengths or plates, are one beam."""
        pieces = [part for unit in members for part in unit.pieces] + loose
        if len(pieces) == 1:  # a coupling's id derives from whichever comes first in the file
            return [Unit(min(whole, members[0].element, key=lambda element: element.id()), pieces)]
        if len(_grouped([Unit(part, [part]) for part in pieces], self._touch)) > 1:
            return members
        runs = [(axis := beam_axes(mesh)[0], np.ptp(mesh.points @ axis)) for mesh in map(self._mesh, members)]
        along, longest = max(runs, key=lambda run: run[1])
        is_straight = all(abs(axis @ along) > 0.999 or length < longest / 2 for axis, length in runs)
        return [Unit(whole, pieces)] if is_straight else members

    def _are_layers(self, first: Unit, second: Unit) -> bool:
        one, other = self._mesh(first), self._mesh(second)
        if not self._touch(first, second) or not (strips := wall_strips(one)):
            return False
        axes = (strips[0].along, Z, strips[0].across)
        spans = np.array([[mesh.span(axis) for axis in axes] for mesh in (one, other)])
        shared, sizes = spans[:, :, 1].min(axis=0) - spans[:, :, 0].max(axis=0), np.ptp(spans, axis=2)
        is_parallel = (sizes[:, 2] < sizes[:, 0]).all()
        return bool(is_parallel and (shared[:2] > sizes[:, :2].min(axis=0) / 2).all() and shared[2] > -_GAP)

    def _touch(self, first: Unit, second: Unit) -> bool:
        return boxes_meet(self._mesh(first), self._mesh(second), _GAP)

    def _margins(self, inner: Sequence[Entity], outer: Sequence[Entity]) -> np.ndarray:
        """How far the inner box lies inside the outer one, at each of its six sides."""
        around, within = (Mesh.joined([self._meshes[part.id()] for part in parts]) for parts in (outer, inner))
        axes = beam_axes(around)
        large, small = around.points @ axes.T, within.points @ axes.T
        return np.concatenate([small.min(axis=0) - large.min(axis=0), large.max(axis=0) - small.max(axis=0)])

    def _mesh(self, unit: Unit) -> Mesh:
        return Mesh.joined([self._meshes[part.id()] for part in unit.pieces])

    def _are_meshed(self, elements: Sequence[Entity]) -> bool:
        return all(element.id() in self._meshes for element in elements)


def boxes_meet(first: Mesh, second: Mesh, gap: float) -> bool:
    low = np.maximum(first.points.min(axis=0), second.points.min(axis=0))
    return bool((low - np.minimum(first.points.max(axis=0), second.points.max(axis=0)) < gap).all())


def _grouped(units: list[Unit], belong_together: Callable[[Unit, Unit], bool]) -> list[list[Unit]]:
    marks = list(range(len(units)))
    for first, second in combinations(range(len(units)), 2):
        if marks[first] != marks[second] and belong_together(units[first], units[second]):
            marks = [marks[first] if mark == marks[second] else mark for mark in marks]
    return [[unit for unit, own in zip(units, marks, strict=True) if own == mark] for mark in dict.fromkeys(marks)]
