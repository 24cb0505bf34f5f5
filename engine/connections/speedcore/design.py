"""Designs what a SpeedCore connection leaves open, and checks all of it."""

from collections.abc import Callable, Sequence
from functools import cache, partial

from pierlink.engine.calculation.record import PASSES, Calculation, Design, Shortfall, best_of
from pierlink.engine.calculation.units import INCH, LENGTH, Units
from pierlink.engine.codes import aisc360
from pierlink.engine.connections.common import filler
from pierlink.engine.connections.common.coupling import check_model_fit
from pierlink.engine.connections.common.demand import Demand
from pierlink.engine.connections.common.modeled import ModeledBeam
from pierlink.engine.connections.speedcore import fit, holes
from pierlink.engine.connections.speedcore.anchors import add_anchors
from pierlink.engine.connections.speedcore.basis import basis_of, unconfirmed
from pierlink.engine.connections.speedcore.beam import check_vents
from pierlink.engine.connections.speedcore.criteria import Criteria, Symbols, gather_criteria
from pierlink.engine.connections.speedcore.explanation import METHOD, add_figures
from pierlink.engine.connections.speedcore.flange_holes import add_flange_holes
from pierlink.engine.connections.speedcore.geometry import Joint
from pierlink.engine.connections.speedcore.inputs import SpeedCore
from pierlink.engine.connections.speedcore.panel import outline_panels
from pierlink.engine.connections.speedcore.remedies import with_remedies
from pierlink.engine.connections.speedcore.screening import ruled_out
from pierlink.engine.connections.speedcore.sizing import Search
from pierlink.engine.connections.speedcore.stubs import add_stubs
from pierlink.engine.connections.speedcore.thick_flanges import warn_of_thick_flanges
from pierlink.engine.connections.speedcore.trial import Sized, Trials, check_joint
from pierlink.engine.connections.speedcore.wall import ANCHORS

_CLOSE_THICKNESS = INCH / 4  # the paper's dividing line between lapped and continuous webs
_IDLE = 0.01  # a shear in MN that is read as kN is smaller than this share of any strength

Trial = tuple[Calculation, Symbols, Joint]


def design_speedcore(given: SpeedCore, modeled: ModeledBeam | None, units: Units, tabled: Demand) -> Design[Joint]:
    criteria = gather_criteria(given, modeled, units, tabled)
    return with_remedies(ruled_out(criteria) or _design(criteria), criteria)


def _design(criteria: Criteria) -> Design[Joint]:
    given = criteria.given
    calc, s, joint = _choose_type(trials := Trials(criteria))
    warn_of_thick_flanges(calc, trials, joint.plates)
    # No choice of type or size changes these.
    aisc360.check_composite_materials(calc, s.Fy, s.fc)
    filler.check_filler(calc, criteria.given, has_groove_welds=True)
    check_model_fit(calc, s.Lb, criteria, flush=True)
    fit.warn_of_modeled_width(calc, criteria, joint.plates)
    holes.warn_of_holes(calc, criteria, joint)
    if criteria.given.wall.plate is None:
        calc.warnings.append("The faceplates are sized for this joint alone; the wall's own strength is not checked.")
    if "shear" in calc.steps and 0 < calc.value("shear") < _IDLE * calc.value("shear_strength"):
        calc.warnings.append("The shear is under 1 % of the beam's strength; check its unit.")
    reach = fit.reach(criteria.shop, joint.plates, joint.web_weld)
    add_figures(calc, joint)
    basis = basis_of(calc, s, criteria, joint)
    return calc.design(
        METHOD, joint, (*criteria.warnings, *calc.warnings), unconfirmed(given, joint.plates), reach, basis
    )


def _choose_type(trials: Trials) -> Trial:
    """Continuous webs where the beam's webs and the faceplates would differ by 1/4 in or less; else lapped ones."""
    given, types = trials.criteria.given, _Types(trials)
    if given.type or given.web_weld:
        return types.closest(given.type or 1)
    if given.wall.plate is None:  # the faceplates can be made to match the webs
        return types.best((3, 4, 1))
    plates = types.search(1).closest().plates
    close = abs(plates.web - plates.wall_plate) <= _CLOSE_THICKNESS + 1e-6
    order = (3, 4, 1) if close else (1, 3, 4)
    calc, s, joint = types.best(order)
    if joint.plates.lapped == close and calc.shortfall() == PASSES:
        calc.warnings.append(
            f"The 1/4 in rule points to type {order[0]}, which does not pass with what is given; "
            f"type {joint.plates.type} is used."
        )
    return calc, s, joint


class _Types:
    """Searches each type once."""

    def __init__(self, trials: Trials) -> None:
        self._complete = cache(partial(_complete, trials))
        self.search = cache(partial(Search, trials, anchor_failures=partial(_anchor_failures, self._complete)))

    def closest(self, connection_type: int) -> Trial:
        return self._complete(self.search(connection_type).closest())

    def best(self, order: Sequence[int]) -> Trial:
        """The first that passes. What comes closest in each is worked out only if none does."""
        made = (self._complete(sized) for n in order if (sized := self.search(n).passing))
        passing = next((trial for trial in made if _shortfall(trial) == PASSES), None)
        return passing or best_of(map(self.closest, order), _shortfall)


def _anchor_failures(complete: Callable[[Sized], Trial], sized: Sized) -> set[str]:
    return {check.id for check in complete(sized)[0].failed() if check.section == ANCHORS}


def _shortfall(trial: Trial) -> Shortfall:
    return trial[0].shortfall()


def _complete(trials: Trials, sized: Sized) -> Trial:
    criteria = trials.criteria
    given, units, (plates, weld) = criteria.given, criteria.units, sized
    calc, s, T_flange = check_joint(criteria, plates, weld)
    check_vents(calc, s, criteria.shop.vent_hole)
    outlines = outline_panels(calc, s, criteria, plates, weld, T_flange)
    fillet = aisc360.least_fillet(min(plates.flange, plates.closure_plate), units)
    calc.found("closure_fillet", "w_c", fillet, LENGTH, "AISC 360-22 Table J2.4")
    protected_zone = given.protected_zone or plates.depth
    calc.input("protected_zone", "L_pz", protected_zone, LENGTH)
    ties, studs, panels = add_anchors(calc, s, trials, sized, outlines)
    panels = add_stubs(calc, s, criteria, sized, ties, panels)
    columns = [depth for panel in panels for depth in panel.columns.ties]
    flange_holes = add_flange_holes(calc, s, criteria.shop, plates, T_flange, columns)
    fit.warn_of_plates(calc, criteria, plates)
    return (
        calc,
        s,
        Joint(
            units=units,
            span=criteria.span,
            wall_thickness=criteria.wall_thickness,
            plates=plates,
            web_weld=weld,
            access_hole=fit.access_hole(criteria.shop, plates),
            flange_holes=flange_holes,
            closure_fillet=fillet,
            ties=ties,
            studs=studs,
            panels=panels,
            protected_zone=protected_zone,
            demand_critical=given.demand_critical,
            steel=given.steel.plate_name(units),
            tie_steel=(given.ties.steel or given.steel).plate_name(units),
            concrete=given.concrete.name(units),
            electrode=given.weld_metal.name(units),
        ),
    )
