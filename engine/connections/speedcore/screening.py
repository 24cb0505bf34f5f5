"""Fails a coupling that its geometry rules out, before any size is searched for."""

from pierlink.engine.calculation.basis import Basis
from pierlink.engine.calculation.expression import Expression
from pierlink.engine.calculation.inputs import ImpossibleInput
from pierlink.engine.calculation.quantities import other_unit
from pierlink.engine.calculation.ranges import check_ranges, recorded
from pierlink.engine.calculation.record import PASSES, Calculation, Design, Origin, applying, fault_count
from pierlink.engine.calculation.units import INCH, LENGTH, STRESS
from pierlink.engine.codes import aisc341, aisc360
from pierlink.engine.connections.common import filler
from pierlink.engine.connections.common.coupling import check_model_fit, check_pier_length
from pierlink.engine.connections.speedcore import cross_walls
from pierlink.engine.connections.speedcore.beam import check_span_to_depth
from pierlink.engine.connections.speedcore.criteria import Criteria, record_wall_length
from pierlink.engine.connections.speedcore.explanation import METHOD
from pierlink.engine.connections.speedcore.fit import shorter_flange
from pierlink.engine.connections.speedcore.geometry import Joint
from pierlink.engine.connections.speedcore.panel import check_pier_height, margins
from pierlink.engine.connections.speedcore.ranges import RANGES, SOURCE
from pierlink.engine.connections.speedcore.wall import check_steel_ratio


def ruled_out(criteria: Criteria) -> Design[Joint] | None:
    """None if sizes may exist. Where the beam's plates are all given there is no search to save, and their strengths
    are worth having, so those are ruled out only if they leave no section to calculate."""
    given, calc = criteria.given, Calculation(criteria.units, criteria.origins)
    _refuse_impossible(criteria)
    has_section = not (_plates_fill_wall(criteria) or _flanges_fill_beam(criteria))
    has_web = given.beam.web or (given.wall.plate and given.type in (3, 4))
    if has_section and given.beam.depth and given.beam.flange and has_web:
        return None
    basis = _check_geometry(calc, criteria)
    if calc.shortfall() == PASSES:
        return None
    Fy, fc = calc.input("fy", "Fy", given.steel.fy, STRESS), calc.input("fc", "fc", given.concrete.fc, STRESS)
    aisc360.check_composite_materials(calc, Fy, fc)
    filler.check_filler(calc, given, has_groove_welds=True)
    return calc.design(METHOD, None, criteria.warnings, (), basis=basis)


def _least_plate(criteria: Criteria) -> float:
    given = criteria.given
    return given.wall.plate or (given.type in (3, 4) and given.beam.web) or criteria.shop.plates[0]


def _least_depth(criteria: Criteria) -> float:
    return criteria.given.beam.depth or criteria.span / aisc341.SPAN_TO_DEPTH[1]


def _plates_fill_wall(criteria: Criteria) -> bool:
    given = criteria.given
    return 4 * (given.wall.plate or given.beam.web or criteria.shop.plates[0]) >= criteria.wall_thickness


def _flanges_fill_beam(criteria: Criteria) -> bool:
    return 4 * (criteria.given.beam.flange or criteria.shop.plates[0]) >= _least_depth(criteria)


def _refuse_impossible(criteria: Criteria) -> None:
    """A project file's own sizes that leave no section. Where a model has a part in it, a check fails instead."""
    wall, beam = criteria.given.wall, criteria.given.beam

    def is_modeled(*names: str) -> bool:
        return any(criteria.origins[name] is Origin.MODEL for name in names)

    if _plates_fill_wall(criteria) and not is_modeled("wall_thickness", "wall_plate", "web_thickness"):
        key = "wall.plate" if wall.plate else "beam.web" if beam.web else "wall.thickness"
        hint = other_unit(criteria.wall_thickness, LENGTH, criteria.units, (8 * INCH, 72 * INCH))
        raise ImpossibleInput(key, f"the two faceplates fill half the wall's thickness or more; check both sizes{hint}")
    if _flanges_fill_beam(criteria) and not is_modeled("beam_depth", "flange_thickness"):
        raise ImpossibleInput("beam.flange", "the two flanges fill half the beam's depth or more; check both sizes")


def _check_geometry(calc: Calculation, criteria: Criteria) -> Basis:
    """Each check takes an open size at the value that is best for it."""
    given, shop = criteria.given, criteria.shop
    plate, depth = _least_plate(criteria), _least_depth(criteria)
    Lb = calc.input("span", "Lb", criteria.span, LENGTH)
    record_wall_length(calc, criteria)
    tsc = calc.input("wall_thickness", "tsc", criteria.wall_thickness, LENGTH)
    if given.beam.depth:
        d = calc.input("beam_depth", "d", depth, LENGTH)
        calc.section = "Coupling beam"
        check_span_to_depth(calc, Lb, d)
    _check_plates(calc, criteria)

    calc.section = "Fit"
    embedment = given.embedment or depth
    needed = embedment + shop.hole_clearance + shop.edge_margin
    check_pier_length(calc, criteria, needed, "flange embedment", shorter_flange(criteria, embedment, depth))
    check_pier_height(calc, criteria, *margins(shop, plate, depth))
    if faults := cross_walls.unavoidable_faults(criteria, plate, needed):
        cross_walls.check_cross_walls(calc, faults)
    check_model_fit(calc, Lb, criteria, flush=True)

    ratios = {"width_to_depth": tsc.value / depth if given.beam.depth else None, "span_to_depth": None}
    return Basis(ranges=check_ranges(calc, RANGES, recorded(calc, RANGES) | ratios, SOURCE))


def _check_plates(calc: Calculation, criteria: Criteria) -> None:
    given, describe = criteria.given, calc.units.describe
    calc.section = "Wall at the joint"
    tp = calc.found("least_wall_plate", "tp", _least_plate(criteria), LENGTH, "Given, or the thinnest in stock")
    tc = Expression(given.wall.closure_plate, LENGTH, "tc") if given.wall.closure_plate else tp
    check_steel_ratio(calc, calc["wall_length"], calc["wall_thickness"], tp, tc)
    calc.checks = [check for check in calc.checks if check.id != "wall_steel_ratio_min"]  # thicker plates may cure it
    faults = {
        f"two plates fill half of a wall that is {describe(criteria.wall_thickness)} thick; use a thinner "
        "`wall.plate`, use a thinner `beam.web`, or thicken the wall": _plates_fill_wall(criteria),
        f"the two flanges fill half of a beam that is {describe(_least_depth(criteria))} deep; use a thinner "
        "`beam.flange`, or deepen the beam": _flanges_fill_beam(criteria),
    }
    if found := applying(faults):
        calc.checks.append(fault_count("fit_section", found, "Fit"))
