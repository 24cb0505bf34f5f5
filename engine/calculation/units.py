"""Units. Every number inside pierlink is in newtons and millimeters; this module converts at the edges."""

from enum import StrEnum
from fractions import Fraction
from functools import cache
from typing import NamedTuple

INCH = 25.4
FOOT = 12 * INCH
POUND = 4.4482216152605
KIP = 1000 * POUND
KSI = KIP / INCH**2
POUND_MASS = 0.45359237  # kg


class Dimension(NamedTuple):
    """Exponents of force, length and time."""

    force: float
    length: float
    time: float = 0


NUMBER = Dimension(0, 0)
LENGTH = Dimension(0, 1)
AREA = Dimension(0, 2)
VOLUME = Dimension(0, 3)
INERTIA = Dimension(0, 4)
FORCE = Dimension(1, 0)
MOMENT = Dimension(1, 1)
STIFFNESS = Dimension(1, 2)
"""In bending: EI."""
LINE_LOAD = Dimension(1, -1)
CURVATURE = Dimension(0, -1)
STRESS = Dimension(1, -2)
TIME = Dimension(0, 0, 1)


class Unit(NamedTuple):
    label: str
    size: float


class Units(StrEnum):
    """The unit system of a project file and of everything made from it."""

    US = "us"
    SI = "si"

    def consistent(self, dimension: Dimension) -> Unit:
        """The unit in which formulas need no conversion factor: from kip and in, or from N and mm."""
        return _consistent(self, dimension)

    def customary(self, dimension: Dimension) -> Unit:
        """The unit of bare numbers in project files and of results."""
        if self is Units.SI and dimension in (FORCE, MOMENT):
            return Unit("kN", 1e3) if dimension == FORCE else Unit("kN-m", 1e6)
        return self.consistent(dimension)

    def either(self, inches: float, millimeters: float) -> float:
        """A length that each system has its own round number for."""
        return inches * INCH if self is Units.US else millimeters

    def express(self, value: float, dimension: Dimension) -> float:
        return value / self.customary(dimension).size

    def describe(self, value: float, dimension: Dimension = LENGTH, digits: int = 5) -> str:
        """A quantity with its unit, for a message."""
        label, size = self.customary(dimension)
        return f"{significant(value / size, digits)} {label}".strip()

    def size(self, length: float) -> str:
        """A thickness, diameter or weld size as a shop writes it: 1 5/16, or 14."""
        if self is Units.SI:
            return f"{round(length, 1):g}"
        thirty_seconds = length / INCH * 32
        if abs(thirty_seconds - round(thirty_seconds)) > 0.05:
            return f"{length / INCH:.3f}"
        return _mixed(Fraction(round(thirty_seconds), 32))

    def is_half_step(self, length: float) -> bool:
        return abs(length / self.either(1 / 16, 1) % 1 - 0.5) < 0.005

    def is_exact(self, length: float) -> bool:
        """Whether its dimension is written without rounding."""
        halves = length / self.either(1 / 32, 0.5)
        return abs(halves - round(halves)) < 0.01

    def dimension(self, length: float) -> str:
        """A dimension as a shop writes it: 2'-3 5/16", or whole millimeters.

        One that lies halfway between two steps is written so, or the two sides of a center line would not add up.
        """
        steps = length / self.either(1 / 16, 1)
        count = Fraction(round(2 * steps), 2) if self.is_half_step(length) else Fraction(round(steps))
        if self is Units.SI:
            return str(count) if count.denominator == 1 else str(float(count))
        feet, inches = divmod(count / 16, 12)
        if not feet:
            return f'{_mixed(inches)}"'
        return f"{feet}'-{'0 ' if 0 < inches < 1 else ''}{_mixed(inches)}\""


def significant(value: float, digits: int) -> str:
    """The value to so many significant digits, with no exponent at everyday sizes."""
    return f"{float(f'{value:.{digits}g}'):.12g}"


@cache
def _consistent(units: Units, dimension: Dimension) -> Unit:
    """Outside `Units`, since a cached method there makes mypy lose the literal type of its values."""
    force, length = (Unit("kip", KIP), Unit("in", INCH)) if units is Units.US else (Unit("N", 1), Unit("mm", 1))
    size = force.size**dimension.force * length.size**dimension.length
    if dimension == STRESS:
        return Unit("ksi" if units is Units.US else "MPa", size)
    powers = ((force.label, dimension.force), (length.label, dimension.length), ("s", dimension.time))
    above = "-".join(_power(label, n) for label, n in powers if n > 0)
    below = "-".join(_power(label, -n) for label, n in powers if n < 0)
    return Unit(f"{above or 1}/{below}" if below else above, size)


def _power(label: str, exponent: float) -> str:
    return label if exponent == 1 else f"{label}{exponent:g}"


def _mixed(number: Fraction) -> str:
    whole, rest = divmod(number, 1)
    return " ".join(str(part) for part in (whole, rest) if part) or "0"
