"""Layouts of dowels that are strong enough, from the lightest up."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import groupby, product
from typing import NamedTuple

from pierlink.engine.calculation.inputs import Input
from pierlink.engine.calculation.record import PASSES, Calculation, Check, Origin, Shortfall
from pierlink.engine.calculation.searching import FULLY_USED, first_of_uneven
from pierlink.engine.calculation.units import INCH, Units
from pierlink.engine.catalog.bars import BARS, BarSize
from pierlink.engine.catalog.shop_standards import given_or
from pierlink.engine.connections.common.demand import Load
from pierlink.engine.connections.common.modeled import ModeledBase
from pierlink.engine.connections.common.plate_wall import WallShape
from pierlink.engine.connections.lap_splice import concrete_wall
from pierlink.engine.connections.lap_splice.actions import Action, actions
from pierlink.engine.connections.lap_splice.criteria import HIGH_STRENGTH, Criteria, Symbols, begin, gather_criteria
from pierlink.engine.connections.lap_splice.dowels import LEAST_RATIO, MOST_RATIO, Dowels, check_dowels, pattern
from pierlink.engine.connections.lap_splice.geometry import DowelLayout
from pierlink.engine.connections.lap_splice.inputs import LapSplice
from pierlink.engine.connections.lap_splice.shear import check_shear
from pierlink.engine.connections.lap_splice.strength import Confined, check_strength

_SIZES = {Units.US: ("#6", "#7", "#8", "#9", "#10", "#11"), Units.SI: ("T20", "T25", "T28", "T32", "T36")}
_CLOSEST_ROWS = 4.5 * INCH  # the tests had about 4.8 in
_WIDEST_ROWS = 18 * INCH
_CLOSEST_LAYERS = 3  # in diameters
_TESTED_LAYERS = 3  # more are used only where these will not do
_MOST_LAYERS = 8
_MORE_ROWS = 3  # tried past the fewest, since the lanes for ties and studs change with them
_CLOSEST_TRIED = 3
_NO_STRENGTH = 1e3  # the ratio by which a check with no capacity ranks
_INCURABLE = ("shear_friction_max", "concrete_wall_slenderness", "fit_footing_mat")


class _Laid(NamedTuple):
    """A layout with the record of its dowels."""

    calc: Calculation
    s: Symbols
    confined: Confined
    dowels: Dowels


def _curable(calc: Calculation) -> list[Check]:
    """The failures that other dowels could cure. The rest must not drive the design to the heaviest."""
    return [check for check in calc.failed() if not check.id.startswith(_INCURABLE)]


def shortfall(calc: Calculation) -> Shortfall:
    failed = _curable(calc)
    return len(failed), round(sum(check.ratio or _NO_STRENGTH for check in failed), 6)


def resorts(criteria: Criteria) -> Iterator[Criteria]:
    """The criteria as they stand. Then, for dowels that are left open, with what else the file leaves open: a stronger
    grade, and a footing that is wide enough to bear the infill's expected strength."""
    yield criteria
    dowels, footing = criteria.given.dowels, criteria.given.foundation
    if dowels.size and dowels.rows:
        return

    def designed(name: str, table: str, changed: Input) -> Criteria:
        given = criteria.given.model_copy(update={table: changed})
        return replace(criteria, given=given, origins=criteria.origins | {name: Origin.DESIGNED})

    strongest = criteria.supply.strongest(HIGH_STRENGTH[criteria.units])
    if dowels.fy is None and dowels.fu is None and strongest > criteria.dowel_fy:
        yield (criteria := designed("dowel_fy", "dowels", dowels.model_copy(update={"fy": strongest})))
    is_open = not (footing.fc or criteria.given.gives("foundation.bearing_factor") or criteria.given.concrete_wall)
    if is_open and criteria.given.full_strength and criteria.given.concrete.rc > 1:
        wider = footing.model_copy(update={"bearing_factor": min(criteria.given.concrete.rc, 2)})
        yield designed("bearing_factor", "foundation", wider)


def layouts(criteria: Criteria, wall: WallShape, actions: Sequence[Action]) -> Iterator[Confined]:
    """Those that pass before they have anchors and hooks, or else the few that come closest. Each is checked only
    when its turn comes."""
    given = criteria.given.dowels
    sizes = given_or(given.size, criteria.supply.like([BARS[name] for name in _SIZES[criteria.units]]))
    every = given_or(given.layers, range(2, _MOST_LAYERS + 1))
    failed, is_any = [], False
    for _, alike in groupby(every, lambda layers: max(layers, _TESTED_LAYERS)):
        found = [
            _laid(confined)
            for size, layers in product(sizes, list(alike))
            if layers <= max(_most_layers(wall, wall.cells[0].thickness, size), given.layers or 2)
            for confined in _fewest_rows(criteria, wall, size, layers, actions)
        ]
        for calc, s, confined, dowels in sorted(found, key=_steel):
            _check_section(calc, s, confined, dowels, actions)
            if (missed := shortfall(calc)) == PASSES:
                is_any = True
                yield confined
            else:
                failed.append((missed, confined))
    if not is_any:
        yield from (confined for _, confined in sorted(failed, key=lambda pair: pair[0])[:_CLOSEST_TRIED])


