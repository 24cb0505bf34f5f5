"""Chooses the ties and studs: the lightest that pass once they are laid out."""

from collections.abc import Iterator
from typing import NamedTuple

from pierlink.engine import faceplates
from pierlink.engine.codes import aisc360
from pierlink.engine.record import Calculation, Shortfall, best_of
from pierlink.engine.shop import StudSize, round_down, round_up, stocked_stud
from pierlink.engine.speedcore.geometry import Outline, Panel, Plates, StudSizes, TieSizes
from pierlink.engine.speedcore.inputs import Studs
from pierlink.engine.speedcore.panel import lay_out
from pierlink.engine.speedcore.problem import Problem, Symbols, begin
from pierlink.engine.speedcore.sizing import Sized
from pierlink.engine.speedcore.wall import check_anchors, check_tie_welds
from pierlink.engine.units import LENGTH

Choice = tuple[TieSizes, StudSizes | None]


class Anchored(NamedTuple):
    ties: TieSizes
    studs: StudSizes | None
    panels: tuple[Panel, Panel]


def add_anchors(
    calc: Calculation, s: Symbols, problem: Problem, sized: Sized, outlines: tuple[Outline, Outline]
) -> Anchored:
    """Chooses them, lays them out, and adds their checks to the record."""

    def check(calc: Calculation, s: Symbols, choice: Choice) -> Anchored:
        laid = {outline: lay_out(problem.shop, *sized, *choice, outline) for outline in set(outlines)}
        (first, first_gaps), (second, second_gaps) = (laid[outline] for outline in outlines)
        widest = (max(first_gaps[0], second_gaps[0]), max(first_gaps[1], second_gaps[1]))
        check_anchors(calc, s, problem, sized.plates, *choice, widest)
        return Anchored(*choice, (first, second))

    def shortfall(choice: Choice) -> Shortfall:
        trial, symbols = begin(problem, sized.plates)
        check(trial, symbols, choice)
        return trial.shortfall()

    def rank(choice: Choice) -> tuple[bool, float]:
        return choice[0].diameter in problem.shop.slim_bars, _weight(problem, *choice)

    choices = sorted(_choices(problem, s, sized.plates), key=rank)
    return check(calc, s, best_of(choices, shortfall))


def _weight(problem: Problem, ties: TieSizes, studs: StudSizes | None) -> float:
    """Proportional to the steel in a unit area of wall."""
    weight = ties.diameter**2 * problem.wall_thickness / ties.spacing**2
    if studs is None:
        return weight
    lines = round_up(ties.spacing / studs.spacing, 1)
    return weight + 2 * studs.size.diameter**2 * studs.length * (lines**2 - 1) / ties.spacing**2


def _choices(problem: Problem, s: Symbols, plates: Plates) -> Iterator[Choice]:
    shop, given = problem.shop, problem.given
    unsupported = faceplates.widest_unsupported(s)

    def stocked(spacing: float) -> float:
        return max(round_down(spacing, shop.length_step), shop.coarse_step)

    for diameter in [given.ties.diameter] if given.ties.diameter else shop.round_bars + shop.slim_bars:
        weld, countersink, widest = _tie(problem, plates, diameter)
        if given.studs is None:
            yield TieSizes(diameter, given.ties.spacing or stocked(min(widest, unsupported)), weld, countersink), None
        ties = TieSizes(diameter, given.ties.spacing or stocked(widest), weld, countersink)
        if given.studs or ties.spacing > unsupported:
            studs = given.studs or Studs()
            size = _stud_size(problem, s, studs)
            length = studs.length or round_up(8 * size.diameter, shop.coarse_step)
            spacing = studs.spacing or stocked(min(unsupported, 32 * size.diameter, ties.spacing))
            yield ties, StudSizes(size, length, spacing)


def _stud_size(problem: Problem, s: Symbols, studs: Studs) -> StudSize:
    """The largest that is allowed and fits: no clause says how strong a stud must be to hold a plate."""
    if studs.diameter and (given := stocked_stud(studs.diameter)):
        return given
    longest = studs.length or (s.tsc.value - 2 * s.tp.value - problem.shop.clearance) / 2 - problem.shop.coarse_step
    largest = min(aisc360.largest_stud(s.tp).expression.value, longest / 8) + 1e-6
    return max((size for size in problem.shop.studs if size.diameter <= largest), default=problem.shop.studs[0])


def _tie(problem: Problem, plates: Plates, diameter: float) -> tuple[float, float, float]:
    """The fillet and the countersink that develop a tie, and the widest spacing at which it may stand."""
    step, given = problem.shop.fine_step, problem.given.ties
    calc, s = begin(problem, plates)
    d_tie = calc.input("tie_diameter", "d_tie", diameter, LENGTH)
    # With welds 1 mm in size, each ratio is the size that its check needs.
    check_tie_welds(calc, s, problem, plates, TieSizes(diameter, diameter, 1, 1), d_tie)
    needs = {check.id: check.ratio or 0 for check in calc.checks}
    weld = given.weld or round_up(max(needs["tie_weld_strength"], needs["tie_weld_min"]), step)
    countersink = 0.0
    if plates.lapped:
        needed = round_up(max(needs["flush_tie_weld_strength"], needs["tie_countersink_min"]), step)
        countersink = min(needed, max(round_down(plates.wall_plate - step, step), plates.wall_plate / 2))
    return weld, countersink, faceplates.widest_tie_spacing(s, diameter)
