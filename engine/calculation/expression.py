"""Arithmetic that remembers itself, so that one equation gives its value, dimension, formula and substitution."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import cache

from pierlink.engine.calculation.units import (
    FOOT,
    INCH,
    KSI,
    LENGTH,
    NUMBER,
    STRESS,
    TIME,
    Dimension,
    Units,
    significant,
)

_PRECEDENCE = {"+": 1, "-": 1, "*": 2, "/": 2, "^": 3}
_ATOM = 4
_DIGITS = 5
_SAME = 1e-4
_OPERATIONS: dict[str, Callable[..., float]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": math.pow,
    "sqrt": math.sqrt,
    "abs": abs,
    "min": lambda *values: min(values),
    "max": lambda *values: max(values),
}


@cache
def _product(first: Dimension, second: Dimension, power: float) -> Dimension:
    return Dimension(*(mine + power * theirs for mine, theirs in zip(first, second, strict=True)))


@dataclass(slots=True, unsafe_hash=True)  # never changed; freezing it would double the time that sizing takes
class Expression:
    """A tree of operations. A leaf is a symbol, which has a name, or a plain number."""

    value: float
    dimension: Dimension = NUMBER
    name: str = ""
    operator: str = ""
    operands: tuple[Expression, ...] = ()

    def formula(self) -> str:
        return self._write(lambda leaf: leaf.name or f"{leaf.value:g}")

    def substitution(self, units: Units) -> str:
        """The formula with numbers, in consistent units: kip and in, or N and mm."""

        return self.in_numbers(units)._write(lambda leaf: f"({leaf.number})" if leaf.value < 0 else leaf.number)

    @property
    def number(self) -> str:
        return f"{self.value:.12g}"

    def in_numbers(self, units: Units) -> Expression:
        """With plain numbers for its symbols, to as many digits as a calculator needs to get the same result."""
        exact = self.value / units.consistent(self.dimension).size
        for digits in range(_DIGITS, 12):
            with suppress(ValueError, ZeroDivisionError):  # rounding can take a difference to zero, or past it
                if math.isclose((rounded := self._rounded(units, digits)).value, exact, rel_tol=_SAME, abs_tol=1e-9):
                    return rounded
        return self._rounded(units, 12)

    def _rounded(self, units: Units, digits: int) -> Expression:
        if not self.operator:
            return Expression(float(significant(self.value / units.consistent(self.dimension).size, digits)))
        operands = tuple(operand._rounded(units, digits) for operand in self.operands)
        value = _OPERATIONS[self.operator](*(operand.value for operand in operands))
        return Expression(value, NUMBER, "", self.operator, operands)

    def _write(self, leaf: Callable[[Expression], str]) -> str:
        if not self.operator:
            return leaf(self)
        if self.operator not in _PRECEDENCE:
            return f"{self.operator}({', '.join(operand._write(leaf) for operand in self.operands)})"
        rank = _PRECEDENCE[self.operator]
        least_ranks = (rank + (self.operator == "^"), rank + (self.operator in "-/^"))
        left, right = (
            operand._write(leaf) if _PRECEDENCE.get(operand.operator, _ATOM) >= least else f"({operand._write(leaf)})"
            for operand, least in zip(self.operands, least_ranks, strict=True)
        )
        return f"{left}^{right}" if self.operator == "^" else f"{left} {self.operator} {right}"

    def __add__(self, other: Operand) -> Expression:
        term = _lift(other)
        return _alike("+", self.value + term.value, (self, term))

    def __sub__(self, other: Operand) -> Expression:
        term = _lift(other)
        return _alike("-", self.value - term.value, (self, term))

    def __mul__(self, other: Operand) -> Expression:
        if not isinstance(other, Expression):
            return Expression(self.value * other, self.dimension, "", "*", (self, Expression(other)))
        dimension = _product(self.dimension, other.dimension, 1)
        return Expression(self.value * other.value, dimension, "", "*", (self, other))

    def __truediv__(self, other: Operand) -> Expression:
        if not isinstance(other, Expression):
            return Expression(self.value / other, self.dimension, "", "/", (self, Expression(other)))
        dimension = _product(self.dimension, other.dimension, -1)
        return Expression(self.value / other.value, dimension, "", "/", (self, other))

    def __pow__(self, other: Operand) -> Expression:
        power = _lift(other)
        if power.dimension != NUMBER:
            raise TypeError(f"the exponent {power.formula()} has a dimension")
        return Expression(math.pow(self.value, power.value), self._raised(power.value), "", "^", (self, power))

    def __radd__(self, other: float) -> Expression:
        return _lift(other) + self

    def __rsub__(self, other: float) -> Expression:
        return _lift(other) - self

    def __rmul__(self, other: float) -> Expression:
        return Expression(other * self.value, self.dimension, "", "*", (Expression(other), self))

    def __rtruediv__(self, other: float) -> Expression:
        return _lift(other) / self

    def __rpow__(self, other: float) -> Expression:
        return _lift(other) ** self

    def _raised(self, power: float) -> Dimension:
        return _product(NUMBER, self.dimension, power)


Operand = Expression | float

PI = Expression(math.pi, NUMBER, "pi")
# These carry the units that empirical constants hide, so an equation holds in both unit systems.
ONE_KSI = Expression(KSI, STRESS, "ksi")
ONE_PSI = Expression(KSI / 1000, STRESS, "psi")
ONE_MPA = Expression(1.0, STRESS, "MPa")
ONE_MM = Expression(1.0, LENGTH, "mm")
ONE_INCH = Expression(INCH, LENGTH, "inch")
ONE_FOOT = Expression(FOOT, LENGTH, "foot")
ONE_SECOND = Expression(1.0, TIME, "second")


def sqrt(operand: Expression) -> Expression:
    return Expression(math.sqrt(operand.value), operand._raised(0.5), "", "sqrt", (operand,))


def absolute(operand: Expression) -> Expression:
    return _alike("abs", abs(operand.value), (operand,))


def minimum(*operands: Operand) -> Expression:
    terms = tuple(map(_lift, operands))
    return _alike("min", min([term.value for term in terms]), terms)


def maximum(*operands: Operand) -> Expression:
    terms = tuple(map(_lift, operands))
    return _alike("max", max([term.value for term in terms]), terms)


def _lift(operand: Operand) -> Expression:
    return operand if isinstance(operand, Expression) else Expression(operand)


def _alike(name: str, value: float, terms: tuple[Expression, ...]) -> Expression:
    result = Expression(value, terms[0].dimension, "", name, terms)
    for term in terms:
        if term.dimension != result.dimension:
            raise TypeError(f"{result.formula()} mixes dimensions")
    return result
