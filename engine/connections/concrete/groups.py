"""The two groups of diagonals: the upright planes that their bars lie in, their angle, and the ties around each.

The groups take turns across the beam, so that each column of bars has a plane of its own and the groups cross freely.
"""

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import product
from typing import NamedTuple

import numpy as np

from pierlink.engine.calculation.expression import Expression, minimum
from pierlink.engine.calculation.record import Calculation
from pierlink.engine.calculation.units import AREA, LENGTH
from pierlink.engine.catalog.bars import BarSize
from pierlink.engine.codes import aci318_beams as aci
from pierlink.engine.connections.common.anchorage import Anchor, LongBar
from pierlink.engine.connections.common.links import PLAY, Bending, Link, evenly, lanes, pitches
from pierlink.engine.connections.common.piers import middle_bars
from pierlink.engine.connections.concrete.cage import Box
from pierlink.engine.connections.concrete.confinement import Section
from pierlink.engine.connections.concrete.criteria import LAYOUT, Criteria, Symbols
from pierlink.engine.connections.concrete.geometry import Use
from pierlink.engine.connections.concrete.spacing import least_pitch, round_spacing

TIED = "ACI 318-19 18.10.7.4(c)"
_WIDEST_LAYERS = 250.0  # mm
_MORE_TIES = "reduce `diagonals.tie_spacing`, use a larger `diagonals.tie`, or confine the whole section"


class Groups(NamedTuple):
    size: BarSize
    planes: tuple[float, ...]
    """The y of each column. The first, third and so on rise from left to right."""
    layers: int
    pitch: float
    """Between the layers, square to the bars."""
    ties: Bending | None

    @property
    def number(self) -> int:
        """Of bars in one group."""
        return len(self.planes) // 2 * self.layers

    @property
    def offsets(self) -> list[float]:
        """Of the layers from a group's axis."""
        return [self.pitch * (index - (self.layers - 1) / 2) for index in range(self.layers)]

    @property
    def depth(self) -> float:
        """Square to its axis, over its bars or its ties."""
        return self.cage(0).outside[1] if self.ties else 2 * self.offsets[-1] + self.size.diameter

    @property
    def spacing(self) -> float:
        """The least between the centers of one group's bars."""
        return min([self.pitch, *pitches(self.planes[::2]), *pitches(self.planes[1::2])])

    def cage(self, group: int) -> Box:
        assert self.ties
        columns, seat = self.planes[group::2], self.ties.seat(self.size.diameter)
        inside = ((columns[-1] - columns[0]) / 2 + seat, self.offsets[-1] + seat)
        return Box(self.ties, ((columns[0] + columns[-1]) / 2, 0.0), inside)

    def tie_set(self, group: int) -> list[Link]:
        """Square to the group, at x = 0. A crosstie holds each column and each layer between the corners."""
        cage = self.cage(group)
        upright = [cage.crosstie(Use.GROUP_CROSSTIE, cage.bending.plane(1), y) for y in self.planes[group::2][1:-1]]
        level = [cage.level_tie(Use.GROUP_CROSSTIE, cage.bending.plane(-1), z, 1) for z in self.offsets[1:-1]]
        return [cage.hoop(Use.GROUP_TIE, 0), *upright, *level]

    def clears_its_ties(self) -> bool:
        return _clears_its_ties(self)

    def bars(self, slope: float, ends: tuple[Anchor, Anchor]) -> list[LongBar]:
        """Each runs the anchors' lengths past the faces, so all are cut alike."""
        return [
            LongBar(Use.DIAGONAL, self.size, y, offset * math.hypot(1, slope), ends, (-1) ** group * slope)
            for group in (0, 1)
            for y, offset in product(self.planes[group::2], self.offsets)
        ]

    def tied_stretch(self, span: float, slope: float) -> tuple[float, float]:
        """Along a group from the crossing: from where its ties clear the other group, to just inside the pier."""
        assert self.ties
        angle, thick = math.atan(slope), self.ties.plane(1) + self.ties.size.diameter
        start = (self.depth / 2 * (1 + abs(math.cos(2 * angle))) + thick) / math.sin(2 * angle) + thick
        return start, (span / 2 - self.depth / 2 * math.sin(angle)) / math.cos(angle) - thick

    def crossing(self, span: float, slope: float) -> float:
        """From midspan to the last upright set that takes the ties' place where the groups cross."""
        assert self.ties
        angle, thick = math.atan(slope), self.ties.plane(1) + self.ties.size.diameter
        return (self.tied_stretch(span, slope)[0] - thick) * math.cos(angle) - self.depth / 2 * math.sin(angle)

    def placed_ties(self, span: float, slope: float, spacing: float) -> list[Link]:
        run = evenly(*self.tied_stretch(span, slope), spacing)
        found, cos = [], 1 / math.hypot(1, slope)
        for group, (number, along) in product((0, 1), enumerate([*(-far for far in run[::-1]), *run])):
            own, (hoop, *ties) = (-1) ** group * slope, self.tie_set(group)
            for link in [hoop.flipped(-1, 1), *map(_end_for_end, ties)] if number % 2 else [hoop, *ties]:
                far, (y, up) = along + link.x, link.center
                x, z = span / 2 + (far - up * own) * cos, (far * own + up) * cos
                found.append(link._replace(x=x, center=(y, z), slope=own))
        return found

    def outlines(self, slope: float) -> list[LongBar]:
        """Bars that stand for the tied cages, for other hooks to keep clear of."""
        assert self.ties
        found = []
        for group in (0, 1):
            cage = self.cage(group)
            half = np.add(cage.inside, cage.link.diameter / 2)
            ys, zs = (evenly(-reach, reach, cage.link.diameter / 2) for reach in half)
            for y, z in {*product(ys, (zs[0], zs[-1])), *product((ys[0], ys[-1]), zs)}:
                place = (cage.center[0] + y, z * math.hypot(1, slope))
                found.append(LongBar(Use.GROUP_TIE, cage.link, *place, (Anchor(0),) * 2, (-1) ** group * slope))
        return found


