"""The parts in a camera's coordinates, between its planes. Those that differ only in place are worked out once."""

from collections.abc import Hashable, Mapping, Sequence
from typing import NamedTuple

import numpy as np
from manifold3d import triangulate

from pierlink.detailing.parts.detail import Part
from pierlink.detailing.parts.geometry import Vector
from pierlink.detailing.parts.solids import shape_solid
from pierlink.drawings.canvas import Box
from pierlink.drawings.views.cut_faces import CutFace, areas_within, moved
from pierlink.drawings.views.meshes import Indices, Mask, Owned, Turned
from pierlink.drawings.views.subject import Subject
from pierlink.drawings.views.trimming import section, trimmed_edges, trimmed_faces

_TOUCHING = 1e-6
_END_ON = 1e-3  # mm that is seen of an edge


class Bounds(NamedTuple):
    """Of what is seen."""

    window: Box
    far: float
    cut: float


class Scene(NamedTuple):
    """The owner of an edge or a face is the index of its part."""

    edges: Owned
    faces: Owned
    cut_faces: list[CutFace]


class _Pattern(NamedTuple):
    """Parts of one shape that are turned alike, and that the planes cut alike."""

    mesh: Turned
    origin: list[float]
    """Of the first of them."""
    is_cut: bool
    reaches_far: bool
    parts: list[int]


def scene_of(subject: Subject, shown: Indices, kinds: Indices, with_back: Mask, axes: Vector, bounds: Bounds) -> Scene:
    """A part that stands exactly behind its like, of the same kind, has neither edges nor faces. `with_back` says which
    parts need the creases that they hide themselves."""
    origins, backs = axes @ subject.origins, with_back.tolist()
    patterns = _patterns(subject, shown, origins, axes, bounds)
    lines = [each.mesh.lines(any(backs[index] for index in each.parts)) for each in patterns]
    edges = _placed(dict(enumerate(lines)), 2, patterns)
    trimmed = {n: each.mesh.triangles for n, each in enumerate(patterns) if each.is_cut or each.reaches_far}
    faces = _placed({n: each.mesh.faces for n, each in enumerate(patterns) if n not in trimmed}, 4, patterns)
    cut_faces: list[CutFace] = []
    if trimmed:
        at_cut, at_far = [n for n in trimmed if patterns[n].is_cut], [n for n in trimmed if patterns[n].reaches_far]
        edges, triangles = _trimmed(edges, _placed(trimmed, 3, patterns), patterns, at_cut, bounds.cut, 1)
        edges, triangles = _trimmed(edges, triangles, patterns, at_far, bounds.far + _TOUCHING, -1)
        if rings := {n: own for n in at_cut if (own := _rings(subject.parts, patterns[n], bounds.cut))}:
            caps = Owned.numbered({number: _cap(own, bounds.cut) for number, own in rings.items()}, 3)
            triangles = Owned.together(triangles, caps)
            cut_faces = _cut_faces(subject.parts, [patterns[n] for n in rings], list(rings.values()), origins)
        faces = Owned.together(faces, Owned(triangles.points[[0, 1, 2, 2]], triangles.owners))
    edges = edges.where(np.abs(edges.points[1, :2] - edges.points[0, :2]).max(axis=0) > _END_ON)

    numbers, copies, originals = _foremost(patterns, kinds.tolist(), origins)
    moves = origins[:, copies] - origins[:, originals]
    return Scene(_copied(edges, numbers, copies, moves), _copied(faces, numbers, copies, moves), cut_faces)


def _patterns(subject: Subject, shown: Indices, origins: Vector, axes: Vector, bounds: Bounds) -> list[_Pattern]:
    """Of the parts whose boxes reach into the bounds."""
    likes, (window, far, cut) = subject.likes[shown], bounds
    meshes = {like: subject.turned(like, axes) for like in dict.fromkeys(likes.tolist())}
    boxes = np.empty((len(subject.parts), 6))
    boxes[list(meshes)] = np.reshape([mesh.box for mesh in meshes.values()], (-1, 6))
    left, bottom, back, right, top, front = boxes[likes].T + np.tile(origins[:, shown], (2, 1))
    inside = np.min([right - window.left, window.right - left, top - window.bottom, window.top - bottom], axis=0)
    is_seen = (inside > _TOUCHING) & (back < cut) & (front > far + _TOUCHING)
    columns = (each[is_seen].tolist() for each in (shown, likes, front > cut, back < far - _TOUCHING, origins.T[shown]))
    patterns: dict[Hashable, _Pattern] = {}
    for index, like, is_cut, reaches_far, origin in zip(*columns, strict=True):
        key = like, is_cut, reaches_far, round(origin[2], 9) if is_cut or reaches_far else 0
        if key not in patterns:
            patterns[key] = _Pattern(meshes[like], origin, is_cut, reaches_far, [])
        patterns[key].parts.append(index)
    return list(patterns.values())


