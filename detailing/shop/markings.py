"""Where studs and couplers are marked on plates and beams.

A piece mark comes from a shape alone, so the pieces of one mark may have several patterns.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from functools import lru_cache
from itertools import product
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pierlink.detailing.job import Job
from pierlink.detailing.parts.detail import Detail, Part
from pierlink.detailing.parts.geometry import Circle, Corner, Frame, Point, Vector, X, Y, Z, outline_of, snap
from pierlink.detailing.parts.plates import rectangle
from pierlink.detailing.parts.shapes import (
    Bevel,
    Coupler,
    DrilledRolled,
    Hole,
    Plate,
    Rolled,
    Shape,
    Stud,
    VentedRolled,
    Weld,
)
from pierlink.detailing.shop.sides import Hosts, Pose, shared
from pierlink.engine.calculation.starting import Start


class Face(StrEnum):
    FRONT = "front"
    """Of a plate, the face that is drawn, which has any bevels. Of a beam, that of the web."""
    BACK = "back"
    TOP = "top"
    BOTTOM = "bottom"


class Spot(NamedTuple):
    """From the lower left corner of its face, as one who looks at that face sees it."""

    face: Face
    x: float
    y: float
    what: str
    """"stud" or "coupler"."""
    mark: str
    diameter: float


@dataclass
class Pattern:
    """Without spots, it stands for the pieces that get none."""

    spots: tuple[Spot, ...]
    letter: str = ""
    """It has one if some pieces of its mark have another pattern, or none."""
    counts: Counter[str] = field(default_factory=Counter)
    """Of the pieces that have it, by connection mark."""
    roles: dict[str, list[str]] = field(default_factory=dict)
    """Of those pieces, by connection mark."""
    poses: list[Pose] = field(default_factory=list)

    @property
    def quantity(self) -> int:
        return self.counts.total()

    @property
    def faces(self) -> list[Face]:
        return [face for face in Face if self.on(face)]

    def on(self, face: Face) -> list[Spot]:
        return [spot for spot in self.spots if spot.face is face]


def face_frames(shape: Plate | Rolled) -> dict[Face, Frame]:
    """The placements that turn each face up, with its lower left corner at the origin."""
    if isinstance(shape, Plate):
        return {Face.FRONT: Frame(), Face.BACK: Frame.at(shape.length * X, -X, -Z)}
    web, flange = shape.profile.d / 2 * Y, shape.profile.bf / 2 * Y
    return {
        Face.FRONT: Frame.at(web, -Z, X),
        Face.BACK: Frame.at(web + shape.length * X, Z, -X),
        Face.TOP: Frame.at(flange, Y, X),
        Face.BOTTOM: Frame.at(flange, -Y, X),
    }


def as_seen(shape: Plate | Rolled, face: Face) -> Plate:
    """The outline and the holes of one face. A plate's back has no bevels or countersinks."""
    if isinstance(shape, Plate):
        return shape if face is Face.FRONT else _moved(shape, _Turn(False, True, False), is_plain=True)
    w, holes = shape.profile, _holes(shape, face)
    width, thickness = (w.d, w.tw) if face in (Face.FRONT, Face.BACK) else (w.bf, w.tf)
    up = -1 if face is Face.BOTTOM else 1
    drilled = (
        Hole(snap(shape.length - x if face is Face.BACK else x), snap(width / 2 + up * y), d) for x, y, d in holes
    )
    return Plate(outline_of(rectangle(0, 0, shape.length, width)), thickness, tuple(sorted(drilled)))


def _holes(shape: Rolled, face: Face) -> tuple[Circle, ...]:
    if type(shape) not in (Rolled, DrilledRolled, VentedRolled):
        raise TypeError(f"the cuts of a {type(shape).__name__} are not known, so its shop files would lack them")
    if face in (Face.FRONT, Face.BACK):
        return shape.holes if isinstance(shape, DrilledRolled) else ()
    return (shape.top_holes if face is Face.TOP else shape.bottom_holes) if isinstance(shape, VentedRolled) else ()


class _Host(NamedTuple):
    """A plate or a beam of one detail."""

    part: int
    """Its index in the detail."""
    spots: tuple[Spot, ...]
    """In the least awkward way."""
    poses: dict[tuple[Spot, ...], list[Pose]]
    """Of all its ways, by the key of their spots, and the least awkward first."""
    mirrors: NDArray[np.bool_] | None
    """`mirror_axes` of those spots, where it can have them in several poses."""


