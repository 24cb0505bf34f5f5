"""The filled box beam: its strength, its proportions, and the forces that its hinges deliver."""

from collections.abc import Sequence
from typing import NamedTuple

from pierlink.engine.calculation.expression import Expression, absolute, minimum
from pierlink.engine.calculation.record import Calculation, Cited
from pierlink.engine.calculation.units import LENGTH
from pierlink.engine.codes import aisc341, aisc360
from pierlink.engine.connections.common.coupling import NO_DEMAND, axial_forces, end_forces, span_slip
from pierlink.engine.connections.common.demand import Demand
from pierlink.engine.connections.common.part_steel import (
    PartSteel,
)
from pierlink.engine.connections.speedcore.criteria import Symbols, paper
from pierlink.engine.connections.speedcore.geometry import Plates
from pierlink.engine.mechanics.filled_box import FilledBox, Plastic, plastic_distribution

_GEOMETRY = "Geometry"
_DEEPER = "deepen the beam (`beam.depth`)"


class WebForces(NamedTuple):
    """In both webs together, at the face of the wall."""

    T: Expression
    M: Expression
    V: Expression


class Section(NamedTuple):
    box: FilledBox
    As: Expression
    Ac: Expression
    Av: Expression
    thicker_web: str
    """The cures that thicken the webs."""


class BoxSymbols(NamedTuple):
    Es: Expression
    Fy: Expression
    """The lesser of the flanges' and the webs'."""
    flange: PartSteel
    web: PartSteel
    Ry: Expression
    fc: Expression
    Rc: Expression
    Lb: Expression
    d: Expression
    bf: Expression
    bc: Expression
    tf: Expression
    tw: Expression


class Hinges(NamedTuple):
    expected: Plastic
    V: Expression
    """The shear that the two deliver."""
    Vn: Expression
    """The expected shear strength."""


def check_section(
    calc: Calculation, joint: Symbols, plates: Plates, demand: Demand
) -> tuple[BoxSymbols, Section, dict[str, Expression]]:
    """Its proportions and its strength. The axial forces are returned too."""
    calc.section = "Coupling beam"
    s = BoxSymbols(*(getattr(joint, name) for name in BoxSymbols._fields))
    section = record_section(calc, s, plates)
    axial = axial_forces(calc, demand)
    check_proportions(calc, s, section)
    _check_strength(calc, s, section, demand, axial)
    return s, section, axial


def check_beam(calc: Calculation, joint: Symbols, plates: Plates, demand: Demand) -> WebForces:
    s, section, axial = check_section(calc, joint, plates, demand)
    calc.section = "Forces from the beam's hinges"
    # The axial force may or may not act with the hinge, so each force takes the worse of the two cases.
    hinges = check_hinges(calc, s, section, [Pu for Pu in axial.values() if Pu.value > 0])
    T = sum((absolute(Pu) for Pu in axial.values() if Pu.value < 0), 1.2 * hinges.expected.web_tension)
    return WebForces(
        T=calc.step("web_tension", "T_web", T, paper("Fig. 8")),
        M=calc.step("web_moment", "M_web", 1.2 * hinges.expected.web_moment, paper("Fig. 8")),
        V=hinges.V,
    )


def check_vents(calc: Calculation, s: Symbols, diameter: float) -> None:
    """The vents are at least a depth from the walls. The fill hole is at midspan, where there is no moment."""
    calc.section = "Coupling beam"
    M = calc.step("vent_moment", "M_vent", calc["web_shear"] * (s.Lb / 2 - s.d), "Statics, one depth from the wall")
    lost = calc["expected_fy"] * Expression(diameter, LENGTH, "d_vent") * s.tf * (s.d - s.tf)
    net = aisc341.PHI_NONDUCTILE * (calc["expected_plastic_moment"] - lost)
    net = calc.step("vent_strength", "phi_M_net", net, "The net section, with phi_n and Ry")
    calc.check("flange_net_section", M, net, f"the vents weaken the flange too much; {_DEEPER}, or thicken the wall")