def _fewest_rows(
    criteria: Criteria, wall: WallShape, size: BarSize, layers: int, actions: Sequence[Action]
) -> list[Confined]:
    """The first that is strong enough, and the next few."""
    counts = _row_counts(criteria, wall)
    section = cache(lambda rows: Confined(criteria, _layout(criteria, wall, size, rows, layers)))
    # One more row can be a little weaker: its pitch is rounded down, and more steel can lower phi.
    first = min(first_of_uneven(counts, lambda rows: _usage(section(rows), actions)), len(counts) - 1)
    return [section(rows) for rows in counts[first : first + _MORE_ROWS]]


def _laid(confined: Confined) -> _Laid:
    calc, s = begin(confined.criteria, confined.layout.wall)
    return _Laid(calc, s, confined, check_dowels(calc, s, confined.criteria, confined.layout, 0))


def _steel(laid: _Laid) -> float:
    """By volume, with about what the hooks take."""
    depth = laid.confined.criteria.given.foundation.depth or 0
    return laid.dowels.As.value * (laid.dowels.embedment.value + depth + 30 * laid.confined.layout.size.diameter)


def least_utilization(given: LapSplice, modeled: ModeledBase, units: Units, loads: tuple[Load, ...]) -> float:
    """A forecast: how much of their strength the most dowels that fit would use."""
    *_, criteria = resorts(gather_criteria(given, modeled, units, loads))
    dowels = criteria.given.dowels
    wall = criteria.wall(given.wall.plate or criteria.shop.plates[0])
    acting, infill = actions(criteria, wall), sum(piece.area for piece in wall.infill())
    rows, densest = _row_counts(criteria, wall)[-1], []
    for size in given_or(dowels.size, criteria.supply.like([BARS[name] for name in _SIZES[units][::-1]])):
        most = min(max(_most_layers(wall, wall.thickness, size), 2), _MOST_LAYERS)
        options = [
            _layout(criteria, wall, size, rows, layers) for layers in given_or(dowels.layers, range(2, most + 1))
        ]
        layout = ([each for each in options if each.count * size.area <= MOST_RATIO * infill] or options[:1])[-1]
        calc, s = begin(criteria, wall)
        laid = check_dowels(calc, s, criteria, layout, 0)
        if criteria.module_height(laid.embedment.value) <= modeled.clear_height:
            densest.append((laid.As.value, calc, s, layout, laid))
        if len(densest) == 2:
            break
    if not densest:
        return math.inf
    _, calc, s, layout, laid = max(densest, key=lambda found: found[0])
    _check_section(calc, s, Confined(criteria, layout), laid, acting)
    return max(check.ratio or 0 for check in calc.checks if check.section != "Dowels")


def _row_counts(criteria: Criteria, wall: WallShape) -> Sequence[int]:
    given = criteria.given.dowels
    span = wall.length - 2 * (given.edge or 0)
    fewest = max(math.ceil(span / _WIDEST_ROWS), 2)
    return given_or(given.rows, range(fewest, max(math.floor(span / _CLOSEST_ROWS), fewest) + 1))


def _check_section(
    calc: Calculation, s: Symbols, confined: Confined, dowels: Dowels, actions: Sequence[Action]
) -> None:
    check_strength(calc, s, confined, dowels, actions)
    check_shear(calc, s, confined, dowels, actions)


def _most_layers(wall: WallShape, thickness: float, size: BarSize) -> int:
    return math.floor((thickness - 2 * wall.plate) / (_CLOSEST_LAYERS * size.diameter))


def _layout(criteria: Criteria, wall: WallShape, size: BarSize, rows: int, layers: int) -> DowelLayout:
    """A C-shape's web gets the flanges' pitch and layers, as far as they fit."""
    given, flange, web = criteria.given.dowels, wall.cells[0], wall.cells[-1]
    in_flange = pattern(criteria, wall, flange, size, rows, layers)
    if not web.is_web:
        return DowelLayout(wall, size, in_flange)
    web_layers = given.web_layers or max(min(layers, _most_layers(wall, web.thickness, size)), 2)
    web_rows = given.web_rows or max(round(web.length / in_flange.row_pitch), math.ceil(web.length / _WIDEST_ROWS) + 1)
    return DowelLayout(wall, size, in_flange, pattern(criteria, wall, web, size, web_rows, web_layers))


def _usage(confined: Confined, actions: Sequence[Action]) -> float:
    """The greatest ratio that more rows could cure, or else one that fails."""
    criteria, layout = confined.criteria, confined.layout
    for action in actions:
        if (flexure := confined.flexure_ratio(action)) > FULLY_USED:  # the quickest to find
            return flexure
    calc, s, _, dowels = _laid(confined)
    calc.checks.clear()  # more rows cannot cure those
    _check_section(calc, s, confined, dowels, actions)
    gross = sum(piece.area for piece in layout.wall.outline(criteria.wall_margin))
    ratios = [check.ratio or _NO_STRENGTH for check in _curable(calc)] + [LEAST_RATIO * gross / dowels.As.value]
    if (below := criteria.given.concrete_wall) and max(ratios) <= FULLY_USED:
        ratios.append(concrete_wall.flexure_ratio(criteria, below, layout, actions))
    return max(ratios)