def _hosts_of(detail: Detail, marks: Sequence[str], is_beam: bool) -> list[_Host]:
    """`marks` has each part's."""
    index = {part.role: n for n, part in enumerate(detail.parts)}
    hosts = list(_hosts(detail, dict(zip(index, marks, strict=True))))
    assembly, found = Hosts([host for host, _ in hosts], is_beam), []
    for host, spots in hosts:
        ways, poses = sorted(_ways(host, spots), key=_Way.awkwardness), dict[tuple[Spot, ...], list[Pose]]()
        for way, pose in zip(ways, assembly.poses(host, [way.axes for way in ways]), strict=True):
            poses.setdefault(_key(way.spots), []).append(pose)
        mirrors = mirror_axes(host.shape, ways[0].spots) if len(poses) < len(ways) else None
        found.append(_Host(index[host.role], ways[0].spots, poses, mirrors))
    return found


def patterns(job: Job, start: Start) -> dict[str, list[Pattern]]:
    """Of the connections that pass, by the mark of each plate or beam."""
    found: dict[str, dict[tuple[Spot, ...], Pattern]] = defaultdict(dict)
    for connection, detail in ((each, each.detail) for each in job.passing if each.detail):
        marks = job.part_marks[connection]
        for index, spots, ways, mirrors in start(_hosts_of, detail, marks, connection.is_beam)():
            # The first piece decides how all are drawn, and the others lie as nearly like it as they can.
            host, pattern = detail.parts[index], found[marks[index]].setdefault(min(ways), Pattern(spots))
            poses = ways[_key(pattern.spots)]
            if len(poses) > 1 and pattern.spots != spots:
                mirrors = mirror_axes(host.shape, pattern.spots)
            matters = np.eye(3)[~mirrors] if len(poses) > 1 and mirrors is not None else ()
            pose = max(poses, key=lambda pose: sum(bool(shared([*pattern.poses, pose], axis)) for axis in matters))
            pattern.poses += [pose] * (pose not in pattern.poses)
            pattern.counts[connection.mark] += len(connection.places)
            pattern.roles.setdefault(connection.mark, []).append(host.role)
    for each in found.values():
        for number, pattern in enumerate(pattern for pattern in each.values() if pattern.spots and len(each) > 1):
            pattern.letter = _letter(number)
    return {mark: list(each.values()) for mark, each in found.items()}


@lru_cache(maxsize=256)
def mirror_axes(shape: Shape, spots: tuple[Spot, ...]) -> NDArray[np.bool_]:
    """For the shape's x, y and z, whether it and its spots are the same from both ends of that axis."""
    assert isinstance(shape, Plate | Rolled)
    frames = face_frames(shape)
    features: list[tuple[Face, tuple[float, ...], tuple[object, ...]]] = []
    for face in (Face.FRONT,) if isinstance(shape, Plate) else (Face.FRONT, Face.TOP, Face.BOTTOM):
        # What is on one face alone stands 1 above it, and what goes through does not.
        flat, rise = as_seen(shape, face), face is not Face.FRONT
        features += [(face, (x, y, 0.0), ("corner", radius)) for x, y, radius in flat.outline if not rise]
        features += [(face, (*hole[:2], rise or bool(hole.countersink)), ("hole", *hole[2:])) for hole in flat.holes]
        features += [
            (face, (*np.mean(bevel, axis=0), 1.0), ("bevel", round(math.dist(*bevel)))) for bevel in flat.bevels
        ]
    features += [(spot.face, (spot.x, spot.y, 1.0), (spot.mark,)) for spot in spots]
    matrices = {face: frame.inverse().matrix for face, frame in frames.items()}
    center = matrices[Face.FRONT] @ (*np.divide(as_seen(shape, Face.FRONT).extent, 2), 0, 1)
    points = np.array([matrices[face] @ (*point, 1) for face, point, _ in features]) - center
    kinds = [kind for _, _, kind in features]

    def seen(signs: Vector) -> set[object]:
        # The offset keeps sizes that end in an exact half away from where rounding turns.
        return set(zip(map(tuple, (points * signs + 0.0123).round(1).tolist()), kinds, strict=True))

    own = seen(np.ones(3))
    return np.array([seen(1 - 2 * axis) == own for axis in np.eye(3)])