def record_section(calc: Calculation, s: BoxSymbols, plates: Plates) -> Section:
    hc = calc.step("clear_depth", "hc", s.d - 2 * s.tf, _GEOMETRY)
    # In type 4 the flanges lie between the webs; in the others the webs lie between the flanges.
    hw = hc if plates.slotted else s.d
    Av = calc.step("web_area", "Av", 2 * hw * s.tw, _GEOMETRY)
    As = calc.step("steel_area", "As", 2 * s.bf * s.tf + Av, _GEOMETRY)
    Ac = calc.step("concrete_area", "Ac", s.bc * hc, _GEOMETRY)
    thicker_web = "thicken `beam.web`" + ", thicken `wall.plate`, which the webs continue" * (not plates.lapped)
    return Section(FilledBox(s.d, s.bf, s.tf, s.tw, hw, s.bc, hc), As, Ac, Av, thicker_web)


def check_span_to_depth(calc: Calculation, Lb: Expression, d: Expression) -> None:
    stockiest, slenderest = map(Expression, aisc341.SPAN_TO_DEPTH)
    clause = "AISC 341-22 H8; Varma et al., Background"
    ratio = calc.step("span_to_depth", "Lb_d", Lb / d, _GEOMETRY)
    depths = " to ".join(calc.units.describe(Lb.value / limit.value) for limit in (slenderest, stockiest))
    slip = span_slip(calc.units, Lb.value, d.value, aisc341.SPAN_TO_DEPTH) if ratio.value < 1.5 else ""
    calc.limit("span_to_depth_min", stockiest, ratio, f"use a `beam.depth` of {depths}{slip}", clause)
    calc.limit("span_to_depth_max", ratio, slenderest, f"use a `beam.depth` of {depths}", clause)


def check_proportions(calc: Calculation, s: BoxSymbols, section: Section) -> None:
    check_span_to_depth(calc, s.Lb, s.d)
    limit = calc.step(
        "flange_slenderness_limit", "lambda_f", *aisc341.flange_slenderness_limit(s.Es, s.Ry, s.flange.Fy)
    )
    calc.limit("flange_slenderness", s.bc / s.tf, limit, "thicken `beam.flange`")
    limit = calc.step("web_slenderness_limit", "lambda_w", *aisc341.web_slenderness_limit(s.Es, s.Ry, s.web.Fy))
    calc.limit("web_slenderness", section.box.hc / s.tw, limit, f"{section.thicker_web}, or reduce `beam.depth`")

    rho = calc.step("beam_steel_ratio", "rho_b", section.As / (section.As + section.Ac), _GEOMETRY)
    calc.limit(
        "beam_steel_ratio", Expression(0.01), rho, "thicken `beam.flange`, or thicken `beam.web`", "AISC 360-22 I2.2a"
    )


def design_strengths(calc: Calculation, s: BoxSymbols, section: Section) -> tuple[Expression, Expression, Expression]:
    """The plastic moment, and the design strengths in flexure and in shear."""
    Mp = plastic_distribution(calc, ("nominal", "n"), section.box, s.Fy, s.fc).moment
    phi_Mn = calc.step("flexural_strength", "phi_Mn", aisc360.PHI_FLEXURE * Mp, "AISC 360-22 I3.4b")
    Vn = calc.step("nominal_shear", "Vn", *aisc360.filled_shear_strength(s.web.Fy, section.Av, s.fc, section.Ac))
    return Mp, phi_Mn, calc.step("shear_strength", "phi_Vn", aisc360.PHI_SHEAR * Vn, "AISC 360-22 I4.2")


