"""Anchor reinforcement: upright headed bars around the dowels, which hang the cone from the bottom of the footing.

The breakout surface rises from the hooks, and a bar must be developed both below and above it. So the bars stand in a
band: outside the tails and far enough out to be developed below, but within 0.5 hef of the dowels.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise, product
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pierlink.engine.calculation.expression import Expression
from pierlink.engine.calculation.record import PASSES, Calculation, Shortfall
from pierlink.engine.calculation.units import AREA, LENGTH, NUMBER, STRESS, Units
from pierlink.engine.catalog.bars import BARS, BarSize
from pierlink.engine.catalog.materials import rebar_name
from pierlink.engine.catalog.shop_standards import given_or, round_down, round_up
from pierlink.engine.codes import aci318
from pierlink.engine.codes import aci318_anchors as anchors
from pierlink.engine.connections.common.anchorage import Head
from pierlink.engine.connections.lap_splice import sizing
from pierlink.engine.connections.lap_splice.breakout import Pull, record_pull
from pierlink.engine.connections.lap_splice.criteria import HIGH_STRENGTH, Criteria
from pierlink.engine.connections.lap_splice.geometry import AnchorBars, DowelLayout, Hooks
from pierlink.engine.connections.lap_splice.inputs import AnchorReinforcement
from pierlink.engine.connections.lap_splice.slot import Slot, slot_of
from pierlink.engine.mechanics.strips import Array

_SIZES = {Units.US: ("#5", "#6", "#7", "#8", "#9", "#10", "#11"), Units.SI: ("T16", "T20", "T25", "T32")}
_CLOSEST, _WIDEST = 4, 12  # coarse steps. Any closer, and the footing's own bars could not pass.
_USUAL_LINES = 3  # a larger bar is preferred to more
_MOST_LINES = 12
_CLAUSE = "ACI 318-19 17.5.2.1"


class Ground(NamedTuple):
    """What the bars are laid out in."""

    criteria: Criteria
    layout: DowelLayout
    hooks: Hooks
    fc: Expression
    hef: float
    pulls: Sequence[Pull]
    in_line: bool = False
    """Whether the bars line up with the dowels' rows and layers."""


class Choice(NamedTuple):
    size: BarSize
    fy: float
    spacing: float
    lines: int


def choose_anchor_bars(calc: Calculation, ground: Ground, given: AnchorReinforcement) -> tuple[Choice | None, bool]:
    """The smallest bars that pass in a few lines, as far apart as they can be, or else those that come closest; and
    whether they pass. None where no bar has room, unless the file asks for them."""
    units, step = calc.units, ground.criteria.shop.length_step

    def shortfall(choice: Choice) -> Shortfall:
        bars = record_anchor_bars(trial := calc.scratch(), ground, choice)
        if room := ground.criteria.given.foundation.projection:
            needed = Expression(projection_needed(ground, bars), LENGTH)
            trial.fit("fit_breakout_bars", needed, Expression(room, LENGTH), "")
        return sizing.shortfall(trial)

    def fewest_lines(choice: Choice) -> Choice:
        counts = given_or(given.lines, range(1, choice.lines + 1))
        return next(fewer for n in counts if shortfall(fewer := choice._replace(lines=n)) == PASSES)

    tried = []
    for group in _candidates(ground, given, units):
        passing = []
        for choice in group:
            has_room = _first_line(ground, choice) <= anchors.REINFORCEMENT_REACH * ground.hef
            if not (has_room or given.model_fields_set):
                continue
            if (missed := shortfall(choice)) != PASSES:
                tried.append((not has_room, missed, choice))
                continue
            passing.append(fewest_lines(choice))
            if passing[-1].lines <= _USUAL_LINES:
                break
        if passing:
            best = min(passing, key=lambda choice: max(choice.lines, _USUAL_LINES))
            widest = _WIDEST * ground.criteria.shop.coarse_step
            while not given.spacing and best.spacing < widest - 1e-6:
                wider = best._replace(spacing=round_down(best.spacing, 2 * step) + 2 * step)
                if shortfall(wider) != PASSES:
                    break
                best = wider
            return best, True
    return (min(tried, key=lambda entry: entry[:2])[2] if tried else None), False


