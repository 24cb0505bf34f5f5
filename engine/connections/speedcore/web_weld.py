"""Beam web to wall web in types 1 and 2: Varma et al., Eqs. 7 to 14, and the AISC 360-22 rules for fillets."""

from typing import NamedTuple

from pierlink.engine.calculation.expression import ONE_INCH, ONE_KSI, Expression, minimum, sqrt
from pierlink.engine.calculation.record import Calculation
from pierlink.engine.calculation.units import LENGTH, NUMBER
from pierlink.engine.codes import aisc360
from pierlink.engine.codes.aisc341 import PHI_DUCTILE, PHI_NONDUCTILE
from pierlink.engine.connections.speedcore.beam import WebForces
from pierlink.engine.connections.speedcore.criteria import Criteria, Symbols, paper
from pierlink.engine.connections.speedcore.geometry import CWeld
from pierlink.engine.mechanics.weld_group import solve_c_group

_SOLVED = "Instantaneous-center method, as for AISC Manual Table 8-8"
_STRONGER = "enlarge `web_weld.size`, or lengthen `web_weld.horizontal`"
TESTED_TONGUE = 10 / 12  # of the web's height, in SP-1 to SP-4
_LEAST_TONGUE = Expression(0.75)


class _Group(NamedTuple):
    w: Expression
    LV: Expression
    LH: Expression
    T: Expression
    V: Expression
    M: Expression
    C1: Expression


def check_web_weld(
    calc: Calculation, s: Symbols, criteria: Criteria, forces: WebForces, T_flange: Expression, weld: CWeld
) -> None:
    group = _record_group(calc, criteria, forces, weld)
    _record_shape(calc, group)
    _check_as_in_paper(calc, s, group)
    utilization = _check_reduced(calc, group)
    _check_sizes(calc, s, group)
    _check_base_metal(calc, s, group, utilization)
    _check_faceplate(calc, s, group, T_flange)
    _check_tongue(calc, s, group)


def check_lap_plates(
    calc: Calculation, s: Symbols, criteria: Criteria, forces: WebForces, T_flange: Expression, weld: CWeld
) -> None:
    """Of the checks that a longer lap cures, those that need no solver."""
    group = _record_group(calc, criteria, forces, weld)
    _check_lap_length(calc, s, group)
    _check_faceplate(calc, s, group, T_flange)


def check_lap_weld(calc: Calculation, s: Symbols, criteria: Criteria, forces: WebForces, weld: CWeld) -> None:
    """The rest of them. The paper's own check of the weld is never the stricter."""
    group = _record_group(calc, criteria, forces, weld)
    _record_shape(calc, group)
    _record_tension_strength(calc, s, group)
    _check_base_metal(calc, s, group, _check_reduced(calc, group))


def _record_group(calc: Calculation, criteria: Criteria, forces: WebForces, weld: CWeld) -> _Group:
    calc.section = "Beam web to wall web"
    return _Group(
        w=calc.input("weld_size", "w", weld.size, LENGTH),
        LV=calc.input("weld_vertical", "LV", weld.vertical, LENGTH),
        LH=calc.input("weld_horizontal", "LH", weld.horizontal, LENGTH),
        T=calc.step("weld_tension", "T_weld", forces.T / 2, paper("Fig. 9")),
        V=calc.step("weld_shear", "V_weld", forces.V / 2, paper("Fig. 9")),
        M=calc.step("weld_moment", "M_weld", forces.M / 2, paper("Fig. 9")),
        C1=calc.input("electrode_coefficient", "C1", criteria.given.weld_metal.coefficient),
    )


def _record_shape(calc: Calculation, group: _Group) -> None:
    _, LV, LH, _, V, M, _ = group
    Ecc = calc.step("weld_eccentricity", "Ecc", M / V, paper("Eq. 7"))
    cg = calc.step("weld_centroid", "cg", LH**2 / (2 * LH + LV), paper("Eq. 8, corrected"))
    ex = calc.step("weld_arm", "ex", Ecc + LH - cg, paper("Eq. 9"))
    calc.step("weld_k", "k", LH / LV, paper("Eq. 10"))
    calc.step("weld_a", "a", ex / LV, paper("Eq. 11"))


def _shear_strength(calc: Calculation, group: _Group, name: str, symbol: str, a: Expression) -> Expression:
    """It records the coefficient, under this name and symbol."""
    C = calc.found(name, symbol, solve_c_group(calc.value("weld_k"), a.value).coefficient, NUMBER, _SOLVED)
    return PHI_NONDUCTILE * C * ONE_KSI * group.C1 * 16 * group.w * group.LV


def _record_tension_strength(calc: Calculation, s: Symbols, group: _Group) -> Expression:
    PH = PHI_NONDUCTILE * 0.6 * s.FEXX * 2 * group.LH * 0.707 * group.w
    return calc.step("weld_tension_strength", "P_H", PH, paper("Eq. 13"))


def _check_as_in_paper(calc: Calculation, s: Symbols, group: _Group) -> None:
    PV = _shear_strength(calc, group, "weld_coefficient", "C", calc["weld_a"])
    PV = calc.step("weld_shear_strength", "P_V", PV, paper("Eq. 12"))
    PH = _record_tension_strength(calc, s, group)
    U = calc.step("weld_utilization", "U", sqrt((group.V / PV) ** 2 + (group.T / PH) ** 2), paper("Eq. 14"))
    calc.check("weld_utilization", U, Expression(1), _STRONGER, paper("Eq. 14"))


