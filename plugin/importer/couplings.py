"""Finds the couplings: beams between two piers in line, and spandrels over openings."""

import hashlib
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from pierlink.detailing.geometry import Z
from pierlink.detailing.job import Place
from pierlink.engine.mechanics.spacing import Interval
from pierlink.plugin.importer.attributes import is_structural
from pierlink.plugin.importer.elevations import NOISE, Elevation, Elevations, stations
from pierlink.plugin.importer.measure import Strip
from pierlink.plugin.importer.meshes import Mesh
from pierlink.plugin.importer.model import Beam, Coupling, Pier, Wall

_SHORTEST_SPAN = 200.0
_END_GAP = 60.0  # a steel beam is often modeled a little short of the wall
_STUBBIEST_PIER = 2.0  # length over thickness; less is a column or a nib

# What is less than this over or beside an opening is a duct's sleeve or a partition's head, not a spandrel.
_NARROWEST_OPENING = 600.0
_LOWEST_OPENING = 900.0
_SHALLOWEST_SPANDREL = 200.0
_THINNEST_WALL = 140.0  # unless it is named as concrete
_DEEPEST_SPANDREL = 2.5  # in spans; more is a solid wall with a hole in it
_ONE_STORY = 3000.0


@dataclass(frozen=True)
class LevelBeam:
    beam: Beam
    strip: Strip
    mesh: Mesh


def beam_couplings(elevations: Elevations, level: LevelBeam) -> tuple[list[Coupling], list[str]]:
    """The couplings, and why any other span between two piers is none."""
    # A wide beam can also pass a lining beside the wall; the line nearest its own comes first.
    found = (list(_beam_spans(elevation, level)) for elevation in elevations.holding(level.strip))
    spans = next((spans for spans in found if spans), [])
    propped = [c for c in spans if (e := elevations.all[c.line]).is_propped(*e.edges(c), c.top - c.depth)]
    reasons = [f"its span of {c.span:.0f} mm is no coupling, because a cross wall carries it" for c in propped]
    return [coupling for coupling in spans if coupling not in propped], reasons


def _beam_spans(elevation: Elevation, level: LevelBeam) -> Iterator[Coupling]:
    bottom, top = level.mesh.span(Z)
    start, end = elevation.stations(level.strip)
    # Low in the beam, since walls often stop under the slab; and just below it, where it is a lintel in a wall.
    gaps: list[Interval] = []
    for height in (bottom + min(4 * NOISE, (top - bottom) / 2), bottom - _END_GAP):
        for (_, left), (right, _) in pairwise(stations(elevation.solid, height)):
            is_spanned = right - left >= _SHORTEST_SPAN and left >= start - _END_GAP and right <= end + _END_GAP
            if is_spanned and not any(left < b and a < right for a, b in gaps):
                gaps.append((left, right))
    if not gaps:
        return
    side, beam = level.mesh.shadow(elevation.line.along, Z), level.beam
    for left, right in sorted(gaps):
        band = _band(side, left, right)
        if band and (piers := _piers(elevation, left, right, band)):
            first = replace(piers[0], embedment=_run_in(side, left, -1))
            second = replace(piers[1], embedment=_run_in(side, right, 1))
            coupling = _coupling(elevation, (left, right), band, (first, second))
            offset = abs(elevation.offset(level.strip) - (piers[0].offset + piers[1].offset) / 2)
            yield replace(coupling, name=beam.name, beam=beam, story=beam.story, width=beam.width, offset=offset)


def _band(side: BaseGeometry, left: float, right: float) -> Interval | None:
    """The beam's bottom and top in this span, or None if the beam does not fill the span."""
    start, end = left + _END_GAP, right - _END_GAP
    inside = shapely.clip_by_rect(side, start, side.bounds[1] - 1, end, side.bounds[3] + 1)
    if inside.is_empty or inside.bounds[0] > start + NOISE or inside.bounds[2] < end - NOISE:
        return None
    pieces = shapely.bounds(shapely.get_parts(inside))
    # A crossing beam can cut a gap in this one.
    return (inside.bounds[1], inside.bounds[3]) if np.sum(pieces[:, 2] - pieces[:, 0]) > 0.75 * (end - start) else None


def _run_in(side: BaseGeometry, edge: float, sign: int) -> float:
    """How far the piece of the beam that reaches this edge runs on past it."""
    pieces = shapely.bounds(shapely.get_parts(side))
    reaching = pieces[(pieces[:, 0] < edge + NOISE) & (pieces[:, 2] > edge - NOISE)]
    return float(np.max(sign * (reaching[:, 1 + sign] - edge), initial=0))


def _piers(elevation: Elevation, left: float, right: float, band: Interval) -> tuple[Pier, Pier] | None:
    first, second = elevation.pier(left, -1, band), elevation.pier(right, 1, band)
    if first is None or second is None:
        return None
    return (first, second) if _is_wall(first) and _is_wall(second) else None