def _candidates(ground: Ground, given: AnchorReinforcement, units: Units) -> Iterator[list[Choice]]:
    """Each with all the lines that have room: the usual grade, then a stronger one, then that at closer centers."""
    shop, usual = ground.criteria.shop, ground.criteria.supply.strength(given.fy)
    to_footing_edge = (ground.criteria.given.foundation.projection or math.inf) + ground.layout.least_cover
    strongest = given.fy or ground.criteria.supply.strongest(HIGH_STRENGTH[units])
    for fy, diameters in dict.fromkeys(
        [(usual, aci318.WIDE_SPACING), (strongest, aci318.WIDE_SPACING), (strongest, 4)]
    ):
        group = []
        for size in given_or(given.size, ground.criteria.supply.like([BARS[name] for name in _SIZES[units]])):
            least = max(diameters * size.diameter, _CLOSEST * shop.coarse_step)
            choice = Choice(size, fy, given.spacing or round_up(least, shop.length_step), 1)
            to_edge = to_footing_edge - (aci318.WIDE_SPACING + 0.5) * size.diameter
            room = min(anchors.REINFORCEMENT_REACH * ground.hef, to_edge) - _first_line(ground, choice)
            most = min(max(math.floor(room / choice.spacing + 1e-9) + 1, 1), _MOST_LINES)
            group.append(choice._replace(lines=given.lines or most))
        yield group


def _head(ground: Ground, size: BarSize) -> Head:
    return Head.of(size, ground.criteria.shop.fine_step)


def _development(ground: Ground, choice: Choice) -> tuple[Expression, str]:
    is_apart = choice.spacing >= aci318.WIDE_SPACING * choice.size.diameter - 1e-6
    psi_p = Expression(1.0 if is_apart else 1.6, NUMBER, "psi_p")
    db, fy = Expression(choice.size.diameter, LENGTH, "db_a"), Expression(choice.fy, STRESS, "fy_a")
    return aci318.headed_length(db, fy, ground.fc, psi_p)


def _first_line(ground: Ground, choice: Choice) -> float:
    """From the outer dowels' axes."""
    shop, (diameter, thickness) = ground.criteria.shop, _head(ground, choice.size)
    below = _development(ground, choice)[0].value + thickness - ground.layout.size.diameter
    past_tails = ground.hooks.reach + ground.layout.size.diameter / 2 + diameter / 2 + shop.coarse_step / 2
    return round_up(max(anchors.CONE_SPREAD * below, past_tails), shop.length_step)


def _grid_lines(wanted: Sequence[float], spacing: float) -> list[float]:
    """The wanted lines, as far as they keep the spacing, with the gaps between them filled."""
    kept: list[float] = []
    for line in sorted(wanted):
        kept += [line] * (not kept or line - kept[-1] >= spacing - 1e-6)
    filled = kept[-1:]
    for start, end in pairwise(kept):
        count = math.floor((end - start) / spacing + 1e-6)
        pitch = (end - start) / count
        filled += [start + n * pitch for n in range(count)]
    return sorted(filled)