def _check_reduced(calc: Calculation, group: _Group) -> Expression:
    """Not in the paper. The real weld is long, and starts up to 1/2 in from the edge of the wall."""
    w, LV, LH, T, V, *_ = group
    ex, PH = calc["weld_arm"], calc["weld_tension_strength"]
    beta = calc.step("long_weld_factor", "beta", *aisc360.long_weld_factor(LH, w))
    a_set = calc.step("weld_a_set_back", "a_s", (ex + ONE_INCH / 2) / LV, paper("Eq. 11, with the setback"))
    PV_set = _shear_strength(calc, group, "weld_coefficient_set_back", "C_s", a_set)
    PV_set = calc.step("weld_shear_strength_set_back", "P_Vs", PV_set, paper("Eq. 12"))
    reference = f"{paper('Eq. 14')}; AISC 360-22 J2.2b"
    reduced = calc.step("weld_utilization_reduced", "U_r", sqrt((V / PV_set) ** 2 + (T / PH) ** 2) / beta, reference)
    calc.check("weld_utilization_reduced", reduced, Expression(1), _STRONGER, reference)
    return reduced


def _check_sizes(calc: Calculation, s: Symbols, group: _Group) -> None:
    least = aisc360.least_fillet(min(s.tw.value, s.tp.value), calc.units, group.w.value)
    w_min = calc.found("weld_size_min", "w_min", least, LENGTH, "AISC 360-22 Table J2.4")
    calc.limit("weld_size_min", w_min, group.w, "enlarge `web_weld.size`", "AISC 360-22 Table J2.4")
    w_max = calc.step("weld_size_max", "w_max", *aisc360.largest_edge_fillet(s.tw))
    calc.limit("weld_size_max", group.w, w_max, "use a smaller `web_weld.size`, or thicken `beam.web`")
    clause = _check_lap_length(calc, s, group)
    calc.limit(
        "weld_length_min",
        4 * group.w,
        minimum(group.LV, group.LH),
        "lengthen `web_weld.vertical`, or lengthen `web_weld.horizontal`",
        clause,
    )


def _check_lap_length(calc: Calculation, s: Symbols, group: _Group) -> str:
    """Returns the clause."""
    lap, clause = aisc360.shortest_lap(s.tw, s.tp)
    calc.limit("lap_min", lap, group.LH, "lengthen `web_weld.horizontal`", clause)
    return clause


def _check_base_metal(calc: Calculation, s: Symbols, group: _Group, utilization: Expression) -> None:
    # The plates beside the weld carry what the weld carries, length for length.
    flow = utilization * PHI_NONDUCTILE * 0.6 * s.FEXX * 0.707 * group.w
    flow = calc.step("weld_shear_flow", "q", flow, "AISC 360-22 J2.4")
    for name, symbol, Fu, t, key in (
        ("web_base_metal", "q_w", s.web.Fu, s.tw, "beam.web"),
        ("wall_base_metal", "q_p", s.faceplate.Fu, s.tp, "wall.plate"),
    ):
        strength = calc.step(name, symbol, PHI_NONDUCTILE * 0.6 * Fu * t, "AISC 360-22 J4.2, with phi_n")
        calc.check(name, flow, strength, f"lengthen `web_weld.horizontal`, or thicken `{key}`")


def _check_faceplate(calc: Calculation, s: Symbols, group: _Group, T_flange: Expression) -> None:
    _, LV, LH, T, _, M, _ = group
    block = calc.step("wall_block_shear", "R_bs", *aisc360.block_shear(*s.faceplate, 2 * LH * s.tp, LV * s.tp))
    calc.check("wall_block_shear", T, block, "lengthen `web_weld.horizontal`, or thicken `wall.plate`")
    # The flange and the nearer weld pull on one strip of faceplate, which the paper checks for each alone.
    pull = calc.step("wall_strip_force", "T_strip", T_flange / 2 + T / 2 + M / LV, "Statics")
    strip = PHI_DUCTILE * 0.6 * s.Ry * s.faceplate.Fy * s.tp * (s.Le + LH)
    strip = calc.step("wall_strip_shear", "R_strip", strip, "AISC 360-22 J4.2, with phi_d and Ry")
    calc.check("wall_strip_shear", pull, strip, "lengthen `web_weld.horizontal`, or thicken `wall.plate`")


def _check_tongue(calc: Calculation, s: Symbols, group: _Group) -> None:
    """The web is meant to yield at the wall's face, so only rupture and the tests limit its narrower tongue."""
    longer = "lengthen `web_weld.vertical`"
    tongue = PHI_NONDUCTILE * s.Rt * s.web.Fu * group.LV * s.tw
    R_t = calc.step("tongue_tension_rupture", "R_tt", tongue, "AISC 360-22 J4.1, with phi_n and Rt")
    calc.check("tongue_tension_rupture", group.T, R_t, f"{longer}, or thicken `beam.web`")
    R_v = calc.step("tongue_shear_rupture", "R_tv", 0.6 * R_t, "AISC 360-22 J4.2, with phi_n and Rt")
    calc.check("tongue_shear_rupture", group.V, R_v, f"{longer}, or thicken `beam.web`")

    share = calc.step("tongue_share", "LV_hc", group.LV / (s.d - 2 * s.tf), "Geometry")
    reference = "pierlink's own limit; the tested tongues kept 83 %"
    calc.limit(
        "tongue_share", _LEAST_TONGUE, share, f"{longer}, increase `beam.depth`, or set `type` to 3 or 4", reference
    )
    if share.value < TESTED_TONGUE - 0.005:
        calc.warnings.append(
            f"The web's tongue keeps {share.value:.0%} of the web's height; the tested ones kept {TESTED_TONGUE:.0%}."
        )
