"""The hooks in the footing: their length, and which way each tail is turned so that it misses the others."""

import math

import numpy as np
import shapely

from pierlink.engine.codes import aci318
from pierlink.engine.expression import Expression
from pierlink.engine.lap_splice.dowels import Dowels
from pierlink.engine.lap_splice.geometry import DowelLayout, Hook, Hooks
from pierlink.engine.lap_splice.problem import Problem, Symbols
from pierlink.engine.record import Calculation
from pierlink.engine.shop import round_up
from pierlink.engine.units import INCH, LENGTH, NUMBER, STRESS, Units

_COVER = {Units.US: 4.5 * INCH, Units.SI: 115.0}  # as in the tests
_TIP_COVER = 3 * INCH
_GAP = INCH  # between a tail and any other dowel
_TURNS = (0, 15, -15, 30, -30, 45, -45)  # in degrees from straight out of the wall


def check_hooks(
    calc: Calculation, s: Symbols, problem: Problem, layout: DowelLayout, dowels: Dowels
) -> tuple[Hooks, float, float]:
    """Returns them with the footing's depth and its projection."""
    calc.section = "Hooks"
    footing, step, describe = problem.given.foundation, problem.shop.coarse_step, calc.units.describe
    db = layout.size.diameter
    bend = calc.found("hook_bend", "D_bend", aci318.hook_bend(db), LENGTH, "ACI 318-19 Table 25.3.1").value
    reach = round_up(db + bend / 2 + aci318.HOOK_TAIL * db, problem.shop.length_step) - db / 2
    calc.found("hook_reach", "L_tail", reach, LENGTH, "ACI 318-19 Table 25.3.1; from the axis to the tip")
    each = _turned(layout, reach) or _tiered(layout)
    tier_step = round_up(db + _GAP, step)
    rise = calc.found("hook_rise", "h_tiers", tier_step * max(hook.tier for hook in each), LENGTH, "Layout")

    nearest = min(cell.thickness / 2 + layout.pattern(cell).layers[0] for cell in layout.wall.cells)
    needed = Expression(reach - nearest + _TIP_COVER, LENGTH, "p_req")
    below = problem.given.concrete_wall
    least = max(needed.value, 6 * db, below.margin or 0 if below else 0)
    projection = calc.input("foundation_projection", "p_f", footing.projection or round_up(least, step), LENGTH)
    calc.fit(
        "fit_hook_tails", needed, projection, f"the tails need a `foundation.projection` of {describe(needed.value)}"
    )

    psi_r, psi_o = _factors(calc, problem, dowels, projection.value + min(nearest, layout.flange.rows[0]) - db / 2)
    fc = calc.input("foundation_fc", "fc_f", footing.fc or s.fc.value, STRESS)
    ldh = calc.step("hook_length_required", "ldh", *aci318.hook_length(dowels.db, s.fy, fc, psi_r, psi_o))
    if below or problem.given.full_strength:
        ldh = calc.step(
            "hook_length_at_hinge", "ldh_y", 1.25 * ldh, "ACI 318-19 18.10.2, where a wall's bars may yield"
        )
    cover = calc.input("foundation_cover", "c_f", footing.cover or _COVER[calc.units], LENGTH)
    shallowest = round_up((ldh + rise + cover).value, step)
    depth = calc.input("foundation_depth", "h_f", footing.depth or shallowest, LENGTH)
    provided = calc.step("hook_length", "ldh_prov", depth - cover - rise, "Of the highest hooks")
    remedy = f"deepen `foundation.depth` to {describe(shallowest)}, or use smaller dowels at six diameters apart"
    calc.check("hook_length", ldh, provided, remedy, "ACI 318-19 25.4.3.1")
    return Hooks(tuple(each), depth.value - cover.value, tier_step, bend, reach), depth.value, projection.value


def _factors(calc: Calculation, problem: Problem, dowels: Dowels, side_cover: float) -> tuple[Expression, Expression]:
    confined, far = problem.given.dowels.hook_confined, 6 * dowels.db.value - 1e-6
    if confined is not None:
        psi_r = calc.input("hook_confining_factor", "psi_r", 1.0 if confined else 1.6)
        return psi_r, calc.input("hook_location_factor", "psi_o", 1.0 if confined else 1.25)
    table = "ACI 318-19 Table 25.4.3.2"
    by_spacing, by_cover = 1.0 if dowels.spacing.value >= far else 1.6, 1.0 if side_cover >= far else 1.25
    return (
        calc.found("hook_confining_factor", "psi_r", by_spacing, NUMBER, f"{table}: 1 at six diameters apart"),
        calc.found("hook_location_factor", "psi_o", by_cover, NUMBER, f"{table}: 1 with six diameters of side cover"),
    )


def _outward(layout: DowelLayout) -> list[tuple[float, int, bool]]:
    """For each dowel: the heading out of its nearer face, how many layers it is from that face, and if in the web."""
    found = []
    for cell, row, layer, _ in layout.places():
        beyond = len(layout.pattern(cell).layers) - 1 - layer
        to_left = layer > beyond or (layer == beyond and row % 2 == 1)
        found.append((90.0 * cell.is_web + (90 if to_left else -90), min(layer, beyond), cell.is_web))
    return found


def _turned(layout: DowelLayout, reach: float) -> list[Hook] | None:
    """All at one level, the outer ones first and each turned as little as will do. None if they cannot be."""
    places, outward = np.array([place for *_, place in layout.places()]), _outward(layout)
    taken, hooks = np.asarray(shapely.points(places)), {}
    for index in sorted(range(len(places)), key=lambda index: outward[index][1:]):
        near = np.abs(places - places[index]).max(axis=1) < 2 * (reach + layout.size.diameter + _GAP)
        near[index] = False
        for turn in _TURNS:
            heading = math.radians(outward[index][0] + turn)
            tip = places[index] + reach * np.array([math.cos(heading), math.sin(heading)])
            tail = shapely.LineString([places[index], tip])
            if not shapely.dwithin(tail, taken[near], layout.size.diameter + _GAP - 1e-3).any():
                taken[index], hooks[index] = tail, Hook((outward[index][0] + turn) % 360, 0)
                break
        else:
            return None
    return [hooks[index] for index in range(len(places))]


def _tiered(layout: DowelLayout) -> list[Hook]:
    """Straight out of the wall, each layer passing under those outside it, and the flanges' under the web's."""
    outward = _outward(layout)
    order = sorted({(is_web, -ring) for _, ring, is_web in outward})
    return [Hook(heading % 360, order.index((is_web, -ring))) for heading, ring, is_web in outward]
