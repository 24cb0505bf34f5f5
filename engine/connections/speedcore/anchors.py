"""Chooses the ties and studs: the lightest that pass once they are laid out."""

from collections.abc import Iterator
from functools import cache, lru_cache
from typing import NamedTuple

from pierlink.engine.calculation.record import Calculation, Shortfall, best_of
from pierlink.engine.calculation.units import LENGTH
from pierlink.engine.catalog.shop_standards import StudSize, round_down, round_up, stocked_stud
from pierlink.engine.codes import aisc360
from pierlink.engine.connections.common import faceplates
from pierlink.engine.connections.common.unplaced import REMEMBERED, Unplaced
from pierlink.engine.connections.speedcore.criteria import Criteria, Symbols, begin
from pierlink.engine.connections.speedcore.geometry import Outline, Panel, Plates, StudSizes, TieSizes
from pierlink.engine.connections.speedcore.inputs import SpeedCore, Studs
from pierlink.engine.connections.speedcore.panel import lay_out
from pierlink.engine.connections.speedcore.trial import Sized, Trials
from pierlink.engine.connections.speedcore.wall import check_anchors, check_tie_welds

Choice = tuple[TieSizes, StudSizes | None]


class Anchored(NamedTuple):
    ties: TieSizes
    studs: StudSizes | None
    panels: tuple[Panel, Panel]


def add_anchors(
    calc: Calculation, s: Symbols, trials: Trials, sized: Sized, outlines: tuple[Outline, Outline]
) -> Anchored:
    """Chooses them, lays them out, and adds their checks to the record."""
    criteria = trials.criteria

    @cache
    def laid(choice: Choice, outline: Outline) -> tuple[Panel, tuple[float, float]]:
        return lay_out(criteria.shop, *sized, *choice, outline)

    def check(calc: Calculation, s: Symbols, choice: Choice) -> Anchored:
        (first, first_gaps), (second, second_gaps) = (laid(choice, outline) for outline in outlines)
        widest = (max(first_gaps[0], second_gaps[0]), max(first_gaps[1], second_gaps[1]))
        check_anchors(calc, s, criteria, sized.plates, *choice, widest, any(each.cross_walls for each in outlines))
        return Anchored(*choice, (first, second))

    def shortfall(choice: Choice) -> Shortfall:
        trial, symbols = begin(criteria, sized.plates)
        check(trial, symbols, choice)
        return trial.shortfall()

    def rank(choice: Choice) -> tuple[bool, float]:
        return choice[0].diameter in criteria.shop.slim_bars, _weight(criteria, *choice)

    choices = sorted(_choices(trials, s, sized.plates), key=rank)
    return check(calc, s, best_of(choices, shortfall))


def _weight(criteria: Criteria, ties: TieSizes, studs: StudSizes | None) -> float:
    """Proportional to the steel in a unit area of wall."""
    weight = ties.diameter**2 * criteria.wall_thickness / ties.spacing**2
    if studs is None:
        return weight
    lines = round_up(ties.spacing / studs.spacing, 1)
    return weight + 2 * studs.size.diameter**2 * studs.length * (lines**2 - 1) / ties.spacing**2


def _choices(trials: Trials, s: Symbols, plates: Plates) -> Iterator[Choice]:
    criteria = trials.criteria
    shop, given = criteria.shop, criteria.given
    unsupported = faceplates.widest_unsupported(s.in_wall)

    def stocked(spacing: float) -> float:
        return max(round_down(spacing, shop.length_step), shop.coarse_step)

    diameters = (given.ties.diameter,) if given.ties.diameter else shop.round_bars + shop.slim_bars
    for diameter, (weld, countersink, widest) in zip(diameters, _ties(trials.beam, plates, diameters), strict=True):
        if given.studs is None:
            yield TieSizes(diameter, given.ties.spacing or stocked(min(widest, unsupported)), weld, countersink), None
        ties = TieSizes(diameter, given.ties.spacing or stocked(widest), weld, countersink)
        if given.studs or ties.spacing > unsupported:
            studs = given.studs or Studs()
            size = _stud_size(criteria, s, studs)
            length = studs.length or round_up(8 * size.diameter, shop.coarse_step)
            spacing = studs.spacing or stocked(min(unsupported, 32 * size.diameter, ties.spacing))
            yield ties, StudSizes(size, length, spacing)


def _stud_size(criteria: Criteria, s: Symbols, studs: Studs) -> StudSize:
    """The largest that is allowed and fits: no clause says how strong a stud must be to hold a plate."""
    if studs.diameter and (given := stocked_stud(studs.diameter)):
        return given
    longest = studs.length or (s.tsc.value - 2 * s.tp.value - criteria.shop.clearance) / 2 - criteria.shop.coarse_step
    largest = min(aisc360.largest_stud(s.tp).expression.value, longest / 8) + 1e-6
    return max((size for size in criteria.shop.studs if size.diameter <= largest), default=criteria.shop.studs[0])


@lru_cache(maxsize=REMEMBERED)
def _ties(beam: Unplaced[SpeedCore], plates: Plates, diameters: tuple[float, ...]) -> list[tuple[float, float, float]]:
    calc, s = begin(beam.criteria, plates)
    return [_tie(calc.scratch(), s, beam.criteria, plates, diameter) for diameter in diameters]


def _tie(
    calc: Calculation, s: Symbols, criteria: Criteria, plates: Plates, diameter: float
) -> tuple[float, float, float]:
    """The fillet and the countersink that develop a tie, and the widest spacing at which it may stand."""
    step, given = criteria.shop.fine_step, criteria.given.ties
    d_tie = calc.input("tie_diameter", "d_tie", diameter, LENGTH)
    # With welds 1 mm in size, each ratio is the size that its check needs.
    check_tie_welds(calc, s, criteria, plates, TieSizes(diameter, diameter, 1, 1), d_tie)
    needs = {check.id: check.ratio or 0 for check in calc.checks}
    weld = given.weld or round_up(max(needs["tie_weld_strength"], needs["tie_weld_min"]), step)
    countersink = 0.0
    if plates.lapped:
        needed = round_up(max(needs["flush_tie_weld_strength"], needs["tie_countersink_min"]), step)
        countersink = min(needed, max(round_down(plates.wall_plate - step, step), plates.wall_plate / 2))
    return weld, countersink, faceplates.widest_tie_spacing(s, diameter)
