"""The checks of one set of sizes: in full for the record, and by their failures alone for a search.

Most of them do not depend on the piers, so their outcome is shared by like beams that stand in different places.
"""

from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from pierlink.engine.calculation.expression import Expression
from pierlink.engine.calculation.record import Calculation, Check, Shortfall
from pierlink.engine.catalog.shop_standards import round_up
from pierlink.engine.connections.common.unplaced import REMEMBERED, Unplaced, unplaced
from pierlink.engine.connections.speedcore import fit
from pierlink.engine.connections.speedcore.beam import WebForces, check_beam, check_section
from pierlink.engine.connections.speedcore.criteria import Criteria, Symbols, begin, record_wall_length
from pierlink.engine.connections.speedcore.flange import check_flange
from pierlink.engine.connections.speedcore.geometry import CWeld, Plates
from pierlink.engine.connections.speedcore.inputs import SpeedCore
from pierlink.engine.connections.speedcore.wall import check_wall
from pierlink.engine.connections.speedcore.web_weld import check_web_weld


class Sized(NamedTuple):
    plates: Plates
    weld: CWeld | None


def check_joint(criteria: Criteria, plates: Plates, weld: CWeld | None) -> tuple[Calculation, Symbols, Expression]:
    """The record of every check that depends on these sizes, and the flange force."""
    calc, s = begin(criteria, plates)
    forces = check_beam(calc, s, plates, criteria.demand)
    T_flange = check_flange(calc, s, plates)
    if weld:
        check_web_weld(calc, s, criteria, forces, T_flange, weld)
    _check_in_pier(calc, s, criteria, forces, Sized(plates, weld))
    return calc, s, T_flange


def _check_in_pier(calc: Calculation, s: Symbols, criteria: Criteria, forces: WebForces, sized: Sized) -> None:
    check_wall(calc, s, criteria, forces, fit.access_hole(criteria.shop, sized.plates))
    fit.check_widths(calc, s, criteria, sized.plates)
    fit.check_lengths(calc, s, criteria, *sized)


class Hinged(NamedTuple):
    """A beam with its flanges' joints."""

    s: Symbols
    forces: WebForces
    T_flange: Expression
    failed: list[Check]


@lru_cache(maxsize=REMEMBERED)
def hinged(beam: Unplaced[SpeedCore], plates: Plates) -> Hinged:
    calc, s = begin(beam.criteria, plates)
    forces = check_beam(calc, s, plates, beam.criteria.demand)
    return Hinged(s, forces, check_flange(calc, s, plates), calc.failed())


@lru_cache(maxsize=REMEMBERED)
def _section_failures(beam: Unplaced[SpeedCore], plates: Plates) -> frozenset[str]:
    calc, s = begin(beam.criteria, plates)
    check_section(section := calc.scratch(), s, plates, beam.criteria.demand)
    return frozenset(check.id for check in section.failed())


@lru_cache(maxsize=REMEMBERED)
def _embedment(beam: Unplaced[SpeedCore], plates: Plates) -> float:
    calc, s = begin(beam.criteria, plates)
    check_flange(calc, s, plates)
    return round_up(plates.embedment * max(check.ratio or 0 for check in calc.checks), beam.criteria.shop.length_step)


@lru_cache(maxsize=REMEMBERED)
def _weld_failures(beam: Unplaced[SpeedCore], plates: Plates, weld: CWeld) -> list[Check]:
    s, forces, T_flange, _ = hinged(beam, plates)
    check_web_weld(calc := Calculation(beam.criteria.units), s, beam.criteria, forces, T_flange, weld)
    return calc.failed()


class Trials:
    """Tries sizes at one place."""

    def __init__(self, criteria: Criteria) -> None:
        self.criteria, self.beam = criteria, unplaced(criteria)
        self._shortfalls: dict[Sized, Shortfall] = {}

    def section_failures(self, plates: Plates) -> frozenset[str]:
        """The ids of what fails in the beam's proportions and strength, which are the quickest to check."""
        return _section_failures(self.beam, plates)

    def embedded(self, plates: Plates) -> Plates:
        """With the shortest embedment that passes, unless one is given."""
        return plates if self.criteria.given.embedment else replace(plates, embedment=_embedment(self.beam, plates))

    def shortfall(self, plates: Plates, weld: CWeld | None = None) -> Shortfall:
        """That of the record which `check_joint` makes."""
        if (sized := Sized(plates, weld)) not in self._shortfalls:
            self._shortfalls[sized] = self._shortfall(plates, weld)
        return self._shortfalls[sized]

    def _shortfall(self, plates: Plates, weld: CWeld | None) -> Shortfall:
        s, forces, _, failed = hinged(self.beam, plates)
        in_weld = _weld_failures(self.beam, plates, weld) if weld else []
        calc = Calculation(self.criteria.units, checks=failed + in_weld)
        s = s._replace(Lw=record_wall_length(calc, self.criteria))
        _check_in_pier(calc, s, self.criteria, forces, Sized(plates, weld))
        return calc.shortfall()
