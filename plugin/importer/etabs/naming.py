"""Gives a coupling its story, its labels, its materials, and what an engineer should know of how it is modeled."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import shapely

from pierlink.plugin.importer.etabs.definitions import Definitions, Material, weakest
from pierlink.plugin.importer.etabs.frames import FrameBeam
from pierlink.plugin.importer.etabs.lines import Line, overlap
from pierlink.plugin.importer.etabs.panels import Panel
from pierlink.plugin.importer.finder.probes import NOISE, Box
from pierlink.plugin.importer.model import Coupling, Share, Strengths

_SHARED = "In the analysis each of the two carries a part of the force, and a table shows only that part."


def named(definitions: Definitions, lines: Sequence[Line], coupling: Coupling) -> Coupling:
    line = lines[coupling.line]
    left, bottom, right, top = box = line.box_of(coupling)
    panels, frames = line.panels_in(*box), line.frames_in(box)
    own = next((frame for frame in frames if coupling.beam and frame.id == coupling.beam.id), None)
    shares = _shares(line, box, panels, frames)
    labels = [label for share in shares for label in share.labels]
    # A frame runs into a wall to carry its moment there, which says nothing of a real embedment.
    first, second = (replace(pier, embedment=0.0) for pier in coupling.piers)
    in_piers = [
        *line.panels_in(left - first.length, bottom, left, top),
        *line.panels_in(right, bottom, right + second.length, top),
    ]
    materials = [own.profile.material] if own else [panel.material for panel in panels]
    notes = [
        *(own.warnings if own else ()),
        *(warning for panel in (*panels, *in_piers) for warning in panel.warnings),
        *_doubles(own, panels, frames, shares),
        *_extent(definitions, line, box, [] if own else panels),
    ]
    is_labeled_panel = bool(panels and panels[0].spandrel)
    return replace(
        coupling,
        name=labels[0] if labels else own.names[0] if own else panels[0].name if panels else coupling.name,
        story=own.story if own else panels[0].story if is_labeled_panel else definitions.story_at(bottom),
        width=coupling.width if own else min((panel.strip.thickness for panel in panels), default=coupling.width),
        piers=(first, second),
        labels=tuple(labels),
        shares=tuple(shares),
        strengths=_strengths(materials, in_piers),
        warnings=tuple(dict.fromkeys((*coupling.warnings, *notes))),
    )


def _strengths(materials: Sequence[Material], in_piers: Sequence[Panel]) -> Strengths:
    beam, wall = weakest(each.fc for each in materials), weakest(panel.material.fc for panel in in_piers)
    steel = min(filter(None, (each.fy for each in (*materials, *(panel.material for panel in in_piers)))), default=None)
    if all(panel.faceplate for panel in in_piers):  # a SpeedCore beam and its walls have one infill
        return Strengths(None, wall and min(wall, beam or wall), steel)
    return Strengths(beam, wall, steel)


def _shares(line: Line, box: Box, panels: Sequence[Panel], frames: Sequence[FrameBeam]) -> list[Share]:
    """Members that lie end to end carry the same shear, and those that lie side by side each carry a part of it."""
    members: list[tuple[Share, Sequence[float]]] = []
    for label in dict.fromkeys((*(panel.spandrel for panel in panels), *(f.spandrel for f in frames if f.spandrel))):
        shapes = [line.shapes[panel] for panel in panels if panel.spandrel == label]
        labeled = [frame for frame in frames if label and frame.spandrel == label]
        # The forces of a label are those of all that has it, so its frame's own are the same only if it is alone.
        names = labeled[0].names if len(labeled) == 1 and not shapes else ()
        extent = shapely.total_bounds([*shapes, *(shapely.box(*line.frames[frame]) for frame in labeled)])
        members.append((Share((label,) if label else (), names), extent.tolist()))
    members += [(Share((), frame.names), line.frames[frame]) for frame in frames if not frame.spandrel]
    rows: list[list[tuple[Share, Sequence[float]]]] = []
    for share, (left, bottom, right, top) in members:
        at = max(left, box[0]), bottom, min(right, box[2]), top
        if (row := next((r for r in rows if not any(overlap(at, other, [0]) for _, other in r)), None)) is None:
            rows.append(row := [])
        row.append((share, at))
    return [Share(sum((s.labels for s, _ in row), ()), sum((s.frames for s, _ in row), ())) for row in rows]


def _doubles(
    own: FrameBeam | None, panels: Sequence[Panel], frames: Sequence[FrameBeam], shares: Sequence[Share]
) -> Iterator[str]:
    shared = f" {_SHARED}" * (len(shares) > 1)
    if own and panels:
        yield f"A frame beam and a wall panel without a spandrel label lie in one place; the frame is taken.{shared}"
    if own and len(frames) > 1:
        yield f"Two frame beams lie in one place; a labeled one is taken, or else the first.{shared}"
    if not own and frames:
        yield f"A spandrel panel and a frame beam lie in one place; the panel is taken.{shared}"


def _extent(definitions: Definitions, line: Line, box: Box, panels: Sequence[Panel]) -> Iterator[str]:
    (left, _, right, top), labels = box, {panel.spandrel for panel in panels}
    if any(labels) and line.panels_in(left, top, right, top + 4 * NOISE):
        yield (
            "Wall without its spandrel label stands on this spandrel, and is not counted in its depth. If the two "
            "are cast as one, the beam is deeper than designed: give that wall the label too, or detail a joint."
        )
    if len(labels) > 1:
        yield "No one spandrel label covers all of this coupling, so a table shows the forces in a part of it."
    stories = {panel.story.name for panel in panels if panel.spandrel}
    if len(stories) > 1 and not definitions.is_version_9 and not definitions.is_multistory(max(labels)):
        yield (
            "This spandrel has panels below and above a floor. Its label must be set to Multistory in ETABS, or "
            "the table of forces splits it between two stories."
        )
