"""What is fixed before sizing starts, and the symbols in which the equations are written."""

from dataclasses import dataclass, replace
from typing import NamedTuple

from pierlink.engine.demand import Demand
from pierlink.engine.expression import Expression
from pierlink.engine.materials import STEEL_MODULUS
from pierlink.engine.record import Calculation, Origin
from pierlink.engine.shop import SHOPS, Shop
from pierlink.engine.site import PierEnd, Site
from pierlink.engine.speedcore.geometry import Plates
from pierlink.engine.speedcore.inputs import SpeedCore, Studs, WebWeld
from pierlink.engine.speedcore.modeled import complete_from_model
from pierlink.engine.units import LENGTH, STRESS, Units


def paper(equation: str) -> str:
    return f"Varma et al., {equation}"


@dataclass(frozen=True)
class Problem:
    given: SpeedCore
    site: Site | None
    units: Units
    demand: Demand
    span: float
    depth: float | None
    wall_thickness: float
    ends: tuple[PierEnd, PierEnd]
    origins: dict[str, Origin]
    warnings: list[str]

    @property
    def shop(self) -> Shop:
        return SHOPS[self.units]

    @property
    def free_length(self) -> float:
        """The length of pier that both ends have to themselves."""
        return min(end.length - end.taken for end in self.ends)


def pose(given: SpeedCore, site: Site | None, units: Units, tabled: Demand) -> Problem:
    """Joins what the project file gives with what the model and the demands table say."""
    origins = _origins(given)
    warnings: list[str] = []
    if site:
        given, from_model, warnings = complete_from_model(given, site, units)
        origins |= dict.fromkeys(from_model, Origin.MODEL)
    span, length, thickness = given.span, given.wall.length, given.wall.thickness
    if span is None or length is None or thickness is None:
        raise ValueError(f"without a model, a connection needs {', '.join(given.missing())}")
    first, second = site.ends if site else (PierEnd(length, thickness),) * 2
    if origins["wall_length"] is Origin.GIVEN:
        first, second = (replace(end, length=min(end.length, length)) for end in (first, second))
    demand = Demand.envelope([Demand.of(given.shear, given.moment, given.axial), tabled])
    return Problem(given, site, units, demand, span, given.beam.depth, thickness, (first, second), origins, warnings)


def _origins(given: SpeedCore) -> dict[str, Origin]:
    wall, beam, ties = given.wall, given.beam, given.ties
    weld, studs = given.web_weld or WebWeld(), given.studs or Studs()
    sizes = {
        "type": given.type,
        "span": given.span,
        "wall_length": wall.length,
        "wall_thickness": wall.thickness,
        "wall_plate": wall.plate,
        "closure_plate": wall.closure_plate,
        "beam_depth": beam.depth,
        "flange_width": beam.flange_width,
        "inside_width": beam.inside_width,
        "flange_thickness": beam.flange,
        "web_thickness": beam.web,
        "embedment": given.embedment,
        "weld_size": weld.size,
        "weld_vertical": weld.vertical,
        "weld_horizontal": weld.horizontal,
        "tie_diameter": ties.diameter,
        "tie_spacing": ties.spacing,
        "tie_weld": ties.weld,
        "stud_diameter": studs.diameter,
        "stud_length": studs.length,
        "stud_spacing": studs.spacing,
    }
    has_default = {
        "rc": "rc" in given.concrete.model_fields_set,
        "fexx": "fexx" in given.weld_metal.model_fields_set,
        "electrode_coefficient": given.weld_metal.c1 is not None,
        "tie_fy": ties.steel is not None,
        "protected_zone": given.protected_zone is not None,
        "steel_modulus": False,
    }
    origins = dict.fromkeys(("fy", "fu", "ry", "rt", "fc"), Origin.GIVEN)
    origins |= {name: Origin.GIVEN for name, size in sizes.items() if size is not None}
    return origins | {name: Origin.GIVEN if is_given else Origin.DEFAULT for name, is_given in has_default.items()}


class Symbols(NamedTuple):
    Es: Expression
    Fy: Expression
    Fu: Expression
    Ry: Expression
    Rt: Expression
    fc: Expression
    Rc: Expression
    FEXX: Expression
    Lb: Expression
    Lw: Expression
    tsc: Expression
    tp: Expression
    tc: Expression
    d: Expression
    bf: Expression
    bc: Expression
    tf: Expression
    tw: Expression
    Le: Expression


def begin(problem: Problem, plates: Plates) -> tuple[Calculation, Symbols]:
    """A new record that holds the materials and the plates."""
    calc = Calculation(problem.units, problem.origins)
    given, steel = problem.given, problem.given.steel
    calc.input("type", "type", plates.type)
    return calc, Symbols(
        Es=calc.input("steel_modulus", "Es", STEEL_MODULUS, STRESS),
        Fy=calc.input("fy", "Fy", steel.fy, STRESS),
        Fu=calc.input("fu", "Fu", steel.fu, STRESS),
        Ry=calc.input("ry", "Ry", steel.ry),
        Rt=calc.input("rt", "Rt", steel.rt),
        fc=calc.input("fc", "fc", given.concrete.fc, STRESS),
        Rc=calc.input("rc", "Rc", given.concrete.rc),
        FEXX=calc.input("fexx", "FEXX", given.weld_metal.fexx, STRESS),
        Lb=calc.input("span", "Lb", problem.span, LENGTH),
        Lw=calc.input("wall_length", "Lw", min(end.length for end in problem.ends), LENGTH),
        tsc=calc.input("wall_thickness", "tsc", problem.wall_thickness, LENGTH),
        tp=calc.input("wall_plate", "tp", plates.wall_plate, LENGTH),
        tc=calc.input("closure_plate", "tc", plates.closure_plate, LENGTH),
        d=calc.input("beam_depth", "d", plates.depth, LENGTH),
        bf=calc.input("flange_width", "bf", plates.flange_width, LENGTH),
        bc=calc.input("inside_width", "bc", plates.inside_width, LENGTH),
        tf=calc.input("flange_thickness", "tf", plates.flange, LENGTH),
        tw=calc.input("web_thickness", "tw", plates.web, LENGTH),
        Le=calc.input("embedment", "Le", plates.embedment, LENGTH),
    )
