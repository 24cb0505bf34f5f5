"""The footing under the wall: deep and wide enough for the hooks, for its bearing, and against breakout."""

from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import chain
from typing import NamedTuple

from pierlink.engine.calculation.expression import Expression
from pierlink.engine.calculation.record import Calculation, applying
from pierlink.engine.calculation.searching import NEAR_MISS, first_of_uneven
from pierlink.engine.calculation.units import FORCE, LENGTH, STRESS
from pierlink.engine.catalog.shop_standards import SHOP_STANDARDS, given_or, round_up, steps_between
from pierlink.engine.codes import aci318
from pierlink.engine.codes import aci318_anchors as anchors
from pierlink.engine.connections.lap_splice.actions import Action
from pierlink.engine.connections.lap_splice.anchor_bars import (
    Choice,
    Ground,
    choose_anchor_bars,
    projection_needed,
    record_anchor_bars,
)
from pierlink.engine.connections.lap_splice.breakout import Pull, pulls, record_breakout, record_pull
from pierlink.engine.connections.lap_splice.criteria import Symbols
from pierlink.engine.connections.lap_splice.dowels import Dowels
from pierlink.engine.connections.lap_splice.geometry import AnchorBars, Hooks
from pierlink.engine.connections.lap_splice.hooks import check_hooks, lay_hooks
from pierlink.engine.connections.lap_splice.lanes import footing_lanes
from pierlink.engine.connections.lap_splice.strength import Confined

_DEPTH_STEP = 3  # coarse steps, once the hooks no longer govern
_DEEPEST = 4800.0  # mm
_FOR_SMALL_BARS = 1.25  # times the least depth, if the anchor bars are then of a tested size


class Footing(NamedTuple):
    depth: float
    projection: float
    hooks: Hooks
    anchor_bars: AnchorBars | None


class _Plan(NamedTuple):
    depth: float
    projection: float
    """What the cone needs; anchor bars may need more."""
    bars: Choice | None
    holds: bool

    @property
    def is_as_tested(self) -> bool:
        return self.bars is None or self.bars.size.diameter <= anchors.LARGEST_TESTED_REINFORCEMENT


def check_footing(
    calc: Calculation, s: Symbols, confined: Confined, dowels: Dowels, actions: Sequence[Action]
) -> Footing:
    """A depth that is not given is the least at which the concrete alone, or else anchor bars, hold the dowels."""
    calc.section = "Hooks"
    criteria, layout = confined.criteria, confined.layout
    given, step = criteria.given.foundation, criteria.shop.coarse_step
    fc = calc.input("foundation_fc", "fc_f", criteria.footing_fc, STRESS)
    hooks, needs = lay_hooks(calc, s, criteria, layout, dowels, fc)
    spread = _bearing_spread(calc, confined)
    pulling = pulls(confined, actions)
    narrowest = round_up(max(needs.projection.value, spread.value, 6 * dowels.db.value, criteria.wall_margin), step)

    def ground(depth: float) -> Ground:
        hef = max(depth - (needs.cover + needs.rise + dowels.db).value, dowels.db.value)
        return Ground(criteria, layout, replace(hooks, depth=depth - needs.cover.value), fc, hef, pulling)

    plan = cache(lambda depth: _plan(calc, ground(depth), depth, narrowest))
    is_plain = cache(lambda depth: _plain_projection(calc, ground(depth), narrowest) is not None)

    shallowest = round_up(max(needs.depth, spread.value / 2), step)
    depths = given_or(given.depth, [shallowest, *steps_between(shallowest + step, _DEEPEST, _DEPTH_STEP * step)])
    chosen = _shallowest(plan, is_plain, depths, lambda each: each.holds) or plan(depths[-1])
    a_little_deeper = [depth for depth in depths if chosen.depth <= depth <= _FOR_SMALL_BARS * chosen.depth]
    chosen = _shallowest(plan, is_plain, a_little_deeper, lambda each: each.holds and each.is_as_tested) or chosen

    depth = calc.input("foundation_depth", "h_f", chosen.depth, LENGTH)
    modeled, chosen = _with_lanes(calc, ground(chosen.depth), chosen, narrowest)
    bars = record_anchor_bars(calc, modeled, chosen.bars) if chosen.bars else None
    around_bars = projection_needed(modeled, bars) if bars else 0.0
    calc.section = "Hooks"
    size = given.projection or round_up(max(chosen.projection, around_bars), step)
    projection = calc.input("foundation_projection", "p_f", size, LENGTH)
    check_hooks(calc, needs, dowels, depth, projection)
    _check_room(calc, spread, around_bars, depth, projection)
    _check_breakout(calc, modeled, size, is_reinforced=bars is not None)
    return Footing(chosen.depth, size, modeled.hooks, bars)


def _shallowest(
    plan: Callable[[float], _Plan],
    is_plain: Callable[[float], bool],
    depths: Sequence[float],
    serves: Callable[[_Plan], bool],
) -> _Plan | None:
    """Anchor bars hold the better the deeper they are. The concrete alone need not, where its cone is cut off by the
    footing's edges, so each lesser depth is tried for that."""
    if serves(plan(depths[0])):
        return plan(depths[0])
    first = len(depths)
    if serves(plan(depths[-1])):
        first = bisect_left(depths, True, key=lambda depth: serves(plan(depth)))
    found = chain(filter(is_plain, depths[1:first]), depths[first:])
    return next(map(plan, found), None)


