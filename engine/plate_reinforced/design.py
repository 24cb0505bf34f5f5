"""Designs what a plate-reinforced beam leaves open, and checks all of it."""

from collections.abc import Iterator
from itertools import islice, product
from typing import NamedTuple

from pierlink.engine.bars import BARS
from pierlink.engine.codes import hong_kong
from pierlink.engine.coupling import NO_DEMAND, check_site, end_forces, warn_of_obstacles
from pierlink.engine.demand import Demand
from pierlink.engine.materials import rebar_name
from pierlink.engine.plate_reinforced.cage import Reinforced, check_section
from pierlink.engine.plate_reinforced.explanation import METHOD, add_figures
from pierlink.engine.plate_reinforced.geometry import PlateBeam, StudGrid
from pierlink.engine.plate_reinforced.inputs import PlateReinforced
from pierlink.engine.plate_reinforced.problem import (
    Problem,
    Section,
    Symbols,
    beam_size,
    begin,
    paper,
    plate_depth,
    pose,
)
from pierlink.engine.plate_reinforced.readings import Loaded, Readings, ask_for_readings
from pierlink.engine.plate_reinforced.shear import check_shear
from pierlink.engine.plate_reinforced.stud_forces import span_forces
from pierlink.engine.plate_reinforced.studs import WALL_BARS, check_studs
from pierlink.engine.record import PASSES, Calculation, Design, Shortfall, applying, best_of
from pierlink.engine.shop import given_or
from pierlink.engine.site import Site
from pierlink.engine.units import STRESS, Units

_MAIN_BARS = {Units.US: ("#5", "#6", "#7", "#8", "#9", "#10", "#11"), Units.SI: ("T16", "T20", "T25", "T32", "T40")}
_LINKS = {Units.US: ("#3", "#4", "#5", "#6"), Units.SI: ("T10", "T12", "T16", "T20")}
_BAR_COUNTS = (2, 4, 6, 8)
_MOST_STEEL = 0.04  # of the section, at the top or at the bottom
_ROOMY_LINKS = 75.0  # mm; a larger link is preferred to a closer spacing
_THINNEST_PLATE = 9.5  # mm; studs on both faces would distort a thinner one
_WALL_SHOWN = 150.0
_CLOSEST_TRIED = 3
_STUDDED = 40  # sections that get studs; a heavier plate only loads its studs more


class _Trial(NamedTuple):
    calc: Calculation
    s: Symbols
    rc: Reinforced
    shortfall: Shortfall
    links: tuple[float, ...] = ()
    studs: StudGrid | None = None
    """None unless the anchors have theirs too."""


def design_plate_reinforced(
    given: PlateReinforced, site: Site | None, units: Units, tabled: Demand
) -> Design[PlateBeam]:
    problem = pose(given, site, units, tabled)
    likely = islice(_likely(problem), _STUDDED)
    trial = best_of((_try(problem, section, with_studs=True) for section in likely), lambda t: t.shortfall)
    calc, reach, geometry = trial.calc, trial.rc.pier_length, _geometry(problem, trial)
    check_site(calc, trial.s.span, problem, flush=False)
    warn_of_obstacles(calc, problem, (reach, reach), "the plate and the bars")
    add_figures(calc, geometry)
    warnings = (*problem.warnings, *calc.warnings, *_scope(problem, trial, geometry))
    return calc.design(METHOD, geometry, warnings, _unconfirmed(given), reach)


def _sections(problem: Problem) -> list[Section]:
    """From the lightest up."""
    given, units, (width, depth) = problem.given, problem.units, beam_size(problem)
    number, size = given.beam.bars or (None, None)
    stocked = [t for t in problem.shop.plates if _THINNEST_PLATE <= t < min(width, problem.wall_thickness) / 2]
    thicknesses = given_or(given.plate.thickness, stocked or problem.shop.plates[:1])
    bars = list(product(given_or(number, _BAR_COUNTS), given_or(size, [BARS[name] for name in _MAIN_BARS[units]])))
    bars = [(n, bar) for n, bar in bars if n * bar.area <= _MOST_STEEL * width * depth] or bars[:1]
    links = given_or(given.beam.link, [BARS[name] for name in _LINKS[units]])
    sections = [
        Section(thickness, n, bar, link)
        for thickness, (n, bar), link in product(thicknesses, bars, links)
        if given.beam.link or 4 * link.diameter >= bar.diameter or link is links[-1]
    ]
    # The links weigh about the same whatever their size, and the plate and the bars are about as long.
    return sorted(
        sections, key=lambda s: s.plate_thickness * plate_depth(problem, links[0]) + 2 * s.bar_count * s.bar.area
    )


def _likely(problem: Problem) -> Iterator[Section]:
    """Those that pass but for their studs, with roomy links first; or else those that come closest."""
    crowded, failing = [], []
    for section in _sections(problem):
        trial = _try(problem, section, with_studs=False)
        if trial.shortfall != PASSES:
            failing.append((trial.shortfall, section))
        elif len(trial.links) > 1 and trial.links[1] - trial.links[0] < _ROOMY_LINKS - 1e-6:
            crowded.append(section)
        else:
            yield section
    yield from crowded
    yield from (section for _, section in sorted(failing, key=lambda pair: pair[0])[:_CLOSEST_TRIED])