@lru_cache(maxsize=4096)
def _clears_its_ties(groups: Groups) -> bool:
    for group in (0, 1):
        if not (cage := groups.cage(group)).holds_its_hooks:
            return False
        (hoop, *ties), places = groups.tie_set(group), list(product(groups.planes[group::2], groups.offsets))
        links = [hoop, hoop.flipped(-1, 1), *ties, *map(_end_for_end, ties)]
        if not all(cage.contains(link) and link.gaps(places, groups.size.diameter).min() >= 0 for link in links):
            return False
    return True


def _end_for_end(tie: Link) -> Link:
    return tie._replace(up=(-tie.up[0], -tie.up[1]))


def planes_of(
    criteria: Criteria, section: Section, size: BarSize, columns: int, insets: Sequence[float]
) -> tuple[float, ...] | None:
    """In pairs, spread over the width. `insets` are the least from their centers to the hoop and to a pier's face."""
    box, db = section.box, size.diameter
    low, high = criteria.across(0, insets[1])
    low, high = (
        max(low, box.center[0] - box.inside[0] + insets[0]),
        min(high, box.center[0] + box.inside[0] - insets[0]),
    )
    # Neighbors belong to different groups and cross, so they need only let the concrete pass.
    pitch, clear = db + criteria.gap(0), (db + box.link.diameter) / 2 + 2 * PLAY
    if (spread := high - low - pitch) < 0 or (2 * columns - 1) * pitch > high - low + 1e-3:
        return None
    middles = [low + pitch / 2 + spread * (n / (columns - 1) if columns > 1 else 0.5) for n in range(columns)]
    taken = [*((y - clear, y + clear) for y in section.legs), *middle_bars(criteria.piers, criteria.wall_bars, db)]
    planes = lanes([y + out * pitch / 2 for y in middles for out in (-1, 1)], pitch, taken)
    return planes if planes and planes[0] >= low - 1e-6 and planes[-1] <= high + 1e-6 else None


