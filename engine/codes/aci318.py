"""ACI 318-19, for uncoated deformed bars in normalweight concrete."""

from pierlink.engine.expression import ONE_INCH, ONE_KSI, ONE_PSI, Expression, maximum, minimum, sqrt
from pierlink.engine.record import Cited
from pierlink.engine.units import INCH, KSI

# A metric grade or bar counts as the inch one that it stands for.
_GRADE_60 = 420.0
_GRADE_80 = (550.0, 80 * KSI)
_NO_6 = 0.75 * INCH


def _cite(clause: str, expression: Expression) -> Cited:
    return Cited(expression, f"ACI 318-19 {clause}")


def stress_block_factor(fc: Expression) -> Cited:
    return _cite("22.2.2.4.3", minimum(maximum(0.85 - 0.05 * (fc / ONE_KSI - 4), 0.65), 0.85))


def _root(fc: Expression) -> Expression:
    """The square root of fc as a stress, with the cap of 25.4.1.4."""
    return minimum(sqrt(fc * ONE_PSI), 100 * ONE_PSI)


def confinement(cb: Expression, db: Expression) -> Cited:
    """With Ktr taken as zero."""
    return _cite("25.4.2.4", minimum(cb / db, 2.5))


def development_length(db: Expression, fy: Expression, fc: Expression, confinement: Expression) -> Cited:
    """Of a straight vertical bar in tension."""
    psi_s = Expression(0.8 if db.value <= _NO_6 + 1e-6 else 1.0, name="psi_s")
    grade = 1.0 if fy.value <= _GRADE_60 else 1.15 if fy.value <= _GRADE_80[1] + 1e-6 else 1.3
    ld = 0.075 * fy * psi_s * Expression(grade, name="psi_g") * db / (_root(fc) * confinement)
    return _cite("25.4.2.4", maximum(ld, 12 * ONE_INCH))


def least_spacing(db: Expression, fy: Expression) -> Cited:
    """From center to center, as in a boundary element, and for aggregate of up to 1 1/8 in."""
    spacing = db + maximum(1.5 * ONE_INCH, 1.5 * db)
    if fy.value >= _GRADE_80[0]:  # closer, such bars need transverse steel
        return _cite("25.2.3, 25.4.2.2", maximum(spacing, 6 * ONE_INCH))
    return _cite("25.2.3", spacing)