def _try(problem: Problem, section: Section, with_studs: bool) -> _Trial:
    given = problem.given
    calc, s = begin(problem, section)
    rc = check_section(calc, s, problem, section)
    ask_for_readings(calc, s, rc, given)
    calc.section = "Demand"
    forces = end_forces(calc, s.span, problem.demand)
    if forces is None or forces[1].value == 0:
        calc.missing("shear_stress", NO_DEMAND, paper("Eq. 1"))
        return _Trial(calc, s, rc, calc.shortfall())
    shear = check_shear(calc, s, problem, rc, forces[0])
    in_span = span_forces(calc, s, rc, *forces)
    loaded = Loaded(s, rc, shear, forces, in_span.Pt1)

    # Fig. 3 cannot be read without sizes. Until it is, they are chosen on a scratch record for plain bending.
    bent = calc if given.charts.axial_ratio else calc.scratch()
    readings = Readings(bent, loaded, given.charts.axial_ratio or (0.0, 0.0))
    readings.check_bending()
    studs = None
    if with_studs:
        is_read = given.charts.axial_ratio and given.embedment
        in_anchors = readings.anchor_forces(given.charts.m1_share) if is_read and given.charts.m1_share else None
        grid = check_studs(calc, problem, loaded, in_span, in_anchors)
        studs = grid if in_anchors else None
    return _Trial(calc, s, rc, max(calc.shortfall(), bent.shortfall()), shear.links, studs)


def _geometry(problem: Problem, trial: _Trial) -> PlateBeam | None:
    given, units, s = problem.given, problem.units, trial.s
    if trial.studs is None or given.embedment is None:
        return None
    below = min(_WALL_SHOWN, *(end.room_below for end in problem.ends))
    above = min(_WALL_SHOWN, *(min(end.wall_above, end.room_above) for end in problem.ends))
    is_of_grade = s.py.value <= (hong_kong.plate_strength(given.steel, s.tp.value) or 0) + 0.5
    return PlateBeam(
        units=units,
        span=problem.span,
        width=s.width.value,
        depth=s.h.value,
        cover=s.cover.value,
        wall_thickness=problem.wall_thickness,
        plate_depth=s.hp.value,
        plate_thickness=s.tp.value,
        embedment=given.embedment,
        cage=trial.rc.cage,
        links=trial.links,
        studs=trial.studs,
        pier_length=trial.rc.pier_length,
        wall_shown=(max(below, 0), max(above, 0)),
        steel=given.steel if is_of_grade else f"py {units.describe(s.py.value, STRESS, digits=3)}",
        rebar=rebar_name(s.fy.value, units),
        link_steel=rebar_name(s.fyv.value, units),
        concrete=f"Concrete fcu {units.describe(s.fcu.value, STRESS, digits=3)}",
    )


def _scope(problem: Problem, trial: _Trial, beam: PlateBeam | None) -> list[str]:
    given, s, rc = problem.given, trial.s, trial.rc
    tabled = hong_kong.plate_strength(given.steel, s.tp.value) or 0
    taken = max(beam.stud_reach, beam.cage.places[0][0] + beam.cage.bar.diameter / 2) if beam else 0
    left = problem.wall_thickness / 2 - taken - s.cover.value
    notes = {
        f"Outside the studs and the main bars, {problem.units.describe(left, digits=3)} is left for the wall's own "
        "bars at the beam's cover. Its vertical bars may have to pass between the studs.": left < WALL_BARS - 1e-6,
        "The studs come too near the links for these to slide over them, so each is sprung on in its place. "
        "Shorter studs would avoid that.": beam and not beam.links_slide,
        "The method takes no axial force in the beam, and it is not checked: the floor must carry it.": (
            problem.demand.compression or problem.demand.tension
        ),
        "There is less than half a beam depth of wall above the anchors. The method assumes piers that go on past "
        "the beam.": min(end.wall_above for end in problem.ends) < s.h.value / 2,
        f"`plate.py` is more than {given.steel} has at this thickness, so the sheets name the strength and no grade.": (
            s.py.value > tabled + 0.5
        ),
        "The links' two legs are further apart than the effective depth; see whether the code asks for more.": (
            2 * rc.cage.link_inside[0] > rc.d.value
        ),
        "The bars take more than 4 % of the section at the top, and again at the bottom.": (
            rc.rho_s.value > 100 * _MOST_STEEL
        ),
    }
    return applying(notes)


def _unconfirmed(given: PlateReinforced) -> tuple[str, ...]:
    notes = {
        "The studs' strength is by a formula that is not read from the Hong Kong steel code, though it gives the "
        "66.5 kN of Su's example. Set `studs.qk` to change it.": ("studs.qk",),
        "Stud heads stay 20 mm from the plate's edge, which is not read from the code. "
        "Set `studs.edge` to change it.": ("studs.edge",),
        "Bars are at least one diameter and 25 mm apart, and 25 mm from the plate; this is not read from the code. "
        "Set `beam.bar_gap` to change it.": ("beam.bar_gap",),
        "Links are bent to 4 diameters (7 above 16 mm), and end in 90 degree bends with tails of 10; this is not read "
        "from the code. Set `beam.link_bend` and `beam.link_tail` to change it.": ("beam.link_bend", "beam.link_tail"),
        "The cover is that of Su's example, and is not checked for durability or fire. "
        "Set `beam.cover` to change it.": ("beam.cover",),
    }
    return tuple(note for note, keys in notes.items() if not all(map(given.gives, keys)))
