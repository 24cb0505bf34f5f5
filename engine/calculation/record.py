"""The calculation record: inputs, steps and checks, in the order in which a checker reads them."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property
from typing import Generic, NamedTuple, TypeVar

from pierlink.engine.calculation.basis import Basis
from pierlink.engine.calculation.expression import Expression
from pierlink.engine.calculation.figures import Axis, Column, Figure, Series, Table
from pierlink.engine.calculation.units import NUMBER, Dimension, Units

ROUNDING = 1e-9  # a capacity that equals its demand on paper must not fail on the last bit


class Status(StrEnum):
    PASS = "pass"
    INCOMPLETE = "incomplete"
    FAIL = "fail"


class Origin(StrEnum):
    GIVEN = "given"
    MODEL = "model"
    TABLE = "table"
    WALL = "wall"
    DEFAULT = "default"
    DESIGNED = "designed"
    CALCULATED = "calculated"


class Category(StrEnum):
    STRENGTH = "strength"
    LIMIT = "limit"
    FIT = "fit"


class Cited(NamedTuple):
    """An equation with the clause that it comes from."""

    expression: Expression
    reference: str


class Step(NamedTuple):
    """One named value. It has an expression unless it is an input or comes from a table or a solver."""

    name: str
    symbol: Expression
    origin: Origin
    section: str
    reference: str = ""
    expression: Expression | None = None


@dataclass(frozen=True, slots=True)
class Check:
    """Demand against capacity. The demand is None where a missing input leaves the check unmade."""

    id: str
    category: Category
    demand: Expression | None
    capacity: Expression
    reference: str
    remedy: str
    section: str = ""

    @property
    def ratio(self) -> float | None:
        if self.demand is None or self.capacity.value <= 0:
            return None
        return self.demand.value / self.capacity.value

    @property
    def fails(self) -> bool:
        capacity = self.capacity.value
        return self.demand is not None and not self.demand.value <= capacity + abs(capacity) * ROUNDING

    @property
    def status(self) -> Status:
        return Status.FAIL if self.fails else Status.INCOMPLETE if self.demand is None else Status.PASS


def fault_count(id: str, faults: list[str], reference: str) -> Check:
    """A fit check that passes when nothing is wrong, and otherwise names the first faults."""
    more = f"; and {len(faults) - 3} more" if len(faults) > 3 else ""
    return Check(id, Category.FIT, Expression(len(faults)), Expression(0), reference, "; ".join(faults[:3]) + more)


def applying(notes: Mapping[str, object]) -> list[str]:
    """The texts whose condition holds."""
    return [note for note, applies in notes.items() if applies]


def worst_status(statuses: Iterable[Status]) -> Status:
    return max(statuses, key=list(Status).index, default=Status.PASS)


Shortfall = tuple[int, float]
PASSES: Shortfall = (0, 0)
Choice = TypeVar("Choice")
Made = TypeVar("Made")


def best_of(choices: Iterable[Choice], shortfall: Callable[[Choice], Shortfall]) -> Choice:
    """The first choice that passes, or else the first of those that come closest."""
    tried = []
    for choice in choices:
        if (missed := shortfall(choice)) == PASSES:
            return choice
        tried.append((missed, choice))
    return min(tried, key=lambda pair: pair[0])[1]


@dataclass(frozen=True)
class Method:
    """What holds for every design of one kind."""

    title: str
    source: str
    assumptions: tuple[str, ...]
    standards: tuple[str, ...] = ()
    """Each with its edition."""
    not_checked: tuple[str, ...] = ()
    """Of a study. A design leaves nothing unchecked that is not in its `by_others`."""


Geometry = TypeVar("Geometry", covariant=True)


@dataclass(frozen=True)
class Design(Generic[Geometry]):
    """A sized and checked connection. Two designs with equal geometry make the same parts."""

    method: Method
    geometry: Geometry | None
    """None if too little is known, or too much is wrong, to make parts."""
    units: Units
    steps: tuple[Step, ...]
    checks: tuple[Check, ...]
    figures: tuple[Figure, ...]
    tables: tuple[Table, ...]
    warnings: tuple[str, ...]
    unconfirmed: tuple[str, ...]
    """Defaults that no standard's text confirmed, each with the key that overrides it."""
    reach: tuple[float, float]
    """The length of pier that each end cannot do without."""
    basis: Basis

    @cached_property
    def status(self) -> Status:
        return worst_status(check.status for check in self.checks)

    @property
    def governing(self) -> Check:
        """The worst check that does not pass, or else the most used strength."""
        status = self.status
        open_checks = [check for check in self.checks if check.status is status is not Status.PASS]
        strengths = [check for check in self.checks if check.category is Category.STRENGTH]
        return max(open_checks or strengths or [fault_count("none", [], "")], key=lambda check: check.ratio or 0)


