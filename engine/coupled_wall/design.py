"""Designs what a coupled wall leaves open, and checks all of it."""

from functools import partial

from pierlink.engine.codes import aisc360
from pierlink.engine.coupled_wall.anchors import check_anchors
from pierlink.engine.coupled_wall.checks import Checked, check_core
from pierlink.engine.coupled_wall.explanation import METHOD, add_figures
from pierlink.engine.coupled_wall.geometry import Core
from pierlink.engine.coupled_wall.inputs import CoupledWall
from pierlink.engine.coupled_wall.problem import Problem
from pierlink.engine.coupled_wall.sizing import Sizer
from pierlink.engine.materials import unconfirmed_overstrengths
from pierlink.engine.record import Design, applying
from pierlink.engine.units import FORCE

_OVERSTRONG = 3
_SQUAT = 4  # height over length


def design_coupled_wall(problem: Problem) -> Design[Core]:
    given, units = problem.given, problem.units
    sizer = Sizer(problem)
    chosen = sizer.size()
    checked = check_core(problem, chosen.stories)
    calc, s = checked.calc, checked.s
    anchors = check_anchors(calc, s, problem, chosen.stories)
    aisc360.check_composite_materials(calc, s.Fy, s.fc)
    add_figures(problem, checked)
    core = Core(
        units=units,
        span=problem.span,
        stories=chosen.stories,
        anchors=tuple(anchors),
        beam_shears=tuple(checked.beam_shears),
        base_loads=checked.capacity.base_loads,
        steel=given.steel.plate_name(units),
        concrete=given.concrete.name(units),
    )
    warnings = (*problem.warnings, *calc.warnings, *_scope(problem, checked), *sizer.what_governs(chosen))
    return calc.design(METHOD, core, warnings, _unconfirmed(given))


def _scope(problem: Problem, checked: Checked) -> list[str]:
    given, stories = problem.given, checked.stories
    gamma = checked.calc.value("gamma_1")
    longest = max(pier.length for pier in stories[0].piers)
    loads = dict.fromkeys(load for loads in checked.capacity.base_loads for load in loads)
    forces = partial(problem.units.describe, dimension=FORCE, digits=4)
    at_bases = "; ".join(f"{forces(load.axial)} with {forces(load.shear or 0)}" for load in loads)
    notes = {
        "The piers carry no gravity load; give `stories.gravity`.": not given.stories.gravity,
        "Only one gravity load is checked; give `stories.least_gravity` too, for the pier in tension.": (
            given.stories.gravity and not given.stories.least_gravity
        ),
        f"The beams are far stronger than they need be: gamma_1 is {gamma:.1f}, where Broberg et al. have less than 2. "
        "Shallower beams, or a thinner wall, would spare the piers.": gamma > _OVERSTRONG,
        "If S1 is 0.6 or more, give `seismic.s1`: it raises the least base shear.": (
            not given.seismic.s1 and given.seismic.sd1 > 0.6
        ),
        f"The piers are less than {_SQUAT} times as high as they are long. Those of Broberg et al. are slender.": (
            checked.analysis.levels[-1] < _SQUAT * longest
        ),
        "The piers change over the height. Higher modes bend the upper stories more than this analysis shows, and the "
        "transitions are not designed.": (stories[0].piers != stories[-1].piers),
        "Forces along the webs of the C-shapes are not considered.": problem.web_length,
        f"The bases are left to others. Each must develop 1.1 times its pier's expected plastic moment, under these "
        f"axial forces (compression positive) and shears: {at_bases}.": not given.splice,
    }
    return applying(notes)


def _unconfirmed(given: CoupledWall) -> tuple[str, ...]:
    notes = {
        "The stability coefficient, under the seismic weight, is limited to 0.10, which is not read from ASCE 7. "
        "Set `seismic.stability_limit` to change it.": not given.gives("seismic.stability_limit"),
        "The redundancy factor is taken as 1, and the drift limit as 0.02, as in Broberg et al. "
        "Set `seismic.redundancy` and `seismic.drift_limit` for your building.": not (
            given.gives("seismic.redundancy") and given.gives("seismic.drift_limit")
        ),
    }
    return (
        *unconfirmed_overstrengths(given.steel, given.concrete),
        *applying(notes),
    )