def _check_strength(
    calc: Calculation, s: BoxSymbols, section: Section, demand: Demand, axial: dict[str, Expression]
) -> None:
    _, phi_Mn, phi_Vn = design_strengths(calc, s, section)
    Vu, Mu = end_forces(calc, s.Lb, demand) or (None, None)
    stronger = f"thicken `beam.flange`, {_DEEPER}, or lower the demand"
    calc.check("beam_flexure", Mu, phi_Mn, stronger if Mu else NO_DEMAND)
    calc.check("beam_shear", Vu, phi_Vn, f"{section.thicker_web}, {_DEEPER}, or lower `shear`" if Vu else NO_DEMAND)
    if Mu is None:
        return
    for suffix, Pu in axial.items():
        phi_Pn = calc.step(f"axial_strength{suffix}", f"phi_Pn{suffix[:2]}", *_axial_strength(calc, s, section, Pu))
        ratio, clause = aisc360.interaction(absolute(Pu) / phi_Pn, Mu / phi_Mn)
        ratio = calc.step(f"interaction{suffix}", f"U_PM{suffix[:2]}", ratio, clause)
        calc.check(f"beam_interaction{suffix}", ratio, Expression(1), stronger, clause)


def record_stiffness(calc: Calculation, s: BoxSymbols, section: Section, Ec: Expression, axis: str) -> Expression:
    hc, hw = section.box.hc, section.box.hw
    if axis == "x":
        steel, concrete = s.bf * (s.d**3 - hc**3) / 12 + s.tw * hw**3 / 6, s.bc * hc**3 / 12
    else:
        steel, concrete = s.tf * s.bf**3 / 6 + hw * ((s.bc + 2 * s.tw) ** 3 - s.bc**3) / 12, hc * s.bc**3 / 12
    Is = calc.step(f"steel_inertia_{axis}", f"Is_{axis}", steel, _GEOMETRY)
    Ic = calc.step(f"concrete_inertia_{axis}", f"Ic_{axis}", concrete, _GEOMETRY)
    stiffness = aisc360.filled_stiffness(s.Es, Is, section.As, Ec, Ic, section.Ac)
    return calc.step(f"stiffness_{axis}", f"EI_{axis}", *stiffness)


def _axial_strength(calc: Calculation, s: BoxSymbols, section: Section, Pu: Expression) -> Cited:
    if Pu.value < 0:
        return aisc360.filled_tensile_strength(s.Fy, section.As)
    # The lesser axis governs; the length is taken as pinned and unbraced.
    Ec = calc.step("concrete_modulus", "Ec", *aisc360.concrete_modulus(s.fc))
    EI = minimum(*(record_stiffness(calc, s, section, Ec, axis) for axis in "yx"))
    Pe = calc.step("buckling_load", "Pe", *aisc360.buckling_load(EI, s.Lb))
    Pno = calc.step("squash_load", "Pno", *aisc360.filled_squash_load(s.Fy, section.As, s.fc, section.Ac))
    return aisc360.compressive_strength(Pno, Pe)


def check_hinges(calc: Calculation, s: BoxSymbols, section: Section, compressions: Sequence[Expression]) -> Hinges:
    # The hinges load all else, so they take the stronger of the two steels.
    stronger = max(s.flange.Fy, s.web.Fy, key=lambda Fy: Fy.value)
    Fye = calc.step("expected_fy", "Fye", s.Ry * stronger, paper("Eq. 20"))
    fce = calc.step("expected_fc", "fce", s.Rc * s.fc, paper("Eq. 20"))
    strongest = expected = plastic_distribution(calc, ("expected", "exp"), section.box, Fye, fce)
    for Pu in compressions:
        strongest = plastic_distribution(calc, ("compressed", "expP"), section.box, Fye, fce, Pu)
    V = calc.step("web_shear", "V_web", *aisc341.capacity_shear(strongest.moment, s.Lb))
    of_webs = Fye if s.web.Fy is stronger else s.Ry * s.web.Fy
    Vn_exp = calc.step("expected_shear", "Vn_exp", *aisc360.filled_shear_strength(of_webs, section.Av, fce, section.Ac))
    remedy = f"{section.thicker_web}, use a thinner `beam.flange`, or reduce `beam.depth`"
    calc.check("flexure_critical", V, Vn_exp, remedy, paper("Eq. 20"))
    return Hinges(expected, V, Vn_exp)
