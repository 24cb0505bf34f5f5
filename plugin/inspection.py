"""What `pierlink inspect` returns. These classes are its JSON format, field for field."""

from typing import Literal

from pierlink.engine.units import LENGTH, Units
from pierlink.plugin.importer.model import Model
from pierlink.plugin.results import Frozen


class WallInfo(Frozen):
    id: str
    name: str
    story: str
    length: float
    thickness: float
    height: float


class BeamInfo(Frozen):
    id: str
    name: str
    story: str
    length: float
    width: float
    depth: float
    shape: str | None


class CouplingInfo(Frozen):
    id: str
    name: str
    beam: str | None
    opening: str | None
    walls: tuple[str, str]
    story: str
    span: float
    width: float
    depth: float
    pier_lengths: tuple[float, float]
    pier_thicknesses: tuple[float, float]
    offset: float
    """Of the beam from the center line of the piers."""


class SkippedInfo(Frozen):
    id: str
    reason: str


class Inspection(Frozen):
    format: Literal[1] = 1
    units: Literal["us", "si"]
    walls: tuple[WallInfo, ...]
    beams: tuple[BeamInfo, ...]
    couplings: tuple[CouplingInfo, ...]
    skipped: tuple[SkippedInfo, ...]


def inspection_of(model: Model, units: Units) -> Inspection:
    def size(length: float) -> float:
        return round(units.express(length, LENGTH), 3 if units is Units.US else 1) + 0.0

    walls = (
        WallInfo(
            id=wall.id,
            name=wall.name,
            story=wall.story.name,
            length=size(wall.length),
            thickness=size(wall.thickness),
            height=size(wall.height),
        )
        for wall in model.walls
    )
    beams = (
        BeamInfo(
            id=beam.id,
            name=beam.name,
            story=beam.story.name,
            length=size(beam.length),
            width=size(beam.width),
            depth=size(beam.depth),
            shape=None,
        )
        for beam in model.beams
    )
    couplings = (
        CouplingInfo(
            id=coupling.id,
            name=coupling.name,
            beam=coupling.beam,
            opening=coupling.opening,
            walls=(coupling.piers[0].wall, coupling.piers[1].wall),
            story=coupling.story.name,
            span=size(coupling.span),
            width=size(coupling.width),
            depth=size(coupling.depth),
            pier_lengths=(size(coupling.piers[0].length), size(coupling.piers[1].length)),
            pier_thicknesses=(size(coupling.piers[0].thickness), size(coupling.piers[1].thickness)),
            offset=size(coupling.offset),
        )
        for coupling in model.couplings
    )
    skipped = (SkippedInfo(id=id, reason=reason) for id, reason in model.skipped)
    return Inspection(
        units=units.value, walls=tuple(walls), beams=tuple(beams), couplings=tuple(couplings), skipped=tuple(skipped)
    )
