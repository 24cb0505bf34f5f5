"""Which thickness a pier, a spandrel or a base is designed with, where its wall has more than one."""

import math
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from pierlink.plugin.importer.finder.patches import Patch
from pierlink.plugin.importer.finder.probes import NOISE, Body, Box, Concrete, Facets
from pierlink.plugin.importer.finder.thickness import Survey, survey
from pierlink.plugin.importer.measure import Strip

# What thins a pier within this distance of its edge sets its thickness. Further on, it ends what a design uses.
_JOINT_LENGTH = 1000.0
# The same holds for a base and its clear height. A wall that slopes has no such step, and is measured further up.
_FOOT_HEIGHT = 300.0
_SLOPING_FOOT_HEIGHT = 2000.0
_LEAST_SPLAY = 0.02  # the slope of a face in plan

_JOINT = "a pier at the joint"
_FOOT = "the pier at its base"
_THINNER = "A recess, a step or a taper thins {}. The design takes the least thickness that is left."
_ENDS = "A recess or a step thins a pier beyond the joint. The design uses the pier only as far as that."
_HOLLOW = "There is a cavity or a pocket in {}. The design takes only the thickest concrete beside it."
_LEANS = "The wall leans. The design takes it as upright, where it stands at the level of the joint."
CUT_FACEPLATE = "A recess or a step cuts through a faceplate. The design takes both plates as whole; check that."


class Measured(NamedTuple):
    thickness: float
    offset: float
    """From the line."""
    warnings: tuple[str, ...] = ()


class Gauge:
    """The walls in one rectangle of an elevation."""

    def __init__(
        self,
        line: Strip,
        patch: Patch,
        flush: Sequence[Patch],
        within: Box,
        concrete: Concrete,
        beam: Body | None,
    ) -> None:
        self._patch, self._within, self._concrete, self._beam = patch, within, concrete, beam
        self._legs = list({id(each.leg): each.leg for each in (patch, *flush)}.values())
        self._line, self._are_plain = line, all(leg.is_plain for leg in self._legs)

    def of_spandrel(self) -> Measured:
        return self._measured(self._survey, "the wall over the opening")

    def of_pier(self, side: int, run_in: float) -> tuple[Measured, float]:
        """With the distance at which it gets thinner. The rectangle lies on this side of the pier's edge."""
        if self._are_plain:
            return self._measured(Survey(()), _JOINT), math.inf
        left, bottom, right, top = self._box
        edge, length = (left if side > 0 else right), right - left
        reach = max(_JOINT_LENGTH, 2 * self._patch.thickness, run_in if run_in < length - 2 * NOISE else 0)
        start, end = sorted((edge, edge + side * (length if self._slopes else reach)))
        joint = self._survey.within(start, bottom, end, top)
        measured = self._measured(joint, _JOINT)
        if not joint.cells or not (thinner := self._survey.short_of(joint.common)):
            return measured, math.inf
        nearest = min(side * (outline.bounds[1 - side] - edge) for outline in thinner)
        if nearest < reach - NOISE:
            return measured, math.inf  # it has been measured with the joint
        return measured._replace(warnings=(*measured.warnings, _ENDS)), nearest

    def splay(self, side: int) -> float:
        """The length of a splay or a mitre that nothing fills. The rectangle lies on this side of the pier's edge."""
        edge = self._box[1 - side]
        jamb = (edge - 2 * NOISE, self._box[1], edge + 2 * NOISE, self._box[3])
        meshes = (mesh for leg in self._legs if not leg.is_plain for mesh in (leg.mesh, *leg.body.voids))
        normals = (np.abs(Facets(mesh, self._frame, jamb).normals) for mesh in meshes)
        if not any((each[:, 0] > _LEAST_SPLAY * each[:, 2]).any() for each in normals):
            return 0.0  # most jambs are square, and a survey is slow
        return self._surveyed(self._box, edge).splay_at(edge)

    def of_foot(self) -> tuple[Measured, float]:
        """With the height over which it keeps that thickness."""
        left, bottom, right, top = self._box
        if self._slopes:
            return self._measured(
                self._surveyed((left, bottom, right, min(top, bottom + _SLOPING_FOOT_HEIGHT))), _FOOT
            ), top - bottom
        foot = self._survey.within(left, bottom, right, bottom + _FOOT_HEIGHT)
        measured = self._measured(foot, _FOOT)
        levels = (outline.bounds[1] for outline in self._survey.short_of(foot.common)) if foot.cells else ()
        step = min((level for level in levels if level > bottom + _FOOT_HEIGHT - NOISE), default=top)
        if step < top:
            note = "A recess or a step thins the pier above its base. The splice must end below it."
            measured = measured._replace(warnings=(*measured.warnings, note))
        return measured, step - bottom

    @cached_property
    def _slopes(self) -> bool:
        return any(leg.slopes for leg in self._legs)

    @cached_property
    def _sign(self) -> float:
        return math.copysign(1, self._patch.leg.strip.along @ self._line.along)

    @cached_property
    def _frame(self) -> Strip:
        """The wall may be a little out of parallel with the line, so the rays cross the wall itself."""
        strip = self._patch.leg.strip
        return Strip(self._sign * strip.along, 0, 0, self._sign * strip.center, strip.thickness)

    @cached_property
    def _box(self) -> Box:
        left, bottom, right, top = self._within
        shift = float(self._line.point(left, self._patch.offset) @ self._frame.along) - left
        return left + shift, bottom, right + shift, top

    @cached_property
    def _survey(self) -> Survey:
        return self._surveyed(self._box)

    def _surveyed(self, box: Box, tip: float | None = None) -> Survey:
        if self._are_plain:
            return Survey(())
        bodies = [leg.body for leg in self._legs]
        return survey(bodies, self._frame, box, self._concrete, self._beam, self._sign * self._patch.leg.lean, tip)

    def _measured(self, found: Survey, where: str) -> Measured:
        patch = self._patch
        of_walls = tuple(dict.fromkeys(text for leg in self._legs for text in leg.wall.warnings))
        if not found.cells:
            return Measured(patch.thickness, patch.offset, of_walls)
        near, far = found.common
        notes = {
            _HOLLOW.format(where): found.is_hollow,
            _THINNER.format(where): not found.is_hollow and (not found.is_even or far - near < patch.thickness - NOISE),
            _LEANS: patch.leg.lean,
            CUT_FACEPLATE: patch.wall.faceplate and not self._slopes and far - near < patch.thickness - NOISE,
        }
        offset = patch.offset + (near + far) / 2 - self._sign * sum(patch.leg.sides) / 2
        return Measured(far - near, offset, (*of_walls, *(text for text, applies in notes.items() if applies)))
