"""Ground motions, and the factors that bring them to the design spectrum."""

import math
from typing import NamedTuple

import numpy as np

from pierlink.engine.mechanics.strips import Array

_DAMPING = 0.05  # of the design spectrum


class Motion(NamedTuple):
    name: str
    interval: float
    accelerations: Array
    """In g, from time zero."""


def spectral_acceleration(motion: Motion, period: float) -> float:
    """The pseudo-acceleration of a damped oscillator, in g, by convolution with its response to an impulse."""
    parts = math.ceil(100 * motion.interval / period)
    step, natural = motion.interval / parts, 2 * math.pi / period
    times = step * np.arange(parts * len(motion.accelerations) + math.ceil(period / step))
    ground = np.interp(times, motion.interval * np.arange(len(motion.accelerations)), motion.accelerations, right=0)
    damped = natural * math.sqrt(1 - _DAMPING**2)
    impulse = np.exp(-_DAMPING * natural * times) * np.sin(damped * times) / damped
    spectra = [np.fft.rfft(each, 2 * len(times)) for each in (ground, impulse)]
    return float(natural**2 * step * np.abs(np.fft.irfft(spectra[0] * spectra[1])[: len(times)]).max())
