"""What is fixed before sizing starts, and the symbols in which the equations are written."""

from typing import NamedTuple

from pierlink.engine.calculation.expression import Expression
from pierlink.engine.calculation.record import Calculation
from pierlink.engine.calculation.units import LENGTH, STRESS, Units
from pierlink.engine.catalog.materials import STEEL_MODULUS
from pierlink.engine.connections.common.coupling import CouplingCriteria, join
from pierlink.engine.connections.common.demand import Demand
from pierlink.engine.connections.common.filler import with_matching_filler
from pierlink.engine.connections.common.modeled import ModeledBeam
from pierlink.engine.connections.common.part_steel import (
    PartSteel,
    record_beam_plates,
    record_other,
    record_steel,
)
from pierlink.engine.connections.speedcore.geometry import Plates
from pierlink.engine.connections.speedcore.inputs import SpeedCore
from pierlink.engine.connections.speedcore.model_sizes import stated_sizes


def paper(equation: str) -> str:
    return f"Varma et al., {equation}"


Criteria = CouplingCriteria[SpeedCore]

# The key of each input in the record.
DESIGNED = {
    "type": "type",
    "wall_plate": "wall.plate",
    "closure_plate": "wall.closure_plate",
    "beam_depth": "beam.depth",
    "flange_width": "beam.flange_width",
    "inside_width": "beam.inside_width",
    "flange_thickness": "beam.flange",
    "web_thickness": "beam.web",
    "embedment": "embedment",
    "weld_size": "web_weld.size",
    "weld_vertical": "web_weld.vertical",
    "weld_horizontal": "web_weld.horizontal",
    "tie_diameter": "ties.diameter",
    "tie_spacing": "ties.spacing",
    "tie_weld": "ties.weld",
    "stud_diameter": "studs.diameter",
    "stud_length": "studs.length",
    "stud_spacing": "studs.spacing",
}
_DEFAULTED = {
    **dict.fromkeys(("fy", "fu"), "steel"),
    "ry": "steel.ry",
    "rt": "steel.rt",
    "fc": "concrete.fc",
    "rc": "concrete.rc",
    "fexx": "weld_metal.fexx",
    "electrode_coefficient": "weld_metal.c1",
    "tie_fy": "ties.steel",
    "protected_zone": "protected_zone",
    "steel_modulus": "",
}


def gather_criteria(given: SpeedCore, modeled: ModeledBeam | None, units: Units, tabled: Demand) -> Criteria:
    model_sizes = stated_sizes(given, modeled) if modeled else []
    criteria = join(
        with_matching_filler(given), modeled, units, tabled, given.origins(DESIGNED, _DEFAULTED), model_sizes
    )
    if modeled and modeled.shape:
        criteria.warnings.append(f"The model has {modeled.shape} here. A filled box of the same depth takes its place.")
    return criteria


class Symbols(NamedTuple):
    Es: Expression
    Fy: Expression
    """The lesser of the beam's flanges and webs, as is Fu."""
    Fu: Expression
    flange: PartSteel
    web: PartSteel
    faceplate: PartSteel
    closure: PartSteel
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

    @property
    def in_wall(self) -> "Symbols":
        """With the strengths of the faceplates."""
        return self._replace(Fy=self.faceplate.Fy, Fu=self.faceplate.Fu)


def record_wall_length(calc: Calculation, criteria: Criteria) -> Expression:
    return calc.input("wall_length", "Lw", min(end.length for end in criteria.ends), LENGTH)


def begin(criteria: Criteria, plates: Plates) -> tuple[Calculation, Symbols]:
    """A new record that holds the materials and the plates."""
    calc = Calculation(criteria.units, criteria.origins)
    given, steel = criteria.given, criteria.given.steel
    calc.input("type", "type", plates.type)
    Es = calc.input("steel_modulus", "Es", STEEL_MODULUS, STRESS)
    least = record_steel(calc, steel, max(plates.flange, plates.web))
    flange, web = record_beam_plates(calc, steel, plates.flange, plates.web, least)
    return calc, Symbols(
        Es=Es,
        Fy=least.Fy,
        Fu=least.Fu,
        flange=flange,
        web=web,
        faceplate=record_other(calc, "faceplate", "p", steel, plates.wall_plate, least),
        closure=record_other(calc, "closure", "c", steel, plates.closure_plate, least),
        Ry=calc.input("ry", "Ry", steel.ry),
        Rt=calc.input("rt", "Rt", steel.rt),
        fc=calc.input("fc", "fc", given.concrete.fc, STRESS),
        Rc=calc.input("rc", "Rc", given.concrete.rc),
        FEXX=calc.input("fexx", "FEXX", given.weld_metal.fexx, STRESS),
        Lb=calc.input("span", "Lb", criteria.span, LENGTH),
        Lw=record_wall_length(calc, criteria),
        tsc=calc.input("wall_thickness", "tsc", criteria.wall_thickness, LENGTH),
        tp=calc.input("wall_plate", "tp", plates.wall_plate, LENGTH),
        tc=calc.input("closure_plate", "tc", plates.closure_plate, LENGTH),
        d=calc.input("beam_depth", "d", plates.depth, LENGTH),
        bf=calc.input("flange_width", "bf", plates.flange_width, LENGTH),
        bc=calc.input("inside_width", "bc", plates.inside_width, LENGTH),
        tf=calc.input("flange_thickness", "tf", plates.flange, LENGTH),
        tw=calc.input("web_thickness", "tw", plates.web, LENGTH),
        Le=calc.input("embedment", "Le", plates.embedment, LENGTH),
    )
