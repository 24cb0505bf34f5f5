"""The lightest beams that a given pair of piers can take, in a few groups over the height."""

from bisect import bisect_left
from collections.abc import Sequence
from functools import cache, partial
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from pierlink.engine.calculation.record import Shortfall, Status
from pierlink.engine.calculation.searching import first_in_runs
from pierlink.engine.catalog.shop_standards import given_or
from pierlink.engine.catalog.steel import Strengths
from pierlink.engine.codes import aisc341, aisc360
from pierlink.engine.connections.common.demand import Demand
from pierlink.engine.connections.common.model_sizes import SAME_SIZE, SAME_THICKNESS
from pierlink.engine.connections.common.plate_wall import WallShape
from pierlink.engine.connections.speedcore import criteria as joint
from pierlink.engine.connections.speedcore.beam import design_strengths, record_section
from pierlink.engine.connections.speedcore.fit import closure_plate, inside_width
from pierlink.engine.connections.speedcore.geometry import Plates
from pierlink.engine.connections.speedcore.sizing import may_pass
from pierlink.engine.coupled_wall.beams import Beam, box_symbols, record_beam
from pierlink.engine.coupled_wall.criteria import Criteria, Locked, begin
from pierlink.engine.coupled_wall.members import joint_input
from pierlink.engine.mechanics.strips import Array

Piers = tuple[WallShape, WallShape]
_NEAR_STRONGEST = 2
_CLEAR = 0.9  # the least share of its depth that a web is likely to span
_THICKEST_WEB = 1.6  # times the faceplate, which could not take the weld of a thicker one


def beam_steel(plates: Plates, span: float) -> float:
    """By volume, with about what runs into the walls."""
    run_in = max(plates.depth, plates.flange_width)
    flanges = 2 * plates.flange_width * plates.flange * (span + 2 * run_in)
    return flanges + 2 * plates.clear_depth * plates.web * (span + 3 * run_in * plates.lapped)


def _sizes(p: Plates) -> tuple[int, float, float, float, float, float]:
    """It is the same beam on any wall."""
    return p.type, p.depth, p.flange_width, p.inside_width, p.flange, p.web


class _Recorded(NamedTuple):
    beam: Beam
    missed: Shortfall
    failed: set[str]


