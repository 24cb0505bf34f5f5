"""Turns couplings into the sites that the engine designs for, sharing out the piers that they have in common."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from pierlink.engine.shop import round_down, round_nearest
from pierlink.engine.site import BoxSection, IPlates, PierBase, PierEnd, Site
from pierlink.plugin.importer.model import Base, Coupling

_RUNS_IN = 10.0  # mm; less is a model's noise
_IN_LINE = 50.0  # mm; piers whose center lines are closer than this are one pier

EndKey = tuple[int, int]
"""The index of a coupling, and of one of its ends."""


def sites_of(couplings: Sequence[Coupling], step: float) -> list[Site]:
    """Sizes are rounded to the step, which removes a model's noise. Stacked beams halve the wall between them."""
    sites = [_site(coupling, step) for coupling in couplings]
    for (a, end), (b, _), distance in _in_one_pier(couplings, facing=False):
        ours, theirs = couplings[a], couplings[b]
        if distance < ours.piers[end].length:
            between = abs(ours.middle - theirs.middle) - (ours.depth + theirs.depth) / 2
            key = "room_above" if theirs.middle > ours.middle else "room_below"
            room = min(getattr(sites[a].ends[end], key), round_down(max(between, 0) / 2, step))
            sites[a] = _with_end(sites[a], end, replace(sites[a].ends[end], **{key: room}))  # type: ignore[arg-type]
    return sites


def share_piers(
    couplings: Sequence[Coupling], sites: list[Site], reaches: Sequence[tuple[float, float]], step: float
) -> list[Site]:
    """Divides each pier that has a beam at both edges, given the length that each would need alone."""
    shared = list(sites)
    for (a, end), (b, other_end), length in _in_one_pier(couplings, facing=True):
        ours, theirs = couplings[a], couplings[b]
        # A panel stands about half a beam depth above and below its beam.
        if length > ours.piers[end].length + _IN_LINE or abs(ours.middle - theirs.middle) >= ours.depth + theirs.depth:
            continue
        own, other = reaches[a][end], reaches[b][other_end]
        # Spare length is split. If there is none, the one that needs less than half gets what it needs.
        spare = length - own - other
        share = own + spare / 2 if spare >= 0 else min(own, max(length / 2, length - other))
        pier = shared[a].ends[end]
        if (taken := pier.length - max(round_down(share, step), own if share >= own else 0)) > pier.taken:
            shared[a] = _with_end(shared[a], end, replace(pier, taken=taken, neighbor=theirs.id))
    return shared


def _with_end(site: Site, index: int, end: PierEnd) -> Site:
    return replace(site, ends=(site.ends[0], end) if index else (end, site.ends[1]))


def _near(value: float, step: float) -> float:
    return round_nearest(value, step) if math.isfinite(value) else value


def _plate(value: float, step: float) -> float:
    """A plate keeps its size, though it be an inch size in a metric job. So does all that pierlink exported."""
    return round(value, 2) if abs(_near(value, step) - value) >= 0.05 else _near(value, step)


def base_site(base: Base, step: float) -> PierBase:
    sizes = ("length", "thickness", "web_length", "web_thickness", "clear_height")
    near = _plate if base.exported else _near
    rounded: dict[str, Any] = {name: near(getattr(base.section, name), step) for name in sizes}
    return replace(base.section, faceplate=_plate(base.section.faceplate, step), **rounded)


def _site(coupling: Coupling, step: float) -> Site:
    stated = partial(_plate, step=step)
    near = stated if coupling.exported else partial(_near, step=step)
    first, second = (
        PierEnd(
            length=near(pier.length),
            thickness=near(pier.thickness),
            wall_above=near(pier.top - coupling.top),
            room_below=near(coupling.top - coupling.depth - pier.bottom),
            cross_wall=near(pier.cross_wall),
            sleeve=near(pier.sleeve),
            faceplate=stated(pier.wall.faceplate or 0),
        )
        for pier in coupling.piers
    )
    section, box, shape = coupling.beam and coupling.beam.section, None, coupling.beam and coupling.beam.shape
    if section and section.inside_width:
        box = BoxSection(*map(stated, (coupling.width, section.inside_width, section.flange, section.web)))
    is_welded = section and section.kind == "I" and not shape
    plates = IPlates(stated(section.flange), stated(section.web)) if section and is_welded else None
    stops_inside = all(_RUNS_IN < pier.embedment < pier.length - _RUNS_IN for pier in coupling.piers)
    runs_through = all(pier.embedment >= pier.length - _RUNS_IN for pier in coupling.piers)
    shorter, longer = sorted(near(min(p.embedment, p.length)) if p.embedment > _RUNS_IN else 0 for p in coupling.piers)
    return Site(
        span=near(coupling.span),
        depth=near(coupling.depth),
        width=near(coupling.width),
        ends=(first, second),
        misalignment=near(abs(coupling.piers[0].offset - coupling.piers[1].offset)),
        beam_offset=near(coupling.offset),
        box=box,
        shape=shape or ("an I-shape" if plates else None),
        i_plates=plates,
        embedment=near(min(pier.embedment for pier in coupling.piers)) if stops_inside else None,
        run_ins=(shorter, longer) if longer and not runs_through else None,
        lies_flat=bool(coupling.beam and coupling.beam.lies_flat),
    )


def _in_one_pier(couplings: Sequence[Coupling], facing: bool) -> Iterator[tuple[EndKey, EndKey, float]]:
    """Pairs of ends on one line, and the distance between them: ends at the same edge, or facing across a pier."""
    keys = [(index, end) for index in range(len(couplings)) for end in (0, 1)]
    edges = np.array([couplings[index].edge(end) for index, end in keys])
    inward = np.array([np.multiply(couplings[index].direction, 2 * end - 1) for index, end in keys])
    for n, key in enumerate(keys):
        along, across = ((edges - edges[n]) @ axis for axis in (inward[n], inward[n][::-1] * (-1, 1)))
        turned = inward @ inward[n] * (-1 if facing else 1)
        matches = (np.abs(across) < _IN_LINE) & (turned > 0.999) & ((along > 0) | (not facing))
        yield from ((key, keys[m], abs(float(along[m]))) for m in np.flatnonzero(matches) if keys[m][0] != key[0])