def _placed(several: Mapping[int, Vector], corners: int, patterns: Sequence[_Pattern]) -> Owned:
    """From the shapes of some patterns, by their numbers, to those at the place of each pattern's first part."""
    points, owners = Owned.numbered(several, corners)
    points += np.reshape([each.origin for each in patterns], (-1, 3)).T.take(owners, axis=1)
    return Owned(points, owners)


def _trimmed(
    edges: Owned, triangles: Owned, patterns: Sequence[_Pattern], crossing: list[int], level: float, outward: int
) -> tuple[Owned, Owned]:
    if not crossing:
        return edges, triangles
    crosses = np.zeros(len(patterns), dtype=bool)
    crosses[crossing] = True
    across = {n: patterns[n].mesh.across(patterns[n].origin[2], level, outward) for n in crossing}
    rims = section(_placed(across, 3, patterns), level)
    # A part that only touches the level keeps its own edges.
    whole, rest = edges.where(~crosses[edges.owners]), edges.where(crosses[edges.owners])
    return Owned.together(whole, trimmed_edges(rest, level, outward), rims), trimmed_faces(triangles, level, outward)


def _rings(parts: Sequence[Part], pattern: _Pattern, level: float) -> list[Vector]:
    """Around what the level cuts of its first part."""
    solid = shape_solid(parts[pattern.parts[0]].shape).transform(np.column_stack([pattern.mesh.turn, pattern.origin]))
    return list(solid.slice(level).to_polygons())


def _cap(rings: list[Vector], level: float) -> Vector:
    """The triangles of a cut face."""
    corners = np.concatenate(rings)[triangulate(rings)].transpose(1, 2, 0)
    return np.concatenate([corners, np.full_like(corners[:, :1], level)], axis=1)


def _cut_faces(
    parts: Sequence[Part], patterns: Sequence[_Pattern], rings: Sequence[list[Vector]], origins: Vector
) -> list[CutFace]:
    """In the order of the parts."""
    of_patterns = zip(patterns, areas_within(rings), strict=True)
    found = [(index, each.parts[0], area) for each, areas in of_patterns for index in each.parts for area in areas]
    if not found:
        return []
    copies, originals, areas = zip(*sorted(found, key=lambda each: each[0]), strict=True)
    placed = moved(areas, (origins[:2, copies] - origins[:2, originals]).T)
    return [(parts[index], area) for index, area in zip(copies, placed, strict=True)]


def _foremost(patterns: Sequence[_Pattern], kinds: Sequence[int], origins: Vector) -> Indices:
    """Three rows: the number of a pattern, a part of it that is not exactly behind another, and its first part."""
    spots, depths = origins[:2].round(3).T.tolist(), origins[2].tolist()
    found = []
    for number, pattern in enumerate(patterns):
        nearest_last = sorted(pattern.parts, key=lambda index: (depths[index], -index))
        foremost = {(kinds[index], *spots[index]): index for index in nearest_last}
        found += [(number, index, pattern.parts[0]) for index in foremost.values()]
    return np.array(sorted(found, key=lambda each: each[1]), dtype=np.intp).reshape(-1, 3).T


def _copied(shapes: Owned, patterns: Indices, parts: Indices, moves: Vector) -> Owned:
    """Those of each pattern, moved to each of its parts."""
    order = np.argsort(shapes.owners, kind="stable")
    starts, stops = np.searchsorted(shapes.owners[order], [patterns, patterns + 1])
    counts = stops - starts
    taken = order[np.arange(counts.sum()) + np.repeat(stops - counts.cumsum(), counts)]
    points = shapes.points.take(taken, axis=2)
    points += moves.repeat(counts, axis=1)
    return Owned(points, parts.repeat(counts))
