"""Layouts of dowels that are strong enough, from the lightest up."""

import math
from bisect import bisect_left
from collections.abc import Sequence
from itertools import product

from pierlink.engine.bars import BARS, BarSize
from pierlink.engine.lap_splice import concrete_wall
from pierlink.engine.lap_splice.actions import Action
from pierlink.engine.lap_splice.dowels import LEAST_RATIO, Dowels, check_dowels, pattern
from pierlink.engine.lap_splice.geometry import DowelLayout
from pierlink.engine.lap_splice.problem import Problem, Symbols, begin
from pierlink.engine.lap_splice.shear import check_shear
from pierlink.engine.lap_splice.strength import Confined, check_strength
from pierlink.engine.plate_wall import WallShape
from pierlink.engine.record import PASSES, Calculation
from pierlink.engine.shop import given_or
from pierlink.engine.units import INCH, Units

_SIZES = {Units.US: ("#6", "#7", "#8", "#9", "#10", "#11"), Units.SI: ("T20", "T25", "T28", "T32", "T36")}
_CLOSEST_ROWS = 4.5 * INCH  # the tests had about 4.8 in
_WIDEST_ROWS = 18 * INCH
_CLOSEST_LAYERS = 3  # in diameters
_TESTED_LAYERS = 3  # more are used only where these will not do
_MOST_LAYERS = 8
_MORE_ROWS = 3  # tried past the fewest, since the lanes for ties and studs change with them


def layouts(problem: Problem, wall: WallShape, actions: Sequence[Action]) -> list[DowelLayout]:
    """Those that pass before they have anchors and hooks, or else the few that come closest."""
    given, flange = problem.given.dowels, wall.cells[0]
    span = flange.length - 2 * (given.edge or 0)
    fewest = max(math.ceil(span / _WIDEST_ROWS), 2)
    counts = given_or(given.rows, range(fewest, max(math.floor(span / _CLOSEST_ROWS), fewest) + 1))
    found = []
    for size, layers in product(
        given_or(given.size, [BARS[name] for name in _SIZES[problem.units]]),
        given_or(given.layers, range(2, _MOST_LAYERS + 1)),
    ):
        if layers > max(_most_layers(wall, flange.thickness, size), given.layers or 2):
            continue

        def is_strong(rows: int, size: BarSize = size, layers: int = layers) -> bool:
            return _is_strong(problem, _layout(problem, wall, size, rows, layers), actions)

        first = min(bisect_left(counts, True, key=is_strong), len(counts) - 1)
        for rows in counts[first : first + _MORE_ROWS]:
            layout = _layout(problem, wall, size, rows, layers)
            calc, s = begin(problem, wall)
            dowels = check_dowels(calc, s, problem, layout, 0)
            _check_section(calc, s, Confined(problem, layout), dowels, actions)
            length = dowels.embedment.value + (problem.given.foundation.depth or 0) + 30 * size.diameter
            found.append((calc.shortfall(), (max(layers, _TESTED_LAYERS), dowels.As.value * length), layout))
    found.sort(key=lambda entry: entry[:2])
    return [layout for missed, _, layout in found if missed == PASSES] or [layout for *_, layout in found[:3]]


def _check_section(
    calc: Calculation, s: Symbols, confined: Confined, dowels: Dowels, actions: Sequence[Action]
) -> None:
    check_strength(calc, s, confined, dowels, actions)
    check_shear(calc, s, confined, dowels, actions)


def _most_layers(wall: WallShape, thickness: float, size: BarSize) -> int:
    return math.floor((thickness - 2 * wall.plate) / (_CLOSEST_LAYERS * size.diameter))


def _layout(problem: Problem, wall: WallShape, size: BarSize, rows: int, layers: int) -> DowelLayout:
    """A C-shape's web gets the flanges' pitch and layers, as far as they fit."""
    given, flange, web = problem.given.dowels, wall.cells[0], wall.cells[-1]
    in_flange = pattern(problem, wall, flange, size, rows, layers)
    if not web.is_web:
        return DowelLayout(wall, size, in_flange)
    web_layers = given.web_layers or max(min(layers, _most_layers(wall, web.thickness, size)), 2)
    web_rows = given.web_rows or max(round(web.length / in_flange.row_pitch), math.ceil(web.length / _WIDEST_ROWS) + 1)
    return DowelLayout(wall, size, in_flange, pattern(problem, wall, web, size, web_rows, web_layers))


def _is_strong(problem: Problem, layout: DowelLayout, actions: Sequence[Action]) -> bool:
    calc, s = begin(problem, layout.wall)
    dowels = check_dowels(calc, s, problem, layout, 0)
    calc.checks.clear()  # more rows cannot cure those
    _check_section(calc, s, Confined(problem, layout), dowels, actions)
    below = problem.given.concrete_wall
    gross = sum(piece.area for piece in layout.wall.outline(concrete_wall.margin_of(problem, below) if below else 0))
    return (
        calc.shortfall() == PASSES
        and dowels.As.value >= LEAST_RATIO * gross
        and (below is None or concrete_wall.flexure_ratio(problem, below, layout, actions) <= 1)
    )
