"""The grid lines of an IFC model. Nothing that is wrong with them stops a run."""

import math
from collections import defaultdict

import numpy as np

from pierlink.detailing.job import GridLine
from pierlink.detailing.parts.geometry import Vector
from pierlink.plugin.importer.ifc.containers import Containers
from pierlink.plugin.importer.ifc.entities import Entity, optional
from pierlink.plugin.importer.meshes import Unreadable

_SAME = 0.5  # mm
_ENDLESS = 500_000.0  # mm
_MOST_NAMED = 8


def read_grids(file: Entity, containers: Containers) -> tuple[tuple[GridLine, ...], list[str]]:
    """Each straight line once, though the file repeat it in every story. Also returns warnings."""
    lines: dict[str, list[Vector]] = defaultdict(list)
    left_out: dict[str, dict[str, None]] = defaultdict(dict)
    for grid in sorted(file.by_type("IfcGrid"), key=lambda grid: grid.id()):
        name = f"of #{grid.id()}"
        try:
            matrix = _matrix(grid, containers)
            axes = [axis for group in (grid.UAxes, grid.VAxes, grid.WAxes) for axis in group or ()]
        except Exception as error:  # a damaged entity can break any step in any way
            left_out[_why(error)][name] = None
            continue
        for axis in axes:
            tag = " ".join(str(optional(axis, "AxisTag") or "").split())
            try:
                if not tag:
                    raise Unreadable("no name is given")
                points = _points(axis.AxisCurve) * containers.millimeters
                if axis.AxisCurve.is_a("IfcLine"):  # it has no ends
                    along = (points[1] - points[0]) / max(math.dist(*points), 1e-9)
                    points = points[0] + np.outer((-_ENDLESS, _ENDLESS), along)
                points = points @ matrix[:2, :2].T + matrix[:2, 3]
                _merge(lines[tag], _ends(points))
            except Exception as error:
                left_out[_why(error)][tag or f"#{axis.id()}"] = None
    warnings = [
        f"Grid lines {_listed(list(names))} are left off the erection sheets: {why}." for why, names in left_out.items()
    ]
    if twice := [tag for tag, own in lines.items() if len(own) > 1]:
        warnings.append(
            f"The grid names {_listed(twice)} each stand for several lines. Where two of one name are near a "
            "connection, nothing is dimensioned from them."
        )
    found = (GridLine(tag, (x, y), (u, v)) for tag, own in lines.items() for (x, y), (u, v) in map(_rounded, own))
    return tuple(found), warnings


def _rounded(ends: Vector) -> list[list[float]]:
    return list((ends.round(6) + 0.0).tolist())


def _why(error: Exception) -> str:
    return str(error) if isinstance(error, Unreadable) else f"the file is damaged there ({type(error).__name__})"


def _listed(names: list[str]) -> str:
    return ", ".join(name[:30] for name in names[:_MOST_NAMED]) + " and others" * (len(names) > _MOST_NAMED)


def _matrix(grid: Entity, containers: Containers) -> Vector:
    if grid.ObjectPlacement is None or not grid.ObjectPlacement.is_a("IfcLocalPlacement"):
        raise Unreadable("the grid has no local placement")
    if abs(abs((matrix := containers.matrix(grid))[2, 2]) - 1) > 1e-6:
        raise Unreadable("the grid does not lie level")
    return matrix


def _points(curve: Entity) -> Vector:
    """In the grid's plane and the file's unit."""
    if curve.is_a("IfcPolyline"):
        return np.array([point.Coordinates[:2] for point in curve.Points], dtype=float)
    if curve.is_a("IfcIndexedPolyCurve"):
        points = np.array(curve.Points.CoordList, dtype=float)[:, :2]
        used = [index - 1 for segment in curve.Segments or () for index in segment.wrappedValue]
        return points[used] if used else points  # an arc's three points show that it is curved
    if curve.is_a("IfcCompositeCurve"):
        return np.concatenate([_points(segment.ParentCurve) for segment in curve.Segments])
    if curve.is_a("IfcTrimmedCurve") and curve.BasisCurve.is_a("IfcLine"):
        return np.array([_trim(curve.BasisCurve, trims) for trims in (curve.Trim1, curve.Trim2)])
    if curve.is_a("IfcLine"):
        return np.array([_on_line(curve, 0), _on_line(curve, 1)])
    is_curved = curve.is_a("IfcTrimmedCurve") or curve.is_a("IfcConic")
    raise Unreadable("they are curved or bent" if is_curved else f"a line given as {curve.is_a()} is not read")


def _on_line(line: Entity, parameter: float) -> Vector:
    direction = np.array(line.Dir.Orientation.DirectionRatios[:2], dtype=float)
    if not (length := float(np.hypot(*direction))):
        raise Unreadable("they have no length")
    return np.asarray(line.Pnt.Coordinates[:2] + parameter * line.Dir.Magnitude * direction / length)


def _trim(line: Entity, trims: tuple[Entity, ...]) -> Vector:
    point = next((trim for trim in trims if trim.is_a("IfcCartesianPoint")), None)
    return np.array(point.Coordinates[:2]) if point else _on_line(line, trims[0].wrappedValue)


def _ends(points: Vector) -> Vector:
    if not np.isfinite(points).all() or np.abs(points).max() > 1e12:
        raise Unreadable("their coordinates are out of range")
    reach = points - points[0]
    lengths = np.hypot(*reach.T)
    if lengths.max() < _SAME:
        raise Unreadable("they have no length")
    along = reach[lengths.argmax()] / lengths.max()
    if np.abs(reach @ (-along[1], along[0])).max() > _SAME:
        raise Unreadable("they are curved or bent")
    return np.array([points[(reach @ along).argmin()], points[(reach @ along).argmax()]])


def _merge(known: list[Vector], ends: Vector) -> None:
    """A line that is already known grows to hold both."""
    for index, other in enumerate(known):
        try:
            known[index] = _ends(np.concatenate([other, ends]))
        except Unreadable:
            continue
        return
    known.append(ends)