def opened_for_ties(criteria: Criteria, groups: Groups) -> Groups | None:
    """With its layers as far apart as the ties' hooks and the least depth of a cage need."""
    for pitch in np.arange(groups.pitch, _WIDEST_LAYERS, 5.0).tolist():
        if (wider := groups._replace(pitch=pitch)).depth >= criteria.width / 5 and wider.clears_its_ties():
            return wider
    return None


def steepest(height: float, span: float, depth: float) -> float:
    """In radians: of a group of this depth that touches the top and the bottom of this height at the faces."""
    return math.atan(height / span) - math.asin(min(depth / math.hypot(height, span), 1))


def check_group_ties(calc: Calculation, s: Symbols, criteria: Criteria, groups: Groups) -> float:
    """Returns their spacing."""
    calc.section, units = "Ties around each group", calc.units
    cages = [groups.cage(0), groups.cage(1)]
    tie = calc.input("tie_diameter", "d_tie", cages[0].link.diameter, LENGTH)
    leg = calc.found("tie_size", "A_tie", cages[0].link.area, AREA, f"Bar {cages[0].link.name}")
    narrower, wider = sorted(cage.outside[0] for cage in cages)
    bc = calc.found("cage_width", "b_cage", wider, LENGTH, "To the outside of the ties")
    hc = calc.found("cage_depth", "h_cage", groups.depth, LENGTH, "To the outside of the ties")
    remedy = "the piers' bars leave the groups too little width; confine the whole section, or thicken the piers"
    calc.limit("cage_width", s.width / 2, Expression(narrower, LENGTH, "b_cage"), remedy, TIED)
    calc.limit("cage_depth", s.width / 5, hc, remedy, TIED)
    held = [*pitches(groups.planes[::2]), *pitches(groups.planes[1::2]), groups.pitch]
    hx = calc.found("held_bar_spacing", "hx", max(held), LENGTH, LAYOUT)
    legs = calc.step("tie_leg_spacing", "s_leg_t", hx + Expression(cages[0].bending.bend, LENGTH, "D") + tie, "At most")
    calc.limit(
        "tie_leg_spacing", legs, aci.length(units, 14, 350), "use more `diagonals.bars`, or narrow the beam", TIED
    )

    Ag = calc.step("cage_gross_area", "Ag_t", (bc + 2 * s.cover) * (hc + 2 * s.cover), TIED)
    ratio = calc.step("tie_ratio", "rho_t", *aci.confinement_ratio(s.fc, s.fyt, Ag, bc * hc))
    upright, level = len(groups.planes) // 2 * leg, groups.layers * leg
    by_bars = aci.hoop_spacing(Expression(groups.size.diameter, LENGTH, "db"), s.fy, units).expression
    most = calc.step("tie_spacing_max", "st_max", minimum(by_bars, aci.cage_tie_spacing(hx, units).expression), TIED)
    needed = min(upright.value / bc.value, level.value / hc.value) / ratio.value
    has_crossties = len(groups.tie_set(0)) > 1
    least = least_pitch(criteria, tie.value, tie.value * (4 if has_crossties else 2))
    chosen = criteria.given.diagonals.tie_spacing or max(round_spacing(criteria, min(needed, most.value)), least)
    spacing = calc.input("tie_spacing", "st", chosen, LENGTH)
    calc.limit("tie_spacing", spacing, most, "reduce `diagonals.tie_spacing`, or use larger `diagonals.bars`")
    calc.limit("tie_confinement_upright", ratio * spacing * bc, upright, _MORE_TIES, TIED)
    calc.limit("tie_confinement_level", ratio * spacing * hc, level, _MORE_TIES, TIED)
    remedy = (
        "the ties are too close for the concrete to pass; widen `diagonals.tie_spacing`, or confine the whole section"
    )
    calc.fit("fit_tie_spacing", Expression(least, LENGTH, "st_min"), spacing, remedy)
    return chosen
