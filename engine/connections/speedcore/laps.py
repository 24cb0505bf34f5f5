"""Chooses the lap of the webs and its weld: the lightest that pass, or else those that come closest."""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import lru_cache, partial

from pierlink.engine.calculation.expression import Expression
from pierlink.engine.calculation.record import PASSES, Calculation, best_of
from pierlink.engine.calculation.searching import FULLY_USED, first_within
from pierlink.engine.calculation.units import LENGTH
from pierlink.engine.catalog.shop_standards import given_or, round_down, round_up, steps_between
from pierlink.engine.codes import aisc360
from pierlink.engine.connections.common.unplaced import REMEMBERED, Unplaced
from pierlink.engine.connections.speedcore import fit
from pierlink.engine.connections.speedcore.geometry import CWeld, Plates
from pierlink.engine.connections.speedcore.inputs import SpeedCore, WebWeld
from pierlink.engine.connections.speedcore.trial import Trials, hinged
from pierlink.engine.connections.speedcore.web_weld import TESTED_TONGUE, check_lap_plates, check_lap_weld

_LONGEST_FILLET = 300  # in weld sizes; a longer one is no stronger (AISC 360-22 J2.2b)
_WELDS_FORECAST = 3
_NO_STRENGTH = 1e3  # the ratio of a check with no capacity


