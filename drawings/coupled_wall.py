"""The sheet of a coupled wall: its elevation with the marks, its plan, and the sizes of its piers."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from pierlink.detailing.coupled_wall import story_of
from pierlink.detailing.geometry import Vector, X, Y, Z
from pierlink.detailing.job import Connection, Placement, Wall
from pierlink.detailing.parts import Part, Plate, Pour
from pierlink.drawings.definition import Assembly, Callout, Camera, Group, Measure, Note, View, chain
from pierlink.engine.coupled_wall.geometry import Core, numbered, runs

Member = tuple[Connection, Placement]


def draw_coupled_wall(wall: Wall, connections: Sequence[Connection]) -> list[Assembly]:
    core = wall.design.geometry
    assert core and wall.detail
    members = [(c, placement) for c in connections for placement in c.placements if placement.id in wall.members]
    views = [_elevation(wall, core, members), _plan(wall, core)]
    notes = [*_pier_notes(core), *_NOTES]
    return [Assembly("WALL ELEVATION", views, [], notes, has_bill=False)]


_NOTES = (
    "Levels are to the tops of the beams' flanges. W.P. is at the base, at the edge of the left pier.",
    "Each mark has its own sheets, whose ties and studs replace those above within its outline.",
    "This is not a shop drawing of the piers. Their modules, splices and erection bracing are by others; splices keep "
    "clear of the outlines of the marks.",
    "Closure plates, and the webs of C-shapes, are joined to the faceplates by CJP welds.",
)


def _pier_notes(core: Core) -> Iterator[str]:
    size, long = core.units.size, core.units.dimension
    for run in runs(core.stories, lambda story: story.piers):
        (left, right), anchors = core.stories[run.start].piers, core.anchors[run.start]
        lengths = " and ".join(dict.fromkeys(long(pier.length) for pier in (left, right)))
        web = f", webs {long(left.web_thickness)} thick" * bool(left.web_length)
        studs = anchors.stud and (
            f" Studs Ø{size(anchors.stud.diameter)} x {size(anchors.stud_length)} on the closure plates, and between "
            f"the ties where needed, so that no anchors are over {long(anchors.stud_spacing)} apart."
        )
        yield (
            f"{numbered(run, 'Story', 'Stories')}: piers {lengths} long and {long(left.thickness)} thick{web}. "
            f"Faceplates PL{size(left.plate)}, closure plates PL{size(left.closure)}. "
            f"Ties Ø{size(anchors.tie_diameter)} at {long(anchors.tie_spacing)} both ways, "
            f"with a {size(anchors.tie_weld)} fillet around each end.{studs or ''}"
        )
    yield f"Plates and ties: {core.steel}. Infill: {core.concrete}."


def _outlines(wall: Wall, members: Sequence[Member]) -> Iterator[Part]:
    """The members' plates without their holes, and their footings."""
    to_wall = wall.placements[0].frame.inverse()
    for connection, placement in members:
        frame = to_wall @ placement.frame
        for part in connection.detail.parts if connection.detail and frame.origin[1] < 1 else ():
            if isinstance(part.shape, Plate) or (isinstance(part.shape, Pour) and part.shape.use == "Footing"):
                shape = replace(part.shape, holes=(), bevels=()) if isinstance(part.shape, Plate) else part.shape
                yield replace(part, role=f"{placement.id}/{part.role}", shape=shape, frame=frame @ part.frame)


def _elevation(wall: Wall, core: Core, members: Sequence[Member]) -> View:
    assert wall.detail
    # The piers are set behind the connections, whose plates lie in their faces.
    behind = (core.stories[0].piers[0].web_length + 1e4) * Y
    piers = (
        replace(part, frame=replace(part.frame, origin=tuple(part.frame.origin + behind))) for part in wall.detail.parts
    )
    parts = (*piers, *_outlines(wall, members))
    view = View("", "ELEVATION", Group.MAIN, Camera(X, Z, omit=()), parts=parts, work_points=[0 * X], is_sketch=True)
    left, right = core.stories[0].piers
    back = -max(story.piers[0].length for story in core.stories) * X
    view.measures += [
        *chain("left", [back + level * Z for level in core.levels]),
        Measure("left", back + core.levels[-1] * Z, back + wall.detail.top * Z, chained=True),
        Measure("left", back, back + core.levels[-1] * Z),
        *chain("bottom", [x * X for x in (-left.length, 0, core.span, core.span + right.length)]),
    ]
    to_wall = wall.placements[0].frame.inverse()
    named: dict[tuple[float, ...], list[tuple[str, str]]] = {}
    for connection, placement in members:
        frame = to_wall @ placement.frame
        is_beam = frame.origin[2] > 1
        along = core.span / 2 if is_beam else (left if frame.origin[0] < 0 else right).length / 2
        target = frame.place((along, 0, 0)) * (1, 0, 1) + (0 if is_beam else 300 if frame.origin[0] > 0 else 900) * Z
        named.setdefault(tuple(np.round(target)), []).append(
            (connection.mark, placement.story.name if is_beam else "BASE")
        )
    for target, labels in named.items():
        marks = " AND ".join(dict.fromkeys(mark for mark, _ in labels))
        view.callouts.append(
            Callout(np.array(target), Note((f"{marks}{' (2)' * (len(labels) > 1)}: {labels[0][1][-40:]}",)))
        )
    return view


def _plan(wall: Wall, core: Core) -> View:
    assert wall.detail
    (left, right), half = core.stories[0].piers, core.stories[0].height / 2
    parts = tuple(part for part in wall.detail.parts if story_of(part) == 0)
    view = View(
        "", "PLAN AT THE BASE", Group.SECTION, Camera(X, Y, cut=half * Z, omit=()), parts=parts, work_points=[0 * X]
    )
    near: Vector = (core.beam_lines[0] - left.thickness / 2) * Y
    corner = near - left.length * X
    view.measures += [
        *chain("bottom", [near + x * X for x in (-left.length, 0, core.span, core.span + right.length)]),
        Measure("left", corner, corner + left.thickness * Y),
    ]
    if left.web_length:
        top = corner + left.web_length * Y
        view.measures += [
            Measure("left", corner, top),
            Measure("top", top, top - left.thickness * Y + left.web_thickness * X),
        ]
    return view
