"""Designs what a lap splice leaves open, and checks all of it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from pierlink.engine.calculation.expression import ONE_KSI, Expression
from pierlink.engine.calculation.record import PASSES, Calculation, Design, Status, best_of
from pierlink.engine.calculation.units import LENGTH, STRESS, Units
from pierlink.engine.catalog.materials import Concrete, rebar_name
from pierlink.engine.catalog.shop_standards import given_or
from pierlink.engine.codes import aisc360
from pierlink.engine.connections.common import filler
from pierlink.engine.connections.common.demand import Load
from pierlink.engine.connections.common.modeled import ModeledBase
from pierlink.engine.connections.common.plate_wall import WallShape
from pierlink.engine.connections.lap_splice.actions import Action, actions
from pierlink.engine.connections.lap_splice.anchors import check_anchors
from pierlink.engine.connections.lap_splice.basis import basis_of, unconfirmed
from pierlink.engine.connections.lap_splice.behavior import report_behavior
from pierlink.engine.connections.lap_splice.concrete_wall import check_concrete_wall
from pierlink.engine.connections.lap_splice.criteria import Criteria, Symbols, begin, gather_criteria
from pierlink.engine.connections.lap_splice.dowels import LONGEST_LAP, Dowels, check_dowels
from pierlink.engine.connections.lap_splice.explanation import METHOD, add_stress_blocks
from pierlink.engine.connections.lap_splice.footing import check_footing
from pierlink.engine.connections.lap_splice.geometry import Anchors, Splice, WallBelow
from pierlink.engine.connections.lap_splice.inputs import LapSplice
from pierlink.engine.connections.lap_splice.shear import check_shear
from pierlink.engine.connections.lap_splice.sizing import layouts, resorts, shortfall
from pierlink.engine.connections.lap_splice.strength import Confined, Governing, check_strength
from pierlink.engine.connections.lap_splice.wall_above import check_wall, is_strong_enough

_LAYOUTS_TRIED = 40
_LENGTHENINGS = 4
_CURED_BY_LENGTH = ("interface_shear", "strut_ties")


class _Trial(NamedTuple):
    """Everything above the footing."""

    calc: Calculation
    s: Symbols
    confined: Confined
    governing: Governing
    dowels: Dowels
    flange: Anchors
    web: Anchors | None
    below: WallBelow | None


def design_lap_splice(
    given: LapSplice, modeled: ModeledBase | None, units: Units, tabled: tuple[Load, ...]
) -> Design[Splice]:
    criteria = gather_criteria(given, modeled, units, tabled)
    wall = _wall(criteria)
    acting = actions(criteria, wall)
    trial, splice = best_of(_finished(criteria, wall, acting), lambda made: shortfall(made[0].calc))
    calc, s, confined, governing, *_ = trial
    used = confined.criteria
    if used.dowel_fy != criteria.dowel_fy:
        calc.warnings.append(f"The dowels are of {splice.rebar}, since no layout of the usual grade passes.")
    if (factor := used.given.foundation.bearing_factor) != given.foundation.bearing_factor:
        calc.warnings.append(
            f"No layout passes on a footing that bears only its own fc. This one bears {factor:g} times as much, for "
            f"which it must reach {units.describe(calc.value('bearing_spread'))} past the wall all round."
        )

    if depth := _depth_that_passes(calc, confined, acting):
        calc.warnings.append(f"These dowels pass in a footing with a `foundation.depth` of {units.describe(depth)}.")

    # No choice of dowels changes these.
    check_wall(calc, s, used, wall, acting)
    add_stress_blocks(calc, confined.section(governing.action.bending), used.design_fc(governing.action.is_full))
    report_behavior(calc, s, confined, governing, acting)
    aisc360.check_composite_materials(calc, s.Fy, s.fc)
    calc.limit("dowel_fy_max", s.fy, 80 * ONE_KSI, "use dowels of 80 ksi (550 MPa) or less", "AISC 360-22 I1.3")
    filler.check_filler(calc, used.given, has_groove_welds=True)
    calc.warnings += used.supply.warnings("ACI 318-19", s.fy.value)
    basis = basis_of(calc, used, splice, acting)
    return calc.design(METHOD, splice, (*criteria.warnings, *calc.warnings), unconfirmed(criteria, wall), basis=basis)


def _wall(criteria: Criteria) -> WallShape:
    """Faceplates that are not given are the thinnest that carry the given forces."""
    walls = [criteria.wall(plate) for plate in given_or(criteria.given.wall.plate, criteria.shop.plates)]
    walls = [wall for wall in walls if 4 * wall.plate < min(cell.thickness for cell in wall.cells)]
    return next((wall for wall in walls if is_strong_enough(criteria, wall, actions(criteria, wall))), walls[-1])


def _finished(criteria: Criteria, wall: WallShape, acting: Sequence[Action]) -> Iterator[tuple[_Trial, Splice]]:
    """A footing is slow to size. So one is tried only under dowels that pass, and once for each size and number of
    layers, since more rows do not help it. If no dowels pass, those that come closest get one."""
    failed, is_any = [], False
    for resort in resorts(criteria):
        footings = set()
        for confined in islice(layouts(resort, wall, acting), _LAYOUTS_TRIED):
            if (kind := (confined.layout.size, len(confined.layout.flange.layers))) in footings:
                continue
            if shortfall((trial := _lengthened(confined, acting)).calc) == PASSES:
                footings.add(kind)
                is_any = True
                yield trial, _on_footing(trial, acting)
            else:
                failed.append(trial)
    if not is_any:
        closest = min(failed, key=lambda trial: shortfall(trial.calc))
        yield closest, _on_footing(closest, acting)


def _depth_that_passes(calc: Calculation, confined: Confined, acting: Sequence[Action]) -> float | None:
    """Where a given depth fails by breakout, no formula says what would do."""
    criteria, given = confined.criteria, confined.criteria.given
    failed = [check.id for check in calc.checks if check.status is Status.FAIL]
    if not (given.foundation.depth and any(id.startswith("breakout") for id in failed)):
        return None
    opened = given.model_copy(update={"foundation": given.foundation.model_copy(update={"depth": None})})
    trial = _lengthened(Confined(replace(criteria, given=opened), confined.layout), acting)
    depth = _on_footing(trial, acting).footing_depth
    return depth if trial.calc.shortfall() == PASSES else None


def _lengthened(confined: Confined, acting: Sequence[Action]) -> _Trial:
    """With the lap that bond needs, or a longer one if the studs need the room."""
    trial = _above_footing(confined, acting, 0)
    longest = LONGEST_LAP * trial.dowels.embedment.value
    for _ in range(0 if confined.criteria.given.embedment else _LENGTHENINGS):
        short = [c for c in trial.calc.checks if c.status is Status.FAIL and c.id.startswith(_CURED_BY_LENGTH)]
        length = trial.dowels.embedment.value
        if not short or len(short) < shortfall(trial.calc)[0] or length >= longest:
            break
        longer = length * max(check.ratio or LONGEST_LAP for check in short)
        trial = _above_footing(confined, acting, min(longer, longest))
    return trial


def _above_footing(confined: Confined, acting: Sequence[Action], embedment: float) -> _Trial:
    criteria, layout, wall = confined.criteria, confined.layout, confined.layout.wall
    calc, s = begin(criteria, wall)
    dowels = check_dowels(calc, s, criteria, layout, embedment)
    governing = check_strength(calc, s, confined, dowels, acting)
    check_shear(calc, s, confined, dowels, acting)
    height = criteria.module_height(dowels.embedment.value)
    flange, web = check_anchors(calc, s, criteria, layout, dowels, wall.cells[0], height), None
    if layout.web:
        with calc.case("_web"):
            web = check_anchors(calc, s, criteria, layout, dowels, wall.cells[-1], height)
    if criteria.modeled and criteria.modeled.clear_height < float("inf"):
        calc.section = "Fit"
        remedy = "the base module would run into an opening, a beam or a change of section; use smaller dowels"
        room = Expression(criteria.modeled.clear_height, LENGTH, "h_clear")
        calc.fit("fit_module_height", Expression(height, LENGTH, "h_module"), room, remedy)
    below = check_concrete_wall(calc, s, criteria, layout, dowels, acting)
    return _Trial(calc, s, confined, governing, dowels, flange, web, below)


def _on_footing(trial: _Trial, acting: Sequence[Action]) -> Splice:
    calc, s, confined, _, dowels, flange, web, below = trial
    criteria, layout = confined.criteria, confined.layout
    given, units = criteria.given, criteria.units
    footing = check_footing(calc, s, confined, dowels, acting)
    steel = given.steel.plate_name(units)
    return Splice(
        units=units,
        dowels=layout,
        embedment=dowels.embedment.value,
        hooks=footing.hooks,
        flange=flange,
        web=web,
        height=criteria.module_height(dowels.embedment.value),
        clearance=criteria.clearance,
        footing_depth=footing.depth,
        footing_projection=footing.projection,
        anchor_bars=footing.anchor_bars,
        below=below,
        steel=steel,
        tie_steel=f"Fy {units.describe(given.ties.fy, STRESS, digits=3)}" if given.ties.fy else steel,
        rebar=rebar_name(s.fy.value, units),
        concrete=given.concrete.name(units),
        footing_concrete=Concrete.model_construct(fc=criteria.footing_fc).name(units),
        electrode=given.weld_metal.name(units),
        is_protected=criteria.is_protected,
    )
