"""The segments that a camera sees of each part, sorted by the kind of line."""

from typing import NamedTuple

import numpy as np

from pierlink.detailing.parts.geometry import Vector
from pierlink.drawings.canvas import Box
from pierlink.drawings.definition import Camera
from pierlink.drawings.views.breaks import breaks_of
from pierlink.drawings.views.cut_faces import CutFace
from pierlink.drawings.views.hidden_lines import foremost, visible
from pierlink.drawings.views.meshes import Indices, Mask, Owned
from pierlink.drawings.views.scene import Bounds, scene_of
from pierlink.drawings.views.segments import lengths_of
from pierlink.drawings.views.single_lines import axis_edges
from pierlink.drawings.views.subject import NOBODY, Kind, Subject

_OFF_CENTER = 0.013  # a cut exactly through a bar's axis would run along edges of its mesh
_SHORTEST = 0.02
_MARGIN = 1.0  # around the window, in which a heavier line may still cover a lighter one


class Lines(NamedTuple):
    segments: Vector
    """(2 ends, 2 coordinates, n)."""
    kinds: Indices
    holders: Indices
    """The index of the stud or tie that each belongs to, or NOBODY."""

    @classmethod
    def together(cls, *several: "Lines") -> "Lines":
        return cls(*(np.concatenate(each, axis=-1) for each in zip(*several, strict=True)))

    def where(self, mask: Mask) -> "Lines":
        return Lines(self.segments.compress(mask, axis=2), self.kinds[mask], self.holders[mask])

    def of(self, kind: Kind) -> Vector:
        return self.segments.compress(self.kinds == int(kind), axis=2)


class Sight(NamedTuple):
    lines: Lines
    cut_faces: list[CutFace]
    breaks: list[Vector]


def look_at(subject: Subject, camera: Camera, window: Box) -> Sight:
    axes = camera.axes
    cut = np.inf if camera.cut is None else float(camera.cut @ axes[2]) + _OFF_CENTER
    far = -np.inf if camera.far is None else float(camera.far @ axes[2])
    parts, kinds, holders, (solids, bars) = subject.parts, subject.kinds, subject.holders, subject.shown(camera)
    sorts = 2 * kinds + (holders != NOBODY)
    is_concrete = kinds == int(Kind.CONCRETE)  # which hides nothing, and is never hidden
    has_hidden = (kinds == int(Kind.STEEL)) & camera.hidden_lines

    edges, faces, cut_faces = scene_of(subject, solids, sorts, is_concrete | has_hidden, axes, Bounds(window, far, cut))
    if bars:
        points = np.dstack([axis_edges(parts[index], axes) for index in bars])
        edges = Owned.together(edges, Owned(points, np.full(points.shape[2], len(parts))))
    pours = solids[is_concrete[solids]]
    covers = faces.where(~is_concrete[faces.owners]).points if len(pours) else faces.points
    breaks = []
    if camera.window:
        breaks = breaks_of([covers, *(faces.where(faces.owners == index).points for index in pours)], window)
        # A stud or a tie keeps all its edges, which tell whether it is broken off.
        edges = edges.where(_reach_into(edges.points, window) | (holders[edges.owners] != NOBODY))

    concrete = edges.where(is_concrete[edges.owners])
    points, owners = edges.where(foremost(edges.points, sorts[edges.owners]) & ~is_concrete[edges.owners])
    seen = visible(points, covers)
    lines = Lines(seen.of(points[:, :2]), kinds[owners[seen.edge]], holders[owners[seen.edge]])
    if camera.hidden_lines:
        behind = seen.others(len(owners))
        hidden = Lines(behind.of(points[:, :2]), np.full(len(behind.edge), Kind.HIDDEN), holders[owners[behind.edge]])
        lines = Lines.together(lines, hidden.where(has_hidden[owners[behind.edge]]))
    unhidden = Lines(concrete.points[:, :2], kinds[concrete.owners], holders[concrete.owners])
    return Sight(Lines.together(lines.where(lengths_of(lines.segments) > _SHORTEST), unhidden), cut_faces, breaks)


def _reach_into(edges: Vector, window: Box) -> Mask:
    (left, bottom), (right, top) = edges[:, :2].min(axis=0) - _MARGIN, edges[:, :2].max(axis=0) + _MARGIN
    return (left < window.right) & (right > window.left) & (bottom < window.top) & (top > window.bottom)
