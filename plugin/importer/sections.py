"""Recognizes a beam's cross section from its mesh: an I-shape, a box, or neither."""

import re
from collections.abc import Iterable
from itertools import pairwise

import numpy as np

from pierlink.detailing.connections.measuring import Section
from pierlink.detailing.parts.geometry import Vector
from pierlink.engine.catalog.w_shapes import WShape, european_shapes, shapes_named_in, w_shapes
from pierlink.plugin.importer.measure import material_along
from pierlink.plugin.importer.meshes import Mesh

_CUTS = np.array([0.47, 0.31, 0.67, 0.19, 0.83])  # along the beam; one may meet a stiffener, a hole or a cope
_SIDES = np.array([(0, 1), (1, 2), (2, 0)])  # of a triangle
_OVERALL = 3.0  # mm by which a rolled shape's depth or width may differ from the table's
_PLATE = 1.0
_EXACT = 0.09  # of those two, for a European shape that only its outline tells
_OTHER_FAMILY = re.compile(r"(?<![A-Z])(UK?[BC]|IP[EN]|HE[ABM]?|HP) ?\d{2,}|\d ?UK?[BC]\b")


def section_of(mesh: Mesh, axes: Vector) -> Section | None:
    """`axes` are the directions of the beam's length, width and depth."""
    return _first_section(_cuts(mesh, axes))


def upright_or_flat(mesh: Mesh, axes: Vector) -> tuple[Section | None, bool]:
    """Its section, and, if it has none, whether it is an I-shape that lies on its side."""
    if section := _first_section(cuts := _cuts(mesh, axes)):
        return section, False
    turned = _first_section(segments[:, :, ::-1] for segments in cuts)
    return None, turned is not None and turned.kind == "I"


def is_solid(mesh: Mesh, axes: Vector) -> bool:
    """Whether it fills the rectangle around its section for most of its length, as an envelope does."""
    return sum(not _is_filled(segments) for segments in _cuts(mesh, axes)) < len(_CUTS) / 2


def is_other_section(mesh: Mesh, axes: Vector) -> bool:
    """Such as a tee, a channel, a round tube, or an I-shape with unlike flanges."""
    return not is_solid(mesh, axes) and section_of(mesh, axes) is None


def w_shape(section: Section | None, width: float, depth: float, names: Iterable[str]) -> str | None:
    """Of any rolled I. A name counts where the outline agrees with it. Without a section, that must be solid."""

    def misfit(shape: WShape) -> float:
        errors = [abs(shape.d - depth) / _OVERALL, abs(shape.bf - width) / _OVERALL]
        if section:
            errors += [abs(shape.tf - section.flange) / _PLATE, abs(shape.tw - section.web) / _PLATE]
        return max(errors)

    if section and section.kind != "I":
        return None
    words = " | ".join(names).upper()
    if agreeing := [shape for shape in shapes_named_in(words) if misfit(shape) <= 1]:
        return min(agreeing, key=misfit).name
    if section is None:
        return None
    # Many British shapes come very near a W-shape, and many welded ones near a European shape.
    american, european = (min(table.values(), key=misfit) for table in (w_shapes(), european_shapes()))
    may_be_american = not _OTHER_FAMILY.search(words)
    if misfit(european) <= _EXACT and not (may_be_american and misfit(american) <= misfit(european)):
        return european.name
    return american.name if may_be_american and misfit(american) <= 0.6 else None


def _cuts(mesh: Mesh, axes: Vector) -> list[Vector]:
    """The segments in which each plane across the beam meets its faces, in width and depth. A block needs none."""
    if len(mesh.points) <= 8:
        return []
    local = mesh.points @ axes.T
    sides = (local - local.min(axis=0))[mesh.faces[:, _SIDES].reshape(-1, 2)]
    stations = _CUTS * sides[:, :, 0].max()
    planes, cut = ((sides[:, 0, 0] > stations[:, None]) != (sides[:, 1, 0] > stations[:, None])).nonzero()
    start, end = sides[cut].transpose(1, 0, 2)
    share = (stations[planes] - start[:, 0]) / (end[:, 0] - start[:, 0])
    segments = (start + share[:, None] * (end - start))[:, 1:].reshape(-1, 2, 2)
    firsts = planes[::2].searchsorted(range(len(_CUTS) + 1)).tolist()
    return [segments[first:following] for first, following in pairwise(firsts)]


def _first_section(cuts: Iterable[Vector]) -> Section | None:
    return next(filter(None, map(_recognize, cuts)), None)


def _is_filled(segments: Vector) -> bool:
    if not len(segments):
        return False
    low, high = segments.min(axis=(0, 1)), segments.max(axis=(0, 1))
    across = (material_along(segments, 0, level + 0.013) for level in np.linspace(low[1], high[1], 11)[1:-1])
    return bool(np.mean([sum(b - a for a, b in runs) for runs in across]) > 0.9 * (high[0] - low[0]))


def _recognize(segments: Vector) -> Section | None:
    if len(segments) < 8:
        return None
    ordered = np.sort(segments.reshape(-1, 2), axis=0)
    (left, bottom), (right, top) = ordered[0].tolist(), ordered[-1].tolist()
    width, depth, middle, level = right - left, top - bottom, (left + right) / 2, (bottom + top) / 2
    webs = material_along(segments, 0, level + 0.013)
    if len(webs) not in (1, 2) or abs((webs[0][0] + webs[-1][1]) / 2 - middle) > _OVERALL:
        return None
    # Through the flanges: between the webs of a box, or halfway out along those of an I.
    probes = [middle + 0.013] if len(webs) == 2 else [middle - 0.3 * width, middle + 0.3 * width]
    flanges = []
    for probe in probes:
        flanges.append(pair := material_along(segments, 1, probe))
        if len(pair) != 2 or pair[1][1] - pair[0][0] < depth - _OVERALL:
            return None
    flange, web = (min(b - a for a, b in runs) for runs in (flanges[0], webs))
    if len(webs) == 1:
        return Section("I", flange, web)
    # A round tube crosses both lines twice as well, but is narrower away from its middle.
    higher = material_along(segments, 0, level + 0.25 * depth)
    is_straight = len(higher) == 2 and np.allclose(higher, webs, rtol=0, atol=_PLATE)
    return Section("box", flange, web, webs[1][0] - webs[0][1]) if is_straight else None