def _places(ground: Ground, choice: Choice, first: float) -> tuple[Array, Array]:
    """The crossings of a grid that lie in the band, and the distance of each from the nearest row or layer."""
    layout, offsets = ground.layout, [first + n * choice.spacing for n in range(choice.lines)]
    boxes = []
    for cell in layout.wall.cells:
        rows, layers = layout.pattern(cell)
        boxes.append(cell.rectangle(rows[0], rows[-1], layers[0], layers[-1]))
    flanges = boxes[:2]
    xs = [edge + out * o for o in offsets for edge, out in ((min(b.left for b in boxes), -1), (flanges[0].right, 1))]
    ys = [flanges[-1].top + o for o in offsets]
    if layout.web:
        xs += [boxes[-1].right + o for o in offsets if boxes[-1].right + o < flanges[0].right + first - choice.spacing]
        ys += [y for o in offsets if (y := flanges[-1].bottom - o) >= choice.spacing / 2]
    ys += [-y for y in ys]
    if ground.in_line:
        dowels = [place for *_, place in layout.places()]
        xs, ys = [*xs, *{x for x, _ in dowels}], [*ys, *{y for _, y in dowels}]
    grid = np.array(list(product(_grid_lines(xs, choice.spacing), _grid_lines(ys, choice.spacing))))
    low, high = np.array(boxes)[:, None, :2], np.array(boxes)[:, None, 2:]
    distances = np.hypot(*np.maximum(np.maximum(low - grid, grid - high), 0).transpose(2, 0, 1)).min(axis=0)
    in_band = (distances >= first - 1e-6) & (distances <= offsets[-1] + choice.spacing / 2)
    in_band &= distances <= max(anchors.REINFORCEMENT_REACH * ground.hef, offsets[-1]) + 1e-6
    own = in_band & _is_own(ground, grid, choice.spacing)
    kept = own if own.any() else in_band  # with no room at all, none counts and the check fails
    return grid[kept], distances[kept]


def _is_own(ground: Ground, places: Array, spacing: float) -> NDArray[np.bool_]:
    """Whether each stands in this pier's share of the footing, and a spacing clear of the next pier's bars."""
    share = np.array(ground.criteria.footing_share(ground.layout.wall))
    return ((places >= share[:2] + spacing / 2) & (places <= share[2:] - spacing / 2)).all(axis=1)


def projection_needed(ground: Ground, bars: AnchorBars) -> float:
    """The projection that leaves each anchor bar the side cover that its development length takes for granted."""
    outline, places = np.array(ground.layout.wall.outline())[:, None], np.array(bars.places)
    past = float(np.maximum(outline[..., :2] - places, places - outline[..., 2:]).max(axis=2).min(axis=0).max())
    return past + (aci318.WIDE_SPACING + 0.5) * bars.size.diameter


def _widest_slot(ground: Ground, bars: AnchorBars) -> Slot | None:
    """A projection that is not given is chosen later, and is no less than the bars need."""
    criteria, wall = ground.criteria, ground.layout.wall
    if not wall.web_length:
        return None
    given = criteria.given.foundation.projection
    return slot_of(wall, given or round_up(projection_needed(ground, bars), criteria.shop.coarse_step))


