"""ANSI/AISC 341-22, Sections H7 and H8, as Varma et al. print them."""

from pierlink.engine.expression import Expression, sqrt
from pierlink.engine.record import Cited
from pierlink.engine.units import NUMBER

PHI_DUCTILE = Expression(1.00, NUMBER, "phi_d")
PHI_NONDUCTILE = Expression(0.90, NUMBER, "phi_n")
SPAN_TO_DEPTH = (3.0, 5.0)


def wall_slenderness_limit(Es: Expression, Ry: Expression, Fy: Expression) -> Cited:
    return Cited(1.05 * sqrt(Es / (Ry * Fy)), "AISC 341-22 H7.5a; Varma et al., Eq. 15")


def flange_slenderness_limit(Es: Expression, Ry: Expression, Fy: Expression) -> Cited:
    return Cited(2.37 * sqrt(Es / (Ry * Fy)), "AISC 341-22 H8; Varma et al., Eq. 18")


def web_slenderness_limit(Es: Expression, Ry: Expression, Fy: Expression) -> Cited:
    return Cited(2.66 * sqrt(Es / (Ry * Fy)), "AISC 341-22 H8; Varma et al., Eq. 19")


def capacity_shear(Mp_exp: Expression, Lb: Expression) -> Cited:
    """The shear in a coupling beam with a hardened hinge at each end."""
    return Cited(1.2 * 2 * Mp_exp / Lb, "AISC 341-22 H8.8; Varma et al., Eq. 20")