class Laps:
    """Those of one set of plates."""

    def __init__(self, trials: Trials, plates: Plates) -> None:
        self._trials, self._criteria, self._plates = trials, trials.criteria, plates
        self._given = self._criteria.given.web_weld or WebWeld()
        step = self._criteria.shop.fine_step
        least = aisc360.least_fillet(min(plates.web, plates.wall_plate), self._criteria.units)
        largest = aisc360.largest_edge_fillet(Expression(plates.web, LENGTH)).expression.value
        self.sizes = given_or(self._given.size, steps_between(least, largest, step) or [round_up(least, step)])

    def may_fit(self) -> bool:
        """False if the pier has no room for the lap, even with the largest weld around the tallest tongue."""
        size, room = self.sizes[-1], self._criteria.free_length - self._criteria.shop.edge_margin
        ideal = replace(self.weld(size, room), vertical=self.weld(self.sizes[0], room).vertical)
        lengths = [length for length in self.lengths(size) if length <= room]
        return self._sufficient(lengths, lambda length: replace(ideal, horizontal=length)) is not None

    def may_pass(self) -> bool:
        """A forecast, by the largest welds on their longest laps."""
        welds = (self.weld(w, min(self._room(w), _LONGEST_FILLET * w)) for w in self.sizes[::-1][:_WELDS_FORECAST])
        return any(self._plates_hold(weld) and self._passes(weld) for weld in welds)

    def lightest(self) -> CWeld:
        tall = self._lightest_tall()
        # Room for the torch is worth a longer lap, but not a larger weld.
        if self.weld(tall.size, tall.horizontal, roomy=True) == tall:
            return tall
        roomy = self._shortest(self.lengths(tall.size), partial(self.weld, tall.size, roomy=True))
        return roomy if roomy and self._passes(roomy) else tall

    def _lightest_tall(self) -> CWeld:
        """The largest weld has the shortest lap, as a rule. A smaller one is tried only on laps that are lighter."""
        best: CWeld | None = None
        failed: list[CWeld] = []
        for size in self.sizes[::-1]:
            weld, lengths = partial(self.weld, size), self.lengths(size)
            if best:
                lengths = lengths[: self._count_within(lengths, weld, self.volume(best))]
            if (found := self._shortest(lengths, weld)) and self._passes(found):
                best = found
            elif not best:
                failed.insert(0, found or weld(lengths[-1]))
        return best or best_of(sorted(failed, key=self.volume), partial(self._trials.shortfall, self._plates))

    def _count_within(self, lengths: Sequence[float], weld: Callable[[float], CWeld], volume: float) -> int:
        return bisect_left(lengths, True, key=lambda length: self.volume(weld(length)) > volume)

    def volume(self, weld: CWeld) -> float:
        return weld.lap * weld.vertical * self._plates.web + (2 * weld.horizontal + weld.vertical) * weld.size**2 / 2

    def lengths(self, size: float) -> Sequence[float]:
        """As in the tests, the lap passes the end of the flange, unless the pier is too short for that."""
        step, embedment = self._criteria.shop.length_step, self._plates.embedment
        shortest = min(embedment, max(self._room(size), embedment / 2))
        longest = max(_LONGEST_FILLET * size, shortest + step)
        return given_or(self._given.horizontal, steps_between(shortest, longest, step))

    def weld(self, size: float, horizontal: float, roomy: bool = False) -> CWeld:
        """With any length that is given. Its tongue is the tallest that can be welded; a roomy one lets the torch
        stand at 45 degrees, or as near to that as a tongue of the tested proportions does."""
        shop, given, plates = self._criteria.shop, self._given, self._plates
        least, usual = fit.torch_gaps(fit.overhang(self._criteria, plates))
        groove = fit.groove_width(shop, plates.wall_plate)
        beside = max(groove + size + shop.clearance, plates.web + shop.overhang, least)
        vertical = round_down(plates.clear_depth - 2 * beside, shop.length_step)
        if roomy:
            tested = round_up(TESTED_TONGUE * plates.clear_depth, shop.length_step)
            vertical = min(vertical, max(round_down(plates.clear_depth - 2 * usual, shop.length_step), tested))
        vertical = given.vertical or max(vertical, shop.coarse_step)
        shoulder = (plates.clear_depth - vertical) / 2 - shop.root_opening
        setback = max(min(shop.corner_radius, round_down(shoulder - shop.fine_step, shop.fine_step)), shop.fine_step)
        return CWeld(size, vertical, given.horizontal or horizontal, setback)

    def _room(self, size: float) -> float:
        shop = self._criteria.shop
        return round_down(self._criteria.free_length - shop.edge_margin - shop.corner_radius - size, shop.length_step)

    def _shortest(self, lengths: Sequence[float], weld: Callable[[float], CWeld]) -> CWeld | None:
        if (enough := self._sufficient(lengths, weld)) is None:
            return None
        return weld(first_within(lengths[: enough + 1], lambda length: self._ratio(weld(length))))

    def _sufficient(self, lengths: Sequence[float], weld: Callable[[float], CWeld]) -> int | None:
        """The index of a length that is strong enough, if any is.

        The longest need not be the strongest: the factor for a long weld also lowers the strength of its vertical part.
        """

        def ratio(index: int) -> float:
            return self._ratio(weld(lengths[index]))

        last = len(lengths) - 1
        if not lengths or not self._plates_hold(longest := weld(lengths[last])):
            return None
        if ratio(last) <= FULLY_USED:
            return last
        factor = aisc360.long_weld_factor(Expression(longest.horizontal, LENGTH), Expression(longest.size, LENGTH))
        if not last or ratio(last) * factor.expression.value > FULLY_USED or ratio(last - 1) > ratio(last):
            return None
        strongest = bisect_left(range(last), True, key=lambda index: ratio(index + 1) >= ratio(index))
        return strongest if ratio(strongest) <= FULLY_USED else None

    def _plates_hold(self, weld: CWeld) -> bool:
        return _in_plates(self._trials.beam, self._plates, weld) <= FULLY_USED

    def _ratio(self, weld: CWeld) -> float:
        """The greatest of all that depend on the lap's length."""
        return max(part(self._trials.beam, self._plates, weld) for part in (_in_plates, _in_weld))

    def _passes(self, weld: CWeld) -> bool:
        return self._trials.shortfall(self._plates, weld) == PASSES


@lru_cache(maxsize=4 * REMEMBERED)
def _in_plates(beam: Unplaced[SpeedCore], plates: Plates, weld: CWeld) -> float:
    s, forces, T_flange, _ = hinged(beam, plates)
    check_lap_plates(calc := Calculation(beam.criteria.units), s, beam.criteria, forces, T_flange, weld)
    return _worst(calc)


@lru_cache(maxsize=4 * REMEMBERED)
def _in_weld(beam: Unplaced[SpeedCore], plates: Plates, weld: CWeld) -> float:
    s, forces, *_ = hinged(beam, plates)
    check_lap_weld(calc := Calculation(beam.criteria.units), s, beam.criteria, forces, weld)
    return _worst(calc)


def _worst(calc: Calculation) -> float:
    return max(_NO_STRENGTH if check.ratio is None else check.ratio for check in calc.checks)