def record_anchor_bars(calc: Calculation, ground: Ground, choice: Choice) -> AnchorBars:
    calc.section = "Anchor reinforcement"
    criteria, hooks, describe = ground.criteria, ground.hooks, calc.units.describe
    db = calc.input("anchor_bar_diameter", "db_a", choice.size.diameter, LENGTH)
    Ab = calc.found("anchor_bar_size", "Ab_a", choice.size.area, AREA, f"Bar {choice.size.name}")
    fy = calc.input("anchor_bar_fy", "fy_a", choice.fy, STRESS)
    spacing = calc.input("anchor_bar_spacing", "s_a", choice.spacing, LENGTH)
    calc.input("anchor_bar_lines", "n_a", choice.lines)
    clause = "ACI 318-19 25.4.4.1"
    remedy = "a bar over No. 11 may not be anchored by a head; use a smaller `foundation.anchor_bars.size`"
    calc.limit("breakout_bar_size", db, aci318.largest_bar(choice.size), remedy, clause)
    diameter, thickness = _head(ground, choice.size)
    closest = Expression(max(3 * db.value, diameter + criteria.shop.coarse_step), LENGTH, "s_min")
    wide_enough = round_up(closest.value, criteria.shop.length_step)
    remedy = f"the heads need room; widen `foundation.anchor_bars.spacing` to {describe(wide_enough)}"
    calc.limit("breakout_bar_spacing", closest, spacing, remedy, clause)

    ldt = calc.step("anchor_bar_development", "ldt", *_development(ground, choice))
    first = _first_line(ground, choice)
    places, distances = _places(ground, choice, first)
    nearest = calc.found("anchor_bar_nearest", "x_1", first, LENGTH, "From the outer dowels, past their tails")
    farthest = calc.found("anchor_bar_farthest", "x_n", distances.max(), LENGTH, "From the outer dowels")
    hef = calc.found("anchor_depth", "hef_a", ground.hef, LENGTH, "To the inside of the highest tails")
    head = calc.found("anchor_bar_head", "t_h", thickness, LENGTH, "Its thickness")
    cover = calc.input("foundation_top_cover", "c_t", criteria.top_cover, LENGTH)
    length = max(round_down(hooks.depth - cover.value, criteria.shop.length_step), 3 * thickness)
    top = calc.found("anchor_bar_top", "d_t", max(hooks.depth - length, cover.value), LENGTH, "Below the footing's top")
    source = "The breakout surface rises 1 in 1.5 from the lowest hooks, on whose level the bar stands"
    below = calc.step(
        "anchor_bar_below",
        "l_b",
        nearest / anchors.CONE_SPREAD + Expression(ground.layout.size.diameter, LENGTH, "db") - head,
        source,
    )
    above = calc.step("anchor_bar_above", "l_t", hef - farthest / anchors.CONE_SPREAD - top - head, _CLAUSE)
    deeper = "deepen `foundation.depth`, or use smaller dowels or `foundation.anchor_bars`"
    calc.check("breakout_bar_below", ldt, below, deeper, _CLAUSE)
    calc.check("breakout_bar_above", ldt, above, f"the footing is too shallow for anchor reinforcement; {deeper}")

    # From a pull's own dowels a bar may be farther than from the outer ones, and is then developed over less.
    developed = farthest.value + anchors.CONE_SPREAD * max((above - ldt).value, 0)
    reach = min(anchors.REINFORCEMENT_REACH * ground.hef, developed)

    bars = AnchorBars(
        size=choice.size,
        places=tuple((round(x, 3) + 0.0, round(y, 3) + 0.0) for x, y in places.tolist()),
        spacing=choice.spacing,
        length=length,
        head=(diameter, thickness),
        rebar=rebar_name(choice.fy, calc.units),
    )
    own, slot = places[_is_own(ground, places, choice.spacing)], _widest_slot(ground, bars)

    def counted(pull: Pull) -> int:
        squares = (pull.places**2).sum(axis=1) - 2 * own @ pull.places.T
        is_near = squares + (own**2).sum(axis=1)[:, None] <= (reach + 1e-3) ** 2
        if slot:
            bar, dowel = is_near.nonzero()
            is_near[bar, dowel] = ~slot.lies_between(own[bar], pull.places[dowel])
        return int(is_near.any(axis=1).sum())

    count, pull = min(((counted(pull), pull) for pull in ground.pulls), key=lambda pair: pair[0] / pair[1].force)
    Nua = record_pull(calc, pull, "_reinforced")
    needed = Nua / (anchors.PHI_REINFORCEMENT * fy)
    calc.step("breakout_reinforcement_needed", "As_req", needed, _CLAUSE)
    n = calc.found("anchor_bars_counted", "n_ar", count, NUMBER, "Developed, within 0.5 hef of those dowels")
    strength = calc.step("breakout_reinforcement_strength", "phi_Nar", *anchors.reinforcement_strength(n * Ab, fy))
    remedy = (
        "the dowels can pull a cone out of the footing, and too few anchor bars stand within 0.5 hef of them; deepen "
        "`foundation.depth`, or use more or larger `foundation.anchor_bars`"
    )
    calc.check("breakout_reinforcement", Nua, strength, remedy)
    return bars