def _letter(number: int) -> str:
    return (_letter(number // 26 - 1) if number >= 26 else "") + chr(ord("A") + number % 26)


def _hosts(detail: Detail, marks: Mapping[str, str]) -> Iterator[tuple[Part, tuple[Spot, ...]]]:
    """`marks` is by role."""
    hosts = {part.role: part for part in detail.parts if isinstance(part.shape, Plate | Rolled)}
    welded = {role: part.joins for part in detail.parts if isinstance(part.shape, Weld) for role in part.joins if hosts}
    held: dict[str, list[Part]] = defaultdict(list)
    for part in detail.parts:
        if isinstance(part.shape, Stud | Coupler):
            holders = [role for role in (*part.joins, *welded.get(part.role, ())) if role in hosts]
            if not holders:
                raise ValueError(f"{part.role} is welded to no plate or beam, so its place cannot be marked")
            held[holders[0]].append(part)
    for role, host in hosts.items():
        yield host, _spots(host, held[role], marks) if held[role] else ()


def _spots(host: Part, parts: Sequence[Part], marks: Mapping[str, str]) -> tuple[Spot, ...]:
    assert isinstance(host.shape, Plate | Rolled)
    spots, inverse = [], host.frame.inverse()
    for face, frame in face_frames(host.shape).items():
        to_face = frame @ inverse
        feet = to_face.place([part.frame.origin for part in parts]).tolist()
        rises = np.array([part.frame.z for part in parts]) @ to_face.matrix[2, :3]
        for part, (x, y, _), rise in zip(parts, feet, rises, strict=True):
            if rise > 0.5 and isinstance(shape := part.shape, Stud | Coupler):
                what, size = ("stud", shape.size.diameter) if isinstance(shape, Stud) else ("coupler", shape.diameter)
                spots.append(Spot(face, *_rounded((x, y)), what, marks[part.role], size))
    if len(spots) != len(parts):
        raise ValueError(f"a stud or a coupler stands on an edge of {host.role}, so its place cannot be marked")
    return tuple(sorted(spots))


def _rounded(point: Sequence[float], digits: int = 4) -> Point:
    """Twice, so that a size which ends in an exact half goes one way, whatever the noise in it."""
    x, y = (round(round(size, digits + 1) + 10.0 ** -(digits + 2), digits) for size in point)
    return x, y


def _key(spots: Sequence[Spot]) -> tuple[Spot, ...]:
    """Equal for patterns that differ only by the rounding of their plates."""
    return tuple(
        sorted(Spot(spot.face, *_rounded(spot[1:3], 2), spot.what, spot.mark, spot.diameter) for spot in spots)
    )


class _Turn(NamedTuple):
    """One of the eight ways to lay a plate in the box around it."""

    swaps: bool
    reverses_x: bool
    reverses_y: bool

    @property
    def turns_over(self) -> bool:
        return sum(self) % 2 == 1

    def of(self, point: Sequence[float], extent: Point) -> Point:
        x, y = (extent[0] - point[0] if self.reverses_x else point[0]), point[1]
        y = extent[1] - y if self.reverses_y else y
        return (snap(y), snap(x)) if self.swaps else (snap(x), snap(y))


def _moved(plate: Plate, turn: _Turn, is_plain: bool) -> Plate:
    extent = plate.extent
    outline = outline_of([Corner(*turn.of(corner, extent), corner.radius) for corner in plate.outline])
    holes = (Hole(*turn.of(hole, extent), hole.diameter, 0.0 if is_plain else hole.countersink) for hole in plate.holes)
    bevels = () if is_plain else (Bevel(*sorted(turn.of(end, extent) for end in bevel)) for bevel in plate.bevels)
    return Plate(outline, plate.thickness, tuple(sorted(holes)), tuple(sorted(bevels)))


class _Way(NamedTuple):
    """In which a piece can lie and look the same as its shape."""

    spots: tuple[Spot, ...]
    axes: Vector
    """The directions in the assembly of the shape's axes, as rows."""

    def awkwardness(self) -> tuple[object, ...]:
        """The least has its spots on the front, and is drawn as an elevation shows it: upright, from the near side."""
        backs = sum(spot.face is Face.BACK for spot in self.spots)
        return backs, -round(self.axes[1] @ Z), round(self.axes[2] @ Y), _key(self.spots)


def _ways(host: Part, spots: tuple[Spot, ...]) -> list[_Way]:
    """Two pieces have one pattern if they can take each other's place, however each lies in its connection."""
    plate, axes = host.shape, host.frame.matrix[:, :3].T
    if not isinstance(plate, Plate):
        return [_Way(spots, axes)]
    extent, over, ways = plate.extent, _Turn(False, True, False), []
    for turn in _idle_turns(plate):
        moved = []
        for spot in spots:
            point = turn.of(over.of(spot[1:3], extent) if spot.face is Face.BACK else spot[1:3], extent)
            is_back = (spot.face is Face.BACK) != turn.turns_over
            x, y = _rounded(over.of(point, extent) if is_back else point)
            moved.append(spot._replace(face=Face.BACK if is_back else Face.FRONT, x=x, y=y))
        turned = axes * np.where([[turn.reverses_x], [turn.reverses_y], [turn.turns_over]], -1, 1)
        ways.append(_Way(tuple(sorted(moved)), turned[[1, 0, 2]] if turn.swaps else turned))
    return ways


@lru_cache(maxsize=256)
def _idle_turns(plate: Plate) -> list[_Turn]:
    """Those after which it looks the same."""
    has_a_front = bool(plate.bevels) or any(hole.countersink for hole in plate.holes)
    turns = [_Turn(*each) for each in product((False, True), repeat=3)]
    return [
        turn
        for turn in turns[: 8 if plate.extent[0] == plate.extent[1] else 4]
        if not any(turn) or (not (turn.turns_over and has_a_front) and _moved(plate, turn, is_plain=False) == plate)
    ]
