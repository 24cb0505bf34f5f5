"""Parts a beam's steel or concrete from its casing, and says which of the two its outline is."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from pierlink.detailing.parts.geometry import Vector
from pierlink.engine.catalog.w_shapes import shapes_named_in
from pierlink.plugin.importer.ifc.solids import Solid, joined
from pierlink.plugin.importer.ifc.substances import Substance, substance_of
from pierlink.plugin.importer.measure import beam_axes
from pierlink.plugin.importer.meshes import Mesh
from pierlink.plugin.importer.model import Beam
from pierlink.plugin.importer.sections import section_of

_THICKEST_WEB = 60.0  # mm; a thicker one is more likely a casing than a plate
_THINNEST_CASING = 10.0  # mm, on both sides together
_ROOM = "Its outline is taken only as room for the beam; check that the design is the steel that is meant."


def without_casing(solids: Sequence[Solid], told: set[Substance]) -> tuple[Mesh, set[Substance], tuple[str, ...]]:
    """The solids that carry the load, what they are made of, and warnings. `told` is what the whole is said to be."""
    steel, concrete, unknown = (
        [solid for solid in solids if solid.substance is wanted]
        for wanted in (Substance.STEEL, Substance.CONCRETE, Substance.UNKNOWN)
    )
    axes = beam_axes(joined(solids))
    length = float(np.ptp(joined(solids).points @ axes[0]))

    def sizes(mesh: Mesh) -> Vector:
        return np.ptp(mesh.points @ axes.T, axis=0)

    def is_member(mesh: Mesh) -> bool:
        return bool(sizes(mesh)[0] > length / 2 and section_of(mesh, axes))

    # Steel that is no section, in a concrete beam, is its reinforcement or a cast-in plate.
    if steel and (is_member(joined(steel)) or not (concrete or unknown)):
        return joined(steel), {Substance.STEEL}, ()
    if concrete and not any(is_member(solid.mesh) for solid in unknown):
        return joined(concrete), {Substance.CONCRETE}, ()
    if not (rest := [*steel, *unknown]):
        return joined(solids), {Substance.OTHER}, ()
    if len(rest) < len(solids):
        told = told - {Substance.OTHER, Substance.CONCRETE}
    members = [solid.mesh for solid in rest if is_member(solid.mesh)]
    if members and told != {Substance.CONCRETE}:
        inner = min(members, key=lambda mesh: sizes(mesh)[1:].prod())
        # Stiffeners and end plates are short, and are no casing.
        around = (sizes(solid.mesh) - sizes(inner) * (0.3, 1, 1) for solid in rest)
        if any(more[0] > 0 and more[1:].min() > 1 for more in around):
            note = "The model's beam has a solid around its steel section. That is taken as a casing, and left out."
            return inner, told - {Substance.OTHER, Substance.CONCRETE}, (note,)
    return joined(rest), told, ()


def as_made_of(beam: Beam, told: set[Substance], names: Sequence[str]) -> Beam:
    """An outline counts as steel only if the material allows it."""

    def noted(note: str, is_room: bool = False) -> Beam:
        found = replace(beam, section=None, shape=None, lies_flat=False) if is_room else beam
        return replace(found, warnings=(*beam.warnings, note))

    is_rolled = bool(beam.shape and beam.section)
    if Substance.STEEL in told and Substance.CONCRETE not in told:
        beam = replace(beam, is_steel=True)
    if told == {Substance.OTHER} and not is_rolled:
        return replace(beam, section=None, shape=None, lies_flat=False, is_structural=False)
    if is_rolled:
        if told and not told & {Substance.STEEL, Substance.UNKNOWN}:
            return noted(f'The model\'s beam has the outline of a steel shape, but its material is "{beam.material}".')
        return beam
    is_filled_box = told == {Substance.STEEL, Substance.CONCRETE} and beam.section and beam.section.kind == "box"
    if len(told) > 1 and not (is_filled_box and beam.section and beam.section.web <= _THICKEST_WEB / 2):
        if Substance.STEEL in told:
            return noted(f"The model's beam is of steel and other materials, which cannot be told apart. {_ROOM}", True)
        return noted(
            "The model's beam is of several materials, which cannot be told apart. All its outline is taken.", True
        )
    if told == {Substance.CONCRETE} and (beam.section or beam.shape or beam.lies_flat):
        return noted(
            "The model's beam has a flanged or hollow outline, but is concrete. It is not taken as steel.", True
        )
    if not told & {Substance.STEEL, Substance.CONCRETE} and substance_of(*names) is Substance.OTHER:
        return noted(f"By its name, the model's beam is neither steel nor concrete. {_ROOM}", True)
    named = [] if beam.shape else list(shapes_named_in(" | ".join(names).upper()))
    if named and all(min(beam.depth - shape.d, beam.width - shape.bf) > _THINNEST_CASING for shape in named):
        return noted(f"The model's beam is named {named[0].name}, but is larger, as with a casing. {_ROOM}", True)
    if beam.section and Substance.STEEL not in told and (told or beam.section.web > _THICKEST_WEB):
        return noted("The material of the model's beam cannot be told. Its plates are taken as steel.")
    if told == {Substance.UNKNOWN} and not beam.shape:
        return noted(f'The beam\'s material "{beam.material}" is not known. Check that it is the one designed.')
    return beam
