"""Lines and arcs as IFC curves: composite, or for the outlines of IFC4 indexed."""

import math
from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

import numpy as np

from pierlink.detailing.ifc.entities import Entities
from pierlink.detailing.ifc.step import Raw, named, typed
from pierlink.detailing.parts.geometry import Frame, Outline, Rod, Vector, cross, edges


class _Piece(NamedTuple):
    """A line, or an arc if it has a middle and a center."""

    start: Vector
    end: Vector
    middle: Vector | None = None
    center: Vector | None = None
    degrees: float = 0.0


def outline_curve(entities: Entities, outline: Outline) -> Raw:
    pieces = [
        _Piece(np.array(edge.start), np.array(edge.end), np.array(edge.at(0.5)), np.array(edge.center), 90)
        if edge.center
        else _Piece(np.array(edge.start), np.array(edge.end))
        for edge in edges(outline)
    ]
    return _composite(entities, pieces, closed=True) if entities.is_2x3 else _indexed(entities, pieces)


def swept_disk(entities: Entities, rod: Rod) -> Raw:
    place, pieces, start = rod.frame.place, [], rod.frame.place(rod.points[0])
    for bend in rod.bends():
        first, last, middle, center = place([bend.start, bend.end, bend.at(0.5), bend.center])
        pieces += [_Piece(start, first), _Piece(first, last, middle, center, math.degrees(bend.angle))]
        start = last
    pieces.append(_Piece(start, place(rod.points[-1])))
    # Composite in IFC4 too: web-ifc distorts the arcs of an indexed curve that does not lie in one plane.
    directrix = _composite(entities, pieces, closed=False)
    # IFC2X3 needs the parameter at the end. It counts one for each line, and its angle for each arc.
    limits = (None, 0.0, round(sum(piece.degrees or 1.0 for piece in pieces), 9)) if entities.is_2x3 else ()
    return entities.new("IfcSweptDiskSolid", directrix, float(rod.diameter / 2), *limits)


def _indexed(entities: Entities, pieces: Sequence[_Piece]) -> Raw:
    runs = [[piece.start] if piece.middle is None else [piece.start, piece.middle] for piece in pieces]
    points = [point for run in runs for point in run]
    segments, start = [], 0
    for run in runs:
        indices = [index % len(points) + 1 for index in range(start, start + len(run) + 1)]
        segments.append(typed("IfcArcIndex" if len(run) == 2 else "IfcLineIndex", indices))
        start += len(run)
    listed = entities.new("IfcCartesianPointList2D", (np.round(points, 6).astype(float) + 0.0).tolist())
    return entities.new("IfcIndexedPolyCurve", listed, segments, False)


def _composite(entities: Entities, pieces: Sequence[_Piece], closed: bool) -> Raw:
    curves = []
    for is_straight, run in groupby(pieces, lambda piece: piece.center is None):
        if is_straight:
            lines = list(run)
            corners = [lines[0].start, *(line.end for line in lines)]
            curves.append(entities.new("IfcPolyline", [entities.point(corner.tolist()) for corner in corners]))
        else:
            curves += [_arc(entities, piece) for piece in run]
    if len(curves) == 1:
        return curves[0]
    joints = ["CONTINUOUS"] * (len(curves) - 1) + ["CONTINUOUS" if closed else "DISCONTINUOUS"]
    segments = [
        entities.new("IfcCompositeCurveSegment", named(joint), True, curve)
        for joint, curve in zip(joints, curves, strict=True)
    ]
    return entities.new("IfcCompositeCurve", segments, False)


def _arc(entities: Entities, piece: _Piece) -> Raw:
    """Its circle's x axis points at its start."""
    assert piece.center is not None
    first, last = piece.start - piece.center, piece.end - piece.center
    radius = float(np.linalg.norm(first))
    if len(first) == 2:
        is_forward = bool(first[0] * last[1] - first[1] * last[0] > 0)
        center, x = entities.point(piece.center.tolist()), entities.direction((first / radius).tolist())
        position = entities.shared("IfcAxis2Placement2D", center, x)
    else:
        is_forward, normal = True, cross(first, last)
        position = entities.axes(Frame.at(piece.center, first / radius, normal / np.linalg.norm(normal)))
    end = piece.degrees if is_forward else 360 - piece.degrees
    trims = ([typed("IfcParameterValue", round(entities.angle(angle), 12))] for angle in (0, end))
    circle = entities.new("IfcCircle", position, round(radius, 6))
    return entities.new("IfcTrimmedCurve", circle, *trims, is_forward, named("PARAMETER"))