@dataclass
class Calculation:
    """Collects a record. Each method that adds a value returns its symbol, for use in later equations."""

    units: Units
    origins: Mapping[str, Origin] = field(default_factory=dict)
    """Where each input came from; one that is not listed was designed."""
    section: str = "Inputs"
    steps: dict[str, Step] = field(default_factory=dict)
    checks: list[Check] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    figures: list[Figure] = field(default_factory=list)
    tables: list[Table] = field(default_factory=list)
    _suffix: str = ""

    @contextmanager
    def case(self, suffix: str, nested: bool = False) -> Iterator[None]:
        """Within this, names, symbols and ids end in the suffix, so that the same steps can be recorded again."""
        self._suffix, before = suffix + self._suffix * nested, self._suffix
        try:
            yield
        finally:
            self._suffix = before

    def scratch(self) -> "Calculation":
        """An empty record, for trying something out."""
        return Calculation(self.units, self.origins, self.section, _suffix=self._suffix)

    def input(
        self, name: str, symbol: str, value: float, dimension: Dimension = NUMBER, source: str = ""
    ) -> Expression:
        origin = self.origins.get(name + self._suffix) or self.origins.get(name, Origin.DESIGNED)
        return self._add(name, symbol, value, dimension, origin, source)

    def force(self, name: str, symbol: str, value: float, dimension: Dimension, source: str) -> Expression:
        """A demand. It has a source if it comes from a table."""
        origin = Origin.TABLE if source else Origin.GIVEN
        return self._add(name, symbol, value, dimension, origin, source)

    def demand(self, name: str, symbol: str, value: float, dimension: Dimension, case: str, source: str) -> Expression:
        """A force of one load case among several."""
        origin = Origin.TABLE if source else Origin.GIVEN
        reference = ", ".join(filter(None, (case, source)))
        return self._add(name, symbol, value, dimension, origin, reference)

    def found(self, name: str, symbol: str, value: float, dimension: Dimension, reference: str) -> Expression:
        """A value from a table, a solver or a layout, which no formula gives."""
        return self._add(name, symbol, float(value), dimension, Origin.CALCULATED, reference)

    def step(self, name: str, symbol: str, expression: Expression, reference: str) -> Expression:
        return self._add(name, symbol, expression.value, expression.dimension, Origin.CALCULATED, reference, expression)

    def check(
        self,
        id: str,
        demand: Expression | None,
        capacity: Expression,
        remedy: str,
        reference: str = "",
        category: Category = Category.STRENGTH,
    ) -> None:
        """Without a reference, the check cites the step that gave its capacity."""
        if demand is not None and demand.dimension != capacity.dimension:
            raise TypeError(f"check {id} compares {demand.formula()} with {capacity.formula()}")
        reference = reference or next(
            step.reference for step in reversed(self.steps.values()) if step.symbol is capacity
        )
        self.checks.append(Check(id + self._suffix, category, demand, capacity, reference, remedy, self.section))

    def limit(self, id: str, lesser: Expression, greater: Expression, remedy: str, reference: str = "") -> None:
        self.check(id, lesser, greater, remedy, reference, Category.LIMIT)

    def fit(self, id: str, needed: Expression, available: Expression, remedy: str) -> None:
        self.check(id, needed, available, remedy, "Fit", Category.FIT)

    def __getitem__(self, name: str) -> Expression:
        """The symbol of a value that is already recorded."""
        return self.steps[name].symbol

    def value(self, name: str) -> float:
        return self[name].value

    def figure(
        self, name: str, title: str, beside: str, x: Axis, y: Axis, series: Iterable[Series], to_scale: bool = False
    ) -> None:
        """It goes in the section of the step that it stands beside."""
        self.figures.append(Figure(name, title, self.steps[beside].section, x, y, tuple(series), to_scale))

    def table(self, name: str, title: str, beside: str, *columns: Column, upward: bool = True) -> None:
        self.tables.append(Table(name, title, self.steps[beside].section, columns, upward))

    def design(
        self,
        method: Method,
        geometry: Made | None,
        warnings: Iterable[str],
        unconfirmed: tuple[str, ...],
        reach: float = 0.0,
        basis: Basis | None = None,
    ) -> Design[Made]:
        records = (tuple(self.steps.values()), tuple(self.checks), tuple(self.figures), tuple(self.tables))
        notes = (tuple(warnings), unconfirmed)
        return Design(method, geometry, self.units, *records, *notes, (reach, reach), basis or Basis())

    def missing(self, id: str, remedy: str, reference: str) -> None:
        """An input without which checks cannot be made."""
        self.check(id, None, Expression(0), remedy, reference)

    def failed(self) -> list[Check]:
        return [check for check in self.checks if check.fails]

    def shortfall(self) -> Shortfall:
        """How many checks fail and by how much, for ranking trial sizes: (0, 0) when none does."""
        failed = self.failed()
        return (len(failed), round(sum(check.ratio or 1 for check in failed), 6)) if failed else PASSES

    def tried(self, record: Callable[["Calculation", Choice], object], option: Choice) -> Shortfall:
        """How the option would fare. Nothing is recorded."""
        record(trial := self.scratch(), option)
        return trial.shortfall()

    def choose(
        self,
        options: Iterable[Choice],
        record: Callable[["Calculation", Choice], Made],
        cost: Callable[[Made], float],
    ) -> Made:
        """Records the cheapest option that passes, or else the one that comes closest."""

        def rank(option: Choice) -> tuple[Shortfall, float]:
            trial = self.scratch()
            made = record(trial, option)
            return trial.shortfall(), cost(made)

        options = list(options)
        return record(self, options[0] if len(options) == 1 else min(options, key=rank))

    def _add(
        self,
        name: str,
        symbol: str,
        value: float,
        dimension: Dimension,
        origin: Origin,
        reference: str,
        expression: Expression | None = None,
    ) -> Expression:
        name, result = name + self._suffix, Expression(value, dimension, symbol + self._suffix)
        if name in self.steps:
            raise KeyError(f"{name} is recorded twice")
        self.steps[name] = Step(name, result, origin, self.section, reference, expression)
        return result
