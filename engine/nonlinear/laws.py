"""The materials of Broberg et al., as the arguments of OpenSees. Any consistent units will do."""

from pierlink.engine.nonlinear.inputs import Hinge

ULTIMATE_STRAIN = 0.1
HARDENING = 2.0
"""The strain at which the stress rises past Fy, over the yield strain."""


def steel(Fy: float, Fu: float, Es: float, buckles: bool) -> tuple[float | str, ...]:
    """ReinforcingSteel: Table 5."""
    backbone = (Fy, Fu, Es, 0.01 * Es, HARDENING * Fy / Es, ULTIMATE_STRAIN)
    buckling = ("-GABuck", 10.0, 1.0, 0.65, 0.5) if buckles else ()  # Lsr, beta, r, gamma
    fatigue = ("-CMFatigue", 0.6, 0.5, 0.35)  # Cf, alpha, Cd
    return *backbone, *buckling, *fatigue


def concrete(fc: float, softens: bool, tension_softening: float) -> tuple[float, ...]:
    """Concrete02: Table 6."""
    peak_strain, unloading, cracking_strain = 0.0022, 0.1, 8e-5
    modulus = 2 * fc / peak_strain
    # The crushing point keeps its secant: with a steeper one, this material's unloading rule is singular.
    kept = 0.6 if softens else 1
    return (
        -fc,
        -peak_strain,
        -kept * fc,
        -0.008 * kept / 0.6,
        unloading,
        cracking_strain * modulus,
        tension_softening * fc,
    )


def hinge(My: float, given: Hinge) -> tuple[float, ...]:
    """IMKBilin, which has replaced the paper's Bilin in OpenSees: Table 7."""
    K0 = My / given.yield_rotation
    greatest = 1 + given.hardening * K0 * given.precapping / My
    backbone = (given.precapping, given.postcapping, given.ultimate, My, greatest, given.residual)
    energies = (0.5, 1.0, 1.0)  # lambda S, C and K
    rates = (1.0, 1.0, 1.0)  # c S, C and K
    return K0, *backbone, *backbone, *energies, *rates, 1.0, 1.0
