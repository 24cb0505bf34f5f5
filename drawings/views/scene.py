"""The parts in a camera's coordinates, between its planes. Those that differ only in place are worked out once."""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from typing import NamedTuple

import numpy as np
import shapely
from manifold3d import triangulate

from pierlink.detailing.parts.detail import Part
from pierlink.detailing.parts.geometry import Vector
from pierlink.detailing.parts.solids import shape_solid
from pierlink.drawings.canvas import Box
from pierlink.drawings.views.cut_faces import CutFace, areas_within
from pierlink.drawings.views.meshes import Indices, Mask, Mesh, Owned, shape_mesh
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

    mesh: Mesh
    """Of the first of them, in its place."""
    turn: Vector
    is_cut: bool
    reaches_far: bool
    parts: list[int]


def scene_of(parts: Sequence[Part], kinds: Indices, with_back: Mask, axes: Vector, bounds: Bounds) -> Scene:
    """A part that stands exactly behind its like, of the same kind, has neither edges nor faces. `with_back` says which
    parts need the creases that they hide themselves."""
    origins = axes @ np.array([part.frame.origin for part in parts]).reshape(-1, 3).T
    patterns, backs = _patterns(parts, origins, axes, bounds), with_back.tolist()
    edges = Owned.numbered([each.mesh.lines(any(backs[index] for index in each.parts)) for each in patterns], 2)
    faces = Owned.numbered([each.mesh.faces() for each in patterns], 3)

    at_cut = [number for number, each in enumerate(patterns) if each.is_cut]
    edges, faces = _trimmed(edges, faces, patterns, at_cut, bounds.cut, 1)
    at_far = [number for number, each in enumerate(patterns) if each.reaches_far]
    edges, faces = _trimmed(edges, faces, patterns, at_far, bounds.far + _TOUCHING, -1)
    edges = edges.where(np.abs(edges.points[1, :2] - edges.points[0, :2]).max(axis=0) > _END_ON)

    caps, cut_faces = [np.empty((3, 3, 0))] * len(patterns), {}
    for number in at_cut:
        first, *others = patterns[number].parts
        solid = shape_solid(parts[first].shape).transform(np.column_stack([patterns[number].turn, origins[:, first]]))
        if rings := solid.slice(bounds.cut).to_polygons():
            caps[number], cut_faces[first] = _cap(rings, bounds.cut), areas_within(rings)
            cut_faces |= {other: _moved(cut_faces[first], origins[:2, other] - origins[:2, first]) for other in others}
    if at_cut:
        faces = Owned.together(faces, Owned.numbered(caps, 3))

    numbers, copies, originals = _foremost(patterns, kinds.tolist(), origins)
    moves = origins[:, copies] - origins[:, originals]
    return Scene(
        _copied(edges, numbers, copies, moves),
        _copied(faces, numbers, copies, moves),
        [(parts[index], area) for index in sorted(cut_faces) for area in cut_faces[index]],
    )


def _patterns(parts: Sequence[Part], origins: Vector, axes: Vector, bounds: Bounds) -> list[_Pattern]:
    """Of the parts whose boxes reach into the bounds."""
    turned_alike: dict[Hashable, list[int]] = defaultdict(list)
    for index, part in enumerate(parts):
        turned_alike[part.shape, part.frame.x, part.frame.z].append(index)
    patterns, places, (window, far, cut) = [], origins.T.tolist(), bounds
    for indices in turned_alike.values():
        mesh, turn = shape_mesh(parts[indices[0]].shape), axes @ parts[indices[0]].frame.matrix[:, :3]
        points = turn @ mesh.points
        (left, bottom, back), (right, top, front) = points.min(axis=1).tolist(), points.max(axis=1).tolist()
        # Where its origin must lie for it to be seen.
        reach = Box(window.left - right, window.bottom - top, window.right - left, window.top - bottom)
        cut_alike: dict[tuple[bool, bool, float], list[int]] = defaultdict(list)
        for index in indices:
            x, y, z = places[index]
            is_in_window = min(x - reach.left, reach.right - x, y - reach.bottom, reach.top - y) > _TOUCHING
            if is_in_window and z + back < cut and z + front > far + _TOUCHING:
                is_cut, reaches_far = z + front > cut, z + back < far - _TOUCHING
                cut_alike[is_cut, reaches_far, round(z, 9) if is_cut or reaches_far else 0].append(index)
        for (is_cut, reaches_far, _), alike in cut_alike.items():
            placed = Mesh(points + origins[:, alike[0], None], mesh.triangles, turn @ mesh.normals, *mesh[3:])
            patterns.append(_Pattern(placed, turn, is_cut, reaches_far, alike))
    return patterns


def _trimmed(
    edges: Owned, faces: Owned, patterns: Sequence[_Pattern], crossing: list[int], level: float, outward: int
) -> tuple[Owned, Owned]:
    if not crossing:
        return edges, faces
    crosses = np.zeros(len(patterns), dtype=bool)
    crosses[crossing] = True
    triangles, owners = Owned.numbered([patterns[number].mesh.across(level, outward) for number in crossing], 3)
    rims = section(Owned(triangles, np.array(crossing)[owners]), level)
    # A part that only touches the level keeps its own edges.
    whole, rest = edges.where(~crosses[edges.owners]), edges.where(crosses[edges.owners])
    return Owned.together(whole, trimmed_edges(rest, level, outward), rims), trimmed_faces(faces, level, outward)


def _cap(rings: list[Vector], level: float) -> Vector:
    """The triangles of a cut face."""
    corners = np.concatenate(rings)[triangulate(rings)].transpose(1, 2, 0)
    return np.concatenate([corners, np.full_like(corners[:, :1], level)], axis=1)


def _moved(areas: list[shapely.Polygon], by: Vector) -> list[shapely.Polygon]:
    return list(shapely.transform(areas, lambda points: points + by))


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