class Catalog:
    def __init__(self, criteria: Criteria) -> None:
        self._problem, (self._calc, self._symbols) = criteria, begin(criteria)
        self._recorded, self._families = cache(self._record), cache(self._list_families)
        s = self._symbols
        self._flange_limit = aisc341.flange_slenderness_limit(s.Es, s.Ry, s.Fy).expression.value
        self._web_limit = aisc341.web_slenderness_limit(s.Es, s.Ry, s.Fy).expression.value
        self.lightest, self._strength = cache(self._lightest), cache(self._flexural_strength)
        self.can_join, self._strongest = cache(self._try_joint), cache(self._closest)
        self._ceiling = cache(self._flexure_critical_ceiling)

    def beam(self, plates: Plates) -> Beam:
        return self._of(plates).beam

    def _of(self, plates: Plates) -> _Recorded:
        return self._recorded(*_sizes(plates))

    def _steel(self, plates: Plates) -> Strengths:
        """A thicker flange makes a stronger beam only for as long as this stays the same."""
        return self._problem.given.steel.strengths(plates.flange)

    def _flexural_strength(
        self, kind: int, depth: float, width: float, inside: float, flange: float, web: float
    ) -> float:
        """Far less work than the whole record."""
        calc, plates = self._calc.scratch(), Plates(kind, depth, width, inside, flange, web, 0, 0, 0)
        box = box_symbols(calc, self._symbols, plates)
        return design_strengths(calc, box, record_section(calc, box, plates))[1].value

    def _flexure_critical_ceiling(self, plates: Plates) -> float:
        """No flexure-critical beam with a thicker flange has more design strength, since it is no stronger in shear."""
        beam, s = self.beam(plates), self._symbols
        return aisc360.PHI_FLEXURE.value * beam.margin.value * beam.Mp_exp.value / min(s.Ry.value, s.Rc.value)

    def _record(self, kind: int, depth: float, width: float, inside: float, flange: float, web: float) -> _Recorded:
        calc = self._calc.scratch()
        beam = record_beam(calc, self._symbols, Plates(kind, depth, width, inside, flange, web, 0, 0, 0))
        return _Recorded(beam, calc.shortfall(), {check.id for check in calc.checks if check.status is Status.FAIL})

    def _types(self, locked: Locked, wall: WallShape) -> Sequence[int]:
        """Without a type, those that the given sizes leave open."""
        given = self._problem.given
        if given.type or given.joint.web_weld:
            return [given.type or 1]
        continues = not locked.web or abs(locked.web - wall.plate) <= SAME_THICKNESS
        continues &= not locked.inside_width or locked.inside_width < wall.thickness - SAME_SIZE
        laps = not locked.inside_width or locked.inside_width >= wall.thickness - SAME_SIZE
        is_tube = locked.flange_width and locked.flange_width < wall.thickness
        return [4 if is_tube else 3] * continues + [1] * laps or [1]

    def _list_families(self, locked: Locked, depth: float, wall: WallShape) -> list[list[Plates]]:
        """Each has one type and one web, and flanges from the thinnest up."""
        shop, families = self._problem.shop, []
        closure = locked.closure_plate or closure_plate(shop, self._symbols.Fy.value, wall.thickness, wall.plate)
        stock = [t for t in shop.plates if 4 * t < depth] or shop.plates[:1]
        for kind in self._types(locked, wall):
            inside = locked.inside_width or inside_width(kind, wall.thickness, wall.plate)
            flanges = given_or(locked.flange, [t for t in stock if inside / t <= self._flange_limit] or stock[-1:])
            webs = [t for t in shop.plates if _CLEAR * depth / t <= self._web_limit] if kind < 3 else []
            webs = [t for t in webs if t <= _THICKEST_WEB * wall.plate] or webs[:1]
            for tw in given_or(locked.web, webs or [wall.plate]):
                width = locked.flange_width or (inside if kind == 4 else inside + 2 * (tw + shop.overhang))
                families.append(
                    [Plates(kind, depth, width, inside, tf, tw, wall.plate, closure, depth) for tf in flanges]
                )
        return families

    def _try_joint(self, plates: Plates, piers: Piers) -> bool:
        given, span = self._problem.given, self._problem.span
        return may_pass(
            joint.gather_criteria(joint_input(given, span, plates, piers), None, self._problem.units, Demand()), plates
        )

    def _closest(self, locked: Locked, depth: float, piers: Piers) -> Plates:
        """The strongest that can be joined, or else the one that misses the least."""
        trials = []
        for family in self._families(locked, depth, piers[0]):
            last = first_in_runs(family, lambda plates: "flexure_critical" in self._of(plates).failed, self._steel)
            trials += family[max(last - _NEAR_STRONGEST, 0) : max(last, 1)]
        ranked = sorted(trials, key=lambda plates: (self._of(plates).missed, -self.beam(plates).phi_Mn.value))
        return next((p for p in ranked if not self._of(p).failed and self.can_join(p, piers)), ranked[0])

    def _lightest(self, locked: Locked, depth: float, piers: Piers, moment: float, joined: bool) -> Plates:
        """`joined` asks that its connection be feasible too, which takes longer to tell."""
        span, best = self._problem.span, None
        for family in self._families(locked, depth, piers[0]):
            if best:
                family = family[: bisect_left(family, beam_steel(best, span), key=partial(beam_steel, span=span))]
            if not family or self._ceiling(family[0]) < moment:
                continue
            first = first_in_runs(family, lambda plates: self._strength(*_sizes(plates)) >= moment, self._steel)
            for plates in family[first : first + 2]:  # a thicker flange also shortens a slender web
                beam, _, failed = self._of(plates)
                if "flexure_critical" in failed:  # a thicker flange only makes that worse
                    break
                if (
                    not failed
                    and beam.phi_Vn.value * span / 2 >= moment
                    and (not joined or self.can_join(plates, piers))
                ):
                    best = plates
                    break
        return best or self._strongest(locked, depth, piers)


def grouped(costs: Array, most: int) -> list[range]:
    """Splits the floors into runs, so that the sum is least when each floor costs as much as its run's dearest."""
    count = len(costs)
    start, stop = np.indices((count + 1, count + 1))
    dearest = np.maximum.accumulate(np.where(stop > start, np.append(0, costs), 0), axis=1)
    of_run = np.where(stop >= start, dearest * (stop - start), np.inf)
    best, cuts = of_run[0], []
    for _ in range(most - 1):
        totals = best[:, None] + of_run
        cuts.append(totals.argmin(axis=0))
        best = totals.min(axis=0)
    bounds = [count]
    for before in reversed(cuts):
        bounds.append(int(before[bounds[-1]]))
    return [range(low, high) for low, high in pairwise([0, *bounds[::-1]]) if high > low]
