"""Designs what a lap splice leaves open, and checks all of it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from pierlink.engine.codes import aisc360
from pierlink.engine.demand import Load
from pierlink.engine.expression import ONE_KSI, Expression
from pierlink.engine.lap_splice.actions import Action, actions
from pierlink.engine.lap_splice.anchors import TESTED_TIE_RATIO, check_anchors
from pierlink.engine.lap_splice.behavior import report_behavior
from pierlink.engine.lap_splice.concrete_wall import check_concrete_wall
from pierlink.engine.lap_splice.dowels import check_dowels
from pierlink.engine.lap_splice.explanation import METHOD, add_stress_blocks
from pierlink.engine.lap_splice.geometry import DowelLayout, Splice
from pierlink.engine.lap_splice.hooks import check_hooks
from pierlink.engine.lap_splice.inputs import LapSplice
from pierlink.engine.lap_splice.problem import Problem, Symbols, begin, pose
from pierlink.engine.lap_splice.shear import TESTED_SHEAR, check_shear
from pierlink.engine.lap_splice.sizing import HIGH_STRENGTH, layouts
from pierlink.engine.lap_splice.strength import Confined, Governing, check_strength, check_wall, wall_utilization
from pierlink.engine.materials import Concrete, rebar_name
from pierlink.engine.plate_wall import WallShape
from pierlink.engine.record import Calculation, Design, Origin, Status, applying, best_of
from pierlink.engine.shop import given_or
from pierlink.engine.site import PierBase
from pierlink.engine.units import INCH, LENGTH, STRESS, Units

_CROWDED = 0.04
_LAYOUTS_TRIED = 40
_LENGTHENINGS = 4
_LONGEST = 2.5  # times the lap that bond needs


class _Trial(NamedTuple):
    calc: Calculation
    s: Symbols
    confined: Confined
    governing: Governing
    splice: Splice


def design_lap_splice(
    given: LapSplice, site: PierBase | None, units: Units, tabled: tuple[Load, ...]
) -> Design[Splice]:
    problem = pose(given, site, units, tabled)
    wall = _wall(problem)
    acting = actions(problem, wall)
    trials = (
        _lengthened(graded, layout, acting)
        for graded in _grades(problem)
        for layout in layouts(graded, wall, acting)[:_LAYOUTS_TRIED]
    )
    calc, s, confined, governing, splice = best_of(trials, lambda trial: trial.calc.shortfall())
    if s.fy.value != problem.dowel_fy:
        calc.warnings.append(f"The dowels are of {splice.rebar}, since no layout of the usual grade passes.")

    # No choice of dowels changes these.
    check_wall(calc, s, confined, acting)
    add_stress_blocks(calc, confined.section(governing.action.bending), problem.design_fc(governing.action.is_full))
    report_behavior(calc, s, confined, governing, acting)
    aisc360.check_composite_materials(calc, s.Fy, s.fc)
    calc.limit("dowel_fy_max", s.fy, 80 * ONE_KSI, "use dowels of 80 ksi (550 MPa) or less", "AISC 360-22 I1.3")
    warnings = (*problem.warnings, *calc.warnings, *_scope(calc, problem, splice))
    return calc.design(METHOD, splice, warnings, _unconfirmed(given))


def _grades(problem: Problem) -> Iterator[Problem]:
    yield problem
    if (dowels := problem.given.dowels).fy is None and dowels.fu is None and not (dowels.size and dowels.rows):
        stronger = dowels.model_copy(update={"fy": HIGH_STRENGTH[problem.units]})
        origins = problem.origins | {"dowel_fy": Origin.DESIGNED}
        yield replace(problem, given=problem.given.model_copy(update={"dowels": stronger}), origins=origins)


def _wall(problem: Problem) -> WallShape:
    """Faceplates that are not given are the thinnest that carry the given forces."""
    walls = [problem.wall(plate) for plate in given_or(problem.given.wall.plate, problem.shop.plates)]
    walls = [wall for wall in walls if 4 * wall.plate < min(cell.thickness for cell in wall.cells)]

    def is_enough(wall: WallShape) -> bool:
        applied = (action for action in actions(problem, wall) if action.wall_moment is None)
        thick = sum(plate.area for plate in wall.plates()) >= 0.01 * sum(piece.area for piece in wall.outline())
        return thick and all(wall_utilization(problem, wall, action) <= 1 for action in applied)

    return next(filter(is_enough, walls), walls[-1])


def _lengthened(problem: Problem, layout: DowelLayout, acting: Sequence[Action]) -> _Trial:
    """With the lap that bond needs, or a longer one if the studs need the room."""
    trial = _complete(problem, layout, acting, 0)
    longest = _LONGEST * trial.splice.embedment
    for _ in range(0 if problem.given.embedment else _LENGTHENINGS):
        failed = [check for check in trial.calc.checks if check.status is Status.FAIL]
        if not failed or not all(check.id.startswith("interface_shear") for check in failed):
            break
        length = trial.splice.embedment * max(check.ratio or _LONGEST for check in failed)
        trial = _complete(problem, layout, acting, min(length, longest))
    return trial


def _complete(problem: Problem, layout: DowelLayout, acting: Sequence[Action], embedment: float) -> _Trial:
    given, units, wall = problem.given, problem.units, layout.wall
    calc, s = begin(problem, wall)
    dowels = check_dowels(calc, s, problem, layout, embedment)
    confined = Confined(problem, layout)
    governing = check_strength(calc, s, confined, dowels, acting)
    check_shear(calc, s, confined, dowels, acting)
    height = problem.module_height(dowels.embedment.value)
    flange, web = check_anchors(calc, s, problem, layout, dowels, wall.cells[0], height), None
    if layout.web:
        with calc.case("_web"):
            web = check_anchors(calc, s, problem, layout, dowels, wall.cells[-1], height)
    hooks, depth, projection = check_hooks(calc, s, problem, layout, dowels)
    below = check_concrete_wall(calc, s, problem, layout, dowels, acting)
    if problem.site and problem.site.clear_height < float("inf"):
        calc.section = "Fit"
        remedy = "the base module would run into an opening, a beam or a change of section; use smaller dowels"
        room = Expression(problem.site.clear_height, LENGTH, "h_clear")
        calc.fit("fit_module_height", Expression(height, LENGTH, "h_module"), room, remedy)
    steel = given.steel.plate_name(units)
    splice = Splice(
        units=units,
        dowels=layout,
        embedment=dowels.embedment.value,
        hooks=hooks,
        flange=flange,
        web=web,
        height=height,
        clearance=problem.clearance,
        footing_depth=depth,
        footing_projection=projection,
        below=below,
        steel=steel,
        tie_steel=f"Fy {units.describe(given.ties.fy, STRESS, digits=3)}" if given.ties.fy else steel,
        rebar=rebar_name(s.fy.value, units),
        concrete=given.concrete.name(units),
        footing_concrete=Concrete.model_construct(fc=given.foundation.fc or s.fc.value).name(units),
        electrode=given.weld_metal.name(units),
    )
    return _Trial(calc, s, confined, governing, splice)


def _scope(calc: Calculation, problem: Problem, splice: Splice) -> list[str]:
    given, wall = problem.given, splice.wall
    anchors = [splice.anchors(cell) for cell in wall.cells]
    squash = given.concrete.fc * sum(piece.area for piece in wall.infill())
    outside = {
        "dowels over No. 8": splice.dowels.size.diameter > INCH + 0.1,
        "dowels under No. 6": splice.dowels.size.diameter < 0.74 * INCH,
        "more than three layers": any(len(splice.dowels.pattern(cell).layers) > 3 for cell in wall.cells),
        "fewer ties than their 0.78 % of the wall's face": any(a.tie_ratio < 0.99 * TESTED_TIE_RATIO for a in anchors),
        "a C-shape": wall.web_length,
        f"shear over {TESTED_SHEAR} of its nominal strength": any(
            (check.ratio or 0) * given.phi_shear > TESTED_SHEAR for check in calc.checks if "dowel_shear" in check.id
        ),
        "net tension": any(load.axial < 0 for load in problem.loads),
        "compression over 0.1 fc Ac": any(load.axial > 0.101 * squash for load in problem.loads),
    }
    untested = ", ".join(applying(outside))
    notes = {
        f"This goes beyond the tests of Sharma et al., with {untested}.": untested,
        "The faceplates are sized for the forces at the base alone.": given.wall.plate is None,
        "The dowels take over 4 % of the infill, which is hard to set, and to lower a module over. A base that is "
        "welded to the foundation, or embedded in it, may be more practical.": (
            calc.value("dowel_area") > _CROWDED * calc.value("confined_area")
        ),
        "No case has a force along the web, so the splice is not checked that way.": wall.web_length
        and not any(load.moment_y or load.shear_y for load in problem.loads),
        "No case has a moment, so the shear is not raised: it must be the one that goes with the full strength.": (
            given.full_strength and not any(load.moment or load.moment_y for load in problem.loads)
        ),
        "The concrete wall is checked for the given shear, and not for that at its flexural strength.": (
            given.concrete_wall and not given.full_strength
        ),
        "The footing is drawn only as far as the hooks need it. Its own strength, and breakout of the dowels as a "
        "group, are not checked.": True,
    }
    return applying(notes)


def _unconfirmed(given: LapSplice) -> tuple[str, ...]:
    steel, uses_overstrength = given.steel, given.full_strength
    notes = {
        "Sharma et al. give no resistance factors. 0.90 is taken for flexure, as for the wall in AISC 360, and 0.75 "
        "for shear. Set `phi_flexure` and `phi_shear` to change them.": not (
            given.gives("phi_flexure") and given.gives("phi_shear")
        ),
        "The expected strengths take the dowels' fu as 1.25 fy, hardening from a strain of 0.008 and fu at 0.09. No "
        "check uses them. Set `dowels.fu`, `.hardening_strain` and `.ultimate_strain` to change them.": not all(
            given.gives(f"dowels.{key}") for key in ("fu", "hardening_strain", "ultimate_strain")
        ),
        f"Ry = {steel.ry:g} for {steel.grade} is not read from AISC 341 Table A3.1. Set `steel.ry` to change it.": (
            steel.has_tabulated_overstrength
        ),
        f"Rc = {given.concrete.rc:g} reproduces Varma et al.; AISC 341-22 may give less. "
        "Set `concrete.rc` to change it.": uses_overstrength and not given.gives("concrete.rc"),
    }
    return tuple(applying(notes))
