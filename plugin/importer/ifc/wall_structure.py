"""Parts a wall's structure from its insulation, its finishes and its other leaves."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from pierlink.detailing.parts.geometry import Vector, Z
from pierlink.plugin.importer.finder.legs import main_faces, sides_of
from pierlink.plugin.importer.finder.probes import NOISE, Plane
from pierlink.plugin.importer.ifc.attributes import Attributes
from pierlink.plugin.importer.ifc.bodies import has_body
from pierlink.plugin.importer.ifc.entities import Entity, optional
from pierlink.plugin.importer.ifc.layers import NOT_BEARING, Core, core_of
from pierlink.plugin.importer.ifc.solids import Solid, Solids, is_made_of_parts, joined
from pierlink.plugin.importer.ifc.substances import Substance, substance_of
from pierlink.plugin.importer.ifc.wall_solids import UNTOLD_PARTS, Run, Structure, of_solids, side_by_side
from pierlink.plugin.importer.measure import Strip
from pierlink.plugin.importer.meshes import Mesh, Unreadable
from pierlink.plugin.importer.model import THINNEST_WALL

_MAY_BEAR = {Substance.CONCRETE, Substance.UNKNOWN}
_WHOLE = "Its whole thickness is taken as concrete; check that, or give `wall.thickness`."
_MIXED = f"The wall is of several materials, but the model does not say how thick each is. {_WHOLE}"
_PARTLY = f"The wall has a part inside its body that is not concrete, but no part that is its structure. {_WHOLE}"
_NO_SIDE = "The model does not say on which side of the wall its structural layer lies. Check the piers' center line."
_MISFIT = "The wall's layers do not add up to its thickness in the model. {}"


class WallStructures:
    def __init__(self, attributes: Attributes, solids: Solids) -> None:
        self._attributes, self._solids = attributes, solids

    def of(self, wall: Entity, pieces: Sequence[tuple[Entity, Mesh]], whole: Structure, left: Vector) -> Structure:
        """`whole` is the wall as if all of it were structure, and `left` its own y axis."""
        parts, doubts = self._parts(wall, pieces, whole)
        found = self._by_material(wall, parts, whole, left)
        if not found.is_structural or _is_only_a_skin(found, whole):
            return replace(whole, is_structural=False)
        doubts = [] if found.runs[0].overall else doubts
        if others := self._attributes.other_materials(wall):
            doubts.append(
                f'The model also gives the wall the material "{others[0]}", which is ignored. Check its thickness.'
            )
        return replace(found, warnings=(*found.warnings, *doubts, *self._doubts(wall, found)))

    def _parts(
        self, wall: Entity, pieces: Sequence[tuple[Entity, Mesh]], whole: Structure
    ) -> tuple[list[Solid], list[str]]:
        """Those that say more than its own body does, and a warning if they say too little to replace it."""
        if is_made_of_parts(wall, pieces):
            return self._solids.of_parts(wall, pieces), []
        strip = whole.runs[0].strip
        near, far = sides_of(strip)
        try:
            parts = self._solids.besides_body(wall)
        except Unreadable:
            return [], ["A part of the wall cannot be read, so only its own body is measured. Check its thickness."]
        spans = [part.mesh.span(strip.across) for part in parts]
        inside = [
            part for part, (low, high) in zip(parts, spans, strict=True) if low < far - NOISE and high > near + NOISE
        ]
        substances = {part.substance for part in inside}
        if (
            len(substances) < 2
            and Substance.OTHER not in substances
            and all(b - a > far - near - NOISE for a, b in spans)
        ):
            return [], []
        if substances & _MAY_BEAR:
            covered, face = (mesh.shadow(strip.along, Z).area for mesh in (joined(inside), whole.mesh))
            if covered > face / 2:
                return parts, []
        return [], [_PARTLY] * (Substance.OTHER in substances)

    def _of_body(self, wall: Entity, told: set[Substance], whole: Structure) -> list[Solid]:
        """The solids of its body, where they may say more than its material does."""
        if len(told) != 1:
            is_placed = told == {Substance.STEEL, Substance.OTHER} or self._attributes.layer_sense(wall)
            return [] if told and is_placed else self._solids.of_body(wall)
        if not told & _MAY_BEAR or not self._solids.has_several(wall):
            return []
        if _is_upright(whole.mesh, whole.runs[0].strip) and not self._solids.has_mixed_body(wall):
            return []
        solids = self._solids.of_body(wall)
        # A style that all of them share is only the wall's look.
        is_look = len({solid.substance for solid in solids}) == 1 and solids[0].substance is not Substance.CONCRETE
        return [Solid(Substance.UNKNOWN, solid.mesh) for solid in solids] if is_look else solids

    def _by_material(self, wall: Entity, parts: list[Solid], whole: Structure, left: Vector) -> Structure:
        strip = whole.runs[0].strip
        told, layers = self._attributes.substances(wall), self._attributes.layers(wall, strip.thickness)
        solids = parts or self._of_body(wall, told, whole)
        named = {solid.substance for solid in solids}
        if len(named) > 1 or (named - {Substance.UNKNOWN} and len(layers) < 2):
            return of_solids(solids, whole)
        if len(layers) < 2 and told <= _MAY_BEAR and parts and has_body(wall):
            return of_solids(parts, whole)  # its own body would hide a cavity between them
        if len(layers) < 2 and (not told or told & _MAY_BEAR) and side_by_side(solids, whole):
            return replace(whole, is_concrete=Substance.CONCRETE in told, warnings=(UNTOLD_PARTS.format(_WHOLE),))
        if told == {Substance.STEEL}:
            return replace(
                whole, warnings=("The wall's material is named as steel. It is taken as filled with concrete.",)
            )
        if layers:
            if (core := core_of(layers, self._attributes.has_layer_order(wall))) is None:
                return replace(whole, is_structural=False)
            facing = left * (self._attributes.layer_sense(wall) or 1)
            return _of_layers(
                core, whole, facing, self._attributes.layer_sense(wall) != 0, solids, Substance.CONCRETE in told
            )
        if told and not told & _MAY_BEAR:
            return replace(whole, is_structural=False)
        whole = replace(whole, is_concrete=Substance.CONCRETE in told)
        if told == {Substance.UNKNOWN}:
            name = self._attributes.material(wall)
            return replace(whole, warnings=(f'The wall\'s material "{name}" is not known. It is taken as concrete.',))
        return replace(whole, warnings=(_MIXED,)) if len(told) > 1 else whole

    def _doubts(self, wall: Entity, found: Structure) -> list[str]:
        """Revit marks many concrete walls as not load-bearing, so that alone leaves no wall out."""
        is_partition = optional(wall, "PredefinedType") == "PARTITIONING"
        if is_partition or self._attributes.is_load_bearing(wall) is False:
            return [NOT_BEARING]
        if not found.is_concrete and substance_of(*self._attributes.names(wall)) is Substance.OTHER:
            return ["By its name, the wall is not structural concrete. It is designed as if it were; check that it is."]
        return []


def _is_only_a_skin(found: Structure, whole: Structure) -> bool:
    """A thin layer that is not known, such as a bond coat on brick, is not the structure of a thicker wall."""
    core, overall = found.runs[0].strip.thickness, whole.runs[0].strip.thickness
    is_thin = core < THINNEST_WALL and (overall >= THINNEST_WALL or core < overall / 2)
    return is_thin and not found.is_concrete and not found.faceplate


def _of_layers(
    core: Core, whole: Structure, facing: Vector, is_placed: bool, solids: Sequence[Solid], is_concrete: bool
) -> Structure:
    """`facing` points from the first layer to the last, if the model places them."""
    runs, warnings, others = [], list(core.warnings), core.before + core.after
    for strip in (run.strip for run in whole.runs):
        near, far = sides_of(strip)
        fits = abs(strip.thickness - core.thickness - others) < NOISE
        outer = Plane(near), Plane(far)
        faces = outer if _is_upright(whole.mesh, strip) and fits else main_faces(whole.mesh, strip)
        if fits and all(abs(face.per_level) + abs(face.per_station) < 1e-4 for face in faces):
            faces = outer  # the largest face may be the back of a recess
        corners = [(x, z) for x in (strip.start, strip.end) for z in whole.mesh.levels]
        spares = [faces[1].across(*at) - faces[0].across(*at) - core.thickness for at in corners]
        spare = max(spares)
        if others and spare > others + NOISE > min(spares):
            spare = others
            warnings.append("The wall tapers. Its finishes keep their stated thickness; the rest is taken as concrete.")
        if spare < NOISE or not others:
            if spare > NOISE:
                warnings.append(_MISFIT.format("The model's thickness is taken."))
            runs.append(Run(strip))
            continue
        if abs(spare - others) > NOISE:
            warnings.append(_MISFIT.format("The structural layer's is taken."))
        way = float(facing @ strip.across)
        share = (core.before if way > 0 else core.after) / others if abs(way) > 0.9 else 0.5
        alike = [span for solid in solids if abs(np.ptp(span := solid.mesh.span(strip.across)) - core.thickness) < 1]
        if alike and np.ptp(alike, axis=0).max() < 1:
            share = (alike[0][0] - near) / spare
        elif abs(core.before - core.after) > NOISE and not (is_placed and abs(way) > 0.9):
            warnings.append(_NO_SIDE)
        inner = faces[0].moved(share * spare), faces[1].moved((share - 1) * spare)
        low, high = min(inner[0].across(*at) for at in corners), max(inner[1].across(*at) for at in corners)
        runs.append(Run(replace(strip, center=(low + high) / 2, thickness=high - low), strip, inner))
    return Structure(whole.mesh, runs, core.faceplate, is_concrete, True, tuple(dict.fromkeys(warnings)))


def _is_upright(mesh: Mesh, strip: Strip) -> bool:
    return bool((np.abs(np.abs(mesh.points @ strip.across - strip.center) - strip.thickness / 2) < NOISE).all())