def _is_wall(pier: Pier) -> bool:
    """Not a column, a nib or a mullion. A long wall that an opening cuts a little shorter is still a pier."""
    least = _STUBBIEST_PIER * pier.thickness
    return pier.length >= least or (pier.wall.length >= least and pier.length >= 0.75 * least)


def _is_partition(wall: Wall) -> bool:
    return wall.thickness < _THINNEST_WALL and not is_structural(wall.material)


def spandrels(elevation: Elevation, known: Sequence[Coupling], story_at: Callable[[float], Place]) -> list[Coupling]:
    """The wall over each opening that no beam already spans."""
    beams = [(elevation.edges(coupling), coupling) for coupling in known if coupling.line == elevation.index]
    found = []
    for left, right, soffit in _soffits(elevation.solid):
        top = elevation.first_void_above(left, right, soffit)
        if not _SHALLOWEST_SPANDREL <= top - soffit <= _DEEPEST_SPANDREL * (right - left):
            continue
        # A wall that stands on a beam, or holds one, is no second coupling.
        if any(a < right and left < b and c.top - c.depth < top and c.top > soffit - _END_GAP for (a, b), c in beams):
            continue
        piers = _piers(elevation, left, right, (soffit, top))
        if not piers or any(_is_partition(p.wall) or p.length < _STUBBIEST_PIER * p.thickness for p in piers):
            continue
        head = elevation.patch_at(left + NOISE, right - NOISE, (soffit, top))
        if head is None or _is_partition(head.wall):
            continue
        story = head.wall.story if soffit - head.gross.bounds[1] < _ONE_STORY else story_at(soffit)
        offset = abs(head.offset - (piers[0].offset + piers[1].offset) / 2)
        coupling = _coupling(elevation, (left, right), (soffit, top), piers)
        id = coupling.opening or head.wall.id
        found.append(replace(coupling, id=id, name=head.wall.name, story=story, width=head.thickness, offset=offset))
    return found


def _soffits(solid: BaseGeometry) -> Iterator[tuple[float, float, float]]:
    """Level edges with wall above them and a jamb below each end: left, right and level."""
    for ring in shapely.get_rings(shapely.get_parts(shapely.orient_polygons(solid))):
        corners = shapely.get_coordinates(ring)[:-1]
        sides = np.roll(corners, -1, axis=0) - corners
        before, after = np.roll(sides, 1, axis=0), np.roll(sides, -1, axis=0)
        is_head = (sides[:, 0] >= _NARROWEST_OPENING) & (np.abs(sides[:, 1]) < NOISE)
        has_jambs = (np.minimum(before[:, 1], -after[:, 1]) >= _LOWEST_OPENING) & (
            np.abs(before[:, 0]) + np.abs(after[:, 0]) < 2 * NOISE
        )
        for (x, z), (width, _) in zip(corners[is_head & has_jambs], sides[is_head & has_jambs], strict=True):
            yield float(x), float(x + width), float(z)


def _coupling(elevation: Elevation, edges: Interval, band: Interval, piers: tuple[Pier, Pier]) -> Coupling:
    """What beams and spandrels have in common."""
    center = (piers[0].offset + piers[1].offset) / 2
    x, y, _ = elevation.line.point(edges[0], center).tolist()
    dx, dy, _ = elevation.line.along.tolist()
    first, second = (replace(pier, offset=pier.offset - center) for pier in piers)
    return Coupling(
        id="",
        name="",
        beam=None,
        opening=elevation.opening_at(sum(edges) / 2, band[0] - _END_GAP),
        story=first.wall.story,
        start=(x, y),
        direction=(dx, dy),
        span=edges[1] - edges[0],
        width=first.thickness,
        depth=band[1] - band[0],
        top=band[1],
        offset=0.0,
        piers=(first, second),
        line=elevation.index,
    )


def number_couplings(found: Sequence[Coupling]) -> list[Coupling]:
    """Gives each its id and its stack's. An id derives from the element, so it outlives changes elsewhere."""
    seen: Counter[str] = Counter()
    stacks: list[list[Coupling]] = []
    for coupling in sorted(
        found, key=lambda c: (round(c.top - c.depth, -2), round(float(np.dot(c.start, c.direction))))
    ):
        element = coupling.beam.id if coupling.beam else coupling.id
        digest = hashlib.sha256(f"{element}/{seen[element]}".encode()).hexdigest()
        seen[element] += 1
        stack = next((stack for stack in stacks if _is_over(coupling, stack[-1])), None)
        numbered = replace(coupling, id=f"CB-{digest[:10]}", stack=stack[0].stack if stack else f"ST-{digest[:6]}")
        if stack:
            stack.append(numbered)
        else:
            stacks.append([numbered])
    stacks.sort(key=lambda stack: tuple(np.round(stack[0].start, -2)))
    return [coupling for stack in stacks for coupling in stack]


def _is_over(upper: Coupling, lower: Coupling) -> bool:
    if upper.line != lower.line:
        return False
    shift = float(np.dot(np.subtract(upper.start, lower.start), lower.direction))
    return min(shift + upper.span, lower.span) - max(shift, 0) > min(upper.span, lower.span) / 2