def _with_lanes(calc: Calculation, ground: Ground, plan: _Plan, narrowest: float) -> tuple[Ground, _Plan]:
    """Anchor bars that leave no way for the footing's top bars are lined up with the dowels, if they then hold."""

    def lack(ground: Ground, choice: Choice) -> float:
        bars = record_anchor_bars(calc.scratch(), ground, choice)
        lanes = footing_lanes(ground.layout, bars, calc.units).values()
        return sum(max(ground.criteria.lane_needed - each.width, 0) for each in lanes)

    if plan.holds and plan.bars and (short := lack(ground, plan.bars)) > 1e-6:
        in_line = ground._replace(in_line=True)
        other = _plan(calc, in_line, plan.depth, narrowest)
        if other.holds and other.bars and lack(in_line, other.bars) < short:
            return in_line, other
    return ground, plan


def _bearing_spread(calc: Calculation, confined: Confined) -> Expression:
    """How far past the wall the footing must reach for its bearing factor: A2 is similar to the wall's outline."""
    criteria, wall = confined.criteria, confined.layout.wall
    if (factor := criteria.bearing_factor_used) <= 1 + 1e-9:
        return Expression(0, LENGTH)
    longest = Expression(max(wall.length, wall.web_length) + 2 * criteria.wall_margin, LENGTH, "L_max")
    k = Expression(factor, name="k_b")
    spread, clause = aci318.bearing_spread(k, longest)
    margin = Expression(criteria.wall_margin, LENGTH, "m_c")
    return calc.step("bearing_spread", "p_b", spread + margin if margin.value else spread, clause)


def _ratios(calc: Calculation, ground: Ground, projection: float) -> Iterator[tuple[float, Pull]]:
    """Of the concrete alone, for each group of dowels."""
    criteria, layout = ground.criteria, ground.layout
    for pull in ground.pulls:
        strength = record_breakout(calc.scratch(), criteria, layout, pull, ground.fc, ground.hef, projection)
        yield pull.force / strength.value, pull


def _worst(calc: Calculation, ground: Ground, projection: float) -> tuple[float, Pull]:
    return max(_ratios(calc, ground, projection), key=lambda pair: pair[0])


def _projections(ground: Ground, narrowest: float) -> Sequence[float]:
    step = ground.criteria.shop.coarse_step
    whole_cone = round_up(max(anchors.CONE_SPREAD * ground.hef, narrowest), step)
    return given_or(ground.criteria.given.foundation.projection, steps_between(narrowest, whole_cone, step))


def _plain_projection(calc: Calculation, ground: Ground, narrowest: float) -> float | None:
    """The least with which the concrete alone holds the dowels. None if the file asks for anchor bars."""
    if not ground.pulls:
        return narrowest
    bars, widths = ground.criteria.given.foundation.anchor_bars, _projections(ground, narrowest)
    if (bars and bars.model_fields_set) or any(ratio > NEAR_MISS for ratio, _ in _ratios(calc, ground, widths[-1])):
        return None
    # The rule for three near edges can leave a wider footing a little the weaker.
    first = first_of_uneven(widths, lambda projection: _worst(calc, ground, projection)[0])
    return widths[first] if first < len(widths) else None


def _plan(calc: Calculation, ground: Ground, depth: float, narrowest: float) -> _Plan:
    if (projection := _plain_projection(calc, ground, narrowest)) is not None:
        return _Plan(depth, projection, None, holds=True)
    bars = ground.criteria.given.foundation.anchor_bars
    choice, passes = choose_anchor_bars(calc, ground, bars) if bars else (None, False)
    return _Plan(depth, narrowest if choice else _projections(ground, narrowest)[-1], choice, passes)


def _check_room(
    calc: Calculation, spread: Expression, around_bars: float, depth: Expression, projection: Expression
) -> None:
    def describe(length: float) -> str:
        return calc.units.describe(round_up(length, SHOP_STANDARDS[calc.units].coarse_step))

    if spread.value:
        remedy = (
            f"that bearing needs a footing that reaches {describe(spread.value)} past the wall, and is half as deep; "
            "enlarge it, or lower `foundation.bearing_factor`"
        )
        calc.limit("bearing_projection", spread, projection, remedy, "ACI 318-19 22.8.3.2")
        calc.limit("bearing_depth", spread / 2, depth, remedy, "ACI 318-19 22.8.3.2")
    if around_bars:
        calc.section = "Anchor reinforcement"
        remedy = f"the anchor reinforcement needs a `foundation.projection` of {describe(around_bars)}"
        calc.fit("fit_breakout_bars", Expression(around_bars, LENGTH, "p_req"), projection, remedy)


def _check_breakout(calc: Calculation, ground: Ground, projection: float, is_reinforced: bool) -> None:
    """Anchor reinforcement takes the place of the concrete, whose strength is then only reported."""
    calc.section = "Breakout of the dowels"
    if not ground.pulls:
        calc.found("breakout_tension", "Nua_g", 0, FORCE, "No dowel is in tension")
        return
    calc.found("greatest_dowel_tension", "Tu_d", ground.pulls[0].force, FORCE, ground.pulls[0].source)
    _, pull = _worst(calc, ground, projection)
    Nua = record_pull(calc, pull)
    strength = record_breakout(calc, ground.criteria, ground.layout, pull, ground.fc, ground.hef, projection)
    if not is_reinforced:
        given = ground.criteria.given.foundation
        cures = {
            "deepen `foundation.depth`": given.depth,
            "widen `foundation.projection`": given.projection,
            "allow `foundation.anchor_bars`": given.anchor_bars is None,
            "use smaller dowels, whose shorter tails leave room for anchor bars": given.anchor_bars,
        }
        remedy = f"the dowels can pull a cone out of the footing; {', or '.join(applying(cures))}"
        calc.check("breakout", Nua, strength, remedy)
