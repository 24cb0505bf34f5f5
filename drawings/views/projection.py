"""What a camera sees of a set of parts: lines and cut faces, in millimeters of the model."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import cast
from weakref import WeakKeyDictionary

import numpy as np
import shapely

from pierlink.detailing.parts.detail import Detail, Part
from pierlink.detailing.parts.geometry import Vector
from pierlink.drawings.canvas import Box
from pierlink.drawings.definition import Camera, View
from pierlink.drawings.views.cut_faces import CutFace, hatched, outlines_of
from pierlink.drawings.views.lines import Lines, look_at
from pierlink.drawings.views.repeats import alike, rims_of
from pierlink.drawings.views.segments import joined, polylines, without
from pierlink.drawings.views.subject import NOBODY, Kind, Subject

_EVERYWHERE = Box(-1e7, -1e7, 1e7, 1e7)
_Layer = list[Vector]
_Layers = tuple[_Layer, _Layer, _Layer, _Layer, _Layer, _Layer, _Layer]


@dataclass(frozen=True)
class Projection:
    steel: list[Vector]
    welds: list[Vector]
    rebar: list[Vector]
    by_others: list[Vector]
    concrete: list[Vector]
    hidden: list[Vector]
    cut_outlines: list[Vector]
    cut_faces: list[tuple[Part, shapely.Polygon]]
    breaks: list[Vector]
    """Stretches of the window's edge at which parts are broken off."""
    box: Box
    repeats: Sequence["Repeat"] = ()
    """Their lines and faces are in none of the lists above."""


@dataclass(frozen=True, eq=False)
class Repeat:
    """Studs or ties that look alike."""

    name: str
    first: Projection
    """Of the one at the first place."""
    places: Vector


_projected: WeakKeyDictionary[View, Projection] = WeakKeyDictionary()


def project_views(views: Sequence[View], detail: Detail) -> dict[View, Projection]:
    """Each once, for the sheets and the report."""
    subjects: dict[tuple[int, ...], Subject] = {}
    for view in views:
        if view not in _projected:
            parts = view.parts or detail.parts
            if (key := tuple(map(id, parts))) not in subjects:
                subjects[key] = Subject(parts)
            _projected[view] = _seen(subjects[key], view.camera)
    return {view: _projected[view] for view in views}


def project_view(view: View, detail: Detail) -> Projection:
    return project_views([view], detail)[view]


def project(parts: Sequence[Part], camera: Camera) -> Projection:
    return _seen(Subject(parts), camera)


def _seen(subject: Subject, camera: Camera) -> Projection:
    parts, small, to_view = subject.parts, subject.small, camera.axes[:2]
    window = Box.of(np.array(camera.window) @ to_view.T) if camera.window else _EVERYWHERE
    lines, faces, breaks = look_at(subject, camera, window)

    of_small = Lines.together(lines.where(lines.holders != NOBODY), *rims_of(faces, small))
    repeats, repeated = [], set()
    for group, places in alike(parts, of_small, to_view, window):
        first = of_small.where(of_small.holders == group[0])
        its_faces = [(part, face) for part, face in faces if small.get(part.role) == group[0]]
        box = Box.of(np.hstack(list(first.segments)).T)
        drawn = Projection(*_layers(first, its_faces, window), hatched(its_faces, its_faces, window), [], box)
        repeats.append(Repeat(parts[group[0]].name, drawn, places))
        repeated.update(group)

    other_faces = [(part, face) for part, face in faces if small.get(part.role) not in repeated]
    if repeated:
        lines = lines.where(~np.isin(lines.holders, list(repeated)))
    layers = _layers(lines, other_faces, window)
    corners = [each.places - each.places[0] + corner for each in repeats for corner in each.first.box.corners()]
    box = Box.of(np.concatenate([points for each in (*layers, breaks, corners) for points in each]))
    return Projection(*layers, hatched(faces, other_faces, window), breaks, box, repeats)


def _layers(lines: Lines, faces: Sequence[CutFace], window: Box) -> _Layers:
    """The lines of a Projection, in its order."""
    outlines = outlines_of(faces)
    steel = without(joined(np.dstack([lines.of(Kind.STEEL), lines.of(Kind.FITTING)])), outlines)
    welds = without(joined(lines.of(Kind.WELD)), steel, outlines)
    hidden = without(joined(lines.of(Kind.HIDDEN)), steel, outlines, welds)
    concrete = without(joined(lines.of(Kind.CONCRETE)), steel, outlines)
    # Single lines are not joined where they cross, which would break them into many times as many.
    rebar = np.dstack([joined(lines.of(Kind.REBAR)), lines.of(Kind.SINGLE_LINE)])
    by_others = joined(lines.of(Kind.BY_OTHERS))
    layers = steel, welds, rebar, by_others, concrete, hidden, outlines
    return cast(_Layers, tuple(polylines(layers, window)))
