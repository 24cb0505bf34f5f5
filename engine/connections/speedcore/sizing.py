"""Chooses the plates: the lightest stocked sizes that pass, or else those that come closest."""

import heapq
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import product
from typing import NamedTuple

from pierlink.engine.calculation.record import PASSES, Shortfall, best_of
from pierlink.engine.calculation.searching import first_in_runs
from pierlink.engine.catalog.shop_standards import given_or, round_up, steps_between
from pierlink.engine.codes import aisc341
from pierlink.engine.connections.speedcore import fit
from pierlink.engine.connections.speedcore.criteria import Criteria
from pierlink.engine.connections.speedcore.geometry import Plates
from pierlink.engine.connections.speedcore.laps import Laps
from pierlink.engine.connections.speedcore.thick_flanges import (
    CURED_BY_FLANGE,
    FLANGES_TRIED,
    SLENDER_WEB,
    in_proportion,
)
from pierlink.engine.connections.speedcore.trial import Sized, Trials
from pierlink.engine.connections.speedcore.wall import LAYOUT_CHECKS

_CLOSEST_TRIED = 4  # when no plates pass, how many of the closest get a web weld


class Family(NamedTuple):
    """The plates that share a depth and a web. The others are listed from the thinnest."""

    depth: float
    web: float
    flanges: Sequence[float]
    wall_plates: Sequence[float]


Flanges = Callable[[Family], Sequence[float]]


class Search:
    """For one type of connection."""

    def __init__(self, trials: Trials, connection_type: int, anchor_failures: Callable[[Sized], set[str]]) -> None:
        self._trials, self._criteria, self._type = trials, trials.criteria, connection_type
        self._anchor_failures = anchor_failures
        # The faceplate decides whether ties can be found, and the depth too whether they can be laid out.
        self._unanchored: dict[tuple[float, float | None], Sized] = {}
        self.passing = self._lightest(self._usual_flanges)
        """None if no sizes pass, or only those whose flanges are thickened for the sake of a slender web."""

    def _lightest(self, flanges: Flanges) -> Sized | None:
        """The costly steps run only for the plates that survive the cheap ones."""
        trials, unanchored = self._trials, self._unanchored
        for trial, family in self._by_weight(flanges):
            if (trial.wall_plate, None) in unanchored or (trial.wall_plate, trial.depth) in unanchored:
                continue
            if trials.section_failures(self._thinnest_wall(family, trial.flange)):
                continue
            if trials.shortfall(plates := trials.embedded(trial)) != PASSES or not self._lap_may_fit(plates):
                continue
            if trials.shortfall(*(sized := self._welded(plates))) == PASSES:
                if not (failed := self._anchor_failures(sized)):
                    return sized
                unanchored[plates.wall_plate, plates.depth if failed & LAYOUT_CHECKS else None] = sized
        return None

    def closest(self) -> Sized:
        """The sizes that pass, or else those to report."""
        found = self.passing or self._lightest(self._thick_flanges)
        if found := found or next(iter(self._unanchored.values()), None):
            return found

        def missed(plates: Plates) -> Shortfall:
            if (bare := self._trials.shortfall(plates)) == PASSES and self._lap_may_fit(plates):
                return self._trials.shortfall(*self._welded(plates))
            return bare

        every = (self._trials.embedded(plates) for plates, _ in self._by_weight(self._usual_flanges))
        nearest = heapq.nsmallest(_CLOSEST_TRIED, every, key=missed)
        return best_of(map(self._welded, nearest), lambda sized: self._trials.shortfall(*sized))

    def _lap_may_fit(self, plates: Plates) -> bool:
        return not plates.lapped or Laps(self._trials, plates).may_fit()

    def _welded(self, plates: Plates) -> Sized:
        return Sized(plates, Laps(self._trials, plates).lightest() if plates.lapped else None)

    def _by_weight(self, flanges: Flanges) -> Iterator[tuple[Plates, Family]]:
        """From the lightest up. A family's flanges are not tried until its thinnest plates would be next."""
        criteria, every = self._criteria, list(families(self._criteria, self._type))
        # Of equal weights, the one that is listed first goes first.
        waiting: list[tuple[float, int, int, Plates | None]] = [
            (self._least_weight(family), index, 0, None) for index, family in enumerate(every)
        ]
        heapq.heapify(waiting)
        while waiting:
            _, index, _, plates = heapq.heappop(waiting)
            if plates:
                yield plates, every[index]
            else:
                depth, web, _, wall_plates = every[index]
                for place, (flange, wall_plate) in enumerate(product(flanges(every[index]), wall_plates)):
                    member = plates_of(criteria, self._type, depth, flange, web, wall_plate)
                    heapq.heappush(waiting, (weight(criteria, member), index, place, member))

    def _least_weight(self, family: Family) -> float:
        """The weight is linear in the flanges' thickness, so it is least at one end of their list."""
        ends = (self._thinnest_wall(family, family.flanges[end]) for end in (0, -1))
        return min(weight(self._criteria, plates) for plates in ends)

    def _usual_flanges(self, family: Family) -> Sequence[float]:
        first = self._first_flange(family, CURED_BY_FLANGE)
        if not (usual := family.flanges[first : first + FLANGES_TRIED]):
            return family.flanges[::-3]  # none is strong enough, and the thickest is not always the closest
        if SLENDER_WEB in self._trials.section_failures(self._thinnest_wall(family, usual[0])):
            return [usual[0], *(flange for flange in usual[1:] if in_proportion(flange, family.web))]
        return usual

    def _thick_flanges(self, family: Family) -> Sequence[float]:
        """A last resort: those past the usual ones that make a slender web short enough, and stay in proportion."""
        untried = self._first_flange(family, CURED_BY_FLANGE) + FLANGES_TRIED
        first = self._first_flange(family, CURED_BY_FLANGE | {SLENDER_WEB})
        thick = family.flanges[max(first, untried) : first + FLANGES_TRIED]
        return [flange for flange in thick if in_proportion(flange, family.web)]

    def _first_flange(self, family: Family, cured: set[str]) -> int:
        def suffices(flange: float) -> bool:
            return cured.isdisjoint(self._trials.section_failures(self._thinnest_wall(family, flange)))

        # A thicker plate may have a lower yield stress, and then the beam can be the weaker for it.
        return first_in_runs(family.flanges, suffices, self._criteria.given.steel.strengths)

    def _thinnest_wall(self, family: Family, flange: float) -> Plates:
        return plates_of(self._criteria, self._type, family.depth, flange, family.web, family.wall_plates[0])


def may_pass(criteria: Criteria, plates: Plates) -> bool:
    """A forecast for these plates, without their ties."""
    trials = Trials(criteria)
    embedded = trials.embedded(replace(plates, embedment=criteria.given.embedment or plates.depth))
    return trials.shortfall(embedded) == PASSES and (not plates.lapped or Laps(trials, embedded).may_pass())


def weight(criteria: Criteria, plates: Plates) -> float:
    """Steel by volume: the beam, about what runs into the walls, and a piece of wall that all trials share."""
    embedment = criteria.given.embedment or max(plates.depth, plates.flange_width)
    flanges = 2 * plates.flange_width * plates.flange * (criteria.span + 2 * embedment)
    webs = 2 * plates.clear_depth * plates.web * (criteria.span + 2 * embedment * plates.lapped)
    return flanges + webs + 4 * plates.wall_plate * (criteria.span / 2) ** 2


def families(criteria: Criteria, connection_type: int) -> Iterator[Family]:
    shop, wall, beam = criteria.shop, criteria.given.wall, criteria.given.beam
    stockiest, slenderest = aisc341.SPAN_TO_DEPTH
    depths = steps_between(criteria.span / slenderest, criteria.span / stockiest, shop.coarse_step)
    # Thicker faceplates would be over 10 % of the wall.
    faceplates = [t for t in shop.plates if t <= criteria.wall_thickness / 20] or shop.plates[:1]
    for depth in given_or(beam.depth, depths or [round_up(criteria.span / slenderest, shop.coarse_step)]):
        flanges = given_or(beam.flange, [t for t in shop.plates if 4 * t < depth] or shop.plates[:1])
        if connection_type in (1, 2):
            yield from (
                Family(depth, tw, flanges, given_or(wall.plate, faceplates)) for tw in given_or(beam.web, shop.plates)
            )
        else:
            yield from (
                Family(depth, beam.web or tp, flanges, [tp]) for tp in given_or(wall.plate or beam.web, faceplates)
            )


def plates_of(criteria: Criteria, connection_type: int, depth: float, tf: float, tw: float, tp: float) -> Plates:
    given = criteria.given
    inside = given.beam.inside_width or fit.inside_width(connection_type, criteria.wall_thickness, tp)
    width = given.beam.flange_width or (inside if connection_type == 4 else inside + 2 * (tw + criteria.shop.overhang))
    fy = given.steel.strengths(tp).fy
    closure = given.wall.closure_plate or fit.closure_plate(criteria.shop, fy, criteria.wall_thickness, tp)
    return Plates(connection_type, depth, width, inside, tf, tw, tp, closure, given.embedment or depth)
